//! The codes that people mean to write: the textbook's in each of its arrangements, and eccgen's
//! named ones.

use super::judgement::FoundCode;
use super::xor;
use crate::bits::choice::Choice;
use crate::bits::text::list;
use crate::bits::word::Word;
use crate::codes::analysis::Analysis;
use crate::codes::family::{Family, Layout};
use crate::codes::notation::Notation;
use crate::codes::recognize::{self, Xor};
use crate::codes::textbook::overall_place;
use crate::codes::{Code, Matrix, Origin, Role};

/// The known codes of this size, and their rearrangements. The order breaks ties, so the usual
/// arrangements come first, data bit 0 at position 3 before its reverse, and presets last.
pub(super) fn codes(data_bits: usize, code_bits: usize) -> Vec<Code> {
    let kind = |code: &Code| match code.origin() {
        Origin::Named(options) => Some((Family::named(&options.name)?, options.layout)),
        _ => None,
    };
    let named = recognize::basic_codes(data_bits, |checks| data_bits + checks == code_bits);
    let (families, presets): (Vec<_>, Vec<_>) = named.into_iter().partition(|c| kind(c).is_some());
    let mut codes = Vec::new();
    for orders in families.chunk_by(|a, b| kind(a) == kind(b)) {
        let layout = kind(&orders[0]).and_then(|(_, layout)| layout);
        codes.extend(orders.iter().rev().cloned());
        let bases = (orders.iter().rev()).filter(|base| base.position(0).is_some());
        codes.extend(bases.flat_map(|base| rearranged(base, layout.unwrap_or_default())));
    }
    codes.extend(presets);
    codes
}

/// The other words that people make of the bits of `base`.
fn rearranged(base: &Code, layout: Layout) -> Vec<Code> {
    let overall = overall_place(base).map(|place| base.role(place));
    let mut rest = base.matrix().word.clone();
    rest.retain(|&role| Some(role) != overall);
    let reversed = |roles: &[Role]| roles.iter().rev().copied().collect::<Vec<_>>();
    // Each word, and where in it the overall parity may stand besides at its ends.
    let words = match layout {
        Layout::Indexed => Vec::new(),
        Layout::Interleaved => vec![(reversed(&rest), 0), (rest, 0)],
        Layout::Separate => {
            let (data, checks) = rest.split_at(base.data_bits());
            let joined = |checks: Vec<Role>| {
                let below = ([&checks, data].concat(), checks.len());
                [([data, &checks].concat(), data.len()), below]
            };
            [joined(checks.to_vec()), joined(reversed(checks))].concat()
        }
    };
    let mut all: Vec<Vec<Role>> = Vec::new();
    for (word, seam) in words {
        for at in [word.len(), 0, seam] {
            let word = [&word[..at], overall.as_slice(), &word[at..]].concat();
            if word != base.matrix().word && !all.contains(&word) {
                all.push(word);
            }
        }
    }
    let code = |word| with_word(base, word);
    all.into_iter().filter_map(code).collect()
}

fn with_word(base: &Code, word: Vec<Role>) -> Option<Code> {
    let places = word.iter().map(|&role| base.place(role));
    let notation = Notation {
        positions: places.clone().map(|place| base.position(place)).collect(),
        labels: Some(places.map(|place| base.label(place)).collect()),
    };
    let matrix = base.matrix().clone();
    xor::found(Matrix { word, ..matrix }, notation)
}

/// `code`, with the equations inverted that make `zero` the codeword of zero.
pub(super) fn with_zero_codeword(code: &Code, zero: &Word) -> Code {
    let mut matrix = code.matrix().clone();
    matrix.odd ^= code.syndrome(zero);
    xor::found(matrix, code.notation().clone()).unwrap_or_else(|| code.clone())
}

/// The known code with the fewest terms that differ from `xors`, and their number. It is given
/// the parity sense of `xors`.
pub(super) fn nearest(xors: &[Xor], data_bits: usize) -> Option<(Code, usize)> {
    let measured = codes(data_bits, xors.len()).into_iter().map(|code| {
        let is_inverted = |&bit: &usize| xors[code.place(Role::Data(bit))].is_odd;
        let inverted = (0..data_bits).filter(is_inverted).count();
        let distance = distance(xors, &recognize::xors(&code)) + inverted;
        (code, distance)
    });
    let (code, distance) = measured.min_by_key(|(_, distance)| *distance)?;
    let is_inverted =
        |&place: &usize| xors[place].is_odd && matches!(code.role(place), Role::Check(_));
    let zero = Word::with_ones(xors.len(), (0..xors.len()).filter(is_inverted));
    Some((with_zero_codeword(&code, &zero), distance))
}

pub(super) fn distance(xors: &[Xor], others: &[Xor]) -> usize {
    xors.iter().zip(others).map(|(a, b)| a.distance(b)).sum()
}

/// `code` with the textbook's positions and equations, if it has the textbook's codewords.
pub(super) fn annotated(code: Code) -> Code {
    match nearest(&recognize::xors(&code), code.data_bits()) {
        Some((known, 0)) if known.position(0).is_some() && known.corrects() == code.corrects() => {
            known
        }
        _ => code,
    }
}

/// A code, with the names that a design has for its codeword bits and data bits.
pub(super) struct LabelledCode<'a> {
    pub code: &'a Code,
    pub word: Vec<String>,
    pub data: Vec<String>,
}

impl LabelledCode<'_> {
    /// Such as `code[3] (the check bit at position 4)`.
    pub fn bit(&self, place: usize) -> String {
        let name = &self.word[place];
        match (self.code.role(place), self.code.position(place)) {
            _ if overall_place(self.code) == Some(place) => {
                format!("{name} (the overall parity bit)")
            }
            (Role::Check(_), Some(at)) => format!("{name} (the check bit at position {at})"),
            (Role::Data(_), Some(at)) => format!("{name} (position {at})"),
            (_, None) => name.clone(),
        }
    }

    /// The same for several bits, as a list.
    pub fn bits(&self, places: Vec<usize>) -> String {
        list(places.into_iter().map(|place| self.bit(place)))
    }

    pub fn found(&self) -> FoundCode {
        FoundCode::new(self.code.clone(), self.description())
    }

    pub fn description(&self) -> String {
        let code = self.code;
        let size = format!("({},{})", code.code_bits(), code.data_bits());
        let at = |position| (0..code.code_bits()).find(|&p| code.position(p) == Some(position));
        let (Some(first), Some(third)) = (at(1), at(3)) else {
            return format!("{size} code of distance {}", Analysis::of(code).distance);
        };
        let mut parts = vec![format!("position 1 at {}", self.word[first])];
        if let Role::Data(bit) = code.role(third) {
            let name = self.data.get(bit);
            parts.extend(name.map(|name| format!("{name} at position 3")));
        }
        let overall = overall_place(code);
        parts.extend(overall.map(|place| format!("overall parity at {}", self.word[place])));
        parts.extend((!code.matrix().odd.is_zero()).then(|| "odd parity".to_owned()));
        let kind = overall.map_or("Hamming", |_| "Hamming SEC-DED");
        format!("{size} {kind} code with {}", list(parts))
    }
}
