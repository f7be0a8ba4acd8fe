//! `synth`: the planned logic is smaller than `plain` in Yosys.

use crate::common::Sandbox;

#[test]
fn each_target_beats_plain_in_its_own_flow() {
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
#[ignore = "needs nextpnr-ice40; .ci/run runs it"]
fn a_pipeline_raises_the_clock() {
    let clock = |stages: usize| {
        let arguments =
            format!("synth --code hsiao --width 12 --flow ice40 --fmax --json --pipeline {stages}");
        Sandbox::new().eccgen(&arguments).succeeds().json_lines()[2]["fmax_mhz"]
            .as_f64()
            .unwrap()
    };
    assert!(clock(2) > 1.2 * clock(0));
}
