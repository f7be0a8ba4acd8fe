//! Tests of textbook.
