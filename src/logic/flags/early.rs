//! Fast flags whose parity does not wait for the whole syndrome.
//!
//! A long syndrome's parity takes two levels, and `uncorrectable` a third. The parity of some
//! equations can instead be taken from their last terms, which come a level earlier.

use std::collections::BTreeSet;

use crate::bits::syndrome::Syndrome;
use crate::logic::cells::Cells;
use crate::logic::netlist::{Expr, Netlist, Operator, Signal, Step};
use crate::logic::tree::Tree;

static FLAGS: Step = Step {
    rank: usize::MAX,
    title: "Flags: exact for up to two flipped bits. Any other non-zero syndrome raises one of the two.\n\
        One error gives an odd syndrome. To save time, a bit's last terms may stand in for it.",
};

/// One way to build the flags.
#[derive(Debug, Clone, Copy)]
pub(super) struct Early {
    /// The syndrome bits whose parity is odd for every single error.
    parity: Syndrome,
    /// How many of those are replaced by their terms.
    replaced: usize,
    /// How many wires of the parity `uncorrectable` reads.
    taps: usize,
}

impl Early {
    pub fn candidates(parity: Syndrome, fan_in: usize) -> impl Iterator<Item = Self> {
        (0..=parity.weight()).flat_map(move |replaced| {
            (1..fan_in).map(move |taps| Self {
                parity,
                replaced,
                taps,
            })
        })
    }

    pub fn reads_only_syndrome(self) -> bool {
        self.replaced == 0
    }

    pub fn add(self, cells: &mut Cells, check_bits: usize) {
        let fan_in = cells.fan_in();
        let tree = |operator, name| Tree {
            operator,
            fan_in,
            purpose: FLAGS.named(name),
        };
        let (terms, is_inverted) = self.terms(cells.netlist);
        let is_odd = tree(Operator::Xor, "odd").join(cells.netlist, terms.into_iter(), self.taps);
        let is_odd = is_odd.inverted_if(is_inverted);
        // If the parity is even, one of its bits cannot be the only one that is high.
        let spared = self.parity.equations().last();
        let others = (0..check_bits).filter(|&bit| Some(bit) != spared);
        let room = fan_in - is_odd.inputs().len();
        let is_error =
            tree(Operator::Or, "nonzero").join(cells.netlist, others.map(Signal::Syndrome), room);
        let uncorrectable = Expr::chain(Operator::And, [is_error, !is_odd.clone()]);
        cells.drive(Signal::Corrected, is_odd, &FLAGS);
        cells.drive(Signal::Uncorrectable, uncorrectable, &FLAGS);
    }

    /// The signals whose XOR is the parity, and whether it is inverted.
    fn terms(self, netlist: &Netlist) -> (BTreeSet<Signal>, bool) {
        let bits = Vec::from_iter(self.parity.equations().map(Signal::Syndrome));
        let (kept, replaced) = bits.split_at(bits.len() - self.replaced);
        let (mut terms, mut is_inverted) = (BTreeSet::from_iter(kept.iter().copied()), false);
        for cell in replaced.iter().filter_map(|&bit| netlist.driver(bit)) {
            // A term of two equations cancels.
            terms = &terms ^ &BTreeSet::from_iter(cell.expr.inputs());
            is_inverted ^= cell.expr.evaluate(&|_| 0) != 0;
        }
        (terms, is_inverted)
    }
}
