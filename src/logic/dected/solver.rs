//! Solving for the two roots. With x = S1 y, the equation is y^2 + y = w, where w = 1 + S3 / S1^3.
//! Its left side is linear, so y is a linear function of w; and it has roots if w's trace is 0.

use std::collections::BTreeSet;

use super::locators::{Locators, syndrome_bits};
use super::{forms, table};
use crate::bits::field::Field;
use crate::bits::linear::Span;
use crate::logic::cells::{Cells, Label};
use crate::logic::netlist::{Expr, Operator, Step};
use crate::logic::target::Target;

/// More ways to extend y to a w without roots would save hardly a cell.
const MAX_EXTENSIONS: usize = 16;

static INVERSE: Step = Step {
    rank: 1,
    title: "A table gives 1 / S1^3, in a basis that suits the multiplier.",
};
static FORMS: Step = Step {
    rank: 2,
    title: "XORs of the bits that each name marks. They are S1 and S3 times constants.",
};
static QUOTIENT: Step = Step {
    rank: 3,
    title: "A root y of y^2 + y = 1 + S3 / S1^3, with bit 0 low. There is none if the trace is high.",
};
static PRODUCT: Step = Step {
    rank: 4,
    title: "The locators of two wrong bits: root a is S1 * y, and root b is a + S1.",
};
static GAINS: Step = Step {
    rank: 1,
    title: "Given S1, each bit of a root is an XOR of some bits of S3. Tables of S1 say which.",
};
static SUMS: Step = Step {
    rank: 4,
    title: "The locators of two wrong bits: the roots a and b of S1 x^2 + S1^2 x = S3 + S1^3.\n\
        There are none if the trace is high.",
};

#[derive(Debug, Clone, Copy)]
pub(super) enum Solver {
    /// One table and two multipliers.
    Multipliers,
    /// The same, but the first multiplier reads both halves of the table, and chooses afterwards.
    HalvedTable,
    /// A table for each bit of S3 in each bit of a root. It is shallower, but grows faster.
    Tables,
}

/// Both roots are 0 if S1 is.
pub(super) struct Solution {
    /// From the lowest bit up. If a root is 0, it is the first.
    pub roots: [Vec<Expr>; 2],
    pub trace: Expr,
    /// Given that S1 is not 0 and the trace is low, these are all low just if a root is 0.
    pub nonzero: Vec<Expr>,
    /// The step of the roots, if `nonzero` is ready in time to be tested there.
    pub early_step: Option<&'static Step>,
}

impl Solver {
    pub fn candidates(field: Field, target: Target) -> impl Iterator<Item = Self> {
        let lut_inputs = target.fan_in().filter(|_| target.is_luts()).unwrap_or(0);
        let halved = (field.bits() == lut_inputs + 1).then_some(Self::HalvedTable);
        let tables = (field.bits() <= lut_inputs).then_some(Self::Tables);
        [Self::Multipliers].into_iter().chain(halved).chain(tables)
    }

    pub fn add(self, cells: &mut Cells, locators: &Locators) -> Solution {
        match self {
            Self::Multipliers => by_multipliers(cells, locators, false),
            Self::HalvedTable => by_multipliers(cells, locators, true),
            Self::Tables => by_tables(cells, locators),
        }
    }
}

/// The linear function from w to y. Bit 0 of y can always be low, so it gives the trace there.
struct Quadratic {
    field: Field,
    /// By w.
    solutions: Vec<u64>,
}

impl Quadratic {
    /// They differ only in the y that they give for a w without roots.
    fn extensions(field: Field) -> impl Iterator<Item = Self> {
        let images = (1..field.bits()).map(move |bit| field.power(1 << bit, 2) ^ 1 << bit);
        field.elements().filter_map(move |rootless| {
            let span = Span::of([rootless].into_iter().chain(images.clone()));
            let solutions = field.elements().map(|w| span.express(w));
            let solutions = solutions.collect::<Option<_>>()?;
            Some(Self { field, solutions })
        })
    }

    fn solve(&self, w: u64) -> u64 {
        self.solutions[w as usize]
    }

