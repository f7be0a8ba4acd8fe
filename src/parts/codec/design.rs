//! A code with its RTL options, and the files that make it hardware.

use super::hardware::Plan;
use super::helpers::Helper;
use super::interface::{Codec, Side};
use super::options::RtlOptions;
use super::{bench, hardware, vhdl};
use crate::bits::error::{Error, Result};
use crate::bits::option::{FAST_DATA, FAST_FLAGS, INVERT};
use crate::codes::file::write as code_file;
use crate::codes::options::Parity;
use crate::codes::{Code, Origin};
use crate::logic::target::Target;
use crate::logic::{decoder, encoder};
use crate::modules::language::Language;
use crate::modules::module::Reset;
use crate::modules::{verilog, vhdl::Source as VhdlSource};
use crate::parts::files::{File, Files};
use crate::parts::header::Invocation;
use crate::parts::manifest::{Bench, FileRole, Kind, Manifest};
use crate::parts::packaging::Packaging;
use crate::parts::{c, names};

pub(crate) const DEFAULT_SEED: u64 = 1;

/// Plans both sides. That is the slow step, so a caller that has threads may bring its own.
type Planner = fn(&Codec) -> Vec<Plan>;

/// An encoder and a decoder for a [`Code`], as `eccgen generate` writes them.
///
/// ```
/// use eccgen::{Code, Design};
///
/// let code = Code::new("hsiao", 16)?;
/// let files = Design::new(&code).pipeline(1).render()?;
/// assert!(files.iter().any(|(name, _)| name == "hsiao_22_16_enc.v"));
/// # Ok::<(), eccgen::Error>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct Design<'a> {
    pub(crate) code: &'a Code,
    pub(crate) name: Option<String>,
    pub(crate) rtl: RtlOptions,
    pub(crate) packaging: Packaging,
    pub(crate) planner: Planner,
    /// Of the bench's random words.
    pub(crate) seed: u64,
}

impl<'a> Design<'a> {
    /// Combinational logic for 4-input LUTs, with exact flags.
    pub fn new(code: &'a Code) -> Self {
        Self {
            code,
            name: None,
            rtl: RtlOptions::default(),
            packaging: Packaging::default(),
            planner: |codec| Side::BOTH.map(|side| codec.plan(side)).into(),
            seed: DEFAULT_SEED,
        }
    }

    /// The prefix of modules and files; by default like `hsiao_72_64`.
    pub fn name(mut self, name: &str) -> Self {
        self.name = Some(name.to_owned());
        self
    }

    /// The language to write; Verilog by default.
    ///
    /// ```
    /// use eccgen::{Code, Design, Language};
    ///
    /// let code = Code::new("hsiao", 64)?;
    /// let files = Design::new(&code).name("flash").language(Language::C).render()?;
    /// assert!(files.iter().any(|(name, _)| name == "flash.h"));
    /// # Ok::<(), eccgen::Error>(())
    /// ```
    pub fn language(mut self, language: Language) -> Self {
        self.rtl.lang = language;
        self
    }

    /// What the logic is shaped for.
    pub fn target(mut self, target: Target) -> Self {
        self.rtl.target = target;
        self
    }

    /// Allows cheaper flags, which are exact for up to two flipped bits. A word of all 0 or all 1
    /// may then pass as corrected, even if the code was inverted to rule that out.
    pub fn fast_flags(mut self, fast_flags: bool) -> Self {
        self.rtl.fast_flags = fast_flags;
        self
    }

    /// Allows cheaper correction. The data may then be anything while `uncorrectable_o` is high,
    /// or after more errors than the code promises to handle.
    pub fn fast_data(mut self, fast_data: bool) -> Self {
        self.rtl.fast_data = fast_data;
        self
    }

    /// Makes a decoder that corrects nothing, and flags every word that is not a codeword.
    pub fn detect_only(mut self, detect_only: bool) -> Self {
        self.rtl.detect_only = detect_only;
        self
    }

