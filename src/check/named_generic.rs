//! The check `named-generic`: a type parameter that is used once could be `impl Trait`.

use super::registry::NAMED_GENERIC;
use super::{Finding, Subject};
use crate::model::notes::MarkerKind;
use crate::model::resolve::Scope;
use crate::model::term::{Head, Origin, Term, Var};
use rustdoc_types::ItemEnum;

pub fn check(subject: &mut Subject) {
    let graph = subject.context.graph;
    let ItemEnum::Function(function) = subject.declaration else { return };
    // The method of a trait impl has to be declared as the trait declares it.
    let is_in_trait_impl =
        subject.holder().is_some_and(|(at, _)| graph.implemented_trait(at).is_some());
    let is_allowed = subject.level(&NAMED_GENERIC).is_none()
        || subject.marker(MarkerKind::AllowNamedGenerics).is_some();
    if is_in_trait_impl || is_allowed {
        return;
    }

    // Only the function's own parameters become variables.
    let mut scope = Scope::new(graph, subject.at);
    scope.declare(&function.generics);
    let mut bounds = Vec::new();
    scope.inline_bounds(&function.generics, &mut bounds);
    scope.where_clause(&function.generics, &mut bounds);
    let inputs =
        function.sig.inputs.iter().map(|(_, ty)| scope.argument(ty, &mut bounds)).collect();
    let lowered = Lowered { inputs, output: scope.result(function.sig.output.as_ref()), bounds };

    for (index, variable) in scope.variables.iter().enumerate() {
        if variable.origin != Origin::Declared {
            continue;
        }
        let Some(position) = lowered.only_use(Var(index)) else { continue };
        let name = variable.name;
        let message =
            format!("type parameter `{name}` of {} could be `impl Trait`", subject.description());
        let help = "add `#[allow_named_generics]`, or drop it and write the argument as";
        let fix = crate::model::rust::argument_with_impl_trait(
            graph, subject.at, function, position, name,
        );
        subject.report(Finding::new(&NAMED_GENERIC, message, help).fix(fix));
    }
}

/// A function's declaration, as terms.
struct Lowered<'g> {
    inputs: Vec<Term<'g>>,
    output: Term<'g>,
    bounds: Vec<Term<'g>>,
}

impl Lowered<'_> {
    /// The position of the argument in which `impl Trait` could take the place of the variable.
    fn only_use(&self, variable: Var) -> Option<usize> {
        let mut uses = Vec::new();
        for input in &self.inputs {
            input.for_each_variable(&mut |used| uses.push(used));
        }
        let is_used_once = uses.iter().filter(|&&used| used == variable).count() == 1;
        let has_bound = self.bounds.iter().any(|bound| is_about(bound, variable));
        let needs_name = self.output.contains(variable)
            || self.bounds.iter().any(|bound| needs_name_of(bound, variable));
        if !is_used_once || !has_bound || needs_name {
            return None;
        }
        self.inputs.iter().position(|input| allows_impl_trait(input, variable))
    }
}

fn is_about(term: &Term, variable: Var) -> bool {
    term.subject() == Some(&Term::Var(variable))
}

/// Whether the bound could not be written after `impl`, because it names the variable again.
fn needs_name_of(bound: &Term, variable: Var) -> bool {
    if is_about(bound, variable) {
        return bound.arguments()[1..].iter().any(|term| term.contains(variable));
    }
    match bound.as_equality() {
        // `T: Iterator<Item = u8>` reads the same after `impl`.
        Some((projection, value)) if is_about(projection, variable) => value.contains(variable),
        _ => bound.contains(variable),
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
