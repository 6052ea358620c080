//! Look-ups in the crates that are loaded.

use super::Docs;
use crate::base::error::Result;
use crate::lookup::indexing::{Indexing, Purpose};
use crate::lookup::{self, Catalog, Detail, Indexed, Kinds, Question, Results, Shown, TypedPath};
use crate::model::source;
use crate::read::origin::Package;
use crate::read::project::Manual;
use crate::sections::listing::Function;
use crate::write::{markdown, terminal};
use rayon::prelude::*;
use std::path::{Path, PathBuf};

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
    /// The item at `path`, or the full paths of several items that a partial path may mean.
    ///
    /// # Errors
    /// If no item has such a path. The message names the nearest ones.
    pub fn show(&self, path: &str, detail: Detail, medium: Medium) -> Result<String> {
        Ok(medium.spell(self.answer(path, Shown::Docs(detail))?))
    }

    /// Returns Markdown, or lines of JSON.
    pub(crate) fn answer(&self, path: &str, what: Shown) -> Result<String> {
        let (typed, indexes) = (TypedPath::read(path), self.indexes(Purpose::Showing));
        let roots: Vec<_> = self.settings.iter().flat_map(|it| it.source_roots.clone()).collect();
        let showing = Showing { what, source_roots: &roots };
        self.pool.install(|| showing.answer(&Catalog::new(&indexes), &self.manual, &typed))
    }

    /// The `limit` functions that best match a type, a name or some words, best first.
    ///
    /// # Errors
    /// If the query cannot be parsed, or names a type that the crates do not know.
    pub fn search(&self, query: &str, limit: usize) -> Result<Vec<Function>> {
        Ok(self.search_in(Purpose::Searching, Kinds::Functions, query, limit)?.items)
    }

    /// Like [`Docs::search`] for each query, on several threads.
    pub fn search_all(&self, queries: &[String], limit: usize) -> Vec<Result<Vec<Function>>> {
        // Otherwise each thread would make an index of its own.
        self.index(Purpose::Searching);
        self.pool.install(|| queries.par_iter().map(|query| self.search(query, limit)).collect())
    }

    /// Like [`Docs::search`], for items of every kind.
    pub(crate) fn search_items(&self, query: &str, limit: usize) -> Result<Results> {
        let purpose = if Question::is_only_a_type(query) {
            Purpose::SearchingTypes
        } else {
            Purpose::Searching
        };
        self.search_in(purpose, Kinds::All, query, limit)
    }

    fn search_in(
        &self,
        purpose: Purpose,
        kinds: Kinds,
        query: &str,
        limit: usize,
    ) -> Result<Results> {
        let indexes = self.indexes(purpose);
        self.pool.install(|| {
            let catalog = Catalog::new(&indexes);
            let question = Question::read(&catalog, query);
            lookup::search(&catalog, &self.manual, &question, kinds, limit)
        })
    }

    /// Returns the index of the primary crates.
    pub(crate) fn index(&self, purpose: Purpose) -> &[u8] {
        let stored = &self.indexes[purpose as usize];
        if let Some(index) = stored.get() {
            return index;
        }
        // It is made outside the lock. A thread that waits for the work may be handed a task that
        // asks for the index too, and would then wait for itself.
        let scope = self.options.signatures;
        let (made, _origins) = self.with_context(|it| Indexing::new(it, purpose, scope).write());
        stored.get_or_init(|| made)
    }

    /// The standard library gives the methods that the crates' types have through its traits.
    fn indexes(&self, purpose: Purpose) -> [Indexed<'_>; 2] {
        let mut own = Indexed::project(self.index(purpose));
        own.names.extend(self.names.clone());
        [own, Indexed::standard(false)]
    }
}

/// How one `show` is answered.
#[derive(Clone, Copy)]
pub(super) struct Showing<'s> {
    pub what: Shown,
    /// The folders that the project's spans may start from.
    pub source_roots: &'s [PathBuf],
}

impl Showing<'_> {
    /// Returns Markdown, or lines of JSON.
    pub fn answer<'c>(
        self,
        catalog: &'c Catalog<'c>,
        manual: &'c Manual,
        typed: &'c TypedPath,
    ) -> Result<String> {
        if let Some(bound) = &typed.bound {
            return match self.what {
                Shown::Json(_) => lookup::bound_as_json(catalog, bound),
                _ => Ok(markdown::by_themselves(&lookup::bound_blocks(catalog, manual, bound)?)),
            };
        }
        let not_found = || lookup::not_found(catalog, manual, typed);
        let chosen = || lookup::meaning(catalog, typed).map(|it| it.chosen).ok_or_else(not_found);
        let blocks = match self.what {
            Shown::Docs(detail) => {
                lookup::answer(catalog, manual, typed, detail).ok_or_else(not_found)?
            }
            Shown::Json(detail) => {
                return Ok(lookup::json_lines(catalog, manual, &chosen()?, detail));
            }
            Shown::Source => lookup::source_blocks(catalog, manual, &chosen()?, &|item, file| {
                let own = item.shelf.source.package.as_ref().map(Package::folder);
                let mut roots = own
                    .into_iter()
                    .chain(self.source_roots.iter().map(PathBuf::as_path))
                    .chain([Path::new("")]);
                roots.find_map(|root| source::read(&root.join(file)))
            })?,
        };
        Ok(markdown::by_themselves(&blocks))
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
