//! `eccgen prove`: generated designs pass, and edited ones get the verdict that they deserve.

mod command;
mod contracts;
mod controllers;
mod generated;
mod helpers;
mod libraries;
mod mismatches;
mod pipelines;
mod readings;
mod rewrites;
mod vhdl;

use serde_json::Value;

use crate::common::Sandbox;

/// A sandbox with a design named `ecc` in the folder `ecc`.
fn generated(options: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox
        .eccgen(&format!("generate --name ecc {options}"))
        .succeeds();
    sandbox
}

/// The file of `module` in the folder `ecc`, in either language.
fn file_of(sandbox: &Sandbox, module: &str) -> String {
    let verilog = format!("ecc/{module}.v");
    match sandbox.path(&verilog).exists() {
        true => verilog,
        false => verilog + "hd",
    }
}

/// What must come of an edit.
#[derive(Debug, Clone, Copy)]
enum Due {
    Proved,
    /// The proof itself finds a fault in this output.
    Refuted(&'static str),
    /// The proof cannot see the fault, but the simulation that backs it up does.
    FailsInSimulation,
    /// With a reason that holds this text.
    Undecided(&'static str),
}

/// Proves the folder `ecc`, requires `due` of `module` and a proof of the other one, and gives the
/// module's report.
#[track_caller]
fn judge(sandbox: &Sandbox, module: &str, due: Due) -> Value {
    let ran = sandbox.eccgen("prove ecc --json --timeout 120");
    let (mut edited, other): (Vec<Value>, Vec<Value>) =
        (ran.json_lines().into_iter()).partition(|report| report["module"] == module);
    let text = sandbox.read(&file_of(sandbox, module));
    let context = format!("{due:?} of {text}\n{ran}");
    assert!(edited.len() == 1 && other.len() == 1, "{context}");
    assert_eq!(other[0]["status"], "proved", "{context}");
    let report = edited.remove(0);
    let reason = report["reason"].as_str().unwrap();
    let finder = &report["counterexample"]["found_by"];
    let (exit, status, is_as_due) = match due {
        Due::Proved => (0, "proved", finder.is_null()),
        Due::Refuted(port) => (1, "fail", finder == "proof" && reason.contains(port)),
        Due::FailsInSimulation => (1, "fail", finder == "simulation"),
        Due::Undecided(text) => (2, "undecided", reason.contains(text)),
    };
    assert!(is_as_due && report["status"] == status, "{context}");
    assert_eq!(ran.status, Some(exit), "{context}");
    report
}

/// Judges each edit of `module` on its own: the text to replace, its replacement, and the verdict.
#[track_caller]
fn judge_edits(sandbox: &Sandbox, module: &str, edits: &[(&str, &str, Due)]) {
    let file = file_of(sandbox, module);
    let original = sandbox.read(&file);
    for &(from, to, due) in edits {
        sandbox.edit(&file, from, to);
        judge(sandbox, module, due);
        sandbox.write(&file, &original);
    }
}

/// A port's value in a report.
fn number(binary: &Value) -> u128 {
    u128::from_str_radix(binary.as_str().unwrap(), 2).unwrap()
}
