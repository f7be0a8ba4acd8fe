//! What the user says about an image to read, and which of it applies to each format.

use std::path::{Path, PathBuf};

use super::block::bytes_per_word;
use super::format::{Addressing, ByteOrder, Format};
use crate::bits::error::{Error, Result};

/// An image to read. An option is `None` unless the user gave it.
#[derive(Debug, Clone, Default)]
pub(crate) struct Source {
    pub path: PathBuf,
    pub format: Option<Format>,
    pub byte_order: Option<ByteOrder>,
    pub addressing: Option<Addressing>,
    /// Whether an Intel HEX file is written too. `addressing` is then meant for that one, and
    /// counts for this one only if its records leave the matter open.
    pub shares_addressing: bool,
    pub base_address: Option<u64>,
    pub base: Base,
    /// The bits in each of the file's own words, if several make one word.
    pub piece_width: Option<usize>,
    pub pad: bool,
    /// The bytes that each word takes, with its padding.
    pub word_bytes: Option<usize>,
}

/// What `--base-address` means for an image.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Base {
    /// Where word 0 stands among the file's own addresses.
    #[default]
    InTheFile,
    /// That too, but it also goes into the check bits. So it suits a file without addresses, and
    /// one that counts them from 0, as eccgen's own do. Data at address 0 is the sign of that.
    InTheCheckBits,
    /// It belongs to the data, and this is an image of check bits or codewords that starts at 0.
    Elsewhere,
}

impl Source {
    /// The image at `path` that has the check bits of this one's data, whose `byte_order` it shares.
    pub fn for_check_bits(&self, path: &Path, byte_order: Option<ByteOrder>) -> Self {
        Self {
            path: path.to_owned(),
            format: self.format,
            byte_order: self.byte_order.or(byte_order),
            addressing: self.addressing,
            shares_addressing: self.shares_addressing,
            base: Base::Elsewhere,
            ..Self::default()
        }
    }

    /// The bytes that a word of `width` bits takes in a file of bytes.
    pub(super) fn stored_bytes(&self, width: usize) -> usize {
        self.word_bytes.unwrap_or(bytes_per_word(width))
    }

    /// The width of the file's own words, and the bytes that each takes.
    pub(super) fn unit(&self, width: usize) -> (usize, usize) {
        match self.piece_width {
            Some(piece) => (piece, bytes_per_word(piece)),
            None => (width, self.stored_bytes(width)),
        }
    }

    /// Refuses pieces that cannot make a word of `width` bits.
    pub(super) fn check_piece_width(&self, width: usize) -> Result<()> {
        let Some(piece) = self.piece_width else {
            return Ok(());
        };
        let problem = if !(1..=width).contains(&piece) {
            format!("--input-width {piece} is not from 1 to the {width} bits of a word")
        } else if self.word_bytes.is_some_and(|bytes| bytes * 8 % piece != 0) {
            format!("--word-bytes is not a whole number of {piece}-bit pieces")
        } else {
            return Ok(());
        };
        let cure = "check --input-width, and the code and its --width";
        Err(Error::input(problem, cure))
    }

    /// Refuses the options that mean nothing for a file in `format`. One that `holds_bytes` gives
    /// an address to each byte.
    pub(super) fn check_options(&self, format: Format, holds_bytes: bool) -> Result<()> {
        let has_pieces = holds_bytes || format == Format::Raw || self.piece_width.is_some();
        let has_base = holds_bytes || format.is_readmem();
        let problem = if self.pad && !has_pieces {
            "--pad does not apply, because this image holds whole words"
        } else if self.word_bytes.is_some() && !has_pieces && format != Format::Ihex {
            "--word-bytes does not apply, because this image holds codewords as numbers, not bytes"
        } else if holds_bytes && self.piece_width.is_some_and(|piece| piece != 8) {
            "--input-width does not apply, because this image holds bytes"
        } else if self.base_address.is_some() && !has_base && self.base == Base::InTheFile {
            match format {
                Format::Raw | Format::Coe => {
                    "--base-address does not apply, because this image has no addresses"
                }
                _ => "--base-address does not apply, because this image's addresses count words",
            }
        } else {
            return Ok(());
        };
        Err(Error::input(problem, "leave it out"))
    }
}
