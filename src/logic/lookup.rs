//! A decoder for any matrix and any error model: it compares the syndrome with that of each error.

use std::collections::BTreeMap;

use super::cells::{Bits, Cells};
use super::contract::Contract;
use super::correction;
use super::netlist::{Expr, Netlist, Operator, Signal, Step};
use super::target::Target;
use crate::bits::error::{Error, Result};
use crate::bits::syndrome::Syndrome;
use crate::codes::Code;

/// The longest code whose every pair of bits is looked up.
const MAX_PAIRED_CODE_BITS: usize = 160;

static MATCHES: Step = Step {
    rank: 1,
    title: "The syndrome is compared with that of each error that the code corrects.\n\
        s3_0 means syndrome bits 3 to 0, and error_at_2_5 that codeword bits 2 and 5 are wrong.",
};
static FLAGS: Step = Step {
    rank: 2,
    title: "Flags: corrected if the syndrome matches an error, else uncorrectable unless it is 0.",
};
static FLIPS: Step = Step {
    rank: 3,
    title: "Correction: a data bit is wrong on the syndrome of each error that holds it.",
};
static PLAIN_FLAGS: Step = Step { rank: 4, ..FLAGS };

/// Refuses a code that corrects any two bits if its look-up would be too large.
pub(super) fn check_pairs_fit(code: &Code) -> Result<()> {
    let bits = code.code_bits();
    if bits <= MAX_PAIRED_CODE_BITS {
        return Ok(());
    }
    Err(Error::unsupported(
        format!(
            "the decoder for this matrix must look up every pair of its {bits} bits, and the limit for that is {MAX_PAIRED_CODE_BITS} bits"
        ),
        "use the dected family, or share the word among lanes of a shorter code",
    ))
}

/// Decodes the syndrome that `netlist` sums, with exact flags. The code must correct something.
pub(super) fn plan(
    code: &Code,
    mut netlist: Netlist,
    target: Target,
    contract: Contract,
) -> Netlist {
    let cells = &mut Cells::new(&mut netlist, target);
    match target {
        Target::Plain => add_plain(cells, code, contract.flips_checks),
        _ => add_cells(cells, code, contract.flips_checks),
    }
    netlist
}

fn add_cells(cells: &mut Cells, code: &Code, flips_checks: bool) {
    let (all, fan_in) = (Bits::of_syndrome(0..code.check_bits()), cells.fan_in());
    let groups = code.check_bits().div_ceil(fan_in).clamp(2, fan_in);
    let mut matches = BTreeMap::new();
    for pattern in code.errors().corrected() {
        let is_equal = cells.equals(&all, pattern.syndrome.number(), groups, &MATCHES);
        let with_place = |name, place| format!("{name}_{place}");
        let name = (pattern.places.iter()).fold("error_at".to_owned(), with_place);
        matches.insert(pattern.syndrome, cells.wire(is_equal, (&MATCHES, &name)));
    }
    for (signal, syndromes) in correction::flips(code, flips_checks) {
        let is_wrong = Expr::chain(Operator::Or, syndromes.iter().map(|it| matches[it].clone()));
        let is_wrong = cells.fit(is_wrong, cells.flip_room(), (&MATCHES, "any_error"));
        cells.netlist.drive(signal, is_wrong, FLIPS.named("flip"));
    }
    let is_zero = cells.equals(&all, 0, groups, &FLAGS);
    let is_known = Expr::chain(Operator::Or, matches.into_values());
    let is_known = cells.fit(is_known, fan_in - 1, (&FLAGS, "is_known"));
    cells.drive_flags(&is_known, &is_zero, &FLAGS);
}

fn add_plain(cells: &mut Cells, code: &Code, flips_checks: bool) {
    let one_of = |syndromes: &[Syndrome]| {
        let mut values: Vec<u64> = syndromes.iter().map(|it| it.number()).collect();
        values.sort_unstable();
        match values.is_empty() {
            true => Expr::Constant(false),
            false => Expr::OneOf(0..code.check_bits(), values),
        }
    };
    for (signal, syndromes) in correction::flips(code, flips_checks) {
        (cells.netlist).drive(signal, one_of(&syndromes), FLIPS.named("flip"));
    }
    let is_check = |&place: &usize| code.role(place).is_check();
    let patterns = code.errors().corrected().iter();
    let in_checks = patterns.filter(|pattern| pattern.places.iter().all(is_check));
    let in_checks: Vec<Syndrome> = in_checks.map(|pattern| pattern.syndrome).collect();
    let corrected = Expr::chain(Operator::Or, [Expr::AnyFlip, one_of(&in_checks)]);
    let factors = [!one_of(&[Syndrome::ZERO]), !Expr::Signal(Signal::Corrected)];
    for (flag, expr) in [
        (Signal::Corrected, corrected),
        (Signal::Uncorrectable, Expr::chain(Operator::And, factors)),
    ] {
        cells.netlist.drive(flag, expr, PLAIN_FLAGS.named("flag"));
    }
}
