//! `eccgen ram`: the RAM against its model, and what the tools make of it.

mod array;
pub(crate) mod bench;
mod families;
mod reset;

use crate::common::{Ran, Sandbox, assert_snapshot, source_path};

/// Writes a RAM named `t` into the folder `t`.
#[track_caller]
pub(crate) fn ram(options: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("data.hex", "CAFE F00D\n@3 1234\n");
    sandbox
        .eccgen(&format!("ram --name t {options}"))
        .succeeds();
    sandbox
}

#[track_caller]
pub(crate) fn assert_passes(options: &str) {
    let simulated = ram(options).eccgen("sim t");
    assert_eq!(simulated.status, Some(0), "{options}: {simulated}");
}

/// Every depth, with and without byte enables and pipelining. The stages vary with the depth.
fn assert_family_passes(code: &str) {
    for (depth, stages) in [(1, 2), (5, 3), (256, 1), (1000, 1)] {
        for pipeline in [0, stages] {
            for bytes in ["--width 8", "--width 16 --byte-enables"] {
                assert_passes(&format!(
                    "--code {code} {bytes} --depth {depth} --pipeline {pipeline}"
                ));
            }
        }
    }
}

#[test]
fn parity_matches_the_model() {
    assert_family_passes("parity");
}

#[test]
fn hamming_matches_the_model() {
    assert_family_passes("hamming");
}

#[test]
fn secded_matches_the_model() {
    assert_family_passes("secded");
}

