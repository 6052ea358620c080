//! Leaves out the bounds that would tell the reader nothing.

use super::scheme::Scheme;
use crate::base::path::ItemPath;
use crate::graph::Graph;
use crate::resolve::{Head, Term, implied_by, inherits, with_defaults};
use crate::settings::Settings;

/// Leaves out the bounds by ignored traits.
pub fn drop_ignored<'g>(graph: &'g Graph, settings: &Settings, scheme: &mut Scheme<'g>) {
    let is_ignored = |bound: &Term| match bound.head() {
        Some(Head::Trait(named)) => settings
            .ignores_trait(graph.name(named.item).unwrap_or(ItemPath::new(named.written).name())),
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
    scheme.retain_bounds(|_, bound| !is_ignored(bound));
}

/// Leaves out the bounds that others imply, and those that say nothing about the function's type.
pub fn drop_needless<'g>(graph: &'g Graph, settings: &Settings, scheme: &mut Scheme<'g>) {
    if scheme.bounds.is_empty() {
        return;
    }
    scheme.retain_bounds(|_, bound| {
        bound.head() != Some(Head::Equal) || bound.arguments()[0] != bound.arguments()[1]
    });
    drop_idle_machinery(graph, settings, scheme);
    keep_connected(scheme);
    drop_implied(graph, scheme);
}

/// An ignored trait's binding stays only if nothing else ties its variables together.
fn drop_idle_machinery(graph: &Graph, settings: &Settings, scheme: &mut Scheme) {
    let is_binding = |bound: &Term| {
        bound.head() == Some(Head::Equal) && is_machinery(graph, settings, &bound.arguments()[0])
    };
    if !scheme.bounds.iter().any(is_binding) {
        return;
    }
    // Variables that are tied together have one group. Those that show nowhere else have none.
    let mut groups: Vec<Option<usize>> = vec![None; scheme.variables.len()];
    for term in scheme.terms().filter(|term| !is_binding(term)) {
        term.for_each_variable(&mut |variable| groups[variable.0] = Some(variable.0));
    }
    let mut tie = |term: &Term| {
        let mut tied = Vec::new();
        term.for_each_variable(&mut |variable| {
            tied.extend(groups[variable.0].filter(|it| !tied.contains(it)))
        });
        groups
            .iter_mut()
            .flatten()
            .filter(|group| tied.contains(group))
            .for_each(|group| *group = tied[0]);
        tied.len() > 1
    };
    scheme.bounds.iter().filter(|bound| !is_binding(bound)).for_each(|bound| _ = tie(bound));
    // A value without variables, as in `Marker ~ Val`, is tied to nothing.
    let has_open_value =
        |bound: &Term| bound.arguments()[1].any(&mut |term| matches!(term, Term::Var(_)));
    scheme.retain_bounds(|_, bound| !is_binding(bound) || (has_open_value(bound) && tie(bound)));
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
    scheme.retain_bounds(|position, _| is_kept[position]);
}

/// `A: Add` repeats `A: Add<A>`, and `A: Ord` implies `A: Eq`. Of repeats, the first stays.
fn drop_implied<'g>(graph: &'g Graph, scheme: &mut Scheme<'g>) {
    let repeats = |a: &Term<'g>, b: &Term<'g>| {
        a.head() == b.head()
            && (a == b
                || (a.arguments().len() != b.arguments().len()
                    && with_defaults(graph, a) == with_defaults(graph, b)))
    };
    let implies = |stronger: &Term<'g>, bound: &Term<'g>| match (stronger.head(), bound.head()) {
        (Some(Head::Trait(sub)), Some(Head::Trait(wanted))) if sub != wanted => {
            implied_by(graph, stronger, wanted.item).iter().any(|implied| repeats(implied, bound))
        }
        (Some(Head::Callable(sub)), Some(Head::Callable(wanted))) if sub != wanted => {
            stronger.arguments() == bound.arguments() && inherits(graph, sub.item, wanted.item)
        }
        _ => false,
    };
    let bounds = &scheme.bounds;
    let mut is_kept = vec![true; bounds.len()];
    for (position, bound) in bounds.iter().enumerate() {
        is_kept[position] = !bounds.iter().enumerate().any(|(at, other)| {
            is_kept[at]
                && other.arguments().first() == bound.arguments().first()
                && ((at < position && repeats(other, bound)) || implies(other, bound))
        });
    }
    scheme.retain_bounds(|position, _| is_kept[position]);
}
