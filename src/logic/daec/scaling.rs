//! Finding the regular structure of a code that corrects neighbours, from its syndromes alone.
//!
//! A syndrome is read as a *tag*, its lowest bits, and a *value*, the rest as a field element. A bit
//! is wrong on three syndromes. In `daec`, every fifth bit has the same three tags, and values in the
//! same ratios. A factor that depends only on the tag therefore gives all three the same value.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use crate::bits::field::Field;
use crate::bits::syndrome::Syndrome;
use crate::bits::word::{low_mask, ones};

pub(super) const TAG_BITS: usize = 4;
/// How many kinds of bit `daec` has.
const MOST_KINDS: usize = 5;

/// A factor for each of some tags.
type Factors = BTreeMap<u64, u64>;

/// The tag and the value.
pub(super) fn split(syndrome: Syndrome) -> (u64, u64) {
    let number = syndrome.number();
    (number & low_mask(TAG_BITS), number >> TAG_BITS)
}

/// Multiplies the value by a polynomial in α whose coefficients depend on the tag.
pub(super) struct Scaling {
    field: Field,
    factors: Factors,
    /// The coefficients that are 1 for every tag, even for one that has no factor.
    pub common: u64,
}

impl Scaling {
    /// Scalings that serve the commonest kinds of bit. `flips` has the syndromes of each bit.
    pub fn find(field: Field, flips: &[Vec<Syndrome>]) -> Vec<Self> {
        let mut kinds: BTreeMap<Factors, usize> = BTreeMap::new();
        for factors in flips.iter().filter_map(|it| levelling(field, it)) {
            *kinds.entry(factors).or_default() += 1;
        }
        let mut kinds: Vec<_> = kinds.into_iter().filter(|&(_, bits)| bits > 1).collect();
        kinds.sort_by_key(|&(_, bits)| Reverse(bits));
        let mut kinds: Vec<Factors> = kinds.into_iter().take(MOST_KINDS).map(|it| it.0).collect();
        kinds.sort_by_key(|factors| BTreeSet::from_iter(factors.values()).len());

        let mut scalings = Vec::new();
        while !kinds.is_empty() {
            let (mut factors, mut is_shared) = (kinds.remove(0), false);
            while let Some((index, both)) = (kinds.iter().enumerate())
                .find_map(|(index, kind)| Some((index, joined(field, &factors, kind)?)))
            {
                kinds.remove(index);
                (factors, is_shared) = (both, true);
            }
            scalings.push(Self::simplest(field, &factors, is_shared));
        }
        scalings
    }

    /// One that serves a single kind gives 0 for any other tag, which saves testing the tag again.
    fn simplest(field: Field, factors: &Factors, is_shared: bool) -> Self {
        let used = |factors: &Factors| factors.values().fold(0, |all, factor| all | factor);
        let multiples = field.elements().skip(1).map(|by| times(field, factors, by));
        let common = |factors: &Factors| match is_shared {
            true => factors.values().fold(u64::MAX, |all, factor| all & factor),
            false => 0,
        };
        let cost = |it: &Factors| {
            (
                used(it).count_ones() + (used(it) ^ common(it)).count_ones(),
                used(it),
            )
        };
        let factors = multiples.min_by_key(cost);
        let factors = factors.expect("a field has more than 0");
        Self {
            field,
            common: common(&factors),
            factors,
        }
    }

    pub fn factor(&self, tag: u64) -> u64 {
        self.factors.get(&tag).copied().unwrap_or(self.common)
    }

    pub fn scaled(&self, syndrome: Syndrome) -> u64 {
        let (tag, value) = split(syndrome);
        self.field.product(self.factor(tag), value)
    }

    /// Whether the tag has a factor of its own, and the value is not 0.
    pub fn serves(&self, syndrome: Syndrome) -> bool {
        let (tag, value) = split(syndrome);
        value != 0 && self.factors.contains_key(&tag)
    }

    /// The scaled value of `syndromes`, if they all have the same one, and that is not 0.
    pub fn level(&self, syndromes: &[Syndrome]) -> Option<u64> {
        let level = self.scaled(syndromes[0]);
        (level != 0 && syndromes.iter().all(|&it| self.scaled(it) == level)).then_some(level)
    }

    /// Whether the factor is 0 for all but `tags`.
    pub fn passes_only(&self, tags: &[u64]) -> bool {
        self.common == 0 && self.factors.keys().all(|tag| tags.contains(tag))
    }

    /// The powers of α that some factor holds.
    pub fn powers(&self) -> impl Iterator<Item = usize> + use<> {
        ones(self.factors.values().fold(0, |all, factor| all | factor))
    }

    /// The tags whose factor holds this power of α.
    pub fn tags_with(&self, power: usize) -> Vec<u64> {
        let holds = |&tag: &u64| self.factor(tag) >> power & 1 == 1;
        (0..1 << TAG_BITS).filter(holds).collect()
    }

    /// For each bit of the value times a power of α, the syndrome bits that it is the XOR of.
    pub fn product_bits(&self, power: usize) -> Vec<Syndrome> {
        let masks = self
            .field
            .masks(|value| self.field.product(value, 1 << power));
        let in_syndrome = |mask| Syndrome::from_number(mask << TAG_BITS);
        masks.into_iter().map(in_syndrome).collect()
    }
}

/// The factors that give three syndromes of different tags the value of the first.
fn levelling(field: Field, syndromes: &[Syndrome]) -> Option<Factors> {
    let values: Factors = syndromes.iter().map(|&it| split(it)).collect();
    let first = *values.values().next()?;
    let factor = |(&tag, &value)| (tag, field.product(first, field.inverse(value)));
    let is_regular = values.len() == 3 && values.values().all(|&value| value != 0);
    is_regular.then(|| values.iter().map(factor).collect())
}

fn times(field: Field, factors: &Factors, by: u64) -> Factors {
    let product = |(&tag, &factor)| (tag, field.product(factor, by));
    factors.iter().map(product).collect()
}

/// `known` with a multiple of `more`, if they have tags in common and can agree on them.
fn joined(field: Field, known: &Factors, more: &Factors) -> Option<Factors> {
    let tag = more.keys().find(|tag| known.contains_key(tag))?;
    let mut both = times(
        field,
        more,
        field.product(known[tag], field.inverse(more[tag])),
    );
    let mut agrees = |(&tag, &factor)| *both.entry(tag).or_insert(factor) == factor;
    known.iter().all(&mut agrees).then_some(both)
}
