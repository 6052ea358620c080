//! The files of a baked package: those that cargo would package, and a lock file that fits.

use super::real_path;
use crate::base::error::{Error, Result};
use crate::output;
use crate::project::{Package, Project};
use std::fs;
use std::path::{Path, PathBuf};

/// Cargo writes these into a package, and refuses to package a folder that has the last three.
const WRITTEN_BY_CARGO: [&str; 4] =
    ["Cargo.lock", "Cargo.toml.orig", ".cargo_vcs_info.json", ".cargo-ok"];

/// Each file's name in the copy, and its path.
pub fn of_package(
    project: &Project,
    package: &Package,
    destination: &Path,
    warnings: &mut Vec<String>,
) -> Result<Vec<(String, PathBuf)>> {
    let folder = real_path(package.manifest_path.parent().unwrap_or(Path::new("")));
    let mut files = if folder.join("Cargo.toml.orig").exists() {
        // It was unpacked from a package, so every file belongs to it.
        let mut walk = ignore::WalkBuilder::new(&folder);
        walk.standard_filters(false).filter_entry(|entry| {
            entry.depth() > 1 || !matches!(entry.file_name().to_str(), Some("target" | ".git"))
        });
        output::files_in(&folder, &mut walk)?
    } else {
        let listing = project.listing(package)?;
        warnings.extend(listing.uncommitted.map(|files| {
            format!("the copy of `{}` has changes that are not committed to git: {files}\n  help: commit them before you publish it", package.name)
        }));
        listing.files.into_iter().map(|name| (name.clone(), folder.join(name))).collect()
    };
    let target_dir = real_path(project.target_dir());
    let is_output = |path: &Path| path.starts_with(destination) || path.starts_with(&target_dir);
    files.retain(|(name, path)| {
        !WRITTEN_BY_CARGO.contains(&name.as_str())
            && name != output::MANIFEST_FILE
            && path.is_file()
            && !is_output(path)
    });
    Ok(files)
}

/// Lets cargo find a package's targets and dependencies in `folder`, by files that are empty.
pub fn write_outline(folder: &Path, manifest: &str, files: &[(String, PathBuf)]) -> Result<()> {
    let sources =
        files.iter().filter(|(name, _)| name.ends_with(".rs")).map(|(name, _)| (&**name, ""));
    sources.chain([("Cargo.toml", manifest)]).try_for_each(|(name, content)| {
        let path = folder.join(name);
        let written = path
            .parent()
            .map_or(Ok(()), fs::create_dir_all)
            .and_then(|()| fs::write(&path, content));
        written.map_err(|error| Error::writing(&path, error))
    })
}

/// The workspace's lock file, as cargo leaves it for the package that is outlined in `folder`.
pub fn lock_file(project: &Project, folder: &Path) -> Option<Vec<u8>> {
    let path = folder.join("Cargo.lock");
    fs::write(&path, fs::read(project.workspace_root.join("Cargo.lock")).ok()?).ok()?;
    project.prune_lock_file(&folder.join("Cargo.toml"));
    fs::read(path).ok()
}
