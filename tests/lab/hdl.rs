//! The modules of `hdl/`, each against its bench in `sim/hdl`.

use crate::common::{Sandbox, source_path};

const MODULES: [&str; 4] = ["hex_digit", "key_debouncer", "digit_scanner", "panel_pager"];

/// A folder with every module, and the arguments that name them and the bench of `module`.
fn sources(module: &str) -> (Sandbox, Vec<String>) {
    let sandbox = Sandbox::new();
    let mut files = Vec::from(MODULES.map(|name| format!("{name}.v")));
    for file in &files {
        sandbox.write(
            file,
            std::fs::read(source_path(&format!("hdl/{file}"))).unwrap(),
        );
    }
    files.push(
        source_path(&format!("sim/hdl/{module}_tb.v"))
            .display()
            .to_string(),
    );
    (sandbox, files)
}

/// Whether `module` passes its bench, once its text is changed by `edit`.
fn passes(module: &str, cycles: u32, edit: (&str, &str)) -> bool {
    let (sandbox, mut arguments) = sources(module);
    let file = format!("{module}.v");
    sandbox.edit(&file, edit.0, edit.1);
    arguments.extend(["-g2001".to_owned(), format!("-s{module}_tb")]);
    // Icarus 13 refuses a value for a parameter that the bench lacks.
    if sandbox.read(&file).contains("CYCLES") {
        arguments.push(format!("-P{module}_tb.CYCLES={cycles}"));
    }
    sandbox.run("iverilog", arguments).succeeds();
    let ran = sandbox.run("vvp", ["-N", "a.out"]);
    let has_passed = ran.stdout.starts_with("PASS");
    let verdict = if has_passed { "PASS" } else { "FAIL" };
    ran.exits(i32::from(!has_passed)).prints(verdict);
    has_passed
}

/// The module passes at each count of `cycles`, and each fault fails at the last of them.
#[track_caller]
fn assert_tested(module: &str, cycles: &[u32], faults: &[(&str, &str)]) {
    for &count in cycles {
        assert!(passes(module, count, ("", "")), "{count} cycles");
    }
    for &fault in faults {
        assert!(
            !passes(module, cycles[cycles.len() - 1], fault),
            "{fault:?}"
        );
    }
}

#[test]
fn the_digit_driver_passes_its_bench_and_a_fault_does_not() {
    assert_tested("hex_digit", &[1], &[("7'b0100001", "7'b0100011")]);
}

#[test]
fn the_debouncer_passes_its_bench_and_faults_do_not() {
    let faults = [
        ("< CYCLES", "<= CYCLES"),
        ("waited  <= 32'd0;", ""),
        ("waited <= 32'd0;", "waited <= waited;"),
        ("press_o <= samples[1]", "press_o <= 1'b1"),
        ("{samples[0], ~key_n_i}", "{2{~key_n_i}}"),
    ];
    assert_tested("key_debouncer", &[1, 2, 300, 5], &faults);
}

#[test]
fn the_scanner_passes_its_bench_and_faults_do_not() {
    let faults = [
        ("== DIGITS - 1", "== DIGITS"),
        (" - CYCLES / 16", ""),
        ("7*turn", "6*turn"),
        ("if (waited < CYCLES - 1)", "if (waited < CYCLES)"),
        ("{DIGITS{1'b1}}", "{DIGITS{1'b0}}"),
    ];
    assert_tested("digit_scanner", &[2, 3, 1000, 40], &faults);
}

#[test]
fn the_pager_passes_its_bench_and_faults_do_not() {
    let faults = [
        ("? 3'd5 :", "? 3'd4 :"),
        ("page_o == 3'd1 && left", "left"),
        (
            "(page_o == 3'd2) ? buttons_n",
            "(page_o != 3'd1) ? buttons_n",
        ),
        ("~switches_o[8]", "1'b1"),
        ("? data_i", "? status_i"),
        (".CYCLES(CYCLES)) u_back", ".CYCLES(1)) u_back"),
    ];
    assert_tested("panel_pager", &[1, 3], &faults);
}

#[test]
fn their_benches_are_verilog_2001() {
    for module in MODULES {
        let (sandbox, mut arguments) = sources(module);
        let flags = format!("--lint-only --timing --default-language 1364-2001 --top {module}_tb");
        arguments.extend(flags.split(' ').map(str::to_owned));
        sandbox.run("verilator", arguments).succeeds();
    }
}
