//! One crate, the same whichever format version it came in.
//!
//! Types and declarations are those of `rustdoc-types`. The envelope around them is our own,
//! because that is where the versions differ.

use super::{Features, Input};
use rustc_hash::FxHashMap;
use rustdoc_types::{Deprecation, Function, Id, Impl, ItemEnum, ItemKind, Trait, Visibility};
use serde::Deserialize;
use serde::de::value::StrDeserializer;
use std::ops::Range;

pub struct Crate {
    pub name: String,
    pub version: Option<String>,
    pub root: Id,
    pub format_version: u32,
    pub includes_private: bool,
    /// Ordered by id.
    pub items: Vec<Item>,
    /// Each item's position at its id. Rustdoc counts ids up from 0; any far beyond are searched for.
    pub(super) positions: Vec<Option<u32>>,
    pub paths: FxHashMap<Id, Summary>,
    /// Where each other crate publishes its docs, if it says.
    pub documentation_roots: FxHashMap<u32, String>,
    pub input: Input,
    /// The JSON as it was read.
    pub text: String,
}

impl Crate {
    pub fn item(&self, id: Id) -> Option<&Item> {
        let position = match self.positions.get(id.0 as usize) {
            Some(position) => (*position)? as usize,
            None => self.items.binary_search_by_key(&id, |item| item.id).ok()?,
        };
        self.items.get(position)
    }
}

/// What is known of an item that is only mentioned.
pub struct Summary {
    pub crate_id: u32,
    /// Where it is defined, private modules included.
    pub path: String,
    pub kind: Option<ItemKind>,
}

impl Summary {
    /// The kind is `None` if only a newer format knows it.
    pub(super) fn new(crate_id: u32, path: String, kind: &str) -> Self {
        let kind =
            ItemKind::deserialize(StrDeserializer::<serde::de::value::Error>::new(kind)).ok();
        Self { crate_id, path, kind }
    }
}

pub struct Item {
    pub id: Id,
    /// Defined in this crate, and not copied in from another.
    pub is_local: bool,
    pub name: String,
    pub span: Option<Span>,
    pub visibility: Visibility,
    pub docs: String,
    pub links: FxHashMap<String, Id>,
    pub attributes: Attributes,
    pub deprecation: Option<Box<Deprecation>>,
    pub body: Body,
    /// Where the item stands in [`Crate::text`].
    pub range: Range<usize>,
}

pub enum Body {
    Declaration(Box<ItemEnum>),
    Implied(ImpliedImpl),
    /// Something that a newer format describes in a way we cannot read.
    Unknown,
}

/// An auto-trait impl, or rustdoc's copy of a blanket impl for one type. Pages only name these.
pub struct ImpliedImpl {
    pub trait_id: Id,
    pub kind: Implied,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Implied {
    Blanket,
    Auto,
    AutoWithBounds,
    NotAuto,
}

impl Item {
    pub fn declaration(&self) -> Option<&ItemEnum> {
        match &self.body {
            Body::Declaration(declaration) => Some(declaration),
            _ => None,
        }
    }

    pub fn kind(&self) -> Option<ItemKind> {
        self.declaration().map(ItemEnum::item_kind)
    }

    pub fn as_function(&self) -> Option<&Function> {
        if let ItemEnum::Function(function) = self.declaration()? { Some(function) } else { None }
    }

    pub fn as_impl(&self) -> Option<&Impl> {
        if let ItemEnum::Impl(block) = self.declaration()? { Some(block) } else { None }
    }

    pub fn as_trait(&self) -> Option<&Trait> {
        if let ItemEnum::Trait(definition) = self.declaration()? { Some(definition) } else { None }
    }
}

/// Lines and columns count from 1, and the path has forward slashes.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub struct Span {
    #[serde(rename = "filename")]
    pub file: String,
    pub begin: (usize, usize),
    pub end: (usize, usize),
}

#[derive(Default)]
pub struct Attributes {
    pub is_derived: bool,
    pub is_hidden: bool,
    pub is_no_inline: bool,
    /// Those that belong in a declaration, as Rust.
    pub shown: Vec<String>,
    /// The item needs each of these.
    pub features: Vec<Features>,
    /// Those that hold a marker's note.
    pub notes: Vec<String>,
}
