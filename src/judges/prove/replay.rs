//! Running given inputs through a module in Icarus or GHDL, and judging its outputs by the model.

use askama::Template;

use super::contract::{Contract, Edge, Expected, Stimulus, is_flag};
use super::obstacle::{out_of_time, unsupported};
use super::report::{Counterexample, Fault, FoundBy, WrongOutput};
use super::sources::Sources;
use super::vhdl;
use crate::bits::error::Result;
use crate::bits::random::Random;
use crate::bits::word::{Word, low_mask};
use crate::codes::Role;
use crate::host::simulation::{self, Build, Ending, Run};
use crate::host::tools::clock::Budget;
use crate::parts::codec::interface::{Pin, Side};

/// The hyphen keeps it apart from the design's files, whose names are Verilog names.
const BENCH: &str = "replay-bench.v";
const TOP: &str = "eccgen_replay";
/// It tells the bench's lines from any that the design prints.
const MARK: &str = "eccgen-outputs";
const SAMPLE_CYCLES: usize = 72;
const RESET_PERIOD: usize = 16;
/// The reset of this cycle meets no edge of the clock.
const PULSE_CYCLE: usize = 64;

#[derive(Template)]
#[template(path = "prove/replay.v", escape = "none")]
struct Bench<'a> {
    contract: &'a Contract<'a>,
    cycles: usize,
}

/// The first wrong cycle of `stimuli` with the inputs that lead to it, or else an illegal source.
pub(super) fn replay(
    sources: &Sources,
    contract: &Contract,
    stimuli: &[Stimulus],
    found_by: FoundBy,
    budget: Budget,
) -> Result<Option<Fault>> {
    let run = match sources.is_vhdl {
        true => vhdl::simulate(sources, contract, stimuli, MARK, budget)?,
        false => simulate(sources, contract, stimuli, budget)?,
    };
    let run = match run {
        Ok(run) => run,
        Err(log) => return Ok(Some(Fault::Illegal { log })),
    };
    if run.ending == Ending::TimedOut {
        return Err(out_of_time());
    }

    let mut lines = run.output.lines().filter_map(|line| line.split_once(MARK));
    let edges: Vec<Edge> = stimuli.iter().map(|stimulus| stimulus.edge).collect();
    for cycle in 0..stimuli.len() {
        let values = lines.next().map(|(_, values)| values.split_whitespace());
        let values: Vec<&str> = values.into_iter().flatten().collect();
        if values.len() != contract.outputs.len() {
            return Err(unsupported("its simulation ends early"));
        }
        let (is_valid, shown) = match contract.expected_after(&edges[..cycle]) {
            _ if contract.has_async_reset && edges[cycle].reset => (false, cycle),
            Expected::Anything => continue,
            Expected::NoWord => (false, cycle),
            Expected::ResultOf(shown) => (stimuli[shown].valid || !contract.is_pipelined(), shown),
        };
        let word = is_valid.then_some(&stimuli[shown]);
        let wrong = wrong_outputs(contract, word, &values);
        if !wrong.is_empty() {
            let first = if contract.is_pipelined() { 0 } else { cycle };
            let shown = is_valid.then_some(shown - first);
            let stimuli = &stimuli[first..=cycle];
            let found = Counterexample::new(contract, found_by, stimuli, shown, wrong);
            return Ok(Some(Fault::WrongOutput(found)));
        }
    }
    Ok(None)
}

/// Runs `stimuli` in Icarus. The inner error is the log of a source that is illegal.
fn simulate(
    sources: &Sources,
    contract: &Contract,
    stimuli: &[Stimulus],
    budget: Budget,
) -> Result<Result<Run, String>> {
    let (scratch, cycles) = (sources.to_scratch()?, stimuli.len());
    scratch.write(BENCH, format!("{}\n", Bench { contract, cycles }))?;
    for pin in contract
        .inputs
        .iter()
        .map(|&(pin, _)| pin)
        .chain([Pin::Clock])
    {
        let line = |stimulus: &Stimulus| format!("{:X}\n", contract.value(stimulus, pin));
        let lines: String = stimuli.iter().map(line).collect();
        scratch.write(&values_file(pin), lines)?;
    }
    // The bench is first, so that its time scale serves files that set none.
    let mut build = Build::new(TOP, [BENCH]);
    build.files.extend_from_slice(&sources.listed);
    build.defines.clone_from(&sources.defines);
    let compiled = build.compile(&scratch, budget.left())?;
    Ok(match compiled.ending {
        Ending::Failed => Err(compiled.output),
        Ending::TimedOut => Ok(compiled),
        _ => Ok(simulation::simulate(&scratch, &[], budget.left())?),
    })
}

