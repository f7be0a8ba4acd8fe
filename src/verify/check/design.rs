//! Compiling the files, and reading the modules and ports out of what Icarus wrote.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::Options;
use super::ports::{Module, Port};
use super::report::Finding;
use super::source::Source;
use crate::error::{Error, Result};
use crate::text::printable;
use crate::tools::icarus;
use crate::tools::process::{Ending, Limits, Run};
use crate::tools::scratch::Scratch;

/// `byte` and `bit` are names in Verilog and keywords in SystemVerilog, so both are tried.
const VERILOG: &[&str] = &["-g2005", "-gno-xtypes"];
const SYSTEM_VERILOG: &[&str] = &["-g2012"];
/// Gives delays a unit in files that state none.
const TIMESCALE: (&str, &str) = ("eccgen_timescale.v", "`timescale 1ns / 1ps\n");

/// The files that compile, and the modules in them.
pub(super) struct Design<'a> {
    sources: &'a [Source],
    options: &'a Options,
    /// Indices into `sources`, in the order of compiling.
    files: Vec<usize>,
    language: &'static [&'static str],
    pub modules: Vec<Module>,
    /// Why the other files were left out.
    pub faults: Vec<Finding>,
}

impl<'a> Design<'a> {
    pub fn compile(sources: &'a [Source], options: &'a Options) -> Result<Self> {
        let mut files: Vec<usize> = (0..sources.len())
            .filter(|&index| !sources[index].is_header)
            .collect();
        // Macros and packages must come before their users.
        files.sort_by_cached_key(|&index| sources[index].has_modules());
        let mut design = Self {
            sources,
            options,
            files,
            language: VERILOG,
            modules: Vec::new(),
            faults: Vec::new(),
        };
        let scratch = design.scratch()?;
        while design.files.iter().any(|&file| sources[file].has_modules()) {
            let Some(failure) = design.elaborate(&scratch)? else {
                break;
            };
            let blamed = errors(&failure).find_map(|line| {
                let is_named = |&file: &usize| line.contains(&sources[file].scratch_name(file));
                design.files.iter().copied().find(is_named)
            });
            if design.faults.is_empty() && !blamed.is_some_and(|file| sources[file].is_bench) {
                design.refuse_unsupported(&failure)?;
                design.faults.push(design.compile_fault(&failure));
            }
            if blamed.is_none() {
                break;
            }
            // What is left may still hold an encoder or a decoder to report on.
            design.files.retain(|&file| Some(file) != blamed);
        }
        Ok(design)
    }

    /// A new folder with every source in it.
    pub fn scratch(&self) -> Result<Scratch> {
        let scratch = Scratch::with_files([TIMESCALE])?;
        for (index, source) in self.sources.iter().enumerate() {
            scratch.write(&source.scratch_name(index), &source.text)?;
            for (name, contents) in source.data_files() {
                scratch.write(name, contents)?;
            }
        }
        Ok(scratch)
    }

    /// Compiles the sources, with `more` arguments after them.
    pub fn run_compiler(&self, scratch: &Scratch, more: &[String]) -> Result<Run> {
        let language = self.language.iter().map(|&flag| flag.to_owned());
        let defines = self.options.defines.iter().map(|text| format!("-D{text}"));
        let (flags, last): (Vec<_>, Vec<_>) =
            more.iter().cloned().partition(|text| text.starts_with('-'));
        let files = self.files.iter();
        let arguments = (language.chain(defines).chain(flags))
            .chain([TIMESCALE.0.to_owned()])
            .chain(files.map(|&index| self.sources[index].scratch_name(index)))
            .chain(last);
        let bytes: usize = self.sources.iter().map(|source| source.text.len()).sum();
        let limits = Limits::of(self.options.time_for(bytes / 10_000));
        icarus::compile(scratch, arguments, limits)
    }

