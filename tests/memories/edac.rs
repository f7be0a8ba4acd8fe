//! `eccgen generate --edac`: the chip against its model and against the 74630's datasheet.

use crate::common::{Sandbox, assert_snapshot, source_path};

/// Writes a codec and its chip, named `t`, into the folder `t`.
#[track_caller]
fn chip(options: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    let command = format!("generate --edac --name t {options}");
    sandbox.eccgen(&command).succeeds();
    sandbox
}

#[test]
fn it_matches_the_model_and_is_lint_clean() {
    for options in [
        "--code 74630",
        "--code 74637-style --split-check",
        "--code secded --width 11 --parity odd --target plain",
        "--code hsiao --width 1",
    ] {
        let sandbox = chip(options);
        let simulated = sandbox.eccgen("sim t");
        assert_eq!(simulated.status, Some(0), "{options}: {simulated}");
        sandbox.lint("t", "t_edac");
    }
}

/// Yosys can lose the three-state drivers without a warning, and then the chip always drives.
#[test]
fn what_yosys_makes_of_it_passes_the_bench() {
    let sandbox = chip("--code 74637-style");
    // A newer Yosys warns of each latch, and these are meant.
    let script = "logger -nowarn Latch.inferred.*t_edac_latch; hierarchy -top t_edac; proc; \
        tribuf; flatten; opt; write_verilog netlist.v";
    sandbox.yosys("t", script).succeeds_silently();
    let run = "cd t && iverilog -o tb ../netlist.v t_edac_tb.v && vvp -N tb";
    let simulated = sandbox.run("sh", ["-c", run]);
    simulated.succeeds().prints("PASS t_edac");
}

/// The bench shares nothing with the model.
#[test]
fn the_74630_behaves_as_its_datasheet_says() {
    let sandbox = chip("--code 74630");
    let bench = source_path("tests/memories/edac_datasheet_tb.v");
    let arguments = "-g2001 -o tb -y t".split(' ').chain(bench.to_str());
    sandbox.run("iverilog", arguments).succeeds_silently();
    let expected = "\
write 0000: check 000011
write 0001: check 001000
read 0001 001000: flags 00, data 0001, syndrome 111111
read 0000 001000: flags 10, data 0001, syndrome 110100
read 8001 001000: flags 10, data 0001, syndrome 001011
read 0001 001001: flags 10, data 0001, syndrome 111110
read 0002 001000: flags 11, data 0002, syndrome 111001
read 0000 000000: flags 11, data 0000, syndrome 111100
read ffff 111111: flags 11, data ffff, syndrome 000011
";
    sandbox.run("vvp", ["-N", "tb"]).prints(expected);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
#[rustfmt::skip]
fn planted_faults_fail_the_bench() {
    let sandbox = chip("--code 74637-style");
    let original = sandbox.read("t/t_edac.v");
    for (from, to, complaint) in [
        ("= s1_i && !s0_i", "= s1_i", "db_io does not float in mode 11"),
        ("= s1_i && !s0_i", "= !s0_i", "db_io does not float in mode 00"),
        ("drives_check = !s0_i", "drives_check = !s0_i || s1_i", "cb_io does not float"),
        ("drives_check = !s0_i", "drives_check = !s0_i && !s1_i", "wrong cb_io in mode 10"),
        ("(s1_i),", "(s1_i && !s0_i),", "wrong sef_o"),
        ("(s1_i),", "(s1_i || !s0_i),", "wrong "),
        ("~syndrome", "syndrome", "wrong cb_io in mode 10"),
        ("decoded[i]", "held_data[i]", "wrong db_io"),
        ("(corrected || uncorrectable)", "corrected", "wrong sef_o"),
        ("def_o = s1_i && ", "def_o = ", "wrong def_o in mode 01"),
    ] {
        sandbox.write("t/t_edac.v", &original);
        sandbox.edit("t/t_edac.v", from, to);
        sandbox.eccgen("sim t").exits(1).prints(complaint);
    }
    sandbox.write("t/t_edac.v", &original);
    sandbox.write("t/t_edac_tb.hex", "");
    sandbox.eccgen("sim t").exits(1).prints("a missing or unknown vector");
}

#[test]
fn other_codes_and_options_are_refused_and_write_nothing() {
    let sandbox = Sandbox::new();
    for (options, complaint) in [
        ("--code hamming", "corrects one bit and flags any two"),
        ("--code parity", "corrects one bit and flags any two"),
        ("--code dected", "corrects one bit and flags any two"),
        ("--code ssc-dsd", "corrects one bit and flags any two"),
        ("--lanes 2", "without lanes"),
        ("--address-bits 4", "no address pins"),
        ("--pipeline 1", "no clock"),
        ("--register-inputs", "no clock"),
        ("--register-outputs", "no clock"),
        ("--clock-enable", "no clock"),
        ("--reset sync-high", "no reset"),
        ("--fast-flags", "def_o must rise"),
        ("--lang vhdl", "Verilog only"),
    ] {
        let ran = sandbox.eccgen(&format!("generate --edac {options} -o out"));
        ran.refuses(complaint);
        assert!(!sandbox.path("out").exists());
    }
}

#[test]
fn prove_says_that_it_leaves_the_chip_out() {
    let sandbox = chip("--code 74637-style");
    sandbox.write("t/t_edac.v", "half edited");
    let proved = sandbox.eccgen("prove t").succeeds().prints("PROVED t_dec");
    assert!(!proved.stdout.contains("t_edac"), "{proved}");
    proved.notes("not the latches and drivers of t_edac");
}

#[test]
fn the_chip_comes_and_goes_with_its_option() {
    let sandbox = chip("--code 74637-style --fusesoc");
    let core = sandbox.read("t/t.core");
    assert!(core.contains("toplevel: t_edac_tb") && core.contains("t_edac_tb.hex"));
    assert!(sandbox.read("t/t.f").contains("t_edac.v\n"));
    assert!(sandbox.read("t/t_edac.v").contains("Beware"));
    let without = sandbox.eccgen("generate --code 74637-style --name t");
    without.succeeds();
    assert!(sandbox.list("t").iter().all(|name| !name.contains("edac")));
}

#[test]
fn the_verilog_is_as_reviewed() {
    let verilog = chip("--code 74630").read("t/t_edac.v");
    let verilog = verilog.replace(env!("CARGO_PKG_VERSION"), "VERSION");
    assert_snapshot("edac/74630.v", &verilog);
}
