//! Judging a decoder against a code: the demanded one, its encoder's, or the one that it shows.
//!
//! `inputs` and `outputs` sort its ports, and `choose` picks the code, with guesses from `learn`.
//! `trials` makes damaged words, and `evidence` holds the outputs for them. `data`, `status`, `flags`
//! and `beyond` judge those outputs, and `equations` traces a fault to a wrong term.

mod beyond;
mod choose;
mod data;
mod equations;
mod evidence;
mod flags;
mod inputs;
mod learn;
mod outputs;
mod status;
mod trials;

use super::encoder::JudgedEncoder;
use super::halt::Halt;
use super::judgement::{Finding, Judgement};
use super::options::Options;
use super::ports::Bus;
use super::stimulus::walk;
use super::survey::DataPath;
use super::thresholds::MOST_FAULTS;
use super::weakness::weakness;
use crate::bits::word::Word;
use crate::codes::family::Family;
use choose::CodeSource;
use evidence::{Conclusions, Evidence};

pub(super) fn judge(
    path: &DataPath,
    encoders: &[JudgedEncoder],
    options: &Options,
    judgement: &mut Judgement,
) -> Result<(), Halt> {
    if let Some(port) = path.outputs.iter().find(|port| path.is_inverting(port)) {
        return Err(Halt::unsupported(format!(
            "{} is the inverse of what comes in, and only data that is stored unchanged \
             can be judged",
            port.name
        )));
    }
    let chosen = choose::code_for(path, encoders, options)?;
    let (input, code) = (&chosen.input, &chosen.code);
    let (mut words, tried) = (path.device).test_words(input.width(), || trials::sample(code));
    judgement.tried = Some(tried);
    words.extend(walk(&code.codeword(&Word::all_ones(code.data_bits()))));
    let evidence = Evidence::gather(path, options, input, code, words)?;
    let mut conclusions = evidence.conclude();
    if conclusions.faults.is_empty() {
        evidence.judge_beyond(&mut conclusions)?;
    } else if evidence.corrects_pairs()? {
        let reason =
            "it corrects double errors, and only a decoder that corrects one can be judged";
        return Err(Halt::unsupported(reason));
    }

    judgement.explain(input.port_names(), "received word");
    for (bus, meaning) in &conclusions.meanings {
        judgement.explain(bus.port_names(), meaning);
    }
    judgement.faults.extend(chosen.mismatch.clone());
    if !conclusions.faults.is_empty() {
        let most = chosen.mismatch.as_ref().map_or(MOST_FAULTS, |_| 1);
        let faults = explained_faults(&evidence, &conclusions)?;
        judgement.faults.extend(faults.into_iter().take(most));
        let basis = chosen.source.basis(&evidence.labelled);
        judgement.advise(format!("It was judged against {basis}."));
        return Ok(());
    }
    judgement.faults.extend(skew(&evidence, &conclusions));
    judgement.advice.extend(conclusions.advice);
    judgement.reason = chosen.doubt.clone().or(conclusions.doubt);
    let mut found = evidence.labelled.found();
    if matches!(chosen.source, CodeSource::Decoder) {
        (judgement.faults).extend(weak_code(&evidence).or_else(|| lost_data(&evidence)));
        if found.options.is_none() && code.position(0).is_none() {
            judgement.advise(
                "This is none of the usual codes. Give its encoder too, to see that they agree.",
            );
        }
    }
    if !evidence.outputs.has_data() {
        found.corrects = 0;
        judgement.advise("It has no output for the data.");
    }
    judgement.code = Some(found);
    Ok(())
}

/// The faults, or their cause where that can be found: a wrong equation, or a latch.
fn explained_faults(evidence: &Evidence, conclusions: &Conclusions) -> Result<Vec<Finding>, Halt> {
    let (device, mut faults) = (&evidence.path.device, evidence.wrong_equations()?);
    let most = if faults.is_empty() { usize::MAX } else { 1 };
    for (fault, wrong) in conclusions.faults.iter().take(most) {
        let mut cause = None;
        if let Some(wrong) = wrong {
            let pair = [wrong.at.saturating_sub(1), wrong.at].map(|at| &evidence.trials[at].word);
            cause = device.memory_fault(evidence.input, pair, &wrong.output)?;
        }
        faults.push(cause.unwrap_or_else(|| fault.clone()));
    }
    Ok(faults)
}

/// An output that belongs to another word than the data beside it. Without a valid signal, data
/// that comes straight from the input may have its status in a register.
fn skew(evidence: &Evidence, conclusions: &Conclusions) -> Option<Finding> {
    let device = &evidence.path.device;
    let words = evidence.outputs.words.iter().map(|(bus, _)| bus);
    let words = evidence.outputs.data.iter().chain(words);
    let words = words.flat_map(|bus| &bus.ports);
    let mut ports = words.chain(&conclusions.flags).chain(&conclusions.locators);
    let first = ports.next()?;
    let due = (device.latency(first)).filter(|&due| due > 0 || device.strobe().is_some())?;
    ports.find_map(|port| {
        let latency = device.latency(port).filter(|&latency| latency != due)?;
        let value = |at: usize| evidence.samples[at].of(port);
        let rest = value(*evidence.clean.first()?);
        let at = evidence.simplest((0..evidence.trials.len()).filter(|&at| value(at) != rest))?;
        let (name, first, input, value) = (&port.name, &first.name, evidence.show(at), value(at));
        let problem = format!(
            "{name} has a latency of {latency} and {first} one of {due}, so they belong to \
             different words. If each word is meant to stay for several cycles, give --hold."
        );
        let example = format!(
            "{input} in cycle 0 gives {name} = {value} in cycle {latency}, but its {first} in \
             cycle {due}"
        );
        Some(Finding::shown(problem, example))
    })
}

/// An output that is too narrow makes a data bit pass for one more check bit. Words with that bit
/// set then seem to have several errors, which no output shows.
fn lost_data(evidence: &Evidence) -> Option<Finding> {
    let code = evidence.labelled.code;
    let data = evidence.outputs.data.as_ref()?;
    let status = Bus::new(evidence.outputs.status.clone());
    let read = |at: usize| status.read(&evidence.samples[at]);
    let clean = read(*evidence.clean.first()?);
    let beyond = evidence.beyond.iter().copied();
    let at = evidence.simplest(beyond.filter(|&at| read(at) == clean))?;
    let (title, word) = (data.title(), evidence.input.show(&evidence.trials[at].word));
    let problem = format!("{title} seems too narrow: it leaves out a bit that the word holds.");
    let seen = data.show_in(&evidence.samples[at]);
    let fault = Finding::shown(
        problem,
        format!("{word} is taken as clean, and gives {seen}"),
    );
    (code.check_bits() == Family::Secded.check_bits(code.data_bits()) + 1).then_some(fault)
}

/// A decoder can be right for a code that is itself too weak.
fn weak_code(evidence: &Evidence) -> Option<Finding> {
    let code = evidence.labelled.code;
    let weakness = weakness(code, false)?;
    let zero = code.codeword(&Word::zero(code.data_bits()));
    let twin = zero.flipped(weakness.places().iter().copied());
    let [zero, twin] = [zero, twin].map(|word| evidence.input.show(&word));
    let problem = weakness.problem(code, &evidence.labelled.word);
    let example = format!("{zero} and {twin} are both taken as clean");
    Some(Finding::shown(problem, example))
}
