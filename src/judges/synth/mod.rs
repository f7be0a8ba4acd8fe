//! Measuring generated logic. Yosys maps it by a `flow`, and `netlist` counts the result; `fmax`
//! times it on an iCE40, and `asic` in standard cells.

mod asic;
mod failure;
mod flow;
mod fmax;
mod netlist;
mod wrapper;

use std::time::Duration;

use serde::Serialize;

pub(crate) use self::asic::Process;
use self::asic::Silicon;
pub(crate) use self::flow::Flow;
use self::netlist::Netlist;
use self::wrapper::Wrapper;
use crate::bits::choice::Choice;
use crate::bits::error::{Error, Result};
use crate::host::simulation::vhdl;
use crate::host::tools::scratch::Scratch;
use crate::host::tools::{Tool, yosys};
use crate::logic::target::Target;
use crate::modules::language::Language;
use crate::parts::codec::design::Design;
use crate::parts::codec::interface::{Codec, Side};
use crate::parts::files::File;

const OLDEST_YOSYS: yosys::Version = (0, 21);
/// GHDL drops the attributes of the VHDL. The manual gives users the same commands.
const RESTORE_ATTRIBUTES: &str = "setattr -mod -set keep_hierarchy 1 *_sums *_lookup";

/// One row of the report, before it is measured.
pub(crate) struct Job<'a> {
    codec: Codec<'a>,
    /// The sources of this side.
    files: Vec<File>,
    side: Side,
    flow: Flow,
    /// For the `asic` flow.
    process: Option<&'a Process>,
    wants_fmax: bool,
}

#[derive(Debug, Serialize)]
pub(crate) struct Row {
    pub module: Side,
    pub flow: &'static str,
    pub target: &'static str,
    /// LUTs or gates.
    pub cells: u64,
    pub flip_flops: u64,
    pub depth: u64,
    pub fmax_mhz: Option<f64>,
    /// The multiplexers that join LUTs, in a family that has them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wide_muxes: Option<u64>,
    #[serde(flatten)]
    pub silicon: Option<Silicon>,
}

/// Each side in each flow, for the design's own target and for `plain`. If `flows` is empty, the
/// target's usual ones are taken.
pub(crate) fn jobs<'a>(
    design: Design<'a>,
    mut flows: Vec<Flow>,
    wants_fmax: bool,
    process: Option<&'a Process>,
) -> Result<Vec<Job<'a>>> {
    match design.rtl.lang {
        Language::Verilog => {}
        Language::Vhdl => vhdl::require()?,
        Language::C => {
            return Err(Error::inapplicable(
                "C is software, so there is no logic to measure",
                "choose --lang verilog or --lang vhdl",
            ));
        }
    }
    if flows.contains(&Flow::Asic) {
        let missing = || {
            let problem = "the asic flow needs a library of standard cells";
            Error::inapplicable(problem, "name its Liberty file with --liberty")
        };
        process
            .ok_or_else(missing)?
            .require(design.rtl.latency() > 0)?;
    }
    yosys::require(OLDEST_YOSYS)?;
    let mut targets = vec![design.rtl.target, Target::Plain];
    targets.dedup();
    if flows.is_empty() {
        flows = Flow::usual_for(design.rtl.target);
    }
    let mut designs = Vec::new();
    for target in targets {
        let design = design.clone().target(target);
        let codec = design.codec()?;
        let files = design.codec_files(&codec, &codec.invocation("generate"));
        designs.push((codec, files));
    }
    if wants_fmax {
        Tool::NextpnrIce40.find()?;
        Wrapper::new(&designs[0].0, Side::Decoder, true).check_pins()?;
        flows.extend((!flows.contains(&Flow::Ice40)).then_some(Flow::Ice40));
    }
    let mut jobs = Vec::new();
    for side in Side::BOTH {
        let module = designs[0].0.module_name(side);
        let is_own = |file: &&File| file.name.starts_with(&module);
        for &flow in &flows {
            jobs.extend(designs.iter().map(|(codec, files)| Job {
                codec: codec.clone(),
                files: files.iter().filter(is_own).cloned().collect(),
                side,
                flow,
                process: process.filter(|_| flow == Flow::Asic),
                wants_fmax: wants_fmax && flow == Flow::Ice40,
            }));
        }
    }
    Ok(jobs)
}

impl Job<'_> {
    /// `time` is for each run of a tool.
    pub fn run(&self, time: Duration) -> Result<Row> {
        let wrapper = Wrapper::new(&self.codec, self.side, false);
        let (scratch, read) = self.sources(&wrapper, time)?;
        let script = format!("{read}; {}; {}", self.flow.script(), netlist::SCRIPT);
        let (counts, silicon) = match self.process {
            Some(process) => {
                let (counts, silicon) = process.measure(&scratch, &script, &wrapper, time)?;
                (counts, Some(silicon))
            }
            None => {
                failure::check("yosys", yosys::run(&scratch, &script, time)?)?;
                let netlist = Netlist::read(&scratch)?;
                (netlist.count(|kind| self.flow.role(kind))?, None)
            }
        };
        let has_wide_muxes = !self.flow.wide_muxes().is_empty();
        Ok(Row {
            module: self.side,
            flow: self.flow.name(),
            target: self.codec.rtl.target.name(),
            cells: counts.logic + counts.wide_muxes * u64::from(self.flow.counts_wide_muxes()),
            flip_flops: counts.flip_flops,
            depth: counts.depth,
            fmax_mhz: self.wants_fmax.then(|| self.fmax(time)).transpose()?,
            wide_muxes: has_wide_muxes.then_some(counts.wide_muxes),
            silicon,
        })
    }

    fn fmax(&self, time: Duration) -> Result<f64> {
        let (scratch, read) = self.sources(&Wrapper::new(&self.codec, self.side, true), time)?;
        fmax::median(&scratch, &read, time)
    }

    /// A folder with the design inside `wrapper`, and the Yosys commands that read it.
    fn sources(&self, wrapper: &Wrapper, time: Duration) -> Result<(Scratch, String)> {
        let files = self.files.iter().map(|file| (&*file.name, &*file.contents));
        let scratch = Scratch::with_files(files.clone())?;
        scratch.write("measured.v", wrapper.to_string())?;
        let names: Vec<&str> = files.map(|(name, _)| name).collect();
        let read = if self.codec.rtl.is_vhdl() {
            let build = vhdl::Build::new(&wrapper.module, names);
            let verilog = build.compile(&scratch, time)?.to_verilog(&scratch, time)?;
            scratch.write("core.v", verilog)?;
            format!("read_verilog core.v measured.v; {RESTORE_ATTRIBUTES}")
        } else {
            format!("read_verilog {} measured.v", names.join(" "))
        };
        Ok((scratch, read))
    }
}
