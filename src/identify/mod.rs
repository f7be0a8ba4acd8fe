//! Recovering a code from samples.
