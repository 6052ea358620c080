//! Which package a crate came from, for JSON that fp-doc did not make itself.

use super::package::{CRATES_IO, Package};
use super::stamp::DependencyInfo;
use std::path::{Path, PathBuf};
use toml_edit::{DocumentMut, Item};

/// How the folders begin in which cargo unpacks packages from crates.io.
const CRATES_IO_FOLDERS: [&str; 2] = ["index.crates.io-", "github.com-1ecc6299db9ec823"];

pub fn is_in_toolchain_folder(file: Option<&Path>) -> bool {
    file.is_some_and(|file| file.iter().any(|folder| folder == "rustlib"))
}

/// `json` mentions a crate called `name`, which was compiled into `file`.
pub fn package(
    json: Option<&Path>,
    name: &str,
    file: Option<&Path>,
    has_namesake: bool,
) -> Option<Package> {
    if is_in_toolchain_folder(file) {
        return None;
    }
    let locked = || [file, json].into_iter().flatten().find_map(locked_packages);
    match file.and_then(from_sources) {
        Some(package) if package.is_from_crates_io => Some(package),
        // Vendored and mirrored packages stand in any folder.
        Some(package) => {
            let is_same = |other: &Package| {
                (&other.name, &other.version) == (&package.name, &package.version)
            };
            let twins: Vec<_> = locked().into_iter().flatten().filter(is_same).collect();
            let is_from_crates_io = matches!(&twins[..], [only] if only.is_from_crates_io);
            Some(Package { is_from_crates_io, ..package })
        }
        None if has_namesake => None,
        None => {
            let mut named = locked()?;
            named.retain(|package| package.name.replace('-', "_") == name);
            named.pop().filter(|_| named.is_empty())
        }
    }
}

fn read_toml(path: &Path) -> Option<DocumentMut> {
    std::fs::read_to_string(path).ok()?.parse().ok()
}

fn files_above(start: &Path, name: &Path) -> impl Iterator<Item = PathBuf> {
    start.ancestors().skip(1).map(move |folder| folder.join(name)).filter(|file| file.is_file())
}

/// Beside `libgear-HASH.rmeta`, the compiler lists its sources in `gear-HASH.d`.
fn from_sources(file: &Path) -> Option<Package> {
    let stem = file.file_stem()?.to_str()?;
    let listing = file.with_file_name(format!("{}.d", stem.strip_prefix("lib").unwrap_or(stem)));
    let root = DependencyInfo::read(&listing)?.files.into_iter().next()?;
    // A member's sources are named from the root of its workspace.
    let root = if root.is_absolute() { root } else { files_above(file, &root).next()? };
    let manifests: Vec<PathBuf> = files_above(&root, Path::new("Cargo.toml")).collect();
    let manifest_path = manifests.first()?.clone();
    let manifest = read_toml(&manifest_path)?;
    let text = |table: &Item, key| Some(table.get(key)?.as_str()?.to_owned());
    let fields = manifest.get("package")?;
    let inherited = || {
        let shared =
            |path: &PathBuf| text(read_toml(path)?.get("workspace")?.get("package")?, "version");
        manifests.iter().find_map(shared)
    };
    let unpacked_in =
        manifest_path.ancestors().nth(2).and_then(|folder| folder.file_name()?.to_str());
    Some(Package {
        name: text(fields, "name")?,
        version: match fields.get("version") {
            Some(_) => text(fields, "version").or_else(inherited)?,
            None => "0.0.0".to_owned(),
        },
        is_from_crates_io: unpacked_in
            .is_some_and(|folder| CRATES_IO_FOLDERS.iter().any(|start| folder.starts_with(start))),
        manifest_path,
    })
}

/// Those of the nearest lock file above `file`.
fn locked_packages(file: &Path) -> Option<Vec<Package>> {
    let file = std::path::absolute(file).ok()?;
    let lock = read_toml(&files_above(&file, Path::new("Cargo.lock")).next()?)?;
    let package = |entry: &toml_edit::Table| {
        let text = |key| entry.get(key).and_then(Item::as_str);
        Some(Package {
            name: text("name")?.to_owned(),
            version: text("version")?.to_owned(),
            manifest_path: PathBuf::new(),
            is_from_crates_io: text("source").is_some_and(|source| CRATES_IO.contains(&source)),
        })
    };
    Some(lock.get("package")?.as_array_of_tables()?.iter().filter_map(package).collect())
}