    /// The masks over S3 that give y for w = S3 * `factor`.
    fn masks(&self, factor: u64) -> Vec<u64> {
        self.field
            .masks(|s3| self.solve(self.field.product(s3, factor)))
    }

    /// A basis for 1 / S1^3 whose elements share many masks, after the number of those masks.
    fn thrifty_basis(&self) -> (usize, Vec<u64>) {
        let masks: Vec<Vec<u64>> = self.field.elements().map(|it| self.masks(it)).collect();
        let mut known: BTreeSet<u64> = (0..self.field.bits()).map(|bit| 1 << bit).collect();
        let mut basis = Vec::new();
        loop {
            let span = Span::of(basis.iter().copied());
            let independent = (self.field.elements()).filter(|&it| span.express(it).is_none());
            let new_masks = |&element: &u64| {
                let masks = masks[element as usize].iter();
                masks.filter(|mask| !known.contains(mask)).count()
            };
            let Some(element) = independent.min_by_key(new_masks) else {
                return (known.len(), basis);
            };
            known.extend(&masks[element as usize]);
            basis.push(element);
        }
    }
}

fn inverse_cube(field: Field, element: u64) -> u64 {
    field.inverse(field.power(element, 3))
}

fn by_multipliers(cells: &mut Cells, locators: &Locators, is_halved: bool) -> Solution {
    let (field, bits) = (locators.field, locators.field.bits());
    let extensions = Quadratic::extensions(field).take(MAX_EXTENSIONS);
    let ((_, basis), quadratic) = extensions
        .map(|quadratic| (quadratic.thrifty_basis(), quadratic))
        .min_by_key(|((masks, _), _)| *masks)
        .expect("half of all elements have no root");

    let span = Span::of(basis.iter().copied());
    let entry = |s1| {
        span.express(inverse_cube(field, s1))
            .expect("it is a basis")
    };
    let entries: Vec<u64> = field.elements().map(entry).collect();
    // Where the top bit of S1 is high, `changes` are added to the first bits of `inverse`.
    let (mut inverse, mut changes) = (Vec::new(), Vec::new());
    for bit in 0..bits {
        let name = (&INVERSE, &*format!("inverse{bit}"));
        let mut truth: Vec<bool> = entries.iter().map(|entry| entry >> bit & 1 == 1).collect();
        if is_halved && bit + 1 < bits {
            let upper = truth.split_off(truth.len() / 2);
            let change = upper.iter().zip(&truth).map(|(high, low)| high != low);
            let name = (&INVERSE, &*format!("inverse{bit}_change"));
            let change = table::look_up(cells, name, change.collect());
            changes.push(cells.wire(change, name));
        }
        let entry = table::look_up(cells, name, truth);
        // The last bit's product has room to make its own choice.
        let is_merged = is_halved && bit + 1 == bits;
        inverse.push(if is_merged {
            entry
        } else {
            cells.wire(entry, name)
        });
    }

    // For each bit of one factor, the masks over the other that it adds to each bit of the product.
    let s3_masks: Vec<Vec<u64>> = basis.iter().map(|&it| quadratic.masks(it)).collect();
    let shifted = |bit: usize| field.masks(|s1| field.product(s1, 1 << bit));
    let s1_masks: Vec<Vec<u64>> = (1..bits).map(shifted).collect();
    let (s1, s3) = (syndrome_bits(locators.s1()), syndrome_bits(locators.s3()));
    let s3_forms = forms::add(cells, (&FORMS, "s3_xor"), &s3, s3_masks.concat());
    let s1_forms = forms::add(cells, (&FORMS, "s1_xor"), &s1, s1_masks.concat());
    let product =
        |left: &Expr, right: &Expr| Expr::chain(Operator::And, [left, right].map(Expr::clone));

    let mut y = Vec::new();
    for bit in 0..bits {
        let name = if bit == 0 {
            "trace"
        } else {
            &format!("y{bit}")
        };
        let times_s3 = |factors: &[Expr]| -> Vec<Expr> {
            let term = |(factor, masks): (_, &Vec<u64>)| product(factor, &s3_forms[&masks[bit]]);
            factors.iter().zip(&s3_masks).map(term).collect()
        };
        let mut terms = times_s3(&inverse);
        let change = (&QUOTIENT, &*format!("{name}_change"));
        let change = cells.join_within(Operator::Xor, times_s3(&changes), 2, change);
        terms.push(cells.and([s1[bits - 1].clone(), change], (&QUOTIENT, name)));
        let sum = cells.join(Operator::Xor, terms, (&QUOTIENT, name));
        let sum = sum.inverted_if(quadratic.solve(1) >> bit & 1 == 1);
        y.push(cells.wire(sum, (&QUOTIENT, name)));
    }
    let trace = y.remove(0);
    let terms = |bit: usize| {
        let factors = y.iter().zip(&s1_masks);
        (factors.map(|(factor, masks)| product(factor, &s1_forms[&masks[bit]]))).collect()
    };
    Solution {
        roots: both_roots(cells, &PRODUCT, (0..bits).map(terms).collect()),
        trace,
        nonzero: y,
        early_step: Some(&PRODUCT),
    }
}

