//! One student's marks. A block earns its points if every output is what the model says.

use std::time::Duration;

use serde::Serialize;

use super::hand_in::HandIn;
use super::language::{Fault, Found, Work};
use super::verilog::Verilog;
use super::vhdl::Vhdl;
use crate::bits::choice::{self, Choice};
use crate::bits::error::{Result, quoted};
use crate::bits::option::with_flags;
use crate::bits::text;
use crate::judges::verdict::Verdict;
use crate::modules::language::Language;
use crate::parts::lab::bench::trial::{Signal, Step, Trial};
use crate::parts::lab::{Block, Lab};

/// Inputs that are tried again after the bench's, in an order that no hand-in can foresee.
const EXTRA_STEPS: usize = 64;

#[derive(Debug, Serialize)]
pub(crate) struct Mark {
    #[serde(serialize_with = "choice::serialize")]
    pub block: Block,
    pub verdict: Verdict,
    /// `None` if it could not be marked.
    pub points: Option<u32>,
    pub out_of: u32,
    /// The file that was taken.
    pub file: Option<String>,
    /// The files with a different version of the block.
    pub passed_over: Vec<String>,
    /// Why it earned nothing, in a few words.
    pub reason: Option<String>,
    /// The input and the outputs, or the compiler's messages.
    pub details: Vec<String>,
    #[serde(skip)]
    pub(super) digest: Option<String>,
    #[serde(skip)]
    pub(super) is_untouched: bool,
}

impl Mark {
    /// Nothing for a block that is not there.
    pub(super) fn missing(lab: &Lab, block: Block, reason: &str) -> Self {
        Self {
            block,
            verdict: Verdict::Fail,
            points: Some(0),
            out_of: lab.points.of(block),
            file: None,
            passed_over: Vec::new(),
            reason: Some(reason.to_owned()),
            details: Vec::new(),
            digest: None,
            is_untouched: true,
        }
    }

    fn unjudged(self, reason: String) -> Self {
        Self {
            verdict: Verdict::Unjudged,
            points: None,
            reason: Some(reason),
            ..self
        }
    }
}

/// A mark for each block. `time` is the CPU time for each run of a tool.
pub(super) fn marks(lab: &Lab, hand_in: &HandIn, time: Duration) -> Vec<Mark> {
    let labs = [Language::Verilog, Language::Vhdl].map(|language| lab.written_in(language));
    let read = || -> Result<[Box<dyn Work>; 2]> {
        let verilog = Box::new(Verilog::read(&labs[0], hand_in)?);
        let vhdl = Box::new(Vhdl::read(&labs[1], hand_in)?);
        Ok(if lab.is_vhdl() {
            [vhdl, verilog]
        } else {
            [verilog, vhdl]
        })
    };
    let works = read();
    let mark_of = |&block: &Block| {
        let missing = Mark::missing(lab, block, "no file defines this module");
        let mark = match &works {
            Err(error) => return missing.unjudged(with_flags(error.problem())),
            Ok([usual, other]) => mark_in_either(lab, hand_in, [&**usual, &**other], missing, time),
        };
        match hand_in.unread().next().filter(|_| mark.is_untouched) {
            Some(unread) => mark.unjudged(unread),
            None => mark,
        }
    };
    Block::ALL.iter().map(mark_of).collect()
}

/// `works` are the hand-in in the lab's language, which wins a tie, and in the other.
fn mark_in_either(
    lab: &Lab,
    hand_in: &HandIn,
    works: [&dyn Work; 2],
    blank: Mark,
    time: Duration,
) -> Mark {
    let block = blank.block;
    let mut found =
        Vec::from_iter((0..2).filter_map(|index| Some((index, works[index].find(block)?))));
    found.sort_by(|(_, a), (_, b)| {
        let [a, b] = [a, b].map(|it| hand_in.rank(&it.file, block.name(), it.is_untouched));
        a.merit().cmp(&b.merit())
    });
    let mut found = found.into_iter();
    let Some((index, mut taken)) = found.next() else {
        let names = works.map(Work::names).concat();
        return Mark {
            details: Vec::from_iter(why_missing(names, hand_in, block)),
            ..blank
        };
    };
    for (_, other) in found {
        taken.passed_over.push(other.file);
        taken.passed_over.extend(other.passed_over);
    }
    let mark = mark(lab, works[index], taken, blank, time);
    match part_in_other_language(&mark, works[index], works[1 - index]) {
        Some(name) => mark.unjudged(format!("it uses {name}, which is in the other language")),
        None => mark,
    }
}

/// A vendor's tool could join the two languages, so such a block may well be right.
fn part_in_other_language(mark: &Mark, own: &dyn Work, other: &dyn Work) -> Option<String> {
    if mark.reason.as_deref() != Some(Fault::Illegal.reason()) {
        return None;
    }
    let (own, other) = (own.names(), other.names());
    let has = |names: &[&str], word: &str| names.iter().any(|name| name.eq_ignore_ascii_case(word));
    // A message starts with the name of its file.
    let messages = mark
        .details
        .iter()
        .filter_map(|line| Some(line.split_once(' ')?.1));
    let mut words =
        messages.flat_map(|text| text.split(|c: char| !c.is_alphanumeric() && c != '_'));
    let is_given = |word| {
        Block::ALL[..mark.block as usize]
            .iter()
            .any(|block| block.name() == word)
    };
    words
        .find(|word| has(&other, word) && !has(&own, word) && !is_given(*word))
        .map(quoted)
}

