//! Planned logic, which stands in the port connections of one-wire helper modules.

use super::Due::{Proved, Refuted};
use super::{file_of, generated, judge};

/// A module, a text in it, and what replaces the first such text.
type Edit = (&'static str, &'static str, &'static str);

/// Requires that the proof and the bench each find every fault.
fn assert_caught(options: &str, faults: &[Edit]) {
    let sandbox = generated(&format!("--code hsiao --width 16 {options}"));
    judge(&sandbox, "ecc_dec", Proved);
    for &(edited, from, to) in faults {
        let (file, side) = (file_of(&sandbox, edited), &edited[.."ecc_dec".len()]);
        let original = sandbox.read(&file);
        sandbox.edit(&file, from, to);
        judge(&sandbox, side, Refuted("_o"));
        let simulated = sandbox.eccgen("sim ecc").exits(1);
        simulated.prints(&format!("{side} is wrong"));
        sandbox.write(&file, original);
    }
}

#[test]
fn a_fault_in_a_connection_or_in_a_helper_is_found() {
    assert_caught(
        "",
        &[
            ("ecc_enc", ".i(", ".i(data_i[0] ^ "),
            ("ecc_dec", ".i(", ".i(data[0] ^ "),
            // Inverted sums can cancel in pairs, and then the design is still right.
            ("ecc_enc_sums", "= i;", "= 1'b1;"),
            ("ecc_dec_sums", "= i;", "= 1'b0;"),
            ("ecc_dec_lookup", "= kept;", "= ~kept;"),
            ("ecc_dec_lookup", "= kept;", "= 1'b1;"),
        ],
    );
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn a_fault_in_a_vhdl_connection_or_helper_is_found() {
    assert_caught(
        "--lang vhdl",
        &[
            ("ecc_dec", "(i => sum0_lut", "(i => data(0)"),
            ("ecc_enc_sums", "<= i;", "<= '0';"),
            ("ecc_dec_lookup", "<= kept;", "<= not kept;"),
        ],
    );
}
