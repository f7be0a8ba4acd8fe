//! The user's VHDL, as GHDL elaborates it. It is simulated as it is, and never converted.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::elaborated;
use super::judgement::{CompileFailure, Finding, Judgement, UncompiledModule};
use super::names::NameHints;
use super::options::Options;
use super::ports::UserModule;
use super::source::{MOST_MIB, shown};
use crate::bits::error::{Error, ErrorKind, Result, quoted};
use crate::bits::text::printable;
use crate::host::disk::read;
use crate::host::simulation::vhdl::{self as ghdl, Build};
use crate::host::simulation::{Ending, Run};
use crate::host::tools::scratch::Scratch;
use crate::judges::library::missing_modules;
use crate::judges::verdict::Verdict;
use crate::judges::vhdl_text::{self, Unit, UnitKind};

/// What GHDL says only of code that no tool takes. It is stricter than vendors about the rest.
const SOUND_MESSAGES: &[&str] = &[
    "expected",
    "missing",
    "misspelling",
    "no declaration for",
    "no function declarations",
    "no interface for",
    "no choice",
    "can't match",
    "can't associate",
    "already",
    "be assigned",
    "target is not a",
    "length does not match",
];

#[derive(Default)]
pub(super) struct VhdlDesign {
    units: Vec<Unit>,
    /// Their children are counted from the first of them.
    pub modules: Vec<UserModule>,
    pub failure: Option<CompileFailure>,
    pub left_out: Vec<UncompiledModule>,
    /// The ignored entities that no other uses.
    pub removed: Vec<String>,
}

impl VhdlDesign {
    /// Messages leave out the folder `base`.
    pub fn read(paths: &[PathBuf], base: &Path) -> Result<Self> {
        let mut units: Vec<Unit> = Vec::new();
        for path in paths {
            for unit in vhdl_text::units(&shown(path, base), &read::text(path, MOST_MIB)?) {
                let is_copy =
                    |other: &Unit| other.name == unit.name && other.words() == unit.words();
                if !units.iter().any(is_copy) {
                    units.push(unit);
                }
            }
        }
        Ok(Self {
            units,
            ..Self::default()
        })
    }

    /// Those with ports. The others are benches.
    fn entities(&self) -> impl Iterator<Item = &Unit> {
        let units = self.units.iter();
        units.filter(|unit| unit.kind == UnitKind::Entity && unit.words().contains(&"port"))
    }

    pub fn is_empty(&self) -> bool {
        self.units.is_empty()
    }

    pub fn has_entity(&self, name: &str) -> bool {
        self.entities()
            .any(|unit| unit.name.eq_ignore_ascii_case(name))
    }

