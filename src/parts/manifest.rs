//! `NAME.json`: what a design is, and which files eccgen wrote for it.

use std::path::Path;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::bits::choice;
use crate::bits::error::{Error, Result};
use crate::bits::option::OptionName;
use crate::codes::{Code, Role};
use crate::modules::language::Language;

const FORCE: OptionName = OptionName("force");
const FORMAT: u64 = 1;
const GENERATOR: &str = "eccgen";
pub(crate) const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The command that wrote a design.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Kind {
    Codec,
    Lab,
    Ram,
    Fifo,
}

impl Kind {
    /// For messages.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Codec => "codec",
            Self::Lab => "lab",
            Self::Ram => "RAM",
            Self::Fifo => "FIFO",
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum FileRole {
    /// Synthesizable Verilog or VHDL, or the codec in C.
    Rtl,
    /// Verilog for a student to fill in. Once edited it is never replaced, even by force.
    Exercise,
    Bench,
    /// Read by the bench or the RTL: vectors and memory images.
    Data,
    Code,
    /// Anything else, such as a Quartus project.
    Project,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Entry {
    pub name: String,
    pub role: FileRole,
    pub sha256: String,
}

/// A self-checking bench, in the file named after `top`. It ends on a line like
/// `PASS name: 1234 checks` or one that starts with `FAIL`, and dumps `waves.vcd` under `+vcd`.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Bench {
    pub top: String,
    /// The count in the PASS line.
    pub checks: u64,
}

/// Command-line options by their long names: a string for a value, `true` for a flag.
pub(crate) type OptionValues = serde_json::Map<String, serde_json::Value>;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Manifest {
    format: u64,
    generator: String,
    version: String,
    pub kind: Kind,
    pub name: String,
    pub options: OptionValues,
    /// Equal for two codes exactly if they give the same codewords.
    pub codewords: String,
    pub bench: Bench,
    /// That of a Verilog module around the design, such as a bus wrapper.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub wrapper_bench: Option<Bench>,
    pub files: Vec<Entry>,
}

impl Manifest {
    /// [`Files::new`](super::files::Files::new) fills in the files.
    pub fn new(kind: Kind, name: &str, code: &Code, options: OptionValues, bench: Bench) -> Self {
        Self {
            format: FORMAT,
            generator: GENERATOR.to_owned(),
            version: VERSION.to_owned(),
            kind,
            name: name.to_owned(),
            options,
            codewords: codewords_digest(code),
            bench,
            wrapper_bench: None,
            files: Vec::new(),
        }
    }

    /// `None` if `text` is not a manifest of eccgen's. `path` is for messages.
    pub fn parse(text: &str, path: &Path) -> Result<Option<Self>> {
        let json = match serde_json::from_str::<serde_json::Value>(text) {
            Ok(json) if json["generator"] == GENERATOR => json,
            Err(cause) if text.contains(&format!("\"generator\": \"{GENERATOR}\"")) => {
                return Err(damaged(path, cause));
            }
            _ => return Ok(None),
        };
        refuse_newer_format(&json, FORMAT, path)?;
        let manifest = Self::deserialize(json).map_err(|cause| damaged(path, cause))?;
        // These names reach file removal and the tools' command lines.
        let files = manifest.files.iter().map(|entry| &entry.name);
        if !files
            .chain([&manifest.name])
            .chain(manifest.benches().map(|bench| &bench.top))
            .all(|name| is_plain_name(name))
        {
            return Err(damaged(path, "it holds a name that eccgen never writes"));
        }
        Ok(Some(manifest))
    }

    pub fn file_name(&self) -> String {
        format!("{}.json", self.name)
    }

    /// In the order in which they run.
    pub fn benches(&self) -> impl Iterator<Item = &Bench> {
        [&self.bench].into_iter().chain(&self.wrapper_bench)
    }

    pub fn entry(&self, name: &str) -> Option<&Entry> {
        self.files.iter().find(|entry| entry.name == name)
    }

    /// The options of one kind, as [`Invocation::add`](super::header::Invocation::add) stored them.
    pub fn options<T: DeserializeOwned>(&self) -> Result<T> {
        let typed = self.options.iter().map(|(option, value)| {
            let number = value.as_str().and_then(|text| text.parse::<u64>().ok());
            (
                option.clone(),
                number.map_or_else(|| value.clone(), Into::into),
            )
        });
        let options = serde_json::from_value(typed.collect());
        options.map_err(|cause| damaged(Path::new(&self.file_name()), cause))
    }

    pub fn language(&self) -> Result<Language> {
        #[derive(Deserialize)]
        struct Stated {
            #[serde(default, with = "choice")]
            lang: Language,
        }
        Ok(self.options::<Stated>()?.lang)
    }

    /// The synthesizable files.
    pub fn rtl_files(&self) -> impl Iterator<Item = &str> {
        let is_rtl = |entry: &&Entry| matches!(entry.role, FileRole::Rtl | FileRole::Exercise);
        self.files
            .iter()
            .filter(is_rtl)
            .map(|entry| entry.name.as_str())
    }
}

pub(crate) fn damaged(path: &Path, cause: impl std::fmt::Display) -> Error {
    Error::input(
        format!("the manifest {} is damaged: {cause}", path.display()),
        format!("restore it, or generate the design again with {FORCE}"),
    )
}

fn is_plain_name(name: &str) -> bool {
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '.';
    !name.is_empty() && !name.starts_with('.') && name.chars().all(is_allowed)
}

/// Refuses the record at `path` if its `format` is above the `known` one.
pub(crate) fn refuse_newer_format(json: &serde_json::Value, known: u64, path: &Path) -> Result<()> {
    let Some(format) = json["format"].as_u64().filter(|&format| format > known) else {
        return Ok(());
    };
    let problem = format!(
        "{} has format {format}, from a newer eccgen",
        path.display()
    );
    Err(Error::input(problem, "upgrade eccgen"))
}

pub(crate) fn digest(text: &str) -> String {
    format!("{:x}", Sha256::digest(text))
}

/// Manifests on users' disks hold this digest, so the text behind it must never change.
pub(crate) fn codewords_digest(code: &Code) -> String {
    // Each codeword bit is a data bit, or an XOR of data and address bits that may be inverted.
    let solved = code.solved();
    let describe = |role: &Role| match *role {
        Role::Data(index) => format!("d{index}\n"),
        Role::Check(index) => {
            let masks = solved.data_columns.iter().chain([&solved.odd]);
            let masks = masks.chain(&solved.address_columns);
            masks
                .map(|mask| if mask.has(index) { '1' } else { '0' })
                .chain(['\n'])
                .collect()
        }
    };
    digest(&solved.word.iter().map(describe).collect::<String>())
}
