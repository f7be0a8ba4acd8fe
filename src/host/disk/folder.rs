//! Designs as they stand on disk, edited or not.

use std::fs;
use std::path::{Path, PathBuf};

use super::read;
use crate::bits::error::{Error, Result};
use crate::parts::manifest::{FileRole, Manifest, damaged, digest};

/// Above the largest file that eccgen writes, which is the image of a deep RAM.
const MAX_FILE_MIB: u64 = 4096;

#[derive(Debug, Clone)]
pub(crate) struct StoredDesign {
    pub folder: PathBuf,
    pub manifest: Manifest,
    /// What it needs of the user's other files, each as a name and a text. VHDL is in the order of
    /// analysis.
    pub borrowed: Vec<(String, String)>,
}

impl StoredDesign {
    /// The designs in `folder`, by name. It is an error if there is none.
    pub fn find_all(folder: &Path) -> Result<Vec<Self>> {
        let mut designs = Vec::new();
        for path in files_in(folder, &["json"])? {
            let manifest = read::manifest(&path)?;
            let manifest = manifest.filter(|manifest| path.ends_with(manifest.file_name()));
            designs.extend(manifest.map(|manifest| Self {
                folder: folder.to_owned(),
                manifest,
                borrowed: Vec::new(),
            }));
        }
        if designs.is_empty() {
            return Err(Error::input(
                format!(
                    "{} holds no design: it has no NAME.json from eccgen",
                    folder.display()
                ),
                "name a folder that generate, lab or ram wrote, or use `eccgen check` for other Verilog",
            ));
        }
        // To pass over a design would let a run succeed without it.
        for code in files_in(folder, &["code"])? {
            let name = code.file_stem().unwrap_or_default().to_string_lossy();
            let is_known = designs.iter().any(|design| design.manifest.name == name);
            let mut sources = ["_dec.v", "_dec.vhd", "_tb.c"]
                .iter()
                .map(|end| format!("{name}{end}"));
            if let Some(source) = sources.find(|file| !is_known && folder.join(file).is_file()) {
                let cause = format!("it is missing or does not describe {source}");
                return Err(damaged(&code.with_extension("json"), cause));
            }
        }
        Ok(designs)
    }

    /// Copies the design into `scratch`, with any HDL beside it that an edit may have come to
    /// need. Tools then never write in the user's folder. A missing file is left for them to report.
    pub fn copy_to(&self, scratch: &Path) -> Result<()> {
        let listed = self
            .manifest
            .files
            .iter()
            .map(|entry| self.folder.join(&entry.name));
        let mut paths = files_in(&self.folder, &["v", "vh", "vhd", "vhdl"])?;
        paths.extend(listed.filter(|path| path.is_file()));
        paths.sort();
        paths.dedup();
        for (name, text) in &self.borrowed {
            let copy = scratch.join(name);
            fs::write(&copy, text).map_err(|cause| Error::io("write", &copy, &cause))?;
        }
        // A file that is named after a module may not hold it, and then gives way.
        let is_replaced = |path: &Path| {
            let is_listed = (self.manifest.files.iter()).any(|entry| path.ends_with(&entry.name));
            !is_listed && (self.borrowed.iter()).any(|(name, _)| path.ends_with(name))
        };
        for path in paths.into_iter().filter(|path| !is_replaced(path)) {
            let copy = scratch.join(path.file_name().unwrap_or_default());
            // As text, because Icarus stops at a byte order mark and cannot read UTF-16.
            let contents = read::text(&path, MAX_FILE_MIB)?;
            fs::write(&copy, contents).map_err(|cause| Error::io("write", &copy, &cause))?;
        }
        Ok(())
    }

    /// Whether the bench is still the one that eccgen wrote.
    pub fn has_original_bench(&self) -> bool {
        let mut benches = self
            .manifest
            .files
            .iter()
            .filter(|entry| entry.role == FileRole::Bench);
        benches.all(|entry| {
            let found = digest_on_disk(&self.folder.join(&entry.name));
            found.is_ok_and(|found| found.as_ref() == Some(&entry.sha256))
        })
    }
}

/// The files of `folder` with one of `extensions`, sorted.
pub(crate) fn files_in(folder: &Path, extensions: &[&str]) -> Result<Vec<PathBuf>> {
    if folder.is_file() {
        let problem = format!("{} is a file", folder.display());
        return Err(Error::input(
            problem,
            "name the folder that holds the design, or use `eccgen check` for other Verilog",
        ));
    }
    let entries =
        fs::read_dir(folder).map_err(|cause| Error::io("read the folder", folder, &cause))?;
    let paths = entries.flatten().map(|entry| entry.path());
    let mut paths: Vec<PathBuf> = paths
        .filter(|path| has_extension(path, extensions) && path.is_file())
        .collect();
    paths.sort();
    Ok(paths)
}

pub(crate) fn has_extension(path: &Path, list: &[&str]) -> bool {
    let extension = path.extension().unwrap_or_default();
    list.iter()
        .any(|wanted| extension.eq_ignore_ascii_case(wanted))
}

/// The digest of a file's text, or `None` if there is no such file. A change of line endings, as
/// git makes on Windows, is no edit.
pub(super) fn digest_on_disk(path: &Path) -> Result<Option<String>> {
    if !path.exists() {
        return Ok(None);
    }
    if !path.is_file() {
        let problem = format!("{} is in the way and is not a file", path.display());
        return Err(Error::input(problem, "move it, or choose another folder"));
    }
    read::text(path, MAX_FILE_MIB).map(|text| Some(digest(&text)))
}
