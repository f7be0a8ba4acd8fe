//! XORs of some bits of S1 or S3. Multiplying by a constant, and squaring, need nothing else.

use std::collections::BTreeMap;

use crate::bits::word::ones;
use crate::logic::cells::{Cells, Label};
use crate::logic::netlist::{Expr, Operator};

/// A wire for each of the `wanted` masks over `bits`.
pub(super) fn add(
    cells: &mut Cells,
    name: Label,
    bits: &[Expr],
    wanted: impl IntoIterator<Item = u64>,
) -> BTreeMap<u64, Expr> {
    let mut wanted: Vec<u64> = wanted.into_iter().collect();
    wanted.sort_unstable_by_key(|&mask| (mask.count_ones(), mask));
    let mut forms = Forms {
        name,
        bits,
        wires: BTreeMap::from([(0, Expr::Constant(false))]),
        levels: vec![None; 1 << bits.len()],
    };
    for mask in (0..bits.len()).map(|bit| 1 << bit).chain(wanted) {
        forms.add(cells, mask);
    }
    forms.wires
}

struct Forms<'a> {
    name: Label<'a>,
    bits: &'a [Expr],
    wires: BTreeMap<u64, Expr>,
    /// By mask, when each of `wires` is ready.
    levels: Vec<Option<usize>>,
}

impl Forms<'_> {
    fn add(&mut self, cells: &mut Cells, mask: u64) -> Expr {
        if let Some(wire) = self.wires.get(&mask) {
            return wire.clone();
        }
        let operands = match mask.count_ones() as usize <= cells.fan_in() {
            true => ones(mask).map(|bit| self.bits[bit].clone()).collect(),
            false => (self.parts(mask, cells.fan_in()).into_iter())
                .map(|part| self.add(cells, part))
                .collect::<Vec<_>>(),
        };
        let name = format!("{}_{mask:01$b}", self.name.1, self.bits.len());
        let wire = cells.joined(Operator::Xor, operands, (self.name.0, &name));
        self.levels[mask as usize] = Some(cells.netlist.arrival(&wire));
        self.wires.insert(mask, wire.clone());
        wire
    }

    /// Masks that add up to `mask`: the earliest that exist and fit one cell, or else its halves.
    fn parts(&self, mask: u64, fan_in: usize) -> Vec<u64> {
        let with_rest = |&first: &u64| {
            let (level, rest) = (self.levels[first as usize]?, mask ^ first);
            match (rest.count_ones() as usize) < fan_in {
                true => Some((level, first, true)),
                false => Some((level.max(self.levels[rest as usize]?), first, false)),
            }
        };
        match self.wires.keys().filter_map(with_rest).min() {
            Some((_, first, true)) => (ones(mask ^ first).map(|bit| 1 << bit))
                .chain([first])
                .collect(),
            Some((_, first, false)) => vec![first, mask ^ first],
            None => {
                let lower = ones(mask).take(mask.count_ones() as usize / 2);
                let lower = lower.map(|bit| 1 << bit).sum();
                vec![lower, mask ^ lower]
            }
        }
    }
}
