//! Supertraits and default arguments: what a bound implies, and which trait has an associated type.

use super::declared::Declarations;
use crate::base::limits::{SUPERTRAITS, TERM_SIZE};
use crate::model::resolve::traits::project;
use crate::model::term::{Head, ItemRef, Substitution, Term};

/// The arguments of a type or bound, and those it leaves to their defaults as far as they are known.
pub fn with_defaults<'g>(known: &'g dyn Declarations, term: &Term<'g>) -> Vec<Term<'g>> {
    let mut arguments = term.arguments().to_vec();
    let Some(Head::Type(named) | Head::Trait(named)) = term.head() else { return arguments };
    let declared = known.declared(named.item);
    for position in arguments.len()..declared.parameters().unwrap_or(0) {
        let Some(default) = declared.default(position) else { break };
        let Some(default) = instantiate(&default, arguments.clone()) else { break };
        arguments.push(default);
    }
    arguments
}

/// How many types and constants the trait takes beside `Self`, if it is known.
pub fn type_parameters(known: &dyn Declarations, definition: ItemRef) -> Option<usize> {
    known.declared(definition).parameters()?.checked_sub(1)
}

/// The trait and its supertraits, nearest first.
pub fn supertraits(known: &dyn Declarations, definition: ItemRef) -> Vec<ItemRef> {
    let mut found = vec![definition];
    for next in 0..SUPERTRAITS {
        let Some(&current) = found.get(next) else { break };
        for item in known.declared(current).direct_supertraits() {
            if !found.contains(&item) {
                found.push(item);
            }
        }
    }
    found
}

/// Whether `wanted` is the trait `definition` or one of its supertraits.
pub fn inherits(known: &dyn Declarations, definition: ItemRef, wanted: ItemRef) -> bool {
    definition == wanted || supertraits(known, definition).contains(&wanted)
}

/// Whether the trait itself is known to have an associated type of this name.
pub fn declares(known: &dyn Declarations, definition: ItemRef, name: &str) -> bool {
    known.declared(definition).associated_names().contains(&name)
}

/// The bounds by `wanted` that `bound` is or implies, nearest first. Each is lowered only when it is
/// asked for.
pub fn upcasts<'g>(
    known: &'g dyn Declarations,
    bound: &Term<'g>,
    wanted: ItemRef,
    nesting: u8,
) -> impl Iterator<Item = Term<'g>> + use<'g> {
    let mut pending = std::collections::VecDeque::from([bound.clone()]);
    let steps = std::iter::from_fn(move || {
        let below = pending.pop_front()?;
        let item = below.trait_item()?;
        if item != wanted {
            pending.extend(bounds_towards(known, &below, item, wanted, nesting));
        }
        Some(below)
    });
    steps.take(SUPERTRAITS).filter(move |bound| bound.trait_item() == Some(wanted))
}

/// The bounds by the direct supertraits of `below`, whose trait is `item`, that lead to `wanted`.
fn bounds_towards<'g>(
    known: &'g dyn Declarations,
    below: &Term<'g>,
    item: ItemRef,
    wanted: ItemRef,
    nesting: u8,
) -> Vec<Term<'g>> {
    let declared = known.declared(item);
    let mut direct = declared.direct_supertraits();
    direct.dedup();
    direct.retain(|&supertrait| inherits(known, supertrait, wanted));
    let general = direct.into_iter().flat_map(|supertrait| declared.bounds_by(supertrait, nesting));
    general.filter_map(|bound| instantiate(&bound, with_defaults(known, below))).collect()
}

/// Every bound by `wanted` that `bound` is or implies. There are several where a trait has, say,
/// both `Add<u8>` and `Add<u16>` above it.
pub fn implied_by<'g>(
    known: &'g dyn Declarations,
    bound: &Term<'g>,
    wanted: ItemRef,
) -> Vec<Term<'g>> {
    upcasts(known, bound, wanted, 0).collect()
}

/// The bound, implied by `bound`, whose trait defines the associated type `name`. Without a
/// better answer it is `bound` itself.
pub fn defining_trait<'g>(
    known: &'g dyn Declarations,
    bound: &Term<'g>,
    name: &str,
    nesting: u8,
) -> Term<'g> {
    let Some(item) = bound.trait_item() else { return bound.clone() };
    if declares(known, item, name) {
        return bound.clone();
    }
    let definition = supertraits(known, item).into_iter().find(|&it| declares(known, it, name));
    definition
        .and_then(|definition| upcasts(known, bound, definition, nesting + 1).next())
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

/// The bounds that one of the traits of an `impl` or a `dyn` puts on `subject`. Each binding is one of its own.
pub fn with_subject<'g>(
    known: &'g dyn Declarations,
    subject: &Term<'g>,
    own: &Term<'g>,
) -> Vec<Term<'g>> {
    let Term::App(head, parts) = own else { return Vec::new() };
    let (bindings, mut arguments): (Vec<_>, Vec<_>) =
        parts.iter().cloned().partition(Term::is_binding);
    arguments.insert(0, subject.clone());
    let mut bounds = vec![Term::App(*head, arguments)];
    for binding in bindings {
        if let Term::App(Head::Binding(name), mut sides) = binding {
            sides.insert(0, project(defining_trait(known, &bounds[0], name, 0), name, Vec::new()));
            bounds.push(Term::App(Head::Equal, sides));
        }
    }
    bounds
}
