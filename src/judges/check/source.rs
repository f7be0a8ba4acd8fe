//! The user's files, made ready for Icarus: benches removed and includes resolved.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::bits::error::{Error, Result, quoted};
use crate::host::archive::file_name;
use crate::host::disk::folder::has_extension;
use crate::host::disk::read;
use crate::modules::verilog::tokens;

/// Keeps a stray huge file from filling the memory.
pub(super) const MOST_MIB: u64 = 64;

#[derive(Debug)]
pub(super) struct Source {
    path: PathBuf,
    /// The path as messages give it.
    pub shown: String,
    pub text: String,
    /// Whether it reaches the compiler through an `include` alone.
    pub is_header: bool,
    /// Whether all its modules were removed, as benches are.
    pub is_emptied: bool,
}

impl Source {
    /// Its name in the scratch folder, which holds nothing of the user's choosing.
    pub fn scratch_name(&self, index: usize) -> String {
        let extension = if self.is_system_verilog() { "sv" } else { "v" };
        format!("eccgen_source_{index}.{extension}")
    }

    pub fn is_system_verilog(&self) -> bool {
        has_extension(&self.path, &["sv"])
    }

    pub fn has_modules(&self) -> bool {
        !modules(&self.text).is_empty()
    }

    pub fn has_module(&self, name: &str) -> bool {
        modules(&self.text).iter().any(|module| module.name == name)
    }

    pub fn module_names(&self) -> Vec<String> {
        let modules = modules(&self.text).into_iter();
        modules.map(|module| module.name.to_owned()).collect()
    }

    /// The names in its module `user`, among them those of its submodules.
    pub fn words_in(&self, user: &str) -> Vec<String> {
        let users = modules(&self.text).into_iter().filter(|m| m.name == user);
        users.flat_map(|m| m.words).map(str::to_owned).collect()
    }

    /// The files beside it that its strings name, such as a table for `$readmemb`.
    pub fn data_files(&self) -> Vec<(&str, String)> {
        let strings = tokens::code(&self.text).filter_map(|token| token.unquoted());
        let is_plain = |name: &&str| *name == file_name(name) && !name.starts_with("eccgen_");
        let read = |name| {
            let path = Some(self.path.with_file_name(name)).filter(|path| path.is_file())?;
            Some((name, read::text(&path, MOST_MIB).ok()?))
        };
        strings.filter(is_plain).filter_map(read).collect()
    }
}

/// Reads `paths` and what they include. Messages leave out the folder `base`.
pub(super) fn load(paths: &[PathBuf], base: &Path) -> Result<Vec<Source>> {
    let mut sources = Vec::new();
    for path in paths {
        add(&mut sources, path, base)?;
    }
    remove_unused(&mut sources, |module| module.is_bench);
    let mut next = 0;
    while next < sources.len() {
        resolve_includes(&mut sources, next, base)?;
        next += 1;
    }
    remove_unused(&mut sources, |module| module.is_bench);
    remove_copies(&mut sources)?;
    Ok(sources)
}

/// `path` without the folder `base`.
pub(super) fn shown(path: &Path, base: &Path) -> String {
    let path = path.strip_prefix(base).unwrap_or(path);
    path.display().to_string()
}

/// A second copy of a file is dropped. Two versions of a module are an error.
fn remove_copies(sources: &mut [Source]) -> Result<()> {
    let mut homes: BTreeMap<String, usize> = BTreeMap::new();
    for index in 0..sources.len() {
        let is_copy = |other: &Source| other.text == sources[index].text && other.has_modules();
        if sources[..index].iter().any(is_copy) {
            sources[index].text.clear();
        }
        let is_conditional = sources[index].text.contains("`if");
        for module in modules(&sources[index].text) {
            let home = *homes.entry(module.name.to_owned()).or_insert(index);
            if home != index && !is_conditional {
                let (first, second) = (&sources[home].shown, &sources[index].shown);
                let name = quoted(module.name);
                let problem = format!("the module {name} is both in {first} and in {second}");
                return Err(Error::input(problem, "leave one of the files out"));
            }
        }
    }
    Ok(())
}

/// The index of the file, which is read unless it is there already.
fn add(sources: &mut Vec<Source>, path: &Path, base: &Path) -> Result<usize> {
    let real = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    if let Some(index) = sources.iter().position(|source| source.path == real) {
        return Ok(index);
    }
    sources.push(Source {
        text: read::text(path, MOST_MIB)? + "\n",
        shown: shown(path, base),
        path: real,
        is_header: false,
        is_emptied: false,
    });
    Ok(sources.len() - 1)
}

