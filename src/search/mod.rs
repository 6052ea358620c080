//! Finds functions by type or by name. `docs/search.md` describes the ranking.

mod by_name;
mod constraints;
mod matching;
mod query;
mod shape;

use crate::error::Result;
use crate::graph::ItemRef;
use crate::listing::{self, Function};
use crate::sections::Signatures;
use crate::signature::{self, Context, Signature};
use constraints::Brands;
use query::{Query, Vocabulary};
use rayon::prelude::*;
use std::sync::OnceLock;

/// How far a function is from the query. Lower is better.
type Cost = usize;

pub struct Index<'a, 'g> {
    context: &'a Context<'g>,
    entries: Vec<Entry>,
    /// A search by name needs none.
    types: OnceLock<Types<'g>>,
    brands: OnceLock<Brands<'g>>,
}

struct Entry {
    path: String,
    item: ItemRef,
}

struct Types<'g> {
    /// For each entry.
    signatures: Vec<Vec<Signature<'g>>>,
    vocabulary: Vocabulary<'g>,
}

impl Drop for Types<'_> {
    /// On one thread, freeing the terms can take a tenth of a search.
    fn drop(&mut self) {
        self.signatures.par_drain(..).for_each(drop);
    }
}

impl<'a, 'g> Index<'a, 'g> {
    pub fn new(context: &'a Context<'g>) -> Self {
        let entries = context
            .graph
            .functions()
            .into_iter()
            .map(|(path, item)| Entry { path, item })
            .collect();
        Self { context, entries, types: OnceLock::new(), brands: OnceLock::new() }
    }

    /// Derives the signatures. Call it before searching from several threads: one that waited for
    /// it inside a parallel task could be handed another search, and wait for itself.
    pub fn prepare(&self) {
        self.types();
    }

    fn types(&self) -> &Types<'g> {
        let of_entry = |entry: &Entry| match Signatures::of(self.context, entry.item) {
            Signatures::Derived(overloads) => overloads,
            Signatures::Given(text) => signature::parse(text, &|_| false).map_or_else(
                |_| self.context.signatures(entry.item),
                |parsed| vec![parsed.signature],
            ),
        };
        self.types.get_or_init(|| {
            let signatures: Vec<_> = self.entries.par_iter().map(of_entry).collect();
            Types { vocabulary: Vocabulary::new(&signatures), signatures }
        })
    }

    pub fn search(&self, text: &str, limit: usize) -> Result<Vec<Function>> {
        let costs: Vec<Option<Cost>> = if by_name::is_name(text) {
            self.entries.par_iter().map(|entry| by_name::cost(text.trim(), &entry.path)).collect()
        } else {
            let Types { signatures, vocabulary } = self.types();
            let query = Query::parse(text, self.context.graph, vocabulary)?;
            let best = |overloads: &Vec<Signature<'g>>| {
                overloads
                    .iter()
                    .filter_map(|signature| matching::cost(self, &query, signature))
                    .min()
            };
            signatures.par_iter().map(best).collect()
        };
        let mut found: Vec<_> = costs
            .into_iter()
            .zip(&self.entries)
            .filter_map(|(cost, entry)| Some((cost?, entry)))
            .collect();
        found.sort_by_cached_key(|&(cost, entry)| (cost, self.obscurity(entry)));
        Ok(found
            .into_iter()
            .take(limit)
            .map(|(_, entry)| listing::describe(self.context, entry.path.clone(), entry.item))
            .collect())
    }

    /// Among equals: what is not deprecated, what is no impl of another crate's trait, short paths.
    fn obscurity(&self, entry: &Entry) -> impl Ord + use<> {
        let graph = self.context.graph;
        let is_deprecated = graph.item(entry.item).is_some_and(|item| item.deprecation.is_some());
        let implemented = graph.parent(entry.item).and_then(|block| graph.implemented_trait(block));
        (
            is_deprecated,
            implemented.is_some_and(|definition| graph.item(definition).is_none()),
            entry.path.matches(':').count(),
            entry.path.len(),
        )
    }
}
