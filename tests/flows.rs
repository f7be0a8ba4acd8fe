//! `synth` on each FPGA family, and in standard cells.

use serde_json::Value;

use crate::common::{ECCGEN, Ran, Sandbox, eccgen, json_of};

const TINY: &str = include_str!("fixtures/liberty/tiny.lib");
/// Its encoder is three XORs in two levels.
const ASIC: &str = "synth --code parity --width 4 --target plain --flow asic --json";

fn figures<const N: usize>(row: &Value, keys: [&str; N]) -> [f64; N] {
    keys.map(|key| {
        row[key]
            .as_f64()
            .unwrap_or_else(|| panic!("no {key} in {row}"))
    })
}

fn with_library(library: impl AsRef<[u8]>, options: &str) -> Ran {
    let sandbox = Sandbox::new();
    sandbox.write("my.lib", library);
    sandbox.eccgen(&format!("{ASIC} --liberty my.lib {options}"))
}

fn edited(from: &str, to: &str) -> String {
    assert!(TINY.contains(from), "{from}");
    TINY.replace(from, to)
}

fn area_and_delay(ran: Ran) -> [f64; 2] {
    figures(&ran.succeeds().json_lines()[0], ["area", "delay_ns"])
}

/// Four inputs take one LUT anywhere, whatever pads and clock buffers surround it.
fn assert_one_lut(flows: &str, options: &str, flip_flops: f64) {
    let design = "--code parity --width 4 --target plain";
    let ran = eccgen(&format!("synth {design} --flow {flows} {options} --json")).succeeds();
    let rows = ran.json_lines();
    assert_eq!(rows.len(), 2 * flows.split(',').count());
    for row in rows.iter().filter(|row| row["module"] == "encoder") {
        assert_eq!(
            figures(row, ["depth", "flip_flops"]),
            [1.0, flip_flops],
            "{row}"
        );
        // A register's enable and reset can take a LUT or two.
        let most = if flip_flops > 0.0 { 3.0 } else { 1.0 };
        assert!((1.0..=most).contains(&figures(row, ["cells"])[0]), "{row}");
    }
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn pads_are_neither_luts_nor_levels() {
    assert_one_lut("ecp5,gowin,xilinx,cyclonev,max10", "", 0.0);
}

#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_each_family_counts_registers_apart_in_both_languages() {
    for options in ["", "--reset async-low", "--lang vhdl"] {
        let options = format!("--register-outputs {options}");
        assert_one_lut("ecp5,gowin,xilinx,cyclonev,max10", &options, 6.0);
    }
}

#[test]
fn a_wide_lut_is_one_level_and_its_multiplexers_are_given() {
    let row = json_of("synth --code parity --width 5 --target plain --flow gowin");
    assert_eq!(
        figures(&row, ["cells", "wide_muxes", "depth"]),
        [3.0, 1.0, 1.0]
    );
}

#[test]
fn a_flow_that_the_target_does_not_suit_runs_with_a_note() {
    let synth = |options: &str| eccgen(&format!("synth --code parity --width 2 {options}"));
    let unsuited = synth("--flow lut6,lut6 --json").succeeds();
    assert_eq!(unsuited.json_lines().len(), 4);
    unsuited.notes("--target lut6 suits the lut6 flow better than --target lut4");
    assert_eq!(synth("--flow lut6 --target plain").succeeds().stderr, "");
}

#[test]
fn area_and_delay_are_those_worked_out_by_hand() {
    let ran = with_library(TINY, "").succeeds();
    let row = &ran.json_lines()[0];
    let keys = ["cells", "depth", "area", "delay_ns", "output_load_pf"];
    assert_eq!(figures(row, keys), [3.0, 2.0, 16.5, 0.2, 0.02]);
    assert_eq!(row["driving_cell"], "SMALL_BUF");
    ran.notes("SMALL_BUF driving each input");
}

#[test]
fn the_driver_and_the_load_are_timed_in_the_units_of_the_library() {
    // Each input pin is now 10 fF, and an XOR takes 1 ps more for each fF.
    let loaded = edited("capacitance : 0;", "capacitance : 10;").replace("100, 100", "100, 200");
    assert_eq!(area_and_delay(with_library(&loaded, "")), [16.5, 0.24]);
    let options = "--driving-cell BIG_BUF --output-load 0.05";
    assert_eq!(
        area_and_delay(with_library(&loaded, options)),
        [16.5, 0.265]
    );
    let slower = loaded.replace("\"1ps\"", "\"1ns\"");
    assert_eq!(area_and_delay(with_library(slower, "")), [16.5, 240.0]);
}

