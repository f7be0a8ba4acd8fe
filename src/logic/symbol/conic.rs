//! A shortcut for a long code whose columns are (1, a, a^2).
//!
//! An error in any such symbol gives S0 S2 = S1^2. One multiplier tests that for all of them, and
//! each then needs to compare only S1 with S0.

use std::ops::Range;

use crate::bits::field::Field;
use crate::bits::syndrome::Syndrome;
use crate::bits::word::ones;
use crate::codes::Code;
use crate::codes::error_model::Status;
use crate::logic::cells::Cells;
use crate::logic::netlist::{Expr, Operator, Step};
use crate::logic::parities::Parities;

/// With fewer bits in such symbols, the multiplier costs about what it saves.
const MIN_SERVED_BITS: usize = 128;

pub(super) static PRODUCT: Step = Step {
    rank: 1,
    title: "The syndrome is S2, S1 and S0, which are elements of a finite field. An error in any one\n\
        data symbol gives S0 S2 = S1^2, and S0 is then that error.",
};

#[derive(Clone, Copy)]
pub(super) struct Conic(Field);

impl Conic {
    /// `None` if it does not suit `code`, whose symbols have `bits` bits.
    pub fn of(code: &Code, bits: usize) -> Option<Self> {
        let has_field = Field::BITS.contains(&bits) && code.check_bits() == 3 * bits;
        let conic = has_field.then(|| Self(Field::new(bits)))?;
        let starts = (0..code.code_bits()).step_by(bits);
        let served =
            Vec::from_iter(starts.filter(|&start| conic.serves(code, start..start + bits)));
        // The last two symbols tell a zero syndrome, so they need all their tests.
        let spares_last_two = served.last()? + 3 * bits <= code.code_bits();
        // An error in S2 alone passes the shortened tests too.
        let corrects_s2 = conic.0.elements().skip(1).all(|s2| {
            code.errors()
                .status(Syndrome::from_number(s2 << (2 * bits)))
                == Status::Corrected
        });
        (served.len() * bits >= MIN_SERVED_BITS && spares_last_two && corrects_s2).then_some(conic)
    }

    /// Whether every error in the symbol at `places` meets the equation, with an S0 other than 0.
    pub fn serves(self, code: &Code, places: Range<usize>) -> bool {
        let (field, bits) = (self.0, self.0.bits());
        field.elements().skip(1).all(|error| {
            let syndrome: Syndrome = ones(error).map(|bit| code.column(places.start + bit)).sum();
            let [s0, s1, s2] = [0, 1, 2].map(|at| syndrome.field(&(at * bits..(at + 1) * bits)));
            s0 != 0 && field.product(s0, s2) == field.product(s1, s1)
        })
    }

    /// The bits of syndrome symbol `symbol` whose XOR is bit `bit` of what the linear `map` makes of it.
    fn form(self, symbol: usize, bit: usize, map: impl Fn(u64) -> u64) -> Syndrome {
        Syndrome::from_number(self.0.masks(map)[bit] << (symbol * self.0.bits()))
    }

    fn of_square(self, bit: usize) -> Syndrome {
        self.form(1, bit, |s1| self.0.product(s1, s1))
    }

    /// For each bit of S0, what it is multiplied by in bit `bit` of S0 S2.
    fn factors(self, bit: usize) -> impl Iterator<Item = Syndrome> {
        (0..self.0.bits()).map(move |power| self.form(2, bit, |s2| self.0.product(s2, 1 << power)))
    }

    /// The XORs of syndrome bits that [`Self::add`] reads.
    pub fn parities(self) -> impl Iterator<Item = Syndrome> {
        (0..self.0.bits()).flat_map(move |bit| self.factors(bit).chain([self.of_square(bit)]))
    }

    /// Reads at most two signals, and is high when the equation holds.
    pub fn add(self, cells: &mut Cells, parities: &Parities) -> Expr {
        let agrees = |bit: usize| {
            let product = |(power, factor)| {
                Expr::chain(
                    Operator::And,
                    [Expr::syndrome_bit(power, true), parities.of(factor)],
                )
            };
            let products = self.factors(bit).enumerate().map(product);
            let terms = products.chain([parities.of(self.of_square(bit))]).collect();
            !cells.joined(
                Operator::Xor,
                terms,
                (&PRODUCT, &format!("difference{bit}")),
            )
        };
        let bits = (0..self.0.bits()).map(agrees).collect();
        cells.join_within(Operator::And, bits, 2, (&PRODUCT, "product_fits"))
    }
}
