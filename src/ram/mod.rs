//! The model of the protected RAM.
