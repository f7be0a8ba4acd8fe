//! Images with addresses in their check bits, and with their check bits apart.

use eccgen::Word;

use crate::common::{Random, Sandbox, preset};
use crate::images::bytes;

const HERCULES: &str = "--code hercules-addr-72-64";

/// A sandbox with `words` random words of 64 bits in `data.bin`.
fn with_data(words: usize) -> (Sandbox, Vec<u8>) {
    let (sandbox, mut random) = (Sandbox::new(), Random(15));
    let data = Vec::from_iter((0..words).flat_map(|_| random.next().to_le_bytes()));
    sandbox.write("data.bin", &data);
    (sandbox, data)
}

/// The codewords that the model gives to `data` from the address `first` up.
fn hercules(data: &[u8], first: u64) -> Vec<u8> {
    let code = preset("hercules-addr-72-64");
    let encode = |(word, address)| {
        let stored = code.encode_at(&Word::from_le_bytes(64, word).unwrap(), address);
        stored.unwrap().to_le_bytes()
    };
    data.chunks(8).zip(first..).flat_map(encode).collect()
}

#[test]
fn each_code_mends_an_image_whole_and_with_its_check_bits_apart() {
    for (code, damage) in [
        ("dected", 0x81),
        ("ssc --symbol-bits 8 --address-bits 8", 0xB7),
        ("ssc-dsd", 0xF0),
        ("daec", 0x03),
        ("secded --interleave 4", 0x0F),
        ("hamming --lanes 2 --byte-order big", 0x10),
    ] {
        let (sandbox, data) = with_data(20);
        let run = |command: &str| {
            sandbox
                .eccgen(&format!("{command} --width 64 --code {code}"))
                .succeeds()
        };
        run("encode --input data.bin -o whole.bin");
        run("encode --input data.bin --check-output checks.bin");
        for (image, more) in [("whole.bin", ""), ("data.bin", "--check-input checks.bin")] {
            let mut stored = bytes(&sandbox, image);
            let in_word_7 = stored.len() / 20 * 7 + 3;
            stored[in_word_7] ^= damage;
            sandbox.write(image, stored);
            let read = run(&format!(
                "decode --input {image} {more} -o read.bin --force"
            ));
            read.prints("0x7  corrected")
                .prints("1 corrected, 0 uncorrectable");
            assert_eq!(bytes(&sandbox, "read.bin"), data, "{code} {image}");
        }
    }
}

#[test]
fn encode_and_decode_agree_on_the_base_in_every_format() {
    let (sandbox, data) = with_data(40);
    let run = |command: &str| {
        sandbox
            .eccgen(&format!("{command} {HERCULES} --base-address 0x180000"))
            .succeeds()
    };
    let expected = hercules(&data, 0x30000);
    for format in [
        "bin",
        "memh",
        "memb",
        "mif",
        "coe",
        "ihex --hex-addressing words",
        "ihx --hex-addressing bytes",
    ] {
        let extension = format.split(' ').next().unwrap();
        run(&format!("encode --input data.bin -o whole.{format}"));
        run(&format!(
            "decode --input whole.{format} -o read.bin --force"
        ))
        .prints("0 corrected, 0 unc");
        assert_eq!(bytes(&sandbox, "read.bin"), data, "{format}");
        run(&format!(
            "encode --input data.bin -o plain.{extension} --check-output checks.{format}"
        ));
        run(&format!(
            "decode --input plain.{extension} --check-input checks.{format}"
        ))
        .prints("40 words")
        .prints("0 corrected, 0 unc");
        run(&format!(
            "encode --input plain.{format} -o again.bin --force"
        ));
        assert_eq!(bytes(&sandbox, "again.bin"), expected, "{format}");
    }
    let check_bytes = Vec::from_iter(expected.chunks(9).map(|word| word[8]));
    assert_eq!(bytes(&sandbox, "checks.bin"), check_bytes);
    let elsewhere = sandbox.eccgen(&format!(
        "decode {HERCULES} --input whole.bin --base-address 0x100000 --json"
    ));
    let lines = elsewhere.exits(1).json_lines();
    assert_eq!(
        [
            &lines[1]["address"],
            &lines[1]["code_address"],
            &lines[40]["uncorrectable"]
        ],
        [1, 0x20001, 40]
    );
}

