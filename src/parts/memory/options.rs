//! What every memory asks of its depth and of its codec's options.

use crate::bits::choice::Choice;
use crate::bits::error::{Error, Result};
use crate::bits::option::{
    CLOCK_ENABLE, DETECT_ONLY, FAST_DATA, FAST_FLAGS, LANG, OptionName, PIPELINE, REGISTER_INPUTS,
    REGISTER_OUTPUTS, SPLIT_CHECK,
};
use crate::codes::options::ADDRESS_BITS;
use crate::modules::language::Language;
use crate::parts::codec::design::Design;

pub(crate) const DEPTH: OptionName = OptionName("depth");
const MAX_DEPTH: usize = 1 << 24;

/// Why one kind of memory refuses options of a codec. Each reason follows "a `memory`, ".
pub(crate) struct Refusals {
    pub memory: &'static str,
    pub register_inputs: &'static str,
    pub register_outputs: &'static str,
    pub fast_flags: &'static str,
    pub clock_enable: &'static str,
}

impl Refusals {
    /// Checks that `codec` can protect such a memory of `depth` words.
    pub fn check(&self, codec: &Design, depth: usize) -> Result<()> {
        let (memory, rtl) = (self.memory, codec.rtl);
        let problem = |option, why| format!("{option} does not apply to a {memory}, {why}");
        let refuse = |option, why| Err(Error::inapplicable(problem(option, why), "leave it out"));
        let covered = codec.code.address_bits();
        if rtl.lang != Language::Verilog {
            Err(Error::inapplicable(
                format!(
                    "{LANG} {} does not apply to a {memory}, since memories stay Verilog",
                    rtl.lang.name()
                ),
                "leave it out; `eccgen generate` writes the encoder and the decoder in that language",
            ))
        } else if rtl.split_check {
            refuse(SPLIT_CHECK, "which keeps its check bits to itself")
        } else if rtl.register_inputs {
            Err(Error::inapplicable(
                problem(REGISTER_INPUTS, self.register_inputs),
                format!("leave it out; {PIPELINE} adds registers inside the {memory}"),
            ))
        } else if rtl.register_outputs {
            refuse(REGISTER_OUTPUTS, self.register_outputs)
        } else if rtl.fast_flags {
            refuse(FAST_FLAGS, self.fast_flags)
        } else if rtl.fast_data {
            refuse(
                FAST_DATA,
                "which gives an uncorrectable word as it was stored",
            )
        } else if rtl.detect_only {
            Err(Error::inapplicable(
                problem(DETECT_ONLY, "which corrects whatever its code can"),
                "choose a code that only detects: parity, or a code file with `corrects = 0`",
            ))
        } else if rtl.clock_enable {
            refuse(CLOCK_ENABLE, self.clock_enable)
        } else if !(1..=MAX_DEPTH).contains(&depth) {
            Err(Error::option(
                format!("{DEPTH} {depth} is out of range"),
                format!("give the number of words, from 1 to {MAX_DEPTH}"),
            ))
        } else if (1..address_bits(depth)).contains(&covered) {
            let needed = address_bits(depth);
            Err(Error::inapplicable(
                format!(
                    "{DEPTH} {depth} needs {needed} address bits, and the code covers only {covered}"
                ),
                format!(
                    "use a code with {ADDRESS_BITS} {needed}, or lower {DEPTH} to {}",
                    1 << covered
                ),
            ))
        } else {
            Ok(())
        }
    }
}

/// The bits that address `depth` words, at least 1.
pub(crate) fn address_bits(depth: usize) -> usize {
    depth.next_power_of_two().ilog2().max(1) as usize
}
