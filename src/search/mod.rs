//! Finds functions by type or by name. `docs/search.md` describes the ranking.

pub mod by_name;
pub mod constraints;
pub mod cost;
mod facts;
pub mod matching;
mod overlap;
pub mod query;
pub mod relax;
pub mod shape;
pub mod view;
pub mod vocabulary;

use crate::base::error::Result;
use crate::base::path::ItemPath;
use crate::graph::ItemRef;
use crate::sections::Signatures;
use crate::sections::listing::{self, Function};
use crate::signature::{self, Context, Signature};
use cost::{Match, RELAXED, UNMATCHED, UNRELATED_NAME};
use facts::GraphFacts;
use query::Query;
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use std::sync::OnceLock;
use vocabulary::Vocabulary;

/// The functions of the loaded crates, ready to be searched.
pub struct Functions<'a, 'g> {
    context: &'a Context<'g>,
    entries: Vec<Entry>,
    /// They are derived on first use, because a search by name needs none.
    types: OnceLock<Types<'g>>,
    facts: GraphFacts<'a, 'g>,
}

struct Entry {
    path: String,
    item: ItemRef,
}

struct Types<'g> {
    /// The overloads of each entry.
    signatures: Vec<Vec<Signature<'g>>>,
    vocabulary: Vocabulary<'g>,
}

impl<'a, 'g> Functions<'a, 'g> {
    pub fn new(context: &'a Context<'g>) -> Self {
        let entries = context
            .graph
            .functions()
            .into_iter()
            .map(|(path, item)| Entry { path, item })
            .collect();
        Self { context, entries, types: OnceLock::new(), facts: GraphFacts::new(context) }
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
        let text = &*query::with_parentheses(text);
        let matches = if by_name::is_name(text) {
            self.for_each(|_, entry| {
                Some(Match { cost: by_name::cost(text.trim(), &entry.path)?, is_near: false })
            })
        } else {
            self.by_type(text, limit)?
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

    /// Matches in three rounds: as written, relaxed, and by the names in common. Each takes more
    /// liberties and more time, so it is made only while results are wanting.
    fn by_type(&self, text: &str, limit: usize) -> Result<Vec<Option<Match>>> {
        let (name, ty) = match by_name::split_off_name(text, |name| self.has_function_named(name)) {
            Some((name, ty)) => (Some(name), ty),
            None => (None, text),
        };
        let readings = Query::parse(text, ty, self.context.graph, &self.types().vocabulary)?;
        let as_written = self.for_each(|index, entry| {
            let for_name = name_cost(name, entry)?;
            Some(self.match_as_written(&readings, index)?.plus(for_name))
        });
        if as_written.iter().flatten().filter(|found| found.cost < RELAXED).count() >= limit {
            return Ok(as_written);
        }

        let (relaxed, views) = relax::query(self.context, &readings[0]);
        let found = self.for_each(|index, entry| {
            let for_name = name_cost(name, entry)?;
            if as_written[index].is_some_and(|found| found.cost <= RELAXED) {
                return as_written[index];
            }
            let viewed =
                self.match_relaxed(&relaxed, &views, index).map(|found| found.plus(for_name));
            [as_written[index], viewed].into_iter().flatten().min()
        });
        if found.iter().any(Option::is_some) {
            return Ok(self.favour_related_names(&found, ty));
        }

        Ok(self.for_each(|index, entry| {
            let overloads = self.types().signatures[index].iter();
            let shared =
                overloads.filter_map(|signature| overlap::cost(&readings[0], signature)).min();
            let by_name_alone = name.map(|_| Match { cost: 2 * UNMATCHED, is_near: true });
            Some(shared.or(by_name_alone)?.plus(name_cost(name, entry)?))
        }))
    }

    /// Whether a function has this name, or has it as a word of its name.
    fn has_function_named(&self, name: &str) -> bool {
        let mut names = self.entries.iter().map(|entry| ItemPath::new(&entry.path).name());
        names.any(|own| own == name || own.split('_').any(|word| word == name))
    }

    fn match_as_written<'q>(&self, readings: &[Query<'q>], index: usize) -> Option<Match>
    where
        'g: 'q,
    {
        let has_receiver = self.has_receiver(index);
        let mut matches = Vec::new();
        for query in readings {
            for signature in &self.types().signatures[index] {
                matches.extend(matching::cost(&self.facts, query, signature, has_receiver));
            }
        }
        matches.into_iter().min()
    }

    fn match_relaxed<'q>(
        &self,
        query: &Query<'q>,
        views: &relax::Views,
        index: usize,
    ) -> Option<Match>
    where
        'g: 'q,
    {
        let overloads = &self.types().signatures[index];
        if !overloads.iter().any(|signature| matching::has_fitting_arity(query, signature)) {
            return None;
        }
        let has_receiver = self.has_receiver(index);
        let viewed = view::function(self.context, self.entries[index].item, views);
        let matches = viewed.iter().filter_map(|(signature, for_view)| {
            Some(matching::cost(&self.facts, query, signature, has_receiver)?.plus(*for_view))
        });
        Some(matches.min()?.plus(RELAXED))
    }

    fn has_receiver(&self, index: usize) -> bool {
        self.context.graph.item(self.entries[index].item).is_some_and(|item| item.has_receiver())
    }

    /// Makes an inexact match cost more, unless the function is named after a type in the query `ty`.
    fn favour_related_names(&self, found: &[Option<Match>], ty: &str) -> Vec<Option<Match>> {
        let words = ty.split(|c: char| !c.is_alphanumeric()).filter(|word| word.len() > 1);
        let words: Vec<String> = words.map(str::to_lowercase).collect();
        self.for_each(|index, entry| {
            let found = found[index]?;
            let name = ItemPath::new(&entry.path).name().replace('_', "");
            if found.cost < RELAXED || words.contains(&name) {
                return Some(found);
            }
            Some(found.plus(UNRELATED_NAME))
        })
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

/// Returns what the query's name adds to the cost of `entry`, or `None` if it rules the entry out.
fn name_cost(name: Option<&str>, entry: &Entry) -> Option<cost::Cost> {
    match name {
        Some(name) => by_name::cost_beside_a_type(name, &entry.path),
        None => Some(0),
    }
}
