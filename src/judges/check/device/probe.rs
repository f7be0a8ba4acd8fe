//! One module in Icarus or GHDL: inputs in, outputs out, a step at a time.

use std::cell::Cell;
use std::time::Duration;

use askama::Template;

use super::Simulator;
use crate::bits::error::{Error, ErrorKind, Result};
use crate::bits::word::Word;
use crate::bits::word::literal::Radix;
use crate::host::simulation::{self, Ending, Run, vhdl};
use crate::host::tools::icarus;
use crate::host::tools::scratch::Scratch;
use crate::judges::check::design::UserDesign;
use crate::judges::check::halt::Halt;
use crate::judges::check::judgement::Finding;
use crate::judges::check::options::Options;
use crate::judges::check::ports::{
    Bus, Entity, PortType, Sample, UserModule, UserPort, VhdlPort, total_width,
};
use crate::judges::check::vhdl::FileNames;

const HARNESS: &str = "eccgen_probe";
const STIMULUS: &str = "eccgen_stimulus.txt";
const RESPONSE: &str = "eccgen_response.txt";
const NOT_PLAIN: &str = "its ports or parameters cannot be driven as plain vectors";
/// The marks of a line in which GHDL says why it stops.
const CAUSES: &[&str] = &["error:", " failure)", "simulation stopped"];
/// With less time left, a slow step cannot be told from one without end.
const SHORTEST_HANG: Duration = Duration::from_secs(1);

#[derive(Template)]
#[template(path = "check/probe.v", escape = "none")]
struct Harness<'a> {
    module: &'a UserModule,
    parameters: Vec<&'a (String, String)>,
    /// Each port's name, and what it is connected to.
    connections: Vec<(&'a str, String)>,
    is_clocked: bool,
}

#[derive(Template)]
#[template(path = "check/probe.vhd", escape = "none")]
struct VhdlHarness<'a> {
    module: &'a UserModule,
    parameters: Vec<&'a (String, String)>,
    ports: &'a [VhdlPort],
    clocks: &'a [UserPort],
}

struct Probe {
    scratch: Scratch,
    /// Set for VHDL, with the names of its files.
    vhdl: Option<(vhdl::Compiled, FileNames)>,
    inputs: Bus,
    output_bits: usize,
    time_left: Cell<Duration>,
}

/// Compiles `module` inside a harness.
pub fn start(
    design: &UserDesign,
    module: &UserModule,
    clocks: &[UserPort],
    options: &Options,
) -> Result<Simulator, Halt> {
    let (scratch, vhdl) = match &module.entity {
        None => (compile(design, module, clocks, options)?, None),
        Some(entity) => {
            let (scratch, compiled) = compile_vhdl(design, module, entity, clocks, options)?;
            (scratch, Some((compiled, design.vhdl.file_names())))
        }
    };
    let bits = total_width(&module.inputs);
    let probe = Probe {
        scratch,
        vhdl,
        inputs: Bus::new(module.inputs.clone()),
        output_bits: total_width(&module.outputs),
        // Both the number of words and the cost of each grow with the width.
        time_left: Cell::new(options.time_for(bits * bits / 20_000)),
    };
    Ok(Box::new(move |steps| probe.run(steps)))
}

/// A submodule gets the parameters that its parent gives it.
fn parameters<'a>(module: &'a UserModule, options: &Options) -> Vec<&'a (String, String)> {
    let is_set = |(name, _): &&(String, String)| {
        !module.is_top || options.parameters.iter().any(|(given, _)| given == name)
    };
    module.parameters.iter().filter(is_set).collect()
}

fn compile_vhdl(
    design: &UserDesign,
    module: &UserModule,
    entity: &Entity,
    clocks: &[UserPort],
    options: &Options,
) -> Result<(Scratch, vhdl::Compiled), Halt> {
    let (scratch, mut build) = design.vhdl.build(&module.name)?;
    let harness = VhdlHarness {
        module,
        parameters: parameters(module, options),
        ports: &entity.ports,
        clocks,
    };
    let file = format!("{HARNESS}.vhd");
    scratch.write(&file, harness.to_string())?;
    build.files.push(file);
    HARNESS.clone_into(&mut build.top);
    let compiled = build.compile(&scratch, options.time_for(0)).map_err(halt)?;
    match compiled.run.ending {
        Ending::Succeeded => Ok((scratch, compiled)),
        _ => Err(Halt::unsupported(format!(
            "{NOT_PLAIN}; if a generic has no value, give it one with --parameter"
        ))),
    }
}

/// What a simulator cannot take leaves only this module unjudged.
fn halt(error: Error) -> Halt {
    match error.kind() {
        ErrorKind::Unsupported => Halt::unfinished(error),
        _ => Halt::Error(error),
    }
}

