//! Judging Verilog by its behaviour.
