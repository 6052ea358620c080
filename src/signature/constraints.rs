//! Leaves out the bounds that would tell the reader nothing.

use super::scheme::Scheme;
use crate::graph::Graph;
use crate::resolve::{Head, Term, with_defaults};
use crate::settings::Settings;
use crate::text::last_segment;

pub fn prune<'g>(graph: &'g Graph, settings: &Settings, scheme: &mut Scheme<'g>) {
    let is_ignored = |bound: &Term| match bound.head() {
        Some(Head::Trait(named)) => {
            settings.ignores_trait(graph.name(named.item).unwrap_or(last_segment(named.written)))
        }
        _ => false,
    };
    for term in scheme.terms_mut() {
        term.rewrite(&mut |term| {
            if let Term::App(Head::Impl | Head::Dyn, bounds) = term
                && !bounds.iter().all(is_ignored)
            {
                bounds.retain(|bound| !is_ignored(bound));
            }
            true
        });
    }
    scheme.bounds.retain(|bound| match (bound.head(), bound.arguments()) {
        (Some(Head::Equal), [left, right]) => left != right && !is_machinery(graph, settings, left),
        _ => !is_ignored(bound),
    });
    keep_connected(scheme);
    remove_repeats(graph, &mut scheme.bounds);
}

/// Whether `term` is an associated type of an ignored trait, and no type constructor.
pub fn is_machinery(graph: &Graph, settings: &Settings, term: &Term) -> bool {
    let Some(Head::Projection(associated)) = term.head() else { return false };
    !settings.constructor_types.contains(associated.name)
        && associated
            .definition
            .and_then(|definition| graph.name(definition))
            .is_some_and(|name| settings.ignores_trait(name))
}

/// Keeps the bounds that share a variable with the body, directly or through other bounds.
fn keep_connected(scheme: &mut Scheme) {
    if scheme.bounds.is_empty() {
        return;
    }
    let mut is_reached = vec![false; scheme.variables.len()];
    scheme.body.for_each_variable(&mut |variable| is_reached[variable.0] = true);
    let mut is_kept = vec![false; scheme.bounds.len()];
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for (bound, is_kept) in scheme.bounds.iter().zip(&mut is_kept) {
            if !*is_kept
                && bound
                    .any(&mut |term| matches!(term, Term::Var(variable) if is_reached[variable.0]))
            {
                bound.for_each_variable(&mut |variable| is_reached[variable.0] = true);
                (*is_kept, has_grown) = (true, true);
            }
        }
    }
    let mut is_kept = is_kept.into_iter();
    scheme.bounds.retain(|_| is_kept.next() == Some(true));
}

/// `A: Add` repeats `A: Add<A>`.
fn remove_repeats<'g>(graph: &'g Graph, bounds: &mut Vec<Term<'g>>) {
    let repeats = |a: &Term<'g>, b: &Term<'g>| {
        a.head() == b.head()
            && (a == b
                || (a.arguments().len() != b.arguments().len()
                    && with_defaults(graph, a) == with_defaults(graph, b)))
    };
    for bound in std::mem::take(bounds) {
        if !bounds.iter().any(|earlier| repeats(earlier, &bound)) {
            bounds.push(bound);
        }
    }
}
