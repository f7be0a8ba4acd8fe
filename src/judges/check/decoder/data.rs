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
        let state = |bus: &Bus, places: &[usize]| match code.corrects() {
            true => "corrected",
            false if self.changed(bus, places).is_empty() => "as received",
            false => "changed after some errors",
        };
        let data_places = (0..code.data_bits()).map(|bit| code.place(Role::Data(bit)));
        let mut data_places: Vec<usize> = data_places.collect();
        if let Some(data) = &self.outputs.data {
            let state = state(data, &data_places);
            (conclusions.meanings).push((data.clone(), format!("data, {state}")));
            self.judge_word(data, &data_places, conclusions);
        }
        for (bus, places) in &self.outputs.words {
            let state = state(bus, places);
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
            if is_in_check() && seen.is(&self.received(at, places).value) {
                left.push(at);
            } else {
                wrong.push(at);
            }
        }
        conclusions.wrong_data += wrong.len();
        if let Some(at) = self.simplest(wrong.iter().copied()) {
            let received = self.received(at, places).value;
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
        if code.corrects() {
            conclusions.advice.extend(self.worsening(bus, places));
        } else if let Some(at) = self.simplest(self.changed(bus, places)) {
            conclusions.advice.push(format!(
                "After an error, {title} can differ from the word as it came, as for {}. This \
                 code corrects nothing, so do not use {title} then.",
                self.show(at)
            ));
        }
    }

    /// The bits at `places` of the word that trial `at` applies.
    fn received(&self, at: usize, places: &[usize]) -> Sample {
        Sample::known(self.trials[at].word.clone()).select(places.iter().copied())
    }

    /// The trials in which `bus` does not show the received bits at `places`.
    fn changed(&self, bus: &Bus, places: &[usize]) -> Vec<usize> {
        let is_changed = |&at: &usize| bus.read(&self.samples[at]) != self.received(at, places);
        (0..self.trials.len()).filter(is_changed).collect()
    }

    /// Advice on an output that often adds to a double error.
    fn worsening(&self, bus: &Bus, places: &[usize]) -> Option<String> {
        let worse = those(&self.doubles, |at| {
            let received = self.received(at, places).value;
            let seen = bus.read(&self.samples[at]);
            let flips = seen.value.flipped(received.ones()).ones().count();
            // Blanking the word is deliberate, and so is holding the last good one.
            let may_be_meant = seen.value.ones().next().is_none() || self.path.device.is_clocked();
            seen.is_known() && (flips == 1 || flips > 1 && !may_be_meant)
        });
        // A decoder that ignores the overall parity does this for a large share of the pairs.
        let is_common = 3 * worse.len() > self.doubles.len();
        let at = self.simplest(worse).filter(|_| is_common)?;
        Some(format!(
            "After a double error, {} can have a third bit flipped, as for {}. It is \
             safer to leave such a word as it came.",
            bus.title(),
            self.show(at)
        ))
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
