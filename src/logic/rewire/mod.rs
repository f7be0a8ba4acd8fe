//! Makes a decoder's flags smaller and shallower, by a search that knows only their truth tables.

mod network;
mod search;

use std::collections::HashMap;

use super::formula::{VARIABLES, formula, truth_of};
use super::inputs::Inputs;
use super::netlist::{Expr, Netlist, Signal, Step};
use network::{Network, Node};
use search::Search;

/// Each LUT has a truth table over every syndrome.
pub(super) const MAX_CHECK_BITS: usize = 11;
const FLAGS: [Signal; 2] = [Signal::Corrected, Signal::Uncorrectable];

static FOUND: Step = Step {
    rank: usize::MAX,
    title: "Flags, as in the table above. A search chose each \"test\" wire to save LUTs and levels, so\n\
        it means little alone.",
};

/// The logic of the flags, apart from its netlist.
pub(super) struct FlagLogic {
    network: Network,
    /// What each given node stands for.
    given: Vec<Signal>,
}

impl FlagLogic {
    /// The cells of `netlist` from `first` on. `None` unless they drive both flags, and read only
    /// a short syndrome.
    pub fn of(netlist: &Netlist, first: usize, check_bits: usize) -> Option<Self> {
        if check_bits > MAX_CHECK_BITS {
            return None;
        }
        let words = (1usize << check_bits).div_ceil(64);
        let mut network = Network {
            words,
            tables: Vec::new(),
            nodes: Vec::new(),
            given: 0,
            outputs: Vec::new(),
            order: Vec::new(),
            most_depth: netlist.depth(),
        };
        let (mut given, mut places) = (Vec::new(), HashMap::new());
        for (index, cell) in netlist.cells().iter().enumerate() {
            let mut node = Node {
                level: cell.level,
                ..Node::default()
            };
            let read = cell.expr.inputs();
            let is_flip = matches!(cell.output, Signal::Flip(_) | Signal::CheckFlip(_));
            if let Signal::Syndrome(bit) = cell.output {
                let word = |word: u64| match bit.checked_sub(VARIABLES.len()) {
                    Some(bit) => (word >> bit & 1).wrapping_neg(),
                    None => VARIABLES[bit],
                };
                network.tables.extend((0..words as u64).map(word));
                network.nodes.push(node);
            } else if !is_flip && read.iter().all(|signal| places.contains_key(signal)) {
                node.inputs = read.iter().map(|signal| places[signal]).collect();
                node.truth = truth_of(&cell.expr, &read);
                network.nodes.push(node);
                network.tables.resize(network.nodes.len() * words, 0);
                network.compute(network.nodes.len() - 1);
            } else if index < first {
                continue;
            } else {
                return None;
            }
            places.insert(cell.output, network.nodes.len() - 1);
            given.extend((index < first).then_some(cell.output));
        }
        network.given = given.len();
        let place = |flag| places.get(flag).copied().filter(|&it| it >= given.len());
        network.outputs = FLAGS.iter().map(place).collect::<Option<_>>()?;
        network.settle();
        Some(Self { network, given })
    }

    pub fn luts(&self) -> usize {
        self.network.luts()
    }

    pub fn depth(&self) -> usize {
        self.network.depth()
    }

    /// The same flags at the least `cost` of their LUTs and depth that the search finds.
    pub fn searched<C: Ord>(self, fan_in: usize, cost: impl Fn(usize, usize) -> C) -> Self {
        let search = Search::new(self.network, fan_in);
        Self {
            network: search.best(|network| cost(network.luts(), network.depth())),
            ..self
        }
    }

    /// Drives both flags of a netlist that has just the cells before them.
    pub fn add_to(self, netlist: &mut Netlist, fan_in: usize) {
        let mut search = Search::new(self.network, fan_in);
        // Each formula uses up some freedom, so the next is found for the network as it then is.
        let mut formulas = HashMap::new();
        for node in search.network.order.clone().into_iter().rev() {
            if !search.network.order.contains(&node) {
                continue;
            }
            search.find_demands(node);
            let inputs = search.network.nodes[node].inputs;
            let names = Vec::from_iter(inputs.iter().copied().map(Signal::Wire));
            let expr = formula(search.demanded_truths(inputs), &names);
            let read = expr.inputs();
            let is_read = |input: &&usize| read.contains(&Signal::Wire(**input));
            let inputs: Inputs = inputs.iter().filter(is_read).copied().collect();
            let names = Vec::from_iter(inputs.iter().copied().map(Signal::Wire));
            search.set(node, inputs, truth_of(&expr, &names));
            formulas.insert(node, expr);
        }
        let given = (0..)
            .map(Signal::Wire)
            .zip(self.given.into_iter().map(Expr::Signal));
        let mut meanings: HashMap<Signal, Expr> = given.collect();
        for node in &search.network.order {
            let expr = formulas[node].replaced(&meanings);
            let meaning = match search.network.outputs.iter().position(|it| it == node) {
                Some(index) => {
                    netlist.drive(FLAGS[index], expr, FOUND.named("flag"));
                    Expr::Signal(FLAGS[index])
                }
                None => netlist.wire(expr, FOUND.named("test")),
            };
            meanings.insert(Signal::Wire(*node), meaning);
        }
    }
}
