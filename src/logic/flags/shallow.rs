//! Exact flags in few levels, whatever their size: a start for the search in [`crate::logic::rewire`].
//!
//! Each value of the upper syndrome bits makes a demand on the lower ones. Values whose demands do
//! not clash share one test. Where parity already rules out half of the syndromes, few clash.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::syndrome_test::odd_parity_bits;
use crate::bits::syndrome::Syndrome;
use crate::bits::word::low_mask;
use crate::codes::Code;
use crate::codes::error_model::Status;
use crate::logic::cells::{Bits, Cells};
use crate::logic::netlist::{Expr, Operator, Signal, Step};

static FLAGS: Step = Step {
    rank: usize::MAX,
    title: "Flags, as in the table above.",
};

/// The values that a test must pass, and those that it must fail. The others do not matter.
#[derive(Debug, Clone, Default)]
struct Demand {
    passes: BTreeSet<u64>,
    fails: BTreeSet<u64>,
}

/// One way to build the flags.
#[derive(Debug, Clone, Copy)]
pub(super) struct Shallow {
    /// The bits whose parity is odd on every corrected syndrome; none if zero.
    parity: Syndrome,
    /// How many of the lowest syndrome bits are tested. The parity can stand in for the top one.
    tested_bits: usize,
    /// How many of those are under the first choice.
    lower_bits: usize,
}

impl Shallow {
    pub fn candidates(code: &Code, fan_in: usize) -> Vec<Self> {
        let (all, parity) = (
            code.check_bits(),
            odd_parity_bits(code).unwrap_or(Syndrome::ZERO),
        );
        let mut plans = Vec::new();
        for tested_bits in all - usize::from(parity.has(all - 1))..=all {
            let lower_bits = [fan_in, 2 * fan_in].into_iter();
            let lower_bits = lower_bits.filter(|&bits| bits == fan_in || bits < tested_bits);
            plans.extend(lower_bits.map(|lower_bits| Self {
                parity,
                tested_bits,
                lower_bits,
            }));
        }
        plans
    }

    pub fn add(self, cells: &mut Cells, code: &Code) {
        let (label, fan_in) = ((&FLAGS, "test"), cells.fan_in());
        let is_odd = |it: Syndrome| self.parity.is_zero() || (it & self.parity).has_odd_weight();
        // Where it can, the test passes zero too, so that both flags take the same levels.
        let mut demand = Demand::default();
        for syndrome in (0..1 << code.check_bits()).map(Syndrome::from_number) {
            let value = syndrome.field(&(0..self.tested_bits));
            match code.errors().status(syndrome) {
                Status::Uncorrectable if is_odd(syndrome) => demand.fails.insert(value),
                Status::Uncorrectable => continue,
                _ => demand.passes.insert(value),
            };
        }
        let passes_zero = !demand.fails.contains(&0);
        demand.passes.retain(|&value| passes_zero || value != 0);
        let fits = test(cells, 0..self.tested_bits, &demand, self.lower_bits);
        let fits = cells.fit(fits, fan_in - 1, label);

        let all = Bits::of_syndrome(0..code.check_bits());
        let is_zero = cells.equals(&all, 0, code.check_bits().div_ceil(fan_in), &FLAGS);
        let odd = self
            .parity
            .equations()
            .map(|bit| Expr::syndrome_bit(bit, true));
        let may_fit = match self.parity {
            Syndrome::ZERO => !is_zero.clone(),
            _ => Expr::chain(Operator::Xor, odd),
        };
        let is_known = match passes_zero {
            true if self.parity.is_zero() => fits.clone(),
            true => {
                let rooms = code.check_bits().div_ceil(fan_in);
                let may_fit = cells.fit(may_fit.clone(), rooms, label);
                let may_fit = cells.joined(Operator::Or, vec![may_fit, is_zero], label);
                cells.and([may_fit, fits.clone()], label)
            }
            false => {
                let is_corrected = cells.and([may_fit.clone(), fits.clone()], label);
                cells.or([is_corrected, is_zero], label)
            }
        };
        let may_fit = cells.wire(may_fit, label);
        let corrected = cells.and([may_fit, fits], label);
        cells.drive(Signal::Corrected, corrected, &FLAGS);
        cells.drive(Signal::Uncorrectable, !is_known, &FLAGS);
    }
}

/// Meets `demand` on some syndrome `bits`, by a choice on all but the `lower_bits` lowest.
fn test(cells: &mut Cells, bits: Range<usize>, demand: &Demand, lower_bits: usize) -> Expr {
    if demand.passes.is_empty() || demand.fails.is_empty() {
        return Expr::Constant(demand.fails.is_empty());
    }
    if bits.len() <= lower_bits {
        return Bits::of_syndrome(bits).one_of(&Vec::from_iter(demand.passes.iter().copied()));
    }
    let mut rows: BTreeMap<u64, Demand> = BTreeMap::new();
    for (values, passes) in [(&demand.passes, true), (&demand.fails, false)] {
        for value in values {
            let row = rows.entry(value >> lower_bits).or_default();
            let set = if passes {
                &mut row.passes
            } else {
                &mut row.fails
            };
            set.insert(value & low_mask(lower_bits));
        }
    }
    let mut needy = Vec::from_iter(rows.iter().filter(|(_, row)| !row.passes.is_empty()));
    needy.sort_by_key(|(_, row)| std::cmp::Reverse(row.passes.len().min(row.fails.len())));
    // For each shared test, the demand on the upper bits and that on the lower ones.
    let mut cases: Vec<[Demand; 2]> = Vec::new();
    for (&upper, row) in needy {
        let agrees = |[_, lower]: &[Demand; 2]| {
            lower.passes.is_disjoint(&row.fails) && lower.fails.is_disjoint(&row.passes)
        };
        let place = cases.iter().position(agrees).unwrap_or(cases.len());
        cases.resize_with(cases.len().max(place + 1), Default::default);
        cases[place][0].passes.insert(upper);
        cases[place][1].passes.extend(&row.passes);
        cases[place][1].fails.extend(&row.fails);
    }
    let (middle, fan_in) = (bits.start + lower_bits, cells.fan_in());
    let case = |[mut upper, lower]: [Demand; 2]| {
        // Only a test of one LUT is known to fail all that it need not pass.
        let clashes = |(value, row): &(&u64, &Demand)| match lower_bits <= fan_in
            && !lower.fails.is_empty()
        {
            true => !row.fails.is_disjoint(&lower.passes),
            false => !upper.passes.contains(value) && !row.fails.is_subset(&lower.fails),
        };
        upper.fails = rows
            .iter()
            .filter(clashes)
            .map(|(&value, _)| value)
            .collect();
        let parts = [(middle..bits.end, upper), (bits.start..middle, lower)];
        let parts = parts.map(|(bits, demand)| {
            let (is_long, part) = (bits.len() > 2 * fan_in, test(cells, bits, &demand, fan_in));
            let room = if lower_bits > fan_in && !is_long {
                fan_in - 1
            } else {
                1
            };
            cells.fit(part, room, (&FLAGS, "test"))
        });
        Expr::chain(Operator::And, parts)
    };
    Expr::chain(
        Operator::Or,
        cases.into_iter().map(case).collect::<Vec<_>>(),
    )
}
