//! Writing an image of any format, from blocks in address order.

use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use askama::Template;
use tempfile::SpooledTempFile;

use super::{Block, ByteOrder, Format, bytes_per_word};
use crate::error::{Error, Result};

/// A few bytes of input can ask for any number of words, in a gap or a range.
const MAX_FILL_MIB: u64 = 64;
const BUFFER_BYTES: usize = 1 << 16;
const MAX_MIF_BYTES_IN_MEMORY: usize = 4 << 20;

/// An image to write.
pub(crate) struct Target<'a> {
    /// Its name, for messages.
    pub path: &'a Path,
    pub output: &'a mut dyn Write,
    pub format: Format,
    pub byte_order: ByteOrder,
}

/// What the words of an image are.
pub(super) struct Contents {
    pub title: String,
    pub width: usize,
    /// The word for the addresses that the input leaves out.
    pub blank: Vec<u8>,
    /// The number of words, if the input declares it.
    pub depth: Option<u64>,
}

#[derive(Template)]
#[template(path = "image/head.txt")]
struct Head<'a> {
    contents: &'a Contents,
    /// Only a `.mif` has one.
    depth: Option<u64>,
}

pub(super) struct Writer<'a> {
    path: PathBuf,
    output: BufWriter<&'a mut dyn Write>,
    format: Format,
    byte_order: ByteOrder,
    contents: Contents,
    /// The entries of a `.mif` wait here until the depth in its header is known.
    entries: BufWriter<SpooledTempFile>,
    next_address: u64,
    filled_bytes: u64,
    buffer: Vec<u8>,
}

impl<'a> Writer<'a> {
    pub fn new(target: Target<'a>, contents: Contents) -> Result<Self> {
        let mut writer = Self {
            path: target.path.to_owned(),
            output: BufWriter::with_capacity(BUFFER_BYTES, target.output),
            format: target.format,
            byte_order: target.byte_order,
            contents,
            entries: BufWriter::new(tempfile::spooled_tempfile(MAX_MIF_BYTES_IN_MEMORY)),
            next_address: 0,
            filled_bytes: 0,
            buffer: Vec::new(),
        };
        if writer.is_readmem() {
            writer.head(None).map_err(|cause| writer.failed(&cause))?;
        }
        Ok(writer)
    }

    pub fn write(&mut self, block: &Block) -> Result<()> {
        // $readmem text can leave a gap as it was. But the gaps of a .mif are zeros.
        if self.is_readmem() && self.contents.depth.is_none() && block.address > self.next_address {
            self.next_address = block.address;
            writeln!(self.output, "@{:X}", block.address).map_err(|cause| self.failed(&cause))?;
        }
        self.fill_to(block.address)?;
        self.put(block)
    }

    pub fn finish(mut self) -> Result<()> {
        self.fill_to(self.contents.depth.unwrap_or(0))?;
        self.flush().map_err(|cause| self.failed(&cause))
    }

    fn is_readmem(&self) -> bool {
        matches!(self.format, Format::Readmemh | Format::Readmemb)
    }

    fn head(&mut self, depth: Option<u64>) -> io::Result<()> {
        let contents = &self.contents;
        writeln!(self.output, "{}", Head { contents, depth })
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.format == Format::Mif {
            self.head(Some(self.next_address))?;
            self.entries.rewind()?;
            io::copy(self.entries.get_mut(), &mut self.output)?;
            writeln!(self.output, "END;")?;
        }
        self.output.flush()
    }

    fn fill_to(&mut self, address: u64) -> Result<()> {
        if address <= self.next_address {
            return Ok(());
        }
        self.put(&Block {
            address: self.next_address,
            bytes: self.contents.blank.clone(),
            copies: address - self.next_address,
        })
    }

    fn put(&mut self, block: &Block) -> Result<()> {
        self.next_address = block.address + block.words(self.contents.width);
        self.format_words(block);
        let written = if self.format == Format::Mif {
            self.entries.write_all(&self.buffer)
        } else {
            self.count_fill(block)?;
            (0..block.copies).try_for_each(|_| self.output.write_all(&self.buffer))
        };
        written.map_err(|cause| self.failed(&cause))
    }

    /// Leaves the bytes of one copy of `block` in the buffer; for a `.mif`, of all its copies.
    fn format_words(&mut self, block: &Block) {
        let (width, buffer) = (self.contents.width, &mut self.buffer);
        let size = bytes_per_word(width);
        buffer.clear();
        if self.format == Format::Raw {
            buffer.extend(&block.bytes);
            if self.byte_order == ByteOrder::Big {
                buffer.chunks_exact_mut(size).for_each(<[u8]>::reverse);
            }
            return;
        }
        let digit_bits = if self.format == Format::Readmemb {
            1
        } else {
            4
        };
        for (address, word) in (block.address..).zip(block.bytes.chunks_exact(size)) {
            if self.format == Format::Mif {
                buffer.extend(mif_addresses(address, block.copies).bytes());
            }
            buffer.extend(digits(word, width, digit_bits));
            buffer.extend(
                if self.format == Format::Mif {
                    ";\n"
                } else {
                    "\n"
                }
                .bytes(),
            );
        }
    }

    fn count_fill(&mut self, block: &Block) -> Result<()> {
        let bytes = (block.copies - 1).saturating_mul(self.buffer.len() as u64);
        self.filled_bytes = self.filled_bytes.saturating_add(bytes);
        if self.filled_bytes <= MAX_FILL_MIB << 20 {
            return Ok(());
        }
        let problem = format!(
            "filling the gaps and ranges up to address {:#X} would pass the limit of \
             {MAX_FILL_MIB} MiB",
            self.next_address - 1
        );
        let cure = "check the input's addresses and depth, or write a .mif, which keeps ranges";
        Err(Error::new(problem, cure).at(self.path.display()))
    }

    fn failed(&self, cause: &io::Error) -> Error {
        Error::io("write", &self.path, cause)
    }
}

fn mif_addresses(first: u64, count: u64) -> String {
    match count {
        1 => format!("  {first:X} : "),
        _ => format!("  [{first:X}..{:X}] : ", first + count - 1),
    }
}

fn digits(word: &[u8], width: usize, digit_bits: usize) -> impl Iterator<Item = u8> {
    let lowest_bits = (0..width).step_by(digit_bits).rev();
    let values = lowest_bits.map(move |bit| word[bit / 8] >> (bit % 8) & ((1 << digit_bits) - 1));
    values.map(|value| b"0123456789ABCDEF"[usize::from(value)])
}
