//! What a build of eccgen offers, as lines of text that a later build must still give.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::common::{Ran, Sandbox, commands_in};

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

    /// The exit status and the JSON keys of each of `runs`, in order.
    pub fn runs(&self, runs: &[&str]) -> Vec<String> {
        self.run("generate --name w --target plain -o wrong")
            .succeeds();
        self.sandbox.edit("wrong/w_enc.v", "data_i[1] ^ ", "");
        self.sandbox
            .write("class/one.v", self.sandbox.read("wrong/w_enc.v"));
        let mut facts = Vec::new();
        for arguments in runs {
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

    /// The files, codewords and ports that these sets of options give.
    pub fn designs(&self, sets: &[String]) -> Vec<String> {
        let mut facts = Vec::new();
        for (index, options) in sets.iter().enumerate() {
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
            let (vhdl, others): (Vec<_>, Vec<_>) =
                others.into_iter().partition(|file| file.ends_with(".vhd"));
            let digest = &manifest["codewords"].as_str().unwrap()[..16];
            let hdl = [&verilog[..], &vhdl].concat().join(" ");
            facts.push(format!("{options}: {digest} {hdl}"));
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
