//! A decoder for any matrix that corrects one symbol.
//!
//! The errors of one symbol give a subspace of the syndromes. So the symbol is *hit* if some XORs
//! of syndrome bits, its *tests*, are all zero, and its error is a linear function of the syndrome.
//! In the families, that error is syndrome symbol 0, and the tests compare each other syndrome
//! symbol with a constant times it.

mod conic;
mod terms;

use std::collections::BTreeMap;
use std::ops::Range;

use super::cells::{Bits, Cells};
use super::contract::Contract;
use super::netlist::{Expr, Netlist, Operator, Signal, Step};
use super::parities::Parities;
use super::target::Target;
use crate::bits::linear::Span;
use crate::bits::syndrome::Syndrome;
use crate::codes::{Code, Role};
use conic::{Conic, PRODUCT};
use terms::Test;

/// How many levels after the syndrome the terms of the tests may come. Each is tried.
const TERM_DELAYS: [usize; 3] = [0, 1, 2];
/// Up to here the tests are also tried as they are.
const MAX_UNSEARCHED_SYMBOLS: usize = 20;

static COMPARISONS: Step = Step {
    rank: 1,
    title: "Tests of whether some XORs of syndrome bits are all 0, as they are when the error lies in\n\
        one symbol. s3_0 means syndrome bits 3 to 0.",
};
static HITS: Step = Step {
    rank: 2,
    title: "A symbol is hit if the syndrome passes all the tests for an error in it alone. Symbol 0\n\
        starts at codeword bit 0. A zero syndrome hits them all.",
};
static FLAGS: Step = Step {
    rank: 3,
    title: "Flags: corrected if a symbol is hit and the syndrome is not 0, uncorrectable if none is hit.\n\
        The syndrome is 0 just when two symbols are hit.",
};
static FLIPS: Step = Step {
    rank: 4,
    title: "Correction: in the symbol that is hit, the syndrome shows which bits are wrong.",
};

#[derive(Clone)]
struct Symbol {
    /// The flips to drive, each with the syndrome bits whose XOR is its bit of the error.
    flips: Vec<(Signal, Syndrome)>,
    /// Its indices in [`Decoder::comparisons`].
    comparisons: Vec<usize>,
    /// Whether [`Decoder::conic`] stands in for its tests of the last syndrome symbol.
    is_on_conic: bool,
}

/// Tests that are always wanted together.
#[derive(Clone)]
struct Comparison {
    name: String,
    tests: Vec<Test>,
    users: usize,
}

#[derive(Clone)]
struct Decoder {
    symbols: Vec<Symbol>,
    comparisons: Vec<Comparison>,
    conic: Option<Conic>,
}

/// Where the cells of the hits end.
struct Cut {
    /// A comparison with this many users is one wire, and one with fewer is two.
    users_of_a_wire: usize,
    /// How many signals a hit may be the AND of.
    hit_room: usize,
    is_hurried: bool,
}

/// Decodes the syndrome that `netlist` sums, with exact flags.
pub(super) fn plan(
    code: &Code,
    symbol_bits: usize,
    mut netlist: Netlist,
    target: Target,
    contract: Contract,
) -> Netlist {
    let cells = &mut Cells::new(&mut netlist, target);

    let as_solved = Decoder::new(
        code,
        symbol_bits,
        contract.flips_checks,
        target != Target::Plain,
    );
    let arrival = |bit| cells.netlist.arrival(&Expr::syndrome_bit(bit, true));
    let arrivals: Vec<usize> = (0..code.check_bits()).map(arrival).collect();
    let improved = |&delay: &usize| {
        let mut decoder = as_solved.clone();
        let tests = decoder.comparisons.iter_mut().map(|it| &mut it.tests);
        terms::improve(
            tests.collect(),
            symbol_bits,
            target.fan_in()?,
            &arrivals,
            delay,
        );
        Some(decoder)
    };
    let mut decoders: Vec<Decoder> = TERM_DELAYS.iter().filter_map(improved).collect();
    // Long tests are slow to pack, and no rival where there are many.
    if decoders.is_empty() || as_solved.symbols.len() <= MAX_UNSEARCHED_SYMBOLS {
        decoders.push(as_solved);
    }
    cells.build_best(&decoders, |cells, decoder| {
        let tests = decoder.comparisons.iter().flat_map(|it| &it.tests);
        let errors = decoder.symbols.iter().flat_map(|it| &it.flips);
        let wanted = (tests.flatten().copied()).chain(errors.map(|&(_, bits)| bits));
        let wanted = wanted.chain(decoder.conic.into_iter().flat_map(Conic::parities));
        let parities = Parities::add(cells, wanted);
        cells.build_best(&decoder.cuts(cells), |cells, cut| {
            decoder.add(cells, &parities, cut)
        });
    });
    netlist
}

