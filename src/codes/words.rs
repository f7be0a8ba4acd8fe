//! Words that a user typed: the width that they imply, whether they fit a code, and the names of
//! their bits.

use super::code::Code;
use super::family::{DEFAULT_SYMBOL_BITS, Family, Rule};
use super::matrix::{MAX_DATA_BITS, Role};
use super::options::{ADDRESS_BITS, CODE, CodeOptions, WIDTH, check_address_bits};
use crate::bits::choice::Choice;
use crate::bits::error::{Error, Result, quoted};
use crate::bits::option::OptionName;
use crate::bits::word::Word;
use crate::bits::word::literal::{Literal, Radix};

const FLIP: OptionName = OptionName("flip");
const ADDRESS: OptionName = OptionName("address");

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum WordKind {
    Data,
    Codeword,
}

pub(crate) struct Words {
    pub kind: WordKind,
    pub literals: Vec<Literal>,
    pub open_family: Option<OpenFamily>,
}

/// A family whose width is open, with the options that bear on the length of its codewords.
#[derive(Debug, Clone, Copy)]
pub(crate) struct OpenFamily {
    rule: Rule,
    lanes: usize,
    address_bits: usize,
    /// Of the whole word, if the user chose them.
    check_bits: Option<usize>,
}

impl OpenFamily {
    /// The family that `options` ask for, if they leave its width open.
    pub fn of(options: &CodeOptions) -> Result<Option<Self>> {
        let (Some(family), None) = (Family::named(&options.name), options.width) else {
            return Ok(None);
        };
        Ok(Some(Self {
            rule: options.rule(family)?,
            lanes: (options.sharing()?).map_or(1, |(sharing, _)| sharing.lanes()),
            address_bits: check_address_bits(options.address_bits.unwrap_or(0))?,
            check_bits: options.check_bits,
        }))
    }

    /// Each width with the length of its codewords. Both rise, so no length has two widths.
    fn sizes(self) -> impl Iterator<Item = (usize, usize)> + Clone {
        let Self { rule, lanes, .. } = self;
        let step = rule.width_step();
        let unstored = self.address_bits.next_multiple_of(step);
        // Only a symbol code gives up data bits for its address.
        let widest = rule
            .max_width()
            .saturating_sub(if step > 1 { unstored } else { 0 });
        let widths = (step..=widest.min(MAX_DATA_BITS / lanes)).step_by(step);
        widths.map(move |width| {
            let fewest = lanes * rule.check_bits(width + unstored);
            (
                lanes * width,
                lanes * width + self.check_bits.unwrap_or(fewest),
            )
        })
    }

    fn width_for(self, length: usize) -> Result<usize> {
        let longer = self.sizes().find(|&(_, other)| other >= length);
        if let Some((width, _)) = longer.filter(|&(_, other)| other == length) {
            return Ok(width);
        }
        let shorter = self.sizes().take_while(|&(_, other)| other < length).last();
        let nearest = shorter.iter().chain(&longer).map(|size| size.1.to_string());
        let nearest = Vec::from_iter(nearest).join(" or ");
        let Rule { family, .. } = self.rule;
        let is_plain = self.lanes == 1 && self.address_bits == 0 && !family.has_symbols();
        let is_plain = is_plain && self.check_bits.is_none();
        let scope = if is_plain { "" } else { " under these options" };
        Err(Error::input(
            format!("no {} codeword has {length} bits{scope}", family.name()),
            match nearest.is_empty() {
                true => format!("give the number of data bits with {WIDTH}"),
                false => {
                    format!("the nearest has {nearest}: count the digits, or choose another {CODE}")
                }
            },
        ))
    }

    /// The cure for a codeword whose family the user has not named.
    fn name_the_code(self, length: usize) -> String {
        let choice = |family: Family| {
            let rule = family.rule(DEFAULT_SYMBOL_BITS);
            let width = Self { rule, ..self }.width_for(length).ok()?;
            Some(format!("{CODE} {} for ({length},{width})", family.name()))
        };
        let choices = [Family::Hamming, Family::Secded].map(choice);
        match &Vec::from_iter(choices.into_iter().flatten())[..] {
            [] => format!("count the digits, or name the code with {CODE}"),
            choices => format!("name the code, such as {}", choices.join(" or ")),
        }
    }
}

impl Words {
    /// The number of data bits, if it is open and the words tell it.
    ///
    /// The length of a codeword counts only if the user named the family. Otherwise a clean hamming
    /// (12,8) word would be "corrected" as secded (12,7).
    pub fn implied_width(&self, is_family_named: bool) -> Result<Option<usize>> {
        let Some(family) = self.open_family else {
            return Ok(None);
        };
        match (self.kind, self.stated_length()?) {
            (WordKind::Data, length) => Ok(length),
            (_, Some(length)) if is_family_named => family.width_for(length).map(Some),
            _ => Ok(None),
        }
    }

