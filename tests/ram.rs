//! Tests of ram.
