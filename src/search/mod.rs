//! Finds functions by type or by name. `docs/search.md` describes the ranking.

mod by_name;
mod constraints;
mod cost;
mod matching;
mod overlap;
mod query;
mod relax;
mod shape;
mod view;
mod vocabulary;

use crate::base::error::Result;
use crate::base::path::ItemPath;
use crate::graph::ItemRef;
use crate::sections::Signatures;
use crate::sections::listing::{self, Function};
use crate::signature::{self, Context, Signature};
use constraints::Facts;
use cost::{Match, RELAXED, UNMATCHED, UNRELATED_NAME};
use query::Query;
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use std::sync::OnceLock;
use vocabulary::Vocabulary;

pub struct Index<'a, 'g> {
    context: &'a Context<'g>,
    entries: Vec<Entry>,
    /// A search by name needs none.
    types: OnceLock<Types<'g>>,
    facts: Facts<'a, 'g>,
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
        Self { context, entries, types: OnceLock::new(), facts: Facts::new(context) }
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
        let matches = match by_name::is_name(text) {
            true => self.for_each(|_, entry| {
                Some(Match { cost: by_name::cost(text.trim(), &entry.path)?, is_near: false })
            }),
            false => self.by_type(text, limit)?,
        };
        let mut found: Vec<_> = matches
            .into_iter()
            .zip(&self.entries)
            .filter_map(|(found, entry)| Some((found?, entry)))
            .collect();
        found.sort_by_cached_key(|&(found, entry)| (found, self.rank_among_equals(entry)));
        // Several crates may export one function.
        let mut seen = FxHashSet::default();
        let describe = |(found, entry): (Match, &Entry)| Function {
            is_near_miss: found.is_near,
            ..listing::describe(self.context, entry.path.clone(), entry.item)
        };
        Ok(found
            .into_iter()
            .filter(|(_, entry)| seen.insert(entry.item))
            .take(limit)
            .map(describe)
            .collect())
    }

    fn for_each(
        &self,
        judge: impl Fn(usize, &Entry) -> Option<Match> + Sync,
    ) -> Vec<Option<Match>> {
        self.entries.par_iter().enumerate().map(|(index, entry)| judge(index, entry)).collect()
    }

    /// Each round takes more liberties and more time, so it is made only while results are wanting.
    fn by_type(&self, text: &str, limit: usize) -> Result<Vec<Option<Match>>> {
        let (context, Types { signatures, vocabulary }) = (self.context, self.types());
        let is_function = |name: &str| {
            self.entries.iter().any(|entry| {
                ItemPath::new(&entry.path).name().split('_').any(|word| word == name)
                    || ItemPath::new(&entry.path).name() == name
            })
        };
        let (name, ty) = by_name::split_off_name(text, is_function)
            .map_or((None, text), |(name, ty)| (Some(name), ty));
        let for_name = |entry: &Entry| {
            name.map_or(Some(0), |name| by_name::cost_beside_a_type(name, &entry.path))
        };
        let readings = Query::parse(text, ty, context.graph, vocabulary)?;
        let cost = |query: &Query, signature: &Signature<'g>, entry: &Entry| {
            let function = context.graph.item(entry.item)?.as_function()?;
            let has_receiver = function.sig.inputs.first().is_some_and(|(name, _)| name == "self");
            matching::cost(&self.facts, query, signature, has_receiver)
        };
        let as_written = self.for_each(|index, entry| {
            let for_name = for_name(entry)?;
            let pairs = readings.iter().flat_map(|query| {
                signatures[index].iter().map(move |signature| (query, signature))
            });
            Some(
                pairs
                    .filter_map(|(query, signature)| cost(query, signature, entry))
                    .min()?
                    .plus(for_name),
            )
        });
        if as_written.iter().flatten().filter(|found| found.cost < RELAXED).count() >= limit {
            return Ok(as_written);
        }
        let (relaxed, views) = relax::query(context, &readings[0]);
        let found = self.for_each(|index, entry| {
            let is_worth_it = as_written[index].is_none_or(|found| found.cost > RELAXED)
                && signatures[index]
                    .iter()
                    .any(|signature| matching::has_fitting_arity(&relaxed, signature));
            let viewed = for_name(entry).filter(|_| is_worth_it).and_then(|for_name| {
                let overloads = view::function(context, entry.item, &views);
                let costs = overloads.iter().filter_map(|(signature, seen)| {
                    Some(cost(&relaxed, signature, entry)?.plus(*seen))
                });
                Some(costs.min()?.plus(RELAXED + for_name))
            });
            [as_written[index], viewed].into_iter().flatten().min()
        });
        if found.iter().any(Option::is_some) {
            let words: Vec<String> = ty
                .split(|c: char| !c.is_alphanumeric())
                .filter(|it| it.len() > 1)
                .map(str::to_lowercase)
                .collect();
            return Ok(self.for_each(|index, entry| {
                let found = found[index]?;
                let is_related = found.cost < RELAXED
                    || words.contains(&ItemPath::new(&entry.path).name().replace('_', ""));
                Some(found.plus(if is_related { 0 } else { UNRELATED_NAME }))
            }));
        }
        Ok(self.for_each(|index, entry| {
            let shared = signatures[index]
                .iter()
                .filter_map(|signature| overlap::cost(&readings[0], signature))
                .min();
            let by_name_alone = name.map(|_| Match { cost: 2 * UNMATCHED, is_near: true });
            Some(shared.or(by_name_alone)?.plus(for_name(entry)?))
        }))
    }

    /// What is not deprecated comes first, then what implements no other crate's trait, then short paths.
    fn rank_among_equals(&self, entry: &Entry) -> impl Ord + use<> {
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
