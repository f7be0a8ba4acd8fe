//! Running eccgen and the Verilog tools in a folder of a test's own.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

pub const ECCGEN: &str = env!("CARGO_BIN_EXE_eccgen");

/// A path in the source tree.
pub fn source_path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// Compares `actual` with `tests/snapshots/NAME`. `UPDATE_SNAPSHOTS=1` writes the file instead.
#[track_caller]
pub fn assert_snapshot(name: &str, actual: &str) {
    let path = source_path("tests/snapshots").join(name);
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, actual).unwrap();
    }
    let expected = fs::read_to_string(&path)
        .unwrap_or_default()
        .replace("\r\n", "\n");
    assert!(
        actual == expected,
        "{name} differs; UPDATE_SNAPSHOTS=1 accepts this:\n{actual}"
    );
}

/// Runs eccgen in an empty folder, with `arguments` split at white space.
#[track_caller]
pub fn eccgen(arguments: &str) -> Ran {
    Sandbox::new().eccgen(arguments)
}

/// The first result of a command that must succeed, run with `--json`.
#[track_caller]
pub fn json_of(arguments: &str) -> serde_json::Value {
    let ran = eccgen(&format!("{arguments} --json"));
    ran.succeeds().json_lines().remove(0)
}

/// The commands that `eccgen --help` lists, without `help` itself.
pub fn commands_in(overview: &str) -> Vec<&str> {
    let listed = overview.split("\nOptions:").next().unwrap().lines();
    let names = listed.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    names.filter(|name| !["", "help"].contains(name)).collect()
}

pub fn preset(name: &str) -> eccgen::Code {
    eccgen::Code::builder(name).build().unwrap()
}

/// SplitMix64, for seeded tests.
pub struct Random(pub u64);

impl Random {
    pub fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ (mixed >> 31)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.next() % bound as u64) as usize
    }

    pub fn word(&mut self, width: usize) -> eccgen::Word {
        let mut word = eccgen::Word::zero(width);
        (0..width)
            .filter(|_| self.next() & 1 == 1)
            .for_each(|bit| word.flip(bit));
        word
    }
}

/// What a program did.
#[derive(Debug)]
pub struct Ran {
    pub command: String,
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Ran {
    /// Runs `command`. A tool that is missing fails the test.
    #[track_caller]
    pub fn from(command: &mut Command) -> Self {
        let output = command.output();
        let output = output.unwrap_or_else(|cause| panic!("cannot run {command:?}: {cause}"));
        Self {
            command: format!("{command:?}"),
            status: output.status.code(),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{self}");
        self
    }

    #[track_caller]
    pub fn succeeds(self) -> Self {
        self.exits(0)
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(
            self.stdout.contains(text),
            "no {text:?} on stdout of {self}"
        );
        self
    }

    #[track_caller]
    pub fn notes(self, text: &str) -> Self {
        assert!(
            self.stderr.contains(text),
            "no {text:?} on stderr of {self}"
        );
        self
    }

    /// Exit status 2, no result, and an error that holds `text`.
    #[track_caller]
    pub fn refuses(self, text: &str) -> Self {
        assert!(self.stdout.is_empty(), "{self}");
        self.exits(2).notes("error: ").notes(text)
    }

    #[track_caller]
    pub fn succeeds_silently(self) -> Self {
        assert!(self.stdout.is_empty() && self.stderr.is_empty(), "{self}");
        self.succeeds()
    }

    /// Each line of stdout as JSON.
    #[track_caller]
    pub fn json_lines(&self) -> Vec<serde_json::Value> {
        let parse =
            |line| serde_json::from_str(line).unwrap_or_else(|cause| panic!("{cause}: {self}"));
        self.stdout.lines().map(parse).collect()
    }
}

impl std::fmt::Display for Ran {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "{}\nexit {:?}\n{}{}",
            self.command, self.status, self.stdout, self.stderr
        )
    }
}

/// A temporary working folder. Every path is relative to it.
pub struct Sandbox(TempDir);

