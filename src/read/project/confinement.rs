//! Keeps every cargo that fp-doc runs from writing where the user's own cargo would notice.
//!
//! These cargos read the user's configuration, because a build needs most of it. Each of its keys is
//! of one of these kinds:
//!
//! | Keys | Treatment |
//! |---|---|
//! | `build.target-dir`, `build.build-dir` | They are replaced with fp-doc's own folder. |
//! | `resolver.lockfile-path` | It holds for the user's project. Each package that fp-doc writes gets a lock file of its own. |
//! | `build.artifact-dir`, `build.dep-info-basedir`, `build.sbom`, `install`, `cargo-new`, `doc`, `alias` | They belong to commands that fp-doc does not run. |
//! | `cache`, `build.analysis`, `future-incompat-report` | They write only to cargo's home or to the build folder. |
//! | `term.progress` | It is turned off, because fp-doc reads cargo's messages. |
//! | `unstable` | A stable cargo ignores it. Only `cargo config get` runs unlocked, and that writes nothing. |
//! | `include`, `paths`, `patch`, `source`, `registry`, `registries`, `credential-alias`, `http`, `net`, `env`, `profile`, `target`, `host`, and the rest of `term`, `build` and `resolver` | They say what to build and with which tools, and name no place to write. |

use super::configuration::Configuration;
use super::{Cargo, Project};
use crate::base::error::{Error, ErrorKind, Result};
use std::path::{Path, PathBuf};

const LOCK_FILE: &str = "Cargo.lock";

/// The first Rust 1.x whose cargo obeys `resolver.lockfile-path` without an unstable flag.
const STABLE_LOCKFILE_PATH: u32 = 97;

impl Cargo {
    /// The options for a package that fp-doc has written. Its lock file is the one beside it.
    pub(super) fn for_own_package(
        &self,
        manifest: &Path,
        configuration: &Configuration,
    ) -> Result<Self> {
        let mut cargo = Self {
            manifest_path: Some(manifest.to_owned()),
            target_dir: self.target_dir.clone(),
            offline: self.offline || self.frozen,
            config: self.config.clone(),
            arguments: self.unstable_arguments().cloned().collect(),
            recorder: self.recorder.clone(),
            ..Self::default()
        };
        if configuration.path("resolver", "lockfile-path").is_some() {
            let lock_file = manifest.with_file_name(LOCK_FILE);
            cargo.config.push(path_setting("resolver.lockfile-path", &lock_file)?);
        }
        Ok(cargo)
    }

    /// Returns these options with `own_folder` for all that cargo builds.
    pub(super) fn confined_to(
        &self,
        own_folder: &Path,
        configuration: &Configuration,
    ) -> Result<Self> {
        let mut cargo = Self { target_dir: Some(own_folder.to_owned()), ..self.clone() };
        // Without the setting, the build folder is the target folder, and an older cargo has no
        // unknown key to warn of.
        if configuration.path("build", "build-dir").is_some() {
            cargo.config.push(path_setting("build.build-dir", own_folder)?);
        }
        Ok(cargo)
    }
}

impl Project {
    /// The lock file that cargo uses for the project. It need not exist.
    pub(crate) fn lock_file(&self) -> PathBuf {
        match self.configuration.path("resolver", "lockfile-path") {
            Some(path) if self.obeys("lockfile-path", STABLE_LOCKFILE_PATH) => path,
            _ => self.workspace_root().join(LOCK_FILE),
        }
    }

    pub(super) fn cargo_for_own_package(&self, manifest: &Path) -> Result<Cargo> {
        self.cargo.for_own_package(manifest, &self.configuration)
    }
}

/// Returns a value for `--config`. Cargo takes the braces in such a path for placeholders.
fn path_setting(key: &str, path: &Path) -> Result<String> {
    let from_here = std::env::current_dir().ok().and_then(|here| pathdiff::diff_paths(path, here));
    let spellings = [Some(path), from_here.as_deref()];
    let mut texts = spellings.into_iter().flatten().filter_map(Path::to_str);
    let Some(text) = texts.find(|text| !text.contains(['{', '}'])) else {
        let cause = format!("fp-doc has to move `{key}` here, and cargo cannot take this path");
        let remedy = "name a folder without braces with `--target-dir`";
        return Err(Error::in_file(ErrorKind::Build, path, cause, remedy));
    };
    Ok(format!("{key}={}", toml_edit::Value::from(text)))
}
