//! Lets cargo judge the copies before they are written.
//!
//! A *trial* has the copies' manifests and layout in a scratch folder, with every other file empty.
//! That is enough for cargo to load each copy, to list its files, and to make its lock file.

use super::files::{PackageFile, is_written_by_cargo};
use super::manifest::Standalone;
use super::paths::Placement;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::output::MANIFEST_FILE;
use crate::read::origin::Package;
use crate::read::project::{Loading, Project};
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use toml_edit::{DocumentMut, Item};

/// What is known of one copy before it is written.
pub struct Draft<'p> {
    pub package: &'p Package,
    pub manifest: Standalone,
    pub files: Vec<PackageFile>,
}

pub struct Trial<'p> {
    project: &'p Project,
    placement: Placement,
}

/// A `Cargo.lock` that cargo has written.
struct LockFile(DocumentMut);

impl<'p> Trial<'p> {
    /// Lays out all the drafts, because they may depend on each other.
    pub fn new(project: &'p Project, drafts: &[Draft]) -> Result<Self> {
        let root = project.scratch_folder();
        let trial = Self { project, placement: Placement::new(project.packages()?, &root) };
        write(&root.join(MANIFEST_FILE), "")?;
        for draft in drafts {
            for file in &draft.files {
                write(&trial.folder(&draft.manifest).join(&file.name), "")?;
            }
            trial.write_manifest(&draft.manifest)?;
        }
        Ok(trial)
    }

    /// Amends the draft's manifest until cargo takes it as it takes the original. Returns the text
    /// of its lock file.
    pub fn settle(&self, draft: &mut Draft) -> Result<String> {
        let mut lock_file = self.load(draft.package, &draft.manifest)?;

        // Cargo would warn of a patch that only other members of the workspace use.
        for patch in draft.manifest.patches() {
            if !lock_file.has_unused_patch(&patch.package) {
                continue;
            }
            let mut without = draft.manifest.clone();
            without.remove_patch(&patch);
            // Two patches may be for one package, and the other may be the unused one.
            if let Ok(shorter) = self.load(draft.package, &without)
                && shorter.packages() == lock_file.packages()
            {
                draft.manifest = without;
                lock_file = shorter;
            }
        }

        write(&self.folder(&draft.manifest).join("Cargo.lock"), lock_file.0.to_string())?;
        if !self.packages_every_file(draft)? {
            draft.manifest.include_everything(&draft.files);
        }
        Ok(lock_file.0.to_string())
    }

    fn folder<'a>(&'a self, manifest: &'a Standalone) -> &'a Path {
        self.placement.new_folder(&manifest.folder)
    }

    fn write_manifest(&self, manifest: &Standalone) -> Result<PathBuf> {
        let path = self.folder(manifest).join("Cargo.toml");
        write(&path, manifest.text(&self.placement))?;
        Ok(path)
    }

    /// Has cargo load the manifest, starting from the versions that the workspace has locked.
    fn load(&self, package: &Package, manifest: &Standalone) -> Result<LockFile> {
        let manifest_path = self.write_manifest(manifest)?;
        let lock_path = manifest_path.with_file_name("Cargo.lock");
        if let Ok(locked) = fs::read(self.project.lock_file()) {
            write(&lock_path, locked)?;
        }
        if let Loading::Refused(message) = self.project.load_copy(&manifest_path)? {
            return Err(Error::new(
                ErrorKind::Build,
                format!("cargo could not load a copy of `{}`:\n{message}", package.name),
                "if a package that is not baked depends on one that is, bake both or neither",
            ));
        }
        Ok(LockFile(crate::model::settings::Manifest::read(&lock_path)?.document))
    }

    /// Whether cargo would package just the files of the original from the copy.
    fn packages_every_file(&self, draft: &Draft) -> Result<bool> {
        let manifest_path = self.write_manifest(&draft.manifest)?;
        let listing = self.project.listing_of_copy(&manifest_path, draft.package)?;
        let listed: BTreeSet<_> =
            listing.names.iter().filter(|it| !is_written_by_cargo(it)).collect();
        Ok(listed == draft.files.iter().map(|file| &file.name).collect())
    }
}

impl LockFile {
    fn has_unused_patch(&self, package: &str) -> bool {
        let unused = self.0.get("patch").and_then(|patch| patch.get("unused"));
        let mut unused = unused.and_then(Item::as_array_of_tables).into_iter().flatten();
        unused.any(|entry| entry.get("name").and_then(Item::as_str) == Some(package))
    }

    /// The locked packages, as texts to compare.
    fn packages(&self) -> Vec<String> {
        let packages = self.0.get("package").and_then(Item::as_array_of_tables);
        packages.into_iter().flatten().map(ToString::to_string).collect()
    }
}

fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))
        .and_then(|()| fs::write(path, content))
        .map_err(|error| Error::writing_in_target(path, error))
}
