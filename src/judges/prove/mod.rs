//! Proving an encoder and a decoder right for all inputs, from their Verilog or [`vhdl`].
//!
//! Yosys elaborates the text ([`circuit`]), and its gates are evaluated as decision diagrams
//! ([`evaluate`]) over variables that keep those small ([`basis`]). [`outputs`] compares them with
//! the parity-check matrix and the table of errors ([`lanes`], [`fast_flags`]), and [`induction`]
//! extends that to pipelines. A fault counts only once Icarus shows it too ([`replay`]). A proof
//! counts only if it holds for every text that a tool may read ([`variants`]), and if a simulator
//! must agree with Yosys ([`mismatch`]).
//!
//! The [`controller`] of a memory is proved next, on the strength of its codec's proof.

mod arithmetic;
mod basis;
mod bdd;
mod cells;
mod circuit;
mod contract;
mod controller;
mod evaluate;
mod fast_flags;
mod induction;
mod lanes;
mod mismatch;
mod netlist;
mod obstacle;
mod outputs;
mod pragmas;
mod processes;
mod replay;
pub(crate) mod report;
mod rtlil;
mod sources;
mod syntax;
mod variants;
mod vhdl;

use std::path::{Path, PathBuf};
use std::thread;
use std::time::Duration;

use crate::bits::error::{Error, Result};
use crate::codes::Code;
use crate::host::disk::folder::StoredDesign;
use crate::host::disk::read;
use crate::host::simulation;
use crate::host::tools::clock::Budget;
use crate::host::tools::{parallel, yosys};
use crate::judges::library;
use crate::judges::source::Source;
use crate::judges::verdict::Verdict;
use crate::modules::language::Language;
use crate::parts::codec::interface::{Codec, Side};
use crate::parts::codec::options::RtlOptions;
use crate::parts::edac::interface::Edac;
use crate::parts::manifest::{Kind, codewords_digest, damaged};
use circuit::Circuit;
use contract::{Contract, Stimulus};
use obstacle::is_obstacle;
use report::{Fault, FoundBy, Report};
use sources::Sources;

/// The first with `proc -norom`.
const OLDEST_YOSYS: yosys::Version = (0, 18);
/// For simulating a module that could not be proved, which may well never settle.
const LAST_RESORT_TIME: Duration = Duration::from_secs(10);

/// Proves each encoder, decoder and controller in `folder` as it is on disk. `time` is for each module.
pub(crate) fn run_folder(
    folder: &Path,
    libraries: &[PathBuf],
    time: Duration,
    warn: impl Fn(&str),
) -> Result<Vec<Report>> {
    let mut designs = StoredDesign::find_all(folder)?;
    designs.retain(|design| design.manifest.kind != Kind::Lab);
    if designs.is_empty() {
        return Err(Error::input(
            format!("{} holds a lab, which is not for proving", folder.display()),
            "test it with `eccgen sim`, or name a folder that generate, ram or fifo wrote",
        ));
    }
    let mut reports = Vec::new();
    for mut design in designs {
        let controller = controller::controller_of(&design.manifest);
        let mut roots = sources::proved_files(&design.manifest);
        roots.extend(controller.iter().map(|module| format!("{module}.v")));
        let warnings = library::borrow(&mut design, &roots, libraries)?;
        warnings.iter().for_each(|warning| warn(warning));
        if let Some(chip) = Edac::module_in(&design.manifest) {
            warn(&format!(
                "the proof covers the encoder and the decoder, but not the latches and drivers of {chip}; `eccgen sim` tests those"
            ));
        }
        let (code, source) = (stored_code(&design)?, Source::Disk(design));
        let codec = run(&code, &source, time)?;
        let is_codec_proved = codec.iter().all(|report| report.verdict == Verdict::Pass);
        reports.extend(codec);
        match controller {
            Some(_) if is_codec_proved => {
                let mut warnings = Vec::new();
                let mut note = |warning| warnings.push(warning);
                let prove = || controller::prove(&code, &source, Budget::new(time), &mut note);
                reports.extend(with_deep_stack(prove)??);
                warnings.iter().for_each(|warning| warn(warning));
            }
            Some(module) => reports.push(Report::undecided(&module, obstacle::codec_not_proved())),
            None => {}
        }
    }
    Ok(reports)
}

fn stored_code(design: &StoredDesign) -> Result<Code> {
    let path = design.folder.join(format!("{}.code", design.manifest.name));
    let (code, _) = read::code_file(&path, None)?;
    if codewords_digest(&code) == design.manifest.codewords {
        return Ok(code);
    }
    let path = path.display();
    Err(Error::input(
        format!("{path} gives other codewords than the design was generated for"),
        "restore the file, or generate the design again from it with --code-file and --force",
    ))
}

/// Proves the encoder and the decoder of one design. `time` is for each of the two.
pub(crate) fn run(code: &Code, source: &Source, time: Duration) -> Result<Vec<Report>> {
    let manifest = source.manifest();
    let (name, rtl) = (manifest.name.clone(), manifest.options::<RtlOptions>()?);
    (rtl.check()).map_err(|error| damaged(manifest.file_name().as_ref(), error.problem()))?;
    match manifest.language()? {
        Language::Verilog => simulation::require()?,
        Language::Vhdl => simulation::vhdl::require()?,
        Language::C => {
            let problem =
                format!("{name} is written in C, and only Verilog and VHDL can be proved");
            return Err(Error::inapplicable(problem, "test it with `eccgen sim`"));
        }
    }
    yosys::require(OLDEST_YOSYS)?;
    let (codec, sources) = (Codec::new(code, name, rtl), Sources::read(source)?);
    let reports = parallel::map(&Side::BOTH, |&side| {
        let contract = Contract::new(&codec, side);
        let report = with_deep_stack(|| prove_module(&sources, &contract, Budget::new(time)))??;
        let is_undecided = report.verdict == Verdict::Unjudged;
        let said = if is_undecided {
            &report.reason
        } else {
            &report.log
        };
        let report = match library::refuse_missing(said, manifest) {
            Ok(()) => report,
            Err(missing) => Report::undecided(&contract.module, missing),
        };
        let contract = contract.options();
        Ok(Report { contract, ..report })
    });
    reports.into_iter().collect()
}

