//! Types as terms, with substitution, unification and the reduction of associated types.

mod callable;
mod closed_world;
mod fit;
mod generics;
mod holds;
mod impl_index;
mod reduce;
mod rule;
mod scope;
mod select;
mod sized;
mod solver;
mod term;
mod traits;
mod unify;

pub use callable::{arrow_of, is_pointer};
pub use generics::{expand_alias, spell_out};
pub use rule::{Definition, Instance, Rule};
pub use scope::{Origin, Scope, Variable, defining_trait, implied_by, with_defaults};
pub use solver::{Assumptions, Fit, Given};
pub use term::{Associated, Constant, Head, Name, Named, Term, Var};
pub use traits::{
    associated_types, bound_of, declares, inherits, project, supertraits, type_parameters,
};
pub use unify::Substitution;

use crate::graph::{Graph, ItemRef};
use crate::standard;
use impl_index::ImplIndex;
use rustc_hash::FxHashMap;
use std::sync::OnceLock;

/// Rules and indexes are made when first needed, because most never are.
pub struct Resolver<'g> {
    pub graph: &'g Graph,
    rules: FxHashMap<ItemRef, OnceLock<Box<Rule<'g>>>>,
    by_trait: FxHashMap<ItemRef, OnceLock<ImplIndex<'g>>>,
    all_impls: OnceLock<ImplIndex<'g>>,
    /// One for each entry of the standard library's table.
    standard: OnceLock<Vec<OnceLock<Box<StandardImpls<'g>>>>>,
}

/// The standard library's impls of one of its traits.
struct StandardImpls<'g> {
    index: ImplIndex<'g>,
    rules: FxHashMap<ItemRef, OnceLock<Box<Rule<'g>>>>,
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
            standard: OnceLock::new(),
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
        let loaded = self.by_trait.get(&definition).map(|index| index.get_or_init(new));
        let indexes = [loaded, self.standard_impls(definition).map(|impls| &impls.index)];
        indexes
            .map(|index| index.map(|index| index.impls_for(self.graph, ty)))
            .into_iter()
            .flatten()
            .flatten()
    }

    /// `item` is a trait of the standard library, or one of its impls there.
    fn standard_impls(&self, item: ItemRef) -> Option<&StandardImpls<'g>> {
        let entry = item.is_standard().then(|| standard::holder(item.id))??;
        let all = self
            .standard
            .get_or_init(|| standard::entries().iter().map(|_| OnceLock::new()).collect());
        let blocks = || entry.impls().iter().map(|it| ItemRef::standard(it.id));
        Some(all[entry.number()].get_or_init(|| {
            Box::new(StandardImpls {
                index: ImplIndex::of_standard(self.graph, entry),
                rules: blocks().map(|block| (block, OnceLock::new())).collect(),
            })
        }))
    }

    pub fn rule(&self, block: ItemRef) -> Option<&Rule<'g>> {
        let declaration = self.graph.definition(block)?.as_impl()?;
        let rules = self.standard_impls(block).map_or(&self.rules, |impls| &impls.rules);
        Some(rules.get(&block)?.get_or_init(|| Box::new(Rule::new(self.graph, block, declaration))))
    }
}
