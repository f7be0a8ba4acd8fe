//! Hardware modules as data, and their spelling in each language. Nothing here knows a code.

pub(crate) mod language;
pub(crate) mod module;
pub(crate) mod port;
mod remarks;
pub(crate) mod verilog;
pub(crate) mod vhdl;