impl Sandbox {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, relative: &str) -> PathBuf {
        self.0.path().join(relative)
    }

    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).stdin(Stdio::null());
        command
    }

    /// Runs eccgen with `arguments`, split at white space.
    #[track_caller]
    pub fn eccgen(&self, arguments: &str) -> Ran {
        self.run(ECCGEN, arguments.split_whitespace())
    }

    #[track_caller]
    pub fn run(
        &self,
        program: &str,
        arguments: impl IntoIterator<Item = impl AsRef<std::ffi::OsStr>>,
    ) -> Ran {
        Ran::from(self.command(program).args(arguments))
    }

    #[track_caller]
    pub fn read(&self, relative: &str) -> String {
        fs::read_to_string(self.path(relative))
            .unwrap_or_else(|cause| panic!("{relative}: {cause}"))
    }

    pub fn write(&self, relative: &str, contents: impl AsRef<[u8]>) {
        let path = self.path(relative);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    /// Replaces the first `from` in a file, which must hold it.
    #[track_caller]
    pub fn edit(&self, relative: &str, from: &str, to: &str) {
        let text = self.read(relative);
        assert!(text.contains(from), "no {from:?} in {relative}:\n{text}");
        self.write(relative, text.replacen(from, to, 1));
    }

    /// Edits `file` with each named fault in turn, and requires the bench of its folder to fail.
    #[track_caller]
    pub fn assert_bench_catches(
        &self,
        file: &str,
        faults: &[(impl std::fmt::Display, impl AsRef<str>, impl AsRef<str>)],
    ) {
        let (original, (folder, _)) = (self.read(file), file.rsplit_once('/').unwrap());
        for (fault, from, to) in faults {
            self.write(file, &original);
            self.edit(file, from.as_ref(), to.as_ref());
            let simulated = self.eccgen(&format!("sim {folder}"));
            let is_caught = simulated.status == Some(1) && simulated.stdout.contains("wrong ");
            assert!(is_caught, "{fault} went unseen: {simulated}");
        }
    }

    /// The names in a folder, sorted.
    pub fn list(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<String> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// The Verilog files of a folder, without its benches.
    pub fn rtl_files(&self, folder: &str) -> Vec<String> {
        let is_rtl = |name: &String| name.ends_with(".v") && !name.ends_with("_tb.v");
        self.list(folder)
            .into_iter()
            .filter(is_rtl)
            .map(|name| format!("{folder}/{name}"))
            .collect()
    }

    /// Requires silence from Icarus and Verilator on the module `top` of a folder.
    #[track_caller]
    pub fn lint(&self, folder: &str, top: &str) {
        let files = self.rtl_files(folder);
        let with_files = |flags: &str| {
            flags
                .split(' ')
                .map(str::to_owned)
                .chain(files.clone())
                .collect::<Vec<_>>()
        };
        self.run(
            "iverilog",
            with_files(&format!("-g2001 -Wall -t null -s {top}")),
        )
        .succeeds_silently();
        // Newer versions of Verilator print a report even when they find nothing.
        let linted = self
            .run(
                "verilator",
                with_files(&format!("--lint-only -Wall --top-module {top}")),
            )
            .succeeds();
        assert!(linted.stderr.is_empty(), "{linted}");
    }

    /// Builds the bench `top` of a folder as strict Verilog-2001 in Verilator, and gives its path.
    #[track_caller]
    pub fn verilate(&self, folder: &str, top: &str, more: &[&str]) -> String {
        let flags = "--binary --timing --default-language 1364-2001 -MAKEFLAGS OPT_FAST=-O0 \
                     -MAKEFLAGS OPT_GLOBAL=-O0 --top-module";
        let mut verilator = self.command("verilator");
        verilator.args(flags.split_whitespace()).arg(top).args(more);
        verilator.args(self.rtl_files(folder));
        Ran::from(verilator.arg(format!("{folder}/{top}.v"))).succeeds();
        self.path(&format!("obj_dir/V{top}")).display().to_string()
    }

    /// Runs a Yosys script on the RTL of a folder. With `-q`, Yosys prints only warnings and errors.
    #[track_caller]
    pub fn yosys(&self, folder: &str, script: &str) -> Ran {
        let script = format!(
            "read_verilog {}; {script}",
            self.rtl_files(folder).join(" ")
        );
        self.run("yosys", ["-q", "-p", &script])
    }
}
