//! Combinational logic as a list of cells, each of which reads only earlier ones.

use std::collections::{HashMap, HashSet};
use std::ops::{Not, Range};

use crate::bits::syndrome::Syndrome;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Signal {
    Data(usize),
    /// An output of the encoder, and an input of the decoder.
    Check(usize),
    /// An input of both sides, which is not stored in the word.
    Address(usize),
    Syndrome(usize),
    /// High if this data bit is wrong.
    Flip(usize),
    /// High if this check bit is wrong.
    CheckFlip(usize),
    Corrected,
    Uncorrectable,
    /// An inner wire, by the index of the cell that drives it.
    Wire(usize),
}

impl Signal {
    /// Its place in a vector; `None` for a single wire.
    pub fn index(self) -> Option<usize> {
        match self {
            Self::Data(bit)
            | Self::Check(bit)
            | Self::Address(bit)
            | Self::Syndrome(bit)
            | Self::Flip(bit)
            | Self::CheckFlip(bit) => Some(bit),
            Self::Corrected | Self::Uncorrectable | Self::Wire(_) => None,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Operator {
    And,
    Or,
    Xor,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Expr {
    Constant(bool),
    Signal(Signal),
    Not(Box<Expr>),
    /// Two operands or more.
    Chain(Operator, Vec<Expr>),
    /// These bits of the syndrome have one of these values, which are in ascending order.
    OneOf(Range<usize>, Vec<u64>),
    AnyFlip,
}

impl Expr {
    /// Drops the constants that change nothing, and the chain itself if one operand is left.
    pub fn chain(operator: Operator, operands: impl IntoIterator<Item = Expr>) -> Self {
        let neutral = Self::Constant(operator == Operator::And);
        let mut kept = Vec::new();
        for operand in operands.into_iter().filter(|operand| *operand != neutral) {
            match operand {
                Self::Chain(inner, operands) if inner == operator => kept.extend(operands),
                other => kept.push(other),
            }
        }
        if kept.len() > 1 {
            Self::Chain(operator, kept)
        } else {
            kept.pop().unwrap_or(neutral)
        }
    }

    pub fn inverted_if(self, invert: bool) -> Self {
        if invert { !self } else { self }
    }

    pub fn syndrome_bit(index: usize, value: bool) -> Self {
        Self::Signal(Signal::Syndrome(index)).inverted_if(!value)
    }

    /// The signals that it reads, each once. `AnyFlip` is shown by its first.
    pub fn inputs(&self) -> Vec<Signal> {
        let mut inputs = match self {
            Self::Constant(_) => Vec::new(),
            Self::Signal(signal) => vec![*signal],
            Self::Not(operand) => operand.inputs(),
            Self::Chain(_, operands) => operands.iter().flat_map(Self::inputs).collect(),
            Self::OneOf(bits, _) => bits.clone().map(Signal::Syndrome).collect(),
            Self::AnyFlip => vec![Signal::Flip(0)],
        };
        inputs.sort_unstable();
        inputs.dedup();
        inputs
    }

    /// Its value in 64 cases at once, given that of each signal. `AnyFlip` counts as low.
    pub fn evaluate(&self, value_of: &impl Fn(Signal) -> u64) -> u64 {
        match self {
            Self::Constant(level) => u64::from(*level).wrapping_neg(),
            Self::Signal(signal) => value_of(*signal),
            Self::Not(operand) => !operand.evaluate(value_of),
            Self::Chain(operator, operands) => {
                let values = operands.iter().map(|operand| operand.evaluate(value_of));
                let apply = |all, value| match operator {
                    Operator::And => all & value,
                    Operator::Or => all | value,
                    Operator::Xor => all ^ value,
                };
                values.reduce(apply).unwrap_or(0)
            }
            Self::OneOf(bits, values) => {
                let has = |value: &u64| {
                    let bit = |bit| Self::syndrome_bit(bit, value >> (bit - bits.start) & 1 == 1);
                    Self::chain(Operator::And, bits.clone().map(bit))
                };
                Self::chain(Operator::Or, values.iter().map(has)).evaluate(value_of)
            }
            Self::AnyFlip => 0,
        }
    }

    /// With the single signals that `meanings` has replaced.
    pub fn replaced(&self, meanings: &HashMap<Signal, Self>) -> Self {
        match self {
            Self::Signal(signal) => meanings.get(signal).unwrap_or(self).clone(),
            Self::Not(operand) => !operand.replaced(meanings),
            Self::Chain(operator, operands) => {
                Self::chain(*operator, operands.iter().map(|it| it.replaced(meanings)))
            }
            Self::Constant(_) | Self::OneOf(..) | Self::AnyFlip => self.clone(),
        }
    }

    /// Whether it takes no logic, given that a cell inverts its inputs for free.
    pub fn is_free(&self) -> bool {
        match self {
            Self::Constant(_) | Self::Signal(_) => true,
            Self::Not(operand) => operand.is_free(),
            Self::Chain(..) | Self::OneOf(..) | Self::AnyFlip => false,
        }
    }
}

impl Not for Expr {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(!value),
            Self::Not(operand) => *operand,
            other => Self::Not(Box::new(other)),
        }
    }
}

/// What a cell is for.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// An XOR that is part of these equations.
    Term(Syndrome),
    /// These syndrome bits have this value.
    Value(Range<usize>, u64),
    /// These syndrome bits have this many ones.
    Weight(Range<usize>, u32),
    Flip,
    Flag(Question),
    /// Part of a step that its planner describes, with a name for the wire. Wires of one name are
    /// numbered. An output of the netlist keeps its usual name.
    Named(&'static Step, String),
}

/// A titled step between the syndrome and the outputs.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Step {
    /// Its place in the text. A step reads no wire of a later one.
    pub rank: usize,
    /// Lines of at most 90 columns.
    pub title: &'static str,
}

impl Step {
    pub(super) fn named(&'static self, name: impl Into<String>) -> Purpose {
        Purpose::Named(self, name.into())
    }
}

/// What a cell of the flags asks about the syndrome bits that it depends on.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Question {
    /// Whether they are all zero.
    Zero,
    /// Whether an odd number of them is one.
    Odd,
    /// Whether they match a single-bit error; perhaps given the value of some bits above them.
    Fits(Option<(Range<usize>, u64)>),
    /// Whether they have one of the values that put the same demand on the bits below.
    Case,
    /// Some terms of a longer test.
    Part,
}

