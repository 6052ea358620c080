//! Searches the indexes by type, by name or by words. `docs/search.md` describes the ranking.

mod by_name;
mod by_type;
mod constraints;
mod conversions;
mod facts;
mod fit;
mod instances;
mod matching;
mod nouns;
mod overlap;
mod phrases;
mod query;
mod question;
mod relax;
mod respelling;
mod synonyms;
mod two_steps;
mod vocabulary;
mod wanted;
mod words;

pub use question::Question;

use super::catalog::{Catalog, Item, Ownership};
use super::compare::cost::Match;
use super::listing::listing;
use super::typed::is_of_kind;
use crate::base::error::Result;
use crate::base::path::ItemPath;
use crate::model::index::Selector;
use crate::read::project::Manual;
use crate::sections::listing::Function;
use by_name::Resemblance;
use question::Reading;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use rustdoc_types::ItemKind;

/// Which items a search by name or by words lists.
#[derive(Clone, Copy, PartialEq)]
pub enum Kinds {
    All,
    Functions,
}

/// Where a query has two readings, a result counts for one over its rank plus this in each of them.
const RANK_OFFSET: f32 = 2.0;

/// What a result of the second reading counts for, compared with one of the first.
const SECOND_READING: f32 = 0.5;

/// What a search has found.
pub struct Results {
    pub items: Vec<Function>,
    /// A sentence about how the query was read, unless that goes without saying.
    pub reading: Option<String>,
}

/// In which way an item answers a query, from the best to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Relation {
    /// It has the very name.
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
    /// The function that turns this one's result into the one that was asked for.
    then: Option<Item<'c>>,
}

impl<'c> Hit<'c> {
    fn new(item: Item<'c>, relation: Relation, quality: Match) -> Self {
        Self { item, relation, resemblance: None, quality, then: None }
    }
}

/// Returns the best `limit` items. It fails only if no reading of the question finds anything.
pub fn search<'c>(
    catalog: &'c Catalog<'c>,
    manual: &Manual,
    question: &'c Question,
    kinds: Kinds,
    limit: usize,
) -> Result<Results> {
    let mut rankings = Vec::new();
    let mut failure = None;
    for reading in &question.readings {
        // The last resort would only crowd out the results of the other reading.
        match hits(catalog, reading, rankings.is_empty(), limit) {
            Ok(hits) => rankings.push((reading, ranked(hits, kinds, question))),
            Err(error) => failure = failure.or(Some(error)),
        }
        rankings.retain(|(_, hits)| !hits.is_empty());
    }
    if rankings.is_empty()
        && let Some(error) = failure
    {
        return Err(error);
    }
    let (readings, rankings): (Vec<_>, Vec<_>) = rankings.into_iter().unzip();
    let mut best = fused(rankings);
    best.truncate(limit);
    Ok(Results {
        items: best
            .par_iter()
            .map(|hit| Function {
                is_near_miss: hit.quality.is_near,
                then: hit.then.map(|it| Box::new(listing(catalog, manual, &it))),
                ..listing(catalog, manual, &hit.item)
            })
            .collect(),
        reading: (question.readings.len() > 1 && !readings.is_empty()).then(|| sentence(&readings)),
    })
}

fn hits<'c>(
    catalog: &'c Catalog<'c>,
    reading: &'c Reading,
    has_last_resort: bool,
    limit: usize,
) -> Result<Vec<Hit<'c>>> {
    Ok(match reading {
        Reading::Name { name, is_exact, result } => {
            let mut hits = by_name(catalog, name);
            hits.extend(by_path(catalog, name));
            if *is_exact {
                hits.retain(|hit| hit.resemblance.is_some_and(Resemblance::is_same_name));
                return Ok(hits);
            }
            if hits.iter().any(|hit| hit.relation == Relation::Named && hit.item.is_type()) {
                hits.extend(by_type::makers(catalog, result, ItemPath::new(name).name()));
            }
            if hits.len() < limit && !name.contains(':') {
                hits.extend(words::hits(catalog, name));
            }
            hits
        }
        Reading::Operator(sign) => by_alias(catalog, sign).collect(),
        Reading::Conversion(ty) => conversions::preferred_among(by_type::hits(catalog, ty, false)?),
        Reading::Type(ty) => by_type::hits(catalog, ty, has_last_resort)?,
        Reading::Words(text) => words::hits(catalog, text),
    })
}

fn sentence(readings: &[&Reading]) -> String {
    let part = |reading: &&Reading| match reading {
        Reading::Name { name, .. } | Reading::Operator(name) => format!("the name `{name}`"),
        Reading::Type(ty) | Reading::Conversion(ty) => format!("the type `{ty}`"),
        Reading::Words(_) => "words".to_owned(),
    };
    format!("Read as {}.", Vec::from_iter(readings.iter().map(part)).join(", and as "))
}

