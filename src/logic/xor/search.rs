//! Simulated annealing over the ways of sharing XOR terms.
//!
//! The work is a fixed number of moves, and the arithmetic is all in integers, so the result is the
//! same on every machine.

use std::collections::{HashMap, HashSet};

use super::sharing::{Cost, Route, Setting, Sharing};
use crate::bits::random::Random;

/// The energy of one cell.
const CELL: i64 = 3000;
const HOT: i64 = CELL / 9;
const COLD: i64 = CELL / 25;
/// A sweep is one move for each input. More inputs need more sweeps, until time runs short.
const USUAL_SWEEPS: usize = 2400;
const SWEEPS_PER_INPUT: usize = 30;
const MOST_MOVES: usize = 1_200_000;
const FEWEST_SWEEPS: usize = 150;

/// Inputs that are in this many equations on average are dense. No family of codes has such.
const DENSE_WEIGHT: usize = 18;
/// Fewer dense inputs than this still gain from a search over all the equations.
const FEWEST_INPUTS_IN_BLOCKS: usize = 64;
const FEWEST_BLOCK_ROWS: usize = 8;

/// The routes with the fewest cells that the search finds, by each junction's equations.
pub(super) fn best_routes(
    columns: &[u64],
    row_count: usize,
    fan_in: usize,
    most_load: usize,
    is_thorough: bool,
) -> HashMap<u64, Route> {
    if suit_blocks(columns, row_count) {
        return routes_in_blocks(columns, row_count, fan_in, most_load);
    }
    let wanted = USUAL_SWEEPS.max(SWEEPS_PER_INPUT * columns.len());
    let sweeps = wanted.min(MOST_MOVES / columns.len()).max(FEWEST_SWEEPS);
    let search = |seed: usize| {
        let search = Search::new(columns, row_count, fan_in, most_load, seed);
        search.anneal(sweeps as i64, columns.len())
    };
    // Searches end a few cells apart, so several run where there is time: a design of 64 bits
    // should take under a tenth of a second, and a wider one under a second.
    let searches = match columns.len() {
        25..=48 => 3,
        49..=95 if is_thorough => 3,
        96..=160 => 2,
        _ => 1,
    };
    let best = (0..searches).map(search).min_by_key(|&(cost, _)| cost);
    best.into_iter().flat_map(|(_, routes)| routes).collect()
}

/// Whether the inputs are many and dense, and seldom agree in half of the equations.
fn suit_blocks(columns: &[u64], row_count: usize) -> bool {
    let ones: u32 = columns.iter().map(|column| column.count_ones()).sum();
    let lower = (1 << (row_count / 2)) - 1;
    let is_varied = |half: u64| {
        let values: HashSet<u64> = columns.iter().map(|column| column & half).collect();
        2 * values.len() > columns.len()
    };
    columns.len() >= FEWEST_INPUTS_IN_BLOCKS
        && ones as usize >= DENSE_WEIGHT * columns.len()
        && is_varied(lower)
        && is_varied(!lower)
}

/// Searches each block of neighbouring equations alone. Two dense inputs hardly ever agree in many
/// equations, so a search over all of them makes new junctions at each move and finds little to
/// share. Within a block, many inputs agree.
fn routes_in_blocks(
    columns: &[u64],
    row_count: usize,
    fan_in: usize,
    most_load: usize,
) -> HashMap<u64, Route> {
    // Blocks do best with about eight inputs for each value of their equations.
    let block_rows = FEWEST_BLOCK_ROWS.max((columns.len() / 8).ilog2() as usize);
    let count = (row_count + block_rows / 2) / block_rows;
    let moves_per_sweep = MOST_MOVES.min(USUAL_SWEEPS * columns.len()) / count / FEWEST_SWEEPS;
    let edge = |block: usize| block * row_count / count;
    let mut routes = HashMap::new();
    for rows in (0..count).map(|block| edge(block)..edge(block + 1)) {
        let (low, mask) = (rows.start, (1 << rows.len()) - 1);
        let mut parts = Vec::new();
        for rest in columns.iter().map(|column| column >> low) {
            let part = rest & mask;
            parts.extend((part != 0).then_some(part));
            // An input leaves its part in this block, and goes on to the higher ones.
            if part != 0 && part != rest {
                routes.insert(
                    rest << low,
                    Route {
                        is_summed: false,
                        part: part << low,
                    },
                );
            }
        }
        let search = Search::new(&parts, rows.len(), fan_in, most_load, 0);
        let (_, found) = search.anneal(FEWEST_SWEEPS as i64, moves_per_sweep);
        let moved = |(rows, route): (u64, Route)| {
            (
                rows << low,
                Route {
                    part: route.part << low,
                    ..route
                },
            )
        };
        routes.extend(found.into_iter().map(moved));
    }
    routes
}

struct Search {
    sharing: Sharing,
    random: Random,
    xor_price: i64,
    overload_price: i64,
}

impl Search {
    fn new(
        columns: &[u64],
        row_count: usize,
        fan_in: usize,
        most_load: usize,
        seed: usize,
    ) -> Self {
        Self {
            sharing: Sharing::new(columns, row_count, fan_in, most_load),
            random: Random::new(seed as u64),
            xor_price: CELL / (fan_in as i64 - 1),
            overload_price: 0,
        }
    }

    /// The best routes seen at the end of a sweep.
    fn anneal(mut self, sweeps: i64, moves_per_sweep: usize) -> (Cost, Vec<(u64, Route)>) {
        let mut best = (self.sharing.cost(), self.sharing.routes());
        for sweep in 0..sweeps {
            // The depth bound is soft at first, so that the search can pass through deeper trees.
            if sweep < sweeps * 3 / 4 {
                self.overload_price = CELL / 30 + CELL * sweep * sweep / (sweeps * sweeps);
            } else {
                self.sharing.meet_depth_bound();
                self.overload_price = CELL * 1000;
            }
            let temperature = HOT - (HOT - COLD) * sweep / sweeps;
            (0..moves_per_sweep).for_each(|_| self.try_move(temperature));
            if self.sharing.cost() < best.0 {
                best = (self.sharing.cost(), self.sharing.routes());
            }
        }
        best
    }

    /// Most moves leave the number of cells unchanged, so two-input XORs count too, as a guide.
    fn energy(&self) -> i64 {
        let cost = self.sharing.cost();
        (cost.cells * CELL + cost.xors * self.xor_price) / 2 + cost.overload * self.overload_price
    }

    fn try_move(&mut self, temperature: i64) {
        let before = self.energy();
        let undo = self.make_move();
        if self.energy() - before > self.random.allowance(temperature) {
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
            let both = common != other_rows && self.random.one_in(2);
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

#[cfg(test)]
mod tests {
    use super::*;

    fn columns(draw: impl Fn(&mut Random) -> u64) -> Vec<u64> {
        let mut random = Random::new(1);
        (0..200).map(|_| draw(&mut random)).collect()
    }

    #[test]
    fn only_dense_inputs_without_a_pattern_are_searched_in_blocks() {
        assert!(suit_blocks(&columns(Random::next_u64), 64));
        assert!(!suit_blocks(&columns(|random| random.next_u64() >> 32), 32));
        assert!(!suit_blocks(
            &columns(|random| !(1 << random.below(64))),
            64
        ));
    }
}
