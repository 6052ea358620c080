//! Writes results to disk without half-written files, and without touching other people's.

mod folder;
mod manifest;
mod names;

pub use manifest::FILE_NAME as MANIFEST_FILE;
pub use names::{Names, portable_name, relative_url};

use crate::base::buffer::Buffer;
use crate::base::error::{Error, Result};
use std::collections::BTreeMap;
use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// The files of one output folder.
#[derive(Debug, Default)]
pub struct Files {
    /// By relative path, with forward slashes.
    contents: BTreeMap<String, Buffer>,
    executables: Vec<String>,
}

/// How an output on disk differs from what it should be.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Changes {
    /// Files that are missing or have other content.
    pub outdated: Vec<PathBuf>,
    /// Files that an earlier run wrote and this one has no use for.
    pub obsolete: Vec<PathBuf>,
}

/// Whether to bring an output up to date, or only to compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Make the changes.
    Write,
    /// Touch nothing.
    Check,
}

impl Files {
    pub(crate) fn insert(&mut self, path: impl Into<String>, content: impl Into<Buffer>) {
        self.contents.insert(path.into(), content.into());
    }

    pub(crate) fn make_executable(&mut self, path: &str) {
        self.executables.push(path.to_owned());
    }

    /// Each file's relative path, with forward slashes, and its content, in the order of the paths.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &[u8])> {
        self.contents.iter().map(|(path, content)| (&**path, &**content))
    }

    /// Makes `folder` hold these files, and none that an earlier run wrote besides.
    ///
    /// # Errors
    /// If a file cannot be written, or would replace one that fp-doc did not write.
    pub fn sync(&self, folder: &Path, mode: Mode) -> Result<Changes> {
        crate::base::threads::run(|| folder::sync(self, folder, mode))?
    }
}

/// The files of an output, and what could not be put into them.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Rendered {
    /// The output.
    pub files: Files,
    /// One message for each loss.
    pub warnings: Vec<String>,
}

/// Makes the file at `path` hold `content`.
///
/// # Errors
/// If it cannot be written.
pub fn sync_file(path: &Path, content: &[u8], mode: Mode) -> Result<Changes> {
    let write = || match fs::canonicalize(path).or_else(|_| std::path::absolute(path))? {
        // Such as `/dev/null`, which a rename would replace.
        special if special.metadata().is_ok_and(|file| !file.is_file()) => {
            fs::write(special, content)
        }
        real => {
            real.parent().map_or(Ok(()), fs::create_dir_all)?;
            write_atomically(&real, content, false)
        }
    };
    let is_current = holds(path, content);
    match mode {
        Mode::Write if is_current => drop(fs::remove_file(temporary_path(path))),
        Mode::Write => write().map_err(|error| Error::writing(path, error))?,
        Mode::Check => {}
    }
    Ok(Changes {
        outdated: Vec::from_iter((!is_current).then(|| path.to_owned())),
        obsolete: Vec::new(),
    })
}

fn holds(path: &Path, content: &[u8]) -> bool {
    let compare = || {
        let mut file = fs::File::open(path)?;
        let mut buffer = vec![0; content.len().min(1 << 16)];
        for chunk in content.chunks(1 << 16) {
            file.read_exact(&mut buffer[..chunk.len()])?;
            if buffer[..chunk.len()] != *chunk {
                return Ok(false);
            }
        }
        io::Result::Ok(true)
    };
    path.metadata().is_ok_and(|file| file.is_file() && file.len() == content.len() as u64)
        && compare().unwrap_or(false)
}

/// The same in every run, so that the next run finds what a killed one left.
fn temporary_path(path: &Path) -> PathBuf {
    path.with_file_name(format!(".{}.fp-doc-tmp", path.file_name().unwrap_or_default().display()))
}

fn write_atomically(path: &Path, content: &[u8], is_executable: bool) -> io::Result<()> {
    let temporary = temporary_path(path);
    let mut options = fs::File::options();
    // Never through a link that stands in the temporary file's place.
    options.write(true).create_new(true);
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(
        &mut options,
        if is_executable { 0o777 } else { 0o666 },
    );
    #[cfg(not(unix))]
    let _ = is_executable;
    let file = options.open(&temporary).or_else(|error| {
        fs::remove_file(&temporary).map_err(|_| error).and_then(|()| options.open(&temporary))
    });
    let written = file
        .and_then(|mut file| io::Write::write_all(&mut file, content))
        .and_then(|()| fs::rename(&temporary, path));
    written.inspect_err(|_| drop(fs::remove_file(&temporary)))
}
