//! Area and delay in the standard cells of a user's library.

use std::time::Duration;

use askama::Template;
use serde::Serialize;

use super::failure;
use super::flow::LIBRARY_FILE;
use super::netlist::{Counts, Netlist, Role};
use super::wrapper::Wrapper;
use crate::bits::error::{Error, Result, nearest, quoted};
use crate::bits::text::printable;
use crate::host::liberty::{Cell, Library};
use crate::host::tools::process::Ending;
use crate::host::tools::scratch::Scratch;
use crate::host::tools::{Tool, opensta, yosys};

const USUAL_DRIVER: &str = "BUFX2";
const USUAL_LOAD_PF: f64 = 0.02;
/// OpenSTA cannot read an assignment to part of a vector.
const WRITE_NETLIST: &str =
    "splitnets -ports; opt_clean -purge; write_verilog -noattr -noexpr mapped.v";

/// A library, and what surrounds a design that is built from it.
pub(crate) struct Process {
    library: Library,
    driver: Cell,
    load_pf: f64,
}

#[derive(Debug, Serialize)]
pub(crate) struct Silicon {
    /// Of all cells, flip-flops included, in the library's unit.
    pub area: f64,
    /// The longest path between ports or registers, with any setup time.
    pub delay_ns: f64,
    pub driving_cell: String,
    pub output_load_pf: f64,
    /// OpenSTA's first.
    #[serde(skip)]
    pub warning: Option<String>,
}

#[derive(Template)]
#[template(path = "synth/timing.tcl", escape = "none")]
struct Timing<'a> {
    has_clock: bool,
    controls: Vec<(usize, u8)>,
    loaded_outputs: Vec<usize>,
    driver: &'a str,
    load_pf: f64,
}

impl Process {
    pub fn new(library: Library, driver: Option<&str>, load_pf: Option<f64>) -> Result<Self> {
        // ABC crashes without these.
        if !library.usable().any(Cell::is_inverter) {
            return Err(lacks(&library, "an inverter"));
        }
        let buffers = library.usable().filter(|cell| cell.is_buffer());
        let rank = |cell: &Cell| (cell.name != USUAL_DRIVER, cell.area, cell.name.clone());
        let best = buffers.reduce(|best, cell| if rank(cell) < rank(best) { cell } else { best });
        let buffer = best.ok_or_else(|| lacks(&library, "a buffer"))?;
        if !library.usable().any(Cell::is_gate) {
            return Err(lacks(&library, "a gate of two or more inputs"));
        }
        let driver = driver.map_or(Ok(buffer), |name| named_driver(&library, name))?;
        Ok(Self {
            driver: driver.clone(),
            library,
            load_pf: load_pf.unwrap_or(USUAL_LOAD_PF),
        })
    }

    /// Fails at once where a run would fail later.
    pub(super) fn require(&self, has_registers: bool) -> Result<()> {
        if has_registers && !self.library.usable().any(|cell| cell.is_flip_flop) {
            let cure = "name a library that has one, or measure the codec without registers";
            return Err(lacks(&self.library, "a flip-flop").with_cure(cure));
        }
        Tool::OpenSta.find().map(drop)
    }

