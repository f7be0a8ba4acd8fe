//! Code files: a code as text.

mod equations;

use std::path::Path;
use std::str::FromStr;

use super::Code;
use crate::error::{Error, Result};
use crate::text;

/// The version of the format that this release writes, and the newest that it reads.
pub(crate) const FORMAT: usize = 1;
const MAX_FILE_MIB: u64 = 16;

/// Reads the code file at `path`, and gives any warnings about it.
pub(crate) fn read(path: &Path, _check_columns: Option<&str>) -> Result<(Code, Vec<String>)> {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let text = text::read(path, MAX_FILE_MIB)?;
    let code = equations::parse(&text, &stem).map_err(|error| error.at(path.display()))?;
    Ok((code, Vec::new()))
}

/// Reads the text of a code file, such as the `NAME.code` that `eccgen generate` writes.
///
/// ```
/// let code: eccgen::Code = "data_bits = 2 \n c0 = d0 ^ d1".parse()?;
/// assert_eq!(code.code_bits(), 3);
/// # Ok::<(), eccgen::Error>(())
/// ```
impl FromStr for Code {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        equations::parse(&text::decode(text.as_bytes()), "custom")
    }
}
