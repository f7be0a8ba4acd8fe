//! Judging anybody's encoders and decoders by their behaviour in Icarus.
//!
//! `source` and `design` compile the files. `discover` walks the modules, making each a `device`,
//! a function from words to words, and taking a `survey` of it. `encoder` and `decoder` judge what
//! it found, and `report` holds the result.

pub(crate) mod batch;
mod decoder;
mod design;
mod device;
mod discover;
mod encoder;
mod form;
mod names;
mod ports;
mod probe;
pub(crate) mod report;
mod source;
mod strength;
mod survey;
mod textbook;

use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::code::Code;
use crate::error::{Error, Result, quoted};
use crate::text::list;
use design::Design;
pub(crate) use form::have_same_codewords;
use report::{Finding, Judgement, Report, Role, Verdict};
use survey::Channel;

const DEFAULT_SECONDS: u64 = 20;

/// What the user says, in place of guesses.
#[derive(Debug, Default)]
pub(crate) struct Options {
    /// The very code that is demanded.
    pub code: Option<Code>,
    pub encoder: Option<String>,
    pub decoder: Option<String>,
    /// Modules and output ports.
    pub ignored: Vec<String>,
    pub clock: Option<String>,
    /// The cycles for which each word stays on a clocked module's inputs.
    pub hold: Option<usize>,
    pub ties: Vec<(String, u64)>,
    /// Each `NAME` or `NAME=VALUE`.
    pub defines: Vec<String>,
    pub parameters: Vec<(String, u64)>,
    /// Whether a lone error in the overall parity bit is to be flagged as uncorrectable.
    pub rejects_overall_parity_error: bool,
    pub timeout: Option<Duration>,
}

impl Options {
    fn named_modules(&self) -> impl Iterator<Item = (&str, Role)> {
        let named = [
            (&self.encoder, Role::Encoder),
            (&self.decoder, Role::Decoder),
        ];
        named
            .into_iter()
            .filter_map(|(name, role)| Some((name.as_deref()?, role)))
    }

    fn role_of(&self, module: &str) -> Option<Role> {
        let named = self.named_modules().find(|(name, _)| *name == module);
        named.map(|(_, role)| role)
    }

    fn ignores(&self, name: &str) -> bool {
        self.ignored.iter().any(|ignored| ignored == name)
    }

    /// The time limit of a job whose size calls for some `extra_seconds`.
    fn time_for(&self, extra_seconds: usize) -> Duration {
        self.timeout
            .unwrap_or(Duration::from_secs(DEFAULT_SECONDS + extra_seconds as u64))
    }

    /// Refuses a name that the design does not have: the option would do nothing.
    fn require_names_in(&self, design: &Design) -> Result<()> {
        let modules = || design.modules.iter();
        let inputs = || {
            modules()
                .flat_map(|module| &module.inputs)
                .map(|port| &port.name)
        };
        let outputs = || {
            modules()
                .flat_map(|module| &module.outputs)
                .map(|port| &port.name)
        };
        let is_input = |name: &&String| inputs().any(|known| known == *name);
        let is_ignorable = |name: &&String| {
            outputs()
                .chain(modules().map(|m| &m.name))
                .any(|known| known == *name)
        };
        let is_parameter = |name: &&String| modules().any(|m| m.is_top && m.has_parameter(name));
        let unknown = [
            (
                "--clock",
                "input",
                self.clock.iter().find(|name| !is_input(name)),
            ),
            (
                "--tie",
                "input",
                self.ties
                    .iter()
                    .map(|tie| &tie.0)
                    .find(|name| !is_input(name)),
            ),
            (
                "--ignore",
                "module or output",
                self.ignored.iter().find(|name| !is_ignorable(name)),
            ),
            (
                "--parameter",
                "parameter of a top module",
                self.parameters
                    .iter()
                    .map(|p| &p.0)
                    .find(|name| !is_parameter(name)),
            ),
        ];
        match unknown
            .into_iter()
            .find_map(|(flag, what, name)| Some((flag, what, name?)))
        {
            Some((flag, what, name)) => Err(Error::new(
                format!(
                    "{flag} names {}, which is no {what} in these files",
                    quoted(name)
                ),
                "check its spelling and letter case",
            )),
            None => Ok(()),
        }
    }
}

