//! The options that choose a family or a preset.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::family::{BitOrder, Layout};
use super::matrix::{MAX_ADDRESS_BITS, MAX_CHECK_BITS, MAX_DATA_BITS};
use super::strength::Sharing;
use crate::bits::choice;
use crate::bits::error::{Error, Result, quoted};
use crate::bits::option::{INVERT, OptionName};
use crate::bits::word::literal::Literal;

pub(crate) const CODE: OptionName = OptionName("code");
pub(crate) const WIDTH: OptionName = OptionName("width");
pub(crate) const PARITY: OptionName = OptionName("parity");
pub(crate) const BIT_ORDER: OptionName = OptionName("bit-order");
pub(crate) const LAYOUT: OptionName = OptionName("layout");
pub(crate) const CHECK_BITS: OptionName = OptionName("check-bits");
pub(crate) const SYMBOL_BITS: OptionName = OptionName("symbol-bits");
pub(crate) const LANES: OptionName = OptionName("lanes");
pub(crate) const INTERLEAVE: OptionName = OptionName("interleave");
pub(crate) const ADDRESS_BITS: OptionName = OptionName("address-bits");

/// Which parity equations are odd. An odd equation has an odd number of ones as stored.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Parity {
    /// None of them: `--parity even`, the default.
    Even,
    /// All of them: `--parity odd`.
    Odd,
    /// Those in the mask, bit i for equation i: `--invert MASK`.
    Invert(u64),
    /// Those in the smallest mask that makes the all-0 and all-1 words uncorrectable:
    /// `--invert auto`.
    InvertAuto,
}

/// An option that was not given is `None`, since a preset refuses even a default value.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "Stored", try_from = "Stored")]
pub(crate) struct CodeOptions {
    pub name: String,
    pub width: Option<usize>,
    pub parity: Option<Parity>,
    pub bit_order: Option<BitOrder>,
    pub layout: Option<Layout>,
    pub check_bits: Option<usize>,
    pub symbol_bits: Option<usize>,
    pub lanes: Option<usize>,
    pub interleave: Option<usize>,
    pub address_bits: Option<usize>,
}

/// [`CodeOptions`] as a manifest holds them.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
struct Stored {
    /// A manifest gives back a name such as `74630` as a number.
    code: Value,
    width: Option<usize>,
    parity: Option<String>,
    invert: Option<String>,
    #[serde(with = "choice")]
    bit_order: BitOrder,
    #[serde(with = "choice")]
    layout: Layout,
    check_bits: Option<usize>,
    symbol_bits: Option<usize>,
    lanes: Option<usize>,
    interleave: Option<usize>,
    address_bits: Option<usize>,
}

impl From<CodeOptions> for Stored {
    fn from(options: CodeOptions) -> Self {
        let layout = options.layout.unwrap_or_default();
        // The indexed layout implies its bit order.
        let bit_order = options.bit_order.filter(|_| layout != Layout::Indexed);
        Self {
            code: options.name.into(),
            width: options.width,
            parity: (options.parity == Some(Parity::Odd)).then(|| "odd".to_owned()),
            invert: match options.parity {
                Some(Parity::Invert(mask)) => Some(format!("{mask:#X}")),
                Some(Parity::InvertAuto) => Some("auto".to_owned()),
                _ => None,
            },
            bit_order: bit_order.unwrap_or_default(),
            layout,
            check_bits: options.check_bits,
            symbol_bits: options.symbol_bits,
            lanes: options.lanes,
            interleave: options.interleave,
            address_bits: options.address_bits,
        }
    }
}

impl TryFrom<Stored> for CodeOptions {
    type Error = Error;

    fn try_from(stored: Stored) -> Result<Self> {
        let inversion = stored.invert.as_deref().map(parse_inversion).transpose()?;
        let is_odd = stored.parity.as_deref() == Some("odd");
        Ok(Self {
            name: stored.code.to_string().trim_matches('"').to_owned(),
            width: stored.width,
            parity: inversion.or(is_odd.then_some(Parity::Odd)),
            bit_order: Some(stored.bit_order).filter(|&order| order != BitOrder::default()),
            layout: Some(stored.layout).filter(|&layout| layout != Layout::default()),
            check_bits: stored.check_bits,
            symbol_bits: stored.symbol_bits,
            lanes: stored.lanes,
            interleave: stored.interleave,
            address_bits: stored.address_bits,
        })
    }
}

