//! The result for each design, and all of them as JUnit XML.

use askama::Template;
use serde::{Serialize, Serializer};

use crate::bits::error::{Error, Result};
use crate::bits::option::with_flags;
use crate::judges::verdict::Verdict;

pub(crate) const JUNIT_SIGNATURE: &str = "<testsuites name=\"eccgen\"";

#[derive(Debug, Default, Serialize)]
pub(crate) struct Row {
    /// The line of the summary that it counts towards.
    #[serde(skip)]
    pub group: String,
    pub name: Option<String>,
    /// The options that tell it from the other rows.
    pub options: String,
    /// `Unjudged` means not applicable.
    #[serde(rename = "status", serialize_with = "status")]
    pub verdict: Verdict,
    pub checks: Option<u64>,
    pub reason: Option<String>,
    /// What the compiler and the bench printed, cut to a readable length.
    pub log: String,
    #[serde(skip)]
    pub waves: Option<Vec<u8>>,
    /// Why it is not applicable.
    #[serde(skip)]
    pub refusal: Option<Error>,
}

fn status<S: Serializer>(verdict: &Verdict, to: S) -> Result<S::Ok, S::Error> {
    to.serialize_str(match verdict {
        Verdict::Unjudged => "not-applicable",
        judged => judged.name(),
    })
}

impl Row {
    pub(super) fn not_applicable(error: Error) -> Self {
        Self {
            reason: Some(with_flags(error.problem())),
            refusal: Some(error),
            ..Self::default()
        }
    }

    pub fn title(&self) -> String {
        match (&self.name, &*self.options) {
            (Some(name), "") => name.clone(),
            (Some(name), options) => format!("{name} ({options})"),
            (None, options) => options.to_owned(),
        }
    }
}

/// Whether every design that is applicable passed. It is an error if there is none.
pub(crate) fn passed(rows: &[Row]) -> Result<bool> {
    let applicable = rows.iter().filter(|row| row.refusal.is_none());
    let worst = Verdict::worst(applicable.map(|row| row.verdict));
    worst.passed(|| rows[0].refusal.clone().expect("no row is applicable"))
}

/// How many passed, failed, and were not applicable.
pub(crate) fn tally(rows: &[Row]) -> [usize; 3] {
    Verdict::tally(rows.iter().map(|row| row.verdict))
}

#[derive(Template)]
#[template(path = "junit.xml")]
struct Junit<'a> {
    rows: &'a [Row],
}

pub(crate) fn junit(rows: &[Row]) -> String {
    // XML has no way to write these, and an edited bench may print anything.
    let is_forbidden =
        |c: char| c.is_control() && c != '\n' && c != '\t' || matches!(c, '\u{FFFE}' | '\u{FFFF}');
    format!("{}\n", Junit { rows }).replace(is_forbidden, "?")
}
