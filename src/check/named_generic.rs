//! `named-generic`

use super::registry::NAMED_GENERIC;
use super::{Finding, Subject};
use crate::notes::MarkerKind;
use crate::resolve::{Head, Origin, Scope, Term, Var};
use rustdoc_types::ItemEnum;

pub fn check(subject: &mut Subject) {
    let ItemEnum::Function(function) = subject.declaration else { return };
    let is_in_trait_impl = subject
        .holder()
        .and_then(|(_, holder)| holder.as_impl())
        .is_some_and(|block| block.trait_.is_some());
    if is_in_trait_impl
        || subject.level(&NAMED_GENERIC).is_none()
        || subject.marker(MarkerKind::AllowNamedGenerics).is_some()
    {
        return;
    }
    // Only the function's own parameters become variables.
    let mut scope = Scope::new(subject.context.graph, subject.at);
    scope.declare(&function.generics);
    let mut bounds = Vec::new();
    scope.inline_bounds(&function.generics, &mut bounds);
    scope.where_clause(&function.generics, &mut bounds);
    let inputs: Vec<_> =
        function.sig.inputs.iter().map(|(_, ty)| scope.argument(ty, &mut bounds)).collect();
    let output = scope.result(function.sig.output.as_ref(), false);

    for (index, declared) in scope
        .variables
        .iter()
        .enumerate()
        .filter(|(_, variable)| variable.origin == Origin::Declared)
    {
        let variable = Var(index);
        let is_own = |bound: &Term| bound.arguments().first() == Some(&Term::Var(variable));
        let is_needed_in = |bound: &Term| match (bound.head(), bound.arguments()) {
            (_, [_, rest @ ..]) if is_own(bound) => rest.iter().any(|term| term.contains(variable)),
            // `T: Iterator<Item = u8>` reads the same after `impl`.
            (Some(Head::Equal), [projection, value]) if is_own(projection) => {
                value.contains(variable)
            }
            _ => bound.contains(variable),
        };
        let mut uses = 0;
        inputs.iter().for_each(|input| {
            input.for_each_variable(&mut |other| uses += usize::from(other == variable))
        });
        let position = inputs.iter().position(|input| allows_impl_trait(input, variable));
        if let Some(position) = position.filter(|_| {
            uses == 1
                && bounds.iter().any(is_own)
                && !bounds.iter().any(is_needed_in)
                && !output.contains(variable)
        }) {
            let message = format!(
                "type parameter `{}` of {} could be `impl Trait`",
                declared.name,
                subject.description()
            );
            let help = "add `#[allow_named_generics]`, or drop it and write the argument as";
            let fix = crate::rust::argument_with_impl_trait(
                subject.context.graph,
                subject.at,
                function,
                position,
                declared.name,
            );
            subject.report(Finding::new(&NAMED_GENERIC, message, help).fix(fix));
        }
    }
}

/// Rust refuses `impl Trait` in a function type, and cannot infer one inside a projection.
fn allows_impl_trait(ty: &Term, variable: Var) -> bool {
    match ty {
        Term::Var(other) => *other == variable,
        Term::App(Head::Arrow | Head::Projection(_), _) => false,
        Term::App(_, arguments) => {
            arguments.iter().any(|argument| allows_impl_trait(argument, variable))
        }
    }
}
