//! What a code does with more errors than it corrects.

mod coverage;
mod distance;
mod sieve;
#[cfg(test)]
mod tests;

use super::code::Code;
use super::error_model::Status;
use super::strength::{Corrects, Strength};
pub(crate) use coverage::{Coverage, bursts, nibbles};
use coverage::{among_lanes, choose, every_error, symbol_pairs};
pub(crate) use distance::Distance;
use distance::Unseen;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Analysis {
    pub distance: Distance,
    pub doubles: Coverage,
    /// `None` if there are too many to count.
    pub triples: Option<Coverage>,
    /// For a code that corrects two bits, if they can be counted.
    pub quadruples: Option<Coverage>,
    /// For a code that corrects neighbours: the other pairs of bits in one lane.
    pub other_pairs: Option<Coverage>,
    /// For a code that corrects a symbol: the errors in two symbols of one lane.
    pub symbol_pairs: Option<Coverage>,
}

impl Analysis {
    pub fn of(code: &Code) -> Self {
        let (lane, shape) = (code.lane(), code.errors().shape());
        let unseen = Unseen::of(lane);
        let own = by_size(lane, unseen);
        let whole = among_lanes(&own, code.errors().lanes().len());
        let others = |all: Coverage| Coverage {
            total: all.total - all.corrected,
            corrected: 0,
            ..all
        };
        Self {
            // A codeword of five bits is a triple that looks like a pair.
            distance: unseen.distance(lane, shape == Corrects::TwoBits && own[2].silent() == 0),
            doubles: whole[1],
            triples: whole.get(2).copied(),
            quadruples: whole.get(3).copied(),
            other_pairs: (shape == Corrects::Neighbours).then(|| others(own[1])),
            symbol_pairs: match shape {
                Corrects::Symbol(bits) => Some(symbol_pairs(lane, bits)),
                _ => None,
            },
        }
    }
}

/// The fates of one flip in a lane, of two, and of more as far as they can be counted.
fn by_size(lane: &Code, unseen: Unseen) -> Vec<Coverage> {
    let (bad_doubles, bad_triples) = match lane.errors().shape() {
        Corrects::Nothing => (0, Some(0)),
        // An undetected pattern without one of its bits looks like an error in that bit.
        Corrects::OneBit => (3 * unseen.threes, unseen.fours.map(|fours| 4 * fours)),
        shape => {
            let sizes = 1..=shape.flips() + 2;
            return sizes.map_while(|size| every_error(lane, size)).collect();
        }
    };
    let of_size = |size, bad, unseen| Coverage::new(choose(lane.code_bits(), size), 0, bad, unseen);
    let triples = bad_triples.map(|bad| of_size(3, bad, unseen.threes));
    let fewer = [bursts(lane, 1), of_size(2, bad_doubles, unseen.twos)];
    fewer.into_iter().chain(triples).collect()
}

impl Code {
    /// [`Analysis::distance`], without the time that the other counts take.
    pub(super) fn distance(&self) -> Distance {
        let lane = self.lane();
        let has_no_fives =
            lane.errors().shape() == Corrects::TwoBits && lane.strength().detects > 2;
        Unseen::of(lane).distance(lane, has_no_fives)
    }

    /// It is worked out from the matrix, once.
    pub(crate) fn strength(&self) -> Strength {
        *self.known_strength().get_or_init(|| {
            let (lane, shape) = (self.lane(), self.errors().shape());
            let flags_one_more = match shape {
                Corrects::Nothing => lane.matrix().collision().is_none(),
                Corrects::OneBit => Unseen::of(lane).threes == 0,
                _ => every_error(lane, shape.flips() + 1).is_some_and(|it| it.silent() == 0),
            };
            let flags_pairs_of =
                |bits| lane.check_bits() >= 3 * bits && symbol_pairs(lane, bits).silent() == 0;
            Strength {
                corrects: shape.flips(),
                detects: shape.flips().max(1) + usize::from(flags_one_more),
                shape,
                flags_two_symbols: matches!(shape, Corrects::Symbol(bits) if flags_pairs_of(bits)),
                detected_symbols: None,
                sharing: self.sharing(),
                flags_address: self.address_bits() > 0,
            }
        })
    }
}

/// Whether exact flags call both the all-0 and the all-1 word uncorrectable, and fast flags need not.
pub(crate) fn needs_exact_flags_for_a_stuck_bus(code: &Code) -> bool {
    let (errors, stuck) = (code.errors(), code.stuck_bus_syndromes());
    stuck.map(|syndrome| errors.status(syndrome)) == [Status::Uncorrectable; 2]
        && stuck.iter().any(|&it| !errors.binds_fast_flags(it))
}
