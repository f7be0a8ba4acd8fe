//! Compiling the files, and saying whose fault it is if they do not compile.

use std::cmp::Reverse;

use super::hierarchy;
use super::judgement::{CompileFailure, Finding, Judgement, UncompiledModule};
use super::names::NameHints;
use super::options::Options;
use super::ports::UserModule;
use super::source::{self, Source};
use super::vhdl::VhdlDesign;
use crate::bits::error::Result;
use crate::bits::text::printable;
use crate::host::simulation::{Build, COMPILED, Ending, Language, Run, errors};
use crate::host::tools::scratch::Scratch;
use crate::judges::verdict::Verdict;

/// Gives delays a unit in files that state none.
const TIMESCALE: (&str, &str) = ("eccgen_timescale.v", "`timescale 1ns / 1ps\n");
/// Icarus only warns of this, and may then compile something that nobody wrote.
const UNDEFINED_MACRO: &str = "warning: macro ";

/// The files that compile, and the modules in them.
pub(super) struct UserDesign<'a> {
    pub sources: Vec<Source>,
    /// Its modules join those of the Verilog. Its failure stays apart.
    pub vhdl: VhdlDesign,
    options: &'a Options,
    /// The modules that the user named, unless they are in the VHDL.
    tops: Vec<String>,
    /// Indices into `sources`, in the order of compiling.
    files: Vec<usize>,
    language: Language,
    pub modules: Vec<UserModule>,
    /// Why the first file was left out. Later ones may only have needed it.
    pub failure: Option<CompileFailure>,
    pub left_out: Vec<UncompiledModule>,
    /// The ignored modules that were taken out so that the rest might compile.
    pub removed: Vec<String>,
}

impl<'a> UserDesign<'a> {
    pub fn compile(sources: Vec<Source>, vhdl: VhdlDesign, options: &'a Options) -> Result<Self> {
        let is_verilog = |name: &str| sources.iter().any(|source| source.has_module(name));
        let named = options.named_modules().map(|(name, _)| name.to_owned());
        let (entities, tops): (Vec<_>, Vec<_>) =
            named.partition(|name| vhdl.has_entity(name) && !is_verilog(name));
        let mut files: Vec<usize> = (0..sources.len())
            .filter(|&index| !sources[index].is_header)
            .filter(|_| entities.is_empty() || !tops.is_empty())
            .collect();
        // Macros and packages must come before their users.
        files.sort_by_cached_key(|&index| {
            let source = &sources[index];
            (source.has_modules(), !source.text.contains("`define"))
        });
        let mut design = Self {
            sources,
            vhdl,
            options,
            tops,
            files,
            language: Language::Verilog2005,
            modules: Vec::new(),
            failure: None,
            left_out: Vec::new(),
            removed: Vec::new(),
        };
        let mut scratch = design.scratch()?;
        while (design.files.iter()).any(|&file| design.sources[file].has_modules()) {
            let failures = design.elaborate(&scratch)?;
            if failures.is_empty() {
                break;
            }
            let removed = source::remove_ignored(&mut design.sources, &options.ignored);
            match removed.is_empty() {
                true => design.leave_out(&scratch, &failures),
                false => scratch = design.scratch()?,
            }
            design.removed.extend(removed);
        }
        if design.tops.is_empty() || !entities.is_empty() {
            design.add_vhdl()?;
        }
        let has_verilog = design.sources.iter().any(Source::has_modules);
        if let Some(name) = design
            .tops
            .first()
            .filter(|_| !has_verilog && !design.vhdl.is_empty())
        {
            let problem = format!("The entity {name} is in none of the files.");
            design.failure = Some(CompileFailure::Illegal(Finding::new(problem)));
        }
        Ok(design)
    }

    fn add_vhdl(&mut self) -> Result<()> {
        self.vhdl.elaborate(self.options)?;
        let first = self.modules.len();
        for mut module in self.vhdl.modules.drain(..) {
            module.children = module.children.iter().map(|child| first + child).collect();
            self.modules.push(module);
        }
        self.left_out.append(&mut self.vhdl.left_out);
        self.removed.append(&mut self.vhdl.removed);
        Ok(())
    }

    /// Whether no file was left out.
    pub fn is_complete(&self) -> bool {
        self.failure.is_none() && self.vhdl.failure.is_none()
    }

    /// Drops the file that is blamed. What is left may still hold a codec to report on.
    fn leave_out(&mut self, scratch: &Scratch, failures: &[Run]) {
        let lines = failures[0].output.lines();
        let warnings = lines.filter(|line| line.contains(UNDEFINED_MACRO));
        let blamed = warnings.chain(errors(&failures[0])).find_map(|line| {
            let is_named = |&file: &usize| line.contains(&self.sources[file].scratch_name(file));
            self.files.iter().copied().find(is_named)
        });
        let blamed_source = blamed.map(|file| &self.sources[file]);
        let is_first = self.failure.is_none() && !blamed_source.is_some_and(|s| s.is_emptied);
        let failure = is_first.then(|| self.failure_of(scratch, failures, blamed_source));
        let is_illegal = matches!(failure, Some(CompileFailure::Illegal(_)));
        self.failure = self.failure.take().or(failure);
        let is_dropped = |file: &mut usize| blamed.is_none_or(|blamed| blamed == *file);
        for file in self.files.extract_if(.., is_dropped) {
            let names = self.sources[file].module_names();
            self.left_out
                .extend(names.iter().map(|name| UncompiledModule {
                    side: (self.options.side_of(name)).or(NameHints::new(name).side()),
                    is_foreign: NameHints::new(name).is_foreign(),
                    verdict: match is_illegal && blamed.is_some() && names.len() == 1 {
                        true => Verdict::Fail,
                        false => Verdict::Unjudged,
                    },
                    words: self.sources[file].words_in(name),
                }));
        }
    }

