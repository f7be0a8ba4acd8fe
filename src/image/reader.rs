//! Reading an image of any format, in address order.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::PathBuf;

use super::order::Window;
use super::tokens::Tokens;
use super::{Block, ByteOrder, Format, bytes_per_word, format, mif, raw, readmem, word_of};
use crate::error::{Error, Result};
use crate::word::Word;

/// How much of a file tells its encoding, and whether it is in another format.
const HEAD_BYTES: u64 = 4096;

/// An image to read.
#[derive(Debug, Clone)]
pub(crate) struct Source {
    pub path: PathBuf,
    pub format: Format,
    /// Whether the user named the format, rather than the extension.
    pub is_stated: bool,
    pub byte_order: ByteOrder,
}

enum Parser {
    Raw(raw::Parser),
    Readmem(readmem::Parser),
    Mif(mif::Parser),
}

/// Gives each address at most once, in ascending order. Its errors name the file.
pub(crate) struct Reader {
    path: PathBuf,
    width: usize,
    parser: Parser,
    window: Window,
    title_warning: Option<String>,
    has_words: bool,
}

impl Reader {
    /// Opens an image whose words have `width` bits.
    pub fn open(source: &Source, width: usize) -> Result<Self> {
        Self::open_through(source, width, |file| Box::new(file))
    }

    /// Like [`Reader::open`], but reads through `wrap`, which may watch the progress.
    pub fn open_through(
        source: &Source,
        width: usize,
        wrap: impl FnOnce(File) -> Box<dyn Read>,
    ) -> Result<Self> {
        let path = &source.path;
        let failed = |cause| Error::io("read", path, &cause);
        let file = File::open(path).map_err(failed)?;
        let metadata = file.metadata().map_err(failed)?;
        let (mut input, mut head) = (wrap(file), Vec::new());
        let mut start = input.by_ref().take(HEAD_BYTES);
        start.read_to_end(&mut head).map_err(failed)?;
        let length = metadata.is_file().then_some(metadata.len());
        let started = start_parser(source, width, &head, input, length);
        let (parser, warning) = started.map_err(|error| error.at(path.display()))?;
        Ok(Self {
            path: path.clone(),
            width,
            parser,
            window: Window::new(width),
            title_warning: warning.map(|warning| format!("{}: {warning}", path.display())),
            has_words: false,
        })
    }

    /// What the user should know about how the file is read.
    pub fn warning(&self) -> Option<&str> {
        self.title_warning.as_deref()
    }

    /// The number of words that a `.mif` declares. Those that it leaves out are zero.
    pub fn depth(&self) -> Option<u64> {
        match &self.parser {
            Parser::Mif(parser) => Some(parser.depth),
            Parser::Raw(_) | Parser::Readmem(_) => None,
        }
    }

    /// Each address and its word. A range may be vast, so stop at the first address that is too
    /// high, and at the first error.
    pub fn words(mut self) -> impl Iterator<Item = Result<(u64, Word)>> {
        let (width, size) = (self.width, bytes_per_word(self.width));
        let blocks = std::iter::from_fn(move || self.next_block().transpose());
        blocks.flat_map(move |block| {
            let count = block.as_ref().map_or(1, |block| block.words(width));
            (0..count).map(move |offset| {
                let block = block.as_ref().map_err(Error::clone)?;
                let start = (offset / block.copies) as usize * size;
                let word = word_of(&block.bytes[start..start + size], width);
                Ok((block.address + offset, word))
            })
        })
    }

    pub fn next_block(&mut self) -> Result<Option<Block>> {
        let block = self.read().map_err(|error| error.at(self.path.display()))?;
        self.has_words |= block.is_some();
        if !self.has_words && self.depth().unwrap_or(0) == 0 {
            let problem = format!("{} holds no words", self.path.display());
            return Err(Error::new(problem, "check that it is the right file"));
        }
        Ok(block)
    }

    fn read(&mut self) -> Result<Option<Block>> {
        while !self.window.is_full() {
            let next = match &mut self.parser {
                Parser::Raw(parser) => return parser.next(),
                Parser::Readmem(parser) => parser.next()?,
                Parser::Mif(parser) => parser.next()?,
            };
            let Some((block, line)) = next else { break };
            let inserted = self.window.insert(block);
            inserted.map_err(|error| error.at(format!("line {line}")))?;
        }
        Ok(self.window.pop_lowest())
    }
}

/// The parser for a file that is `head` and then `rest`, and any warning about a title.
fn start_parser(
    source: &Source,
    width: usize,
    head: &[u8],
    rest: Box<dyn Read>,
    length: Option<u64>,
) -> Result<(Parser, Option<String>)> {
    format::check_head(head, source.format, source.is_stated)?;
    let input = Box::new(Cursor::new(head.to_vec()).chain(rest));
    match source.format {
        Format::Raw => {
            raw::check_length(length.unwrap_or(0), width)?;
            let parser = raw::Parser::new(input, width, source.byte_order);
            Ok((Parser::Raw(parser), None))
        }
        Format::Mif => {
            let mut tokens = Tokens::new(input, head, &mif::SYNTAX)?;
            let warning = tokens.skip_titles(mif::is_title)?;
            Ok((Parser::Mif(mif::Parser::new(tokens, width)?), warning))
        }
        Format::Readmemh | Format::Readmemb => {
            let radix = if source.format == Format::Readmemh {
                16
            } else {
                2
            };
            let mut tokens = Tokens::new(input, head, &readmem::SYNTAX)?;
            let warning = tokens.skip_titles(readmem::is_title)?;
            let parser = readmem::Parser::new(tokens, radix, width, source.is_stated);
            Ok((Parser::Readmem(parser), warning))
        }
    }
}

pub(super) fn unreadable(cause: io::Error) -> Error {
    Error::new(
        format!("cannot read on: {cause}"),
        "check the file and its disk",
    )
}