#[test]
fn gaps_ranges_and_padding_get_their_own_addresses() {
    let sandbox = Sandbox::new();
    sandbox.write("data.mif", "WIDTH=64; DEPTH=9000; ADDRESS_RADIX=UNS; DATA_RADIX=HEX;\nCONTENT BEGIN [2..4999] : 7; END;");
    let run = |command: &str| {
        sandbox
            .eccgen(&format!("{command} {HERCULES} --base-address 80"))
            .succeeds()
    };
    run("encode --input data.mif --depth 10000 -o whole.bin");
    let word = |index| u64::to_le_bytes(if (2..5000).contains(&index) { 7 } else { 0 });
    let data = Vec::from_iter((0..10000).flat_map(word));
    assert!(bytes(&sandbox, "whole.bin") == hercules(&data, 10));
    run("encode --input data.mif --check-output checks.mif").notes("the input has gaps");
    run("decode --input data.mif --check-input checks.mif").prints("0 corrected, 0 unc");

    // A file's own addresses count from the base too.
    sandbox.write("linked.memh", "@B 0000000000000007");
    run("encode --input linked.memh -o linked.bin");
    assert_eq!(bytes(&sandbox, "linked.bin"), hercules(&data[8..24], 10));
}

#[test]
fn addresses_that_do_not_fit_and_vast_ranges_are_refused() {
    let (sandbox, _) = with_data(2);
    let encode = |more: &str| {
        sandbox.eccgen(&format!(
            "encode {HERCULES} --input data.bin -o out.bin {more}"
        ))
    };
    encode("--base-address 0xF0200000").refuses("with --base-address 0x200000");
    encode("--base-address 0x3FFFF8").refuses("more than the 1 words that fit");
    encode("--base-address 4").refuses("not the start of a data word");
    encode("--depth 0x80001").refuses("use more address bits");
    for (content, text) in [
        ("[0..FFFFFFFFF] : 1;", "word by word"),
        ("FFFFFFFFF : 1;", "filling the gaps"),
    ] {
        sandbox.write(
            "vast.mif",
            format!("WIDTH=8; DEPTH=68719476736; CONTENT BEGIN {content} END;"),
        );
        sandbox
            .eccgen("encode --address-bits 40 --input vast.mif -o out.mif")
            .refuses(text);
    }
    assert_eq!(sandbox.list("."), ["data.bin", "vast.mif"]);
    encode("--base-address 0x3FFFF0").succeeds();
}

#[test]
fn images_that_do_not_match_are_refused_and_no_output_is_written_alone() {
    let (sandbox, _) = with_data(4);
    let run = |command: &str| sandbox.eccgen(&format!("{command} {HERCULES} --input data.bin"));
    run("encode -o a.bin --check-output ./a.bin").refuses("are both");
    run("encode -o a.bin --check-output data.bin --force").refuses("are both");
    run("encode -o a.bin --check-output nowhere/b.bin").refuses("cannot write");
    run("encode -o a.bin --check-output b.bin --depth 3").refuses("does not fit");
    run("encode --check-output b.bin --word-bytes 16").refuses("cannot be used with");
    assert_eq!(sandbox.list("."), ["data.bin"]);

    run("encode --check-output long.bin --depth 5").succeeds();
    sandbox.write("short.bin", &bytes(&sandbox, "long.bin")[..3]);
    run("decode --check-input long.bin -o a.bin").refuses("more than the 4 words of data.bin");
    run("decode --check-input short.bin -o a.bin").refuses("no check bits for word 0x3");
    assert_eq!(sandbox.list("."), ["data.bin", "long.bin", "short.bin"]);
    run("encode -o long.bin --check-output short.bin --force").succeeds();
    run("decode --check-input short.bin").succeeds();
    assert_eq!(bytes(&sandbox, "long.bin"), bytes(&sandbox, "data.bin"));
    assert_eq!(sandbox.list("."), ["data.bin", "long.bin", "short.bin"]);
}

#[test]
fn text_with_addresses_round_trips_and_an_unclear_base_gets_a_warning() {
    let sandbox = Sandbox::new();
    let run = |command: &str| {
        let code = "--code hsiao --width 32 --address-bits 8 --base-address 0x10";
        sandbox.eccgen(&format!("{command} {code}")).succeeds()
    };
    sandbox.write("late.hex", "@8 11111111 22222222");
    run("encode --input late.hex -o plain.hex --check-output checks.hex");
    run("decode --input plain.hex --check-input checks.hex").prints("0 corrected, 0 unc");
    sandbox.write("both.hex", "@0 11111111 @4 33333333");
    run("encode --input both.hex -o stored.hex").notes("is taken for --base-address 0x10");
}