/// The file with an input's value in each cycle.
fn values_file(input: Pin) -> String {
    format!("replay-{}.hex", input.name())
}

/// Compares `values` with the right outputs for the word `shown`, or for no word.
fn wrong_outputs(
    contract: &Contract,
    shown: Option<&Stimulus>,
    values: &[&str],
) -> Vec<WrongOutput> {
    let pins = contract.outputs.iter().map(|&(pin, _)| pin);
    let actual = pins.zip(values.iter().copied());
    let flags = actual.clone().filter(|&(pin, _)| is_flag(pin));
    let flags: String = flags.map(|(_, value)| value).collect();
    let mut results = contract.results(shown);
    let leeway = shown
        .map(|shown| contract.leeway(shown))
        .unwrap_or_default();
    if matches!(&*flags, "01" | "10") && leeway.either_flag {
        results.retain(|&(pin, _)| !is_flag(pin));
    }
    let loose = leeway.loose_lanes(flags.ends_with('1'));
    let is_allowed = |pin, bit, found| {
        let role = match pin {
            Pin::DataOut => Role::Data(bit),
            Pin::CheckOut => Role::Check(bit),
            _ => return false,
        };
        let lanes = match found {
            '0' | '1' => loose | leeway.free_lanes,
            _ => loose,
        };
        !(contract.code.matrix().column(role) & lanes).is_zero()
    };
    let compare = |(pin, actual): (Pin, &str)| {
        let (_, right) = results.iter().find(|(known, _)| *known == pin)?;
        let digit = |(bit, found)| {
            if is_allowed(pin, bit, found) {
                found
            } else {
                right.digit(bit)
            }
        };
        let bits = (0..right.width())
            .rev()
            .zip(actual.chars().chain(std::iter::repeat('0')));
        let expected: String = bits.map(digit).collect();
        (expected != actual).then(|| WrongOutput {
            port: pin.name(),
            expected,
            actual: actual.to_owned(),
        })
    };
    actual.filter_map(compare).collect()
}

/// Random words with up to two flips, at random addresses, among stalls and resets.
pub(super) fn sample(contract: &Contract) -> Vec<Stimulus> {
    let (code, mut random) = (contract.code, Random::new(1));
    let mut data = Word::zero(code.data_bits());
    let stimulus = |cycle: usize| {
        // Small changes as well as large ones, to show a signal missing from a sensitivity list.
        if random.one_in(2) {
            data = random.word(code.data_bits());
        }
        data.flip(random.below(code.data_bits()));
        let mut word = data.clone();
        let address = match code.address_bits() {
            0 => 0,
            bits => random.next_u64() & low_mask(bits),
        };
        if contract.side == Side::Decoder {
            let (first, second) = random.pair_below(code.code_bits());
            let flips = [first, second].into_iter().take(random.below(3));
            word = code.codeword_at(&data, address).flipped(flips);
        }
        // Each reset but the first finds the pipeline full.
        let is_filling = cycle % RESET_PERIOD >= RESET_PERIOD - contract.stages.max(4);
        let edge = Edge {
            reset: cycle.is_multiple_of(RESET_PERIOD),
            is_clocked: cycle != PULSE_CYCLE,
            enable: !contract.has_enable || is_filling || !random.one_in(3),
        };
        let valid = is_filling || !random.one_in(4);
        Stimulus {
            edge,
            valid,
            word,
            address,
        }
    };
    (0..SAMPLE_CYCLES).map(stimulus).collect()
}
