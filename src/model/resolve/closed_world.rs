//! Whether an impl could exist that the resolver cannot see.

use super::generics::expand_alias;
use super::scope::{Declarations, with_defaults};
use super::solver::Solver;
use crate::base::limits::INDIRECTIONS;
use crate::model::term::{Head, ItemRef, Term};
use rustdoc_types::ItemKind;

/// Whether the type could yet be any type.
pub fn is_variable(ty: &Term) -> bool {
    matches!(ty.head(), None | Some(Head::Projection(_) | Head::Unknown))
}

impl<'g> Solver<'_, 'g> {
    /// By the orphan rule, an impl stands in the crate of its trait, or in that of one of the types
    /// in its header. For a variable that can be any crate.
    pub(super) fn are_all_impls_in_sight(&self, bound: &Term<'g>) -> bool {
        let Some(definition) = bound.trait_item() else { return false };
        let known = self.known;
        self.is_crate_in_sight(definition)
            && with_defaults(known, bound).into_iter().all(|argument| {
                self.brings_no_unseen_impl(&without_wrappers(known, argument), definition)
            })
    }

    fn is_crate_in_sight(&self, item: ItemRef) -> bool {
        self.known.knows_impls_beside(item, self.overlooks_hidden_impls)
    }

    /// Whether no unseen crate may implement the trait `definition` because of this argument.
    fn brings_no_unseen_impl(&self, argument: &Term<'g>, definition: ItemRef) -> bool {
        let known = self.known;
        // The standard library cannot name another crate's trait, whatever is known of its type.
        let is_harmless = |item: ItemRef| {
            self.is_crate_in_sight(item)
                || (known.standard_path(item).is_some() && !definition.is_standard())
        };
        match argument.head() {
            Some(Head::Type(named)) => {
                known.kind(named.item) != Some(ItemKind::TypeAlias)
                    && is_harmless(named.item)
                    && !known.has_omitted_impl(named.item, definition)
            }
            Some(Head::Dyn) => argument.arguments().iter().all(|bound| match bound.head() {
                Some(Head::Trait(named) | Head::Callable(named)) => is_harmless(named.item),
                _ => false,
            }),
            Some(Head::Impl) => false,
            _ => !is_variable(argument),
        }
    }
}

/// Looks through aliases, and through the pointers that the orphan rule looks through.
fn without_wrappers<'g>(known: &'g dyn Declarations, mut ty: Term<'g>) -> Term<'g> {
    for _ in 0..INDIRECTIONS {
        let is_fundamental = match ty.head() {
            Some(Head::Reference { .. }) => true,
            Some(Head::Type(named)) => {
                matches!(known.standard_path(named.item), Some("boxed::Box" | "pin::Pin"))
            }
            _ => false,
        };
        let inner =
            if is_fundamental { ty.arguments().first().cloned() } else { expand_alias(known, &ty) };
        let Some(inner) = inner else { break };
        ty = inner;
    }
    ty
}
