//! The decoders against the error model, on every syndrome.

use std::collections::HashMap;

use crate::bits::random::Random;
use crate::bits::syndrome::Syndrome;
use crate::bits::word::{low_mask, ones};
use crate::codes::error_model::Status;
use crate::codes::{Code, Role};
use crate::logic::contract::Contract;
use crate::logic::decoder;
use crate::logic::netlist::Signal;
use crate::logic::target::Target;
use crate::logic::tests::{TARGETS, value};

fn assert_exact(width: usize, address_bits: usize, target: Target, fast_flags: bool) {
    let mut builder = Code::builder("dected").width(width);
    if address_bits > 0 {
        builder = builder.address_bits(address_bits);
    }
    let (code, mut random) = (builder.build().unwrap(), Random::new(15));
    let all = low_mask(code.check_bits());
    let code = code.with_odd(Syndrome::from_number(random.next_u64() & all));
    let netlist = decoder::plan(
        &code,
        target,
        Contract {
            fast_flags,
            flips_checks: true,
            ..Default::default()
        },
    );
    let signals = |place| match code.role(place) {
        Role::Data(index) => (Signal::Data(index), Signal::Flip(index)),
        Role::Check(index) => (Signal::Check(index), Signal::CheckFlip(index)),
    };
    let mut values = HashMap::new();
    for syndrome in (0..=all).map(Syndrome::from_number) {
        let address = random.next_u64() & low_mask(address_bits);
        let wrong = ones(code.checks_for(syndrome)).map(|bit| code.place(Role::Check(bit)));
        let word = code
            .codeword_at(&random.word(width), address)
            .flipped(wrong);
        values.extend((0..code.code_bits()).map(|place| (signals(place).0, word.bit(place))));
        values.extend((0..address_bits).map(|bit| (Signal::Address(bit), address >> bit & 1 == 1)));
        for cell in netlist.cells() {
            values.insert(cell.output, value(&cell.expr, &values));
        }
        let status = match (values[&Signal::Corrected], values[&Signal::Uncorrectable]) {
            (false, false) => Status::Ok,
            (true, false) => Status::Corrected,
            (false, true) => Status::Uncorrectable,
            (true, true) => panic!("both flags on {syndrome:?}"),
        };
        let flipped = (0..code.code_bits()).filter(|&place| values[&signals(place).1]);
        let found = (status, flipped.collect());
        let is_free = fast_flags && !code.errors().binds_fast_flags(syndrome);
        assert!(
            found == code.errors().verdict(syndrome) || is_free && status == Status::Corrected,
            "{found:?} on {syndrome:?}: {width}+{address_bits} bits, {target:?}, {fast_flags}"
        );
    }
}

fn assert_all_exact(sizes: &[(usize, usize)]) {
    for &(width, address_bits) in sizes {
        for target in TARGETS {
            assert_exact(width, address_bits, target, false);
            assert_exact(width, address_bits, target, true);
        }
    }
}

#[test]
fn short_decoders_agree_with_the_model_on_every_syndrome() {
    // The last has address bits below the locator of a check bit.
    assert_all_exact(&[(1, 0), (7, 0), (3, 3), (3, 9)]);
}

#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_the_halved_table_agrees_with_the_model_on_every_syndrome() {
    assert_exact(52, 0, Target::Lut6, false);
}

#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_decoders_agree_with_the_model_on_every_syndrome() {
    assert_all_exact(&[(16, 0), (21, 0), (32, 0), (32, 10), (64, 0)]);
}
