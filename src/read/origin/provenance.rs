//! Finds out which package a crate came from, for JSON that fp-doc did not make itself.
//!
//! Cargo is not at hand then, so the evidence is what its build has left on disk: the list of
//! sources beside each compiled crate, the manifests above those, and the lock file.

use super::dep_info::DepInfo;
use super::package::{CRATES_IO, Package};
use std::path::{Path, PathBuf};
use toml_edit::{DocumentMut, Item};

/// How the folders begin in which cargo unpacks packages from crates.io.
const CRATES_IO_FOLDERS: [&str; 2] = ["index.crates.io-", "github.com-1ecc6299db9ec823"];

/// How a JSON document refers to another crate.
#[derive(Clone, Copy)]
pub struct Mention<'a> {
    pub name: &'a str,
    /// The compiled crate. Only recent formats name it.
    pub file: Option<&'a Path>,
    /// Whether the document knows another crate of this name, too.
    pub has_namesake: bool,
}

/// Whether a compiled crate comes with the toolchain.
pub fn is_in_toolchain_folder(file: Option<&Path>) -> bool {
    file.is_some_and(|file| file.iter().any(|folder| folder == "rustlib"))
}

/// The package of the crate that the document in the file `json` mentions.
pub fn package(json: Option<&Path>, mention: Mention) -> Option<Package> {
    if is_in_toolchain_folder(mention.file) {
        return None;
    }
    let from_sources = mention.file.and_then(package_from_sources);
    if from_sources.as_ref().is_some_and(|package| package.is_from_crates_io) {
        return from_sources;
    }
    if from_sources.is_none() && mention.has_namesake {
        return None;
    }
    let locked = mention.file.and_then(locked_packages).or_else(|| locked_packages(json?));
    let mut locked = locked.unwrap_or_default();
    let Some(mut package) = from_sources else {
        locked.retain(|package| package.name.replace('-', "_") == mention.name);
        return if locked.len() == 1 { locked.pop() } else { None };
    };
    // A vendored or mirrored package stands in any folder, so only the lock file knows its source.
    locked.retain(|other| other.name == package.name && other.version == package.version);
    package.is_from_crates_io = locked.len() == 1 && locked[0].is_from_crates_io;
    Some(package)
}

fn read_toml(path: &Path) -> Option<DocumentMut> {
    std::fs::read_to_string(path).ok()?.parse().ok()
}

fn string_in(table: &Item, key: &str) -> Option<String> {
    Some(table.get(key)?.as_str()?.to_owned())
}

/// The files called `name` in the folders above `start`, nearest first.
fn files_above(start: &Path, name: &Path) -> impl Iterator<Item = PathBuf> {
    start.ancestors().skip(1).map(move |folder| folder.join(name)).filter(|file| file.is_file())
}

fn package_from_sources(compiled: &Path) -> Option<Package> {
    let root = root_source(compiled)?;
    let manifests: Vec<PathBuf> = files_above(&root, Path::new("Cargo.toml")).collect();
    let manifest_path = manifests.first()?.clone();
    let manifest = read_toml(&manifest_path)?;
    let fields = manifest.get("package")?;
    let version = match fields.get("version").map(Item::as_str) {
        None => "0.0.0".to_owned(),
        Some(Some(version)) => version.to_owned(),
        Some(None) => manifests.iter().find_map(|path| workspace_version(path))?,
    };
    Some(Package {
        id: String::new(),
        name: string_in(fields, "name")?,
        version,
        is_from_crates_io: is_unpacked_from_crates_io(&manifest_path),
        manifest_path,
    })
}

fn root_source(compiled: &Path) -> Option<PathBuf> {
    let root = DepInfo::beside(compiled)?.files.into_iter().next()?;
    if root.is_absolute() {
        return Some(root);
    }
    // A member's sources are named from the root of its workspace.
    files_above(compiled, &root).next()
}

fn workspace_version(manifest: &Path) -> Option<String> {
    string_in(read_toml(manifest)?.get("workspace")?.get("package")?, "version")
}

fn is_unpacked_from_crates_io(manifest: &Path) -> bool {
    let registry = manifest.ancestors().nth(2).and_then(|folder| folder.file_name()?.to_str());
    registry.is_some_and(|name| CRATES_IO_FOLDERS.iter().any(|start| name.starts_with(start)))
}

/// The packages in the nearest lock file above `file`.
fn locked_packages(file: &Path) -> Option<Vec<Package>> {
    let file = std::path::absolute(file).ok()?;
    let lock = read_toml(&files_above(&file, Path::new("Cargo.lock")).next()?)?;
    Some(lock.get("package")?.as_array_of_tables()?.iter().filter_map(locked_package).collect())
}

fn locked_package(entry: &toml_edit::Table) -> Option<Package> {
    let source = entry.get("source").and_then(Item::as_str);
    Some(Package {
        id: String::new(),
        name: entry.get("name")?.as_str()?.to_owned(),
        version: entry.get("version")?.as_str()?.to_owned(),
        manifest_path: PathBuf::new(),
        is_from_crates_io: source.is_some_and(|source| CRATES_IO.contains(&source)),
    })
}
