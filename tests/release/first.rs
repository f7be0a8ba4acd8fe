//! Release 0.1.0.

use std::fs;

use super::{Release, assert_written_again};

const RELEASE: Release = Release("0.1.0");

const PRESETS: &str = "74637-style 74630 modified-8-4 teletext-8-4 opentitan-22-16 opentitan-39-32 \
    opentitan-72-64 opentitan-inv-22-16 opentitan-inv-39-32 opentitan-inv-72-64 veer-39-32 \
    leon-39-32 xilinx-72-64 hercules-72-64";
const BOARDS: &str = "de10-lite de1-soc de10-standard de0-cv de2-115 de2 de1 de0";

/// Each gives an exit status and JSON keys. They run in order, in a copy of the release's files.
const RUNS: &[&str] = &[
    "generate --name g --target plain",
    "generate --name g --parity odd",
    "generate --width 0",
    "ram --depth 4 --name r",
    "lab --board de0 --skeleton -o skeleton",
    "sim g",
    "sim skeleton",
    "sim --code secded,74630 --width 8,16",
    "sim nowhere",
    "prove g",
    "prove wrong",
    "synth --code parity --flow lut4",
    "encode 0xC4",
    "encode --input data.hex -o again.hex",
    "decode 0011100101001 1011100101001",
    "decode 1111100101001",
    "decode --input damaged.hex",
    "info",
    "info --code 74630",
    "check g",
    "check wrong",
    "check --batch class",
    "identify samples.csv --width 4",
    "identify samples.csv --width 40",
    "list",
];

fn design_options() -> Vec<String> {
    let mut all = Vec::new();
    // Which helper modules there are follows from the plan, so this varies what shapes it.
    let rtl = [
        "",
        "--fast-flags",
        "--target lut6",
        "--target lut6 --fast-flags",
        "--pipeline 1",
        "--pipeline 2 --clock-enable --fast-flags",
        "--pipeline 3",
        "--target gates",
        "--target plain",
    ];
    for code in ["parity", "hamming", "secded", "hsiao", "panchenko"] {
        for width in [1, 4, 8, 9, 16, 32, 64] {
            all.extend(rtl.map(|rtl| format!("generate --code {code} --width {width} {rtl}")));
        }
        all.push(format!("generate --code {code} --width 300 --parity odd"));
    }
    for code in ["hamming", "secded"] {
        let forms = [
            "--bit-order lsb-first",
            "--layout separate",
            "--bit-order lsb-first --layout separate",
            "--invert 0x5",
        ];
        all.extend(forms.map(|form| format!("generate --code {code} --width 11 {form} --seed 2")));
    }
    all.push("generate --code hsiao --width 32 --invert auto".to_owned());
    all.push("generate --code-file identified.code".to_owned());
    all.extend(
        PRESETS
            .split_whitespace()
            .map(|name| format!("generate --code {name}")),
    );
    let rams = [
        "--depth 1",
        "--depth 5 --init data.hex",
        "--code hsiao --width 32 --depth 16 --byte-enables --pipeline 2",
    ];
    all.extend(rams.map(|ram| format!("ram {ram}")));
    all.extend(
        BOARDS
            .split(' ')
            .map(|board| format!("lab --board {board}")),
    );
    let labs = [
        "--code hamming",
        "--code hsiao --skeleton",
        "--overall-parity-error e",
    ];
    all.extend(labs.map(|lab| format!("lab --board de1 {lab}")));
    all.iter()
        .map(|options| options.trim_end().to_owned())
        .collect()
}

#[test]
fn every_command_flag_and_value_is_still_there() {
    RELEASE.assert_still_true("commands.txt", |build| build.commands());
}

#[test]
fn every_exit_status_and_json_key_is_still_there() {
    RELEASE.assert_still_true("runs.txt", |build| build.runs(RUNS));
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn the_same_options_give_the_same_files_ports_and_codewords() {
    RELEASE.assert_still_true("designs.txt", |build| build.designs(&design_options()));
}

#[test]
fn its_folders_run_and_are_written_again_without_force() {
    let sandbox = RELEASE.copy();
    for folder in ["codec", "ram", "lab"] {
        sandbox.eccgen(&format!("sim {folder}")).succeeds();
    }
    sandbox
        .eccgen("prove codec")
        .succeeds()
        .prints("fast flags, at latency 1");
    sandbox.eccgen("prove ram").succeeds();
    sandbox.eccgen("play lab --data 0xC4 --flip 5").succeeds();
    for (folder, file) in [
        ("codec", "kept_dec.v"),
        ("ram", "kept_ram.v"),
        ("lab", "ecc_lab.v"),
    ] {
        assert_written_again(&sandbox, folder, file);
    }
}

#[test]
fn its_code_files_and_images_give_the_same_words() {
    let sandbox = RELEASE.copy();
    for (file, data, codeword) in [
        ("codec/kept.code", "0xABC", "100011101010111100"),
        ("ram/kept.code", "0xC4", "0011100101001"),
        ("lab/ecc_lab.code", "0xC4", "0011100101001"),
        ("identified.code", "0011", "11100011"),
    ] {
        let encoded = sandbox.eccgen(&format!("encode --code-file {file} {data} --json"));
        assert!(
            encoded.stdout.contains(&format!("\"{codeword}\"")),
            "{encoded}"
        );
    }
    for image in ["stored.hex", "stored.memb", "stored.mif", "stored.bin"] {
        let decode = format!("decode --input {image} --output read.bin --force");
        sandbox.eccgen(&decode).succeeds();
        assert_eq!(
            fs::read(sandbox.path("read.bin")).unwrap(),
            [0xC4, 0x00, 0xFF, 0x12]
        );
    }
    // Their checksums still mark them as eccgen's own.
    sandbox
        .eccgen("encode --input data.hex --output stored.mif")
        .succeeds();
    sandbox
        .eccgen("identify samples.csv --width 4 -o identified.code")
        .succeeds();
}
