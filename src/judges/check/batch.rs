//! Many submissions, each judged on its own, and their results as a spreadsheet.

use std::path::{Path, PathBuf};
use std::slice;

use askama::Template;
use serde::Serialize;

use super::files::{entries, is_hdl};
use super::judge::judge_files;
use super::options::Options;
use super::report::Report;
use crate::bits::error::{Error, Result};
use crate::bits::text::printable;
use crate::host::disk::folder::has_extension;
use crate::host::tools::parallel;
use crate::judges::csv::cell;
use crate::judges::verdict::Verdict;
use crate::parts::codec::interface::Side;

/// How every CSV file of results starts.
pub(crate) const CSV_SIGNATURE: &str = "submission,verdict,encoder,decoder,";

#[derive(Debug, Serialize)]
pub(crate) struct Row {
    pub submission: String,
    #[serde(flatten)]
    pub report: Report,
}

/// Each folder and each HDL file in `folder`, by name.
pub(crate) fn submissions(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut paths = entries(folder)?;
    paths.retain(|path| path.is_dir() || is_hdl(path) || has_extension(path, &["zip"]));
    if paths.is_empty() {
        return Err(Error::input(
            format!("{} holds no submissions", folder.display()),
            "put a folder, a .v file or a .vhd file in it for each",
        ));
    }
    Ok(paths)
}

/// Whatever goes wrong with a submission affects only its own row.
pub(crate) fn judge(paths: &[PathBuf], options: &Options, on_each: impl Fn() + Sync) -> Vec<Row> {
    parallel::map(paths, |path| {
        let base = path.parent().filter(|_| !path.is_dir()).unwrap_or(path);
        let judged = judge_files(slice::from_ref(path), base, options, |_, _| Ok(()));
        on_each();
        Row {
            submission: printable(&path.file_name().unwrap_or_default().to_string_lossy()),
            report: judged.unwrap_or_else(|error| Report::unjudged(&error.to_string())),
        }
    })
}

#[derive(Template)]
#[template(path = "check/results.csv", escape = "none")]
struct Csv {
    rows: Vec<[String; 8]>,
}

pub(crate) fn csv(rows: &[Row]) -> String {
    let cells = |Row { submission, report }: &Row| {
        let verdict_of = |side| report.verdict_of(side).map_or("", Verdict::name);
        let code = report.codes().next();
        let faults = report.modules.iter().flat_map(|module| &module.faults);
        let fault = report.faults.iter().chain(faults).next();
        let example = fault.and_then(|fault| fault.example.as_deref());
        [
            submission.as_str(),
            report.verdict.name(),
            verdict_of(Side::Encoder),
            verdict_of(Side::Decoder),
            code.map_or("", |code| &code.description),
            code.and_then(|code| code.options.as_deref()).unwrap_or(""),
            &report.summary,
            example.unwrap_or(""),
        ]
        .map(cell)
    };
    let rows = rows.iter().map(cells).collect();
    Csv { rows }.to_string()
}
