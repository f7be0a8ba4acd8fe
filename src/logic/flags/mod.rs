//! The flags. `corrected` says that the syndrome is a column of the matrix, and `uncorrectable`
//! that it is anything else but zero. Several plans are built, and the cheapest is kept.
//!
//! These first plans also decide which helper files a design has, so they must stay as they are.
//! Better flags belong in [`refine`].

mod early;
mod packer;
pub(super) mod plain;
pub(super) mod refine;
mod scattered;
mod shallow;
pub(super) mod syndrome_test;

use std::ops::Range;

use super::correction::equal_parts;
use super::netlist::{Expr, Netlist, Operator, Purpose, Question, Signal};
use crate::bits::syndrome::Syndrome;
use crate::bits::word::low_mask;
use crate::codes::Code;
use packer::Packer;
use syndrome_test::{Test, exact_tests, fast_tests, parity};

/// For longer codes only the likeliest plans are tried, to save time.
const MAX_SEARCHED_CODE_BITS: usize = 1100;

#[derive(Debug, Clone)]
pub(super) struct Flags {
    fan_in: usize,
    /// `None` if the code only detects.
    test: Option<Test>,
    /// How many bits each level of the test for a value decides on.
    stride: usize,
    /// How many wires of `corrected` the other flag reads. More than one saves it a level.
    tapped_wires: usize,
    /// The groups of syndrome bits that `uncorrectable` tests for zero.
    /// Empty if no syndrome is uncorrectable.
    zero_groups: Vec<Range<usize>>,
    is_exact: bool,
}

impl Flags {
    pub fn candidates(code: &Code, fan_in: usize, fast_flags: bool) -> Vec<Self> {
        let all = 0..code.check_bits();
        let base = Self {
            fan_in,
            test: None,
            stride: 1,
            tapped_wires: 1,
            zero_groups: vec![all],
            is_exact: true,
        };
        if !code.corrects() {
            return vec![base];
        }
        let shortcuts = if fast_flags {
            fast_tests(code)
        } else {
            Vec::new()
        };
        let is_exact = shortcuts.is_empty();
        let tests = if is_exact {
            exact_tests(code)
        } else {
            shortcuts
        };
        let is_small = code.code_bits() <= MAX_SEARCHED_CODE_BITS;
        let is_perfect = code.errors().corrected().len() as u64 == low_mask(code.check_bits());
        let zero_groups = if is_perfect {
            Vec::new()
        } else {
            base.zero_groups.clone()
        };
        let mut plans = Vec::new();
        for test in tests {
            let most_stride = if test.bits.len() <= fan_in {
                1
            } else if is_small {
                fan_in
            } else {
                fan_in / 2
            };
            for stride in 1..=most_stride {
                plans.push(Self {
                    test: Some(test.clone()),
                    stride,
                    zero_groups: zero_groups.clone(),
                    is_exact,
                    ..base.clone()
                });
            }
        }
        plans
    }

    /// The best variant of `candidates` beside a correction that decodes `groups`, and its cost.
    pub fn best(
        candidates: &[Self],
        netlist: &mut Netlist,
        groups: &[Range<usize>],
    ) -> (usize, Self) {
        // Such a plan is long to build, and its variants differ by a cell or two.
        if let Some(plan) = candidates.iter().find(|plan| plan.is_scattered()) {
            return (0, plan.clone());
        }
        let data_depth = netlist.depth();
        let mut best_of = |plans: Vec<Self>| {
            let priced = plans.into_iter().map(|plan| {
                (
                    netlist.trial(|netlist| plan.cost(netlist, data_depth)),
                    plan,
                )
            });
            priced
                .min_by_key(|&(cost, _)| cost)
                .expect("there is always a candidate")
        };
        let (_, plan) = best_of(candidates.to_vec());
        best_of(plan.variants(groups))
    }

    fn variants(&self, groups: &[Range<usize>]) -> Vec<Self> {
        let [all] = &self.zero_groups[..] else {
            return vec![self.clone()];
        };
        let in_cells =
            |bits: Range<usize>| equal_parts(bits.clone(), bits.len().div_ceil(self.fan_in));
        let mut groupings = vec![groups.to_vec(), in_cells(all.clone())];
        // If the syndrome with only the top bit set is corrected, the zero test can skip that bit.
        if all.len() > 1
            && self
                .test
                .as_ref()
                .is_some_and(|test| test.holds(Syndrome::of(all.end - 1)))
        {
            groupings.push(in_cells(0..all.end - 1));
        }
        let with_taps = |zero_groups: Vec<Range<usize>>| {
            (1..self.fan_in).map(move |tapped_wires| Self {
                tapped_wires,
                zero_groups: zero_groups.clone(),
                ..self.clone()
            })
        };
        groupings.into_iter().flat_map(with_taps).collect()
    }

    fn is_scattered(&self) -> bool {
        let is_scattered =
            |test: &Test| test.parity.is_zero() && scattered::suits(test.bits.len(), &test.values);
        self.test.as_ref().is_some_and(is_scattered)
    }

    /// Cells, and a charge for each level by which the flags come later than the data. The charge
    /// is higher for fast flags, since their users care most about speed.
    fn cost(&self, netlist: &mut Netlist, data_depth: usize) -> usize {
        self.add(netlist);
        netlist.size() + (netlist.depth() - data_depth) * if self.is_exact { 2 } else { 8 }
    }

    pub fn add(&self, netlist: &mut Netlist) {
        let mut packer = Packer {
            netlist,
            fan_in: self.fan_in,
            question: Question::Part,
        };
        let test = self.test.as_ref().map_or(Expr::Constant(false), |test| {
            if self.is_scattered() {
                return scattered::one_of(packer.netlist, test.bits.end, &test.values, self.fan_in);
            }
            let has_value = packer.one_of(
                test.bits.clone(),
                &test.values,
                self.stride,
                (test.bits.end, 0),
            );
            Expr::chain(Operator::And, [parity(test.parity), has_value])
        });
        let (corrected, is_corrected) = match self.tapped_wires {
            _ if self.test.is_none() => (test.clone(), test),
            1 => (
                packer.fit(test, self.fan_in),
                Expr::Signal(Signal::Corrected),
            ),
            wires => {
                let tapped = packer.fit(test, wires);
                (tapped.clone(), tapped)
            }
        };
        packer.explain_whole_match(&corrected);
        packer.question = Question::Zero;
        packer
            .netlist
            .drive(Signal::Corrected, corrected, Purpose::Flag(Question::Part));

        let uncorrectable = if self.zero_groups.is_empty() {
            Expr::Constant(false)
        } else {
            let zeros = self
                .zero_groups
                .iter()
                .rev()
                .map(|bits| packer.is_zero(bits.clone()));
            let is_clean = Expr::chain(Operator::And, zeros.collect::<Vec<_>>());
            let room = self.fan_in - is_corrected.inputs().len();
            Expr::chain(Operator::And, [!packer.fit(is_clean, room), !is_corrected])
        };
        netlist.drive(
            Signal::Uncorrectable,
            uncorrectable,
            Purpose::Flag(Question::Part),
        );
    }
}
