//! Look-ups in the crates that are loaded.

use super::{Docs, Options};
use crate::base::error::Result;
use crate::base::path::ItemPath;
use crate::lookup::indexing::Indexing;
use crate::lookup::{self, Catalog, Detail, Indexed, Kinds, Question, TypedPath};
use crate::model::graph::Graph;
use crate::model::index::Standing;
use crate::model::term::ItemRef;
use crate::read::project::{Artifact, Plan, Project, Request, Role, Visibility};
use crate::sections::listing::Function;
use crate::write::{markdown, terminal};
use rayon::prelude::*;

/// Where an item is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Medium {
    /// As plain Markdown.
    Markdown,
    /// With ANSI styles, and wrapped at so many columns.
    Terminal(usize),
}

impl Docs {
    /// Documents the crate that has the item at `path`: one of the project's, or else a dependency
    /// with the version and the features that the project's build gives it.
    ///
    /// # Errors
    /// As for [`Docs::build`].
    pub fn build_for_path(
        project: &Project,
        path: &str,
        visibility: Visibility,
        options: &Options,
    ) -> Result<Self> {
        let plan = &project.plan()?;
        let request = Request::exactly(visibility);
        let path = TypedPath::read(path).path;
        let Some(artifact) = plan.dependency_named(path.first())? else {
            let own = Self::of_plan(plan, request, options)?;
            return Ok(own.or_dependency_with(&path, plan));
        };
        let mut dependency = Self::of_dependency(plan, artifact, options);
        if let Ok(docs) = &mut dependency {
            docs.alias = Some(path.first().to_owned());
            if docs.has(&path) {
                return dependency;
            }
        }
        // One of the project's modules may have the name of the dependency.
        match Self::of_plan(plan, request, options) {
            Ok(own) if own.has(&path) => Ok(own),
            _ => dependency,
        }
    }

    fn has(&self, path: &ItemPath) -> bool {
        let indexes = self.indexes();
        let catalog = Catalog::new(&indexes);
        self.pool.install(|| catalog.find(path).iter().any(|meant| meant.named().is_in_scope()))
    }

    /// Returns these docs if they have `path`, or else those of a dependency that has it. If none has,
    /// it returns the docs that know the path's first name, because they have the nearest paths.
    fn or_dependency_with(self, path: &ItemPath, plan: &Plan) -> Self {
        if self.has(path) {
            return self;
        }
        let mut nearest = None;
        for artifact in self.crates_with_item_named(path.first()) {
            let Ok(docs) = Self::of_dependency(plan, &artifact, &self.options) else { continue };
            if docs.has(path) {
                return docs;
            }
            nearest.get_or_insert(docs);
        }
        if self.has(ItemPath::new(path.first())) {
            return self;
        }
        nearest.unwrap_or(self)
    }

    fn of_dependency(plan: &Plan, artifact: &Artifact, options: &Options) -> Result<Self> {
        let inputs = plan.dependency_json(std::slice::from_ref(artifact))?;
        let mut inputs = inputs.into_iter().collect::<Result<Vec<_>>>()?;
        for input in &mut inputs {
            input.role = Role::Library;
        }
        Self::load(&inputs, options)?.with_dependencies(plan)
    }

    /// The dependencies in which rustdoc came across an item of this name.
    fn crates_with_item_named(&self, name: &str) -> Vec<Artifact> {
        let mut found: Vec<Artifact> = Vec::new();
        for krate in self.graph.crates() {
            let named = krate.paths.values().filter(|summary| summary.path.name() == name);
            found.extend(
                named
                    .filter_map(|it| krate.artifact_of(krate.externals.get(&it.crate_id)?))
                    .cloned(),
            );
        }
        found.sort_by(|a, b| {
            (&a.crate_name, &a.package.version).cmp(&(&b.crate_name, &b.package.version))
        });
        found.dedup();
        found
    }

    /// The item at `path`, or the full paths of several items that a partial path may mean.
    ///
    /// # Errors
    /// If no item has such a path. The message names the nearest ones.
    pub fn show(&self, path: &str, detail: Detail, medium: Medium) -> Result<String> {
        let (typed, indexes) = (TypedPath::read(path), self.indexes());
        self.pool.install(|| {
            let catalog = Catalog::new(&indexes);
            let answer = lookup::answer(&catalog, &self.manual, &typed, detail);
            let answer = answer.ok_or_else(|| lookup::not_found(&catalog, &self.manual, &typed))?;
            Ok(medium.spell(markdown::by_themselves(&answer.blocks)))
        })
    }

    /// The `limit` functions that best match a type or a name, best first.
    ///
    /// # Errors
    /// If the query cannot be parsed, or names a type that the crates do not know.
    pub fn search(&self, query: &str, limit: usize) -> Result<Vec<Function>> {
        self.search_among(Kinds::Functions, query, limit)
    }

    /// Like [`Docs::search`] for each query, on several threads.
    pub fn search_all(&self, queries: &[String], limit: usize) -> Vec<Result<Vec<Function>>> {
        self.index();
        self.pool.install(|| queries.par_iter().map(|query| self.search(query, limit)).collect())
    }

    pub(crate) fn search_among(
        &self,
        kinds: Kinds,
        query: &str,
        limit: usize,
    ) -> Result<Vec<Function>> {
        let (question, indexes) = (Question::new(query), self.indexes());
        let catalog = Catalog::new(&indexes);
        self.pool.install(|| lookup::search(&catalog, &self.manual, &question, kinds, limit))
    }

    /// Returns the index of the primary crates.
    pub(crate) fn index(&self) -> &[u8] {
        if let Some(index) = self.index.get() {
            return index;
        }
        // It is made outside the lock. A thread that waits for the work may be handed a task that
        // asks for the index too, and would then wait for itself.
        let made = self.index_with(&|_, _| Standing::Since(0));
        self.index.get_or_init(|| made)
    }

    pub(crate) fn index_with(
        &self,
        standing: &(dyn Fn(&Graph, ItemRef) -> Standing + Sync),
    ) -> Vec<u8> {
        let scope = self.options.signatures;
        self.with_context(|context| Indexing { context, scope, standing }.write())
    }

    /// The standard library gives the methods that the crates' types have through its traits.
    fn indexes(&self) -> [Indexed<'_>; 2] {
        let mut own = Indexed::project(self.index());
        own.names.extend(self.alias.clone());
        [own, Indexed::standard(false)]
    }
}

impl Medium {
    pub(crate) fn spell(self, markdown: String) -> String {
        match self {
            Self::Markdown => markdown,
            Self::Terminal(width) => terminal::write(&markdown, width),
        }
    }
}
