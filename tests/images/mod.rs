//! `encode` and `decode` on memory images.

mod damage;
mod options;
mod records;
mod toolchain;

use std::fs;

use eccgen::{Code, Word};
use serde_json::json;

use crate::code_files::saving::{assert_reads_as_saved, assert_survives_damage, fixture};
use crate::common::{Ran, Random, Sandbox, source_path};

const EXTENSIONS: [&str; 5] = ["hex", "memb", "mif", "bin", "coe"];
const FIXTURES: [&str; 6] = [
    "data.hex",
    "data.memb",
    "data.mif",
    "data.coe",
    "data.ihex",
    "data.srec",
];
/// The `secded` codewords of C4 00 FF 07 80 12, which every fixture holds.
const FIXTURE_CODEWORDS: &str = "0729 0000 1DDE 122E 1C01 0264";

/// The lines of a `$readmem` file, without its comments, on one line.
fn words(sandbox: &Sandbox, name: &str) -> String {
    let text = sandbox.read(name);
    let lines = text.lines().skip_while(|line| line.starts_with("//"));
    lines.collect::<Vec<_>>().join(" ")
}

pub(crate) fn bytes(sandbox: &Sandbox, name: &str) -> Vec<u8> {
    fs::read(sandbox.path(name)).unwrap()
}

fn mif(depth: u64, content: &str) -> String {
    format!("WIDTH = 8;\nDEPTH = {depth};\nCONTENT BEGIN\n{content}\nEND;\n")
}

fn encode(name: &str, contents: impl AsRef<[u8]>, options: &str) -> (Sandbox, Ran) {
    let sandbox = Sandbox::new();
    sandbox.write(name, contents);
    let ran = sandbox.eccgen(&format!("encode --input {name} {options}"));
    (sandbox, ran)
}

/// The data that `encode` takes from a file, found by decoding what it writes.
#[track_caller]
fn data_in(name: &str, contents: impl AsRef<[u8]>, width: usize, options: &str) -> String {
    let (sandbox, ran) = encode(
        name,
        contents,
        &format!("--width {width} {options} -o stored.hex"),
    );
    ran.succeeds();
    sandbox
        .eccgen(&format!(
            "decode --width {width} --input stored.hex -o data.memh"
        ))
        .succeeds();
    words(&sandbox, "data.memh")
}

fn image(name: &str) -> Vec<u8> {
    fs::read(source_path("tests/fixtures/images").join(name)).unwrap()
}

fn random_hex(width: usize, count: usize) -> Vec<String> {
    let mut random = Random(width as u64);
    (0..count)
        .map(|_| format!("{:X}", random.word(width)))
        .collect()
}

#[test]
fn the_fixtures_read_the_same_however_they_are_saved() {
    for name in FIXTURES {
        let (text, options) = (fixture(&format!("images/{name}")), "-o out.hex");
        let (sandbox, _) = encode(name, &text, options);
        assert_eq!(words(&sandbox, "out.hex"), FIXTURE_CODEWORDS, "{name}");
        let command = format!("encode --input {name} {options}");
        assert_reads_as_saved(name, &text, &command, |sandbox, _| sandbox.read("out.hex"));
    }
}

#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_damaged_images_are_read_or_refused() {
    for name in ["data.hex", "data.memb", "data.mif", "data.coe"] {
        let command = format!("encode --input {name} -o out.mif");
        assert_survives_damage(name, &fixture(&format!("images/{name}")), &command);
    }
    let command = "encode --width 23 --input data.bin -o out.hex";
    assert_survives_damage("data.bin", &"raw".repeat(20), command);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn every_format_round_trips_through_every_other() {
    for width in [1, 8, 13, 64, 300] {
        let sandbox = Sandbox::new();
        let data = random_hex(width, 40);
        sandbox.write("data.hex", data.join("\n"));
        let convert = |command: &str, from: &str, to: &str| {
            let options = format!("--width {width} --parity odd --force");
            sandbox
                .eccgen(&format!("{command} {options} --input {from} -o {to}"))
                .succeeds();
        };
        for extension in EXTENSIONS {
            let (stored, read) = (format!("stored.{extension}"), format!("read.{extension}"));
            convert("encode", "data.hex", &stored);
            convert("decode", &stored, &read);
            for other in EXTENSIONS.map(|other| format!("again.{other}")) {
                convert("encode", &read, &other);
                convert("decode", &other, "back.hex");
                assert_eq!(
                    words(&sandbox, "back.hex"),
                    data.join(" "),
                    "{read} {other}"
                );
            }
        }
    }
}

