//! `eccgen ram`.

use std::path::PathBuf;

use super::Outcome;
use super::design::DesignArgs;
use super::images::{FormatArgs, quantity};
use super::rtl::in_a_memory;
use crate::bits::error::Result;
use crate::parts::ram::interface::Ram;
use crate::parts::ram::options::{Bus, RamOptions};
use crate::parts::ram::preload::Preload;

const EXAMPLES: &str = "\
Examples:
  eccgen ram --code hsiao --width 32 --depth 1024 --byte-enables -o ram
  eccgen ram --width 16 --depth 256 --init program.hex --pipeline 1
  eccgen ram --width 32 --depth 4K --init firmware.elf --base-address 0x80000000 --pad";

const PIPELINE_HELP: &str =
    "Register stages in the encoder and the decoder, 0 to 8; a read takes 2N+2 cycles [default: 0]";

/// Write a RAM that corrects, scrubs and counts its errors, and a testbench for it
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES, mut_args(in_a_memory(PIPELINE_HELP)))]
pub(super) struct Args {
    #[command(flatten)]
    memory: MemoryArgs,
    #[command(flatten)]
    design: DesignArgs,
}

#[derive(Debug, clap::Args)]
struct MemoryArgs {
    /// Words, 1 to 16777216, written like 1024, 0x400 or 1K
    #[arg(long, value_name = "N", value_parser = quantity::parse_usize, allow_negative_numbers = true)]
    depth: usize,
    /// Add be_i, to write single bytes of a word
    #[arg(long)]
    byte_enables: bool,
    /// Give the RAM a write port and a read port, on one clock
    #[arg(long)]
    dual_port: bool,
    /// Put the RAM and its registers behind a bus, in NAME_bus, with a C header
    #[arg(long, ignore_case = true)]
    bus: Option<Bus>,
    /// Add error_syndrome_o, write_failed_o, scrub_interval_i, scrub_done_o and irq_o
    #[arg(long)]
    diagnostics: bool,
    /// Keep the contents and the log through a reset; add fill_i, which empties both
    #[arg(long)]
    keep_on_reset: bool,
    /// Make the controller's own registers safe from a single upset
    #[arg(long)]
    harden: bool,
    /// Preload the RAM from this image of its data, and keep its contents through a reset
    #[arg(long, value_name = "FILE", group = "image")]
    init: Option<PathBuf>,
    #[command(flatten)]
    format: FormatArgs,
}

pub(super) fn run(args: Args) -> Result<Outcome> {
    let code = args.design.code.build()?;
    let options = RamOptions {
        depth: args.memory.depth,
        byte_enables: args.memory.byte_enables,
        init: None,
        dual_port: args.memory.dual_port,
        diagnostics: args.memory.diagnostics,
        keep_on_reset: args.memory.keep_on_reset,
        harden: args.memory.harden,
        bus: args.memory.bus,
    };
    let mut ram = Ram::new(args.design.codec(&code), &options)?;
    if let Some(path) = &args.memory.init {
        let mut preload = Preload::new(&code, options.depth)?;
        args.memory.format.read(path, code.data_bits(), |image| {
            let depth = options.depth as u64;
            image.for_each_word(depth, |address, word| preload.push(address as usize, word))
        })?;
        ram.preload = Some(preload);
    }
    let files = ram.render()?;
    if let Some(warning) = ram.warning() {
        note!("warning: {warning}");
    }
    args.design.folder.write(&files)?;
    Ok(Outcome::Success)
}
