//! Makes the copy's `Cargo.toml` stand on its own, away from its workspace and its neighbours.

use super::dependencies::{
    dependency_tables, folder_of, package_name, patch_tables, reached_folders,
};
use super::files::PackageFile;
use super::inheritance::{Member, has_relative_path};
use super::paths::Placement;
use crate::base::error::Result;
use crate::base::file_path::{real_path, relative_path};
use crate::model::settings::{Manifest, workspace_of};
use crate::read::origin::Package;
use std::path::{Path, PathBuf};
use toml_edit::{Array, DocumentMut, InlineTable, Item, Table, TableLike, Value, value};

const MACROS_PACKAGE: &str = "fp-doc-macros";

/// The kinds of target that a package may leave out, each with the folder where cargo looks for it.
const TARGET_FOLDERS: [(&str, &str); 4] =
    [("bin", "src/bin"), ("test", "tests"), ("bench", "benches"), ("example", "examples")];

/// The manifest of a copy. Until [`Standalone::text`], its paths start from the original's folder.
#[derive(Clone)]
pub struct Standalone {
    document: DocumentMut,
    /// The folder of the original.
    pub folder: PathBuf,
    /// A readme or licence that lies outside the package.
    pub outside_files: Vec<PackageFile>,
}

/// One entry below `[patch]`.
pub struct Patch {
    registry: String,
    key: String,
    pub package: String,
}

impl Standalone {
    pub fn of(package: &Package) -> Result<Self> {
        let manifest = Manifest::read(&package.manifest_path)?;
        let workspace = workspace_of(&manifest)?;
        let member =
            Member { package: &manifest, workspace: workspace.as_ref().unwrap_or(&manifest) };
        let (document, outside_files) = member.with_inheritance();
        Ok(Self { document, folder: real_path(package.folder()), outside_files })
    }

    /// The manifest for the folder that `placement` gives the copy.
    pub fn text(&self, placement: &Placement) -> String {
        let mut document = self.document.clone();
        for table in dependency_tables(&mut document) {
            self.move_paths(table.entries, placement);
        }
        for table in patch_tables(&mut document) {
            self.move_paths(table, placement);
        }
        document.to_string()
    }

    fn move_paths(&self, dependencies: &mut dyn TableLike, placement: &Placement) {
        let copy = placement.new_folder(&self.folder);
        for (_, dependency) in dependencies.iter_mut() {
            let Some(target) = folder_of(dependency, &self.folder) else { continue };
            if has_relative_path(dependency) || placement.is_baked(&target) {
                let path = relative_path(copy, placement.new_folder(&target));
                dependency["path"] = value(if path.is_empty() { "." } else { &path });
            }
        }
    }

    /// A dev-dependency that depends on an original would bring a second package of that name and
    /// version into the build. Its path goes, as it does when cargo packages a crate.
    pub fn cut_cycles(&mut self, placement: &Placement, warnings: &mut Vec<String>) {
        let mut removed = Vec::new();
        for table in dependency_tables(&mut self.document) {
            if !table.is_for_development {
                continue;
            }
            let mut without_version = Vec::new();
            for (name, dependency) in table.entries.iter_mut() {
                if !leads_to_an_original(dependency, &self.folder, placement) {
                    continue;
                }
                match dependency.as_table_like_mut() {
                    Some(keys) if keys.contains_key("version") => drop(keys.remove("path")),
                    _ => without_version.push(name.get().to_owned()),
                }
            }
            for name in without_version {
                table.entries.remove(&name);
                removed.push(name);
            }
        }
        for name in removed {
            self.forget_in_features(&name);
            warnings.push(format!(
                "the copy lacks the dev-dependency `{name}`, which depends on the original\n  \
                 help: run the tests that need it on the original; \
                 `cargo package` leaves it out too"
            ));
        }
    }

    /// Removes the dependency from every feature. Returns whether any had it as `dep:NAME`.
    fn forget_in_features(&mut self, name: &str) -> bool {
        let Some(features) = self.document.get_mut("features").and_then(Item::as_table_like_mut)
        else {
            return false;
        };
        let mut was_explicit = false;
        for list in features.iter_mut().filter_map(|(_, list)| list.as_array_mut()) {
            list.retain(|entry| {
                let entry = entry.as_str().unwrap_or_default();
                if entry.strip_prefix("dep:") == Some(name) {
                    was_explicit = true;
                    return false;
                }
                entry.split_once('/').is_none_or(|(owner, _)| owner.trim_end_matches('?') != name)
            });
        }
        was_explicit
    }

