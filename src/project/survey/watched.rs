//! The files and variables that cargo watches for a build, taken from cargo's own lists.
//!
//! An index stays current while none of them changes, so a look-up need not run a build to know.

use crate::project::cache::Product;
use crate::project::dep_info::DepInfo;
use crate::project::{Input, Plan};
use std::path::Path;

impl Plan<'_> {
    /// Returns all that went into `inputs`, or nothing if a list for a local package is not to be had.
    pub(super) fn watched(&self, inputs: &[&Input]) -> Option<DepInfo> {
        let project = self.project();
        let mut watched = DepInfo::default();
        for input in inputs {
            watched.add(Product::read_for(input.path.as_ref()?.parent()?)?);
        }
        for artifact in self.artifacts.all() {
            match DepInfo::beside(&artifact.file) {
                Some(read) if artifact.package.is_local() => watched.add(read),
                Some(read) => watched.variables.extend(read.variables),
                None if artifact.package.is_local() => return None,
                None => {}
            }
        }
        for script in &self.build_scripts {
            match script.watched() {
                Some(named) => watched.add(named),
                None if script.package.is_local() => return None,
                None => {}
            }
        }
        // What the build itself writes follows from the rest.
        let build_dir = project
            .metadata
            .build_directory
            .as_ref()
            .map_or(project.target_dir(), |it| it.as_ref());
        watched.files =
            watched.files.iter().map(|file| project.workspace_root().join(file)).collect();
        watched
            .files
            .retain(|file| !file.starts_with(project.target_dir()) && !file.starts_with(build_dir));
        // The sources of a package from a registry or from git never change.
        let fixed = self
            .crates
            .iter()
            .map(|it| &it.unit.package)
            .chain(self.artifacts.all().map(|it| &it.package));
        let fixed: Vec<&Path> =
            fixed.filter(|package| !package.is_local()).map(|package| package.folder()).collect();
        watched.files.retain(|file| !fixed.iter().any(|folder| file.starts_with(folder)));
        watched.files.sort();
        watched.files.dedup();
        watched.variables.sort();
        watched.variables.dedup();
        Some(watched)
    }
}
