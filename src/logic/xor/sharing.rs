//! One way of sharing XOR terms, with its cost kept up to date as it changes.
//!
//! Signals that are bound for the same set of equations meet in a *junction*. A junction may sum
//! them, and then sends the result to two junctions that split its set between them. The junction
//! of a single equation is that equation's own tree. Every choice of routes is therefore correct.
//!
//! Depth is tracked by Kraft's inequality: with K-input cells, signals at levels l can be summed by
//! level L exactly if their *load*, the sum of K^l, is at most K^L.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};
use std::ops::{Add, Sub};

use crate::bits::random::Random;

pub(super) type JunctionId = u32;

/// What a junction of two or more equations does.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Route {
    pub is_summed: bool,
    /// The equations of one branch; the other has the rest.
    pub part: u64,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
struct Flow {
    signals: i64,
    load: i64,
}

impl Add for Flow {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            signals: self.signals + other.signals,
            load: self.load + other.load,
        }
    }
}

impl Sub for Flow {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self {
            signals: self.signals - other.signals,
            load: self.load - other.load,
        }
    }
}

#[derive(Debug, Clone, Copy)]
struct Junction {
    rows: u64,
    inflow: Flow,
    is_summed: bool,
    /// `None` for a single equation.
    branches: Option<[JunctionId; 2]>,
    /// Its index in `Sharing::busy`, while it has signals and branches.
    busy_index: u32,
}

/// A junction's settings, for undoing a change.
#[derive(Debug, Clone, Copy)]
pub(super) struct Setting {
    id: JunctionId,
    is_summed: bool,
    branches: Option<[JunctionId; 2]>,
}

/// Ordered from the best: by overload first, then by size.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cost {
    /// The load by which equations exceed the depth bound.
    pub overload: i64,
    pub cells: i64,
    /// Two-input XORs, whatever cells they are packed in.
    pub xors: i64,
}

/// The search looks junctions up at every move, and the standard hash would take a fifth of its time.
#[derive(Default)]
struct RowsHasher(u64);