    /// Whether `module` waits for an edge, itself or in a submodule.
    pub fn has_edges(&self, module: &UserModule) -> bool {
        if module.entity.is_some() {
            return self.vhdl.has_edges(&module.name);
        }
        let (mut members, mut next) = (vec![module], 0);
        while let Some(&member) = members.get(next) {
            let mut words = self.sources.iter().flat_map(|s| s.words_in(&member.name));
            if words.any(|word| word == "posedge" || word == "negedge") {
                return true;
            }
            for child in member.children.iter().map(|&child| &self.modules[child]) {
                if members.iter().all(|known| known.name != child.name) {
                    members.push(child);
                }
            }
            next += 1;
        }
        false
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

    /// What the compiler is given for the sources, with `tops` as the top modules.
    pub fn build(&self, tops: Vec<String>) -> Build {
        let files = (self.files.iter()).map(|&index| self.sources[index].scratch_name(index));
        Build {
            language: self.language,
            files: [TIMESCALE.0.to_owned()].into_iter().chain(files).collect(),
            tops,
            defines: self.options.defines.clone(),
            ..Build::default()
        }
    }

    pub fn attempt(&self, build: &Build, scratch: &Scratch) -> Result<Run> {
        // Big files take longer to compile, so each 10 kB adds a second.
        let bytes: usize = self.sources.iter().map(|source| source.text.len()).sum();
        build.attempt(scratch, self.options.time_for(bytes / 10_000))
    }

    /// Fills in the modules, or gives the runs that failed, the likelier language first.
    fn elaborate(&mut self, scratch: &Scratch) -> Result<Vec<Run>> {
        let is_system_verilog = |&file: &usize| self.sources[file].is_system_verilog();
        // `byte` and `bit` are names in Verilog and keywords in SystemVerilog, so both are tried.
        let mut languages = [Language::Verilog2005, Language::SystemVerilog];
        if self.files.iter().any(is_system_verilog) {
            languages.reverse();
        }
        let mut failures = Vec::new();
        for language in languages {
            self.language = language;
            let run = self.read_modules(scratch)?;
            match run.ending {
                _ if run.output.contains(UNDEFINED_MACRO) => return Ok(vec![run]),
                Ending::Succeeded => return Ok(Vec::new()),
                Ending::Failed => failures.push(run),
                Ending::TimedOut | Ending::Flooded => return Ok(vec![run]),
            }
        }
        // The language that parses furthest, or else complains least, is the one that was meant.
        let progress = |run: &Run| self.first_syntax_error(run).map(Reverse);
        failures.sort_by_key(|run| (progress(run), errors(run).count()));
        Ok(failures)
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
            let compiled = scratch.read(COMPILED)?;
            Ok(hierarchy::parse(&String::from_utf8_lossy(&compiled)))
        };
        let mut build = self.build(self.tops.clone());
        let mut run = self.attempt(&build, scratch)?;
        if run.ending == Ending::Succeeded && !self.options.parameters.is_empty() {
            for top in read()?.iter().filter(|module| module.is_top) {
                let given = self.options.parameters.iter();
                let given = given.filter(|(name, _)| top.has_parameter(name));
                let given = given.map(|(name, value)| format!("{}.{name}={value}", top.name));
                build.parameters.extend(given);
            }
            run = self.attempt(&build, scratch)?;
        }
        if run.ending == Ending::Succeeded && !run.output.contains(UNDEFINED_MACRO) {
            self.modules = read()?;
        }
        Ok(run)
    }

    fn failure_of(
        &self,
        scratch: &Scratch,
        failures: &[Run],
        blamed: Option<&Source>,
    ) -> CompileFailure {
        let run = &failures[0];
        let after = |marker: &str| {
            let (_, rest) = run.output.split_once(marker)?;
            let name = rest.split(['"', ' ', '\n']).next()?;
            Some(printable(name))
        };
        let reason = if let Some(name) = after(UNDEFINED_MACRO) {
            format!("the macro {name} is not defined; give its file too, or add -D {name}=VALUE")
        } else if let Some(name) = after("Include file ") {
            format!("the included file {name} was not found; give it too")
        } else if let Some(name) = after("Unknown module type: ") {
            format!(
                "the module {name} is used, but is in none of the files; give its file too, or \
                 leave out the module that uses it with --ignore"
            )
        } else if let Some(name) = after("Unable to find the root module \"") {
            let problem = format!("The module {name} is in none of the files.");
            return CompileFailure::Illegal(Finding::new(problem));
        } else if run.ending != Ending::Failed {
            "compiling does not end in time; look for a loop without end, or raise --timeout".into()
        } else if let Err(error) = self.confirm_illegal(scratch, failures) {
            self.shown(&error.to_string())
        } else {
            let message = self.shown(errors(run).next().unwrap_or_default());
            let fault = Finding::shown("The Verilog does not compile.", message);
            return CompileFailure::Illegal(fault);
        };
        let place = blamed.map_or("The files", |source| &source.shown);
        CompileFailure::Unjudged(Box::new(Judgement::refused(place, None, reason)))
    }

    /// It must be illegal in each language whose syntax it has.
    fn confirm_illegal(&self, scratch: &Scratch, failures: &[Run]) -> Result<()> {
        let build = self.build(Vec::new());
        let others = failures[1..].iter();
        let others = others.filter(|run| self.first_syntax_error(run).is_none());
        let mut runs = failures[..1].iter().chain(others);
        runs.try_for_each(|run| build.confirm_illegal(scratch, run))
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
