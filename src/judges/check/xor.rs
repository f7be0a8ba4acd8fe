//! Output bits as XORs of input bits.

use std::collections::BTreeSet;

use super::device::Device;
use super::halt::Halt;
use super::ports::Bus;
use super::stimulus::random_words;
use super::thresholds::is_majority;
use crate::bits::syndrome::Syndrome;
use crate::bits::word::Word;
use crate::codes::notation::Notation;
use crate::codes::recognize::Xor;
use crate::codes::{Code, MAX_CHECK_BITS, MAX_DATA_BITS, Matrix, Origin, Role};

/// Up to this width, each term is measured several times, so that one wrong word cannot hide it.
const MOST_VOTING_BITS: usize = 128;

impl Xor {
    pub fn of(terms: impl IntoIterator<Item = usize>) -> Self {
        let (terms, is_odd) = (terms.into_iter().collect(), false);
        Self { terms, is_odd }
    }

    pub fn at(&self, input: &Word) -> bool {
        let bits = self.terms.iter().map(|&bit| input.bit(bit));
        bits.fold(self.is_odd, |sum, bit| sum ^ bit)
    }

    /// Its terms that `other` lacks.
    pub fn beyond(&self, other: &Self) -> Vec<usize> {
        let lacks = |term: &usize| other.terms.binary_search(term).is_err();
        self.terms.iter().copied().filter(lacks).collect()
    }

    pub fn distance(&self, other: &Self) -> usize {
        self.beyond(other).len() + other.beyond(self).len()
    }

    /// How to turn it into `wanted`, in words that follow its name. `names` lists some terms.
    pub fn correction(&self, wanted: &Self, names: impl Fn(Vec<usize>) -> String) -> String {
        let (missing, extra) = (names(wanted.beyond(self)), names(self.beyond(wanted)));
        match (missing.is_empty(), extra.is_empty()) {
            (_, true) => format!("should also include {missing}"),
            (true, _) => format!("should not include {extra}"),
            _ => format!("should include {missing}, and includes {extra} instead"),
        }
    }
}

/// The XOR that each bit of `output` is, if it is one. The caller must test that.
pub(super) fn fit(device: &Device, input: &Bus, output: &Bus) -> Result<Vec<Xor>, Halt> {
    let width = input.width();
    let votes = if width <= MOST_VOTING_BITS { 7 } else { 1 };
    let bases = [vec![Word::zero(width)], random_words(6, votes - 1, width)].concat();
    let around = |base: &Word| {
        let neighbours = (0..width).map(|bit| base.flipped([bit]));
        neighbours.chain([base.clone()]).collect::<Vec<_>>()
    };
    let samples = device.apply(input, &bases.iter().flat_map(around).collect::<Vec<_>>())?;
    let values: Vec<Word> = samples.iter().map(|all| output.read(all).value).collect();
    let rounds: Vec<&[Word]> = values.chunks(width + 1).collect();
    let mut xors = vec![Xor::default(); output.width()];
    for bit in 0..width {
        let change = |round: &&[Word]| round[bit].flipped(round[width].ones());
        let changes: Vec<Word> = rounds.iter().map(change).collect();
        for place in changes.iter().flat_map(Word::ones).collect::<BTreeSet<_>>() {
            if is_majority(changes.iter().filter(|c| c.bit(place)).count(), votes) {
                xors[place].terms.push(bit);
            }
        }
    }
    for (place, xor) in xors.iter_mut().enumerate() {
        let is_odd = |&at: &usize| rounds[at][width].bit(place) != xor.at(&bases[at]);
        xor.is_odd = is_majority((0..votes).filter(is_odd).count(), votes);
    }
    Ok(xors)
}

/// The code that has these XORs, if every data bit is both stored as it is and checked.
pub(super) fn to_code(xors: &[Xor], data_bits: usize) -> Option<Code> {
    let check_bits = xors.len().checked_sub(data_bits)?;
    if !(1..=MAX_CHECK_BITS).contains(&check_bits) || data_bits > MAX_DATA_BITS {
        return None;
    }
    let mut matrix = Matrix::systematic(vec![Syndrome::ZERO; data_bits], check_bits);
    let mut is_stored = vec![false; data_bits];
    let mut next_check = 0;
    for (place, xor) in xors.iter().enumerate() {
        matrix.word[place] = match xor.terms[..] {
            [bit] if !xor.is_odd && !is_stored[bit] => {
                is_stored[bit] = true;
                Role::Data(bit)
            }
            _ if next_check == check_bits => return None,
            _ => {
                xor.terms
                    .iter()
                    .for_each(|&bit| matrix.data_columns[bit] |= Syndrome::of(next_check));
                matrix.odd |= Syndrome::from_number(u64::from(xor.is_odd) << next_check);
                next_check += 1;
                Role::Check(next_check - 1)
            }
        };
    }
    found(matrix, Notation::default())
}

/// A code that was seen in somebody's Verilog.
pub(super) fn found(matrix: Matrix, notation: Notation) -> Option<Code> {
    Code::from_matrix(matrix, notation, Origin::Custom("found".to_owned())).ok()
}
