//! What a type, an alias or a trait declares, as terms.

use super::item::ItemRef;
use super::tree::Term;
use serde::{Deserialize, Serialize};

/// A type or const parameter.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Variable<'g> {
    pub name: &'g str,
    pub origin: Origin,
    pub may_be_unsized: bool,
}

/// What has brought a variable into scope.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Origin {
    /// It stands in a list of generic parameters.
    Declared,
    /// It is `Self` in a trait.
    TraitSelf,
    /// It is an `impl Trait` argument.
    Anonymous,
}

/// The terms are over the item's own parameters. Those of a trait follow `Self`.
#[derive(Serialize, Deserialize)]
pub struct Declaration<'g> {
    /// There is one for each parameter.
    #[serde(borrow)]
    pub defaults: Vec<Option<Term<'g>>>,
    pub aliased: Option<Term<'g>>,
    /// The bounds on `Self` that the trait itself states.
    pub supertraits: Vec<Term<'g>>,
    pub associated_types: Vec<AssociatedType<'g>>,
    pub size: Size,
    pub auto_traits: Vec<AutoTrait<'g>>,
    /// Whether the impls of the item's own crate are stored with it.
    pub has_all_impls: bool,
    /// The names of the traits that the source implements for the type in a way that rustdoc's JSON leaves out.
    pub omitted_traits: Vec<&'g str>,
}

/// What rustdoc has worked out about one auto trait of a type.
#[derive(Clone, Serialize, Deserialize)]
pub struct AutoTrait<'g> {
    pub definition: ItemRef,
    /// The type has it where these hold. They are absent if it never has it.
    #[serde(borrow)]
    pub conditions: Option<Vec<Term<'g>>>,
}

/// `type Name<parameters>: bounds;` in a trait.
#[derive(Clone, Serialize, Deserialize)]
pub struct AssociatedType<'g> {
    pub name: &'g str,
    /// These are numbered after the trait's variables, and the type itself after them.
    pub parameters: Vec<Variable<'g>>,
    pub bounds: Vec<Term<'g>>,
    pub may_be_unsized: bool,
}

/// Whether a struct is `Sized`.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Size {
    Always,
    Never,
    /// It takes an unsized argument, which it may hold in place or behind a pointer.
    ByArguments,
}
