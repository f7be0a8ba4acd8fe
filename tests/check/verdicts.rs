//! FAIL needs evidence, and PASS needs every output that was understood to be right.

use super::{check, design, module, sandbox_with};
use crate::common::{Ran, Sandbox};

/// Checks a design after `edits`, each a text and its replacement.
#[track_caller]
fn edited(name: &str, edits: &[(&str, &str)]) -> Ran {
    let sandbox = sandbox_with(name);
    for (from, to) in edits {
        sandbox.edit(name, from, to);
    }
    check(&sandbox, name)
}

fn sandbox_with_all(names: &[&str]) -> Sandbox {
    let sandbox = Sandbox::new();
    for name in names {
        sandbox.write(name, design(name));
    }
    sandbox
}

const LATCH: &str = "if (!double) q = r[3:0] ^ flip;";

#[test]
fn data_must_have_a_value_of_its_own_on_a_double_error() {
    edited("latch.v", &[])
        .exits(1)
        .prints("q depends on the previous input");
    for unknown in ["4'bx", "4'bz"] {
        let statement = format!("q = double ? {unknown} : r[3:0] ^ flip;");
        edited("latch.v", &[(LATCH, &statement)])
            .exits(1)
            .prints("q is X or Z for a word with several errors");
    }
    edited("latch.v", &[(LATCH, "q = double ? 0 : r[3:0] ^ flip;")]).succeeds();
}

#[test]
fn a_syndrome_that_points_to_no_bit_must_not_give_x_either() {
    edited("ascending.v", &[("|where", "where > 12 ? 1'bx : |where")])
        .exits(1)
        .prints("error is X or Z for a word with several errors");
}

#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_a_syndrome_must_be_alive_in_every_bit() {
    edited("dead-syndrome.v", &[])
        .exits(1)
        .prints("syndrome stays 4'b0000 on every single error");
    let with = |syndrome: &str| edited("dead-syndrome.v", &[("4'b0;", syndrome)]);
    with("s;").succeeds();
    with("s & 4'b1101;").exits(1).prints("3 of 4 checks");
    with("{s[3:1], s[1]};").exits(1).prints("3 of 4 checks");
    with("double ? r[3:0] : s;")
        .exits(1)
        .prints("syndrome is not always the same");
}

#[test]
fn a_syndrome_must_come_with_its_data() {
    let registered = |syndrome| {
        let edits = [
            ("(input [7:0] r,", "(input clk, input [7:0] r,"),
            ("always @* q =", "always @(posedge clk) q <="),
            ("assign single = ^s;", "reg [3:0] t; assign single = ^t;"),
            ("|s & ~^s;", "|t & ~^t; always @(posedge clk) t <= s;"),
            ("4'b0;", syndrome),
        ];
        edited("dead-syndrome.v", &edits)
    };
    registered("t;").succeeds();
    registered("s;")
        .exits(1)
        .prints("syndrome has a latency of 0 and q one of 1")
        .prints("in cycle 0, but its q in cycle 1");
}

#[test]
fn a_parent_may_interleave_the_check_bits() {
    edited("parity-vector.v", &[])
        .succeeds()
        .prints("PASS: 1 encoder and 1 decoder");
    edited("parity-vector.v", &[("R[6]^L[6]", "R[6]")])
        .exits(1)
        .prints("An error in R[6] (position 6) is not corrected");
    let other_code = ("D[5],D[6],D[7],D[8]", "D[2],D[5],D[6],D[7],D[8]");
    edited("parity-vector.v", &[other_code])
        .exits(1)
        .prints("It is a sound decoder for");
}

#[test]
fn a_result_on_a_display_or_a_counter_is_not_judged() {
    edited("drives-displays.v", &[])
        .exits(2)
        .prints("ECC_Detector (decoder): UNJUDGED");
    let edits = [
        ("output error, output [1:0] status", "output [1:0] count"),
        ("assign error ", "wire error"),
        ("assign status", "assign count"),
    ];
    edited("parity_first.v", &edits)
        .exits(2)
        .notes("seems to be on count");
}

