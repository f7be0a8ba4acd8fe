//! Release 0.2.0, in what it added to the first.

use std::fs;

use super::{Release, assert_written_again};

const RELEASE: Release = Release("0.2.0");

const PRESETS: &str = "mipi-32-24 rp2350-otp-22-16 hdmi-32-24 hdmi-64-56 hercules-addr-72-64";

/// Each gives an exit status and JSON keys. They run in order, in a copy of the release's files.
const RUNS: &[&str] = &[
    "fifo --depth 4 --name f",
    "ram --depth 4 --dual-port --name r",
    "lab --board none --roster class.txt -o roster",
    "lab --board none --variant student-01 -o hand-ins/student-01",
    "play hand-ins/student-01 --data 0xC4 --flip 5",
    "grade handouts hand-ins",
    "quiz --code hamming --width 4 --count 4",
    "sim c",
    "prove c",
    "prove --fast-data",
    "synth --code parity --width 2 --target plain --flow gowin",
    "encode --code daec --input data.hex --check-output check.hex",
    "encode --code hsiao --address-bits 4 --address 5 0xC4",
    "decode --code hamming --width 16 --lanes 2 --flip d3 0x000000",
    "decode --code dected --width 1 00000011",
    "info --code ssc-dsd",
    "info --code dected --interleave 2 --address-bits 3",
    "list",
];

fn design_options() -> Vec<String> {
    let mut all = Vec::new();
    // Which helper modules there are follows from the plan, so this varies what shapes it.
    for code in ["dected", "daec", "ssc", "ssc-dsd"] {
        for rest in [
            "--width 8",
            "--width 12 --target lut6 --pipeline 3",
            "--width 16 --fast-flags --split-check",
            "--width 16 --lang vhdl --address-bits 4",
            "--width 32 --interleave 2 --fast-data",
            "--width 32 --detect-only",
        ] {
            all.push(format!("generate --code {code} {rest}"));
        }
    }
    for code in ["hamming", "secded", "hsiao", "panchenko"] {
        for rest in [
            "--width 9 --fast-data",
            "--width 16 --detect-only --target lut6",
            "--width 32 --fast-data --fast-flags --pipeline 1",
            "--width 32 --lanes 2 --lang vhdl",
            "--width 12 --split-check --register-inputs --register-outputs --reset async-low",
        ] {
            all.push(format!("generate --code {code} {rest}"));
        }
    }
    let presets = PRESETS.split(' ');
    all.extend(presets.map(|name| format!("generate --code {name}")));
    let others = [
        "generate --code hsiao --width 64 --check-bits 9 --fast-data --fast-flags",
        "generate --code secded --width 11 --layout indexed",
        "generate --code ssc --symbol-bits 8 --width 16",
        "generate --code 74630 --edac",
        "fifo --code hsiao --width 16 --depth 8 --almost-full 6 --pipeline 1 --package --fusesoc",
        "ram --depth 4 --dual-port --diagnostics",
        "ram --depth 4 --harden --keep-on-reset --reset async-low",
        "ram --width 32 --depth 4 --bus axi4-lite",
        "ram --width 32 --depth 4 --bus avalon",
        "ram --width 32 --depth 4 --bus wishbone",
        "lab --board basys-3",
        "lab --board nexys-a7-100t --lang vhdl",
        "lab --board go-board --variant student-01",
        "lab --board none --handout",
    ];
    all.extend(others.map(str::to_owned));
    all
}

#[test]
fn every_command_flag_and_value_is_still_there() {
    RELEASE.assert_still_true("commands.txt", |build| build.commands());
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn every_exit_status_and_json_key_is_still_there() {
    RELEASE.assert_still_true("runs.txt", |build| build.runs(RUNS));
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn the_same_options_give_the_same_files_ports_and_codewords() {
    RELEASE.assert_still_true("designs.txt", |build| build.designs(&design_options()));
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn its_folders_run_and_are_written_again_without_force() {
    let sandbox = RELEASE.copy();
    for folder in ["codec", "vhdl"] {
        sandbox.eccgen(&format!("prove {folder}")).succeeds();
    }
    for (folder, file) in [
        ("codec", "kept_dec.v"),
        ("vhdl", "kept_dec.vhd"),
        ("c", "kept.c"),
        ("fifo", "kept_fifo.v"),
        ("bus", "kept_bus.v"),
    ] {
        sandbox.eccgen(&format!("sim {folder}")).succeeds();
        assert_written_again(&sandbox, folder, file);
    }
}

#[test]
fn its_code_file_and_images_give_the_same_words() {
    let sandbox = RELEASE.copy();
    let encode = "encode --code-file codec/kept.code --address 5 0xC4";
    sandbox.eccgen(encode).succeeds().prints("0xC4839");
    for image in ["stored.ihex --hex-addressing bytes", "stored.coe"] {
        let decode = format!("decode --code daec --input {image} --output read.bin --force");
        sandbox.eccgen(&decode).succeeds();
        assert_eq!(
            fs::read(sandbox.path("read.bin")).unwrap(),
            [0xC4, 0x00, 0xFF, 0x12]
        );
    }
}
