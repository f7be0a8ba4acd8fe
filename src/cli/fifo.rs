//! `eccgen fifo`.

use super::Outcome;
use super::design::DesignArgs;
use super::images::quantity;
use super::rtl::in_a_memory;
use crate::bits::error::Result;
use crate::parts::fifo::interface::Fifo;
use crate::parts::fifo::options::FifoOptions;

const EXAMPLES: &str = "\
Examples:
  eccgen fifo --code hsiao --width 32 --depth 1024 --pipeline 1 -o fifo
  eccgen fifo --width 8 --depth 100 --almost-full 90 --reset async-low";

const PIPELINE_HELP: &str =
    "Register stages in the encoder and the decoder, 0 to 8; a word takes 2N+3 cycles [default: 0]";

/// Write a FIFO that corrects its errors, and a testbench for it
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
    /// Words, 1 to 16777216, written like 1024, 0x400 or 1K; it holds at least 2 x pipeline + 4
    #[arg(long, value_name = "N", value_parser = quantity::parse_usize, allow_negative_numbers = true)]
    depth: usize,
    /// Raise almost_full_o at this many words or more [default: one short of full]
    #[arg(long, value_name = "N", value_parser = quantity::parse_usize, allow_negative_numbers = true)]
    almost_full: Option<usize>,
}

pub(super) fn run(args: Args) -> Result<Outcome> {
    let code = args.design.code.build()?;
    let options = FifoOptions {
        depth: args.memory.depth,
        almost_full: args.memory.almost_full,
    };
    let fifo = Fifo::new(args.design.codec(&code), &options)?;
    let files = fifo.render()?;
    for warning in fifo.warnings() {
        note!("warning: {warning}");
    }
    args.design.folder.write(&files)?;
    Ok(Outcome::Success)
}
