//! One operator over many signals, as a tree of cells.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::netlist::{Expr, Netlist, Operator, Purpose, Signal};

pub(super) struct Tree {
    pub operator: Operator,
    pub fan_in: usize,
    /// That of its inner cells.
    pub purpose: Purpose,
}

impl Tree {
    /// The root, which reads at most `room` signals and has no cell yet. Joining the earliest
    /// signals first, with any short cell at the start, gives the fewest cells, the least depth,
    /// and the fewest paths of that depth.
    pub fn join(
        &self,
        netlist: &mut Netlist,
        signals: impl Iterator<Item = Signal>,
        room: usize,
    ) -> Expr {
        let mut queue = BinaryHeap::from_iter(signals.map(|it| Reverse((netlist.level(it), it))));
        loop {
            let count = match queue.len().checked_sub(room) {
                None | Some(0) => queue.len(),
                Some(excess) => (excess - 1) % (self.fan_in - 1) + 2,
            };
            let is_root = queue.len() <= room;
            let earliest = (0..count).filter_map(|_| queue.pop());
            let cell = Expr::chain(
                self.operator,
                earliest.map(|Reverse((_, it))| Expr::Signal(it)),
            );
            if is_root {
                return cell;
            }
            let wires = netlist.wire(cell, self.purpose.clone()).inputs();
            queue.extend(wires.into_iter().map(|it| Reverse((netlist.level(it), it))));
        }
    }
}
