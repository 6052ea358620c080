//! Compares a query with the stored forms of every function.

use super::query::Query;
use super::vocabulary::{Vocabulary, is_familiar};
use super::wanted::Wanted;
use super::{Hit, Relation, by_name, conversions, facts, overlap, two_steps};
use crate::base::error::Result;
use crate::base::identifier::is_word_char;
use crate::base::path::ItemPath;
use crate::lookup::calls::Caller;
use crate::lookup::catalog::{Catalog, Item, Ownership};
use crate::lookup::compare::cost::{
    Cost, DISCOURAGED, FOREIGN, Match, OVERLOOKED, RELAXED, REPEATED, SECOND_CHOICE, UNMATCHED,
    UNPOPULAR, UNRELATED_NAME, WORTHLESS,
};
use crate::lookup::compare::shape::Shape;
use crate::lookup::members::Obstacle;
use crate::model::index::{Form, FunctionType, decode, written_types};
use crate::model::resolve::Wording;
use crate::model::term::Head;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use rustdoc_types::ItemKind;

/// So many of the best results are tried on the query's type.
const TRIED_METHODS: usize = 20;

/// With `has_last_resort`, a query that nothing matches gives the functions that have names in common with it.
pub(super) fn hits<'c>(
    catalog: &'c Catalog<'c>,
    text: &'c str,
    has_last_resort: bool,
) -> Result<Vec<Hit<'c>>> {
    let is_function = |name: &str| {
        let has_word = |it: Item| it.name().split('_').chain([it.name()]).any(|word| word == name);
        catalog.searchable().any(|it| it.kind == ItemKind::Function && has_word(it))
    };
    let split = by_name::split_off_name(text, is_function);
    let (name, ty) = split.map_or((None, text), |(name, ty)| (Some(name), ty));
    let for_name = |item: &Item| {
        name.map_or(Some(0), |name| by_name::cost_beside_a_type(name, item.path.as_str()))
    };
    let readings = Query::parse(text, ty, Vocabulary(catalog))?;
    let wanted = Wanted::new(catalog, &readings, ty.split(|c| !is_word_char(c)).any(is_familiar));
    let words: Vec<String> = ty
        .split(|c: char| !c.is_alphanumeric())
        .filter(|it| it.len() > 1)
        .map(str::to_lowercase)
        .collect();

    let matched = catalog.rows_in_scope().filter_map(|(shelf, row)| {
        let found = wanted.quality(&shelf.index.forms(row))?;
        let item = shelf.item(row)?;
        let is_worth_it = found.cost < WORTHLESS || item.ownership() == Ownership::Project;
        let quality = found.plus(for_name(&item)? + surcharge(&item, found, &words));
        is_worth_it.then_some(Hit::new(item, Relation::Typed, quality))
    });
    let mut hits: Vec<Hit> = matched.collect();
    demote_repeated_paths(&mut hits);
    drop_uncallable(catalog, &readings[0], &mut hits);
    if name.is_none() {
        for reading in &readings {
            let by_trait = conversions::hits(catalog, reading);
            hits.extend(if by_trait.is_empty() {
                two_steps::hits(catalog, reading)
            } else {
                by_trait
            });
        }
    }
    if !hits.is_empty() || !has_last_resort {
        return Ok(hits);
    }
    let sharing =
        catalog.searchable().filter(|it| it.kind == ItemKind::Function).filter_map(|item| {
            let for_name = for_name(&item)?;
            let written = written_types(&item.shelf.index.forms(item.row));
            let shared = written.iter().filter_map(|ty| overlap::cost(&readings[0], ty)).min();
            let by_name_alone = name.map(|_| Match { cost: 2 * UNMATCHED, is_near: true });
            let quality = shared.or(by_name_alone)?.plus(for_name);
            Some(Hit::new(item, Relation::Typed, quality))
        });
    Ok(sharing.collect())
}

/// A signature hides bounds such as `Copy`. So the best methods, which come first, are tried on the query's first
/// argument as `show` would try them.
fn drop_uncallable<'c>(catalog: &'c Catalog<'c>, query: &Query<'c>, hits: &mut Vec<Hit<'c>>) {
    let Some(first) = query.shape.parameters.first() else { return };
    let ty = facts::to_type(catalog, first.without_references());
    if ty.has_unknown_part() || ty.arguments().is_empty() {
        return;
    }
    let Some(caller) = Caller::of_type(catalog, ty, Wording::default()) else { return };
    let fails = |item: &Item<'c>| {
        let meant = caller.members_called(item.name());
        let mut namesakes = meant.iter().filter(|it| it.item.path == item.path).peekable();
        namesakes.peek().is_some() && namesakes.all(|it| it.obstacle == Some(Obstacle::Bounds))
    };
    let others = hits.split_off(hits.len().min(TRIED_METHODS));
    hits.retain(|hit| !fails(&hit.item));
    hits.extend(others);
}

/// Exact matches keep their place, however many they are.
fn demote_repeated_paths(hits: &mut [Hit]) {
    hits.sort_by_key(|hit| (hit.quality, hit.item.shelf.number, hit.item.row));
    let mut better: FxHashMap<&ItemPath, usize> = FxHashMap::default();
    for hit in hits {
        let count = better.entry(hit.item.path).or_default();
        if hit.quality.cost >= OVERLOOKED {
            hit.quality.cost += REPEATED * *count;
        }
        *count += 1;
    }
}

/// What tells inexact matches apart beside their types. `words` are those of the query's type.
fn surcharge(item: &Item, found: Match, words: &[String]) -> Cost {
    let discouraged = DISCOURAGED * usize::from(item.is_unsafe || item.is_deprecated);
    if found.cost < OVERLOOKED {
        return discouraged;
    }
    let is_foreign = item.ownership() != Ownership::Project;
    let is_conversion = conversions::is_conversion(item);
    let is_second_choice = is_foreign && item.implemented().is_some() && !is_conversion;
    // The examples call a conversion by its trait, so its own popularity is not known.
    let popularity = if is_conversion { 0.5 } else { item.popularity() };
    let unpopular = (UNPOPULAR as f32 * (1.0 - popularity)) as Cost;
    let is_in_query = |holder: &ItemPath| words.contains(&holder.name().to_lowercase());
    let is_maker =
        is_conversion || (item.name() == "new" && item.path.parent().is_some_and(is_in_query));
    let is_unrelated =
        found.cost >= RELAXED && !is_maker && !words.contains(&item.name().replace('_', ""));
    (FOREIGN + unpopular) * usize::from(is_foreign)
        + discouraged
        + SECOND_CHOICE * usize::from(is_second_choice)
        + UNRELATED_NAME * usize::from(is_unrelated)
}

/// Returns the functions that return the type `name`, and not just any type. `query` asks for that result.
pub(super) fn makers<'c>(catalog: &'c Catalog<'c>, query: &'c str, name: &str) -> Vec<Hit<'c>> {
    let mut hits = hits(catalog, query, false).unwrap_or_default();
    let returns_it = |form: &Form| {
        let result = decode::<FunctionType>(form.encoded).map(|ty| Shape::of(&ty.body).result);
        result.is_some_and(|it| {
            it.any(&mut |part| matches!(part.head(), Some(Head::Name(own)) if own.text == name))
        })
    };
    hits.retain(|hit| {
        !hit.quality.is_near && hit.item.shelf.index.forms(hit.item.row).iter().any(returns_it)
    });
    hits
}
