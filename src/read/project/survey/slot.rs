//! Keeps the index of a subject for as long as `cargo check` would find its crates fresh.
//!
//! Only cargo can say that, and asking it takes a run for each subject. So a slot has two products:
//!
//! - The *index* is stored with cargo's [verdict](Plan::verdict) on the build that it was made from,
//!   and is void once a file changes that rustdoc has read.
//! - The *confirmation* says that nothing has changed which could give another verdict. While it
//!   holds, cargo is not asked. It covers more than is needed, because losing it costs only that
//!   question.

use super::{Subject, Survey};
use crate::base::error::{Error, Result};
use crate::read::origin::{Input, Package};
use crate::read::project::cache::{Making, Product, key_of};
use crate::read::project::file_state::FileState;
use crate::read::project::{Plan, user_cache};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::fs;
use std::hash::Hash;
use std::path::PathBuf;

/// The place for one index in the cache.
pub struct Slot {
    index: Product,
    confirmation: Product,
    /// Stands for the packages, manifests and settings of this run.
    circumstances: String,
}

/// What is stored with an index.
#[derive(Serialize, Deserialize)]
struct IndexFacts {
    verdict: String,
    /// The names of the variables that rustdoc has read.
    variables: Vec<String>,
}

/// A slot while cargo is asked about its subject.
pub struct Renewal<'s> {
    slot: &'s Slot,
    confirmation: Making<'s>,
}

impl Survey {
    /// `options` stands for whatever else changes the index.
    pub fn slot(&self, subject: Subject, options: &impl Hash) -> Result<Slot> {
        let project = &self.project;
        let (name, selection) = match subject {
            Subject::Project => ("project", project.cargo.selection_arguments()),
            Subject::Library(library) => {
                (&*library.crate_name, vec![key_of(&self.tree.nodes[library.node])])
            }
        };
        let identity = key_of(&(selection, project.cargo.build_arguments(), options));
        let version = key_of(&(self.toolchain.version(), user_cache::program_version()));
        let entry = project.cache().open(&format!("index-of-{name}"), &identity, &version)?;
        Ok(Slot {
            index: entry.product("index"),
            confirmation: entry.product("confirmation"),
            circumstances: self.circumstances(subject),
        })
    }

    /// Stands for all that cargo reads before it builds the subject.
    fn circumstances(&self, subject: Subject) -> String {
        let configuration = &self.project.configuration;
        let mut nodes = BTreeSet::new();
        let mut files = BTreeSet::from(["rustc", "rustdoc"].map(|tool| configuration.tool(tool)));
        for position in self.tree.needed_by(&self.nodes_of(subject)) {
            nodes.insert(key_of(&self.tree.nodes[position]));
            files.extend(defining_files(self.package_at(position)));
        }
        let states: Vec<_> = files.iter().map(|file| (file, FileState::of(file))).collect();
        let mut crate_roots = Vec::new();
        if matches!(subject, Subject::Project) {
            let targets = self.project.metadata.packages.iter().flat_map(|it| &it.targets);
            crate_roots.extend(targets.map(|target| &target.src_path));
        }
        let settings = (configuration.build_settings(), self.inherited_tables.to_string());
        key_of(&(nodes, states, crate_roots, settings))
    }
}

/// The files that tell cargo what a local package is, whether they exist or not. Any manifest above
/// the package may be that of its workspace.
fn defining_files(package: &Package) -> Vec<PathBuf> {
    if !package.is_local() {
        return Vec::new();
    }
    let manifests = package.folder().ancestors().map(|folder| folder.join("Cargo.toml"));
    manifests.chain([package.folder().join("build.rs")]).collect()
}

impl Slot {
    fn index_file(&self) -> PathBuf {
        self.index.folder.join("index.bin")
    }

    /// Whether there is an index that cargo might confirm.
    pub fn has_index(&self) -> bool {
        self.index.current::<IndexFacts>().is_some()
    }

    fn is_confirmed(&self) -> bool {
        self.confirmation.current().as_ref() == Some(&self.circumstances) && self.has_index()
    }

    /// Returns the index, if it is known to be current without asking cargo.
    pub fn index(&self) -> Option<Vec<u8>> {
        if self.is_confirmed() { fs::read(self.index_file()).ok() } else { None }
    }

    /// Withdraws the confirmation. Call it before cargo runs, so that a change during the run is noticed.
    pub fn renew(&self) -> Result<Renewal<'_>> {
        Ok(Renewal { slot: self, confirmation: self.confirmation.start()? })
    }
}

impl<'s> Renewal<'s> {
    /// Returns the stored index, if cargo's verdict is still the one that it was made under.
    /// `settings` stands for fp-doc's own settings in the plan's packages.
    pub fn confirmed_index(&self, plan: &Plan, settings: &impl Hash) -> Option<Vec<u8>> {
        let IndexFacts { verdict, variables } = self.slot.index.current()?;
        if key_of(&(plan.verdict(&variables).ok()?, settings)) != verdict {
            return None;
        }
        fs::read(self.slot.index_file()).ok()
    }

    /// Removes the stored index. Call it before rustdoc runs.
    pub fn start_index(&self) -> Result<Making<'s>> {
        self.slot.index.start()
    }

    /// Stores the index that was made of `inputs`, which came from `plan`.
    pub fn store_index(
        &self,
        making: Making,
        plan: &Plan,
        settings: &impl Hash,
        inputs: &[&Input],
        index: &[u8],
    ) -> Result<()> {
        let Some(read) = plan.read_by_rustdoc(inputs) else { return Ok(()) };
        let slot = self.slot;
        let written = fs::write(slot.index_file(), index);
        written.map_err(|error| Error::writing_in_target(&slot.index.folder, error))?;

        let variables = read.variables.clone();
        let verdict = key_of(&(plan.verdict(&variables)?, settings));
        let facts = IndexFacts { verdict, variables };
        making.finish(read, vec![slot.index_file()], &facts);
        Ok(())
    }

    /// Notes that the index is current until something changes that cargo watches for `plan`.
    pub fn finish(self, plan: &Plan) {
        if let Some(watched) = plan.watched_by_cargo() {
            self.confirmation.finish(watched, Vec::new(), &self.slot.circumstances);
        }
    }
}
