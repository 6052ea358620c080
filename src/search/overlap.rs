//! The last resort: functions whose signatures have most of the query's names.

use super::cost::{Cost, Match, UNMATCHED};
use super::query::Query;
use crate::resolve::{Head, Term};
use crate::signature::Signature;

fn names<'t>(term: &Term<'t>, found: &mut Vec<&'t str>) {
    term.visit(&mut |part| match part.head() {
        Some(Head::Name(name)) if !found.contains(&name.text) => found.push(name.text),
        _ => {}
    });
}

pub fn cost(query: &Query, signature: &Signature) -> Option<Match> {
    let (mut wanted, mut offered, mut returned) = (Vec::new(), Vec::new(), Vec::new());
    query.terms().for_each(|term| names(term, &mut wanted));
    signature
        .constraints
        .iter()
        .chain([&signature.body])
        .for_each(|term| names(term, &mut offered));
    let lacking = wanted.iter().filter(|name| !offered.contains(name)).count();
    if wanted.is_empty() || 3 * lacking > wanted.len() {
        return None;
    }
    let mut to_return = Vec::new();
    names(&query.shape.result, &mut to_return);
    names(signature.body.arguments().last()?, &mut returned);
    let misplaced = to_return.iter().filter(|name| !returned.contains(name)).count();
    let surplus: Cost = offered.len() + lacking - wanted.len();
    Some(Match { cost: UNMATCHED + 8 * lacking + 4 * misplaced + surplus, is_near: true })
}
