//! Cutting a netlist into pipeline stages of equal depth.

use std::collections::BTreeMap;

use super::netlist::{Cell, Netlist, Signal};

/// Stage 0 reads the inputs, and the stage after the last register drives the outputs.
#[derive(Debug)]
pub(crate) struct Stages {
    /// The stages before it only pass the inputs on.
    pub first_with_logic: usize,
    computed_in: BTreeMap<Signal, usize>,
    last_read_in: BTreeMap<Signal, usize>,
}

impl Stages {
    pub fn new(netlist: &Netlist, registers: usize) -> Self {
        Self::for_depth(netlist, registers, netlist.depth().max(1))
    }

    /// Leaves a level free at the end, where that makes the deepest stage no deeper.
    pub fn with_room_at_the_end(netlist: &Netlist, registers: usize) -> Self {
        let depth = netlist.depth().max(1);
        let has_room = !depth.is_multiple_of(registers + 1);
        Self::for_depth(netlist, registers, depth + usize::from(has_room))
    }

    fn for_depth(netlist: &Netlist, registers: usize, depth: usize) -> Self {
        // Each level goes to the stage that its middle falls in.
        let stage_at = |level: usize| (2 * level.max(1) - 1) * (registers + 1) / (2 * depth);
        // A vector is complete in one stage, so that it can be registered as one.
        let is_sum = |cell: &&Cell| matches!(cell.output, Signal::Check(_) | Signal::Syndrome(_));
        let sum_level = netlist
            .cells()
            .iter()
            .filter(is_sum)
            .map(|cell| cell.level)
            .max()
            .unwrap_or(0);

        let mut stages = Self {
            first_with_logic: registers,
            computed_in: BTreeMap::new(),
            last_read_in: BTreeMap::new(),
        };
        for cell in netlist.cells() {
            let inputs = cell.expr.inputs();
            let wanted = match cell.output {
                // A register for each flip would cost as much as the data's own.
                Signal::Flip(_) | Signal::CheckFlip(_) => registers,
                _ if is_sum(&cell) => stage_at(sum_level),
                _ => stage_at(cell.level),
            };
            let stage = inputs
                .iter()
                .map(|&input| stages.computed_in(input))
                .fold(wanted, usize::max);
            stages.first_with_logic = stage.min(stages.first_with_logic);
            stages.computed_in.insert(cell.output, stage);
            if matches!(cell.output, Signal::Corrected | Signal::Uncorrectable) {
                stages.last_read_in.insert(cell.output, registers);
            }
            for input in inputs {
                let last = stages.last_read_in.entry(input).or_default();
                *last = stage.max(*last);
            }
        }
        stages
    }

    pub fn computed_in(&self, signal: Signal) -> usize {
        self.computed_in.get(&signal).copied().unwrap_or(0)
    }

    /// The signals from earlier stages that `stage` or a later one reads, and the flags.
    pub fn entering(&self, stage: usize) -> impl Iterator<Item = Signal> + '_ {
        let is_carried = move |&(&signal, &last): &(&Signal, &usize)| {
            self.computed_in(signal) < stage && stage <= last
        };
        self.last_read_in
            .iter()
            .filter(is_carried)
            .map(|(&signal, _)| signal)
    }
}
