//! The test cases of the bench, with the answers of the reference model.
//!
//! A case names only the bits that differ from the last full word, which keeps the file small and
//! the simulation fast for wide codes. `templates/codec/bench.v` describes the lines.

mod common;
mod stronger;
mod writer;

use super::leeway::Leeway;
use super::options::RtlOptions;
use crate::codes::Code;
use writer::Writer;

pub(super) struct Vectors {
    pub text: String,
    pub cases: u64,
    /// From this case on, the bench must put no idle cycle between two cases.
    pub first_without_gaps: u64,
    /// The size of a symbol, if some lines stand for every error in two symbols.
    pub swept_symbol_bits: Option<usize>,
    /// Whether the data may be anything when either flag will do and `corrected_o` is high.
    pub may_flip: bool,
}

pub(super) fn generate(code: &Code, rtl: RtlOptions, seed: u64) -> Vectors {
    let mut writer = Writer::new(code, rtl, seed);
    common::words(&mut writer);
    common::single_and_double_errors(&mut writer);
    common::syndromes(&mut writer);
    if !code.is_basic() {
        stronger::errors(&mut writer);
    }
    let first_without_gaps = writer.cases;
    if rtl.latency() > 0 {
        common::errors_between_contrasts(&mut writer);
        if !code.is_basic() {
            stronger::changes_in_every_cycle(&mut writer);
        }
    }
    Vectors {
        text: writer.text + "E\n",
        cases: writer.cases,
        first_without_gaps,
        swept_symbol_bits: stronger::swept_symbol_bits(code, rtl.latency()),
        may_flip: Leeway::has_loose_lanes(code, rtl),
    }
}
