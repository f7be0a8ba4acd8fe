//! `eccgen prove`.

use super::Outcome;
use crate::error::{Error, Result};

#[derive(Debug, clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_args: Args) -> Result<Outcome> {
    Err(Error::new(
        "`eccgen prove` is not built yet",
        "use another command",
    ))
}
