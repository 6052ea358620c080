//! The files of a baked package, which are those that cargo would package and no others.

use crate::base::error::Result;
use crate::base::file_path::real_path;
use crate::base::output::MANIFEST_FILE;
use crate::read::origin::Package;
use crate::read::project::Project;
use std::path::{Path, PathBuf};

/// Cargo lists these because it writes them into every package. They do not come from its folder.
const WRITTEN_BY_CARGO: [&str; 3] = ["Cargo.lock", "Cargo.toml.orig", ".cargo_vcs_info.json"];

/// One file of a package.
#[derive(Clone)]
pub struct PackageFile {
    /// Its path in the package, with forward slashes.
    pub name: String,
    /// Where the original is.
    pub path: PathBuf,
}

pub fn is_written_by_cargo(name: &str) -> bool {
    WRITTEN_BY_CARGO.contains(&name)
}

/// Asks cargo for the package's files. An earlier copy in `destination` is not among them.
pub fn of_package(
    project: &Project,
    package: &Package,
    outside_files: &[PackageFile],
    destination: &Path,
    warnings: &mut Vec<String>,
) -> Result<Vec<PackageFile>> {
    let listing = project.listing(package)?;
    if let Some(files) = &listing.uncommitted {
        warnings.push(format!(
            "the copy of `{}` has changes that are not committed to git: {files}\n  \
             help: commit them before you publish it",
            package.name
        ));
    }
    let folder = real_path(package.folder());
    let target_dir = real_path(project.target_dir());
    let mut files = Vec::new();
    for name in &listing.names {
        if is_written_by_cargo(name) || name == MANIFEST_FILE {
            continue;
        }
        let path = match outside_files.iter().find(|file| file.name == *name) {
            Some(outside) if !listing.prefers_own_file(name) => outside.path.clone(),
            _ => folder.join(name),
        };
        let is_built = path.starts_with(&target_dir) && !folder.starts_with(&target_dir);
        if !is_built && !path.starts_with(destination) {
            files.push(PackageFile { name: name.clone(), path });
        }
    }
    Ok(files)
}
