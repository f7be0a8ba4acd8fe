//! Simulated annealing over the ways of sharing XOR terms.
//!
//! The work is a fixed number of moves, and the arithmetic is all in integers, so the result is the
//! same on every machine.

use std::collections::HashMap;

use super::sharing::{Cost, Route, Setting, Sharing};
use crate::code::Syndrome;
use crate::random::Random;

pub(crate) fn knob(name: &str, default: i64) -> i64 {
    std::env::var(name)
        .ok()
        .and_then(|v| v.parse().ok())
        .unwrap_or(default)
}

/// The energy of one cell.
const CELL: i64 = 3000;

/// The routes with the fewest cells that the search finds, by each junction's equations.
pub(super) fn best_routes(
    columns: &[Syndrome],
    row_count: usize,
    fan_in: usize,
) -> HashMap<Syndrome, Route> {
    let mut search = Search {
        sharing: Sharing::new(columns, row_count, fan_in),
        random: Random::new(knob("SEED", 0) as u64),
        cell: CELL * knob("ALPHA", 50) / 100,
        xor: CELL * (100 - knob("ALPHA", 50)) / 100 / (fan_in as i64 - 1),
        overload: knob("OVER", 300),
        pair: knob("PAIR", 2) as usize,
    };
    let rank = |cost: Cost| (cost.overload, cost.cells, cost.xors);
    let mut best = (rank(search.sharing.cost()), search.sharing.routes());
    let sweeps = knob("SWEEPS", 2000);
    let (hot, cold) = (knob("HOT", 600), knob("COLD", 100));
    for sweep in 0..sweeps {
        let temperature = hot - (hot - cold) * sweep / sweeps;
        search.overload = knob("OVER", 100) + knob("OVER2", 3000) * sweep * sweep / sweeps / sweeps;
        for _ in 0..columns.len() {
            search.try_move(temperature);
        }
        if rank(search.sharing.cost()) < best.0 {
            best = (rank(search.sharing.cost()), search.sharing.routes());
        }
    }
    best.1.into_iter().collect()
}

struct Search {
    sharing: Sharing,
    random: Random,
    cell: i64,
    xor: i64,
    overload: i64,
    pair: usize,
}

impl Search {
    fn energy(&self) -> i64 {
        let cost = self.sharing.cost();
        cost.cells * self.cell + cost.xors * self.xor + cost.overload * self.overload
    }

    fn try_move(&mut self, temperature: i64) {
        let before = self.energy();
        let undo = self.make_move();
        // Accepts a rise of d with a chance of about 2^(-d / temperature).
        let bits = self.random.next_u64();
        let allowance =
            temperature * (i64::from(bits.leading_zeros()) * 256 + (bits & 255) as i64) / 256;
        if self.energy() - before > allowance {
            for setting in undo.into_iter().rev().flatten() {
                self.sharing.set(setting);
            }
        }
    }

    fn make_move(&mut self) -> [Option<Setting>; 2] {
        let busy = self.sharing.busy();
        if busy.is_empty() {
            return [None, None];
        }
        let (id, other) = (
            busy[self.random.below(busy.len())],
            busy[self.random.below(busy.len())],
        );
        let (rows, other_rows) = (self.sharing.rows(id), self.sharing.rows(other));
        let is_crowded = self.sharing.signals(id) > 1;
        if rows.count_ones() == 2 || is_crowded && self.random.one_in(4) {
            return [is_crowded.then(|| self.sharing.toggle(id)), None];
        }
        let common = rows & other_rows;
        if common.count_ones() >= 2 && common != rows {
            let both = common != other_rows && self.random.one_in(self.pair);
            return [
                Some(self.sharing.split(id, common)),
                both.then(|| self.sharing.split(other, common)),
            ];
        }
        let part = loop {
            let part = rows & self.random.next_u64();
            if part != 0 && part != rows {
                break part;
            }
        };
        [Some(self.sharing.split(id, part)), None]
    }
}
