//! Tells whether a file has changed, without reading it.

use crate::read::origin::Package;
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use walkdir::{DirEntry, WalkDir};

/// A folder with one of these files is another package, a cache, or an output of fp-doc.
const SIGNS_OF_A_FOREIGN_FOLDER: [&str; 3] =
    ["Cargo.toml", "CACHEDIR.TAG", crate::base::output::MANIFEST_FILE];

/// Nanoseconds since 1970.
pub type Time = i128;

/// What the file system says about a file. It differs after any change to the file.
#[derive(Clone, Copy, PartialEq, Hash, Serialize, Deserialize)]
pub struct FileState {
    length: u64,
    modified: Time,
    /// The time of the last change of any kind. On Unix, no program can set it back.
    pub changed: Time,
}

impl FileState {
    pub fn of(path: &Path) -> Option<Self> {
        let file = path.metadata().ok()?;
        let modified = match file.modified().ok()?.duration_since(SystemTime::UNIX_EPOCH) {
            Ok(since) => since.as_nanos() as Time,
            Err(before) => -(before.duration().as_nanos() as Time),
        };
        #[cfg(unix)]
        let changed = {
            use std::os::unix::fs::MetadataExt;
            Time::from(file.ctime()) * 1_000_000_000 + Time::from(file.ctime_nsec())
        };
        #[cfg(not(unix))]
        let changed = modified;
        Some(Self { length: file.len(), modified, changed })
    }

    /// When the file last changed. A file that is not there counts as very old.
    pub fn time_of_change(path: &Path) -> Time {
        Self::of(path).map_or(Time::MIN, |state| state.changed)
    }
}

/// The files in a package's folder, in a fixed order. They include all that cargo counts as the
/// package's, because it is not known which of them a procedural macro reads.
///
/// A package from a registry or from git never changes, so none of its files are listed.
pub fn package_files(package: &Package, target_dir: &Path) -> Vec<PathBuf> {
    let files = package_entries(package, target_dir).filter(|it| it.file_type().is_file());
    files.map(DirEntry::into_path).collect()
}

/// The same with the folders, whose states tell when a file is added.
pub fn package_files_and_folders(package: &Package, target_dir: &Path) -> Vec<PathBuf> {
    package_entries(package, target_dir).map(DirEntry::into_path).collect()
}

fn package_entries(package: &Package, target_dir: &Path) -> impl Iterator<Item = DirEntry> {
    let walk = WalkDir::new(package.folder()).follow_links(true).sort_by_file_name().into_iter();
    let entries = walk.filter_entry(|it| package.is_local() && is_of_package(it, target_dir));
    // Cargo writes the lock file itself, and checks the dependencies again if that matters.
    entries.flatten().filter(|entry| entry.file_name() != "Cargo.lock")
}

fn is_of_package(entry: &DirEntry, target_dir: &Path) -> bool {
    if entry.depth() == 0 || !entry.file_type().is_dir() {
        return true;
    }
    let is_foreign = SIGNS_OF_A_FOREIGN_FOLDER.iter().any(|file| entry.path().join(file).exists());
    !is_foreign && entry.file_name() != ".git" && entry.path() != target_dir
}
