//! Counting the cells and the levels of a mapped netlist.

use std::collections::{BTreeMap, HashMap, HashSet};

use serde::Deserialize;

use super::failure;
use crate::bits::error::{Error, Result, quoted};
use crate::host::tools::scratch::Scratch;

/// Writes the netlist. Flattening after the mapping takes in the modules that keep their hierarchy.
pub(super) const SCRIPT: &str = "setattr -mod -unset keep_hierarchy; flatten; opt_clean; \
    delete t:$scopeinfo; json -o cells.json measured";

/// How a type of cell counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// A LUT, a gate or an inverter: one cell and one level.
    Logic,
    /// Joins LUTs into a wider one, and so adds no level.
    WideMux,
    FlipFlop,
    /// A LUT that serves as a chain of flip-flops.
    ShiftRegister,
    /// A buffer of a pin or of the clock, or a constant.
    Free,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct Counts {
    pub logic: u64,
    pub wide_muxes: u64,
    pub flip_flops: u64,
    /// The most levels between ports or registers.
    pub depth: u64,
}

/// A module of Yosys's JSON.
#[derive(Deserialize)]
pub(super) struct Netlist {
    ports: BTreeMap<String, Port>,
    pub cells: BTreeMap<String, Cell>,
}

#[derive(Deserialize)]
struct Port {
    bits: Vec<serde_json::Value>,
}

#[derive(Deserialize)]
pub(super) struct Cell {
    #[serde(rename = "type")]
    pub kind: String,
    /// Yosys gives none for the cells of a Liberty file.
    #[serde(default)]
    pub port_directions: BTreeMap<String, String>,
    /// Each bit is the number of a net, or a constant as a string.
    connections: BTreeMap<String, Vec<serde_json::Value>>,
}

impl Cell {
    fn nets(&self, are_outputs: bool) -> impl Iterator<Item = u64> {
        let is_output = |port| {
            self.port_directions
                .get(port)
                .is_some_and(|way| way == "output")
        };
        let ports = self.connections.iter();
        let ports = ports.filter(move |(port, _)| is_output(*port) == are_outputs);
        ports.flat_map(|(_, bits)| bits.iter().filter_map(serde_json::Value::as_u64))
    }
}

impl Netlist {
    /// Reads what [`SCRIPT`] wrote.
    pub fn read(scratch: &Scratch) -> Result<Self> {
        #[derive(Deserialize)]
        struct Design {
            modules: BTreeMap<String, Netlist>,
        }
        let design = serde_json::from_str::<Design>(&scratch.read_text("cells.json")?).ok();
        let netlist = design.and_then(|mut design| design.modules.remove("measured"));
        netlist.ok_or_else(|| failure::unreadable("Yosys's netlist"))
    }

    /// The bits of the output vector that are more than a wire from an input.
    pub fn computed_outputs(&self) -> Vec<usize> {
        let bits = |name| self.ports.get(name).into_iter().flat_map(|port| &port.bits);
        let inputs: HashSet<_> = bits("in").collect();
        let computed = bits("out")
            .enumerate()
            .filter(|(_, net)| !inputs.contains(net));
        computed.map(|(bit, _)| bit).collect()
    }

    /// Refuses a type of cell that has no role.
    pub fn count(&self, role_of: impl Fn(&str) -> Option<Role>) -> Result<Counts> {
        let mut counts = Counts::default();
        let mut combinational = Vec::new();
        for cell in self.cells.values() {
            let role = role_of(&cell.kind).ok_or_else(|| {
                let kind = quoted(&cell.kind);
                let problem = format!("Yosys used a {kind} cell, which eccgen cannot count");
                Error::unsupported(problem, "choose another flow, or use Yosys 0.23 to 0.69")
            })?;
            match role {
                Role::Logic | Role::ShiftRegister => counts.logic += 1,
                Role::WideMux => counts.wide_muxes += 1,
                Role::FlipFlop => counts.flip_flops += 1,
                Role::Free => {}
            }
            if !matches!(role, Role::FlipFlop | Role::ShiftRegister) {
                combinational.push((cell, u64::from(role == Role::Logic)));
            }
        }
        let depth = longest_path(&combinational);
        counts.depth = depth.ok_or_else(|| failure::unreadable("the paths of Yosys's netlist"))?;
        Ok(counts)
    }
}

/// Each cell comes with the levels that it adds. `None` for a loop, or a cell without an output.
fn longest_path(cells: &[(&Cell, u64)]) -> Option<u64> {
    let mut drivers = HashMap::new();
    for (index, (cell, _)) in cells.iter().enumerate() {
        cell.port_directions.values().find(|way| *way == "output")?;
        drivers.extend(cell.nets(true).map(|net| (net, index)));
    }
    let mut readers = vec![Vec::new(); cells.len()];
    let mut awaited = vec![0; cells.len()];
    for (index, (cell, _)) in cells.iter().enumerate() {
        for &driver in cell.nets(false).filter_map(|net| drivers.get(&net)) {
            readers[driver].push(index);
            awaited[index] += 1;
        }
    }
    let mut ready: Vec<usize> = (0..cells.len())
        .filter(|&cell| awaited[cell] == 0)
        .collect();
    let (mut arrivals, mut longest) = (vec![0; cells.len()], 0);
    while let Some(index) = ready.pop() {
        let level = arrivals[index] + cells[index].1;
        longest = level.max(longest);
        for &reader in &readers[index] {
            arrivals[reader] = level.max(arrivals[reader]);
            awaited[reader] -= 1;
            ready.extend((awaited[reader] == 0).then_some(reader));
        }
    }
    awaited.iter().all(|&inputs| inputs == 0).then_some(longest)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Cells in a row, each reading the one before it.
    fn count_chain(kinds: &str) -> Result<Counts> {
        let cell = |(index, kind): (usize, &str)| {
            let cell = serde_json::json!({
                "type": kind,
                "port_directions": {"I": "input", "O": "output"},
                "connections": {"I": [index, "0"], "O": [index + 1]},
            });
            (index.to_string(), serde_json::from_value(cell).unwrap())
        };
        let cells = kinds.split(' ').enumerate().map(cell).collect();
        let ports = BTreeMap::new();
        Netlist { ports, cells }.count(|kind| match kind {
            "lut" => Some(Role::Logic),
            "mux" => Some(Role::WideMux),
            "ff" => Some(Role::FlipFlop),
            "srl" => Some(Role::ShiftRegister),
            "pad" => Some(Role::Free),
            _ => None,
        })
    }

    #[test]
    fn a_path_runs_through_pads_and_multiplexers_and_ends_at_a_register() {
        let expected = Counts {
            logic: 8,
            wide_muxes: 1,
            flip_flops: 1,
            depth: 3,
        };
        let chain = "pad lut lut ff lut mux lut pad lut srl lut lut pad";
        assert_eq!(count_chain(chain), Ok(expected));
    }

    #[test]
    fn an_unknown_cell_is_refused() {
        let error = count_chain("lut CARRY4").unwrap_err();
        assert!(error.to_string().contains("`CARRY4`"), "{error}");
    }
}
