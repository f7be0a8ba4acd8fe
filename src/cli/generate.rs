//! `eccgen generate`.

use super::Outcome;
use super::design::DesignArgs;
use crate::bits::error::Result;
use crate::codes::analysis::needs_exact_flags_for_a_stuck_bus;
use crate::parts::codec::design::{DEFAULT_SEED, Design};
use crate::parts::edac::interface::Edac;

const EXAMPLES: &str = "\
Examples:
  eccgen generate --code hsiao --width 64
  eccgen generate --code hamming --width 8 --target plain -o homework
  eccgen generate --code panchenko --width 32 --target lut6 --pipeline 2 --name cache_ecc
  eccgen generate --code hsiao --width 32 --lang c --name flash_ecc
  eccgen generate --code 74630 --edac";

/// Write an encoder, a decoder and their self-checking testbench
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// Seed of the testbench's random words
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEED)]
    seed: u64,
    /// Also write NAME_edac, a chip like the 74LS630 with two-way buses; for SEC-DED codes
    #[arg(long)]
    edac: bool,
    #[command(flatten)]
    design: DesignArgs,
}

pub(super) fn run(args: Args) -> Result<Outcome> {
    let code = args.design.code.build()?;
    let design = Design {
        seed: args.seed,
        ..args.design.codec(&code)
    };
    let files = match args.edac {
        true => Edac::new(design)?.render()?,
        false => design.render()?,
    };
    if args.design.rtl.single.fast_flags && needs_exact_flags_for_a_stuck_bus(&code) {
        note!(
            "warning: this code flags a bus stuck at all 0 or all 1, but with --fast-flags such a word may pass as corrected; leave out --fast-flags to keep that guarantee"
        );
    }
    args.design.folder.write(&files)?;
    Ok(Outcome::Success)
}