/// Why the judging of a module ended early.
#[derive(Debug)]
enum Halt {
    Fault(Finding),
    /// It cannot be judged, and may be no codec at all.
    Refusal(String),
    TooSlow(String),
    Error(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

impl Halt {
    fn recorded_in(self, mut judgement: Judgement) -> Result<Judgement> {
        match self {
            Self::Fault(fault) => judgement.faults.push(fault),
            Self::Refusal(reason) | Self::TooSlow(reason) => judgement.reason = Some(reason),
            Self::Error(error) => return Err(error),
        }
        Ok(judgement.concluded())
    }
}

/// Judges one design. An option that names something which is not in it is an error.
pub(crate) fn check(files: &[PathBuf], options: &Options) -> Result<Report> {
    judge_files(files, Path::new(""), options, |design| {
        options.require_names_in(design)
    })
}

fn judge_files(
    files: &[PathBuf],
    base: &Path,
    options: &Options,
    vet: impl Fn(&Design) -> Result<()>,
) -> Result<Report> {
    let sources = source::load(files, base)?;
    let design = Design::compile(&sources, options)?;
    if design.faults.is_empty() {
        vet(&design)?;
    }
    let mut discovery = discover::discover(&design, options)?;
    // Each decoder is held against the encoders, so they come first.
    discovery.found.sort_by_key(|(role, _)| *role);
    let mut encodings = Vec::new();
    let mut modules = Vec::new();
    for (role, channel) in &discovery.found {
        modules.push(judge(*role, channel, &mut encodings, options)?);
    }
    if let [encoder, decoder] = &mut modules[..] {
        require_same_size(encoder, decoder);
    }
    modules.extend(discovery.troubled);
    let macros = source::undefined_macros(&sources);
    let is_missing = |name: &&String| {
        options
            .defines
            .iter()
            .all(|given| given.split('=').next() != Some(name))
    };
    let macros = list(macros.iter().filter(is_missing));
    if let Some(module) = modules
        .iter_mut()
        .find(|m| m.verdict != Verdict::Pass && !macros.is_empty())
    {
        module.advice.push(format!(
            "The files test for macros that are not defined: {macros}. -D NAME defines one."
        ));
    }
    Ok(Report::new(design.faults, modules, discovery.skipped))
}

/// The only encoder and the only decoder are meant for each other.
fn require_same_size(encoder: &Judgement, decoder: &mut Judgement) {
    let size = |judged: &Judgement| {
        judged
            .code
            .as_ref()
            .map(|code| (code.code_bits, code.data_bits))
    };
    let (Some(made), Some(taken)) = (size(encoder), size(decoder)) else {
        return;
    };
    if made != taken && encoder.role != decoder.role {
        decoder.faults.push(Finding::new(format!(
            "It is a sound decoder for ({},{}), but the code of {} is ({},{}).",
            taken.0, taken.1, encoder.module, made.0, made.1
        )));
        *decoder = decoder.clone().concluded();
    }
}

fn judge(
    role: Role,
    channel: &Channel,
    encodings: &mut Vec<encoder::Encoding>,
    options: &Options,
) -> Result<Judgement> {
    let device = &channel.device;
    let mut judgement = Judgement::new(&device.module.name, Some(role));
    let outcome = match role {
        Role::Encoder => {
            encoder::judge(channel, options, &mut judgement).map(|made| encodings.extend(made))
        }
        Role::Decoder => decoder::judge(channel, encodings, options, &mut judgement),
    };
    judgement.faults.extend(device.timing_fault.clone());
    let guessed = device.ports(names::Control::Spare).map(|port| &*port.name);
    let guessed = guessed.collect::<Vec<_>>().join(" or ");
    if !judgement.faults.is_empty() && !guessed.is_empty() {
        judgement.advice.push(format!(
            "If {guessed} is a clock, give --clock; to hold it at another level, give --tie."
        ));
    }
    for (port, meaning) in device.control_notes(&channel.outputs) {
        let is_in_word = |known: &report::PortMeaning| {
            known
                .port
                .split(['{', '}', ',', ' '])
                .any(|name| name == port)
        };
        if !judgement.ports.iter().any(is_in_word) {
            judgement.explain(port, meaning);
        }
    }
    for port in device
        .module
        .outputs
        .iter()
        .filter(|port| !device.outputs.contains(port))
    {
        judgement.explain(&port.name, "not judged");
    }
    match outcome {
        Ok(()) => Ok(judgement.concluded()),
        Err(halt) => halt.recorded_in(judgement),
    }
}