fn compile(
    design: &UserDesign,
    module: &UserModule,
    clocks: &[UserPort],
    options: &Options,
) -> Result<Scratch, Halt> {
    let scratch = design.scratch()?;
    let slice = |vector, port: &UserPort| format!("{vector}[{} +: {}]", port.offset, port.width);
    let input = |port| match clocks.contains(port) {
        true => "clock".to_owned(),
        false => slice("stimulus", port),
    };
    let inputs = module.inputs.iter().map(|port| (&*port.name, input(port)));
    let outputs = module.outputs.iter();
    let outputs = outputs.map(|port| (&*port.name, slice("response", port)));
    let harness = Harness {
        module,
        parameters: parameters(module, options),
        connections: inputs.chain(outputs).collect(),
        is_clocked: !clocks.is_empty(),
    };
    let file = format!("{HARNESS}.v");
    scratch.write(&file, harness.to_string())?;
    let mut build = design.build(vec![HARNESS.to_owned()]);
    build.files.push(file);
    let run = design.attempt(&build, &scratch)?;
    icarus::refuse_crash(&run).map_err(Halt::unfinished)?;
    match run.ending {
        Ending::Succeeded => Ok(scratch),
        _ => Err(Halt::unsupported(NOT_PLAIN)),
    }
}

impl Probe {
    /// The outputs at each step from power-up, just before the step's clock edge.
    fn run(&self, steps: &[Word]) -> Result<Vec<Sample>, Halt> {
        let allowed = self.time_left.get();
        let (run, samples) = self.simulate(steps, allowed)?;
        self.time_left.set(allowed.saturating_sub(run.cpu_time));
        let Some(step) = steps.get(samples.len()) else {
            return Ok(samples);
        };
        let step = self.inputs.show(step);
        Err(match run.ending {
            Ending::TimedOut if self.is_quick(&steps[..samples.len()], allowed)? => {
                let problem = "The simulation never ends. Look for a loop without end, or a \
                               signal that feeds itself.";
                Halt::Fault(Finding::shown(problem, step))
            }
            Ending::TimedOut => {
                Halt::unfinished("it simulates too slowly for the time limit; raise --timeout")
            }
            Ending::Succeeded | Ending::Failed if self.vhdl.is_some() => {
                let is_cause = |line: &&str| CAUSES.iter().any(|cause| line.contains(cause));
                let cause = run.output.lines().find(is_cause).zip(self.vhdl.as_ref());
                let cause = cause.map(|(line, (_, names))| format!(": {}", names.shown(line)));
                let cause = cause.unwrap_or_default();
                Halt::unfinished(format!("GHDL stops the simulation at {step}{cause}"))
            }
            Ending::Flooded => {
                Halt::unfinished("it prints too much; take out its $display or `report`")
            }
            Ending::Succeeded | Ending::Failed => Halt::unfinished(format!(
                "the simulation stops early, at {step}; take out its $finish, $stop or $fatal"
            )),
        })
    }

    /// Whether the steps that were `done` take under half of the time. If so, the next step hangs.
    fn is_quick(&self, done: &[Word], allowed: Duration) -> Result<bool, Halt> {
        if allowed < SHORTEST_HANG {
            return Ok(false);
        }
        let (run, _) = self.simulate(done, allowed / 2)?;
        Ok(run.ending == Ending::Succeeded)
    }

    fn simulate(&self, steps: &[Word], allowed: Duration) -> Result<(Run, Vec<Sample>), Halt> {
        let line = |step: &Word| match self.vhdl {
            Some(_) => format!("{step}\n"),
            None => format!("{step:X}\n"),
        };
        let stimulus: String = steps.iter().map(line).collect();
        self.scratch.write(STIMULUS, stimulus)?;
        self.scratch.write(RESPONSE, "")?;
        let run = match &self.vhdl {
            Some((compiled, _)) => {
                // A design with a clock of its own would run on for ever.
                let end = format!("--stop-time={}us", 4 * steps.len());
                compiled.simulate(&self.scratch, &[&end], allowed)
            }
            // No waveform files, whatever the design asks for.
            None => simulation::simulate(&self.scratch, &["-none"], allowed),
        };
        let run = run.map_err(halt)?;
        let response = self.scratch.read(RESPONSE)?;
        let samples = String::from_utf8_lossy(&response)
            .lines()
            .map_while(|line| parse(line, self.output_bits))
            .collect();
        Ok((run, samples))
    }
}

/// A line of hex digits after `h`, or of `0`, `1`, `x` and `z` after `b`.
fn parse(line: &str, width: usize) -> Option<Sample> {
    match line.split_at_checked(1)? {
        ("h", digits) if digits.len() == width.div_ceil(4) => {
            let value = Radix::Hex.parse_digits(digits).ok()?;
            Some(Sample::known(value.resized(width)))
        }
        ("b", digits) if digits.len() == width => {
            let places = |wanted: &[u8]| {
                let digits = digits.bytes().rev().enumerate();
                let ones = digits.filter(|(_, digit)| wanted.contains(digit));
                Word::with_ones(width, ones.map(|(place, _)| place))
            };
            Some(Sample {
                value: places(b"1"),
                unknown: places(b"xz"),
            })
        }
        _ => None,
    }
}
