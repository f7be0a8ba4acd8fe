//! The code families, each of which is a rule for many widths.
//!
//! Users' memories hold these codewords, so no rule here may ever change: a better matrix gets a
//! new name. docs/codes.md states the rules, and `tests/families.rs` pins their results.

mod daec;
mod dected;
mod hamming;
mod hsiao;
mod panchenko;
mod symbol;

use super::matrix::{MAX_DATA_BITS, Matrix};
use super::notation::Notation;
use super::strength::Corrects;
use crate::bits::choice::choice;
use crate::bits::syndrome::Syndrome;
pub use hamming::{BitOrder, Layout};
pub(crate) use hsiao::most_check_bits;
use symbol::SymbolCode;
pub(crate) use symbol::{DEFAULT_SYMBOL_BITS, SYMBOL_SIZES};

choice! {
    /// `eccgen list` shows the comment on each family.
    pub(crate) enum Family {
        /// One parity bit; detects a single error
        Parity = "parity",
        /// Corrects a single error; check bits at positions 1, 2, 4, 8, ...
        Hamming = "hamming",
        /// hamming and an overall parity bit; also detects double errors (default)
        Secded = "secded",
        /// Balanced modified Hamming SEC-DED; short XOR trees of equal size
        Hsiao = "hsiao",
        /// SEC-DED that catches more triple errors; one more check bit at some widths
        Panchenko = "panchenko",
        /// Corrects any two errors, and detects three
        Dected = "dected",
        /// Corrects one bit or two neighbours, and detects most other pairs
        Daec = "daec",
        /// Corrects any error within one symbol of 4 or 8 bits
        Ssc = "ssc",
        /// ssc that also detects any error within two symbols
        SscDsd = "ssc-dsd",
    }
}

impl Family {
    /// Those that correct no more than one bit, and exist at every width.
    pub const BASIC: [Self; 5] = [
        Self::Parity,
        Self::Hamming,
        Self::Secded,
        Self::Hsiao,
        Self::Panchenko,
    ];

    /// Whether it numbers its bits by position, and so takes a bit order and a layout.
    pub fn has_positions(self) -> bool {
        matches!(self, Self::Hamming | Self::Secded)
    }

    pub fn has_symbols(self) -> bool {
        matches!(self, Self::Ssc | Self::SscDsd)
    }

    /// With symbols of the default size, if it has any.
    pub fn check_bits(self, width: usize) -> usize {
        self.rule(DEFAULT_SYMBOL_BITS).check_bits(width)
    }

    /// The data width at which a codeword has `code_bits` bits, if there is one.
    pub fn width_for(self, code_bits: usize) -> Option<usize> {
        let rule = self.rule(DEFAULT_SYMBOL_BITS);
        let mut widths = (rule.width_step()..=rule.max_width()).step_by(rule.width_step());
        widths.find(|&width| width + rule.check_bits(width) == code_bits)
    }

    /// `symbol_bits` matters only to a family that has symbols.
    pub fn rule(self, symbol_bits: usize) -> Rule {
        let family = self;
        Rule {
            family,
            symbol_bits,
        }
    }
}

/// A family, with the size of its symbols.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Rule {
    pub family: Family,
    symbol_bits: usize,
}

impl Rule {
    fn symbol_code(self) -> SymbolCode {
        SymbolCode {
            bits: self.symbol_bits,
            flags_two_symbols: self.family == Family::SscDsd,
        }
    }

    pub fn corrects(self) -> Corrects {
        match self.family {
            Family::Parity => Corrects::Nothing,
            Family::Hamming | Family::Secded | Family::Hsiao | Family::Panchenko => {
                Corrects::OneBit
            }
            Family::Dected => Corrects::TwoBits,
            Family::Daec => Corrects::Neighbours,
            Family::Ssc | Family::SscDsd => Corrects::Symbol(self.symbol_bits),
        }
    }

    /// Its widths are the multiples of this.
    pub fn width_step(self) -> usize {
        match self.corrects() {
            Corrects::Symbol(bits) => bits,
            _ => 1,
        }
    }

    pub fn max_width(self) -> usize {
        match self.family {
            Family::Dected => dected::MAX_WIDTH,
            Family::Ssc | Family::SscDsd => self.symbol_code().max_width(),
            _ => MAX_DATA_BITS,
        }
    }

    pub fn check_bits(self, width: usize) -> usize {
        match self.family {
            Family::Parity => 1,
            Family::Hamming => hamming::check_bits(width),
            Family::Secded | Family::Hsiao => hamming::check_bits(width) + 1,
            Family::Panchenko => panchenko::check_bits(width),
            Family::Dected => dected::check_bits(width),
            Family::Daec => daec::check_bits(width),
            Family::Ssc | Family::SscDsd => self.symbol_code().check_bits(width),
        }
    }

    /// Only hsiao takes more `check_bits` than [it needs](Self::check_bits).
    pub(super) fn construct(
        self,
        width: usize,
        check_bits: usize,
        order: BitOrder,
        layout: Layout,
    ) -> (Matrix, Notation) {
        let matrix = match self.family {
            Family::Hamming | Family::Secded => {
                return hamming::construct(width, check_bits, order, layout);
            }
            Family::Parity => Matrix::systematic(vec![Syndrome::of(0); width], 1),
            Family::Hsiao => Matrix::systematic(hsiao::data_columns(width, check_bits), check_bits),
            Family::Panchenko => panchenko::construct(width, check_bits),
            Family::Dected => dected::construct(width),
            Family::Daec => daec::construct(width),
            Family::Ssc | Family::SscDsd => self.symbol_code().construct(width),
        };
        (matrix, Notation::default())
    }
}
