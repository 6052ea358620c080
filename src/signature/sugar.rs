//! Writes every kind of function as an arrow, unless it is more than a function.

use super::scheme::Scheme;
use crate::graph::Graph;
use crate::resolve::{Head, Substitution, Term, arrow_of, is_pointer};

/// The bounds by ignored traits have to be gone by now.
pub fn functions<'g>(graph: &'g Graph, scheme: &mut Scheme<'g>) {
    scheme.impls.clear();
    replace_callable_variables(scheme);
    let mut has_closure = false;
    for term in scheme.terms_mut() {
        term.rewrite(&mut |term| {
            if let Some(arrow) = plain_arrow(graph, term) {
                has_closure |= !matches!(term.head(), Some(Head::FunctionPointer { .. }));
                *term = arrow.clone();
            }
            true
        });
    }
    scheme.is_telling |= has_closure;
}

/// The arrow that says all about `term`: a function type or a pointer to one, with no other trait.
fn plain_arrow<'t, 'g>(graph: &Graph, term: &'t Term<'g>) -> Option<&'t Term<'g>> {
    if term.head() == Some(Head::Arrow) {
        return None;
    }
    let function = if is_pointer(graph, term) { term.arguments().first()? } else { term };
    if function.head() != Some(Head::Arrow) && function.arguments().len() != 1 {
        return None;
    }
    arrow_of(function)
}

/// Puts its arrow in the place of each variable that has an `Fn` bound.
fn replace_callable_variables(scheme: &mut Scheme) {
    let mut arrows = Substitution::default();
    let mut has_replaced = false;
    for bound in &scheme.bounds {
        let Some(subject @ Term::Var(variable)) = bound.subject() else { continue };
        let Some(arrow) = bound.arrow_for(subject) else { continue };
        if arrows.get(*variable).is_some() || is_more_than_a_function(scheme, subject, arrow) {
            continue;
        }
        // This fails if the arrow mentions its own variable.
        let mut extended = arrows.clone();
        if extended.bind(*variable, arrow) {
            arrows = extended;
            has_replaced = true;
        }
    }
    if !has_replaced {
        return;
    }
    scheme.retain_bounds(|_, bound| match bound.subject() {
        Some(Term::Var(subject)) => arrows.get(*subject).is_none(),
        _ => true,
    });
    scheme.substitute(&arrows);
    scheme.is_telling = true;
}

/// Whether the variable has another bound, or one of its associated types is used.
fn is_more_than_a_function<'g>(scheme: &Scheme<'g>, variable: &Term<'g>, arrow: &Term<'g>) -> bool {
    let mut own_bounds = scheme.bounds.iter().filter(|bound| bound.subject() == Some(variable));
    let mut is_its_projection =
        |part: &Term<'g>| part.is_projection() && part.subject() == Some(variable);
    own_bounds.any(|bound| bound.arrow_for(variable) != Some(arrow))
        || scheme.terms().any(|term| term.any(&mut is_its_projection))
}
