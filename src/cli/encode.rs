//! `eccgen encode`.

use std::path::PathBuf;

use super::words::{ModelArgs, print_working};
use super::{Outcome, images, print};
use crate::bits::error::Result;
use crate::codes::words::{WordKind, address_for};
use crate::parts::explain::working::{self, Encoding};

const EXAMPLES: &str = "\
Without --width, a binary or sized word sets the width.

Examples:
  eccgen encode 11000100
  eccgen encode --code hamming --explain 0101
  eccgen encode --code hsiao --width 32 0xDEADBEEF 0x0
  eccgen encode --code dected --width 32 --address-bits 10 --address 0x3F 0xDEADBEEF
  eccgen encode --code hercules-addr-72-64 --input flash.bin --check-output ecc.bin
  eccgen encode --width 32 --input firmware.elf --base-address 0x80000000 --pad -o rom.coe";

/// Encode data words, or a memory image, with the reference model
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    model: ModelArgs,
    /// Write the check bits to this image of their own; --output then gets plain data
    #[arg(long, value_name = "FILE", group = "outputs", conflicts_with_all = ["words", "word_bytes"])]
    check_output: Option<PathBuf>,
}

pub(super) fn run(
    Args {
        model: args,
        check_output,
    }: Args,
) -> Result<Outcome> {
    if args.image.input.is_some() {
        return images::encode(
            &args.code.build()?,
            &args.image,
            check_output.as_deref(),
            args.json,
        );
    }
    let (code, words) = &args.read_words(WordKind::Data)?;
    let address = address_for(code, args.address)?;
    for (index, &(ref data, radix)) in words.iter().enumerate() {
        let codeword = &code.codeword_at(data, address);
        if args.explain {
            let working = Encoding {
                code,
                data,
                codeword,
                address,
                radix,
            };
            print_working(index, working);
        } else if args.json {
            let decoded = &code.decoded_at(codeword, address);
            print::json(&working::to_json(code, codeword, address, decoded));
        } else {
            say!("{}", radix.format(codeword));
        }
    }
    Ok(Outcome::Success)
}
