//! From a code's name and options to a [`Code`], or to the reason why they do not go together.

use super::code::{Code, Origin};
use super::error_model::Status;
use super::family::{BitOrder, DEFAULT_SYMBOL_BITS, Family, Layout, Rule, SYMBOL_SIZES};
use super::known::Known;
use super::matrix::{Matrix, Role};
use super::notation::Notation;
use super::options::{
    ADDRESS_BITS, BIT_ORDER, CODE, CodeOptions, INTERLEAVE, LANES, LAYOUT, PARITY, Parity,
    SYMBOL_BITS, WIDTH, check_address_bits, check_width,
};
use super::strength::{Corrects, Sharing};
use super::{address, spare};
use crate::bits::choice::Choice;
use crate::bits::error::{Error, Result};
use crate::bits::option::{INVERT, OptionName};
use crate::bits::syndrome::Syndrome;
use crate::bits::word::low_mask;

const DEFAULT_WIDTH: usize = 8;

impl CodeOptions {
    pub fn build(&self) -> Result<Code> {
        let known = Known::named(&self.name)?;
        self.width.map(check_width).transpose()?;
        match known {
            Known::Family(family) => self.build_family(family),
            Known::Preset(preset) => {
                let code =
                    self.around_fixed(preset.code(), &format!("the preset {}", preset.name))?;
                let has_lanes = code.lanes().is_some();
                Ok(code.with_origin(Origin::Named(Self {
                    name: self.name.clone(),
                    lanes: self.lanes.filter(|_| has_lanes),
                    interleave: self.interleave.filter(|_| has_lanes),
                    ..Self::default()
                })))
            }
        }
    }

    /// Puts a preset or the code of a file in the lanes that these options ask for, and refuses the
    /// options that would change its equations. `what` names that code.
    pub fn around_fixed(&self, code: Code, what: &str) -> Result<Code> {
        if self.check_bits.is_some() {
            return Err(spare::not_for(what));
        }
        let (code, what) = match self.sharing()? {
            Some((_, option)) if code.lanes().is_some() => {
                let problem = format!("{option} does not apply to {what}, which has lanes already");
                return Err(Error::inapplicable(problem, format!("leave out {option}")));
            }
            Some((sharing, option)) => (
                code.in_lanes(sharing)?,
                format!("{what} with {option} {}", sharing.lanes()),
            ),
            None => (code, what.to_owned()),
        };
        if let Some(width) = self.width.filter(|&width| width != code.data_bits()) {
            return Err(Error::inapplicable(
                format!("{what} has {} data bits, not {width}", code.data_bits()),
                format!("leave out {WIDTH}, or choose a family such as {CODE} hsiao"),
            ));
        }
        let other_symbol = (self.symbol_bits)
            .filter(|&bits| Corrects::Symbol(bits) != code.errors().shape())
            .map(|_| SYMBOL_BITS);
        let other_address = (self.address_bits)
            .filter(|&bits| bits != code.address_bits())
            .map(|_| ADDRESS_BITS);
        let parity_option = self.parity.map(|parity| match parity {
            Parity::Even | Parity::Odd => PARITY,
            Parity::Invert(_) | Parity::InvertAuto => INVERT,
        });
        let refused = parity_option.or(self.order_option());
        match refused.or(other_symbol).or(other_address) {
            Some(option) => Err(Error::inapplicable(
                format!("{option} does not apply to {what}, whose codewords are fixed"),
                format!("leave out {option}"),
            )),
            None => Ok(code),
        }
    }

    fn order_option(&self) -> Option<OptionName> {
        self.bit_order
            .map(|_| BIT_ORDER)
            .or(self.layout.map(|_| LAYOUT))
    }

