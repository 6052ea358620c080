//! Whether an impl could exist that the resolver cannot see.

use super::generics::expand_alias;
use super::scope::with_defaults;
use super::solver::Solver;
use super::term::{Head, Term};
use crate::base::limits::INDIRECTIONS;
use crate::graph::{Graph, ItemRef};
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
        let graph = self.resolver.graph;
        self.is_crate_in_sight(definition)
            && with_defaults(graph, bound).into_iter().all(|argument| {
                self.brings_no_unseen_impl(&without_wrappers(graph, argument), definition)
            })
    }

    /// Whether every impl is known that stands in the crate of `item`.
    fn is_crate_in_sight(&self, item: ItemRef) -> bool {
        let graph = self.resolver.graph;
        if item.is_standard() {
            return true;
        }
        graph.item(item).is_some()
            && (self.overlooks_hidden_impls || graph.crate_of(item).has_every_impl())
    }

    /// Whether no unseen crate may implement the trait `definition` because of this argument.
    fn brings_no_unseen_impl(&self, argument: &Term<'g>, definition: ItemRef) -> bool {
        let graph = self.resolver.graph;
        // The standard library cannot name another crate's trait, whatever is known of its type.
        let is_harmless = |item: ItemRef| {
            self.is_crate_in_sight(item)
                || (graph.is_from_toolchain(item) && !definition.is_standard())
        };
        match argument.head() {
            Some(Head::Type(named)) => {
                graph.kind(named.item) != Some(ItemKind::TypeAlias) && is_harmless(named.item)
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
fn without_wrappers<'g>(graph: &'g Graph, mut ty: Term<'g>) -> Term<'g> {
    for _ in 0..INDIRECTIONS {
        let is_fundamental = match ty.head() {
            Some(Head::Reference { .. }) => true,
            Some(Head::Type(named)) => {
                matches!(graph.standard_path(named.item), Some("boxed::Box" | "pin::Pin"))
            }
            _ => false,
        };
        let inner =
            if is_fundamental { ty.arguments().first().cloned() } else { expand_alias(graph, &ty) };
        let Some(inner) = inner else { break };
        ty = inner;
    }
    ty
}