    /// Runs the Yosys `script`, which maps `wrapper` and writes its netlist, and times the result.
    pub(super) fn measure(
        &self,
        scratch: &Scratch,
        script: &str,
        wrapper: &Wrapper,
        time: Duration,
    ) -> Result<(Counts, Silicon)> {
        scratch.write(LIBRARY_FILE, &self.library.text)?;
        let run = yosys::run(scratch, &format!("{script}; {WRITE_NETLIST}"), time)?;
        if run.ending == Ending::Failed {
            let reason = yosys::last_error(&run).unwrap_or("it gave no reason");
            // Yosys does not pass on what ABC said.
            return Err(match reason.contains("ABC") {
                true => self.rejected("ABC", "it gave no netlist").with_cure(
                    "check its syntax, and that its delays are tables over slew and load",
                ),
                false => self.rejected("Yosys", reason.trim_start_matches("ERROR: ")),
            });
        }
        failure::check("yosys", run)?;
        let netlist = Netlist::read(scratch)?;
        let loaded_outputs = netlist.computed_outputs();
        let (counts, area) = self.count(netlist)?;
        let timing = Timing {
            has_clock: wrapper.has_clock,
            controls: wrapper.controls(),
            loaded_outputs,
            driver: &self.driver.identifier,
            load_pf: self.load_pf,
        };
        let (delay, warning) = match opensta::run(scratch, &timing.to_string(), time)? {
            opensta::Outcome::Answered { number, warning } => (number, warning),
            opensta::Outcome::Failed(reason) => return Err(self.rejected("OpenSTA", &reason)),
            opensta::Outcome::TimedOut => return Err(failure::out_of_time("sta")),
        };
        let rounded = |figure: f64| (figure * 1e4).round() / 1e4;
        if counts.logic > 0 && rounded(delay) <= 0.0 {
            return Err(self.rejected("OpenSTA", "it found no delay in the cells"));
        }
        let silicon = Silicon {
            area: rounded(area),
            // A bare wire can come out as -0.
            delay_ns: rounded(delay) + 0.0,
            driving_cell: self.driver.name.clone(),
            output_load_pf: self.load_pf,
            warning: warning.map(|warning| self.with_own_path(&warning)),
        };
        Ok((counts, silicon))
    }

    /// The counts and the area.
    fn count(&self, mut netlist: Netlist) -> Result<(Counts, f64)> {
        let mut area = 0.0;
        for instance in netlist.cells.values_mut() {
            let Some(cell) = self.library.identified(&instance.kind) else {
                let reason = format!("no cell can stand for {}", quoted(&instance.kind));
                return Err(self.rejected("Yosys", &reason));
            };
            if let Some(flaw) = cell.flaw() {
                let reason = format!("it chose {}, which {flaw}", quoted(&cell.name));
                return Err(self.rejected("Yosys", &reason));
            }
            area += cell.area.unwrap_or_default();
            let outputs = cell
                .outputs()
                .map(|pin| (pin.name.clone(), "output".to_owned()));
            instance.port_directions = outputs.collect();
        }
        let role = |kind: &str| match self.library.identified(kind)?.is_flip_flop {
            true => Some(Role::FlipFlop),
            false => Some(Role::Logic),
        };
        Ok((netlist.count(role)?, area))
    }

    fn rejected(&self, tool: &str, reason: &str) -> Error {
        let (path, reason) = (self.library.path.display(), self.with_own_path(reason));
        Error::input(
            format!(
                "{tool} cannot use {path}: {}",
                printable(reason.trim_end_matches('.'))
            ),
            "check that it is a whole library of standard cells, with their areas and timing",
        )
    }

    /// A tool's message, which names the copy of the library.
    fn with_own_path(&self, message: &str) -> String {
        message.replace(LIBRARY_FILE, &self.library.path.to_string_lossy())
    }
}

fn lacks(library: &Library, what: &str) -> Error {
    Error::input(
        format!(
            "{} lacks {what} with an area and timing",
            library.path.display()
        ),
        "name a whole library of standard cells; if yours comes in several files, merge them",
    )
}

fn named_driver<'a>(library: &'a Library, name: &str) -> Result<&'a Cell> {
    let shown = quoted(name);
    let Some(cell) = library.cells.iter().find(|cell| cell.name == name) else {
        let names = library.cells.iter().map(|cell| &*cell.name);
        let lowered: Vec<String> = names.clone().map(str::to_lowercase).collect();
        let lowered: Vec<&str> = lowered.iter().map(String::as_str).collect();
        let near = nearest(name, &lowered)
            .and_then(|near| names.clone().find(|name| name.to_lowercase() == near));
        let cure = near.map_or("name one of its buffers".to_owned(), |near| {
            format!("did you mean {}?", quoted(near))
        });
        return Err(Error::option(
            format!("{} has no cell {shown}", library.path.display()),
            cure,
        ));
    };
    if cell.outputs().count() != 1 || !cell.is_timed() {
        let problem =
            format!("{shown} cannot drive the inputs, which takes one output with timing");
        return Err(Error::option(problem, "name a buffer or an inverter"));
    }
    Ok(cell)
}
