//! What `generate` writes, and what it refuses.

use std::collections::HashSet;

use eccgen::{Code, Design, Target};

use crate::common::{ECCGEN, Ran, Sandbox, assert_snapshot};

fn contents(sandbox: &Sandbox, folder: &str) -> Vec<(String, String)> {
    let read = |name: String| (name.clone(), sandbox.read(&format!("{folder}/{name}")));
    sandbox.list(folder).into_iter().map(read).collect()
}

#[test]
fn the_verilog_reads_as_reviewed() {
    let sandbox = Sandbox::new();
    for options in [
        "--name default_secded",
        "--name plain_hamming --code hamming --target plain",
        "--name wide --code hsiao --width 32 --fast-flags",
        "--name staged --code hsiao --width 16 --pipeline 2 --clock-enable",
    ] {
        sandbox
            .eccgen(&format!("generate {options} -o out"))
            .succeeds();
    }
    for path in sandbox.rtl_files("out") {
        assert_snapshot(&path.replace("out/", "generate/"), &sandbox.read(&path));
    }
}

#[test]
fn the_bench_runs_by_the_command_in_its_header() {
    let sandbox = Sandbox::new();
    sandbox
        .eccgen("generate --code hsiao --width 64 -o .")
        .succeeds();
    sandbox
        .run("sh", ["-c", "iverilog -g2001 -Wall -o tb *.v"])
        .succeeds_silently();
    assert!(
        sandbox
            .run("vvp", ["tb"])
            .succeeds()
            .stdout
            .starts_with("PASS hsiao_72_64: ")
    );
    sandbox.edit("hsiao_72_64_dec.v", "data ^ flip", "data");
    let failed = sandbox
        .run("sh", ["-c", "iverilog -g2001 -o tb *.v && vvp tb"])
        .exits(1);
    assert!(
        failed.stdout.lines().last().unwrap().starts_with("FAIL"),
        "{failed}"
    );
}

#[test]
fn the_command_in_the_header_gives_the_same_bytes_in_another_folder() {
    for options in [
        "--code hamming --width 20 --bit-order lsb-first --layout separate --parity odd --seed 9",
        "--code hsiao --width 32 --invert auto --target lut6 --pipeline 1 --clock-enable --name x",
        "--code 74637-style --fast-flags --target gates",
        "--code-file my-code.txt",
        "--code-file my-code.txt --lang c --seed 3",
        "--code hsiao --package --fusesoc",
    ] {
        let sandbox = Sandbox::new();
        sandbox.write("my-code.txt", "1101100\n1011010\n0111001\n");
        sandbox
            .eccgen(&format!("generate {options} -o first"))
            .succeeds();
        let first = contents(&sandbox, "first");
        let (name, code_file) = first
            .iter()
            .find(|(name, _)| name.ends_with(".code"))
            .unwrap();
        sandbox.write(name, code_file);
        let command = code_file
            .lines()
            .find_map(|line| line.strip_prefix("#   eccgen "))
            .unwrap();
        sandbox
            .eccgen(&format!("{command} -o deep/second"))
            .succeeds();
        assert!(first == contents(&sandbox, "deep/second"), "{options}");
    }
}

#[test]
fn the_library_renders_what_the_program_writes() {
    let sandbox = Sandbox::new();
    sandbox
        .eccgen("generate --code hsiao --width 20 --target lut6 --name cache")
        .succeeds();
    let code = Code::new("hsiao", 20).unwrap();
    let design = Design::new(&code).name("cache").target(Target::Lut6);
    design
        .render()
        .unwrap()
        .write_to(sandbox.path("library"))
        .unwrap();
    assert!(contents(&sandbox, "cache") == contents(&sandbox, "library"));
    assert!(design.pipeline(9).render().is_err());
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn rtl_is_silent_in_the_linters_and_in_yosys() {
    for options in [
        "--code parity --width 1",
        "--code hamming --width 8 --target plain",
        "--code secded --width 2 --parity odd --pipeline 3 --target gates",
        "--code hsiao --width 33 --fast-flags --pipeline 2 --clock-enable",
        "--code panchenko --width 20 --pipeline 1 --target lut6",
    ] {
        assert_clean(options, "synth -flatten -noabc");
    }
}

#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_rtl_is_silent_for_every_family_and_target() {
    let families = ["parity", "hamming", "secded", "hsiao", "panchenko"];
    let narrow = families
        .iter()
        .flat_map(|code| [1, 8, 64].map(|width| format!("--code {code} --width {width}")));
    let targets = ["lut4", "lut6", "gates", "plain"];
    let options = [
        "--code secded --width 2 --parity odd --pipeline 3",
        "--code hsiao --width 33 --fast-flags --pipeline 2 --clock-enable",
        "--code panchenko --width 20 --pipeline 1",
    ];
    let varied = targets
        .iter()
        .flat_map(|target| options.map(|options| format!("{options} --target {target}")));
    for options in narrow.chain(varied) {
        assert_clean(&options, "synth -flatten");
    }
}

#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_wide_rtl_is_silent_too() {
    for options in [
        "--code hsiao --width 1024",
        "--code secded --width 1024 --target plain",
    ] {
        assert_clean(options, "synth -flatten -noabc");
    }
}

