//! Binary decision diagrams: Boolean functions in a form where equal functions are equal values.

use std::collections::BTreeSet;
use std::ops::{Not, Range};

use super::obstacle::{out_of_time, too_complex};
use crate::bits::error::Result;
use crate::host::tools::clock::Budget;

/// With their tables, this many nodes take about 400 MB.
const MAX_NODES: usize = 1 << 24;
const STEPS_BETWEEN_CLOCK_READS: u32 = 1 << 16;

/// Lower variables stand nearer the root.
pub(super) type Variable = u32;

/// A function: a node's index, and in the low bit whether the node is inverted. Inversion is then
/// free, and the XOR of n variables takes n nodes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Bdd(u32);

impl Bdd {
    pub const FALSE: Self = Self(0);
    pub const TRUE: Self = Self(1);

    pub fn constant(value: bool) -> Self {
        Self::FALSE.inverted_if(value)
    }

    pub fn inverted_if(self, invert: bool) -> Self {
        Self(self.0 ^ u32::from(invert))
    }

    fn is_inverted(self) -> bool {
        self.0 & 1 == 1
    }

    fn upright(self) -> Self {
        Self(self.0 & !1)
    }
}

impl Not for Bdd {
    type Output = Self;

    fn not(self) -> Self {
        self.inverted_if(true)
    }
}

/// `variable ? high : low`, where `low` is never inverted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Node {
    variable: Variable,
    low: Bdd,
    high: Bdd,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    And,
    Xor,
}

/// An operation and its result.
type Memo = Option<((Operator, Bdd, Bdd), Bdd)>;

/// The store of all functions of one proof.
#[derive(Debug)]
pub(super) struct Diagrams {
    /// The first is the constant.
    nodes: Vec<Node>,
    /// An open hash table of indices into `nodes`, with 0 in free slots.
    unique: Vec<u32>,
    /// A newer result overwrites an older one.
    memos: Vec<Memo>,
    steps: u32,
    budget: Budget,
}

impl Diagrams {
    pub fn new(budget: Budget) -> Self {
        let constant = Node {
            variable: Variable::MAX,
            low: Bdd::FALSE,
            high: Bdd::FALSE,
        };
        let mut diagrams = Self {
            nodes: vec![constant],
            unique: Vec::new(),
            memos: Vec::new(),
            steps: 0,
            budget,
        };
        diagrams.resize_tables(1 << 16);
        diagrams
    }

    pub fn variable(&mut self, variable: Variable) -> Result<Bdd> {
        self.branch(variable, Bdd::FALSE, Bdd::TRUE)
    }

    pub fn and(&mut self, a: Bdd, b: Bdd) -> Result<Bdd> {
        match (a.min(b), a.max(b)) {
            (Bdd::FALSE, _) => Ok(Bdd::FALSE),
            (Bdd::TRUE, other) => Ok(other),
            _ if a == b => Ok(a),
            _ if a == !b => Ok(Bdd::FALSE),
            (a, b) => self.expand(Operator::And, a, b),
        }
    }

    pub fn or(&mut self, a: Bdd, b: Bdd) -> Result<Bdd> {
        Ok(!self.and(!a, !b)?)
    }

    pub fn xor(&mut self, a: Bdd, b: Bdd) -> Result<Bdd> {
        let upright = match (a.min(b).upright(), a.max(b).upright()) {
            (Bdd::FALSE, other) => other,
            (a, b) if a == b => Bdd::FALSE,
            (a, b) => self.expand(Operator::Xor, a, b)?,
        };
        Ok(upright.inverted_if(a.is_inverted() != b.is_inverted()))
    }

    /// `select ? high : low`.
    pub fn choose(&mut self, select: Bdd, low: Bdd, high: Bdd) -> Result<Bdd> {
        if low == high {
            return Ok(low);
        }
        let (low, high) = (self.and(!select, low)?, self.and(select, high)?);
        self.or(low, high)
    }

    /// The AND or XOR of many functions. Lone variables go first, from the bottom up: each then
    /// costs one node, and in an AND they prune the operands that follow.
    pub fn combine(&mut self, operator: Operator, mut operands: Vec<Bdd>) -> Result<Bdd> {
        operands.sort_by_key(|&operand| {
            let node = self.node(operand);
            let is_lone = (node.low, node.high) == (Bdd::FALSE, Bdd::TRUE);
            (!is_lone, std::cmp::Reverse(node.variable))
        });
        let neutral = Bdd::constant(operator == Operator::And);
        operands
            .into_iter()
            .try_fold(neutral, |sum, operand| self.apply(operator, sum, operand))
    }

