//! Where rustdoc JSON comes from, and what is known of the build that made it.

use super::invocation::Invocation;
use super::package::{Artifact, Artifacts, Package};
use super::provenance;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Where rustdoc JSON comes from.
#[derive(Clone, Debug)]
pub struct Input {
    pub(crate) path: Option<PathBuf>,
    pub(crate) role: Role,
    /// Absent for a file that the user names.
    build: Option<Build>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// It gets pages.
    Library,
    /// It gets pages. It has no public items, so its private ones are always shown.
    Binary,
    /// It gives facts, and the items that other crates re-export.
    Dependency,
}

#[derive(Clone, Debug)]
struct Build {
    package: Arc<Package>,
    artifacts: Arc<Artifacts>,
    /// The direct dependencies, by the names that the source has for them.
    externs: Vec<(String, PathBuf)>,
    has_hidden_items: bool,
}

impl Input {
    /// A JSON file, plain or compressed, or a folder of them.
    pub fn path(path: impl Into<PathBuf>) -> Self {
        Self { path: Some(path.into()), ..Self::stdin() }
    }

    /// Standard input.
    pub fn stdin() -> Self {
        Self { path: None, role: Role::Library, build: None }
    }

    pub(super) fn built(
        path: PathBuf,
        role: Role,
        package: Arc<Package>,
        artifacts: &Arc<Artifacts>,
        externs: Vec<(String, PathBuf)>,
        has_hidden_items: bool,
    ) -> Self {
        let build = Build { package, artifacts: Arc::clone(artifacts), externs, has_hidden_items };
        Self { path: Some(path), role, build: Some(build) }
    }

    pub(super) fn role_of(invocation: &Invocation) -> Role {
        if invocation.is_binary() { Role::Binary } else { Role::Library }
    }

    pub(crate) fn label(&self) -> &Path {
        self.path.as_deref().unwrap_or(Path::new("standard input"))
    }

    /// The package that cargo named for it.
    pub(crate) fn package(&self) -> Option<&Arc<Package>> {
        self.build.as_ref().map(|build| &build.package)
    }

    /// Whether fp-doc asked rustdoc for the hidden items, for facts that the docs are not to show.
    pub(crate) fn has_hidden_items(&self) -> bool {
        self.build.as_ref().is_some_and(|build| build.has_hidden_items)
    }

    /// The compiled file of the direct dependency that the source calls `name`.
    pub(crate) fn extern_named(&self, name: &str) -> Option<&Artifact> {
        let build = self.build.as_ref()?;
        build.artifacts.get(&build.externs.iter().find(|(known, _)| known == name)?.1)
    }

    /// The compiled crate that the JSON means by `name` and, in recent formats, `file`.
    /// `has_namesake` says that the JSON knows another crate of that name.
    pub(crate) fn artifact(
        &self,
        name: &str,
        file: Option<&Path>,
        has_namesake: bool,
    ) -> Option<&Artifact> {
        let Build { artifacts, externs, .. } = self.build.as_ref()?;
        match file {
            Some(file) => artifacts.get(file),
            None if has_namesake => None,
            None => externs
                .iter()
                .filter_map(|(_, file)| artifacts.get(file))
                .find(|artifact| artifact.crate_name == name)
                .or_else(|| artifacts.only_named(name)),
        }
    }

    /// The package of that crate, from cargo's messages, or else from what a build left on disk.
    pub(crate) fn package_of(
        &self,
        name: &str,
        file: Option<&Path>,
        has_namesake: bool,
    ) -> Option<Arc<Package>> {
        match &self.build {
            Some(_) => Some(Arc::clone(&self.artifact(name, file, has_namesake)?.package)),
            None => {
                provenance::package(self.path.as_deref(), name, file, has_namesake).map(Arc::new)
            }
        }
    }
}
