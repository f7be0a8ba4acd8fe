//! `eccgen check`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::options::{CodeArgs, parse_seconds};
use super::{Outcome, print};
use crate::bits::error::{Error, Result};
use crate::codes::file::write as code_file;
use crate::host::disk::output::{OutputFile, Replace};
use crate::host::simulation;
use crate::judges::check::{self, Options, batch};
use crate::judges::verdict::Verdict;
use crate::parts::lab::OverallParityError;

const EXAMPLES: &str = "\
Examples:
  eccgen check encoder.v decoder.v
  eccgen check lab3/ --code secded --bit-order lsb-first
  eccgen check old_ecc.v --save-code old.code
  eccgen check --batch submissions --csv results.csv";

const CODE_TITLE: &str = "# The code that `eccgen check` found.";

/// Judge anybody's Verilog or VHDL encoder or decoder, and say what is wrong with it
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The Verilog or VHDL files of one design, or a folder of them
    #[arg(
        value_name = "FILE",
        required_unless_present = "batch",
        conflicts_with = "batch"
    )]
    files: Vec<PathBuf>,
    /// Judge each folder and each Verilog or VHDL file in DIR as a submission of its own
    #[arg(long, value_name = "DIR")]
    batch: Option<PathBuf>,
    /// With --batch: write a row for each submission
    #[arg(
        long,
        value_name = "FILE",
        requires = "batch",
        conflicts_with = "files"
    )]
    csv: Option<PathBuf>,
    /// Write the code that was found, for `generate --code-file`
    #[arg(long, value_name = "FILE", conflicts_with = "batch")]
    save_code: Option<PathBuf>,
    /// A lone flip of the overall parity bit must be: c corrected, e uncorrectable [default: c]
    #[arg(long, value_name = "STATUS", ignore_case = true)]
    overall_parity_error: Option<OverallParityError>,
    /// Replace a file that `check` did not write
    #[arg(long)]
    force: bool,
    /// The time limit for each module [default: 20, and more for wide words]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    timeout: Option<Duration>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    guesses: Overrides,
    #[command(flatten)]
    code: CodeArgs,
}

#[derive(Debug, clap::Args)]
struct Overrides {
    /// Judge this module as the encoder, and skip modules that are not named
    #[arg(long, value_name = "MODULE", value_parser = parse_name)]
    encoder: Option<String>,
    /// Judge this module as the decoder, and skip modules that are not named
    #[arg(long, value_name = "MODULE", value_parser = parse_name)]
    decoder: Option<String>,
    /// Leave out a module or an output port
    #[arg(long, value_name = "NAME")]
    ignore: Vec<String>,
    /// The input that is a clock
    #[arg(long, value_name = "PORT")]
    clock: Option<String>,
    /// Keep each word on a clocked module's inputs for this many cycles
    #[arg(long, value_name = "CYCLES", value_parser = clap::value_parser!(u16).range(1..=1000))]
    hold: Option<u16>,
    /// Hold an input at a value
    #[arg(long, value_name = "PORT=VALUE", value_parser = parse_setting)]
    tie: Vec<(String, u64)>,
    /// Set a parameter or a generic of the top modules
    #[arg(long, value_name = "NAME=VALUE", value_parser = parse_setting)]
    parameter: Vec<(String, u64)>,
    /// Define a macro
    #[arg(short = 'D', long, value_name = "NAME[=VALUE]", value_parser = parse_define)]
    define: Vec<String>,
}

fn parse_name(text: &str) -> Result<String, String> {
    let is_plain = !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    is_plain
        .then(|| text.to_owned())
        .ok_or_else(|| "give a name of letters, digits and underscores".to_owned())
}

fn parse_define(text: &str) -> Result<String, String> {
    if text.contains(char::is_control) {
        return Err("give the value on one line".to_owned());
    }
    parse_name(text.split('=').next().unwrap_or_default()).map(|_| text.to_owned())
}