/// The syndrome bits whose XOR is each bit of an error in `places`, and the tests for such an error.
/// Each test has a highest bit of its own.
fn solve(code: &Code, places: Range<usize>) -> (Vec<Syndrome>, Vec<Syndrome>) {
    let (mut span, mut tests) = (Span::of([]), Vec::new());
    for equation in 0..code.check_bits() {
        let held = (places.clone()).filter(|&place| code.column(place).has(equation));
        let held = held.map(|place| 1 << (place - places.start)).sum();
        let test = span.insert((held, 1 << equation));
        tests.extend(test.map(|(_, bits)| Syndrome::from_number(bits)));
    }
    let error_bit = |bit: usize| {
        let bits = span.express(1 << bit);
        Syndrome::from_number(bits.expect("each error in a symbol has a syndrome of its own"))
    };
    ((0..places.len()).map(error_bit).collect(), tests)
}

impl Decoder {
    /// If `is_for_cells`, all the tests that only one symbol has are one comparison.
    fn new(code: &Code, bits: usize, flips_checks: bool, is_for_cells: bool) -> Self {
        let conic = Conic::of(code, bits).filter(|_| is_for_cells);
        let mut symbols = Vec::new();
        // The symbols that need each set of tests, by the syndrome symbol that it is about.
        let mut users: BTreeMap<(usize, Vec<Syndrome>), Vec<usize>> = BTreeMap::new();
        let about = |test: &Syndrome| test.number().ilog2() as usize / bits;
        for start in (0..code.code_bits()).step_by(bits) {
            let (error, mut tests) = solve(code, start..start + bits);
            let is_on_conic = conic.is_some_and(|it| it.serves(code, start..start + bits));
            tests.retain(|test| !is_on_conic || about(test) < 2);
            for tests in tests.chunk_by(|first, second| about(first) == about(second)) {
                let key = (about(&tests[0]), tests.to_vec());
                users.entry(key).or_default().push(symbols.len());
            }
            let flip = |(place, bits)| match code.role(place) {
                Role::Data(index) => Some((Signal::Flip(index), bits)),
                Role::Check(index) => flips_checks.then_some((Signal::CheckFlip(index), bits)),
            };
            symbols.push(Symbol {
                flips: (start..).zip(error).filter_map(flip).collect(),
                comparisons: Vec::new(),
                is_on_conic,
            });
        }
        let mut comparisons: Vec<Comparison> = Vec::new();
        for ((about, tests), users) in users {
            let group = Bits::of_syndrome(about * bits..code.check_bits().min((about + 1) * bits));
            let name = match tests.iter().all(|test| test.weight() == 1) && tests.len() == bits {
                true => format!("{}_is_zero", group.name()),
                false => format!("{}_fits_symbol{}", group.name(), users[0]),
            };
            let in_bits = |test: Syndrome| test.equations().map(Syndrome::of).collect();
            let tests: Vec<Test> = tests.into_iter().map(in_bits).collect();
            let mut earlier = symbols[users[0]].comparisons.iter().copied();
            match earlier.find(|&index| comparisons[index].users == 1) {
                Some(own) if is_for_cells && users.len() == 1 => {
                    comparisons[own].tests.extend(tests)
                }
                _ => {
                    (users.iter()).for_each(|&it| symbols[it].comparisons.push(comparisons.len()));
                    let users = users.len();
                    comparisons.push(Comparison { name, tests, users });
                }
            }
        }
        Self {
            symbols,
            comparisons,
            conic,
        }
    }

