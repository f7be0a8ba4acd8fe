//! Proving an encoder and a decoder right for all inputs, from their Verilog.
//!
//! Yosys elaborates the text ([`circuit`]), and its gates are evaluated as decision diagrams
//! ([`evaluate`]) over variables that keep those small ([`basis`]). [`outputs`] compares them with
//! the parity-check matrix, and [`induction`] extends that to pipelines. A fault counts only once
//! Icarus shows it too ([`replay`]).

mod arithmetic;
mod basis;
mod bdd;
mod cells;
mod circuit;
mod contract;
mod evaluate;
mod induction;
mod netlist;
mod outputs;
mod replay;
pub(crate) mod report;
mod rtlil;
pub(crate) mod sources;

use std::thread;
use std::time::{Duration, Instant};

use crate::code::{Code, file};
use crate::error::{Error, Result, quoted};
use crate::store::Files;
use crate::store::folder::StoredDesign;
use crate::store::manifest::{Kind, Manifest, codewords_digest};
use crate::tools::process::Limits;
use crate::tools::{Tool, icarus, parallel};
use circuit::Circuit;
use contract::{Contract, Side, Stimulus};
use report::{Finder, Report, Verdict};
use sources::Sources;

/// For simulating a module that could not be proved, which may well never settle.
const LAST_RESORT_TIME: Duration = Duration::from_secs(10);

/// Why a module is neither proved nor refuted.
#[derive(Debug)]
enum Obstacle {
    OutOfTime,
    TooComplex,
    /// Something in the module that the proof has no model of.
    Unsupported(String),
    /// The name of an array that a signal indexes.
    IndexedArray(String),
    /// Yosys's error.
    Rejected(String),
    /// What is wrong with the netlist from Yosys.
    Unreadable(String),
    /// The proof found a fault that Icarus does not show.
    Unconfirmed,
}

impl From<Obstacle> for Error {
    fn from(obstacle: Obstacle) -> Self {
        match obstacle {
            Obstacle::OutOfTime => Self::new("the proof ran out of time", "raise --timeout"),
            Obstacle::TooComplex => Self::new(
                "its logic is too complex to prove",
                "keep to XOR trees and logic on the syndrome, or test it with `eccgen sim`",
            ),
            Obstacle::Unsupported(problem) => {
                Self::new(problem, "change that, or test it with `eccgen sim`")
            }
            Obstacle::IndexedArray(name) => Self::new(
                format!(
                    "a signal indexes the array {}, and Yosys would hide an index past its end",
                    quoted(&name)
                ),
                "write the table as a vector or a `case`",
            ),
            Obstacle::Rejected(error) => Self::new(
                format!("Yosys cannot read it: {}", error.trim_end_matches('.')),
                "keep to synthesizable Verilog-2001",
            ),
            Obstacle::Unreadable(problem) => Self::new(
                format!("the netlist from Yosys cannot be read: {problem}"),
                "try another version of Yosys, from 0.23 on",
            ),
            Obstacle::Unconfirmed => Self::new(
                "it is wrong or undefined on some input as Yosys reads it, but not in Icarus",
                "look for x values, undriven wires, latches and `===`",
            ),
        }
    }
}

/// Why the work on a module ended early.
#[derive(Debug)]
enum Stop {
    Undecided(Obstacle),
    /// With what Icarus said.
    DoesNotCompile(String),
    /// No other module would fare better.
    Error(Error),
}

