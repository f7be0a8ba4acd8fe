//! What a code does with more errors than it corrects.

use std::collections::HashMap;
use std::fmt;

use super::{Code, Syndrome};

/// Up to here, a counter for every syndrome fits in memory.
const MAX_DENSE_CHECK_BITS: usize = 22;
/// Past that, a counter for every pair of bits must.
const MAX_SPARSE_CODE_BITS: usize = 2048;
/// Up to here, every codeword can be tried.
const MAX_ENUMERATED_DATA_BITS: usize = 20;

/// The fewest flips that turn one codeword into another.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Distance {
    Exactly(usize),
    AtLeast(usize),
}

impl Distance {
    pub fn lower_bound(self) -> usize {
        let (Self::Exactly(distance) | Self::AtLeast(distance)) = self;
        distance
    }
}

impl fmt::Display for Distance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exactly(distance) => write!(f, "{distance}"),
            Self::AtLeast(distance) => write!(f, "at least {distance}"),
        }
    }
}

/// The fate of all errors of one size, in a decoder with exact flags.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
pub(crate) struct Coverage {
    pub total: u64,
    /// Reported as uncorrectable.
    pub flagged: u64,
    /// Taken for a single error.
    pub miscorrected: u64,
    /// Taken for no error.
    pub undetected: u64,
}

impl Coverage {
    fn new(total: u64, miscorrected: u64, undetected: u64) -> Self {
        Self {
            total,
            flagged: total - miscorrected - undetected,
            miscorrected,
            undetected,
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Analysis {
    pub distance: Distance,
    /// `None`, like `triples`, for a code that is both very long and has very many check bits.
    pub doubles: Option<Coverage>,
    pub triples: Option<Coverage>,
    corrects: bool,
}

impl Analysis {
    pub fn of(code: &Code) -> Self {
        let corrects = code.corrects();
        let Some([twos, threes, fours]) = light_patterns(code) else {
            let distance = match code.matrix().collision() {
                Some(_) => Distance::Exactly(2),
                None => Distance::AtLeast(3),
            };
            return Self {
                distance,
                doubles: None,
                triples: None,
                corrects,
            };
        };
        let lightest = [twos, threes, fours].iter().position(|&count| count > 0);
        let distance = lightest
            .map(|index| index + 2)
            .or_else(|| enumerated_distance(code));
        let n = code.code_bits() as u64;
        // All but one bit of an unseen pattern look like an error in the remaining bit.
        let if_correcting = |count| if corrects { count } else { 0 };
        Self {
            distance: distance.map_or(Distance::AtLeast(5), Distance::Exactly),
            doubles: Some(Coverage::new(
                n * (n - 1) / 2,
                if_correcting(3 * threes),
                twos,
            )),
            triples: Some(Coverage::new(
                n * (n - 1) * (n - 2) / 6,
                if_correcting(4 * fours),
                threes,
            )),
            corrects,
        }
    }

    pub fn flags_every_double_error(&self) -> bool {
        self.distance.lower_bound() >= if self.corrects { 4 } else { 3 }
    }

    /// What the decoder guarantees, to follow the code's title.
    pub fn guarantee(&self) -> &'static str {
        match (self.corrects, self.flags_every_double_error()) {
            (true, true) => "corrects any single error and detects any double error",
            (true, false) => "corrects any single error",
            (false, true) => "detects any single or double error",
            (false, false) => "detects any single error",
        }
    }
}

/// How many patterns of two, three and four flips have a zero syndrome.
fn light_patterns(code: &Code) -> Option<[u64; 3]> {
    let columns: Vec<Syndrome> = code.columns().collect();
    let pairs = pair_counts(&columns, code.check_bits())?;
    let pairs_with = |syndrome| pairs.get(&syndrome).copied().unwrap_or(0);
    let twos = pairs_with(0);
    // Each pattern of three is one bit and a pair with its syndrome, in three ways.
    let threes = columns
        .iter()
        .map(|&column| pairs_with(column))
        .sum::<u64>()
        / 3;
    // Each pattern of four is two pairs with one syndrome, in three ways. Pairs that share a bit
    // match too if their other bits are twins.
    let matching: u64 = pairs.values().map(|&count| count * (count - 1) / 2).sum();
    let fours = (matching - twos * (columns.len() as u64 - 2)) / 3;
    Some([twos, threes, fours])
}

/// For each syndrome of a double error, how many double errors give it.
fn pair_counts(columns: &[Syndrome], check_bits: usize) -> Option<HashMap<Syndrome, u64>> {
    let sums =
        (0..columns.len()).flat_map(|i| columns[..i].iter().map(move |other| other ^ columns[i]));
    if check_bits <= MAX_DENSE_CHECK_BITS {
        let mut counts = vec![0u32; 1 << check_bits];
        sums.for_each(|sum| counts[sum as usize] += 1);
        let counts = (0..).zip(counts.into_iter().map(u64::from));
        return Some(counts.filter(|&(_, count)| count > 0).collect());
    }
    (columns.len() <= MAX_SPARSE_CODE_BITS).then(|| {
        let mut counts = HashMap::new();
        sums.for_each(|sum| *counts.entry(sum).or_default() += 1);
        counts
    })
}

fn enumerated_distance(code: &Code) -> Option<usize> {
    if code.data_bits() > MAX_ENUMERATED_DATA_BITS {
        return None;
    }
    let columns = code.solved().data_columns;
    let mut checks = 0;
    // In Gray code order, one data bit changes at each step.
    let weights = (1u32..1 << code.data_bits()).map(|step| {
        checks ^= columns[step.trailing_zeros() as usize];
        ((step ^ step >> 1).count_ones() + checks.count_ones()) as usize
    });
    weights.min()
}
