//! The options that say how an image is read and written.

use std::path::{Path, PathBuf};

use super::quantity;
use crate::bits::error::{Error, Result};
use crate::codes::Code;
use crate::host::image::{
    ADDRESS_LIMIT, Addressing, Base, ByteOrder, Format, Layout, Reader, Source,
};

const MAX_WORD_BYTES: usize = 4096;

/// How to read an image. The command must have an argument in the group `image`, for its path.
#[derive(Debug, Clone, clap::Args)]
pub(in crate::cli) struct FormatArgs {
    /// The format of the image to read [default: by its extension and contents]
    #[arg(long, value_name = "FORMAT", ignore_case = true, requires = "image")]
    input_format: Option<Format>,
    /// The order of each word's bytes or pieces [default: little, or an ELF file's own]
    #[arg(long, value_name = "ORDER", ignore_case = true, requires = "image")]
    byte_order: Option<ByteOrder>,
    /// What the addresses in Intel HEX count [default: as the input's records show]
    #[arg(long, value_name = "UNIT", ignore_case = true, requires = "image")]
    hex_addressing: Option<Addressing>,
    /// The byte address of word 0 in the image to read, such as 0x80000000
    #[arg(long, value_name = "A", value_parser = quantity::parse, requires = "image")]
    base_address: Option<u64>,
    /// The image holds N-bit pieces to join into words: 8 for `objcopy -O verilog`
    #[arg(long, value_name = "N", requires = "image")]
    input_width: Option<usize>,
    /// Fill a last, partial word with zeros
    #[arg(long, requires = "image")]
    pad: bool,
}

impl FormatArgs {
    /// Runs `job` on the image at `path`, whose words have `width` bits, and prints any warnings.
    pub fn read<T>(
        &self,
        path: &Path,
        width: usize,
        job: impl FnOnce(&mut Reader) -> Result<T>,
    ) -> Result<T> {
        let mut reader = Reader::open(&self.source(path), width)?;
        self.refuse_unused(&[&reader], &[])?;
        let result = job(&mut reader);
        super::warn_about(&reader);
        result
    }

    fn source(&self, path: &Path) -> Source {
        Source {
            path: path.to_owned(),
            format: self.input_format,
            byte_order: self.byte_order,
            addressing: self.hex_addressing,
            base_address: self.base_address,
            piece_width: self.input_width,
            pad: self.pad,
            ..Source::default()
        }
    }

    /// Refuses the options for any image if none of `readers` and `outputs` has a use for them.
    fn refuse_unused(&self, readers: &[&Reader], outputs: &[Layout]) -> Result<()> {
        let orders_bytes = readers.iter().any(|reader| reader.byte_order().is_some())
            || outputs.iter().any(|output| output.holds_bytes());
        let has_intel = readers.iter().any(|reader| reader.addressing().is_some())
            || outputs.iter().any(|output| output.format == Format::Ihex);
        let problem = if self.byte_order.is_some() && !orders_bytes {
            "--byte-order applies only to raw images, others that hold bytes, and --input-width"
        } else if self.hex_addressing.is_some() && !has_intel {
            "--hex-addressing applies only to Intel HEX, and a .hex output is that only with \
             --output-format ihex"
        } else {
            return Ok(());
        };
        Err(Error::option(problem, "leave it out"))
    }
}

#[derive(Debug, clap::Args)]
#[command(group = clap::ArgGroup::new("outputs").multiple(true))]
pub(in crate::cli) struct ImageArgs {
    /// The image to read, in place of words
    #[arg(long, value_name = "FILE", group = "image")]
    pub input: Option<PathBuf>,
    /// The image to write; without it, decode only checks
    #[arg(
        short,
        long,
        value_name = "FILE",
        group = "outputs",
        conflicts_with = "words"
    )]
    pub(super) output: Option<PathBuf>,
    #[command(flatten)]
    format: FormatArgs,
    /// The format of the image to write, from the same list [default: by its extension]
    #[arg(
        long,
        value_name = "FORMAT",
        ignore_case = true,
        hide_possible_values = true,
        requires = "outputs",
        conflicts_with = "words"
    )]
    output_format: Option<Format>,
    /// Write exactly N words, such as 1024, 0x400 or 1K; missing ones are the codeword of zero
    #[arg(long, value_name = "N", value_parser = quantity::parse, conflicts_with = "words")]
    pub(super) depth: Option<u64>,
    /// Each raw codeword takes N bytes, with zeros above its top bit
    #[arg(long, value_name = "N", conflicts_with = "words")]
    word_bytes: Option<usize>,
    /// Replace an existing file, other than an unedited text image from eccgen
    #[arg(long, requires = "outputs", conflicts_with = "words")]
    pub(super) force: bool,
}

