//! A design's Verilog, and the two ways to read it if simulation and synthesis would differ.

use std::fs;

use crate::error::{Error, Result, quoted};
use crate::store::Files;
use crate::store::folder::StoredDesign;
use crate::store::manifest::Manifest;
use crate::text;
use crate::tools::scratch::Scratch;

const SYNTHESIS_MACROS: &[&str] = &["SYNTHESIS", "YOSYS"];
const SIMULATION_MACROS: &[&str] = &["__ICARUS__"];
/// Synthesis skips the text between comments with these words.
const SKIP_FROM: &[&str] = &["translate_off", "synthesis_off"];
const SKIP_UNTIL: &[&str] = &["translate_on", "synthesis_on"];
const CASE_PRAGMAS: &[&str] = &["full_case", "parallel_case"];

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Reading {
    Simulation,
    Synthesis,
}

#[derive(Debug)]
pub(super) struct Sources {
    /// Each Verilog file but the benches, as its name and text.
    files: Vec<(String, String)>,
    /// The files that the tools are given. They find the others by module name or `include`.
    pub listed: Vec<String>,
    /// `None` if the text has only one meaning.
    pub reading: Option<Reading>,
}

impl Sources {
    pub fn rendered(files: &Files) -> Self {
        let owned = |(name, text): (&str, &str)| (name.to_owned(), text.to_owned());
        let rtl = files.iter().filter(|(name, _)| is_rtl(name));
        Self::new(files.manifest(), rtl.map(owned).collect())
    }

    pub fn stored(design: &StoredDesign) -> Result<Self> {
        let copy = Scratch::new()?;
        design.copy_to(copy.path())?;
        let entries =
            fs::read_dir(copy.path()).map_err(|cause| Error::io("read", copy.path(), &cause))?;
        let names = entries.filter_map(|entry| entry.ok()?.file_name().into_string().ok());
        let read = |name: String| copy.read(&name).map(|bytes| (name, text::decode(&bytes)));
        let files: Result<_> = names.filter(|name| is_rtl(name)).map(read).collect();
        Ok(Self::new(&design.manifest, files?))
    }

    fn new(manifest: &Manifest, mut files: Vec<(String, String)>) -> Self {
        files.sort();
        // A RAM is no part of the proof, and one that is half edited must not stop it.
        let ram = format!("{}_ram.v", manifest.name);
        let listed = manifest.rtl_files().filter(|&name| name != ram);
        let is_there = |name: &&str| files.iter().any(|(found, _)| found == name);
        Self {
            listed: listed.filter(is_there).map(str::to_owned).collect(),
            files,
            reading: None,
        }
    }

    /// The texts that must all be right.
    pub fn readings(self) -> Vec<Self> {
        let both = [Reading::Simulation, Reading::Synthesis].map(|reading| {
            let rewrite = |(name, text): &(String, String)| (name.clone(), reading.apply(text));
            Self {
                files: self.files.iter().map(rewrite).collect(),
                listed: self.listed.clone(),
                reading: Some(reading),
            }
        });
        match both.iter().all(|one| one.files == self.files) {
            true => vec![self],
            false => both.into(),
        }
    }

    /// The macros that both tools must define.
    pub fn macros(&self) -> &'static [&'static str] {
        match self.reading {
            None => &[],
            Some(Reading::Simulation) => SIMULATION_MACROS,
            Some(Reading::Synthesis) => SYNTHESIS_MACROS,
        }
    }

    /// Refuses text from another folder, where a pragma would go unseen.
    pub fn check_includes(&self) -> Result<()> {
        let is_beside = |rest: &str| {
            let name = rest.trim_start().strip_prefix('"');
            let name = name.and_then(|name| name.split('"').next());
            name.is_some_and(|name| is_rtl(name) && !name.contains(['/', '\\']))
        };
        let is_contained = |line: &str| {
            line.trim_start().starts_with("//") || line.split("`include").skip(1).all(is_beside)
        };
        let mut files = self.files.iter();
        match files.find(|(_, text)| !text.lines().all(is_contained)) {
            None => Ok(()),
            Some((name, _)) => Err(Error::new(
                format!(
                    "{} includes a file that is not part of the design",
                    quoted(name)
                ),
                "put that file in the design's folder, with a name that ends in .vh",
            )),
        }
    }

    pub fn to_scratch(&self) -> Result<Scratch> {
        Scratch::with_files(self.files.iter().map(|(name, text)| (&**name, &**text)))
    }
}

fn is_rtl(name: &str) -> bool {
    name.ends_with(".vh") || name.ends_with(".v") && !name.ends_with("_tb.v")
}

impl Reading {
    /// Rewrites `text` so that Yosys and Icarus both take it this way, with its lines in place.
    fn apply(self, text: &str) -> String {
        match self {
            Self::Simulation => disarmed(
                text,
                &[SYNTHESIS_MACROS, SKIP_FROM, SKIP_UNTIL, CASE_PRAGMAS].concat(),
            ),
            Self::Synthesis => disarmed(&without_skipped(text), SIMULATION_MACROS),
        }
    }
}

/// `text` with each of `words` renamed to one that means nothing to a tool.
fn disarmed(text: &str, words: &[&str]) -> String {
    let mut result = String::with_capacity(text.len());
    let is_boundary = |c: char| !c.is_ascii_alphanumeric() && c != '_';
    for piece in text.split_inclusive(is_boundary) {
        if words.contains(&piece.trim_end_matches(is_boundary)) {
            result.push_str("ignored_");
        }
        result.push_str(piece);
    }
    result
}

/// Blanks what synthesis skips. Yosys alone would honour only some vendors' spellings.
fn without_skipped(text: &str) -> String {
    let (mut result, mut rest, mut is_skipping) = (String::new(), text, false);
    while !rest.is_empty() {
        let (piece, after) = rest.split_at(piece_length(rest));
        let is_pragma = |words: &[&str]| {
            let comment = piece.strip_prefix("//").or(piece.strip_prefix("/*"));
            let mut tokens = comment
                .unwrap_or("")
                .split(|c: char| c.is_whitespace() || c == '*');
            // The first word names the vendor.
            tokens.find(|token| !token.is_empty());
            (tokens.find(|token| !token.is_empty())).is_some_and(|word| words.contains(&word))
        };
        is_skipping |= is_pragma(SKIP_FROM);
        let blank = |c| if is_skipping && c != '\n' { ' ' } else { c };
        result.extend(piece.chars().map(blank));
        is_skipping &= !is_pragma(SKIP_UNTIL);
        rest = after;
    }
    result
}

/// The length of the comment that `text` starts with, or of the code before the next slash.
fn piece_length(text: &str) -> usize {
    let end = if text.starts_with("//") {
        text.find('\n')
    } else if let Some(comment) = text.strip_prefix("/*") {
        comment.find("*/").map(|end| end + "/**/".len())
    } else {
        text.match_indices('/').map(|(at, _)| at).find(|&at| at > 0)
    };
    end.unwrap_or(text.len())
}
