//! Types as terms, with substitution, unification and the reduction of associated types.
//!
//! This is a small trait solver. [`Scope`] *lowers* rustdoc's types to [`Term`]s, and each impl to a
//! [`Rule`]. To *reduce* a projection such as `<Vec<u8> as IntoIterator>::Item`, the [`Resolver`]
//! selects the one impl that applies, and puts in its definition. It may not see every impl, so each
//! question has a [`Verdict`] of yes, no or maybe, and it acts only on a sure one.

mod aliases;
mod callable;
mod closed_world;
mod compare;
mod constant;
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

pub use aliases::AliasImpl;
pub use callable::{arrow_of, is_pointer};
pub use constant::Constant;
pub use generics::{expand_alias, expand_all, spell_out};
pub use rule::{Definition, Instance, Rule};
pub use scope::{Origin, Scope, Variable, defining_trait, implied_by, with_defaults};
pub use solver::{Assumptions, Given, Verdict};
pub use term::{Associated, Head, Name, Named, Term, Var};
pub use traits::{
    associated_types, bound_of, declares, inherits, project, supertraits,
    type_and_const_parameters, type_parameters,
};
pub use unify::Substitution;

use crate::graph::{Graph, ItemRef};
use crate::standard;
use impl_index::ImplIndex;
use rustc_hash::FxHashMap;
use std::sync::OnceLock;

/// Answers questions about the impls in a graph. It makes each rule and index when it is first needed.
pub struct Resolver<'g> {
    pub graph: &'g Graph,
    rules: FxHashMap<ItemRef, OnceLock<Box<Rule<'g>>>>,
    by_trait: FxHashMap<ItemRef, OnceLock<ImplIndex<'g>>>,
    all_impls: OnceLock<ImplIndex<'g>>,
    /// There is one for each entry of the standard library's table.
    standard: OnceLock<Vec<OnceLock<Box<StandardImpls<'g>>>>>,
}

/// The standard library's impls of one of its traits.
struct StandardImpls<'g> {
    index: ImplIndex<'g>,
    rules: FxHashMap<ItemRef, OnceLock<Box<Rule<'g>>>>,
}

impl<'g> StandardImpls<'g> {
    fn new(graph: &'g Graph, definition: &standard::Entry) -> Self {
        let blocks = definition.impls().iter().map(|it| ItemRef::standard(it.id));
        Self {
            index: ImplIndex::of_standard(graph, definition),
            rules: blocks.map(|block| (block, OnceLock::new())).collect(),
        }
    }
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

    /// The impls of one trait that could be for `ty`, in the loaded crates and the standard library.
    fn impls_of_trait_for(&self, definition: ItemRef, ty: &Term<'g>) -> Vec<ItemRef> {
        let graph = self.graph;
        let mut impls = Vec::new();
        if let Some(index) = self.by_trait.get(&definition) {
            let blocks = graph.impls_of_trait(definition).iter().copied();
            impls.extend(index.get_or_init(|| ImplIndex::new(graph, blocks)).impls_for(graph, ty));
        }
        if let Some(standard) = self.standard_impls(definition) {
            impls.extend(standard.index.impls_for(graph, ty));
        }
        impls
    }

    /// The standard library's impls of `item`, or of its trait if `item` is one of those impls.
    fn standard_impls(&self, item: ItemRef) -> Option<&StandardImpls<'g>> {
        if !item.is_standard() {
            return None;
        }
        let entry = standard::holder(item.id)?;
        let all = self
            .standard
            .get_or_init(|| standard::entries().iter().map(|_| OnceLock::new()).collect());
        Some(all[entry.number()].get_or_init(|| Box::new(StandardImpls::new(self.graph, entry))))
    }

    pub fn rule(&self, block: ItemRef) -> Option<&Rule<'g>> {
        let declaration = self.graph.definition(block)?.as_impl()?;
        let rules = self.standard_impls(block).map_or(&self.rules, |impls| &impls.rules);
        Some(rules.get(&block)?.get_or_init(|| Box::new(Rule::new(self.graph, block, declaration))))
    }
}
