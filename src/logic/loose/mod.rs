//! Correction for fast data, which must be right only on zero and on the syndromes of single errors.
//!
//! A flip then need only tell its column from the other columns. Often a few syndrome bits do that:
//! if no column is heavier, one of weight 3 flips on the AND of its three bits. Where a LUT has too
//! few inputs for that, [`hints`] finds shared wires that help.

mod hints;
mod set;

use std::collections::HashMap;

use super::correction::{Flip, slots};
use super::formula::formula;
use super::netlist::{Expr, Netlist, Operator, Signal, Step};
use super::target::Target;
use crate::bits::syndrome::Syndrome;
use crate::codes::Code;
use hints::{Choices, Hint};
use set::Columns;

static HINTS: Step = Step {
    rank: 1,
    title: "Hints, shared by the data bits. Each tells some single errors from others that could be\n\
        mistaken for them.",
};
static PRODUCTS: Step = Step {
    rank: 1,
    title: "ANDs of syndrome bits, each computed once. all_0_not3 is that of bit 0 and inverted bit 3.",
};
static FLIPS: Step = Step {
    rank: 2,
    title: "Correction: each test passes for an error in its own bit, and for no other single error.",
};

/// The syndrome's `netlist` with each of `flips` driven, or `None` if this finds no easier way than `exact`, a
/// netlist with exact flips. The code corrects one bit.
pub(super) fn with_flips(
    mut netlist: Netlist,
    exact: &Netlist,
    code: &Code,
    flips: &[Flip],
    target: Target,
) -> Option<Netlist> {
    let columns = Columns::new(code);
    let (mut tests, mut hard) = (HashMap::new(), Vec::new());
    for (signal, syndromes) in flips {
        let column = *syndromes.first()?;
        let bits = columns.telling_bits(column);
        let test = match target.fan_in() {
            Some(2) => in_gates(&mut netlist, bits, column),
            Some(fan_in) if bits.weight() > slots(fan_in) => {
                if columns.words() > hints::MAX_WORDS {
                    return None;
                }
                hard.push((*signal, column));
                continue;
            }
            _ => all_of(bits, column),
        };
        tests.insert(*signal, test);
    }
    if let Some(fan_in) = target.fan_in().filter(|_| !hard.is_empty()) {
        let choices = Choices::like(exact, &hard, &columns, fan_in)?.with_fewest_hints();
        for (&(signal, column), needed) in hard.iter().zip(choices.needed()) {
            let agrees = |index: usize| {
                let hint = &choices.hints[index];
                let wire = netlist.wire(spelled(hint, &columns), HINTS.named("hint"));
                wire.inverted_if(hint.truth >> hint.value(column) & 1 == 0)
            };
            tests.insert(
                signal,
                Expr::chain(Operator::And, needed.into_iter().map(agrees)),
            );
        }
    }
    for (signal, _) in flips {
        netlist.drive(*signal, tests.remove(signal)?, FLIPS.named("flip"));
    }
    Some(netlist)
}

/// A short expression that is the same as `hint` on every column.
fn spelled(hint: &Hint, columns: &Columns) -> Expr {
    let values = columns.all.iter().map(|&column| 1 << hint.value(column));
    let occurring = values.fold(0, |all, value: u64| all | value);
    let inputs = Vec::from_iter(hint.bits.iter().copied().map(Signal::Syndrome));
    formula([occurring & !hint.truth, occurring & hint.truth], &inputs)
}

/// High when `bits` of the syndrome are as in `column`.
fn all_of(bits: Syndrome, column: Syndrome) -> Expr {
    let literal = |bit| Expr::syndrome_bit(bit, column.has(bit));
    Expr::chain(Operator::And, bits.equations().map(literal))
}

/// [`all_of`] as the last gate of a tree, whose other gates are shared.
fn in_gates(netlist: &mut Netlist, bits: Syndrome, column: Syndrome) -> Expr {
    if bits.weight() <= 2 {
        return all_of(bits, column);
    }
    // Two bits from one half of the syndrome go together, since such pairs are fewer.
    let places = Vec::from_iter(bits.equations());
    let gaps =
        (places.len() / 2..=places.len().div_ceil(2)).map(|at| (places[at] - places[at - 1], at));
    let (_, middle) = gaps.max().unwrap_or_default();
    let half = |places: &[usize]| {
        let name = |name, &bit: &usize| {
            format!("{name}_{}{bit}", if column.has(bit) { "" } else { "not" })
        };
        let product = in_gates(
            netlist,
            places.iter().map(|&bit| Syndrome::of(bit)).sum(),
            column,
        );
        netlist.wire(
            product,
            PRODUCTS.named(places.iter().fold("all".to_owned(), name)),
        )
    };
    Expr::chain(
        Operator::And,
        [&places[..middle], &places[middle..]].map(half),
    )
}
