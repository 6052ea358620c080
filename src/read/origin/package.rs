//! Packages, and the compiled crates that cargo made of them.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use std::path::{Path, PathBuf};
use std::sync::Arc;

/// How package ids and lock files name crates.io, also where a mirror stands in for it.
pub const CRATES_IO: [&str; 2] =
    ["registry+https://github.com/rust-lang/crates.io-index", "sparse+https://index.crates.io/"];

/// One version of a cargo package.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Package {
    /// Cargo's name for it. It is empty if the package is known only from files on disk.
    pub id: String,
    pub name: String,
    pub version: String,
    /// It is empty if only a lock file tells of the package.
    pub manifest_path: PathBuf,
    /// Whether it comes from crates.io, so that docs.rs has its docs.
    pub is_from_crates_io: bool,
}

impl Package {
    /// Reads an id such as `registry+URL#name@1.0.0`, or `path+file:///name#1.0.0`.
    pub fn from_id(id: &str, manifest_path: PathBuf) -> Self {
        let (source, fragment) = id.rsplit_once('#').unwrap_or((id, ""));
        let (name, version) = fragment.split_once('@').unwrap_or((last_segment(source), fragment));
        Self {
            id: id.to_owned(),
            name: percent_encoding::percent_decode_str(name).decode_utf8_lossy().into_owned(),
            version: version.to_owned(),
            manifest_path,
            is_from_crates_io: CRATES_IO.contains(&source),
        }
    }

    pub fn folder(&self) -> &Path {
        self.manifest_path.parent().unwrap_or(Path::new(""))
    }

    /// Whether it is named by its path, so that the user can change it.
    pub fn is_local(&self) -> bool {
        self.id.starts_with("path+")
    }
}

/// `gear` for `https://example.org/gear?branch=main`.
fn last_segment(url: &str) -> &str {
    let path = url.split('?').next().unwrap_or(url);
    path.rsplit('/').next().unwrap_or(path)
}

/// One compiled library. A package has several if the build needs it with different features.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Artifact {
    pub package: Arc<Package>,
    pub crate_name: String,
    pub file: PathBuf,
    /// In the order of their names.
    pub features: Vec<String>,
}

/// The compiled libraries of one build.
///
/// Each is kept under its file's name without the ending. That name has cargo's hash of the
/// library, and is the same for its `.rmeta` and its `.rlib`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Artifacts(FxHashMap<PathBuf, Artifact>);

impl Artifacts {
    pub fn insert(&mut self, artifact: Artifact) {
        self.0.entry(artifact.file.file_stem().unwrap_or_default().into()).or_insert(artifact);
    }

    pub fn get(&self, file: &Path) -> Option<&Artifact> {
        self.0.get(Path::new(file.file_stem()?))
    }

    pub fn all(&self) -> impl Iterator<Item = &Artifact> {
        self.0.values()
    }

    pub fn named(&self, crate_name: &str) -> impl Iterator<Item = &Artifact> {
        self.0.values().filter(move |artifact| artifact.crate_name == crate_name)
    }

    /// A library of this name, if all that have it come from one package.
    pub fn only_named(&self, crate_name: &str) -> Option<&Artifact> {
        let first = self.named(crate_name).min_by_key(|artifact| &artifact.file)?;
        if self.named(crate_name).any(|other| other.package != first.package) {
            return None;
        }
        Some(first)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_of_id_gives_name_version_and_source() {
        for (id, expected) in [
            (&*format!("{}#xml-rs@0.8.27", CRATES_IO[0]), ("xml-rs", "0.8.27", true)),
            ("registry+https://example.org/index#gear@1.0.0", ("gear", "1.0.0", false)),
            ("path+file:///work/gear#1.0.0-rc.1", ("gear", "1.0.0-rc.1", false)),
            ("git+https://example.org/gear?branch=a/b#2.0.0", ("gear", "2.0.0", false)),
        ] {
            let package = Package::from_id(id, PathBuf::new());
            assert_eq!((&*package.name, &*package.version, package.is_from_crates_io), expected);
        }
    }
}
