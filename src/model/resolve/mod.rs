//! Decides whether a bound holds, and what an associated type stands for.
//!
//! This is a small trait solver. [`Scope`] *lowers* rustdoc's types to [`Term`]s, and each impl to a
//! [`Rule`]. To *reduce* a projection such as `<Vec<u8> as IntoIterator>::Item`, the [`Solver`]
//! selects the one impl that applies, and puts in its definition. It may not see every impl, so each
//! question has a [`Verdict`] of yes, no or maybe, and it acts only on a sure one. It reads
//! [`Declarations`] and [`Rules`], which come from a graph or from indexes.

mod aliases;
mod blankets;
mod callable;
mod closed_world;
mod compare;
mod explain;
mod generics;
mod holds;
mod impl_index;
mod landmarks;
mod members;
mod memo;
mod reduce;
mod scope;
mod seen;
mod select;
mod sized;
mod solver;
mod traits;

pub use aliases::AliasImpl;
pub use blankets::{Blankets, selecting_traits};
pub use callable::{arrow_of, is_pointer};
pub use explain::Ground;
pub use generics::{behind_aliases, expand_alias, expand_all, spell_out};
pub use holds::declared_bounds;
pub use members::{Access, Dereference, Receiver, Surface, is_unstable, own_members};
pub use scope::{
    Declarations, Declared, Scope, declares, defining_trait, implied_by, inherits, supertraits,
    type_parameters, with_defaults, with_subject,
};
pub use seen::{FunctionType, Outlook, Speller, Standpoint, View, Wording, Written};
pub use solver::{Answers, Assumptions, Given, Rules, Solver, Verdict};
pub use traits::{asks_sized, bound_of, future_of, project};

use crate::model::graph::Graph;
use crate::model::index::{Selector, standard};
use crate::model::term::{Head, ItemRef, Outermost, Rule, Term};
use impl_index::ImplIndex;
use rustc_hash::FxHashMap;
use rustdoc_types::Type;
use std::sync::OnceLock;

/// The rules of a graph and of the standard library. It makes each when it is first needed.
pub struct Resolver<'g> {
    pub graph: &'g Graph,
    rules: FxHashMap<ItemRef, OnceLock<Option<Box<Rule<'g>>>>>,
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

    pub fn solver<'a>(&'a self, assumed: Assumptions<'a, 'g>) -> Solver<'a, 'g> {
        Solver::new(self.graph, self, assumed)
    }

    /// The loaded impls of any trait, or none, that could be for `ty`.
    pub fn impls_for(&self, ty: &Term<'g>) -> Vec<ItemRef> {
        let all = self.all_impls.get_or_init(|| ImplIndex::new(self.graph, self.graph.impls()));
        let own = behind_aliases(self.graph, ty).map_or(&[][..], |it| all.get(Some(it)));
        [own, all.get(None)].concat()
    }

    pub fn rule(&self, block: ItemRef) -> Option<&Rule<'g>> {
        if block.is_standard() {
            return standard::rule(block);
        }
        let lower = || {
            let declaration = self.graph.item(block)?.as_impl()?;
            Some(Box::new(Rule::lower(self.graph, block, declaration)))
        };
        self.rules.get(&block)?.get_or_init(lower).as_deref()
    }
}

impl<'g> Rules<'g> for Resolver<'g> {
    fn rule(&self, block: ItemRef) -> Option<&Rule<'g>> {
        self.rule(block)
    }

    fn impls(&self, definition: ItemRef, ty: Option<Outermost<'g>>) -> Vec<ItemRef> {
        let mut impls = Vec::new();
        if let Some(index) = self.by_trait.get(&definition) {
            let blocks = self.graph.impls_of_trait(definition).iter().copied();
            impls.extend(index.get_or_init(|| ImplIndex::new(self.graph, blocks)).get(ty));
        }
        if definition.is_standard() {
            impls.extend(standard::entries(Selector::Rules(definition, ty)).map(|it| it.item));
        }
        impls
    }
}

impl<'g> Surface<'g> for &Resolver<'g> {
    type Item = ItemRef;

    fn known(self) -> &'g dyn Declarations {
        self.graph
    }

    fn solver<'a>(&'a self, assumed: Assumptions<'a, 'g>) -> Solver<'a, 'g> {
        Resolver::solver(self, assumed)
    }

    fn rule_of(&self, block: ItemRef) -> Option<&Rule<'g>> {
        Resolver::rule(self, block)
    }

    fn key(item: ItemRef) -> ItemRef {
        item
    }

    fn impls_near(self, ty: &Term<'g>) -> Vec<ItemRef> {
        let named = match ty.head() {
            Some(Head::Type(named)) => Some(named.item),
            Some(Head::Dyn) => ty.subject().and_then(Term::trait_item),
            _ => None,
        };
        let blocks = named.map_or(&[][..], |it| self.graph.impls_of_type(it));
        blocks.iter().copied().filter(|&block| self.graph.is_impl_shown(block)).collect()
    }

    fn members_of(self, holder: ItemRef) -> Vec<ItemRef> {
        self.graph.shown_members(holder).map(|(member, _)| member).collect()
    }

    fn borrow_of(self, member: ItemRef) -> Option<Access> {
        match self.graph.item(member)?.as_function()?.sig.inputs.first()? {
            (name, Type::BorrowedRef { is_mutable, .. }) if name == "self" => {
                Some(if *is_mutable { Access::Mutable } else { Access::Shared })
            }
            _ => None,
        }
    }
}
