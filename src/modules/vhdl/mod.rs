//! Modules in VHDL-93 that is also VHDL-2008. The templates in `templates/vhdl` lay out the text,
//! and these views give them its columns.

mod signals;
pub(crate) mod tokens;
pub(crate) mod value;

use askama::Template;

use super::module::{
    Assignment, BOUNDARY_INPUT, BOUNDARY_OUTPUT, Boundary, Clocking, Item, Module, Reset, Section,
    Sink, Value,
};
use super::port::Port;
use super::remarks::{Remark, aligned_remarks};
use crate::bits::text::{LINE_WIDTH, hang, longest, padded};
use signals::{Declared, Signals, declared_in};

/// The type of a signal: a single wire for `None`, or else a vector of so many bits.
pub(crate) fn type_of(width: Option<usize>) -> String {
    width.map_or("std_logic".to_owned(), |width| {
        format!("std_logic_vector({} downto 0)", width - 1)
    })
}

/// The lines between `port (` and `);`, each after a line break.
#[derive(Template)]
#[template(path = "vhdl/ports.vhd", escape = "none")]
pub(crate) struct Ports<'a> {
    pub ports: &'a [Port],
}

impl Ports<'_> {
    /// Each port with its padded name, its type, and the spaces between that and its comment.
    fn rows(&self) -> impl Iterator<Item = (&Port, String, String, String)> {
        let names = padded(self.ports.iter().map(|port| port.name.clone()));
        let widest = longest(self.ports.iter().map(|port| type_of(port.width)));
        let fixed = "     : out ;  -- ".len() + longest(&names);
        let room =
            LINE_WIDTH.saturating_sub(fixed + longest(self.ports.iter().map(|port| port.meaning)));
        // If the comments do not fit in one column, those of single signals get their own.
        let column = move |port: &Port| match port.width {
            None if widest > room => type_of(None).len(),
            _ => widest,
        };
        self.ports.iter().zip(names).map(move |(port, name)| {
            let kind = type_of(port.width);
            let gap = " ".repeat(column(port) - kind.len());
            (port, name, kind, gap)
        })
    }
}

/// A module's whole file: an entity and its architecture.
#[derive(Template)]
#[template(path = "vhdl/module.vhd", escape = "none")]
pub(crate) struct Source {
    module: Module,
    signals: Signals,
}

/// One assignment, in columns that line up with those of its neighbours.
struct Row {
    target: String,
    value: String,
    remark: Option<Remark>,
}

impl Source {
    pub fn new(mut module: Module) -> Self {
        (module.sections.iter_mut()).for_each(name_boundary_inputs);
        let signals = Signals::of(&module);
        Self { module, signals }
    }

