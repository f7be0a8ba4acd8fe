//! XOR trees of least depth that share common terms.

mod search;
mod sharing;

use std::collections::BTreeMap;

use super::netlist::{Expr, Netlist, Operator, Purpose, Signal};
use super::target::Target;
use super::tree::Tree;
use crate::bits::syndrome::Syndrome;

const MAX_SMALL_TREE: usize = 64;

/// A set of XOR equations over common inputs.
pub(super) struct Equations {
    /// Each input, with the equations that it is in.
    pub inputs: Vec<(Signal, Syndrome)>,
    pub outputs: Vec<Signal>,
    /// The equations whose result is inverted.
    pub inverted: Syndrome,
    pub aim: Aim,
}

/// What matters most among the trees of least depth.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Aim {
    /// More logic follows, which makes the paths through these trees the critical ones.
    Speed,
    Balance,
    Size,
}

/// A netlist that computes `equations`, and nothing else.
pub(super) fn plan(equations: &Equations, target: Target) -> Netlist {
    let mut netlist = Netlist::default();
    build(&mut netlist, equations, target);
    netlist
}

/// Adds the cells that compute `equations`.
pub(super) fn build(netlist: &mut Netlist, equations: &Equations, target: Target) {
    // Signals that wait to be summed, by the equations that they are bound for.
    let mut waiting: BTreeMap<(usize, Syndrome), Vec<Expr>> = BTreeMap::new();
    let key = |rows: Syndrome| (rows.weight(), rows);
    let fan_in = target.fan_in().unwrap_or(usize::MAX);
    for &(input, rows) in &equations.inputs {
        let parts = if target == Target::Plain {
            rows.equations().map(Syndrome::of).collect()
        } else {
            vec![rows]
        };
        parts.into_iter().for_each(|part| {
            waiting
                .entry(key(part))
                .or_default()
                .push(Expr::Signal(input))
        });
    }

    if target != Target::Plain {
        let columns: Vec<u64> = equations
            .inputs
            .iter()
            .map(|(_, rows)| rows.number())
            .collect();
        let most_load = load_bound(&columns, fan_in, equations.aim);
        let (rows, is_thorough) = (equations.outputs.len(), equations.aim == Aim::Size);
        let routes = search::best_routes(&columns, rows, fan_in, most_load, is_thorough);
        while let Some(entry) = waiting.last_entry().filter(|entry| entry.key().0 > 1) {
            let ((_, rows), mut signals) = entry.remove_entry();
            let route = routes[&rows.number()];
            let first = Syndrome::from_number(route.part);
            if route.is_summed {
                let sum = sum(netlist, signals, rows, fan_in);
                signals = vec![netlist.wire(sum, Purpose::Term(rows))];
            }
            for part in [first, rows ^ first] {
                waiting
                    .entry(key(part))
                    .or_default()
                    .extend(signals.iter().cloned());
            }
        }
    }

    for (row, &output) in equations.outputs.iter().enumerate() {
        let signals = waiting.remove(&key(Syndrome::of(row))).unwrap_or_default();
        let sum = sum(netlist, signals, Syndrome::of(row), fan_in);
        netlist.drive(
            output,
            sum.inverted_if(equations.inverted.has(row)),
            Purpose::Term(Syndrome::of(row)),
        );
    }
}

/// The load that the tree of least depth for the longest equation can take; see [`sharing`].
fn load_bound(columns: &[u64], fan_in: usize, aim: Aim) -> usize {
    let weight = |row| {
        columns
            .iter()
            .filter(|&column| column >> row & 1 == 1)
            .count()
    };
    let longest = (0..u64::BITS).map(weight).max().unwrap_or(0).max(1);
    let full_tree = (longest - 1)
        .checked_ilog(fan_in)
        .map_or(1, |levels| fan_in.pow(levels + 1));
    // A tree that is only half full has fewer longest paths, so it runs faster after place and
    // route. That costs a small tree a cell or two, so only large critical trees are held to it.
    let is_held = match aim {
        Aim::Speed => true,
        Aim::Balance => longest > MAX_SMALL_TREE,
        Aim::Size => false,
    };
    if is_held && 2 * longest <= full_tree {
        full_tree / 2
    } else {
        full_tree
    }
}

/// The XOR of `signals` as the last cell of a tree.
fn sum(netlist: &mut Netlist, signals: Vec<Expr>, rows: Syndrome, fan_in: usize) -> Expr {
    let tree = Tree {
        operator: Operator::Xor,
        fan_in,
        purpose: Purpose::Term(rows),
    };
    tree.join(netlist, signals.iter().flat_map(Expr::inputs), fan_in)
}