/// A file of modules is compiled once, however often it is both named and included.
fn resolve_includes(sources: &mut Vec<Source>, index: usize, base: &Path) -> Result<()> {
    let text = sources[index].text.clone();
    let all: Vec<_> = tokens::code(&text).collect();
    for pair in all.windows(2).rev() {
        let Some(name) = pair[1].unquoted().filter(|_| pair[0].text == "`include") else {
            continue;
        };
        let beside = sources[index].path.with_file_name(name);
        let is_namesake = |source: &Source| source.path.ends_with(file_name(name));
        let target = match sources.iter().position(is_namesake) {
            Some(given) => given,
            None if beside.is_file() => add(sources, &beside, base)?,
            None => continue,
        };
        let is_header = !sources[target].has_modules();
        sources[target].is_header = is_header;
        let replacement = match is_header {
            true => format!("`include \"{}\"", sources[target].scratch_name(target)),
            false => String::new(),
        };
        let span = pair[0].start..pair[1].span().end;
        sources[index].text.replace_range(span, &replacement);
    }
    Ok(())
}

/// Takes out the `ignored` modules that no other uses, and gives their names.
pub(super) fn remove_ignored(sources: &mut [Source], ignored: &[String]) -> Vec<String> {
    remove_unused(sources, |module| {
        ignored.iter().any(|name| name == module.name)
    })
}

/// A removed module leaves empty lines behind, so that line numbers stay right.
fn remove_unused(sources: &mut [Source], may_go: impl Fn(&ModuleText) -> bool) -> Vec<String> {
    let designs = sources.iter().flat_map(|source| modules(&source.text));
    let used: BTreeSet<String> = designs
        .filter(|module| !may_go(module))
        .flat_map(|module| module.words.into_iter().map(str::to_owned))
        .collect();
    let mut removed = Vec::new();
    for source in sources {
        let unused: Vec<(String, Range<usize>)> = modules(&source.text)
            .into_iter()
            .filter(|module| may_go(module) && !used.contains(module.name))
            .map(|module| (module.name.to_owned(), module.span))
            .collect();
        source.is_emptied |= !unused.is_empty() && unused.len() == modules(&source.text).len();
        for (name, span) in unused.into_iter().rev() {
            let lines = source.text[span.clone()].matches('\n').count();
            source.text.replace_range(span, &"\n".repeat(lines));
            removed.push(name);
        }
    }
    removed
}

/// The macros that the file of `module` asks for with `ifdef`, and that nothing defines.
pub(super) fn undefined_macros(sources: &[Source], module: &str, given: &[String]) -> Vec<String> {
    let after = |directive: &str, source: &Source| {
        let words: Vec<&str> = tokens::code(&source.text).map(|token| token.text).collect();
        let pairs = words.windows(2).filter(|pair| pair[0] == directive);
        pairs.map(|pair| pair[1].to_owned()).collect::<Vec<_>>()
    };
    let given = given.iter().flat_map(|text| text.split('=').next());
    let defined = sources.iter().flat_map(|source| after("`define", source));
    let defined: BTreeSet<String> = defined.chain(given.map(str::to_owned)).collect();
    let homes = sources.iter().filter(|source| source.has_module(module));
    let tested: BTreeSet<String> = homes.flat_map(|home| after("`ifdef", home)).collect();
    let is_missing = |name: &String| !defined.contains(name) && !name.starts_with("__");
    tested.into_iter().filter(is_missing).collect()
}

struct ModuleText<'a> {
    name: &'a str,
    span: Range<usize>,
    /// Whether it has no ports, or has an `initial` block and no inputs.
    is_bench: bool,
    words: BTreeSet<&'a str>,
}

fn modules(text: &str) -> Vec<ModuleText<'_>> {
    let all: Vec<_> = tokens::code(text).collect();
    // Icarus gives an escaped name without its backslash.
    let words = all.iter().map(|token| token.text.trim_start_matches('\\'));
    let words: Vec<&str> = words.collect();
    let mut found = Vec::new();
    let mut start = None;
    for (index, token) in all.iter().enumerate() {
        if token.text == "module" {
            start = Some(index);
        } else if let Some(first) = start.take_if(|_| token.text == "endmodule") {
            let body = words.get(first + 2..index).unwrap_or_default();
            let has_label = words.get(index + 1) == Some(&":") && index + 2 < all.len();
            let has_ports = !body.starts_with(&[";"]) && !body.starts_with(&["(", ")"]);
            found.push(ModuleText {
                name: words[first + 1],
                span: all[first].start..all[index + 2 * usize::from(has_label)].span().end,
                is_bench: !has_ports || (!body.contains(&"input") && body.contains(&"initial")),
                words: body.iter().copied().collect(),
            });
        }
    }
    found
}
