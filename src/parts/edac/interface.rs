//! The chip from outside: the designs that can have one, and its pins.

use serde::{Deserialize, Serialize};

use crate::bits::choice::Choice;
use crate::bits::error::{Error, Result};
use crate::bits::option::{
    CLOCK_ENABLE, DETECT_ONLY, FAST_DATA, FAST_FLAGS, LANG, OptionName, PIPELINE, REGISTER_INPUTS,
    REGISTER_OUTPUTS, RESET,
};
use crate::codes::Code;
use crate::codes::strength::Corrects;
use crate::modules::language::Language;
use crate::modules::port::Direction::{Input, Output, Register, TwoWay};
use crate::modules::port::Port;
use crate::parts::codec::design::Design;
use crate::parts::codec::options::RtlOptions;
use crate::parts::manifest::Manifest;

const EDAC: OptionName = OptionName("edac");

/// As the manifest stores it, beside the options of the codec.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct EdacOptions {
    pub edac: bool,
}

#[derive(Debug)]
pub(crate) struct Edac<'a> {
    pub(super) codec: Design<'a>,
    pub(super) code: &'a Code,
}

impl<'a> Edac<'a> {
    pub fn new(codec: Design<'a>) -> Result<Self> {
        check_code(codec.code)?;
        check_options(codec.rtl)?;
        Ok(Self {
            code: codec.code,
            codec,
        })
    }

    /// The chip's module, if the design of `manifest` has one.
    pub fn module_in(manifest: &Manifest) -> Option<String> {
        let options = manifest.options::<EdacOptions>().ok()?;
        options.edac.then(|| format!("{}_edac", manifest.name))
    }

    #[rustfmt::skip]
    pub(super) fn ports(&self) -> Vec<Port> {
        let (data, check) = (Some(self.code.data_bits()), Some(self.code.check_bits()));
        vec![
            Input .port("s1_i",  None,  "with s0_i, the mode; while high, the latches hold"),
            Input .port("s0_i",  None,  "while high, the chip drives neither bus"),
            TwoWay.port("db_io", data,  "the data bus"),
            TwoWay.port("cb_io", check, "the check bus; it also carries the syndrome"),
            Output.port("sef_o", None,  "single error flag: the latched word has an error"),
            Output.port("def_o", None,  "dual error flag: that error cannot be corrected"),
        ]
    }

    #[rustfmt::skip]
    pub(super) fn latch_ports(&self) -> Vec<Port> {
        let word = Some(self.code.code_bits());
        vec![
            Input   .port("hold_i", None, "while low, bits_o follows bits_i"),
            Input   .port("bits_i", word, ""),
            Register.port("bits_o", word, ""),
        ]
    }
}

fn check_code(code: &Code) -> Result<()> {
    let (title, strength) = (code.title(), code.strength());
    let (why, cure) = if code.address_bits() > 0 {
        ("has no address pins", "use a code without address bits")
    } else if code.lanes().is_some() {
        ("decodes its word as a whole", "use a code without lanes")
    } else if strength.shape != Corrects::OneBit || !strength.flags_every_double_error() {
        return Err(Error::inapplicable(
            format!(
                "{EDAC} needs a code that corrects one bit and flags any two, and {title} {strength}"
            ),
            "use a SEC-DED code, such as 74630, hsiao or secded",
        ));
    } else {
        return Ok(());
    };
    let problem = format!("{EDAC} does not apply to {title}, since the chip {why}");
    Err(Error::inapplicable(problem, cure))
}

fn check_options(rtl: RtlOptions) -> Result<()> {
    const NO_CLOCK: &str = "the chip has no clock";
    if rtl.lang != Language::Verilog {
        let language = rtl.lang.name();
        return Err(Error::inapplicable(
            format!("{EDAC} does not apply to {LANG} {language}, since the chip is Verilog only"),
            "leave out one of the two",
        ));
    }
    let options = [
        (rtl.pipeline > 0, PIPELINE, NO_CLOCK),
        (rtl.register_inputs, REGISTER_INPUTS, NO_CLOCK),
        (rtl.register_outputs, REGISTER_OUTPUTS, NO_CLOCK),
        (rtl.clock_enable, CLOCK_ENABLE, NO_CLOCK),
        (rtl.has_chosen_reset(), RESET, "the chip has no reset"),
        (
            rtl.fast_flags,
            FAST_FLAGS,
            "def_o must rise for every word that the chip cannot correct",
        ),
        (
            rtl.fast_data,
            FAST_DATA,
            "the chip drives an uncorrectable word as it came",
        ),
        (
            rtl.detect_only,
            DETECT_ONLY,
            "one of the chip's modes drives the corrected word",
        ),
    ];
    match options.into_iter().find(|&(is_given, ..)| is_given) {
        Some((_, option, why)) => Err(Error::inapplicable(
            format!("{option} does not apply with {EDAC}, since {why}"),
            "leave out one of the two",
        )),
        None => Ok(()),
    }
}
