//! What a decoder must do, besides what its code says.

/// By default every output is exact.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Contract {
    pub fast_flags: bool,
    /// The flips may be anything on the syndrome of an error that is not corrected.
    pub fast_data: bool,
    /// Nothing is flipped, and every syndrome but zero is uncorrectable.
    pub detect_only: bool,
    /// The flips of the check bits are driven too. They are planned together with those of the data
    /// bits, so that both share the decoded groups of syndrome bits.
    pub flips_checks: bool,
}
