//! Compares a query with the stored forms of every function.

use super::matching::{self, OMISSIONS};
use super::query::Query;
use super::vocabulary::Vocabulary;
use super::{Hit, Relation, by_name, overlap, relax};
use crate::base::error::Result;
use crate::lookup::catalog::{Catalog, Item, Ownership, Shelf};
use crate::lookup::compare::cost::{
    Cost, FOREIGN, Match, NEEDS_ONE, OVERLOOKED, RELAXED, SECOND_CHOICE, UNMATCHED, UNRELATED_NAME,
    WORTHLESS,
};
use crate::lookup::compare::heads::Heads;
use crate::lookup::compare::shape::Shape;
use crate::model::index::{Form, FunctionType, Row, View, decode, standard};
use crate::model::term::{Head, ItemRef};
use rayon::prelude::*;
use rustdoc_types::ItemKind;

/// One reading of the query, for some of the forms.
struct Wanted<'c> {
    query: Query<'c>,
    heads: Heads,
    /// For the relaxed forms, the traits that it asks of the parameters and of the result.
    traits: Option<[Vec<ItemRef>; 2]>,
}

impl<'c> Wanted<'c> {
    fn new(query: Query<'c>, traits: Option<[Vec<ItemRef>; 2]>) -> Self {
        Self { heads: Heads::of(&query.shape), query, traits }
    }

    fn may_match(&self, form: &Form) -> bool {
        let is_its_view = match (form.view, &self.traits) {
            (View::Written, None) => true,
            (View::Relaxed { parameters, result }, Some([of_parameters, of_result])) => {
                parameters.is_none_or(|it| of_parameters.contains(&it))
                    && result.is_none_or(|it| of_result.contains(&it))
            }
            _ => false,
        };
        is_its_view
            && self.heads.may_get_result_of(form)
            && (self.query.is_result_only || self.heads.may_call(form, OMISSIONS))
    }
}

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
    let all_wanted = all_wanted(catalog, &readings);
    let words: Vec<String> = ty
        .split(|c: char| !c.is_alphanumeric())
        .filter(|it| it.len() > 1)
        .map(str::to_lowercase)
        .collect();

    let matched = catalog.rows_in_scope().filter_map(|(shelf, row)| {
        let found = best_match(catalog, shelf, row, &all_wanted)?;
        let item = shelf.item(row)?;
        let is_worth_it = found.cost < WORTHLESS || item.ownership() == Ownership::Project;
        let quality = found.plus(for_name(&item)? + surcharge(&item, found, &words));
        is_worth_it.then_some(Hit { item, relation: Relation::Typed, resemblance: None, quality })
    });
    let hits: Vec<Hit> = matched.collect();
    if !hits.is_empty() || !has_last_resort {
        return Ok(hits);
    }
    let sharing =
        catalog.searchable().filter(|it| it.kind == ItemKind::Function).filter_map(|item| {
            let for_name = for_name(&item)?;
            let written =
                item.shelf.index.forms(item.row).into_iter().filter(|it| it.view == View::Written);
            let shared = written
                .filter_map(|form| overlap::cost(&readings[0], &decode(form.encoded)?))
                .min();
            let by_name_alone = name.map(|_| Match { cost: 2 * UNMATCHED, is_near: true });
            let quality = shared.or(by_name_alone)?.plus(for_name);
            Some(Hit { item, relation: Relation::Typed, resemblance: None, quality })
        });
    Ok(sharing.collect())
}

fn all_wanted<'c>(catalog: &'c Catalog<'c>, readings: &[Query<'c>]) -> Vec<Wanted<'c>> {
    let mut all: Vec<Wanted> = Vec::new();
    for reading in readings {
        all.push(Wanted::new(reading.clone(), None));
        let (relaxed, [of_parameters, mut of_result]) = relax::query(catalog, reading);
        // A result that is a future is also seen as one where the query does not ask for it.
        of_result.extend(standard::at("future::Future"));
        all.push(Wanted::new(relaxed, Some([of_parameters, of_result])));
    }
    all
}

/// What tells inexact matches apart beside their types. `words` are those of the query's type.
fn surcharge(item: &Item, found: Match, words: &[String]) -> Cost {
    if found.cost < OVERLOOKED {
        return 0;
    }
    let is_foreign = item.ownership() != Ownership::Project;
    let is_second_choice = is_foreign && (item.is_deprecated || item.implemented().is_some());
    let is_unrelated = found.cost >= RELAXED && !words.contains(&item.name().replace('_', ""));
    FOREIGN * usize::from(is_foreign)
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

fn best_match<'c>(
    catalog: &'c Catalog<'c>,
    shelf: &Shelf<'c>,
    row: Row,
    all_wanted: &[Wanted<'c>],
) -> Option<Match> {
    let mut best: Option<Match> = None;
    for form in shelf.index.forms(row) {
        let mut fitting = all_wanted.iter().filter(|wanted| wanted.may_match(&form)).peekable();
        if best.is_some_and(|best| best.cost < form.cost) || fitting.peek().is_none() {
            continue;
        }
        let ty: FunctionType = decode(form.encoded)?;
        for Wanted { query, heads, .. } in fitting {
            let needs_one = query.is_result_only && form.parameters.contains(&heads.results[0]);
            let found = matching::cost(catalog, query, &ty, form.has_receiver);
            let found = found.map(|it| it.plus(form.cost + NEEDS_ONE * usize::from(needs_one)));
            best = [best, found].into_iter().flatten().min();
        }
    }
    best
}
