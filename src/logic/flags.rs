//! The flags. `corrected` says that the syndrome is a column of the matrix, and `uncorrectable`
//! that it is anything else but zero. Several plans are built, and the cheapest is kept.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::correction::{equal_parts, has_value};
use super::netlist::{Expr, Netlist, Operator, Purpose, Question, Signal};
use super::scattered;
use crate::bits::syndrome::Syndrome;
use crate::bits::word::low_mask;
use crate::codes::Code;
use crate::codes::error_model::Status;

/// The widest run of syndrome bits that fast flags may test in place of the whole syndrome.
const MAX_WINDOW_BITS: usize = 6;
/// For longer codes only the likeliest plans are tried, to save time.
const MAX_SEARCHED_CODE_BITS: usize = 1100;

/// A test for `corrected`: both of its parts must hold.
#[derive(Debug, Clone)]
struct Test {
    /// Syndrome bits that must have odd parity; none if zero.
    parity: Syndrome,
    /// Syndrome bits that must have one of the values; none if empty.
    bits: Range<usize>,
    values: Vec<u64>,
}

#[derive(Debug, Clone)]
pub(super) struct Flags {
    fan_in: usize,
    /// `None` if the code only detects.
    test: Option<Test>,
    /// How many bits each level of the test for a value decides on.
    stride: usize,
    /// How many wires of `corrected` the other flag reads. More than one saves it a level.
    tapped_wires: usize,
    /// The groups of syndrome bits that `uncorrectable` tests for zero.
    /// Empty if no syndrome is uncorrectable.
    zero_groups: Vec<Range<usize>>,
    is_exact: bool,
}

impl Flags {
    pub fn candidates(code: &Code, fan_in: usize, fast_flags: bool) -> Vec<Self> {
        let all = 0..code.check_bits();
        let base = Self {
            fan_in,
            test: None,
            stride: 1,
            tapped_wires: 1,
            zero_groups: vec![all],
            is_exact: true,
        };
        if !code.corrects() {
            return vec![base];
        }
        let shortcuts = if fast_flags {
            fast_tests(code)
        } else {
            Vec::new()
        };
        let is_exact = shortcuts.is_empty();
        let tests = if is_exact {
            exact_tests(code)
        } else {
            shortcuts
        };
        let is_small = code.code_bits() <= MAX_SEARCHED_CODE_BITS;
        let is_perfect = code.errors().corrected().len() as u64 == low_mask(code.check_bits());
        let zero_groups = if is_perfect {
            Vec::new()
        } else {
            base.zero_groups.clone()
        };
        let mut plans = Vec::new();
        for test in tests {
            let most_stride = if test.bits.len() <= fan_in {
                1
            } else if is_small {
                fan_in
            } else {
                fan_in / 2
            };
            for stride in 1..=most_stride {
                plans.push(Self {
                    test: Some(test.clone()),
                    stride,
                    zero_groups: zero_groups.clone(),
                    is_exact,
                    ..base.clone()
                });
            }
        }
        plans
    }

    /// The best variant of `candidates` beside a correction that decodes `groups`, and its cost.
    pub fn best(
        candidates: &[Self],
        netlist: &mut Netlist,
        groups: &[Range<usize>],
    ) -> (usize, Self) {
        // Such a plan is long to build, and its variants differ by a cell or two.
        if let Some(plan) = candidates.iter().find(|plan| plan.is_scattered()) {
            return (0, plan.clone());
        }
        let data_depth = netlist.depth();
        let mut best_of = |plans: Vec<Self>| {
            let priced = plans.into_iter().map(|plan| {
                (
                    netlist.trial(|netlist| plan.cost(netlist, data_depth)),
                    plan,
                )
            });
            priced
                .min_by_key(|&(cost, _)| cost)
                .expect("there is always a candidate")
        };
        let (_, plan) = best_of(candidates.to_vec());
        best_of(plan.variants(groups))
    }

    fn variants(&self, groups: &[Range<usize>]) -> Vec<Self> {
        let [all] = &self.zero_groups[..] else {
            return vec![self.clone()];
        };
        let in_cells =
            |bits: Range<usize>| equal_parts(bits.clone(), bits.len().div_ceil(self.fan_in));
        let mut groupings = vec![groups.to_vec(), in_cells(all.clone())];
        // If the syndrome with only the top bit set is corrected, the zero test can skip that bit.
        if all.len() > 1
            && self
                .test
                .as_ref()
                .is_some_and(|test| test.holds(Syndrome::of(all.end - 1)))
        {
            groupings.push(in_cells(0..all.end - 1));
        }
        let with_taps = |zero_groups: Vec<Range<usize>>| {
            (1..self.fan_in).map(move |tapped_wires| Self {
                tapped_wires,
                zero_groups: zero_groups.clone(),
                ..self.clone()
            })
        };
        groupings.into_iter().flat_map(with_taps).collect()
    }