#[test]
fn hsiao_matches_the_model() {
    assert_family_passes("hsiao");
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn panchenko_matches_the_model() {
    assert_family_passes("panchenko");
}

#[test]
fn extreme_shapes_match_the_model() {
    assert_passes("--depth 16777216 --byte-enables");
    assert_passes("--depth 100000 --width 16 --init data.hex");
    assert_passes("--depth 2 --width 1 --code parity");
    assert_passes("--depth 3 --width 264 --byte-enables --target plain");
}

/// Cold memory. Here a word of zeros is no codeword, so the fill has to go through the encoder.
#[test]
fn the_fill_writes_the_codeword_of_zero() {
    assert_passes("--code opentitan-inv-22-16 --depth 20");
}

/// Model drift. The image and the RTL agree, and a reset loses no write.
#[test]
fn a_preloaded_ram_reads_clean_and_survives_resets() {
    for options in [
        "--parity odd",
        "--byte-enables",
        "--byte-enables --pipeline 2",
    ] {
        assert_passes(&format!("--width 16 --depth 6 --init data.hex {options}"));
    }
}

#[test]
fn it_keeps_serving_beside_unknown_words_and_after_unknown_inputs() {
    let bench = source_path("tests/ram/unknown_tb.v");
    for pipeline in 0..=3 {
        for preload in ["", "--init data.hex"] {
            let shape = "--width 16 --depth 6 --byte-enables";
            let sandbox = ram(&format!("{shape} --pipeline {pipeline} {preload}"));
            let latency = 2 * pipeline + 2;
            let flags = format!("-g2001 -o tb -y t -Punknown_tb.LATENCY={latency}");
            let simulate = || {
                let arguments = flags.split(' ').chain(bench.to_str());
                sandbox.run("iverilog", arguments).succeeds();
                sandbox.run("sh", ["-c", "cd t && vvp -N ../tb"])
            };
            simulate().succeeds().prints("PASS");
            sandbox.edit("t/t_ram.v", "is_high = 1'b0", "is_high = level");
            simulate().exits(1).prints("FAIL");
        }
    }
}

/// A CPU stores X whenever a C prologue saves a register that was never set.
#[test]
fn saving_unset_registers_does_not_hang_it() {
    let sandbox = Sandbox::new();
    sandbox
        .eccgen("ram --code hsiao --width 32 --depth 16 --name m")
        .succeeds();
    let bench = source_path("tests/ram/prologue_tb.v");
    let arguments = "-g2001 -o tb -y m".split(' ').chain(bench.to_str());
    sandbox.run("iverilog", arguments).succeeds();
    sandbox
        .run("vvp", ["-N", "tb"])
        .succeeds()
        .prints("1000 cycles later: ready_o=1")
        .prints("after a 20-cycle reset: ready_o=1");
}

#[test]
fn the_preload_holds_nothing_but_codewords() {
    let sandbox = ram("--width 16 --depth 6 --init data.hex");
    let image = sandbox.read("t/t_ram_init.hex");
    assert_eq!(image.lines().count(), 6);
    assert!(
        image
            .lines()
            .all(|line| u32::from_str_radix(line, 16).is_ok())
    );
}

/// The soak bench shares nothing with the model. `sim/soak.sh` runs it for longer.
#[test]
fn a_short_soak_returns_no_wrong_word() {
    let sandbox = Sandbox::new();
    sandbox
        .eccgen("ram --code hsiao --width 32 --depth 200 --byte-enables --pipeline 1 --name soak")
        .succeeds();
    let bench = source_path("sim/soak_tb.v");
    let soak = |scrub: u8| {
        let flags = format!("-g2001 -o tb -y soak -Psoak_tb.CYCLES=4000 -Psoak_tb.SCRUB={scrub}");
        let arguments = flags.split(' ').chain(bench.to_str());
        sandbox.run("iverilog", arguments).succeeds_silently();
        sandbox.run("vvp", ["-N", "tb"])
    };
    soak(0).succeeds().prints("PASS");
    soak(1).succeeds().prints("PASS");
    sandbox.edit("soak/soak_ram.v", " && scrub_i", " && 1'b0");
    soak(1).exits(1).prints("FAIL");
}

#[test]
fn it_is_lint_clean() {
    for options in [
        "--depth 1 --width 1 --code parity",
        "--depth 256 --byte-enables --pipeline 1",
        "--depth 1000 --width 16 --byte-enables --pipeline 3 --init data.hex",
        "--depth 256 --byte-enables --reset async-low",
        "--depth 9 --width 16 --byte-enables --pipeline 1 --init data.hex --reset async-low",
    ] {
        let sandbox = ram(options);
        sandbox.lint("t", "t_ram");
        sandbox
            .yosys("t", "hierarchy -top t_ram; proc; check -assert")
            .succeeds_silently();
        for file in ["t/t_ram.v", "t/t_ram_array.v", "t/t_ram_tb.v"] {
            let text = sandbox.read(file);
            let is_command = |line: &&str| line.starts_with("//   eccgen");
            let long = text
                .lines()
                .find(|line| line.len() > 100 && !is_command(line));
            assert_eq!(long, None, "{file} of {options}");
        }
    }
}

#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_yosys_maps_the_array_to_block_ram() {
    let sandbox = ram("--depth 1024 --width 32");
    // Each flow stops soon after its memory mapping, since the rest is slow.
    for (flow, cell) in [
        ("synth_ice40 -run :map_ffram", "SB_RAM40_4K"),
        ("synth_ecp5 -run :map_ffram", "*DP*16KD"),
        ("synth_xilinx -run :map_ffram", "RAMB*"),
        (
            "synth_intel_alm -family cyclonev -run :map_ffram",
            "MISTRAL_M10K",
        ),
    ] {
        let checks = format!("select -assert-min 1 t:{cell}; select -assert-none t:$mem*");
        sandbox
            .yosys("t", &format!("{flow} -top t_ram; {checks}"))
            .succeeds();
    }
}

#[test]
fn the_verilog_is_as_reviewed() {
    for (name, options) in [
        ("simplest", "--depth 256"),
        ("async", "--depth 256 --byte-enables --reset async-low"),
        (
            "fullest",
            "--depth 1000 --width 16 --byte-enables --pipeline 1 --init data.hex",
        ),
    ] {
        let sandbox = ram(options);
        let verilog = sandbox.read("t/t_ram.v") + &sandbox.read("t/t_ram_array.v");
        let verilog = verilog.replace(env!("CARGO_PKG_VERSION"), "VERSION");
        assert_snapshot(&format!("ram/{name}.v"), &verilog);
    }
}

#[test]
fn the_example_in_the_manual_compiles() {
    let manual = std::fs::read_to_string(source_path("docs/ram.md")).unwrap();
    let after = |marker: &str| manual.split_once(marker).unwrap().1;
    let sandbox = Sandbox::new();
    sandbox
        .eccgen(after("$ eccgen ").lines().next().unwrap())
        .succeeds();
    sandbox.write("top.v", after("```verilog").split("```").next().unwrap());
    sandbox
        .run("iverilog", "-g2001 -Wall -t null -y mem top.v".split(' '))
        .succeeds_silently();
}

