//! Taking one design through every stage, from its files to its report.

use std::path::{Path, PathBuf};

use super::design::UserDesign;
use super::encoder::{self, JudgedEncoder};
use super::files::{files_of, is_vhdl};
use super::halt::{Halt, Reason};
use super::judgement::{CompileFailure, Judgement, Skipped};
use super::names::Control;
use super::options::{Options, TIE};
use super::ports::{UserPort, total_width};
use super::report::Report;
use super::survey::{Behaviour, DataPath};
use super::vhdl::VhdlDesign;
use super::{decoder, discover, source};
use crate::bits::error::{Error, Result, quoted};
use crate::bits::text::list;
use crate::codes::family::Family;
use crate::host::simulation;
use crate::parts::codec::interface::Side;

/// Judges one design, given as files and folders. An option that names something which is not in
/// it is an error.
pub(crate) fn check(paths: &[PathBuf], options: &Options) -> Result<Report> {
    judge_files(paths, Path::new(""), options, require_names_in)
}

/// Messages leave out the folder `base`. `vet` may refuse a design that compiles.
pub(super) fn judge_files(
    paths: &[PathBuf],
    base: &Path,
    options: &Options,
    vet: fn(&UserDesign, &Options) -> Result<()>,
) -> Result<Report> {
    let files: Result<Vec<_>> = paths.iter().map(|path| files_of(path)).collect();
    let files = files?.into_iter().flatten();
    let (vhdl, verilog): (Vec<_>, Vec<_>) = files.partition(|file| is_vhdl(file));
    if !verilog.is_empty() {
        simulation::require()?;
    }
    let (sources, vhdl) = (
        source::load(&verilog, base)?,
        VhdlDesign::read(&vhdl, base)?,
    );
    let design = UserDesign::compile(sources, vhdl, options)?;
    if design.is_complete() {
        vet(&design, options)?;
    }
    let mut discovery = discover::discover(&design, options)?;
    // Each decoder is compared with the encoders, so they come first.
    (discovery.found).sort_by_key(|(side, _)| *side == Side::Decoder);
    let (mut encoders, mut modules, mut skipped) = (Vec::new(), Vec::new(), discovery.skipped);
    for (side, path) in &discovery.found {
        match judge(*side, path, &mut encoders, &design, options)? {
            Some(judgement) => modules.push(judgement),
            None => skipped.push(Skipped::new(&path.device.module.name, Reason::NoCodec)),
        }
    }
    if let [encoder, decoder] = &mut modules[..] {
        require_same_size(encoder, decoder);
    }
    modules.extend(discovery.halted);
    // Beside a whole design in Verilog, VHDL that GHDL cannot take is no part of the job.
    let in_verilog =
        (discovery.found.iter()).filter(|(_, path)| path.device.module.entity.is_none());
    let is_whole = (Side::BOTH.iter()).all(|side| in_verilog.clone().any(|(own, _)| own == side));
    let mut vhdl_failure = design.vhdl.failure;
    skipped.extend(
        vhdl_failure
            .take_if(|_| is_whole)
            .map(|failure| match failure {
                CompileFailure::Illegal(fault) => {
                    Skipped::new("The VHDL", fault.example.unwrap_or_default())
                }
                CompileFailure::Unjudged(file) => {
                    Skipped::new(&file.module, file.reason.unwrap_or_default())
                }
            }),
    );
    let mut faults = Vec::new();
    for failure in design.failure.into_iter().chain(vhdl_failure) {
        match failure {
            CompileFailure::Illegal(fault) => faults.push(fault),
            CompileFailure::Unjudged(judgement) => modules.insert(0, *judgement),
        }
    }
    let ignored = design.removed.iter();
    skipped.extend(ignored.map(|name| Skipped::new(name, "--ignore")));
    skipped.sort_by(|a, b| a.module.cmp(&b.module));
    Ok(Report::new(faults, modules, skipped, design.left_out))
}

/// Refuses a name that the design does not have, because the option would do nothing.
fn require_names_in(design: &UserDesign, options: &Options) -> Result<()> {
    let require = |flag: &str, name: &str, what: &str, is_known: bool| {
        let name = quoted(name);
        let problem = format!("{flag} names {name}, which is no {what} in these files");
        let error = Error::option(problem, "check its spelling and letter case");
        is_known.then_some(()).ok_or(error)
    };
    let modules = || design.modules.iter();
    let has = |ports: &[UserPort], name: &str| ports.iter().any(|port| port.name == name);
    let clock = options.clock.iter().map(|name| ("--clock", name));
    for (flag, name) in clock.chain(options.ties.iter().map(|(name, _)| ("--tie", name))) {
        require(flag, name, "input", modules().any(|m| has(&m.inputs, name)))?;
    }
    for name in &options.ignored {
        let is_kept = modules().any(|m| m.name == *name || has(&m.outputs, name));
        let is_known = is_kept || design.removed.contains(name);
        require("--ignore", name, "module or output", is_known)?;
    }
    for (name, _) in &options.parameters {
        let is_known = modules().any(|m| m.is_top && m.has_parameter(name));
        require("--parameter", name, "parameter of a top module", is_known)?;
    }
    Ok(())
}

