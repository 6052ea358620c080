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

/// Writes a temporary file beside `path`, and renames it once it is whole.
pub fn write_atomically(path: &Path, content: &[u8], permissions: Permissions) -> io::Result<()> {
    let temporary = temporary_path(path);
    let written = create(&temporary, permissions)
        .and_then(|file| fill(file, content, path, permissions))
        .and_then(|()| rename(&temporary, path));
    if written.is_err() {
        remove_leftover(path);
    }
    written
}

fn fill(
    mut file: File,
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
