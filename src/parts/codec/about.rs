//! The comments that open the codec's modules.

use askama::Template;

use super::interface::{Codec, Side};
use super::layout;
use crate::bits::text::{LINE_WIDTH, longest, wrap};
use crate::codes::Role;
use crate::codes::file::write::{has_stray_check_bits, right_side, syndrome_terms};
use crate::codes::strength::{Corrects, Sharing};
use crate::parts::header::Invocation;

/// Past this, the comment points to the code file instead.
const MAX_LISTED_DATA_BITS: usize = 64;
/// Of the first column in the table of verdicts.
const MIN_KIND_WIDTH: usize = 26;
const ROOM: usize = LINE_WIDTH - "//   ".len();

#[derive(Template)]
#[template(path = "codec/about.txt")]
pub(super) struct About<'a> {
    banner: String,
    codec: &'a Codec<'a>,
    side: Side,
}

#[derive(Template)]
#[template(path = "codec/helper.txt")]
pub(super) struct AboutHelper {
    pub is_vhdl: bool,
    pub banner: String,
}

/// A title and its cells.
type Row = (&'static str, Vec<String>);

impl<'a> About<'a> {
    pub fn new(codec: &'a Codec, side: Side, invocation: &Invocation) -> Self {
        let code = match codec.is_lane() {
            true => format!(
                "one lane of {}, the {} code",
                codec.name,
                codec.code.title()
            ),
            false => format!("the {} code", codec.code.title()),
        };
        let banner = invocation.banner(&match side {
            Side::Encoder => format!("Encoder for {code}."),
            Side::Decoder if codec.rtl.detect_only => {
                let strength = codec.code.strength();
                format!("Decoder for {code}. It corrects nothing, and {strength}.")
            }
            Side::Decoder => format!("Decoder for {code}. It {}.", codec.code.strength()),
        });
        Self {
            banner,
            codec,
            side,
        }
    }

    fn has_fast_flags(&self) -> bool {
        self.codec.rtl.fast_flags && !self.codec.code.errors().binds_every_syndrome()
    }

    /// Each kind of syndrome, padded, with the rest of its row. The first that fits applies.
    fn verdicts(&self) -> Vec<(String, String)> {
        const CORRECTED: &str = "1            0                corrected";
        let (code, errors) = (self.codec.code, self.codec.code.errors());
        let (corrected, one_more) = match errors.shape() {
            Corrects::Nothing => (None, None),
            Corrects::OneBit => (Some("a single-bit error"), Some("a double-bit error")),
            Corrects::TwoBits => (Some("one or two flips"), Some("three flips")),
            Corrects::Neighbours => (Some("one flip or two neighbours"), Some("two other flips")),
            Corrects::Symbol(_) => (Some("an error in one symbol"), None),
        };
        let address = code
            .strength()
            .flags_address
            .then_some("one wrong address bit");
        let flagged = [one_more.filter(|_| self.has_fast_flags()), address];
        let has_fast_data = self.codec.rtl.fast_data;
        let uncorrectable = match has_fast_data {
            true => "0            1                anything",
            false => "0            1                as received",
        };
        let others = match (self.has_fast_flags(), errors.fast_flags_may_flip()) {
            (false, _) => uncorrectable,
            (true, _) if has_fast_data => "one of the two is high        anything",
            (true, false) => "one of the two is high        as received",
            (true, true) => "one of the two is high        anything if corrected; else unchanged",
        };
        let split = if self.codec.rtl.split_check {
            ", check_o"
        } else {
            ""
        };
        let heading = format!("corrected_o  uncorrectable_o  data_o{split}");
        let mut rows = vec![
            ("The syndrome".to_owned(), &*heading),
            (
                "is zero".to_owned(),
                "0            0                as received",
            ),
        ];
        let matching = |error, rest| (format!("matches {error}"), rest);
        rows.extend(corrected.map(|error| matching(error, CORRECTED)));
        rows.extend((flagged.into_iter().flatten()).map(|error| matching(error, uncorrectable)));
        rows.push(("is anything else".to_owned(), others));
        let width = longest(rows.iter().map(|(kind, _)| kind)).max(MIN_KIND_WIDTH);
        let pad = |(kind, rest): (String, &str)| (format!("{kind:width$}"), rest.to_owned());
        rows.into_iter().map(pad).collect()
    }

    fn is_listed(&self) -> bool {
        self.codec.code.data_bits() <= MAX_LISTED_DATA_BITS
    }

    /// The names of the upper and the lower part, if the word is just these two.
    fn halves(&self) -> Option<(&str, &str)> {
        let runs = layout::runs(self.codec.code);
        let names = if runs[0].is_data {
            ("data", "check")
        } else {
            ("check", "data")
        };
        (runs.len() == 2).then_some(names)
    }

    /// Whether the equations give syndrome bits, since they cannot each give a check bit.
    fn lists_syndrome(&self) -> bool {
        has_stray_check_bits(self.codec.code)
    }

    fn equation(&self, index: usize) -> Vec<String> {
        let terms = match self.lists_syndrome() {
            true => syndrome_terms(self.codec.code, index),
            false => right_side(self.codec.code, index, Role::to_string),
        };
        let xor = if self.codec.rtl.is_vhdl() {
            " xor "
        } else {
            " ^ "
        };
        wrap(terms, xor, ROOM - "c10 = ".len())
    }

    /// What each codeword bit holds, in blocks that fit the page.
    fn table(&self) -> Vec<Vec<Row>> {
        let code = self.codec.code;
        let row = |title, cell: &dyn Fn(usize) -> Option<String>| {
            let cells: Option<_> = (0..code.code_bits()).rev().map(cell).collect();
            cells.map(|cells| (title, cells))
        };
        let rows = [
            row("code bit", &|place| Some(place.to_string())),
            row("holds", &|place| Some(code.role(place).to_string())),
            row("position", &|place| Some(code.position(place)?.to_string())),
            row("label", &|place| {
                Some(code.notation().labels.as_ref()?[place].clone())
            }),
        ];
        let rows: Vec<Row> = rows.into_iter().flatten().collect();
        let cells = rows.iter().flat_map(|(_, cells)| cells);
        let width = 1 + cells.map(String::len).max().unwrap_or(0);
        let per_line = ((ROOM - "code bit".len()) / width).max(1);
        let block = |start: usize| {
            let cut = |(title, cells): &Row| {
                let cells = cells.iter().skip(start).take(per_line);
                (
                    *title,
                    cells.map(|cell| format!("{cell:>width$}")).collect(),
                )
            };
            rows.iter().map(cut).collect()
        };
        (0..code.code_bits()).step_by(per_line).map(block).collect()
    }
}