    /// In the order of the statements, and then those that stand in for outputs.
    fn declared(&self) -> impl Iterator<Item = Vec<Declared<'_>>> {
        let stand_in = |port: &Port| {
            Some(Declared {
                name: self.signals.stand_ins.get(&port.name)?,
                bits: port.width.map(|width| 0..width),
                is_kept: false,
            })
        };
        let stand_ins = self.module.ports.iter().filter_map(stand_in).collect();
        (self.module.sections.iter().map(declared_in)).chain([stand_ins])
    }

    /// Each vector's padded name, and its bounds.
    fn vectors(&self) -> Vec<(String, String)> {
        let vector =
            |signal: Declared| Some((signal.name.to_owned(), value::bounds(&signal.bits?)));
        let (names, bounds): (Vec<_>, Vec<_>) =
            self.declared().flatten().filter_map(vector).unzip();
        padded(names).into_iter().zip(bounds).collect()
    }

    /// The single signals of each section that has any; or only those that synthesis must keep.
    fn wires(&self, only_kept: bool) -> Vec<Vec<&str>> {
        let is_listed = |signal: &Declared| signal.bits.is_none() && (signal.is_kept || !only_kept);
        let lists = self.declared().map(|signals| {
            Vec::from_iter(
                signals
                    .into_iter()
                    .filter(is_listed)
                    .map(|signal| signal.name),
            )
        });
        lists.filter(|names| !names.is_empty()).collect()
    }

    /// Lines up `assignments`, which start at column `margin`.
    fn rows(&self, assignments: &[Assignment], margin: usize, is_concurrent: bool) -> Vec<Row> {
        let signals = &self.signals;
        let targets = padded(assignments.iter().map(|each| match &each.sink {
            Sink::New(name, _) => name.clone(),
            Sink::Declared(sink) => signals.spell(sink, 0),
        }));
        let indent = margin + longest(&targets) + " <= ".len();
        let spell = |Assignment { sink, value, .. }: &Assignment| match is_concurrent {
            true => signals.assigned(value, signals.takes_vector(sink), indent),
            false => signals.fitted(value, signals.takes_vector(sink), indent),
        };
        let values = Vec::from_iter(assignments.iter().map(spell));
        let remarks = assignments.iter().map(|each| &each.remark);
        let remarks = aligned_remarks(&values, remarks, indent + ";".len());
        let row = |((target, value), remark)| Row {
            target,
            value,
            remark,
        };
        (targets.into_iter().zip(values).zip(remarks).map(row)).collect()
    }

    /// Each boundary's padded name, and its port map.
    fn instances(&self, boundaries: &[Boundary]) -> Vec<(String, String)> {
        let ports = |each: &Boundary| {
            let [input, output] = [&each.value, &each.output].map(|it| self.signals.spell(it, 0));
            format!("{BOUNDARY_INPUT} => {input}, {BOUNDARY_OUTPUT} => {output}")
        };
        let names = padded(boundaries.iter().map(Boundary::name));
        names
            .into_iter()
            .zip(boundaries.iter().map(ports))
            .collect()
    }

    /// Each output that has a stand-in, padded, with that signal.
    fn driven_outputs(&self) -> Vec<(String, &str)> {
        let stand_in = |port: &Port| {
            Some((
                port.name.clone(),
                &**self.signals.stand_ins.get(&port.name)?,
            ))
        };
        let (ports, signals): (Vec<_>, Vec<_>) =
            self.module.ports.iter().filter_map(stand_in).unzip();
        padded(ports).into_iter().zip(signals).collect()
    }

    /// Several to a line.
    fn connected(&self, connections: &[(String, Value)]) -> String {
        let connect =
            |(port, value): &(String, Value)| format!("{port} => {}", self.signals.spell(value, 0));
        hang(connections.iter().map(connect), ", ", "      ".len())
    }
}

/// VHDL-93 allows no expression in a port map, so each one gets a signal, such as `sum3_lut`.
fn name_boundary_inputs(section: &mut Section) {
    for mut item in std::mem::take(&mut section.items) {
        if let Item::Boundaries(_, boundaries) = &mut item {
            let feed = |boundary: &mut Boundary| {
                let name = match &boundary.output {
                    Value::Net(wire) => format!("{wire}_lut"),
                    Value::Index(vector, bit) => format!("{vector}{bit}_lut"),
                    _ => format!("{}_input", boundary.name()),
                };
                Assignment {
                    value: std::mem::replace(&mut boundary.value, Value::net(&name)),
                    sink: Sink::New(name, None),
                    remark: boundary.remark.take(),
                }
            };
            let feeds = boundaries.iter_mut().map(feed).collect();
            section.items.push(Item::Assignments(feeds));
        }
        section.items.push(item);
    }
}

/// `names` between `start` and `end`, which goes on a line of its own if the last is full.
fn listed(start: &str, names: &[&str], end: &str) -> String {
    let indent = "  ".len() + start.len();
    let list = hang(names, ", ", indent);
    let last_line = list
        .rsplit_once('\n')
        .map_or(indent + list.len(), |(_, last)| last.len());
    match last_line + " ".len() + end.len() <= LINE_WIDTH {
        true => format!("{start}{list} {end}"),
        false => format!("{start}{list}\n{:indent$}{end}", ""),
    }
}

impl Clocking {
    /// Whether a process has a further `if` inside that of the clock's edge.
    fn nests(&self) -> bool {
        self.enable.is_some() || self.reset == Some(Reset::SyncHigh)
    }

    /// The column at which a process assigns its registers.
    fn margin(&self) -> usize {
        if self.nests() { 8 } else { 6 }
    }
}
