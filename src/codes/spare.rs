//! Spare check bits: how many a code may be asked for.

use super::family::{Family, most_check_bits};
use super::matrix::MAX_CHECK_BITS;
use super::options::{CHECK_BITS, CODE, CodeOptions};
use crate::bits::error::{Error, Result};

impl CodeOptions {
    /// Refuses a number of check bits that `family` could take at no width.
    pub(super) fn check_spare_bits(&self, family: Family) -> Result<()> {
        match self.check_bits {
            Some(_) if family != Family::Hsiao => Err(not_for(&self.name)),
            Some(count) if count > MAX_CHECK_BITS => Err(Error::option(
                format!("{CHECK_BITS} {count} is out of range"),
                format!("choose at most {MAX_CHECK_BITS}"),
            )),
            _ => Ok(()),
        }
    }

    /// The check bits of each of `lanes` lanes, if they are more than it needs for the `covered`
    /// bits of its data and address.
    pub(super) fn spare_check_bits(&self, lanes: usize, covered: usize) -> Result<Option<usize>> {
        let Some(count) = self.check_bits else {
            return Ok(None);
        };
        let least = lanes * Family::Hsiao.check_bits(covered);
        let most = lanes * most_check_bits(covered);
        let what = match self.address_bits {
            Some(1..) => "data and address bits",
            _ if covered == 1 => "data bit",
            _ => "data bits",
        };
        let word = match lanes {
            1 => format!("{covered} {what}"),
            _ => format!("{lanes} lanes of {covered} {what}"),
        };
        let (problem, cure) = if count < least {
            (
                format!("hsiao needs at least {least} check bits for {word}, not {count}"),
                format!("raise {CHECK_BITS}, or leave it out"),
            )
        } else if count > most {
            (
                format!("with {count} check bits for {word}, some would check nothing"),
                format!("give {CHECK_BITS} at most {most}"),
            )
        } else if !count.is_multiple_of(lanes) {
            (
                format!("{lanes} lanes cannot share {count} check bits equally"),
                format!("{CHECK_BITS} is the whole word's; make it a multiple of {lanes}"),
            )
        } else {
            return Ok((count > least).then_some(count / lanes));
        };
        Err(Error::inapplicable(problem, cure))
    }
}

/// The refusal of spare check bits by `what`, which is any code but hsiao.
pub(super) fn not_for(what: &str) -> Error {
    Error::inapplicable(
        format!("{CHECK_BITS} does not apply to {what}, since only hsiao takes spare check bits"),
        format!("leave it out, or choose {CODE} hsiao"),
    )
}