    /// Fills in the modules, or gives the run that failed.
    fn elaborate(&mut self, scratch: &Scratch) -> Result<Option<Run>> {
        let is_system_verilog = |&file: &usize| self.sources[file].is_system_verilog();
        let languages = match self.files.iter().any(is_system_verilog) {
            true => [SYSTEM_VERILOG, VERILOG],
            false => [VERILOG, SYSTEM_VERILOG],
        };
        let mut failures = Vec::new();
        for language in languages {
            self.language = language;
            let run = self.read_modules(scratch)?;
            match run.ending {
                Ending::Succeeded => return Ok(None),
                Ending::Failed => failures.push((language, run)),
                Ending::TimedOut | Ending::Flooded => return Ok(Some(run)),
            }
        }
        // The language that parses furthest, or else complains least, is the one that was meant.
        let distance = |run: &Run| {
            (
                self.first_syntax_error(run).map(Reverse),
                errors(run).count(),
            )
        };
        let nearest = failures.into_iter().min_by_key(|(_, run)| distance(run));
        Ok(nearest.map(|(language, run)| {
            self.language = language;
            run
        }))
    }

    /// Its file's place in the order of compiling, and its line.
    fn first_syntax_error(&self, run: &Run) -> Option<(usize, usize)> {
        let (before, _) = run.output.split_once(": syntax error")?;
        let (path, line) = before.rsplit_once(':').unwrap_or_default();
        let is_named = |&file: &usize| path.ends_with(&self.sources[file].scratch_name(file));
        let place = self.files.iter().position(is_named);
        Some((place.unwrap_or(0), line.parse().unwrap_or(0)))
    }

    fn read_modules(&mut self, scratch: &Scratch) -> Result<Run> {
        let read = || -> Result<_> {
            let compiled = scratch.read(icarus::COMPILED)?;
            Ok(parse(&String::from_utf8_lossy(&compiled)))
        };
        let tops = self.options.named_modules();
        let mut flags: Vec<String> = tops.map(|(name, _)| format!("-s{name}")).collect();
        let mut run = self.run_compiler(scratch, &flags)?;
        if run.ending == Ending::Succeeded && !self.options.parameters.is_empty() {
            for top in read()?.iter().filter(|module| module.is_top) {
                let given = self.options.parameters.iter();
                let given = given.filter(|(name, _)| top.has_parameter(name));
                flags.extend(given.map(|(name, value)| format!("-P{}.{name}={value}", top.name)));
            }
            run = self.run_compiler(scratch, &flags)?;
        }
        if run.ending == Ending::Succeeded {
            self.modules = read()?;
        }
        Ok(run)
    }

    /// Icarus says sorry for legal Verilog that it cannot simulate. That is no fault of the design,
    /// and the errors beside it may be none either.
    fn refuse_unsupported(&self, run: &Run) -> Result<()> {
        match errors(run).find(|line| line.contains("sorry:")) {
            Some(line) => Err(Error::new(
                self.shown(line.trim_end_matches('.')),
                "write that another way, or try a newer Icarus",
            )),
            None => Ok(()),
        }
    }

    fn compile_fault(&self, run: &Run) -> Finding {
        if run.ending != Ending::Failed {
            return Finding::new(
                "Compiling never ends. Look for a loop or an include without end.",
            );
        }
        let after = |marker: &str| {
            let (_, rest) = run.output.split_once(marker)?;
            let name = rest.split(['"', ' ', '\n']).next()?;
            Some(printable(name))
        };
        let problem = if let Some(name) = after("warning: macro ") {
            format!("The macro {name} is not defined. Define it in a file, or add -D {name}=VALUE.")
        } else if let Some(name) = after("Unknown module type: ") {
            format!("The module {name} is used, but is in none of the files.")
        } else if let Some(name) = after("Unable to find the root module \"") {
            return Finding::new(format!("The module {name} is in none of the files."));
        } else if self.language == SYSTEM_VERILOG && self.first_syntax_error(run).is_some() {
            "The Verilog does not compile in Icarus, which knows only a part of SystemVerilog."
                .to_owned()
        } else {
            "The Verilog does not compile in Icarus.".to_owned()
        };
        Finding::new(problem).shown_by(self.shown(errors(run).next().unwrap_or_default()))
    }

