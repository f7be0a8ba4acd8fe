//! Verilog that Yosys builds rightly and a simulator may run wrongly. Each fault here needs one rare
//! word, so that the 64 random cycles cannot be what finds it.

use super::Due::{Proved, Undecided};
use super::pipelines::{DATA, judge_encoders};
use super::rewrites::{CORRECTED, judge_decoders, with_loops};
use super::{Due, generated, judge};

/// Judges each way to make `ok`, which must equal `right` and is used on one word only.
#[track_caller]
fn judge_rare_flags(ways: &[(&str, Due)]) {
    for &(way, due) in ways {
        let flag = format!(
            "wire right = odd && position <= 12;\n{way}
            assign corrected_o = code_i == 13'h1ABC ? ok : right;"
        );
        judge_decoders(&[(CORRECTED, &flag, due)]);
    }
}

#[test]
fn an_incomplete_sensitivity_list_is_never_proved() {
    let chain = |list: &str| {
        format!(
            "reg [2:0] link; wire ok = link[2]; always @* link[0] = right; genvar g; generate
            for (g = 0; g < 2; g = g + 1) begin : each always @({list}) link[g+1] = link[g]; end
            endgenerate"
        )
    };
    let lacks_position = Undecided("the sensitivity list lacks `position`");
    judge_rare_flags(&[
        (
            "reg ok; always @(odd) ok = odd && position < 13;",
            lacks_position,
        ),
        (
            "reg ok; always @(odd, position[0]) ok = odd && position < 13;",
            lacks_position,
        ),
        (
            "reg ok; always @(odd || position) ok = odd && position < 13;",
            Undecided("lacks `odd`"),
        ),
        (&chain("odd"), Undecided("lacks `link`")),
        (
            "reg one; always @* one = 1; wire ok = right & one;",
            Undecided("never runs it"),
        ),
        (
            "reg ok; always @(odd or position) ok <= odd && position < 13;",
            Proved,
        ),
        (
            "wire [1:0] two = right; reg ok; always @(two[0]) ok = two[0];",
            Proved,
        ),
        (&chain("link"), Proved),
    ]);
}

#[test]
fn a_function_or_task_that_reads_a_modules_wire_is_never_proved() {
    let uses = Undecided("uses the module's `right`");
    judge_rare_flags(&[
        (
            "function f(input a); f = right; endfunction wire ok = f(odd);",
            uses,
        ),
        (
            "task t(input a, output y); y = a & right; endtask reg ok; always @* t(odd, ok);",
            uses,
        ),
        (
            "function f(input right); f = right; endfunction wire ok = f(right);",
            Proved,
        ),
        (
            "task t(input a, output y); y = a; endtask reg ok; always @(right) t(right, ok);",
            Proved,
        ),
    ]);
}

#[test]
fn a_variable_that_is_read_before_it_is_assigned_is_never_proved() {
    let early = Undecided("`t` can be read before it is assigned");
    let ripple = |order: &str| {
        format!(
            "reg [3:0] t; integer j; wire ok = t[3];
            always @* begin t[0] = right; for ({order}) t[j+1] = t[j]; end"
        )
    };
    judge_rare_flags(&[
        ("reg ok, t; always @* begin ok = t; t = right; end", early),
        (
            "reg ok, t; always @* begin if (t) ok = 1; else ok = 0; t = right; end",
            early,
        ),
        (
            "reg ok, t; always @* begin if (odd) t = right; ok = t; t = right; end",
            early,
        ),
        (&ripple("j = 2; j >= 0; j = j - 1"), early),
        (&ripple("j = 0; j < 3; j = j + 1"), Proved),
    ]);
}

#[test]
fn what_else_only_a_simulator_obeys_is_never_proved() {
    judge_rare_flags(&[
        ("wire ok; assign #900 ok = right;", Undecided("has a delay")),
        (
            "reg ok; initial ok = right;",
            Undecided("an initial value reads `right`"),
        ),
        (
            "reg ok; always @* begin ok <= 0; ok = right; end",
            Undecided("both `=` and `<=`"),
        ),
    ]);
    let sandbox = with_loops("");
    sandbox.write("ecc/idle.v", "module idle; wire inner; endmodule");
    sandbox.edit(
        "ecc/ecc_dec.v",
        "endmodule",
        "idle one (); assign one.inner = odd; endmodule",
    );
    judge(
        &sandbox,
        "ecc_dec",
        Undecided("`one.inner` reaches into another scope"),
    );
}

#[test]
fn a_race_between_clocked_blocks_is_never_proved() {
    let rarely = |declarations: &str| {
        format!(
            "begin end reg [63:0] kept, other; {declarations}
            always @(posedge clk_i) if (en_i) kept <= data_i;
            always @* data = kept == 64'hDEADBEEF01234567 ? other : kept;"
        )
    };
    let blocking = rarely("always @(posedge clk_i) if (en_i) other = data_i;");
    let late_clock = rarely(
        "reg late; always @* late <= clk_i; always @(posedge late) if (en_i) other <= data_i;",
    );
    let temporary = "if (en_i) begin : take reg [63:0] word; word = data_i; data <= word; end";
    judge_encoders(&[
        (DATA, &blocking, Undecided("assigns `other` with `=`")),
        (DATA, &late_clock, Undecided("would delay a clock")),
        (DATA, temporary, Proved),
    ]);
}

#[test]
fn a_generated_pipeline_with_such_an_edit_is_never_proved() {
    let edits = [
        "reg [63:0] late; always @(flip) late = STAGE ^ flip; assign data_o = late;",
        "function [63:0] mend(input [63:0] f); mend = STAGE ^ f; endfunction
         assign data_o = mend(flip);",
    ];
    for edit in edits {
        let sandbox = generated("--code hsiao --width 64 --pipeline 2");
        let text = sandbox.read("ecc/ecc_dec.v");
        let line = text
            .lines()
            .find(|line| line.contains("assign data_o"))
            .unwrap();
        let stage = line.split(['=', '^']).nth(1).unwrap();
        sandbox.edit("ecc/ecc_dec.v", line, &edit.replace("STAGE", stage));
        let ran = sandbox.eccgen("prove ecc").prints("PROVED ecc_enc");
        let is_refused = [
            "UNDECIDED ecc_dec: ecc_dec.v:",
            "FAIL ecc_dec: Icarus shows",
        ];
        assert!(
            is_refused.iter().any(|text| ran.stdout.contains(text)),
            "{ran}"
        );
    }
}