    fn check_order(&self, family: Family) -> Result<()> {
        let (name, is_indexed) = (&self.name, self.layout == Some(Layout::Indexed));
        let (problem, cure) = match self.order_option() {
            _ if is_indexed && family != Family::Secded => (
                format!(
                    "{LAYOUT} indexed does not apply to {name}, only to secded, whose overall parity it puts in code[0]"
                ),
                format!("leave out {LAYOUT}, or choose {CODE} secded"),
            ),
            _ if is_indexed && self.bit_order == Some(BitOrder::MsbFirst) => (
                format!(
                    "{BIT_ORDER} msb-first does not apply to {LAYOUT} indexed, in which position p is always code[p]"
                ),
                format!("leave out {BIT_ORDER}"),
            ),
            Some(option) if family == Family::Daec => (
                format!(
                    "{option} does not apply to daec, whose strength lies in the order of its bits"
                ),
                format!("leave out {option}"),
            ),
            Some(option) if !family.has_positions() => (
                format!("{option} does not apply to {name}, which is always {{check, data}}"),
                format!("leave out {option}, or choose {CODE} hamming or {CODE} secded"),
            ),
            _ if self.layout.is_some_and(|layout| layout != Layout::Separate)
                && matches!(self.sharing()?, Some((Sharing::Slices(_), _))) =>
            {
                (
                    format!(
                        "{LAYOUT} does not apply to a word in slices, which is always {{check, data}}"
                    ),
                    format!("leave out {LAYOUT}, or use {INTERLEAVE}"),
                )
            }
            _ => return Ok(()),
        };
        Err(Error::inapplicable(problem, cure))
    }

    /// The family with the size of its symbols.
    pub fn rule(&self, family: Family) -> Result<Rule> {
        self.check_spare_bits(family)?;
        match self.symbol_bits {
            Some(_) if !family.has_symbols() => Err(Error::inapplicable(
                format!(
                    "{SYMBOL_BITS} does not apply to {}, which has no symbols",
                    self.name
                ),
                format!("leave it out, or choose {CODE} ssc or {CODE} ssc-dsd"),
            )),
            Some(bits) if !SYMBOL_SIZES.contains(&bits) => Err(Error::option(
                format!("there are no symbols of {bits} bits"),
                format!("give {SYMBOL_BITS} 4 or 8"),
            )),
            bits => Ok(family.rule(bits.unwrap_or(DEFAULT_SYMBOL_BITS))),
        }
    }

    fn build_family(&self, family: Family) -> Result<Code> {
        self.check_order(family)?;
        let (rule, width) = (self.rule(family)?, self.width.unwrap_or(DEFAULT_WIDTH));
        let (sharing, step) = (self.sharing()?, rule.width_step());
        let lanes = sharing.map_or(1, |(sharing, _)| sharing.lanes());
        if let Some((_, option)) = sharing.filter(|_| !width.is_multiple_of(lanes * step)) {
            let each = if step > 1 { " of whole symbols" } else { "" };
            return Err(Error::inapplicable(
                format!("{option} {lanes} cannot share {width} data bits among equal lanes{each}"),
                format!(
                    "{WIDTH} is the whole word's; make it a multiple of {}",
                    lanes * step
                ),
            ));
        }
        let address_bits = check_address_bits(self.address_bits.unwrap_or(0))?;
        let check_bits = self.spare_check_bits(lanes, width / lanes + address_bits)?;
        let whole = Self {
            width: Some(width),
            check_bits: check_bits.map(|each| lanes * each),
            ..self.clone()
        };
        let Some((sharing, _)) = sharing else {
            return whole.build_lane(rule, width);
        };
        let lane = Self {
            width: Some(width / lanes),
            check_bits,
            lanes: None,
            interleave: None,
            ..self.clone()
        };
        let lane = (lane.build_lane(rule, width / lanes))
            .map_err(|error| error.at(format!("each of the {lanes} lanes")))?;
        Ok(lane.in_lanes(sharing)?.with_origin(Origin::Named(whole)))
    }

    fn lane_matrix(&self, rule: Rule, width: usize) -> Result<(Matrix, Notation)> {
        let address_bits = self.address_bits.unwrap_or(0);
        let covered = covered_bits(rule, width, address_bits)?;
        let layout = self.layout.unwrap_or_default();
        let check_bits = self.check_bits.unwrap_or(rule.check_bits(covered));
        let (matrix, notation) = rule.construct(
            covered,
            check_bits,
            self.bit_order.unwrap_or_default(),
            layout,
        );
        if address_bits == 0 {
            return Ok((matrix, notation));
        }
        let needs_positions = rule.family == Family::Daec || layout == Layout::Indexed;
        let first_unstored = matrix.word.iter().position(|&it| it == Role::Data(width));
        let last_check = matrix.word.iter().rposition(|role| role.is_check());
        if needs_positions && first_unstored < last_check {
            return Err(Error::inapplicable(
                format!(
                    "with {address_bits} address bits, {} has a check bit past the end of a word of {width} data bits, and its bits cannot move",
                    self.name
                ),
                "use fewer address bits or more data bits",
            ));
        }
        Ok(address::shorten(&matrix, &notation, width, address_bits))
    }

