//! Seeded properties of the reference model, through the library's interface.

use eccgen::{BitOrder, Code, Layout, Parity, Status, Word};

use crate::common::Random;

const FAMILIES: [&str; 5] = ["parity", "hamming", "secded", "hsiao", "panchenko"];

/// Each family at the widths where the check bits step up and at random ones, with random options.
fn for_many_codes(seed: u64, check: impl Fn(&str, &Code, &mut Random)) {
    let mut random = Random(seed);
    let mut widths = vec![1, 2, 4, 5, 11, 12, 26, 27, 57, 58, 64, 120, 121, 1024];
    widths.extend((0..30).map(|_| 1 + random.below(300)));
    for family in FAMILIES {
        for &width in &widths {
            let mut builder = Code::builder(family).width(width);
            let mask = random.below(1 << builder.build().unwrap().check_bits()) as u64;
            builder =
                builder.parity([Parity::Even, Parity::Odd, Parity::Invert(mask)][random.below(3)]);
            if matches!(family, "hamming" | "secded") {
                builder = builder
                    .bit_order([BitOrder::MsbFirst, BitOrder::LsbFirst][random.below(2)])
                    .layout([Layout::Interleaved, Layout::Separate][random.below(2)]);
            }
            // A failing test shows this.
            println!("{builder:?}");
            check(family, &builder.build().unwrap(), &mut random);
        }
    }
}

fn flipped(word: &Word, bits: &[usize]) -> Word {
    let mut word = word.clone();
    bits.iter().for_each(|&bit| word.flip(bit));
    word
}

fn xor(words: &[Word; 3]) -> Word {
    let mut sum = words[0].clone();
    words[1..].iter().for_each(|word| sum ^= word);
    sum
}

#[test]
fn a_clean_word_reads_back() {
    for_many_codes(1, |_, code, random| {
        let data = random.word(code.data_bits());
        let read = code.decode(&code.encode(&data).unwrap()).unwrap();
        assert_eq!(
            (read.status, read.data, read.flipped),
            (Status::Ok, data, vec![])
        );
        assert_eq!(read.syndrome, Word::zero(code.check_bits()));
    });
}

#[test]
fn every_single_error_is_corrected_or_for_parity_flagged() {
    for_many_codes(2, |family, code, random| {
        let data = random.word(code.data_bits());
        let stored = code.encode(&data).unwrap();
        for bit in 0..code.code_bits() {
            let read = code.decode(&flipped(&stored, &[bit])).unwrap();
            if family == "parity" {
                assert_eq!((read.status, read.flipped), (Status::Uncorrectable, vec![]));
            } else {
                assert_eq!((read.status, read.flipped), (Status::Corrected, vec![bit]));
                assert_eq!(read.data, data);
            }
        }
    });
}

#[test]
fn a_double_error_is_flagged_and_its_data_left_as_read() {
    for_many_codes(3, |family, code, random| {
        if matches!(family, "parity" | "hamming") {
            return;
        }
        let data = random.word(code.data_bits());
        let stored = code.encode(&data).unwrap();
        for _ in 0..50 {
            let first = random.below(code.code_bits());
            let second = (first + 1 + random.below(code.code_bits() - 1)) % code.code_bits();
            let read = code.decode(&flipped(&stored, &[first, second])).unwrap();
            assert_eq!((read.status, read.flipped), (Status::Uncorrectable, vec![]));
            // Where the word is {check, data}, the test knows which bits are data.
            if family != "secded" {
                let mut data_flips = vec![first, second];
                data_flips.retain(|&bit| bit < code.data_bits());
                assert_eq!(read.data, flipped(&data, &data_flips));
            }
        }
    });
}

/// The XOR of an odd number of codewords is one, whichever equations are odd.
#[test]
fn encoding_is_affine() {
    for_many_codes(4, |_, code, random| {
        let data = [(); 3].map(|()| random.word(code.data_bits()));
        let codewords = data.each_ref().map(|data| code.encode(data).unwrap());
        assert_eq!(code.encode(&xor(&data)).unwrap(), xor(&codewords));
    });
}

#[test]
fn any_word_that_is_accepted_is_its_correction_away_from_a_codeword() {
    for_many_codes(5, |_, code, random| {
        for _ in 0..20 {
            let word = random.word(code.code_bits());
            let read = code.decode(&word).unwrap();
            let is_codeword = code.encode(&read.data).unwrap() == flipped(&word, &read.flipped);
            assert_eq!(is_codeword, read.status != Status::Uncorrectable, "{word}");
        }
    });
}

#[test]
fn a_word_of_the_wrong_width_is_an_error() {
    let code = Code::new("secded", 8).unwrap();
    let error = code.encode(&Word::zero(9)).unwrap_err();
    assert!(error.to_string().contains("has 8 bits, not 9"), "{error}");
    let error = code.decode(&Word::zero(8)).unwrap_err();
    assert!(error.to_string().contains("has 13 bits, not 8"), "{error}");
}
