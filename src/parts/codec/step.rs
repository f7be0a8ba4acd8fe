//! The steps of an encoder or a decoder, each as a titled section.

use std::collections::HashSet;
use std::mem::discriminant;

use askama::Template;

use super::interface::{Codec, Side};
use super::options::RtlOptions;
use super::scope::{SLICE_BITS, Scope, slice_name};
use crate::codes::strength::Corrects;
use crate::codes::{Code, Role};
use crate::logic::netlist::{Cell, Purpose, Question, Signal, Step};
use crate::modules::module::{Assignment, Boundary, Item, Section, Sink, Value};

/// Narrower data simulates fast enough without slices.
const MAX_UNSLICED_BITS: usize = 256;
/// Icarus converts a vector that is driven bit by bit afresh for each reader, at each change of a
/// bit. A longer syndrome is therefore driven under another name, and read through a copy.
const MAX_UNCOPIED_SYNDROME_BITS: usize = 24;
const DRIVEN_SYNDROME: &str = "syndrome_bits";

/// In the order of the text. `templates/codec/title.txt` has their titles.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Topic {
    InputRegister,
    Received,
    Register,
    Slices,
    Terms,
    Checks,
    Syndrome,
    Groups,
    Planned(&'static Step),
    Flips,
    CheckFlips,
    Flags,
    OutputRegister,
    Outputs,
}

#[derive(Template)]
#[template(path = "codec/title.txt")]
struct Title<'a> {
    topic: Topic,
    code: &'a Code,
    rtl: RtlOptions,
    stage: usize,
    cells: &'a [&'a Cell],
}

impl Title<'_> {
    fn copies_syndrome(&self) -> bool {
        copies_syndrome(self.code, self.rtl)
    }

    fn counts_ones(&self) -> bool {
        (self.cells.iter()).any(|cell| matches!(cell.purpose, Purpose::Weight(..)))
    }

    fn asks(&self, kind: Question) -> bool {
        let is_kind = |question| discriminant(question) == discriminant(&kind);
        (self.cells.iter()).any(|cell| matches!(&cell.purpose, Purpose::Flag(asked) if matches!(cell.output, Signal::Wire(_)) && is_kind(asked)))
    }
}

impl Topic {
    pub fn of(cell: &Cell) -> Self {
        match (cell.output, &cell.purpose) {
            (Signal::Check(_), _) => Self::Checks,
            (Signal::Syndrome(_), _) => Self::Syndrome,
            (Signal::CheckFlip(_), _) => Self::CheckFlips,
            (_, Purpose::Term(_)) => Self::Terms,
            (_, Purpose::Value(..) | Purpose::Weight(..)) => Self::Groups,
            (_, Purpose::Named(step, _)) => Self::Planned(step),
            (_, Purpose::Flip) => Self::Flips,
            (_, Purpose::Flag(_)) => Self::Flags,
        }
    }

    /// The section of a topic that has no cells, and is the same in any stage.
    pub fn bare_section(self, codec: &Codec, items: Vec<Item>) -> Section {
        self.titled(codec, 0, &[], items)
    }

    /// The title explains the kinds of wire that `cells` drive.
    pub fn section(self, scope: Scope, cells: &[&Cell], items: Vec<Item>) -> Section {
        self.titled(scope.codec, scope.stage, cells, items)
    }

    fn titled(self, codec: &Codec, stage: usize, cells: &[&Cell], items: Vec<Item>) -> Section {
        let title = Title {
            topic: self,
            code: codec.code,
            rtl: codec.rtl,
            stage,
            cells,
        };
        let title = title.to_string();
        Section { title, items }
    }
}

/// The section of a topic's `cells`, after one that slices the data if they read much.
pub(super) fn sections(scope: Scope, topic: Topic, cells: &[&Cell]) -> Vec<Section> {
    let data_bits = scope.codec.code.data_bits();
    let bits_of = |slice: usize| slice * SLICE_BITS..data_bits.min((slice + 1) * SLICE_BITS);
    let mut slices = Vec::new();
    let is_slow = data_bits > MAX_UNSLICED_BITS && !scope.codec.rtl.is_vhdl();
    if topic == Topic::Terms && scope.stage == 0 && is_slow {
        // A linter objects to a slice with unread bits.
        let read: HashSet<Signal> = cells.iter().flat_map(|cell| cell.expr.inputs()).collect();
        let is_read = |&slice: &usize| bits_of(slice).all(|bit| read.contains(&Signal::Data(bit)));
        slices.extend((0..data_bits.div_ceil(SLICE_BITS)).filter(is_read));
    }
    let cut = |&slice: &usize| {
        let part = Value::Slice(scope.name(Signal::Data(0)), bits_of(slice));
        Sink::New(slice_name(slice), Some(bits_of(slice))).takes(part)
    };
    let cuts = Item::Assignments(slices.iter().map(cut).collect());
    let cuts = (!slices.is_empty()).then(|| Topic::Slices.section(scope, &[], vec![cuts]));
    let logic = items(
        Scope {
            slices: &slices,
            ..scope
        },
        topic,
        cells,
    );
    cuts.into_iter()
        .chain([topic.section(scope, cells, logic)])
        .collect()
}