    fn build_lane(&self, rule: Rule, width: usize) -> Result<Code> {
        let origin = Origin::Named(self.clone());
        let (matrix, notation) = self.lane_matrix(rule, width)?;
        let code = Code::from_matrix(matrix, notation, origin)?.correcting(rule.corrects());
        let code = code.expect("a family corrects what its rule says");
        let (count, title) = (code.check_bits(), code.title());
        let every_equation = low_mask(count);
        let odd = match self.parity.unwrap_or(Parity::Even) {
            Parity::Even => Syndrome::ZERO,
            Parity::Odd => Syndrome::all(count),
            Parity::Invert(mask) if mask <= every_equation => Syndrome::from_number(mask),
            Parity::Invert(mask) => {
                return Err(Error::inapplicable(
                    format!("the mask {mask:#X} is wider than the {count} equations of {title}"),
                    format!("give {INVERT} a mask of at most {every_equation:#X}"),
                ));
            }
            Parity::InvertAuto if code.address_bits() > 0 => {
                return Err(Error::inapplicable(
                    format!(
                        "{INVERT} auto does not apply with {ADDRESS_BITS}, since each address inverts other equations"
                    ),
                    format!("leave out {INVERT}, or give it a mask"),
                ));
            }
            Parity::InvertAuto => stuck_bus_mask(&code).ok_or_else(|| no_mask_error(&code))?,
        };
        Ok(code.with_odd(odd))
    }
}

/// The width of the code that holds a lane's data and the address, if `rule` has one.
fn covered_bits(rule: Rule, width: usize, address_bits: usize) -> Result<usize> {
    let (name, step, most) = (rule.family.name(), rule.width_step(), rule.max_width());
    if !width.is_multiple_of(step) {
        return Err(Error::inapplicable(
            format!("{name} needs whole symbols, and {width} data bits is no multiple of {step}"),
            format!("give {WIDTH} {}", width.next_multiple_of(step)),
        ));
    }
    let covered = width + address_bits.next_multiple_of(step);
    // Only the symbol codes run out of columns for an address.
    if (if step > 1 { covered } else { width }) <= most {
        return Ok(covered);
    }
    let (symbols, larger) = match step {
        1 => (String::new(), String::new()),
        _ => (
            format!(" with {step}-bit symbols"),
            match rule.family.rule(8).max_width() {
                longest if longest >= covered => format!("give {SYMBOL_BITS} 8, or "),
                _ => String::new(),
            },
        ),
    };
    let (what, count) = match address_bits {
        1.. if step > 1 => ("bits of data and address", width + address_bits),
        _ => ("data bits", width),
    };
    Err(Error::inapplicable(
        format!("{name}{symbols} takes at most {most} {what}, not {count}"),
        format!("{larger}split the word into narrower lanes, with {LANES} or {INTERLEAVE}"),
    ))
}

/// The smallest inversion of an even `code` under which a bus stuck at all 0 or all 1 reads as uncorrectable.
fn stuck_bus_mask(code: &Code) -> Option<Syndrome> {
    let [_, all_ones] = code.stuck_bus_syndromes();
    let is_flagged = |syndrome| code.errors().status(syndrome) == Status::Uncorrectable;
    let mut masks = (1..=low_mask(code.check_bits())).map(Syndrome::from_number);
    masks.find(|&mask| is_flagged(mask) && is_flagged(mask ^ all_ones))
}

fn no_mask_error(code: &Code) -> Error {
    let has_mask = |name: &&str| {
        let options = CodeOptions {
            name: (*name).to_owned(),
            width: Some(code.data_bits()),
            ..CodeOptions::default()
        };
        (options.build()).is_ok_and(|other| stuck_bus_mask(&other).is_some())
    };
    let cure = match ["secded", "hsiao", "panchenko"].into_iter().find(has_mask) {
        Some(name) => format!("{CODE} {name} has such a mask at this width"),
        None => "choose another width".to_owned(),
    };
    let title = code.title();
    Error::inapplicable(
        format!("no inversion of {title} makes both the all-0 and all-1 words uncorrectable"),
        cure,
    )
}
