//! Writes one file, so that nobody ever sees half of it.

use crate::base::error::may_be_open_elsewhere;
use crate::base::limits::WAIT_FOR_OPEN_FILE;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Instant;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Permissions {
    Ordinary,
    Executable,
    /// Those of the file that is replaced, and its owner as far as that is allowed.
    Kept,
}

/// Whether `path` is a regular file with exactly this content.
pub fn holds(path: &Path, content: &[u8]) -> bool {
    let has_length =
        path.metadata().is_ok_and(|it| it.is_file() && it.len() == content.len() as u64);
    has_length && fs::read(path).is_ok_and(|existing| existing == content)
}

/// The same, but the file may have CRLF for LF, as it does where git has checked it out on Windows.
pub fn holds_text(path: &Path, content: &[u8]) -> bool {
    let lengths = content.len() as u64..=2 * content.len() as u64;
    if !path.metadata().is_ok_and(|it| it.is_file() && lengths.contains(&it.len())) {
        return false;
    }
    let Ok(existing) = fs::read(path) else { return false };
    if existing == content {
        return true;
    }
    match (str::from_utf8(&existing), str::from_utf8(content)) {
        (Ok(existing), Ok(wanted)) => existing.replace("\r\n", "\n") == wanted,
        _ => false,
    }
}

/// Writes a temporary file beside `path`, and renames it once it is whole.
pub fn write_atomically(path: &Path, content: &[u8], permissions: Permissions) -> io::Result<()> {
    let temporary = temporary_path(path);
    let written = create(&temporary, permissions)
        .and_then(|mut file| fill(&mut file, content, path, permissions))
        .and_then(|()| rename(&temporary, path));
    if written.is_err() {
        remove_leftover(path);
    }
    written
}

/// What has come of replacing a file that a person may be editing.
#[derive(Debug, PartialEq)]
pub enum Replacement {
    Done,
    /// The file no longer has the content that the new one was made from, and is left as it is.
    Overtaken,
}

/// Replaces a file whose text exists nowhere else, and which had the content `old`.
pub fn replace_original(path: &Path, old: &[u8], new: &[u8]) -> io::Result<Replacement> {
    let path = fs::canonicalize(path)?;
    let replacement = replace_unless_changed(&path, old, new);
    remove_leftover(&path);
    replacement
}

fn replace_unless_changed(path: &Path, old: &[u8], new: &[u8]) -> io::Result<Replacement> {
    let temporary = temporary_path(path);
    let mut file = create(&temporary, Permissions::Kept)?;
    fill(&mut file, new, path, Permissions::Kept)?;
    // Without this, a power cut after the rename could leave an empty file.
    file.sync_all()?;
    drop(file);

    // Reading a large file takes long enough for an editor to save it meanwhile.
    let state = || path.metadata().and_then(|it| Ok((it.len(), it.modified()?))).ok();
    let before_reading = state();
    if !holds(path, old) || state() != before_reading {
        return Ok(Replacement::Overtaken);
    }
    rename(&temporary, path)?;
    Ok(Replacement::Done)
}

fn fill(
    file: &mut File,
    content: &[u8],
    replaced: &Path,
    permissions: Permissions,
) -> io::Result<()> {
    // This comes first, so that a private text is never in a file that others can read.
    if permissions == Permissions::Kept
        && let Ok(old) = replaced.metadata()
    {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            let _ = fchown(&file, Some(old.uid()), Some(old.gid()));
        }
        file.set_permissions(old.permissions())?;
    }
    file.write_all(content)
}

/// Windows refuses to move or replace a file that another program has open, as a virus scanner
/// has each new file for a moment.
fn rename(from: &Path, to: &Path) -> io::Result<()> {
    let deadline = Instant::now() + WAIT_FOR_OPEN_FILE;
    loop {
        match fs::rename(from, to) {
            Err(error) if may_be_open_elsewhere(&error) && Instant::now() < deadline => {
                std::thread::sleep(WAIT_FOR_OPEN_FILE / 50);
            }
            renamed => return renamed,
        }
    }
}

/// Removes the temporary file that a killed run may have left beside `path`.
pub fn remove_leftover(path: &Path) {
    let _ = fs::remove_file(temporary_path(path));
}

/// The name is the same in every run, so that the next run finds what a killed one has left.
fn temporary_path(path: &Path) -> PathBuf {
    path.with_file_name(format!(".{}.fp-doc-tmp", path.file_name().unwrap_or_default().display()))
}

/// Always makes a new file, and so never writes through a link that stands in its place.
#[cfg_attr(not(unix), expect(unused_variables, reason = "only Unix has a bit for programs"))]
fn create(path: &Path, permissions: Permissions) -> io::Result<File> {
    let mut options = File::options();
    options.write(true).create_new(true);
    #[cfg(unix)]
    if permissions == Permissions::Executable {
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o777);
    }
    match options.open(path) {
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
            fs::remove_file(path)?;
            options.open(path)
        }
        opened => opened,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_original_that_has_changed_is_left_as_it_is() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.md");
        fs::write(&path, "edited").unwrap();
        assert_eq!(replace_original(&path, b"before", b"new").unwrap(), Replacement::Overtaken);
        assert_eq!(fs::read(&path).unwrap(), b"edited");
        assert_eq!(replace_original(&path, b"edited", b"new").unwrap(), Replacement::Done);
        assert_eq!(fs::read(&path).unwrap(), b"new");
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
}
