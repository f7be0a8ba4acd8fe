//! `encode` and `decode` on memory images.

use std::path::PathBuf;

use super::Outcome;
use crate::code::Code;
use crate::error::{Error, Result};

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Memory images")]
pub(super) struct ImageArgs {
    /// The image to read, in place of words
    #[arg(long, value_name = "FILE")]
    pub input: Option<PathBuf>,
}

pub(super) fn encode(_code: &Code, _args: &ImageArgs, _as_json: bool) -> Result<Outcome> {
    Err(Error::new("memory images are not built yet", "give words"))
}

pub(super) fn decode(_code: &Code, _args: &ImageArgs, _as_json: bool) -> Result<Outcome> {
    Err(Error::new("memory images are not built yet", "give words"))
}
