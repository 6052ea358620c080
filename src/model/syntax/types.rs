//! Types, bounds and generics.

use crate::model::term::ItemRef;
use serde::{Deserialize, Serialize};
use std::borrow::Cow;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Type<'d> {
    Path(#[serde(borrow)] Path<'d>),
    Primitive(&'d str),
    /// It is a type parameter, or `Self`.
    Parameter(&'d str),
    /// It is the text of a const argument or of an array's length.
    Constant(&'d str),
    /// It is written as `_`.
    Unknown,
    Tuple(Vec<Self>),
    Slice(Box<Self>),
    /// It has the element and the length.
    Array(Box<[Self; 2]>),
    Reference {
        lifetime: Option<&'d str>,
        is_mutable: bool,
        target: Box<Self>,
    },
    Pointer {
        is_mutable: bool,
        target: Box<Self>,
    },
    Function(Box<FunctionPointer<'d>>),
    Impl(Vec<Bound<'d>>),
    Dyn(Vec<Bound<'d>>),
    Projection(Box<Projection<'d>>),
}

/// A mention of a type or a trait.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Path<'d> {
    pub item: ItemRef,
    /// What stands before the name, as `fmt` does in `fmt::Result`.
    pub module: Option<&'d str>,
    pub name: &'d str,
    pub arguments: Arguments<'d>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Arguments<'d> {
    /// A path without arguments has an empty list.
    Angled(#[serde(borrow)] Vec<Argument<'d>>),
    /// They are those of `Fn(A) -> B`.
    Call { inputs: Vec<Type<'d>>, output: Option<Box<Type<'d>>> },
    /// They are written as `(..)`.
    AnyCall,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Argument<'d> {
    Lifetime(&'d str),
    Type(Type<'d>),
    /// It is `Name<arguments> = value`.
    Binding {
        name: &'d str,
        arguments: Arguments<'d>,
        value: Type<'d>,
    },
    /// It is `Name<arguments>: bounds`.
    Bounded {
        name: &'d str,
        arguments: Arguments<'d>,
        bounds: Vec<Bound<'d>>,
    },
}

/// An associated type of some type, such as `<I as Iterator>::Item`.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Projection<'d> {
    pub subject: Type<'d>,
    /// It is absent for an inherent type.
    pub implemented: Option<Path<'d>>,
    /// Whether it is written without its trait, as `I::Item` is. The trait's arguments may then be missing.
    pub is_short: bool,
    pub name: &'d str,
    pub arguments: Arguments<'d>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FunctionPointer<'d> {
    /// The parameters after its `for`.
    #[serde(borrow)]
    pub binder: Vec<Parameter<'d>>,
    pub signature: Signature<'d>,
}

/// What a function and a pointer to one have in common.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Signature<'d> {
    #[serde(borrow)]
    pub header: Header<'d>,
    pub inputs: Vec<Input<'d>>,
    pub output: Option<Type<'d>>,
}

/// What stands before `fn`.
#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Header<'d> {
    pub is_const: bool,
    pub is_async: bool,
    pub is_unsafe: bool,
    /// Its name and whether it may unwind, unless it is Rust's own.
    #[serde(borrow)]
    pub abi: Option<(&'d str, bool)>,
}

/// One element between the parentheses of a function.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Input<'d> {
    /// It is `self`.
    Value,
    /// It is `&self` or `&mut self`.
    Borrow { lifetime: Option<&'d str>, is_mutable: bool },
    /// It has a pattern and a type. `self: Box<Self>` is one too.
    Named(#[serde(borrow)] Cow<'d, str>, Type<'d>),
    /// The parameters of a function pointer need no names.
    Unnamed(Type<'d>),
    /// It is the `...` of a C function.
    Variadic,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Bound<'d> {
    Trait(TraitBound<'d>),
    Outlives(&'d str),
    /// It is `use<..>`, with these names.
    Use(Vec<&'d str>),
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct TraitBound<'d> {
    /// The parameters after its `for`.
    #[serde(borrow)]
    pub binder: Vec<Parameter<'d>>,
    pub modifier: TraitModifier,
    pub path: Path<'d>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum TraitModifier {
    None,
    /// It is the `?` of `?Sized`.
    Maybe,
    MaybeConst,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Generics<'d> {
    /// Those that an `impl Trait` argument stands for are not among them.
    #[serde(borrow)]
    pub parameters: Vec<Parameter<'d>>,
    /// The `where` clause.
    pub predicates: Vec<Predicate<'d>>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Parameter<'d> {
    pub name: &'d str,
    pub kind: ParameterKind<'d>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum ParameterKind<'d> {
    /// It has the lifetimes that it outlives.
    Lifetime(#[serde(borrow)] Vec<&'d str>),
    Type {
        bounds: Vec<Bound<'d>>,
        default: Option<Type<'d>>,
    },
    Const {
        ty: Type<'d>,
        default: Option<&'d str>,
    },
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Predicate<'d> {
    Bound { binder: Vec<Parameter<'d>>, subject: Type<'d>, bounds: Vec<Bound<'d>> },
    Lifetime { name: &'d str, outlives: Vec<&'d str> },
    Equal(Type<'d>, Type<'d>),
}

impl Default for Arguments<'_> {
    fn default() -> Self {
        Self::Angled(Vec::new())
    }
}

impl<'d> Arguments<'d> {
    fn listed(&self) -> &[Argument<'d>] {
        if let Self::Angled(list) = self { list } else { &[] }
    }

    /// The types and constants between angle brackets.
    pub fn types(&self) -> impl Iterator<Item = &Type<'d>> {
        self.listed()
            .iter()
            .filter_map(|it| if let Argument::Type(ty) = it { Some(ty) } else { None })
    }

    pub fn lifetimes(&self) -> impl Iterator<Item = &'d str> {
        self.listed()
            .iter()
            .filter_map(|it| if let Argument::Lifetime(name) = it { Some(*name) } else { None })
    }
}
