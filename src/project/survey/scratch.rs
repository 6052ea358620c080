//! A package that exists only so that cargo documents one dependency.
//!
//! In the user's own workspace, `cargo doc -p NAME` forgets the features that `--features` has turned
//! on, and panics for a dev-dependency. The scratch package instead depends on the library and on all
//! that it needs, each with the features of the user's build. So cargo builds only that, and can use
//! what the user's `cargo check` has made.

use super::unit_graph::Unit;
use super::{Library, Survey};
use crate::base::error::{Error, Result};
use crate::project::{Cargo, Project};
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::sync::OnceLock;
use toml_edit::{Array, DocumentMut, InlineTable, Item, Table, value};

const OPENING: &str =
    "[package]\nname = 'fp-doc-scratch'\nedition = '2021'\n[lib]\npath = 'lib.rs'\n[workspace]\n";

impl Survey {
    /// Writes the scratch package, and returns a project that selects `library` in it.
    pub(super) fn scratch_project(&self, library: &Library) -> Result<Project> {
        let own = &self.project;
        let folder = own.folder().join("scratch");
        self.write_scratch(library, &folder).map_err(|error| Error::writing(&folder, error))?;
        let mut arguments = own.cargo.build_arguments();
        arguments.retain(|argument| !argument.starts_with("--target"));
        arguments.extend(own.cargo.unstable_arguments().cloned().chain(["--lib".to_owned()]));
        let cargo = Cargo {
            manifest_path: Some(folder.join("Cargo.toml")),
            packages: vec![library.package.id.clone()],
            target: self.graph.units[library.unit].platform.clone(),
            offline: own.cargo.offline || own.cargo.frozen,
            silent: true,
            config: own.cargo.config.clone(),
            arguments,
            recorder: own.cargo.recorder.clone(),
            ..Cargo::default()
        };
        Ok(Project {
            cargo,
            metadata: own.metadata.clone(),
            configuration: own.configuration.clone(),
            extra_flags: own.extra_flags.clone(),
            selected_packages: OnceLock::new(),
            start: own.start,
            lock: own.lock.try_clone().map_err(|error| Error::writing(&folder, error))?,
        })
    }

    fn write_scratch(&self, library: &Library, folder: &Path) -> std::io::Result<()> {
        let root = self.project.workspace_root();
        let mut manifest: DocumentMut = OPENING.parse().map_err(std::io::Error::other)?;
        let for_the_target = self.graph.reachable(&[library.unit], Unit::runs_at_compile_time);
        let all = self.graph.reachable(&[library.unit], |_| false);
        let tools: Vec<usize> =
            all.into_iter().filter(|&unit| self.graph.units[unit].runs_at_compile_time()).collect();
        manifest["dependencies"] = self.dependency_table(&for_the_target).into();
        manifest["build-dependencies"] =
            self.dependency_table(&self.graph.reachable(&tools, |_| false)).into();

        let workspace: DocumentMut =
            fs::read_to_string(root.join("Cargo.toml"))?.parse().map_err(std::io::Error::other)?;
        for key in ["patch", "replace", "profile"] {
            if let Some(mut table) = workspace.get(key).cloned() {
                make_paths_absolute(&mut table, root);
                manifest[key] = table;
            }
        }
        fs::create_dir_all(folder)?;
        fs::write(folder.join("lib.rs"), "")?;
        fs::write(
            folder.join("Cargo.lock"),
            fs::read(root.join("Cargo.lock")).unwrap_or_default(),
        )?;
        fs::write(folder.join("Cargo.toml"), manifest.to_string())
    }

    fn dependency_table(&self, units: &BTreeSet<usize>) -> Table {
        let mut table = Table::new();
        for unit in
            units.iter().map(|&unit| &self.graph.units[unit]).filter(|unit| unit.is_library())
        {
            // Cargo wants one package to have the same name in both tables.
            let number = self.graph.units.iter().position(|other| other.pkg_id == unit.pkg_id);
            table[&format!("dependency-{}", number.unwrap_or_default())] = value(dependency(unit));
        }
        table
    }
}

/// Returns the entry in a manifest that means exactly the unit's package and features.
fn dependency(unit: &Unit) -> InlineTable {
    let package = unit.package();
    let mut entry = InlineTable::new();
    entry.insert("package", (&package.name).into());
    entry.insert("default-features", false.into());
    entry.insert("features", Array::from_iter(&unit.features).into());
    if package.is_local() {
        entry.insert("path", package.folder().to_string_lossy().as_ref().into());
    } else if let Some(url) = unit.source().strip_prefix("git+") {
        let (repository, reference) = url.split_once('?').unwrap_or((url, ""));
        entry.insert("git", repository.into());
        if let Some((kind, name)) = reference.split_once('=') {
            entry.insert(
                kind,
                percent_encoding::percent_decode_str(name).decode_utf8_lossy().as_ref().into(),
            );
        }
    } else {
        let version = package.version.split('+').next().unwrap_or_default();
        entry.insert("version", format!("={version}").into());
        if !package.is_from_crates_io {
            entry.insert("registry-index", unit.source().trim_start_matches("registry+").into());
        }
    }
    entry
}

/// Makes each `path` in the tables lead to the same place from anywhere.
fn make_paths_absolute(item: &mut Item, base: &Path) {
    let Some(table) = item.as_table_like_mut() else { return };
    for (key, inner) in table.iter_mut() {
        match inner.as_str() {
            Some(path) if key == "path" => {
                *inner = value(base.join(path).to_string_lossy().as_ref())
            }
            _ => make_paths_absolute(inner, base),
        }
    }
}