fn with_deep_stack<T: Send>(job: impl FnOnce() -> T + Send) -> Result<T> {
    let no_thread = |cause| {
        Error::machine(
            format!("cannot start the proof: {cause}"),
            "free some memory",
        )
    };
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(evaluate::STACK_BYTES);
        let prover = builder.spawn_scoped(scope, job).map_err(no_thread)?;
        Ok((prover.join()).unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

/// A fault in the text that any well-known tool reads outweighs a doubt about another text.
fn prove_module(sources: &Sources, contract: &Contract, budget: Budget) -> Result<Report> {
    if sources.is_vhdl {
        return prove_entity(&vhdl::narrowed(sources, &contract.module), contract, budget);
    }
    let (texts, mismatch) = sources.variants(&contract.module);
    let mut doubt = None;
    for (index, text) in texts.iter().enumerate() {
        let variant = text.variant.as_ref();
        let is_known = variant.is_none_or(|variant| variant.is_of_known_tool());
        if !is_known && doubt.is_some() {
            break;
        }
        let objection = |problem| Error::unsupported(problem, "mend that text, or remove it");
        let error = match find_fault(text, contract, budget) {
            Ok(None) => continue,
            Ok(Some(Fault::WrongOutput(_))) if !is_known => {
                objection("Icarus shows a wrong output")
            }
            // The first text is Icarus's own. One for another tool may use that tool's library.
            Ok(Some(Fault::Illegal { .. })) if index > 0 => objection("Icarus cannot compile it"),
            Ok(Some(fault)) => return Ok(Report::failed(contract, text, fault).about(variant)),
            Err(error) if is_obstacle(&error) => error,
            Err(error) => return Err(error),
        };
        doubt.get_or_insert(Report::undecided(&contract.module, error).about(variant));
    }
    let doubt = doubt.or(mismatch.map(|error| Report::undecided(&contract.module, error)));
    Ok(doubt.unwrap_or_else(|| Report::proved(&contract.module, &contract.claim())))
}

/// A mismatch is the likelier cause of any other obstacle, so it is the one to name.
fn prove_entity(sources: &Sources, contract: &Contract, budget: Budget) -> Result<Report> {
    let obstacle = match find_fault(sources, contract, budget) {
        Ok(Some(fault)) => return Ok(Report::failed(contract, sources, fault)),
        Err(error) if !is_obstacle(&error) => return Err(error),
        outcome => vhdl::mismatch(sources, &contract.module).or(outcome.err()),
    };
    let undecided = |obstacle| Report::undecided(&contract.module, obstacle);
    Ok(obstacle.map_or_else(
        || Report::proved(&contract.module, &contract.claim()),
        undecided,
    ))
}

/// `Ok(None)` is a proof.
fn find_fault(sources: &Sources, contract: &Contract, budget: Budget) -> Result<Option<Fault>> {
    let simulate = |budget| {
        let sample = replay::sample(contract);
        replay::replay(sources, contract, &sample, FoundBy::Simulation, budget)
    };
    let obstacle = match search(sources, contract, budget) {
        // A second opinion on Yosys's front end.
        Ok(None) => return simulate(budget),
        Ok(Some(stimuli)) => {
            match replay::replay(sources, contract, &stimuli, FoundBy::Proof, budget)? {
                None if sources.is_vhdl => Error::unsupported(
                    "it is wrong or undefined on some input as GHDL synthesizes it, but GHDL's simulation of that input is right",
                    "look for a variable that is read before it is assigned, an undriven signal or a latch",
                ),
                None => Error::unsupported(
                    "it is wrong or undefined on some input as Yosys reads it, but not in Icarus",
                    "look for x values, undriven wires, latches, `case` pragmas and `===`",
                ),
                confirmed => return Ok(confirmed),
            }
        }
        Err(error) if is_obstacle(&error) => error,
        Err(error) => return Err(error),
    };
    match simulate(Budget::new(budget.left().min(LAST_RESORT_TIME))) {
        Ok(None) => Err(obstacle),
        Err(error) if is_obstacle(&error) => Err(obstacle),
        failure => failure,
    }
}

/// The proof itself. It gives inputs on which the circuit is wrong, if there are any.
fn search(sources: &Sources, contract: &Contract, budget: Budget) -> Result<Option<Vec<Stimulus>>> {
    let circuit = if sources.is_vhdl {
        let (verilog, doubt) = vhdl::synthesize(sources, &contract.module, budget)?;
        let circuit = Circuit::read(&verilog, contract, budget)?;
        // Nobody simulates that Verilog, so the doubts about it do not count.
        Circuit { doubt, ..circuit }
    } else {
        Circuit::read(sources, contract, budget)?
    };
    let stimuli = induction::refute(&circuit, contract, budget)?;
    match circuit.doubt {
        Some(doubt) if stimuli.is_none() => Err(doubt),
        _ => Ok(stimuli),
    }
}
