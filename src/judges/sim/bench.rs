//! Running a design's self-checking bench. It passes only if it made all its checks.

use std::fs;
use std::time::Duration;

use super::results::Row;
use super::{c, lab, vhdl};
use crate::bits::error::{Error, Result};
use crate::host::disk::read;
use crate::host::simulation::{self, Build, Ending, Run};
use crate::host::tools::scratch::Scratch;
use crate::judges::source::Source;
use crate::judges::verdict::Verdict;
use crate::modules::language::Language;
use crate::parts::manifest::{Bench, Kind, Manifest};

const WAVES: &str = "waves.vcd";
const MAX_LOG_LINES: usize = 60;

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Settings {
    /// For compiling, and again for simulating. `None` allows for the size of the design.
    pub time_limit: Option<Duration>,
    pub record_waves: bool,
    /// For a lab: the one block whose waves to record, around its first failure.
    pub block: Option<&'static str>,
}

/// The log and the waves are those of the last bench that ran, and the first failure ends the run.
pub(crate) fn run(source: &Source, settings: Settings) -> Result<Row> {
    let manifest = source.manifest();
    let first = run_one(source, &manifest.bench, settings)?;
    let (Some(bench), Some(earlier)) = (&manifest.wrapper_bench, first.checks) else {
        return Ok(first);
    };
    let mut row = run_one(source, bench, settings)?;
    row.checks = row.checks.map(|checks| earlier + checks);
    Ok(row)
}

fn run_one(source: &Source, bench: &Bench, settings: Settings) -> Result<Row> {
    let (manifest, scratch) = (source.manifest(), source.copy()?);
    let time = (settings.time_limit).unwrap_or_else(|| usual_limit(&scratch, manifest, bench));
    let language = manifest.language()?;
    if let Some(block) = settings.block {
        lab::require_block_waves(&scratch, manifest, block)?;
    }
    let (mut log, run) = match language {
        Language::Verilog => run_verilog(source, &bench.top, &scratch, settings, time)?,
        Language::Vhdl => {
            let waves = settings.record_waves.then_some((WAVES, settings.block));
            vhdl::run(source, &scratch, waves, time)?
        }
        Language::C if settings.record_waves => {
            let problem = format!("{} is written in C, so it has no waveforms", manifest.name);
            return Err(Error::option(problem, "leave out --vcd"));
        }
        Language::C => c::run(&scratch, manifest, time)?,
    };
    // An edited bench may count its checks as it likes.
    let is_edited = matches!(source, Source::Disk(design) if !design.has_original_bench());
    let checks = run.and_then(|run| {
        log += &run.output;
        judge(&run, (!is_edited).then_some(bench.checks))
    });
    if checks.is_err() && manifest.kind == Kind::Lab && language == Language::Verilog {
        log = lab::with_width_hints(&scratch, manifest, &log);
    }
    let waves = settings.record_waves.then(|| scratch.read(WAVES).ok());
    Ok(Row {
        group: manifest.name.clone(),
        name: Some(manifest.name.clone()),
        verdict: checks.as_ref().map_or(Verdict::Fail, |_| Verdict::Pass),
        checks: checks.clone().ok(),
        reason: checks.err(),
        log: shortened(&log),
        waves: waves.flatten().map(undated),
        ..Row::default()
    })
}

/// Gives the compiler's log, and the bench's run or the reason why it did not compile.
fn run_verilog(
    source: &Source,
    top: &str,
    scratch: &Scratch,
    settings: Settings,
    time: Duration,
) -> Result<(String, Result<Run, String>)> {
    simulation::require()?;
    let manifest = source.manifest();
    let mut build = Build::new(top, manifest.rtl_files().chain([&*format!("{top}.v")]));
    if let Source::Disk(design) = source {
        let folder = std::path::absolute(&design.folder).ok();
        let folder = folder.and_then(|folder| folder.into_os_string().into_string().ok());
        // Icarus hands the name to its preprocessor as a line of text.
        build.include_folder = folder.filter(|name| !name.contains(char::is_control));
    }
    let (log, fault) = build.compile_and_explain(scratch, time)?;
    if let Some(reason) = fault {
        return Ok((log, Err(reason)));
    }
    let plusarg = (settings.record_waves && settings.block.is_none()).then_some("+vcd");
    let run = simulation::simulate(scratch, plusarg.as_slice(), time)?;
    if let Some(block) = settings.block {
        lab::record_block(scratch, block, &run.output, time)?;
    }
    Ok((log, Ok(run)))
}

