//! The order of the help: commands by who needs them, and each command's everyday options first.

use clap::Command;

/// A heading, and the names under it with spaces between them.
type Group = (&'static str, &'static str);

const WIDTH: usize = 100;

const COMMANDS: &[Group] = &[
    ("For everyone", "generate sim list"),
    ("For students", "lab play encode decode info"),
    ("For instructors", "grade quiz check"),
    ("For engineers", "prove synth ram fifo identify"),
    ("Other commands", "completions help"),
];

/// The options that several commands share. Any that no group names come last, under [`OTHERS`].
const SHARED: &[Group] = &[
    ("Parity and bit order", "parity invert bit-order layout"),
    (
        "Stronger codes",
        "symbol-bits lanes interleave address-bits address",
    ),
    ("Your own code", "code-file check-columns"),
    (
        "Size and speed",
        "target fast-flags fast-data detect-only check-bits",
    ),
    (
        "Ports and registers",
        "pipeline register-inputs register-outputs clock-enable reset split-check",
    ),
    ("Files", "lang name force fusesoc package"),
];
const OTHERS: &str = "Other options";

/// A command's everyday options, which are all that `-h` shows, and its own groups, which take
/// their options before the shared ones do. `None` for a command with few options.
fn layout(command: &str) -> Option<(&'static str, &'static [Group])> {
    Some(match command {
        "generate" => ("code width lang target name output", &[]),
        "sim" => (
            "code width vcd block",
            &[("Runs and reports", "library seed timeout junit json force")],
        ),
        "prove" => ("code width target pipeline", &[]),
        "synth" => (
            "code width target flow fmax",
            &[(
                "Standard cells, for --flow asic",
                "liberty driving-cell output-load",
            )],
        ),
        "lab" => (
            "board lang skeleton output",
            &[
                (
                    "For instructors",
                    "handout variant roster roster-column points",
                ),
                ("Another code", "code width overall-parity-error"),
            ],
        ),
        "ram" => (
            "depth code width byte-enables init name output",
            &[
                (
                    "Kinds of RAM",
                    "dual-port bus diagnostics keep-on-reset harden",
                ),
                (
                    "The image for --init",
                    "input-format byte-order hex-addressing base-address input-width pad",
                ),
            ],
        ),
        "fifo" => ("depth code width almost-full name output", &[]),
        "encode" | "decode" => (
            "code width explain flip",
            &[(
                "Memory images",
                "input output input-format output-format byte-order hex-addressing base-address \
                 input-width pad depth word-bytes check-input check-output force",
            )],
        ),
        "info" => ("code width html", &[("The datasheet", "target force")]),
        "quiz" => ("code width count seed kind only output format", &[]),
        "check" => (
            "code width encoder decoder",
            &[
                ("A whole class", "batch csv"),
                (
                    "In place of guesses",
                    "ignore clock hold tie parameter define",
                ),
                ("Files", "save-code force"),
            ],
        ),
        _ => return None,
    })
}

/// `program` with its help in order. What it accepts stays the same.
pub(super) fn arranged(program: Command) -> Command {
    let commands = COMMANDS.iter().map(|group| listing(&program, group));
    let commands = Vec::from_iter(commands).join("\n");
    let header = program.get_styles().get_header();
    let template = format!(
        "{{about}}\n\n{{usage-heading}} {{usage}}\n\n{commands}\n\
         {header}Options:{header:#}\n{{options}}{{after-help}}"
    );
    (program.max_term_width(WIDTH).help_template(template)).mut_subcommands(with_grouped_options)
}

/// clap has one heading for all of a program's commands, so each group is a program of its own.
fn listing(program: &Command, &(heading, names): &Group) -> String {
    let entry = |name: &'static str| {
        let about = program.find_subcommand(name)?.get_about()?;
        Some(Command::new(name).about(about.clone()))
    };
    let mut group = Command::new("eccgen")
        .subcommands(names.split(' ').filter_map(entry))
        .subcommand_help_heading(heading)
        .disable_help_subcommand(!names.split(' ').any(|name| name == "help"))
        .disable_help_flag(true)
        .max_term_width(WIDTH)
        .help_template("{all-args}");
    group.render_help().ansi().to_string()
}

fn with_grouped_options(mut command: Command) -> Command {
    let Some((everyday, own)) = layout(command.get_name()) else {
        return command;
    };
    let mut places = Vec::from_iter(everyday.split(' ').map(|name| (name, None)));
    for &(heading, names) in own.iter().chain(SHARED) {
        places.extend(names.split(' ').map(|name| (name, Some(heading))));
    }
    let place_of = |option: &clap::Arg| {
        let long = option.get_long().filter(|_| !option.is_hide_set())?;
        let place = places.iter().position(|&(name, _)| name == long);
        Some((place.unwrap_or(places.len()), option.get_id().clone()))
    };
    let mut options = Vec::from_iter(command.get_arguments().filter_map(place_of));
    options.sort_by_key(|&(place, _)| place);

    let mut headings = Vec::new();
    for (order, (place, id)) in options.into_iter().enumerate() {
        let heading = places.get(place).map_or(Some(OTHERS), |place| place.1);
        headings.extend(heading.filter(|heading| !headings.contains(heading)));
        // `mut_arg` moves the option to the end, and clap orders headings by their first option.
        command = command.mut_arg(id, |option| {
            let option = option.help_heading(heading).display_order(order);
            option.hide_short_help(heading.is_some())
        });
    }
    let examples = command.get_after_help().cloned().unwrap_or_default();
    let (name, headings) = (command.get_name(), headings.join("; "));
    let more = format!("`eccgen {name} --help` has more: {headings}.\n\n{examples}");
    command.after_help(more).after_long_help(examples)
}
