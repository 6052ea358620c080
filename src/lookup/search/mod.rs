//! Searches the indexes by type, by name or by words. `docs/search.md` describes the ranking.

mod by_name;
mod by_type;
mod constraints;
mod facts;
mod matching;
mod overlap;
mod query;
mod relax;
mod vocabulary;
mod words;

use super::catalog::{Catalog, Item, Ownership};
use super::compare::cost::Match;
use super::standard_docs::too_new;
use crate::base::error::Result;
use crate::base::identifier::is_primitive;
use crate::base::path::ItemPath;
use crate::model::index::Place;
use crate::read::load::kind_name;
use crate::read::project::Manual;
use crate::sections::listing::Function;
use by_name::Resemblance;
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use rustdoc_types::ItemKind;

/// Which items a search by name or by words lists.
#[derive(Clone, Copy, PartialEq)]
pub enum Kinds {
    All,
    Functions,
}

/// Whether the query is some words, and not a type.
fn is_prose(query: &str) -> bool {
    let words: Vec<&str> = query.split_whitespace().collect();
    let is_word = |word: &&str| word.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-'));
    // In a type such as `Vec a` or `Option usize`, what follows the first word is short or a type.
    let is_plain =
        |word: &&str| word.len() > 2 && word.starts_with(char::is_lowercase) && !is_primitive(word);
    let has_keyword = matches!(words.first(), Some(&("impl" | "dyn")));
    !has_keyword && words.iter().all(is_word) && words.iter().skip(1).any(is_plain)
}

/// In which way an item answers a query, from the best to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Relation {
    /// It has the very name, or is the project's own and has all the words.
    Named,
    /// It has the type, or returns the type of that name.
    Typed,
    Resembling,
    /// It implements a trait's method of that name. Every iterator has a `next`, which would bury the trait's own.
    Repeating,
    /// Its name or its docs have the words.
    Mentioning,
}

/// One item that answers the query.
struct Hit<'c> {
    item: Item<'c>,
    relation: Relation,
    /// It is absent unless the query is a name.
    resemblance: Option<Resemblance>,
    quality: Match,
}

/// A query, with the types that it may be read as.
pub struct Question<'q> {
    text: &'q str,
    /// It is the query in the notation, or for a name the type of that name.
    as_type: String,
}

impl<'q> Question<'q> {
    pub fn new(text: &'q str) -> Self {
        if by_name::is_name(text) {
            return Self { text, as_type: format!("({})", text.trim()) };
        }
        Self { text, as_type: query::with_parentheses(text).into_owned() }
    }
}

/// Returns the best `limit` items.
pub fn search<'c>(
    catalog: &'c Catalog<'c>,
    manual: &Manual,
    question: &'c Question,
    kinds: Kinds,
    limit: usize,
) -> Result<Vec<Function>> {
    let query = question.text;
    let mut hits = if by_name::is_name(query) {
        by_name(catalog, manual, question, limit)
    } else if is_prose(query) {
        words::hits(catalog, manual, query)
    } else {
        by_type::hits(catalog, &question.as_type, true)?
    };
    hits.retain(|hit| kinds == Kinds::All || hit.item.kind == ItemKind::Function);
    hits.sort_by_cached_key(|it| {
        (it.relation, it.resemblance, it.quality, rank_among_equals(&it.item))
    });
    // Several crates may export one item.
    let mut seen = FxHashSet::default();
    let best: Vec<_> = hits.iter().filter(|hit| seen.insert(hit.item.item)).take(limit).collect();
    Ok(best.par_iter().map(|hit| describe(catalog, manual, hit)).collect())
}

fn by_name<'c>(
    catalog: &'c Catalog<'c>,
    manual: &Manual,
    question: &'c Question,
    limit: usize,
) -> Vec<Hit<'c>> {
    let name = question.text.trim();
    let hit = |item: Item<'c>| {
        let aliases =
            item.gist().aliases.into_iter().filter(|alias| alias.eq_ignore_ascii_case(name));
        let paths = aliases.chain([item.path.as_str()]);
        let resemblance = Some(paths.filter_map(|path| Resemblance::of(name, path)).min()?);
        let relation = if item.implemented().is_some() && item.ownership() != Ownership::Project {
            Relation::Repeating
        } else if item.path.ends_with(ItemPath::new(name)) {
            Relation::Named
        } else {
            Relation::Resembling
        };
        Some(Hit { item, relation, resemblance, quality: Match { cost: 0, is_near: false } })
    };
    let mut hits: Vec<Hit> = catalog.searchable().filter_map(hit).collect();
    if hits.iter().any(|hit| hit.relation == Relation::Named && hit.item.is_type()) {
        hits.extend(by_type::makers(catalog, &question.as_type, ItemPath::new(name).name()));
    }
    if hits.len() < limit && !name.contains(':') {
        let mentions = words::hits(catalog, manual, name).into_iter();
        hits.extend(mentions.map(|hit| Hit { relation: Relation::Mentioning, ..hit }));
    }
    hits
}

/// What is not deprecated comes first, then the project's own, then what implements no other crate's
/// trait, then the standard library, then short paths.
fn rank_among_equals<'c>(item: &Item<'c>) -> impl Ord + use<'c> {
    let is_own = item.ownership() == Ownership::Project;
    let is_of_foreign_trait = item.implemented().is_some_and(|it| !is_own || it.is_standard());
    let path = (item.path.depth(), item.path.as_str().len(), item.path);
    (item.is_deprecated, !is_own, is_of_foreign_trait, item.ownership(), path)
}

fn describe<'c>(
    catalog: &'c Catalog<'c>,
    manual: &Manual,
    Hit { item, quality, .. }: &Hit<'c>,
) -> Function {
    let description = item.description();
    let is_standard = item.ownership() == Ownership::Standard;
    let block = match item.place {
        Place::Impl { block, implemented: Some(_) } => catalog.definition(block),
        _ => None,
    };
    // Any other crate was documented for this toolchain and platform.
    let platform =
        Some(description.conditions.trim_matches('*')).filter(|it| is_standard && !it.is_empty());
    let release = too_new(manual, item).map(|(since, _)| format!("It needs Rust 1.{since}."));
    Function {
        id: description.id,
        crate_name: if is_standard { "std" } else { item.path.first() }.to_owned(),
        kind: kind_name(item.kind),
        path: catalog.usual_path(item).to_string(),
        file: description.source.map(|(file, _)| file.to_owned()),
        line: description.source.map(|(_, line)| line),
        signatures: description.signatures.into_iter().map(str::to_owned).collect(),
        summary: catalog.summary(manual, item),
        trait_impl: block.map(|block| block.description().title.to_owned()),
        is_near_miss: quality.is_near,
        restriction: release.or(platform.map(str::to_owned)),
    }
}
