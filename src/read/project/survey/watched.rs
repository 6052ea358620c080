//! What an index depends on, taken from what cargo and its tools have said.

use crate::base::error::Result;
use crate::read::origin::{DepInfo, Input};
use crate::read::project::Plan;
use crate::read::project::cache::{Product, key_of};
use crate::read::project::file_state::FileState;
use std::collections::BTreeMap;
use std::path::Path;

impl Plan<'_> {
    /// Changes whenever cargo has compiled a dependency or run a build script again, or would call
    /// rustdoc in another way. Of the environment of that call, only `variables` count.
    pub(super) fn verdict(&self, variables: &[String]) -> Result<String> {
        let mut calls = Vec::new();
        for selected in &self.crates {
            let mut values = Vec::new();
            for name in variables {
                values.push(self.invocation(&selected.unit)?.context.variable(name));
            }
            calls.push((selected.unit.arguments.as_slice(), values));
        }
        let compiled = self.artifacts.all().map(|artifact| artifact.file.clone());
        let outputs = self.build_scripts.iter().filter_map(|script| script.output_file());
        let mut states = BTreeMap::new();
        for file in compiled.chain(outputs).chain([self.recorder.rustdoc.clone()]) {
            let state = FileState::of(&file);
            states.insert(file, state);
        }
        Ok(key_of(&(calls, states)))
    }

    /// Returns what rustdoc has read to make `inputs`, unless one of them has no list.
    pub(super) fn read_by_rustdoc(&self, inputs: &[&Input]) -> Option<DepInfo> {
        let mut read = DepInfo::default();
        for input in inputs {
            read.add(Product::read_for(input.path.as_ref()?.parent()?)?);
        }
        Some(self.changeable_part(read))
    }

    /// Returns all that could make cargo compile a dependency or run a build script again, unless a
    /// list for a local package is not to be had.
    pub(super) fn watched_by_cargo(&self) -> Option<DepInfo> {
        let mut watched = DepInfo::default();
        for artifact in self.artifacts.all() {
            match DepInfo::beside(&artifact.file) {
                Some(read) => watched.add(read),
                None if artifact.package.is_local() => return None,
                None => {}
            }
        }
        for script in &self.build_scripts {
            match script.watched(self.project().target_dir()) {
                Some(named) => watched.add(named),
                None if script.package.is_local() => return None,
                None => {}
            }
        }
        Some(self.changeable_part(watched))
    }

    /// Leaves out what the build itself writes, which follows from the rest, and the sources of the
    /// packages from a registry or from git, which never change.
    fn changeable_part(&self, list: DepInfo) -> DepInfo {
        let project = self.project();
        let packages = self.all_packages().filter(|package| !package.is_local());
        let mut fixed: Vec<&Path> = packages.map(|package| package.folder()).collect();
        fixed.push(project.folder());

        let DepInfo { files, mut variables } = list;
        let mut files: Vec<_> = files.iter().map(|it| project.workspace_root().join(it)).collect();
        files.retain(|file| !fixed.iter().any(|folder| file.starts_with(folder)));
        files.sort();
        files.dedup();
        variables.sort();
        variables.dedup();
        DepInfo { files, variables }
    }
}
