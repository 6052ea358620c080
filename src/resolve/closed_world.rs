//! Whether an impl could exist that the resolver cannot see.

use super::generics::expand_alias;
use super::scope::with_defaults;
use super::solver::Solver;
use super::term::{Head, Term};
use crate::graph::ItemRef;
use rustdoc_types::ItemKind;

/// Aliases and pointers looked through. A cycle of aliases ends here too.
const INDIRECTIONS: usize = 16;

/// Whether the type could yet be any type.
pub fn is_variable(ty: &Term) -> bool {
    matches!(ty.head(), None | Some(Head::Projection(_) | Head::Unknown))
}

impl<'g> Solver<'_, 'g> {
    /// By the orphan rule, an impl stands in the crate of its trait, or in that of one of the types
    /// in its header. For a variable that can be any crate.
    pub(super) fn are_all_impls_in_sight(&self, bound: &Term<'g>) -> bool {
        let graph = self.resolver.graph;
        let Some(Head::Trait(implemented)) = bound.head() else { return false };
        let is_in_sight = |item: ItemRef| {
            item.is_standard()
                || (graph.item(item).is_some()
                    && (self.overlooks_hidden_impls || graph.crate_of(item).has_every_impl()))
        };
        // The standard library cannot name another crate's trait, whatever is known of its type.
        let is_harmless = |item: ItemRef| {
            is_in_sight(item) || (graph.is_from_toolchain(item) && !implemented.item.is_standard())
        };
        let behind = |ty: &Term<'g>| match ty.head()? {
            Head::Reference { .. } => ty.arguments().first().cloned(),
            Head::Type(named)
                if matches!(graph.standard_path(named.item), Some("boxed::Box" | "pin::Pin")) =>
            {
                ty.arguments().first().cloned()
            }
            _ => expand_alias(graph, ty),
        };
        let is_settled = |argument: Term<'g>| {
            let ty = std::iter::successors(Some(argument), behind).take(INDIRECTIONS).last();
            ty.is_some_and(|ty| match ty.head() {
                Some(Head::Type(named)) => {
                    graph.kind(named.item) != Some(ItemKind::TypeAlias) && is_harmless(named.item)
                }
                Some(Head::Dyn) => ty.arguments().iter().all(|bound| match bound.head() {
                    Some(Head::Trait(named) | Head::Callable(named)) => is_harmless(named.item),
                    _ => false,
                }),
                _ => !is_variable(&ty) && ty.head() != Some(Head::Impl),
            })
        };
        is_in_sight(implemented.item) && with_defaults(graph, bound).into_iter().all(is_settled)
    }
}
