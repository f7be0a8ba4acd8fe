//! What a build of eccgen offers, as lines of text that a later build must still give.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::common::{Ran, Sandbox, commands_in};

const PRESETS: &str = "74637-style 74630 modified-8-4 teletext-8-4 opentitan-22-16 opentitan-39-32 \
    opentitan-72-64 opentitan-inv-22-16 opentitan-inv-39-32 opentitan-inv-72-64 veer-39-32 \
    leon-39-32 xilinx-72-64 hercules-72-64";
const BOARDS: &str = "de10-lite de1-soc de10-standard de0-cv de2-115 de2 de1 de0";

/// Each gives an exit status and JSON keys. They run in order, in a copy of the release's files.
const RUNS: &[&str] = &[
    "generate --name g --target plain",
    "generate --name g --parity odd",
    "generate --width 0",
    "ram --depth 4 --name r",
    "lab --board de0 --skeleton -o skeleton",
    "sim g",
    "sim skeleton",
    "sim --code secded,74630 --width 8,16",
    "sim nowhere",
    "prove g",
    "prove wrong",
    "synth --code parity --flow lut4",
    "encode 0xC4",
    "encode --input data.hex -o again.hex",
    "decode 0011100101001 1011100101001",
    "decode 1111100101001",
    "decode --input damaged.hex",
    "info",
    "info --code 74630",
    "check g",
    "check wrong",
    "check --batch class",
    "identify samples.csv --width 4",
    "identify samples.csv --width 40",
    "list",
];

pub struct Build<'a> {
    pub program: &'a str,
    pub sandbox: Sandbox,
}

impl Build<'_> {
    fn run(&self, arguments: &str) -> Ran {
        self.sandbox.run(self.program, arguments.split_whitespace())
    }

    /// Each command, with its flags and their listed values.
    pub fn commands(&self) -> Vec<String> {
        let overview = self.run("--help").stdout;
        let mut facts = Vec::new();
        for name in commands_in(&overview) {
            let help = self.run(&format!("{name} --help")).stdout;
            for entry in entries(help.split("Examples:").next().unwrap()) {
                let words = entry.split([' ', ',', '\n']).filter(|it| !it.is_empty());
                let flags = Vec::from_iter(words.take_while(|word| word.starts_with('-')));
                facts.extend(flags.iter().map(|flag| format!("{name} {flag}")));
                let flag = flags.last().unwrap_or(&"");
                let values = listed_values(&entry).into_iter();
                facts.extend(values.map(|value| format!("{name} {flag} {value}")));
            }
        }
        facts
    }

    /// The exit status and the JSON keys of each of [`RUNS`].
    pub fn runs(&self) -> Vec<String> {
        self.run("generate --name w --target plain -o wrong")
            .succeeds();
        self.sandbox.edit("wrong/w_enc.v", "data_i[1] ^ ", "");
        self.sandbox
            .write("class/one.v", self.sandbox.read("wrong/w_enc.v"));
        let mut facts = Vec::new();
        for arguments in RUNS {
            let ran = self.run(&format!("{arguments} --json"));
            facts.push(format!("{arguments}: exits {}", ran.status.unwrap()));
            let mut keys = BTreeSet::new();
            ran.json_lines()
                .iter()
                .for_each(|value| collect_keys(value, "", &mut keys));
            facts.extend(keys.iter().map(|key| format!("{arguments}: key {key}")));
        }
        facts
    }

    /// The files, codewords and ports that many sets of options give.
    pub fn designs(&self) -> Vec<String> {
        let mut facts = Vec::new();
        for (index, options) in design_options().iter().enumerate() {
            let folder = format!("design{index}");
            let written = self
                .run(&format!("{options} -o {folder} --json"))
                .succeeds();
            let name = written.json_lines()[0]["name"].as_str().unwrap().to_owned();
            let read = |file: &str| self.sandbox.read(&format!("{folder}/{file}"));
            let manifest: Value = serde_json::from_str(&read(&format!("{name}.json"))).unwrap();
            let files = self.sandbox.list(&folder);
            let (verilog, others): (Vec<_>, Vec<_>) =
                files.into_iter().partition(|file| file.ends_with(".v"));
            let digest = &manifest["codewords"].as_str().unwrap()[..16];
            facts.push(format!("{options}: {digest} {}", verilog.join(" ")));
            // One set of options in ten, and every RAM and lab, stands for the others here.
            if index % 10 != 0 && options.starts_with("generate") {
                continue;
            }
            facts.push(format!("{options}: options {}", manifest["options"]));
            facts.extend(others.iter().map(|file| format!("{options}: file {file}")));
            let is_offered = |file: &&String| {
                !["_sums.v", "_lookup.v", "_tb.v"]
                    .iter()
                    .any(|end| file.ends_with(end))
            };
            for file in verilog.iter().filter(is_offered) {
                facts.push(format!("{options}: {}", interface(&read(file))));
            }
        }
        facts
    }
}

