//! Supertraits: what a bound implies, and which trait defines an associated type.

use super::generics::with_defaults;
use super::scope::{Scope, trait_paths};
use super::term::{Associated, Head, Named, Term, Var};
use super::unify::Substitution;
use crate::base::limits::{SUPERTRAITS, TERM_SIZE};
use crate::base::path::ItemPath;
use crate::graph::{Graph, ItemRef, bounds_of};
use rustdoc_types::{GenericParamDefKind, ItemKind, Path, Trait};

pub fn standard_name(graph: &Graph, item: ItemRef) -> Option<&str> {
    graph.standard_path(item).map(|path| ItemPath::new(path).name())
}

/// A trait, and how the search came to it.
struct Ancestor<'g> {
    item: ItemRef,
    /// The position of its subtrait, that subtrait, and the bound that names this one there.
    via: Option<(usize, &'g Trait, &'g Path)>,
}

/// The trait and its supertraits, nearest first.
fn ancestors(graph: &Graph, definition: ItemRef) -> Vec<Ancestor<'_>> {
    let mut found = vec![Ancestor { item: definition, via: None }];
    let mut next = 0;
    while let Some(&Ancestor { item: current, .. }) = found.get(next).filter(|_| next < SUPERTRAITS)
    {
        if let Some(subtrait) = graph.definition(current).and_then(|item| item.as_trait()) {
            for path in direct_supertraits(subtrait) {
                let item = graph.target(current, path.id);
                if found.iter().all(|known| known.item != item) {
                    found.push(Ancestor { item, via: Some((next, subtrait, path)) });
                }
            }
        }
        next += 1;
    }
    found
}

pub fn inherits(graph: &Graph, definition: ItemRef, wanted: ItemRef) -> bool {
    definition == wanted
        || ancestors(graph, definition).iter().any(|ancestor| ancestor.item == wanted)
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

fn climb<'g>(
    graph: &'g Graph,
    bound: &Term<'g>,
    ancestors: &[Ancestor<'g>],
    to: usize,
    nesting: u8,
) -> Option<Term<'g>> {
    let Some((from, subtrait, path)) = ancestors[to].via else { return Some(bound.clone()) };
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
    let arguments = Substitution::from_iter(with_defaults(graph, below));
    (arguments.covers(&general) && arguments.size_of(&general) <= TERM_SIZE)
        .then(|| arguments.apply(&general))
}

fn direct_supertraits(subtrait: &Trait) -> impl Iterator<Item = &Path> {
    trait_paths(subtrait.bounds.iter().chain(bounds_of(&subtrait.generics, "Self")))
}

/// Every bound by `wanted` that `bound` is or implies. There are several where a trait has, say,
/// both `Add<u8>` and `Add<u16>` above it.
pub fn implied_by<'g>(graph: &'g Graph, bound: &Term<'g>, wanted: ItemRef) -> Vec<Term<'g>> {
    let (mut found, mut pending) = (Vec::new(), Vec::new());
    let leads_there = |bound: &Term| matches!(bound.head(), Some(Head::Trait(named)) if inherits(graph, named.item, wanted));
    pending.extend(leads_there(bound).then(|| bound.clone()));
    for _ in 0..SUPERTRAITS {
        let Some(below @ Term::App(Head::Trait(Named { item, .. }), _)) = pending.pop() else {
            break;
        };
        if item == wanted {
            found.push(below);
        } else if let Some(subtrait) = graph.definition(item).and_then(|item| item.as_trait()) {
            let paths = direct_supertraits(subtrait)
                .filter(|path| inherits(graph, graph.target(item, path.id), wanted));
            pending.extend(
                paths.filter_map(|path| supertrait_bound(graph, &below, item, subtrait, path, 0)),
            );
        }
    }
    found
}

/// Whether the trait itself is known to have an associated type of this name.
pub fn declares(graph: &Graph, definition: ItemRef, name: &str) -> bool {
    associated_types(graph, definition).any(|known| known == name)
}

pub fn associated_types(graph: &Graph, definition: ItemRef) -> impl Iterator<Item = &str> {
    let types =
        graph.members(definition).filter(|(_, member)| member.kind() == Some(ItemKind::AssocType));
    types.map(|(_, member)| &*member.name)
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

/// `<Subject as Trait<..>>::name<own>`, for the subject and trait of `bound`.
pub fn project<'g>(bound: Term<'g>, name: &'g str, own: Vec<Term<'g>>) -> Term<'g> {
    let Term::App(Head::Trait(named), mut arguments) = bound else {
        return Term::leaf(Head::Unknown);
    };
    let Ok(count) = u16::try_from(arguments.len() - 1) else { return Term::leaf(Head::Unknown) };
    arguments.extend(own);
    Term::App(
        Head::Projection(Associated {
            definition: Some(named.item),
            name,
            trait_arguments: Some(count),
        }),
        arguments,
    )
}

/// The bound that a projection rests on.
pub fn bound_of<'g>(projection: &Term<'g>) -> Option<Term<'g>> {
    let Term::App(Head::Projection(associated), arguments) = projection else { return None };
    let named = Named { item: associated.definition?, written: "" };
    Some(Term::App(Head::Trait(named), arguments[..associated.own_start()].to_vec()))
}

/// The trait and its supertraits, nearest first.
pub fn supertraits(graph: &Graph, definition: ItemRef) -> impl Iterator<Item = ItemRef> {
    ancestors(graph, definition).into_iter().map(|ancestor| ancestor.item)
}

/// How many types and constants the trait takes beside `Self`, if it is known.
pub fn type_parameters(graph: &Graph, definition: ItemRef) -> Option<usize> {
    let parameters = &graph.definition(definition)?.as_trait()?.generics.params;
    Some(
        parameters
            .iter()
            .filter(|it| !matches!(it.kind, GenericParamDefKind::Lifetime { .. }))
            .count(),
    )
}