    /// True where `variables`, with the first as bit 0, spell one of `numbers`.
    pub fn among(&mut self, mut variables: Range<Variable>, numbers: &[u64]) -> Result<Bdd> {
        let (Some(variable), [_, ..]) = (variables.next(), numbers) else {
            return Ok(Bdd::constant(!numbers.is_empty()));
        };
        let mut half = |bit| {
            let with_bit = numbers.iter().filter(|&number| number & 1 == bit);
            self.among(
                variables.clone(),
                &Vec::from_iter(with_bit.map(|number| number >> 1)),
            )
        };
        let (low, high) = (half(0)?, half(1)?);
        self.branch(variable, low, high)
    }

    /// True where some values of the variables above `first` make `function` true.
    pub fn for_some_above(&mut self, function: Bdd, first: Variable) -> Result<Bdd> {
        let (mut any, mut seen, mut open) = (Bdd::FALSE, BTreeSet::new(), vec![function]);
        while let Some(part) = open.pop() {
            let variable = self.node(part).variable;
            match seen.insert(part) {
                true if variable < first => open.extend(self.cofactors(part, variable)),
                true => any = self.or(any, part)?,
                false => {}
            }
        }
        Ok(any)
    }

    /// What is left of `function` once `value` has fixed the variables at its root.
    pub fn descend(&self, mut function: Bdd, value: impl Fn(Variable) -> Option<bool>) -> Bdd {
        while function.upright() != Bdd::FALSE {
            let variable = self.node(function).variable;
            let Some(value) = value(variable) else { break };
            function = self.cofactors(function, variable)[usize::from(value)];
        }
        function
    }

    /// Variables that make `function` true when they alone are 1, or `None` if it is never true.
    pub fn example(&self, mut function: Bdd) -> Option<Vec<Variable>> {
        let mut ones = Vec::new();
        while function.upright() != Bdd::FALSE {
            let variable = self.node(function).variable;
            function = match self.cofactors(function, variable) {
                [Bdd::FALSE, high] => {
                    ones.push(variable);
                    high
                }
                [low, _] => low,
            };
        }
        (function == Bdd::TRUE).then_some(ones)
    }

    pub fn check_budget(&self) -> Result<()> {
        match self.budget.left().is_zero() {
            true => Err(out_of_time()),
            false => Ok(()),
        }
    }

    fn apply(&mut self, operator: Operator, a: Bdd, b: Bdd) -> Result<Bdd> {
        match operator {
            Operator::And => self.and(a, b),
            Operator::Xor => self.xor(a, b),
        }
    }

    fn expand(&mut self, operator: Operator, a: Bdd, b: Bdd) -> Result<Bdd> {
        let (operation, hash) = ((operator, a, b), hash(operator as u32, a, b));
        match self.memos[hash & (self.memos.len() - 1)] {
            Some((known, result)) if known == operation => return Ok(result),
            _ => self.steps = self.steps.wrapping_add(1),
        }
        if self.steps.is_multiple_of(STEPS_BETWEEN_CLOCK_READS) {
            self.check_budget()?;
        }
        let variable = self.node(a).variable.min(self.node(b).variable);
        let ([a_low, a_high], [b_low, b_high]) =
            (self.cofactors(a, variable), self.cofactors(b, variable));
        let low = self.apply(operator, a_low, b_low)?;
        let high = self.apply(operator, a_high, b_high)?;
        let result = self.branch(variable, low, high)?;
        let slot = hash & (self.memos.len() - 1);
        self.memos[slot] = Some((operation, result));
        Ok(result)
    }

    fn node(&self, function: Bdd) -> Node {
        self.nodes[function.0 as usize >> 1]
    }

    fn cofactors(&self, function: Bdd, variable: Variable) -> [Bdd; 2] {
        let node = self.node(function);
        if node.variable != variable {
            return [function; 2];
        }
        [node.low, node.high].map(|half| half.inverted_if(function.is_inverted()))
    }

