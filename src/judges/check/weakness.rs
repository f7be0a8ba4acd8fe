//! Whether a code does all that so many check bits should.

use std::collections::HashMap;

use crate::bits::syndrome::Syndrome;
use crate::codes::Code;
use crate::codes::family::Family;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Weakness {
    /// Errors in these two places look alike.
    SameSyndrome([usize; 2]),
    /// Errors in the first two places together look like one in the third.
    DoubleLikeSingle([usize; 3]),
}

impl Weakness {
    /// In terms of the `names` of the codeword's bits.
    pub fn problem(&self, code: &Code, names: &[String]) -> String {
        match *self {
            Self::SameSyndrome([first, second]) => format!(
                "No decoder can correct every single error: an error in {} looks like one in {}.",
                names[first], names[second]
            ),
            Self::DoubleLikeSingle([first, second, third]) => format!(
                "With {} check bits the code should detect double errors, but errors in \
                 {} and {} together look like one in {}.",
                code.check_bits(),
                names[first],
                names[second],
                names[third]
            ),
        }
    }

    /// The flips that turn one codeword into another.
    pub fn places(&self) -> &[usize] {
        match self {
            Self::SameSyndrome(places) => places,
            Self::DoubleLikeSingle(places) => places,
        }
    }
}

/// Whether each check bit is the parity of its own equal share of the data, such as a byte.
fn is_parity_of_shares(code: &Code) -> bool {
    let (columns, share) = (
        code.solved().data_columns,
        code.data_bits() / code.check_bits(),
    );
    let has_share = |row| {
        columns
            .iter()
            .filter(|&&it| it == Syndrome::of(row))
            .count()
            == share
    };
    share > 1 && share * code.check_bits() == columns.len() && (0..code.check_bits()).all(has_share)
}

/// A code with too few check bits to correct, or with one for each share of the data, is taken as
/// meant only to detect, unless it `must_correct`.
pub(super) fn weakness(code: &Code, must_correct: bool) -> Option<Weakness> {
    let fewest = Family::Hamming.check_bits(code.data_bits());
    if let Some((first, second)) = code.matrix().collision() {
        let may_only_detect = code.check_bits() < fewest || is_parity_of_shares(code);
        let is_parity = code.check_bits() == 1 || (may_only_detect && !must_correct);
        return (!is_parity)
            .then(|| Weakness::SameSyndrome([code.place(first), code.place(second)]));
    }
    // Parity over the rows and columns of a grid never meant to detect more.
    let is_grid = (code.solved().data_columns.iter()).all(|column| column.weight() == 2);
    let should_detect_doubles = code.check_bits() == fewest + 1 && !is_grid;
    if !should_detect_doubles || code.strength().flags_every_double_error() {
        return None;
    }
    let places: HashMap<_, usize> = code.columns().zip(0..).collect();
    let mut pairs = (0..code.code_bits()).flat_map(|high| (0..high).map(move |low| (low, high)));
    pairs.find_map(|(low, high)| {
        let third = places.get(&(code.column(low) ^ code.column(high)))?;
        Some(Weakness::DoubleLikeSingle([low, high, *third]))
    })
}