impl Hasher for RowsHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes
            .iter()
            .for_each(|&byte| self.write_u64(self.0 ^ u64::from(byte)));
    }

    fn write_u64(&mut self, rows: u64) {
        self.0 = Random::new(rows).next_u64();
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

pub(super) struct Sharing {
    /// For each bit length, the least power of the fan-in that is as long, and the next power.
    powers: [[i64; 2]; 32],
    most_load: i64,
    row_count: usize,
    /// The cells that a sum of so many signals takes: a look-up is faster than a division.
    /// In the middle of `set`, a signal can be counted on both its old and its new route.
    cells_for: Vec<i64>,
    junctions: Vec<Junction>,
    ids: HashMap<u64, JunctionId, BuildHasherDefault<RowsHasher>>,
    busy: Vec<JunctionId>,
    cost: Cost,
}

impl Sharing {
    /// Starts with nothing shared. No equation may have more than `most_load` inputs.
    pub fn new(columns: &[u64], row_count: usize, fan_in: usize, most_load: usize) -> Self {
        let mut sharing = Self {
            powers: std::array::from_fn(|length| {
                let mut powers = (0..).map(|exponent| (fan_in as i64).pow(exponent));
                let least = powers.find(|power| 2 * power >= 1 << length).unwrap_or(1);
                [least, least * fan_in as i64]
            }),
            most_load: most_load as i64,
            row_count,
            cells_for: (0..=2 * columns.len())
                .map(|signals| signals.saturating_sub(1).div_ceil(fan_in - 1) as i64)
                .collect(),
            junctions: Vec::new(),
            ids: HashMap::default(),
            busy: Vec::new(),
            cost: Cost::default(),
        };
        let inputs: Vec<JunctionId> = columns
            .iter()
            .map(|&column| sharing.junction(column))
            .collect();
        sharing
            .junctions
            .iter_mut()
            .for_each(|junction| junction.is_summed = junction.branches.is_none());
        inputs.into_iter().for_each(|id| {
            sharing.add(
                id,
                Flow {
                    signals: 1,
                    load: 1,
                },
            )
        });
        sharing
    }

    pub fn cost(&self) -> Cost {
        self.cost
    }

    /// The junctions whose route matters.
    pub fn busy(&self) -> &[JunctionId] {
        &self.busy
    }

    pub fn rows(&self, id: JunctionId) -> u64 {
        self.junctions[id as usize].rows
    }

    pub fn signals(&self, id: JunctionId) -> i64 {
        self.junctions[id as usize].inflow.signals
    }

    pub fn routes(&self) -> Vec<(u64, Route)> {
        let route = |junction: Junction| {
            let part = self.rows(junction.branches?[0]);
            Some((
                junction.rows,
                Route {
                    is_summed: junction.is_summed,
                    part,
                },
            ))
        };
        self.busy
            .iter()
            .filter_map(|&id| route(self.junctions[id as usize]))
            .collect()
    }

    /// Stops sums that add load to an overloaded equation, until there is none.
    pub fn meet_depth_bound(&mut self) {
        while self.cost.overload > 0 {
            let is_overloaded = |junction: &&Junction| {
                junction.branches.is_none() && junction.inflow.load > self.most_load
            };
            let rows = self
                .junctions
                .iter()
                .filter(is_overloaded)
                .fold(0, |rows, junction| rows | junction.rows);
            let adds_load = |id: &JunctionId| {
                let junction = &self.junctions[*id as usize];
                junction.rows & rows != 0 && self.outflow(junction).load > junction.inflow.load
            };
            let culprit = self.busy.iter().copied().find(adds_load);
            self.toggle(culprit.expect("the inputs alone never overload an equation"));
        }
    }

    /// Starts or stops summing at a junction, and gives the setting that undoes it.
    pub fn toggle(&mut self, id: JunctionId) -> Setting {
        let Junction {
            is_summed,
            branches,
            ..
        } = self.junctions[id as usize];
        self.set(Setting {
            id,
            is_summed: !is_summed,
            branches,
        })
    }

    /// Makes `part` one branch of a junction, and gives the setting that undoes it.
    pub fn split(&mut self, id: JunctionId, part: u64) -> Setting {
        let Junction {
            rows, is_summed, ..
        } = self.junctions[id as usize];
        let branches = Some([self.junction(part), self.junction(rows ^ part)]);
        self.set(Setting {
            id,
            is_summed,
            branches,
        })
    }

    pub fn set(&mut self, setting: Setting) -> Setting {
        let junction = &mut self.junctions[setting.id as usize];
        let old = *junction;
        (junction.is_summed, junction.branches) = (setting.is_summed, setting.branches);
        let new = *junction;
        let summed = |junction: Junction| junction.inflow.signals * i64::from(junction.is_summed);
        self.charge_sum(summed(old), summed(new));
        let (before, after) = (self.outflow(&old), self.outflow(&new));
        if let Some((from, to)) = old.branches.zip(new.branches) {
            if from.contains(&to[0]) {
                self.send(to, after - before);
            } else {
                // Adding first keeps a junction that both routes pass from going idle and back.
                self.send(to, after);
                self.send(from, Flow::default() - before);
            }
        }
        Setting {
            id: setting.id,
            is_summed: old.is_summed,
            branches: old.branches,
        }
    }

    /// Finds or makes the junction of `rows`. A new one splits between the upper and the lower
    /// equations, which by itself shares much in a wide code.
    fn junction(&mut self, rows: u64) -> JunctionId {
        if let Some(&id) = self.ids.get(&rows) {
            return id;
        }
        let mut range = 0..self.row_count;
        let mut branches = None;
        while branches.is_none() && rows.count_ones() > 1 {
            let middle = range.start.midpoint(range.end);
            match rows >> middle << middle {
                0 => range.end = middle,
                upper if upper == rows => range.start = middle,
                upper => branches = Some([self.junction(upper), self.junction(rows ^ upper)]),
            }
        }
        let id = self.junctions.len() as JunctionId;
        self.junctions.push(Junction {
            rows,
            inflow: Flow::default(),
            is_summed: true,
            branches,
            busy_index: 0,
        });
        self.ids.insert(rows, id);
        id
    }

    #[inline(always)]
    fn send(&mut self, branches: [JunctionId; 2], change: Flow) {
        if change != Flow::default() {
            self.add(branches[0], change);
            self.add(branches[1], change);
        }
    }

    /// Most of the search's time goes here. Half of the junctions reached are single equations,
    /// which this settles without a call.
    #[inline(always)]
    fn add(&mut self, id: JunctionId, change: Flow) {
        let junction = &mut self.junctions[id as usize];
        let (before, after) = (junction.inflow, junction.inflow + change);
        junction.inflow = after;
        match junction.branches {
            Some(branches) => self.pass_on(id, branches, before),
            None => {
                self.charge_sum(before.signals, after.signals);
                let excess = |flow: Flow| (flow.load - self.most_load).max(0);
                self.cost.overload += excess(after) - excess(before);
            }
        }
    }

    /// Follows up a change of a junction's inflow, which was `before`.
    fn pass_on(&mut self, id: JunctionId, branches: [JunctionId; 2], before: Flow) {
        let junction = &mut self.junctions[id as usize];
        let Junction {
            inflow: after,
            is_summed,
            busy_index,
            ..
        } = *junction;
        if before.signals == 0 {
            junction.busy_index = self.busy.len() as u32;
            self.busy.push(id);
        } else if after.signals == 0 {
            self.busy.swap_remove(busy_index as usize);
            if let Some(&moved) = self.busy.get(busy_index as usize) {
                self.junctions[moved as usize].busy_index = busy_index;
            }
        }
        let change = if is_summed {
            self.charge_sum(before.signals, after.signals);
            self.summed(after) - self.summed(before)
        } else {
            after - before
        };
        self.send(branches, change);
    }

    /// Charges for a sum that had `before` signals, and now has `after`.
    #[inline(always)]
    fn charge_sum(&mut self, before: i64, after: i64) {
        self.cost.cells += self.cells_for[after as usize] - self.cells_for[before as usize];
        self.cost.xors += after.max(1) - before.max(1);
    }

    fn outflow(&self, junction: &Junction) -> Flow {
        match junction.is_summed {
            true => self.summed(junction.inflow),
            false => junction.inflow,
        }
    }

    /// A sum's load is rounded up to a power of the fan-in.
    #[inline(always)]
    fn summed(&self, flow: Flow) -> Flow {
        // Far past any bound, and far from overflow.
        const MOST: i64 = 1 << 24;
        if flow.signals <= 1 {
            return flow;
        }
        let load = flow.load.min(MOST);
        let [least, next] = self.powers[(i64::BITS - load.leading_zeros()) as usize];
        Flow {
            signals: 1,
            load: if least >= load { least } else { next },
        }
    }
}
