//! A module as Yosys reads it, with its ports matched to a contract.

use askama::Template;

use super::contract::Contract;
use super::netlist::{Gate, Net, Netlist};
use super::obstacle::{bad_netlist, out_of_time, unsupported};
use super::rtlil::PortWire;
use super::sources::Sources;
use super::{mismatch, rtlil};
use crate::bits::error::{Error, Result, quoted};
use crate::host::tools::clock::Budget;
use crate::host::tools::process::{Ending, Run};
use crate::host::tools::yosys;
use crate::parts::codec::interface::Pin;

const NETLIST: &str = "netlist.il";
const PROCESSES: &str = "processes.il";
const TREES: &str = "trees.txt";

#[derive(Template)]
#[template(path = "prove/read.ys", escape = "none")]
struct Script<'a> {
    sources: &'a Sources,
    top: &'a str,
}

#[derive(Debug)]
pub(super) struct Circuit {
    pub netlist: Netlist,
    pub outputs: Vec<(Pin, Vec<Net>)>,
    /// The gates of the registers that can affect an output.
    pub registers: Vec<usize>,
    /// Why a simulator may not do what the netlist does. It can then be refuted, but not proved.
    pub doubt: Option<Error>,
}

impl Circuit {
    pub fn read(sources: &Sources, contract: &Contract, budget: Budget) -> Result<Self> {
        let top = &contract.module;
        let mut read = Elaborated::read(sources, top, top, budget)?;
        let outputs = connect(&mut read.netlist, read.ports, contract)?;
        let bits: Vec<Net> = outputs.iter().flat_map(|(_, bits)| bits).copied().collect();
        Ok(Self {
            registers: read.netlist.check_cone(&bits)?,
            netlist: read.netlist,
            outputs,
            doubt: read.doubt,
        })
    }
}

/// A module and all within it, with its inputs still undriven.
pub(super) struct Elaborated {
    pub netlist: Netlist,
    ports: Vec<PortWire>,
    /// As for a [`Circuit`].
    pub doubt: Option<Error>,
}

impl Elaborated {
    /// `suspect` is `top`, or the module within it that the user may have edited.
    pub fn read(sources: &Sources, top: &str, suspect: &str, budget: Budget) -> Result<Self> {
        let (scratch, script) = (sources.to_scratch()?, Script { sources, top });
        let run = yosys::run(&scratch, &script.to_string(), budget.left())?;
        if run.ending != Ending::Succeeded {
            let trees = scratch.read_text(TREES).unwrap_or_default();
            return Err(yosys_failure(&run, &trees));
        }
        let read = |name| (scratch.read_text(name)).map_err(|_| bad_netlist("it wrote none"));
        let text = read(NETLIST)?;
        let (netlist, ports) = rtlil::read(&text, top)?;
        let mismatch = mismatch::find(&read(TREES)?, &read(PROCESSES)?, suspect)?;
        Ok(Self {
            netlist,
            ports,
            doubt: rtlil::indexed_array(&text).map(array_doubt).or(mismatch),
        })
    }
}

/// Drives the inputs, and gives the nets of each output.
fn connect(
    netlist: &mut Netlist,
    mut wires: Vec<PortWire>,
    contract: &Contract,
) -> Result<Vec<(Pin, Vec<Net>)>> {
    let mut outputs = Vec::new();
    for (pin, width) in contract.ports() {
        let (name, is_output) = (pin.name(), !pin.is_input());
        let fits = |wire: &PortWire| {
            (&*wire.name, wire.is_output, wire.bits.len()) == (name, is_output, width)
        };
        let direction = if is_output { "output" } else { "input" };
        let missing = || unsupported(format!("it has no {width}-bit {direction} {name}"));
        let index = wires.iter().position(fits).ok_or_else(missing)?;
        let bits = wires.remove(index).bits;
        if is_output {
            outputs.push((pin, bits));
        } else {
            let mut bits = bits.into_iter().zip(0..);
            bits.try_for_each(|(net, bit)| netlist.drive(net, Gate::Input(pin, bit)))?;
        }
    }
    // An input that the user has added may hold anything.
    for added in wires.iter().filter(|wire| !wire.is_output) {
        (added.bits.iter()).try_for_each(|&bit| netlist.drive(bit, Gate::Unknown))?;
    }
    Ok(outputs)
}

fn yosys_failure(run: &Run, trees: &str) -> Error {
    // Under `tee -q`, a newer Yosys writes even its error only to the file.
    let is_error = |line: &&str| line.contains("ERROR: ") && !line.trim_start().starts_with("AST_");
    let error = yosys::last_error(run).or_else(|| trees.lines().rfind(is_error));
    match error.filter(|line| !run.has_crashed && !line.contains("Assert")) {
        _ if run.ending == Ending::TimedOut => out_of_time(),
        Some(line) => {
            let reason = line.trim_end_matches('.').replace("ERROR: ", "");
            let problem = format!("Yosys cannot read it: {reason}");
            Error::unsupported(problem, "keep to synthesizable Verilog-2001")
        }
        None => Error::unsupported(
            "Yosys broke down",
            "that says nothing about the design, so write it another way, or try a newer Yosys",
        ),
    }
}

/// Yosys wraps an index that is past the end of an array, where Verilog gives `x`, and leaves no
/// trace of the bits that it dropped.
fn array_doubt(name: &str) -> Error {
    let name = quoted(name);
    Error::unsupported(
        format!("a signal indexes the array {name}, and Yosys would hide an index past its end"),
        "write the table as a vector or a `case`",
    )
}
