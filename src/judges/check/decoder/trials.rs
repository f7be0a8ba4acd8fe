//! The words to try on a decoder, each with what is wrong with it.

use std::collections::HashMap;

use crate::bits::random::Random;
use crate::bits::syndrome::Syndrome;
use crate::bits::word::{Word, low_mask, ones};
use crate::codes::{Code, Role};
use crate::judges::check::stimulus::shuffled;
use crate::judges::check::thresholds::FEW_WORDS;

/// Each part of a sample holds about this many bits, so that it takes a similar time at any width.
const PART_BITS: usize = 1 << 16;
/// Enough for every double error up to 90 bits, and every syndrome up to 12 check bits.
const MOST_PART_WORDS: usize = 4096;
/// Past this width, changing the data in every word makes simulation crawl.
const MOST_SHUFFLED_BITS: usize = 300;

/// What a word's syndrome says has happened to it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Damage {
    None,
    Single(usize),
    /// Only in a code that can detect every double error.
    Double(usize, usize),
    /// More than the code promises anything about.
    Beyond,
}

#[derive(Debug, Clone)]
pub(super) struct Trial {
    pub word: Word,
    pub syndrome: Syndrome,
    pub damage: Damage,
}

impl Trial {
    /// The codeword that was sent, if that is certain.
    pub fn sent(&self, code: &Code) -> Option<Word> {
        match self.damage {
            Damage::None => Some(self.word.clone()),
            Damage::Single(place) if code.corrects() => Some(self.word.flipped([place])),
            _ => None,
        }
    }
}

pub(super) fn classified(code: &Code, words: Vec<Word>) -> Vec<Trial> {
    let places: HashMap<Syndrome, usize> = code.columns().zip(0..).collect();
    let has_doubles = code.strength().flags_every_double_error();
    let damage = |syndrome| {
        let second = |first| places.get(&(syndrome ^ code.column(first)));
        let mut doubles = (0..code.code_bits()).flat_map(|a| Some(Damage::Double(a, *second(a)?)));
        match places.get(&syndrome) {
            _ if syndrome.is_zero() => Damage::None,
            Some(&place) => Damage::Single(place),
            None if has_doubles => doubles.next().unwrap_or(Damage::Beyond),
            None => Damage::Beyond,
        }
    };
    let mut known = HashMap::new();
    let trial = |word| {
        let syndrome = code.syndrome(&word);
        let damage = *known.entry(syndrome).or_insert_with(|| damage(syndrome));
        Trial {
            word,
            syndrome,
            damage,
        }
    };
    words.into_iter().map(trial).collect()
}

/// Enough words to tell which of several codes a decoder is for.
pub(super) fn few(code: &Code) -> Vec<Word> {
    let mut random = Random::new(8);
    let (bits, step) = (code.code_bits(), code.data_bits().div_ceil(FEW_WORDS));
    let checks = (0..code.check_bits()).map(Role::Check);
    let roles = checks.chain((0..code.data_bits()).step_by(step).map(Role::Data));
    let mut errors: Vec<Vec<usize>> = vec![Vec::new(); FEW_WORDS];
    errors.extend(roles.map(|role| vec![code.place(role)]));
    errors.extend((0..FEW_WORDS).map(|_| <[usize; 2]>::from(random.pair_below(bits)).to_vec()));
    let damaged = |flips| code.codeword(&random.word(code.data_bits())).flipped(flips);
    errors.into_iter().map(damaged).collect()
}

/// Clean words, each single error in both directions, double errors, and other syndromes.
pub(super) fn sample(code: &Code) -> Vec<Word> {
    let mut random = Random::new(9);
    let (bits, data_bits) = (code.code_bits(), code.data_bits());
    let part = (PART_BITS / bits).clamp(128, MOST_PART_WORDS);
    let (zero, full) = (Word::zero(data_bits), Word::all_ones(data_bits));
    let units = (0..data_bits.min(part)).map(|bit| zero.flipped([bit]));
    let mut data: Vec<Word> = [zero.clone(), full].into_iter().chain(units).collect();
    data.extend((0..part).map(|_| random.word(data_bits)));
    let clean: Vec<Word> = data.iter().map(|data| code.codeword(data)).collect();

    let mut words = clean.clone();
    for _ in 0..part.div_ceil(2 * bits) {
        let data = random.word(data_bits);
        for data in [data.flipped(0..data_bits), data] {
            let word = code.codeword(&data);
            words.extend((0..bits).map(|place| word.flipped([place])));
        }
    }
    let pairs: Vec<(usize, usize)> = match bits * bits <= 2 * MOST_PART_WORDS {
        true => (0..bits)
            .flat_map(|high| (0..high).map(move |low| (low, high)))
            .collect(),
        false => (0..part).map(|_| random.pair_below(bits)).collect(),
    };
    let all_checks = low_mask(code.check_bits());
    let patterns: Vec<u64> = match all_checks <= MOST_PART_WORDS as u64 {
        true => (0..=all_checks).collect(),
        false => (0..part).map(|_| random.next_u64() & all_checks).collect(),
    };
    let place = |check| code.place(Role::Check(check));
    let check_places = |pattern| ones(pattern).map(place).collect();
    let errors = pairs.into_iter().map(|(low, high)| vec![low, high]);
    let errors = errors.chain(patterns.into_iter().map(check_places));
    let is_wide = bits > MOST_SHUFFLED_BITS;
    let base =
        |index: usize| &clean[clean.len() - 1 - if is_wide { index / 256 } else { index } % part];
    words.extend(
        errors
            .enumerate()
            .map(|(at, flips)| base(at).flipped(flips)),
    );
    if is_wide { words } else { shuffled(words) }
}