#[test]
fn raw_words_are_padded_in_the_stated_byte_order() {
    let code = Code::new("secded", 16).unwrap();
    let codeword = code.encode(&Word::from_u128(16, 0x1234)).unwrap();
    let [low, middle, high, ..] = codeword.to_u128().unwrap().to_le_bytes();
    for (order, data, stored) in [
        ("", [0x34, 0x12], [low, middle, high]),
        ("--byte-order big", [0x12, 0x34], [high, middle, low]),
    ] {
        let (sandbox, _) = encode("d.bin", data, &format!("--width 16 {order} -o c.bin"));
        assert_eq!(bytes(&sandbox, "c.bin"), stored);
    }
}

#[test]
fn an_image_reads_clean_through_the_generated_decoder() {
    const BENCH: &str = r#"module load;
        reg [38:0] hex [0:199], binary [0:199];
        reg [31:0] expected [0:199];
        wire [31:0] data;
        wire corrected, uncorrectable;
        integer at, clean = 0;
        x_dec decoder (.code_i(hex[at]), .data_o(data), .syndrome_o(),
                       .corrected_o(corrected), .uncorrectable_o(uncorrectable));
        initial begin
            $readmemh("stored.hex", hex);
            $readmemb("stored.memb", binary);
            $readmemh("data.hex", expected);
            for (at = 0; at < 200; at = at + 1)
                #1 if (data == expected[at] && !corrected && !uncorrectable && hex[at] == binary[at])
                    clean = clean + 1;
            $display("%0d clean", clean);
        end
    endmodule"#;
    let sandbox = Sandbox::new();
    sandbox.write("load.v", BENCH);
    sandbox.write("data.hex", random_hex(32, 200).join("\n"));
    sandbox
        .eccgen("generate --code opentitan-inv-39-32 --name x -o rtl")
        .succeeds();
    let files = ["-o", "load", "load.v"].map(str::to_owned).into_iter();
    sandbox
        .run("iverilog", files.chain(sandbox.rtl_files("rtl")))
        .succeeds();
    // The second code differs only in its inverted check bits.
    for (code, clean) in [("opentitan-inv-39-32", 200), ("opentitan-39-32", 0)] {
        for name in ["stored.hex", "stored.memb"] {
            sandbox
                .eccgen(&format!("encode --code {code} --input data.hex -o {name}"))
                .succeeds();
        }
        assert_eq!(
            sandbox.run("vvp", ["-N", "load"]).stdout,
            format!("{clean} clean\n")
        );
    }
}

#[test]
fn decode_lists_the_damaged_addresses() {
    let sandbox = Sandbox::new();
    sandbox.write("stored.hex", "0729 0629\n@10 072A");
    let ran = sandbox
        .eccgen("decode --input stored.hex -o data.hex")
        .exits(1);
    assert_eq!(
        ran.stdout,
        "0x1  corrected  syndrome 10101  position 5 (D5, code[8])\n\
         0x10  uncorrectable  syndrome 01100\n\
         3 words of secded (13,8): 1 corrected, 1 uncorrectable\n"
    );
    assert_eq!(words(&sandbox, "data.hex"), "C4 C4 @10 C5");

    let lines = sandbox
        .eccgen("decode --input stored.hex --json")
        .exits(1)
        .json_lines();
    assert_eq!(
        (&lines[0]["address"], &lines[0]["flipped"]),
        (&json!(1), &json!([8]))
    );
    assert_eq!(
        (&lines[1]["address"], &lines[1]["status"]),
        (&json!(16), &json!("uncorrectable"))
    );
    assert_eq!(
        lines[2],
        json!({"words": 3, "corrected": 1, "uncorrectable": 1})
    );

    sandbox.write(
        "range.mif",
        mif(1 << 40, "[0..FFFFFFFFFF] : 1;").replace("= 8", "= 13"),
    );
    let ran = sandbox.eccgen("decode --input range.mif").succeeds();
    ran.prints("0x0..0xFFFFFFFFFF  corrected")
        .prints("1099511627776 corrected");
}

