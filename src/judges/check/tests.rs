//! The inferences, on modules that are Rust functions and so need no simulator.

use super::device::{Device, Simulator};
use super::judgement::Judgement;
use super::names::{Control, FlagClaim, NameHints};
use super::options::Options;
use super::ports::{Sample, UserModule, UserPort, total_width};
use super::survey::DataPath;
use super::{decoder, discover, encoder};
use crate::bits::word::Word;
use crate::codes::error_model::Status;
use crate::codes::options::Parity;
use crate::codes::{Code, recognize};
use crate::judges::verdict::Verdict;
use crate::parts::codec::interface::Side;

/// A module's name and the name and width of each input and output, from bit 0 up.
type Header<'a> = (&'a str, &'a [(&'a str, usize)], &'a [(&'a str, usize)]);

fn survey((name, inputs, outputs): Header, logic: impl Fn(u64) -> u64 + 'static) -> DataPath {
    let mut module = UserModule::default();
    for (ports, given) in [(&mut module.inputs, inputs), (&mut module.outputs, outputs)] {
        for &(name, width) in given {
            ports.push(UserPort::new(name.to_owned(), total_width(ports), width));
        }
    }
    module.name = name.to_owned();
    let width = total_width(&module.outputs);
    let step = move |word: &Word| Sample::known(Word::from_u64(width, logic(word.low_u64())));
    let simulator: Simulator = Box::new(move |steps| Ok(steps.iter().map(&step).collect()));
    let device = Device::new(&module, &Options::default(), |_| Ok(simulator));
    DataPath::all_of(device.unwrap()).unwrap().remove(0)
}

fn judged(side: Side, path: &DataPath) -> Judgement {
    let (options, mut judgement) = (Options::default(), Judgement::new("m", Some(side)));
    match side {
        Side::Encoder => drop(encoder::judge(path, &options, &mut judgement).unwrap()),
        Side::Decoder => decoder::judge(path, &[], &options, &mut judgement).unwrap(),
    }
    judgement.concluded()
}

#[track_caller]
fn assert_fault(judgement: &Judgement, expected: &str) {
    let first = judgement.faults.first().map_or("", |fault| &fault.problem);
    assert!(first.contains(expected), "{expected}: {judgement:#?}");
}

fn parity(bits: u64) -> u64 {
    u64::from(bits.count_ones() % 2)
}

/// The (7,4) Hamming codeword of `d`, with position 1 in bit 0 and `p4` at position 4.
fn hamming(d: u64, p4: u64) -> u64 {
    parity(d & 0b1011) | parity(d & 0b1101) << 1 | (d & 1) << 2 | p4 << 3 | d >> 1 << 4
}

/// A right decoder for `code`, with one flag above its data.
fn decoder_with(code: &Code, flag: &str, is_high: fn(Status, u64) -> bool) -> DataPath {
    let (code, bits, data_bits) = (code.clone(), code.code_bits(), code.data_bits());
    let header: Header = ("dec", &[("c", bits)], &[("d", data_bits), (flag, 1)]);
    survey(header, move |received| {
        let word = Word::from_u64(bits, received);
        let (status, flips) = code.errors().verdict(code.syndrome(&word));
        let data = code.data_of(&word.flipped(flips.iter().copied()));
        data.low_u64() | u64::from(is_high(status, received)) << data_bits
    })
}

#[test]
fn names_suggest_sides_controls_and_flags() {
    let (encoder, decoder) = (Some(Side::Encoder), Some(Side::Decoder));
    for (name, side) in [
        ("hammingEnc74", encoder),
        ("ecc_generator", encoder),
        ("parity_checker", decoder),
        ("syndrome_gen_dec", decoder),
        ("encode_decode", None),
    ] {
        assert_eq!(NameHints::new(name).side(), side, "{name}");
    }
    for (name, width, control) in [
        ("CLOCK_50", 1, Some(Control::Clock)),
        ("clk_en", 1, Some(Control::Enable)),
        ("arstN", 1, Some(Control::Reset)),
        ("first", 1, None),
        ("err_mask", 8, Some(Control::Inactive)),
        ("data_with_error", 8, None),
        ("sel", 2, Some(Control::Mode)),
    ] {
        assert_eq!(NameHints::new(name).control(width), control, "{name}");
    }
    for (name, claim) in [
        ("corrected", Some(FlagClaim::Single)),
        ("uncorrected", Some(FlagClaim::Double)),
        ("err2bit", Some(FlagClaim::Double)),
        ("error", Some(FlagClaim::SomeError)),
        ("decoded", None),
    ] {
        assert_eq!(NameHints::new(name).flag_claim(), claim, "{name}");
    }
}

