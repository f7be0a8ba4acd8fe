//! The program: its subcommands and its exit status.

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use super::{
    Outcome, check, completions, decode, encode, fifo, generate, grade, help, identify, info, lab,
    list, play, print, prove, quiz, ram, sim, synth,
};
use crate::bits::error::Result;
use crate::host::tools::{self, interrupt};

const AFTER_HELP: &str = "\
`eccgen COMMAND -h` shows a command's everyday options, and `--help` all of them.

Examples:
  eccgen lab --board de10-lite
  eccgen generate --code hsiao --width 64
  eccgen sim hsiao_72_64

Exit status:
  0  all is well
  1  the hardware failed, or a word is uncorrectable
  2  the job could not be done";

/// Generates error-correcting hardware in Verilog or VHDL, and verifies it
#[derive(Debug, Parser)]
#[command(name = "eccgen", version, after_help = AFTER_HELP)]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
enum Command {
    Generate(generate::Args),
    Sim(sim::Args),
    Prove(prove::Args),
    Synth(synth::Args),
    Encode(encode::Args),
    Decode(decode::Args),
    Info(info::Args),
    Lab(lab::Args),
    Grade(grade::Args),
    Play(play::Args),
    Ram(ram::Args),
    Fifo(fifo::Args),
    Quiz(quiz::Args),
    Check(check::Args),
    Identify(identify::Args),
    List(list::Args),
    Completions(completions::Args),
}

impl Command {
    fn run(self) -> Result<Outcome> {
        match self {
            Self::Generate(args) => generate::run(args),
            Self::Sim(args) => sim::run(args),
            Self::Prove(args) => prove::run(args),
            Self::Synth(args) => synth::run(args),
            Self::Encode(args) => encode::run(args),
            Self::Decode(args) => decode::run(args),
            Self::Info(args) => info::run(args),
            Self::Lab(args) => lab::run(args),
            Self::Grade(args) => grade::run(args),
            Self::Play(args) => play::run(args),
            Self::Ram(args) => ram::run(args),
            Self::Fifo(args) => fifo::run(args),
            Self::Quiz(args) => quiz::run(args),
            Self::Check(args) => check::run(args),
            Self::Identify(args) => identify::run(args),
            Self::List(args) => list::run(args),
            Self::Completions(args) => completions::run(args, CommandLine::command()),
        }
    }
}

/// Runs the command that the program's arguments give.
pub fn run_command_line() -> ExitCode {
    if let Some(status) = tools::work_if_asked() {
        return status;
    }
    interrupt::watch_signals();
    // The shells of Windows leave wildcards such as `*.v` to the program.
    #[cfg(windows)]
    let arguments = wild::args_os();
    #[cfg(not(windows))]
    let arguments = std::env::args_os();
    let matches = help::arranged(CommandLine::command()).get_matches_from(arguments);
    let line = CommandLine::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let outcome = line.command.run();
    match outcome.and_then(|outcome| print::finish().map(|()| outcome)) {
        Ok(Outcome::Success) => ExitCode::SUCCESS,
        Ok(Outcome::Failure) => ExitCode::from(1),
        Err(error) => {
            note!("error: {}", print::explained(&error));
            ExitCode::from(2)
        }
    }
}
