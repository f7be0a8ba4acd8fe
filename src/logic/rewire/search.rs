//! A random walk among networks that all give the same outputs.
//!
//! Each move gives one LUT other inputs. It need only be right on the syndromes where an output
//! depends on it, so there are many choices, and each changes what the others need. A LUT whose last
//! reader turns away is saved. The number of moves is fixed, so every machine finds the same result.

use super::network::{Network, Node, look_up};
use crate::bits::random::Random;
use crate::logic::inputs::Inputs;

/// Seeds end a LUT or two apart. Of 0 to 7, this one does best for `hsiao` at 64 bits.
const SEED: u64 = 6;
const MOVES_PER_LUT: usize = 200;
/// The walk may add LUTs until it is this far above the best that it has seen.
const SPARE_LUTS: usize = 2;
/// How many sets of inputs a move tries.
const TRIES: usize = 3;

pub(super) struct Search {
    pub network: Network,
    fan_in: usize,
    random: Random,
    /// The syndromes on which the LUT in hand must be low, and those on which it must be high.
    demands: [Vec<u64>; 2],
    /// The LUT in hand, and each that depends on it.
    is_affected: Vec<bool>,
    flipped: Vec<u64>,
    /// For each value of some inputs that leaves the LUT in doubt, the demands with that value.
    doubts: Vec<[u64; 2]>,
    candidates: Vec<usize>,
}

impl Search {
    pub fn new(network: Network, fan_in: usize) -> Self {
        Self {
            network,
            fan_in,
            random: Random::new(SEED),
            demands: Default::default(),
            is_affected: Vec::new(),
            flipped: Vec::new(),
            doubts: Vec::new(),
            candidates: Vec::new(),
        }
    }

    /// The network of least `cost` that the walk passes.
    pub fn best<C: Ord>(mut self, cost: impl Fn(&Network) -> C) -> Network {
        let mut best = self.network.clone();
        for _ in 0..MOVES_PER_LUT * best.order.len() {
            let order = &self.network.order;
            let mut node = order[self.random.below(order.len())];
            if order.len() < best.order.len() + SPARE_LUTS && self.random.one_in(8) {
                node = self.grow(node).unwrap_or(node);
            }
            self.rewire(node);
            if cost(&self.network) < cost(&best) {
                best.clone_from(&self.network);
            }
        }
        best
    }

    /// Gives `reader` a copy of one of its inputs, which can then change to suit it alone.
    fn grow(&mut self, reader: usize) -> Option<usize> {
        let network = &mut self.network;
        let inputs = network.nodes[reader].inputs;
        let place = self.random.below(inputs.len());
        let input = *inputs.get(place)?;
        let copy = match input < network.given || self.random.one_in(2) {
            true => Node {
                inputs: Inputs::default().with(input),
                truth: 0b10,
                ..Node::default()
            },
            false => network.nodes[input],
        };
        let copy = network.add(copy);
        network.nodes[reader].inputs[place] = copy;
        network.settle();
        Some(copy)
    }

    fn rewire(&mut self, node: usize) {
        self.find_demands(node);
        let Node {
            inputs: old,
            deadline,
            ..
        } = self.network.nodes[node];
        let network = &self.network;
        let others = (0..network.given).chain(network.order.iter().copied());
        let is_in_time = |&other: &usize| network.nodes[other].level < deadline;
        self.candidates.clear();
        self.candidates.extend(
            others
                .filter(|&other| !self.is_affected[other])
                .filter(is_in_time),
        );
        let found = (0..TRIES).find_map(|_| self.other_inputs(old));
        let inputs = found.unwrap_or(old);
        let [low, high] = self.demanded_truths(inputs);
        let truth = high | self.random.next_u64() & !low;
        self.set(node, inputs, truth);
    }

    /// Makes `node` the LUT given. [`Self::find_demands`] must have run for it.
    pub fn set(&mut self, node: usize, inputs: Inputs, truth: u64) {
        let network = &mut self.network;
        (network.nodes[node].inputs, network.nodes[node].truth) = (inputs, truth);
        for index in 0..network.order.len() {
            if self.is_affected[network.order[index]] {
                network.compute(network.order[index]);
            }
        }
        network.settle();
    }

