//! Words with more errors than one. Their data may be any value, but must be a value.

use std::collections::HashMap;

use super::evidence::{Conclusions, Evidence, those};
use crate::bits::random::Random;
use crate::bits::word::Word;
use crate::codes::Role;
use crate::judges::check::halt::Halt;
use crate::judges::check::ports::{Bus, Sample};
use crate::judges::check::thresholds::{is_majority, is_nearly_all};

/// So many words are tried again after other words, to find a latch. The limit saves time.
const MOST_REPEATED: usize = 512;
/// A latch may hold for one syndrome only, so no syndrome may use up the repeats.
const REPEATS_OF_A_SYNDROME: usize = 8;
/// A decoder mends nearly all pairs or nearly none, so a small sample tells which.
const PAIRS_TRIED: usize = 64;

impl Evidence<'_> {
    /// No output may be X or Z, or keep an old value without a clock.
    pub(super) fn judge_beyond(&self, conclusions: &mut Conclusions) -> Result<(), Halt> {
        let device = &self.path.device;
        let mut damaged = [&self.doubles[..], &self.beyond].concat();
        damaged.sort_unstable();
        let mut counts = HashMap::new();
        let is_early = |&at: &usize| {
            let count = counts.entry(self.trials[at].syndrome).or_insert(0);
            *count += 1;
            !device.is_clocked() && *count <= REPEATS_OF_A_SYNDROME
        };
        let repeated = damaged.iter().copied().filter(is_early);
        let repeated: Vec<usize> = repeated.take(MOST_REPEATED).collect();
        let again = self.apply_after_others(&repeated)?;
        let ports = self.path.outputs.iter();
        for port in ports.filter(|port| !conclusions.unread.contains(port)) {
            let seen = |at: usize| self.samples[at].of(port);
            let unknown = self.simplest(those(&damaged, |at| !seen(at).is_known()));
            let changed = repeated.iter().zip(&again);
            let changed = changed.filter(|(at, again)| again.of(port) != seen(**at));
            let Some(at) = unknown.or(self.simplest(changed.map(|(&at, _)| at))) else {
                continue;
            };
            let problem = match unknown {
                Some(_) => "is X or Z for a word with several errors. Give it a value there.",
                None => "depends on the previous input. Look for a branch that does not assign it.",
            };
            let (fault, wrong) =
                self.fault(format!("{} {problem}", port.name), at, &port.bus(), "");
            (conclusions.faults).push((fault, wrong.filter(|_| unknown.is_none())));
        }
        Ok(())
    }

    /// The outputs for each of `trials` again, now after a random word with at most one error.
    fn apply_after_others(&self, trials: &[usize]) -> Result<Vec<Sample>, Halt> {
        let (code, mut random) = (self.labelled.code, Random::new(11));
        let pair = |&at: &usize| {
            let clean = code.codeword(&random.word(code.data_bits()));
            let error = random.below(2 * code.code_bits());
            let error = Some(error).filter(|&place| place < code.code_bits());
            [clean.flipped(error), self.trials[at].word.clone()]
        };
        let words: Vec<Word> = trials.iter().flat_map(pair).collect();
        if words.is_empty() {
            return Ok(Vec::new());
        }
        let samples = self.path.device.apply(self.input, &words)?;
        Ok(samples.into_iter().skip(1).step_by(2).collect())
    }

    /// Whether it mends a whole kind of double error: neighbours in the data or in the word, as BCH
    /// and DAEC decoders do, or data bits half a word apart, as a decoder with lanes does.
    pub(super) fn corrects_pairs(&self) -> Result<bool, Halt> {
        let (code, bits) = (self.labelled.code, self.labelled.code.data_bits());
        let Some(data) = self.outputs.data.as_ref().filter(|_| bits > 2) else {
            return Ok(false);
        };
        let in_data = |distance: usize| {
            let pair = |low| [low, low + distance].map(|bit| code.place(Role::Data(bit)));
            Vec::from_iter((0..bits - distance).map(pair))
        };
        let is_data = |&place: &usize| matches!(code.role(place), Role::Data(_));
        let in_word = (1..code.code_bits()).map(|high| [high - 1, high]);
        let in_word = Vec::from_iter(in_word.filter(|pair| pair.iter().any(is_data)));
        Ok(is_majority(self.mended(data, &in_data(1))?, PAIRS_TRIED)
            || is_nearly_all(self.mended(data, &in_word)?, PAIRS_TRIED)
            || is_nearly_all(self.mended(data, &in_data(bits / 2))?, PAIRS_TRIED))
    }

    /// How often `data` is right after errors in one of these `pairs` of places.
    fn mended(&self, data: &Bus, pairs: &[[usize; 2]]) -> Result<usize, Halt> {
        let (code, mut random) = (self.labelled.code, Random::new(12));
        let sent = Vec::from_iter((0..PAIRS_TRIED).map(|_| random.word(code.data_bits())));
        let damaged = |data: &Word| {
            code.codeword(data)
                .flipped(pairs[random.below(pairs.len())])
        };
        let words: Vec<Word> = sent.iter().map(damaged).collect();
        let samples = self.path.device.apply(self.input, &words)?;
        let results = samples.iter().zip(&sent);
        Ok(results
            .filter(|(all, sent)| data.read(all).is(sent))
            .count())
    }
}
