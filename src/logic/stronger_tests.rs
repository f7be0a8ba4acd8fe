//! The decoders for symbols and neighbours, and the look-up, against the error model.

use super::contract::Contract;
use super::decoder;
use super::netlist::{Netlist, Signal};
use super::target::Target;
use super::tests::{TARGETS, code_of, evaluate};
use crate::bits::random::Random;
use crate::bits::syndrome::Syndrome;
use crate::bits::word::{Word, low_mask, ones};
use crate::codes::error_model::Status;
use crate::codes::strength::Corrects;
use crate::codes::{Code, Matrix, Role};

/// Past this, only the syndromes near the corrected ones are tried.
const MAX_SWEPT_CHECK_BITS: usize = 12;

/// A matrix with no structure, found by trying.
fn unstructured(shape: Corrects, data_bits: usize, check_bits: usize, seed: u64) -> Code {
    let mut random = Random::new(seed);
    loop {
        let mut any = || Syndrome::from_number((random.next_u64() & low_mask(check_bits)).max(1));
        let mut matrix = Matrix::systematic((0..data_bits).map(|_| any()).collect(), check_bits);
        matrix.odd = any();
        if let Ok(code) = code_of(matrix).correcting(shape) {
            return code;
        }
    }
}

fn assert_decodes(code: &Code, target: Target, fast_flags: bool) {
    let contract = Contract {
        fast_flags,
        flips_checks: true,
        ..Contract::default()
    };
    assert_keeps(contract, code, target);
}

/// Plans and refines a decoder, tries it on every syndrome if those are few, and gives it.
pub(super) fn assert_keeps(contract: Contract, code: &Code, target: Target) -> Netlist {
    let (fast_flags, errors) = (contract.fast_flags, code.errors());
    let mut netlist = decoder::plan(code, target, contract);
    decoder::refine(&mut netlist, code, target, fast_flags);
    let context = format!("{:?}, {target:?}, {contract:?}", code.matrix());
    for cell in netlist.cells() {
        let is_flip = matches!(cell.output, Signal::Flip(_) | Signal::CheckFlip(_));
        let width = cell.expr.inputs().len() + usize::from(is_flip && target.is_luts());
        assert!(
            target.fan_in().is_none_or(|most| width <= most),
            "{context}: {cell:?}"
        );
    }
    let syndromes: Vec<Syndrome> = if code.check_bits() <= MAX_SWEPT_CHECK_BITS {
        (0..1 << code.check_bits())
            .map(Syndrome::from_number)
            .collect()
    } else {
        let near = |(index, it)| [it, it ^ Syndrome::of(index % code.check_bits())];
        errors
            .corrected_syndromes()
            .enumerate()
            .flat_map(near)
            .collect()
    };
    let codeword = code.codeword(&Random::new(1).word(code.data_bits()));
    for syndrome in syndromes {
        let places = ones(code.checks_for(syndrome)).map(|bit| code.place(Role::Check(bit)));
        let received: Word = codeword.flipped(places);
        let outputs = evaluate(&netlist, code, &received);
        let is_flipped = |&place: &usize| match code.role(place) {
            Role::Data(bit) => outputs.get(&Signal::Flip(bit)) == Some(&true),
            Role::Check(bit) => outputs.get(&Signal::CheckFlip(bit)) == Some(&true),
        };
        let (status, mut flipped) = errors.verdict(syndrome);
        flipped.retain(|&place| contract.flips_checks || !code.role(place).is_check());
        let found = Vec::from_iter((0..code.code_bits()).filter(is_flipped));
        if !contract.fast_data || status != Status::Uncorrectable {
            assert_eq!(found, flipped, "{context}, {syndrome:?}");
        }
        let flags = [Signal::Corrected, Signal::Uncorrectable].map(|flag| outputs[&flag]);
        if fast_flags && !errors.binds_fast_flags(syndrome) {
            assert_ne!(flags[0], flags[1], "{context}, {syndrome:?}");
        } else {
            let wanted = [Status::Corrected, Status::Uncorrectable].map(|it| it == status);
            assert_eq!(flags, wanted, "{context}, {syndrome:?}");
        }
    }
    netlist
}

#[test]
fn small_decoders_are_right_on_every_syndrome() {
    let symbols = Code::new("ssc", 8).unwrap();
    for target in TARGETS {
        assert_decodes(&symbols, target, false);
        for (width, fast_flags) in [(3, false), (16, true), (24, false)] {
            assert_decodes(&Code::new("daec", width).unwrap(), target, fast_flags);
        }
    }
}

#[test]
fn a_matrix_without_structure_gets_a_right_decoder() {
    for (target, seed) in TARGETS.into_iter().zip(0..) {
        assert_decodes(&unstructured(Corrects::TwoBits, 4, 9, seed), target, false);
        assert_decodes(
            &unstructured(Corrects::Neighbours, 9, 8, seed),
            target,
            true,
        );
        assert_decodes(
            &unstructured(Corrects::Neighbours, 9, 20, seed),
            target,
            false,
        );
        assert_decodes(
            &unstructured(Corrects::Symbol(4), 6, 10, seed),
            target,
            false,
        );
    }
}

#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_the_multiplier_of_a_long_code_is_right() {
    let builder = Code::builder("ssc-dsd").width(128).symbol_bits(8);
    for target in TARGETS {
        assert_decodes(&builder.clone().build().unwrap(), target, false);
    }
}

#[test]
fn a_look_up_of_too_many_pairs_is_refused() {
    let check = |data_bits| decoder::check_size(&unstructured(Corrects::TwoBits, data_bits, 40, 0));
    assert!(check(120).is_ok());
    assert!(check(121).unwrap_err().to_string().contains("160 bits"));
    assert!(decoder::check_size(&Code::new("dected", 150).unwrap()).is_ok());
}

#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_decoders_of_many_widths_are_right() {
    let daec = (1..=20)
        .chain([33, 47, 72, 73, 151])
        .map(|width| ("daec", width));
    for (name, width) in daec.chain([("ssc", 60), ("ssc-dsd", 20), ("ssc-dsd", 76)]) {
        for target in TARGETS {
            assert_decodes(&Code::new(name, width).unwrap(), target, width % 3 == 0);
        }
    }
}
