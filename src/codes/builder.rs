//! The library's way to choose a family or a preset.

use super::code::Code;
use super::family::{BitOrder, Layout};
use super::options::{CodeOptions, Parity};
use crate::bits::error::{Error, Result};

pub(crate) const DEFAULT_CODE: &str = "secded";

/// A family or preset with its options, from [`Code::builder`].
///
/// ```
/// use eccgen::{BitOrder, Code};
///
/// let code = Code::builder("hamming").width(8).bit_order(BitOrder::LsbFirst).build()?;
/// assert_eq!(code.encode(&"00111001".parse()?)?.to_string(), "001101001111");
/// # Ok::<(), eccgen::Error>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct CodeBuilder(pub(crate) CodeOptions);

impl Code {
    /// The family or preset `name`, as `eccgen list` shows it, at `width` data bits.
    pub fn new(name: &str, width: usize) -> Result<Self, Error> {
        Self::builder(name).width(width).build()
    }

    /// Starts to build the family or preset `name`, with more options than a width.
    pub fn builder(name: &str) -> CodeBuilder {
        CodeBuilder(CodeOptions {
            name: name.trim().to_lowercase(),
            ..CodeOptions::default()
        })
    }
}

impl CodeBuilder {
    /// The number of data bits, from 1 to 16384. The default is 8, or a preset's own width.
    pub fn width(mut self, width: usize) -> Self {
        self.0.width = Some(width);
        self
    }

    /// Which equations are odd. Not for presets.
    pub fn parity(mut self, parity: Parity) -> Self {
        self.0.parity = Some(parity);
        self
    }

    /// The end that holds position 1. Only for `hamming` and `secded`.
    pub fn bit_order(mut self, bit_order: BitOrder) -> Self {
        self.0.bit_order = Some(bit_order);
        self
    }

    /// Where the check bits stand. Only for `hamming` and `secded`. [`Layout::Indexed`] is only for
    /// `secded`, and implies [`BitOrder::LsbFirst`].
    pub fn layout(mut self, layout: Layout) -> Self {
        self.0.layout = Some(layout);
        self
    }

    /// The number of check bits in the whole word, up to 64. The default is the fewest that will do.
    /// Only for `hsiao`.
    ///
    /// ```
    /// let code = eccgen::Code::builder("hsiao").width(64).check_bits(9).build()?;
    /// assert_eq!(code.code_bits(), 73);
    /// # Ok::<(), eccgen::Error>(())
    /// ```
    pub fn check_bits(mut self, count: usize) -> Self {
        self.0.check_bits = Some(count);
        self
    }

    /// The size of a symbol, 4 or 8 bits. The default is 4. Only for `ssc` and `ssc-dsd`.
    pub fn symbol_bits(mut self, bits: usize) -> Self {
        self.0.symbol_bits = Some(bits);
        self
    }

    /// Gives each of `count` equal slices of the data its own check bits. The width is still the
    /// whole word's.
    pub fn lanes(mut self, count: usize) -> Self {
        self.0.lanes = Some(count);
        self
    }

    /// Deals the bits to `count` lanes in turn, so that a burst puts few errors in each.
    pub fn interleave(mut self, count: usize) -> Self {
        self.0.interleave = Some(count);
        self
    }

    /// Puts an address of up to 64 bits in the equations, without storing it. Not for presets.
    /// See [`Code::encode_at`].
    pub fn address_bits(mut self, bits: usize) -> Self {
        self.0.address_bits = Some(bits);
        self
    }

    /// Builds the code. An option that cannot apply to it is an error.
    pub fn build(&self) -> Result<Code, Error> {
        self.0.build()
    }
}