fn parse_setting(text: &str) -> Result<(String, u64), String> {
    let (name, value) = text.split_once('=').ok_or("write it like WIDTH=16")?;
    let value = match value.trim().to_lowercase().split_at_checked(2) {
        Some(("0x", digits)) => u64::from_str_radix(digits, 16),
        Some(("0b", digits)) => u64::from_str_radix(digits, 2),
        _ => value.trim().parse(),
    };
    let value = value.map_err(|_| "give the value like 12, 0xC or 0b1100")?;
    Ok((parse_name(name.trim())?, value))
}

pub(super) fn run(args: Args) -> Result<Outcome> {
    let guesses = args.guesses;
    let code = args.code.is_given().then(|| args.code.build());
    let code = code.transpose()?;
    if let Some(code) = &code {
        let cure = "`eccgen sim` and `eccgen prove` judge a design that eccgen wrote";
        code.check_is_basic("`eccgen check`", cure)?;
    }
    let options = Options {
        code,
        encoder: guesses.encoder,
        decoder: guesses.decoder,
        ignored: guesses.ignore,
        clock: guesses.clock,
        hold: guesses.hold.map(usize::from),
        ties: guesses.tie,
        defines: guesses.define,
        parameters: guesses.parameter,
        rejects_overall_parity_error: args.overall_parity_error == Some(OverallParityError::E),
        timeout: args.timeout,
    };
    // A batch would otherwise give each submission a row that says Icarus is missing.
    if simulation::vhdl::require().is_err() && args.batch.is_some() {
        simulation::require()?;
    }
    let output = |path: Option<PathBuf>, replace: Replace| {
        path.map(|path| OutputFile::create(&path, replace.or_forced(args.force)))
            .transpose()
    };
    if let Some(folder) = &args.batch {
        let csv = output(args.csv, Replace::Same(batch::CSV_SIGNATURE))?;
        return run_batch(folder, &options, csv, args.json);
    }
    let saved = output(args.save_code, Replace::Unedited)?;
    let report = check::check(&args.files, &options)?;
    match args.json {
        true => print::json(&report),
        false => say!("{report}"),
    }
    let unjudged = || Error::unsupported("the design could not be judged", &report.summary);
    let passed = report.verdict.passed(unjudged)?;
    match saved {
        Some(file) if passed => {
            let text = code_file::render(report.only_code()?, CODE_TITLE);
            file.sealed("#")?.finish(text)?;
        }
        Some(_) => note!("no code was saved, since the design fails"),
        None => {}
    }
    Ok(Outcome::success_if(passed))
}

fn run_batch(
    folder: &Path,
    options: &Options,
    csv: Option<OutputFile>,
    as_json: bool,
) -> Result<Outcome> {
    let submissions = batch::submissions(folder)?;
    let bar = print::progress_bar(submissions.len() as u64);
    let rows = batch::judge(&submissions, options, || bar.inc(1));
    bar.finish_and_clear();
    if let Some(file) = csv {
        file.finish(batch::csv(&rows))?;
    }
    let verdicts = || rows.iter().map(|row| row.report.verdict);
    let [passed, failed, unjudged] = Verdict::tally(verdicts());
    if as_json {
        rows.iter().for_each(print::json);
    } else {
        let cells = |row: &batch::Row| {
            let verdict = row.report.verdict.name().to_uppercase();
            vec![row.submission.clone(), verdict, row.report.summary.clone()]
        };
        print::table(&rows.iter().map(cells).collect::<Vec<_>>());
        say!("\n{passed} passed, {failed} failed, {unjudged} unjudged");
    }
    let total = rows.len();
    let problem = format!("{unjudged} of {total} submissions could not be judged");
    let why_unjudged = || Error::unsupported(problem, "their rows say why");
    let passed = Verdict::worst(verdicts()).passed(why_unjudged)?;
    Ok(Outcome::success_if(passed))
}
