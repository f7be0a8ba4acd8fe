//! The helper modules, which make a LUT mapper keep to the plan.
//!
//! A mapper regroups any logic that it can see, and `keep` on a wire does not stop Yosys. It cannot
//! see through a module that keeps its hierarchy. So each planned LUT ends in such a module, which
//! is only a wire. The mapper is left with no choice, and can still drop a LUT that nothing reads.

use std::collections::BTreeSet;

use super::about::AboutHelper;
use super::interface::{Codec, Side};
use super::step::Topic;
use crate::logic::netlist::{Cell, Netlist, Purpose, Signal};
use crate::logic::stages::Stages;
use crate::modules::module::{BOUNDARY_INPUT, BOUNDARY_OUTPUT, Item, Module, Section, Sink, Value};
use crate::modules::port::Direction;
use crate::parts::header::Invocation;

/// Up to here one file is worth more than the few LUTs, unless fast flags ask for those.
const MAX_FLAT_DATA_BITS: usize = 8;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Helper {
    Sums,
    Lookup,
}

impl Helper {
    /// The helpers of a side. Users' file lists name them, so the same options must always give
    /// the same ones. That is why `netlist` is the first plan, before any refinement.
    pub fn all_of(codec: &Codec, netlist: &Netlist) -> Vec<Self> {
        let Codec { code, rtl, .. } = codec;
        let prefers_one_file = code.data_bits() <= MAX_FLAT_DATA_BITS && !rtl.fast_flags;
        if !rtl.target.is_luts() || prefers_one_file {
            return Vec::new();
        }
        let stages = Stages::new(netlist, rtl.pipeline);
        let in_stage = |stage: usize| {
            let is_there = |cell: &&Cell| stages.computed_in(cell.output) == stage;
            Vec::from_iter(netlist.cells().iter().filter(is_there))
        };
        let is_planned = |cell: &Cell| matches!(Topic::of(cell), Topic::Planned(_));
        let has_lookup = netlist.cells().iter().any(is_planned)
            || code.corrects() && (0..=rtl.pipeline).any(|stage| looks_up(&in_stage(stage)));
        let helpers = [
            shares_sums(&in_stage(0), netlist).then_some(Self::Sums),
            has_lookup.then_some(Self::Lookup),
        ];
        helpers.into_iter().flatten().collect()
    }

    pub fn name(self, codec: &Codec, side: Side) -> String {
        let suffix = match self {
            Self::Sums => "sums",
            Self::Lookup => "lookup",
        };
        format!("{}_{suffix}", codec.module_name(side))
    }

    pub fn module(self, codec: &Codec, side: Side, invocation: &Invocation) -> Module {
        let about = AboutHelper {
            banner: invocation.banner(&format!("The end of a LUT in {}.", codec.module_name(side))),
            is_vhdl: codec.rtl.is_vhdl(),
        };
        let kept = "kept";
        let items = vec![
            Item::Wires {
                names: vec![kept.to_owned()],
                are_kept: true,
            },
            Item::Assignments(vec![
                Sink::Declared(Value::net(kept)).takes(Value::net(BOUNDARY_INPUT)),
                Sink::Declared(Value::net(BOUNDARY_OUTPUT)).takes(Value::net(kept)),
            ]),
        ];
        let title = "The attribute syn_keep asks the same of tools that ignore keep_hierarchy.";
        Module {
            name: self.name(codec, side),
            comment: about.to_string(),
            keeps_hierarchy: true,
            ports: vec![
                Direction::Input.port(BOUNDARY_INPUT, None, "what the LUT computes"),
                Direction::Output.port(BOUNDARY_OUTPUT, None, "the same"),
            ],
            sections: vec![Section {
                title: title.to_owned(),
                items,
            }],
        }
    }
}

/// Whether `cells` hold partial sums that are more than plain trees, which a mapper finds by itself.
fn shares_sums(cells: &[&Cell], netlist: &Netlist) -> bool {
    let mut sums = (cells.iter()).filter(|cell| Topic::of(cell) == Topic::Terms);
    let is_decoded = netlist.decodes_sums();
    sums.any(|cell| is_decoded || matches!(cell.purpose, Purpose::Term(rows) if rows.weight() > 1))
}

/// Whether `cells` decode groups of syndrome bits, and their groups and flags need no other wire.
fn looks_up(cells: &[&Cell]) -> bool {
    let cells =
        (cells.iter()).filter(|cell| matches!(Topic::of(cell), Topic::Groups | Topic::Flags));
    let own: BTreeSet<Signal> = cells.clone().map(|cell| cell.output).collect();
    let mut read = cells.clone().flat_map(|cell| cell.expr.inputs());
    cells.clone().any(|cell| Topic::of(cell) == Topic::Groups)
        && read.all(|signal| signal.index().is_some() || own.contains(&signal))
}
