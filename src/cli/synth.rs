//! `eccgen synth`.

use std::path::PathBuf;
use std::time::Duration;

use super::options::{CodeArgs, parse_seconds};
use super::rtl::RtlArgs;
use super::{Outcome, print};
use crate::bits::choice::Choice;
use crate::bits::error::{Error, Result};
use crate::bits::text::printable;
use crate::host::liberty::Library;
use crate::host::tools::parallel;
use crate::judges::synth::{self, Flow, Process, Row};

const EXAMPLES: &str = "\
Examples:
  eccgen synth --code hsiao --width 64
  eccgen synth --code panchenko --width 32 --target lut6 --json
  eccgen synth --code hsiao --width 64 --fast-flags --pipeline 2 --fmax
  eccgen synth --code hsiao --width 64 --target lut6 --flow xilinx,cyclonev
  eccgen synth --code hsiao --width 64 --target gates --flow asic --liberty cells.lib";

/// Measure cells and depth in Yosys, beside --target plain
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The synthesis flows to run [default: those of ice40, lut4, lut6 and gates that suit the target]
    #[arg(long, value_name = "LIST", value_delimiter = ',', ignore_case = true)]
    flow: Vec<Flow>,
    /// Also place and route on an iCE40 HX8K with nextpnr-ice40, and give the clock
    #[arg(long)]
    fmax: bool,
    /// Seconds allowed for each run of a tool
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, default_value = "600")]
    timeout: Duration,
    /// Print a JSON object for each row
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    asic: AsicArgs,
    #[command(flatten)]
    code: CodeArgs,
    #[command(flatten)]
    rtl: RtlArgs,
}

#[derive(Debug, clap::Args)]
struct AsicArgs {
    /// The Liberty file of the cells
    #[arg(long, value_name = "FILE")]
    liberty: Option<PathBuf>,
    /// The cell that drives each input [default: BUFX2, or else the smallest buffer]
    #[arg(long, value_name = "CELL")]
    driving_cell: Option<String>,
    /// The load on each output, in picofarads [default: 0.02]
    #[arg(long, value_name = "PF", value_parser = parse_picofarads, allow_negative_numbers = true)]
    output_load: Option<f64>,
}

impl AsicArgs {
    fn process(&self, flows: &[Flow]) -> Result<Option<Process>> {
        if !flows.contains(&Flow::Asic) {
            let given = [
                self.liberty.as_ref().map(|_| "--liberty"),
                self.driving_cell.as_ref().map(|_| "--driving-cell"),
                self.output_load.map(|_| "--output-load"),
            ];
            return given.into_iter().flatten().next().map_or(Ok(None), |flag| {
                let problem = format!("{flag} is only for the asic flow");
                Err(Error::inapplicable(
                    problem,
                    "add --flow asic, or leave it out",
                ))
            });
        }
        let process = |path| {
            let library = Library::read(path)?;
            Process::new(library, self.driving_cell.as_deref(), self.output_load)
        };
        self.liberty.as_deref().map(process).transpose()
    }
}

fn parse_picofarads(text: &str) -> Result<f64, String> {
    const MOST: f64 = 100.0;
    let load = text.parse().ok().filter(|load| (0.0..=MOST).contains(load));
    load.ok_or_else(|| format!("give picofarads from 0 to {MOST}, such as 0.02"))
}

pub(super) fn run(args: Args) -> Result<Outcome> {
    let code = args.code.build()?;
    let design = args.rtl.design(&code);
    let (target, has_flip_flops) = (design.rtl.target, design.rtl.latency() > 0);
    let process = args.asic.process(&args.flow)?;
    let is_first = |&(at, flow): &(usize, &Flow)| !args.flow[..at].contains(flow);
    let flows = args.flow.iter().enumerate().filter(is_first);
    let flows = Vec::from_iter(flows.map(|(_, &flow)| flow));
    let jobs = synth::jobs(design, flows.clone(), args.fmax, process.as_ref())?;
    for flow in flows.iter().filter(|flow| !flow.suits(target)) {
        let (name, suited, target) = (flow.name(), flow.target().name(), target.name());
        note!("note: --target {suited} suits the {name} flow better than --target {target}");
    }
    let bar = print::progress_bar(jobs.len() as u64);
    let rows = parallel::try_map(&jobs, || bar.inc(1), |job| job.run(args.timeout));
    bar.finish_and_clear();
    let rows = rows?;
    match args.json {
        true => rows.iter().for_each(print::json),
        false => print_table(&rows, has_flip_flops, args.fmax),
    }
    if let Some(silicon) = rows.iter().find_map(|row| row.silicon.as_ref()) {
        let (cell, load) = (printable(&silicon.driving_cell), silicon.output_load_pf);
        note!("note: timed with {cell} driving each input, and {load} pF on each output");
    }
    if let Some(warning) = rows
        .iter()
        .find_map(|row| row.silicon.as_ref()?.warning.as_ref())
    {
        note!(
            "warning: OpenSTA's first warning was: {}",
            printable(warning)
        );
    }
    Ok(Outcome::Success)
}

fn print_table(rows: &[Row], has_flip_flops: bool, has_fmax: bool) {
    let has_muxes = rows.iter().any(|row| row.wide_muxes.is_some());
    let has_silicon = rows.iter().any(|row| row.silicon.is_some());
    let mut heading = vec!["module", "flow", "target", "cells", "depth"];
    heading.extend(has_flip_flops.then_some("flip-flops"));
    heading.extend(has_muxes.then_some("muxes"));
    heading.extend(has_silicon.then_some(["area", "ns"]).into_iter().flatten());
    heading.extend(has_fmax.then_some("MHz"));
    let mut table = vec![heading.into_iter().map(str::to_owned).collect()];
    let or_dash = |figure: Option<String>| figure.unwrap_or_else(|| "-".to_owned());
    for row in rows {
        let module = format!("{:?}", row.module).to_lowercase();
        let mut cells = vec![module, row.flow.to_owned(), row.target.to_owned()];
        cells.extend([row.cells.to_string(), row.depth.to_string()]);
        cells.extend(has_flip_flops.then(|| row.flip_flops.to_string()));
        cells.extend(has_muxes.then(|| or_dash(row.wide_muxes.map(|count| count.to_string()))));
        if has_silicon {
            let silicon = row.silicon.as_ref();
            cells.push(or_dash(silicon.map(|silicon| silicon.area.to_string())));
            cells.push(or_dash(
                silicon.map(|silicon| format!("{:.3}", silicon.delay_ns)),
            ));
        }
        cells.extend(row.fmax_mhz.map(|megahertz| format!("{megahertz:.1}")));
        table.push(cells);
    }
    print::table(&table);
}
