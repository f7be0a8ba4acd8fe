//! The decoder: the syndrome, the bits to flip, and the two flags.

use super::contract::Contract;
use super::correction::{self, Correction, Flip};
pub(crate) use super::flags::refine::refine;
use super::flags::{Flags, plain};
use super::netlist::{Netlist, Signal};
use super::target::Target;
use super::xor::{self, Aim, Equations};
use super::{daec, dected, lookup, loose, paired, symbol};
use crate::bits::error::Result;
use crate::bits::syndrome::Syndrome;
use crate::codes::Code;
use crate::codes::strength::Corrects;

/// Refuses a code whose decoder would be absurdly large.
pub(crate) fn check_size(code: &Code) -> Result<()> {
    match code.errors().shape() {
        Corrects::TwoBits if !dected::recognizes(code) => lookup::check_pairs_fit(code),
        _ => Ok(()),
    }
}

/// Drives the syndrome, the flags and, if the decoder corrects, each [`Signal::Flip`].
pub(crate) fn plan(code: &Code, target: Target, contract: Contract) -> Netlist {
    let code = match contract.detect_only {
        true => code.detector(),
        false => code,
    };
    // Fast data saves a level only if no column needs hints. Otherwise it is chosen for its size.
    let is_heavy = |column: Syndrome| column.weight() > 3;
    let is_for_size = contract.fast_data && code.columns().any(is_heavy) && target.is_luts();
    let equations = syndrome_equations(code, if is_for_size { Aim::Size } else { Aim::Speed });
    let sums = xor::plan(&equations, target);
    match code.errors().shape() {
        Corrects::Nothing | Corrects::OneBit => {
            let flips = correction::flips(code, contract.flips_checks);
            let usual = one_bit(code, sums, &flips, target, contract);
            let paired =
                (contract.fast_flags).then(|| paired::plan(code, &equations, &flips, target));
            let is_shallower = |paired: &Netlist| paired.depth() < usual.depth();
            paired.flatten().filter(is_shallower).unwrap_or(usual)
        }
        Corrects::TwoBits => dected::plan(code, sums.clone(), target, contract)
            .unwrap_or_else(|| lookup::plan(code, sums, target, contract)),
        Corrects::Neighbours => daec::plan(code, sums.clone(), target, contract)
            .unwrap_or_else(|| lookup::plan(code, sums, target, contract)),
        Corrects::Symbol(bits) => symbol::plan(code, bits, sums, target, contract),
    }
}

fn syndrome_equations(code: &Code, aim: Aim) -> Equations {
    let matrix = code.matrix();
    let data = (0..)
        .map(Signal::Data)
        .zip(matrix.data_columns.iter().copied());
    let checks = (0..)
        .map(Signal::Check)
        .zip(matrix.check_columns.iter().copied());
    let address = (0..)
        .map(Signal::Address)
        .zip(matrix.address_columns.iter().copied());
    Equations {
        inputs: data.chain(checks).chain(address).collect(),
        outputs: (0..code.check_bits()).map(Signal::Syndrome).collect(),
        inverted: matrix.odd,
        aim,
    }
}

/// Decodes the syndrome that `netlist` sums, for a code that corrects at most one bit.
fn one_bit(
    code: &Code,
    netlist: Netlist,
    flips: &[Flip],
    target: Target,
    contract: Contract,
) -> Netlist {
    let fast_flags = contract.fast_flags;
    let flags_read_flips = target == Target::Plain && !plain::has_shortcut(code, fast_flags);
    if !contract.fast_data || !code.corrects() || flags_read_flips {
        return with_exact_flips(netlist, code, flips, target, fast_flags);
    }
    let exact = with_exact_flips(netlist.clone(), code, flips, target, fast_flags);
    let Some(mut loose) = loose::with_flips(netlist, &exact, code, flips, target) else {
        return exact;
    };
    match target.fan_in() {
        Some(fan_in) => {
            let (plans, all) = (
                Flags::candidates(code, fan_in, fast_flags),
                0..code.check_bits(),
            );
            Flags::best(&plans, &mut loose, &[all]).1.add(&mut loose);
        }
        None => plain::add(&mut loose, code, fast_flags),
    }
    // Long products of gates can share less than a full decoding does.
    let is_worse = target == Target::Gates && loose.size() > exact.size();
    if is_worse { exact } else { loose }
}

/// Adds the flips and the flags to the syndrome's `netlist`.
fn with_exact_flips(
    mut netlist: Netlist,
    code: &Code,
    flips: &[Flip],
    target: Target,
    fast_flags: bool,
) -> Netlist {
    let Some(fan_in) = target.fan_in() else {
        add_flips(&mut netlist, &Correction::Compare, code, flips);
        plain::add(&mut netlist, code, fast_flags);
        return netlist;
    };
    // The flags can reuse the correction's wires, so the two are chosen together.
    let flag_plans = Flags::candidates(code, fan_in, fast_flags);
    let with_best_flags = |correction: Correction| {
        netlist.trial(|netlist| {
            add_flips(netlist, &correction, code, flips);
            let (cost, flags) = Flags::best(&flag_plans, netlist, &correction.groups(code));
            (cost, correction, flags)
        })
    };
    let plans = Correction::candidates(code, flips, fan_in)
        .into_iter()
        .map(with_best_flags);
    let (_, correction, flags) = plans
        .min_by_key(|&(cost, ..)| cost)
        .expect("there is always a candidate");
    add_flips(&mut netlist, &correction, code, flips);
    flags.add(&mut netlist);
    netlist
}

fn add_flips(netlist: &mut Netlist, correction: &Correction, code: &Code, flips: &[Flip]) {
    let recognize =
        |netlist: &mut _, syndrome| correction.recognize(netlist, syndrome, code.check_bits());
    correction::add_flips(netlist, flips, recognize);
}
