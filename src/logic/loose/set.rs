//! The syndromes that fast data must tell apart, and sets of them as masks.

use crate::bits::syndrome::Syndrome;
use crate::codes::Code;

/// Bit i says whether syndrome i of [`Columns`] is a member.
pub(super) type Set = Vec<u64>;

/// Zero and the corrected syndromes.
pub(super) struct Columns {
    pub all: Vec<Syndrome>,
    pub every: Set,
    /// For each syndrome bit, those in which it is low and those in which it is high.
    by_bit: Vec<[Set; 2]>,
}

impl Columns {
    pub fn new(code: &Code) -> Self {
        let all = Vec::from_iter(code.errors().corrected_syndromes().chain([Syndrome::ZERO]));
        let mut by_bit = vec![[0, 1].map(|_| vec![0; all.len().div_ceil(64)]); code.check_bits()];
        for (index, column) in all.iter().enumerate() {
            for (bit, sets) in by_bit.iter_mut().enumerate() {
                sets[usize::from(column.has(bit))][index / 64] |= 1 << (index % 64);
            }
        }
        let [low, high] = &by_bit[0];
        let every = low.iter().zip(high).map(|(low, high)| low | high).collect();
        Self { all, every, by_bit }
    }

    pub fn check_bits(&self) -> usize {
        self.by_bit.len()
    }

    /// The length of a set.
    pub fn words(&self) -> usize {
        self.every.len()
    }

    pub fn with_bit(&self, bit: usize, level: bool) -> &[u64] {
        &self.by_bit[bit][usize::from(level)]
    }

    /// How many agree with `column` in all of `bits`.
    fn count_alike(&self, column: Syndrome, bits: Syndrome) -> u32 {
        let mut set = self.every.clone();
        for bit in bits.equations() {
            let agreeing = self.with_bit(bit, column.has(bit));
            (set.iter_mut().zip(agreeing)).for_each(|(word, it)| *word &= it);
        }
        set.iter().map(|word| word.count_ones()).sum()
    }

    /// A few bits in which no other agrees with `column`: its ones, and then zeros as needed.
    pub fn telling_bits(&self, column: Syndrome) -> Syndrome {
        let count = |bits| self.count_alike(column, bits);
        let all = (0..self.check_bits()).map(Syndrome::of);
        let mut bits = column;
        while count(bits) > 1 {
            bits |= all
                .clone()
                .min_by_key(|&bit| count(bits | bit))
                .unwrap_or(column);
        }
        for bit in all {
            if !(bits & bit).is_zero() && count(bits ^ bit) == 1 {
                bits ^= bit;
            }
        }
        bits
    }
}