    fn cuts(&self, cells: &Cells) -> Vec<Cut> {
        let (most_room, user_counts, paces): (_, &[usize], &[bool]) = match cells.target {
            Target::Plain => (1, &[1], &[true]),
            Target::Gates => (1, &[2], &[true]),
            _ if self.comparisons.iter().all(|it| it.users == 1) => {
                (cells.flip_room() - 1, &[2], &[true, false])
            }
            _ => (cells.flip_room() - 1, &[2, 3, usize::MAX], &[true, false]),
        };
        let mut cuts = Vec::new();
        for hit_room in 1..=most_room {
            for &users_of_a_wire in user_counts {
                cuts.extend(paces.iter().map(|&is_hurried| Cut {
                    users_of_a_wire,
                    hit_room,
                    is_hurried,
                }));
            }
        }
        cuts
    }

    fn add(&self, cells: &mut Cells, parities: &Parities, cut: &Cut) {
        cells.is_hurried = cut.is_hurried;
        let passes =
            |test: &Test| !Expr::chain(Operator::Xor, test.iter().map(|&term| parities.of(term)));
        let compare = |Comparison { name, tests, users }: &Comparison| {
            let all_pass = Expr::chain(Operator::And, tests.iter().map(passes));
            match *users {
                users if users >= cut.users_of_a_wire => {
                    cells.fit(all_pass, 1, (&COMPARISONS, name))
                }
                1 => all_pass,
                _ => cells.fit(all_pass, 2, (&COMPARISONS, name)),
            }
        };
        let comparisons: Vec<Expr> = self.comparisons.iter().map(compare).collect();
        let meets_conic = self.conic.map(|conic| conic.add(cells, parities));
        let (mut hits, mut conic_hits, mut flips) = (Vec::new(), Vec::new(), BTreeMap::new());
        for (number, symbol) in self.symbols.iter().enumerate() {
            let factors = (symbol.comparisons.iter()).map(|&index| comparisons[index].clone());
            // The last two are wires, since they also tell that the syndrome is zero.
            let is_last = number + 2 >= self.symbols.len();
            let room = if is_last { 1 } else { cut.hit_room };
            let name = format!("symbol{number}_hit");
            let hit = cells.fit(Expr::chain(Operator::And, factors), room, (&HITS, &name));
            let condition = meets_conic.as_ref().filter(|_| symbol.is_on_conic);
            flips.extend(symbol.flips.iter().map(|&(flip, bits)| {
                let error = match condition {
                    Some(it) => {
                        let factors = vec![it.clone(), parities.of(bits)];
                        cells.joined(Operator::And, factors, (&PRODUCT, "error_bit"))
                    }
                    None => parities.of(bits),
                };
                (flip, Expr::chain(Operator::And, [hit.clone(), error]))
            }));
            match condition {
                Some(_) => conic_hits.push(hit),
                None => hits.push(hit),
            }
        }
        for (flip, is_wrong) in flips {
            cells.netlist.drive(flip, is_wrong, FLIPS.named("flip"));
        }
        let last_two = hits.split_off(hits.len() - 2);
        let is_zero = Expr::chain(Operator::And, last_two.clone());
        let any_on_conic = Expr::chain(Operator::Or, conic_hits);
        hits.extend(meets_conic.map(|it| Expr::chain(Operator::And, [it, any_on_conic])));
        let others = Expr::chain(Operator::Or, hits);
        // Alone, the last two can go straight into the cells of the flags.
        cells.build_best(&[cells.fan_in().max(3) - 2, usize::MAX], |cells, &room| {
            let others = cells.fit(others.clone(), room, (&FLAGS, "any_hit"));
            let is_known = Expr::chain(Operator::Or, [others].into_iter().chain(last_two.clone()));
            cells.drive_flags(&is_known, &is_zero, &FLAGS);
        });
    }
}
