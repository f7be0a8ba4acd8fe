//! `eccgen decode`.

use super::Outcome;
use super::images::{self, ImageArgs};
use super::options::CodeArgs;
use super::words::{self, WordArgs, Words};
use crate::code::Code;
use crate::error::Result;
use crate::explain;
use crate::model::{Decoded, Status};
use crate::word::literal::Radix;

const EXAMPLES: &str = "\
With --code and without --width, the length of a binary or sized word sets the width.
The exit status is 1 if any word is uncorrectable.

Examples:
  eccgen decode 0011000101001
  eccgen decode --code hamming --explain 001100010100
  eccgen decode --code secded --width 16 --json 0x3FFFFF";

/// Check and correct codewords, or a memory image, with the reference model
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    words: WordArgs,
    #[command(flatten)]
    code: CodeArgs,
    #[command(flatten)]
    image: ImageArgs,
}

pub(super) fn run(args: Args) -> Result<Outcome> {
    if args.image.input.is_some() {
        return images::decode(&args.code.build()?, &args.image, args.words.json);
    }
    let Words { code, words } = args.words.codewords(&args.code)?;
    let mut all_is_well = true;
    for (index, (received, radix)) in words.iter().enumerate() {
        let decoded = code.decoded(received);
        all_is_well &= decoded.status != Status::Uncorrectable;
        if args.words.explain {
            words::print_working(index, &explain::decoding(&code, received, *radix));
        } else if args.words.json {
            words::print_json(received, &decoded);
        } else {
            say!("{}", result_line(&code, &decoded, *radix));
        }
    }
    Ok(Outcome::success_if(all_is_well))
}

/// The data and the status come first, for `cut` and `awk`.
fn result_line(code: &Code, decoded: &Decoded, radix: Radix) -> String {
    let mut fields = vec![radix.format(&decoded.data), decoded.status.to_string()];
    if decoded.status != Status::Ok {
        fields.push(format!("syndrome {}", decoded.syndrome));
    }
    fields.extend(decoded.flipped.iter().map(|&bit| code.describe_bit(bit)));
    fields.join("  ")
}
