//! One crate, the same whichever format version it came in.
//!
//! Types and declarations are those of `rustdoc-types`. The envelope around them is our own,
//! because that is where the versions differ.

use super::Condition;
use crate::base::buffer::Buffer;
use crate::base::path::{ItemPathBuf, is_standard_crate};
use crate::project::{Artifact, Input, Mention, Package, Role, is_in_toolchain_folder};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use rustdoc_types::{Deprecation, Function, Id, Impl, ItemEnum, ItemKind, Trait, Visibility};
use serde::Deserialize;
use serde::de::value::StrDeserializer;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

pub struct Crate {
    pub name: String,
    pub version: Option<String>,
    pub root: Id,
    pub format_version: u32,
    pub includes_private: bool,
    pub(super) holds_hidden_items: bool,
    /// Ordered by id.
    pub(super) index: Vec<(Id, Entry)>,
    /// Each entry's position at its id. Rustdoc counts ids up from 0; any far beyond are searched for.
    pub(super) positions: Vec<Option<u32>>,
    pub paths: FxHashMap<Id, Summary>,
    /// The other crates that it mentions, by [`Summary::crate_id`].
    pub externals: FxHashMap<u32, External>,
    pub input: Input,
    /// In UTF-8.
    pub(super) json: Buffer,
}

pub(super) enum Entry {
    Item(Box<Item>),
    Implied(ImpliedImpl),
}

impl Entry {
    pub(super) fn as_item(&self) -> Option<&Item> {
        if let Self::Item(item) = self { Some(item) } else { None }
    }
}

/// Another crate, as one document knows it.
pub struct External {
    pub name: String,
    /// Where it publishes its docs, if it says.
    pub documentation_root: Option<String>,
    /// The compiled crate, which tells two versions apart. Only recent formats name it.
    pub file: Option<PathBuf>,
    /// The document mentions another crate of this name, too.
    pub has_namesake: bool,
    pub(super) package: OnceLock<Option<Arc<Package>>>,
}

impl External {
    pub fn is_standard(&self) -> bool {
        is_standard_crate(&self.name)
    }

    fn mention(&self) -> Mention<'_> {
        Mention { name: &self.name, file: self.file.as_deref(), has_namesake: self.has_namesake }
    }

    /// The standard library has dependencies of its own, such as hashbrown.
    pub fn is_in_toolchain_folder(&self) -> bool {
        is_in_toolchain_folder(self.file.as_deref())
    }

    /// Whether it comes with the toolchain.
    pub fn is_from_toolchain(&self) -> bool {
        self.is_standard() || (matches!(&*self.name, "proc_macro" | "test") && !self.has_namesake)
    }
}

impl Crate {
    pub fn is_published(&self) -> bool {
        self.input.role != Role::Dependency
    }

    /// Whether every impl that the crate has for public types is here. Only JSON that was made with
    /// the hidden items has them all.
    pub fn has_every_impl(&self) -> bool {
        self.input.has_hidden_items() || self.holds_hidden_items
    }

    pub fn package_of<'c>(&self, external: &'c External) -> Option<&'c Package> {
        external.package.get_or_init(|| self.input.package_of(external.mention())).as_deref()
    }

    pub fn artifact_of(&self, external: &External) -> Option<&Artifact> {
        self.input.artifact(external.mention())
    }

    /// The JSON as it was read. Each call goes through all of it.
    pub fn text(&self) -> &str {
        str::from_utf8(&self.json).unwrap_or_default()
    }

    /// Ordered by id.
    pub fn items(&self) -> impl Iterator<Item = &Item> {
        self.index.iter().filter_map(|(_, entry)| entry.as_item())
    }

    pub fn par_items(&self) -> impl ParallelIterator<Item = &Item> {
        self.index.par_iter().filter_map(|(_, entry)| entry.as_item())
    }

    pub fn item(&self, id: Id) -> Option<&Item> {
        self.entry(id)?.as_item()
    }

    pub fn implied_impl(&self, id: Id) -> Option<&ImpliedImpl> {
        if let Entry::Implied(implied) = self.entry(id)? { Some(implied) } else { None }
    }

    fn entry(&self, id: Id) -> Option<&Entry> {
        let position = match self.positions.get(id.0 as usize) {
            Some(position) => (*position)? as usize,
            None => self.index.binary_search_by_key(&id, |&(id, _)| id).ok()?,
        };
        Some(&self.index.get(position)?.1)
    }
}

/// What is known of an item that is only mentioned.
pub struct Summary {
    pub crate_id: u32,
    /// Where it is defined, private modules included.
    pub path: ItemPathBuf,
    pub kind: Option<ItemKind>,
}

/// The kind that rustdoc's JSON calls `word`. `None` if only a newer format knows it.
pub fn kind_named(word: &str) -> Option<ItemKind> {
    ItemKind::deserialize(StrDeserializer::<serde::de::value::Error>::new(word)).ok()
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
    /// `None` for what a newer format describes in a way that we cannot read.
    pub(super) declaration: Option<ItemEnum>,
    /// Where the item stands in [`Crate::text`].
    pub range: Range<usize>,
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
    /// An item with nothing but its declaration.
    pub fn declaring(id: Id, name: &str, declaration: ItemEnum) -> Self {
        Self {
            id,
            is_local: true,
            name: name.to_owned(),
            span: None,
            visibility: Visibility::Default,
            docs: String::new(),
            links: FxHashMap::default(),
            attributes: Attributes::default(),
            deprecation: None,
            declaration: Some(declaration),
            range: 0..0,
        }
    }

    pub fn declaration(&self) -> Option<&ItemEnum> {
        self.declaration.as_ref()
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
    pub is_inline: bool,
    pub is_no_inline: bool,
    /// Those that belong in a declaration, as Rust.
    pub shown: Vec<String>,
    /// The item needs each of these.
    pub conditions: Vec<Condition>,
    /// Those that hold a marker's note.
    pub notes: Vec<String>,
}