fn why_missing(names: Vec<&str>, hand_in: &HandIn, block: Block) -> Option<String> {
    const MOST_SHOWN: usize = 5;
    if names.is_empty() && !hand_in.files.is_empty() {
        let files = hand_in
            .files
            .iter()
            .take(MOST_SHOWN)
            .map(|file| quoted(&file.path));
        return Some(format!("no module was found in {}", text::list(files)));
    }
    let letters = |name: &str| name.replace('_', "").to_lowercase();
    let alike = names
        .into_iter()
        .find(|name| letters(name) == letters(block.name()))?;
    Some(format!(
        "{} must be spelled {}",
        quoted(alike),
        block.name()
    ))
}

fn mark(lab: &Lab, work: &dyn Work, found: Found, blank: Mark, time: Duration) -> Mark {
    let mut trial = lab.trial(blank.block);
    let bench_steps = trial.steps.len();
    add_extra_steps(&mut trial, &found.digest);
    let mut mark = Mark {
        file: Some(found.file),
        passed_over: found.passed_over,
        digest: Some(found.digest),
        is_untouched: found.is_untouched,
        ..blank
    };
    let run = match work.run(mark.block, &trial, time) {
        Ok(run) => run,
        Err(error) => return mark.unjudged(with_flags(error.problem())),
    };
    (mark.reason, mark.details) = match run.outputs.map(|it| mismatch(&trial, &it, bench_steps)) {
        Ok(None) => {
            let points = Some(mark.out_of);
            return Mark {
                verdict: Verdict::Pass,
                points,
                reason: None,
                ..mark
            };
        }
        Ok(Some((_, details))) if mark.is_untouched => {
            (Some("it is still the skeleton".into()), details)
        }
        Ok(Some((reason, details))) => (Some(reason), details),
        Err(fault) => (Some(fault.reason().into()), Vec::new()),
    };
    mark.details.extend(run.hints);
    mark
}

/// A block could count the bench's steps, and answer without looking at its inputs. The order of
/// these steps follows from the block's own text, so it is the same in every run.
fn add_extra_steps(trial: &mut Trial, digest: &str) {
    let count = trial.steps.len();
    let mut index = 0;
    for byte in digest.bytes().cycle().take(EXTRA_STEPS) {
        index = (index * 257 + usize::from(byte)) % 1_000_003;
        trial.steps.push(trial.steps[index % count]);
    }
}

fn binary(value: u64, signals: &[Signal]) -> String {
    let width = Signal::total_width(signals);
    format!("{value:0width$b}")
}

/// Each signal with its share of `digits`.
fn split<'a>(
    signals: &'a [Signal],
    mut digits: &'a str,
) -> impl Iterator<Item = (&'a Signal, &'a str)> {
    signals.iter().map(move |signal| {
        let (own, rest) = digits
            .split_at_checked(signal.width())
            .unwrap_or((digits, ""));
        digits = rest;
        (signal, own)
    })
}

/// The first wrong step: in a few words, and in full.
fn mismatch(
    trial: &Trial,
    outputs: &[String],
    bench_steps: usize,
) -> Option<(String, Vec<String>)> {
    let given = |index: usize| outputs.get(index).map_or("", String::as_str);
    let is_wrong =
        |&index: &usize| u64::from_str_radix(given(index), 2) != Ok(trial.steps[index].outputs);
    let first = (0..trial.steps.len()).find(is_wrong)?;
    let Step {
        inputs,
        outputs: right,
    } = trial.steps[first];
    let (inputs, right) = (binary(inputs, &trial.inputs), binary(right, &trial.outputs));
    let inputs = split(&trial.inputs, &inputs).map(|(it, value)| format!("{} = {value}", it.name));
    let mut details = vec![format!("for {}", Vec::from_iter(inputs).join(", "))];
    let mut bits = Vec::new();
    let pairs = split(&trial.outputs, &right).zip(split(&trial.outputs, given(first)));
    for ((signal, right), (_, given)) in pairs.filter(|(right, given)| right.1 != given.1) {
        details.push(format!("{} is {given} but should be {right}", signal.name));
        let differs = |&index: &usize| right.get(index..=index) != given.get(index..=index);
        bits.extend(
            (0..signal.width())
                .filter(differs)
                .map(|index| &signal.bits[index]),
        );
    }
    details.push(match (0..bench_steps).filter(is_wrong).count() {
        0 => "the outputs depend on earlier inputs, but must follow the present ones alone".into(),
        count => format!("{count} of {bench_steps} checks fail, and this is the first"),
    });
    let verb = if bits.len() == 1 { "is" } else { "are" };
    Some((format!("{} {verb} wrong", text::list(bits)), details))
}
