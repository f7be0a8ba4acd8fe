//! The flags as a textbook would write them.

use std::collections::BTreeSet;

use super::syndrome_test::{fast_tests, parity};
use crate::codes::Code;
use crate::logic::netlist::{Expr, Netlist, Operator, Purpose, Question, Signal};

/// Without a shortcut, the flags read the flips.
pub(in crate::logic) fn has_shortcut(code: &Code, fast_flags: bool) -> bool {
    fast_flags && !fast_tests(code).is_empty()
}

pub(in crate::logic) fn add(netlist: &mut Netlist, code: &Code, fast_flags: bool) {
    let all = 0..code.check_bits();
    let corrected = if !code.corrects() {
        Expr::Constant(false)
    } else if let Some(test) = fast_tests(code).pop().filter(|_| fast_flags) {
        if test.parity.is_zero() {
            Expr::OneOf(test.bits, test.values)
        } else {
            parity(test.parity)
        }
    } else {
        let check_columns: BTreeSet<u64> = code
            .matrix()
            .check_columns
            .iter()
            .map(|column| column.number())
            .collect();
        Expr::chain(
            Operator::Or,
            [
                Expr::AnyFlip,
                Expr::OneOf(all.clone(), check_columns.into_iter().collect()),
            ],
        )
    };
    netlist.drive(Signal::Corrected, corrected, Purpose::Flag(Question::Part));
    let not_corrected = code.corrects().then(|| !Expr::Signal(Signal::Corrected));
    let uncorrectable = Expr::chain(
        Operator::And,
        [!Expr::OneOf(all, vec![0])]
            .into_iter()
            .chain(not_corrected),
    );
    netlist.drive(
        Signal::Uncorrectable,
        uncorrectable,
        Purpose::Flag(Question::Part),
    );
}