    /// Cargo refuses to load a target whose file is not there.
    pub fn drop_targets_without_file(&mut self, package_name: &str, files: &[PackageFile]) {
        for (kind, folder) in TARGET_FOLDERS {
            let Some(targets) = self.document.get_mut(kind).and_then(Item::as_array_of_tables_mut)
            else {
                continue;
            };
            targets.retain(|target| {
                let mut places = places_of(target, folder);
                if kind == "bin" && target.get("name").and_then(Item::as_str) == Some(package_name)
                {
                    places.push("src/main.rs".into());
                }
                files.iter().any(|file| places.iter().any(|place| place == Path::new(&file.name)))
            });
        }
    }

    /// Makes cargo package every file of the copy. Outside git, it would leave the hidden ones out.
    pub fn include_everything(&mut self, files: &[PackageFile]) {
        let Some(package) = self.document.get_mut("package").and_then(Item::as_table_like_mut)
        else {
            return;
        };
        let mut patterns = Array::from_iter(["/**", "!.*"]);
        for PackageFile { name, .. } in files {
            if name.starts_with('.') || name.contains("/.") {
                patterns.push(pattern_for(name));
            }
        }
        package.remove("exclude");
        package.insert("include", value(patterns));
    }

    pub fn patches(&self) -> Vec<Patch> {
        let mut patches = Vec::new();
        let registries = self.document.get("patch").and_then(Item::as_table_like);
        for (registry, table) in registries.into_iter().flat_map(TableLike::iter) {
            for (key, patch) in table.as_table_like().into_iter().flat_map(TableLike::iter) {
                let package = package_name(key, patch).to_owned();
                patches.push(Patch { registry: registry.to_owned(), key: key.to_owned(), package });
            }
        }
        patches
    }

    pub fn remove_patch(&mut self, patch: &Patch) {
        if let Some(table) = self.document["patch"][&patch.registry].as_table_like_mut() {
            table.remove(&patch.key);
        }
        if self.patches().is_empty() {
            self.document.remove("patch");
        }
    }

    /// What the source calls the markers' crate.
    pub fn macros_crate_name(&mut self) -> String {
        self.key_of_markers().as_deref().unwrap_or(MACROS_PACKAGE).replace('-', "_")
    }

    fn key_of_markers(&mut self) -> Option<String> {
        dependency_tables(&mut self.document).iter().find_map(|table| macros_key(table.entries))
    }

    /// Removes the dependency on the markers.
    pub fn drop_markers(&mut self) {
        let mut optional = Vec::new();
        for table in dependency_tables(&mut self.document) {
            let Some(key) = macros_key(table.entries) else { continue };
            if table.entries.remove(&key).is_some_and(|it| it.get("optional").is_some()) {
                optional.push(key);
            }
        }
        // An optional dependency is a feature too, which the source may ask for.
        for name in optional {
            if !self.forget_in_features(&name) {
                let features = self.document.entry("features").or_insert_with(toml_edit::table);
                features[&name] = value(Array::new());
            }
        }
    }

    /// An import of the markers that had to stay may now be unused.
    pub fn allow_unused_markers(&mut self) {
        if self.key_of_markers().is_none() {
            return;
        }
        let allowed = InlineTable::from_iter([
            ("level", Value::from("allow")),
            ("priority", Value::from(i64::from(i8::MAX))),
        ]);
        let lints = self.document.entry("lints").or_insert_with(toml_edit::table);
        lints["rust"]["unused_imports"] = value(allowed);
    }
}

/// The pattern for `include` that matches just this file. Its syntax is that of `.gitignore`, and
/// braces in it hold alternatives.
fn pattern_for(name: &str) -> String {
    let mut pattern = String::from("/");
    for character in name.chars() {
        if "\\*?[]{} ".contains(character) {
            pattern.push('\\');
        }
        pattern.push(character);
    }
    pattern
}

/// Whether the dependency stays where it is, and needs a package that is baked.
fn leads_to_an_original(dependency: &Item, base: &Path, placement: &Placement) -> bool {
    let Some(folder) = folder_of(dependency, base) else { return false };
    !placement.is_baked(&folder) && reached_folders(folder).iter().any(|it| placement.is_baked(it))
}

/// The files in the package that may be the target's root.
fn places_of(target: &Table, folder: &str) -> Vec<PathBuf> {
    if let Some(path) = target.get("path").and_then(Item::as_str) {
        return vec![path.trim_start_matches("./").into()];
    }
    let name = target.get("name").and_then(Item::as_str).unwrap_or_default();
    vec![format!("{folder}/{name}.rs").into(), format!("{folder}/{name}/main.rs").into()]
}

fn macros_key(dependencies: &dyn TableLike) -> Option<String> {
    let (key, _) = dependencies.iter().find(|(key, it)| package_name(key, it) == MACROS_PACKAGE)?;
    Some(key.to_owned())
}