    fn is_scattered(&self) -> bool {
        let is_scattered =
            |test: &Test| test.parity.is_zero() && scattered::suits(test.bits.len(), &test.values);
        self.test.as_ref().is_some_and(is_scattered)
    }

    /// Cells, and a charge for each level by which the flags come later than the data. The charge
    /// is higher for fast flags, since their users care most about speed.
    fn cost(&self, netlist: &mut Netlist, data_depth: usize) -> usize {
        self.add(netlist);
        let cells = netlist
            .cells()
            .iter()
            .filter(|cell| !cell.expr.is_free())
            .count();
        cells + (netlist.depth() - data_depth) * if self.is_exact { 2 } else { 8 }
    }

    pub fn add(&self, netlist: &mut Netlist) {
        let mut packer = Packer {
            netlist,
            fan_in: self.fan_in,
            question: Question::Part,
        };
        let test = self.test.as_ref().map_or(Expr::Constant(false), |test| {
            if self.is_scattered() {
                return scattered::one_of(packer.netlist, test.bits.end, &test.values, self.fan_in);
            }
            let has_value = packer.one_of(
                test.bits.clone(),
                &test.values,
                self.stride,
                (test.bits.end, 0),
            );
            Expr::chain(Operator::And, [parity(test.parity), has_value])
        });
        let (corrected, is_corrected) = match self.tapped_wires {
            _ if self.test.is_none() => (test.clone(), test),
            1 => (
                packer.fit(test, self.fan_in),
                Expr::Signal(Signal::Corrected),
            ),
            wires => {
                let tapped = packer.fit(test, wires);
                (tapped.clone(), tapped)
            }
        };
        packer.explain_whole_match(&corrected);
        packer.question = Question::Zero;
        packer
            .netlist
            .drive(Signal::Corrected, corrected, Purpose::Flag(Question::Part));

        let uncorrectable = if self.zero_groups.is_empty() {
            Expr::Constant(false)
        } else {
            let zeros = self
                .zero_groups
                .iter()
                .rev()
                .map(|bits| packer.is_zero(bits.clone()));
            let is_clean = Expr::chain(Operator::And, zeros.collect::<Vec<_>>());
            let room = self.fan_in - is_corrected.inputs().len();
            Expr::chain(Operator::And, [!packer.fit(is_clean, room), !is_corrected])
        };
        netlist.drive(
            Signal::Uncorrectable,
            uncorrectable,
            Purpose::Flag(Question::Part),
        );
    }
}

