//! Tests of datasheet.
