//! Compares a query with the stored forms of every function.

use super::{Hit, readings};
use crate::base::error::Result;
use crate::index::{Column, Flag, Form, Heads, View, read_term};
use crate::lookup::catalog::{Catalog, Item};
use crate::search::by_name;
use crate::search::cost::{Cost, GENERAL, Match, RELAXED, VAGUE};
use crate::search::matching::{self, OMISSIONS};
use crate::search::query::Query;
use rayon::prelude::*;
use rustdoc_types::ItemKind;

/// A match that costs more says nothing about the query. Among so many functions there is always one.
const WORST: Cost = 4 * VAGUE + 2 * GENERAL;

/// For a function that is deprecated, or that implements a trait's method, which has the docs.
const SECOND_CHOICE: Cost = 3;

/// For a function that makes the wanted type only from another of that type, as `clone` does.
const NEEDS_ONE: Cost = 8;

/// One reading of the query, for the forms of one view.
struct Wanted<'q> {
    view: View,
    query: Query<'q>,
    heads: Heads<'q>,
}

pub(super) fn hits<'c, 'i>(catalog: &'c Catalog<'i>, text: &str) -> Result<Vec<Hit<'c, 'i>>> {
    let is_function = |name: &str| {
        catalog.in_scope().any(|it| {
            it.kind == ItemKind::Function
                && it.name.split('_').chain([it.name]).any(|word| word == name)
        })
    };
    let (name, ty) = match by_name::split_off_name(text, is_function) {
        Some((name, ty)) => (Some(name), ty),
        None => (None, text),
    };
    let mut all_wanted = Vec::new();
    for reading in readings::read(catalog, text, ty)? {
        for view in [View::Exact, View::Relaxed] {
            let query = readings::query(catalog, &reading, view);
            all_wanted.push(Wanted { view, heads: Heads::of(&query.shape), query });
        }
    }
    let functions: Vec<&Item> =
        catalog.in_scope().filter(|item| item.kind == ItemKind::Function).collect();
    let hit = |item: &'c Item<'i>| {
        let for_name = match name {
            Some(name) => by_name::cost_beside_a_type(name, item.path.as_str())?,
            None => 0,
        };
        let quality = best_match(catalog, item, &all_wanted).filter(|found| found.cost < WORST)?;
        let is_second_choice = item.is(Flag::Deprecated) || item.implements_a_member();
        Some(Hit {
            item,
            quality: quality.plus(for_name + SECOND_CHOICE * usize::from(is_second_choice)),
        })
    };
    Ok(functions.into_par_iter().filter_map(hit).collect())
}

/// Returns the functions that return the type `name`, and not just any type.
pub(super) fn makers<'c, 'i>(catalog: &'c Catalog<'i>, name: &str) -> Vec<Hit<'c, 'i>> {
    let own_name = crate::base::path::ItemPath::new(name).name();
    let mut hits = hits(catalog, &format!("({name})")).unwrap_or_default();
    hits.retain(|hit| {
        hit.item
            .list(Column::Forms)
            .filter_map(Form::parse)
            .any(|form| form.view == View::Exact && form.returns(own_name))
            || hit.quality.cost < RELAXED
    });
    hits
}

fn best_match(catalog: &Catalog, function: &Item, all_wanted: &[Wanted]) -> Option<Match> {
    let mut matches = Vec::new();
    for form in function.list(Column::Forms).filter_map(Form::parse) {
        let mut fitting = all_wanted.iter().filter(|wanted| wanted.may_match(&form)).peekable();
        if fitting.peek().is_none() {
            continue;
        }
        let Some(signature) = read_term(form.signature) else { continue };
        for Wanted { query, heads, .. } in fitting {
            let needs_one = query.is_result_only && form.takes_result_of(heads);
            let found = matching::cost(catalog, query, &signature, function.is(Flag::Receiver));
            matches.extend(
                found.map(|found| found.plus(form.cost + NEEDS_ONE * usize::from(needs_one))),
            );
        }
    }
    matches.into_iter().min()
}

impl Wanted<'_> {
    fn may_match(&self, form: &Form) -> bool {
        let given = self.query.shape.parameters.len();
        self.view == form.view
            && (self.query.is_result_only || (given..=given + OMISSIONS).contains(&form.arity()))
            && form.may_match(&self.heads)
    }
}
