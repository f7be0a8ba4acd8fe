//! The command line: what it prints, which folders it takes, and what it refuses.

use super::generated;
use crate::common::{Sandbox, assert_snapshot};

#[test]
fn counterexamples_read_well() {
    let words = generated("--bit-order lsb-first --target plain");
    words.write("ecc/ecc_dec.v", include_str!("loops_dec.v"));
    words.edit("ecc/ecc_dec.v", "position <= 12", "position < 12");
    words.edit("ecc/ecc_dec.v", "{12'b0, odd}", "{12'b0, corrected_o}");
    let stages = generated("--code parity --width 64 --pipeline 2 --clock-enable");
    stages.write("ecc/ecc_enc.v", include_str!("stages_enc.v"));
    stages.edit("ecc/ecc_enc.v", "if (en_i) halves", "halves");
    let printed = [(&words, ""), (&stages, ""), (&words, "--json")]
        .map(|(sandbox, flag)| sandbox.eccgen(&format!("prove ecc {flag}")).exits(1).stdout);
    assert_snapshot("prove.txt", &printed.join("\n"));
}

#[test]
fn every_design_in_a_folder_is_proved_however_its_files_are_saved() {
    let sandbox = generated("--pipeline 1");
    (sandbox.eccgen("generate --code hamming --fast-flags -o ecc")).succeeds();
    for file in ["ecc/ecc_dec.v", "ecc/ecc.code", "ecc/ecc.json"] {
        let text = sandbox.read(file).replace('\n', "\r\n");
        sandbox.write(file, format!("\u{FEFF}{text}"));
    }
    let before = sandbox.list("ecc");
    let reports = sandbox.eccgen("prove ecc --json").succeeds().json_lines();
    let modules: Vec<_> = reports.iter().map(|report| &report["module"]).collect();
    let expected = ["ecc_enc", "ecc_dec", "hamming_12_8_enc", "hamming_12_8_dec"];
    assert_eq!(modules, expected);
    assert_eq!(sandbox.list("ecc"), before);
}

#[test]
fn a_controller_is_not_proved_on_a_faulty_codec() {
    let sandbox = Sandbox::new();
    sandbox
        .eccgen("ram --width 16 --depth 8 --pipeline 2 --name ecc")
        .succeeds();
    sandbox.edit("ecc/ecc_enc.v", "assign code_o  = ", "assign code_o  = ~");
    let ran = sandbox.eccgen("prove ecc").exits(1);
    ran.prints("FAIL ecc_enc")
        .prints("PROVED ecc_dec")
        .prints("UNDECIDED ecc_ram: its proof rests on");
}

#[test]
fn verilog_that_does_not_compile_fails() {
    let sandbox = generated("");
    sandbox.edit("ecc/ecc_dec.v", "endmodule", "wire;\nendmodule");
    let ran = sandbox.eccgen("prove ecc").exits(1);
    ran.prints("FAIL ecc_dec: the Verilog does not compile")
        .prints("ecc_dec.v:");
    std::fs::remove_file(sandbox.path("ecc/ecc_dec.v")).unwrap();
    let ran = sandbox.eccgen("prove ecc").exits(1);
    ran.prints("PROVED ecc_enc").prints("FAIL ecc_dec");
}

#[test]
fn bad_requests_are_refused() {
    let sandbox = generated("");
    let refuses = |arguments, text| sandbox.eccgen(arguments).refuses(text);
    refuses("prove ecc --width 8", "brings its own code");
    refuses("prove ecc --pipeline 1", "brings its own code");
    refuses("prove .", "holds no design");
    refuses("prove --clock-enable", "no registers to stall");
    sandbox.eccgen("lab --board de10-lite -o lab").succeeds();
    refuses("prove lab", "holds a lab");
    sandbox.write("ecc/more.vh", "`include \"../elsewhere.vh\"");
    refuses(
        "prove ecc",
        "includes a file that is not part of the design",
    );
    sandbox.edit("ecc/ecc.code", "c0 = ", "c0 = 1 ^ ");
    refuses("prove ecc", "other codewords");
}

#[test]
fn a_manifest_with_impossible_options_is_refused() {
    for stages in ["\"9\"", "\"two\""] {
        let sandbox = generated("--pipeline 2");
        sandbox.edit("ecc/ecc.json", "\"2\"", stages);
        sandbox.eccgen("prove ecc").refuses("ecc.json is damaged");
    }
}