#[test]
fn behaviour_outweighs_a_name_and_a_name_finds_a_dead_module() {
    const SEGMENTS: [u64; 8] = [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07];
    let right: fn(u64) -> u64 = |d| hamming(d, parity(d >> 1));
    for (name, logic, side) in [
        ("block", right, Some(Side::Encoder)),
        ("decoder", right, Some(Side::Encoder)),
        ("encoder", |_| 0, Some(Side::Encoder)),
        ("block", |_| 0, None),
        ("seg_decoder", |d| SEGMENTS[d as usize % 8], None),
    ] {
        let path = survey((name, &[("d", 4)], &[("c", 7)]), logic);
        assert_eq!(discover::side_of_whole(&path, false), side, "{name}");
    }
}

#[test]
fn a_check_bit_is_tested_for_linearity_and_its_wrong_term_is_named() {
    type CheckBit = fn(u64) -> u64;
    let judge = |p4: CheckBit| {
        let header: Header = ("enc", &[("d", 4)], &[("c", 7)]);
        judged(Side::Encoder, &survey(header, move |d| hamming(d, p4(d))))
    };
    assert_eq!(judge(|d| parity(d & 0b1110)).verdict, Verdict::Pass);
    let faults: [(CheckBit, &str); 7] = [
        (|d| (d > 1).into(), "1 when any of d[1], d[2] and d[3]"),
        (|d| (d >> 1).is_power_of_two().into(), "exactly one of"),
        (|d| parity(d >> 1) ^ u64::from(d == 9), "the nearest XOR"),
        (|d| parity(d & 0b1100), "4) should also include d[1]."),
        (|d| parity(d & 0b1111), "4) should not include d[0]."),
        (|d| parity(d & 0b1101), "is a copy of c[1]"),
        (|_| 0, "is always 0"),
    ];
    for (p4, expected) in faults {
        assert_fault(&judge(p4), expected);
    }
}

#[test]
fn a_flag_means_what_it_does_unless_its_name_says_otherwise() {
    type Flag = fn(Status, u64) -> bool;
    let any: Flag = |status, _| status != Status::Ok;
    let single: Flag = |status, _| status == Status::Corrected;
    let double: Flag = |status, _| status == Status::Uncorrectable;
    let clean: Flag = |status, _| status == Status::Ok;
    let unsteady: Flag = |status, word| status == Status::Uncorrectable && word & 1 == 0;
    let code = Code::new("secded", 4).unwrap();
    let judge = |name, flag| judged(Side::Decoder, &decoder_with(&code, name, flag));
    for (name, flag, meaning) in [
        ("error", any, "1 on any error that it detects"),
        ("error", double, "1 on a double error"),
        ("x", single, "1 on a single error"),
        ("error_n", clean, "0 on any error that it detects"),
    ] {
        assert_eq!(judge(name, flag).ports[2].meaning, meaning);
    }
    for (name, flag, fault) in [
        ("single", any, "single is 1 on a double error"),
        ("double", any, "double is 1 on an error in a data bit"),
        ("error", clean, "error is 1 when there is no error"),
        ("error", unsteady, "for most double errors"),
        ("error", any, "some look like a single error"),
    ] {
        assert_fault(&judge(name, flag), fault);
    }
}

#[test]
fn a_code_is_recovered_from_its_decoder_alone() {
    let unnamed = "data_bits = 5\nc0 = d0^d1^d4\nc1 = d0^d2^d3\nc2 = d1^d2\nc3 = d2^d3^d4";
    let odd = Code::builder("secded").width(5).parity(Parity::Odd);
    let named = [Code::new("hamming", 4), Code::new("hsiao", 6), odd.build()];
    for code in named.into_iter().chain([unnamed.parse()]) {
        let code = code.unwrap();
        let path = decoder_with(&code, "x", |status, _| status == Status::Uncorrectable);
        let found = judged(Side::Decoder, &path).code.unwrap().code;
        assert!(recognize::have_same_codewords(&found, &code), "{code:?}");
    }
}
