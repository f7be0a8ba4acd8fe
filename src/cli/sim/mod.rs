//! `eccgen sim`.

mod lists;

use std::path::PathBuf;
use std::time::Duration;

use super::options::{LibraryArgs, parse_seconds, warn_if_beside_a_design};
use super::{Outcome, print};
use crate::bits::error::{Error, Result};
use crate::host::disk::folder::StoredDesign;
use crate::host::disk::output::{OutputFile, Replace};
use crate::host::tools::parallel;
use crate::judges::library;
use crate::judges::sim::bench::{self, Settings};
use crate::judges::sim::lab;
use crate::judges::sim::results::{self, Row};
use crate::judges::source::Source;
use crate::judges::verdict::Verdict;
use lists::{LIST_FORM, ListArgs};

const EXAMPLES: &str = "\
Examples:
  eccgen sim --code hsiao --width 64
  eccgen sim --code hamming,secded,hsiao --width 1-64,128 --junit report.xml
  eccgen sim secded_13_8 --vcd waves.vcd
  eccgen sim cache_mem --library ../macros
  eccgen sim lab5 --vcd waves.vcd --block corrector";

/// How each simulator signs a file of waveforms.
const ICARUS_WAVES: &str = "Icarus Verilog\n$end";
const GHDL_WAVES: &str = "GHDL v0\n$end";

/// Run testbenches in Icarus Verilog or GHDL: those in a folder, or a regression over lists of options
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// A folder from generate, lab, ram or fifo; its files run as they are, edited or not
    #[arg(value_name = "DIR")]
    folder: Option<PathBuf>,
    #[command(flatten)]
    own: LibraryArgs,
    /// Seed of the random words [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Seconds of CPU time for each design [default: 30, and more for a long bench]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    timeout: Option<Duration>,
    /// Write a JUnit XML report
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Write the waveforms of a single design
    #[arg(long, value_name = "FILE")]
    vcd: Option<PathBuf>,
    /// With --vcd and a lab: only this block, around its first failure
    #[arg(long, value_name = "NAME", requires_all = ["vcd", "folder"], value_parser = lab::BLOCKS)]
    block: Option<String>,
    /// Let --junit and --vcd replace a file that is not an earlier report
    #[arg(long)]
    force: bool,
    /// Print a JSON object for each design
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    lists: ListArgs,
}

pub(super) fn run(args: Args) -> Result<Outcome> {
    let lists = args.lists.items()?;
    let has_options = args.lists.is_given(&lists) || args.seed.is_some();
    let Some(folder) = &args.folder else {
        if !has_options {
            warn_if_beside_a_design("sim");
        }
        let regression = args.lists.regression(args.seed)?;
        let combinations = regression.combinations(lists)?;
        if let [only] = &combinations[..] {
            (regression.warnings(only).iter()).for_each(|warning| note!("warning: {warning}"));
        }
        return run_all(&args, &combinations, |each, settings| {
            regression.run(each, settings)
        });
    };
    if has_options && !folder.exists() {
        let problem = format!("{} is neither an option nor a folder", folder.display());
        return Err(Error::option(problem, LIST_FORM));
    }
    if has_options {
        return Err(Error::option(
            "a folder runs as it is, so code options, RTL options and --seed cannot apply",
            "give the folder or the options, not both",
        ));
    }
    let mut designs = Vec::new();
    for mut design in StoredDesign::find_all(folder)? {
        let files = design.manifest.files.iter();
        let roots: Vec<String> = files.map(|file| file.name.clone()).collect();
        let warnings = library::borrow(&mut design, &roots, &args.own.library)?;
        (warnings.iter()).for_each(|warning| note!("warning: {warning}"));
        designs.push(Source::Disk(design));
    }
    run_all(&args, &designs, |design, settings| {
        let row = bench::run(design, settings);
        let log = match &row {
            Ok(row) if row.verdict == Verdict::Pass => "",
            Ok(row) => &row.log,
            Err(error) => error.problem(),
        };
        library::refuse_missing(log, design.manifest()).and(row)
    })
}