#[test]
fn a_decoder_that_corrects_two_errors_is_not_judged() {
    let sandbox = sandbox_with("corrects-two.v");
    check(&sandbox, ".")
        .exits(2)
        .notes("corrects double errors");
    check(&sandbox, ". --decoder bch_dec").exits(2);
}

#[test]
fn legal_code_that_icarus_cannot_take_does_not_fail() {
    for name in [
        "int-unsigned.sv",
        "array-parameter.sv",
        "packed-parameter.sv",
    ] {
        let ran = edited(name, &[]);
        // A newer Icarus takes some of them.
        if !ran.stdout.contains("PASS: 1 encoder") {
            ran.exits(2).notes("Icarus");
        }
    }
}

#[test]
fn a_matrix_on_a_port_needs_a_tie() {
    let sandbox = sandbox_with("matrix-on-a-port.v");
    check(&sandbox, ".").exits(2).notes("--tie");
    check(&sandbox, ". --tie h=0x8E4D2B17").succeeds();

    let encoder = "module ecc_enc (input [11:0] g, input [3:0] d, output [6:0] c);
                     assign c = {^(d & g[11:8]), ^(d & g[7:4]), ^(d & g[3:0]), d};
                   endmodule";
    sandbox.write("enc.v", encoder);
    check(&sandbox, "enc.v").exits(2).notes("--tie");
    check(&sandbox, "enc.v --tie g=0xEDB").succeeds();
}

#[test]
fn a_mode_pin_is_not_guessed_against_the_design() {
    let sandbox = sandbox_with("secded.v");
    sandbox.edit(
        "secded.v",
        "input      [12:0] code,",
        "input mode, input [12:0] code,",
    );
    sandbox.edit("secded.v", "if (overall &&", "if (mode && overall &&");
    check(&sandbox, ".").exits(2);
    check(&sandbox, ". --tie mode=1").succeeds();
}

#[test]
fn ip_that_is_not_in_the_folder_is_no_fault() {
    let sandbox = sandbox_with_all(&["unrelated-ip/enc.v", "unrelated-ip/board.v"]);
    check(&sandbox, "unrelated-ip")
        .exits(2)
        .notes("vendor_pll is used, but is in none of the files");
    check(&sandbox, "unrelated-ip --ignore board")
        .succeeds()
        .prints("board: --ignore");
    let both = design("unrelated-ip/enc.v") + &design("unrelated-ip/board.v");
    sandbox.write("both.v", both);
    check(&sandbox, "both.v --ignore board").succeeds();
}

#[test]
fn a_macro_or_an_include_from_elsewhere_is_no_fault() {
    // Without the macro this compiles, as [-1:0].
    let sandbox = sandbox_with("secded.v");
    sandbox.edit("secded.v", "input  [7:0]  data", "input [`K-1:0] data");
    check(&sandbox, ".").exits(2).notes("-D K=VALUE");
    let top = "`define K 8\nmodule top (input a, output b); assign b = a; endmodule";
    sandbox.write("top.v", top);
    check(&sandbox, ".").succeeds();

    edited("parity.v", &[("module ", "`include \"sizes.vh\"\nmodule ")])
        .exits(2)
        .notes("sizes.vh was not found");
}

