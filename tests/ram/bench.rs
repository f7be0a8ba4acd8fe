//! The RAM's bench: the faults that it catches, and the simulators that run it.

use std::fmt::Display;

use super::ram;
use crate::common::{ECCGEN, Ran, Sandbox, source_path};

/// Edits the controller of a fresh RAM with each fault in turn, and requires the bench to fail.
pub(crate) fn assert_caught(
    options: &str,
    faults: &[(impl Display, impl AsRef<str>, impl AsRef<str>)],
) {
    ram(options).assert_bench_catches("t/t_ram.v", faults);
}

#[test]
fn planted_faults_fail_the_bench() {
    const WRITE_BACK: &str = "returning && !overtaken";
    const MERGE: &str = "partials[DECODED] && usable";
    const OVERTAKEN: &str = "overtaken = |newer_writes";
    let faults = [
        ("a lost write-back", WRITE_BACK, "merge"),
        ("a stale write-back", WRITE_BACK, "returning"),
        // Only the scrubber's write-backs ignore a newer write.
        (
            "a stale scrub",
            WRITE_BACK,
            "returning && (!overtaken || !rvalid_o)",
        ),
        ("a laundering byte write", MERGE, "partials[DECODED]"),
        (
            "a race in one cycle",
            OVERTAKEN,
            "overtaken = |(newer_writes >> 1)",
        ),
        ("an error counted twice", " && !repeats[DECODED]", ""),
        (
            "a short fill",
            "<= !walk_ends",
            "<= walk_addr != LAST_ADDR - 1",
        ),
        ("no fill", "do_write_back || do_fill", "do_write_back"),
        ("a counter that wraps", " && !(&corrected_count_o)", ""),
        ("an error lost to a clear", "{15'd0, log_repair}", "16'd0"),
        ("an address never displaced", " && !log_loss))", "))"),
        ("no end to the memory", "addr_i <= LAST_ADDR", "1'b1"),
        ("a write past the end", "we_i && in_range", "we_i"),
        ("an X that escapes", "is_high = 1'b0", "is_high = level"),
        ("a mask that is lost", "merge ? held_inject : ", ""),
        ("a response after a reset", "rvalid_o        <= 1'b0;", ""),
    ];
    for pipeline in [0, 1] {
        let options = format!("--width 16 --depth 5 --byte-enables --pipeline {pipeline}");
        assert_caught(&options, &faults);
    }
    let dropped = "stores_q  <= rst_i ? 0 : ";
    assert_caught(
        "--width 16 --depth 5 --init data.hex --pipeline 1",
        &[
            ("a write lost to a reset", "stores_q  <= ", dropped),
            ("an error logged after a reset", "reports[DECODED] && ", ""),
        ],
    );
    assert_caught(
        "--depth 1000000",
        &[("a dead address bit", "(addr_0),", "(addr_0 & ~20'h40000),")],
    );
}

#[test]
fn the_bench_fails_on_a_drifted_image() {
    let sandbox = ram("--width 16 --depth 4 --init data.hex --layout separate");
    sandbox.edit("t/t_ram_init.hex", "F00D\n", "F00C\n");
    sandbox.eccgen("sim t").exits(1).prints("wrong corrected_o");
}

/// As a user without eccgen runs it.
fn run_bench_by_hand(sandbox: &Sandbox) -> Ran {
    sandbox.run("sh", ["-c", "cd t && iverilog -g2001 -o tb *.v && vvp tb"])
}

#[test]
fn the_bench_fails_without_its_vectors() {
    let sandbox = ram("--depth 4");
    let last_line = |ran: Ran| ran.stdout.lines().last().unwrap().to_owned();
    assert!(last_line(run_bench_by_hand(&sandbox).succeeds()).starts_with("PASS"));

    let vectors = sandbox.read("t/t_ram_tb.hex");
    let short = vectors.trim_end().rsplit_once('\n').unwrap().0;
    for damaged in [
        Some(""),
        Some(short),
        Some(&vectors.replacen('0', "x", 1)),
        None,
    ] {
        match damaged {
            Some(text) => sandbox.write("t/t_ram_tb.hex", text),
            None => std::fs::remove_file(sandbox.path("t/t_ram_tb.hex")).unwrap(),
        }
        let verdict = last_line(run_bench_by_hand(&sandbox).exits(1));
        assert!(verdict.starts_with("FAIL") && verdict.contains("missing or holds X"));
    }
}

#[test]
fn a_comparison_that_ignores_an_address_bit_fails_the_bench() {
    // Each of the 14 bits and each of the 5 stages occurs.
    let faults = (0..14).map(|bit| {
        let (earlier, mask) = (format!("addr_{}", bit % 5), 1 << bit);
        (
            format!("bit {bit} of {earlier}"),
            format!("{earlier} == addr_5"),
            format!("({earlier} | {mask}) == (addr_5 | {mask})"),
        )
    });
    let options = "--depth 10000 --pipeline 2";
    assert_caught(options, &faults.collect::<Vec<_>>());
    assert_caught(
        options,
        &[
            (
                "an early wrap",
                "walk_ends ?",
                "(walk_addr | 256) == LAST_ADDR ?",
            ),
            (
                "a blurred end",
                "addr_i <= LAST_ADDR",
                "(addr_i | 64) <= (LAST_ADDR | 64)",
            ),
        ],
    );
}

#[test]
fn a_counter_that_wraps_early_fails_the_bench() {
    let faults = (1..16).map(|bits| {
        let counter = ["corrected_count_o", "uncorrectable_count_o"][bits % 2];
        let low = format!("{counter}[{}:0]", bits - 1);
        (
            format!("a wrap of {low}"),
            format!("{counter} <= {counter} +"),
            format!("{low} <= {low} +"),
        )
    });
    assert_caught("--depth 2", &faults.collect::<Vec<_>>());
}

/// One build, since it is slow. It runs outside the design's folder, so it needs both paths.
#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_verilator_runs_the_bench_as_verilog_2001() {
    let sandbox = ram("--width 16 --depth 6 --byte-enables --pipeline 1 --init data.hex");
    let paths = [
        r#"-GVECTORS="t/t_ram_tb.hex""#,
        r#"-GINIT_FILE="t/t_ram_init.hex""#,
    ];
    let program = sandbox.verilate("t", "t_ram_tb", &paths);
    let simulate = || Ran::from(&mut sandbox.command(&program));
    let assert_fails = |complaint| {
        let ran = simulate().prints("FAIL t_ram: ").prints(complaint);
        assert!(
            ran.status != Some(0) && !ran.stdout.contains("PASS"),
            "{ran}"
        );
    };
    simulate().succeeds().prints("PASS t_ram");
    sandbox.write("t/t_ram_init.hex", "1\n".repeat(6));
    assert_fails("wrong corrected_o");
    // Verilator has no X to show that a line is missing.
    std::fs::remove_file(sandbox.path("t/t_ram_tb.hex")).unwrap();
    assert_fails("line 1 of t/t_ram_tb.hex is missing");
}

#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_the_mutation_script_fails_only_if_a_wrong_mutant_survives() {
    let sandbox = Sandbox::new();
    let mutate = |options: &str| {
        let mut command = sandbox.command("python3");
        command
            .env("ECCGEN", ECCGEN)
            .arg("-B")
            .arg(source_path("sim/mutate.py"));
        Ran::from(command.args(options.split(' ')))
    };
    mutate("--only codec --mutants 7")
        .succeeds()
        .prints("| codec | 7 |");
    mutate("--only codec --mutants 7 --ignore-bench")
        .exits(1)
        .prints("Missed: ");
}
