//! What the flags may ask of the syndrome, to tell whether it is that of a single error.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::bits::syndrome::Syndrome;
use crate::codes::Code;
use crate::codes::error_model::Status;
use crate::logic::netlist::{Expr, Operator};

/// The widest run of syndrome bits that fast flags may test in place of the whole syndrome.
const MAX_WINDOW_BITS: usize = 6;

/// A test for `corrected`: both of its parts must hold.
#[derive(Debug, Clone)]
pub(super) struct Test {
    /// Syndrome bits that must have odd parity; none if zero.
    pub parity: Syndrome,
    /// Syndrome bits that must have one of the values; none if empty.
    pub bits: Range<usize>,
    pub values: Vec<u64>,
}

impl Test {
    pub fn new(code: &Code, parity: Syndrome, bits: Range<usize>) -> Self {
        let values: BTreeSet<u64> = code
            .errors()
            .corrected_syndromes()
            .map(|syndrome| syndrome.field(&bits))
            .collect();
        Self {
            parity,
            bits,
            values: values.into_iter().collect(),
        }
    }

    pub fn holds(&self, syndrome: Syndrome) -> bool {
        (self.parity.is_zero() || (syndrome & self.parity).has_odd_weight())
            && self.values.contains(&syndrome.field(&self.bits))
    }
}

pub(super) fn parity(bits: Syndrome) -> Expr {
    match bits {
        Syndrome::ZERO => Expr::Constant(true),
        _ => Expr::chain(
            Operator::Xor,
            bits.equations().map(|bit| Expr::syndrome_bit(bit, true)),
        ),
    }
}

/// The syndrome bits whose parity is odd for every single error, if there are such.
pub(super) fn odd_parity_bits(code: &Code) -> Option<Syndrome> {
    // The check columns are a basis, so they alone fix the answer.
    let bits = (0..code.check_bits())
        .filter(|&bit| code.checks_for(Syndrome::of(bit)).count_ones() % 2 == 1);
    let bits = bits.map(Syndrome::of).sum();
    code.errors()
        .corrected_syndromes()
        .all(|syndrome| (syndrome & bits).has_odd_weight())
        .then_some(bits)
}

/// Tests that hold for just the columns.
pub(super) fn exact_tests(code: &Code) -> Vec<Test> {
    let top = code.check_bits() - 1;
    // Given the parity, the top bit follows from the others.
    let by_parity = odd_parity_bits(code)
        .filter(|bits| bits.has(top))
        .map(|bits| Test::new(code, bits, 0..top));
    by_parity
        .into_iter()
        .chain([Test::new(code, Syndrome::ZERO, 0..top + 1)])
        .collect()
}

/// Tests that hold for every single error, and for no double error, wrong address bit or clean word.
pub(super) fn fast_tests(code: &Code) -> Vec<Test> {
    let is_sum_free = |test: &Test| {
        let values = &test.values;
        values.iter().all(|first| {
            values
                .iter()
                .all(|second| !values.contains(&(first ^ second)))
        })
    };
    let sees_address = |test: &Test| flags_address(code, |syndrome| test.holds(syndrome));
    let sizes = 2..=MAX_WINDOW_BITS.min(code.check_bits());
    let windows =
        sizes.flat_map(|size| (0..=code.check_bits() - size).map(move |low| low..low + size));
    let by_window = windows
        .map(|bits| Test::new(code, Syndrome::ZERO, bits))
        .find(|test| is_sum_free(test) && sees_address(test));
    by_window
        .into_iter()
        .chain(odd_parity_bits(code).map(|bits| Test::new(code, bits, 0..0)))
        .filter(sees_address)
        .collect()
}

/// Whether a shortcut for `corrected` is right when one address bit is wrong.
pub(in crate::logic) fn flags_address(
    code: &Code,
    is_corrected: impl Fn(Syndrome) -> bool,
) -> bool {
    let is_right = |&column: &Syndrome| {
        is_corrected(column) == (code.errors().status(column) == Status::Corrected)
    };
    code.matrix().address_columns.iter().all(is_right)
}
