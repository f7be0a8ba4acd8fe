//! A planned netlist as modules: the encoder or the decoder, and its helpers.

use std::collections::{BTreeMap, HashMap};

use super::about::About;
use super::helpers::Helper;
use super::interface::{Codec, Side};
use super::scope::Scope;
use super::step::{self, Topic};
use super::{lanes, naming, registers};
use crate::logic::netlist::{Cell, Netlist, Signal};
use crate::logic::stages::Stages;
use crate::modules::module::{Item, Module, Section};
use crate::parts::header::Invocation;

const LUT_NOTE: &str = "
Each instance is only a wire, from i to o. It ends a LUT, so that synthesis keeps to the plan.";

/// The logic of one side; with lanes, that of one lane.
pub(crate) struct Plan {
    pub(super) netlist: Netlist,
    pub(super) helpers: Vec<Helper>,
}

/// The module of `side`, and then those inside it.
pub(super) fn modules(
    codec: &Codec,
    side: Side,
    plan: &Plan,
    invocation: &Invocation,
) -> Vec<Module> {
    if let Some((lane, lanes)) = codec.lane().zip(codec.code.lanes()) {
        let sections = lanes::sections(codec, side, &lane, &lanes.map);
        let mut all = vec![module(codec, side, sections, invocation)];
        all.extend(modules(&lane, side, plan, invocation));
        return all;
    }
    let Plan { netlist, helpers } = plan;
    let stages = match codec.feeds_controller(side) {
        true => Stages::with_room_at_the_end(netlist, codec.rtl.pipeline),
        false => Stages::new(netlist, codec.rtl.pipeline),
    };
    let first = Scope {
        codec,
        side,
        netlist,
        stages: &stages,
        wire_names: &naming::wire_names(netlist),
        stage: 0,
        helpers: &Vec::from_iter(helpers.iter().map(|helper| helper.name(codec, side))),
        read: &netlist.read_by_cells(),
        slices: &[],
    };
    let mut sections = registers::inputs(first);
    for stage in 0..=codec.rtl.pipeline {
        let scope = Scope { stage, ..first };
        sections.extend((stage > 0).then(|| registers::between_stages(scope)));
        sections.extend(logic(scope));
    }
    sections.extend(registers::outputs(Scope {
        stage: codec.rtl.pipeline,
        ..first
    }));
    number_luts(&mut sections);
    let module = module(codec, side, sections, invocation);
    let helpers = (helpers.iter()).map(|helper| helper.module(codec, side, invocation));
    [module].into_iter().chain(helpers).collect()
}

fn module(codec: &Codec, side: Side, sections: Vec<Section>, invocation: &Invocation) -> Module {
    Module {
        name: codec.module_name(side),
        comment: About::new(codec, side, invocation).to_string(),
        keeps_hierarchy: false,
        ports: codec.ports(side),
        sections,
    }
}

fn logic(scope: Scope) -> Vec<Section> {
    let mut by_topic = cells_by_topic(scope);
    if let Some(groups) = by_topic.get_mut(&Topic::Groups) {
        groups.sort_by_cached_key(|cell| (cell.level, scope.name(cell.output)));
    }
    let sections = |(&topic, cells): (&Topic, &Vec<&Cell>)| step::sections(scope, topic, cells);
    by_topic.iter().flat_map(sections).collect()
}

/// The cells of the stage. Two steps may share a wire, and Verilog wants it declared before its
/// first use, so it goes with the earlier step.
fn cells_by_topic(scope: Scope<'_>) -> BTreeMap<Topic, Vec<&Cell>> {
    let mut first_read_in: HashMap<Signal, Topic> = HashMap::new();
    let mut by_topic: BTreeMap<Topic, Vec<&Cell>> = BTreeMap::new();
    let is_in_stage = |cell: &&Cell| scope.stages.computed_in(cell.output) == scope.stage;
    for cell in scope.netlist.cells().iter().rev().filter(is_in_stage) {
        let own = Topic::of(cell);
        let topic = (first_read_in.remove(&cell.output)).map_or(own, |read| read.min(own));
        for input in cell.expr.inputs() {
            if matches!(input, Signal::Wire(_)) {
                let read = first_read_in.entry(input).or_insert(topic);
                *read = topic.min(*read);
            }
        }
        by_topic.entry(topic).or_default().push(cell);
    }
    by_topic.values_mut().for_each(|cells| cells.reverse());
    by_topic
}

/// Numbers the instances of the helpers in the order of the text, and explains the first.
fn number_luts(sections: &mut [Section]) {
    let mut count = 0;
    for Section { title, items } in sections {
        for item in items {
            let Item::Boundaries(_, boundaries) = item else {
                continue;
            };
            if count == 0 {
                *title += LUT_NOTE;
            }
            for boundary in boundaries {
                boundary.number = count;
                count += 1;
            }
        }
    }
}
