//! `encode` and `decode` on memory images.

use std::fs;
use std::path::{Path, PathBuf};

use indicatif::ProgressBar;

use super::{Outcome, print};
use crate::code::Code;
use crate::error::{Error, Result};
use crate::image::{self, ByteOrder, Damage, Format, Reader, Source, Target};
use crate::store::output::{OutputFile, Replace};

/// How to read an image. The command must have an argument in the group `image`, for its path.
#[derive(Debug, Clone, clap::Args)]
pub(super) struct FormatArgs {
    /// The format of the image to read [default: by its extension]
    #[arg(long, value_name = "FORMAT", ignore_case = true, requires = "image")]
    pub input_format: Option<Format>,
    /// The order of each word's bytes in a raw image [default: little]
    #[arg(long, value_name = "ORDER", ignore_case = true, requires = "image")]
    pub byte_order: Option<ByteOrder>,
}

impl FormatArgs {
    /// Opens the image at `path`, whose words have `width` bits, and prints any warning about it.
    pub fn open(&self, path: &Path, width: usize) -> Result<Reader> {
        let reader = Reader::open(&self.source(path, None)?, width)?;
        warn_about(&reader);
        Ok(reader)
    }

    /// `output` is the format of any image that is written too.
    fn source(&self, path: &Path, output: Option<Format>) -> Result<Source> {
        let format = Format::choose(self.input_format, path, "--input-format")?;
        if self.byte_order.is_some() && format != Format::Raw && output != Some(Format::Raw) {
            return Err(Error::new(
                "--byte-order applies only to raw images",
                "leave it out",
            ));
        }
        Ok(Source {
            path: path.to_owned(),
            format,
            is_stated: self.input_format.is_some(),
            byte_order: self.byte_order.unwrap_or_default(),
        })
    }
}

fn warn_about(reader: &Reader) {
    if let Some(warning) = reader.warning() {
        note!("warning: {warning}");
    }
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Memory images")]
pub(super) struct ImageArgs {
    /// The image to read, in place of words
    #[arg(long, value_name = "FILE", group = "image")]
    pub input: Option<PathBuf>,
    /// The image to write; without it, decode only checks
    #[arg(short, long, value_name = "FILE", conflicts_with = "words")]
    output: Option<PathBuf>,
    #[command(flatten)]
    format: FormatArgs,
    /// The format of the image to write, from the same list [default: by its extension]
    #[arg(
        long,
        value_name = "FORMAT",
        ignore_case = true,
        hide_possible_values = true,
        requires = "output",
        conflicts_with = "words"
    )]
    output_format: Option<Format>,
    /// Replace an existing file, other than an unedited text image from eccgen
    #[arg(long, requires = "output", conflicts_with = "words")]
    force: bool,
}

pub(super) fn encode(code: &Code, args: &ImageArgs, as_json: bool) -> Result<Outcome> {
    let words = args.convert(code.data_bits(), |reader, target, _| {
        let missing = || Error::new("the codewords have nowhere to go", "add --output FILE");
        image::encode(code, reader, target.ok_or_else(missing)?)
    })?;
    if as_json {
        print::json(&serde_json::json!({ "words": words }));
    } else {
        note!("encoded {} with {}", count(words), code.title());
    }
    Ok(Outcome::Success)
}

pub(super) fn decode(code: &Code, args: &ImageArgs, as_json: bool) -> Result<Outcome> {
    let tally = args.convert(code.code_bits(), |reader, target, bar| {
        image::decode(code, reader, target, |damage| {
            bar.suspend(|| print_damage(code, damage, as_json));
        })
    })?;
    if as_json {
        print::json(&tally);
    } else {
        say!(
            "{} of {}: {} corrected, {} uncorrectable",
            count(tally.words),
            code.title(),
            tally.corrected,
            tally.uncorrectable
        );
    }
    Ok(Outcome::success_if(tally.uncorrectable == 0))
}

impl ImageArgs {
    /// Opens the files for `job`, whose input has words of `width` bits. The output appears only
    /// if the job is done.
    fn convert<T>(
        &self,
        width: usize,
        job: impl FnOnce(Reader, Option<Target>, &ProgressBar) -> Result<T>,
    ) -> Result<T> {
        let input = self.input.as_deref().expect("the command saw --input");
        let choose = |path| Format::choose(self.output_format, path, "--output-format");
        let format = self.output.as_deref().map(choose).transpose()?;
        let source = self.format.source(input, format)?;
        let bar = progress_bar(input);
        let reader = Reader::open_through(&source, width, |file| Box::new(bar.wrap_read(file)))?;
        bar.suspend(|| warn_about(&reader));
        let Some((path, format)) = self.output.as_deref().zip(format) else {
            return job(reader, None, &bar);
        };

        let replace = if fs::canonicalize(input).ok() == fs::canonicalize(path).ok() {
            Replace::Nothing
        } else {
            Replace::Unedited
        };
        let mut output = OutputFile::create(path, replace.or_forced(self.force))?;
        if let Some(marker) = format.comment_marker() {
            output = output.sealed(marker)?;
        }
        let target = Target {
            path,
            output: output.file(),
            format,
            byte_order: source.byte_order,
        };
        let result = job(reader, Some(target), &bar)?;
        output.commit().map(|()| result)
    }
}

/// It shows only for an input that takes a noticeable time, and goes away when dropped.
fn progress_bar(input: &Path) -> ProgressBar {
    const LONG_WORK_BYTES: u64 = 16 << 20;
    match fs::metadata(input).map_or(0, |metadata| metadata.len()) {
        bytes @ LONG_WORK_BYTES.. => print::progress_bar(bytes),
        _ => ProgressBar::hidden(),
    }
}

fn print_damage(code: &Code, damage: &Damage, as_json: bool) {
    let Damage {
        address,
        words,
        received,
        decoded,
    } = damage;
    if as_json {
        let mut line = super::words::to_json(received, decoded);
        line["address"] = (*address).into();
        line["count"] = (*words).into();
        return print::json(&line);
    }
    let place = match words {
        1 => format!("{address:#X}"),
        _ => format!("{address:#X}..{:#X}", address + words - 1),
    };
    say!("{place}  {}", super::words::diagnosis(code, decoded));
}

fn count(words: u64) -> String {
    format!("{words} word{}", if words == 1 { "" } else { "s" })
}
