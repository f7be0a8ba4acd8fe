//! A hardware module as plain data, which a template for each language lays out.

use std::ops::Range;

use super::port::Port;
use crate::bits::choice::choice;
use crate::bits::word::Word;
use crate::logic::netlist::Operator;

/// The ports of a module that is a [`Boundary`]. They are short, since it is on hundreds of lines.
pub(crate) const BOUNDARY_INPUT: &str = "i";
pub(crate) const BOUNDARY_OUTPUT: &str = "o";

#[derive(Debug)]
pub(crate) struct Module {
    pub name: String,
    /// The lines that open its file, without comment markers.
    pub comment: String,
    /// Whether synthesis should map it apart from its parent.
    pub keeps_hierarchy: bool,
    pub ports: Vec<Port>,
    pub sections: Vec<Section>,
}

impl Module {
    /// The attribute on its kept wires. Yosys cannot drop an unread instance that holds `keep`, and
    /// ignores `syn_keep`, which is there for the tools that ignore `keep_hierarchy`.
    pub fn keep_attribute(&self) -> &'static str {
        if self.keeps_hierarchy {
            "syn_keep"
        } else {
            "keep"
        }
    }
}

#[derive(Debug)]
pub(crate) struct Section {
    /// Any number of lines, without comment markers.
    pub title: String,
    pub items: Vec<Item>,
}

#[derive(Debug)]
pub(crate) enum Item {
    /// A vector that a later item drives.
    Vector(String, usize),
    /// Single wires that a later item drives. Synthesis must not merge kept ones into other logic.
    Wires { names: Vec<String>, are_kept: bool },
    /// Values for new wires, and for outputs and wires that are already declared.
    Assignments(Vec<Assignment>),
    /// New registers, which take their values at the clock's rising edge.
    Registers(Clocking, Vec<Assignment>),
    Instance {
        module: String,
        name: String,
        connections: Vec<(String, Value)>,
    },
    /// Instances of the named module.
    Boundaries(String, Vec<Boundary>),
}

/// An instance of a module that only passes one bit on.
#[derive(Debug)]
pub(crate) struct Boundary {
    /// Unique in its parent.
    pub number: usize,
    /// A signal that is already declared.
    pub output: Value,
    pub value: Value,
    pub remark: Option<String>,
}

impl Boundary {
    pub fn name(&self) -> String {
        format!("lut{}", self.number)
    }
}

/// The names of the signals that control some registers.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Clocking {
    pub clock: &'static str,
    pub enable: Option<&'static str>,
    /// It clears the registers, which are single bits, even while `enable` is low.
    pub reset: Option<Reset>,
}

choice! {
    /// How registers are cleared.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Reset {
        /// rst_i: synchronous, active high
        #[default]
        SyncHigh = "sync-high",
        /// rst_ni: asynchronous, active low
        AsyncLow = "async-low",
    }
}

impl Reset {
    pub(crate) fn is_async(self) -> bool {
        self == Self::AsyncLow
    }

    pub(crate) fn port(self) -> &'static str {
        match self {
            Self::SyncHigh => "rst_i",
            Self::AsyncLow => "rst_ni",
        }
    }
}

#[derive(Debug)]
pub(crate) struct Assignment {
    pub sink: Sink,
    pub value: Value,
    /// For a comment at the end of the line, if there is room.
    pub remark: Option<String>,
}

#[derive(Debug)]
pub(crate) enum Sink {
    /// A signal that this assignment declares, with its bit numbers if it is a vector.
    New(String, Option<Range<usize>>),
    Declared(Value),
}

impl Sink {
    pub fn takes(self, value: Value) -> Assignment {
        Assignment {
            sink: self,
            value,
            remark: None,
        }
    }
}

#[derive(Debug, Clone)]
pub(crate) enum Value {
    Bit(bool),
    Mask(Word),
    Net(String),
    Index(String, usize),
    Slice(String, Range<usize>),
    /// A vector of these parts, most significant first.
    Joined(Vec<Value>),
    Not(Box<Value>),
    Chain(Operator, Vec<Value>),
    /// The operator between all bits of a vector.
    Reduced(Operator, Box<Value>),
    /// Whether a vector of `width` bits is one of `values`; or, if not `is_member`, none of them.
    OneOf {
        vector: Box<Value>,
        width: usize,
        values: Vec<u64>,
        is_member: bool,
    },
}

impl Value {
    pub fn net(name: &str) -> Self {
        Self::Net(name.to_owned())
    }

    /// Some `bits` of a vector of `width` bits, in the simplest form.
    pub fn part(vector: &str, width: usize, bits: Range<usize>) -> Self {
        match bits.len() {
            all if all == width => Self::net(vector),
            1 => Self::Index(vector.to_owned(), bits.start),
            _ => Self::Slice(vector.to_owned(), bits),
        }
    }

    pub fn joined(mut parts: Vec<Self>) -> Self {
        match parts.len() {
            1 => parts.remove(0),
            _ => Self::Joined(parts),
        }
    }
}