fn run_all<T: Sync>(
    args: &Args,
    designs: &[T],
    simulate: impl Fn(&T, Settings) -> Result<Row> + Sync,
) -> Result<Outcome> {
    let count = designs.len();
    if args.vcd.is_some() && count > 1 {
        let problem = format!("--vcd takes the waveforms of one design, and there are {count}");
        return Err(Error::option(problem, "run one design at a time"));
    }
    let absolute = |path: &Option<PathBuf>| std::path::absolute(path.as_ref()?).ok();
    if args.vcd.is_some() && absolute(&args.vcd) == absolute(&args.junit) {
        let problem = "--junit and --vcd name the same file";
        return Err(Error::option(problem, "give each its own"));
    }
    let open = |path: &Option<PathBuf>, signature| {
        let replace = Replace::Signed(signature).or_forced(args.force);
        let file = path.as_ref().map(|path| OutputFile::create(path, replace));
        file.transpose()
    };
    let junit = open(&args.junit, results::JUNIT_SIGNATURE)?;
    let vcd = open(&args.vcd, ICARUS_WAVES).or_else(|_| open(&args.vcd, GHDL_WAVES))?;

    let settings = Settings {
        time_limit: args.timeout,
        record_waves: vcd.is_some(),
        block: (lab::BLOCKS.into_iter()).find(|&name| args.block.as_deref() == Some(name)),
    };
    let bar = print::progress_bar(count as u64);
    let rows = parallel::try_map(designs, || bar.inc(1), |each| simulate(each, settings));
    bar.finish_and_clear();
    let rows = rows?;
    let has_passed = results::passed(&rows)?;

    if let Some(file) = junit {
        file.finish(results::junit(&rows))?;
    }
    match (vcd, &rows[0].waves) {
        (Some(file), Some(waves)) => file.finish(waves)?,
        (Some(_), None) => note!("warning: the bench wrote no waveforms"),
        (None, _) => {}
    }
    if args.json {
        rows.iter().for_each(print::json);
    } else if args.folder.is_none() && count > 1 {
        print_regression(&rows);
    } else {
        rows.iter().for_each(print_row);
    }
    Ok(Outcome::success_if(has_passed))
}

fn print_row(row: &Row) {
    let is_remark = |line: &&str| !line.starts_with("PASS") && !line.starts_with("FAIL");
    (row.log.lines().filter(is_remark)).for_each(|line| say!("{line}"));
    let (title, reason) = (row.title(), row.reason.as_deref().unwrap_or_default());
    match row.verdict {
        Verdict::Pass => say!("PASS {title}: {} checks", row.checks.unwrap_or(0)),
        Verdict::Fail => say!("FAIL {title}: {reason}"),
        Verdict::Unjudged => say!("not applicable: {title}: {reason}"),
    }
}

/// The designs that passed show only in the summary.
fn print_regression(rows: &[Row]) {
    (rows.iter().filter(|row| row.verdict != Verdict::Pass)).for_each(print_row);
    let heading = ["code", "passed", "failed", "not applicable", "checks"];
    let mut table = vec![heading.map(str::to_owned).to_vec()];
    for group in rows.chunk_by(|first, second| first.group == second.group) {
        let checks: u64 = group.iter().filter_map(|row| row.checks).sum();
        let [passed, failed, skipped] = results::tally(group).map(|count| count.to_string());
        let name = group[0].group.clone();
        table.push(vec![name, passed, failed, skipped, checks.to_string()]);
    }
    print::table(&table);
    let [passed, failed, skipped] = results::tally(rows);
    let others = (skipped > 0).then(|| format!("; {skipped} not applicable"));
    let (others, total) = (others.unwrap_or_default(), passed + failed);
    match failed {
        0 => say!("PASS: {passed} of {total} designs passed{others}"),
        _ => say!("FAIL: {failed} of {total} designs failed{others}"),
    }
}
