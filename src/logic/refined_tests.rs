//! The searched flags and fast data, against the error model.

use super::contract::Contract;
use super::netlist::Netlist;
use super::stronger_tests::assert_keeps;
use super::target::Target;
use super::tests::{TARGETS, random_code};
use crate::bits::random::Random;
use crate::codes::Code;

fn assert_random_decoders_are_right(seed: u64, count: usize) {
    let mut random = Random::new(seed);
    for round in 0..count {
        let code = random_code(&mut random);
        let contract = Contract {
            fast_flags: random.one_in(2),
            fast_data: code.corrects() && random.one_in(2),
            flips_checks: random.one_in(3),
            detect_only: false,
        };
        // The searches are for LUTs.
        let target = TARGETS[if round % 4 == 0 {
            random.below(4)
        } else {
            round % 2
        }];
        assert_keeps(contract, &code, target);
    }
}

#[test]
fn a_few_random_decoders_keep_their_contracts() {
    assert_random_decoders_are_right(17, 24);
}

#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_many_random_decoders_keep_their_contracts() {
    assert_random_decoders_are_right(18, 1500);
}

fn hsiao(width: usize, check_bits: usize, contract: Contract) -> Netlist {
    let code = Code::builder("hsiao").width(width).check_bits(check_bits);
    assert_keeps(contract, &code.build().unwrap(), Target::Lut4)
}

#[test]
fn exact_flags_end_one_level_after_the_data() {
    for (width, check_bits, most_luts, depth) in [(32, 7, 82, 5), (64, 8, 146, 6)] {
        let decoder = hsiao(width, check_bits, Contract::default());
        assert!(decoder.size() <= most_luts, "{}", decoder.size());
        assert_eq!(decoder.depth(), depth);
    }
}

#[test]
fn fast_data_needs_no_look_up_for_light_columns_and_few_hints_for_heavy_ones() {
    let contract = Contract {
        fast_flags: true,
        fast_data: true,
        ..Contract::default()
    };
    for (width, check_bits, most_luts, depth) in [(32, 7, 64, 4), (64, 8, 127, 5), (64, 9, 123, 5)]
    {
        let decoder = hsiao(width, check_bits, contract);
        assert!(decoder.size() <= most_luts, "{}", decoder.size());
        assert_eq!(decoder.depth(), depth);
    }
}
