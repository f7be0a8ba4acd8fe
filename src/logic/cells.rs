//! Cutting expressions into the cells of a target, for planners that name their own steps.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::correction::{equal_parts, slots};
use super::netlist::{Expr, Netlist, Operator, Signal, Step};
use super::target::Target;
use crate::bits::random::Random;
use crate::bits::word::low_mask;

/// A cell takes its operands from this many of the earliest.
const NEAR_OPERANDS: usize = 48;
/// How many levels an operand may wait for a later one to share its cell. Each is tried.
const WAITS: [usize; 4] = [0, 1, 1, 8];
/// A plan may spend this many cells to save a level.
const CELLS_PER_LEVEL: usize = 8;

/// The step that a wire belongs to, and its name.
pub(super) type Label<'a> = (&'static Step, &'a str);

pub(super) struct Cells<'a> {
    pub netlist: &'a mut Netlist,
    pub target: Target,
    /// Whether each expression is cut for the fewest levels, or else for the fewest cells.
    pub is_hurried: bool,
}

struct Operand {
    expr: Expr,
    inputs: Vec<Signal>,
    level: usize,
}

impl<'a> Cells<'a> {
    pub fn new(netlist: &'a mut Netlist, target: Target) -> Self {
        Self {
            netlist,
            target,
            is_hurried: true,
        }
    }

    pub fn fan_in(&self) -> usize {
        self.target.fan_in().unwrap_or(usize::MAX)
    }

    /// How many signals a flip may read.
    pub fn flip_room(&self) -> usize {
        slots(self.fan_in())
    }

    fn trial<T>(&mut self, build: impl FnOnce(&mut Cells) -> T) -> T {
        let (target, is_hurried) = (self.target, self.is_hurried);
        self.netlist.trial(|netlist| {
            build(&mut Cells {
                netlist,
                target,
                is_hurried,
            })
        })
    }

    /// Builds the one of `plans` that gives the best netlist.
    pub fn build_best<P>(&mut self, plans: &[P], build: impl Fn(&mut Cells, &P)) {
        let cost = |cells: &mut Cells, plan| {
            build(cells, plan);
            cells.netlist.size() + CELLS_PER_LEVEL * cells.netlist.depth()
        };
        // One plan alone is not priced.
        let best = match plans {
            [only] => Some(only),
            _ => (plans.iter()).min_by_key(|plan| self.trial(|cells| cost(cells, plan))),
        };
        build(self, best.expect("there is always a plan"));
    }

    /// One wire that carries `expr`.
    pub fn wire(&mut self, expr: Expr, (step, name): Label) -> Expr {
        let expr = self.fit(expr, self.fan_in(), (step, name));
        self.netlist.wire(expr, step.named(name))
    }

    pub fn drive(&mut self, output: Signal, expr: Expr, step: &'static Step) {
        self.netlist.drive(output, expr, step.named(""));
    }

    /// Moves parts of `expr` into cells of their own until it reads at most `room` signals.
    pub fn fit(&mut self, expr: Expr, room: usize, label: Label) -> Expr {
        if expr.inputs().len() <= room {
            return expr;
        }
        let part = format!("{}_part", label.1.trim_end_matches("_part"));
        let part = (label.0, part.as_str());
        match expr {
            _ if room == 1 => self.wire(expr, label),
            Expr::Not(operand) => !self.fit(*operand, room, label),
            Expr::Chain(operator, operands) => {
                let fit = |operand| self.fit(operand, self.fan_in(), part);
                let operands: Vec<Expr> = operands.into_iter().map(fit).collect();
                let pack = |cells: &mut Cells, attempt| {
                    cells.pack(operator, &operands, room, part, attempt)
                };
                let cost = |cells: &mut Cells, attempt| {
                    let packed = pack(cells, attempt);
                    let level = cells.netlist.arrival(&packed);
                    let count = cells.netlist.cells().len();
                    let first = if cells.is_hurried { level } else { count };
                    (first, count, level, packed.inputs().len())
                };
                let attempts = 0..WAITS.len();
                let best = attempts.min_by_key(|&it| self.trial(|cells| cost(cells, it)));
                pack(self, best.unwrap_or(0))
            }
            other => self.netlist.wire(other, part.0.named(part.1)),
        }
    }

