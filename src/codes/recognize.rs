//! Comparing the codewords of two codes, and finding the families and presets that a code equals.

use super::code::{Code, Origin};
use super::family::{BitOrder, DEFAULT_SYMBOL_BITS, Family, Layout, SYMBOL_SIZES};
use super::matrix::Role;
use super::options::{CodeOptions, Parity};
use super::preset::{NAMED_BEFORE_FAMILIES, PRESETS, Preset};
use crate::bits::choice::Choice;
use crate::bits::syndrome::Syndrome;
use crate::bits::word::Word;

/// The XOR of some input bits, or its inverse.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Xor {
    /// In ascending order.
    pub terms: Vec<usize>,
    pub is_odd: bool,
}

/// Each codeword bit as an XOR of data bits, from codeword bit 0 up.
pub(crate) fn xors(code: &Code) -> Vec<Xor> {
    let solved = code.solved();
    let mut xors = vec![Xor::default(); code.code_bits()];
    for (bit, checks) in solved.data_columns.iter().enumerate() {
        let roles = checks.equations().map(Role::Check).chain([Role::Data(bit)]);
        roles.for_each(|role| xors[code.place(role)].terms.push(bit));
    }
    for check in solved.odd.equations() {
        xors[code.place(Role::Check(check))].is_odd = true;
    }
    xors
}

/// Whether the codes turn every data word into the same codeword. Their syndromes and their
/// numbering of check bits may differ.
pub(crate) fn have_same_codewords(code: &Code, other: &Code) -> bool {
    xors(code) == xors(other)
}

/// The named codes with the same codewords as `code`, in the order of [`named_codes`].
pub(crate) fn same_codewords(code: &Code) -> Vec<CodeOptions> {
    let wanted = bits_of(code);
    let named = named_codes(code.data_bits(), code.check_bits(), false);
    let fitted = |other| fit(&wanted, other, &bits_of(other));
    named.iter().filter_map(fitted).collect()
}

/// A named code that computes the same check bits as another.
pub(crate) struct Match {
    pub options: CodeOptions,
    /// Whether it also puts them in the same places.
    pub has_same_codewords: bool,
    pub is_basic: bool,
}

/// The named codes that compute the same check bits as `code`, wherever they put them in the word.
pub(crate) fn same_check_bits(code: &Code) -> Vec<Match> {
    let sorted = |bits: &[Bit]| {
        let mut bits = bits.to_vec();
        bits.sort();
        bits
    };
    let in_place = bits_of(code);
    let in_any_order = sorted(&in_place);
    let matched = |other: &Code| {
        let bits = bits_of(other);
        let options = fit(&in_any_order, other, &sorted(&bits))?;
        Some(Match {
            has_same_codewords: fit(&in_place, other, &bits).as_ref() == Some(&options),
            is_basic: other.is_basic(),
            options,
        })
    };
    let named = named_codes(code.data_bits(), code.check_bits(), false);
    named.iter().filter_map(matched).collect()
}

/// Whether a codeword bit is a check bit, what it is made from, and its place.
type Bit = (bool, Xor, usize);

fn bits_of(code: &Code) -> Vec<Bit> {
    let bit = |(xor, place)| (code.role(place).is_check(), xor, place);
    xors(code).into_iter().zip(0..).map(bit).collect()
}

/// The options that invert the named code `other` so that its `bits` are the `wanted` ones.
fn fit(wanted: &[Bit], other: &Code, bits: &[Bit]) -> Option<CodeOptions> {
    let mut zero_codeword = Word::zero(other.code_bits());
    for (bit, (is_check, xor, place)) in wanted.iter().zip(bits) {
        if (bit.0, &bit.1.terms) != (*is_check, &xor.terms) {
            return None;
        } else if bit.1.is_odd {
            zero_codeword.flip(*place);
        }
    }
    with_inversion(other, other.syndrome(&zero_codeword))
}

/// The options that build a named `code` with the equations of `mask` inverted, if it allows that.
pub(super) fn with_inversion(code: &Code, mask: Syndrome) -> Option<CodeOptions> {
    let Origin::Named(mut options) = code.origin().clone() else {
        return None;
    };
    if !mask.is_zero() {
        Family::named(&options.name)?;
        options.parity = Some(if mask == Syndrome::all(code.check_bits()) {
            Parity::Odd
        } else if code.lanes().is_some() {
            return None;
        } else {
            Parity::Invert(mask.number())
        });
    }
    Some(options)
}

/// The [`basic_codes`] of this size, and then the [`stronger_codes`]. With `or_more`, the basic ones
/// may have more check bits.
pub(super) fn named_codes(width: usize, check_bits: usize, or_more: bool) -> Vec<Code> {
    let has_size = |checks| checks == check_bits || or_more && checks > check_bits;
    let mut codes = basic_codes(width, has_size);
    codes.extend(stronger_codes(width, check_bits));
    codes
}

