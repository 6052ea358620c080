//! Look-ups in the crates that are loaded.

use super::Docs;
use crate::base::error::Result;
use crate::lookup::indexing::{Indexing, Purpose};
use crate::lookup::{self, Catalog, Detail, Indexed, Kinds, Question, TypedPath};
use crate::model::graph::Graph;
use crate::model::index::Standing;
use crate::model::term::ItemRef;
use crate::read::project::Manual;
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
    /// The item at `path`, or the full paths of several items that a partial path may mean.
    ///
    /// # Errors
    /// If no item has such a path. The message names the nearest ones.
    pub fn show(&self, path: &str, detail: Detail, medium: Medium) -> Result<String> {
        let (typed, indexes) = (TypedPath::read(path), self.indexes(Purpose::Showing));
        let text =
            self.pool.install(|| shown(&Catalog::new(&indexes), &self.manual, &typed, detail));
        Ok(medium.spell(text?))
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
        // Otherwise each thread would make an index of its own.
        self.index(Purpose::Searching);
        self.pool.install(|| queries.par_iter().map(|query| self.search(query, limit)).collect())
    }

    pub(crate) fn search_among(
        &self,
        kinds: Kinds,
        query: &str,
        limit: usize,
    ) -> Result<Vec<Function>> {
        let (question, indexes) = (Question::new(query), self.indexes(Purpose::Searching));
        let catalog = Catalog::new(&indexes);
        self.pool.install(|| lookup::search(&catalog, &self.manual, &question, kinds, limit))
    }

    /// Returns the index of the primary crates.
    pub(crate) fn index(&self, purpose: Purpose) -> &[u8] {
        let stored = &self.indexes[purpose as usize];
        if let Some(index) = stored.get() {
            return index;
        }
        // It is made outside the lock. A thread that waits for the work may be handed a task that
        // asks for the index too, and would then wait for itself.
        let made = self.index_with(purpose, &|_, _| Standing::Since(0));
        stored.get_or_init(|| made)
    }

    pub(crate) fn index_with(
        &self,
        purpose: Purpose,
        standing: &(dyn Fn(&Graph, ItemRef) -> Standing + Sync),
    ) -> Vec<u8> {
        let scope = self.options.signatures;
        self.with_context(|context| Indexing { context, purpose, scope, standing }.write().0)
    }

    /// The standard library gives the methods that the crates' types have through its traits.
    fn indexes(&self, purpose: Purpose) -> [Indexed<'_>; 2] {
        let mut own = Indexed::project(self.index(purpose));
        own.names.extend(self.names.clone());
        [own, Indexed::standard(false)]
    }
}

/// Returns the answer of `show` as Markdown.
pub(super) fn shown<'c>(
    catalog: &'c Catalog<'c>,
    manual: &'c Manual,
    typed: &'c TypedPath,
    detail: Detail,
) -> Result<String> {
    let blocks = lookup::answer(catalog, manual, typed, detail);
    Ok(markdown::by_themselves(&blocks.ok_or_else(|| lookup::not_found(catalog, manual, typed))?))
}

impl Medium {
    pub(crate) fn spell(self, markdown: String) -> String {
        match self {
            Self::Markdown => markdown,
            Self::Terminal(width) => terminal::write(&markdown, width),
        }
    }
}
