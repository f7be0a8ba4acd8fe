//! Results go to stdout and everything else to stderr. Neither panics on a closed pipe.

use std::fmt;
use std::io::{self, Write};
use std::path::Path;
use std::sync::OnceLock;

use indicatif::{ProgressBar, ProgressStyle};

use crate::bits::error::{Error, ErrorKind, Result};
use crate::bits::option::with_flags;
use crate::host::disk::Written;
use crate::parts::files::Files;

/// Prints a line of the result.
macro_rules! say {
    () => { say!("") };
    ($($argument:tt)*) => { $crate::cli::print::result_line(format_args!($($argument)*)) };
}

/// Prints a line of progress, a warning or an error.
macro_rules! note {
    ($($argument:tt)*) => { $crate::cli::print::note_line(format_args!($($argument)*)) };
}

static STDOUT_FAILURE: OnceLock<io::Error> = OnceLock::new();

pub(super) fn result_line(line: fmt::Arguments) {
    if let Err(cause) = writeln!(io::stdout(), "{line}") {
        let _ = STDOUT_FAILURE.set(cause);
    }
}

pub(super) fn note_line(line: fmt::Arguments) {
    let _ = writeln!(io::stderr(), "{}", with_flags(&line.to_string()));
}

/// An error, with the advice that only a command line can give.
pub(super) fn explained(error: &Error) -> String {
    let more = match error.kind() {
        ErrorKind::Conflict => ", or add --force to replace it",
        _ => "",
    };
    with_flags(&format!("{}; {}{more}", error.problem(), error.cure()))
}

/// Fails if results were lost, as on a full disk. A reader that has seen enough is no failure.
pub(super) fn finish() -> Result<()> {
    match STDOUT_FAILURE
        .get()
        .filter(|cause| cause.kind() != io::ErrorKind::BrokenPipe)
    {
        Some(cause) => Err(Error::io("write", Path::new("the standard output"), cause)),
        None => Ok(()),
    }
}

/// Prints `value` as one line of JSON.
pub(super) fn json(value: &impl serde::Serialize) {
    say!(
        "{}",
        serde_json::to_string(value).expect("reports have string keys only")
    );
}

/// Prints rows with their columns aligned on the left.
pub(super) fn table(rows: &[Vec<String>]) {
    let width = |column: usize| {
        let cells = rows.iter().filter_map(|row| row.get(column));
        cells.map(|cell| cell.chars().count()).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0))
        .map(width)
        .collect();
    for row in rows {
        let cells = row
            .iter()
            .zip(&widths)
            .map(|(cell, &width)| format!("{cell:width$}"));
        say!("{}", cells.collect::<Vec<_>>().join("  ").trim_end());
    }
}

/// A bar on stderr, drawn only in a terminal.
pub(super) fn progress_bar(steps: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:40} {percent}%, {eta} left");
    ProgressBar::new(steps).with_style(style.expect("the template is fixed"))
}

/// Reports what writing `files` into `folder` did.
pub(super) fn written(files: &Files, folder: &Path, written: &Written, as_json: bool) {
    let names = files.iter().map(|(name, _)| name);
    let names: Vec<&str> = names
        .filter(|&name| !written.kept.iter().any(|kept| kept == name))
        .collect();
    if as_json {
        return json(&serde_json::json!({
            "name": files.manifest().name,
            "folder": folder.to_string_lossy(),
            "files": names,
            "kept": written.kept,
            "removed": written.removed,
        }));
    }
    names
        .iter()
        .for_each(|name| say!("{}", folder.join(name).display()));
    written
        .kept
        .iter()
        .for_each(|name| note!("kept your {}", folder.join(name).display()));
    written
        .removed
        .iter()
        .for_each(|name| note!("removed the stale {}", folder.join(name).display()));
}
