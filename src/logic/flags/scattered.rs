//! Testing a long syndrome for one of many values that have little in common.
//!
//! A tree of choices would take a cell for every few bits of every value. The correction has
//! already decoded each column in groups, so an OR over those takes little more than one cell.

use crate::bits::syndrome::Syndrome;
use crate::logic::correction::Correction;
use crate::logic::netlist::{Expr, Netlist, Operator, Purpose, Question};

const FEWEST_BITS: usize = 24;
/// Lighter values share their runs of zeros in a tree of choices.
const LEAST_MEAN_WEIGHT: usize = 8;

pub(super) fn suits(bits: usize, values: &[u64]) -> bool {
    let ones = || {
        values
            .iter()
            .map(|value| value.count_ones() as usize)
            .sum::<usize>()
    };
    bits >= FEWEST_BITS && ones() >= LEAST_MEAN_WEIGHT * values.len()
}

/// High when the whole syndrome, of `bits` bits, has one of `values`. It fits one cell.
pub(super) fn one_of(netlist: &mut Netlist, bits: usize, values: &[u64], fan_in: usize) -> Expr {
    let part = || Purpose::Flag(Question::Part);
    let is_value = |&value: &u64| {
        let value = Syndrome::from_number(value);
        let test = Correction::Tree { fan_in }.recognize(netlist, value, bits);
        netlist.wire(test, part())
    };
    let mut terms: Vec<Expr> = values.iter().map(is_value).collect();
    while terms.len() > fan_in {
        let any = |terms: &[Expr]| netlist.wire(Expr::chain(Operator::Or, terms.to_vec()), part());
        terms = terms.chunks(fan_in).map(any).collect();
    }
    Expr::chain(Operator::Or, terms)
}
