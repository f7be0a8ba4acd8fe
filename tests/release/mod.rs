//! The two promises, held against each release. Its folder in `tests/fixtures` has files that it
//! wrote, and lists of facts about it. Nothing in there may ever change.
//!
//! To record a new release, run these tests with `RECORD_RELEASE` set to the path of its program.
//! That writes the lists that do not exist yet.

mod facts;
mod first;
mod second;

use std::collections::HashSet;
use std::fs;
use std::path::PathBuf;

use crate::common::{ECCGEN, Ran, Sandbox, source_path};
use facts::Build;

/// A release, by its version.
struct Release(&'static str);

impl Release {
    fn folder(&self) -> PathBuf {
        source_path(&format!("tests/fixtures/release-{}", self.0))
    }

    fn copy(&self) -> Sandbox {
        let (sandbox, from) = (Sandbox::new(), self.folder().join("."));
        sandbox
            .run("cp", ["-R".as_ref(), from.as_os_str(), ".".as_ref()])
            .succeeds();
        sandbox
    }

    #[track_caller]
    fn assert_still_true(&self, list: &str, facts: fn(&Build) -> Vec<String>) {
        let path = self.folder().join(list);
        let of = |program| {
            facts(&Build {
                program,
                sandbox: self.copy(),
            })
        };
        let recorded_program = std::env::var("RECORD_RELEASE");
        if let (Ok(program), false) = (&recorded_program, path.exists()) {
            let mut lines = of(program);
            let mut seen = HashSet::new();
            lines.retain(|line| seen.insert(line.clone()));
            fs::write(&path, lines.join("\n") + "\n").unwrap();
        }
        let (recorded, now) = (fs::read_to_string(path).unwrap(), of(ECCGEN));
        assert!(recorded.lines().count() > 100);
        let lost = broken(&recorded, &now);
        assert!(lost.is_empty(), "no longer true:\n{}", lost.join("\n"));
        let first = recorded.lines().next().unwrap();
        let without_first: Vec<String> = now.into_iter().filter(|fact| fact != first).collect();
        assert_eq!(broken(&recorded, &without_first), [first]);
    }
}

fn broken<'a>(recorded: &'a str, now: &[String]) -> Vec<&'a str> {
    let now: HashSet<&str> = now.iter().map(String::as_str).collect();
    recorded
        .lines()
        .filter(|fact| !now.contains(fact))
        .collect()
}

/// The command at the head of `file` must replace its folder without `--force`, and still pass.
fn assert_written_again(sandbox: &Sandbox, folder: &str, file: &str) {
    let text = sandbox.read(&format!("{folder}/{file}"));
    let command = (text.lines()).find_map(|line| line.get(2..)?.strip_prefix("   eccgen "));
    let mut again = sandbox.command(ECCGEN);
    again.args(command.unwrap().split(' ')).args(["-o", "."]);
    Ran::from(again.current_dir(sandbox.path(folder))).succeeds();
    sandbox.eccgen(&format!("sim {folder}")).succeeds();
}
