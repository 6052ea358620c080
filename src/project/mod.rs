//! Which crates there are, with which features, and whether their JSON is current. No other module
//! knows cargo.
//!
//! Cargo decides, and fp-doc runs rustdoc: `cargo doc` is given a [`recorder`] in rustdoc's place,
//! and the recorded commands are run afterwards with the flags for JSON. So only rustdoc sees
//! `RUSTC_BOOTSTRAP`.
//!
//! Everything is built in a folder of its own below the target folder. Cargo keeps one record for
//! each package of whether its docs are fresh, so in the user's folder a recording would make their
//! next `cargo doc` start over, or leave it stale.

mod cargo;
mod configuration;
mod dependencies;
mod input;
mod invocation;
mod package;
mod packaging;
mod plan;
mod provenance;
mod recorder;
mod rustdoc;
mod stamp;

pub use cargo::Cargo;
pub use input::{Input, Role};
pub use package::{Artifact, Package};
pub use plan::Plan;
pub use provenance::is_in_toolchain_folder;
pub use recorder::stand_in_for_rustdoc;

use crate::base::error::{Error, Result};
use cargo_metadata::Metadata;
use std::fs;
use std::path::{Path, PathBuf};

const BUILD_FOLDER: &str = "fp-doc-build";

/// Tells backup programs that a folder can be made again. See <https://bford.info/cachedir/>.
const CACHE_TAG: &str = "Signature: 8a477f597d28d172789f06886806bc55
# This folder holds build products, which need no backup. See https://bford.info/cachedir/
";

/// Which items rustdoc documents.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Visibility {
    /// The public ones.
    Public,
    /// Private ones too.
    Private,
    /// Private and `#[doc(hidden)]` ones too.
    All,
    /// The public ones, and the `#[doc(hidden)]` ones that rustdoc needs to know its whole API.
    Hidden,
}

impl Visibility {
    fn has_private(self) -> bool {
        matches!(self, Self::Private | Self::All)
    }

    fn has_hidden(self) -> bool {
        matches!(self, Self::Hidden | Self::All)
    }
}

/// The packages that cargo's options select. While it lives, other runs of fp-doc on it wait.
#[derive(Debug)]
pub struct Project {
    cargo: Cargo,
    pub(crate) workspace_root: PathBuf,
    target_dir: PathBuf,
    _lock: fs::File,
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
        .map_err(|error| Error::writing(folder, error))
}

impl Cargo {
    /// Asks cargo about the project.
    ///
    /// # Errors
    /// If cargo cannot be run or refuses the options. It has then printed its own message.
    pub fn project(&self) -> Result<Project> {
        let Metadata { workspace_root, target_directory, .. } = self.metadata(false)?;
        create_target_dir(target_directory.as_ref())?;
        let folder = target_directory.as_std_path().join(BUILD_FOLDER);
        let lock = fs::create_dir_all(&folder)
            .and_then(|()| fs::File::create(folder.join(".fp-doc-lock")))
            .map_err(|error| Error::writing(&folder, error))?;
        // Some file systems have no locks. Cargo goes on without them too.
        let _ = lock.lock();
        Ok(Project {
            cargo: self.clone(),
            workspace_root: workspace_root.into(),
            target_dir: target_directory.into(),
            _lock: lock,
        })
    }
}

impl Project {
    /// Cargo's target folder.
    pub fn target_dir(&self) -> &Path {
        &self.target_dir
    }

    /// Returns current JSON for each crate that `cargo doc --no-deps` would document. Rustdoc runs
    /// only for those that have changed.
    ///
    /// # Errors
    /// If a crate does not compile, or there is none to document.
    pub fn json(&self, visibility: Visibility) -> Result<Vec<Input>> {
        self.plan()?.json(visibility)
    }

    /// Returns the root of the current site of `cargo doc --no-deps`.
    ///
    /// # Errors
    /// If a crate does not compile, or there is none to document.
    pub fn html(&self, visibility: Visibility) -> Result<PathBuf> {
        Ok(self.plan()?.json_and_site(visibility)?.1)
    }

    /// The selected packages, also those with nothing to document.
    pub(crate) fn packages(&self) -> Result<Vec<Package>> {
        self.cargo.selected_packages()
    }

    /// Everything that fp-doc builds is below this folder.
    fn folder(&self) -> PathBuf {
        self.target_dir.join(BUILD_FOLDER)
    }
}
