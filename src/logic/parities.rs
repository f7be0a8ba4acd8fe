//! XORs of syndrome bits, each built from earlier ones where that saves cells.

use std::collections::BTreeMap;

use super::cells::Cells;
use super::netlist::{Expr, Operator, Step};
use crate::bits::syndrome::Syndrome;

/// Past this, a name gives its bits as a mask.
const MAX_LISTED_BITS: usize = 8;

static PARITIES: Step = Step {
    rank: 0,
    title: "XORs of syndrome bits, each computed once. xor_0_3 is that of bits 0 and 3.",
};

/// A signal for each set of syndrome bits that was asked for.
pub(super) struct Parities(BTreeMap<Syndrome, Expr>);

impl Parities {
    pub fn add(cells: &mut Cells, wanted: impl IntoIterator<Item = Syndrome>) -> Self {
        let mut wanted: Vec<Syndrome> = wanted.into_iter().collect();
        wanted.sort_unstable_by_key(|&bits| (bits.weight(), bits));
        wanted.dedup();
        let mut parities = Self(BTreeMap::new());
        for bits in wanted.into_iter().filter(|bits| bits.weight() > 1) {
            parities.add_one(cells, bits);
        }
        parities
    }

    pub fn of(&self, bits: Syndrome) -> Expr {
        (self.0.get(&bits).cloned()).unwrap_or_else(|| Expr::chain(Operator::Xor, singly(bits)))
    }

    fn add_one(&mut self, cells: &mut Cells, bits: Syndrome) {
        let (fan_in, mut terms, mut rest) = (cells.fan_in(), Vec::new(), bits);
        while rest.weight() > 1 && terms.len() + rest.weight() > fan_in {
            let cost = |&(&known, wire): &(&Syndrome, &Expr)| {
                let width = terms.len() + 1 + (rest ^ known).weight();
                (width.max(fan_in), cells.netlist.arrival(wire))
            };
            let is_help =
                |&(&known, _): &(&Syndrome, _)| (rest ^ known).weight() + 1 < rest.weight();
            let Some((&known, wire)) = self.0.iter().filter(is_help).min_by_key(cost) else {
                break;
            };
            terms.push(wire.clone());
            rest ^= known;
        }
        let sum = Expr::chain(Operator::Xor, terms.into_iter().chain(singly(rest)));
        let name = match bits.weight() {
            ..=MAX_LISTED_BITS => {
                (bits.equations()).fold("xor".to_owned(), |name, bit| format!("{name}_{bit}"))
            }
            _ => format!("xor_h{:X}", bits.number()),
        };
        self.0.insert(bits, cells.wire(sum, (&PARITIES, &name)));
    }
}

fn singly(bits: Syndrome) -> impl Iterator<Item = Expr> {
    bits.equations().map(|bit| Expr::syndrome_bit(bit, true))
}