/// Short enough that a student's loop is soon reported, and many times what a sound design takes.
fn usual_limit(scratch: &Scratch, manifest: &Manifest, bench: &Bench) -> Duration {
    let size = |name: &str| fs::metadata(scratch.path().join(name)).map_or(0, |file| file.len());
    let rtl_kilobytes = manifest.rtl_files().map(size).sum::<u64>() / 1000;
    // Each glitch of the syndrome runs through all the algebra of a stronger decoder.
    let code_file = scratch.path().join(format!("{}.code", manifest.name));
    let is_stronger = read::code_file(&code_file, None)
        .is_ok_and(|(code, _)| code.errors().shape().has_several_bits());
    let per_kilobyte = if is_stronger { 300 } else { 10 };
    let per_check = Duration::from_micros(100 + per_kilobyte * rtl_kilobytes);
    let for_checks = per_check * u32::try_from(bench.checks).unwrap_or(u32::MAX);
    let bytes: u64 = manifest.files.iter().map(|entry| size(&entry.name)).sum();
    Duration::from_secs(30 + bytes / 1_000_000 + for_checks.as_secs())
}

/// The number of checks if the bench passed, or else the reason why it did not.
fn judge(run: &Run, expected_checks: Option<u64>) -> Result<u64, String> {
    if let Some(reason) = run.overrun("the simulation", "a combinational loop") {
        return Err(reason);
    }
    let has_succeeded = run.ending == Ending::Succeeded;
    let last_line = run.output.trim_end().lines().last().unwrap_or_default();
    // A `$write` in the design leaves its text at the start of the bench's line.
    let last_from = |word| last_line.find(word).map(|start| &last_line[start..]);
    let failure = run.output.lines().rfind(|line| line.starts_with("FAIL"));
    if let Some(line) = failure.or(last_from("FAIL ").filter(|_| !has_succeeded)) {
        let reason = line.split_once(": ").map_or(line, |(_, reason)| reason);
        return Err(reason.to_owned());
    }
    let checks = last_from("PASS").and_then(counted_checks);
    match (checks.filter(|_| has_succeeded), expected_checks) {
        (None, _) => Err("the simulation ended without a PASS line that counts its checks".into()),
        (Some(0), _) => Err("the bench checked nothing".into()),
        (Some(checks), Some(expected)) if checks != expected => {
            Err(format!("the bench made {checks} checks, not {expected}"))
        }
        (Some(checks), _) => Ok(checks),
    }
}

/// The number in `PASS name: 1234 checks`.
fn counted_checks(line: &str) -> Option<u64> {
    let (before, _) = line.strip_prefix("PASS")?.rsplit_once(" checks")?;
    before.rsplit(' ').next()?.parse().ok()
}

/// Icarus opens a dump with the time of day, which would make every run differ.
fn undated(mut waves: Vec<u8>) -> Vec<u8> {
    const END: &[u8] = b"$end\n";
    if waves.starts_with(b"$date") {
        let end = waves.windows(END.len()).position(|window| window == END);
        waves.drain(..end.map_or(0, |at| at + END.len()));
    }
    waves
}

fn shortened(log: &str) -> String {
    const LAST_LINES: usize = 10;
    let mut lines: Vec<&str> = log.lines().collect();
    let gap = format!(
        "... {} more lines ...",
        lines.len().saturating_sub(MAX_LOG_LINES)
    );
    if lines.len() > MAX_LOG_LINES {
        lines.splice(
            MAX_LOG_LINES - LAST_LINES..lines.len() - LAST_LINES,
            [&*gap],
        );
    }
    lines.join("\n")
}
