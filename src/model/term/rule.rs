//! An impl as a rule: a pattern, its conditions, and the types it defines.

use super::declaration::Variable;
use super::item::ItemRef;
use super::tree::{Head, Term, Var};
use super::unify::Substitution;
use crate::base::limits::TERM_SIZE;
use serde::{Deserialize, Serialize};

/// The outermost part of a type. Types that differ in it are different, so impls are sorted by it.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize)]
pub enum Outermost<'g> {
    Named(ItemRef),
    Primitive(&'g str),
    Tuple(usize),
    Reference,
    Other,
}

impl<'g> Outermost<'g> {
    /// Returns nothing if the type could yet be any. An alias must have been expanded.
    pub fn of(ty: &Term<'g>) -> Option<Self> {
        Some(match ty.head()? {
            Head::Type(named) => Self::Named(named.item),
            Head::Primitive(name) => Self::Primitive(name),
            Head::Tuple => Self::Tuple(ty.arguments().len()),
            Head::Reference { .. } => Self::Reference,
            Head::Projection(_) | Head::Unknown => return None,
            _ => Self::Other,
        })
    }
}

/// An impl, lowered to terms over its own `variables`.
#[derive(Clone, Serialize, Deserialize)]
pub struct Rule<'g> {
    #[serde(borrow)]
    pub variables: Vec<Variable<'g>>,
    pub self_type: Term<'g>,
    /// The bound `Self: Trait<..>` that the impl meets. An inherent impl has none.
    pub header: Option<Term<'g>>,
    pub bounds: Vec<Term<'g>>,
    pub definitions: Vec<Definition<'g>>,
    pub is_negative: bool,
}

/// An associated type in an impl: `type Name<parameters> = value;`.
#[derive(Clone, Serialize, Deserialize)]
pub struct Definition<'g> {
    pub item: ItemRef,
    pub name: &'g str,
    /// These are numbered after the rule's variables.
    pub parameters: Vec<Variable<'g>>,
    pub value: Term<'g>,
}

impl<'g> Rule<'g> {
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
