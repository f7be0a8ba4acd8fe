//! Liberty files, which describe standard cells. Their units and delays are left to the timer.

mod cell;
mod syntax;

use std::collections::HashMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

pub(crate) use self::cell::Cell;
use self::cell::Pin;
use self::syntax::{Statement, Word};
use super::disk::read;
use crate::bits::error::{Error, Result, quoted};

const MAX_MIB: u64 = 256;
/// The first two bytes of a gzip file, once they are decoded as text.
const GZIP_START: &str = "\x1F\u{FFFD}";

#[derive(Debug)]
pub(crate) struct Library {
    pub path: PathBuf,
    /// The file for the tools, with each cell under its identifier.
    pub text: String,
    pub cells: Vec<Cell>,
    by_identifier: HashMap<String, usize>,
}

impl Library {
    pub fn read(path: &Path) -> Result<Self> {
        let text = read::text(path, MAX_MIB)?;
        Self::parse(path, &text).map_err(|error| error.at(path.display()))
    }

    /// The cell that the tools know by this name.
    pub fn identified(&self, identifier: &str) -> Option<&Cell> {
        Some(&self.cells[*self.by_identifier.get(identifier)?])
    }

    pub fn usable(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().filter(|cell| cell.flaw().is_none())
    }

    fn parse(path: &Path, text: &str) -> Result<Self> {
        let mut library = Self {
            path: path.to_owned(),
            text: String::with_capacity(text.len()),
            cells: Vec::new(),
            by_identifier: HashMap::new(),
        };
        let mut copied = 0;
        for (index, (mut cell, span)) in parse_cells(text)?.into_iter().enumerate() {
            // Any other name could break the netlist, or be taken for a command.
            let is_plain = cell.name.starts_with(|c: char| c.is_ascii_alphabetic())
                && (cell.name.chars()).all(|c| c.is_ascii_alphanumeric() || c == '_');
            cell.identifier = cell.name.clone();
            if !is_plain {
                cell.identifier = format!("eccgen_cell_{index}");
                library
                    .text
                    .extend([&text[copied..span.start], &cell.identifier]);
                copied = span.end;
            }
            if library
                .by_identifier
                .insert(cell.identifier.clone(), index)
                .is_some()
            {
                let problem = format!("two cells are named {}", quoted(&cell.name));
                return Err(Error::input(problem, "remove one of them"));
            }
            library.cells.push(cell);
        }
        library.text.push_str(&text[copied..]);
        Ok(library)
    }
}

/// Each cell, with the place of its name.
fn parse_cells(text: &str) -> Result<Vec<(Cell, Range<usize>)>> {
    let mut statements = syntax::statements(text);
    if text.starts_with(GZIP_START) {
        return Err(Error::input(
            "the file is compressed",
            "unpack it with gunzip",
        ));
    } else if !matches!(statements.next(), Some(Statement::Open("library", _))) {
        let problem = match text.trim() {
            "" => "the file is empty",
            _ => "this is not a Liberty file, which starts with `library (NAME) {`",
        };
        return Err(Error::input(
            problem,
            "name the .lib file of your standard cells",
        ));
    }
    let mut cells: Vec<(Cell, Range<usize>)> = Vec::new();
    // The open groups inside the library, and how many pins the latest `pin` group names.
    let (mut groups, mut pin_count) = (Vec::new(), 0);
    while let Some(statement) = statements.next() {
        let cell = cells.last_mut().map(|(cell, _)| cell);
        match statement {
            Statement::Close if groups.pop().is_some() => {}
            Statement::Close if statements.next().is_none() => return Ok(cells),
            Statement::Close => {
                let cure = "give one library in a file, and check its braces";
                return Err(Error::input("more follows the end of the library", cure));
            }
            Statement::Attribute("include_file", _) => {
                let cure = "put the text of that file in its place";
                return Err(Error::unsupported("include_file is not supported", cure));
            }
            Statement::Open(kind, names) => {
                groups.push(kind);
                match (&groups[..], cell, names.first().zip(names.last())) {
                    (["cell"], _, Some((first, last))) => {
                        let span = first.span.start..last.span.end;
                        let name = if names.len() == 1 {
                            first.text
                        } else {
                            &text[span.clone()]
                        };
                        cells.push((
                            Cell {
                                name: name.to_owned(),
                                ..Cell::default()
                            },
                            span,
                        ));
                    }
                    (["cell"], _, None) => {
                        return Err(Error::input("a cell has no name", "give it one"));
                    }
                    (["cell", "ff"], Some(cell), _) => cell.is_flip_flop = true,
                    (["cell", "pin"], Some(cell), _) => {
                        let pin = |word: &Word| Pin {
                            name: word.text.to_owned(),
                            ..Pin::default()
                        };
                        cell.pins.extend(names.iter().map(pin));
                        pin_count = names.len();
                    }
                    _ => {}
                }
            }
            Statement::Attribute(name, value) => match (&groups[..], cell) {
                (["cell"], Some(cell)) => set_on_cell(cell, name, value)?,
                (["cell", "pin", inner @ ..], Some(cell)) => {
                    let pins = cell.pins.iter_mut().rev().take(pin_count);
                    pins.for_each(|pin| set_on_pin(pin, inner, name, value));
                }
                _ => {}
            },
        }
    }
    let cure = "check that it was copied whole, and that its braces and quotes are closed";
    Err(Error::input("the file ends inside the library", cure))
}

fn set_on_cell(cell: &mut Cell, name: &str, value: &str) -> Result<()> {
    match name {
        "area" => {
            let area = value
                .parse()
                .ok()
                .filter(|area: &f64| area.is_finite() && *area >= 0.0);
            cell.area = Some(area.ok_or_else(|| {
                let problem = format!("the area of {} is {}", quoted(&cell.name), quoted(value));
                Error::input(problem, "give a number of 0 or more")
            })?);
        }
        "dont_use" => cell.is_forbidden = value.eq_ignore_ascii_case("true"),
        _ => {}
    }
    Ok(())
}

/// `groups` are those that are open inside the pin's.
fn set_on_pin(pin: &mut Pin, groups: &[&str], name: &str, value: &str) {
    match (groups, name) {
        ([], "direction") => pin.direction = value.to_owned(),
        ([], "function") => pin.function = value.to_owned(),
        ([], "three_state") => pin.is_three_state = true,
        (["timing"], "related_pin") => {
            pin.timed_from
                .extend(value.split_whitespace().map(str::to_owned));
        }
        _ => {}
    }
}