    fn operand(&self, expr: Expr) -> Operand {
        Operand {
            inputs: expr.inputs(),
            level: self.netlist.arrival(&expr),
            expr,
        }
    }

    /// Fills one cell after another, each from the earliest operand and those that overlap it most.
    fn pack(
        &mut self,
        operator: Operator,
        operands: &[Expr],
        room: usize,
        (step, name): Label,
        attempt: usize,
    ) -> Expr {
        let mut left: Vec<Operand> = operands.iter().map(|it| self.operand(it.clone())).collect();
        if attempt > 1 {
            let mut random = Random::new(attempt as u64);
            (1..left.len()).for_each(|index| left.swap(index, random.below(index + 1)));
        }
        let order = |operand: &Operand| (operand.level, Reverse(operand.inputs.len()));
        left.sort_by_key(order);
        let is_too_wide = |left: &[Operand]| {
            let mut read = BTreeSet::new();
            let mut inputs = left.iter().flat_map(|operand| &operand.inputs);
            inputs.any(|input| read.insert(input) && read.len() > room)
        };
        while is_too_wide(&left) {
            let first = left.remove(0);
            let (mut packed, mut read) = (vec![first.expr], first.inputs);
            loop {
                let near = left.iter().take(NEAR_OPERANDS);
                let near = near.take_while(|it| it.level <= first.level + WAITS[attempt]);
                let gain = |(index, operand): (usize, &Operand)| {
                    let width = operand.inputs.len();
                    let common = operand.inputs.iter().filter(|it| read.contains(it)).count();
                    let fits = read.len() + width - common <= self.fan_in();
                    fits.then_some((common, width, Reverse(index)))
                };
                let Some((.., Reverse(index))) = near.enumerate().filter_map(gain).max() else {
                    break;
                };
                let Operand { expr, inputs, .. } = left.remove(index);
                packed.push(expr);
                read.extend(inputs);
                read.sort_unstable();
                read.dedup();
            }
            let wire = (self.netlist).wire(Expr::chain(operator, packed), step.named(name));
            let mut result = self.operand(wire);
            // A signal that found no company tries again with the next level.
            result.level = result.level.max(first.level + 1);
            let place = left.partition_point(|other| order(other) <= order(&result));
            left.insert(place, result);
        }
        Expr::chain(operator, left.into_iter().map(|operand| operand.expr))
    }

    /// Reads at most `room` signals, and is high when `bits`, lowest first, have `value`. Its wires
    /// are shared with other values, and are named such as `NAME3_0_is_0110`.
    pub fn equals(&mut self, bits: &Bits, value: u64, room: usize, step: &'static Step) -> Expr {
        let count = bits.signals.len();
        if count <= room {
            return bits.one_of(&[value]);
        }
        if room == 1 {
            let parts = count.div_ceil(self.fan_in()).min(self.fan_in());
            let expr = self.equals(bits, value, if parts > 1 { parts } else { count }, step);
            let name = format!("{}_is_{value:0count$b}", bits.name());
            return self.wire(expr, (step, &name));
        }
        let part = |part: Range<usize>| {
            let value = value >> part.start & low_mask(part.len());
            self.equals(&bits.part(part), value, 1, step)
        };
        let parts = equal_parts(0..count, room).into_iter().rev().map(part);
        Expr::chain(Operator::And, parts.collect::<Vec<_>>())
    }

    /// A signal or a constant that is high when `bits` have one of `values`, which ascend.
    pub fn one_of(&mut self, bits: &Bits, values: &[u64], step: &'static Step) -> Expr {
        if let [value] = values {
            return self.equals(bits, *value, 1, step);
        }
        let expr = self.selection(bits, values, step);
        self.wire(expr, (step, &format!("{}_in_set", bits.name())))
    }

    /// Like [`Self::one_of`], but for its last cell.
    pub fn selection(&mut self, bits: &Bits, values: &[u64], step: &'static Step) -> Expr {
        let count = bits.signals.len();
        if count <= self.fan_in() || values.len() == 1 << count {
            return bits.one_of(values);
        }
        // The top bits select what the rest must be, as in a multiplexer of one cell.
        let middle = count - (self.fan_in() / 3).clamp(1, count - self.fan_in());
        let (low, high) = (bits.part(0..middle), bits.part(middle..count));
        let pairs = values
            .iter()
            .map(|it| (it >> middle, it & low_mask(middle)));
        let case = |(highs, lows): (Vec<u64>, Vec<u64>)| {
            let rest = self.one_of(&low, &lows, step);
            Expr::chain(Operator::And, [high.one_of(&highs), rest])
        };
        Expr::chain(Operator::Or, rectangles(pairs).into_iter().map(case))
    }