#[test]
fn legal_verilog_that_a_tool_cannot_take_is_no_fault() {
    let sandbox = generated("");
    let legal = "localparam int unsigned LIMITS [2] = '{1, 2};\nendmodule";
    sandbox.edit("ecc/ecc_dec.v", "endmodule", legal);
    let ran = sandbox.eccgen("prove ecc").exits(2);
    assert!(!ran.stdout.contains("FAIL"), "{ran}");
}

/// Runs eccgen with the real tools on the PATH, but with `script` in place of one, or without it.
#[cfg(unix)]
#[track_caller]
fn with_stand_in(tool: &str, script: Option<&str>, arguments: &str) -> crate::common::Ran {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let sandbox = Sandbox::new();
    let bin = sandbox.path("bin");
    std::fs::create_dir(&bin).unwrap();
    for real in ["iverilog", "vvp", "yosys"]
        .into_iter()
        .filter(|&real| real != tool)
    {
        symlink(which::which(real).unwrap(), bin.join(real)).unwrap();
    }
    if let Some(script) = script {
        std::fs::write(bin.join(tool), format!("#!/bin/sh\n{script}\n")).unwrap();
        std::fs::set_permissions(bin.join(tool), PermissionsExt::from_mode(0o755)).unwrap();
    }
    let mut command = sandbox.command(crate::common::ECCGEN);
    crate::common::Ran::from(command.env("PATH", bin).args(arguments.split(' ')))
}

#[cfg(unix)]
#[test]
fn a_missing_or_broken_tool_is_neither_a_proof_nor_a_fault() {
    with_stand_in("yosys", None, "prove").refuses("apt install yosys");
    let (unreadable, crash) = ("the netlist from Yosys cannot be read", "kill -SEGV $$");
    let full = "echo 'error: No space left on device'; exit 1";
    for (tool, script, message) in [
        ("yosys", "", unreadable),
        (
            "yosys",
            "echo 'module \\secded_13_8_enc' > netlist.il",
            unreadable,
        ),
        ("yosys", crash, "Yosys broke down"),
        ("iverilog", crash, "Icarus broke down"),
        ("vvp", crash, "Icarus broke down"),
        ("iverilog", full, "space"),
    ] {
        let ran = with_stand_in(tool, Some(script), "prove")
            .exits(2)
            .notes(message);
        assert!(
            !ran.stdout.contains("PROVED") && !ran.stdout.contains("FAIL"),
            "{ran}"
        );
    }
}

/// The stand-in never ends, because a fast machine can finish a real proof within any short limit.
#[cfg(unix)]
#[test]
fn a_proof_out_of_time_is_no_proof() {
    for tool in ["yosys", "iverilog", "vvp"] {
        let real = which::which(tool).unwrap();
        let script = format!("[ \"$1\" = -V ] && exec {real:?} -V\nwhile :; do :; done");
        let ran = with_stand_in(tool, Some(&script), "prove --timeout 1");
        assert!(!ran.stdout.contains("PROVED"), "{ran}");
        ran.exits(2).notes("ran out of time; raise --timeout");
    }
}

/// A tool that waits uses no CPU time, like one that a busy machine does not run.
#[cfg(target_os = "linux")]
#[test]
fn waiting_does_not_use_up_the_time_limit() {
    let [sleep, vvp] = ["sleep", "vvp"].map(|tool| which::which(tool).unwrap());
    let script = format!("{sleep:?} 3; exec {vvp:?} \"$@\"");
    with_stand_in("vvp", Some(&script), "prove --timeout 2").succeeds();
}

#[cfg(unix)]
#[test]
fn an_old_yosys_is_named_with_the_version_needed() {
    for (command, found, needed) in [("prove", "0.9", "0.18"), ("synth", "0.20", "0.21")] {
        let script = format!(
            "[ \"$1\" = -V ] && echo 'Yosys {found}+42 (git sha1 1979e0b)' && exit
            echo 'ERROR: Command syntax error: Unknown option'; exit 1"
        );
        let message = format!("needs Yosys {needed} or later, and the one on the PATH is {found};");
        with_stand_in("yosys", Some(&script), command).refuses(&message);
    }
}
