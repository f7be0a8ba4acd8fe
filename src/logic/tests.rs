//! The netlists against the matrix, on seeded random codes.

use std::collections::HashMap;

use super::contract::Contract;
use super::netlist::{Expr, Netlist, Operator, Signal};
use super::target::Target;
use super::{decoder, encoder};
use crate::bits::random::Random;
use crate::bits::syndrome::Syndrome;
use crate::bits::word::{Word, low_mask};
use crate::codes::error_model::Status;
use crate::codes::notation::Notation;
use crate::codes::{Code, Matrix, Origin, Role};

pub(super) const TARGETS: [Target; 4] = [Target::Lut4, Target::Lut6, Target::Gates, Target::Plain];

pub(super) fn value(expr: &Expr, values: &HashMap<Signal, bool>) -> bool {
    match expr {
        Expr::Constant(constant) => *constant,
        Expr::Signal(signal) => values[signal],
        Expr::Not(operand) => !value(operand, values),
        Expr::Chain(operator, operands) => {
            let high = operands
                .iter()
                .filter(|operand| value(operand, values))
                .count();
            match operator {
                Operator::And => high == operands.len(),
                Operator::Or => high > 0,
                Operator::Xor => high % 2 == 1,
            }
        }
        Expr::OneOf(bits, wanted) => {
            let field = bits.clone().rev().fold(0, |field, bit| {
                field << 1 | u64::from(values[&Signal::Syndrome(bit)])
            });
            wanted.contains(&field)
        }
        Expr::AnyFlip => values
            .iter()
            .any(|(signal, &high)| high && matches!(signal, Signal::Flip(_))),
    }
}

pub(super) fn evaluate(netlist: &Netlist, code: &Code, word: &Word) -> HashMap<Signal, bool> {
    let input = |place| match code.role(place) {
        Role::Data(index) => (Signal::Data(index), word.bit(place)),
        Role::Check(index) => (Signal::Check(index), word.bit(place)),
    };
    let mut values: HashMap<Signal, bool> = (0..code.code_bits()).map(input).collect();
    for cell in netlist.cells() {
        values.insert(cell.output, value(&cell.expr, &values));
    }
    values
}

/// Any matrix at all: dense or sparse, with chained check bits, twin columns and odd equations.
pub(super) fn random_code(random: &mut Random) -> Code {
    let check_bits = if random.one_in(8) {
        1 + random.below(64)
    } else {
        1 + random.below(11)
    };
    let all = low_mask(check_bits);
    let (is_sparse, is_odd_weight) = (random.one_in(2), random.one_in(2));
    let mut columns: Vec<u64> = (0..1 + random.below(40))
        .map(|_| (random.next_u64() & all & if is_sparse { random.next_u64() } else { all }).max(1))
        .map(|column| {
            if is_odd_weight && column.count_ones() % 2 == 0 {
                column ^ 1
            } else {
                column
            }
        })
        .collect();
    if !random.one_in(6) {
        columns.sort_unstable();
        columns.dedup();
        columns.retain(|column| column.count_ones() > 1);
        columns.extend(columns.is_empty().then_some(all));
    }
    let mut matrix = Matrix::systematic(
        columns.into_iter().map(Syndrome::from_number).collect(),
        check_bits,
    );
    matrix.odd = Syndrome::from_number(random.next_u64() & all);
    if random.one_in(4) {
        matrix.check_columns.iter_mut().for_each(|column| {
            *column |= Syndrome::from_number(random.next_u64() & (column.number() - 1))
        });
    }
    code_of(matrix)
}

