//! `eccgen decode`.

use std::path::PathBuf;

use super::words::{ModelArgs, print_working};
use super::{Outcome, images, print};
use crate::bits::error::Result;
use crate::codes::error_model::Status;
use crate::codes::words::{WordKind, address_for, places_to_flip};
use crate::parts::explain::damage::Damage;
use crate::parts::explain::working::{self, Decoding};

const EXAMPLES: &str = "\
With --code and without --width, the length of a binary or sized word sets the width.
The exit status is 1 if any word is uncorrectable.

Examples:
  eccgen decode 0011000101001
  eccgen decode --code hamming --explain 001100010100
  eccgen decode --flip 3,5 --explain 0011100101001
  eccgen decode --code secded --width 16 --json 0x3FFFFF
  eccgen decode --code hercules-addr-72-64 --input flash.bin --check-input ecc.bin";

/// Check and correct codewords, or a memory image, with the reference model
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("depth", |refused| refused.hide(true)))]
pub(super) struct Args {
    /// First flip these bits: positions like 3,5, labels like d0, or indices like code[8]
    #[arg(
        long,
        value_name = "LIST",
        value_delimiter = ',',
        conflicts_with = "input"
    )]
    flip: Vec<String>,
    #[command(flatten)]
    model: ModelArgs,
    /// Read the check bits from this image of their own; --input then holds plain data
    #[arg(long, value_name = "FILE", conflicts_with_all = ["words", "word_bytes"])]
    check_input: Option<PathBuf>,
}

pub(super) fn run(
    Args {
        flip,
        model: args,
        check_input,
    }: Args,
) -> Result<Outcome> {
    if args.image.input.is_some() {
        return images::decode(
            &args.code.build()?,
            &args.image,
            check_input.as_deref(),
            args.json,
        );
    }
    let (code, words) = &args.read_words(WordKind::Codeword)?;
    let address = address_for(code, args.address)?;
    let places = &places_to_flip(code, &flip)?;
    let mut all_is_well = true;
    for (index, &(ref given, radix)) in words.iter().enumerate() {
        let received = &given.flipped(places.iter().copied());
        let decoded = &code.decoded_at(received, address);
        all_is_well &= decoded.status != Status::Uncorrectable;
        let decoding = &Decoding {
            code,
            received,
            address,
            decoded,
            radix,
        };
        let damage = (!places.is_empty()).then_some(Damage {
            given,
            places,
            decoding,
        });
        match damage {
            Some(damage) if args.explain => print_working(index, damage),
            Some(damage) if args.json => print::json(&damage.json()),
            None if args.explain => print_working(index, decoding),
            None if args.json => print::json(&decoding.json()),
            _ => print_line(decoding, damage),
        }
    }
    Ok(Outcome::success_if(all_is_well))
}

fn print_line(decoding: &Decoding, damage: Option<Damage>) {
    let Decoding { code, decoded, .. } = decoding;
    if let Some(damage) = &damage {
        let received = decoding.radix.format(decoding.received);
        note!("flipping {} gives {received}", damage.bits());
    }
    // The data and the status come first, for `cut` and `awk`.
    let data = decoding.radix.format(&decoded.data);
    say!("{data}  {}", working::diagnosis(code, decoded));
    if let Some(data) = damage.and_then(|damage| damage.lost_data()) {
        note!("warning: the decoder is fooled: the data was {data}");
    }
}
