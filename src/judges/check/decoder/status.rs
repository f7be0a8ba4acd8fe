//! What each output other than the data means: a flag, a syndrome, or the place of the error.

use std::collections::{BTreeMap, BTreeSet};

use super::evidence::{Conclusions, Evidence, Violation, those};
use super::flags::{Flag, commonest};
use super::trials::Damage;
use crate::bits::linear::Span;
use crate::bits::text::list;
use crate::bits::word::ones;
use crate::codes::Role;
use crate::codes::textbook::overall_place;
use crate::judges::check::judgement::Finding;
use crate::judges::check::ports::{Bus, Sample, UserPort};

/// Fewer lone outputs are more likely to be flags.
const FEWEST_ERROR_LINES: usize = 4;

enum Meaning {
    Flag(Flag),
    /// A linear function of the syndrome.
    Syndrome,
    /// Some other number for each bit in error.
    Position,
    Unrelated,
}

impl Evidence<'_> {
    pub(super) fn judge_status(&self, conclusions: &mut Conclusions) {
        let (mut flags, mut locators) = (Vec::new(), Vec::new());
        let (mut is_sound, mut has_position) = (true, false);
        for port in &self.outputs.status {
            let seen: Vec<Sample> = self.samples.iter().map(|all| all.of(port)).collect();
            let meaning = match self.meaning(port, &seen) {
                Ok(Meaning::Flag(flag)) => {
                    let meaning = flag.meaning();
                    flags.extend(flag.ever_rises().then_some(flag));
                    meaning
                }
                Ok(Meaning::Syndrome) => {
                    locators.push(port.clone());
                    let is_bit = port.width == 1;
                    (if is_bit { "a syndrome bit" } else { "syndrome" }).to_owned()
                }
                Ok(Meaning::Position) => {
                    has_position = true;
                    locators.push(port.clone());
                    "says which bit is wrong".to_owned()
                }
                Ok(Meaning::Unrelated) => {
                    conclusions.unread.push(port.clone());
                    "not judged".to_owned()
                }
                Err(violation) => {
                    self.record(violation, &port.bus(), conclusions);
                    is_sound = false;
                    continue;
                }
            };
            conclusions.meanings.push((port.bus(), meaning));
        }
        conclusions.flags = flags.iter().map(|flag| flag.port.clone()).collect();
        if !is_sound {
            return;
        }
        let mut all = [&locators[..], &conclusions.flags].concat();
        all.sort_by_key(|port| std::cmp::Reverse(port.offset));
        let all = Bus::new(all);
        let locates = locators.iter().any(|port| port.width > 1);
        conclusions.locators = locators;
        let confusion = self.confusion(&all);
        conclusions.doubt = self.doubt(conclusions, confusion.is_some());
        let confusion = confusion.filter(|_| conclusions.doubt.is_none());
        let violation = confusion.or_else(|| self.mishandled_check_bit(&flags));
        match violation.or_else(|| self.shared_location(&all, has_position).filter(|_| locates)) {
            Some(violation) if all.width() > 0 => self.record(violation, &all, conclusions),
            Some((problem, _)) => conclusions.faults.push((Finding::new(problem), None)),
            None => self.advise(&flags, conclusions),
        }
    }

    /// If the data or any sign of an error is missing, it may be on an output that was not judged.
    fn doubt(&self, conclusions: &Conclusions, lacks_sign: bool) -> Option<String> {
        let left_out = self.path.device.unjudged_outputs().filter(|_| lacks_sign);
        let is_lacking = lacks_sign || !self.outputs.has_data();
        let unread = conclusions.unread.iter().filter(|_| is_lacking);
        let names = list(unread.chain(left_out).map(|port| &port.name));
        (!names.is_empty()).then(|| {
            format!(
                "its result seems to be on {names}, which cannot be judged; give the data and the \
                 flags plain ports"
            )
        })
    }

    fn record(&self, (problem, trials): Violation, output: &Bus, conclusions: &mut Conclusions) {
        let at = self.simplest(trials).unwrap_or(0);
        conclusions.faults.push(self.fault(problem, at, output, ""));
    }

    /// What `port` means, given what was `seen` on it in each trial. A port of one or two bits is
    /// taken for a flag or a status code before anything else.
    fn meaning(&self, port: &UserPort, seen: &[Sample]) -> Result<Meaning, Violation> {
        let (name, hints, is_wide) = (&port.name, port.hints(), port.width > 2);
        if hints.is_foreign() && is_wide && !hints.reports_errors() {
            return Ok(Meaning::Unrelated);
        }
        let doubles = if is_wide { &[][..] } else { &self.doubles };
        let must_be_known = [&self.clean, &self.singles, doubles].concat();
        let unknown = those(&must_be_known, |at| !seen[at].is_known());
        if !unknown.is_empty() {
            let problem =
                "is X or Z. Look for a branch that does not drive it, or a second driver.";
            return Err((format!("{name} {problem}"), unknown));
        }
        let Some((rest, mut others)) = commonest(seen, &self.clean) else {
            return Ok(Meaning::Unrelated);
        };
        if !others.is_empty() {
            if !hints.reports_errors()
                && (is_wide || hints.holds_check_bits() || hints.is_foreign())
            {
                return Ok(Meaning::Unrelated);
            }
            if !hints.may_rest_high() {
                others = those(&self.clean, |at| seen[at].value.significant_bits() > 0);
            }
            let suspects = self.suspects(&others);
            let problem =
                format!("{name} reports an error in some words that have none.{suspects}");
            return Err((problem, others));
        }
        let raised = those(&self.singles, |at| seen[at] != *rest);
        if hints.is_locator() && !self.singles.is_empty() && raised.is_empty() {
            let problem = format!("{name} stays {rest} on every single error.");
            return Err((problem, self.singles.clone()));
        }
        let is_linear = !raised.is_empty() && self.is_linear(seen, rest);
        if is_linear && (port.width > 1 || hints.is_syndrome()) {
            return self.whole_syndrome(port, seen, rest);
        }
        if hints.is_syndrome() && !self.path.device.is_clocked() {
            self.require_steady(name, seen, 0..seen.len())?;
        }
        let position = || {
            let steady = self.require_steady(name, seen, self.singles.iter().copied());
            steady.map(|()| Meaning::Position)
        };
        // A flag has at most one value for each of the three kinds of single error.
        let distinct: BTreeSet<&Sample> = self.singles.iter().map(|&at| &seen[at]).collect();
        if is_wide && distinct.len() > 3 {
            return position();
        }
        match self.flag(port, seen, rest) {
            Err(_) if self.is_error_line(port, &raised) => position(),
            Err(_) if is_linear && hints.flag_claim().is_none() => Ok(Meaning::Syndrome),
            flag => flag.map(Meaning::Flag),
        }
    }

    /// One of a row of ports, each of which is `raised` by an error in one bit.
    fn is_error_line(&self, port: &UserPort, raised: &[usize]) -> bool {
        let lines = self.outputs.status.iter().filter(|port| port.width == 1);
        let syndromes: BTreeSet<_> = raised.iter().map(|&at| self.trials[at].syndrome).collect();
        port.width == 1
            && port.hints().flag_claim().is_none()
            && lines.count() >= self.labelled.code.data_bits().max(FEWEST_ERROR_LINES)
            && syndromes.len() == 1
    }

    fn is_linear(&self, seen: &[Sample], rest: &Sample) -> bool {
        let code = self.labelled.code;
        let change = |check| {
            let syndrome = code.column(code.place(Role::Check(check)));
            let at = self.trials.iter().position(|t| t.syndrome == syndrome)?;
            Some(seen[at].value.flipped(rest.value.ones()))
        };
        let changes: Option<Vec<_>> = (0..code.check_bits()).map(change).collect();
        changes.is_some_and(|changes| {
            self.trials.iter().zip(seen).all(|(trial, value)| {
                let mut expected = rest.value.clone();
                ones(code.checks_for(trial.syndrome)).for_each(|check| expected ^= &changes[check]);
                value.is(&expected)
            })
        })
    }

    /// Each bit of a syndrome must check something of its own. A constant may stand on top, in place
    /// of the overall parity.
    fn whole_syndrome(
        &self,
        port: &UserPort,
        seen: &[Sample],
        rest: &Sample,
    ) -> Result<Meaning, Violation> {
        let (name, code) = (&port.name, self.labelled.code);
        let change = |&at: &usize| {
            let change = seen[at].value.flipped(rest.value.ones());
            change.ones().fold(0, |all, bit| all ^ 1 << (bit % 64))
        };
        let changes: BTreeSet<u64> = self.singles.iter().map(change).collect();
        let is_padded = changes.iter().all(|c| c >> ((port.width - 1) % 64) == 0);
        let left_out = usize::from(is_padded && overall_place(code).is_some());
        let due = port.width.min(code.check_bits() - left_out);
        let rank = Span::of(changes).rank();
        if !port.hints().is_syndrome() || rank >= due {
            return Ok(Meaning::Syndrome);
        }
        let problem = format!(
            "{name} has a bit that is stuck or repeats others: it shows {rank} of {due} checks."
        );
        Err((problem, self.singles.clone()))
    }

    /// The same error must give the same value, whatever the data.
    fn require_steady(
        &self,
        name: &str,
        seen: &[Sample],
        trials: impl Iterator<Item = usize>,
    ) -> Result<(), Violation> {
        let mut first = BTreeMap::new();
        let differs =
            |&at: &usize| seen[*first.entry(self.trials[at].syndrome).or_insert(at)] != seen[at];
        let unsteady: Vec<usize> = trials.filter(differs).collect();
        let problem = format!("{name} is not always the same for the same error.");
        unsteady.is_empty().then_some(()).ok_or((problem, unsteady))
    }

    /// Damage that `all` the status outputs together cannot tell from a harmless word.
    fn confusion(&self, all: &Bus) -> Option<Violation> {
        let corrects = self.labelled.code.corrects();
        let read = |at: usize| all.read(&self.samples[at]);
        let like = |trials: &[usize], others: &[usize]| {
            let statuses: BTreeSet<Sample> = others.iter().map(|&at| read(at)).collect();
            Some(those(trials, |at| statuses.contains(&read(at)))).filter(|all| !all.is_empty())
        };
        let is_corrected = corrects && self.outputs.has_data();
        if let Some(missed) = like(&self.singles, &self.clean).filter(|_| !is_corrected) {
            let problem = format!("No output shows an error in {}.", self.places(&missed));
            return Some((problem, missed));
        }
        let (what, missed) = match like(&self.doubles, &self.clean) {
            Some(missed) => ("no error", missed),
            None if corrects => ("a single error", like(&self.doubles, &self.singles)?),
            None => return None,
        };
        let problem = format!(
            "The code can detect every double error, but some look like {what} on every output."
        );
        Some((problem, missed))
    }

    /// Two single errors that a syndrome or position does not tell apart. A position may leave out
    /// the check bits.
    fn shared_location(&self, all: &Bus, has_position: bool) -> Option<Violation> {
        let code = self.labelled.code;
        let mut first = BTreeMap::new();
        self.trials.iter().enumerate().find_map(|(at, trial)| {
            let Damage::Single(place) = trial.damage else {
                return None;
            };
            let counts =
                code.corrects() && !(has_position && matches!(code.role(place), Role::Check(_)));
            let other =
                *counts.then(|| first.entry(all.read(&self.samples[at])).or_insert(place))?;
            let [low, high] = [other.min(place), other.max(place)].map(|p| self.labelled.bit(p));
            let title = all.title();
            let problem =
                format!("{title} is the same for an error in {low} as for one in {high}.");
            (other != place).then(|| (problem, vec![at]))
        })
    }
}
