//! Keeps the index of a subject for as long as nothing changes that it was made from.

use super::{Subject, Survey};
use crate::base::error::{Error, Result};
use crate::project::cache::{Cache, Making, Product, key_of};
use crate::project::file_state::{FileState, package_files};
use crate::project::input::StoredInput;
use crate::project::{Input, Plan, user_cache};
use std::collections::BTreeSet;
use std::fs;
use std::hash::Hash;
use std::path::PathBuf;

/// The place for one index in the cache.
pub struct Slot {
    product: Product,
}

impl Survey {
    /// `options` stands for whatever else changes the index.
    pub fn slot(&self, subject: Subject, options: &impl Hash) -> Result<Slot> {
        let project = &self.project;
        let units = self.units_of(subject);
        let described = |unit: &usize| {
            let unit = &self.graph.units[*unit];
            (&unit.pkg_id, &unit.target, &unit.platform, &unit.features)
        };
        let (name, selection) = match subject {
            Subject::Project => ("project", project.cargo.selection_arguments()),
            Subject::Library(library) => {
                (&*library.crate_name, vec![key_of(&described(&library.unit))])
            }
        };
        let identity = key_of(&(selection, project.cargo.build_arguments(), options));

        let needed = self.graph.reachable(&units, |_| false);
        let packages = self.packages_of(needed.iter().copied().collect());
        let mut files: Vec<PathBuf> =
            packages.iter().flat_map(|it| package_files(it, project.target_dir())).collect();
        if !files.is_empty() {
            files.push(project.workspace_root().join("Cargo.toml"));
        }
        files.extend(["rustc", "rustdoc"].map(|tool| project.configuration.tool(tool)));
        let version = key_of(&(
            BTreeSet::from_iter(needed.iter().map(described)),
            Vec::from_iter(files.iter().map(|file| (file, FileState::of(file)))),
            [
                project.configuration.rustc_flags(),
                project.configuration.rustdoc_flags(),
                project.configuration.variables(),
            ],
            self.toolchain.version(),
            user_cache::program_version(),
        ));
        let cache = Cache::new(project.folder().join("cache"), project.start);
        Ok(Slot {
            product: cache.open(&format!("index-of-{name}"), &identity, &version)?.product("index"),
        })
    }
}

impl Slot {
    fn index_file(&self) -> PathBuf {
        self.product.folder.join("index.tsv")
    }

    fn inputs_file(&self) -> PathBuf {
        self.product.folder.join("inputs.json")
    }

    /// Returns the index, if it is current.
    pub fn index(&self) -> Option<String> {
        let () = self.product.current()?;
        fs::read_to_string(self.index_file()).ok()
    }

    /// Returns the JSON that the index was made from, if that is current and still there.
    pub fn inputs(&self) -> Option<Vec<Input>> {
        let () = self.product.current()?;
        let stored: Vec<StoredInput> =
            serde_json::from_slice(&fs::read(self.inputs_file()).ok()?).ok()?;
        stored.into_iter().map(StoredInput::into_current).collect()
    }

    /// Empties the slot. Call it before cargo runs, so that a change during the run is noticed.
    pub fn start(&self) -> Result<Making<'_>> {
        self.product.start()
    }

    /// Stores the index that was made of `inputs`, which came from `plan`.
    pub fn finish(
        &self,
        making: Making,
        plan: &Plan,
        inputs: &[&Input],
        index: &str,
    ) -> Result<()> {
        let stored: Vec<_> = inputs.iter().map(|input| StoredInput::of(input)).collect();
        let written = fs::write(self.index_file(), index)
            .and_then(|()| fs::write(self.inputs_file(), serde_json::to_vec(&stored)?));
        written.map_err(|error| Error::writing(&self.product.folder, error))?;
        if let Some(read) = plan.watched(inputs) {
            making.finish(read, vec![self.index_file(), self.inputs_file()], &());
        }
        Ok(())
    }
}