/// Sorts the hits that are of the right kind, and keeps each item once.
fn ranked<'c>(mut hits: Vec<Hit<'c>>, kinds: Kinds, question: &Question) -> Vec<Hit<'c>> {
    hits.retain(|hit| kinds == Kinds::All || hit.item.kind == ItemKind::Function);
    hits.retain(|hit| question.kind.as_ref().is_none_or(|word| is_of_kind(word, hit.item.kind)));
    hits.sort_by_cached_key(|it| {
        (it.relation, it.resemblance, it.quality, rank_among_equals(&it.item))
    });
    // Several crates may export one item, and several impls may have one function.
    let (mut keys, mut looks) = (FxHashSet::default(), FxHashSet::default());
    hits.retain(|Hit { item, .. }| {
        keys.insert(item.item)
            && looks.insert((item.path, item.kind, item.description().signatures))
    });
    hits
}

/// Joins the rankings of several readings. An item that does well in both comes first.
fn fused(mut rankings: Vec<Vec<Hit>>) -> Vec<Hit> {
    if rankings.len() < 2 {
        return rankings.pop().unwrap_or_default();
    }
    let mut joint: Vec<(f32, Hit)> = Vec::new();
    let mut positions = FxHashMap::default();
    for (hits, weight) in rankings.into_iter().zip([1.0, SECOND_READING]) {
        for (rank, hit) in hits.into_iter().enumerate() {
            let score = weight / (rank as f32 + RANK_OFFSET);
            let position = *positions.entry(hit.item.item).or_insert(joint.len());
            match joint.get_mut(position) {
                Some((sum, earlier)) => {
                    *sum += score;
                    if hit.then.is_some() {
                        *earlier = hit;
                    }
                }
                None => joint.push((score, hit)),
            }
        }
    }
    joint.sort_by(|(one, _), (other, _)| other.total_cmp(one));
    joint.into_iter().map(|(_, hit)| hit).collect()
}

fn by_name<'c>(catalog: &'c Catalog<'c>, name: &str) -> Vec<Hit<'c>> {
    let hit = |item: Item<'c>| {
        let is_named = item.path.ends_with(ItemPath::new(name));
        Some(named_hit(item, Resemblance::of(name, item.path.as_str())?, is_named))
    };
    let mut hits: Vec<Hit> = catalog.searchable().filter_map(hit).collect();
    hits.extend(by_alias(catalog, name));
    hits
}

/// What a path means in code, such as `Vec::sort`, which is a method of slices.
fn by_path<'c>(catalog: &'c Catalog<'c>, name: &str) -> Vec<Hit<'c>> {
    if !name.contains(':') {
        return Vec::new();
    }
    let path = ItemPath::new(name);
    let items = catalog.find(path).into_iter().map(|it| it.item);
    let fitting = items.filter(|it| it.is_in_scope() && it.name() == path.name());
    fitting.map(|item| named_hit(item, Resemblance::of_alias(path.name()), true)).collect()
}

fn by_alias<'c>(catalog: &'c Catalog<'c>, alias: &str) -> impl Iterator<Item = Hit<'c>> + use<'c> {
    let items = catalog
        .select(Selector::Alias(&alias.to_lowercase()))
        .filter(|it| it.is_in_scope() && it.is_usable());
    let resemblance = Resemblance::of_alias(alias);
    items.map(move |item| named_hit(item, resemblance, false))
}

fn named_hit(item: Item, resemblance: Resemblance, is_named: bool) -> Hit {
    let relation = if item.implemented().is_some() && item.ownership() != Ownership::Project {
        Relation::Repeating
    } else if is_named {
        Relation::Named
    } else {
        Relation::Resembling
    };
    let quality = Match { cost: 0, is_near: resemblance.is_misspelt() };
    Hit { resemblance: Some(resemblance), ..Hit::new(item, relation, quality) }
}

/// What is current and safe comes first, then the project's own, then what implements no other crate's
/// trait, then the standard library, then what examples use, then short paths.
fn rank_among_equals<'c>(item: &Item<'c>) -> impl Ord + use<'c> {
    let is_own = item.ownership() == Ownership::Project;
    let is_of_foreign_trait = item.implemented().is_some_and(|it| !is_own || it.is_standard());
    let path = (item.path.depth(), item.path.as_str().len(), item.path);
    let unpopularity = if is_own { 0 } else { (10.0 * (1.0 - item.popularity())) as u8 };
    (
        item.is_deprecated || item.is_unsafe,
        !is_own,
        is_of_foreign_trait,
        item.ownership(),
        unpopularity,
        path,
    )
}
