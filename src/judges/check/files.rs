//! Finding the HDL files in folders.

use std::fs;
use std::path::{Path, PathBuf};

use crate::bits::error::{Error, Result};
use crate::host::archive::is_from_tool;
use crate::host::disk::folder::has_extension;

/// A bound on the search. A Vivado project keeps its sources only three or four folders down.
const MOST_FOLDER_DEPTH: usize = 8;

/// The file itself, or the HDL files anywhere in a folder.
pub(super) fn files_of(path: &Path) -> Result<Vec<PathBuf>> {
    if has_extension(path, &["zip"]) {
        let problem = format!("{} is an archive", path.display());
        return Err(Error::input(problem, "unpack it"));
    }
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let files = files_below(path, MOST_FOLDER_DEPTH)?;
    if files.is_empty() {
        let problem = format!("{} holds no .v or .sv file, and no VHDL", path.display());
        return Err(Error::input(problem, "put the design there"));
    }
    Ok(files)
}

fn files_below(folder: &Path, depth: usize) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in entries(folder)? {
        if is_hdl(&path) {
            files.push(path);
        } else if path.is_dir()
            && !path.is_symlink()
            && depth > 0
            && !is_from_tool(&path.to_string_lossy())
        {
            files.extend(files_below(&path, depth - 1)?);
        }
    }
    Ok(files)
}

/// Sorted, and without hidden files.
pub(super) fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let read = fs::read_dir(folder).and_then(|entries| entries.collect::<Result<Vec<_>, _>>());
    let mut entries = read.map_err(|cause| Error::io("read", folder, &cause))?;
    entries.retain(|entry| {
        let name = entry.file_name();
        !name.as_encoded_bytes().starts_with(b".") && name != "__MACOSX"
    });
    let mut paths: Vec<PathBuf> = entries.iter().map(fs::DirEntry::path).collect();
    paths.sort();
    Ok(paths)
}

pub(super) fn is_hdl(path: &Path) -> bool {
    path.is_file() && (has_extension(path, &["v", "sv", "vh", "svh"]) || is_vhdl(path))
}

pub(super) fn is_vhdl(path: &Path) -> bool {
    has_extension(path, &["vhd", "vhdl"])
}
