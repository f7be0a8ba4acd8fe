//! From a code to text. Views here compute; the templates only loop and substitute.

pub(crate) mod code_file;
mod codec;
pub(crate) mod design;
pub(crate) mod header;
pub(crate) mod names;
pub(crate) mod verilog;

#[cfg(feature = "cli")]
pub(crate) mod datasheet;
#[cfg(feature = "cli")]
pub(crate) mod lab;
#[cfg(feature = "cli")]
pub(crate) mod ram;