    /// Each word at the width that `code` needs, with the radix that it was written in.
    pub fn fitted(&self, code: &Code) -> Result<Vec<(Word, Radix)>> {
        let (what, width, size) = match self.kind {
            WordKind::Data => ("data word", code.data_bits(), "width"),
            WordKind::Codeword => ("codeword", code.code_bits(), "length"),
        };
        let what = format!("a {what} of {}", code.title());
        let cure = |literal: &Literal| match (self.open_family, self.kind, literal.stated_width) {
            (None, ..) => format!("correct the word, or choose a code of its {size}"),
            (Some(family), WordKind::Codeword, Some(length)) => family.name_the_code(length),
            _ => format!("give the number of data bits with {WIDTH}"),
        };
        // Finding the cure can take a search, so it waits for a word that does not fit.
        let fit = |literal: &Literal| match literal.fit(width, &what, "") {
            Ok(word) => Ok((word, literal.radix)),
            Err(error) => Err(error.with_cure(literal.cure_for_misfit(width, cure(literal)))),
        };
        self.literals.iter().map(fit).collect()
    }

    /// The length that the binary and sized words agree on, if there are any.
    fn stated_length(&self) -> Result<Option<usize>> {
        let stated = |literal: &Literal| Some((quoted(&literal.text), literal.stated_width?));
        let mut lengths = self.literals.iter().filter_map(stated);
        let Some((first, length)) = lengths.next() else {
            return Ok(None);
        };
        match lengths.find(|&(_, other)| other != length) {
            None => Ok(Some(length)),
            Some((text, other)) => Err(Error::input(
                format!(
                    "the words differ in length: {first} has {length} bits and {text} has {other}"
                ),
                "give them all the same length, leading zeros included",
            )),
        }
    }
}

/// The address at which to work. The user gives one just if the code has address bits.
pub(crate) fn address_for(code: &Code, given: Option<u64>) -> Result<u64> {
    match (code.address_bits(), given) {
        (0, None) => Ok(0),
        (0, Some(_)) => Err(Error::inapplicable(
            format!(
                "{ADDRESS} does not apply to {}, which has no address bits",
                code.title()
            ),
            format!("leave it out, or give a family {ADDRESS_BITS}"),
        )),
        (_, None) => Err(Error::inapplicable(
            format!("the check bits of {} depend on the address", code.title()),
            format!("give the word's address with {ADDRESS}"),
        )),
        (_, Some(address)) => code.check_address(address).map(|()| address),
    }
}

/// The codeword bits that `names` stand for. Each is a position, a label, or an index as `code[8]`.
pub(crate) fn places_to_flip(code: &Code, names: &[String]) -> Result<Vec<usize>> {
    let mut places = Vec::new();
    for name in names {
        let place = place_named(code, name.trim())?;
        if places.contains(&place) {
            let problem = format!("{FLIP} names {} twice", code.describe_bit(place));
            return Err(Error::option(problem, "name each bit once"));
        }
        places.push(place);
    }
    Ok(places)
}

/// A bare number is never an index, so that it means what it does in a textbook. Labels match in
/// their own case only, since `d5` and `D5` are different bits.
fn place_named(code: &Code, name: &str) -> Result<usize> {
    let (title, top) = (code.title(), code.code_bits() - 1);
    let positions = code.notation().positions.as_ref();
    let number: Option<usize> = name.parse().ok();
    let index = name
        .strip_prefix("code[")
        .and_then(|it| it.strip_suffix(']'));
    let found = match (index, number, positions) {
        (Some(index), ..) => index.parse().ok().filter(|&index| index <= top),
        (_, Some(number), Some(positions)) => positions.iter().position(|&it| it == number),
        _ => (0..=top).find(|&place| code.label(place) == name),
    };
    found.ok_or_else(|| {
        let problem = match (number, positions) {
            (Some(number), Some(_)) => format!("{title} has no position {number}"),
            (Some(_), None) => format!("{title} does not number its bits by position"),
            _ => format!("{title} has no bit {}", quoted(name)),
        };
        let range = positions.and_then(|all| all.iter().min()).map(|first| {
            let last = first + top;
            format!("positions from {first} to {last}, ")
        });
        let cure = format!(
            "give {FLIP} {}labels such as {}, or indices from code[0] to code[{top}]",
            range.unwrap_or_default(),
            code.label(code.place(Role::Data(0)))
        );
        Error::option(problem, cure)
    })
}
