//! Turns a bound into those on its supertraits. A supertrait's arguments and their defaults are
//! lowered in a scope of their own.

use super::Scope;
use crate::base::limits::{SUPERTRAITS, TERM_SIZE};
use crate::graph::{Graph, ItemRef};
use crate::resolve::term::{Head, Term, Var};
use crate::resolve::traits::{
    Ancestor, Step, ancestors, declares, direct_supertraits, inherits, supertraits,
};
use crate::resolve::unify::Substitution;
use rustdoc_types::{GenericParamDefKind, ItemEnum, Path, Trait};

/// The arguments of a type or bound, and those it leaves to their defaults as far as they are known.
pub fn with_defaults<'g>(graph: &'g Graph, term: &Term<'g>) -> Vec<Term<'g>> {
    let mut arguments = term.arguments().to_vec();
    let Some(Head::Type(named) | Head::Trait(named)) = term.head() else { return arguments };
    let (mut scope, generics) = match graph.declaration(named.item) {
        Some(ItemEnum::Trait(definition)) => {
            (Scope::of_trait(graph, named.item, &definition.generics), &definition.generics)
        }
        Some(declaration) => {
            let Some(generics) = crate::load::generics_of(declaration) else { return arguments };
            let mut scope = Scope::new(graph, named.item);
            scope.declare(generics);
            (scope, generics)
        }
        None => return arguments,
    };
    let missing = scope.variables.len().saturating_sub(arguments.len());
    for parameter in &generics.params[generics.params.len().saturating_sub(missing)..] {
        let default = match &parameter.kind {
            GenericParamDefKind::Type { default: Some(default), .. } => scope.ty(default),
            GenericParamDefKind::Const { default: Some(default), .. } => scope.constant(default),
            _ => break,
        };
        match instantiate(&default, arguments.clone()) {
            Some(default) => arguments.push(default),
            None => break,
        }
    }
    arguments
}

/// The bound by `wanted` that `bound` implies.
pub fn upcast<'g>(
    graph: &'g Graph,
    bound: &Term<'g>,
    wanted: ItemRef,
    nesting: u8,
) -> Option<Term<'g>> {
    let Head::Trait(named) = bound.head()? else { return None };
    if named.item == wanted {
        return Some(bound.clone());
    }
    let ancestors = ancestors(graph, named.item);
    let position = ancestors.iter().position(|ancestor| ancestor.item == wanted)?;
    climb(graph, bound, &ancestors, position, nesting)
}

/// Follows the way from `bound` up to the ancestor at position `to`.
fn climb<'g>(
    graph: &'g Graph,
    bound: &Term<'g>,
    ancestors: &[Ancestor<'g>],
    to: usize,
    nesting: u8,
) -> Option<Term<'g>> {
    let Some(Step { from, subtrait, path }) = ancestors[to].via else { return Some(bound.clone()) };
    let below = climb(graph, bound, ancestors, from, nesting)?;
    supertrait_bound(graph, &below, ancestors[from].item, subtrait, path, nesting)
}

/// The bound that `path`, a supertrait of `subtrait`, makes of `below`.
fn supertrait_bound<'g>(
    graph: &'g Graph,
    below: &Term<'g>,
    at: ItemRef,
    subtrait: &'g Trait,
    path: &'g Path,
    nesting: u8,
) -> Option<Term<'g>> {
    let mut scope = Scope::of_trait(graph, at, &subtrait.generics);
    scope.nesting = nesting;
    let general = scope.trait_bound(Term::Var(Var(0)), path);
    instantiate(&general, with_defaults(graph, below))
}

/// Every bound by `wanted` that `bound` is or implies. There are several where a trait has, say,
/// both `Add<u8>` and `Add<u16>` above it.
pub fn implied_by<'g>(graph: &'g Graph, bound: &Term<'g>, wanted: ItemRef) -> Vec<Term<'g>> {
    let mut found = Vec::new();
    if !bound.trait_item().is_some_and(|item| inherits(graph, item, wanted)) {
        return found;
    }
    let mut pending = vec![bound.clone()];
    for _ in 0..SUPERTRAITS {
        let Some(below) = pending.pop() else { break };
        let Some(item) = below.trait_item() else { break };
        if item == wanted {
            found.push(below);
            continue;
        }
        let Some(subtrait) = graph.definition(item).and_then(|item| item.as_trait()) else {
            continue;
        };
        for path in direct_supertraits(subtrait) {
            if inherits(graph, graph.target(item, path.id), wanted) {
                pending.extend(supertrait_bound(graph, &below, item, subtrait, path, 0));
            }
        }
    }
    found
}

/// The bound, implied by `bound`, whose trait defines the associated type `name`. Without a
/// better answer it is `bound` itself.
pub fn defining_trait<'g>(graph: &'g Graph, bound: &Term<'g>, name: &str, nesting: u8) -> Term<'g> {
    let Some(Head::Trait(named)) = bound.head() else { return bound.clone() };
    if declares(graph, named.item, name) {
        return bound.clone();
    }
    let definition =
        supertraits(graph, named.item).find(|&ancestor| declares(graph, ancestor, name));
    definition
        .and_then(|definition| upcast(graph, bound, definition, nesting + 1))
        .unwrap_or_else(|| bound.clone())
}

/// Puts `arguments` in the place of the first variables. Fails if some remain, or it grows too large.
pub fn instantiate<'g>(general: &Term<'g>, arguments: Vec<Term<'g>>) -> Option<Term<'g>> {
    let arguments = Substitution::from_iter(arguments);
    if !arguments.covers(general) || arguments.size_of(general) > TERM_SIZE {
        return None;
    }
    Some(arguments.apply(general))
}