pub(super) fn code_of(matrix: Matrix) -> Code {
    Code::from_matrix(
        matrix,
        Notation::default(),
        Origin::Custom("random".to_owned()),
    )
    .unwrap()
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn the_netlists_agree_with_the_model() {
    let mut random = Random::new(4);
    let any = |round: usize| (random_code(&mut random), TARGETS[round % 4], round % 8 < 4);
    let mut designs: Vec<_> = (0..64).map(any).collect();
    // Random codes are seldom short enough for their equations to be paired.
    for (width, target) in (1..=20).flat_map(|width| [(width, Target::Lut4), (width, Target::Lut6)])
    {
        let mut matrix = Code::new("hsiao", width).unwrap().matrix().clone();
        matrix.odd =
            Syndrome::from_number(random.next_u64() & low_mask(matrix.check_columns.len()));
        designs.push((code_of(matrix), target, true));
    }
    for (code, target, fast_flags) in designs {
        let (encoder, decoder) = (
            encoder::plan(&code, target),
            decoder::plan(
                &code,
                target,
                Contract {
                    fast_flags,
                    ..Default::default()
                },
            ),
        );
        for trial in 0..200 {
            let data = random.word(code.data_bits());
            let codeword = code.codeword(&data);
            let flips = trial % 5;
            let received = codeword.flipped((0..flips).map(|_| random.below(code.code_bits())));
            let context = format!("{target:?}, {received:?}, {:?}", code.matrix());

            let checks = evaluate(&encoder, &code, &codeword);
            let check_is_right = |index| {
                checks[&Signal::Check(index)] == codeword.bit(code.place(Role::Check(index)))
            };
            assert!(
                (0..code.check_bits())
                    .all(|index| encoder.driver(Signal::Check(index)).is_some()
                        && check_is_right(index)),
                "{context}"
            );

            let (outputs, expected) = (
                evaluate(&decoder, &code, &received),
                code.decoded(&received),
            );
            let high = |signal| outputs.get(&signal) == Some(&true);
            let syndrome = (0..code.check_bits()).filter(|&index| high(Signal::Syndrome(index)));
            assert_eq!(
                Word::with_ones(code.check_bits(), syndrome),
                expected.syndrome,
                "{context}"
            );
            let repaired = code
                .data_of(&received)
                .flipped((0..code.data_bits()).filter(|&bit| high(Signal::Flip(bit))));
            assert_eq!(repaired, expected.data, "{context}");
            let flags = (high(Signal::Corrected), high(Signal::Uncorrectable));
            match expected.status {
                Status::Uncorrectable if fast_flags && flips > 2 => {
                    assert_ne!(flags.0, flags.1, "{context}")
                }
                status => assert_eq!(
                    flags,
                    (status == Status::Corrected, status == Status::Uncorrectable),
                    "{context}"
                ),
            }
        }
    }
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn cells_fit_the_target_and_trees_have_the_least_depth() {
    let mut random = Random::new(5);
    // At these widths the longest equation just fills its tree.
    let full = [37, 148].map(|width| Code::new("hsiao", width).unwrap());
    for code in (0..20).map(|_| random_code(&mut random)).chain(full) {
        for (target, fan_in) in [
            (Target::Lut4, 4),
            (Target::Lut6, 6),
            (Target::Gates, 2usize),
        ] {
            let encoder = encoder::plan(&code, target);
            let columns = code.solved().data_columns;
            let weight = |row| columns.iter().filter(|&column| column.has(row)).count();
            let longest = (0..code.check_bits()).map(weight).max().unwrap();
            assert_eq!(
                Some(encoder.depth()),
                (0..).find(|&depth| fan_in.pow(depth as u32) >= longest)
            );

            for cell in encoder
                .cells()
                .iter()
                .chain(decoder::plan(&code, target, Default::default()).cells())
            {
                // A LUT that flips a data bit reads that bit too.
                let is_flip = matches!(cell.output, Signal::Flip(_)) && target != Target::Gates;
                assert!(
                    cell.expr.inputs().len() + usize::from(is_flip) <= fan_in,
                    "{cell:?}"
                );
            }
        }
    }
}

#[test]
fn short_decoders_with_fast_flags_are_three_luts_deep() {
    for (width, target, fan_in) in [(8, Target::Lut4, 4), (16, Target::Lut6, 6)] {
        let decoder = decoder::plan(
            &Code::new("hsiao", width).unwrap(),
            target,
            Contract {
                fast_flags: true,
                ..Default::default()
            },
        );
        assert_eq!(decoder.depth(), 3);
        for cell in decoder.cells() {
            let is_flip = matches!(cell.output, Signal::Flip(_));
            assert!(cell.expr.inputs().len() + usize::from(is_flip) <= fan_in);
        }
    }
}

#[test]
fn sharing_saves_a_fifth_of_the_luts_at_any_width() {
    for width in [32, 48, 100, 148, 300] {
        let code = Code::new("hsiao", width).unwrap();
        let unshared: usize = (0..code.check_bits())
            .map(|row| (code.equation(row).count() - 2).div_ceil(3))
            .sum();
        let shared = encoder::plan(&code, Target::Lut4).cells().len();
        assert!(
            5 * shared <= 4 * unshared,
            "{shared} of {unshared} at width {width}"
        );
    }
}
