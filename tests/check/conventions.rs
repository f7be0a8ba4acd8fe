//! A right design passes, however it is written.

use super::{check, design, module, sandbox_with};
use crate::common::{Sandbox, assert_snapshot};

#[track_caller]
fn passes(name: &str, expected: &[&str]) {
    let ran = check(&sandbox_with(name), name).succeeds();
    expected.iter().fold(ran, |ran, text| ran.prints(text));
}

#[test]
fn the_report_on_a_lab_names_the_code_the_flags_and_what_was_skipped() {
    let sandbox = sandbox_with("secded.v");
    sandbox.write("board.v", design("board.v"));
    let ran = sandbox.eccgen("check board.v secded.v").succeeds();
    assert_snapshot("check_pass.txt", &ran.stdout);
}

#[test]
fn ranges_and_orders_vary() {
    passes(
        "ascending.v",
        &[
            "position 1 at w[1] and d[1] at position 3",
            "--code hamming --width 8\n",
        ],
    );
    passes(
        "one_based.v",
        &[
            "position 1 at x[1], byte[7] at position 3 and odd parity",
            "y: codeword, corrected",
        ],
    );
    passes(
        "gates.v",
        &[
            "{p1, p2, q1, p3, q2, q3, q4}: codeword",
            "s4: a syndrome bit",
        ],
    );
}

#[test]
fn overall_parity_may_be_first_or_a_port_of_its_own() {
    passes(
        "parity_first.v",
        &["overall parity at c[0]", "PASS: 1 encoder and 1 decoder"],
    );
    passes(
        "parity_port.v",
        &[
            "{extra, c}: received word",
            "--code secded --width 4 --bit-order lsb-first",
        ],
    );
}

#[test]
fn the_meaning_of_a_flag_comes_from_its_behaviour() {
    passes("ascending.v", &["error: 1 on any error that it detects"]);
    passes(
        "parity_first.v",
        &["error: 1 on a double error", "2'b10 on a double error"],
    );
    passes(
        "parity_port.v",
        &["ok: 0 on a double error", "can have a third bit flipped"],
    );
    passes(
        "parity.v",
        &["parity_checker (decoder): PASS", "detects any single error"],
    );
}

#[test]
fn error_may_mean_a_syndrome_that_points_to_no_bit() {
    let sandbox = sandbox_with("ascending.v");
    sandbox.edit("ascending.v", "|where", "where > 12");
    check(&sandbox, "ascending.v")
        .succeeds()
        .prints("error: 0 unless the syndrome fits no single error");
}

#[test]
fn an_encoder_may_give_the_check_bits_alone() {
    let sandbox = sandbox_with("check_bits.v");
    check(&sandbox, "check_bits.v --encoder ecc_gen --decoder ecc_fix")
        .succeeds()
        .prints("check: check bits; the codeword is {check, data}")
        .prints("(13,8) code of distance 4")
        .prints("PASS: 1 encoder and 1 decoder");
}

#[test]
fn registered_designs_are_clocked_reset_and_enabled() {
    let expected = [
        "rst: reset, active high",
        "reset_n: reset, active low",
        "en: held at 1",
        "latency of 2",
    ];
    passes("registered.v", &expected);
    passes("handshake.v", &["each word was held"]);
}

#[test]
fn one_module_may_hold_both_halves() {
    let sandbox = sandbox_with("codec.sv");
    check(&sandbox, "codec.sv --parameter K=5")
        .succeeds()
        .prints("--code hamming --width 5 --bit-order lsb-first")
        .prints("PASS: 1 encoder and 1 decoder");
}

#[test]
fn a_decoder_alone_shows_the_code_of_its_encoder() {
    let pairs = [
        ("secded.v", "secded_encoder", "secded_decoder"),
        ("ascending.v", "generator", "detector"),
        ("parity_first.v", "ham_tx", "ham_rx"),
        ("parity_port.v", "enc", "dec"),
        ("check_bits.v", "ecc_gen", "ecc_fix"),
    ];
    for (name, encoder, decoder) in pairs {
        let sandbox = sandbox_with(name);
        check(
            &sandbox,
            &format!("{name} --encoder {encoder} --save-code e.code"),
        )
        .succeeds();
        check(
            &sandbox,
            &format!("{name} --decoder {decoder} --save-code d.code"),
        )
        .succeeds();
        assert_eq!(sandbox.read("e.code"), sandbox.read("d.code"), "{name}");
    }
}

