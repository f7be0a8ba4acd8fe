//! Icarus Verilog: `iverilog` compiles, and `vvp` simulates.

use std::ffi::OsStr;
use std::process::Command;

use super::Tool;
use super::process::{self, Limits, Run};
use super::scratch::Scratch;
use crate::error::Result;

/// The file in the scratch folder that [`compile`] writes.
pub(crate) const COMPILED: &str = "compiled.vvp";

/// Fails, with advice, unless Icarus is installed.
pub(crate) fn require() -> Result<()> {
    Tool::Iverilog.find().and(Tool::Vvp.find()).map(drop)
}

/// Runs `iverilog` with `arguments`, which name files in `scratch`.
pub(crate) fn compile(
    scratch: &Scratch,
    arguments: impl IntoIterator<Item = impl AsRef<OsStr>>,
    limits: Limits,
) -> Result<Run> {
    let mut command = Tool::Iverilog.command(scratch.path())?;
    command.args(["-o", COMPILED]).args(arguments);
    process::run(command, limits)
}

/// The command that simulates what [`compile`] made. Plusargs may be added to it.
pub(crate) fn simulator(scratch: &Scratch) -> Result<Command> {
    let mut command = Tool::Vvp.command(scratch.path())?;
    // Without -N, `$stop` waits for input.
    command.args(["-N", COMPILED]);
    Ok(command)
}
