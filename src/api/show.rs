//! One item, found by a path that a user types.

use super::{Docs, Options};
use crate::backend::{markdown, terminal};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::limits::NAME_LENGTH;
use crate::base::path::{ItemPath, ItemPathBuf};
use crate::base::wording::{nearest, quoted_list};
use crate::graph::{Graph, ItemRef};
use crate::page::{self, Detail, Form, Site};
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

/// Returns the path without generic arguments, `()`, `!` or `r#`, and with `_` for a package's `-`.
fn normalized(path: &str) -> ItemPathBuf {
    let path: String = path.trim().chars().take(NAME_LENGTH).collect();
    crate::prose::bare_path(&path.replace('-', "_")).into()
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
        Self::of_plan_for_path(&project.plan()?, path, Request::exactly(visibility), options)
    }

    pub(crate) fn of_plan_for_path(
        plan: &Plan,
        path: &str,
        request: Request,
        options: &Options,
    ) -> Result<Self> {
        let path = normalized(path);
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
        let (graph, wanted) = (&self.graph, self.unaliased(&normalized(path)));
        let mut found = matches(graph, &wanted);
        found.sort_by_key(|(path, item)| (*item, path.depth()));
        found.dedup_by_key(|(_, item)| *item);
        found.sort();
        self.with_context(|context| {
            let site = Site::new(context, Form::Excerpt, self.options.signatures);
            let (Some((first_path, first)), Some(page)) =
                (found.first(), site.layout.pages.first())
            else {
                return Err(unknown(graph, path, &wanted));
            };
            let blocks: Vec<_> = if found.iter().all(|(path, _)| path == first_path) {
                found
                    .iter()
                    .filter_map(|&(_, item)| page::excerpt(&site, item, detail))
                    .flatten()
                    .collect()
            } else {
                let mut paths = found.clone();
                paths.dedup_by(|a, b| a.0 == b.0);
                page::list_of_paths(&site, &paths)
            };
            if blocks.is_empty() {
                let original = graph.path(*first).unwrap_or(first_path);
                let place = graph
                    .online_url(*first)
                    .unwrap_or_else(|| "the docs of its own crate".to_owned());
                return Err(Error::new(
                    ErrorKind::NotFound,
                    format_args!("`{first_path}` is `{original}`, which this crate only names"),
                    format_args!("ask for that path, or see {place}"),
                ));
            }
            Ok(spell(&site, page, &blocks, medium))
        })
    }
}

fn spell(site: &Site, page: &page::Page, blocks: &[page::Block], medium: Medium) -> String {
    match medium {
        Medium::Markdown => markdown::excerpt(site, page, blocks),
        Medium::Terminal(width) => terminal::write(site.context, blocks, width),
    }
}

/// Returns the error for a path that no item has. It compares as many segments as the user gave,
/// with and without the modules after the crate.
fn unknown(graph: &Graph, typed: &str, wanted: &ItemPath) -> Error {
    let mut spellings: Vec<(String, ItemPathBuf)> = Vec::new();
    for (path, _) in graph.shown_paths() {
        let segments: Vec<&str> = path.segments().collect();
        let mut last = segments[segments.len().saturating_sub(wanted.depth() + 1)..].to_vec();
        if wanted.depth() > 0 && wanted.first() == path.first() {
            last[0] = path.first();
        }
        spellings.push((last.join("::"), path.clone()));
    }
    spellings.sort();
    let near = nearest(wanted.as_str(), spellings.iter().map(|(spelling, _)| &**spelling));
    let paths = near
        .iter()
        .filter_map(|near| Some(spellings.iter().find(|(it, _)| it == near)?.1.as_str()));
    let is_from_root = graph.roots().any(|root| graph.crate_of(root).name == wanted.first());
    let hint =
        if is_from_root { "" } else { "; the path of a dependency's item starts with its crate" };
    Error::new(
        ErrorKind::NotFound,
        format_args!("no item has the path `{}`", typed.trim()),
        format_args!("the nearest are {}{hint}", quoted_list(paths)),
    )
}
