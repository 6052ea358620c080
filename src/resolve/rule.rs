//! An impl as a rule: a pattern, its conditions, and the types it defines.

use super::scope::{Scope, Variable};
use super::term::{Head, Term, Var};
use super::unify::Substitution;
use crate::base::limits::TERM_SIZE;
use crate::graph::{Graph, ItemRef};
use rustdoc_types::{Impl, ItemEnum};

/// An impl, lowered to terms over its own `variables`.
pub struct Rule<'g> {
    pub variables: Vec<Variable<'g>>,
    pub self_type: Term<'g>,
    /// The bound `Self: Trait<..>` that the impl meets. An inherent impl has none.
    pub header: Option<Term<'g>>,
    pub bounds: Vec<Term<'g>>,
    pub definitions: Vec<Definition<'g>>,
    pub is_negative: bool,
}

/// An associated type in an impl: `type Name<parameters> = value;`.
pub struct Definition<'g> {
    pub item: ItemRef,
    pub name: &'g str,
    /// These are numbered after the rule's variables.
    pub parameters: Vec<Variable<'g>>,
    pub value: Term<'g>,
}

impl<'g> Rule<'g> {
    pub fn new(graph: &'g Graph, at: ItemRef, block: &'g Impl) -> Self {
        let mut scope = Scope::of_impl(graph, at, block);
        let mut bounds = Vec::new();
        scope.inline_bounds(&block.generics, &mut bounds);
        scope.where_clause(&block.generics, &mut bounds);
        let definitions = graph.members(at).filter_map(|(item, member)| {
            let ItemEnum::AssocType { generics, type_: Some(value), .. } = member.declaration()?
            else {
                return None;
            };
            let (value, parameters) = scope.within(generics, |scope| scope.ty(value));
            Some(Definition { item, name: &member.name, parameters, value })
        });
        Self {
            definitions: definitions.collect(),
            self_type: scope.self_type.unwrap_or(Term::leaf(Head::Unknown)),
            header: scope.own_trait,
            variables: scope.variables,
            bounds,
            is_negative: block.is_negative,
        }
    }

    pub fn definition(&self, name: &str) -> Option<&Definition<'g>> {
        self.definitions.iter().find(|definition| definition.name == name)
    }

    /// The value of `definition` for the impl's `arguments` and its `own`.
    pub fn instantiate(
        &self,
        definition: &Definition<'g>,
        arguments: &Substitution<'g>,
        own: &[Term<'g>],
    ) -> Instance<'g> {
        let mut arguments = arguments.clone();
        for (index, argument) in own.iter().enumerate() {
            arguments.set(Var(self.variables.len() + index), argument.clone());
        }
        match &definition.value {
            value if !arguments.covers(value) => Instance::Undetermined,
            value if arguments.size_of(value) > TERM_SIZE => Instance::TooLarge,
            value => Instance::Value(arguments.apply(value)),
        }
    }
}

/// What comes of putting arguments into a definition.
pub enum Instance<'g> {
    Value(Term<'g>),
    /// It has a variable that the arguments give no value.
    Undetermined,
    TooLarge,
}
