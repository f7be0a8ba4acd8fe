//! The finite fields GF(2^m). An element is a polynomial in α, with bit i for α^i.

use std::ops::{Range, RangeInclusive};

use super::word::ones;

/// For m = 2, 3 and so on. Codewords depend on these, so they never change.
const POLYNOMIALS: [u64; 11] = [
    0x7, 0xB, 0x13, 0x25, 0x43, 0x83, 0x11D, 0x211, 0x409, 0x805, 0x1053,
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Field {
    bits: usize,
}

impl Field {
    pub const BITS: RangeInclusive<usize> = 2..=POLYNOMIALS.len() + 1;
    /// Its powers are all the elements but 0.
    pub const ALPHA: u64 = 2;

    /// `bits` must be in [`Field::BITS`].
    pub fn new(bits: usize) -> Self {
        assert!(Self::BITS.contains(&bits), "no field of {bits} bits");
        Self { bits }
    }

    pub fn bits(self) -> usize {
        self.bits
    }

    pub fn elements(self) -> Range<u64> {
        0..1 << self.bits
    }

    pub fn polynomial(self) -> u64 {
        POLYNOMIALS[self.bits - Self::BITS.start()]
    }

    pub fn product(self, left: u64, right: u64) -> u64 {
        let mut product = ones(right).fold(0, |sum, shift| sum ^ left << shift);
        while product >> self.bits != 0 {
            product ^= self.polynomial() << (product.ilog2() as usize - self.bits);
        }
        product
    }

    pub fn power(self, base: u64, exponent: u64) -> u64 {
        if exponent == 0 {
            return 1;
        }
        let even = self.power(self.product(base, base), exponent / 2);
        self.product(even, if exponent % 2 == 1 { base } else { 1 })
    }

    /// For each bit of what the linear `map` gives, the mask of the bits that XOR to it.
    pub fn masks(self, map: impl Fn(u64) -> u64) -> Vec<u64> {
        let mut masks = vec![0; self.bits];
        for input in 0..self.bits {
            ones(map(1 << input)).for_each(|output| masks[output] |= 1 << input);
        }
        masks
    }

    /// It gives 0 for 0.
    pub fn inverse(self, element: u64) -> u64 {
        self.power(element, self.elements().end - 2)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn alpha_generates_each_field_and_every_power_has_an_inverse() {
        for field in Field::BITS.map(Field::new) {
            let power = |exponent| field.power(Field::ALPHA, exponent);
            let powers: BTreeSet<u64> = field.elements().map(power).collect();
            assert!(powers.iter().copied().eq(field.elements().skip(1)));
            let is_inverted = |&element: &u64| field.product(element, field.inverse(element)) == 1;
            assert!(powers.iter().all(is_inverted), "{field:?}");
        }
    }
}
