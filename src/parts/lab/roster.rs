//! `roster.json`: the students whose handouts a folder holds, and what else each is called.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::variant::Variant;
use crate::bits::error::{Error, Result, quoted};
use crate::bits::option::OptionName;
use crate::parts::files::File;
use crate::parts::manifest::{FileRole, refuse_newer_format};

pub(crate) const ROSTER_FILE: &str = "roster.json";
pub(crate) const ROSTER_COLUMN: OptionName = OptionName("roster-column");
/// File systems allow 255.
const MAX_FOLDER_BYTES: usize = 200;
const FORMAT: u64 = 1;
const KIND: &str = "eccgen-roster";

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Roster {
    format: u64,
    kind: String,
    /// In the order of the class list.
    pub students: Vec<Student>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Student {
    /// The text of the student's variant: a name or an id.
    pub name: String,
    /// The student's handout, in the roster's folder. It is `name`, made safe for any file system.
    pub folder: String,
    /// Full names, such as `First Last` and `Last, First`. Two students may share one.
    pub names: Vec<String>,
    /// Numbers, logins and mail addresses.
    pub ids: Vec<String>,
}

impl Student {
    pub fn new(name: &str, names: Vec<String>, ids: Vec<String>) -> Result<Self> {
        let name = Variant::new(name)?.text;
        let folder = folder_name(&name);
        let problem = if folder.len() > MAX_FOLDER_BYTES {
            format!("is longer than the {MAX_FOLDER_BYTES} bytes that a folder's name may have")
        } else if folder.eq_ignore_ascii_case(ROSTER_FILE) {
            "is the name of the roster's own file".to_owned()
        } else {
            return Ok(Self {
                name,
                folder,
                names,
                ids,
            });
        };
        Err(Error::input(
            format!("{} {problem}", quoted(&name)),
            "use another name or an id",
        ))
    }
}

impl Roster {
    /// Each student comes with a line of the class list, for messages.
    pub fn new(students: Vec<(usize, Student)>) -> Result<Self> {
        let mut by_folder = BTreeMap::new();
        for (line, student) in &students {
            // Windows and macOS take two folders for one if only their letter case differs.
            let folder = student.folder.to_uppercase().to_lowercase();
            if let Some((first_line, first)) = by_folder.insert(folder, (line, student)) {
                let (first, second) = (quoted(&first.name), quoted(&student.name));
                return Err(Error::input(
                    format!(
                        "{first} on line {first_line} and {second} on line {line} would share a folder"
                    ),
                    format!("change or remove one, or choose a column of ids with {ROSTER_COLUMN}"),
                ));
            }
        }
        Ok(Self {
            format: FORMAT,
            kind: KIND.to_owned(),
            students: students.into_iter().map(|(_, student)| student).collect(),
        })
    }

    /// The names of the students who have the same code, in groups.
    pub fn shared_codes(&self) -> Result<Vec<Vec<&str>>> {
        let mut by_number: BTreeMap<u64, Vec<&str>> = BTreeMap::new();
        for student in &self.students {
            let number = Variant::new(&student.name)?.number;
            by_number.entry(number).or_default().push(&student.name);
        }
        Ok(by_number
            .into_values()
            .filter(|names| names.len() > 1)
            .collect())
    }

    pub fn file(&self) -> File {
        let json = serde_json::to_string_pretty(self).expect("a roster has string keys only");
        File::new(ROSTER_FILE, FileRole::Project, json)
    }

    /// `None` if `text` is not a roster of eccgen's. `path` is for messages.
    pub fn parse(text: &str, path: &Path) -> Result<Option<Self>> {
        if !text.contains(&format!("\"{KIND}\"")) {
            return Ok(None);
        }
        let damaged = |cause: &dyn std::fmt::Display| {
            Error::input(
                format!("the roster {} is damaged: {cause}", path.display()),
                "restore it, or remove it and write the handouts again",
            )
        };
        let json: serde_json::Value = serde_json::from_str(text).map_err(|it| damaged(&it))?;
        refuse_newer_format(&json, FORMAT, path)?;
        let roster = Self::deserialize(json).map_err(|it| damaged(&it))?;
        // These names are joined to paths.
        if (roster.students.iter()).any(|it| it.folder != folder_name(&it.folder)) {
            return Err(damaged(&"it holds a folder that eccgen never writes"));
        }
        Ok(Some(roster))
    }
}

/// `name` as one folder that Linux, macOS and Windows all take, and that is not hidden.
pub(crate) fn folder_name(name: &str) -> String {
    let last = name.chars().count().saturating_sub(1);
    let safe = |(index, character): (usize, char)| {
        let is_unsafe = character.is_control()
            || r#"/\:*?"<>|"#.contains(character)
            || index == 0 && ".-".contains(character)
            || index == last && ". ".contains(character);
        if is_unsafe { '_' } else { character }
    };
    let folder = String::from_iter(name.chars().enumerate().map(safe));
    let stem = folder.split('.').next().unwrap_or_default();
    match stem.trim_end().to_ascii_lowercase().as_bytes() {
        // Windows keeps these names for devices.
        b"" | b"con" | b"prn" | b"aux" | b"nul" => format!("_{folder}"),
        [b'c', b'o', b'm', b'0'..=b'9'] | [b'l', b'p', b't', b'0'..=b'9'] => format!("_{folder}"),
        _ => folder,
    }
}