fn items(scope: Scope, topic: Topic, cells: &[&Cell]) -> Vec<Item> {
    // The first helper is for the sums, and the last for all that follows them.
    let helper = match topic {
        Topic::Terms | Topic::Checks | Topic::Syndrome => scope.helpers.first(),
        _ => scope.helpers.last(),
    };
    let helper = helper.filter(|_| !are_left_to_mapper(scope, cells));
    // A flip shares its LUT with the XOR that applies it.
    let is_inner_lut = |cell: &Cell| {
        let is_flip = matches!(cell.output, Signal::Flip(_) | Signal::CheckFlip(_));
        !is_flip && !cell.expr.is_free() && scope.read.contains(&cell.output)
    };
    let (ended, others): (Vec<&Cell>, Vec<&Cell>) =
        (cells.iter()).partition(|cell| helper.is_some() && is_inner_lut(cell));
    // With no helper, Yosys may regroup a sum with the one that reads it, and end up deeper.
    let is_encoder_sum = topic == Topic::Terms && scope.side == Side::Encoder;
    let are_kept = helper.is_none() && is_encoder_sum && scope.codec.rtl.target.is_luts();

    let (bits, wires): (Vec<Signal>, Vec<Signal>) =
        (cells.iter().map(|cell| cell.output)).partition(|signal| signal.index().is_some());
    let is_copied = topic == Topic::Syndrome && copies_syndrome(scope.codec.code, scope.codec.rtl);
    let driven = |signal: Signal| match signal {
        Signal::Syndrome(bit) if is_copied => Value::Index(DRIVEN_SYNDROME.to_owned(), bit),
        _ => scope.bit(signal),
    };
    let mut items = Vec::new();
    if let Some(&first) = bits.first() {
        let name = if is_copied {
            DRIVEN_SYNDROME.to_owned()
        } else {
            scope.name(first)
        };
        items.push(Item::Vector(name, bits.len()));
    }
    // Icarus warns of an attribute on a declaration that also assigns.
    let are_declared = are_kept || !ended.is_empty();
    if are_declared && !wires.is_empty() {
        let names = wires.iter().map(|&wire| scope.name(wire)).collect();
        items.push(Item::Wires { names, are_kept });
    }
    if let Some(module) = helper.filter(|_| !ended.is_empty()) {
        let end = |cell: &&Cell| Boundary {
            number: 0,
            output: driven(cell.output),
            value: scope.value_of(cell),
            remark: remark(scope.codec.code, cell),
        };
        items.push(Item::Boundaries(
            module.clone(),
            ended.iter().map(end).collect(),
        ));
    }
    let assign = |cell: &&Cell| Assignment {
        sink: match cell.output.index().is_none() && !are_declared {
            true => Sink::New(scope.name(cell.output), None),
            false => Sink::Declared(driven(cell.output)),
        },
        value: scope.value_of(cell),
        remark: remark(scope.codec.code, cell),
    };
    if !others.is_empty() {
        items.push(Item::Assignments(others.iter().map(assign).collect()));
    }
    if is_copied {
        let copy = Sink::New(scope.name(bits[0]), Some(0..bits.len()));
        items.push(Item::Assignments(vec![
            copy.takes(Value::net(DRIVEN_SYNDROME)),
        ]));
    }
    items
}

/// Whether `cells` are the few that end the flags of a memory. A mapper takes a helper's output for
/// an early signal, and would put it deep in the controller.
fn are_left_to_mapper(scope: Scope, cells: &[&Cell]) -> bool {
    scope.codec.feeds_controller(scope.side)
        && scope.stage == scope.codec.rtl.pipeline
        && scope.codec.code.errors().shape() == Corrects::OneBit
        && (cells.iter()).any(|cell| cell.output == Signal::Uncorrectable)
}

fn copies_syndrome(code: &Code, rtl: RtlOptions) -> bool {
    code.check_bits() > MAX_UNCOPIED_SYNDROME_BITS && !rtl.is_vhdl()
}

fn remark(code: &Code, cell: &Cell) -> Option<String> {
    let label = |role| Some(code.notation().labels.as_ref()?[code.place(role)].clone());
    match (cell.output, &cell.purpose) {
        (Signal::Wire(_), Purpose::Term(rows)) => {
            let rows: Vec<String> = rows.equations().map(|row| row.to_string()).collect();
            let plural = if rows.len() > 1 { "s" } else { "" };
            Some(format!("equation{plural} {}", rows.join(", ")))
        }
        (Signal::Check(index) | Signal::CheckFlip(index), _) => label(Role::Check(index)),
        (Signal::Flip(index), _) => label(Role::Data(index)),
        _ => None,
    }
}
