//! The README and docs/: their commands give the output shown, and their links lead somewhere.
//!
//! Each page's `console` blocks run in order in one empty folder. A line of `...` stands for any
//! lines. A block after `<!-- file: NAME -->` is written to that file. A command must exit 0, unless
//! `$ echo $?` follows it to show the status.

use std::fs;
use std::path::{Path, PathBuf};

use crate::common::{ECCGEN, Ran, Sandbox, commands_in, source_path};

const STATUS_MARK: &str = "\0";

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir(source_path("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut pages: Vec<PathBuf> = docs
        .filter(|path| path.extension().is_some_and(|found| found == "md"))
        .collect();
    pages.sort();
    pages.push(source_path("README.md"));
    pages
}

fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match expected.split_first() {
        None => actual.is_empty(),
        Some((line, rest)) if line.trim() == "..." => {
            (0..=actual.len()).any(|skip| matches(rest, &actual[skip..]))
        }
        Some((line, rest)) => {
            actual
                .first()
                .is_some_and(|first| first.trim_end() == line.trim_end())
                && matches(rest, &actual[1..])
        }
    }
}

/// Runs a page's commands, and gives their number and a report on each that printed something else.
fn run_page(text: &str) -> (usize, Vec<String>) {
    let sandbox = Sandbox::new();
    let search_path = format!(
        "{}:{}",
        Path::new(ECCGEN).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let (mut commands, mut mismatches) = (0, Vec::new());
    let pieces: Vec<&str> = text.split("```").collect();
    for (prose, block) in pieces
        .iter()
        .step_by(2)
        .zip(pieces.iter().skip(1).step_by(2))
    {
        let (language, body) = block.split_once('\n').unwrap();
        let file = prose
            .trim_end()
            .strip_suffix(" -->")
            .and_then(|rest| rest.rsplit_once("<!-- file: "));
        if let Some((_, name)) = file {
            sandbox.write(name, body);
        }
        let body = format!("\n{body}");
        for entry in body
            .replace("\n$ echo $?\n", STATUS_MARK)
            .split("\n$ ")
            .skip(1)
            .filter(|_| language == "console")
        {
            let (entry, status) = entry.split_once(STATUS_MARK).unwrap_or((entry, "0"));
            let entry = entry.replace("\\\n", "");
            let lines: Vec<&str> = entry.trim_end().lines().collect();
            let script = format!(
                "set -o pipefail; exec 2>&1; {}",
                lines[0].replace("cargo run --release --", "eccgen")
            );
            let ran = Ran::from(
                sandbox
                    .command("bash")
                    .args(["-c", &script])
                    .env("PATH", &search_path),
            );
            let printed: Vec<&str> = ran.stdout.trim_end().lines().collect();
            if !matches(&lines[1..], &printed) || ran.status != status.trim().parse().ok() {
                mismatches.push(format!(
                    "$ {}\n{}exit {:?}",
                    lines[0], ran.stdout, ran.status
                ));
            }
            commands += 1;
        }
    }
    (commands, mismatches)
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn each_command_prints_what_the_page_shows() {
    let (mut commands, mut report) = (0, String::new());
    for page in pages() {
        let (count, mismatches) =
            run_page(&fs::read_to_string(&page).unwrap().replace("\r\n", "\n"));
        commands += count;
        report.extend(
            mismatches
                .iter()
                .map(|mismatch| format!("{}: {mismatch}\n", page.display())),
        );
    }
    assert!(report.is_empty(), "these print something else:\n{report}");
    assert!(commands > 40);
}

#[test]
fn a_wrong_output_on_a_page_is_caught() {
    let page = "```console\n$ seq 3\n1\n...\n$ seq 3\n1\n3\n$ seq 2\n1\n```\n";
    let (commands, mismatches) = run_page(page);
    assert_eq!((commands, mismatches.len()), (3, 2));
}

#[test]
fn a_wrong_exit_status_on_a_page_is_caught() {
    for (block, wrong) in [
        ("$ false\n...", 1),
        ("$ false | cat\n...", 1),
        ("$ true\n$ echo $?\n1", 1),
        ("$ false\n...\n$ echo $?\n1\n$ true", 0),
    ] {
        let (_, mismatches) = run_page(&format!("```console\n{block}\n```\n"));
        assert_eq!(mismatches.len(), wrong, "{block}");
    }
}

#[test]
fn each_link_leads_to_a_file_and_a_heading() {
    let anchor = |heading: &str| {
        heading
            .trim_start_matches('#')
            .trim()
            .to_lowercase()
            .replace(' ', "-")
            .replace(['`', ',', '.', ':', '\''], "")
    };
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let prose: String = text.split("```").step_by(2).collect();
        let links = prose
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split(')').next());
        for link in links.filter(|link| !link.starts_with("https:")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                page.clone()
            } else {
                page.with_file_name(file)
            };
            assert!(target.exists(), "{link} in {}", page.display());
            let has_heading = |text: String| {
                text.lines()
                    .any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            assert!(
                heading.is_empty() || has_heading(fs::read_to_string(target).unwrap()),
                "{link} in {}",
                page.display()
            );
        }
    }
}

#[test]
fn each_command_has_examples_and_each_flag_is_in_the_manual() {
    let sandbox = Sandbox::new();
    let manual: String = pages()
        .iter()
        .map(|page| fs::read_to_string(page).unwrap())
        .collect();
    let overview = sandbox.eccgen("--help").succeeds().stdout;
    let subcommands = commands_in(&overview);
    assert!(subcommands.len() >= 14, "{overview}");
    for subcommand in subcommands {
        let help = sandbox
            .eccgen(&format!("{subcommand} --help"))
            .succeeds()
            .prints("Examples:\n  ")
            .stdout;
        let flags = help
            .split(|c: char| !c.is_alphanumeric() && c != '-')
            .filter(|word| word.starts_with("--"));
        flags.for_each(|flag| assert!(manual.contains(flag), "{subcommand} {flag}"));
    }
}
