//! The fewest shared LUTs with which each flip can tell its column from the others.
//!
//! A hint is any function of a few syndrome bits. A flip watches some hints and syndrome bits, and
//! is high when all have the values that they have at its column. The search starts from exact
//! correction's wires. It takes one away at a time, and anneals the others and the flips' choices
//! until no column is mistaken for another.

use super::set::Columns;
use crate::bits::random::Random;
use crate::bits::syndrome::Syndrome;
use crate::logic::correction::slots;
use crate::logic::formula::truth_of;
use crate::logic::inputs::Inputs;
use crate::logic::netlist::{Netlist, Signal};

/// Past sets of this length, the search would take long and save a negligible share.
pub(super) const MAX_WORDS: usize = 9;
const MOVES_PER_FLIP: usize = 3000;
const MOST_MOVES: usize = 400_000;
/// The energy of one mistake. The temperature falls from hot to cold again and again.
const MISTAKE: i64 = 256;
const HOT: i64 = 450;
const COLD: i64 = 100;
const COOLING_MOVES_PER_FLIP: usize = 60;

/// A function of some syndrome bits. The first hints are the bits themselves.
#[derive(Debug, Clone, Copy)]
pub(super) struct Hint {
    pub bits: Inputs,
    pub truth: u64,
    /// The columns at which it is high.
    high_on: [u64; MAX_WORDS],
}

#[derive(Clone)]
pub(super) struct Choices<'a> {
    columns: &'a Columns,
    pub hints: Vec<Hint>,
    watchers: Vec<Watcher>,
    mistakes: i64,
}

/// One flip.
#[derive(Clone)]
struct Watcher {
    /// Its place among the columns.
    place: usize,
    watched: Inputs,
    /// How many other columns pass its test.
    mistakes: i64,
}

impl Hint {
    fn new(bits: Inputs, truth: u64, columns: &Columns) -> Self {
        let mut hint = Self {
            bits,
            truth: 0,
            high_on: [0; MAX_WORDS],
        };
        for value in (0..1 << hint.bits.len()).filter(|value| truth >> value & 1 == 1) {
            hint.toggle(value, columns);
        }
        hint
    }

    fn with_another_bit(mut self, columns: &Columns, random: &mut Random) -> Self {
        let (place, bit) = (
            random.below(self.bits.len()),
            random.below(columns.check_bits()),
        );
        match self.bits.iter().position(|&it| it == bit) {
            Some(other) => self.bits.swap(place, other),
            None => self.bits[place] = bit,
        }
        Self::new(self.bits, self.truth, columns)
    }

    fn toggle(&mut self, value: usize, columns: &Columns) {
        self.truth ^= 1 << value;
        for (index, word) in self.high_on[..columns.words()].iter_mut().enumerate() {
            let agreeing = |(place, &bit)| columns.with_bit(bit, value >> place & 1 == 1)[index];
            *word ^= (self.bits.iter().enumerate())
                .map(agreeing)
                .fold(!0, |all, it| all & it);
        }
    }

    /// The value that its bits have in `column`.
    pub fn value(&self, column: Syndrome) -> usize {
        let digit = |(place, &bit)| usize::from(column.has(bit)) << place;
        self.bits.iter().enumerate().map(digit).sum()
    }

    /// The columns, 64 of them, at which it is the same as at the one in `place`.
    fn agreeing(&self, place: usize, word: usize) -> u64 {
        self.high_on[word] ^ (self.high_on[place / 64] >> (place % 64) & 1).wrapping_sub(1)
    }
}

