//! The rules of the stronger codes: what they promise, what they refuse, and that they never change.

use std::fmt::Write;

use eccgen::{BitOrder, Code, CodeBuilder, Status, Word};
use sha2::{Digest, Sha256};

use crate::common::{Random, eccgen, json_of, source_path};

fn symbols(name: &str, bits: usize) -> CodeBuilder {
    Code::builder(name).symbol_bits(bits)
}

/// A codeword in a memory, which errors then strike.
struct Stored {
    code: Code,
    data: Word,
    word: Word,
}

impl Stored {
    fn new(builder: CodeBuilder) -> Self {
        let code = builder.build().unwrap();
        let data = Random(7).word(code.data_bits());
        let word = code.encode_at(&data, 0).unwrap();
        Self { code, data, word }
    }

    fn read(&self, flips: &[usize], address: u64) -> eccgen::Decoded {
        let mut word = self.word.clone();
        flips.iter().for_each(|&place| word.flip(place));
        self.code.decode_at(&word, address).unwrap()
    }

    #[track_caller]
    fn assert_corrects(&self, flips: &[usize]) {
        let read = self.read(flips, 0);
        assert_eq!((read.status, &read.data), (Status::Corrected, &self.data));
        assert_eq!(read.flipped, flips);
    }

    fn assert_corrects_bursts_of(&self, length: usize) {
        for start in 0..=self.code.code_bits() - length {
            (1..1 << length).for_each(|mask| self.assert_corrects(&ones_from(start, mask)));
        }
    }
}

fn ones_from(start: usize, mask: usize) -> Vec<usize> {
    let ones = (0..usize::BITS as usize).filter(|bit| mask >> bit & 1 == 1);
    ones.map(|bit| start + bit).collect()
}

#[test]
fn the_check_bits_are_as_the_manual_says() {
    for (builder, counts) in [
        (Code::builder("dected"), [11, 11, 13, 15, 17]),
        (Code::builder("daec"), [6, 7, 7, 8, 9]),
        (symbols("ssc", 8), [16; 5]),
        (symbols("ssc-dsd", 4), [12, 12, 12, 16, 16]),
        (symbols("ssc-dsd", 8), [24; 5]),
    ] {
        let at = |width| builder.clone().width(width).build().unwrap().check_bits();
        assert_eq!([8, 16, 32, 64, 128].map(at), counts, "{builder:?}");
    }
}

#[test]
fn dected_corrects_two_flips_and_flags_three() {
    for width in [1, 2, 7, 8, 21, 22] {
        let stored = Stored::new(Code::builder("dected").width(width));
        for high in 0..stored.code.code_bits() {
            stored.assert_corrects(&[high]);
            for middle in 0..high {
                stored.assert_corrects(&[middle, high]);
                for low in 0..middle {
                    let read = stored.read(&[low, middle, high], 0);
                    assert_eq!((read.status, read.flipped), (Status::Uncorrectable, vec![]));
                }
            }
        }
    }
}

#[test]
fn daec_corrects_neighbours_at_every_width_and_few_other_pairs_slip_through() {
    for width in 1..=160 {
        Stored::new(Code::builder("daec").width(width)).assert_corrects_bursts_of(2);
    }
    for (width, most) in [(32, 0.3585), (64, 0.3405)] {
        let pairs = &json_of(&format!("info --code daec --width {width}"))["other_pair_errors"];
        let count = |key: &str| pairs[key].as_f64().unwrap();
        assert!(count("miscorrected") / count("total") < most, "{pairs}");
    }
}

#[test]
fn the_widest_symbol_codes_keep_their_promise() {
    for (name, bits, width) in [("ssc", 4, 60), ("ssc-dsd", 4, 60), ("ssc-dsd", 4, 956)] {
        let stored = Stored::new(symbols(name, bits).width(width));
        for start in (0..stored.code.code_bits()).step_by(bits) {
            (1..1 << bits).for_each(|value| stored.assert_corrects(&ones_from(start, value)));
        }
        let info = json_of(&format!("info --code {name} --width {width}"));
        assert_eq!(
            info["two_symbol_errors"]["miscorrected"] == 0,
            name == "ssc-dsd"
        );
    }
}

