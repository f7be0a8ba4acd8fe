//! A short expression for a LUT whose value matters at only some values of its inputs.

use super::netlist::{Expr, Operator, Signal};

/// With more inputs, trying each as the selector would take too long.
const MAX_COMPARED_INPUTS: usize = 4;

/// The truth table of each input by itself.
pub(super) const VARIABLES: [u64; 6] = [
    0xAAAA_AAAA_AAAA_AAAA,
    0xCCCC_CCCC_CCCC_CCCC,
    0xF0F0_F0F0_F0F0_F0F0,
    0xFF00_FF00_FF00_FF00,
    0xFFFF_0000_FFFF_0000,
    0xFFFF_FFFF_0000_0000,
];

/// The truth table of `expr`, whose lowest input is the first of `inputs`.
pub(super) fn truth_of(expr: &Expr, inputs: &[Signal]) -> u64 {
    expr.evaluate(&|signal| VARIABLES[inputs.iter().position(|&it| it == signal).unwrap_or(0)])
}

/// An expression of `inputs` that is low at the values in `low`, and high at those in `high`.
pub(super) fn formula([low, high]: [u64; 2], inputs: &[Signal]) -> Expr {
    if low == 0 || high == 0 {
        return Expr::Constant(high != 0);
    }
    let rest = |low, high| formula([low, high], inputs);
    // Each input that is left, with the demands while it is 0 and while it is 1.
    let split = |bit: usize| {
        let halves = |truth: u64| {
            [
                truth & !VARIABLES[bit],
                (truth & VARIABLES[bit]) >> (1 << bit),
            ]
        };
        (Expr::Signal(inputs[bit]), halves(low), halves(high))
    };
    let bits = (0..inputs.len()).filter(|&bit| (low | high) & VARIABLES[bit] != 0);
    let splits = Vec::from_iter(bits.map(split));
    for (_, [low0, low1], [high0, high1]) in &splits {
        if (low0 | low1) & (high0 | high1) == 0 {
            return rest(low0 | low1, high0 | high1);
        }
    }
    for (input, [low0, low1], [high0, high1]) in splits.iter().cloned() {
        let (operator, operands) = if high0 == 0 {
            (Operator::And, [input, rest(low1, high1)])
        } else if high1 == 0 {
            (Operator::And, [!input, rest(low0, high0)])
        } else if low1 == 0 {
            (Operator::Or, [input, rest(low0, high0)])
        } else if low0 == 0 {
            (Operator::Or, [!input, rest(low1, high1)])
        } else if (low0 | high1) & (high0 | low1) == 0 {
            (Operator::Xor, [input, rest(low0 | high1, high0 | low1)])
        } else {
            continue;
        };
        return Expr::chain(operator, operands);
    }
    let choice = |(input, [low0, low1], [high0, high1]): (Expr, [u64; 2], [u64; 2])| {
        let cases = [
            [input.clone(), rest(low1, high1)],
            [!input, rest(low0, high0)],
        ];
        Expr::chain(
            Operator::Or,
            cases.map(|case| Expr::chain(Operator::And, case)),
        )
    };
    let tried = if splits.len() > MAX_COMPARED_INPUTS {
        1
    } else {
        splits.len()
    };
    let shortest = splits
        .into_iter()
        .take(tried)
        .map(choice)
        .min_by_key(length);
    shortest.expect("the two demands differ in some input")
}

fn length(expr: &Expr) -> usize {
    match expr {
        Expr::Not(operand) => 1 + length(operand),
        Expr::Chain(_, operands) => 2 + operands.iter().map(length).sum::<usize>(),
        _ => 8,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bits::random::Random;

    #[test]
    fn a_formula_meets_its_demands_and_shows_a_parity_as_one() {
        let (mut random, inputs) = (Random::new(3), [0, 1, 2, 3, 4, 5].map(Signal::Syndrome));
        for count in (0..200).map(|round| round % 7) {
            let matters = (random.next_u64() | random.next_u64()) & u64::MAX >> (64 - (1 << count));
            let high = matters & random.next_u64();
            let expr = formula([matters ^ high, high], &inputs[..count]);
            assert_eq!(truth_of(&expr, &inputs) & matters, high, "{expr:?}");
        }
        let parity = Expr::chain(Operator::Xor, inputs.map(Expr::Signal));
        let truth = truth_of(&parity, &inputs);
        assert_eq!(formula([!truth, truth], &inputs), parity);
    }
}
