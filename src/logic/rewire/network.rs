//! A few LUTs as functions of the syndrome, each with its value on every syndrome.

use crate::logic::inputs::{Inputs, MAX_FAN_IN};

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Node {
    pub inputs: Inputs,
    pub truth: u64,
    pub level: usize,
    /// The latest level that keeps the outputs within their bound.
    pub deadline: usize,
}

/// The first nodes are given: the syndrome, and the wires that the correction needs anyway.
#[derive(Debug, Clone)]
pub(super) struct Network {
    /// The length of a table, which has a bit for each syndrome.
    pub words: usize,
    pub tables: Vec<u64>,
    pub nodes: Vec<Node>,
    pub given: usize,
    pub outputs: Vec<usize>,
    /// The other nodes that the outputs depend on, each after its inputs.
    pub order: Vec<usize>,
    /// The level by which the outputs must be ready.
    pub most_depth: usize,
}

impl Network {
    pub fn table(&self, node: usize) -> &[u64] {
        &self.tables[node * self.words..][..self.words]
    }

    pub fn is_lut(&self, node: usize) -> bool {
        self.nodes[node].inputs.len() > 1
    }

    pub fn luts(&self) -> usize {
        self.order.iter().filter(|&&node| self.is_lut(node)).count()
    }

    pub fn depth(&self) -> usize {
        let levels = self.outputs.iter().map(|&node| self.nodes[node].level);
        levels.max().unwrap_or(0)
    }

    /// Puts `node` in a place that nothing uses. [`Self::settle`] must follow.
    pub fn add(&mut self, node: Node) -> usize {
        let free = (self.given..self.nodes.len()).find(|place| !self.order.contains(place));
        let place = free.unwrap_or_else(|| {
            self.nodes.push(node);
            self.tables.resize(self.nodes.len() * self.words, 0);
            self.nodes.len() - 1
        });
        self.nodes[place] = node;
        self.order.push(place);
        self.compute(place);
        place
    }

    /// Brings the table of `node` up to date with those of its inputs.
    pub fn compute(&mut self, node: usize) {
        let Node { inputs, truth, .. } = self.nodes[node];
        for word in 0..self.words {
            let read = |input: usize| self.tables[input * self.words + word];
            self.tables[node * self.words + word] = look_up(truth, &inputs, read);
        }
    }

    /// Finds the order, the levels and the deadlines again.
    pub fn settle(&mut self) {
        self.order.clear();
        for node in &mut self.nodes[self.given..] {
            node.deadline = 0;
        }
        for index in 0..self.outputs.len() {
            self.visit(self.outputs[index]);
        }
        for index in (0..self.order.len()).rev() {
            let Node {
                inputs, deadline, ..
            } = self.nodes[self.order[index]];
            let earlier = deadline - usize::from(inputs.len() > 1);
            for &input in inputs.iter().filter(|&&input| input >= self.given) {
                self.nodes[input].deadline = self.nodes[input].deadline.min(earlier);
            }
        }
    }

    fn visit(&mut self, node: usize) -> usize {
        if node >= self.given && self.nodes[node].deadline == 0 {
            let inputs = self.nodes[node].inputs;
            let arrival = inputs.iter().map(|&input| self.visit(input)).max();
            self.nodes[node].level = arrival.unwrap_or(0) + usize::from(inputs.len() > 1);
            self.nodes[node].deadline = self.most_depth;
            self.order.push(node);
        }
        self.nodes[node].level
    }
}

/// The output of a LUT on 64 syndromes at once.
pub(super) fn look_up(truth: u64, inputs: &[usize], read: impl Fn(usize) -> u64) -> u64 {
    let Some((&first, others)) = inputs.split_first() else {
        return (truth & 1).wrapping_neg();
    };
    let first = read(first);
    let pairs = [0, !first, first, !0];
    let mut values = [0; 1 << (MAX_FAN_IN - 1)];
    let mut count = 1 << others.len();
    for (index, value) in values[..count].iter_mut().enumerate() {
        *value = pairs[(truth >> (2 * index) & 3) as usize];
    }
    for &input in others {
        let select = read(input);
        count /= 2;
        for index in 0..count {
            values[index] = values[2 * index] & !select | values[2 * index + 1] & select;
        }
    }
    values[0]
}
