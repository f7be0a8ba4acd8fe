//! The help: commands by who needs them, and everyday options before the specialists'.

use crate::common::{commands_in, eccgen};

const GROUPED: &str = "generate sim lab prove synth ram fifo encode decode info quiz check";

/// Each heading that has options, with their long names.
fn sections(arguments: &str) -> Vec<(String, Vec<String>)> {
    let mut sections: Vec<(String, Vec<String>)> = Vec::new();
    for line in eccgen(arguments).succeeds().stdout.lines() {
        if let Some(heading) = line.strip_suffix(':').filter(|_| !line.starts_with(' ')) {
            sections.push((heading.to_owned(), Vec::new()));
        } else if line.starts_with("  -") || line.starts_with("      --") {
            let name = line["  -x, --".len()..].split(' ').next().unwrap();
            sections.last_mut().unwrap().1.push(name.to_owned());
        }
    }
    sections.retain(|(_, options)| !options.is_empty());
    sections
}

#[test]
fn the_overview_lists_every_command_once_by_who_needs_it() {
    let overview = eccgen("--help").succeeds().stdout;
    for (heading, commands) in [
        ("For everyone:", "generate sim list"),
        ("For students:", "lab play encode decode info"),
        ("For instructors:", "grade quiz check"),
        ("For engineers:", "prove synth ram fifo identify"),
    ] {
        let group = (overview.split("\n\n")).find(|group| group.starts_with(heading));
        assert_eq!(commands_in(group.unwrap()).join(" "), commands);
    }
    // The completions come from the parser itself.
    let script = eccgen("completions fish").succeeds().stdout;
    let offered = script.split("_needs_command\" -f -a \"").skip(1);
    let mut offered = Vec::from_iter(offered.filter_map(|rest| rest.split('"').next()));
    offered.retain(|&name| name != "help");
    let mut listed = commands_in(&overview);
    offered.sort_unstable();
    listed.sort_unstable();
    assert_eq!(listed, offered);
}

#[test]
fn the_short_help_has_a_few_options_and_names_the_headings_of_the_long_one() {
    for command in GROUPED.split(' ') {
        let [short, long] = ["-h", "--help"].map(|flag| sections(&format!("{command} {flag}")));
        assert_eq!(short, long[..1], "{command}");
        assert!((3..=9).contains(&short[0].1.len()), "{command}: {short:?}");
        let text = eccgen(&format!("{command} -h")).stdout.replace('\n', " ");
        let headings = Vec::from_iter(long[1..].iter().map(|section| &*section.0)).join("; ");
        let pointer = format!("`eccgen {command} --help` has more: {headings}.");
        assert!(text.contains(&pointer), "no {pointer} in {text}");
    }
}

#[test]
fn options_stand_under_their_headings() {
    for (command, heading, options) in [
        ("generate", "Options", "code width lang target name output"),
        (
            "generate",
            "Size and speed",
            "fast-flags fast-data detect-only check-bits",
        ),
        ("synth", "Standard cells, for --flow asic", "liberty"),
        (
            "generate",
            "Ports and registers",
            "pipeline register-inputs",
        ),
        ("generate", "Other options", "seed edac"),
        ("sim", "Stronger codes", "symbol-bits lanes interleave"),
        ("lab", "Options", "board lang skeleton output"),
        ("lab", "For instructors", "handout variant roster"),
        ("ram", "Options", "depth code width"),
        ("ram", "Ports and registers", "pipeline reset"),
        ("decode", "Options", "code width explain flip"),
        ("decode", "Memory images", "input output"),
        ("info", "The datasheet", "target force"),
        ("check", "A whole class", "batch csv"),
    ] {
        let all = sections(&format!("{command} --help"));
        let found = all.iter().find(|section| section.0 == heading);
        let found = found.map(|section| section.1.join(" ")).unwrap_or_default();
        assert!(found.starts_with(options), "{command}, {heading}: {all:?}");
    }
}
