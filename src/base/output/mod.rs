//! Writes results to disk without half-written files, and without touching other people's.

mod file;
mod folder;
mod manifest;
mod names;

pub use file::{Replacement, replace_original};
pub use manifest::FILE_NAME as MANIFEST_FILE;
pub use names::{Names, joined_url, portable_name, relative_url};

use crate::base::error::{Error, Result};
use file::Permissions;
use std::collections::BTreeMap;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

/// The words with which a file says that it is not the user's.
pub const GENERATED: &str = "fp-doc generates this file";

/// The files of one output folder.
#[derive(Debug, Default)]
pub struct Files {
    /// Each key is a relative path with forward slashes.
    contents: BTreeMap<String, Vec<u8>>,
    executables: Vec<String>,
    /// What a file has in it for as long as it is a generated one. Files that are copied have no such sign.
    phrases: &'static [&'static str],
    /// The files that the user may take over for good.
    yielding: Vec<&'static str>,
}

/// How an output on disk differs from what it should be.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Changes {
    /// Files that are missing or have other content.
    pub outdated: Vec<PathBuf>,
    /// Files that an earlier run wrote and this one has no use for.
    pub obsolete: Vec<PathBuf>,
    /// Files that the user has taken over, and that are left as they are.
    pub kept: Vec<PathBuf>,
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
    pub(crate) fn insert(&mut self, path: impl Into<String>, content: impl Into<Vec<u8>>) {
        self.contents.insert(path.into(), content.into());
    }

    /// Adds a file that gives way to any which the user writes in its place.
    pub(crate) fn insert_yielding(&mut self, path: &'static str, content: impl Into<Vec<u8>>) {
        self.insert(path, content);
        self.yielding.push(path);
    }

    pub(crate) fn yields(&self, path: &str) -> bool {
        self.yielding.contains(&path)
    }

    /// Makes a later run take a file for the user's once it has lost these phrases, or if it never
    /// had one, once it has changed.
    pub(crate) fn recognize_by(&mut self, phrases: &'static [&'static str]) {
        self.phrases = phrases;
    }

    /// A copy has to be exact, and a generated text may have other line ends.
    fn is_held(&self, path: &Path, content: &[u8]) -> bool {
        if self.phrases.is_empty() {
            file::holds(path, content)
        } else {
            file::holds_text(path, content)
        }
    }

    pub(crate) fn get(&self, path: &str) -> Option<&[u8]> {
        self.contents.get(path).map(Vec::as_slice)
    }

    pub(crate) fn remove(&mut self, path: &str) {
        self.contents.remove(path);
    }

    /// The text of an output that is one document.
    pub(crate) fn into_first_text(self) -> String {
        let content = self.contents.into_values().next().unwrap_or_default();
        String::from_utf8(content)
            .unwrap_or_else(|it| String::from_utf8_lossy(it.as_bytes()).into_owned())
    }

    pub(crate) fn make_executable(&mut self, path: &str) {
        self.executables.push(path.to_owned());
    }

    fn permissions(&self, path: &str) -> Permissions {
        let is_executable = self.executables.iter().any(|executable| executable == path);
        if is_executable { Permissions::Executable } else { Permissions::Ordinary }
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

/// Makes the file at `path` hold `content`. It keeps its permissions, and a link to it stays one.
/// A text that differs only by CRLF for LF is up to date.
///
/// # Errors
/// If it cannot be written.
pub fn sync_file(path: &Path, content: &[u8], mode: Mode) -> Result<Changes> {
    if file::holds_text(path, content) {
        if mode == Mode::Write {
            file::remove_leftover(path);
        }
        return Ok(Changes::default());
    }
    if mode == Mode::Write {
        write_through_links(path, content).map_err(|error| Error::writing(path, error))?;
    }
    Ok(Changes { outdated: vec![path.to_owned()], ..Changes::default() })
}

fn write_through_links(path: &Path, content: &[u8]) -> io::Result<()> {
    let real = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    // A rename would replace a device such as `/dev/null`.
    if real.metadata().is_ok_and(|existing| !existing.is_file()) {
        return fs::write(real, content);
    }
    if let Some(folder) = real.parent() {
        fs::create_dir_all(folder)?;
    }
    file::write_atomically(&real, content, Permissions::Kept)
}
