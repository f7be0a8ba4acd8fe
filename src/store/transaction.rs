//! Changing several files in a folder: all of them, or none.

use std::borrow::Cow;
use std::fs;
use std::path::{Path, PathBuf};

use super::File;
use crate::error::{Error, Result};

pub(super) fn apply(folder: &Path, write: &[Cow<File>], remove: &[String]) -> Result<()> {
    if write.is_empty() && remove.is_empty() {
        return Ok(());
    }
    let is_new = |path: &&Path| !path.as_os_str().is_empty() && !path.exists();
    let new_folders: Vec<&Path> = folder.ancestors().take_while(is_new).collect();
    let result = fs::create_dir_all(folder)
        .map_err(|cause| Error::io("create the folder", folder, &cause))
        .and_then(|()| stage_and_swap(folder, write, remove));
    if result.is_err() {
        new_folders
            .iter()
            .for_each(|path| drop(fs::remove_dir(path)));
    }
    result
}

fn stage_and_swap(folder: &Path, write: &[Cow<File>], remove: &[String]) -> Result<()> {
    // Inside the folder, so that each move is a rename on one file system.
    let stage = tempfile::Builder::new()
        .prefix(".eccgen")
        .tempdir_in(folder);
    let stage = stage.map_err(|cause| Error::io("write in", folder, &cause.kind().into()))?;
    let mut moves: Vec<(PathBuf, PathBuf, PathBuf)> = Vec::new();
    for name in remove.iter().chain(write.iter().map(|file| &file.name)) {
        let path = folder.join(name);
        if path.symlink_metadata().is_ok() {
            moves.push((path.clone(), stage.path().join(format!("old-{name}")), path));
        }
    }
    for file in write {
        let (staged, path) = (stage.path().join(&file.name), folder.join(&file.name));
        fs::write(&staged, &file.contents).map_err(|cause| Error::io("write", &path, &cause))?;
        moves.push((staged, path.clone(), path));
    }
    for (done, (from, to, shown)) in moves.iter().enumerate() {
        if let Err(cause) = fs::rename(from, to) {
            moves[..done]
                .iter()
                .rev()
                .for_each(|(from, to, _)| drop(fs::rename(to, from)));
            return Err(Error::io("write", shown, &cause));
        }
    }
    Ok(())
}