#[derive(Debug, Clone)]
pub(crate) struct Cell {
    pub output: Signal,
    pub expr: Expr,
    pub purpose: Purpose,
    /// The most cells on a path from an input, this one included.
    pub level: usize,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Netlist {
    cells: Vec<Cell>,
    drivers: HashMap<Signal, usize>,
    wires: HashMap<Expr, Signal>,
}

impl Netlist {
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// The cell that drives `signal`; `None` for an input.
    pub fn driver(&self, signal: Signal) -> Option<&Cell> {
        self.drivers.get(&signal).map(|&index| &self.cells[index])
    }

    /// How many cells take logic.
    pub fn size(&self) -> usize {
        let cells = self.cells.iter();
        cells.filter(|cell| !cell.expr.is_free()).count()
    }

    pub fn depth(&self) -> usize {
        self.cells.iter().map(|cell| cell.level).max().unwrap_or(0)
    }

    /// How many paths from an input are as long as the netlist is deep.
    pub(super) fn longest_paths(&self) -> usize {
        let mut paths: HashMap<Signal, usize> = HashMap::new();
        for cell in &self.cells {
            let arrival = self.arrival(&cell.expr);
            let latest = (cell.expr.inputs().into_iter()).filter(|&it| self.level(it) == arrival);
            let count = latest.map(|it| paths.get(&it).copied().unwrap_or(1)).sum();
            paths.insert(cell.output, count);
        }
        let depth = self.depth();
        let last = self.cells.iter().filter(|cell| cell.level == depth);
        last.map(|cell| paths[&cell.output]).sum()
    }

    pub fn read_by_cells(&self) -> HashSet<Signal> {
        let inputs = self.cells.iter().flat_map(|cell| cell.expr.inputs());
        inputs.collect()
    }

    /// Whether groups of syndrome bits are decoded straight from partial sums.
    pub fn decodes_sums(&self) -> bool {
        let is_sum = |signal: Signal| {
            let cell = self
                .driver(signal)
                .filter(|_| matches!(signal, Signal::Wire(_)));
            cell.is_some_and(|cell| matches!(cell.purpose, Purpose::Term(_)))
        };
        let groups = self
            .cells
            .iter()
            .filter(|cell| matches!(cell.purpose, Purpose::Value(..)));
        groups.flat_map(|cell| cell.expr.inputs()).any(is_sum)
    }

    /// The level at which all that `expr` reads is ready.
    pub fn arrival(&self, expr: &Expr) -> usize {
        let levels = expr.inputs().into_iter().map(|signal| self.level(signal));
        levels.max().unwrap_or(0)
    }

    pub(super) fn level(&self, signal: Signal) -> usize {
        self.driver(signal).map_or(0, |cell| cell.level)
    }

    pub(super) fn drive(&mut self, output: Signal, expr: Expr, purpose: Purpose) {
        let level = self.arrival(&expr) + usize::from(!expr.is_free());
        self.drivers.insert(output, self.cells.len());
        self.cells.push(Cell {
            output,
            expr,
            purpose,
            level,
        });
    }

    /// A wire that carries `expr`: an existing one if there is one.
    pub(super) fn wire(&mut self, expr: Expr, purpose: Purpose) -> Expr {
        if expr.is_free() {
            return expr;
        }
        if let Some(&wire) = self.wires.get(&expr) {
            return Expr::Signal(wire);
        }
        let wire = Signal::Wire(self.cells.len());
        self.wires.insert(expr.clone(), wire);
        self.drive(wire, expr, purpose);
        Expr::Signal(wire)
    }

    /// Says what `wire` asks, if that is known so far only as a part of the flags.
    pub(super) fn explain(&mut self, wire: &Expr, question: Question) {
        if let Expr::Signal(Signal::Wire(index)) = *wire
            && self.cells[index].purpose == Purpose::Flag(Question::Part)
        {
            self.cells[index].purpose = Purpose::Flag(question);
        }
    }

    /// Runs `build` to see what it gives, then takes its cells out again.
    pub(super) fn trial<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.cells.len();
        let result = build(self);
        self.truncate(before);
        result
    }

    /// Keeps the first `count` cells.
    pub(super) fn truncate(&mut self, count: usize) {
        for cell in self.cells.drain(count..) {
            self.drivers.remove(&cell.output);
            if matches!(cell.output, Signal::Wire(_)) {
                self.wires.remove(&cell.expr);
            }
        }
    }
}
