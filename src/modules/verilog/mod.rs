//! Modules in Verilog-2001. The templates in `templates/verilog` lay out the text, and these views
//! give them its columns.

pub(crate) mod tokens;
pub(crate) mod value;

use askama::Template;

use super::module::{
    Assignment, BOUNDARY_INPUT, BOUNDARY_OUTPUT, Boundary, Item, Module, Sink, Value,
};
use super::port::{Direction, Port};
use super::remarks::{Remark, aligned_remarks};
use crate::bits::text::{hang, padded};
use value::{bounds, spell};

pub(crate) use value::range;

/// A module's whole file.
#[derive(Template)]
#[template(path = "verilog/module.v", escape = "none")]
pub(crate) struct Source<'a> {
    pub module: &'a Module,
}

/// The lines between the parentheses of a module's header.
#[derive(Template)]
#[template(path = "verilog/ports.v", escape = "none")]
pub(crate) struct Ports<'a> {
    pub ports: &'a [Port],
}

impl Ports<'_> {
    /// Each port with its padded range, and the spaces between its name and its comment.
    fn rows(&self) -> impl Iterator<Item = (&Port, String, String)> {
        let ranges = self.ports.iter().map(|port| port.width.map(range));
        let ranges = padded(ranges.map(|range| range.map_or(String::new(), |range| range + " ")));
        let widest = self.ports.iter().map(|port| port.name.len()).max();
        let gap = move |port: &Port| " ".repeat(widest.unwrap_or(0) - port.name.len());
        (self.ports.iter().zip(ranges)).map(move |(port, range)| (port, range, gap(port)))
    }
}

/// One assignment, in columns that line up with those of its neighbours.
struct Row {
    is_new: bool,
    range: String,
    name: String,
    padded_name: String,
    value: String,
    remark: Option<Remark>,
}

/// Lines up `assignments`. Beside their ranges and names, `fixed` stands before each value.
fn rows(assignments: &[Assignment], fixed: &str) -> Vec<Row> {
    let is_new = |assignment: &Assignment| matches!(assignment.sink, Sink::New(..));
    let (ranges, names): (Vec<String>, Vec<String>) = (assignments.iter())
        .map(|assignment| match &assignment.sink {
            Sink::New(name, Some(bits)) => (bounds(bits) + " ", name.clone()),
            Sink::New(name, None) => (String::new(), name.clone()),
            Sink::Declared(sink) => (String::new(), spell(sink, 0)),
        })
        .unzip();
    let (ranges, padded_names) = (padded(ranges), padded(names.clone()));
    let indent = fixed.len() + ranges[0].len() + padded_names[0].len();
    let values = Vec::from_iter(assignments.iter().map(|each| spell(&each.value, indent)));
    let remarks = assignments.iter().map(|each| &each.remark);
    let remarks = aligned_remarks(&values, remarks, indent + ";".len());
    let row = |(index, (value, remark)): (usize, _)| Row {
        is_new: is_new(&assignments[index]),
        range: ranges[index].clone(),
        name: names[index].clone(),
        padded_name: padded_names[index].clone(),
        value,
        remark,
    };
    values
        .into_iter()
        .zip(remarks)
        .enumerate()
        .map(row)
        .collect()
}

/// Each boundary's name and connections, with its remark.
fn instances(boundaries: &[Boundary]) -> Vec<(String, Option<Remark>)> {
    let names = padded(boundaries.iter().map(Boundary::name));
    let output = |each: &Boundary| format!(".{BOUNDARY_OUTPUT}({}),", spell(&each.output, 0));
    let starts = (names.iter().zip(padded(boundaries.iter().map(output))))
        .map(|(name, output)| format!("{name} ({output} .{BOUNDARY_INPUT}("));
    let starts = Vec::from_iter(starts);
    let indent = "    ".len() + starts[0].len();
    // One more column, since the value is closed by two parentheses.
    let value = |each: &Boundary| spell(&each.value, indent + 1).replace("\n ", "\n");
    let values = Vec::from_iter(boundaries.iter().map(value));
    let remarks = boundaries.iter().map(|each| &each.remark);
    let remarks = aligned_remarks(&values, remarks, indent + "));".len());
    let line = |(start, value)| format!("{start}{value}))");
    starts.iter().zip(&values).map(line).zip(remarks).collect()
}

/// What stands before the values of `assignments`, beside their ranges and names.
fn keyword_room(assignments: &[Assignment]) -> &'static str {
    let is_declared = |assignment: &Assignment| matches!(assignment.sink, Sink::Declared(_));
    match assignments.iter().any(is_declared) {
        true => "  assign  = ",
        false => "  wire  = ",
    }
}

/// Several to a line.
pub(crate) fn connected(connections: &[(String, Value)]) -> String {
    let connect = |(port, value): &(String, Value)| format!(".{port}({})", spell(value, 0));
    hang(connections.iter().map(connect), ", ", "    ".len())
}