impl<'a> Choices<'a> {
    /// The choices of `exact` for some flips, each with its column. `None` if one of them takes
    /// more than one LUT after those that read the syndrome.
    pub fn like(
        exact: &Netlist,
        flips: &[(Signal, Syndrome)],
        columns: &'a Columns,
        fan_in: usize,
    ) -> Option<Self> {
        let all = 0..columns.check_bits();
        let mut signals = Vec::from_iter(all.clone().map(Signal::Syndrome));
        let mut hints = Vec::from_iter(
            all.clone()
                .map(|bit| Hint::new(Inputs::from_iter([bit]), 0b10, columns)),
        );
        let mut watchers = Vec::new();
        for &(flip, column) in flips {
            let mut watched = Vec::new();
            for input in exact.driver(flip)?.expr.inputs() {
                let index = signals.iter().position(|&it| it == input);
                watched.push(index.unwrap_or(signals.len()));
                if index.is_none() {
                    let expr = &exact.driver(input)?.expr;
                    let bit = |it| signals[all.clone()].iter().position(|&bit| bit == it);
                    let mut bits: Vec<usize> =
                        expr.inputs().into_iter().map(bit).collect::<Option<_>>()?;
                    // Spare inputs leave the hint room to change.
                    let spare = (bits[0]..all.end)
                        .chain(0..bits[0])
                        .filter(|it| !bits.contains(it));
                    bits.extend(Vec::from_iter(spare.take(fan_in - bits.len())));
                    let read = Vec::from_iter(bits.iter().map(|&bit| Signal::Syndrome(bit)));
                    hints.push(Hint::new(
                        Inputs::from_iter(bits),
                        truth_of(expr, &read),
                        columns,
                    ));
                    signals.push(input);
                }
            }
            watched.resize(slots(fan_in), 0);
            watchers.push(Watcher {
                place: columns.all.iter().position(|&it| it == column)?,
                watched: Inputs::from_iter(watched),
                mistakes: 0,
            });
        }
        Some(Self {
            columns,
            hints,
            watchers,
            mistakes: 0,
        })
    }

    pub fn with_fewest_hints(mut self) -> Self {
        let (mut random, flips) = (Random::new(0), self.watchers.len());
        let mut moves = 0..MOST_MOVES.min(MOVES_PER_FLIP * flips);
        let period = COOLING_MOVES_PER_FLIP * flips;
        while let Some(mut fewer) = self.with_one_fewer() {
            while fewer.mistakes > 0 {
                let Some(number) = moves.next() else {
                    return self;
                };
                let temperature = HOT - (HOT - COLD) * (number % period) as i64 / period as i64;
                fewer.try_move(random.allowance(temperature) / MISTAKE, &mut random);
            }
            self = fewer;
        }
        self
    }

    /// For each flip, the hints that it cannot do without.
    pub fn needed(&self) -> impl Iterator<Item = Vec<usize>> {
        self.watchers.iter().map(|watcher| {
            let mut needed = watcher.watched.to_vec();
            needed.sort_unstable();
            for slot in (0..needed.len()).rev() {
                let hint = needed.remove(slot);
                if self.mistaken(watcher.place, &needed) > 0 {
                    needed.insert(slot, hint);
                }
            }
            needed
        })
    }

    /// Without the hint that is watched least.
    fn with_one_fewer(&self) -> Option<Self> {
        let watched = self
            .watchers
            .iter()
            .flat_map(|watcher| watcher.watched.iter());
        let uses = |hint: &usize| watched.clone().filter(|&it| it == hint).count();
        let gone = (self.columns.check_bits()..self.hints.len()).min_by_key(uses)?;
        let mut fewer = self.clone();
        fewer.hints.remove(gone);
        for hint in fewer
            .watchers
            .iter_mut()
            .flat_map(|watcher| watcher.watched.iter_mut())
        {
            *hint = if *hint == gone {
                0
            } else {
                *hint - usize::from(*hint > gone)
            };
        }
        fewer.recount(0);
        Some(fewer)
    }

