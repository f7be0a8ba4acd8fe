//! Tests of code_files.