/// What the image to read holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Holds {
    Data,
    Codewords,
}

impl ImageArgs {
    /// Refuses sizes that are out of range for codewords of `code_bits` bits.
    pub(super) fn check_sizes(&self, code_bits: usize) -> Result<()> {
        if let Some(depth) = self
            .depth
            .filter(|depth| !(1..ADDRESS_LIMIT).contains(depth))
        {
            let cure = "give the number of words, at least 1 and below 2^48";
            return Err(Error::option(
                format!("--depth {depth} is out of range"),
                cure,
            ));
        }
        let fewest = code_bits.div_ceil(8);
        match self.word_bytes {
            Some(bytes) if !(fewest..=MAX_WORD_BYTES).contains(&bytes) => Err(Error::option(
                format!("--word-bytes {bytes} is out of range for codewords of {code_bits} bits"),
                format!("give {fewest} to {MAX_WORD_BYTES}"),
            )),
            _ => Ok(()),
        }
    }

    pub(super) fn base_address(&self) -> Option<u64> {
        self.format.base_address
    }

    pub(super) fn output_formats(&self, paths: &[&Path]) -> Result<Vec<Format>> {
        let choose = |path: &&Path| Format::of_output(self.output_format, path);
        paths.iter().map(choose).collect()
    }

    pub(super) fn source(
        &self,
        code: &Code,
        input: &Path,
        holds: Holds,
        outputs: &[Format],
    ) -> Source {
        let base = match holds {
            _ if code.address_bits() == 0 => Base::InTheFile,
            Holds::Data => Base::InTheCheckBits,
            Holds::Codewords => Base::Elsewhere,
        };
        Source {
            shares_addressing: outputs.contains(&Format::Ihex),
            word_bytes: self.word_bytes.filter(|_| holds == Holds::Codewords),
            base_address: self.base_address().filter(|_| base != Base::Elsewhere),
            base,
            ..self.format.source(input)
        }
    }

    /// How to write outputs in `formats`. What the options leave open follows the first of
    /// `readers`, which `holds` data or codewords.
    pub(super) fn layouts(
        &self,
        readers: &[&Reader],
        holds: Holds,
        formats: &[Format],
    ) -> Result<Vec<Layout>> {
        // A compiler's file says nothing about the tool that will load the output.
        let from_quartus = readers[0]
            .addressing()
            .filter(|&unit| unit == Addressing::Words);
        let addressing = self.format.hex_addressing.or(from_quartus);
        let layouts = Vec::from_iter(formats.iter().map(|&format| Layout {
            format,
            byte_order: (self.format.byte_order.or(readers[0].byte_order())).unwrap_or_default(),
            addressing: addressing.unwrap_or(Addressing::Bytes),
            word_bytes: self.word_bytes.filter(|_| holds == Holds::Data),
        }));
        self.format.refuse_unused(readers, &layouts)?;
        let is_text = |layout: &Layout| !matches!(layout.format, Format::Raw | Format::Ihex);
        if layouts
            .iter()
            .any(|layout| is_text(layout) && layout.word_bytes.is_some())
        {
            let problem = "--word-bytes applies only where codewords are written as raw or ihex";
            return Err(Error::option(problem, "leave it out"));
        }
        if formats.contains(&Format::Ihex) && addressing.is_none() {
            note!(
                "warning: the output's addresses count bytes; add --hex-addressing words for \
                 Quartus, or --hex-addressing bytes if this is right"
            );
        }
        Ok(layouts)
    }
}