    /// Drives both flags. `is_known` is high on each syndrome that is corrected, and on no other
    /// but perhaps zero.
    pub fn drive_flags(&mut self, is_known: &Expr, is_zero: &Expr, step: &'static Step) {
        let fan_in = self.fan_in();
        let rooms: &[(usize, usize)] = match self.target {
            Target::Plain | Target::Gates => &[(1, 1)],
            _ => &[(fan_in, 3), (fan_in - 1, 1), (fan_in - 2, 2), (1, 3)],
        };
        self.build_best(rooms, |cells, &(known_room, zero_room)| {
            let is_known = cells.fit(is_known.clone(), known_room, (step, "is_known"));
            let is_error = !cells.fit(is_zero.clone(), zero_room, (step, "is_zero"));
            for (flag, is_wanted) in [(Signal::Corrected, true), (Signal::Uncorrectable, false)] {
                let factors = [is_error.clone(), is_known.clone().inverted_if(!is_wanted)];
                let expr = cells.fit(Expr::chain(Operator::And, factors), fan_in, (step, "flag"));
                cells.netlist.drive(flag, expr, step.named("flag"));
            }
        });
    }
}

/// Some signals that are read as a number.
#[derive(Clone)]
pub(super) struct Bits {
    stem: String,
    /// The index of the first signal, which is the lowest bit.
    start: usize,
    signals: Vec<Expr>,
    are_syndrome: bool,
}

impl Bits {
    pub fn new(stem: String, signals: Vec<Expr>) -> Self {
        Self {
            stem,
            start: 0,
            signals,
            are_syndrome: false,
        }
    }

    pub fn of_syndrome(bits: Range<usize>) -> Self {
        Self {
            stem: "s".to_owned(),
            start: bits.start,
            signals: bits.map(|bit| Expr::syndrome_bit(bit, true)).collect(),
            are_syndrome: true,
        }
    }

    fn part(&self, part: Range<usize>) -> Self {
        Self {
            stem: self.stem.clone(),
            start: self.start + part.start,
            signals: self.signals[part].to_vec(),
            are_syndrome: self.are_syndrome,
        }
    }

    /// Such as `s3_0`.
    pub fn name(&self) -> String {
        let top = self.start + self.signals.len() - 1;
        format!("{}{top}_{}", self.stem, self.start)
    }

    /// High when they have one of `values`, which ascend.
    pub fn one_of(&self, values: &[u64]) -> Expr {
        let count = self.signals.len();
        if values.len() as u128 == 1 << count {
            return Expr::Constant(true);
        }
        if self.are_syndrome && count > 1 {
            return Expr::OneOf(self.start..self.start + count, values.to_vec());
        }
        if 2 * values.len() > 1 << count {
            let others = (0..1 << count).filter(|value| !values.contains(value));
            return !self.one_of(&others.collect::<Vec<_>>());
        }
        let has = |&value: &u64| {
            let bit = |(bit, it): (usize, &Expr)| it.clone().inverted_if(value >> bit & 1 == 0);
            Expr::chain(
                Operator::And,
                self.signals.iter().enumerate().rev().map(bit),
            )
        };
        Expr::chain(Operator::Or, values.iter().map(has))
    }
}

/// Every pair with a member from each of two ascending lists.
pub(super) type Rectangle = (Vec<u64>, Vec<u64>);

/// `pairs` as rectangles, with each first member in only one.
pub(super) fn rectangles(pairs: impl Iterator<Item = (u64, u64)>) -> Vec<Rectangle> {
    let mut rows: BTreeMap<u64, BTreeSet<u64>> = BTreeMap::new();
    for (first, second) in pairs {
        rows.entry(first).or_default().insert(second);
    }
    let mut firsts: BTreeMap<BTreeSet<u64>, Vec<u64>> = BTreeMap::new();
    for (first, seconds) in rows {
        firsts.entry(seconds).or_default().push(first);
    }
    let product = |(seconds, firsts)| (firsts, Vec::from_iter(seconds));
    firsts.into_iter().map(product).collect()
}
