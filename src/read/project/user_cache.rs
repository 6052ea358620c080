//! fp-doc's folder in the user's cache, for what belongs to no project.

use super::cache::key_of;
use std::env::var_os;
use std::fs;
use std::path::PathBuf;

/// Returns the folder, which need not exist yet. There is none if the user has no home folder.
pub(super) fn folder() -> Option<PathBuf> {
    let named = var_os("XDG_CACHE_HOME").or_else(|| var_os("LOCALAPPDATA")).map(PathBuf::from);
    let named = named.filter(|folder| folder.is_absolute());
    Some(named.or_else(|| Some(std::env::home_dir()?.join(".cache")))?.join("fp-doc"))
}

/// Changes whenever fp-doc is built or installed anew, even under the same version number.
pub(super) fn program_version() -> String {
    // The time of the last change of any kind would not do, because `cargo run` links the program anew.
    let program = std::env::current_exe().and_then(fs::metadata).ok();
    key_of(&program.map(|file| (file.len(), file.modified().ok())))
}
