//! The data that a decoder gives out: right on clean words, and after any single error.

use super::evidence::{Conclusions, Evidence, those};
use super::trials::Damage;
use crate::bits::word::Word;
use crate::codes::Role;
use crate::judges::check::judgement::{Finding, undriven};
use crate::judges::check::ports::{Bus, Sample};

/// With fewer wrong words, a bit that they share may be chance.
const FEWEST_FOR_A_PATTERN: usize = 4;

impl Evidence<'_> {
    pub(super) fn judge_data(&self, conclusions: &mut Conclusions) {
        let code = self.labelled.code;
        let state = match code.corrects() {
            true => "corrected",
            false => "as received",
        };
        let data_places = (0..code.data_bits()).map(|bit| code.place(Role::Data(bit)));
        let mut data_places: Vec<usize> = data_places.collect();
        if let Some(data) = &self.outputs.data {
            (conclusions.meanings).push((data.clone(), format!("data, {state}")));
            self.judge_word(data, &data_places, conclusions);
        }
        for (bus, places) in &self.outputs.words {
            let meaning = match places.len() == code.code_bits() {
                true => format!("codeword, {state}"),
                false => format!("part of the codeword, {state}"),
            };
            conclusions.meanings.push((bus.clone(), meaning));
            self.judge_word(bus, places, conclusions);
            data_places.retain(|place| !places.contains(place));
        }
        if self.outputs.data.is_none() && self.outputs.has_data() && !data_places.is_empty() {
            let problem = format!(
                "No output gives the data in {}.",
                self.input.list(data_places)
            );
            conclusions.faults.push((Finding::new(problem), None));
        }
        for port in &self.outputs.raw {
            (conclusions.meanings).push((port.bus(), "as received".to_owned()));
        }
    }

    /// Judges an output whose bits should be those at `places` of the codeword.
    fn judge_word(&self, bus: &Bus, places: &[usize], conclusions: &mut Conclusions) {
        let code = self.labelled.code;
        let pick = |word: Word| Sample::known(word).select(places.iter().copied()).value;
        let (mut wrong, mut left) = (Vec::new(), Vec::new());
        for (at, trial) in self.trials.iter().enumerate() {
            let Some(sent) = trial.sent(code) else {
                continue;
            };
            let seen = bus.read(&self.samples[at]);
            let is_in_check = || code.data_of(&sent) == code.data_of(&trial.word);
            if seen.is(&pick(sent.clone())) {
                continue;
            }
            if is_in_check() && seen.is(&pick(trial.word.clone())) {
                left.push(at);
            } else {
                wrong.push(at);
            }
        }
        conclusions.wrong_data += wrong.len();
        if let Some(at) = self.simplest(wrong.iter().copied()) {
            let received = pick(self.trials[at].word.clone());
            let expected = pick(self.trials[at].sent(code).expect("its data was judged"));
            let problem = self.data_problem(bus, at, &wrong, [&expected, &received]);
            let instead = format!(", not {}", Sample::known(expected));
            (conclusions.faults).push(self.fault(problem, at, bus, &instead));
            return;
        }
        let title = bus.title();
        if !left.is_empty() {
            let places = self.places(&left);
            let advice = format!("{title} keeps an error in {places}. The data is right.");
            conclusions.advice.push(advice);
        }
        let worse = those(&self.doubles, |at| {
            let (seen, received) = (
                bus.read(&self.samples[at]),
                pick(self.trials[at].word.clone()),
            );
            seen.is_known() && seen.value.flipped(received.ones()).ones().count() == 1
        });
        // A decoder that ignores the overall parity does this for a large share of the pairs.
        let is_common = 3 * worse.len() > self.doubles.len();
        if let Some(at) = self.simplest(worse).filter(|_| is_common) {
            conclusions.advice.push(format!(
                "After a double error, {title} can have a third bit flipped, as for {}. It is \
                 safer to leave such a word as it came.",
                self.show(at)
            ));
        }
    }

    /// Says what is wrong in trial `at`, the simplest of the `wrong` ones.
    fn data_problem(
        &self,
        bus: &Bus,
        at: usize,
        wrong: &[usize],
        [expected, received]: [&Word; 2],
    ) -> String {
        let (title, seen) = (bus.title(), bus.read(&self.samples[at]));
        if !seen.is_known() {
            return undriven(&bus.list(seen.unknown.ones()));
        }
        let Damage::Single(place) = self.trials[at].damage else {
            let clean = those(wrong, |at| self.trials[at].damage == Damage::None);
            let is_reversed = |&at: &usize| {
                let data = Sample::known(self.labelled.code.data_of(&self.trials[at].word));
                bus.read(&self.samples[at]) == data.select((0..data.value.width()).rev())
            };
            if clean.iter().all(is_reversed) && clean.len() >= FEWEST_FOR_A_PATTERN {
                return format!("{title} has the data bits in reverse order.");
            }
            let suspects = self.suspects(&clean);
            return format!("{title} is wrong for a word with no error.{suspects}");
        };
        let flipped = bus.list(seen.value.flipped(received.ones()).ones());
        let bit = self.labelled.bit(place);
        let first = if seen.is(received) {
            format!("An error in {bit} is not corrected.")
        } else if expected == received {
            format!("An error in {bit} should leave the data alone, but it flips {flipped}.")
        } else {
            format!("For an error in {bit}, it flips {flipped}.")
        };
        let others = those(wrong, |at| self.trials[at].damage != Damage::Single(place));
        if others.is_empty() {
            return first;
        }
        let others = self.places(&others);
        format!("{first} {title} is also wrong after an error in {others}.")
    }

    /// A term too many or too few in an equation shows on just the clean words that have that bit
    /// set. Gives a sentence to add, or nothing.
    pub(super) fn suspects(&self, wrong: &[usize]) -> String {
        let is_set = |&place: &usize| wrong.iter().all(|&at| self.trials[at].word.bit(place));
        let shared: Vec<usize> = (0..self.input.width()).filter(is_set).collect();
        match shared[..] {
            [_] | [_, _] if wrong.len() >= FEWEST_FOR_A_PATTERN => format!(
                " That happens only when it has a 1 in {}, so look at where that is used.",
                self.labelled.bits(shared)
            ),
            _ => String::new(),
        }
    }
}
