//! Finds the `Cargo.toml` of a crate and of its workspace, without running cargo.

use crate::base::error::{Error, ErrorKind, Result};
use crate::read::load::Crate;
use crate::read::origin::Package;
use std::path::{Path, PathBuf};
use toml_edit::{DocumentMut, Item};

/// A parsed `Cargo.toml`.
#[derive(Clone)]
pub struct Manifest {
    pub path: PathBuf,
    pub document: DocumentMut,
}

impl Manifest {
    pub fn read(path: &Path) -> Result<Self> {
        let bytes = std::fs::read(path).map_err(|error| Error::reading(path, error))?;
        let text = crate::base::encoding::decode(bytes).map_err(|cause| {
            Error::in_file(ErrorKind::Settings, path, cause, "save it as UTF-8")
        })?;
        let document = text.parse().map_err(|error: toml_edit::TomlError| {
            Error::in_file(
                ErrorKind::Settings,
                path,
                error.to_string().trim_end(),
                "correct the TOML",
            )
        })?;
        Ok(Self { path: std::path::absolute(path).unwrap_or_else(|_| path.to_owned()), document })
    }

    pub fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    pub fn get(&self, keys: &[&str]) -> Option<&Item> {
        keys.iter().try_fold(self.document.as_item(), |table, key| table.get(key))
    }

    pub(super) fn strings(&self, keys: &[&str]) -> impl Iterator<Item = &str> {
        self.get(keys)
            .and_then(Item::as_array)
            .into_iter()
            .flatten()
            .filter_map(|value| value.as_str())
    }

    pub fn builds(&self, crate_name: &str) -> bool {
        let mut names = vec![self.get(&["lib", "name"]), self.get(&["package", "name"])];
        if let Some(binaries) = self.get(&["bin"]).and_then(Item::as_array_of_tables) {
            names.extend(binaries.iter().map(|binary| binary.get("name")));
        }
        let mut names = names.into_iter().flatten().filter_map(Item::as_str);
        names.any(|name| name.replace('-', "_") == crate_name)
    }

    /// This package, or the member of this workspace, that builds the crate.
    fn package_building(&self, crate_name: &str) -> Option<Self> {
        if self.builds(crate_name) {
            return Some(self.clone());
        }
        let folder = glob::Pattern::escape(&self.folder().to_string_lossy());
        for pattern in self.member_patterns() {
            let Ok(paths) = glob::glob(&format!("{folder}/{pattern}/Cargo.toml")) else { continue };
            let mut members = paths.flatten().filter_map(|path| Self::read(&path).ok());
            if let Some(member) = members.find(|member| member.builds(crate_name)) {
                return Some(member);
            }
        }
        None
    }

    /// The folders of the members. Path dependencies are members too, without being listed.
    fn member_patterns(&self) -> Vec<&str> {
        let mut patterns: Vec<&str> = self.strings(&["workspace", "members"]).collect();
        for keys in [&["dependencies"][..], &["workspace", "dependencies"]] {
            let Some(table) = self.get(keys).and_then(Item::as_table_like) else { continue };
            patterns.extend(
                table.iter().filter_map(|(_, dependency)| dependency.get("path")?.as_str()),
            );
        }
        patterns
    }
}

/// The manifests whose settings apply to a crate.
#[derive(Default)]
pub struct Manifests {
    pub package: Option<Manifest>,
    pub workspace: Option<Manifest>,
}

/// Finds the crate's manifests. `named` is the one that the user gave, for JSON that cargo did not make.
pub fn manifests(krate: &Crate, named: Option<&Path>) -> Result<Manifests> {
    let package = match (krate.input.package(), named) {
        (Some(package), _) => return manifests_of(package),
        (None, Some(path)) => {
            let manifest = Manifest::read(path)?;
            Some(manifest.package_building(&krate.name).unwrap_or(manifest))
        }
        (None, None) => search_upwards(krate)?,
    };
    let Some(package) = package else { return Ok(Manifests::default()) };
    Ok(Manifests { workspace: workspace_of(&package)?, package: Some(package) })
}

/// The manifests of a package that cargo has named.
pub fn manifests_of(package: &Package) -> Result<Manifests> {
    let manifest = Manifest::read(&package.manifest_path)?;
    // Cargo unpacks such a package below the home folder, where any workspace is somebody else's.
    let workspace = if package.is_from_crates_io { None } else { workspace_of(&manifest)? };
    Ok(Manifests { package: Some(manifest), workspace })
}

fn search_upwards(krate: &Crate) -> Result<Option<Manifest>> {
    let start = krate.input.path.as_deref().unwrap_or(Path::new("stdin"));
    let Ok(start) = std::path::absolute(start) else { return Ok(None) };
    for manifest in manifests_above(&start) {
        if let Some(package) = manifest?.package_building(&krate.name) {
            return Ok(Some(package));
        }
    }
    Ok(None)
}

fn manifests_above(file: &Path) -> impl Iterator<Item = Result<Manifest>> {
    let paths = file.ancestors().skip(1).map(|folder| folder.join("Cargo.toml"));
    paths.filter(|path| path.is_file()).map(|path| Manifest::read(&path))
}

/// The manifest of the workspace that the package belongs to, which may be its own.
pub fn workspace_of(package: &Manifest) -> Result<Option<Manifest>> {
    if package.get(&["workspace"]).is_some() {
        return Ok(Some(package.clone()));
    }
    if let Some(root) = package.get(&["package", "workspace"]).and_then(Item::as_str) {
        return Manifest::read(&package.folder().join(root).join("Cargo.toml")).map(Some);
    }
    for manifest in manifests_above(package.folder()) {
        let manifest = manifest?;
        let excludes = |folder| package.path.starts_with(manifest.folder().join(folder));
        if manifest.get(&["workspace"]).is_some()
            && !manifest.strings(&["workspace", "exclude"]).any(excludes)
        {
            return Ok(Some(manifest));
        }
    }
    Ok(None)
}
