//! The errors that a memory's bench injects, chosen to suit the code.

use crate::bits::random::Random;
use crate::bits::word::Word;
use crate::codes::Code;
use crate::codes::error_model::Status;

/// A perfect code flags nothing, so the search for an error that it flags must end.
const MAX_TRIES: usize = 64;

/// What a test wants of an error. A code that cannot oblige gets the nearest thing, and the model
/// says what comes of it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Damage {
    Clean,
    Correctable,
    Flagged,
    /// More than the code makes any promise about.
    Heavy,
}

impl Damage {
    /// The codeword bits to flip.
    pub fn mask(self, code: &Code, random: &mut Random) -> Word {
        let Some(lanes) = code.lanes() else {
            return self.in_a_lane(code, random);
        };
        let mut mask = Word::zero(code.code_bits());
        let struck = random.below(lanes.map.count());
        for lane in 0..lanes.map.count() {
            // A correction in one lane must neither hide nor repair the loss of another.
            let damage = match self {
                _ if lane == struck => self,
                Self::Clean => self,
                _ if random.one_in(2) => Self::Clean,
                _ => Self::Correctable,
            };
            for place in damage.in_a_lane(&lanes.code, random).ones() {
                mask.flip(lanes.map.place(lane, place));
            }
        }
        mask
    }

    fn in_a_lane(self, code: &Code, random: &mut Random) -> Word {
        let (errors, length) = (code.errors(), code.code_bits());
        let fewest_lost = errors.shape().flips().max(1) + 1;
        // Such a code treats all bits alike, so the number of flips is enough.
        let is_simple = !errors.shape().has_several_bits();
        match self {
            Self::Clean => Word::zero(length),
            Self::Correctable if is_simple => flips(1, length, random),
            Self::Flagged if is_simple => flips(fewest_lost, length, random),
            Self::Correctable => {
                let pattern = &errors.corrected()[random.below(errors.corrected().len())];
                Word::with_ones(length, pattern.places.iter().copied())
            }
            Self::Flagged => {
                let is_flagged = |mask: &Word| {
                    let syndrome = mask.ones().map(|place| code.column(place)).sum();
                    errors.status(syndrome) == Status::Uncorrectable
                };
                let mut tries = (0..MAX_TRIES).map(|_| flips(fewest_lost, length, random));
                (tries.find(is_flagged)).unwrap_or_else(|| flips(fewest_lost, length, random))
            }
            Self::Heavy => flips(fewest_lost + 1, length, random),
        }
    }
}

/// `count` flips anywhere in a word of `length` bits.
fn flips(count: usize, length: usize, random: &mut Random) -> Word {
    let mut mask = Word::zero(length);
    while mask.ones().count() < count.min(length) {
        mask.flip(random.below(length));
    }
    mask
}
