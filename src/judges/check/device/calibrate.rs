//! Finding the levels of a module's controls, and its timing, by trying them.

use super::{Device, SETTLE_CYCLES, Timing};
use crate::bits::word::{Word, ones};
use crate::judges::check::halt::{Halt, Reason};
use crate::judges::check::judgement::Finding;
use crate::judges::check::names::Control;
use crate::judges::check::options::Options;
use crate::judges::check::ports::{Bus, Sample, UserPort, total_width};
use crate::judges::check::stimulus::random_words;
use crate::judges::check::thresholds::{FEW_WORDS, is_majority};

/// The levels of so many controls are tried in every combination. Each doubles the simulations.
const MOST_SEARCHED_CONTROLS: usize = 4;

impl Device {
    pub(super) fn calibrate(&mut self, options: &Options) -> Result<(), Halt> {
        let bus = Bus::natural(self.inputs.clone());
        let words = random_words(1, FEW_WORDS, bus.width());
        self.find_levels(&bus, &words[..FEW_WORDS / 4])?;
        if matches!(self.timing, Timing::Held(_)) {
            let settled = self.apply(&bus, &words)?;
            self.refuse_state(&bus, &words, &settled)?;
            if options.hold.is_none() {
                self.find_latencies(&bus, &words, &settled)?;
            }
        }
        Ok(())
    }

    /// Takes the levels of the resets and enables that let the most outputs move. The names'
    /// suggestion wins a tie.
    fn find_levels(&mut self, bus: &Bus, words: &[Word]) -> Result<(), Halt> {
        let searched = [Control::Reset, Control::Enable, Control::Spare];
        let searched = searched.into_iter().flat_map(|kind| self.ports(kind));
        let searched = searched.take(MOST_SEARCHED_CONTROLS);
        let searched: Vec<usize> = searched.map(|port| port.offset).collect();
        if searched.is_empty() {
            return Ok(());
        }
        let suggested = self.levels.clone();
        let mut best = (0, suggested.clone());
        for changes in 0..1 << searched.len() {
            self.levels = suggested.flipped(ones(changes).map(|index| searched[index]));
            let samples = self.apply(bus, words)?;
            let moves = |port: &&UserPort| {
                let takes = |bit, level| samples.iter().any(|seen| seen.bit(bit) == Some(level));
                port.bits().any(|bit| takes(bit, false) && takes(bit, true))
            };
            let moving: usize = self.outputs.iter().filter(moves).map(|p| p.width).sum();
            if moving > best.0 {
                best = (moving, self.levels.clone());
            }
            if is_majority(moving, total_width(&self.outputs)) {
                break;
            }
        }
        self.levels = best.1;
        Ok(())
    }

    fn refuse_state(&self, bus: &Bus, words: &[Word], settled: &[Sample]) -> Result<(), Halt> {
        let backwards: Vec<Word> = words.iter().rev().cloned().collect();
        let again = self.apply(bus, &backwards)?;
        let port = self.widest_output();
        let pairs = settled.iter().zip(again.iter().rev());
        let same = pairs.filter(|(a, b)| a.of(port) == b.of(port)).count();
        // A decoder may keep its last good data on an uncorrectable word, and most random words can
        // be uncorrectable. So only a small share needs to repeat.
        if same >= words.len() / 5 {
            return Ok(());
        }
        if self.is_narrow() {
            return Err(Halt::Unjudged(Reason::Serial));
        }
        Err(Halt::unsupported(format!(
            "{} depends on earlier words too; if the module needs more cycles for a word, \
             give --hold",
            port.name
        )))
    }

    fn find_latencies(&mut self, bus: &Bus, words: &[Word], held: &[Sample]) -> Result<(), Halt> {
        let stream = self.run(bus, words, 1, SETTLE_CYCLES)?;
        let misses = |port: &UserPort, latency: usize| -> Vec<usize> {
            let differs = |&at: &usize| stream[at + latency].of(port) != held[at].of(port);
            (1..words.len()).filter(differs).collect()
        };
        let best = |port: &UserPort, usual: usize| {
            let badness = |&latency: &usize| (misses(port, latency).len(), latency != usual);
            (0..SETTLE_CYCLES).min_by_key(badness).unwrap_or(usual)
        };
        let usual = best(self.widest_output(), 0);
        let latencies: Vec<usize> = self.outputs.iter().map(|port| best(port, usual)).collect();
        let mut ports = self.outputs.iter().zip(&latencies);
        let mixed = ports.find_map(|(port, &latency)| {
            let is_exempt = port.hints().is_strobe() && port != self.widest_output();
            let at = *misses(port, latency).first().filter(|_| !is_exempt)?;
            Some((port, latency, at))
        });
        match mixed {
            None => self.timing = Timing::Streaming(latencies),
            Some(_) if self.is_narrow() => return Err(Halt::Unjudged(Reason::Serial)),
            Some(_) if self.has_handshake() => {}
            Some((port, latency, at)) => {
                let problem = format!(
                    "{} mixes words from different clock cycles: a register is read in the cycle \
                     that writes it, or one path skips a stage. If each word is meant to stay for \
                     several cycles, give --hold.",
                    port.name
                );
                let example = format!(
                    "{}, with other words before and after it, gives {} = {}; held still, \
                     it gives {}",
                    bus.show(&words[at]),
                    port.name,
                    stream[at + latency].of(port),
                    held[at].of(port)
                );
                self.timing_fault = Some(Finding::shown(problem, example));
            }
        }
        Ok(())
    }
}