/// The text of each argument and option. Its later lines are indented more than any first one.
fn entries(help: &str) -> Vec<String> {
    let mut entries: Vec<String> = Vec::new();
    for line in help.lines().filter(|line| line.starts_with(' ')) {
        match entries.last_mut() {
            Some(entry) if line.starts_with("       ") => entry.extend(["\n", line.trim()]),
            _ => entries.push(line.trim().to_owned()),
        }
    }
    entries
}

/// clap lists values in brackets, or one a line if they have help of their own.
fn listed_values(entry: &str) -> Vec<&str> {
    if let Some((_, rest)) = entry.split_once("[possible") {
        let words = rest.split(']').next().unwrap().split_whitespace().skip(1);
        return words.map(|word| word.trim_end_matches(',')).collect();
    }
    let items = entry.lines().filter_map(|line| line.strip_prefix("- "));
    items.filter_map(|item| item.split(':').next()).collect()
}

fn collect_keys(value: &Value, path: &str, keys: &mut BTreeSet<String>) {
    for (key, inner) in value.as_object().into_iter().flatten() {
        let path = format!("{path}.{key}");
        collect_keys(inner, &path, keys);
        keys.insert(path);
    }
    for item in value.as_array().into_iter().flatten() {
        collect_keys(item, &format!("{path}[]"), keys);
    }
}

/// A file's module with its ports in order, without comments, spacing, `wire` and `reg`.
fn interface(verilog: &str) -> String {
    let code: Vec<&str> = verilog
        .lines()
        .flat_map(|line| line.split("//").next())
        .collect();
    let code = code.join(" ");
    let header = code
        .split("module ")
        .nth(1)
        .unwrap()
        .split(");")
        .next()
        .unwrap();
    let ports = &header[header.find("input").unwrap()..];
    let words = ports
        .split_whitespace()
        .filter(|word| !["wire", "reg"].contains(word));
    let name = header.split([' ', '(']).next().unwrap();
    format!("{name} ({})", words.collect::<Vec<_>>().join(" "))
}

fn design_options() -> Vec<String> {
    let mut all = Vec::new();
    // Which helper modules there are follows from the plan, so this varies what shapes it.
    let rtl = [
        "",
        "--fast-flags",
        "--target lut6",
        "--target lut6 --fast-flags",
        "--pipeline 1",
        "--pipeline 2 --clock-enable --fast-flags",
        "--pipeline 3",
        "--target gates",
        "--target plain",
    ];
    for code in ["parity", "hamming", "secded", "hsiao", "panchenko"] {
        for width in [1, 4, 8, 9, 16, 32, 64] {
            all.extend(rtl.map(|rtl| format!("generate --code {code} --width {width} {rtl}")));
        }
        all.push(format!("generate --code {code} --width 300 --parity odd"));
    }
    for code in ["hamming", "secded"] {
        let forms = [
            "--bit-order lsb-first",
            "--layout separate",
            "--bit-order lsb-first --layout separate",
            "--invert 0x5",
        ];
        all.extend(forms.map(|form| format!("generate --code {code} --width 11 {form} --seed 2")));
    }
    all.push("generate --code hsiao --width 32 --invert auto".to_owned());
    all.push("generate --code-file identified.code".to_owned());
    all.extend(
        PRESETS
            .split_whitespace()
            .map(|name| format!("generate --code {name}")),
    );
    let rams = [
        "--depth 1",
        "--depth 5 --init data.hex",
        "--code hsiao --width 32 --depth 16 --byte-enables --pipeline 2",
    ];
    all.extend(rams.map(|ram| format!("ram {ram}")));
    all.extend(
        BOARDS
            .split(' ')
            .map(|board| format!("lab --board {board}")),
    );
    let labs = [
        "--code hamming",
        "--code hsiao --skeleton",
        "--overall-parity-error e",
    ];
    all.extend(labs.map(|lab| format!("lab --board de1 {lab}")));
    all.iter()
        .map(|options| options.trim_end().to_owned())
        .collect()
}
