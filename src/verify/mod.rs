//! Judging Verilog: by simulation, by proof, and by its behaviour alone.

pub(crate) mod check;
pub(crate) mod prove;
pub(crate) mod sim;
pub(crate) mod synth;
