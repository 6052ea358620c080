//! Look-ups in the crates that are loaded.

use super::{Docs, Options};
use crate::backend::terminal;
use crate::base::error::Result;
use crate::base::path::{ItemPath, ItemPathBuf};
use crate::lookup::standard::{self, Manual};
use crate::lookup::{self, Catalog, Detail, Finder, Index, Question, typed_path};
use crate::sections::listing::Function;

use crate::graph::{Graph, ItemRef};

use crate::project::{Artifact, Plan, Project, Request, Role, Visibility};

/// Where an item is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Medium {
    /// As plain Markdown.
    Markdown,
    /// With ANSI styles, and wrapped at so many columns.
    Terminal(usize),
}

/// Returns the items that have exactly this path, or else those whose path ends with it.
fn matches(graph: &Graph, path: &ItemPath) -> Vec<(ItemPathBuf, ItemRef)> {
    let exact = graph.items_at(path);
    if exact.is_empty() {
        return graph.items_like(path);
    }
    exact.into_iter().map(|item| (path.to_string().into(), item)).collect()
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
        let path = typed_path(path);
        let Some(artifact) = plan.dependency_named(path.first())? else {
            let own = Self::of_plan(plan, request, options)?;
            return Ok(own.or_dependency_with(&path, plan));
        };
        let mut dependency = Self::of_dependency(plan, artifact, options);
        if let Ok(docs) = &mut dependency {
            docs.alias = Some((path.first().to_owned(), artifact.crate_name.clone()));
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
        !matches(&self.graph, &self.unaliased(path)).is_empty()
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
        if !self.graph.items_like(ItemPath::new(path.first())).is_empty() {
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

    fn unaliased(&self, path: &ItemPath) -> ItemPathBuf {
        match &self.alias {
            Some((alias, name)) if alias == path.first() => {
                path.as_str().replacen(alias, name, 1).into()
            }
            _ => path.to_string().into(),
        }
    }

    /// The item at `path`, or the full paths of several items that a partial path may mean.
    ///
    /// # Errors
    /// If no item has such a path. The message names the nearest ones.
    pub fn show(&self, path: &str, detail: Detail, medium: Medium) -> Result<String> {
        let wanted = self.unaliased(&typed_path(path));
        let indexes = self.indexes();
        self.pool.install(|| {
            let catalog = Catalog::new(&indexes);
            let mut finder = Finder::new(&catalog);
            match lookup::answer(&mut finder, &Manual::default(), &wanted, detail) {
                Some(answer) => Ok(medium.spell(answer.markdown)),
                None => Err(lookup::not_found(&mut finder, path, &wanted)),
            }
        })
    }

    /// Like [`Docs::search`], but words find every kind of item, by its summary too.
    pub(crate) fn search_items(&self, query: &str, limit: usize) -> Result<Vec<Function>> {
        if Question::of(query) == Question::Type {
            return self.search(query, limit);
        }
        let indexes = self.indexes();
        let found = self.pool.install(|| {
            lookup::search(&Catalog::new(&indexes), &Manual::default(), query, limit)
        })?;
        Ok(super::reach::merged(Vec::new(), found, limit))
    }

    /// Returns the index of the primary crates.
    pub(crate) fn index(&self) -> String {
        self.with_context(|context| crate::index::of(context, self.options.signatures))
    }

    /// The standard library gives the methods that the crates' types have through its traits.
    fn indexes(&self) -> [Index; 2] {
        [Index::of_project(self.index()), Index { is_in_scope: false, ..standard::index() }]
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
