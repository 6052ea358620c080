//! Writes every kind of function as an arrow, unless it is more than a function.

use super::Gain;
use super::scheme::Scheme;
use super::vocabulary::Vocabulary;
use crate::model::resolve::{arrow_of, is_pointer};
use crate::model::term::{Head, Substitution, Term, Var};

/// The bounds by ignored traits have to be gone by now.
pub fn functions<'g>(vocabulary: &'g dyn Vocabulary, scheme: &mut Scheme<'g>) {
    scheme.impls.clear();
    replace_callable_variables(scheme);
    let mut has_closure = false;
    for term in scheme.terms_mut() {
        term.rewrite(&mut |term| {
            let Some(function) = plain_function(vocabulary, term) else { return true };
            let Some(arrow) = arrow_of(function).cloned() else { return true };
            *term = match function.head() {
                Some(Head::FunctionPointer { is_unsafe: true, .. }) => {
                    Term::App(Head::Unsafe, vec![arrow])
                }
                Some(Head::FunctionPointer { .. }) => arrow,
                _ => {
                    // An arrow behind a pointer has been a variable, and is counted as one.
                    has_closure |= function.head() != Some(Head::Arrow);
                    arrow
                }
            };
            true
        });
    }
    if has_closure {
        scheme.add_gain(Gain::Arrow);
    }
}

/// The part of `term` that says all about it if it is a function: the term itself, or what it points
/// to. A function with another trait is more than a function.
fn plain_function<'t, 'g>(vocabulary: &dyn Vocabulary, term: &'t Term<'g>) -> Option<&'t Term<'g>> {
    if term.head() == Some(Head::Arrow) {
        return None;
    }
    let function = if is_pointer(vocabulary, term) { term.arguments().first()? } else { term };
    // A `&mut fn(A) -> B` is a place to write to.
    if term.head() == Some(Head::Reference { is_mutable: true })
        && matches!(function.head(), Some(Head::FunctionPointer { .. }))
    {
        return None;
    }
    if function.head() != Some(Head::Arrow) && function.arguments().len() != 1 {
        return None;
    }
    Some(function)
}

/// Puts its arrow in the place of each variable that has an `Fn` bound.
fn replace_callable_variables(scheme: &mut Scheme) {
    let mut arrows = Substitution::default();
    let mut arguments = Vec::new();
    let mut has_replaced = false;
    let mut gain = Gain::Nothing;
    for (position, bound) in scheme.bounds.iter().enumerate() {
        let Some(subject @ Term::Var(variable)) = bound.subject() else { continue };
        let Some(arrow) = bound.arrow_for(subject) else { continue };
        let uses = uses_among_arguments(scheme, *variable);
        // Two arrows would not say that both arguments have to be the same closure.
        if uses > 1
            || arrows.get(*variable).is_some()
            || is_more_than_a_function(scheme, subject, arrow)
        {
            continue;
        }
        // This fails if the arrow mentions its own variable.
        let mut extended = arrows.clone();
        if extended.bind(*variable, arrow) {
            arrows = extended;
            has_replaced = true;
            // A closure of the impl's type is of no interest in each of its methods.
            if position >= scheme.impl_bounds {
                gain = Gain::Arrow;
            }
            if uses == 1 {
                arguments.push(*variable);
            }
        }
    }
    if !has_replaced {
        return;
    }
    scheme.add_gain(gain);
    scheme.retain_bounds(|_, bound| match bound.subject() {
        Some(Term::Var(subject)) => arrows.get(*subject).is_none(),
        _ => true,
    });
    if let Term::App(Head::Arrow, parts) = &mut scheme.body
        && let Some(result) = parts.last_mut()
    {
        blank_stored_closures(result, &arguments);
    }
    scheme.substitute(&arrows);
}

fn uses_among_arguments(scheme: &Scheme, variable: Var) -> usize {
    let parts = scheme.body.arguments();
    let mut uses = 0;
    for argument in &parts[..parts.len().saturating_sub(1)] {
        argument.for_each_variable(&mut |used| uses += usize::from(used == variable));
    }
    uses
}

/// Puts `_` for each of the `closures` where a type such as `Map<I, F>` holds it beside others. Its
/// arrow stands among the arguments already.
fn blank_stored_closures(result: &mut Term, closures: &[Var]) {
    result.rewrite(&mut |term| {
        if let Term::App(Head::Type(_), arguments) = term
            && arguments.len() > 1
        {
            for argument in arguments {
                if matches!(argument, Term::Var(variable) if closures.contains(variable)) {
                    *argument = Term::leaf(Head::Unknown);
                }
            }
        }
        true
    });
}

/// Whether the variable has another bound, or one of its associated types is used.
fn is_more_than_a_function<'g>(scheme: &Scheme<'g>, variable: &Term<'g>, arrow: &Term<'g>) -> bool {
    let mut own_bounds = scheme.bounds.iter().filter(|bound| bound.subject() == Some(variable));
    let mut is_its_projection =
        |part: &Term<'g>| part.is_projection() && part.subject() == Some(variable);
    own_bounds.any(|bound| bound.arrow_for(variable) != Some(arrow))
        || scheme.terms().any(|term| term.any(&mut is_its_projection))
}