impl CodeOptions {
    /// The lanes, if there are several, with the option that asks for them.
    pub fn sharing(&self) -> Result<Option<(Sharing, OptionName)>> {
        let (sharing, option) = match (self.lanes, self.interleave) {
            (None, None) => return Ok(None),
            (Some(count), None) => (Sharing::Slices(count), LANES),
            (None, Some(count)) => (Sharing::Interleaved(count), INTERLEAVE),
            (Some(_), Some(_)) => {
                return Err(Error::inapplicable(
                    format!("{LANES} and {INTERLEAVE} are two ways to share one word among lanes"),
                    "choose one",
                ));
            }
        };
        match sharing.lanes() {
            1 => Ok(None),
            2..=MAX_CHECK_BITS => Ok(Some((sharing, option))),
            count => Err(Error::option(
                format!("{option} {count} is out of range"),
                format!("choose 1 to {MAX_CHECK_BITS} lanes"),
            )),
        }
    }
}

pub(crate) fn check_address_bits(bits: usize) -> Result<usize> {
    if bits <= MAX_ADDRESS_BITS {
        return Ok(bits);
    }
    Err(Error::option(
        format!("an address of {bits} bits is too long"),
        format!("choose at most {MAX_ADDRESS_BITS}"),
    ))
}

pub(crate) fn check_width(width: usize) -> Result<usize> {
    if (1..=MAX_DATA_BITS).contains(&width) {
        return Ok(width);
    }
    Err(Error::option(
        format!("a width of {width} data bits is out of range"),
        format!("choose a width from 1 to {MAX_DATA_BITS}"),
    ))
}

/// Reads `auto`, or a mask written like a word, or in decimal where that cannot be taken for binary.
pub(crate) fn parse_inversion(text: &str) -> Result<Parity> {
    let text = text.trim();
    if text.eq_ignore_ascii_case("auto") {
        return Ok(Parity::InvertAuto);
    }
    let as_word = Literal::parse(text).ok();
    let as_word = as_word.and_then(|word| u64::try_from(word.value.to_u128()?).ok());
    match (as_word, text.parse::<u64>()) {
        // With four digits or more, people mean binary, as in a word.
        (Some(binary), Ok(decimal @ ..1000)) if binary != decimal && !text.starts_with('0') => {
            Err(Error::option(
                format!("{INVERT} {text} could be binary or decimal"),
                format!("write 0b{text}, or {decimal:#x} for decimal {text}"),
            ))
        }
        (Some(mask), _) | (None, Ok(mask)) => Ok(Parity::Invert(mask)),
        (None, Err(_)) => Err(Error::option(
            format!("{INVERT} {} is not a mask", quoted(text)),
            "write `auto`, or a mask like 0x2A or 0b101010",
        )),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stored_options_read_back() {
        for text in [
            r#"{"code": "74630"}"#,
            r#"{"code": "secded", "width": 9, "parity": "odd", "layout": "indexed"}"#,
            r#"{"code": "hamming", "width": 4, "invert": "0x5", "bit-order": "lsb-first"}"#,
            r#"{"code": "hsiao", "width": 64, "check-bits": 9}"#,
            r#"{"code": "ssc", "width": 32, "symbol-bits": 8, "lanes": 2, "address-bits": 9}"#,
        ] {
            let given: serde_json::Map<String, Value> = serde_json::from_str(text).unwrap();
            let options: CodeOptions =
                serde_json::from_str(&text.replace(r#""74630""#, "74630")).unwrap();
            let stored = serde_json::json!(options);
            assert!(options.build().is_ok());
            assert!(
                given.iter().all(|(key, value)| stored[key] == *value),
                "{stored}"
            );
        }
    }
}