/// The flags as a textbook would write them.
pub(super) fn add_plain(netlist: &mut Netlist, code: &Code, fast_flags: bool) {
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

impl Test {
    fn new(code: &Code, parity: Syndrome, bits: Range<usize>) -> Self {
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

    fn holds(&self, syndrome: Syndrome) -> bool {
        (self.parity.is_zero() || (syndrome & self.parity).has_odd_weight())
            && self.values.contains(&syndrome.field(&self.bits))
    }
}

fn parity(bits: Syndrome) -> Expr {
    match bits {
        Syndrome::ZERO => Expr::Constant(true),
        _ => Expr::chain(
            Operator::Xor,
            bits.equations().map(|bit| Expr::syndrome_bit(bit, true)),
        ),
    }
}

/// The syndrome bits whose parity is odd for every single error, if there are such.
fn odd_parity_bits(code: &Code) -> Option<Syndrome> {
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
fn exact_tests(code: &Code) -> Vec<Test> {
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
fn fast_tests(code: &Code) -> Vec<Test> {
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
pub(super) fn flags_address(code: &Code, is_corrected: impl Fn(Syndrome) -> bool) -> bool {
    let is_right = |&column: &Syndrome| {
        is_corrected(column) == (code.errors().status(column) == Status::Corrected)
    };
    code.matrix().address_columns.iter().all(is_right)
}

/// Packs expressions into cells.
struct Packer<'a> {
    netlist: &'a mut Netlist,
    fan_in: usize,
    /// What the cells that it adds now are asking.
    question: Question,
}

impl Packer<'_> {
    fn is_zero(&mut self, bits: Range<usize>) -> Expr {
        has_value(self.netlist, bits, 0, self.fan_in)
    }

    fn wire(&mut self, expr: Expr) -> Expr {
        let purpose = match &expr {
            Expr::OneOf(bits, values) if values.len() == 1 => {
                Purpose::Value(bits.clone(), values[0])
            }
            Expr::Chain(Operator::Xor, _) => Purpose::Flag(Question::Odd),
            _ => Purpose::Flag(self.question.clone()),
        };
        self.netlist.wire(expr, purpose)
    }

    /// High when `bits` have one of `values`. The top `stride` bits select what the rest must be.
    /// `above` is the end and the value of the bits that have selected so far.
    fn one_of(
        &mut self,
        bits: Range<usize>,
        values: &[u64],
        stride: usize,
        above: (usize, u64),
    ) -> Expr {
        if values.len() as u128 == 1 << bits.len() {
            return Expr::Constant(true);
        }
        match bits.len() {
            1 => return Expr::syndrome_bit(bits.start, values[0] == 1),
            size if size <= self.fan_in => return Expr::OneOf(bits, values.to_vec()),
            _ => {}
        }
        let middle = bits.end - stride;
        let (low, high) = (bits.start..middle, middle..bits.end);
        let mut lows_by_high: BTreeMap<u64, Vec<u64>> = BTreeMap::new();
        values.iter().for_each(|value| {
            lows_by_high
                .entry(value >> low.len())
                .or_default()
                .push(value & low_mask(low.len()))
        });
        let mut highs_by_lows: BTreeMap<Vec<u64>, Vec<u64>> = BTreeMap::new();
        lows_by_high
            .into_iter()
            .for_each(|(high, lows)| highs_by_lows.entry(lows).or_default().push(high));
        let mut products = Vec::new();
        for (lows, highs) in highs_by_lows {
            let mut selector = self.one_of(high.clone(), &highs, stride, above);
            // A short selector stays in the cell that it steers, as in a multiplexer.
            if stride + (1 << stride) > self.fan_in {
                selector = self.wire(selector);
                self.netlist.explain(&selector, Question::Case);
            }
            let (end, value) = (above.0, above.1 << stride | highs[0]);
            let rest = self.one_of(low.clone(), &lows, stride, (end, value));
            let rest = self.fit(rest, 1);
            self.netlist
                .explain(&rest, Question::Fits(Some((middle..end, value))));
            products.push(Expr::chain(Operator::And, [selector, rest]));
        }
        Expr::chain(Operator::Or, products)
    }

    /// Names the wire that holds the whole match. If `corrected` is an AND, that is its only factor
    /// that is neither an AND nor a parity.
    fn explain_whole_match(&mut self, corrected: &Expr) {
        let Expr::Chain(Operator::And, factors) = corrected else {
            return;
        };
        for factor in factors {
            if let Expr::Signal(wire) = factor
                && let Some(cell) = self.netlist.driver(*wire)
                && !matches!(cell.expr, Expr::Chain(Operator::And, _))
            {
                self.netlist.explain(factor, Question::Fits(None));
            }
        }
    }

    /// Moves parts of `expr` into cells of their own until it reads at most `room` signals.
    fn fit(&mut self, expr: Expr, room: usize) -> Expr {
        if expr.inputs().len() <= room {
            return expr;
        }
        let (operator, operands) = match expr {
            Expr::Not(operand) => return !self.fit(*operand, room),
            Expr::Chain(operator, operands) => (operator, operands),
            other => return self.wire(other),
        };
        let mut operands: Vec<Expr> = operands
            .into_iter()
            .map(|operand| self.fit(operand, self.fan_in))
            .collect();
        let width = |operands: &[Expr]| Expr::Chain(operator, operands.to_vec()).inputs().len();
        while width(&operands) > room {
            // The earliest operands go first, and a lone wire gains nothing from a cell.
            operands.sort_by_key(|operand| (self.netlist.arrival(operand), operand.is_free()));
            let mut packed = Vec::new();
            let mut rest = Vec::new();
            for operand in operands {
                packed.push(operand);
                if width(&packed) > self.fan_in {
                    rest.extend(packed.pop());
                }
            }
            if packed.len() == 1 && packed[0].is_free() {
                std::mem::swap(&mut packed[0], &mut rest[0]);
            }
            rest.push(self.wire(Expr::chain(operator, packed)));
            operands = rest;
        }
        Expr::chain(operator, operands)
    }
}