    /// Makes a random change, unless it adds more than `allowance` mistakes.
    fn try_move(&mut self, allowance: i64, random: &mut Random) {
        let mut index = random.below(self.watchers.len());
        if !random.one_in(8) {
            let mut others = (index..self.watchers.len()).chain(0..index);
            index = others
                .find(|&it| self.watchers[it].mistakes > 0)
                .unwrap_or(index);
        }
        let slot = random.below(self.watchers[index].watched.len());
        let (before, bits) = (
            self.watchers[index].watched[slot],
            self.columns.check_bits(),
        );
        let hint = match self.hints.len() > bits && random.one_in(2) {
            true => bits + random.below(self.hints.len() - bits),
            false => before,
        };
        if hint < bits || random.one_in(2) {
            return self.choose_again(index, slot, allowance, random);
        }
        let old = self.hints[hint];
        self.hints[hint] = match random.one_in(4) {
            true => old.with_another_bit(self.columns, random),
            false => self.toggled_for(index, slot, old, random),
        };
        self.watchers[index].watched[slot] = hint;
        // Most changes are bad, and the first few watchers show it.
        let count = |it: &Watcher| match it.watched.contains(&hint) {
            true => self.mistaken(it.place, &it.watched),
            false => it.mistakes,
        };
        let spend = |left: i64, count| Some(left - count).filter(|&left| left >= 0);
        match (self.watchers.iter().map(count)).try_fold(self.mistakes + allowance, spend) {
            Some(_) => self.recount(hint),
            None => (self.hints[hint], self.watchers[index].watched[slot]) = (old, before),
        }
    }

    /// `hint` with its other value at one of the columns that would pass with it in this slot.
    fn toggled_for(&self, index: usize, slot: usize, mut hint: Hint, random: &mut Random) -> Hint {
        let Watcher { place, watched, .. } = self.watchers[index];
        let passing = self.passing(place, watched.without(slot).iter().copied());
        let mut places = Vec::new();
        for (word, passing) in passing[..self.columns.words()].iter().enumerate() {
            let mut left = passing & hint.agreeing(place, word);
            while left != 0 {
                places.push(64 * word + left.trailing_zeros() as usize);
                left &= left - 1;
            }
        }
        let column = self.columns.all[places[random.below(places.len())]];
        hint.toggle(hint.value(column), self.columns);
        hint
    }

    /// Puts in a slot the best of the other hints, unless that is more than `allowance` worse.
    fn choose_again(&mut self, index: usize, slot: usize, allowance: i64, random: &mut Random) {
        let Watcher {
            place,
            watched,
            mistakes,
        } = &self.watchers[index];
        let others = watched
            .iter()
            .enumerate()
            .filter(|&(other, _)| other != slot);
        let passing = self.passing(*place, others.map(|(_, &hint)| hint));
        let first = random.below(self.hints.len());
        let count = |hint: usize| {
            let words = 0..self.columns.words();
            let left = words.map(|word| passing[word] & self.hints[hint].agreeing(*place, word));
            (
                hint,
                left.map(|word| i64::from(word.count_ones())).sum::<i64>() - 1,
            )
        };
        let hints = (first..self.hints.len())
            .chain(0..first)
            .filter(|&it| it != watched[slot]);
        let best = hints.map(count).min_by_key(|&(_, count)| count);
        if let Some((hint, count)) = best.filter(|&(_, count)| count <= mistakes + allowance) {
            let watcher = &mut self.watchers[index];
            watcher.watched[slot] = hint;
            self.mistakes += count - std::mem::replace(&mut watcher.mistakes, count);
        }
    }

    /// Counts the mistakes of those who watch `hint`.
    fn recount(&mut self, hint: usize) {
        for index in 0..self.watchers.len() {
            let Watcher { place, watched, .. } = &self.watchers[index];
            if watched.contains(&hint) {
                let count = self.mistaken(*place, watched);
                self.mistakes +=
                    count - std::mem::replace(&mut self.watchers[index].mistakes, count);
            }
        }
    }

    fn mistaken(&self, place: usize, watched: &[usize]) -> i64 {
        let passing = self.passing(place, watched.iter().copied());
        let words = passing[..self.columns.words()].iter();
        words.map(|word| i64::from(word.count_ones())).sum::<i64>() - 1
    }

    /// The columns that agree with the one in `place` in all of `watched`.
    fn passing(&self, place: usize, watched: impl Iterator<Item = usize>) -> [u64; MAX_WORDS] {
        let mut passing = [0; MAX_WORDS];
        let words = &mut passing[..self.columns.words()];
        words.copy_from_slice(&self.columns.every);
        for hint in watched {
            for (index, word) in words.iter_mut().enumerate() {
                *word &= self.hints[hint].agreeing(place, index);
            }
        }
        passing
    }
}
