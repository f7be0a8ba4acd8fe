//! The clock on an iCE40 HX8K, from nextpnr.

use std::time::Duration;

use super::failure;
use crate::bits::error::Result;
use crate::host::tools::scratch::Scratch;
use crate::host::tools::{Tool, process, yosys};

/// The clocks of two placements can differ by a tenth, so several are tried.
const SEEDS: std::ops::RangeInclusive<u32> = 1..=5;

/// The median clock in MHz of the design that the Yosys commands `read` load.
pub(super) fn median(scratch: &Scratch, read: &str, time: Duration) -> Result<f64> {
    // A new Yosys leaves notes on the hierarchy as cells, which an old nextpnr cannot place.
    let script =
        format!("{read}; synth_ice40 -top measured; delete t:$scopeinfo; write_json placed.json");
    failure::check("yosys", yosys::run(scratch, &script, time)?)?;
    let place = |seed: u32| {
        let mut command = Tool::NextpnrIce40.command(scratch.path())?;
        command.args(["--hx8k", "--package", "ct256", "--json", "placed.json"]);
        command.args(["--seed", &seed.to_string()]);
        let log = failure::check("nextpnr-ice40", process::run(command, time)?)?;
        // The last report is the one after routing.
        let report = (log.lines()).rfind(|line| line.contains("Max frequency for clock"));
        let megahertz =
            report.and_then(|line| line.split(" MHz").next()?.rsplit(' ').next()?.parse().ok());
        megahertz.ok_or_else(|| failure::unreadable("nextpnr's clock"))
    };
    let mut clocks = SEEDS.map(place).collect::<Result<Vec<f64>>>()?;
    clocks.sort_by(f64::total_cmp);
    Ok(clocks[clocks.len() / 2])
}
