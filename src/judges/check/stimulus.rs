//! Words to try on a module, the same in every run.

use crate::bits::random::Random;
use crate::bits::word::Word;

/// Steps away from `base` and back, one bit at a time. When many bits change at once, glitches
/// hide a latch, and a short sensitivity list is woken by the other bits.
pub(super) fn walk(base: &Word) -> Vec<Word> {
    // Each bit costs five words, so a very wide word is walked only in part.
    const MOST_BITS: usize = 256;
    let width = base.width();
    let excursion = |bit| {
        let one = base.flipped([bit]);
        let two = one.flipped([(bit + 1) % width]);
        [base.clone(), one.clone(), two, one, base.clone()]
    };
    (0..width.min(MOST_BITS)).flat_map(excursion).collect()
}

/// The same `count` random words each time.
pub(super) fn random_words(seed: u64, count: usize, width: usize) -> Vec<Word> {
    let mut random = Random::new(seed);
    (0..count).map(|_| random.word(width)).collect()
}

pub(super) fn shuffled<T>(mut items: Vec<T>) -> Vec<T> {
    let mut random = Random::new(3);
    for last in (1..items.len()).rev() {
        items.swap(last, random.below(last + 1));
    }
    items
}