impl From<Obstacle> for Stop {
    fn from(obstacle: Obstacle) -> Self {
        Self::Undecided(obstacle)
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// Proves a design that is only in memory. `time_limit` is for each of its two modules.
pub(crate) fn run_rendered(
    code: &Code,
    files: &Files,
    time_limit: Duration,
) -> Result<Vec<Report>> {
    run(code, files.manifest(), Sources::rendered(files), time_limit)
}

/// Proves a design as it is on disk.
pub(crate) fn run_stored(design: &StoredDesign, time_limit: Duration) -> Result<Vec<Report>> {
    let code = stored_code(design)?;
    run(
        &code,
        &design.manifest,
        Sources::stored(design)?,
        time_limit,
    )
}

/// Whether a design has an encoder and a decoder to prove.
pub(crate) fn covers(manifest: &Manifest) -> bool {
    matches!(manifest.kind, Kind::Codec | Kind::Ram)
}

fn stored_code(design: &StoredDesign) -> Result<Code> {
    let path = design.folder.join(format!("{}.code", design.manifest.name));
    let (code, _) = file::read(&path, None)?;
    if codewords_digest(&code) == design.manifest.codewords {
        return Ok(code);
    }
    Err(Error::new(
        format!(
            "{} gives other codewords than the design was generated for",
            path.display()
        ),
        "restore the file, or generate the design again from it with --code-file and --force",
    ))
}

fn run(
    code: &Code,
    manifest: &Manifest,
    sources: Sources,
    time_limit: Duration,
) -> Result<Vec<Report>> {
    Tool::Yosys.find()?;
    icarus::require()?;
    sources.check_includes()?;
    let readings = sources.readings();
    let reports = parallel::map(&[Side::Encoder, Side::Decoder], |&side| {
        let contract = Contract::new(code, manifest, side)?;
        prove_module(&readings, &contract, Instant::now() + time_limit)
    });
    reports.into_iter().collect()
}

/// A fault in any reading outweighs a doubt about another.
fn prove_module(readings: &[Sources], contract: &Contract, deadline: Instant) -> Result<Report> {
    let report = |verdict, reading| Report {
        module: contract.module.clone(),
        verdict,
        reading,
    };
    let mut doubt = None;
    for sources in readings {
        let failure = match counterexample(sources, contract, deadline) {
            Ok(None) => continue,
            Ok(Some(counterexample)) => Verdict::Refuted(counterexample),
            Err(Stop::DoesNotCompile(log)) => Verdict::DoesNotCompile { log },
            Err(Stop::Error(error)) => return Err(error),
            Err(Stop::Undecided(obstacle)) => {
                doubt.get_or_insert(report(Verdict::Undecided(obstacle.into()), sources.reading));
                continue;
            }
        };
        return Ok(report(failure, sources.reading));
    }
    let claim = contract.claim();
    Ok(doubt.unwrap_or_else(|| report(Verdict::Proved { claim }, None)))
}

/// `Ok(None)` is a proof.
fn counterexample(
    sources: &Sources,
    contract: &Contract,
    deadline: Instant,
) -> Result<Option<report::Counterexample>, Stop> {
    let simulate = |deadline| {
        let sample = replay::sample(contract);
        replay::replay(sources, contract, &sample, Finder::Simulation, deadline)
    };
    let obstacle = match search(sources, contract, deadline) {
        // Yosys ignores some things that a simulator obeys, such as sensitivity lists.
        Ok(None) => return simulate(deadline),
        Ok(Some(stimuli)) => {
            match replay::replay(sources, contract, &stimuli, Finder::Proof, deadline)? {
                None => Obstacle::Unconfirmed,
                confirmed => return Ok(confirmed),
            }
        }
        Err(Stop::Undecided(obstacle)) => obstacle,
        Err(stop) => return Err(stop),
    };
    match simulate(deadline.min(Instant::now() + LAST_RESORT_TIME)) {
        Ok(None) | Err(Stop::Undecided(_)) => Err(obstacle.into()),
        failure => failure,
    }
}

/// The proof itself, on a thread with a stack that is deep enough.
fn search(
    sources: &Sources,
    contract: &Contract,
    deadline: Instant,
) -> Result<Option<Vec<Stimulus>>, Stop> {
    let circuit = Circuit::read(sources, contract, deadline)?;
    let stimuli = thread::scope(|scope| -> Result<_, Stop> {
        let builder = thread::Builder::new().stack_size(evaluate::STACK_BYTES);
        let prover = builder
            .spawn_scoped(scope, || induction::refute(&circuit, contract, deadline))
            .map_err(|cause| {
                Error::new(
                    format!("cannot start the proof: {cause}"),
                    "free some memory",
                )
            })?;
        Ok((prover.join()).unwrap_or_else(|panic| std::panic::resume_unwind(panic))?)
    })?;
    match (stimuli, circuit.indexed_array) {
        (None, Some(name)) => Err(Obstacle::IndexedArray(name).into()),
        (stimuli, _) => Ok(stimuli),
    }
}

fn limits_until(deadline: Instant) -> Limits {
    Limits::of(deadline.saturating_duration_since(Instant::now()))
}