#[test]
fn interleaving_corrects_bursts() {
    for (name, lanes, length) in [
        ("hamming", 4, 4),
        ("hsiao", 2, 2),
        ("dected", 2, 4),
        ("daec", 2, 4),
    ] {
        Stored::new(Code::builder(name).width(16).interleave(lanes))
            .assert_corrects_bursts_of(length);
    }
    Stored::new(Code::builder("daec").width(24).lanes(3)).assert_corrects_bursts_of(2);
}

#[test]
fn two_hamming_lanes_give_one_check_byte_for_two_data_bytes() {
    let byte = Code::builder("hamming")
        .layout(eccgen::Layout::Separate)
        .build()
        .unwrap();
    let checks = |data| {
        byte.encode(&Word::from_u128(8, data))
            .unwrap()
            .to_u128()
            .unwrap()
            >> 8
    };
    let both = Code::builder("hamming").width(16).lanes(2).build().unwrap();
    let word = both.encode(&Word::from_u128(16, 0xC439)).unwrap();
    assert_eq!(
        word.to_u128(),
        Some(checks(0xC4) << 20 | checks(0x39) << 16 | 0xC439)
    );
}

#[test]
fn a_lane_is_corrected_while_another_fails() {
    let stored = Stored::new(Code::builder("hsiao").width(16).lanes(2));
    let read = stored.read(&[0, 1, 9], 0);
    assert_eq!(
        (read.status, read.flipped),
        (Status::Uncorrectable, vec![9])
    );
    stored.assert_corrects(&[0, 9]);
}

#[test]
fn one_wrong_address_bit_is_flagged_by_every_family() {
    let families = [
        "parity",
        "hamming",
        "secded",
        "hsiao",
        "panchenko",
        "dected",
        "daec",
        "ssc",
        "ssc-dsd",
    ];
    for name in families {
        for (width, bits, lanes) in [(4, 1, 1), (8, 10, 1), (32, 19, 2), (32, 27, 1), (64, 64, 1)] {
            if name == "ssc" && width + bits > 60 {
                continue;
            }
            let stored = Stored::new(
                Code::builder(name)
                    .width(width)
                    .address_bits(bits)
                    .lanes(lanes),
            );
            for bit in 0..bits {
                let read = stored.read(&[], 1 << bit);
                assert_eq!(
                    (read.status, &read.data),
                    (Status::Uncorrectable, &stored.data),
                    "{name}"
                );
            }
            assert!(stored.code.encode(&stored.data).is_err());
        }
    }
}

#[test]
fn options_that_cannot_apply_are_refused() {
    for (options, message) in [
        ("--code chipkill", "`ssc-dsd` or `ssc`"),
        ("--code BCH", "`dected`"),
        ("--code dected --width 1025", "at most 1024 data bits"),
        ("--code dected --width 1026", "lanes, with --lanes or"),
        ("--code ssc --width 64", "give --symbol-bits 8"),
        ("--code ssc --width 30", "give --width 32"),
        (
            "--code ssc --width 48 --address-bits 13",
            "at most 60 bits of data and address",
        ),
        ("--code ssc-dsd --width 960", "at most 956"),
        ("--code ssc --symbol-bits 8 --width 2048", "at most 2040"),
        ("--code ssc --symbol-bits 5", "--symbol-bits 4 or 8"),
        ("--code hsiao --symbol-bits 4", "has no symbols"),
        ("--code daec --layout separate", "the order of its bits"),
        ("--code daec --address-bits 32", "its bits cannot move"),
        ("--lanes 3", "a multiple of 3"),
        ("--lanes 0", "out of range"),
        ("--lanes 2 --interleave 2", "choose one"),
        ("--width 128 --lanes 16", "limit of 64 check bits"),
        ("--lanes 2 --layout indexed", "always {check, data}"),
        ("--address-bits 65", "at most 64"),
        ("--address-bits 4 --invert auto", "each address inverts"),
        ("--code 74630 --address-bits 4", "whose codewords are fixed"),
        (
            "--code 74630 --lanes 2 --width 16",
            "has 32 data bits, not 16",
        ),
    ] {
        eccgen(&format!("info {options}")).refuses(message);
    }
    eccgen("lab --board none --code hamming --lanes 2").refuses("has lanes, which the lab");
    eccgen("quiz --code dected").refuses("corrects errors of several bits");
    eccgen("check x.v --address-bits 3").refuses("has address bits");
}

