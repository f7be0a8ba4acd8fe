//! `synth`: the planned logic is smaller than `plain` in Yosys.

use crate::common::{Sandbox, eccgen};

#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_each_target_beats_plain_in_its_own_flow() {
    for options in [
        "--code hsiao --flow ice40",
        "--code secded --flow lut4",
        "--code hsiao --target lut6",
        "--code hsiao --target gates",
    ] {
        let ran = Sandbox::new()
            .eccgen(&format!("synth --width 48 {options} --json"))
            .succeeds();
        let rows = ran.json_lines();
        assert_eq!(
            rows.iter().map(|row| &row["module"]).collect::<Vec<_>>(),
            ["encoder", "encoder", "decoder", "decoder"]
        );
        for pair in rows.chunks(2) {
            assert_eq!(pair[1]["target"], "plain");
            assert!(
                pair[0]["cells"].as_u64().unwrap() < pair[1]["cells"].as_u64().unwrap(),
                "{ran}"
            );
        }
    }
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn no_published_ice40_count_at_32_bits_has_grown() {
    assert_no_count_has_grown(&["ice40"], &[32]);
}

#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_no_published_count_at_32_or_64_bits_has_grown() {
    assert_no_count_has_grown(&["ice40", "lut4", "lut6", "gates"], &[32, 64]);
}

/// The tables are for Yosys 0.23. Other versions differ from it by a few percent either way.
/// `widths` is 32, or 32 and 64.
fn assert_no_count_has_grown(flows: &[&str], widths: &[usize]) {
    const SLACK_ELSEWHERE: f64 = 1.1;
    let sandbox = Sandbox::new();
    let is_published_yosys = sandbox
        .run("yosys", ["-V"])
        .stdout
        .starts_with("Yosys 0.23 ");
    // Cells and depth of the encoder and the decoder at 32 bits, and then at 64.
    for (options, flow, published) in [
        (
            "hsiao --fast-flags",
            "ice40",
            [(25, 2), (78, 4), (47, 3), (139, 5)],
        ),
        (
            "hsiao --fast-flags",
            "lut4",
            [(25, 2), (78, 4), (47, 3), (139, 5)],
        ),
        (
            "hsiao --fast-flags",
            "lut6",
            [(17, 2), (55, 4), (30, 2), (108, 4)],
        ),
        (
            "hsiao --fast-flags",
            "gates",
            [(66, 4), (184, 9), (132, 5), (327, 10)],
        ),
        (
            "hsiao --fast-flags --fast-data",
            "ice40",
            [(25, 2), (64, 4), (47, 3), (127, 5)],
        ),
        (
            "hsiao --detect-only",
            "ice40",
            [(25, 2), (30, 4), (47, 3), (54, 5)],
        ),
        ("hsiao", "ice40", [(25, 2), (82, 5), (47, 3), (146, 6)]),
        ("hsiao", "lut4", [(25, 2), (82, 5), (47, 3), (146, 6)]),
        ("hsiao", "lut6", [(17, 2), (56, 4), (30, 2), (110, 5)]),
        ("panchenko", "ice40", [(26, 3), (70, 6), (48, 3), (134, 6)]),
        ("panchenko", "lut4", [(26, 3), (70, 6), (48, 3), (134, 6)]),
        ("panchenko", "lut6", [(17, 2), (54, 4), (34, 2), (106, 5)]),
        ("secded", "ice40", [(24, 3), (71, 6), (47, 3), (131, 6)]),
    ] {
        if !flows.contains(&flow) {
            continue;
        }
        let target = flow.replace("ice40", "lut4");
        let rows = widths.iter().flat_map(|width| {
            let synth = format!(
                "synth --code {options} --width {width} --flow {flow} --target {target} --json"
            );
            sandbox.eccgen(&synth).succeeds().json_lines()
        });
        let rows: Vec<_> = rows.filter(|row| row["target"] != "plain").collect();
        assert_eq!(rows.len(), 2 * widths.len());
        for (row, (cells, depth)) in rows.iter().zip(published) {
            let [found_cells, found_depth] =
                ["cells", "depth"].map(|key| row[key].as_f64().unwrap());
            let holds = match is_published_yosys {
                true => found_cells <= f64::from(cells) && found_depth <= f64::from(depth),
                false => found_cells <= f64::from(cells) * SLACK_ELSEWHERE,
            };
            assert!(
                holds,
                "{options}: {row} is above {cells} cells at depth {depth}"
            );
        }
    }
}

/// The planned encoder must take the same number of cells in each flow, and so must the decoder.
fn assert_plan_survives(design: &str, flows: &str) {
    let ran = eccgen(&format!("synth {design} --flow {flows} --json")).succeeds();
    let rows = ran.json_lines();
    for module in ["encoder", "decoder"] {
        let planned = rows
            .iter()
            .filter(|row| row["module"] == module && row["target"] != "plain");
        let cells = Vec::from_iter(planned.map(|row| row["cells"].as_u64().unwrap()));
        assert_eq!(cells, vec![cells[0]; flows.split(',').count()], "{ran}");
    }
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn a_mapper_with_wide_luts_keeps_the_plan() {
    assert_plan_survives("--code hsiao --width 12", "lut4,ecp5");
}

#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_every_family_keeps_the_plan() {
    for design in ["hsiao --width 24", "panchenko --width 40 --fast-flags"] {
        assert_plan_survives(&format!("--code {design}"), "lut4,ice40,ecp5,gowin,max10");
    }
}

#[test]
fn the_correction_is_dropped_if_nothing_reads_the_data() {
    let sandbox = Sandbox::new();
    let generate = "generate --code hsiao --width 32 --fast-flags --name x";
    sandbox.eccgen(generate).succeeds();
    let has_at_most_40_luts = |edit: &str| {
        let map = "synth -flatten -top x_dec; abc -lut 4; opt_clean";
        let script = format!("{edit}; {map}; select -assert-max 40 t:$lut");
        sandbox.yosys("x", &script)
    };
    has_at_most_40_luts("delete -port x_dec/data_o").succeeds();
    has_at_most_40_luts("").exits(1).notes("maximum number 40");
}

#[test]
fn the_counts_are_those_of_a_known_circuit() {
    // Sixteen inputs take five 4-input LUTs in two levels; one cut holds 4 sums, 16 bits and valid.
    let sandbox = Sandbox::new();
    let encoder = |options: &str| {
        let rows = sandbox
            .eccgen(&format!(
                "synth --code parity --width 16 --flow lut4 --json {options}"
            ))
            .succeeds()
            .json_lines();
        ["cells", "depth", "flip_flops"].map(|key| rows[0][key].as_u64().unwrap())
    };
    assert_eq!(encoder(""), [5, 2, 0]);
    assert_eq!(encoder("--pipeline 1"), [5, 1, 21]);
}

#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_a_pipeline_raises_the_clock() {
    let clock = |stages: usize| {
        let arguments =
            format!("synth --code hsiao --width 12 --flow ice40 --fmax --json --pipeline {stages}");
        Sandbox::new().eccgen(&arguments).succeeds().json_lines()[2]["fmax_mhz"]
            .as_f64()
            .unwrap()
    };
    assert!(clock(2) > 1.2 * clock(0));
}