#[test]
fn addresses_stay_right_across_a_long_raw_image() {
    let mut random = Random(7);
    let data: Vec<u8> = (0..50_000)
        .flat_map(|_| random.next().to_le_bytes())
        .collect();
    let (sandbox, _) = encode("data.bin", &data, "--width 64 -o stored.bin");
    let mut stored = bytes(&sandbox, "stored.bin");
    stored[0xC000 * 9 + 3] ^= 0x10;
    sandbox.write("stored.bin", stored);
    let ran = sandbox.eccgen("decode --width 64 --input stored.bin -o back.bin");
    ran.succeeds()
        .prints("0xC000  corrected")
        .prints("50000 words");
    assert!(bytes(&sandbox, "back.bin") == data);
}

#[test]
fn gaps_are_kept_or_filled_with_the_codeword_of_zero() {
    let teletext = |name: &str, text: &str, output: &str| {
        encode(name, text, &format!("--code teletext-8-4 -o {output}")).0
    };
    assert_eq!(words(&teletext("a.hex", "@2 1", "b.hex"), "b.hex"), "@2 02");
    assert_eq!(
        bytes(&teletext("a.hex", "@2 1", "b.bin"), "b.bin"),
        [0x15, 0x15, 0x02]
    );
    let written = teletext("a.hex", "@2 1", "b.mif").read("b.mif");
    assert!(
        written.contains("DEPTH = 3;") && written.ends_with("  [0..1] : 15;\n  2 : 02;\nEND;\n")
    );
    let sparse = mif(6, "[1..4] : 2; 2 : 1;").replace("= 8", "= 4");
    assert_eq!(
        words(&teletext("a.mif", &sparse, "b.hex"), "b.hex"),
        "15 49 02 49 49 15"
    );
}

#[test]
fn huge_addresses_cost_neither_memory_nor_disk() {
    let huge = 1 << 40;
    for (name, text, output, message) in [
        (
            "a.hex",
            "@FFFFFFFF 1".to_owned(),
            "b.bin",
            "limit of 64 MiB",
        ),
        (
            "a.hex",
            "@FFFFFFFFFFFFFFFF 1".to_owned(),
            "b.hex",
            "limit of 2^48",
        ),
        ("a.mif", mif(huge, "0 : 1;"), "b.hex", "limit of 64 MiB"),
        (
            "a.mif",
            mif(huge, "[0..FFFFFFFF] : 1;"),
            "b.bin",
            "limit of 64 MiB",
        ),
        (
            "a.mif",
            mif(huge, "[0..FFFFFFFF] : 1 2;"),
            "b.mif",
            "more than 1048576 words",
        ),
        (
            "a.hex",
            "0\n".repeat(140_000) + "@0 1",
            "b.hex",
            "line 140001: address 0x0 comes after",
        ),
    ] {
        let (sandbox, ran) = encode(name, text, &format!("-o {output}"));
        ran.refuses(message);
        assert_eq!(sandbox.list("."), [name]);
    }
    let (sandbox, _) = encode("a.mif", mif(huge, "0 : C4;"), "-o b.mif");
    assert!(
        sandbox
            .read("b.mif")
            .ends_with("  0 : 0729;\n  [1..FFFFFFFFFF] : 0000;\nEND;\n")
    );
}

