//! What eccgen writes passes, and is named as the code that it was asked for.

use super::check;
use crate::common::Sandbox;

/// Generates a design, and requires that the options which `check` finds give the same codewords.
#[track_caller]
fn round_trip(code: &str, rtl: &str) {
    let sandbox = Sandbox::new();
    sandbox
        .eccgen(&format!("generate {code} {rtl} -o out"))
        .succeeds();
    let ran = sandbox.eccgen("check out --json").succeeds();
    let report = &ran.json_lines()[0];
    assert_eq!(report["summary"], "1 encoder and 1 decoder", "{ran}");
    let width = report["modules"][0]["code"]["data_bits"].as_u64().unwrap() as usize;
    let words = (0..=width).map(|one| {
        (0..width)
            .map(|bit| if bit == one { '1' } else { '0' })
            .collect()
    });
    let words = words.collect::<Vec<String>>().join(" ");
    let codewords = |options: &str| {
        sandbox
            .eccgen(&format!("encode {options} {words}"))
            .succeeds()
            .stdout
    };
    for module in report["modules"].as_array().unwrap() {
        assert_eq!(
            codewords(module["code"]["options"].as_str().unwrap()),
            codewords(code),
            "{ran}"
        );
    }
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn every_family_passes() {
    for family in ["parity", "hamming", "secded", "hsiao", "panchenko"] {
        for width in [1, 2, 12] {
            round_trip(&format!("--code {family} --width {width}"), "");
        }
    }
}

#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_every_preset_passes() {
    let presets = std::fs::read_dir(crate::common::source_path("src/codes/presets")).unwrap();
    for preset in presets {
        let path = preset.unwrap().path();
        let code = format!("--code {}", path.file_stem().unwrap().display());
        if !code.contains("-addr-") {
            round_trip(&code, "--target plain");
            continue;
        }
        let sandbox = Sandbox::new();
        let generate = format!("generate {code} -o out");
        sandbox.eccgen(&generate).succeeds();
        let unjudged = sandbox.eccgen("check out").exits(2);
        unjudged.prints("it has an address");
    }
}

#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_every_option_passes() {
    round_trip("--code secded --width 1 --parity odd", "--pipeline 1");
    round_trip(
        "--code secded --width 4 --layout separate",
        "--pipeline 3 --clock-enable",
    );
    round_trip("--code hsiao --width 16 --invert auto", "--target gates");
    round_trip(
        "--code hsiao --width 32",
        "--fast-flags --target lut6 --pipeline 2",
    );
    round_trip("--code secded --width 6", "--fast-flags");
    round_trip("--code hsiao --width 300", "");
}

#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_the_lab_passes_and_its_skeleton_fails() {
    let sandbox = Sandbox::new();
    let lab = |options: &str| {
        sandbox
            .eccgen(&format!("lab --board de10-lite {options}"))
            .succeeds()
    };
    lab("-o whole");
    check(&sandbox, "whole")
        .succeeds()
        .prints("ecc_detector (decoder): PASS")
        .prints("PASS: 1 encoder and 1 decoder");
    lab("-o skeleton --skeleton");
    check(&sandbox, "skeleton")
        .exits(1)
        .prints("FAIL: 1 encoder and 1 decoder");
    lab("-o strict --overall-parity-error e");
    check(&sandbox, "strict").exits(1);
    check(&sandbox, "strict --overall-parity-error e").succeeds();
    check(&sandbox, "whole --overall-parity-error e").exits(1);
}

#[test]
fn data_that_changes_after_a_flagged_error_gets_advice() {
    let sandbox = Sandbox::new();
    let generate = "generate --code hsiao --width 32 --name e --fast-data -o loose";
    sandbox.eccgen(generate).succeeds();
    let loose = sandbox.eccgen("check loose").succeeds();
    loose.prints("a third bit flipped");

    sandbox.eccgen("generate --code parity --name e").succeeds();
    let whole = sandbox.eccgen("check e").succeeds();
    assert!(!whole.prints("data, as received").stdout.contains("Advice"));
    sandbox.edit("e/e_dec.v", "= data;", "= data ^ {8{uncorrectable}};");
    let changed = sandbox.eccgen("check e").succeeds();
    changed
        .prints("data, changed after some errors")
        .prints("can differ from the word as it came");
}

#[test]
fn a_decoder_that_mends_some_double_errors_is_not_judged() {
    for options in [
        "hsiao --width 8 --lanes 2",
        "hsiao --width 12 --lanes 3",
        "daec --width 4",
    ] {
        let sandbox = Sandbox::new();
        let generate = format!("generate --code {options} --name e");
        sandbox.eccgen(&generate).succeeds();
        let ran = sandbox.eccgen("check e").exits(2);
        ran.notes("e_dec: it corrects double errors");
    }
}

#[test]
fn a_decoder_that_is_not_recognised_passes_once_it_is_named() {
    let sandbox = Sandbox::new();
    let generate = "generate --code hsiao --width 8 --check-bits 10 --fast-data --name e";
    sandbox.eccgen(generate).succeeds();
    let ran = sandbox.eccgen("check e").exits(2);
    ran.prints("UNJUDGED: 1 decoder")
        .notes("name the modules with --encoder and --decoder");
    let named = sandbox.eccgen("check e --encoder e_enc --decoder e_dec");
    named.succeeds().prints("PASS: 1 encoder and 1 decoder");
}

#[test]
fn parity_of_each_byte_passes_unless_its_name_promises_correction() {
    let sandbox = Sandbox::new();
    for (name, status) in [("bytes", 0), ("hamming", 1)] {
        let generate = format!("generate --code parity --width 64 --lanes 8 --name {name}");
        sandbox.eccgen(&generate).succeeds();
        sandbox.eccgen(&format!("check {name}")).exits(status);
    }
}

#[test]
fn check_bits_that_are_as_wide_as_the_data_are_not_taken_for_it() {
    for options in [
        "hsiao --width 5 --check-bits 7",
        "hamming --width 6 --interleave 2 --fast-data --target lut6",
    ] {
        let sandbox = Sandbox::new();
        let generate = format!("generate --code {options} --split-check --name e");
        sandbox.eccgen(&generate).succeeds();
        let ran = sandbox.eccgen("check e").succeeds();
        ran.prints("data_o: data, corrected")
            .prints("check_o: check bits");
    }
}