    /// `variable` must stand above every variable of `low` and `high`.
    fn branch(&mut self, variable: Variable, low: Bdd, high: Bdd) -> Result<Bdd> {
        if low == high {
            return Ok(low);
        }
        let node = Node {
            variable,
            low: low.upright(),
            high: high.inverted_if(low.is_inverted()),
        };
        if 2 * self.nodes.len() > self.unique.len() {
            if self.nodes.len() > MAX_NODES {
                return Err(too_complex());
            }
            self.resize_tables(2 * self.unique.len());
        }
        let slot = self.slot_of(node);
        if self.unique[slot] == 0 {
            self.unique[slot] = self.nodes.len() as u32;
            self.nodes.push(node);
        }
        Ok(Bdd(self.unique[slot] << 1).inverted_if(low.is_inverted()))
    }

    /// The slot that holds `node`, or the free one where it belongs.
    fn slot_of(&self, node: Node) -> usize {
        let mask = self.unique.len() - 1;
        let mut slot = hash(node.variable, node.low, node.high) & mask;
        while self.unique[slot] != 0 && self.nodes[self.unique[slot] as usize] != node {
            slot = (slot + 1) & mask;
        }
        slot
    }

    fn resize_tables(&mut self, slots: usize) {
        self.memos = vec![None; slots / 8];
        self.unique = vec![0; slots];
        for index in 1..self.nodes.len() {
            let slot = self.slot_of(self.nodes[index]);
            self.unique[slot] = index as u32;
        }
    }
}

fn hash(tag: u32, a: Bdd, b: Bdd) -> usize {
    let mixed = (u64::from(a.0) << 32 | u64::from(b.0)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    ((mixed ^ mixed >> 29 ^ u64::from(tag)).wrapping_mul(0xBF58_476D_1CE4_E5B9) >> 32) as usize
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;
    use std::time::Duration;

    use super::*;
    use crate::bits::random::Random;

    /// Each function of six variables is kept beside its truth table.
    #[test]
    fn diagrams_are_equal_exactly_if_their_truth_tables_are() {
        let mut diagrams = Diagrams::new(Budget::new(Duration::from_secs(3600)));
        let column =
            |variable: u32| (0..64u64).fold(0u64, |t, row| t | (row >> variable & 1) << row);
        let mut functions: Vec<(Bdd, u64)> = (0..6)
            .map(|variable| (diagrams.variable(variable).unwrap(), column(variable)))
            .collect();
        let (mut random, mut by_table) = (Random::new(1), BTreeMap::new());
        for _ in 0..50_000 {
            let [(a, x), (b, y), (c, z)] =
                [(); 3].map(|()| functions[random.below(functions.len())]);
            let (function, table) = match random.below(4) {
                0 => (diagrams.and(a, !b), x & !y),
                1 => (diagrams.choose(a, b, c), !x & y | x & z),
                _ => (diagrams.combine(Operator::Xor, vec![a, b, !c]), x ^ y ^ !z),
            };
            let function = function.unwrap();
            assert_eq!(*by_table.entry(table).or_insert(function), function);
            for row in 0..64 {
                let value = diagrams.descend(function, |variable| Some(row >> variable & 1 == 1));
                assert_eq!(value, Bdd::constant(table >> row & 1 == 1));
            }
            let row = |ones: Vec<Variable>| ones.iter().map(|one| 1 << one).sum::<u32>();
            let at_example = diagrams
                .example(function)
                .map(|ones| table >> row(ones) & 1);
            assert_eq!(at_example, (table != 0).then_some(1));
            let rows = Vec::from_iter((0..64).filter(|row| table >> row & 1 == 1));
            assert_eq!(diagrams.among(0..6, &rows).unwrap(), function);
            let quarters = (0..16).filter(|quarter| table >> (4 * quarter) & 0xF != 0);
            let for_some = diagrams.among(2..6, &Vec::from_iter(quarters)).unwrap();
            assert_eq!(diagrams.for_some_above(function, 2).unwrap(), for_some);
            functions.push((function, table));
        }
        assert!(diagrams.unique.len() > 1 << 16, "the tables never grew");
    }

    #[test]
    fn long_work_stops_once_the_budget_is_spent() {
        // With one word's variables all above the other's, a comparison has 2^16 nodes or more.
        let compare_words = |time| {
            let mut diagrams = Diagrams::new(Budget::new(time));
            (0..16).try_fold(Bdd::TRUE, |equal, bit| {
                let (a, b) = (diagrams.variable(bit)?, diagrams.variable(16 + bit)?);
                let differ = diagrams.xor(a, b)?;
                diagrams.and(equal, !differ)
            })
        };
        assert!(compare_words(Duration::from_secs(3600)).is_ok());
        let stopped = compare_words(Duration::ZERO).unwrap_err();
        assert_eq!(stopped.to_string(), out_of_time().to_string());
    }
}