#[test]
fn errors_give_the_file_the_line_and_the_cause() {
    let intel = ":020000000102FB\n:00000001FF\n";
    for (name, text, message) in [
        ("a.bin", intel, "a.bin: this is an Intel HEX file"),
        (
            "a.hex",
            "00\r\n1C4",
            "a.hex: line 2: `1C4` does not fit in a word of 8 bits",
        ),
        ("a.hex", "1G\n00", "a.hex: line 1: `1G` is not a hex number"),
        (
            "a.hex",
            "00\nthe end",
            "a.hex: line 2: `the` is not a hex number",
        ),
        (
            "a.hex",
            "00\n\nxx",
            "a.hex: line 3: `xx` has unknown (x or z) bits",
        ),
        (
            "a.hex",
            "0,C4\n1,00",
            "a.hex: line 1: a comma or semicolon stands between",
        ),
        (
            "a.hex",
            "00\n/* open",
            "a.hex: line 2: the comment that `/*` opens never ends",
        ),
        (
            "a.hex",
            "00000010",
            "a.hex: line 1: `00000010` looks binary",
        ),
        (
            "a.hex",
            "\0\0\0\0",
            "a.hex: line 1: this is not a text image",
        ),
        ("a.hex", "// nothing", "a.hex holds no words"),
        (
            "a.memb",
            "12",
            "a.memb: line 1: `12` is not a binary number",
        ),
        (
            "a.bin",
            "00000001\n00000010\n",
            "a.bin: its name means raw binary, but",
        ),
        ("a.txt", "00", "a.txt does not tell its format"),
        ("a.mif", "00000001\n", "--input-format readmemb"),
        (
            "a.mif",
            "WIDTH = 9;",
            "a.mif: line 1: WIDTH is `9`, but words of 8 bits",
        ),
        (
            "a.mif",
            "WIDTH = 8;\nCONTENT BEGIN",
            "a.mif: line 2: DEPTH is missing",
        ),
        (
            "a.mif",
            &mif(2, "1 : 0 0;"),
            "a.mif: line 4: address 0x2 is outside a DEPTH of 2",
        ),
        (
            "a.mif",
            &mif(4, "0 : 0\n1 : 0;"),
            "a.mif: line 5: the entry before this one",
        ),
        (
            "a.mif",
            &mif(2, "[1..0] : 0;"),
            "a.mif: line 4: the range runs backwards",
        ),
        (
            "a.mif",
            &mif(2, "0 : 0;").replace("END;", ""),
            "a.mif: line 4: the file stops before",
        ),
    ] {
        encode(name, text, "-o out.hex").1.refuses(message);
    }
    encode("a.bin", "odd", "--width 16 -o b.hex")
        .1
        .refuses("3 bytes are not a whole number");
    encode("a.bin", [1, 0x80], "--width 7 -o b.hex")
        .1
        .refuses("address 0x1 has a 1 in the padding");
    encode("a.hex", "00", "").1.refuses("add --output");
    encode("a.hex", "00", "-o b.hex --byte-order big")
        .1
        .refuses("only to raw images");
    encode("a.hex", "Boot ROM\n00", "-o b.hex")
        .1
        .notes("warning: a.hex: line 1: skipped `Boot ROM`");
}

#[test]
fn flags_override_the_extensions() {
    let options = "--input-format readmemb --output-format readmemh -o b.mif";
    let (sandbox, _) = encode("a.bin", "11000100\n", options);
    assert_eq!(words(&sandbox, "b.mif"), "0729");
    for flag in [
        "--byte-order big",
        "--input-format raw",
        "-o b.hex",
        "--force",
    ] {
        sandbox.eccgen(&format!("encode 0101 {flag}")).exits(2);
    }
}

#[test]
fn no_file_is_lost() {
    let (sandbox, _) = encode("a.hex", "C4", "-o b.hex");
    sandbox.write("bad.hex", "00\n".repeat(150_000) + "oops");
    let ran = sandbox.eccgen("encode --input bad.hex -o b.hex --force");
    ran.refuses("line 150001");
    assert_eq!(words(&sandbox, "b.hex"), "0729");
    assert_eq!(sandbox.list("."), ["a.hex", "b.hex", "bad.hex"]);

    sandbox
        .eccgen("decode --input b.hex -o a.hex")
        .refuses("--force");
    sandbox
        .eccgen("decode --input b.hex -o ./b.hex")
        .refuses("--force");
    sandbox
        .eccgen("encode --input a.hex -o b.hex --parity odd")
        .succeeds();
    assert_ne!(words(&sandbox, "b.hex"), "0729");

    for output in ["b.hex", "b.mif"] {
        let again = || sandbox.eccgen(&format!("encode --input a.hex -o {output}"));
        again().succeeds();
        again().succeeds();
        sandbox.edit(output, "0729", "0000");
        again().refuses("--force");
    }
}
