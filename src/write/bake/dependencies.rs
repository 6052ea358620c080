//! Reads and edits the dependencies in a manifest.

use crate::base::file_path::real_path;
use crate::model::settings::{Manifest, workspace_of};
use std::path::{Path, PathBuf};
use toml_edit::{DocumentMut, InlineTable, Item, TableLike, Value, value};

/// One table of dependencies, such as `[dependencies]` or `[target.X.dev-dependencies]`.
pub struct DependencyTable<'a> {
    /// Whether only tests, examples and benchmarks use them.
    pub is_for_development: bool,
    pub entries: &'a mut dyn TableLike,
}

pub fn dependency_tables(document: &mut DocumentMut) -> Vec<DependencyTable<'_>> {
    let mut tables = Vec::new();
    for (key, item) in document.iter_mut() {
        if key.get() != "target" {
            tables.extend(as_dependency_table(key.get(), item));
            continue;
        }
        for platform in subtables(item) {
            for (key, item) in platform.iter_mut() {
                tables.extend(as_dependency_table(key.get(), item));
            }
        }
    }
    tables
}

fn as_dependency_table<'a>(key: &str, item: &'a mut Item) -> Option<DependencyTable<'a>> {
    let is_for_development = match key {
        "dependencies" | "build-dependencies" | "build_dependencies" => false,
        "dev-dependencies" | "dev_dependencies" => true,
        _ => return None,
    };
    Some(DependencyTable { is_for_development, entries: item.as_table_like_mut()? })
}

/// The tables below `[patch]`, one for each registry.
pub fn patch_tables(document: &mut DocumentMut) -> Vec<&mut dyn TableLike> {
    document.get_mut("patch").map(subtables).unwrap_or_default()
}

fn subtables(item: &mut Item) -> Vec<&mut dyn TableLike> {
    let Some(table) = item.as_table_like_mut() else { return Vec::new() };
    table.iter_mut().filter_map(|(_, inner)| inner.as_table_like_mut()).collect()
}

/// The name of the package behind the entry `key`.
pub fn package_name<'a>(key: &'a str, dependency: &'a Item) -> &'a str {
    dependency.get("package").and_then(Item::as_str).unwrap_or(key)
}

/// The folder of a path dependency that stands in a manifest in `base`.
pub fn folder_of(dependency: &Item, base: &Path) -> Option<PathBuf> {
    Some(real_path(&base.join(dependency.get("path")?.as_str()?)))
}

/// The folder `start`, and those of all packages that a build of it reaches by paths.
pub fn reached_folders(start: PathBuf) -> Vec<PathBuf> {
    let mut folders = vec![start];
    let mut next = 0;
    while let Some(folder) = folders.get(next) {
        next += 1;
        for found in path_dependencies(folder) {
            if !folders.contains(&found) {
                folders.push(found);
            }
        }
    }
    folders
}

fn path_dependencies(folder: &Path) -> Vec<PathBuf> {
    let Ok(package) = Manifest::read(&folder.join("Cargo.toml")) else { return Vec::new() };
    let workspace = workspace_of(&package).ok().flatten().unwrap_or_else(|| package.clone());
    let mut document = package.document.clone();
    let mut folders = Vec::new();
    for table in dependency_tables(&mut document) {
        if table.is_for_development {
            continue;
        }
        for (name, own) in table.entries.iter() {
            folders.extend(match inherited_entry(&workspace, name, own) {
                Some(shared) => folder_of(shared, workspace.folder()),
                None => folder_of(own, package.folder()),
            });
        }
    }
    folders
}

/// Whether the item says `workspace = true`.
pub fn is_inherited(item: &Item) -> bool {
    item.get("workspace").and_then(Item::as_bool) == Some(true)
}

/// The workspace's entry for a dependency, if the member's `own` entry refers to it.
pub fn inherited_entry<'w>(workspace: &'w Manifest, name: &str, own: &Item) -> Option<&'w Item> {
    if !is_inherited(own) {
        return None;
    }
    workspace.get(&["workspace", "dependencies", name])
}

/// The item as one value, without the place that it had in another document.
pub fn detached(item: &Item) -> Item {
    item.clone().into_value().map_or(Item::None, Item::Value)
}

/// The workspace's entry for a dependency, with what the member adds.
pub fn merged(shared: &Item, own: &Item) -> Item {
    let mut table = match detached(shared) {
        Item::Value(Value::InlineTable(table)) => table,
        version => InlineTable::from_iter(version.as_str().map(|version| ("version", version))),
    };
    for (key, item) in own.as_table_like().into_iter().flat_map(TableLike::iter) {
        let Some(addition) = item.as_value() else { continue };
        // A member can turn the default features on, but cargo ignores its turning them off.
        let turns_defaults_off =
            matches!(key, "default-features" | "default_features") && item.as_bool() != Some(true);
        if key == "workspace" || turns_defaults_off {
            continue;
        }
        if let (Some(Value::Array(features)), Value::Array(more)) = (table.get_mut(key), addition) {
            features.extend(more.iter().cloned());
        } else {
            table.insert(key, addition.clone());
        }
    }
    table.fmt();
    value(table)
}
