//! What stands around a netlist's logic: its inputs, its outputs, and the pipeline's registers.

use super::edges::Edges;
use super::interface::{Pin, Side};
use super::layout;
use super::scope::Scope;
use super::step::Topic;
use crate::logic::netlist::{Operator, Signal};
use crate::modules::module::{Item, Section, Sink, Value};

/// Any input register, and then the decoder's word as data and check bits.
pub(super) fn inputs(scope: Scope) -> Vec<Section> {
    let mut sections = Vec::from_iter(edges(scope).input_register());
    if scope.side == Side::Decoder {
        let [data, check] = match scope.codec.rtl.split_check {
            true => [Pin::DataIn, Pin::CheckIn].map(|pin| Value::Net(scope.codec.input(pin))),
            false => layout::unpacked(scope.codec.code, &scope.codec.input(Pin::CodeIn)),
        };
        let parts = vec![
            new_vector(scope, Signal::Data(0)).takes(data),
            new_vector(scope, Signal::Check(0)).takes(check),
        ];
        sections.push(Topic::Received.section(scope, &[], vec![Item::Assignments(parts)]));
    }
    sections
}

/// The pipeline register at the start of a stage.
pub(super) fn between_stages(scope: Scope) -> Section {
    let before = Scope {
        stage: scope.stage - 1,
        ..scope
    };
    let is_carried_whole = |signal: &Signal| match signal {
        Signal::Data(_) | Signal::Check(_) => !scope.is_delayed_singly(*signal),
        Signal::Syndrome(_) => scope.side == Side::Decoder,
        _ => false,
    };
    let vectors = [Signal::Data(0), Signal::Check(0), Signal::Syndrome(0)].into_iter();
    let vectors = (vectors.filter(is_carried_whole))
        .filter(|&vector| scope.stages.computed_in(vector) < scope.stage)
        .map(|vector| new_vector(scope, vector).takes(before.vector(vector)));
    let wires = (scope.stages.entering(scope.stage))
        .filter(|signal| !is_carried_whole(signal))
        .map(|wire| Sink::New(scope.name(wire), None).takes(before.bit(wire)));
    let [earlier, valid] = [before.stage, scope.stage].map(|stage| scope.codec.valid(stage));
    let valid = (!scope.codec.is_lane()).then(|| Sink::New(valid, None).takes(Value::Net(earlier)));
    let items = edges(scope).register(Vec::from_iter(valid), vectors.chain(wires).collect());
    Topic::Register.section(scope, &[], items)
}

/// Any output register, and then the outputs. `scope` is the last stage.
pub(super) fn outputs(scope: Scope) -> Vec<Section> {
    let (code, data, check) = (scope.codec.code, Signal::Data(0), Signal::Check(0));
    let corrected = |vector, flips| match scope.side == Side::Decoder && code.corrects() {
        true => Value::Chain(
            Operator::Xor,
            vec![scope.vector(vector), scope.vector(flips)],
        ),
        false => scope.vector(vector),
    };
    edges(scope).outputs(|pin| match pin {
        Pin::CodeOut => layout::packed(code, &scope.name(data), &scope.name(check)),
        Pin::DataOut => corrected(data, Signal::Flip(0)),
        Pin::CheckOut => corrected(check, Signal::CheckFlip(0)),
        Pin::Syndrome => scope.vector(Signal::Syndrome(0)),
        Pin::Corrected => scope.bit(Signal::Corrected),
        Pin::Uncorrectable => scope.bit(Signal::Uncorrectable),
        _ => unreachable!("the logic drives no other pin"),
    })
}

fn edges(scope: Scope) -> Edges {
    let Scope { codec, side, .. } = scope;
    Edges { codec, side }
}

fn new_vector(scope: Scope, signal: Signal) -> Sink {
    Sink::New(scope.name(signal), Some(scope.vector_bits(signal)))
}