/// The only encoder and the only decoder are meant for each other. Different sizes are no fault,
/// because their parent may set their parameters or add a bit.
fn require_same_size(encoder: &Judgement, decoder: &mut Judgement) {
    let (Some(made), Some(taken)) = (&encoder.code, &decoder.code) else {
        return;
    };
    let [made, taken] = [made, taken].map(|code| (code.code_bits, code.data_bits));
    if made != taken && encoder.side != decoder.side {
        decoder.reason = Some(format!(
            "it is a sound decoder for ({},{}), but the code of {} is ({},{}); if that is meant, \
             judge each alone with --encoder and --decoder",
            taken.0, taken.1, encoder.module, made.0, made.1
        ));
        *decoder = decoder.clone().concluded();
    }
}

/// `None` for a module that turns out to be no codec.
fn judge(
    side: Side,
    path: &DataPath,
    encoders: &mut Vec<JudgedEncoder>,
    design: &UserDesign,
    options: &Options,
) -> Result<Option<Judgement>> {
    let device = &path.device;
    let mut judgement = Judgement::new(&device.module.name, Some(side));
    let outcome = match side {
        Side::Encoder => {
            encoder::judge(path, options, &mut judgement).map(|made| encoders.extend(made))
        }
        Side::Decoder => decoder::judge(path, encoders, options, &mut judgement),
    };
    match outcome {
        Ok(()) => judgement.faults.extend(device.timing_fault.clone()),
        Err(Halt::Unjudged(Reason::NoCodec)) => return Ok(None),
        Err(halt) => judgement = halt.recorded_in(judgement)?,
    }
    let macros = source::undefined_macros(&design.sources, &device.module.name, &options.defines);
    let macros = list(macros);
    if let Some(fault) = judgement.faults.first() {
        if let Some(guess) = guess_behind(side, path, design, &judgement, &macros) {
            judgement.reason = Some(format!("{guess}. As it was tried: {}", fault.problem));
            judgement.faults.clear();
        } else if !macros.is_empty() {
            judgement.advise(format!(
                "Its file tests for macros that are not defined: {macros}. -D NAME defines one."
            ));
        }
    }
    for (port, meaning) in device.control_notes(&path.outputs) {
        if !judgement.explains(port) {
            judgement.explain([port], meaning);
        }
    }
    for port in device.unjudged_outputs() {
        judgement.explain([&port.name], "not judged");
    }
    Ok(Some(judgement.concluded()))
}

/// A guess that `check` had to make, and that may be all that is wrong with a module.
fn guess_behind(
    side: Side,
    path: &DataPath,
    design: &UserDesign,
    judged: &Judgement,
    macros: &str,
) -> Option<String> {
    let device = &path.device;
    // A spare input was tried at both levels. It may still be a clock, or turn off just the coding.
    let needs_no_spare =
        path.evident_side() == Some(side) || (path.is_dead() && !design.has_edges(&device.module));
    let spares = device.ports(Control::Spare).filter(|_| !needs_no_spare);
    let held = spares.chain(device.ports(Control::Mode));
    let held = held.chain(&path.idle);
    let held = held.filter(|port| !judged.explains(&port.name));
    let held = list(held.map(|port| &port.name));
    let words = path.input.ports.iter().filter(|port| port.width > 1);
    let is_still = |port| path.count(port, Behaviour::Constant) > 0;
    let is_syndrome = |port: &&UserPort| port.width > 1 && port.hints().is_syndrome();
    if device.is_narrow() {
        Some(Reason::Serial.to_string())
    } else if let Some(port) = path.input.ports.iter().find(is_syndrome) {
        let name = &port.name;
        Some(format!(
            "it takes {name}, so it may be only a part of a decoder"
        ))
    } else if !held.is_empty() {
        Some(format!(
            "the use of {held} is not known; name a clock with --clock, or set a level with --tie"
        ))
    } else if side == Side::Encoder && words.count() > 1 {
        let title = path.input.title();
        Some(format!("{title} may be more than data; {TIE}"))
    } else if side == Side::Encoder && has_too_many_outputs(path) {
        Some("it gives out far more bits than a codeword needs; leave out other outputs with --ignore, or name an encoder inside it with --encoder".to_owned())
    } else if !macros.is_empty() && path.outputs.iter().any(is_still) {
        Some(format!(
            "its file tests for macros that are not defined: {macros}; -D NAME defines one"
        ))
    } else {
        None
    }
}

/// Whether it encodes, but also shows its inner signals or pads several short words.
fn has_too_many_outputs(path: &DataPath) -> bool {
    let bits = path.input.width();
    let is_still = |port| path.count(port, Behaviour::Constant) > 0;
    let most = bits + 2 * Family::Hamming.check_bits(bits) + 4;
    path.has_xor() && total_width(&path.outputs) > most && path.outputs.iter().any(is_still)
}
