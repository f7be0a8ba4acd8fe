//! The protected RAM.
