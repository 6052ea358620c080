//! Supertraits: what a bound implies, and which trait defines an associated type.

use super::term::{Associated, Head, Term};
use crate::base::limits::SUPERTRAITS;
use crate::base::path::ItemPath;
use crate::graph::{Graph, ItemRef, bounds_of};
use rustdoc_types::{
    GenericBound, GenericParamDefKind, Generics, ItemKind, Path, Trait, TraitBoundModifier,
};

/// The name of an item, if it is one of the standard library.
pub fn standard_name(graph: &Graph, item: ItemRef) -> Option<&str> {
    graph.standard_path(item).map(|path| ItemPath::new(path).name())
}

/// A trait, and how the search came to it.
pub struct Ancestor<'g> {
    pub item: ItemRef,
    /// It is absent for the trait that the search started from.
    pub via: Option<Step<'g>>,
}

/// The way from a trait to one of its direct supertraits.
#[derive(Clone, Copy)]
pub struct Step<'g> {
    /// The position of the subtrait among the ancestors.
    pub from: usize,
    pub subtrait: &'g Trait,
    /// The bound in the subtrait that names the supertrait.
    pub path: &'g Path,
}

/// The trait and its supertraits, nearest first.
pub(super) fn ancestors(graph: &Graph, definition: ItemRef) -> Vec<Ancestor<'_>> {
    let mut found = vec![Ancestor { item: definition, via: None }];
    let mut next = 0;
    while next < SUPERTRAITS
        && let Some(&Ancestor { item: current, .. }) = found.get(next)
    {
        if let Some(subtrait) = graph.definition(current).and_then(|item| item.as_trait()) {
            for path in direct_supertraits(subtrait) {
                let item = graph.target(current, path.id);
                if found.iter().all(|known| known.item != item) {
                    found.push(Ancestor { item, via: Some(Step { from: next, subtrait, path }) });
                }
            }
        }
        next += 1;
    }
    found
}

/// Whether `wanted` is the trait `definition` or one of its supertraits.
pub fn inherits(graph: &Graph, definition: ItemRef, wanted: ItemRef) -> bool {
    definition == wanted
        || ancestors(graph, definition).iter().any(|ancestor| ancestor.item == wanted)
}

pub(super) fn direct_supertraits(subtrait: &Trait) -> impl Iterator<Item = &Path> {
    trait_paths(subtrait.bounds.iter().chain(bounds_of(&subtrait.generics, "Self")))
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
            written: named.written,
            name,
            trait_arguments: Some(count),
        }),
        arguments,
    )
}

/// The bound that a projection rests on.
pub fn bound_of<'g>(projection: &Term<'g>) -> Option<Term<'g>> {
    let Term::App(Head::Projection(associated), arguments) = projection else { return None };
    let named = associated.named_trait()?;
    Some(Term::App(Head::Trait(named), arguments[..associated.own_start()].to_vec()))
}

/// The trait and its supertraits, nearest first.
pub fn supertraits(graph: &Graph, definition: ItemRef) -> impl Iterator<Item = ItemRef> {
    ancestors(graph, definition).into_iter().map(|ancestor| ancestor.item)
}

/// How many types and constants the trait takes beside `Self`, if it is known.
pub fn type_parameters(graph: &Graph, definition: ItemRef) -> Option<usize> {
    Some(type_and_const_parameters(&graph.definition(definition)?.as_trait()?.generics))
}

/// Returns how many arguments a term gives to an item with these generics.
pub fn type_and_const_parameters(generics: &Generics) -> usize {
    generics
        .params
        .iter()
        .filter(|it| !matches!(it.kind, GenericParamDefKind::Lifetime { .. }))
        .count()
}

/// The traits among `bounds`, without `?Sized`.
pub fn trait_paths<'g>(
    bounds: impl IntoIterator<Item = &'g GenericBound>,
) -> impl Iterator<Item = &'g Path> {
    bounds.into_iter().filter_map(|bound| match bound {
        GenericBound::TraitBound { trait_, modifier, .. }
            if *modifier != TraitBoundModifier::Maybe =>
        {
            Some(trait_)
        }
        _ => None,
    })
}

/// Whether the bound is `?Sized`.
pub fn is_relaxed(bound: &GenericBound) -> bool {
    matches!(bound, GenericBound::TraitBound { modifier: TraitBoundModifier::Maybe, .. })
}