    /// Register stages in the encoder and in the decoder, 0 to 8.
    pub fn pipeline(mut self, stages: usize) -> Self {
        self.rtl.pipeline = stages;
        self
    }

    /// Adds `en_i`, which stalls a pipeline while low.
    pub fn clock_enable(mut self, clock_enable: bool) -> Self {
        self.rtl.clock_enable = clock_enable;
        self
    }

    /// Gives the check bits ports of their own, in place of the codeword's.
    pub fn split_check(mut self, split_check: bool) -> Self {
        self.rtl.split_check = split_check;
        self
    }

    /// Adds a register stage before any logic.
    pub fn register_inputs(mut self, register_inputs: bool) -> Self {
        self.rtl.register_inputs = register_inputs;
        self
    }

    /// Adds a register stage after all logic.
    pub fn register_outputs(mut self, register_outputs: bool) -> Self {
        self.rtl.register_outputs = register_outputs;
        self
    }

    /// How registers are cleared; synchronous and active high by default.
    ///
    /// ```
    /// use eccgen::{Code, Design, Reset};
    ///
    /// let code = Code::new("hsiao", 8)?;
    /// let design = Design::new(&code).split_check(true).register_outputs(true);
    /// let files = design.reset(Reset::AsyncLow).render()?;
    /// let (_, decoder) = files.iter().find(|(name, _)| name.ends_with("_dec.v")).unwrap();
    /// assert!(decoder.contains("rst_ni") && decoder.contains("check_i"));
    /// # Ok::<(), eccgen::Error>(())
    /// ```
    pub fn reset(mut self, reset: Reset) -> Self {
        self.rtl.reset = reset;
        self
    }

    /// Adds `NAME_pkg.sv` or `NAME_pkg.vhd`, with the widths and the codeword of zero.
    pub fn package(mut self, package: bool) -> Self {
        self.packaging.package = package;
        self
    }

    /// Adds `NAME.core`, for FuseSoC.
    pub fn fusesoc(mut self, fusesoc: bool) -> Self {
        self.packaging.fusesoc = fusesoc;
        self
    }

    /// The encoder, the decoder, their testbench with its vectors, the code file, the list of
    /// sources and the manifest.
    pub fn render(&self) -> Result<Files, Error> {
        let codec = self.codec()?;
        let invocation = self.invocation(&codec);
        let (manifest, files) = self.unpackaged(&codec, &invocation);
        Ok(self.packaged(manifest, files, &invocation))
    }

    /// The `generate` command that writes this design.
    pub(crate) fn invocation(&self, codec: &Codec) -> Invocation {
        let mut invocation = codec.invocation("generate");
        if self.seed != DEFAULT_SEED {
            invocation.set("seed", self.seed);
        }
        invocation.add(&self.packaging);
        invocation
    }

    /// The codec and its bench.
    pub(crate) fn unpackaged(
        &self,
        codec: &Codec,
        invocation: &Invocation,
    ) -> (Manifest, Vec<File>) {
        let mut files = self.codec_files(codec, invocation);
        let with_files = |(bench, files): (Bench, [File; 2])| (bench, Vec::from(files));
        let (bench, bench_files) = match codec.rtl.lang {
            Language::Verilog => with_files(bench::render(codec, self.seed, invocation)),
            Language::Vhdl => with_files(vhdl::bench(codec, self.seed, invocation)),
            Language::C => c::self_test::render(codec.code, &codec.name, self.seed, invocation),
        };
        files.extend(bench_files);
        let options = invocation.options();
        let manifest = Manifest::new(Kind::Codec, &codec.name, self.code, options, bench);
        (manifest, files)
    }

    /// `files` with the package and the FuseSoC core, if those were asked for.
    pub(crate) fn packaged(
        &self,
        manifest: Manifest,
        mut files: Vec<File>,
        invocation: &Invocation,
    ) -> Files {
        (self.packaging).add_to(&mut files, &manifest, self.code, self.rtl.lang, invocation);
        Files::new(manifest, files)
    }

