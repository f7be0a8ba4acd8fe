//! The RTL options.

use crate::codes::Code;
use crate::host::tools::parallel;
use crate::logic::target::Target;
use crate::modules::language::Language;
use crate::modules::module::Reset;
use crate::parts::codec::design::Design;
use crate::parts::codec::interface::Side;
use crate::parts::codec::options::{MAX_PIPELINE, Named, RtlOptions};

#[derive(Debug, Clone, Default, PartialEq, clap::Args)]
pub(super) struct RtlArgs {
    /// What the logic is shaped for; the codewords are the same [default: lut4]
    #[arg(long, ignore_case = true)]
    pub target: Option<Target>,
    /// Register stages, 0 to 8; adds clk_i, rst_i, valid_i and valid_o [default: 0]
    #[arg(long, value_name = "N", value_parser = parse_pipeline, allow_negative_numbers = true)]
    pub pipeline: Option<usize>,
    #[command(flatten)]
    pub single: SingleRtlArgs,
}

/// The RTL options that take no list in a regression.
#[derive(Debug, Clone, Default, PartialEq, clap::Args)]
pub(super) struct SingleRtlArgs {
    /// The language to write [default: verilog]
    #[arg(long, ignore_case = true)]
    pub lang: Option<Language>,
    /// Give the check bits their own ports, check_i and check_o, in place of code_i and code_o
    #[arg(long)]
    pub split_check: bool,
    /// Add a register stage straight after the inputs, with the ports of a pipeline
    #[arg(long)]
    pub register_inputs: bool,
    /// Add a register stage straight before the outputs, with the ports of a pipeline
    #[arg(long)]
    pub register_outputs: bool,
    /// With registers: the kind of reset [default: sync-high]
    #[arg(long, ignore_case = true)]
    pub reset: Option<Reset>,
    /// With registers: add en_i, which stalls every stage while low
    #[arg(long)]
    pub clock_enable: bool,
    /// Allow cheaper flags, which are exact for up to two flipped bits (three with dected)
    #[arg(long)]
    pub fast_flags: bool,
    /// Allow cheaper correction; data_o may then be anything while uncorrectable_o is high
    #[arg(long)]
    pub fast_data: bool,
    /// Correct nothing: data_o is as received, and any error that shows is uncorrectable
    #[arg(long)]
    pub detect_only: bool,
    /// Prefix of modules and files [default: like hsiao_72_64]
    #[arg(long)]
    pub name: Option<String>,
}

impl SingleRtlArgs {
    /// The caller sets the target and the pipeline, and says here whether the user named them.
    pub fn options(&self, has_target: bool, has_pipeline: bool) -> RtlOptions {
        RtlOptions {
            lang: self.lang.unwrap_or_default(),
            clock_enable: self.clock_enable,
            fast_flags: self.fast_flags,
            fast_data: self.fast_data,
            detect_only: self.detect_only,
            split_check: self.split_check,
            register_inputs: self.register_inputs,
            register_outputs: self.register_outputs,
            reset: self.reset.unwrap_or_default(),
            named: Named {
                target: has_target,
                pipeline: has_pipeline,
                reset: self.reset.is_some(),
            },
            ..RtlOptions::default()
        }
    }
}

impl RtlArgs {
    /// Whether the user gave any RTL option.
    pub fn is_given(&self) -> bool {
        *self != Self::default()
    }

    pub fn design<'a>(&self, code: &'a Code) -> Design<'a> {
        Design {
            name: self.single.name.clone(),
            rtl: self
                .single
                .options(self.target.is_some(), self.pipeline.is_some()),
            planner: |codec| parallel::map(&Side::BOTH, |&side| codec.plan(side)),
            ..Design::new(code)
        }
        .target(self.target.unwrap_or_default())
        .pipeline(self.pipeline.unwrap_or(0))
    }
}

/// For the help of a memory: hides the RTL options that it refuses, and rewords the others.
pub(super) fn in_a_memory(pipeline_help: &'static str) -> impl Fn(clap::Arg) -> clap::Arg {
    move |option| match option.get_id().as_str() {
        "pipeline" => option.help(pipeline_help),
        "reset" => option.help("The kind of reset [default: sync-high]"),
        "fast_flags" | "fast_data" | "detect_only" | "lang" | "split_check" | "register_inputs"
        | "register_outputs" | "clock_enable" => option.hide(true),
        _ => option,
    }
}

pub(super) fn parse_pipeline(text: &str) -> Result<usize, String> {
    let stages = text
        .trim()
        .parse()
        .ok()
        .filter(|&stages| stages <= MAX_PIPELINE);
    stages.ok_or_else(|| format!("choose 0 to {MAX_PIPELINE} stages"))
}
