//! The CODE options, and others that several subcommands share.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::ValueEnum;

use super::print;
use crate::bits::error::Result;
use crate::codes::builder::DEFAULT_CODE;
use crate::codes::family::{BitOrder, Layout};
use crate::codes::known::Known;
use crate::codes::options::{CodeOptions, Parity, parse_inversion};
use crate::codes::words::OpenFamily;
use crate::codes::{Code, warnings};
use crate::host::disk::folder::StoredDesign;
use crate::host::disk::read;
use crate::parts::codec::design::Design;
use crate::parts::files::Files;

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Sense {
    Even,
    Odd,
}

#[derive(Debug, Clone, Default, PartialEq, clap::Args)]
pub(super) struct CodeArgs {
    /// parity, hamming, secded, hsiao, panchenko, dected, daec, ssc, ssc-dsd, or a preset from `eccgen list` [default: secded]
    #[arg(long, value_name = "NAME")]
    pub code: Option<String>,
    /// Data bits, 1 to 16384 [default: 8]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub width: Option<usize>,
    /// Sense of every parity equation [default: even]
    #[arg(
        long,
        value_name = "SENSE",
        conflicts_with = "invert",
        ignore_case = true
    )]
    pub parity: Option<Sense>,
    /// hamming and secded: the end that holds position 1 [default: msb-first]
    #[arg(long, value_name = "ORDER", ignore_case = true)]
    pub bit_order: Option<BitOrder>,
    /// hamming and secded: where the check bits stand; indexed is for secded only [default: interleaved]
    #[arg(long, ignore_case = true)]
    pub layout: Option<Layout>,
    #[command(flatten)]
    pub single: SingleCodeArgs,
}

/// The CODE options that take no list in a regression.
#[derive(Debug, Clone, Default, PartialEq, clap::Args)]
pub(super) struct SingleCodeArgs {
    /// Make only these equations odd, bit i for equation i; `auto` flags all-0 and all-1 words
    #[arg(long, value_name = "auto|MASK")]
    pub invert: Option<String>,
    /// hsiao: check bits in the word, up to 64; spare ones shorten the equations [default: the fewest]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub check_bits: Option<usize>,
    /// ssc and ssc-dsd: bits in a symbol, 4 or 8 [default: 4]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub symbol_bits: Option<usize>,
    /// Give each of N equal slices of the data its own check bits
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub lanes: Option<usize>,
    /// Deal the bits to N lanes in turn, so that a burst of N bits is one error in each
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub interleave: Option<usize>,
    /// Put an N-bit address in the equations without storing it, so that a wrong one is flagged
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub address_bits: Option<usize>,
    /// Your own code: equations, or a parity-check matrix as a grid of 0 and 1
    #[arg(long, value_name = "FILE", conflicts_with = "code")]
    pub code_file: Option<PathBuf>,
    /// With a grid: the columns of the check bits, counted from 1 on the left, such as 1,2,4
    #[arg(long, value_name = "LIST", requires = "code_file")]
    pub check_columns: Option<String>,
}

impl SingleCodeArgs {
    /// The caller adds the name, the parity and the options that may be lists.
    pub fn options(&self) -> CodeOptions {
        CodeOptions {
            check_bits: self.check_bits,
            symbol_bits: self.symbol_bits,
            lanes: self.lanes,
            interleave: self.interleave,
            address_bits: self.address_bits,
            ..CodeOptions::default()
        }
    }
}

impl CodeArgs {
    /// Whether the user gave any CODE option.
    pub fn is_given(&self) -> bool {
        *self != Self::default()
    }

    /// Builds the code, and prints any warning about it.
    pub fn build(&self) -> Result<Code> {
        let (code, warnings) = self.build_quietly()?;
        for warning in warnings {
            note!("warning: {warning}");
        }
        Ok(code)
    }

