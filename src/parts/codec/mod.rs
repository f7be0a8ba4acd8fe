//! The encoder and the decoder.
//!
//! [`design`] checks the options and gives an [`interface::Codec`]. The logic layer plans each side
//! as a netlist, [`hardware`] turns that into modules, [`lanes`] sets several side by side, and
//! [`bench`] tests them.

mod about;
mod bench;
pub(crate) mod design;
mod edges;
mod hardware;
mod helpers;
pub(crate) mod interface;
mod lanes;
pub(crate) mod layout;
pub(crate) mod leeway;
mod naming;
pub(crate) mod options;
mod registers;
mod scope;
mod step;
mod vectors;
mod vhdl;