#[test]
fn a_module_with_another_job_is_skipped() {
    let sandbox = sandbox_with_all(&["not-a-decoder/enc.v", "not-a-decoder/tone.v"]);
    check(&sandbox, ".").succeeds().prints("Skipped\n  tone: ");

    let sandbox = sandbox_with("secded.v");
    let others = "module tx (input clk, load, input [7:0] octet, output reg line);
                    reg [7:0] held = 0;
                    always @(posedge clk) if (!load) {held, line} <= {1'b1, held};
                  endmodule
                  module divide (input [3:0] a, b, output reg [3:0] rest);
                    always @* begin rest = a; while (rest >= b) rest = rest - b; end
                  endmodule";
    sandbox.write("others.v", others);
    check(&sandbox, ". --timeout 1").succeeds();
}

#[test]
fn overall_parity_at_bit_0_is_the_indexed_layout() {
    edited("parity-at-bit-0.v", &[])
        .succeeds()
        .prints("--layout indexed");
}

#[test]
fn a_byte_may_be_filled_with_a_one() {
    let edits = [
        ("output reg [6:0] code", "output reg [7:0] code"),
        ("code <= {data", "code <= {1'b1, data"),
        ("input      [6:0] code", "input [7:0] code"),
    ];
    edited("registered.v", &edits).succeeds();
}

#[test]
fn a_decoder_that_does_not_compile_is_never_a_pass_in_the_table() {
    let sandbox = Sandbox::new();
    let both = design("secded.v");
    let core = module(&both, "secded_decoder").replace("secded_decoder", "corrector");
    let submissions = [
        ("a", "ecc_decoder", "corrector c (w, d) oops"),
        ("b", "second", "corrector c (w, d) oops"),
        ("c", "ecc_decoder", "vendor_fix f (w, d)"),
    ];
    for (student, name, body) in submissions {
        let decoder = format!("module {name} (input [12:0] w, output [7:0] d); {body}; endmodule");
        sandbox.write(&format!("class/{student}/dec.v"), decoder);
        sandbox.write(&format!("class/{student}/core.v"), &core);
        sandbox.write(
            &format!("class/{student}/enc.v"),
            module(&both, "secded_encoder"),
        );
    }
    check(&sandbox, "--batch class --csv out.csv").exits(1);
    let csv = sandbox.read("out.csv");
    for row in [
        "a,fail,pass,fail,",
        "b,fail,unjudged,unjudged,",
        "c,unjudged,pass,unjudged,",
    ] {
        assert!(csv.contains(&format!("\n{row}")), "{csv}");
    }
}

#[test]
fn an_instance_may_leave_out_its_last_ports_but_not_have_more() {
    let sandbox = sandbox_with("secded.v");
    let top = |ports| format!("module top (input [12:0] w); secded_decoder d ({ports}); endmodule");
    sandbox.write("top.v", top("w"));
    assert!(!check(&sandbox, ".").stdout.contains("FAIL"));
    sandbox.write("top.v", top("w, , , , , w"));
    check(&sandbox, ".")
        .exits(1)
        .prints("Wrong number of ports");
}

#[test]
fn half_a_decoder_and_a_serial_sender_do_not_fail() {
    let sandbox = Sandbox::new();
    let half = "module ecc_correct (input [3:0] d, input [2:0] syndrome, output [3:0] q);
                  assign q = d ^ {syndrome == 7, syndrome == 6, syndrome == 5, syndrome == 3};
                endmodule";
    let sender = "module hamming_tx (input clk, rst, load, input [6:0] word, output reg line);
                    reg [6:0] held;
                    always @(posedge clk) {held, line} <= load ? {word, 1'b1} : {1'b1, held};
                  endmodule";
    for source in [half, sender] {
        sandbox.write("part.v", source);
        check(&sandbox, "part.v").exits(2);
    }
}

#[test]
fn a_name_used_above_its_declaration_never_fails() {
    let sandbox = Sandbox::new();
    let source = "module encoder (input [4:1] d, output [7:1] c);
        assign c = {d[4:2], p4, d[1], p2, p1};
        wire p1 = d[1] ^ d[2] ^ d[4], p2 = d[1] ^ d[3] ^ d[4], p4 = d[2] ^ d[3] ^ d[4];
    endmodule\n";
    sandbox.write("late.v", source);
    let ran = sandbox.eccgen("check late.v");
    let compiled = sandbox.run("iverilog", ["-t", "null", "late.v"]);
    match compiled.status {
        Some(0) => ran.succeeds(),
        _ => ran.exits(2).prints("Icarus 13"),
    };
    sandbox.edit("late.v", "p4, d[1]", "p3, d[1]");
    sandbox.eccgen("check late.v").exits(1);
}