#[test]
fn the_command_in_the_header_writes_the_same_files() {
    let sandbox = Sandbox::new();
    sandbox.write("my boot.bin", [0xCA, 0xFE, 0x00, 0x01]);
    let options = "ram --width 16 --depth 3 --name t --byte-order big --init".split(' ');
    sandbox
        .run(crate::common::ECCGEN, options.chain(["my boot.bin"]))
        .succeeds();
    assert!(sandbox.read("t/t_ram_data.hex").ends_with("\nCAFE\n0001\n"));

    let controller = sandbox.read("t/t_ram.v");
    let command = controller.split_once("//   eccgen ").unwrap().1;
    let arguments = command.lines().next().unwrap().split(' ');
    let mut again = sandbox.command(crate::common::ECCGEN);
    again.current_dir(sandbox.path("t"));
    Ran::from(again.args(arguments).args(["-o", "../again"])).succeeds();
    assert_eq!(sandbox.list("again"), sandbox.list("t"));
    for name in sandbox.list("t") {
        let read = |folder| sandbox.read(&format!("{folder}/{name}"));
        assert_eq!(read("again"), read("t"), "{name}");
    }
}

#[test]
fn only_a_code_that_miscorrects_draws_a_warning() {
    let sandbox = Sandbox::new();
    sandbox
        .eccgen("ram --code hamming --depth 4")
        .succeeds()
        .notes("a double error can be miscorrected and written back");
    for code in ["secded", "parity"] {
        let ran = sandbox.eccgen(&format!("ram --code {code} --depth 4"));
        assert!(!ran.succeeds().stderr.contains("warning"));
    }
}

#[test]
fn bad_options_are_refused_and_write_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("three.hex", "1 2 3\n");
    sandbox.write("wide.hex", "1FF\n");
    sandbox.write(
        "deep.mif",
        "WIDTH=8; DEPTH=9; ADDRESS_RADIX=HEX; DATA_RADIX=HEX; CONTENT BEGIN 0:1; END;",
    );
    for (options, complaint) in [
        ("", "--depth"),
        ("--depth 0", "from 1 to 16777216"),
        ("--depth 16777217", "from 1 to 16777216"),
        ("--depth 4 --width 12 --byte-enables", "no multiple of 8"),
        ("--depth 4 --fast-flags", "--fast-flags does not apply"),
        (
            "--depth 4 --pipeline 1 --clock-enable",
            "--clock-enable does not apply",
        ),
        ("--depth 4 --lang vhdl", "memories stay Verilog"),
        ("--depth 4 --lang c", "memories stay Verilog"),
        ("--depth 4 --split-check", "--split-check does not apply"),
        (
            "--depth 4 --register-inputs",
            "--register-inputs does not apply",
        ),
        (
            "--depth 4 --register-outputs",
            "--register-outputs does not apply",
        ),
        ("--depth 4 --pipeline 9", "pipeline"),
        (
            "--depth 2 --init three.hex",
            "three.hex does not fit in 2 words",
        ),
        ("--depth 8 --init deep.mif", "its DEPTH is 9"),
        ("--depth 2 --init wide.hex", "wide.hex"),
        ("--depth 2 --init absent.hex", "cannot read absent.hex"),
        ("--depth 2 --byte-order big", "--init"),
        (
            "--depth 16777216 --width 512 --init three.hex",
            "lower --depth",
        ),
    ] {
        sandbox
            .eccgen(&format!("ram {options} -o out"))
            .refuses(complaint);
        assert!(!sandbox.path("out").exists());
    }
}

/// On an iCE40 each of the two is worth about a tenth of the RAM's clock.
#[test]
fn the_last_stage_of_the_flags_is_short_and_open_to_the_mapper() {
    let sandbox = Sandbox::new();
    let last_stage = |command: &str, folder: &str| {
        let options = "--code hsiao --width 32 --pipeline 1 --name x";
        let write = format!("{command} {options} -o {folder}");
        sandbox.eccgen(&write).succeeds();
        let decoder = sandbox.read(&format!("{folder}/x_dec.v"));
        let (_, rest) = decoder.split_once("Pipeline register 1").unwrap();
        ["Groups of syndrome bits", "x_dec_lookup"].map(|text| rest.contains(text))
    };
    assert_eq!(last_stage("generate", "alone"), [true, true]);
    assert_eq!(last_stage("ram --depth 4", "ram"), [false, false]);
}