fn assert_clean(options: &str, synthesis: &str) {
    let sandbox = Sandbox::new();
    sandbox
        .eccgen(&format!("generate {options} --name x"))
        .succeeds();
    for top in ["x_enc", "x_dec"] {
        sandbox.lint("x", top);
        let script =
            format!("{synthesis} -top {top}; check -assert; select -assert-none t:*LATCH*");
        sandbox.yosys("x", &script).succeeds_silently();
    }
    for path in sandbox.rtl_files("x") {
        let text = sandbox.read(&path);
        assert!(text.ends_with("`default_nettype wire\n"), "{path}");
        let too_long = text.lines().find(|line| {
            line.len() > 100 && !line.contains("eccgen generate") && !line.contains("'h")
        });
        assert_eq!(too_long, None, "{options}");
    }
}

#[test]
fn bad_input_gets_one_message_and_writes_nothing() {
    let sandbox = Sandbox::new();
    let mut messages = String::new();
    for arguments in [
        "generate --width 0",
        "generate --width 16385",
        "generate --code 74637",
        "generate --code hasio",
        "generate --code 74637-style --width 16",
        "generate --code 74637-style --parity odd",
        "generate --code hsiao --layout separate",
        "generate --name 2fast",
        "generate --name ../up",
        "generate --name module",
        "generate --invert 0x20",
        "generate --invert 11",
        "generate --invert some",
        "generate --code hamming --invert auto",
        "generate --width 10 --invert auto",
        "generate --width 32 --invert auto --fast-flags",
        "generate --clock-enable",
        "sim --width 1-1000000000",
        "sim --width 8-4",
        "sim --width 1-16384 --target lut4,lut6,gates,plain --pipeline 0,1",
        "sim --code hamming,hsaio",
        "sim --width 4,8 --vcd waves.vcd",
        "sim --code hsiao,parity --layout separate",
        "sim --width 4 8",
        "sim --code hamming, hsiao",
        "sim .",
        "sim . --width 8",
        "synth --width 128 --fmax",
    ] {
        let refused = sandbox.eccgen(arguments).refuses("; ");
        assert_eq!(refused.stderr.lines().count(), 1, "{refused}");
        messages += &format!("$ eccgen {arguments}\n{}\n", refused.stderr);
    }
    assert_snapshot("generate/refusals.txt", &messages);
    for arguments in [
        "--pipeline 9",
        "--parity odd --invert 1",
        "--width -1",
        "--target fpga",
    ] {
        sandbox
            .eccgen(&format!("generate {arguments}"))
            .refuses("--");
    }
    assert_eq!(sandbox.list("."), [""; 0]);
}

#[test]
fn generating_needs_no_tool_and_the_others_say_how_to_get_theirs() {
    let sandbox = Sandbox::new();
    let without_tools = |argument| Ran::from(sandbox.command(ECCGEN).arg(argument).env("PATH", ""));
    without_tools("sim").refuses("apt install iverilog");
    without_tools("synth").refuses("apt install yosys");
    without_tools("generate")
        .succeeds()
        .prints("secded_13_8_enc.v");
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let sandbox = Sandbox::new();
    for subcommand in ["generate", "sim"] {
        let (_, writer) = std::io::pipe().unwrap();
        Ran::from(sandbox.command(ECCGEN).arg(subcommand).stdout(writer)).succeeds_silently();
    }
}

#[test]
fn fast_flags_warn_when_they_put_a_stuck_bus_at_risk() {
    let sandbox = Sandbox::new();
    let warns = |options: &str| {
        let ran = sandbox.eccgen(&format!("generate {options} --name y --force"));
        ran.succeeds().stderr.contains("bus stuck")
    };
    sandbox
        .eccgen("generate --code hsiao --width 32 --invert auto --name x")
        .succeeds();
    assert!(warns("--code-file x/x.code --fast-flags"));
    assert!(!warns("--code-file x/x.code"));
    assert!(!warns("--code hsiao --width 32 --fast-flags"));
}

/// Icarus 11 takes a name above its declaration, and Icarus 13 does not.
#[test]
fn a_wire_that_two_steps_share_is_declared_before_its_first_use() {
    for code in [
        "panchenko --width 4",
        "hsiao --width 12",
        "hsiao --width 32 --check-bits 8",
    ] {
        let sandbox = Sandbox::new();
        let generate = format!("generate --code {code} --target gates --fast-data --name e");
        sandbox.eccgen(&generate).succeeds();
        let (text, mut seen) = (sandbox.read("e/e_dec.v"), HashSet::new());
        for line in text.lines().filter_map(|line| line.split("//").next()) {
            let words = line.split(|c: char| !c.is_alphanumeric() && c != '_');
            let words = Vec::from_iter(words.filter(|word| !word.is_empty()));
            if let ["wire", name, ..] = words[..]
                && line.contains('=')
                && !line.contains("wire [")
            {
                assert!(!seen.contains(name), "{code}: {name} is used earlier");
            }
            seen.extend(words);
        }
        assert!(seen.contains("uncorrectable"));
    }
}
