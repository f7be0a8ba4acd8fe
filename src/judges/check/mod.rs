//! Judging anybody's encoders and decoders by their behaviour in Icarus or GHDL.
//!
//! `judge` takes a design through these stages, and `batch` does that for many designs.
//!
//! | Stage | Files | Result |
//! |---|---|---|
//! | 1. Read | `files`, `source` | The files, with benches removed and includes resolved |
//! | 2. Compile | `design`, `hierarchy`; for VHDL, `vhdl`, `elaborated` | A `UserDesign`: its modules, or why it does not compile |
//! | 3. Drive | `device/` | A `Device`: one module as a function from words to words |
//! | 4. Survey | `survey` | Its `DataPath`s: which outputs copy, correct or XOR which inputs |
//! | 5. Discover | `discover` | Stages 3 and 4 for each module: which are encoders and decoders |
//! | 6. Judge | `encoder/`, `decoder/`, `judgement` | A `Judgement` of each: its code, or its faults |
//! | 7. Report | `report` | The `Report`, as text and as JSON |
//!
//! The stages share:
//! - `options`: what the user says in place of a guess;
//! - `ports` and `names`: the user's modules and ports, and what their names suggest;
//! - `xor`, `known` and `weakness`: bits as XORs, the codes that people mean to write, and what a
//!   code fails to do;
//! - `stimulus`: words to try;
//! - `halt`: why the judging of a module ends early;
//! - `thresholds`: those that several stages use. The others stand where they are used.
//!
//! Behaviour decides wherever it can, and a name only where it cannot. A module fails only on
//! evidence: if a guess may be the cause of a fault, the module is unjudged.

pub(crate) mod batch;
mod decoder;
mod design;
mod device;
mod discover;
mod elaborated;
mod encoder;
mod files;
mod halt;
mod hierarchy;
mod judge;
mod judgement;
mod known;
mod names;
mod options;
mod ports;
mod report;
mod source;
mod stimulus;
mod survey;
#[cfg(test)]
mod tests;
mod thresholds;
mod vhdl;
mod weakness;
mod xor;

pub(crate) use judge::check;
pub(crate) use options::Options;
