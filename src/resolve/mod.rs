//! Types as terms, with substitution, unification and the reduction of associated types.

mod callable;
mod fit;
mod generics;
mod holds;
mod impl_index;
mod reduce;
mod rule;
mod scope;
mod select;
mod term;
mod traits;
mod unify;

pub use callable::{arrow_of, is_pointer};
pub use fit::Fit;
pub use generics::{expand_alias, with_defaults};
pub use reduce::{Assumptions, Given};
pub use rule::{Definition, Instance, Rule};
pub use scope::{Origin, Scope, Variable};
pub use term::{Associated, Head, Name, Named, Term, Var};
pub use traits::{defining_trait, inherits, project, supertraits};
pub use unify::Substitution;

use crate::graph::{Graph, ItemRef};
use impl_index::ImplIndex;
use rustc_hash::FxHashMap;
use std::sync::OnceLock;

/// Rules and indexes are made when first needed, because most never are.
pub struct Resolver<'g> {
    pub graph: &'g Graph,
    rules: FxHashMap<ItemRef, OnceLock<Box<Rule<'g>>>>,
    by_trait: FxHashMap<ItemRef, OnceLock<ImplIndex<'g>>>,
    all_impls: OnceLock<ImplIndex<'g>>,
}

impl<'g> Resolver<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        Self {
            graph,
            rules: graph.impls().map(|block| (block, OnceLock::new())).collect(),
            by_trait: graph
                .implemented_traits()
                .map(|definition| (definition, OnceLock::new()))
                .collect(),
            all_impls: OnceLock::new(),
        }
    }

    /// The impls of any trait, or none, that could be for `ty`.
    pub fn impls_for(&self, ty: &Term<'g>) -> impl Iterator<Item = ItemRef> + use<'_> {
        self.all_impls
            .get_or_init(|| ImplIndex::new(self.graph, self.graph.impls()))
            .impls_for(self.graph, ty)
    }

    fn impls_of_trait_for(
        &self,
        definition: ItemRef,
        ty: &Term<'g>,
    ) -> impl Iterator<Item = ItemRef> + use<'_> {
        let new =
            || ImplIndex::new(self.graph, self.graph.impls_of_trait(definition).iter().copied());
        self.by_trait
            .get(&definition)
            .map(|index| index.get_or_init(new).impls_for(self.graph, ty))
            .into_iter()
            .flatten()
    }

    pub fn rule(&self, block: ItemRef) -> Option<&Rule<'g>> {
        let declaration = self.graph.item(block)?.as_impl()?;
        Some(
            self.rules
                .get(&block)?
                .get_or_init(|| Box::new(Rule::new(self.graph, block, declaration))),
        )
    }
}
