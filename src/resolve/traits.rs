//! Supertraits: what a bound implies, and which trait defines an associated type.

use super::generics::with_defaults;
use super::scope::{Scope, trait_paths};
use super::term::{Associated, Head, Named, Term, Var};
use super::unify::Substitution;
use crate::graph::{Graph, ItemRef, bounds_of};
use crate::limits::{SUPERTRAITS, TERM_SIZE};
use crate::text::last_segment;
use rustdoc_types::{Path, Trait};

/// The standard library is never loaded, so its supertraits are listed here. Each takes the same
/// arguments as its subtrait.
const STANDARD_SUPERTRAITS: [(&str, &[&str]); 17] = [
    ("Clone", &["Sized"]),
    ("Default", &["Sized"]),
    ("Copy", &["Clone", "Sized"]),
    ("Eq", &["PartialEq"]),
    ("PartialOrd", &["PartialEq"]),
    ("Ord", &["Eq", "PartialOrd", "PartialEq"]),
    ("Error", &["Debug", "Display"]),
    ("BufRead", &["Read"]),
    ("BorrowMut", &["Borrow"]),
    ("DerefMut", &["Deref"]),
    ("IndexMut", &["Index"]),
    ("DoubleEndedIterator", &["Iterator"]),
    ("ExactSizeIterator", &["Iterator"]),
    ("FusedIterator", &["Iterator"]),
    ("FnMut", &["FnOnce"]),
    ("Fn", &["FnMut", "FnOnce"]),
    ("AsyncFn", &["AsyncFnMut", "AsyncFnOnce"]),
];

pub fn standard_name(graph: &Graph, item: ItemRef) -> Option<&str> {
    graph.standard_path(item).map(last_segment)
}

fn standard_supertraits(graph: &Graph, definition: ItemRef) -> &'static [&'static str] {
    let name = standard_name(graph, definition);
    STANDARD_SUPERTRAITS
        .iter()
        .find(|(subtrait, _)| Some(*subtrait) == name)
        .map_or(&[], |(_, supertraits)| supertraits)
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
        if let Some(subtrait) = graph.item(current).and_then(|item| item.as_trait()) {
            for path in
                trait_paths(subtrait.bounds.iter().chain(bounds_of(&subtrait.generics, "Self")))
            {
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

fn is_or_extends_standard(graph: &Graph, item: ItemRef, wanted: ItemRef) -> bool {
    item == wanted
        || standard_supertraits(graph, item)
            .iter()
            .any(|&name| standard_name(graph, wanted) == Some(name))
}

pub fn inherits(graph: &Graph, definition: ItemRef, wanted: ItemRef) -> bool {
    definition == wanted
        || ancestors(graph, definition)
            .iter()
            .any(|ancestor| is_or_extends_standard(graph, ancestor.item, wanted))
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
    let position = ancestors
        .iter()
        .position(|ancestor| is_or_extends_standard(graph, ancestor.item, wanted))?;
    let Term::App(_, arguments) = climb(graph, bound, &ancestors, position, nesting)? else {
        return None;
    };
    Some(Term::App(Head::Trait(Named { item: wanted, written: "" }), arguments))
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
    let mut scope = Scope::of_trait(graph, ancestors[from].item, &subtrait.generics);
    scope.nesting = nesting;
    let general = scope.trait_bound(Term::Var(Var(0)), path);
    let arguments = Substitution::from_iter(with_defaults(graph, &below));
    (arguments.covers(&general) && arguments.size_of(&general) <= TERM_SIZE)
        .then(|| arguments.apply(&general))
}

/// The bound, implied by `bound`, whose trait defines the associated type `name`. Without a
/// better answer it is `bound` itself.
pub fn defining_trait<'g>(graph: &'g Graph, bound: &Term<'g>, name: &str, nesting: u8) -> Term<'g> {
    let Some(Head::Trait(named)) = bound.head() else { return bound.clone() };
    let standard_holder = match name {
        "Item" => "Iterator",
        "Target" => "Deref",
        _ => "Index",
    };
    let holder = |ancestor: &Ancestor| match graph.item(ancestor.item) {
        Some(_) => graph
            .members(ancestor.item)
            .any(|(_, member)| member.name == name)
            .then_some(ancestor.item),
        None if standard_supertraits(graph, ancestor.item).contains(&standard_holder) => {
            graph.standard_trait(standard_holder)
        }
        None => {
            (standard_name(graph, ancestor.item) == Some(standard_holder)).then_some(ancestor.item)
        }
    };
    let definition = ancestors(graph, named.item).iter().find_map(holder);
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
