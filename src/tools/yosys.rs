//! Yosys.

use super::Tool;
use super::process::{self, Limits, Run};
use super::scratch::Scratch;
use crate::error::Result;

/// Runs `script`, which names files in `scratch`. The output holds only warnings and errors.
pub(crate) fn run(scratch: &Scratch, script: &str, limits: Limits) -> Result<Run> {
    let mut command = Tool::Yosys.command(scratch.path())?;
    command.args(["-q", "-p", script]);
    process::run(command, limits)
}
