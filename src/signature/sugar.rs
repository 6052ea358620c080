//! Writes every kind of function as an arrow.

use super::scheme::Scheme;
use crate::graph::Graph;
use crate::resolve::{Head, Substitution, Term, arrow_of, is_pointer};

pub fn functions<'g>(graph: &'g Graph, scheme: &mut Scheme<'g>) {
    scheme.impls.clear();
    replace_callable_variables(scheme);
    for term in scheme.terms_mut() {
        term.rewrite(&mut |term| {
            let function = if is_pointer(graph, term) {
                term.arguments().first().and_then(arrow_of)
            } else {
                None
            };
            if let Some(arrow) =
                function.or_else(|| arrow_of(term).filter(|_| term.head() != Some(Head::Arrow)))
            {
                *term = arrow.clone();
            }
            true
        });
    }
}

/// A variable with two different `Fn` bounds, or one that mentions it, is no single arrow and stays.
fn replace_callable_variables(scheme: &mut Scheme) {
    let callables =
        scheme.bounds.iter().filter_map(|bound| match (bound.head()?, bound.arguments()) {
            (Head::Callable(_), [Term::Var(variable), arrow]) => Some((*variable, arrow)),
            _ => None,
        });
    let mut arrows = None;
    for (variable, arrow) in callables.clone() {
        let mut attempt: Substitution = arrows.clone().unwrap_or_default();
        let is_only =
            callables.clone().all(|(other, other_arrow)| other != variable || other_arrow == arrow);
        if is_only && attempt.get(variable).is_none() && attempt.bind(variable, arrow) {
            arrows = Some(attempt);
        }
    }
    if let Some(arrows) = arrows {
        scheme.bounds.retain(|bound| {
            !matches!(bound.arguments().first(), Some(Term::Var(subject))
            if arrows.get(*subject).is_some())
        });
        scheme.substitute(&arrows);
    }
}
