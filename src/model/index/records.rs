//! What an index holds. After any change here, to a term or to a declaration, raise `VERSION` in `storage.rs` and make
//! the standard library's index again.

use crate::base::path::ItemPath;
use crate::model::term::{Declaration, Head, ItemRef, Outermost, Rule, Term};
use rustdoc_types::ItemKind;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// What every look-up reads of an item, a re-export or an impl.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Entry<'i> {
    pub kind: ItemKind,
    /// The item's key. A re-export has that of its target.
    pub item: ItemRef,
    /// The public path, or for want of one the path of the definition. An impl has none.
    #[serde(borrow)]
    pub path: &'i ItemPath,
    /// The public path in the crate that defines it, such as `core::fmt::Display`. This and
    /// `defined_at` are empty except in the standard library.
    pub own_path: &'i ItemPath,
    /// For a member it is only the crate.
    pub defined_at: &'i ItemPath,
    pub place: Place<'i>,
    pub standing: Standing,
    pub is_deprecated: bool,
    /// Whether it is a function that only `unsafe` code can call.
    pub is_unsafe: bool,
}

/// Where an item stands.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Place<'i> {
    /// It is the root of a crate, a primitive type, or an impl.
    Top,
    Module(ItemRef),
    /// It is a field, a variant or the member of a trait.
    Holder(ItemRef),
    Impl {
        block: ItemRef,
        implemented: Option<ItemRef>,
    },
    /// It has no public path in this index. Its crate, of this version, may know more.
    Elsewhere {
        version: &'i str,
    },
}

/// Whether code can use an item.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Standing {
    /// It can from this minor version of Rust on. That is 0 outside the standard library.
    Since(u32),
    /// Only a nightly toolchain allows it.
    Unstable,
    /// The docs do not show it, and it only gives facts.
    Unlisted,
}

impl<'i> Entry<'i> {
    pub fn name(&self) -> &'i str {
        self.path.name()
    }

    pub fn is_usable(&self) -> bool {
        matches!(self.standing, Standing::Since(_))
    }

    /// Whether it is a struct, enum, union, alias or primitive type.
    pub fn is_type(&self) -> bool {
        use ItemKind::{Enum, Primitive, Struct, TypeAlias, Union};
        matches!(self.kind, Struct | Enum | Union | TypeAlias | Primitive)
    }

    pub fn is_type_or_trait(&self) -> bool {
        self.is_type() || self.kind == ItemKind::Trait
    }

    /// Whether it belongs to a type, a trait or an impl, and not to a module.
    pub fn is_member(&self) -> bool {
        matches!(self.place, Place::Holder(_) | Place::Impl { .. })
    }

    /// The trait, if it is a member of a trait impl.
    pub fn implemented(&self) -> Option<ItemRef> {
        if let Place::Impl { implemented, .. } = self.place { implemented } else { None }
    }
}

/// Where the docs of a function have its signatures.
#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub enum SignaturePlace {
    #[default]
    Nowhere,
    BeforeText,
    /// A marker has put them there.
    InText,
}

/// What is printed of an item, beside its declaration.
#[derive(Default, Serialize, Deserialize)]
pub struct Description<'i> {
    /// For a re-export, the path of its item.
    pub original: &'i str,
    /// The version of a crate.
    pub version: &'i str,
    /// The item's file and anchor in rustdoc's site, or the whole URL if it is another crate's.
    pub url: &'i str,
    pub signatures: Vec<&'i str>,
    /// For each signature, the places in it that name an item.
    pub mentions: Vec<Vec<(Range<usize>, ItemRef)>>,
    pub signature_place: SignaturePlace,
    /// Whether the signatures say more than the declaration.
    pub are_signatures_useful: bool,
    /// The first paragraph of the docs.
    pub summary: &'i str,
    /// The id in the crate's JSON.
    pub id: u32,
    /// The file in the source, and the first and the last line there.
    pub source: Option<(&'i str, usize, usize)>,
    /// The anchor of a member in rustdoc's site, such as `tymethod.read`.
    pub anchor: &'i str,
    /// The sentence about the features and platforms that the item needs, as Markdown.
    pub conditions: &'i str,
    /// The names from `#[doc(alias)]`.
    pub aliases: Vec<&'i str>,
    /// The URL of its source, if its crate's settings give one.
    pub source_url: &'i str,
    /// The quote that says that it is deprecated, as Markdown.
    pub deprecation: &'i str,
    /// The summary as a page's list has it, unless that is the same.
    pub linked_summary: &'i str,
    /// The docs as Markdown, with links to the web.
    pub text: &'i str,
}

