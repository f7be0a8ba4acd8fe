//! The decoder of a code that corrects two bits, if each column is (x, x^3, 1) for a locator x.
//!
//! The syndrome is then S1, the sum of the wrong bits' locators; S3, the sum of their cubes; and
//! whether their number is odd. Two wrong bits are the roots of S1 x^2 + S1^2 x = S3 + S1^3. One
//! wrong bit is a root too, and the other root is then 0.

mod forms;
mod locators;
mod roots;
mod search;
mod solver;
mod table;
#[cfg(test)]
mod tests;

use super::cells::Cells;
use super::contract::Contract;
use super::netlist::Netlist;
use super::target::Target;
use crate::codes::Code;
use locators::Locators;
use solver::Solver;

/// Decodes the syndrome that `netlist` sums. `None` if the matrix has another form.
pub(super) fn plan(
    code: &Code,
    mut netlist: Netlist,
    target: Target,
    contract: Contract,
) -> Option<Netlist> {
    let locators = Locators::of(code, contract.flips_checks)?;
    if contract.fast_flags || target == Target::Plain {
        search::add(
            &mut Cells::new(&mut netlist, target),
            &locators,
            contract.fast_flags,
        );
        return Some(netlist);
    }
    let with = |solver: Solver| {
        let mut netlist = netlist.clone();
        roots::add(&mut Cells::new(&mut netlist, target), &locators, solver);
        netlist
    };
    let plans = Solver::candidates(locators.field, target).map(with);
    plans.min_by_key(|plan| plan.cells().len() * plan.depth())
}

/// Whether [`plan`] has a decoder for `code`.
pub(super) fn recognizes(code: &Code) -> bool {
    Locators::of(code, false).is_some()
}
