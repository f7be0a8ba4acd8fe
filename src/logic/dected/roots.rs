//! The decoder that computes both roots, and flips the bits that they name. Its flags are exact.

use std::collections::BTreeSet;

use super::locators::{Locators, syndrome_bits};
use super::solver::{Solution, Solver};
use crate::bits::word::low_mask;
use crate::logic::cells::Cells;
use crate::logic::netlist::{Expr, Operator, Signal, Step};
use crate::logic::target::Target;

const ROOT_NAMES: [&str; 2] = ["a", "b"];

static CASES: Step = Step {
    rank: 0,
    title: "From the top, the syndrome holds a parity bit, S3 and S1, which are elements of a finite field.\n\
        S1 is the sum of the wrong bits' locators, and S3 is the sum of their cubes.",
};
static VERDICT: Step = Step {
    rank: 5,
    title: "The word can be corrected if the roots exist, both are locators of its bits, and the parity\n\
        agrees. One wrong bit gives odd parity, and 0 as root a.",
};
static GROUPS: Step = Step {
    rank: 6,
    title: "The upper and the lower bits of each root, decoded once for all the bits of the word.",
};
static FLAGS: Step = Step {
    rank: 8,
    title: "Flags: corrected if the syndrome matches one or two wrong bits, else uncorrectable unless 0.",
};
static FLIPS: Step = Step {
    rank: 7,
    title: "Correction: a data bit is wrong if its locator is a root, and the word can be corrected.",
};

pub(super) fn add(cells: &mut Cells, locators: &Locators, solver: Solver) {
    let cases = Cases::add(cells, locators);
    let solution = solver.add(cells, locators);
    let is_corrected = is_corrected(cells, locators, &solution, &cases);

    let lower_bits = best_split(locators);
    let mut decoded = |locator: u64| {
        [0, 1].map(|root| {
            let (lower, upper) = solution.roots[root].split_at(lower_bits);
            let halves = [
                ("upper", upper, locator >> lower_bits),
                ("lower", lower, locator & low_mask(lower_bits)),
            ];
            let halves = halves.map(|(half, bits, value)| {
                let name = format!("{}_{half}_is_{value:01$b}", ROOT_NAMES[root], bits.len());
                cells.has_value(bits, value, (&GROUPS, &name))
            });
            Expr::chain(Operator::And, halves)
        })
    };
    let matches: Vec<[Expr; 2]> = locators.flips.iter().map(|&(_, it)| decoded(it)).collect();
    for (&(flip, locator), matches) in locators.flips.iter().zip(matches) {
        let name = (&FLIPS, &*format!("root_is_{locator}"));
        let mut is_wrong = cells.or(matches, name);
        if locator == 0 {
            is_wrong = cells.choose(&locators.is_odd(), cases.s1_is_zero.clone(), is_wrong, name);
        }
        if is_wrong.inputs().len() + is_corrected.inputs().len() > cells.flip_room() {
            is_wrong = cells.wire(is_wrong, name);
        }
        let expr = Expr::chain(Operator::And, [is_wrong, is_corrected.clone()]);
        cells.drive(flip, expr, &FLIPS);
    }
    cells.drive(Signal::Corrected, is_corrected.clone(), &FLAGS);
    let uncorrectable = cells.and([cases.has_error, !is_corrected], (&FLAGS, "fails"));
    cells.drive(Signal::Uncorrectable, uncorrectable, &FLAGS);
}

/// What the syndrome shows before any root is known.
struct Cases {
    has_error: Expr,
    s1_is_zero: Expr,
    /// Just the bit with locator 0 is wrong.
    is_only_0: Expr,
    may_be_one: Expr,
    may_be_two: Expr,
}

impl Cases {
    fn add(cells: &mut Cells, locators: &Locators) -> Self {
        let [s1_is_zero, s3_is_zero] =
            [("s1_is_zero", locators.s1()), ("s3_is_zero", locators.s3())]
                .map(|(name, bits)| cells.has_value(&syndrome_bits(bits), 0, (&CASES, name)));
        let mut all = |name, operands: &[&Expr]| {
            let operands = operands.iter().copied().cloned().collect();
            cells.joined(Operator::And, operands, (&CASES, name))
        };
        let (is_odd, is_even) = (locators.is_odd(), !locators.is_odd());
        let has_s1 = !s1_is_zero.clone();
        Self {
            has_error: !all("is_clean", &[&s1_is_zero, &s3_is_zero, &is_even]),
            is_only_0: all("only_0_is_wrong", &[&s1_is_zero, &s3_is_zero, &is_odd]),
            may_be_one: all("may_be_one", &[&has_s1, &is_odd]),
            may_be_two: all("may_be_two", &[&has_s1, &is_even]),
            s1_is_zero,
        }
    }
}

/// It reads as many signals as a flip has inputs to spare.
fn is_corrected(
    cells: &mut Cells,
    locators: &Locators,
    solution: &Solution,
    cases: &Cases,
) -> Expr {
    let (step, has_roots) = (
        solution.early_step.unwrap_or(&VERDICT),
        !solution.trace.clone(),
    );
    let mut is_one: Vec<Expr> = solution.nonzero.iter().map(|bit| !bit.clone()).collect();
    is_one.extend([has_roots.clone(), cases.may_be_one.clone()]);
    let is_one = cells.join_within(Operator::And, is_one, 2, (step, "is_one_error"));
    let name = (step, "is_two_or_only_0");
    let is_two = cells.and([has_roots, cases.may_be_two.clone()], name);
    let is_other = cells.joined(Operator::Or, vec![is_two, cases.is_only_0.clone()], name);
    let name = (step, "is_solved");
    let is_solved = cells.or([is_one, is_other], name);
    let mut conditions = match solution.early_step {
        Some(_) => vec![cells.wire(is_solved, name)],
        None => vec![is_solved],
    };
    for (root, name) in solution.roots.iter().zip(ROOT_NAMES) {
        let name = (&VERDICT, &*format!("{name}_is_stored"));
        conditions.push(cells.decide(root, &locators.is_stored, name));
    }
    let spare = if cells.target == Target::Lut4 { 2 } else { 1 };
    cells.join_within(Operator::And, conditions, spare, (&VERDICT, "can_correct"))
}

/// How many bits of a root to decode as its lower group, for the fewest wires.
fn best_split(locators: &Locators) -> usize {
    let values = |part: &dyn Fn(u64) -> u64| {
        let parts = locators.flips.iter().map(|&(_, locator)| part(locator));
        parts.collect::<BTreeSet<u64>>().len()
    };
    let wires = |&lower: &usize| values(&|it| it >> lower) + values(&|it| it & low_mask(lower));
    let bits = locators.field.bits();
    [bits / 2, bits.div_ceil(2)]
        .into_iter()
        .min_by_key(wires)
        .expect("there are two")
}