/// What the solver reads of a row.
#[derive(Serialize, Deserialize)]
pub enum Fact<'i> {
    Declaration(#[serde(borrow)] Declaration<'i>),
    Rule(Rule<'i>),
    Method(Method<'i>),
}

impl<'i> Fact<'i> {
    pub fn declaration(&self) -> Option<&Declaration<'i>> {
        if let Self::Declaration(declaration) = self { Some(declaration) } else { None }
    }

    pub fn rule(&self) -> Option<&Rule<'i>> {
        if let Self::Rule(rule) = self { Some(rule) } else { None }
    }
}

/// How a function of an impl or a trait is called.
#[derive(Serialize, Deserialize)]
pub struct Method<'i> {
    /// If it takes `self`, what stands around `Self` in that type, from the outside in.
    #[serde(borrow)]
    pub receiver: Option<Vec<Head<'i>>>,
    /// Its own bounds on the parameters of its impl or trait.
    pub bounds: Vec<Term<'i>>,
    /// Whether it has no default.
    pub is_required: bool,
}

/// One way to see a function's type, which a search compares with its query.
#[derive(Serialize, Deserialize)]
pub struct Form<'i> {
    pub view: View,
    /// What it costs to see the function so.
    pub cost: usize,
    pub has_receiver: bool,
    /// Digests of the outermost names in the type. They rule most functions out before it is decoded.
    pub parameters: &'i [u8],
    pub results: &'i [u8],
    /// An encoded [`FunctionType`].
    pub encoded: &'i [u8],
}

/// Which reading of a query a form is for.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum View {
    /// It is the signature as it is printed.
    Written,
    /// Aliases are expanded, and like types are taken for one. A parameter or result that has the
    /// given trait is seen as `impl` of it.
    Relaxed { parameters: Option<ItemRef>, result: Option<ItemRef> },
}

/// A signature in the notation, without the names of its variables.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FunctionType<'i> {
    pub variables: usize,
    #[serde(borrow)]
    pub constraints: Vec<Term<'i>>,
    /// How many constraints, from the first on, are printed as `..`.
    pub folded: usize,
    pub body: Term<'i>,
}

/// How signatures use a name.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Usage {
    Type(Option<ItemRef>),
    Bound(Option<ItemRef>),
    /// It is an associated type, which takes so many arguments of its own.
    Member(usize),
}

/// Stands for the rows that answer one question. An index finds those at once.
#[derive(Clone, Copy, Serialize)]
pub enum Selector<'s> {
    /// The entries with this key, re-exports too.
    Item(ItemRef),
    Named(&'s str),
    /// The items with this `#[doc(alias)]`, in lowercase.
    Alias(&'s str),
    /// The roots of the crates.
    Roots,
    /// What a module, type, trait or impl holds.
    Within(ItemRef),
    /// The impls of a trait for types with this outermost part, or for any type.
    Rules(ItemRef, Option<Outermost<'s>>),
    /// The impls for such types, and for references to them.
    ImplsFor(Outermost<'s>),
    ImplsOf(ItemRef),
    /// The impls that make their type a brand of this type.
    BrandsOf(ItemRef),
    /// The functions with a form that shows a type as `impl` of this trait.
    Viewing(ItemRef),
    /// These are not rows of items, but of [`Usage`]s.
    Usages(&'s str),
    /// The impls that may be for any type.
    Blankets,
    /// The types and traits whose name is this in lowercase.
    Folded(&'s str),
    /// The item that is defined under this path, if its public one is another.
    DefinedAt(&'s str),
    /// This is no row of an item, but that of the items which have a word with this stem.
    Word(&'s str),
}
