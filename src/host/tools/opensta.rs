//! OpenSTA. It carries on after an error and exits with 0, so its output decides.

use std::time::Duration;

use super::Tool;
use super::process::{self, Ending};
use super::scratch::Scratch;
use crate::bits::error::Result;

const ANSWER: &str = "eccgen answer: ";

#[derive(Debug)]
pub(crate) enum Outcome {
    /// The script's value, and the first warning on the way.
    Answered {
        number: f64,
        warning: Option<String>,
    },
    Failed(String),
    TimedOut,
}

/// Runs the Tcl `script`, whose last command gives a number.
pub(crate) fn run(scratch: &Scratch, script: &str, time: Duration) -> Result<Outcome> {
    // Inside `catch`, the first error ends the script.
    let guarded = format!(
        "if {{[catch {{\n{script}\n}} value]}} {{ puts \"Error: $value\" }} \
         else {{ puts \"{ANSWER}$value\" }}\n"
    );
    scratch.write("timing.tcl", guarded)?;
    let mut command = Tool::OpenSta.command(scratch.path())?;
    command.args(["-no_init", "-no_splash", "-exit", "timing.tcl"]);
    let run = process::run(command, time)?;
    let lines = || run.output.lines();
    // A cell that OpenSTA does not find is only a warning, but no path runs through it.
    let error = lines().find(|line| line.starts_with("Error") || line.contains("black box"));
    let number = lines().find_map(|line| line.strip_prefix(ANSWER)?.parse::<f64>().ok());
    Ok(match (run.ending, error, number) {
        (Ending::TimedOut, ..) => Outcome::TimedOut,
        (_, Some(error), _) => Outcome::Failed(error.trim_start_matches("Error: ").to_owned()),
        (Ending::Succeeded, None, Some(number)) if number.is_finite() => {
            let warning = lines().find(|line| line.starts_with("Warning"));
            let warning = warning.map(|line| line.trim_start_matches("Warning: ").to_owned());
            Outcome::Answered { number, warning }
        }
        _ if run.has_crashed => Outcome::Failed("it crashed".to_owned()),
        _ => Outcome::Failed("it gave no result".to_owned()),
    })
}
