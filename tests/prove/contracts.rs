//! `--fast-data` and `--detect-only`: the bench and the proof hold each decoder to its own contract.

use serde_json::json;

use super::Due::{Proved, Refuted};
use super::rewrites::{CORRECTED, MEND, with_loops};
use super::{Due, file_of, generated, judge};
use crate::common::{Sandbox, eccgen};

/// Requires `due` of the decoder from the proof, and the same verdict from the bench.
#[track_caller]
fn judge_both_ways(sandbox: &Sandbox, due: Due) {
    judge(sandbox, "ecc_dec", due);
    let simulated = sandbox.eccgen("sim ecc");
    match due {
        Proved => simulated.succeeds(),
        _ => simulated.exits(1).prints("ecc_dec is wrong"),
    };
}

/// XORs each term in turn into an output of the decoder that `options` give.
#[track_caller]
fn judge_terms(options: &str, terms: &[(&str, &str, Due)]) {
    let sandbox = generated(&format!("--target plain {options}"));
    let file = file_of(&sandbox, "ecc_dec");
    let original = sandbox.read(&file);
    for &(port, term, due) in terms {
        let (start, sign, xor) = match file.ends_with(".v") {
            true => (format!("assign {port} "), "= ", "^"),
            false => (format!("{port} "), "<= ", "xor"),
        };
        let drives = |line: &&str| line.trim_start().starts_with(&start) && line.contains(sign);
        let line = original.lines().find(drives).unwrap();
        let edited = line.replacen(sign, &format!("{sign}({term}) {xor} "), 1);
        sandbox.write(&file, original.replacen(line, &edited, 1));
        judge_both_ways(&sandbox, due);
    }
}

