//! The CODE and RTL options of `sim`, most of which take lists.

use std::ops::RangeInclusive;

use crate::bits::error::{Error, Result, quoted};
use crate::cli::options::{Sense, SingleCodeArgs};
use crate::cli::rtl::{SingleRtlArgs, parse_pipeline};
use crate::codes::family::{BitOrder, Layout};
use crate::codes::known::Known;
use crate::codes::options::{Parity, check_width, parse_inversion};
use crate::host::disk::read;
use crate::judges::sim::regression::{Item, Regression, check_count};
use crate::logic::target::Target;
use crate::parts::codec::design::DEFAULT_SEED;
use crate::parts::names;

pub(super) const LIST_FORM: &str = "write a list with commas and no spaces, like 4,8";

#[derive(Debug, Clone, clap::Args)]
pub(super) struct ListArgs {
    /// Families and presets, such as hamming,secded,hsiao [default: secded]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    code: Vec<String>,
    /// Data widths and ranges of them, such as 1-64,128 [default: 8]
    #[arg(
        long,
        value_name = "LIST",
        value_delimiter = ',',
        allow_negative_numbers = true
    )]
    width: Vec<String>,
    /// Senses of the parity equations [default: even]
    #[arg(
        long,
        value_name = "LIST",
        value_delimiter = ',',
        conflicts_with = "invert",
        ignore_case = true
    )]
    parity: Vec<Sense>,
    /// hamming and secded: the end that holds position 1 [default: msb-first]
    #[arg(long, value_name = "LIST", value_delimiter = ',', ignore_case = true)]
    bit_order: Vec<BitOrder>,
    /// hamming and secded: where the check bits stand [default: interleaved]
    #[arg(long, value_name = "LIST", value_delimiter = ',', ignore_case = true)]
    layout: Vec<Layout>,
    #[command(flatten)]
    single_code: SingleCodeArgs,
    /// What the logic is shaped for [default: lut4]
    #[arg(long, value_name = "LIST", value_delimiter = ',', ignore_case = true)]
    target: Vec<Target>,
    /// Register stages and ranges of them, such as 0-3 [default: 0]
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = parse_pipelines)]
    pipeline: Vec<RangeInclusive<usize>>,
    #[command(flatten)]
    single_rtl: SingleRtlArgs,
}

impl ListArgs {
    /// The lists, in the order of their nesting. A mistake that would spoil every design is an
    /// error here, before any of them runs.
    pub fn items(&self) -> Result<Vec<Vec<Item>>> {
        if (self.code.iter().chain(&self.width)).any(|item| item.trim().is_empty()) {
            return Err(Error::option("a list has an empty item", LIST_FORM));
        }
        let codes = self.code.iter().map(|name| name.trim().to_lowercase());
        let codes = codes.map(|name| Known::named(&name).map(|_| Item::Code(name)));
        let codes = codes.collect::<Result<_>>()?;
        let invert = self.single_code.invert.as_deref().map(parse_inversion);
        let senses = self.parity.iter().map(|sense| match sense {
            Sense::Even => Parity::Even,
            Sense::Odd => Parity::Odd,
        });
        let parities = senses.chain(invert.transpose()?);
        let lang = self.single_rtl.lang.unwrap_or_default();
        (self.single_rtl.name.iter()).try_for_each(|name| names::check_name(name, lang))?;
        let mut widths = Vec::new();
        for item in &self.width {
            widths.extend(parse_range(item)?.map(Item::Width));
            check_count(widths.len())?;
        }
        let pipelines = self.pipeline.iter().cloned().flatten();
        Ok(vec![
            codes,
            widths,
            parities.map(Item::Parity).collect(),
            self.bit_order.iter().copied().map(Item::BitOrder).collect(),
            self.layout.iter().copied().map(Item::Layout).collect(),
            self.target.iter().copied().map(Item::Target).collect(),
            pipelines.map(Item::Pipeline).collect(),
        ])
    }

    /// Whether the user gave any of these options. `lists` are its [`ListArgs::items`].
    pub fn is_given(&self, lists: &[Vec<Item>]) -> bool {
        let has_rtl = self.single_rtl != SingleRtlArgs::default();
        let has_code = self.single_code != SingleCodeArgs::default();
        has_rtl || has_code || lists.iter().any(|list| !list.is_empty())
    }

    pub fn regression(&self, seed: Option<u64>) -> Result<Regression> {
        let (mut custom, mut file_warnings) = (None, Vec::new());
        if let Some(path) = &self.single_code.code_file {
            let columns = self.single_code.check_columns.as_deref();
            let (code, warnings) = read::code_file(path, columns)?;
            file_warnings = warnings;
            custom = Some((code, format!("the code in {}", path.display())));
        }
        Ok(Regression {
            code: self.single_code.options(),
            custom,
            file_warnings,
            rtl: self
                .single_rtl
                .options(!self.target.is_empty(), !self.pipeline.is_empty()),
            name: self.single_rtl.name.clone(),
            seed: seed.unwrap_or(DEFAULT_SEED),
        })
    }
}

fn parse_pipelines(item: &str) -> Result<RangeInclusive<usize>, String> {
    let (low, high) = item.split_once('-').unwrap_or((item, item));
    Some(parse_pipeline(low)?..=parse_pipeline(high)?)
        .filter(|range| !range.is_empty())
        .ok_or_else(|| "write the smaller number first".to_owned())
}

fn parse_range(item: &str) -> Result<RangeInclusive<usize>> {
    let bad = |problem| {
        let problem = format!("--width {} {problem}", quoted(item));
        Error::option(problem, "write widths and ranges like 1-64,128")
    };
    let width = |text: &str| match text.trim().parse() {
        Ok(width) => check_width(width),
        Err(_) => Err(bad("is not a width or a range")),
    };
    let (low, high) = item.split_once('-').unwrap_or((item, item));
    Some(width(low)?..=width(high)?)
        .filter(|range| !range.is_empty())
        .ok_or_else(|| bad("runs backwards"))
}
