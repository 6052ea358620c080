//! Makes the copy's `Cargo.toml` stand on its own, away from its workspace and its neighbours.

use super::dependencies::{detached, is_inherited, merged, normalized, reaches, tables_of};
use super::{MACROS_PACKAGE, real_path};
use crate::base::error::Result;
use crate::settings::{Manifest, workspace_of};
use std::path::{Path, PathBuf};
use toml_edit::{DocumentMut, InlineTable, Item, Table, TableLike, Value, value};

pub struct Standalone {
    document: DocumentMut,
    /// A readme or licence that lies outside the package: its name in the copy, and its path.
    outside_files: Vec<(String, PathBuf)>,
    pub warnings: Vec<String>,
}

impl Standalone {
    /// `copy` is the folder it will stand in, and `moves` says where each baked package goes.
    pub fn new(package: &Manifest, copy: &Path, moves: &[(PathBuf, PathBuf)]) -> Result<Self> {
        let workspace = workspace_of(package)?.unwrap_or_else(|| package.clone());
        let mut standalone = Self {
            document: package.document.clone(),
            outside_files: Vec::new(),
            warnings: Vec::new(),
        };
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
        standalone.cut_cycles(copy, moves);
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

    /// A dev-dependency that depends on the original would bring a second package of this name and
    /// version into the build. Its path goes, as it does when cargo packages a crate.
    fn cut_cycles(&mut self, copy: &Path, moves: &[(PathBuf, PathBuf)]) {
        let mut removed = Vec::new();
        for (key, table) in self.keyed_dependency_tables() {
            let leads_back = |(name, dependency): (&str, &Item)| {
                let folder = normalized(&copy.join(dependency.get("path")?.as_str()?));
                let is_original =
                    |folder: &Path| moves.iter().any(|(original, _)| original == folder);
                let is_copy = moves.iter().any(|(_, copy)| normalized(copy) == folder);
                (key.starts_with("dev") && !is_copy && reaches(folder, is_original))
                    .then(|| name.to_owned())
            };
            for name in table.iter().filter_map(leads_back).collect::<Vec<_>>() {
                match table.get_mut(&name).and_then(Item::as_table_like_mut) {
                    Some(dependency) if dependency.contains_key("version") => {
                        drop(dependency.remove("path"))
                    }
                    _ => removed.extend(table.remove(&name).map(|_| name)),
                }
            }
        }
        for name in removed {
            self.forget_in_features(&name);
            self.warnings.push(format!(
                "the copy lacks the dev-dependency `{name}`, which depends on the original\n  \
                 help: run the tests that need it on the original; `cargo package` leaves it out too"
            ));
        }
    }

    /// Returns whether any feature had the dependency as `dep:NAME`.
    fn forget_in_features(&mut self, name: &str) -> bool {
        let features = self.document.get_mut("features").and_then(Item::as_table_like_mut);
        let mut was_explicit = false;
        for list in features
            .into_iter()
            .flat_map(|it| it.iter_mut())
            .filter_map(|(_, list)| list.as_array_mut())
        {
            list.retain(|entry| {
                let entry = entry.as_str().unwrap_or_default();
                let is_explicit = entry.strip_prefix("dep:") == Some(name);
                was_explicit |= is_explicit;
                !is_explicit
                    && entry
                        .split_once('/')
                        .is_none_or(|(own, _)| own.trim_end_matches('?') != name)
            });
        }
        was_explicit
    }

    /// Outside a git repository cargo leaves hidden files out, and it refuses a target without its file.
    fn fit_to(&mut self, files: &[&str]) {
        for (kind, folder) in [("test", "tests"), ("bench", "benches"), ("example", "examples")] {
            let has_file = |target: &Table| match (
                target.get("path").and_then(Item::as_str),
                target.get("name").and_then(Item::as_str),
            ) {
                (Some(path), _) => files.contains(&path.trim_start_matches("./")),
                (None, name) => [".rs", "/main.rs"].iter().any(|end| {
                    files.contains(&&*format!("{folder}/{}{end}", name.unwrap_or_default()))
                }),
            };
            self.document
                .get_mut(kind)
                .and_then(Item::as_array_of_tables_mut)
                .into_iter()
                .for_each(|all| all.retain(has_file));
        }
        if let Some(package) = self.document.get_mut("package").and_then(Item::as_table_like_mut)
            && !package.contains_key("include")
            && files.iter().any(|name| name.starts_with('.') || name.contains("/."))
        {
            let hidden = files.iter().filter(|name| name.starts_with('.') || name.contains("/."));
            let exact = hidden.map(|name| format!("/{}", glob::Pattern::escape(name)));
            package.remove("exclude");
            let patterns = ["/**".to_owned(), "!.*".to_owned()].into_iter().chain(exact);
            package.insert("include", value(toml_edit::Array::from_iter(patterns)));
        }
    }

    fn inherit_package_fields(&mut self, package: &Manifest, workspace: &Manifest) {
        let Some(fields) = self.document.get_mut("package").and_then(Item::as_table_like_mut)
        else {
            return;
        };
        fields.remove("workspace");
        for (key, field) in fields.iter_mut() {
            let implicit = ["README.md", "README.txt", "README"]
                .into_iter()
                .find(|name| workspace.folder().join(name).is_file());
            let implicit = implicit.filter(|_| key == "readme").map(value);
            let stated = workspace
                .get(&["workspace", "package", key.get()])
                .filter(|it| key != "readme" || it.as_bool() != Some(true));
            let shared = stated.or(implicit.as_ref()).filter(|_| is_inherited(field));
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
        self.keyed_dependency_tables().into_iter().map(|(_, table)| table).collect()
    }

    fn keyed_dependency_tables(&mut self) -> Vec<(String, &mut dyn TableLike)> {
        tables_of(&mut self.document)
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
    pub fn finish(mut self, mentions_macros: bool, files: &[&str]) -> String {
        self.fit_to(files);
        let mut optional = Vec::new();
        let mut had_markers = false;
        for table in self.dependency_tables() {
            let Some(key) = macros_key(table) else { continue };
            had_markers = true;
            if !mentions_macros && table.remove(&key).is_some_and(|it| it.get("optional").is_some())
            {
                optional.push(key);
            }
        }
        // An optional dependency is a feature too, which the source may ask for.
        for name in optional {
            if !self.forget_in_features(&name) {
                self.document.entry("features").or_insert_with(toml_edit::table)[&name] =
                    value(toml_edit::Array::new());
            }
        }
        // An import that had to stay may now be unused.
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
