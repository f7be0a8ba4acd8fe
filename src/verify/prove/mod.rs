//! Proving Verilog right for every input.
