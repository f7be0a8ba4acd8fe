//! A netlist's signals and expressions as values, in one pipeline stage of one module.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::interface::{Codec, Pin, Side};
use crate::bits::word::Word;
use crate::logic::netlist::{Cell, Expr, Netlist, Operator, Purpose, Signal};
use crate::logic::stages::Stages;
use crate::logic::target::Target;
use crate::modules::module::Value;

/// In a simulator, a change to a vector wakes every select of it. Wide data is therefore read
/// through slices of this size, so that a change wakes only its neighbours.
pub(super) const SLICE_BITS: usize = 64;
/// Past this, `plain` writes an equation as a mask: simulators and Yosys crawl on long chains.
const MAX_CHAINED_DATA_BITS: usize = 16;

#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub codec: &'a Codec<'a>,
    pub side: Side,
    pub netlist: &'a Netlist,
    pub stages: &'a Stages,
    pub wire_names: &'a HashMap<Signal, String>,
    pub stage: usize,
    /// The names of the helper modules, which end the LUTs.
    pub helpers: &'a [String],
    /// The signals that some cell reads.
    pub read: &'a HashSet<Signal>,
    /// The numbers of the slices that the data is read through.
    pub slices: &'a [usize],
}

impl Scope<'_> {
    /// Whether the pipeline delays only the bits of this vector that it has yet to read. It does
    /// so for the part of a module's input that reaches no output.
    pub fn is_delayed_singly(&self, signal: Signal) -> bool {
        match (self.side, signal) {
            (Side::Encoder, Signal::Data(_)) => {
                self.codec.rtl.split_check && self.stage > self.stages.first_with_logic
            }
            (Side::Decoder, Signal::Check(_)) => !self.codec.rtl.split_check,
            (_, Signal::Address(_)) => true,
            _ => false,
        }
    }

    /// The name of the vector that holds `signal`, or of `signal` itself if it is a single wire.
    pub fn name(&self, signal: Signal) -> String {
        let is_delayed = self.stage > self.stages.computed_in(signal);
        let stem = match signal {
            Signal::Data(_) if self.side == Side::Encoder && !is_delayed => {
                return self.codec.input(Pin::DataIn);
            }
            Signal::Data(index) if self.is_delayed_singly(signal) => &format!("data{index}"),
            Signal::Data(_) => "data",
            Signal::Check(index) if self.is_delayed_singly(signal) && is_delayed => {
                &format!("check{index}")
            }
            Signal::Check(_) => "check",
            Signal::Address(index) if is_delayed => &format!("addr{index}"),
            Signal::Address(_) => return self.codec.input(Pin::AddressIn),
            Signal::Syndrome(_) => "syndrome",
            Signal::Flip(_) => "flip",
            Signal::CheckFlip(_) => "check_flip",
            Signal::Corrected => "corrected",
            Signal::Uncorrectable => "uncorrectable",
            Signal::Wire(_) => &self.wire_names[&signal],
        };
        match is_delayed {
            true => format!("{stem}_q{}", self.stage),
            false => stem.to_owned(),
        }
    }

    pub fn bit(&self, signal: Signal) -> Value {
        match (signal, signal.index()) {
            (Signal::Data(bit), _) if self.slices.binary_search(&(bit / SLICE_BITS)).is_ok() => {
                Value::Index(slice_name(bit / SLICE_BITS), bit)
            }
            _ if self.is_delayed_singly(signal) && self.stage > 0 => Value::Net(self.name(signal)),
            (_, Some(index)) => Value::Index(self.name(signal), index),
            (_, None) => Value::Net(self.name(signal)),
        }
    }

    /// The bits of the vector that `signal` is in.
    pub fn vector_bits(&self, signal: Signal) -> Range<usize> {
        match signal {
            Signal::Data(_) => 0..self.codec.code.data_bits(),
            Signal::Address(_) => 0..self.codec.code.address_bits(),
            _ => 0..self.codec.code.check_bits(),
        }
    }

    pub fn vector(&self, signal: Signal) -> Value {
        Value::Net(self.name(signal))
    }

    /// What `cell` computes. A planned XOR has its latest operand where Yosys maps it to the LUT's
    /// fastest pin: first in a reduction, and second in a chain.
    pub fn value_of(&self, cell: &Cell) -> Value {
        let mut operands = match &cell.expr {
            Expr::Chain(Operator::Xor, operands) if !self.helpers.is_empty() => operands.clone(),
            other => return self.value(other),
        };
        operands.sort_by_cached_key(|operand| Reverse(self.netlist.arrival(operand)));
        let is_uneven = self.netlist.arrival(&operands[0]) > self.netlist.arrival(&operands[1]);
        let mut values = Vec::from_iter(operands.iter().map(|operand| self.value(operand)));
        // Icarus is fastest if only the last XOR of a tree is a chain, which absorbs its glitches.
        if values.len() > 2
            && matches!(
                (cell.output, &cell.purpose),
                (Signal::Wire(_), Purpose::Term(_))
            )
        {
            return Value::Reduced(Operator::Xor, Value::Joined(values).into());
        }
        values.swap(0, usize::from(is_uneven));
        Value::Chain(Operator::Xor, values)
    }

    fn value(&self, expr: &Expr) -> Value {
        let values =
            |operands: &[Expr]| operands.iter().map(|operand| self.value(operand)).collect();
        match expr {
            Expr::Constant(level) => Value::Bit(*level),
            Expr::Signal(signal) => self.bit(*signal),
            Expr::AnyFlip => Value::Reduced(Operator::Or, self.vector(Signal::Flip(0)).into()),
            Expr::OneOf(bits, values) => self.one_of(bits, values.clone(), true),
            Expr::Not(operand) => match &**operand {
                Expr::OneOf(bits, values) => self.one_of(bits, values.clone(), false),
                _ => Value::Not(self.value(operand).into()),
            },
            Expr::Chain(Operator::Xor, operands)
                if self.has_masks()
                    && operands.iter().any(|operand| data_bit(operand).is_some()) =>
            {
                self.masked_sum(operands)
            }
            Expr::Chain(operator, operands) => Value::Chain(*operator, values(operands)),
        }
    }

    /// Lists the values or the others, whichever are fewer.
    fn one_of(&self, bits: &Range<usize>, values: Vec<u64>, is_member: bool) -> Value {
        let (width, count) = (bits.len(), values.len() as u128);
        if 2 * count > 1 << width && count < 1 << width {
            let others = (0..1 << width).filter(|value| !values.contains(value));
            return self.one_of(bits, others.collect(), !is_member);
        }
        let syndrome = self.name(Signal::Syndrome(0));
        Value::OneOf {
            vector: Value::part(&syndrome, self.codec.code.check_bits(), bits.clone()).into(),
            width,
            values,
            is_member,
        }
    }

    fn has_masks(&self) -> bool {
        self.codec.rtl.target == Target::Plain
            && self.codec.code.data_bits() > MAX_CHAINED_DATA_BITS
    }

    fn masked_sum(&self, operands: &[Expr]) -> Value {
        let mask = Word::with_ones(
            self.codec.code.data_bits(),
            operands.iter().filter_map(data_bit),
        );
        let masked = vec![self.vector(Signal::Data(0)), Value::Mask(mask)];
        let mut terms = vec![Value::Reduced(
            Operator::Xor,
            Value::Chain(Operator::And, masked).into(),
        )];
        let others = operands
            .iter()
            .filter(|operand| data_bit(operand).is_none());
        terms.extend(others.map(|operand| self.value(operand)));
        match terms.len() {
            1 => terms.remove(0),
            _ => Value::Chain(Operator::Xor, terms),
        }
    }
}

pub(super) fn slice_name(number: usize) -> String {
    format!("data_{number}")
}

fn data_bit(expr: &Expr) -> Option<usize> {
    match expr {
        Expr::Signal(Signal::Data(index)) => Some(*index),
        _ => None,
    }
}