#[test]
fn fast_data_is_free_only_on_an_uncorrectable_word() {
    // Without the overall parity, a double error flips a third bit.
    let cheap = "always @* mended = code_i[11:0] ^ (13'b1 << position >> 1);";
    let misses_one = "always @* mended = code_i[11:0] ^ (13'b1 << position >> 1) & 12'hBFF;";
    let unknown = "always @* mended = uncorrectable_o ? 12'bx
        : code_i[11:0] ^ (13'b1 << position >> 1);";
    for (options, from, to, due) in [
        ("--fast-data", MEND, cheap, Proved),
        ("", MEND, cheap, Refuted("data_o")),
        ("--fast-flags", MEND, cheap, Refuted("data_o")),
        ("--fast-data", MEND, misses_one, Refuted("data_o")),
        ("--fast-data", MEND, unknown, Refuted("data_o")),
        (
            "--fast-data",
            CORRECTED,
            "assign corrected_o = odd;",
            Refuted("corrected_o"),
        ),
        (
            "--fast-data --fast-flags",
            CORRECTED,
            "assign corrected_o = odd;",
            Proved,
        ),
    ] {
        let sandbox = with_loops(options);
        sandbox.edit("ecc/ecc_dec.v", from, to);
        judge_both_ways(&sandbox, due);
    }
}

#[test]
fn fast_data_frees_only_the_lane_that_fails() {
    for (sharing, own, other) in [("--lanes", "F0", "08"), ("--interleave", "AA", "40")] {
        let term = |mask| format!("lane1_uncorrectable_o ? 8'h{mask} : 8'h00");
        judge_terms(
            &format!("--code hsiao {sharing} 2 --fast-data --split-check"),
            &[
                ("data_o", &term(own), Proved),
                ("data_o", &term(other), Refuted("data_o")),
                ("check_o", &term(own), Proved),
                ("check_o", &term(other), Refuted("check_o")),
            ],
        );
    }
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn fast_data_holds_for_stronger_codes_and_pipelines() {
    let (on_failure, on_correction) = ("{8{uncorrectable_o}}", "corrected_o");
    for options in [
        "--code dected --fast-flags",
        "--code ssc-dsd",
        "--code daec --address-bits 2 --pipeline 1 --clock-enable",
    ] {
        judge_terms(
            &format!("--fast-data {options}"),
            &[
                ("data_o", on_failure, Proved),
                ("data_o", on_correction, Refuted("data_o")),
            ],
        );
    }
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn the_vhdl_bench_frees_only_the_lane_that_fails() {
    let fails = "lane1_uncorrectable_o";
    for (sharing, own, other) in [("--lanes", 4, 3), ("--interleave", 3, 4)] {
        let bit = |index, value: &str| {
            let zeros = |count| "0".repeat(count);
            format!(
                "std_logic_vector'(\"{}\" & {value} & \"{}\")",
                zeros(7 - index),
                zeros(index)
            )
        };
        judge_terms(
            &format!("--lang vhdl --code hsiao {sharing} 2 --fast-data --split-check"),
            &[
                ("data_o", &bit(own, fails), Proved),
                ("data_o", &bit(other, fails), Refuted("data_o")),
                ("check_o", &bit(own, fails), Proved),
                ("check_o", &bit(other, fails), Refuted("check_o")),
            ],
        );
    }
}

#[test]
fn a_detector_must_neither_correct_nor_keep_silent() {
    judge_both_ways(&with_loops("--detect-only"), Refuted("corrected_o"));
    judge_terms(
        "--code hsiao --detect-only --split-check",
        &[
            ("data_o", "8'b0", Proved),
            ("data_o", "syndrome_o == 7", Refuted("data_o")),
            ("check_o", "syndrome_o == 1", Refuted("check_o")),
            (
                "uncorrectable_o",
                "syndrome_o == 31",
                Refuted("uncorrectable_o"),
            ),
        ],
    );
}

#[test]
fn a_detector_keeps_the_code_and_says_what_it_detects() {
    for (code, detected) in [
        ("parity", "any single error"),
        ("hamming", "any single or double error"),
        ("hsiao", "any error of up to 3 bits"),
        ("dected", "any error of up to 5 bits"),
        ("ssc", "any error within 2 symbols of 4 bits"),
        ("ssc-dsd", "any error within 3 symbols of 4 bits"),
        (
            "hsiao --lanes 2",
            "any error of up to 3 bits in each of 2 lanes",
        ),
    ] {
        let options = format!("--target plain --width 24 --code {code}");
        let [usual, detector] =
            ["", "--detect-only"].map(|it| generated(&format!("{options} {it}")));
        let equations = |sandbox: &Sandbox| {
            let text = sandbox.read("ecc/ecc.code");
            Vec::from_iter(
                text.lines()
                    .filter(|it| !it.starts_with('#'))
                    .map(str::to_owned),
            )
        };
        assert_eq!(equations(&usual), equations(&detector));
        let header = detector.read("ecc/ecc_dec.v").replace("\n//", "");
        assert!(
            header.contains(&format!("corrects nothing, and detects {detected}.")),
            "{header}"
        );
        assert!(header.contains(" --detect-only"), "{header}");
    }
}

#[test]
fn a_proof_names_its_contract() {
    for (options, words, contract) in [
        ("", "values of code_i", json!(null)),
        (
            "--detect-only",
            "correcting nothing; it detects any error of up to 3 bits",
            json!(["detect-only"]),
        ),
        (
            "--fast-data",
            "with fast data; a word that cannot be corrected may come out as anything",
            json!(["fast-data"]),
        ),
        (
            "--fast-data --fast-flags --lanes 2",
            "a lane that cannot be corrected may come out as anything",
            json!(["fast-flags", "fast-data"]),
        ),
    ] {
        let reports = eccgen(&format!("prove --json {options}"))
            .succeeds()
            .json_lines();
        assert!(reports[0].get("contract").is_none());
        assert!(
            reports[1]["reason"].as_str().unwrap().ends_with(words),
            "{reports:?}"
        );
        assert_eq!(reports[1]["contract"], contract);
    }
}

#[test]
fn a_contract_that_cannot_apply_is_refused() {
    let sandbox = Sandbox::new();
    for (command, option) in [
        ("generate --detect-only", "--fast-flags"),
        ("generate --detect-only", "--fast-data"),
        ("generate --code parity", "--fast-data"),
        ("generate --lang c", "--fast-data"),
        ("generate --edac", "--fast-data"),
        ("generate --edac", "--detect-only"),
        ("ram --depth 4", "--fast-data"),
        ("ram --depth 4", "--detect-only"),
        ("fifo --depth 4", "--fast-data"),
        ("fifo --depth 4", "--detect-only"),
    ] {
        let ran = sandbox.eccgen(&format!("{command} {option}"));
        ran.refuses(&format!("{option} does not apply"));
    }
    assert!(sandbox.list(".").is_empty());
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn every_family_has_a_detector_in_every_language() {
    let families = "sim --detect-only --code parity,hamming,hsiao,dected,daec,ssc-dsd";
    for options in [
        "--split-check --pipeline 2",
        "--lang vhdl --address-bits 3",
        "--lang c --interleave 2",
    ] {
        eccgen(&format!("{families} {options}")).succeeds();
    }
}