    fn parts(&self, top: &str) -> impl Iterator<Item = (usize, &Unit)> + use<'_> {
        let parts = vhdl_text::parts_of(&top.to_lowercase(), &self.units).into_iter();
        parts.map(|index| (index, &self.units[index]))
    }

    /// Whether the entity `name` waits for an edge, itself or in a part.
    pub fn has_edges(&self, name: &str) -> bool {
        let mut words = self.parts(name).flat_map(|(_, unit)| unit.words());
        words.any(|word| matches!(word, "rising_edge" | "falling_edge" | "event" | "wait"))
    }

    /// Elaborates each top entity on its own. If one fails, its parts become tops in turn.
    pub fn elaborate(&mut self, options: &Options) -> Result<()> {
        let named = options.named_modules().map(|(name, _)| name.to_lowercase());
        let named: Vec<String> = named.collect();
        let mut left: BTreeSet<String> = self.entities().map(|unit| unit.name.clone()).collect();
        if !named.is_empty() {
            left.retain(|name| named.contains(name));
        } else if self.units.iter().any(|unit| unit.kind == UnitKind::Garbled) {
            // Such a file may be meant as the encoder or the decoder.
            left.insert(String::new());
        }
        let mut done = BTreeSet::new();
        loop {
            let users = self.units.iter().filter(|unit| left.contains(&unit.name));
            let needs = users.flat_map(|unit| unit.needs().into_iter().filter(|n| *n != unit.name));
            let used: BTreeSet<&str> = needs.filter(|_| named.is_empty()).collect();
            let tops = left
                .difference(&done)
                .filter(|name| !used.contains(&***name));
            let tops: Vec<String> = tops.cloned().collect();
            if tops.is_empty() {
                return Ok(());
            }
            for top in tops {
                let ignored = (options.ignored.iter()).find(|name| name.eq_ignore_ascii_case(&top));
                if let Some(name) = ignored {
                    self.removed.push(name.clone());
                } else if let Some(failure) = self.elaborate_top(&top, options)? {
                    self.leave_out(&top, failure, options);
                } else {
                    done.insert(top);
                    continue;
                }
                left.remove(&top);
            }
        }
    }

    fn leave_out(&mut self, top: &str, failure: CompileFailure, options: &Options) {
        let spelt = |unit: &Unit| unit.spelling(&unit.name);
        let entity = self.entities().find(|unit| unit.name == top);
        let name = entity.map_or_else(String::new, spelt);
        let is_own_fault = |fault: &Finding| {
            let mut own = self.units.iter().filter(|unit| unit.name == top);
            let place = |unit: &Unit| format!("{}:", unit.file);
            own.any(|unit| (fault.example.iter()).any(|line| line.starts_with(&place(unit))))
        };
        let module = UncompiledModule {
            side: options.side_of(&name).or(NameHints::new(&name).side()),
            is_foreign: NameHints::new(&name).is_foreign(),
            verdict: match &failure {
                CompileFailure::Illegal(fault) if is_own_fault(fault) => Verdict::Fail,
                _ => Verdict::Unjudged,
            },
            words: self.parts(top).map(|(_, unit)| spelt(unit)).collect(),
        };
        self.left_out.push(module);
        // A sure fault outweighs a doubt.
        if !matches!(self.failure, Some(CompileFailure::Illegal(_)))
            && (self.failure.is_none() || matches!(failure, CompileFailure::Illegal(_)))
        {
            self.failure = Some(failure);
        }
    }

    /// A new folder with the units of the entity `name`, and what GHDL is given for them.
    pub fn build(&self, name: &str) -> Result<(Scratch, Build)> {
        let (scratch, mut files) = (Scratch::new()?, Vec::new());
        for (index, unit) in self.parts(name) {
            scratch.write(&scratch_name(index), &unit.text)?;
            files.push(scratch_name(index));
        }
        Ok((scratch, Build::new(name, files)))
    }

    fn elaborate_top(&mut self, top: &str, options: &Options) -> Result<Option<CompileFailure>> {
        let mut own = self.units.iter().filter(|unit| unit.name == top);
        let file = own.next().map(|unit| unit.file.clone()).unwrap_or_default();
        let unjudged =
            |reason| CompileFailure::Unjudged(Judgement::refused(&file, None, reason).into());
        match self.try_top(top, options) {
            Ok(fault) => Ok(fault.map(CompileFailure::Illegal)),
            Err(error) if error.kind() == ErrorKind::Unsupported => {
                Ok(Some(unjudged(self.file_names().shown(&error.to_string()))))
            }
            // Without GHDL, the Verilog beside it may still be judged.
            Err(error) if ghdl::require().is_err() => {
                Ok(Some(unjudged(format!("it is VHDL, and {error}"))))
            }
            Err(error) => Err(error),
        }
    }

    /// Adds the modules of `top`, or gives the fault that makes it illegal.
    fn try_top(&mut self, top: &str, options: &Options) -> Result<Option<Finding>> {
        self.refuse_two_versions(top)?;
        let (scratch, mut build) = self.build(top)?;
        if top.is_empty() {
            let cure = "mend it, or leave the file out";
            return Err(Error::unsupported("it holds no VHDL design unit", cure));
        }
        let entity = self.entities().find(|unit| unit.name == top);
        let is_generic = |name: &str| entity.is_some_and(|unit| unit.has_generic(name));
        let given = options
            .parameters
            .iter()
            .filter(|(name, _)| is_generic(name));
        build.generics = given
            .map(|(name, value)| format!("{name}={value}"))
            .collect();
        let time = options.time_for(0);
        let compiled = build.compile(&scratch, time)?;
        if compiled.run.ending != Ending::Succeeded {
            return self.illegal(&compiled.run).map(Some);
        }
        let run = compiled.simulate(&scratch, &["--dump-rti", "--stop-time=0ns"], time)?;
        match elaborated::add(&mut self.modules, &run.output, &self.units, options) {
            true => Ok(None),
            false => self.illegal(&run).map(Some),
        }
    }

    fn refuse_two_versions(&self, top: &str) -> Result<()> {
        let parts: Vec<&Unit> = self.parts(top).map(|(_, unit)| unit).collect();
        for (at, unit) in parts.iter().enumerate().filter(|_| !top.is_empty()) {
            let is_rival = |other: &&&Unit| (other.kind, &other.name) == (unit.kind, &unit.name);
            if let Some(other) = parts[..at].iter().find(is_rival) {
                let (name, first, second) = (quoted(&unit.name), &other.file, &unit.file);
                let (line, later) = (other.code[0].line, unit.code[0].line);
                return Err(Error::unsupported(
                    format!("{name} has two versions, at {first}:{line} and {second}:{later}"),
                    "leave one out",
                ));
            }
        }
        Ok(())
    }

    /// The fault that a failed run shows, or an error if it shows none for sure.
    fn illegal(&self, run: &Run) -> Result<Finding> {
        if let Some(name) = missing_modules(&run.output).next() {
            return Err(Error::unsupported(
                format!("{} is used, but is in none of the VHDL files", quoted(name)),
                "give its file too, or leave out the entity that uses it with --ignore",
            ));
        }
        let message = ghdl::errors(run).next().unwrap_or("it gave no reason");
        let blamed = (0..self.units.len()).find(|&at| message.starts_with(&scratch_name(at)));
        let is_sound = SOUND_MESSAGES.iter().any(|sound| message.contains(sound));
        if is_sound && blamed.is_some_and(|at| !self.units[at].may_be_newer()) {
            let problem = "The VHDL does not compile.";
            let fault = Finding::shown(problem, self.file_names().shown(message));
            return Ok(Finding {
                is_of_vhdl: true,
                ..fault
            });
        }
        let cure = match run.output.contains("generic") {
            true => "if a generic has no value, give it one with --parameter",
            false => "the code may be legal, so look at that line, or try a newer GHDL",
        };
        let reason = run.overrun("it", "an endless loop");
        let reason = reason.as_deref().unwrap_or(message);
        Err(Error::unsupported(
            format!("GHDL cannot take this: {reason}"),
            cure,
        ))
    }

    pub fn file_names(&self) -> FileNames {
        FileNames(self.units.iter().map(|unit| unit.file.clone()).collect())
    }
}

/// The user's file of each unit.
pub(super) struct FileNames(Vec<String>);

impl FileNames {
    /// A line from GHDL, with the user's own file names.
    pub fn shown(&self, line: &str) -> String {
        let named =
            |line: String, (at, file): (usize, &String)| line.replace(&scratch_name(at), file);
        printable(&self.0.iter().enumerate().fold(line.to_owned(), named))
    }
}

/// It holds nothing of the user's choosing.
fn scratch_name(index: usize) -> String {
    format!("eccgen_unit_{index}.vhd")
}
