//! `eccgen prove`.

use std::path::PathBuf;
use std::time::Duration;

use super::options::{CodeArgs, LibraryArgs, parse_seconds, warn_if_beside_a_design};
use super::rtl::RtlArgs;
use super::{Outcome, print};
use crate::bits::error::{Error, Result};
use crate::bits::text::{LINE_WIDTH, wrap};
use crate::judges::prove;
use crate::judges::prove::report::{Cycle, Event, Report, literal};
use crate::judges::source::Source;
use crate::judges::verdict::Verdict;

const EXAMPLES: &str = "\
Examples:
  eccgen prove --code hsiao --width 64 --pipeline 2
  eccgen prove hsiao_72_64";

const MAX_LOG_LINES: usize = 20;

/// Prove the encoder and the decoder right for every input, and a memory's controller too
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// A folder that generate, ram or fifo wrote, edited or not [default: the design that the options give]
    #[arg(value_name = "DIR")]
    folder: Option<PathBuf>,
    #[command(flatten)]
    own: LibraryArgs,
    /// CPU time allowed for each module
    #[arg(long, value_name = "SECONDS", default_value = "600", value_parser = parse_seconds)]
    timeout: Duration,
    /// Print the result as JSON, one line for each module
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    code: CodeArgs,
    #[command(flatten)]
    rtl: RtlArgs,
}

pub(super) fn run(args: Args) -> Result<Outcome> {
    let has_options = args.code.is_given() || args.rtl.is_given();
    let reports = match &args.folder {
        Some(_) if has_options => {
            let cure = "give either a folder, or options such as --code and --pipeline";
            return Err(Error::option(
                "a folder brings its own code and options",
                cure,
            ));
        }
        Some(folder) => {
            let warn = |warning: &str| note!("warning: {warning}");
            prove::run_folder(folder, &args.own.library, args.timeout, warn)?
        }
        None => {
            let code = args.code.build()?;
            if !has_options {
                warn_if_beside_a_design("prove");
            }
            let source = Source::Memory(args.rtl.design(&code).render()?);
            prove::run(&code, &source, args.timeout)?
        }
    };
    match args.json {
        true => reports.iter().for_each(print::json),
        false => reports.iter().for_each(print_text),
    }
    let worst = Verdict::worst(reports.iter().map(|report| report.verdict));
    let obstacle = reports.into_iter().find_map(|report| report.obstacle);
    let passed = worst.passed(|| obstacle.expect("an undecided module has one"));
    passed.map(Outcome::success_if)
}

fn print_text(report: &Report) {
    let status = report.status.to_uppercase();
    let mut paragraphs = report.reason.lines();
    let headline = paragraphs.next().unwrap_or_default();
    say!("{status} {}: {headline}", report.module);
    let lines = paragraphs.flat_map(|text| wrap(text.split(' '), " ", LINE_WIDTH - 2));
    lines.for_each(|line| say!("  {line}"));
    print_trace(&report.trace);
    (report.log.lines().take(MAX_LOG_LINES)).for_each(|line| say!("  {line}"));
    if let Some(counterexample) = &report.counterexample {
        if counterexample.inputs.len() > 1 {
            print_cycles(&counterexample.inputs);
        }
        say!("{counterexample}");
    }
}

fn print_trace(events: &[Event]) {
    let cycles = events.chunk_by(|one, next| one.cycle == next.cycle);
    let rows = cycles.flat_map(|events| {
        let labels = [format!("  cycle {}", events[0].cycle)].into_iter();
        let labels = labels.chain(std::iter::repeat(String::new()));
        labels
            .zip(events)
            .map(|(label, event)| vec![label, event.event.clone()])
    });
    print::table(&rows.collect::<Vec<_>>());
}

fn print_cycles(cycles: &[Cycle]) {
    let ports = cycles[0].0.iter().map(|(port, _)| (*port).to_owned());
    let mut rows = vec![["  cycle".to_owned()].into_iter().chain(ports).collect()];
    for (index, cycle) in cycles.iter().enumerate() {
        let values = cycle.0.iter().map(|(_, bits)| literal(bits));
        rows.push([format!("  {index}")].into_iter().chain(values).collect());
    }
    print::table(&rows);
}
