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
fn the_codec_of_a_ram_is_proved() {
    let sandbox = Sandbox::new();
    for pipeline in [0, 2] {
        let ram =
            format!("ram --width 16 --depth 8 --pipeline {pipeline} --name ecc -o {pipeline}");
        sandbox.eccgen(&ram).succeeds();
        let ran = sandbox.eccgen(&format!("prove {pipeline}")).succeeds();
        ran.prints("PROVED ecc_enc").prints("PROVED ecc_dec");
    }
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
fn a_proof_out_of_time_is_no_proof() {
    let ran = Sandbox::new().eccgen("prove --width 64 --timeout 0.001");
    assert!(!ran.stdout.contains("PROVED"), "{ran}");
    ran.exits(2).notes("ran out of time; raise --timeout");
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

/// Only Icarus is on the PATH, and then a Yosys that claims success but writes no whole netlist.
#[cfg(unix)]
#[test]
fn a_missing_or_broken_yosys_is_no_proof() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use crate::common::{ECCGEN, Ran};

    let sandbox = Sandbox::new();
    std::fs::create_dir(sandbox.path("bin")).unwrap();
    for tool in ["iverilog", "vvp"] {
        symlink(which::which(tool).unwrap(), sandbox.path("bin").join(tool)).unwrap();
    }
    let prove =
        || Ran::from((sandbox.command(ECCGEN).env("PATH", sandbox.path("bin"))).arg("prove"));
    prove().refuses("apt install yosys");
    for script in ["", "echo 'module \\secded_13_8_enc' > netlist.il"] {
        sandbox.write("bin/yosys", format!("#!/bin/sh\n{script}\n"));
        std::fs::set_permissions(sandbox.path("bin/yosys"), PermissionsExt::from_mode(0o755))
            .unwrap();
        let ran = prove()
            .exits(2)
            .notes("the netlist from Yosys cannot be read");
        assert!(!ran.stdout.contains("PROVED"), "{ran}");
    }
}
