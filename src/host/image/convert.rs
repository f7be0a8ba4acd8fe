//! Encoding and decoding a whole image.

use super::addresses::Addresses;
use super::block::{Block, bytes_per_word, word_of};
use super::codec::{Decoder, Encoder};
use super::reader::Reader;
use super::single_words::{Checks, SingleWords};
use super::writer::{Blank, Contents, Target, Writer};
use crate::bits::error::Result;
use crate::bits::word::Word;
use crate::codes::Code;
use crate::codes::error_model::Status;
use crate::codes::model::Decoded;

/// A stored word that is not a codeword.
pub(crate) struct Damage {
    /// In the image, and as the code's equations take it.
    pub address: u64,
    pub code_address: u64,
    /// Above 1 if the word fills a `.mif` range.
    pub words: u64,
    pub received: Word,
    pub decoded: Decoded,
}

#[derive(Debug, Default, serde::Serialize)]
pub(crate) struct Tally {
    pub words: u64,
    pub corrected: u64,
    pub uncorrectable: u64,
}

/// What [`encode`] has written.
pub(crate) struct Encoded {
    pub words: u64,
    /// Whether the input leaves out some word below its last, or below the depth.
    pub has_gaps: bool,
}

/// What an image that [`encode`] writes has of each codeword.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Part {
    Whole,
    Data,
    Checks,
}

impl Part {
    fn contents<'a>(
        self,
        addresses: Addresses<'a>,
        encoder: &'a Encoder,
        depth: Option<u64>,
        is_depth_stated: bool,
    ) -> Contents<'a> {
        let code = addresses.code;
        let (what, width) = match self {
            Self::Whole => ("codewords of", code.code_bits()),
            Self::Data => ("data for", code.data_bits()),
            Self::Checks => ("check bits of", code.check_bits()),
        };
        // All zeros is not a codeword of every code.
        let of_zeros = move |first: u64, count: usize| {
            self.words(encoder, &zero_data(code).repeat(count), addresses.of(first))
        };
        let blank = match self {
            Self::Whole | Self::Checks if addresses.matter() => {
                Blank::ByAddress(Box::new(of_zeros))
            }
            _ => Blank::Same(of_zeros(0, 1)),
        };
        let title = format!("{what} {}", code.title());
        Contents {
            title,
            width,
            blank,
            depth,
            is_depth_stated,
        }
    }

    fn words(self, encoder: &Encoder, data: &[u8], address: u64) -> Vec<u8> {
        match self {
            Self::Whole => encoder.encode(data, address),
            Self::Data => data.to_vec(),
            Self::Checks => encoder.check_words(data, address),
        }
    }
}

/// Encodes the data in `reader`, and writes a part of each word to each of `targets`. With a
/// `stated_depth`, it writes exactly that many words.
pub(crate) fn encode<'t>(
    addresses: Addresses,
    reader: &mut Reader,
    targets: impl IntoIterator<Item = (Part, Target<'t>)>,
    stated_depth: Option<u64>,
) -> Result<Encoded> {
    let (code, depth) = (addresses.code, stated_depth.or(reader.depth()));
    addresses.check_room(depth.unwrap_or(0))?;
    let encoder = Encoder::new(code);
    let mut writers = Vec::new();
    for (part, target) in targets {
        let contents = part.contents(addresses, &encoder, depth, stated_depth.is_some());
        writers.push((part, Writer::new(target, contents)?));
    }
    let (mut input, mut words, mut end) = (SingleWords::new(reader), 0, 0);
    let writes_data = writers.iter().any(|(part, _)| matches!(part, Part::Data));
    let mut write = |block: &Block| {
        writers.iter_mut().try_for_each(|(part, writer)| {
            let bytes = part.words(&encoder, &block.bytes, addresses.of(block.address));
            writer.write(&Block { bytes, ..*block })
        })
    };
    while let Some(block) = input.next_block(stated_depth, !addresses.matter())? {
        // Plain data is read as counting from 0 only if it has a word there; see `Base::InTheCheckBits`.
        if writes_data && addresses.of(0) > 0 && end == 0 && block.address > 0 {
            write(&Block {
                address: 0,
                copies: 1,
                bytes: zero_data(code),
            })?;
        }
        words += block.words(code.data_bits());
        end = block.address + block.words(code.data_bits());
        addresses.check_room(end)?;
        write(&block)?;
    }
    (writers.into_iter()).try_for_each(|(_, writer)| writer.finish())?;
    Ok(Encoded {
        words: stated_depth.unwrap_or(words),
        has_gaps: words < stated_depth.unwrap_or(end),
    })
}

/// Checks the words in `reader`, and writes their corrected data if there is a `target`. They are
/// codewords, or else data whose check bits are in `check_reader`.
pub(crate) fn decode(
    addresses: Addresses,
    reader: &mut Reader,
    check_reader: Option<&mut Reader>,
    target: Option<Target>,
    mut report: impl FnMut(&Damage),
) -> Result<Tally> {
    let (code, depth) = (addresses.code, reader.depth());
    let decoder = Decoder::new(code);
    let contents = Contents {
        title: format!("data decoded with {}", code.title()),
        width: code.data_bits(),
        blank: Blank::Same(zero_data(code)),
        depth,
        is_depth_stated: false,
    };
    let writer = target.map(|target| Writer::new(target, contents));
    let mut writer = writer.transpose()?;
    let mut apart = check_reader.map(|checks| {
        (
            Checks::new(checks, code.check_bits(), reader),
            Encoder::new(code),
        )
    });
    let keeps_ranges = apart.is_none() && !addresses.matter();
    let (mut input, mut tally, mut end) = (SingleWords::new(reader), Tally::default(), 0);
    while let Some(mut block) = input.next_block(None, keeps_ranges)? {
        if let Some((checks, encoder)) = &mut apart {
            let check_words = checks.take(block.address, block.words(code.data_bits()))?;
            block.bytes = encoder.join(&block.bytes, &check_words);
        }
        tally.words += block.words(code.code_bits());
        end = block.address + block.words(code.code_bits());
        addresses.check_room(end)?;
        let bytes = decoder.decode(&block.bytes, addresses.of(block.address), |index, bytes| {
            let address = block.address + index as u64;
            let code_address = if addresses.matter() {
                addresses.of(address)
            } else {
                0
            };
            let received = word_of(bytes, code.code_bits());
            let decoded = code.decoded_at(&received, code_address);
            match decoded.status {
                Status::Uncorrectable => tally.uncorrectable += block.copies,
                Status::Ok | Status::Corrected => tally.corrected += block.copies,
            }
            report(&Damage {
                address,
                code_address,
                words: block.copies,
                received,
                decoded,
            });
        });
        if let Some(writer) = &mut writer {
            writer.write(&Block { bytes, ..block })?;
        }
    }
    apart.map_or(Ok(()), |(checks, _)| checks.finish(depth.unwrap_or(end)))?;
    writer.map_or(Ok(()), Writer::finish).map(|()| tally)
}

fn zero_data(code: &Code) -> Vec<u8> {
    vec![0; bytes_per_word(code.data_bits())]
}
