//! Where cargo keeps the checked dependencies while it works for fp-doc.
//!
//! The user's own build folder is best, because whatever `cargo check` has seen is not checked
//! again. But that folder also has cargo's one record for each crate of whether its docs are fresh.
//! A recording must never leave this record saying that the user's docs are current. So each
//! recording has a flag for rustdoc, [`RECORDING_FLAG`], that the user's runs lack. Where that
//! would not be enough, fp-doc builds in a folder of its own.

use super::Project;
use serde::Deserialize;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Makes cargo see a recording and a real `cargo doc` as different work. It has no other effect.
pub const RECORDING_FLAG: &str = "--cfg=fp_doc_recording";

/// Cargo's note of which toolchain wrote the docs.
#[derive(Deserialize)]
struct DocsToolchain {
    rustc_vv: String,
}

impl Project {
    /// The value for `build.build-dir`, if this cargo has that setting.
    pub(super) fn build_dir(&self, rustdoc: &Path) -> Option<PathBuf> {
        let users: &Path = self.metadata.build_directory.as_ref()?.as_ref();
        let folder = if self.can_share(users, rustdoc) { users.to_owned() } else { self.folder() };
        // Cargo takes braces in this setting for placeholders.
        if folder.to_string_lossy().contains(['{', '}']) {
            return None;
        }
        Some(folder)
    }

    fn can_share(&self, build_dir: &Path, rustdoc: &Path) -> bool {
        // With a platform named, cargo gives no flags to a procedural macro. Unstable features can
        // have the same effect, or keep more about the docs in the build folder.
        let mut arguments = self.cargo.build_arguments().into_iter();
        let has_target = self.configuration.has_target()
            || arguments.any(|argument| argument.starts_with("--target"));
        let has_unstable =
            self.configuration.has_unstable() || self.cargo.unstable_arguments().next().is_some();
        // The cargo that runs a build script holds the folder's lock until the script ends.
        let is_in_build_script = std::env::var_os("NUM_JOBS").is_some();
        // Other flags for rustc would make the user's next build start over.
        let has_own_flags = !self.extra_flags.rustc.is_empty();
        !has_target
            && !has_unstable
            && !has_own_flags
            && !is_in_build_script
            && !self.has_docs_of_another_toolchain(build_dir, rustdoc)
    }

    /// Cargo deletes the docs of another toolchain before it adds to them. After a recording it
    /// would think that it had done so.
    fn has_docs_of_another_toolchain(&self, build_dir: &Path, rustdoc: &Path) -> bool {
        if !self.target_dir().join("doc").exists() {
            return false;
        }
        let Ok(note) = std::fs::read(build_dir.join(".rustdoc_fingerprint.json")) else {
            return false;
        };
        let Ok(DocsToolchain { rustc_vv }) = serde_json::from_slice(&note) else { return true };
        let Ok(version) = Command::new(rustdoc).arg("-V").output() else { return true };
        let version = String::from_utf8_lossy(&version.stdout).replacen("rustdoc", "rustc", 1);
        rustc_vv.lines().next() != version.lines().next()
    }
}
