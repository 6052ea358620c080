//! Bounds by traits, and the projections that rest on them.

use crate::model::index::standard;
use crate::model::term::{Associated, Head, Named, Term};
use rustdoc_types::{GenericBound, GenericParamDefKind, Generics, Path, TraitBoundModifier};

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

/// What an `async` function returns that is written with this result.
pub fn future_of(result: Term<'_>) -> Term<'_> {
    let Some(item) = standard::at("future::Future") else { return result };
    let output = Term::App(Head::Binding("Output"), vec![result]);
    let future = Term::App(Head::Trait(Named { item, written: "Future" }), vec![output]);
    Term::App(Head::Impl, vec![future])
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

/// Whether the term is a bound by `Sized`, which tells a reader nothing.
pub fn asks_sized(bound: &Term) -> bool {
    bound.trait_item().is_some_and(|it| Some(it) == standard::at("marker::Sized"))
}