    pub fn build_quietly(&self) -> Result<(Code, Vec<String>)> {
        let options = self.options()?;
        let Some(path) = &self.single.code_file else {
            let code = options.build().map_err(|error| match &self.code {
                Some(name) if Known::named(&options.name).is_err() && Path::new(name).is_file() => {
                    error.with_cure("to read a code from that file, use --code-file")
                }
                _ => error,
            })?;
            let warnings = Vec::from_iter(warnings::extra_check_bit(&code));
            return Ok((code, warnings));
        };
        let (code, warnings) = read::code_file(path, self.single.check_columns.as_deref())?;
        let code = options.around_fixed(code, &format!("the code in {}", path.display()))?;
        Ok((code, warnings))
    }

    /// The family that these options ask for, if they leave its width open.
    pub fn open_family(&self) -> Result<Option<OpenFamily>> {
        match self.single.code_file {
            Some(_) => Ok(None),
            None => OpenFamily::of(&self.options()?),
        }
    }

    fn name(&self) -> String {
        let name = self.code.as_deref().unwrap_or(DEFAULT_CODE);
        Code::builder(name).0.name
    }

    fn options(&self) -> Result<CodeOptions> {
        Ok(CodeOptions {
            name: self.name(),
            width: self.width,
            parity: match (&self.single.invert, self.parity) {
                (Some(mask), _) => Some(parse_inversion(mask)?),
                (None, Some(Sense::Even)) => Some(Parity::Even),
                (None, Some(Sense::Odd)) => Some(Parity::Odd),
                (None, None) => None,
            },
            bit_order: self.bit_order,
            layout: self.layout,
            ..self.single.options()
        })
    }
}

/// Where a design goes.
#[derive(Debug, Clone, clap::Args)]
pub(super) struct FolderArgs {
    /// The folder to write [default: the design's name]
    #[arg(short, long, value_name = "DIR")]
    pub output: Option<PathBuf>,
    /// Replace edited files, files that eccgen did not write, and a design with other codewords
    #[arg(long)]
    pub force: bool,
    /// Print the result as JSON
    #[arg(long)]
    pub json: bool,
}

impl FolderArgs {
    pub fn folder_for<'a>(&'a self, files: &'a Files) -> &'a Path {
        self.output
            .as_deref()
            .unwrap_or(Path::new(&files.manifest().name))
    }

    /// Writes `files`, lists them, and gives the folder.
    pub fn write<'a>(&'a self, files: &'a Files) -> Result<&'a Path> {
        let folder = self.folder_for(files);
        let written = files.write(folder, self.force)?;
        print::written(files, folder, &written, self.json);
        Ok(folder)
    }
}

/// Where an edited design finds the modules that were added to it.
#[derive(Debug, clap::Args)]
pub(super) struct LibraryArgs {
    /// With DIR: a folder or a file that holds modules of your own; may be repeated
    #[arg(short = 'y', long, value_name = "PATH", requires = "folder")]
    pub library: Vec<PathBuf>,
}

/// More files, for the build of a larger design.
#[derive(Debug, Clone, clap::Args)]
pub(super) struct PackagingArgs {
    /// Also write NAME.core, for FuseSoC
    #[arg(long)]
    fusesoc: bool,
    /// Also write NAME_pkg.sv or NAME_pkg.vhd, with the widths and the codeword of zero
    #[arg(long)]
    package: bool,
}

impl PackagingArgs {
    pub fn apply<'a>(&self, design: Design<'a>) -> Design<'a> {
        design.fusesoc(self.fusesoc).package(self.package)
    }
}

/// Someone who forgets the dot in `eccgen sim .` must not think that their own files passed.
pub(super) fn warn_if_beside_a_design(subcommand: &str) {
    if StoredDesign::find_all(Path::new(".")).is_ok() {
        note!(
            "warning: this takes a fresh design, not the files here; for those, run `eccgen {subcommand} .`"
        );
    }
}

/// The value parser of every `--timeout`.
pub(super) fn parse_seconds(text: &str) -> Result<Duration, String> {
    const A_WEEK: f64 = 7.0 * 24.0 * 3600.0;
    let seconds = text
        .parse()
        .ok()
        .filter(|&seconds| seconds > 0.0 && seconds <= A_WEEK);
    seconds
        .map(Duration::from_secs_f64)
        .ok_or_else(|| format!("give seconds above 0, up to {A_WEEK}"))
}
