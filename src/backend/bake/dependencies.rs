//! The dependencies in a manifest, and those that it inherits from its workspace.

use super::real_path;
use crate::settings::{Manifest, workspace_of};
use std::path::{Path, PathBuf};
use toml_edit::{DocumentMut, InlineTable, Item, TableLike, Value, value};

const DEPENDENCY_TABLES: [&str; 5] = [
    "dependencies",
    "dev-dependencies",
    "build-dependencies",
    "dev_dependencies",
    "build_dependencies",
];

pub fn tables_of(document: &mut DocumentMut) -> Vec<(String, &mut dyn TableLike)> {
    let mut entries = Vec::new();
    for (key, item) in document.iter_mut() {
        if key == "target" {
            let platforms = item.as_table_like_mut().into_iter().flat_map(|it| it.iter_mut());
            entries.extend(
                platforms.filter_map(|(_, it)| it.as_table_like_mut()).flat_map(|it| it.iter_mut()),
            );
        } else {
            entries.push((key, item));
        }
    }
    let tables = entries.into_iter().filter(|(key, _)| DEPENDENCY_TABLES.contains(&key.get()));
    tables
        .filter_map(|(key, table)| Some((key.get().to_owned(), table.as_table_like_mut()?)))
        .collect()
}

/// Without `..`, which a folder that is not written yet cannot resolve.
pub fn normalized(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for part in path.components() {
        if part == std::path::Component::ParentDir {
            normal.pop();
        } else {
            normal.push(part);
        }
    }
    real_path(&normal)
}

/// Whether the package in `start` depends by paths on one that `is_wanted`.
pub fn reaches(start: PathBuf, is_wanted: impl Fn(&Path) -> bool) -> bool {
    let (mut folders, mut next) = (vec![start], 0);
    while let Some(folder) = folders.get(next) {
        next += 1;
        let Ok(package) = Manifest::read(&folder.join("Cargo.toml")) else { continue };
        let workspace = workspace_of(&package).ok().flatten().unwrap_or_else(|| package.clone());
        let mut document = package.document.clone();
        for (_, table) in
            tables_of(&mut document).into_iter().filter(|(key, _)| !key.starts_with("dev"))
        {
            for (name, own) in table.iter() {
                let shared = workspace
                    .get(&["workspace", "dependencies", name])
                    .filter(|_| is_inherited(own));
                let base = if shared.is_some() { &workspace } else { &package }.folder();
                let path = shared
                    .unwrap_or(own)
                    .get("path")
                    .and_then(Item::as_str)
                    .map(|path| real_path(&base.join(path)));
                folders.extend(path.filter(|path| !folders.contains(path)));
            }
        }
    }
    folders.iter().any(|folder| is_wanted(folder))
}

pub fn is_inherited(item: &Item) -> bool {
    item.get("workspace").and_then(Item::as_bool) == Some(true)
}

/// The item as one value, without the place it had in another document.
pub fn detached(item: &Item) -> Item {
    item.clone().into_value().map_or(Item::None, Item::Value)
}

/// The workspace's entry for a dependency, with what the member adds.
pub fn merged(shared: &Item, own: &Item) -> Item {
    let mut table = match detached(shared) {
        Item::Value(Value::InlineTable(table)) => table,
        version => InlineTable::from_iter(version.as_str().map(|version| ("version", version))),
    };
    for (key, item) in own
        .as_table_like()
        .into_iter()
        .flat_map(TableLike::iter)
        .filter(|(key, _)| *key != "workspace")
        // A member can turn the default features on, but cargo ignores its turning them off.
        .filter(|(key, item)| {
            !matches!(*key, "default-features" | "default_features") || item.as_bool() == Some(true)
        })
    {
        match (table.get_mut(key).and_then(Value::as_array_mut), item.as_value()) {
            (Some(features), Some(Value::Array(more))) => features.extend(more.iter().cloned()),
            (_, Some(own)) => drop(table.insert(key, own.clone())),
            (_, None) => {}
        }
    }
    table.fmt();
    value(table)
}
