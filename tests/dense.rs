//! Codes with long syndromes and random, half-full columns, which have planners of their own.

use crate::common::{Random, Sandbox};

fn with_dense_code(data_bits: usize, check_bits: usize) -> Sandbox {
    let mut random = Random(7);
    let mut text = format!("format = 1\ndata_bits = {data_bits}\ncorrects = 1\n");
    for row in 0..check_bits {
        let bits = (0..data_bits).filter(|_| random.next() & 1 == 1);
        let terms = Vec::from_iter(bits.map(|bit| format!("d{bit}")));
        text += &format!("c{row} = {}\n", terms.join(" ^ "));
    }
    let sandbox = Sandbox::new();
    sandbox.write("dense.code", text);
    sandbox
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn a_dense_code_passes_its_bench() {
    let sim = with_dense_code(64, 41).eccgen("sim --code-file dense.code");
    sim.succeeds().prints("PASS");
}

#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_dense_codes_pass_for_every_target_and_with_registers() {
    for (data_bits, check_bits, options) in [
        (64, 64, "--target lut6 --split-check"),
        (70, 64, "--target gates --fast-flags"),
        (40, 24, "--pipeline 8"),
        (300, 47, "--pipeline 2"),
        (64, 40, "--target plain"),
        (64, 40, "--lang vhdl"),
    ] {
        let sandbox = with_dense_code(data_bits, check_bits);
        let sim = sandbox.eccgen(&format!("sim --code-file dense.code {options}"));
        sim.succeeds().prints("PASS");
    }
}
