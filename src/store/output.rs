//! One output file, such as a report or an image, that appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::error::{Error, Result};
use crate::tools::interrupt::OnInterrupt;

/// How far into a file its signature may stand.
const HEAD_BYTES: u64 = 4096;

/// Which existing file an output may replace.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Replace {
    Nothing,
    /// One with this text near its start: an earlier output of the same kind.
    Signed(&'static str),
    Anything,
}

impl Replace {
    pub fn or_forced(self, force: bool) -> Self {
        if force { Self::Anything } else { self }
    }

    fn allows(self, path: &Path) -> bool {
        match self {
            Self::Nothing => false,
            Self::Anything => true,
            Self::Signed(signature) => {
                let mut head = Vec::new();
                let read =
                    File::open(path).and_then(|file| file.take(HEAD_BYTES).read_to_end(&mut head));
                read.is_ok() && String::from_utf8_lossy(&head).contains(signature)
            }
        }
    }
}

/// A file being written. An interrupt, or dropping it without [`OutputFile::commit`], leaves the
/// path as it was. Create it before long work, so that a bad path is refused at once.
#[derive(Debug)]
pub(crate) struct OutputFile {
    path: PathBuf,
    file: File,
    /// `None` for a device or a pipe, which is written directly.
    staged: Option<Staged>,
}

/// Where the bytes are until the commit. Removed when dropped, and on an interrupt.
#[derive(Debug)]
struct Staged {
    path: TempPath,
    _removal: OnInterrupt,
}

impl Staged {
    fn new(path: TempPath) -> Self {
        let doomed = path.to_path_buf();
        let _removal = OnInterrupt::new(move || drop(fs::remove_file(doomed)));
        Self { path, _removal }
    }
}

impl OutputFile {
    pub fn create(path: &Path, replace: Replace) -> Result<Self> {
        let failed = |cause: io::Error| Error::io("write", path, &cause.kind().into());
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|found| !found.is_file()) {
            let file = File::options().write(true).open(path).map_err(failed)?;
            return Ok(Self {
                path: path.to_owned(),
                file,
                staged: None,
            });
        }
        // An empty file, as mktemp makes, holds nothing to lose.
        if existing.as_ref().is_some_and(|found| found.len() > 0) && !replace.allows(path) {
            let problem = format!("{} already exists", path.display());
            return Err(Error::new(
                problem,
                "choose another name, or add --force to replace it",
            ));
        }
        // Write through a symbolic link, not over it.
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let folder = path
            .parent()
            .filter(|parent| !parent.as_os_str().is_empty());
        // tempfile's own way of creating it would make the file private.
        let create = |staged: &Path| File::create_new(staged);
        let staged = tempfile::Builder::new()
            .prefix(".eccgen")
            .make_in(folder.unwrap_or(Path::new(".")), create);
        let (file, staged) = staged.map_err(failed)?.into_parts();
        let staged = Staged::new(staged);
        if let Some(found) = existing {
            file.set_permissions(found.permissions()).map_err(failed)?;
        }
        Ok(Self {
            path,
            file,
            staged: Some(staged),
        })
    }

    /// The open file, for output that streams.
    pub fn file(&mut self) -> &mut File {
        &mut self.file
    }

    pub fn commit(self) -> Result<()> {
        drop(self.file);
        let persisted = self
            .staged
            .map_or(Ok(()), |staged| staged.path.persist(&self.path));
        persisted.map_err(|failure| Error::io("write", &self.path, &failure.error))
    }

    /// Writes `contents` and commits.
    pub fn finish(mut self, contents: impl AsRef<[u8]>) -> Result<()> {
        let written = self.file.write_all(contents.as_ref());
        written.map_err(|cause| Error::io("write", &self.path, &cause))?;
        self.commit()
    }
}
