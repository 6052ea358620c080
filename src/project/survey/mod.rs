//! Asks cargo which crates the project can call, without building any of them.
//!
//! A look-up must be quick, and must work while the project does not compile. So it does not run
//! `cargo doc` on the project. It has cargo print its plan for `cargo check --all-targets`, documents
//! each dependency by itself when that is first needed, and keeps an index of it in a [`slot`].

mod absent;
mod scratch;
mod slot;
mod unit_graph;
mod watched;

use super::file_state::package_files;
use super::process::concurrently;
use super::{Cargo, Package, Plan, Project, Toolchain};
use crate::base::error::Result;
use std::collections::VecDeque;
use unit_graph::UnitGraph;

/// The words that stand before the name of an item where it is defined.
const DEFINING_WORDS: [&str; 10] =
    ["struct", "enum", "union", "trait", "type", "mod", "fn", "const", "static", "macro_rules!"];

/// A project, and the libraries that it depends on.
pub struct Survey {
    pub project: Project,
    pub toolchain: Toolchain,
    /// The direct dependencies come first.
    pub libraries: Vec<Library>,
    pub warning: Option<String>,
    graph: UnitGraph,
}

/// The library of a dependency, as the project's build has it.
pub struct Library {
    pub package: Package,
    pub crate_name: String,
    /// What the project's code calls it. An indirect dependency has no such name.
    pub extern_names: Vec<String>,
    /// Its position in the unit graph.
    unit: usize,
}

/// What an index is of.
#[derive(Clone, Copy)]
pub enum Subject<'s> {
    /// All the crates that cargo's options select.
    Project,
    Library(&'s Library),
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
        is_named
            && (self.package.version.clone() + ".")
                .starts_with(&format!("{version}{}", if version.is_empty() { "" } else { "." }))
    }
}

impl Cargo {
    /// Whether a manifest is named, or cargo would find one from the current folder.
    pub(crate) fn has_project(&self) -> bool {
        let here = std::env::current_dir().unwrap_or_default();
        self.manifest_path.is_some()
            || here.ancestors().any(|folder| folder.join("Cargo.toml").is_file())
    }

    /// Asks cargo about the project and its dependencies. Packages that `-p` names are taken for the
    /// project only if they are members of the workspace.
    pub(crate) fn survey(&self) -> Result<Survey> {
        let (project, (graph, toolchain)) = if self.packages.is_empty() {
            concurrently(
                || self.project(),
                || concurrently(|| UnitGraph::ask(self), Toolchain::ask),
            )
        } else {
            let mut project = self.project()?;
            let members: Vec<_> =
                project.metadata.packages.iter().map(|it| it.name.to_string()).collect();
            let is_member = |spec: &String| {
                spec.contains(['*', '?', '[', '/'])
                    || members.iter().any(|it| spec.split('@').next() == Some(it))
            };
            project.cargo.packages.retain(is_member);
            let answers = concurrently(|| UnitGraph::ask(&project.cargo), Toolchain::ask);
            (Ok(project), answers)
        };
        let project = project?;
        let (graph, warning) = graph?;
        Ok(Survey { libraries: libraries(&graph), project, toolchain, warning, graph })
    }
}

/// Walks the graph breadth first. Of several units for one package, that for the project's platform
/// is met first.
fn libraries(graph: &UnitGraph) -> Vec<Library> {
    let is_own = |unit: usize| {
        graph.roots.iter().any(|&root| graph.units[root].pkg_id == graph.units[unit].pkg_id)
    };
    let mut libraries: Vec<Library> = Vec::new();
    let own = (0..graph.units.len()).filter(|&unit| is_own(unit));
    let (scripts, crates): (Vec<_>, Vec<_>) =
        own.partition(|&unit| graph.units[unit].is_build_script());
    let mut pending: VecDeque<usize> = crates.into_iter().chain(scripts).collect();
    let mut seen = vec![false; graph.units.len()];
    while let Some(user) = pending.pop_front() {
        for edge in graph.units[user].dependencies.iter().filter(|edge| !is_own(edge.index)) {
            let unit = &graph.units[edge.index];
            if !std::mem::replace(&mut seen[edge.index], true) {
                pending.push_back(edge.index);
            }
            if !unit.is_library() {
                continue;
            }
            let known = libraries.iter().position(|library| library.package.id == unit.pkg_id);
            let position = known.unwrap_or(libraries.len());
            if known.is_none() {
                let crate_name = unit.target.name.replace('-', "_");
                libraries.push(Library {
                    package: unit.package(),
                    crate_name,
                    extern_names: Vec::new(),
                    unit: edge.index,
                });
            }
            let names = &mut libraries[position].extern_names;
            if is_own(user) && !names.contains(&edge.extern_crate_name) {
                names.push(edge.extern_crate_name.clone());
            }
        }
    }
    libraries
}

impl Survey {
    /// Whether `-p` has named this package as one of the project's.
    pub fn selects(&self, spec: &str) -> bool {
        self.project.cargo.packages.iter().any(|own| own == spec)
    }

    /// Whether one of the project's own crates has this name.
    pub fn has_crate(&self, name: &str) -> bool {
        self.graph
            .roots
            .iter()
            .any(|&root| self.graph.units[root].target.name.replace('-', "_") == name)
    }

    /// The units that are documented for the subject.
    fn units_of(&self, subject: Subject) -> Vec<usize> {
        match subject {
            Subject::Project => self.graph.roots.clone(),
            Subject::Library(library) => vec![library.unit],
        }
    }

    fn packages_of(&self, units: Vec<usize>) -> Vec<Package> {
        let mut packages: Vec<_> =
            units.into_iter().map(|unit| self.graph.units[unit].package()).collect();
        packages.sort_by(|a, b| a.id.cmp(&b.id));
        packages.dedup();
        packages
    }

    /// Whether the subject's local sources seem to define an item of this name. It only decides
    /// whether a crate is worth building for a path that the standard library has already answered.
    pub fn may_define(&self, subject: Subject, name: &str) -> bool {
        let packages = self.packages_of(self.units_of(subject));
        let mut files =
            packages.iter().flat_map(|package| package_files(package, self.project.target_dir()));
        files.any(|file| {
            let is_rust = file.extension().is_some_and(|ending| ending == "rs");
            is_rust && std::fs::read_to_string(file).is_ok_and(|source| defines(&source, name))
        })
    }

    /// Runs `work` with cargo's plan for documenting the subject. That checks what the subject needs.
    pub fn with_plan<T>(
        &self,
        subject: Subject,
        work: impl FnOnce(&Plan) -> Result<T>,
    ) -> Result<T> {
        match subject {
            Subject::Project => work(&self.project.plan()?),
            Subject::Library(library) => work(&self.scratch_project(library)?.plan()?),
        }
    }
}

fn defines(source: &str, name: &str) -> bool {
    source.match_indices(name).any(|(at, _)| {
        let before = source[..at].trim_end();
        let ends_here =
            !source[at + name.len()..].starts_with(crate::base::identifier::is_word_char);
        ends_here && DEFINING_WORDS.iter().any(|word| before.ends_with(word))
    })
}
