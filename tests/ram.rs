//! `eccgen ram`: the generated bench, what it catches, and what the tools make of the RAM.

use crate::common::{Ran, Sandbox, assert_snapshot, source_path};

/// Writes a RAM named `t` into the folder `t`.
#[track_caller]
fn ram(options: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("data.hex", "CAFE F00D\n@3 1234\n");
    sandbox
        .eccgen(&format!("ram --name t {options}"))
        .succeeds();
    sandbox
}

#[track_caller]
fn assert_passes(options: &str) {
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

/// Edits the controller of a fresh RAM with each fault in turn, and requires the bench to fail.
fn assert_caught(options: &str, faults: &[(&str, &str, &str)]) {
    let sandbox = ram(options);
    let original = sandbox.read("t/t_ram.v");
    for (fault, from, to) in faults {
        sandbox.write("t/t_ram.v", &original);
        sandbox.edit("t/t_ram.v", from, to);
        let simulated = sandbox.eccgen("sim t");
        let is_caught = simulated.status == Some(1) && simulated.stdout.contains("wrong ");
        assert!(is_caught, "{fault} went unseen: {simulated}");
    }
}

#[test]
fn planted_faults_fail_the_bench() {
    const WRITE_BACK: &str = "returning && !overtaken;";
    const MERGE: &str = "partials[DECODED] && !uncorrectable";
    const OVERTAKEN: &str = "overtaken = |newer_writes";
    let faults = [
        ("a lost write-back", WRITE_BACK, "merge;"),
        ("a stale write-back", WRITE_BACK, "returning;"),
        // Only the scrubber's write-backs ignore a newer write.
        (
            "a stale scrub",
            WRITE_BACK,
            "returning && (!overtaken || !rvalid_o);",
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
            "LAST_ADDR) filling",
            "LAST_ADDR - 1) filling",
        ),
        ("no fill", "do_write_back || filling", "do_write_back"),
        ("a counter that wraps", " && !(&corrected_count_o)", ""),
        ("an error lost to a clear", "{15'd0, log_repair}", "16'd0"),
        ("an address never displaced", " && !log_loss))", "))"),
        ("no end to the memory", "addr_i <= LAST_ADDR", "1'b1"),
        ("a write past the end", "we_i && in_range", "we_i"),
        ("a mask that is lost", "merge ? held_inject : ", ""),
        (
            "a response after a reset",
            "reads[DECODED] && !rst_i",
            "reads[DECODED]",
        ),
    ];
    for pipeline in [0, 1] {
        let options = format!("--width 16 --depth 5 --byte-enables --pipeline {pipeline}");
        assert_caught(&options, &faults);
    }
    let dropped = "stores_q   <= rst_i ? 0 : ";
    assert_caught(
        "--width 16 --depth 5 --init data.hex --pipeline 1",
        &[
            ("a write lost to a reset", "stores_q   <= ", dropped),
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
fn yosys_maps_the_array_to_block_ram() {
    let sandbox = ram("--depth 1024 --width 32");
    // Each flow stops soon after its memory mapping, since the rest is slow.
    for (flow, cell) in [
        ("synth_ice40 -run :map_ffram", "SB_RAM40_4K"),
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
        ("--depth 4 --pipeline 4", "pipeline"),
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