    /// Inverts `node`, to see on which syndromes an output changes.
    pub fn find_demands(&mut self, node: usize) {
        let (network, words) = (&self.network, self.network.words);
        self.is_affected.clear();
        self.is_affected.resize(network.nodes.len(), false);
        self.flipped.resize(network.tables.len(), 0);
        self.is_affected[node] = true;
        for (word, value) in network.table(node).iter().enumerate() {
            self.flipped[node * words + word] = !value;
        }
        for &reader in &network.order {
            let Node { inputs, truth, .. } = &network.nodes[reader];
            if !inputs.iter().any(|&input| self.is_affected[input]) {
                continue;
            }
            for word in 0..words {
                let read = |input: usize| match self.is_affected[input] {
                    true => self.flipped[input * words + word],
                    false => network.tables[input * words + word],
                };
                self.flipped[reader * words + word] = look_up(*truth, inputs, read);
            }
            self.is_affected[reader] = true;
        }
        self.demands.iter_mut().for_each(Vec::clear);
        for (word, value) in network.table(node).iter().enumerate() {
            let outputs = network.outputs.iter().filter(|&&it| self.is_affected[it]);
            let change = |&it: &usize| self.flipped[it * words + word] ^ network.table(it)[word];
            let matters = outputs.map(change).fold(0, |all, change| all | change);
            self.demands[0].push(matters & !value);
            self.demands[1].push(matters & value);
        }
    }

    /// Inputs that can meet the demands and lack one of `old`, if a short try finds any.
    fn other_inputs(&mut self, old: Inputs) -> Option<Inputs> {
        if self.candidates.is_empty() || old.is_empty() {
            return None;
        }
        let place = self.random.below(old.len());
        let mut inputs = old.without(place);
        if inputs.len() > 1 && self.random.one_in(4) {
            inputs = inputs.without(self.random.below(inputs.len()));
        }
        if self.find_doubts(inputs) == 0 {
            return Some(inputs);
        }
        if inputs.len() + 1 < self.fan_in && !self.random.one_in(3) {
            while inputs.len() + 1 < self.fan_in {
                inputs = inputs.with(self.candidates[self.random.below(self.candidates.len())]);
            }
            self.find_doubts(inputs);
        }
        let (before, after) = self
            .candidates
            .split_at(self.random.below(self.candidates.len()));
        let settles = |&&it: &&usize| it != old[place] && self.settles_doubts(it);
        let mut inputs = inputs.with(*after.iter().chain(before).find(settles)?);
        for place in (0..inputs.len() - 1).rev() {
            let [low, high] = self.demanded_truths(inputs.without(place));
            if low & high == 0 {
                inputs = inputs.without(place);
            }
        }
        Some(inputs)
    }

    /// The values of `inputs` at which the LUT must be low, and those at which it must be high.
    pub fn demanded_truths(&self, inputs: Inputs) -> [u64; 2] {
        let mut truths = [0; 2];
        for word in 0..self.network.words {
            let [low, high] = [0, 1].map(|level| self.demands[level][word]);
            let mut syndromes = [low | high; 64];
            for (bit, &input) in inputs.iter().enumerate() {
                let table = self.network.table(input)[word];
                for value in 0..1 << bit {
                    syndromes[value | 1 << bit] = syndromes[value] & table;
                    syndromes[value] &= !table;
                }
            }
            for (value, syndromes) in syndromes[..1 << inputs.len()].iter().enumerate() {
                truths[0] |= u64::from(syndromes & low != 0) << value;
                truths[1] |= u64::from(syndromes & high != 0) << value;
            }
        }
        truths
    }

    /// Gives the number of doubts.
    fn find_doubts(&mut self, inputs: Inputs) -> u32 {
        let [low, high] = self.demanded_truths(inputs);
        self.doubts.clear();
        for value in (0..1 << inputs.len()).filter(|value| (low & high) >> value & 1 == 1) {
            for word in 0..self.network.words {
                let agrees = |(bit, &input): (usize, &usize)| {
                    self.network.table(input)[word] ^ (value as u64 >> bit & 1).wrapping_sub(1)
                };
                let syndromes = inputs
                    .iter()
                    .enumerate()
                    .map(agrees)
                    .fold(!0, |all, it| all & it);
                self.doubts
                    .push([0, 1].map(|level| self.demands[level][word] & syndromes));
            }
        }
        (low & high).count_ones()
    }

    /// Whether, within each doubt, `node` follows the demands or is their opposite.
    fn settles_doubts(&self, node: usize) -> bool {
        let table = self.network.table(node);
        self.doubts.chunks(table.len()).all(|doubt| {
            let (mut differs, mut agrees) = (0, 0);
            doubt.iter().zip(table).all(|(&[low, high], &value)| {
                differs |= (low | high) & (value ^ high);
                agrees |= (low | high) & !(value ^ high);
                differs == 0 || agrees == 0
            })
        })
    }
}
