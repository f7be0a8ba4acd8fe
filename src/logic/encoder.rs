//! The encoder: each check bit as an XOR of data bits.

use super::netlist::{Netlist, Signal};
use super::target::Target;
use super::xor::{self, Aim, Equations};
use crate::codes::Code;

/// Drives each [`Signal::Check`] from the [`Signal::Data`] and [`Signal::Address`] bits.
pub(crate) fn plan(code: &Code, target: Target) -> Netlist {
    // Solved, so that no check bit waits for another.
    let solved = code.solved();
    let data = (0..).map(Signal::Data).zip(solved.data_columns);
    let address = (0..).map(Signal::Address).zip(solved.address_columns);
    let equations = Equations {
        inputs: data.chain(address).collect(),
        outputs: (0..code.check_bits()).map(Signal::Check).collect(),
        inverted: solved.odd,
        aim: Aim::Balance,
    };
    xor::plan(&equations, target)
}
