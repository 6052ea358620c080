//! Makes rustdoc JSON for a cargo project. No other module knows cargo.
//!
//! Cargo decides which crates there are, how rustdoc is called for each, and whether its docs are
//! out of date. fp-doc only runs rustdoc:
//!
//! 1. It runs `cargo doc` with the [`recorder`] in rustdoc's place. The outcome is a [`Plan`].
//! 2. It runs the recorded commands with the flags for JSON. So only rustdoc sees `RUSTC_BOOTSTRAP`.
//! 3. It keeps what rustdoc made in the [`cache`] until cargo calls the recorder for that crate again.

mod build_dir;
mod build_script;
mod cache;
mod cargo;
mod configuration;
mod dep_info;
mod dependencies;
mod docs_rs;
mod file_state;
mod input;
mod invocation;
mod json;
mod lints;
mod package;
mod packaging;
mod plan;
mod process;
mod provenance;
mod recorder;
mod recording;
mod request;
mod rustdoc;
mod selection;
mod site;
mod survey;
mod toolchain;
mod user_cache;

pub use cargo::Cargo;
pub use input::{Input, Role};

pub use package::{Artifact, Package};
pub use packaging::Loading;
pub use plan::Plan;
pub use provenance::{Mention, is_in_toolchain_folder};
pub use recorder::stand_in_for_rustdoc;
pub use request::{Lints, Request, Visibility};
pub use survey::{Library, Subject, Survey};
pub use toolchain::Toolchain;
pub use user_cache::UserCache;

use crate::base::console::Console;
use crate::base::error::{Error, Result};
use cargo_metadata::Metadata;
use configuration::{Configuration, ExtraFlags};
use file_state::{FileState, Time};
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

/// The name of fp-doc's own folder below cargo's target folder.
const OWN_FOLDER: &str = "fp-doc-build";

/// Tells backup programs that a folder can be made again. See <https://bford.info/cachedir/>.
const CACHE_TAG: &str = "Signature: 8a477f597d28d172789f06886806bc55
# This folder holds build products, which need no backup. See https://bford.info/cachedir/
";

/// The packages that cargo's options select. While it lives, other runs of fp-doc on it wait.
#[derive(Debug)]
pub struct Project {
    cargo: Cargo,
    /// What cargo says about the members of the workspace.
    metadata: Metadata,
    configuration: Configuration,
    /// The `cfg` options that [`Project::as_on_docs_rs`] has added.
    extra_flags: ExtraFlags,
    selected_packages: OnceLock<Vec<Package>>,
    /// When the lock was taken, by the file system's clock.
    start: Time,
    lock: File,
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
    /// If cargo cannot be run or refuses the options.
    pub fn project(&self) -> Result<Project> {
        let (metadata, configuration) =
            process::concurrently(|| self.members_metadata(), || Configuration::ask(self));
        let metadata = metadata?;
        let configuration = configuration?;

        create_target_dir(metadata.target_directory.as_ref())?;
        let folder = metadata.target_directory.as_std_path().join(OWN_FOLDER);
        let lock = lock(&folder, self.console()).map_err(|error| Error::writing(&folder, error))?;
        let start = present_time(&folder).map_err(|error| Error::writing(&folder, error))?;
        Ok(Project {
            cargo: self.clone(),
            metadata,
            configuration,
            extra_flags: ExtraFlags::default(),
            selected_packages: OnceLock::new(),
            start,
            lock,
        })
    }
}

/// Creates the folder, and waits until no other run holds it.
fn lock(folder: &Path, console: Console) -> io::Result<File> {
    fs::create_dir_all(folder)?;
    let path = folder.join(".fp-doc-lock");
    let file = File::options().create(true).write(true).truncate(false).open(path)?;
    // Some file systems have no locks. Cargo goes on without them too.
    if let Err(TryLockError::WouldBlock) = file.try_lock() {
        console.status("Blocking", "waiting for another run of fp-doc on this project");
        file.lock()?;
    }
    Ok(file)
}

/// Reads the clock of the folder's file system. The lock's own file would not do, because Windows
/// need not update the time of a file before it is closed.
fn present_time(folder: &Path) -> io::Result<Time> {
    let file = folder.join(".fp-doc-start");
    fs::write(&file, "\n")?;
    Ok(FileState::time_of_change(&file))
}

impl Project {
    /// Cargo's target folder.
    pub fn target_dir(&self) -> &Path {
        self.metadata.target_directory.as_ref()
    }

    /// Returns current JSON for each crate that `cargo doc --no-deps` would document. Rustdoc runs
    /// only for those that have changed.
    ///
    /// # Errors
    /// If a crate does not compile, or there is none to document.
    pub fn json(&self, visibility: Visibility) -> Result<Vec<Input>> {
        self.plan()?.json(Request::exactly(visibility))
    }

    /// Returns the root of the current site of `cargo doc --no-deps`.
    ///
    /// # Errors
    /// If a crate does not compile, or there is none to document.
    pub fn html(&self, visibility: Visibility) -> Result<PathBuf> {
        let (_json, site) = self.plan()?.json_and_site(Request::exactly(visibility))?;
        Ok(site)
    }

    /// The browser that cargo's configuration names for `cargo doc --open`.
    pub(crate) fn browser(&self) -> Option<std::process::Command> {
        self.configuration.browser()
    }
    pub(crate) fn workspace_root(&self) -> &Path {
        self.metadata.workspace_root.as_ref()
    }

    /// fp-doc's own folder, which is the target folder of every cargo that it runs.
    fn folder(&self) -> PathBuf {
        self.target_dir().join(OWN_FOLDER)
    }

    fn console(&self) -> Console {
        self.cargo.console()
    }
}
