//! Telling illegal Verilog from legal Verilog that Icarus cannot take.

use std::collections::HashSet;
use std::path::Path;

use super::icarus;
use super::process::Run;
use super::scratch::Scratch;
use super::second_parser::{self, Rejection};
use crate::bits::error::{Error, Result};
use crate::bits::text::printable;
use crate::modules::verilog::tokens;

pub(crate) use super::second_parser::Sources;

/// Two parsers that stop at the same mistake may blame the lines before and after it.
const SAME_MISTAKE_LINES: usize = 3;

/// Messages that Icarus gives only for illegal code, unless that uses [`PARTLY_SUPPORTED`] words.
const SOUND_MESSAGES: &[&str] = &[
    "Unable to bind wire/reg/memory",
    "Could not find variable",
    "is not defined in this context",
    "is not a valid l-value",
    "cannot be driven by primitives or continuous assignment",
    "cannot be driven by a continuous assignment",
    "already been declared",
    "was already declared",
    "is not a port of",
    "is not declared within module",
    "has no direction declaration",
    "is out of order",
    "is reversed",
    "has indefinite width",
    "No function named",
    "Enable of unknown task",
    "Unknown module type",
    "Unable to find the root module",
    "expects 1 bit",
];

/// From version 13 on, Icarus rejects a name that is used above its declaration, and adds this line.
/// Older versions and Yosys take such code, and a verdict must not depend on the version.
const DECLARED_LATER: &str = "Check for declaration after use";

/// SystemVerilog that Icarus knows in part, so that it may lose a declaration.
const PARTLY_SUPPORTED: &[&str] = &[
    "typedef",
    "import",
    "struct",
    "union",
    "enum",
    "interface",
    "package",
    "class",
    "let",
];

/// How the names of vendors' primitives and IP begin. Their source comes with the vendor's tools.
pub(super) const VENDOR_PREFIXES: &[&str] = &[
    "alt", "lpm_", "cyclone", "SB_", "xpm_", "LUT", "XORCY", "MUXCY", "CARRY", "FD", "BUFG",
    "IBUF", "OBUF", "RAMB", "DW_",
];

/// `Ok` if `failed`, a run of `iverilog`, shows that the sources are illegal. Otherwise the design
/// is not to blame, and the error says what Icarus could not take.
pub(crate) fn confirm_illegal(scratch: &Scratch, failed: &Run, sources: &Sources) -> Result<()> {
    let line_with = |mark: &str| failed.output.lines().find(|line| line.contains(mark));
    let shown = |line: &str| printable(line.trim().trim_end_matches('.'));
    let cannot_judge = |line: &str, cure: &str| {
        Err(Error::unsupported(
            format!("Icarus cannot take this: {}", shown(line)),
            cure,
        ))
    };
    if let Some(line) = line_with("warning: macro ").or(line_with("Include file ")) {
        return cannot_judge(line, "add the file that it needs, or define the macro");
    }
    let (too_early, errors) = split_off_early_uses(failed);
    let is_illegal = if line_with(": syntax error").is_some() {
        let rejections = second_parser::rejections(scratch, sources)?;
        (rejections.iter()).any(|rejection| is_blamed_too(rejection, failed))
    } else {
        !errors.iter().any(|line| line.contains("sorry:"))
            && errors.iter().any(|line| is_sound(line))
            && !uses_partly_supported(scratch, sources)
    };
    if is_illegal {
        return Ok(());
    }
    icarus::refuse_crash(failed)?;
    if let Some(line) = too_early.first() {
        let problem = format!(
            "a name is used above its declaration, which Icarus 13 rejects ({})",
            shown(line)
        );
        let cure = "move the declaration up, or use Icarus 11";
        return Err(Error::unsupported(problem, cure));
    }
    cannot_judge(
        icarus::errors(failed).next().unwrap_or("it gave no reason"),
        "the code may be legal, so look at that line, write it another way, or try a newer Icarus",
    )
}

/// The errors about a name that is declared further down, and then the others.
fn split_off_early_uses(failed: &Run) -> (Vec<&str>, Vec<&str>) {
    let with_next = failed.output.lines().zip(failed.output.lines().skip(1));
    let too_early = with_next.filter(|(_, next)| next.contains(DECLARED_LATER));
    let too_early: HashSet<&str> = too_early.map(|(line, _)| line).collect();
    icarus::errors(failed).partition(|line| too_early.contains(line))
}

fn is_blamed_too(rejection: &Rejection, failed: &Run) -> bool {
    let is_near = |message: &str| {
        let mut fields = message.split(':');
        let (file, line) = (Path::new(fields.next()?), fields.next()?.parse().ok()?);
        let is_same_file = file.file_name() == rejection.file.file_name();
        Some(is_same_file && rejection.line.abs_diff(line) <= SAME_MISTAKE_LINES)
    };
    icarus::errors(failed).any(|message| is_near(message) == Some(true))
}

fn is_sound(message: &str) -> bool {
    let missing = message.split_once("Unknown module type: ");
    let is_from_vendor = |name: &str| VENDOR_PREFIXES.iter().any(|start| name.starts_with(start));
    (SOUND_MESSAGES.iter().any(|sound| message.contains(sound)) || has_too_many_ports(message))
        && !missing.is_some_and(|(_, name)| is_from_vendor(name))
}

/// Icarus also rejects an instance that leaves out its last ports, which is legal.
fn has_too_many_ports(message: &str) -> bool {
    let (_, counts) = (message.split_once("Wrong number of ports")).unwrap_or_default();
    let counts = counts.split([' ', ',', '.']).flat_map(str::parse::<usize>);
    matches!(counts.collect::<Vec<_>>()[..], [declared, given] if given > declared)
}

fn uses_partly_supported(scratch: &Scratch, sources: &Sources) -> bool {
    let texts = sources.files.iter().flat_map(|name| scratch.read(name));
    texts.into_iter().any(|bytes| {
        let text = String::from_utf8_lossy(&bytes);
        tokens::code(&text).any(|token| PARTLY_SUPPORTED.contains(&token.text))
    })
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::bits::error::ErrorKind;
    use crate::host::tools::{Tool, process};

    /// From Icarus 13.
    const EARLY_USE: &str = "\
a.v:2: error: Unable to bind wire/reg/memory `p4' in `encoder'
a.v:3:      : A symbol with that name was declared here. Check for declaration after use.
";

    fn judge(output: String) -> Result<()> {
        let scratch = Scratch::new()?;
        // It fails for want of files.
        let mut failed = process::run(
            Tool::Iverilog.command(scratch.path())?,
            Duration::from_secs(60),
        )?;
        failed.output = output;
        let sources = Sources {
            files: Vec::new(),
            defines: Vec::new(),
            include_folders: Vec::new(),
        };
        confirm_illegal(&scratch, &failed, &sources)
    }

    #[test]
    fn a_late_declaration_is_not_illegal_but_a_missing_one_is() {
        let error = judge(EARLY_USE.to_owned()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unsupported);
        assert!(error.to_string().contains("above its declaration"));
        let missing = "a.v:2: error: Unable to bind wire/reg/memory `p3' in `encoder'";
        assert_eq!(judge(format!("{EARLY_USE}{missing}")), Ok(()));
    }
}