fn by_tables(cells: &mut Cells, locators: &Locators) -> Solution {
    let (field, bits) = (locators.field, locators.field.bits());
    let quadratic = Quadratic::extensions(field).next();
    let quadratic = quadratic.expect("half of all elements have no root");
    // The first root, with the trace as one more bit above it.
    let result = |s1: u64, s3: u64| {
        let y = quadratic.solve(1 ^ field.product(s3, inverse_cube(field, s1)));
        (y & 1) << bits | field.product(s1, y & !1)
    };
    let s3 = syndrome_bits(locators.s3());
    let mut sums = Vec::new();
    for bit in 0..=bits {
        let stem = if bit == bits {
            "trace"
        } else {
            &format!("a{bit}")
        };
        let mut table = |name: Label, entry: &dyn Fn(u64) -> u64| {
            let truth = field.elements().map(|s1| entry(s1) >> bit & 1 == 1);
            let entry = table::look_up(cells, name, truth.collect());
            // A table with an input to spare shares its LUT with the bit of S3.
            match bits < cells.fan_in() {
                true => entry,
                false => cells.wire(entry, name),
            }
        };
        let offset = table((&GAINS, &*format!("{stem}_offset")), &|s1| result(s1, 0));
        let gain = |input: usize| {
            let name = (&GAINS, &*format!("{stem}_has_s3_{input}"));
            table(name, &|s1| result(s1, 1 << input) ^ result(s1, 0))
        };
        let gains: Vec<Expr> = (0..bits).map(gain).collect();
        let term = |(gain, input): (Expr, &Expr)| cells.and([gain, input.clone()], (&SUMS, stem));
        sums.push(
            gains
                .into_iter()
                .zip(&s3)
                .map(term)
                .chain([offset])
                .collect::<Vec<_>>(),
        );
    }
    let trace = cells.joined(Operator::Xor, sums.remove(bits), (&SUMS, "trace"));
    let roots = both_roots(cells, &SUMS, sums);
    Solution {
        nonzero: roots[0].clone(),
        early_step: None,
        roots,
        trace,
    }
}

/// The root whose bits are the XORs of `sums`, and that root plus S1.
fn both_roots(cells: &mut Cells, step: &'static Step, sums: Vec<Vec<Expr>>) -> [Vec<Expr>; 2] {
    let mut roots = [Vec::new(), Vec::new()];
    for (bit, terms) in sums.into_iter().enumerate() {
        let (a, b) = (&format!("a{bit}"), &format!("b{bit}"));
        // With an input to spare for S1, the second root need not wait for the first.
        let sum = cells.join_within(Operator::Xor, terms, cells.flip_room(), (step, a));
        let first = cells.wire(sum.clone(), (step, a));
        let sum = if cells.target.is_luts() {
            sum
        } else {
            first.clone()
        };
        let second = vec![sum, Expr::syndrome_bit(bit, true)];
        roots[1].push(cells.joined(Operator::Xor, second, (step, b)));
        roots[0].push(first);
    }
    roots
}
