//! The parity-check matrix as a picture. Lengths are in pixels.

use crate::code::Role;
use crate::explain::summary::Summary;
use crate::word::Word;

/// The room for the cells on a full-width page.
const ROOM: usize = 880;
const LARGEST_CELL: usize = 40;
const SMALLEST_CELL: usize = 12;
const LARGEST_ROW: usize = 34;
const SMALLEST_ROW: usize = 22;
/// The width of a character in a column's label.
const CHARACTER: usize = 7;

pub(super) struct MatrixPicture {
    pub cell_width: usize,
    pub row_height: usize,
    /// The side of the mark for a one.
    pub mark: usize,
    pub width: usize,
    pub heading_height: usize,
    pub height: usize,
    pub labels_are_turned: bool,
    /// The middle of each column, from the left.
    pub centres: Vec<usize>,
    pub rows: Vec<Row>,
}

pub(super) struct Row {
    pub top: usize,
    pub weight: usize,
    pub percent_of_heaviest: usize,
    /// SVG paths with a point at each one, among the data bits and among the check bits.
    pub data_marks: String,
    pub check_marks: String,
}

impl MatrixPicture {
    pub fn of(summary: &Summary) -> Self {
        let code = summary.code;
        let columns = code.code_bits();
        let cell_width = (ROOM / columns).clamp(SMALLEST_CELL, LARGEST_CELL);
        let row_height = cell_width.clamp(SMALLEST_ROW, LARGEST_ROW);
        let longest_label = (0..columns).map(|place| code.label(place).len()).max();
        let label_length = longest_label.unwrap_or(0) * CHARACTER + 8;
        let labels_are_turned = label_length > cell_width;
        let heading_height = if labels_are_turned {
            label_length
        } else {
            SMALLEST_ROW
        };

        let centres: Vec<usize> = (0..columns)
            .map(|column| column * cell_width + cell_width / 2)
            .collect();
        let weights = summary.row_weights();
        let heaviest = weights.iter().copied().max().unwrap_or(1);
        let row = |(index, bits): (usize, &Word)| {
            let top = heading_height + index * row_height;
            let marks = |of_checks: bool| {
                let is_wanted =
                    |&place: &usize| matches!(code.role(place), Role::Check(_)) == of_checks;
                let point = |place| format!("M{} 0h0", centres[columns - 1 - place]);
                bits.ones().filter(is_wanted).map(point).collect()
            };
            Row {
                top,
                weight: weights[index],
                percent_of_heaviest: 100 * weights[index] / heaviest,
                data_marks: marks(false),
                check_marks: marks(true),
            }
        };
        Self {
            rows: summary.rows.iter().enumerate().map(row).collect(),
            mark: cell_width.min(row_height) * 3 / 5 + 2,
            width: columns * cell_width,
            height: heading_height + code.check_bits() * row_height,
            cell_width,
            row_height,
            heading_height,
            labels_are_turned,
            centres,
        }
    }
}
