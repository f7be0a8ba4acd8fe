//! The decoder that tries every locator in the equation at once. It needs no division, so it is
//! shallow and plain; but each bit of the word takes a comparison of its own.

use std::collections::BTreeMap;

use super::forms;
use super::locators::{Locators, syndrome_bits};
use crate::logic::cells::Cells;
use crate::logic::netlist::{Expr, Operator, Signal, Step};

static CONSTANT: Step = Step {
    rank: 0,
    title: "From the top, the syndrome holds a parity bit, S3 and S1, which are elements of a finite field.\n\
        S1 is the sum of the wrong bits' locators, and S3 is the sum of their cubes.\n\
        D is S3 + S1^3. It is 0 if at most one bit is wrong, and never if three are.",
};
static FORMS: Step = Step {
    rank: 1,
    title: "XORs of the bits of S1 that each name marks. For a fixed x, they give S1 x^2 + S1^2 x.",
};
static TESTS: Step = Step {
    rank: 2,
    title: "The locator x of a wrong bit is a root of S1 x^2 + S1^2 x = D.",
};
static EXACT_FLAGS: Step = Step {
    rank: 3,
    title: "Flags: corrected if both roots are locators of the word, and the parity agrees.\n\
        One wrong bit gives odd parity, and 0 as the other root.",
};
static FAST_FLAGS: Step = Step {
    rank: 3,
    title: "Flags: exact for up to three flipped bits. Any other non-zero syndrome raises one of the two.",
};
static FLIPS: Step = Step {
    rank: 4,
    title: "Correction: a data bit is wrong if its locator is a root, and the word can be corrected.",
};

pub(super) fn add(cells: &mut Cells, locators: &Locators, fast_flags: bool) {
    let (field, is_odd) = (locators.field, locators.is_odd());
    let d: Vec<Expr> = (0..field.bits())
        .map(|bit| constant_term(cells, locators, bit))
        .collect();
    let is_tried = |&locator: &u64| match fast_flags {
        true => locator != 0 && locators.flips.iter().any(|&(_, it)| it == locator),
        false => locators.is_stored[locator as usize],
    };
    let roots = try_each(
        cells,
        locators,
        &d,
        field.elements().filter(is_tried).collect(),
    );

    let step = if fast_flags {
        &FAST_FLAGS
    } else {
        &EXACT_FLAGS
    };
    let s1 = syndrome_bits(locators.s1());
    let s1_is_zero = cells.has_value(&s1, 0, (step, "s1_is_zero"));
    let name = (step, "is_not_one_error");
    let mut is_not_one = cells.or(d, name);
    let mut fails = Vec::new();
    if !fast_flags {
        // Unless S1 is 0, there are two roots or none.
        let all = || roots.values().cloned().collect();
        let has_root = cells.joined(Operator::Or, all(), (step, "has_root"));
        let has_one_root = cells.joined(Operator::Xor, all(), (step, "has_one_root"));
        fails.push(!has_root);
        fails.push(cells.and([has_one_root, !s1_is_zero.clone()], name));
    } else if locators.has_address {
        let is_stored = cells.decide(&s1, &locators.is_stored, (step, "s1_is_stored"));
        is_not_one = cells.or([is_not_one, !is_stored], name);
    }
    let name = (step, "fails");
    fails.push(cells.and([is_odd.clone(), is_not_one.clone()], name));
    let fails = cells.joined(Operator::Or, fails, name);
    let name = (step, "is_clean");
    let is_clean = cells.has_value(&syndrome_bits(0..2 * field.bits() + 1), 0, name);
    let is_corrected = Expr::chain(Operator::And, [!is_clean, !fails.clone()]);
    cells.drive(Signal::Corrected, is_corrected, step);
    cells.drive(Signal::Uncorrectable, fails.clone(), step);

    // With S1 and D at 0, every x is a root.
    let name = (step, "has_two_roots");
    let spare = cells.flip_room().min(3) - 1;
    let has_two = cells.join_within(
        Operator::And,
        vec![!s1_is_zero.clone(), !fails],
        spare,
        name,
    );
    for &(flip, locator) in &locators.flips {
        let name = (&FLIPS, "flip_0");
        let conditions = match locator {
            0 => {
                let is_alone = cells.and([is_odd.clone(), s1_is_zero.clone()], name);
                let is_paired = cells.and([!is_odd.clone(), !s1_is_zero.clone()], name);
                let is_flipped = cells.or([is_alone, is_paired], name);
                vec![
                    is_flipped,
                    !is_not_one.clone(),
                    Expr::Signal(Signal::Corrected),
                ]
            }
            _ => vec![roots[&locator].clone(), has_two.clone()],
        };
        let expr = cells.join_within(Operator::And, conditions, cells.flip_room(), name);
        cells.drive(flip, expr, &FLIPS);
    }
}

