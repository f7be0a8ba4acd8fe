//! The RTL options, as the manifest stores them.

use serde::{Deserialize, Serialize};

use crate::bits::choice;
use crate::bits::error::{Error, Result};
use crate::bits::option::{
    CLOCK_ENABLE, DETECT_ONLY, FAST_DATA, FAST_FLAGS, LANG, OptionName, PIPELINE, REGISTER_INPUTS,
    REGISTER_OUTPUTS, RESET, SPLIT_CHECK, TARGET,
};
use crate::logic::contract::Contract;
use crate::logic::target::Target;
use crate::modules::language::Language;
use crate::modules::module::Reset;

pub(crate) const MAX_PIPELINE: usize = 8;

#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub(crate) struct RtlOptions {
    #[serde(with = "choice")]
    pub lang: Language,
    #[serde(with = "choice")]
    pub target: Target,
    pub fast_flags: bool,
    pub fast_data: bool,
    pub detect_only: bool,
    /// Register stages in the encoder, and again in the decoder.
    pub pipeline: usize,
    pub clock_enable: bool,
    /// Whether the check bits have ports of their own, in place of the codeword's.
    pub split_check: bool,
    pub register_inputs: bool,
    pub register_outputs: bool,
    #[serde(with = "choice")]
    pub reset: Reset,
    /// Set in the codec of a memory. Its controller takes the reset even if the codec has no register.
    #[serde(rename = "depth", skip_serializing)]
    pub ram_depth: Option<usize>,
    /// Set in the codec of one lane, whose parent keeps the valid bits.
    #[serde(skip)]
    pub is_lane: bool,
    #[serde(skip)]
    pub named: Named,
}

/// The options that the user named. One that cannot apply is refused even at its default value.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Named {
    pub target: bool,
    pub pipeline: bool,
    pub reset: bool,
}

impl RtlOptions {
    /// Cycles from a word going in to its result coming out.
    pub fn latency(&self) -> usize {
        self.pipeline + usize::from(self.register_inputs) + usize::from(self.register_outputs)
    }

    pub fn contract(&self) -> Contract {
        Contract {
            fast_flags: self.fast_flags,
            fast_data: self.fast_data,
            detect_only: self.detect_only,
            flips_checks: self.split_check,
        }
    }

    /// The options that change what the decoder must do.
    pub fn contract_options(&self) -> Vec<OptionName> {
        let options = [
            self.fast_flags.then_some(FAST_FLAGS),
            self.fast_data.then_some(FAST_DATA),
            self.detect_only.then_some(DETECT_ONLY),
        ];
        options.into_iter().flatten().collect()
    }

    pub fn is_vhdl(&self) -> bool {
        self.lang == Language::Vhdl
    }

    pub fn check(&self) -> Result<()> {
        if self.pipeline > MAX_PIPELINE {
            let problem = format!("a pipeline of {} stages is too long", self.pipeline);
            return Err(Error::option(
                problem,
                format!("choose 0 to {MAX_PIPELINE}"),
            ));
        }
        if self.lang == Language::C {
            return self.check_for_c();
        }
        self.check_detect_only()?;
        let refuse = |problem| {
            let cure = format!("add {PIPELINE} N, {REGISTER_INPUTS} or {REGISTER_OUTPUTS}");
            Err(Error::inapplicable(problem, cure))
        };
        match self.latency() {
            0 if self.clock_enable => refuse(format!("{CLOCK_ENABLE} has no registers to stall")),
            0 if self.has_chosen_reset() && self.ram_depth.is_none() => {
                refuse(format!("{RESET} has no registers to clear"))
            }
            _ => Ok(()),
        }
    }

    pub fn has_chosen_reset(&self) -> bool {
        self.named.reset || self.reset != Reset::default()
    }

    fn check_detect_only(&self) -> Result<()> {
        let (option, reason) = match self.detect_only {
            true if self.fast_flags => (FAST_FLAGS, "whose one flag is only a test for zero"),
            true if self.fast_data => (FAST_DATA, "which has no correction to make cheaper"),
            _ => return Ok(()),
        };
        Err(Error::inapplicable(
            format!("{option} does not apply with {DETECT_ONLY}, {reason}"),
            "leave out one of the two",
        ))
    }

    fn check_for_c(&self) -> Result<()> {
        const NO_CLOCK: &str = "a C function has no clock and no registers";
        let has_target = self.named.target || self.target != Target::default();
        let options: [(bool, OptionName, &str); 9] = [
            (has_target, TARGET, "C is not mapped to LUTs or gates"),
            (self.named.pipeline || self.pipeline > 0, PIPELINE, NO_CLOCK),
            (self.clock_enable, CLOCK_ENABLE, NO_CLOCK),
            (self.register_inputs, REGISTER_INPUTS, NO_CLOCK),
            (self.register_outputs, REGISTER_OUTPUTS, NO_CLOCK),
            (self.has_chosen_reset(), RESET, NO_CLOCK),
            (
                self.fast_flags,
                FAST_FLAGS,
                "the C decoder's status is always exact",
            ),
            (
                self.fast_data,
                FAST_DATA,
                "the C decoder's data is always exact",
            ),
            (
                self.split_check,
                SPLIT_CHECK,
                "the C always has `_split` functions",
            ),
        ];
        match options.into_iter().find(|&(is_given, ..)| is_given) {
            Some((_, option, reason)) => Err(Error::inapplicable(
                format!("{option} does not apply to {LANG} c, since {reason}"),
                "leave it out",
            )),
            None => Ok(()),
        }
    }
}
