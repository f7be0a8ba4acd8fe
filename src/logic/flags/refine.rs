//! Replaces the flags of a finished LUT decoder with smaller or shallower ones.
//!
//! The first plan's flags can be read line by line, so they stay unless another plan is better.

use super::early::Early;
use super::shallow::Shallow;
use super::syndrome_test::fast_tests;
use crate::bits::syndrome::Syndrome;
use crate::codes::Code;
use crate::codes::strength::Corrects;
use crate::logic::cells::Cells;
use crate::logic::netlist::Netlist;
use crate::logic::rewire::{FlagLogic, MAX_CHECK_BITS};
use crate::logic::target::Target;

/// Fast flags may spend this many LUTs for each level that brings them nearer to the data.
const LUTS_PER_FAST_LEVEL: usize = 3;
/// Flags that end two levels after the data set the clock alone. A placer can keep a few longest
/// paths short, so they may spend a LUT to have this many fewer.
const PATHS_PER_LUT: usize = 12;

pub(crate) fn refine(netlist: &mut Netlist, code: &Code, target: Target, fast_flags: bool) {
    // The flags are the last cells, after the last bit of a vector.
    let last_bit = (netlist.cells().iter()).rposition(|cell| cell.output.index().is_some());
    let Some(last_bit) = last_bit.filter(|_| target.is_luts() && !netlist.decodes_sums()) else {
        return;
    };
    let is_one_bit = code.errors().shape() == Corrects::OneBit;
    let shortcuts = (fast_flags && is_one_bit).then(|| fast_tests(code));
    let shortcuts = shortcuts.unwrap_or_default();
    if shortcuts.is_empty() && (!code.corrects() || code.check_bits() > MAX_CHECK_BITS) {
        return;
    }
    let mut without_flags = netlist.clone();
    without_flags.truncate(last_bit + 1);
    let mut refiner = Refiner {
        code,
        target,
        without_flags,
    };
    let better = match shortcuts.is_empty() {
        true => refiner.with_exact_flags(netlist),
        false => refiner.with_fast_flags(netlist, shortcuts.iter().map(|test| test.parity)),
    };
    if let Some(better) = better {
        *netlist = better;
    }
}

struct Refiner<'a> {
    code: &'a Code,
    target: Target,
    without_flags: Netlist,
}

impl Refiner<'_> {
    fn fan_in(&self) -> usize {
        self.target.fan_in().unwrap_or(usize::MAX)
    }

    /// `parities` has the bits of each parity that can serve as `corrected`, and perhaps zero.
    fn with_fast_flags(
        &mut self,
        first: &Netlist,
        parities: impl Iterator<Item = Syndrome>,
    ) -> Option<Netlist> {
        let (fan_in, check_bits) = (self.fan_in(), self.code.check_bits());
        let (luts, depth) = (self.without_flags.size(), self.without_flags.depth());
        let cost = |more: usize, end: usize| luts + more + LUTS_PER_FAST_LEVEL * end.max(depth);
        let cost_of = |netlist: &Netlist| {
            let sets_clock = netlist.depth() >= depth + 2;
            let paths = if sets_clock {
                netlist.longest_paths()
            } else {
                0
            };
            cost(netlist.size() - luts, netlist.depth()) + paths / PATHS_PER_LUT
        };
        let plans = parities.filter(|bits| !bits.is_zero());
        let plans = Vec::from_iter(plans.flat_map(|bits| Early::candidates(bits, fan_in)));
        let add = |cells: &mut Cells, plan: &Early| plan.add(cells, check_bits);
        let priced = plans
            .iter()
            .map(|plan| (self.trial(|cells| add(cells, plan), cost_of), plan));
        let early = priced.min_by_key(|&(cost, _)| cost).map(|(_, plan)| {
            let mut netlist = self.without_flags.clone();
            add(&mut Cells::new(&mut netlist, self.target), plan);
            netlist
        });
        let starts = (plans.iter().filter(|plan| plan.reads_only_syndrome()))
            .filter_map(|plan| self.logic_of(|cells| add(cells, plan)))
            .min_by_key(|flags| (flags.depth(), flags.luts()));
        let searched = starts.map(|flags| self.with(flags.searched(fan_in, cost)));
        let best = early.into_iter().chain(searched).min_by_key(cost_of);
        best.filter(|best| cost_of(best) < cost_of(first))
    }

    /// The shallowest flags that the search finds among those with no more LUTs than the `first`.
    fn with_exact_flags(&mut self, first: &Netlist) -> Option<Netlist> {
        let (code, fan_in, data_depth) = (self.code, self.fan_in(), self.without_flags.depth());
        let rank = |luts: usize, depth: usize| (depth.max(data_depth), luts);
        let rank_of = |flags: &FlagLogic| rank(flags.luts(), flags.depth());
        let own = FlagLogic::of(first, self.without_flags.cells().len(), code.check_bits())?;
        let (most_luts, own_rank) = (own.luts(), rank_of(&own));

        let plans = Shallow::candidates(code, fan_in).into_iter();
        let shallow = plans.filter_map(|plan| self.logic_of(|cells| plan.add(cells, code)));
        let shallow = shallow
            .min_by_key(rank_of)
            .filter(|it| rank_of(it) < own_rank);
        let cost = |luts: usize, depth| (luts.max(most_luts), rank(luts, depth));
        let mut found = (shallow.into_iter().chain([own])).map(|it| it.searched(fan_in, cost));
        let best = found.find(|flags| flags.luts() <= most_luts && rank_of(flags) < own_rank)?;
        Some(self.with(best))
    }

    /// What `look` sees while the flags of `add` are there.
    fn trial<T>(&mut self, add: impl FnOnce(&mut Cells), look: impl FnOnce(&Netlist) -> T) -> T {
        self.without_flags.trial(|netlist| {
            add(&mut Cells::new(netlist, self.target));
            look(netlist)
        })
    }

    fn logic_of(&mut self, add: impl FnOnce(&mut Cells)) -> Option<FlagLogic> {
        let (first, check_bits) = (self.without_flags.cells().len(), self.code.check_bits());
        self.trial(add, |netlist| FlagLogic::of(netlist, first, check_bits))
    }

    fn with(&self, flags: FlagLogic) -> Netlist {
        let mut netlist = self.without_flags.clone();
        flags.add_to(&mut netlist, self.fan_in());
        netlist
    }
}
