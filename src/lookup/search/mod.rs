//! Searches the indexes, by type or by words. `docs/search.md` describes the ranking.

mod by_type;
mod facts;
mod readings;
mod words;

use super::catalog::{Catalog, Item, Origin};
use super::standard::Manual;
use crate::base::error::Result;
use crate::graph::is_primitive;
use crate::index::{Column, Flag};
use crate::load::kind_name;
use crate::search::by_name;
use crate::search::cost::{Cost, Match};
use crate::search::query::with_parentheses;
use crate::sections::listing::Function;
use rustc_hash::FxHashSet;

/// What a query asks for.
#[derive(Clone, Copy, PartialEq)]
pub enum Question {
    /// Items that have this name or path.
    Name,
    /// Items whose names and summaries have these words.
    Words,
    /// Functions of this type.
    Type,
}

impl Question {
    pub fn of(query: &str) -> Self {
        if by_name::is_name(query) {
            return Self::Name;
        }
        let words: Vec<&str> = query.split_whitespace().collect();
        let is_word =
            |word: &&str| word.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-'));
        // In a type such as `Vec a` or `Option usize`, what follows the first word is short or a type.
        let is_prose = |word: &&str| {
            word.len() > 2 && word.starts_with(char::is_lowercase) && !is_primitive(word)
        };
        let has_keyword = matches!(words.first(), Some(&("impl" | "dyn")));
        if !has_keyword && words.iter().all(is_word) && words.iter().skip(1).any(is_prose) {
            Self::Words
        } else {
            Self::Type
        }
    }
}

/// One result, with what places it among the results from elsewhere.
pub struct Found {
    pub function: Function,
    pub is_own: bool,
}

/// One item that answers the query.
struct Hit<'c, 'i> {
    item: &'c Item<'i>,
    quality: Match,
}

/// Returns the best `limit` items of the project, and as many of the other crates.
pub fn search(catalog: &Catalog, manual: &Manual, query: &str, limit: usize) -> Result<Vec<Found>> {
    let mut hits = match Question::of(query) {
        Question::Type => by_type::hits(catalog, &with_parentheses(query))?,
        Question::Words => words::hits(catalog, manual, query),
        Question::Name => by_name(catalog, manual, query.trim(), limit),
    };
    hits.sort_by_cached_key(|hit| (hit.quality, rank_among_equals(hit.item)));
    let mut seen = FxHashSet::default();
    hits.retain(|hit| seen.insert(hit.item.key));
    let (own, others): (Vec<_>, Vec<_>) =
        hits.into_iter().partition(|hit| hit.item.index.origin == Origin::Project);
    let best = own.iter().take(limit).chain(others.iter().take(limit));
    Ok(best.map(|hit| describe(catalog, manual, hit)).collect())
}

/// Lists the items of that very name, the functions that return a type of that name, the items of a
/// like name, and last those that have the word in their summary.
fn by_name<'c, 'i>(
    catalog: &'c Catalog<'i>,
    manual: &Manual,
    name: &str,
    limit: usize,
) -> Vec<Hit<'c, 'i>> {
    const GROUP: Cost = 1 << 16;
    let mut hits = Vec::new();
    for item in catalog.in_scope().filter(|item| !item.key.is_empty()) {
        let aliases = item.list(Column::Aliases).filter(|alias| alias.eq_ignore_ascii_case(name));
        let Some(cost) =
            aliases.chain([item.path.as_str()]).filter_map(|path| by_name::cost(name, path)).min()
        else {
            continue;
        };
        let is_exact = item.path.ends_with(crate::base::path::ItemPath::new(name));
        let group = if is_exact { 0 } else { 2 * GROUP };
        // Every iterator has a `next`, which would bury the trait's own.
        let is_repetition = item.implements_a_member() && item.index.origin != Origin::Project;
        let cost = group + cost + if is_repetition { 2 * GROUP } else { 0 };
        hits.push(Hit { item, quality: Match { cost, is_near: false } });
    }
    if hits.iter().any(|hit| hit.quality.cost < GROUP && hit.item.is_type()) {
        let makers = by_type::makers(catalog, name).into_iter();
        hits.extend(makers.map(|hit| Hit { quality: hit.quality.plus(GROUP), ..hit }));
    }
    if hits.len() < limit && !name.contains(':') {
        let mentions = words::hits(catalog, manual, name).into_iter();
        hits.extend(mentions.map(|hit| Hit { quality: hit.quality.plus(5 * GROUP), ..hit }));
    }
    hits
}

/// What is not deprecated comes first, then what implements no trait, then the standard library,
/// then short paths.
fn rank_among_equals<'i>(item: &Item<'i>) -> impl Ord + use<'i> {
    let is_of_foreign_trait = item.implements_a_member()
        && (item.index.origin != Origin::Project || crate::index::key::is_standard(item.target));
    (
        item.is(Flag::Deprecated),
        is_of_foreign_trait,
        item.index.origin,
        item.path.depth(),
        item.path.as_str().len(),
        item.path,
    )
}

fn describe(catalog: &Catalog, manual: &Manual, Hit { item, quality }: &Hit) -> Found {
    let present = |column| Some(item.get(column)).filter(|text| !text.is_empty());
    let is_standard = item.index.origin == Origin::Standard;
    let function = Function {
        id: item.get(Column::Id).parse().unwrap_or_default(),
        crate_name: if is_standard { "std" } else { item.path.first() }.to_owned(),
        kind: kind_name(item.kind),
        path: catalog.usual_path(item).to_string(),
        file: present(Column::File).map(str::to_owned),
        line: item.get(Column::Line).parse().ok(),
        signatures: item.list(Column::Signatures).map(str::to_owned).collect(),
        summary: manual.summary(catalog, item),
        trait_impl: if item.implements_a_member() {
            present(Column::Title).map(str::to_owned)
        } else {
            None
        },
        is_near_miss: quality.is_near,
    };
    Found { function, is_own: item.index.origin == Origin::Project }
}
