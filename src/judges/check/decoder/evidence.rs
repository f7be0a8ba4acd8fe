//! A decoder's outputs on a set of trials, and what is concluded from them.

use super::outputs::{self, Outputs};
use super::trials::{self, Damage, Trial};
use crate::bits::text::list;
use crate::bits::word::Word;
use crate::codes::Code;
use crate::judges::check::halt::Halt;
use crate::judges::check::judgement::Finding;
use crate::judges::check::known::LabelledCode;
use crate::judges::check::options::Options;
use crate::judges::check::ports::{Bus, Sample, UserPort};
use crate::judges::check::survey::DataPath;

pub(super) struct Evidence<'a> {
    pub path: &'a DataPath,
    pub options: &'a Options,
    pub input: &'a Bus,
    pub labelled: LabelledCode<'a>,
    pub outputs: Outputs,
    pub trials: Vec<Trial>,
    /// All the outputs, for each trial.
    pub samples: Vec<Sample>,
    /// The indices of the trials, by their [`Damage`].
    pub clean: Vec<usize>,
    pub singles: Vec<usize>,
    pub doubles: Vec<usize>,
    pub beyond: Vec<usize>,
}

/// What is wrong with an output, and the trials that show it.
pub(super) type Violation = (String, Vec<usize>);

/// A trial on which an output is wrong.
pub(super) struct WrongOutput {
    pub at: usize,
    pub output: Bus,
}

pub(super) type Fault = (Finding, Option<WrongOutput>);

#[derive(Default)]
pub(super) struct Conclusions {
    pub faults: Vec<Fault>,
    pub advice: Vec<String>,
    pub meanings: Vec<(Bus, String)>,
    /// The ports that say whether there was an error.
    pub flags: Vec<UserPort>,
    /// The ports that say which bit is wrong.
    pub locators: Vec<UserPort>,
    /// The ports whose meaning was not found.
    pub unread: Vec<UserPort>,
    /// Why it cannot pass, even without a fault.
    pub doubt: Option<String>,
    /// On how many trials the data was wrong.
    pub wrong_data: usize,
}

impl<'a> Evidence<'a> {
    pub fn gather(
        path: &'a DataPath,
        options: &'a Options,
        input: &'a Bus,
        code: &'a Code,
        words: Vec<Word>,
    ) -> Result<Self, Halt> {
        let samples = path.device.apply(input, &words)?;
        let trials = trials::classified(code, words);
        let with = |wanted: fn(Damage) -> bool| {
            (0..trials.len())
                .filter(|&at| wanted(trials[at].damage))
                .collect()
        };
        Ok(Self {
            path,
            options,
            input,
            labelled: outputs::labelled(path, input, code),
            outputs: Outputs::sort(path, input, code.data_bits()),
            clean: with(|damage| damage == Damage::None),
            singles: with(|damage| matches!(damage, Damage::Single(_))),
            doubles: with(|damage| matches!(damage, Damage::Double(..))),
            beyond: with(|damage| damage == Damage::Beyond),
            samples,
            trials,
        })
    }

    pub fn conclude(&self) -> Conclusions {
        let mut conclusions = Conclusions::default();
        self.judge_data(&mut conclusions);
        self.judge_status(&mut conclusions);
        conclusions
    }

    /// The one of `trials` that is easiest to follow on paper.
    pub fn simplest(&self, trials: impl IntoIterator<Item = usize>) -> Option<usize> {
        trials.into_iter().min_by_key(|&at| {
            let flips = flips(self.trials[at].damage);
            let sent = self.trials[at].word.flipped(flips.clone());
            (flips.len(), sent.ones().count(), flips, sent)
        })
    }

    /// A fault that trial `at` shows on `output`. `instead` ends the example.
    pub fn fault(&self, problem: String, at: usize, output: &Bus, instead: &str) -> Fault {
        let (seen, output) = (output.show_in(&self.samples[at]), output.clone());
        let fault = Finding::shown(problem, format!("{} gives {seen}{instead}", self.show(at)));
        (fault, Some(WrongOutput { at, output }))
    }

    /// The input of a trial, and what is wrong with it.
    pub fn show(&self, at: usize) -> String {
        let Trial { word, damage, .. } = &self.trials[at];
        let flipped = flips(*damage).into_iter().map(|at| &self.labelled.word[at]);
        let what = match damage {
            Damage::None => "no error".to_owned(),
            Damage::Beyond => "several errors".to_owned(),
            _ => format!("{} flipped", list(flipped)),
        };
        format!("{} ({what})", self.input.show(word))
    }

    /// The bits in error in those of `trials` that have a single error.
    pub fn places(&self, trials: &[usize]) -> String {
        let places = trials.iter().flat_map(|&at| flips(self.trials[at].damage));
        let mut places: Vec<usize> = places.collect();
        places.sort_unstable();
        places.dedup();
        match places[..] {
            [only] => self.labelled.bit(only),
            _ => list(places.iter().map(|&place| &self.labelled.word[place])),
        }
    }
}

/// Those of `trials` for which `wanted` holds.
pub(super) fn those(trials: &[usize], wanted: impl Fn(usize) -> bool) -> Vec<usize> {
    trials.iter().copied().filter(|&at| wanted(at)).collect()
}

fn flips(damage: Damage) -> Vec<usize> {
    match damage {
        Damage::None | Damage::Beyond => Vec::new(),
        Damage::Single(place) => vec![place],
        Damage::Double(first, second) => vec![first, second],
    }
}
