//! Error-correcting codes as a reference model and as synthesizable Verilog.
//!
//! Build a [`Code`], then [`encode`](Code::encode) and [`decode`](Code::decode) words with it, or
//! render it as a [`Design`]. Turn off the default `cli` feature to leave out the command line's
//! dependencies.
//!
//! In a `build.rs`, with `OUT_DIR` as the folder:
//!
//! ```
//! use eccgen::{Code, Design, Target};
//!
//! # let out_dir = tempfile::tempdir()?;
//! let code = Code::new("hsiao", 32)?;
//! let files = Design::new(&code).name("cache_ecc").target(Target::Lut6).render()?;
//! files.overwrite(&out_dir)?;
//! # assert!(out_dir.path().join("cache_ecc_dec.v").exists());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Some helpers of the library serve only the command line.
#![cfg_attr(not(feature = "cli"), allow(dead_code))]

mod code;
mod error;
mod logic;
mod model;
mod random;
mod render;
mod store;
mod text;
mod word;

#[cfg(feature = "cli")]
mod board;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod explain;
#[cfg(feature = "cli")]
mod identify;
#[cfg(feature = "cli")]
mod image;
#[cfg(feature = "cli")]
mod play;
#[cfg(feature = "cli")]
mod ram;
#[cfg(feature = "cli")]
mod tools;
#[cfg(feature = "cli")]
mod verify;

pub use code::Code;
pub use code::builder::{CodeBuilder, Parity};
pub use code::family::{BitOrder, Layout};
pub use error::Error;
pub use logic::Target;
pub use model::{Decoded, Status};
pub use render::design::Design;
pub use store::Files;
pub use word::Word;

/// The `eccgen` program's entry point; not part of the library's interface.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run_command_line;
