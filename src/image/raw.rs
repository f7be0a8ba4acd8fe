//! Reading raw binary.

use std::io::Read;

use super::reader::unreadable;
use super::{Block, ByteOrder, bytes_per_word, padding_mask};
use crate::error::{Error, Result};

/// Small enough to stay in the cache, large enough that system calls do not count.
const BLOCK_BYTES: usize = 1 << 17;

pub(super) struct Parser {
    input: Box<dyn Read>,
    width: usize,
    byte_order: ByteOrder,
    address: u64,
}

impl Parser {
    pub fn new(input: Box<dyn Read>, width: usize, byte_order: ByteOrder) -> Self {
        Self {
            input,
            width,
            byte_order,
            address: 0,
        }
    }

    pub fn next(&mut self) -> Result<Option<Block>> {
        let (address, size) = (self.address, bytes_per_word(self.width));
        let wanted = BLOCK_BYTES.next_multiple_of(size);
        let mut bytes = Vec::with_capacity(wanted);
        let mut input = self.input.by_ref().take(wanted as u64);
        input.read_to_end(&mut bytes).map_err(unreadable)?;
        check_length(address * size as u64 + bytes.len() as u64, self.width)?;
        if self.byte_order == ByteOrder::Big {
            bytes.chunks_exact_mut(size).for_each(<[u8]>::reverse);
        }
        self.check_padding(&bytes)?;
        self.address += (bytes.len() / size) as u64;
        Ok((!bytes.is_empty()).then_some(Block {
            address,
            bytes,
            copies: 1,
        }))
    }

    fn check_padding(&self, bytes: &[u8]) -> Result<()> {
        let (width, size) = (self.width, bytes_per_word(self.width));
        let mut words = bytes.chunks_exact(size);
        let Some(index) = words.position(|word| word[size - 1] & padding_mask(width) != 0) else {
            return Ok(());
        };
        let address = self.address + index as u64;
        Err(Error::new(
            format!("the word at address {address:#X} has a 1 in the padding above {width} bits"),
            "check --byte-order, and the code and its --width",
        ))
    }
}

pub(super) fn check_length(bytes: u64, width: usize) -> Result<()> {
    let size = bytes_per_word(width);
    if bytes.is_multiple_of(size as u64) {
        return Ok(());
    }
    Err(Error::new(
        format!("its {bytes} bytes are not a whole number of {size}-byte words ({width} bits)"),
        "pad the file, or check the code and its --width",
    ))
}