#[test]
fn a_module_that_injects_errors_is_no_decoder() {
    let sandbox = sandbox_with("secded.v");
    let spoil = "module spoil (input [12:0] a, input [3:0] n, output [12:0] y);
                   assign y = a ^ (13'd1 << n);
                 endmodule";
    sandbox.write("spoil.v", spoil);
    check(&sandbox, ".").succeeds().prints("Skipped\n  spoil: ");
}

#[test]
fn a_word_may_be_padded_to_a_byte() {
    let sandbox = sandbox_with("registered.v");
    sandbox.edit(
        "registered.v",
        "output reg [6:0] code",
        "output reg [7:0] code",
    );
    sandbox.edit("registered.v", "input      [6:0] code", "input [7:0] code");
    check(&sandbox, "registered.v")
        .succeeds()
        .prints("taken for padding: code[7]");
}

#[test]
fn files_may_include_each_other_and_be_saved_on_windows() {
    let sandbox = Sandbox::new();
    let both = design("secded.v");
    let windows = |text: String| format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let utf16 = windows(module(&both, "secded_decoder"));
    let utf16: Vec<u8> = utf16.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let encoder = module(&both, "secded_encoder").replace("[12:0]", "[`TOP:0]");
    sandbox.write(
        "my lab/enc.V",
        windows(format!("`include \"../sizes.h\"\n{encoder}")),
    );
    sandbox.write("sizes.h", "`define TOP 12");
    sandbox.write("my lab/dec.v", &utf16);
    sandbox.write("my lab/backup/dec.v", &utf16);
    sandbox.write("my lab/all.v", "`include \"C:\\lab\\dec.v\"\n");
    sandbox.write(
        "my lab/tb.sv",
        "class c; no such syntax endclass\nmodule tb; endmodule",
    );
    check(&sandbox, ".")
        .succeeds()
        .prints("PASS: 1 encoder and 1 decoder");
}

#[test]
fn what_cannot_be_judged_is_refused_and_never_passes_beside_a_right_encoder() {
    let sandbox = sandbox_with("serial.v");
    sandbox.write("enc.v", module(&design("registered.v"), "hamming_encoder"));
    check(&sandbox, "enc.v serial.v")
        .exits(2)
        .notes("serial")
        .prints("hamming_decoder (decoder): UNJUDGED");
    check(&sandbox, "enc.v serial.v --ignore hamming_decoder").succeeds();

    sandbox.write("display.v", module(&design("board.v"), "seg7_decoder"));
    check(&sandbox, "display.v")
        .exits(2)
        .notes("found no encoder or decoder");
}

#[test]
fn a_serial_encoder_that_never_starts_is_refused_and_its_core_is_judged() {
    let sandbox = sandbox_with("ascending.v");
    let serial = "module encoder (input clk, line, shift, output [1:12] word);
                    reg [1:8] held;
                    reg [2:0] taken;
                    wire [1:12] made;
                    always @(posedge clk)
                      if (shift) {held, taken} <= {held[2:8], line, taken + 3'd1};
                    generator core (held, made);
                    assign word = taken === 0 ? made : 0;
                  endmodule";
    sandbox.write("serial.v", serial);
    check(&sandbox, ".")
        .succeeds()
        .prints("generator (encoder): PASS");
    check(&sandbox, ". --encoder encoder")
        .exits(2)
        .notes("serial");
}

#[test]
fn a_controller_that_is_named_after_a_codec_is_none() {
    let sandbox = sandbox_with("secded.v");
    let controller = "module encoder_control (input clk, input [3:0] step, output reg fill, send);
                        always @(posedge clk) {fill, send} <= {step == 0, step > 3};
                      endmodule";
    sandbox.write("control.v", controller);
    check(&sandbox, ".")
        .succeeds()
        .prints("Skipped\n  encoder_control: ");

    let sandbox = sandbox_with("serial.v");
    sandbox.write("control.v", controller.replace("encoder", "decoder"));
    check(&sandbox, ".")
        .exits(2)
        .notes("hamming_decoder: it seems to be serial")
        .prints("Skipped\n  decoder_control: ");
}

#[test]
fn a_word_on_an_inout_is_refused_by_name() {
    let sandbox = sandbox_with("ascending.v");
    sandbox.edit("ascending.v", "input [1:12] w", "inout [1:12] w");
    check(&sandbox, "ascending.v")
        .exits(2)
        .notes("detector: w is an inout");
}

#[test]
fn a_decoder_may_have_a_port_for_an_error_in_each_bit() {
    let sandbox = Sandbox::new();
    let decoder = "module decoder (input [7:1] c, output [3:0] d, output e7, e6, e5, e3);
                     wire [2:0] s = {^(c & 7'h78), ^(c & 7'h66), ^(c & 7'h55)};
                     assign {e7, e6, e5, e3} = {s == 7, s == 6, s == 5, s == 3};
                     assign d = {c[7:5], c[3]} ^ {e7, e6, e5, s == 3};
                   endmodule";
    sandbox.write("lines.v", decoder);
    check(&sandbox, "lines.v")
        .succeeds()
        .prints("e5: says which bit is wrong");
    sandbox.edit("lines.v", "s == 5, s == 3}", "s == 5, s == 3 && c[7]}");
    check(&sandbox, "lines.v")
        .exits(1)
        .prints("e3 is not always the same for the same error");
}

#[test]
fn each_half_of_a_module_has_its_own_latency() {
    let sandbox = sandbox_with("ascending.v");
    let both = "module codec (input clk, input [1:8] a, input [1:12] b,
                              output [1:12] sent, output reg [1:8] taken);
                  wire [1:8] mended;
                  generator g (a, sent);
                  detector d (b, mended, );
                  always @(posedge clk) taken <= mended;
                endmodule";
    sandbox.write("codec.v", both);
    check(&sandbox, ".")
        .succeeds()
        .prints("latency of 0")
        .prints("latency of 1");
}
