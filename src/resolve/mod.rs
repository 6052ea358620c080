//! Types as terms, with substitution, unification and the reduction of associated types.

mod callable;
mod fit;
mod generics;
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
use rustc_hash::FxHashMap;
use rustdoc_types::{ItemKind, Type};
use std::sync::OnceLock;

pub struct Resolver<'g> {
    pub graph: &'g Graph,
    /// Lowered when first needed, because most impls never are.
    rules: FxHashMap<ItemRef, OnceLock<Box<Rule<'g>>>>,
}

impl<'g> Resolver<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        let impls = graph.local_items().filter(|(_, item)| item.as_impl().is_some());
        Self { graph, rules: impls.map(|(block, _)| (block, OnceLock::new())).collect() }
    }

    /// False if the impl is plainly for another type than `ty`. Cheap, because nothing is lowered.
    pub fn may_be_for(&self, block: ItemRef, ty: &Term<'g>) -> bool {
        let Some(declaration) = self.graph.item(block).and_then(|item| item.as_impl()) else {
            return false;
        };
        let is_alias = |item| self.graph.kind(item) == Some(ItemKind::TypeAlias);
        match (&declaration.for_, ty.head()) {
            (Type::Generic(_) | Type::QualifiedPath { .. }, _)
            | (_, None | Some(Head::Projection(_) | Head::Unknown)) => true,
            (Type::ResolvedPath(path), Some(head)) => {
                let own = self.graph.target(block, path.id);
                matches!(head, Head::Type(named) if named.item == own || is_alias(named.item))
                    || is_alias(own)
            }
            (_, Some(Head::Type(named))) => is_alias(named.item),
            _ => true,
        }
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
