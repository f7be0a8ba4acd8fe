//! A code as a parity-check matrix. Families, presets and code files all end in one [`Code`].

mod address;
pub(crate) mod analysis;
pub(crate) mod builder;
mod code;
pub(crate) mod construct;
mod detector;
pub(crate) mod error_model;
pub(crate) mod family;
pub(crate) mod file;
#[cfg(feature = "cli")]
pub(crate) mod identify;
pub(crate) mod known;
pub(crate) mod lanes;
mod matrix;
pub(crate) mod model;
pub(crate) mod notation;
pub(crate) mod options;
pub(crate) mod preset;
pub(crate) mod recognize;
mod spare;
pub(crate) mod strength;
pub(crate) mod textbook;
pub(crate) mod warnings;
#[cfg(feature = "cli")]
pub(crate) mod words;

pub use code::Code;
pub(crate) use code::Origin;
pub(crate) use matrix::Role;
#[cfg_attr(not(feature = "cli"), allow(unused_imports))]
pub(crate) use matrix::{MAX_ADDRESS_BITS, MAX_CHECK_BITS, MAX_DATA_BITS, Matrix};
