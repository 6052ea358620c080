//! The conversions that take two calls, as that from `PathBuf` to `String` does.

use super::conversions::{is_conversion, is_named_as_conversion};
use super::query::Query;
use super::{Hit, Relation};
use crate::lookup::catalog::{Catalog, Item};
use crate::lookup::compare::cost::{Match, TWO_STEPS};
use crate::lookup::compare::shape::{Shape, wrapped_value};
use crate::model::index::written_types;
use crate::model::term::{Head, Substitution, Term};
use rayon::prelude::*;

/// More ways than these would bury the other results.
const LISTED: usize = 2;

/// A function that turns one definite type into another.
struct Step<'c> {
    item: Item<'c>,
    from: Term<'c>,
    to: Term<'c>,
    /// The `Option` or `Result` that it puts around that, if it may fail.
    wrapper: Option<&'c str>,
}

/// Returns the best pairs of conversions from the query's argument to its result, unless one alone does it.
pub(super) fn hits<'c>(catalog: &'c Catalog<'c>, query: &Query<'c>) -> Vec<Hit<'c>> {
    let ([source], 0) = (&query.shape.parameters[..], query.variables) else { return Vec::new() };
    let target = wrapped_value(&query.shape.result).unwrap_or(&query.shape.result);
    let steps: Vec<Step> = catalog.searchable().filter_map(step).collect();
    let firsts: Vec<&Step> = steps.iter().filter(|it| is_same(source, &it.from)).collect();
    if is_same(source, target) || firsts.iter().any(|it| is_same(target, &it.to)) {
        return Vec::new();
    }
    let mut pairs = Vec::new();
    let wrapper = wrapper_of(&query.shape.result);
    let is_last =
        |step: &&Step| is_same(target, &step.to) && (wrapper.is_none() || step.wrapper == wrapper);
    for second in steps.iter().filter(is_last) {
        let leading = firsts.iter().filter(|it| keeps_the_value(it) && it.to == second.from);
        pairs.extend(leading.map(|first| (first.item, second.item)));
    }
    pairs.sort_by_key(|(first, second)| {
        let impls = usize::from(is_conversion(first)) + usize::from(is_conversion(second));
        (impls, first.ownership(), first.path, second.path)
    });
    pairs.dedup_by_key(|(_, second)| second.item);
    let quality = Match { cost: TWO_STEPS, is_near: false };
    let hit =
        |(first, second)| Hit { then: Some(second), ..Hit::new(first, Relation::Typed, quality) };
    pairs.into_iter().take(LISTED).map(hit).collect()
}

fn step(item: Item) -> Option<Step> {
    if !is_named_as_conversion(&item) || item.is_unsafe || item.is_deprecated {
        return None;
    }
    let ty = written_types(&item.shelf.index.forms(item.row)).into_iter().next()?;
    let Shape { parameters, result, .. } = Shape::of(&ty.body);
    let ([from], 0) = (&parameters[..], ty.variables) else { return None };
    Some(Step {
        item,
        from: from.clone(),
        to: wrapped_value(&result).unwrap_or(&result).clone(),
        wrapper: wrapper_of(&result),
    })
}

fn wrapper_of<'c>(result: &Term<'c>) -> Option<&'c str> {
    match result.head()? {
        Head::Name(name) if wrapped_value(result).is_some() => Some(name.text),
        _ => None,
    }
}

/// A first step such as `to_bits` would give a second one another value to convert.
fn keeps_the_value(step: &Step) -> bool {
    let name = step.item.name();
    step.wrapper.is_none()
        && (name == "from" || name.starts_with("into_") || name.starts_with("as_"))
}

fn is_same<'c>(wanted: &Term<'c>, offered: &Term<'c>) -> bool {
    let [wanted, offered] = [wanted, offered].map(Term::without_references);
    Substitution::default().unify(wanted, offered, &mut Vec::new())
}
