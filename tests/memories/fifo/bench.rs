//! The FIFO's bench: the faults that it catches, and the simulators that run it.

use super::fifo;

/// Edits the controller of a fresh FIFO with each fault in turn, and requires the bench to fail.
fn assert_caught(options: &str, faults: &[(&str, &str, &str)]) {
    fifo(options).assert_bench_catches("t/t_fifo.v", faults);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
#[rustfmt::skip]
fn planted_faults_fail_the_bench() {
    assert_caught("--depth 11 --pipeline 2 --almost-full 5 --address-bits 4", &[
        ("an overflow", "wvalid_i && !full", "wvalid_i"),
        ("an underflow", "rvalid_o && rready_i", "rready_i"),
        ("a word too few", "DEPTH - 1'b1", "DEPTH - 2"),
        ("a word taken in a reset", "!rst_i && !full", "!full"),
        ("a path to wready_o", "!rst_i && !full", "!rst_i && !full && wvalid_i"),
        ("a level that misses a race", "grows || shrinks", "push || pop"),
        ("a threshold that misses a race", "shrinks && level_o", "pop && level_o"),
        ("no wrap", "slot == 4'd10", "1'b0"),
        ("a word lost in a stall", "unread && (has_room || !has_loaded)", "unread"),
        ("a gap after a stall", "(has_room || !has_loaded)", "has_room"),
        ("a lower rate", "pop || !promised", "!promised"),
        ("a mask from the wrong stage", "encoded ^ inject_2", "encoded ^ inject_1"),
        ("a flag from the wrong word", "<= next_0[DATA_BITS];", "<= arrival[DATA_BITS];"),
        ("a flag without a word", "arrive && corrected", "corrected"),
        ("an encoder without a reset", "(rst_i),", "(rst_i && !store),"),
        ("the wrong slot in the code", "(entry_slot),", "(write_slot),"),
    ]);
    assert_caught("--depth 1000000 --reset async-low", &[
        ("a dead address bit", "(write_slot),", "(write_slot & ~20'h40000),"),
        ("a dead level bit", "level_o + change", "(level_o + change) & ~20'h400"),
        ("a short comparison", "level_o == DEPTH - 1'b1", "level_o[18:0] == 19'd475711"),
        ("a synchronous reset", " or negedge rst_ni", ""),
    ]);
}

#[test]
fn the_bench_fails_without_its_vectors() {
    let sandbox = fifo("--depth 4");
    let run = || sandbox.run("sh", ["-c", "cd t && iverilog -g2001 -o tb *.v && vvp tb"]);
    run().succeeds().prints("PASS t_fifo");
    let vectors = sandbox.read("t/t_fifo_tb.hex");
    let short = vectors.trim_end().rsplit_once('\n').unwrap().0;
    for damaged in ["", short, &vectors.replacen('0', "x", 1)] {
        sandbox.write("t/t_fifo_tb.hex", damaged);
        run().exits(1).prints("a missing or unknown vector");
    }
}

#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_verilator_runs_the_bench() {
    let sandbox = fifo("--depth 5000 --pipeline 1 --address-bits 13 --reset async-low");
    let program = sandbox.verilate("t", "t_fifo_tb", &["-GVECTORS=\"t/t_fifo_tb.hex\""]);
    let ran = sandbox.run(&program, [""; 0]);
    ran.succeeds().prints("PASS t_fifo");
}
