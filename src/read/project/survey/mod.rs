//! Asks cargo which crates the project can call, without building any of them.
//!
//! A look-up must be quick, and must work while the project does not compile. So it does not run
//! `cargo doc` on the project. It has cargo print the [`tree`] of its dependencies, documents each of
//! them by itself when that is first needed, and keeps an index of it in a [`slot`].

mod absent;
mod libraries;
mod scratch;
mod slot;
mod source;
mod tree;
mod watched;

pub use libraries::Library;

use super::file_state::package_files;
use super::process::concurrently;
use super::{Cargo, Plan, Project, Toolchain};
use crate::base::error::Result;
use crate::read::origin::Package;
use toml_edit::DocumentMut;
use tree::Tree;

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
    tree: Tree,
    /// The tables of the workspace's manifest that also apply to its dependencies.
    inherited_tables: DocumentMut,
}

/// What an index is of.
#[derive(Clone, Copy)]
pub enum Subject<'s> {
    /// All the crates that cargo's options select.
    Project,
    Library(&'s Library),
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
        let (project, toolchain) = concurrently(|| self.project(), Toolchain::ask);
        Survey::new(project?, toolchain)
    }
}

impl Project {
    pub(crate) fn survey(&self) -> Result<Survey> {
        Survey::new(self.with_options(self.cargo.clone(), self.console), Toolchain::ask())
    }
}

impl Survey {
    fn new(mut project: Project, toolchain: Toolchain) -> Result<Self> {
        let members = &project.metadata.packages;
        project.cargo.packages.retain(|spec| {
            spec.contains(['*', '?', '[', '/'])
                || members.iter().any(|it| spec.split('@').next() == Some(&it.name))
        });
        let (tree, warning) = Tree::ask(&project, &toolchain)?;
        Ok(Self {
            libraries: libraries::libraries(&tree, &project.metadata),
            inherited_tables: scratch::inherited_tables(project.workspace_root())?,
            project,
            toolchain,
            warning,
            tree,
        })
    }

    /// Whether `-p` has named this package as one of the project's.
    pub fn selects(&self, spec: &str) -> bool {
        self.project.cargo.packages.iter().any(|own| own == spec)
    }

    /// Whether one of the project's own crates has this name.
    pub fn has_crate(&self, name: &str) -> bool {
        let members = self.project.metadata.packages.iter().filter(|it| self.is_selected(it));
        let mut crates = members.flat_map(|it| &it.targets).filter(|it| !it.is_custom_build());
        crates.any(|target| target.name.replace('-', "_") == name)
            || self.roots().any(|root| root.crate_name.as_deref() == Some(name))
    }

    fn roots(&self) -> impl Iterator<Item = &tree::Node> {
        self.tree.roots.iter().map(|&root| &self.tree.nodes[root])
    }

    fn is_selected(&self, member: &cargo_metadata::Package) -> bool {
        self.roots().any(|root| root.package.manifest_path == member.manifest_path)
    }

    /// The positions of the packages that are documented for the subject.
    fn nodes_of(&self, subject: Subject) -> Vec<usize> {
        match subject {
            Subject::Project => self.tree.roots.clone(),
            Subject::Library(library) => vec![library.node],
        }
    }

    /// The subject's packages, each with the features that the build gives it.
    pub fn packages_of(&self, subject: Subject) -> Vec<(&Package, &[String])> {
        let nodes = self.nodes_of(subject).into_iter().map(|node| &self.tree.nodes[node]);
        nodes.map(|node| (&node.package, &node.features[..])).collect()
    }

    fn package_at(&self, node: usize) -> &Package {
        &self.tree.nodes[node].package
    }

    /// Whether the subject's local sources seem to define an item of this name. It only decides
    /// whether a crate is worth building for a path that the standard library has already answered.
    pub fn may_define(&self, subject: Subject, name: &str) -> bool {
        let packages = self.nodes_of(subject).into_iter().map(|node| self.package_at(node));
        let mut files =
            packages.flat_map(|package| package_files(package, self.project.target_dir()));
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