/// One bit of D. A cube is quadratic in the bits, so a cell that reads two groups of them can hold
/// all the terms between those groups.
fn constant_term(cells: &mut Cells, locators: &Locators, bit: usize) -> Expr {
    let (field, name) = (locators.field, (&CONSTANT, &*format!("d{bit}")));
    let cube = |s1: u64| field.power(s1, 3) >> bit & 1 == 1;
    let (s1, group_bits) = (syndrome_bits(locators.s1()), cells.fan_in() / 2);
    let mut blocks: BTreeMap<(usize, usize), Vec<Expr>> = BTreeMap::new();
    for (high, low) in (0..field.bits()).flat_map(|high| (0..=high).map(move |low| (high, low))) {
        let term = match high == low {
            true => cube(1 << low).then(|| s1[low].clone()),
            false => (cube(1 << high | 1 << low) ^ cube(1 << high) ^ cube(1 << low))
                .then(|| Expr::chain(Operator::And, [s1[high].clone(), s1[low].clone()])),
        };
        let block = match (low / group_bits, high / group_bits) {
            (low, high) if low == high => (0, high.max(1)),
            groups => groups,
        };
        blocks.entry(block).or_default().extend(term);
    }
    let part = (&CONSTANT, &*format!("d{bit}_part"));
    let is_one_cell = field.bits() < cells.fan_in();
    let block = |terms: Vec<Expr>| match is_one_cell {
        true => Expr::chain(Operator::Xor, terms),
        false => cells.joined(Operator::Xor, terms, part),
    };
    let mut terms = vec![Expr::syndrome_bit(locators.s3().start + bit, true)];
    terms.extend(blocks.into_values().map(block));
    cells.joined(Operator::Xor, terms, name)
}

/// For each locator that is `tried`, whether it is a root.
fn try_each(
    cells: &mut Cells,
    locators: &Locators,
    d: &[Expr],
    tried: Vec<u64>,
) -> BTreeMap<u64, Expr> {
    let field = locators.field;
    let masks = |&x: &u64| field.masks(|s1| field.product(field.product(s1, x), s1 ^ x));
    let masks: Vec<Vec<u64>> = tried.iter().map(masks).collect();
    let s1 = syndrome_bits(locators.s1());
    let forms = forms::add(cells, (&FORMS, "s1_xor"), &s1, masks.concat());
    let test = |(locator, masks): (u64, Vec<u64>)| {
        let agrees = |(d, mask): (&Expr, u64)| {
            !Expr::chain(Operator::Xor, [d.clone(), forms[&mask].clone()])
        };
        let name = (&TESTS, &*format!("root_is_{locator}"));
        let bits = d.iter().zip(masks).map(agrees).collect();
        // A wide LUT finishes the comparison as it flips the bit.
        let is_root = match cells.target.fan_in() {
            Some(fan_in @ 5..) => cells.join_within(Operator::And, bits, fan_in - 3, name),
            _ => cells.joined(Operator::And, bits, name),
        };
        (locator, is_root)
    };
    tried.into_iter().zip(masks).map(test).collect()
}
