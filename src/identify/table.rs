//! The two columns of a file of samples.

use crate::error::{Error, Result, quoted};
use crate::text::without_comment;

const MAX_SAMPLES: usize = 1_000_000;

#[derive(Debug, Clone, Copy)]
pub(super) struct Row<'a> {
    pub line: usize,
    pub data: &'a str,
    pub checks: &'a str,
}

/// At least one row.
pub(super) fn rows(text: &str) -> Result<Vec<Row<'_>>> {
    let (mut rows, mut checks_come_first) = (Vec::new(), false);
    for (line, text) in (1..).zip(text.lines().map(without_comment)) {
        let row = match fields(text)[..] {
            [] => continue,
            ref heading if rows.is_empty() && is_heading(heading) => {
                checks_come_first = matches!(heading, [first, second] if is_swapped(first, second));
                continue;
            }
            [checks, data] if checks_come_first => Row { line, data, checks },
            [data, checks] => Row { line, data, checks },
            _ => {
                return Err(Error::new(
                    format!("line {line}: {} is not two words", quoted(text.trim())),
                    "give a data word and its check bits on each line",
                ));
            }
        };
        if rows.len() == MAX_SAMPLES {
            let problem = format!("line {line}: it is past the limit of {MAX_SAMPLES} samples");
            return Err(Error::new(problem, "use the start of the file"));
        }
        rows.push(row);
    }
    if rows.is_empty() {
        let cure = "give a data word and its check bits on each line, like `0xC4 0x1B`";
        return Err(Error::new("it holds no samples", cure));
    }
    Ok(rows)
}

/// The first few fields. Where there are separators, spaces may group the digits of a word.
fn fields(line: &str) -> Vec<&str> {
    const MOST: usize = 16;
    let is_padding = |c: char| c.is_whitespace() || "\"\u{1A}\u{FEFF}".contains(c);
    let is_rule = |field: &&str| field.chars().all(|c| "-=>:".contains(c));
    let cells = line.split([',', ';', '\t', '|', ':']);
    let cells = cells.map(|cell| cell.trim_matches(is_padding));
    let cells: Vec<&str> = cells.filter(|cell| !is_rule(cell)).take(MOST).collect();
    match cells[..] {
        [only] => only
            .split(is_padding)
            .filter(|word| !is_rule(word))
            .take(MOST)
            .collect(),
        _ => cells,
    }
}

fn is_heading(fields: &[&str]) -> bool {
    let is_prose = |word: &str| {
        let is_foreign = |c: char| c.is_alphabetic() && !c.is_ascii_hexdigit();
        word.starts_with(char::is_alphabetic) && word.contains(is_foreign)
    };
    // These two could be hex, but are what eccgen itself calls the bits.
    let is_initials = matches!(fields, ["d", "c"] | ["D", "C"]);
    is_initials
        || fields
            .iter()
            .flat_map(|field| field.split([' ', '(']))
            .any(is_prose)
}

fn is_swapped(first: &str, second: &str) -> bool {
    let (first, second) = (first.to_lowercase(), second.to_lowercase());
    let names_checks = ["check", "ecc", "parity"]
        .iter()
        .any(|name| first.contains(name));
    names_checks && second.contains("data") && !first.contains("data")
}
