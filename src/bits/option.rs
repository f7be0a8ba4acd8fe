//! The options that the library's messages may mention. Only the caller knows how its user gives
//! one: `--bit-order` on a command line, or `bit_order` in Rust. So a message holds a marked name,
//! as in `format!("leave out {BIT_ORDER}")`, and is spelled when it is shown.

use std::fmt;

/// This stands on both sides of a name. It cannot occur in a path or in printable text.
const MARK: char = '\0';

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct OptionName(pub &'static str);

pub(crate) const CLOCK_ENABLE: OptionName = OptionName("clock-enable");
pub(crate) const DETECT_ONLY: OptionName = OptionName("detect-only");
pub(crate) const FAST_DATA: OptionName = OptionName("fast-data");
pub(crate) const FAST_FLAGS: OptionName = OptionName("fast-flags");
pub(crate) const INVERT: OptionName = OptionName("invert");
pub(crate) const LANG: OptionName = OptionName("lang");
pub(crate) const PIPELINE: OptionName = OptionName("pipeline");
pub(crate) const REGISTER_INPUTS: OptionName = OptionName("register-inputs");
pub(crate) const REGISTER_OUTPUTS: OptionName = OptionName("register-outputs");
pub(crate) const RESET: OptionName = OptionName("reset");
pub(crate) const SPLIT_CHECK: OptionName = OptionName("split-check");
pub(crate) const TARGET: OptionName = OptionName("target");

impl fmt::Display for OptionName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{MARK}{}{MARK}", self.0)
    }
}

/// `message` with each option that it mentions as the flag of a command line.
pub(crate) fn with_flags(message: &str) -> String {
    spelled(message, |name| format!("--{name}"))
}

/// `message` with each option that it mentions as `spell` writes it.
pub(crate) fn spelled(message: &str, spell: fn(&str) -> String) -> String {
    let piece = |(index, text): (usize, &str)| match index % 2 {
        0 => text.to_owned(),
        _ => spell(text),
    };
    message.split(MARK).enumerate().map(piece).collect()
}