/// The presets, and every even form of the basic families, that have `width` data bits and a number of
/// check bits that passes `has_size`. Default options come before others, and new names come last,
/// so that a code keeps its first name. Each code's origin holds its options.
pub(crate) fn basic_codes(width: usize, has_size: impl Fn(usize) -> bool) -> Vec<Code> {
    let mut forms = Vec::new();
    let fits = |family: &Family| has_size(family.check_bits(width));
    for family in Family::BASIC.into_iter().filter(fits) {
        let builder = Code::builder(family.name()).width(width);
        if !family.has_positions() {
            forms.push(builder);
            continue;
        }
        for layout in [Layout::Interleaved, Layout::Separate] {
            for order in [BitOrder::MsbFirst, BitOrder::LsbFirst] {
                forms.push(builder.clone().bit_order(order).layout(layout));
            }
        }
    }
    if fits(&Family::Secded) {
        let secded = Code::builder(Family::Secded.name()).width(width);
        forms.push(secded.layout(Layout::Indexed));
    }
    let (first, last) = PRESETS.split_at(NAMED_BEFORE_FAMILIES);
    (first.iter().map(Preset::code))
        .chain(forms.iter().flat_map(|form| form.build()))
        .chain(last.iter().map(Preset::code))
        .filter(Code::is_basic)
        .filter(|code| code.data_bits() == width && has_size(code.check_bits()))
        .collect()
}

/// The even codes of this size that [`basic_codes`] leaves out: the other families, any family
/// in lanes, and last of all hsiao with spare check bits.
fn stronger_codes(width: usize, check_bits: usize) -> Vec<Code> {
    let (mut forms, mut spare_forms) = (Vec::new(), Vec::new());
    for lanes in (1..=check_bits).filter(|&lanes| width.is_multiple_of(lanes)) {
        let sliced = |family: Family| CodeOptions {
            name: family.name().to_owned(),
            width: Some(width),
            lanes: (lanes > 1).then_some(lanes),
            ..CodeOptions::default()
        };
        let is_new = |family: &&Family| lanes > 1 || !Family::BASIC.contains(family);
        for &family in Family::ALL.iter().filter(is_new) {
            let is_offered = |&bits: &usize| family.has_symbols() || bits == DEFAULT_SYMBOL_BITS;
            let fits = |&bits: &usize| {
                let rule = family.rule(bits);
                width / lanes <= rule.max_width()
                    && lanes * rule.check_bits(width / lanes) == check_bits
            };
            for symbol_bits in SYMBOL_SIZES.into_iter().filter(is_offered).filter(fits) {
                forms.extend(in_both_sharings(CodeOptions {
                    symbol_bits: (symbol_bits != DEFAULT_SYMBOL_BITS).then_some(symbol_bits),
                    ..sliced(family)
                }));
            }
        }
        if check_bits > lanes * Family::Hsiao.check_bits(width / lanes) {
            spare_forms.extend(in_both_sharings(CodeOptions {
                check_bits: Some(check_bits),
                ..sliced(Family::Hsiao)
            }));
        }
    }
    let forms = forms.iter().chain(&spare_forms);
    forms.flat_map(CodeOptions::build).collect()
}

/// `sliced`, and then the same lanes interleaved, if it has any.
fn in_both_sharings(sliced: CodeOptions) -> impl Iterator<Item = CodeOptions> {
    let interleaved = sliced.lanes.map(|lanes| CodeOptions {
        lanes: None,
        interleave: Some(lanes),
        ..sliced.clone()
    });
    [sliced].into_iter().chain(interleaved)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bits::random::Random;

    fn names(found: &[CodeOptions]) -> Vec<&str> {
        found.iter().map(|options| options.name.as_str()).collect()
    }

    #[test]
    fn every_form_is_found_and_every_find_has_the_same_codewords() {
        let mut random = Random::new(5);
        for width in [1, 2, 4, 8, 11, 16, 32] {
            for even in basic_codes(width, |_| true) {
                let mask =
                    Syndrome::from_number(random.next_u64()) & Syndrome::all(even.check_bits());
                let Some(form) = with_inversion(&even, mask) else {
                    continue;
                };
                let code = form.build().unwrap();
                let found = same_codewords(&code);
                assert!(found.contains(&form), "{form:?}");
                for other in found.iter().map(|other| other.build().unwrap()) {
                    let data = random.word(width);
                    assert_eq!(other.codeword(&data), code.codeword(&data));
                    assert!(have_same_codewords(&other, &code));
                }
                assert_eq!(have_same_codewords(&even, &code), mask.is_zero());
            }
        }
    }

    #[test]
    fn the_numbering_of_check_bits_does_not_matter_but_their_places_do() {
        let equations = "data_bits = 4 \n c0 = d2^d1^d0 \n c1 = d3^d1^d0 \n c2 = d3^d2^d0 \n";
        let placed: Code = format!("{equations} word = c2 c1 d3 c0 d2 d1 d0")
            .parse()
            .unwrap();
        assert_eq!(names(&same_codewords(&placed)), ["hamming"]);
        let moved: Code = equations.parse().unwrap();
        assert!(same_codewords(&moved).is_empty());
        for (code, is_in_place) in [(placed, true), (moved, false)] {
            let found = same_check_bits(&code);
            let is_wanted =
                |it: &Match| it.options.name == "hamming" && it.has_same_codewords == is_in_place;
            assert!(found.iter().any(is_wanted));
        }
    }

    #[test]
    fn a_later_preset_does_not_rename_a_family() {
        let code = Code::builder("rp2350-otp-22-16").build().unwrap();
        assert_eq!(
            names(&same_codewords(&code)),
            ["secded", "rp2350-otp-22-16"]
        );
    }

    #[test]
    fn a_preset_matches_only_with_its_own_inversion() {
        for name in ["opentitan-39-32", "opentitan-inv-39-32"] {
            let code = Code::builder(name).build().unwrap();
            assert_eq!(names(&same_codewords(&code)), [name]);
        }
    }
}
