//! Writes every kind of function as an arrow, unless it is more than a function.

use super::scheme::Scheme;
use crate::graph::Graph;
use crate::resolve::{Head, Substitution, Term, arrow_of, is_pointer};

/// Ignored traits have to be gone by now.
pub fn functions<'g>(graph: &'g Graph, scheme: &mut Scheme<'g>) {
    scheme.impls.clear();
    replace_callable_variables(scheme);
    let mut has_closure = false;
    for term in scheme.terms_mut() {
        term.rewrite(&mut |term| {
            let function =
                if is_pointer(graph, term) { term.arguments().first() } else { Some(&*term) };
            let function =
                function.filter(|it| it.head() == Some(Head::Arrow) || it.arguments().len() == 1);
            if let Some(arrow) =
                function.and_then(arrow_of).filter(|_| term.head() != Some(Head::Arrow))
            {
                has_closure |= !matches!(term.head(), Some(Head::FunctionPointer { .. }));
                *term = arrow.clone();
            }
            true
        });
    }
    scheme.is_telling |= has_closure;
}

/// A variable stays if it has another bound or an associated type, or if its arrow mentions it.
fn replace_callable_variables(scheme: &mut Scheme) {
    let mut arrows = None;
    for bound in &scheme.bounds {
        let (Some(Head::Callable(_)), [subject @ Term::Var(variable), arrow]) =
            (bound.head(), bound.arguments())
        else {
            continue;
        };
        let is_more = |other: &Term| {
            other.arguments().first() == Some(subject)
                && !(matches!(other.head(), Some(Head::Callable(_)))
                    && other.arguments()[1] == *arrow)
        };
        let has_member = |term: &Term| {
            term.any(&mut |part| part.is_projection() && part.arguments()[0] == *subject)
        };
        let mut attempt: Substitution = arrows.clone().unwrap_or_default();
        if !scheme.bounds.iter().any(is_more)
            && !scheme.terms().any(has_member)
            && attempt.get(*variable).is_none()
            && attempt.bind(*variable, arrow)
        {
            arrows = Some(attempt);
        }
    }
    if let Some(arrows) = arrows {
        scheme.retain_bounds(|_, bound| match bound.arguments().first() {
            Some(Term::Var(subject)) => arrows.get(*subject).is_none(),
            _ => true,
        });
        scheme.substitute(&arrows);
        scheme.is_telling = true;
    }
}
