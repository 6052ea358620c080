//! fp-doc's own folder below cargo's target folder, which holds all that it builds and caches.

use super::file_state::{FileState, Time};
use crate::base::console::Console;
use crate::base::error::{Error, Result};
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

const NAME: &str = "fp-doc-build";

/// The deepest level at which fp-doc opens a folder or a file by its name, as in
/// `cache/ENTRY/PRODUCT`. Anything deeper is removed as a whole, which follows no link.
const DEPTH_OF_NAMES: usize = 3;

/// Tells backup programs that a folder can be made again. See <https://bford.info/cachedir/>.
const CACHE_TAG: &str = "Signature: 8a477f597d28d172789f06886806bc55
# This folder holds build products, which need no backup. See https://bford.info/cachedir/
";

/// The folder, while this run has it to itself.
#[derive(Debug)]
pub struct OwnFolder {
    pub path: PathBuf,
    /// When the lock was taken, by the file system's clock.
    pub start: Time,
    _lock: File,
}

/// Creates cargo's target folder as cargo would, so that backups leave it out.
///
/// # Errors
/// If it cannot be created.
pub fn create_target_dir(folder: &Path) -> Result<()> {
    if folder.exists() {
        return Ok(());
    }
    fs::create_dir_all(folder)
        .and_then(|()| fs::write(folder.join("CACHEDIR.TAG"), CACHE_TAG))
        .map_err(|error| Error::writing_in_target(folder, error))
}

impl OwnFolder {
    /// Creates the folder, and waits until no other run holds it.
    pub fn open(target_dir: &Path, console: Console) -> Result<Self> {
        create_target_dir(target_dir)?;
        let path = target_dir.join(NAME);
        Self::open_at(&path, console).map_err(|error| Error::writing_in_target(&path, error))
    }

    fn open_at(path: &Path, console: Console) -> io::Result<Self> {
        remove_links(path)?;
        fs::create_dir_all(path)?;
        let lock_path = path.join(".fp-doc-lock");
        let lock = File::options().create(true).write(true).truncate(false).open(lock_path)?;
        // Some file systems have no locks. Cargo goes on without them too.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            console.status("Blocking", "waiting for another run of fp-doc on this project");
            lock.lock()?;
        }
        Ok(Self { path: path.to_owned(), start: present_time(path)?, _lock: lock })
    }
}

/// Removes the symbolic links in the folder, and the folder itself if it is one. fp-doc makes none,
/// and would write or delete somebody's files if it went through one.
fn remove_links(folder: &Path) -> io::Result<()> {
    let walk = WalkDir::new(folder).follow_root_links(false).max_depth(DEPTH_OF_NAMES);
    for link in walk.into_iter().flatten().filter(walkdir::DirEntry::path_is_symlink) {
        // Windows counts a link to a folder as a folder.
        let removal = fs::remove_file(link.path()).or_else(|_| fs::remove_dir(link.path()));
        // Another run may have been quicker.
        if link.path().is_symlink() {
            removal?;
        }
    }
    Ok(())
}

/// Reads the clock of the folder's file system. The lock's own file would not do, because Windows
/// need not update the time of a file before it is closed.
fn present_time(folder: &Path) -> io::Result<Time> {
    let file = folder.join(".fp-doc-start");
    fs::write(&file, "\n")?;
    Ok(FileState::time_of_change(&file))
}