    /// Checks that the options go together.
    pub(crate) fn codec(&self) -> Result<Codec<'a>> {
        let Self { code, rtl, .. } = *self;
        rtl.check()?;
        self.packaging.check(rtl.lang)?;
        if rtl.fast_data && !code.corrects() {
            let title = code.title();
            return Err(Error::inapplicable(
                format!("{FAST_DATA} does not apply to {title}, which corrects nothing"),
                "leave it out",
            ));
        }
        if rtl.lang != Language::C && !rtl.detect_only {
            decoder::check_size(code.lane())?;
        }
        let is_auto_inverted = matches!(code.origin(), Origin::Named(options) if options.parity == Some(Parity::InvertAuto));
        if rtl.fast_flags && is_auto_inverted {
            return Err(Error::inapplicable(
                format!(
                    "with {FAST_FLAGS}, the all-0 and all-1 words could pass as corrected, which {INVERT} auto rules out"
                ),
                "leave out one of the two",
            ));
        }
        let name = (self.name.clone()).unwrap_or_else(|| names::default_name_in(code, rtl.lang));
        names::check_name(&name, rtl.lang)?;
        Ok(Codec::new(code, name, rtl))
    }

    /// The sources of the encoder and the decoder, in an order that compiles, and `NAME.code`.
    pub(crate) fn codec_files(&self, codec: &Codec, invocation: &Invocation) -> Vec<File> {
        let Codec { code, name, rtl } = codec;
        let mut files = match rtl.lang {
            Language::Verilog | Language::Vhdl => self.hardware_files(codec, invocation),
            Language::C => c::source::files(code, name, invocation).into(),
        };
        let header = invocation.header("#", &format!("The code of {name}: {}.", code.title()));
        let text = code_file::render(self.code, &header);
        files.push(File::new(format!("{name}.code"), FileRole::Code, text));
        files
    }

    /// `NAME_enc`, `NAME_dec`, and the modules that they need.
    fn hardware_files(&self, codec: &Codec, invocation: &Invocation) -> Vec<File> {
        let (language, mut files) = (codec.rtl.lang, Vec::new());
        for (side, plan) in Side::BOTH.into_iter().zip((self.planner)(codec)) {
            let mut modules = hardware::modules(codec, side, &plan, invocation);
            if language == Language::Vhdl {
                // An entity must be compiled after those inside it.
                let parents = 1 + usize::from(codec.code.lanes().is_some());
                modules[..parents].reverse();
                modules.rotate_left(parents);
            }
            for module in modules {
                let name = format!("{}.{}", module.name, language.extension());
                let text = match language {
                    Language::Vhdl => VhdlSource::new(module).to_string(),
                    _ => verilog::Source { module: &module }.to_string(),
                };
                files.push(File::new(name, FileRole::Rtl, text));
            }
        }
        files
    }
}

impl Codec<'_> {
    /// The logic of `side`; with lanes, that of one lane.
    pub fn plan(&self, side: Side) -> Plan {
        if let Some(lane) = self.lane() {
            return lane.plan(side);
        }
        let mut netlist = match side {
            Side::Encoder => encoder::plan(self.code, self.rtl.target),
            Side::Decoder => decoder::plan(self.code, self.rtl.target, self.rtl.contract()),
        };
        let helpers = Helper::all_of(self, &netlist);
        if side == Side::Decoder && !helpers.is_empty() {
            decoder::refine(
                &mut netlist,
                self.code,
                self.rtl.target,
                self.rtl.fast_flags,
            );
        }
        Plan { netlist, helpers }
    }

    /// The command with the CODE and RTL options.
    pub fn invocation(&self, subcommand: &'static str) -> Invocation {
        let mut invocation = Invocation::new(subcommand, self.code, &self.name);
        // A code file is read back as NAME.code, so its own stem is lost.
        if matches!(self.code.origin(), Origin::Custom(_))
            || self.name != names::default_name_in(self.code, self.rtl.lang)
        {
            invocation.set("name", &self.name);
        }
        invocation.add(&self.rtl);
        invocation
    }
}
