//! A decoder of three levels for short codes with fast flags.
//!
//! The usual decoder takes four: two for the syndrome, one to decode it, and one to flip the data.
//! Two short equations can skip their own last cell. Each sums its inputs in one LUT, but for a few
//! that both have, and a second LUT tells from these what value the pair has.

use std::ops::Range;

use super::correction::{self, Flip};
use super::flags::syndrome_test::flags_address;
use super::netlist::{Expr, Netlist, Operator, Purpose, Question, Signal};
use super::target::Target;
use super::xor::{self, Equations};
use crate::bits::syndrome::Syndrome;
use crate::codes::Code;

/// `None` unless just the stored bits have columns of odd weight, and the equations are few and short enough.
pub(super) fn plan(
    code: &Code,
    equations: &Equations,
    flips: &[Flip],
    target: Target,
) -> Option<Netlist> {
    let fan_in = target.fan_in().filter(|_| target.is_luts())?;
    // A LUT that flips a data bit has one input for that bit, and one for each pair or lone equation.
    let pair_count = code.check_bits().checked_sub(fan_in - 1)?;
    let is_odd_weight = code.corrects()
        && code
            .errors()
            .corrected_syndromes()
            .all(Syndrome::has_odd_weight)
        && flags_address(code, Syndrome::has_odd_weight);
    if !is_odd_weight || !(1..=fan_in / 2).contains(&pair_count) {
        return None;
    }
    let lone_count = code.check_bits() - 2 * pair_count;
    let mut netlist = Netlist::default();
    let pair = |low| Pair::add(&mut netlist, equations, low..low + 2, fan_in);
    let lows = (lone_count..code.check_bits()).step_by(2);
    let pairs: Vec<Pair> = lows.map(pair).collect::<Option<_>>()?;
    xor::build(&mut netlist, &lowest(equations, lone_count), target);
    for pair in &pairs {
        for (row, bit) in pair.rows.clone().zip(pair.syndrome_bits()) {
            netlist.drive(Signal::Syndrome(row), bit, Purpose::Term(Syndrome::of(row)));
        }
    }

    let recognize = |netlist: &mut Netlist, syndrome: Syndrome| {
        let paired = pairs.iter().rev().map(|pair| pair.shows(netlist, syndrome));
        let lone = |row| Expr::syndrome_bit(row, syndrome.has(row));
        Expr::chain(Operator::And, paired.chain((0..lone_count).rev().map(lone)))
    };
    correction::add_flips(&mut netlist, flips, recognize);

    // What two equations have in common cancels out of the syndrome's parity.
    let sums = pairs.iter().flat_map(|pair| pair.sums.clone());
    let paired_parity = netlist.wire(
        Expr::chain(Operator::Xor, sums),
        Purpose::Flag(Question::Odd),
    );
    let lone = (0..lone_count).map(|row| Expr::syndrome_bit(row, true));
    let is_odd = Expr::chain(Operator::Xor, [paired_parity].into_iter().chain(lone));
    let is_clean = recognize(&mut netlist, Syndrome::ZERO);
    let uncorrectable = Expr::chain(Operator::And, [!is_clean, !is_odd.clone()]);
    netlist.drive(Signal::Corrected, is_odd, Purpose::Flag(Question::Odd));
    netlist.drive(
        Signal::Uncorrectable,
        uncorrectable,
        Purpose::Flag(Question::Part),
    );
    Some(netlist)
}

/// The first `count` of `equations`.
fn lowest(equations: &Equations, count: usize) -> Equations {
    let inputs = equations.inputs.iter();
    let inputs = inputs.map(|&(input, rows)| (input, rows & Syndrome::all(count)));
    Equations {
        inputs: inputs.filter(|&(_, rows)| !rows.is_zero()).collect(),
        outputs: equations.outputs[..count].to_vec(),
        ..*equations
    }
}

/// Two neighbouring equations, as no more signals than one LUT reads.
struct Pair {
    rows: Range<usize>,
    /// For each equation, the sum of its inputs but `common`.
    sums: Vec<Expr>,
    common: Vec<Expr>,
}

impl Pair {
    /// `None` if a sum does not fit one LUT.
    fn add(
        netlist: &mut Netlist,
        equations: &Equations,
        rows: Range<usize>,
        fan_in: usize,
    ) -> Option<Self> {
        let inputs_of = |wanted: Syndrome| {
            let inputs = equations.inputs.iter();
            let inputs = inputs.filter(move |&&(_, rows)| rows & wanted == wanted);
            inputs.map(|&(input, _)| Expr::Signal(input))
        };
        let common: Vec<Expr> = inputs_of(rows.clone().map(Syndrome::of).sum())
            .take(fan_in - 2)
            .collect();
        let sum = |row: usize| {
            let own = inputs_of(Syndrome::of(row)).filter(|input| !common.contains(input));
            let sum = Expr::chain(Operator::Xor, own);
            let is_inverted = equations.inverted.has(row);
            (sum.inputs().len() <= fan_in).then(|| {
                netlist.wire(
                    sum.inverted_if(is_inverted),
                    Purpose::Term(Syndrome::of(row)),
                )
            })
        };
        let sums = rows.clone().map(sum).collect::<Option<_>>()?;
        Some(Self { rows, sums, common })
    }

    fn syndrome_bits(&self) -> impl Iterator<Item = Expr> {
        let with_common = |sum| [sum].into_iter().chain(&self.common).cloned();
        (self.sums.iter()).map(move |sum| Expr::chain(Operator::Xor, with_common(sum)))
    }

    /// A wire that is high when the pair has the value that it has in `syndrome`.
    fn shows(&self, netlist: &mut Netlist, syndrome: Syndrome) -> Expr {
        let bits = self.rows.clone().zip(self.syndrome_bits());
        let matches = bits.map(|(row, bit)| bit.inverted_if(!syndrome.has(row)));
        let value = syndrome.field(&self.rows);
        netlist.wire(
            Expr::chain(Operator::And, matches),
            Purpose::Value(self.rows.clone(), value),
        )
    }
}