#[test]
fn a_register_adds_its_area_and_ends_the_path() {
    let rows = with_library(TINY, "--register-inputs")
        .succeeds()
        .json_lines();
    let [flip_flops, area, delay] = figures(&rows[0], ["flip_flops", "area", "delay_ns"]);
    // The longest path is a flip-flop's 900 ps and two XORs.
    assert_eq!([flip_flops, delay], [5.0, 1.1]);
    assert!(area > 5.0 * 20.0 + 16.5, "{area}");
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn vhdl_is_measured_in_standard_cells() {
    assert_eq!(
        area_and_delay(with_library(TINY, "--lang vhdl")),
        [16.5, 0.2]
    );
}

#[test]
fn a_forbidden_cell_is_not_used() {
    let library = edited("cell (XOR) {", "cell (XOR) { dont_use : true;");
    // Three XNORs and an inverter.
    assert_eq!(area_and_delay(with_library(library, "")), [17.5, 0.23]);
}

#[test]
fn odd_names_of_files_and_cells_stay_text() {
    let (path, cell) = ("a \"b\"; [exit] $c {.lib", "x; [exit 3] $y {");
    let library = edited("BIG_BUF)", &format!("\"{cell}\")")).replace("(XOR)", "(\"x or[0]\")");
    let sandbox = Sandbox::new();
    sandbox.write(path, format!("\u{FEFF}{}", library.replace('\n', "\r\n")));
    let arguments = ASIC
        .split(' ')
        .chain(["--liberty", path, "--driving-cell", cell]);
    let ran = sandbox.run(ECCGEN, arguments);
    assert_eq!(ran.json_lines()[0]["driving_cell"], cell);
    assert_eq!(area_and_delay(ran), [16.5, 0.2]);
}

#[test]
fn a_file_that_is_no_whole_library_is_refused() {
    with_library(b"\x1F\x8B\x08\0", "").refuses("gunzip");
    for (library, message) in [
        (String::new(), "my.lib: the file is empty"),
        ("module top; endmodule".to_owned(), "not a Liberty file"),
        (TINY[..TINY.len() / 2].to_owned(), "ends inside the library"),
        (TINY.repeat(2), "more follows the end"),
        (
            edited("area : 3;", "area : big;"),
            "the area of `NAND` is `big`",
        ),
        (edited("(XNOR)", "(XOR)"), "two cells are named `XOR`"),
        (edited("\"!A\"", "\"A\""), "lacks an inverter"),
        (
            edited("function : \"A\"", "function : \"!A\""),
            "lacks a buffer",
        ),
        (
            edited("related_pin : \"B\"", "related_pin : \"A\""),
            "lacks a gate",
        ),
        (
            edited("(grid) { values", "(other) { values"),
            "cannot use my.lib",
        ),
    ] {
        with_library(library, "").refuses(message);
    }
    with_library(edited("ff (IQ", "latch (IQ"), "--pipeline 1").refuses("lacks a flip-flop");
}

#[test]
fn options_of_the_asic_flow_are_checked() {
    eccgen(ASIC).refuses("with --liberty");
    eccgen(&format!("{ASIC} --liberty none.lib")).refuses("cannot read none.lib");
    for option in ["--liberty a.lib", "--driving-cell A", "--output-load 1"] {
        eccgen(&format!("synth {option}")).refuses("only for the asic flow");
    }
    with_library(TINY, "--driving-cell big_buf").refuses("did you mean `BIG_BUF`?");
    with_library(TINY, "--output-load -1").refuses("picofarads");
}

#[cfg(unix)]
#[test]
fn a_timer_that_is_missing_or_reports_an_error_gives_no_number() {
    use std::os::unix::fs::PermissionsExt;

    let sandbox = Sandbox::new();
    sandbox.write("my.lib", TINY);
    let run = |search_path: &str| {
        let mut command = sandbox.command(ECCGEN);
        command.args(ASIC.split(' ')).args(["--liberty", "my.lib"]);
        Ran::from(command.env("PATH", search_path))
    };
    run("").refuses("apt install opensta");

    let sta = which::which("sta").unwrap();
    let script = format!("#!/bin/sh\necho 'Error: a planted fault.'\nexec {sta:?} \"$@\"\n");
    sandbox.write("bin/sta", script);
    std::fs::set_permissions(sandbox.path("bin/sta"), PermissionsExt::from_mode(0o755)).unwrap();
    let inherited = std::env::var("PATH").unwrap();
    run(&format!("{}:{inherited}", sandbox.path("bin").display())).refuses("a planted fault");
}
