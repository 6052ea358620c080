//! A package that exists only so that cargo documents one dependency.
//!
//! In the user's own workspace, `cargo doc -p NAME` forgets the features that `--features` has turned
//! on, and panics for a dev-dependency. The scratch package instead depends on the library and on all
//! that it needs, each with the features of the user's build. So cargo builds only that.

use super::tree::Node;
use super::{Library, Survey};
use crate::base::error::{Error, ErrorKind, Result};
use crate::read::project::Project;
use std::collections::BTreeSet;
use std::path::Path;
use std::{fs, io};
use toml_edit::{Array, DocumentMut, InlineTable, Item, Table, value};

const OPENING: &str =
    "[package]\nname = 'fp-doc-scratch'\nedition = '2021'\n[lib]\npath = 'lib.rs'\n[workspace]\n";

/// Reads the tables of the workspace's manifest that the scratch package needs too.
pub fn inherited_tables(workspace_root: &Path) -> Result<DocumentMut> {
    let path = workspace_root.join("Cargo.toml");
    let text = fs::read_to_string(&path).map_err(|error| Error::reading(&path, error))?;
    let mut tables: DocumentMut = text.parse().map_err(|error: toml_edit::TomlError| {
        Error::in_file(ErrorKind::Settings, &path, error.message(), "correct the TOML")
    })?;
    tables.retain(|key, _| ["patch", "replace", "profile"].contains(&key));
    make_paths_absolute(tables.as_item_mut(), workspace_root);
    Ok(tables)
}

impl Survey {
    /// Writes the scratch package, and returns a project that selects `library` in it.
    pub(super) fn scratch_project(&self, library: &Library) -> Result<Project> {
        let own = &self.project;
        let folder = own.scratch_folder();
        self.write_scratch(library, &folder)
            .map_err(|error| Error::writing_in_target(&folder, error))?;

        let mut cargo = own.cargo_for_own_package(&folder.join("Cargo.toml"))?;
        cargo.packages = vec![library.package.id.clone()];
        cargo.target = self.platform_of(library);
        let how_to_build = own.cargo.build_arguments().into_iter();
        cargo.arguments.extend(how_to_build.filter(|it| !it.starts_with("--target")));
        cargo.arguments.push("--lib".to_owned());
        Ok(own.with_options(cargo, own.console.in_background()))
    }

    /// A library for build scripts and macros is for this machine, whichever platform is named.
    fn platform_of(&self, library: &Library) -> Option<String> {
        if self.tree.nodes[library.node].is_for_host && self.project.names_platform() {
            return self.toolchain.host.clone();
        }
        self.project.cargo.target.clone()
    }

    fn write_scratch(&self, library: &Library, folder: &Path) -> io::Result<()> {
        let tree = &self.tree;
        let linked = tree.linked_into(library.node);
        let edges = linked.iter().flat_map(|&node| tree.edges(node));
        let tools: Vec<usize> = edges.filter(|it| tree.leads_to_tool(it)).map(|it| it.to).collect();

        let mut manifest: DocumentMut = OPENING.parse().map_err(io::Error::other)?;
        for (key, table) in self.inherited_tables.iter() {
            manifest[key] = table.clone();
        }
        manifest["dependencies"] = self.dependency_table(&linked).into();
        manifest["build-dependencies"] = self.dependency_table(&tree.needed_by(&tools)).into();

        let locked = fs::read(self.project.lock_file()).unwrap_or_default();
        fs::create_dir_all(folder)?;
        fs::write(folder.join("lib.rs"), "")?;
        fs::write(folder.join("Cargo.lock"), locked)?;
        fs::write(folder.join("Cargo.toml"), manifest.to_string())
    }

    fn dependency_table(&self, positions: &BTreeSet<usize>) -> Table {
        let nodes = &self.tree.nodes;
        let mut table = Table::new();
        for node in positions.iter().map(|&at| &nodes[at]).filter(|it| it.crate_name.is_some()) {
            // Cargo wants one package to have the same name in both tables.
            let number = nodes.iter().position(|other| other.package == node.package);
            table[&format!("dependency-{}", number.unwrap_or_default())] = value(dependency(node));
        }
        table
    }
}

/// Returns the entry in a manifest that means exactly the node's package and features.
fn dependency(node: &Node) -> InlineTable {
    let mut entry = node.source.manifest_keys(&node.package.version);
    entry.insert("package", (&node.package.name).into());
    entry.insert("default-features", false.into());
    entry.insert("features", Array::from_iter(&node.features).into());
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
