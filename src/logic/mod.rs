//! From a parity-check matrix to a netlist, planned cell by cell for a target. It knows no HDL.

mod cells;
pub(crate) mod contract;
mod correction;
mod daec;
pub(crate) mod decoder;
mod dected;
pub(crate) mod encoder;
mod flags;
mod formula;
mod gates;
mod inputs;
mod lookup;
mod loose;
pub(crate) mod netlist;
mod paired;
mod parities;
#[cfg(test)]
mod refined_tests;
mod rewire;
pub(crate) mod stages;
#[cfg(test)]
mod stronger_tests;
mod symbol;
pub(crate) mod target;
#[cfg(test)]
mod tests;
mod tree;
mod xor;
