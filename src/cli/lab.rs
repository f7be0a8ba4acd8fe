//! `eccgen lab`.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};

use super::options::{CodeArgs, FolderArgs};
use super::{Outcome, print};
use crate::bits::error::{Error, Result, quoted};
use crate::bits::text::list;
use crate::host::disk::lab::{read_roster, write_roster};
use crate::host::disk::{Written, class_list, read};
use crate::modules::language::Language;
use crate::parts::board::Board;
use crate::parts::lab::{
    Lab, LabOptions, OverallParityError, Points, Roster, SHEET, Student, Variant,
};

const EXAMPLES: &str = "\
Examples:
  eccgen lab --board de10-lite
  eccgen lab --board de1-soc --skeleton -o lab5
  eccgen lab --board de10-lite --lang vhdl
  eccgen lab --board de2-115 --code hamming
  eccgen lab --board basys-3 --handout -o lab5
  eccgen lab --board none --roster class.csv -o handouts
  eccgen lab --board none --variant student-01 -o solution";

/// Write the Hamming lab as a project for an FPGA board
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES, override_usage = "eccgen lab --board <BOARD> [OPTIONS]")]
#[command(mut_arg("output", |folder| folder.help("The folder to write [default: ecc_lab]")))]
pub(super) struct Args {
    /// The FPGA board
    #[arg(long, value_parser = BoardName)]
    board: Option<String>,
    /// The language to write: verilog or vhdl [default: verilog]
    #[arg(long, ignore_case = true, hide_possible_values = true)]
    lang: Option<Language>,
    /// Leave the generator and the detector for the student to write
    #[arg(long)]
    skeleton: bool,
    /// A skeleton for a class, with an assignment sheet and scripts that need no eccgen
    #[arg(long)]
    handout: bool,
    /// A student's own equations, fixed by TEXT, such as a name or an id
    #[arg(long, value_name = "TEXT")]
    variant: Option<String>,
    /// Write a handout with a variant for each student in FILE, in DIR/NAME
    #[arg(
        long,
        value_name = "FILE",
        conflicts_with = "variant",
        requires = "output"
    )]
    roster: Option<PathBuf>,
    /// The roster's column that names a student, by heading or number; repeat it to join several
    #[arg(
        long,
        value_name = "COLUMN",
        requires = "roster",
        conflicts_with = "variant"
    )]
    roster_column: Vec<String>,
    /// A block's points on the sheet, and in `eccgen grade` [default: 20 each]
    #[arg(long, value_name = "BLOCK=N")]
    points: Vec<String>,
    /// secded: the status for a lone flip of bit 13 [default: c]
    #[arg(long, value_name = "STATUS", ignore_case = true)]
    overall_parity_error: Option<OverallParityError>,
    #[command(flatten)]
    code: CodeArgs,
    #[command(flatten)]
    folder: FolderArgs,
}

/// Offers the boards to `--help` and to completions, but lets [`Board::named`] judge the name.
#[derive(Clone)]
struct BoardName;

impl TypedValueParser for BoardName {
    type Value = String;

    fn parse_ref(
        &self,
        command: &clap::Command,
        argument: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<String, clap::Error> {
        StringValueParser::new().parse_ref(command, argument, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(Board::names().into_iter().map(PossibleValue::new)))
    }
}

pub(super) fn run(args: Args) -> Result<Outcome> {
    let Some(board) = &args.board else {
        let cure = format!("add --board with one of {}", Board::names().join(", "));
        return Err(Error::option("the lab needs a board", cure));
    };
    let options = LabOptions {
        board: Board::named(board)?,
        lang: args.lang.unwrap_or_default(),
        overall_parity_error: args.overall_parity_error,
        skeleton: args.skeleton,
        handout: args.handout || args.roster.is_some(),
        points: Points::default().changed(&args.points)?,
    };
    let mut lab = Lab::new(args.code.build()?, options)?;
    if let (Some(class_list), Some(folder)) = (&args.roster, &args.folder.output) {
        return write_handouts(&args, &lab, class_list, folder);
    }
    if let Some(text) = &args.variant {
        lab = lab.varied(&Variant::new(text)?)?;
    }
    let files = lab.render();
    let folder = args.folder.folder_for(&files);
    let earlier = read::manifest(&folder.join(files.manifest().file_name()));
    args.folder.write(&files)?;
    if let Some(warning) = (earlier.ok().flatten()).and_then(|old| Lab::warning(&files, &old)) {
        note!("warning: {warning}");
    }
    if !args.folder.json {
        suggest_next_step(folder, &lab);
    }
    Ok(Outcome::Success)
}

fn suggest_next_step(folder: &Path, lab: &Lab) {
    let shown = folder.display();
    if lab.is_handout {
        note!(
            "next: read {}, and give the folder to the students",
            folder.join(SHEET).display()
        );
    } else if lab.is_skeleton {
        note!("next: fill in each TODO, and test your work with `eccgen sim {shown}`");
    } else {
        note!("next: {}", lab.next_step(folder));
    }
}

fn write_handouts(args: &Args, lab: &Lab, list: &Path, folder: &Path) -> Result<Outcome> {
    let (roster, left_out) = class_list::read(list, &args.roster_column)?;
    let handout = |student: &Student| Ok(lab.varied(&Variant::new(&student.name)?)?.render());
    let handouts = roster
        .students
        .iter()
        .map(handout)
        .collect::<Result<Vec<_>>>()?;
    let earlier = read_roster(folder).ok().flatten();
    let written = write_roster(folder, &roster, &handouts, args.folder.force)?;
    for note in left_out {
        note!("{}: {note}", list.display());
    }
    warn_about(&roster, earlier.as_ref())?;
    print_handouts(&roster, &written, folder, args.folder.json);
    Ok(Outcome::Success)
}

fn warn_about(roster: &Roster, earlier: Option<&Roster>) -> Result<()> {
    for names in roster.shared_codes()? {
        let names = list(names.into_iter().map(quoted));
        note!("warning: {names} have the same code, so they could share a solution");
    }
    let is_gone = |old: &&Student| roster.students.iter().all(|new| new.folder != old.folder);
    let gone = earlier.iter().flat_map(|it| &it.students).filter(is_gone);
    let gone = list(gone.map(|student| quoted(&student.name)));
    if !gone.is_empty() {
        note!(
            "warning: the roster no longer has {gone}; their folders stay, but will not be marked"
        );
    }
    Ok(())
}

fn print_handouts(roster: &Roster, written: &[Written], folder: &Path, as_json: bool) {
    let students = roster.students.iter().zip(written);
    if as_json {
        let entry = |(student, written): (&Student, &Written)| {
            serde_json::json!({
                "name": student.name,
                "folder": folder.join(&student.folder).to_string_lossy(),
                "kept": written.kept,
                "removed": written.removed,
            })
        };
        let students = Vec::from_iter(students.map(entry));
        return print::json(
            &serde_json::json!({"folder": folder.to_string_lossy(), "students": students}),
        );
    }
    for (student, written) in students {
        let folder = folder.join(&student.folder);
        say!("{}", folder.display());
        for name in &written.kept {
            note!("kept your {}", folder.join(name).display());
        }
    }
    note!(
        "next: give each student their own folder, and keep {} for marking",
        folder.display()
    );
}
