//! fp-doc's folder in the user's cache, for what belongs to no project.

use super::cache::key_of;
use super::file_state::FileState;
use std::env::var_os;
use std::fs;
use std::path::PathBuf;

/// One text that is kept for as long as the files that it was made from stay the same.
pub struct UserCache {
    /// It is absent if the user has no home folder.
    file: Option<PathBuf>,
    version: String,
}

/// Returns the folder, which need not exist yet.
fn folder() -> Option<PathBuf> {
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

impl UserCache {
    pub fn for_files(name: &str, sources: &[PathBuf]) -> Self {
        let states: Vec<_> = sources.iter().map(|file| FileState::of(file)).collect();
        let file =
            folder().map(|folder| folder.join(format!("{name}-{:016x}", checksum(&sources))));
        Self { file, version: key_of(&(states, program_version())) }
    }

    pub fn read(&self) -> Option<String> {
        let stored = fs::read_to_string(self.file.as_ref()?).ok()?;
        let (first_line, text) = stored.split_once('\n')?;
        if first_line == self.first_line(text) { Some(text.to_owned()) } else { None }
    }

    /// If the text cannot be written, it is only made once more.
    pub fn write(&self, text: &str) {
        let Some(file) = &self.file else { return };
        let _ = fs::create_dir_all(file.with_file_name(""));
        // It might be a link, which must not be followed.
        let _ = fs::remove_file(file);
        let _ = fs::write(file, [&self.first_line(text), "\n", text].concat());
    }

    /// The checksum tells a file that is damaged, or that another run is just writing.
    fn first_line(&self, text: &str) -> String {
        format!("{} {:x}", self.version, checksum(&text))
    }
}

fn checksum(value: &impl std::hash::Hash) -> u64 {
    std::hash::BuildHasher::hash_one(&rustc_hash::FxBuildHasher, value)
}