    /// A line from the compiler, with the user's own file names.
    fn shown(&self, line: &str) -> String {
        let mut message = line.to_owned();
        for (index, source) in self.sources.iter().enumerate() {
            let name = source.scratch_name(index);
            message = message.replace(&format!("./{name}"), &name);
            message = message.replace(&name, &source.shown);
        }
        printable(&message)
    }
}

fn errors(run: &Run) -> impl Iterator<Item = &str> {
    let is_noise = |line: &str| {
        let marks = [
            "warning:",
            "   :",
            "error(s)",
            "I give up",
            "***",
            "referenced",
            // Icarus says sorry for these, and goes on.
            "constant selects in always_* processes",
            "qualities are ignored",
        ];
        line.trim().is_empty() || marks.iter().any(|mark| line.contains(mark))
    };
    run.output.lines().filter(move |line| !is_noise(line))
}

/// Each module once, as its first instance has it.
fn parse(compiled: &str) -> Vec<Module> {
    let mut modules: Vec<Module> = Vec::new();
    // For each scope, the module that it is or lies in.
    let mut owners: HashMap<&str, usize> = HashMap::new();
    let mut is_describing = false;
    for line in compiled.lines() {
        let (label, rest) = line.trim_start().split_once(' ').unwrap_or_default();
        if label.starts_with("S_") && rest.starts_with(".scope") {
            let parent = rest.trim_end_matches(';').rsplit(' ').next();
            let parent = parent.and_then(|label| owners.get(label).copied());
            let name = rest.strip_prefix(".scope module, ");
            let name = name.and_then(string).and_then(|(_, rest)| string(rest));
            is_describing = false;
            let Some((name, _)) = name else {
                owners.extend(parent.map(|parent| (label, parent)));
                continue;
            };
            let known = modules.iter().position(|module| module.name == name);
            let index = known.unwrap_or(modules.len());
            if known.is_none() {
                is_describing = true;
                modules.push(Module::new(name));
            }
            match parent {
                Some(parent) => drop(modules[parent].children.insert(index)),
                None => modules[index].is_top = true,
            }
            owners.insert(label, index);
        } else if let Some(module) = modules.last_mut().filter(|_| is_describing) {
            describe(module, label, rest);
        }
    }
    modules
}

/// Takes in a line that gives a port, its declared range, or a parameter.
fn describe(module: &mut Module, label: &str, rest: &str) -> Option<()> {
    let (name, after) = string(rest)?;
    if label == ".port_info" {
        let mut fields = rest.split(' ').skip(1);
        let ports = match fields.next()? {
            "/INPUT" => &mut module.inputs,
            "/OUTPUT" => &mut module.outputs,
            "/INOUT" => {
                module.inouts.push(name.clone());
                &mut module.outputs
            }
            _ => return None,
        };
        let offset = ports.last().map_or(0, |port| port.bits().end);
        let width = fields.next()?.parse().ok().filter(|&width| width > 0)?;
        ports.push(Port::new(name, offset, width));
    } else if rest.starts_with(".param/l") && after.starts_with(" 0") {
        let (sign, bits) = after.split_once("C4<")?;
        let bits = bits.split('>').next()?;
        let sign = if sign.ends_with('+') { "s" } else { "" };
        let value = format!("{}'{sign}b{bits}", bits.len());
        module.parameters.push((name, value));
    } else if rest.starts_with(".net") || rest.starts_with(".var") {
        let mut ports = module.inputs.iter_mut().chain(&mut module.outputs);
        let port = ports.find(|port| port.name == name)?;
        let mut bounds = after.split([',', ' ', ';']).filter(|text| !text.is_empty());
        port.declare(bounds.next()?.parse().ok()?, bounds.next()?.parse().ok()?);
    }
    Some(())
}

/// The first quoted string in `text`, and what follows it.
fn string(text: &str) -> Option<(String, &str)> {
    let mut characters = text.split_once('"')?.1.chars();
    let mut value = String::new();
    loop {
        match characters.next()? {
            '"' => return Some((value, characters.as_str())),
            '\\' => value.push(characters.next()?),
            other => value.push(other),
        }
    }
}
