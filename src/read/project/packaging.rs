//! Asks cargo what it would put into a package, and whether it can load a copy of one.

use super::process::{self, Finished};
use super::{Cargo, Project};
use crate::base::console::Console;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::printable;
use crate::read::origin::Package;
use std::path::{Path, PathBuf};

/// What `cargo package --list` says about a package.
pub struct Listing {
    /// The names of the files in the package, with forward slashes.
    pub names: Vec<String>,
    /// The files among them that differ from the last commit, for a message.
    pub uncommitted: Option<String>,
    /// Cargo's warnings, without colours.
    warnings: String,
}

/// What came of asking cargo to load a package.
pub enum Loading {
    Loaded,
    /// It holds cargo's message.
    Refused(String),
}

impl Project {
    /// Asks cargo which files it would package for one of the user's packages.
    pub(crate) fn listing(&self, package: &Package) -> Result<Listing> {
        let manifest_path = Some(package.manifest_path.clone());
        let cargo = Cargo { manifest_path, quiet: false, ..self.cargo.clone() };
        Listing::ask(&cargo, package)
    }

    /// The same for the copy of `package` that has this manifest.
    pub(crate) fn listing_of_copy(&self, manifest: &Path, package: &Package) -> Result<Listing> {
        Listing::ask(&self.cargo_for_own_package(manifest)?, package)
    }

    /// Has cargo load the package of `manifest`, and drop from its lock file what it does not need.
    pub(crate) fn load_copy(&self, manifest: &Path) -> Result<Loading> {
        let cargo = self.cargo_for_own_package(manifest)?;
        let offline = Cargo { offline: true, ..cargo.clone() };
        let mut finished = run_unseen(&offline, "update", &["--workspace"])?;
        if !finished.succeeded && !cargo.offline {
            // The copy may take from a registry what the original has by its path.
            finished = run_unseen(&cargo, "update", &["--workspace"])?;
        }
        Ok(if finished.succeeded { Loading::Loaded } else { Loading::Refused(finished.messages) })
    }

    /// Returns a folder for trying things out, which is empty.
    pub(crate) fn scratch_folder(&self) -> PathBuf {
        let folder = self.folder().join("scratch");
        let _ = std::fs::remove_dir_all(&folder);
        folder
    }
}

impl Listing {
    fn ask(cargo: &Cargo, package: &Package) -> Result<Self> {
        let package_option = format!("--package={}", package.name);
        let mut arguments = vec!["--list", &package_option];
        let mut finished = run_unseen(cargo, "package", &arguments)?;
        let uncommitted = uncommitted_files(&finished.messages);
        if uncommitted.is_some() {
            arguments.push("--allow-dirty");
            finished = run_unseen(cargo, "package", &arguments)?;
        }
        if !finished.succeeded {
            let cause = format!("cargo cannot list the package's files:\n{}", finished.messages);
            let remedy = "make `cargo package --list` work, because the copy has just those files";
            return Err(Error::in_file(ErrorKind::Build, &package.manifest_path, cause, remedy));
        }
        let names =
            finished.stdout.lines().map(|line| line.replace(std::path::MAIN_SEPARATOR, "/"));
        Ok(Self { names: names.collect(), uncommitted, warnings: finished.messages })
    }

    /// A readme or licence may lie outside the package, and then goes into its root. This says
    /// whether the package has a file of its own with that name, which cargo takes in its place.
    pub fn prefers_own_file(&self, name: &str) -> bool {
        self.warnings.contains(&format!("there is already a file named `{name}` in the root"))
    }
}

/// Runs a subcommand. Its messages are collected whole, and not shown.
fn run_unseen(cargo: &Cargo, subcommand: &str, arguments: &[&str]) -> Result<Finished> {
    let mut command = cargo.command(subcommand);
    command.args(arguments).arg("--config=term.quiet=false");
    let mut finished = process::run(command, Console::Silent)?;
    finished.messages = printable::without_styles(&finished.messages).trim_end().to_owned();
    Ok(finished)
}

/// Cargo refuses to list a package with uncommitted changes, and names them in a paragraph.
fn uncommitted_files(refusal: &str) -> Option<String> {
    let (_, rest) = refusal.split_once("not yet committed")?;
    let paragraph = rest.split("\n\n").nth(1)?;
    Some(paragraph.lines().collect::<Vec<_>>().join(", "))
}
