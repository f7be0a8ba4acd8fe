//! The formats of an image, and telling them apart.

use std::path::Path;

use clap::ValueEnum;

use crate::error::{Error, Result};
use crate::text;

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    /// Hex text for $readmemh: .hex, .mem, .memh, .vmem
    Readmemh,
    /// Binary text for $readmemb: .memb
    Readmemb,
    /// Quartus memory initialization file: .mif
    Mif,
    /// Bytes, with each word zero-padded to whole bytes: .bin, .raw, .img
    Raw,
}

/// The order of the bytes of each word in a raw image.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum ByteOrder {
    /// Least significant byte first
    #[default]
    Little,
    /// Most significant byte first
    Big,
}

impl Format {
    /// What opens a comment, if the format has comments.
    pub fn comment_marker(self) -> Option<&'static str> {
        match self {
            Self::Readmemh | Self::Readmemb => Some("//"),
            Self::Mif => Some("--"),
            Self::Raw => None,
        }
    }

    /// The format that the user `stated` with `flag`, or else the one of the path's extension.
    pub fn choose(stated: Option<Self>, path: &Path, flag: &str) -> Result<Self> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let implied = match extension.to_str() {
            Some("hex" | "mem" | "memh" | "vmem") => Some(Self::Readmemh),
            Some("memb") => Some(Self::Readmemb),
            Some("mif") => Some(Self::Mif),
            Some("bin" | "raw" | "img") => Some(Self::Raw),
            _ => None,
        };
        stated.or(implied).ok_or_else(|| {
            Error::new(
                format!("the name {} does not tell its format", path.display()),
                format!(
                    "end it in .hex, .memb, .mif or .bin, \
                     or add {flag} with readmemh, readmemb, mif or raw"
                ),
            )
        })
    }
}

/// Refuses a file that starts with `head` if it is plainly not in `format`. Bytes can be anything,
/// so a raw image is doubted only when the format was not stated.
pub(super) fn check_head(head: &[u8], format: Format, is_stated: bool) -> Result<()> {
    if format == Format::Raw && is_stated {
        return Ok(());
    }
    let text = text::decode(head);
    let lines = text.lines().map(|line| line.split("//").next());
    let mut lines = lines
        .flatten()
        .map(str::trim)
        .filter(|line| !line.is_empty());
    if lines.clone().take(2).any(is_intel_hex_record) {
        return Err(Error::new(
            "this is an Intel HEX file, which eccgen does not read (.hex means $readmemh text)",
            "convert it to raw binary with `objcopy -I ihex -O binary IN.hex OUT.bin`",
        ));
    }
    let is_digits = |line: &str| {
        line.chars()
            .all(|c| c.is_ascii_hexdigit() || " \t_@".contains(c))
    };
    let has_words = text.contains('\n') && lines.clone().next().is_some();
    if format == Format::Raw && has_words && lines.all(is_digits) {
        return Err(Error::new(
            "its name means raw binary, but it holds lines of digits",
            "add --input-format with readmemb, readmemh or raw",
        ));
    }
    Ok(())
}

fn is_intel_hex_record(line: &str) -> bool {
    const SHORTEST: usize = 10;
    line.strip_prefix(':').is_some_and(|digits| {
        digits.len() >= SHORTEST && digits.bytes().all(|digit| digit.is_ascii_hexdigit())
    })
}
