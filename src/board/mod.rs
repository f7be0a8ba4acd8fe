//! FPGA boards, as data.
