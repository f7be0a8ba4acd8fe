//! Memory images: `$readmemh` and `$readmemb` text, Quartus `.mif`, and raw binary.
//!
//! Images stream, so their size is not limited. Inside this module a word is its bytes, least
//! significant first.

mod codec;
mod convert;
mod format;
mod mif;
mod number;
mod order;
mod raw;
mod reader;
mod readmem;
mod tokens;
mod writer;

pub(crate) use convert::{Damage, decode, encode};
pub(crate) use format::{ByteOrder, Format};
pub(crate) use reader::{Reader, Source};
pub(crate) use writer::Target;

use crate::word::Word;

/// Addresses count words, and stay below this.
const ADDRESS_LIMIT: u64 = 1 << 48;

/// Words at consecutive addresses.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Block {
    pub address: u64,
    pub bytes: Vec<u8>,
    /// Above 1 only for a `.mif` range, and then `bytes` is a single word.
    pub copies: u64,
}

impl Block {
    fn words(&self, width: usize) -> u64 {
        (self.bytes.len() / bytes_per_word(width)) as u64 * self.copies
    }
}

fn bytes_per_word(width: usize) -> usize {
    width.div_ceil(8)
}

fn word_of(bytes: &[u8], width: usize) -> Word {
    let limb = |chunk: &[u8]| {
        let bytes = chunk.iter().rev();
        bytes.fold(0, |limb, &byte| limb << 8 | u64::from(byte))
    };
    Word::from_limbs(width, bytes.chunks(8).map(limb).collect())
}

/// The bits of a word's top byte that are above `width`.
fn padding_mask(width: usize) -> u8 {
    !(u8::MAX >> (width.next_multiple_of(8) - width))
}
