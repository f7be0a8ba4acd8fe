//! `encode` and `decode` on memory images.

use std::path::{Path, PathBuf};

use super::Outcome;
use crate::code::Code;
use crate::error::{Error, Result};
use crate::image::{ByteOrder, Format, Reader, Source};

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
    #[command(flatten)]
    format: FormatArgs,
}

pub(super) fn encode(_code: &Code, _args: &ImageArgs, _as_json: bool) -> Result<Outcome> {
    Err(Error::new("memory images are not built yet", "give words"))
}

pub(super) fn decode(_code: &Code, _args: &ImageArgs, _as_json: bool) -> Result<Outcome> {
    Err(Error::new("memory images are not built yet", "give words"))
}
