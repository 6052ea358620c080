//! The last resort: functions whose signatures have most of the query's names.

use super::query::Query;
use crate::lookup::compare::cost::{Cost, Match, UNMATCHED};
use crate::model::index::FunctionType;
use crate::model::term::{Head, Term};

/// Returns the names in the terms, each once.
fn names<'a, 't: 'a>(terms: impl IntoIterator<Item = &'a Term<'t>>) -> Vec<&'t str> {
    let mut found = Vec::new();
    for term in terms {
        term.visit(&mut |part| match part.head() {
            Some(Head::Name(name)) if !found.contains(&name.text) => found.push(name.text),
            _ => {}
        });
    }
    found
}

/// Returns a near miss if the signature has at least two thirds of the query's names.
pub fn cost(query: &Query, signature: &FunctionType) -> Option<Match> {
    let wanted = names(query.terms());
    let offered = names(signature.constraints.iter().chain([&signature.body]));
    let lacking = wanted.iter().filter(|name| !offered.contains(name)).count();
    if wanted.is_empty() || 3 * lacking > wanted.len() {
        return None;
    }
    let to_return = names([&query.shape.result]);
    let returned = names([signature.body.arguments().last()?]);
    let misplaced = to_return.iter().filter(|name| !returned.contains(name)).count();
    let surplus: Cost = offered.len() + lacking - wanted.len();
    Some(Match { cost: UNMATCHED + 8 * lacking + 4 * misplaced + surplus, is_near: true })
}
