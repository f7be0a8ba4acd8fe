//! What a decoder with fast flags or fast data is free to do with one word. The bench and `prove` both ask here.

use super::options::RtlOptions;
use crate::bits::syndrome::Syndrome;
use crate::codes::Code;
use crate::codes::error_model::Status;

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Leeway {
    /// Whether either flag may be the one that is high.
    pub either_flag: bool,
    /// The equations of the lanes whose bits may each be 0 or 1, whatever the flags say.
    pub free_lanes: Syndrome,
    /// The equations of the lanes whose bits may be anything if they report a correction.
    loose: Syndrome,
    /// How many lanes exact flags would call uncorrectable.
    failing_lanes: usize,
}

impl Leeway {
    pub fn of(code: &Code, rtl: RtlOptions, syndrome: Syndrome) -> Self {
        let errors = code.errors();
        let (mut leeway, mut must_fail) = (Self::default(), false);
        for &lane in errors.lanes() {
            if errors.status(syndrome & lane) == Status::Uncorrectable {
                leeway.failing_lanes += 1;
                if rtl.fast_data {
                    leeway.free_lanes |= lane;
                }
                if !rtl.fast_flags || errors.binds_fast_flags(syndrome & lane) {
                    must_fail = true;
                } else if Self::has_loose_lanes(code, rtl) {
                    leeway.loose |= lane;
                }
            }
        }
        leeway.either_flag = leeway.failing_lanes > 0 && !must_fail;
        leeway
    }

    /// Whether [`Leeway::loose_lanes`] can give any. With fast data, those lanes are free instead.
    pub fn has_loose_lanes(code: &Code, rtl: RtlOptions) -> bool {
        rtl.fast_flags && !rtl.fast_data && code.errors().fast_flags_may_flip()
    }

    /// The equations of the lanes whose bits may be anything, given `uncorrectable_o`. That flag
    /// speaks for a lane only if no other lane can have raised it.
    pub fn loose_lanes(self, is_uncorrectable: bool) -> Syndrome {
        match is_uncorrectable && self.failing_lanes == 1 {
            true => Syndrome::ZERO,
            false => self.loose,
        }
    }
}
