//! The bench that comes with the lab: it passes what is right, and names what is wrong.

use super::{BOARDS, lab};
use crate::common::{Ran, Sandbox, assert_snapshot};

pub const EXERCISES: [&str; 5] = [
    "ecc_generator.v",
    "parity_checker.v",
    "line_decoder.v",
    "corrector.v",
    "ecc_detector.v",
];

/// Runs the bench as its header says to.
fn run_bench(sandbox: &Sandbox) -> Ran {
    let mut arguments = sandbox.rtl_files("ecc_lab");
    arguments.extend(["ecc_lab/ecc_lab_tb.v", "-g2001", "-Wall"].map(str::to_owned));
    sandbox.run("iverilog", arguments).succeeds_silently();
    sandbox.run("vvp", ["-N", "a.out"])
}

/// Tries the detector on two bytes and not all 256, which is most of the bench's time.
fn shorten_bench(sandbox: &Sandbox) {
    let next_line = "n = n + 1) begin\n        detector_code";
    let (all, two) = (format!("256; {next_line}"), format!("2; {next_line}"));
    sandbox.edit("ecc_lab/ecc_lab_tb.v", &all, &two);
}

#[test]
fn the_skeleton_fails_helpfully_and_passes_once_filled_in() {
    let skeleton = lab("de10-lite", "--skeleton");
    assert_snapshot(
        "lab/skeleton/bench.txt",
        &run_bench(&skeleton).exits(1).stdout,
    );

    let finished = lab("de10-lite", "");
    for name in EXERCISES {
        let module = name.trim_end_matches(".v");
        skeleton
            .eccgen("sim ecc_lab")
            .exits(1)
            .prints(&format!("{module} is wrong for "));
        let path = format!("ecc_lab/{name}");
        skeleton.write(&path, finished.read(&path));
    }
    skeleton.eccgen("sim ecc_lab").succeeds().prints("PASS");
}

#[test]
fn it_passes_on_every_board() {
    for board in &BOARDS {
        let sandbox = lab(board.name, "");
        shorten_bench(&sandbox);
        run_bench(&sandbox).succeeds().prints("ecc_lab: ok\nPASS");
    }
}

#[test]
fn it_passes_with_its_full_count_for_other_codes() {
    for options in ["--code hamming", "--code 74637-style"] {
        let sandbox = lab("de0", options);
        sandbox.eccgen("sim ecc_lab").succeeds();
        sandbox.lint("ecc_lab", "ecc_lab");
    }
}

#[test]
fn it_passes_for_every_option_and_for_check_bits_that_depend_on_later_ones() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "tangled.code",
        "data_bits = 8\nc0 = d0^d1^d3^d4^c4^1\nc1 = d0^d2^d3^d5^d6\nc2 = d1^d2^d4^d5^d7\n\
         c3 = d0^d1^d2^d6^d7\nc4 = d3^d4^d5^d6^d7^c1",
    );
    for options in [
        "--code hsiao --invert 0x3",
        "--bit-order lsb-first --parity odd --overall-parity-error e",
        "--code hamming --layout separate",
        "--code-file tangled.code",
    ] {
        let command = format!("lab --board de1 --force {options}");
        sandbox.eccgen(&command).succeeds();
        shorten_bench(&sandbox);
        run_bench(&sandbox).succeeds().prints("\nPASS ecc_lab");
        sandbox.eccgen(&format!("{command} --skeleton")).succeeds();
        run_bench(&sandbox).exits(1).prints("\nFAIL ecc_lab");
    }
}

#[test]
fn it_names_the_block_and_the_input_of_each_planted_fault() {
    let faults = [
        ("ecc_generator", "^ D7;", "^ D8;", "see position 1, P1"),
        (
            "transmission_bus",
            "4'd9)  |",
            "4'd9)  ^",
            "position0_i = 9, position1_i = 9",
        ),
        ("parity_checker", " ^ P5;", ";", "code_i = 0011100101001"),
        (
            "line_decoder",
            "enable_i & (",
            "(",
            "syndrome_i = 0001, enable_i = 0",
        ),
        ("corrector", "D2 ^ line_i[5]", "1'bz", "data_o is 1z000100"),
        (
            "ecc_detector",
            " | only_bit_13",
            "",
            "(position 13 flipped)",
        ),
        (
            "ecc_detector",
            "parity_fails | twelve_bit_i",
            "1'b1",
            "(positions 1 and 2 flipped)",
        ),
        (
            "ecc_lab",
            "(.value_i(status)",
            "(.value_i(4'h0)",
            "show 0110",
        ),
        (
            "ecc_lab",
            "(.CYCLES(DEBOUNCE_CYCLES))",
            "(.CYCLES(1))",
            "stepped to 1 and 0",
        ),
        ("ecc_lab", "assign HEX5[7]", "// ", "drive every output"),
    ];
    for (module, right, wrong, clue) in faults {
        let sandbox = lab("de10-lite", "");
        shorten_bench(&sandbox);
        sandbox.edit(&format!("ecc_lab/{module}.v"), right, wrong);
        let ran = run_bench(&sandbox).exits(1).prints(clue);
        assert_eq!(ran.stdout.matches("WRONG").count(), 1, "{ran}");
        ran.prints(&format!("\nFAIL ecc_lab: {module} is wrong for "));
    }
}
