//! The libraries that the project depends on, and what its code calls them.

use super::source::Source;
use super::tree::{DependencyKind, Edge, Node, Tree};
use crate::read::origin::CRATES_IO;
use crate::read::origin::Package;
use cargo_metadata::semver::{Version, VersionReq};
use cargo_metadata::{Dependency, Metadata};
use percent_encoding::percent_decode_str;
use std::collections::VecDeque;

/// The library of a dependency, as the project's build has it.
pub struct Library {
    pub package: Package,
    pub crate_name: String,
    /// What the project's code calls it. An indirect dependency has no such name.
    pub extern_names: Vec<String>,
    /// Its position in the tree.
    pub(super) node: usize,
}

impl Library {
    pub fn is_direct(&self) -> bool {
        !self.extern_names.is_empty()
    }

    /// Returns all that a path may call it: its names in the code, its crate's, and its package's.
    pub fn names(&self) -> Vec<String> {
        let mut names = self.extern_names.clone();
        names.extend([self.crate_name.clone(), self.package.name.replace('-', "_")]);
        names
    }

    /// Whether `-p SPEC` means this package.
    pub fn is_meant_by(&self, spec: &str) -> bool {
        let (name, version) = spec.split_once('@').unwrap_or((spec, ""));
        let is_named = self.package.name == name || self.names().iter().any(|own| own == name);
        // A version may be partial, as in `regex@1`.
        let is_its_version = || {
            let wanted = VersionReq::parse(&format!("={version}")).ok();
            wanted
                .zip(Version::parse(&self.package.version).ok())
                .is_some_and(|(it, own)| it.matches(&own))
        };
        is_named && (version.is_empty() || is_its_version())
    }
}

/// Walks the tree breadth first, so the direct dependencies come first. Of two nodes for one
/// package, that for the project's platform is met before that for its build scripts.
pub fn libraries(tree: &Tree, metadata: &Metadata) -> Vec<Library> {
    let mut direct: Vec<(usize, Edge)> = Vec::new();
    for &root in &tree.roots {
        direct.extend(tree.edges(root).iter().map(|&edge| (root, edge)));
    }
    direct.sort_by_key(|(_, edge)| edge.kind == DependencyKind::Build);

    let is_own =
        |node: &Node| tree.roots.iter().any(|&root| tree.nodes[root].package == node.package);
    let mut libraries: Vec<Library> = Vec::new();
    let mut seen = vec![false; tree.nodes.len()];
    let mut pending: VecDeque<usize> = direct.iter().map(|(_, edge)| edge.to).collect();
    while let Some(position) = pending.pop_front() {
        let node = &tree.nodes[position];
        if std::mem::replace(&mut seen[position], true) || is_own(node) {
            continue;
        }
        let needed =
            tree.edges(position).iter().filter(|it| it.kind != DependencyKind::Development);
        pending.extend(needed.map(|edge| edge.to));
        let Some(crate_name) = node.crate_name.clone() else { continue };
        if libraries.iter().all(|known| known.package != node.package) {
            let package = node.package.clone();
            libraries.push(Library {
                package,
                crate_name,
                extern_names: Vec::new(),
                node: position,
            });
        }
    }

    for (root, edge) in direct {
        let node = &tree.nodes[edge.to];
        let Some(library) = libraries.iter_mut().find(|it| it.package == node.package) else {
            continue;
        };
        let name = new_name(metadata, &tree.nodes[root].package, node, edge.kind);
        let name = name.unwrap_or_else(|| library.crate_name.clone());
        if !library.extern_names.contains(&name) {
            library.extern_names.push(name);
        }
    }
    libraries
}

/// The name under which the manifest of `user` lists the node, if that is not the package's.
fn new_name(
    metadata: &Metadata,
    user: &Package,
    node: &Node,
    kind: DependencyKind,
) -> Option<String> {
    let member = metadata.packages.iter().find(|it| it.manifest_path == user.manifest_path)?;
    let mut entries: Vec<&Dependency> = member.dependencies.iter().collect();
    entries.retain(|it| it.name == node.package.name && is_of_kind(it, kind));
    entries.retain(|it| allows_version(it, &node.package.version));
    // A patch makes a package come from another source than its entry names.
    let entry = entries.iter().find(|it| names_source(it, &node.source)).or(entries.first())?;
    Some(entry.rename.as_ref()?.replace('-', "_"))
}

fn is_of_kind(entry: &Dependency, kind: DependencyKind) -> bool {
    match entry.kind {
        cargo_metadata::DependencyKind::Build => kind == DependencyKind::Build,
        cargo_metadata::DependencyKind::Development => kind == DependencyKind::Development,
        _ => kind == DependencyKind::Normal,
    }
}

/// An entry without a version allows a prerelease too.
fn allows_version(entry: &Dependency, version: &str) -> bool {
    entry.req == VersionReq::STAR || Version::parse(version).is_ok_and(|it| entry.req.matches(&it))
}

fn names_source(entry: &Dependency, source: &Source) -> bool {
    let named = entry.source.as_ref().map_or("", |it| &it.repr);
    match source {
        Source::CratesIo => CRATES_IO.contains(&named),
        Source::NamedRegistry(_) | Source::RegistryIndex(_) => entry.registry.is_some(),
        Source::Git { url, .. } => {
            percent_decode_str(named).eq(percent_decode_str(&format!("git+{url}")))
        }
        Source::Folder(folder) => entry.path.as_ref().is_some_and(|path| path == folder),
    }
}

/// Each library of a survey has a node of its own.
impl PartialEq for Library {
    fn eq(&self, other: &Self) -> bool {
        self.node == other.node
    }
}
