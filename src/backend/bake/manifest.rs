//! Makes the copy's `Cargo.toml` stand on its own, away from its workspace and its neighbours.

use super::{MACROS_PACKAGE, real_path};
use crate::base::error::Result;
use crate::settings::{Manifest, workspace_of};
use std::path::{Path, PathBuf};
use toml_edit::{DocumentMut, InlineTable, Item, Table, TableLike, Value, value};

const DEPENDENCY_TABLES: [&str; 5] = [
    "dependencies",
    "dev-dependencies",
    "build-dependencies",
    "dev_dependencies",
    "build_dependencies",
];

pub struct Standalone {
    document: DocumentMut,
    /// A readme or licence that lies outside the package: its name in the copy, and its path.
    outside_files: Vec<(String, PathBuf)>,
}

impl Standalone {
    /// `copy` is the folder it will stand in, and `moves` says where each baked package goes.
    pub fn new(package: &Manifest, copy: &Path, moves: &[(PathBuf, PathBuf)]) -> Result<Self> {
        let workspace = workspace_of(package)?.unwrap_or_else(|| package.clone());
        let mut standalone = Self { document: package.document.clone(), outside_files: Vec::new() };
        standalone.inherit_package_fields(package, &workspace);
        let rebase = |dependency: &mut Item, base: &Manifest| {
            let Some(path) = dependency
                .get("path")
                .and_then(Item::as_str)
                .filter(|path| Path::new(path).is_relative())
            else {
                return;
            };
            let original = real_path(&base.folder().join(path));
            let target =
                moves.iter().find(|(from, _)| *from == original).map_or(&original, |(_, to)| to);
            dependency["path"] = value(
                pathdiff::diff_paths(target, copy)
                    .as_ref()
                    .unwrap_or(target)
                    .to_string_lossy()
                    .replace('\\', "/"),
            );
        };
        for table in standalone.dependency_tables() {
            for (name, dependency) in table.iter_mut() {
                match workspace
                    .get(&["workspace", "dependencies", name.get()])
                    .filter(|_| is_inherited(dependency))
                {
                    Some(shared) => {
                        *dependency = merged(shared, dependency);
                        rebase(dependency, &workspace);
                    }
                    None => rebase(dependency, package),
                }
            }
        }
        let document = &mut standalone.document;
        if let Some(lints) = workspace
            .get(&["workspace", "lints"])
            .filter(|_| document.get("lints").is_some_and(is_inherited))
        {
            document["lints"] = detached(lints);
        }
        if let Some(mut patches) = workspace.get(&["patch"]).map(detached) {
            let registries = patches
                .as_table_like_mut()
                .into_iter()
                .flat_map(|registries| registries.iter_mut());
            for (_, patch) in registries
                .filter_map(|(_, patches)| patches.as_table_like_mut())
                .flat_map(|patches| patches.iter_mut())
            {
                rebase(patch, &workspace);
            }
            document["patch"] = patches;
        }
        // A workspace of its own, or cargo would look for one in the folders above.
        let mut own = Table::new();
        own.extend(
            workspace
                .get(&["workspace", "resolver"])
                .filter(|_| package.get(&["package", "resolver"]).is_none())
                .map(|resolver| ("resolver", resolver.clone())),
        );
        document["workspace"] = Item::Table(own);
        Ok(standalone)
    }

    fn inherit_package_fields(&mut self, package: &Manifest, workspace: &Manifest) {
        let Some(fields) = self.document.get_mut("package").and_then(Item::as_table_like_mut)
        else {
            return;
        };
        fields.remove("workspace");
        for (key, field) in fields.iter_mut() {
            let shared =
                workspace.get(&["workspace", "package", key.get()]).filter(|_| is_inherited(field));
            if let Some(shared) = shared {
                *field = shared.clone();
            }
            if let Some(file) =
                field.as_str().filter(|_| matches!(key.get(), "readme" | "license-file"))
            {
                let path = real_path(
                    &if shared.is_some() { workspace } else { package }.folder().join(file),
                );
                let inside =
                    path.strip_prefix(real_path(package.folder())).ok().map(Path::to_owned);
                let name = inside
                    .as_deref()
                    .unwrap_or(Path::new(path.file_name().unwrap_or_default()))
                    .to_string_lossy()
                    .replace('\\', "/");
                if name != file {
                    *field = value(&name);
                }
                self.outside_files
                    .extend((inside.is_none() && path.is_file()).then_some((name, path)));
            }
        }
    }

    fn dependency_tables(&mut self) -> Vec<&mut dyn TableLike> {
        let mut tables = Vec::new();
        for (key, item) in self.document.iter_mut() {
            if key == "target" {
                let platforms =
                    item.as_table_like_mut().into_iter().flat_map(|platforms| platforms.iter_mut());
                let entries = platforms
                    .filter_map(|(_, platform)| platform.as_table_like_mut())
                    .flat_map(|platform| platform.iter_mut());
                tables.extend(
                    entries
                        .filter(|(key, _)| DEPENDENCY_TABLES.contains(&key.get()))
                        .filter_map(|(_, table)| table.as_table_like_mut()),
                );
            } else if DEPENDENCY_TABLES.contains(&key.get()) {
                tables.extend(item.as_table_like_mut());
            }
        }
        tables
    }

    pub fn outside_files(&self) -> Vec<(String, PathBuf)> {
        self.outside_files.clone()
    }

    /// What the source calls the markers' crate.
    pub fn macros_crate_name(&mut self) -> String {
        let key = self.dependency_tables().into_iter().find_map(|table| macros_key(table));
        key.as_deref().unwrap_or(MACROS_PACKAGE).replace('-', "_")
    }

    /// Drops the dependency on the markers unless the source still `mentions_macros`.
    pub fn finish(mut self, mentions_macros: bool) -> String {
        let mut had_markers = false;
        for table in self.dependency_tables() {
            let Some(key) = macros_key(table) else { continue };
            had_markers = true;
            // A feature may name an optional dependency.
            if !mentions_macros
                && table.get(&key).and_then(|dependency| dependency.get("optional")).is_none()
            {
                table.remove(&key);
            }
        }
        // The source stays as it is, so imports of markers stay too, and are now unused.
        if had_markers && mentions_macros {
            let allowed = InlineTable::from_iter([
                ("level", Value::from("allow")),
                ("priority", Value::from(i64::from(i8::MAX))),
            ]);
            let lints = self.document.entry("lints").or_insert_with(toml_edit::table);
            lints["rust"]["unused_imports"] = value(allowed);
        }
        self.document.to_string()
    }
}

fn macros_key(dependencies: &dyn TableLike) -> Option<String> {
    let is_macros = |(key, dependency): &(&str, &Item)| {
        dependency.get("package").and_then(Item::as_str).unwrap_or(key) == MACROS_PACKAGE
    };
    dependencies.iter().find(is_macros).map(|(key, _)| key.to_owned())
}

fn is_inherited(item: &Item) -> bool {
    item.get("workspace").and_then(Item::as_bool) == Some(true)
}

/// The item as one value, without the place it had in another document.
fn detached(item: &Item) -> Item {
    item.clone().into_value().map_or(Item::None, Item::Value)
}

/// The workspace's entry for a dependency, with what the member adds.
fn merged(shared: &Item, own: &Item) -> Item {
    let mut table = match detached(shared) {
        Item::Value(Value::InlineTable(table)) => table,
        version => InlineTable::from_iter(version.as_str().map(|version| ("version", version))),
    };
    for (key, item) in own
        .as_table_like()
        .into_iter()
        .flat_map(TableLike::iter)
        .filter(|(key, _)| *key != "workspace")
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