/// A digest of the codeword of each lone data bit and each lone address bit, and of each column.
fn digest(builder: &CodeBuilder, widths: &[usize]) -> String {
    let mut digest = Sha256::new();
    for &width in widths {
        let code = builder.clone().width(width).build().unwrap();
        let lone = |width, bit| {
            let mut word = Word::zero(width);
            word.flip(bit);
            word
        };
        let data = (0..width).map(|bit| code.encode_at(&lone(width, bit), 0));
        let address =
            (0..code.address_bits()).map(|bit| code.encode_at(&Word::zero(width), 1 << bit));
        let read = |bit| {
            code.decode_at(&lone(code.code_bits(), bit), 0)
                .map(|it| it.syndrome)
        };
        for word in data.chain(address).chain((0..code.code_bits()).map(read)) {
            digest.update(word.unwrap().to_le_bytes());
        }
    }
    format!("{:x}", digest.finalize())
}

/// Users' memories hold these codewords. If this fails, undo the change; never update the file.
#[test]
#[ignore = "slow; .ci/run runs it"]
fn the_matrices_are_frozen() {
    let up_to = |step: usize, last, more: &[usize]| {
        Vec::from_iter((step..=last).step_by(step).chain(more.iter().copied()))
    };
    let mut rows = vec![
        (
            "dected".to_owned(),
            Code::builder("dected"),
            up_to(1, 66, &[113, 114, 128, 256, 512]),
        ),
        (
            "daec".to_owned(),
            Code::builder("daec"),
            up_to(1, 160, &[256, 1024, 16384]),
        ),
        ("ssc x4".to_owned(), symbols("ssc", 4), up_to(4, 60, &[])),
        (
            "ssc x8".to_owned(),
            symbols("ssc", 8),
            up_to(8, 128, &[2040]),
        ),
        (
            "ssc-dsd x4".to_owned(),
            symbols("ssc-dsd", 4),
            up_to(4, 128, &[956]),
        ),
        (
            "ssc-dsd x8".to_owned(),
            symbols("ssc-dsd", 8),
            up_to(8, 128, &[2040]),
        ),
    ];
    let named = [
        "parity",
        "hamming",
        "secded",
        "hsiao",
        "panchenko",
        "dected",
        "daec",
        "ssc",
        "ssc-dsd",
    ];
    let lsb_first = Code::builder("secded").bit_order(BitOrder::LsbFirst);
    for (name, builder) in named
        .map(|name| (name, Code::builder(name)))
        .into_iter()
        .chain([("lsb-first", lsb_first)])
    {
        rows.push((
            format!("{name} address"),
            builder.clone().address_bits(13),
            vec![8, 16, 32, 44],
        ));
        rows.push((
            format!("{name} lanes"),
            builder.clone().lanes(2).address_bits(2),
            vec![16, 32],
        ));
        rows.push((
            format!("{name} interleave"),
            builder.interleave(4),
            vec![16, 32],
        ));
    }
    let mut found = String::new();
    for (name, builder, widths) in rows {
        writeln!(found, "{} {name}", digest(&builder, &widths)).unwrap();
    }
    let pinned =
        std::fs::read_to_string(source_path("tests/stronger/frozen-matrices.txt")).unwrap();
    assert!(
        found == pinned.replace("\r\n", "\n"),
        "the digests are now:\n{found}"
    );
}
