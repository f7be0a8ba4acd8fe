//! The FPGA lab.
