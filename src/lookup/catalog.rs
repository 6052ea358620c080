//! The entries of all indexes that are at hand.

use crate::base::limits::BLANKET_IMPLS;
use crate::base::path::ItemPathBuf;
use crate::index::{Column, Entry, Flag, key};
use crate::standard::AUTO_TRAITS;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use rustdoc_types::ItemKind;
use std::ops::Deref;

/// The index of one crate, or of all the crates of the project.
pub struct Index {
    pub text: String,
    pub origin: Origin,
    /// What else a path may call the crate, such as the name of its package.
    pub names: Vec<String>,
    /// Whether a short path or a search may mean its items. Otherwise it only gives facts.
    pub is_in_scope: bool,
}

impl Index {
    pub fn of_project(text: String) -> Self {
        Self { text, origin: Origin::Project, names: vec!["crate".to_owned()], is_in_scope: true }
    }
}

/// Whose crate an index describes, in the order in which results are listed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Project,
    Standard,
    Dependency,
}

/// An entry, with the index that has it.
pub struct Item<'i> {
    entry: Entry<'i>,
    pub index: &'i Index,
}

impl<'i> Deref for Item<'i> {
    type Target = Entry<'i>;

    fn deref(&self) -> &Entry<'i> {
        &self.entry
    }
}

/// Several indexes as one.
pub struct Catalog<'i> {
    /// There is a list for each index. Those of the project come first.
    lists: Vec<Vec<Item<'i>>>,
    /// The first entry with each key, apart from members.
    definitions: FxHashMap<&'i str, Position>,
    /// The trait impls for each type. The blanket impls are under the empty key.
    impls: FxHashMap<&'i str, Vec<Position>>,
}

/// A list, and an entry in it.
type Position = (usize, usize);

impl<'i> Catalog<'i> {
    pub fn new(indexes: &'i [Index]) -> Self {
        let mut indexes: Vec<&Index> = indexes.iter().collect();
        indexes.sort_by_key(|index| (index.origin, !index.is_in_scope));
        let read =
            |index: &'i Index| Entry::all(&index.text).map(|entry| Item { entry, index }).collect();
        let lists: Vec<Vec<Item>> = indexes.into_par_iter().with_max_len(1).map(read).collect();
        let mut definitions = FxHashMap::default();
        let mut impls: FxHashMap<&str, Vec<Position>> = FxHashMap::default();
        for (list, items) in lists.iter().enumerate() {
            for (row, item) in items.iter().enumerate() {
                if item.kind == ItemKind::Impl {
                    impls.entry(item.holder).or_default().push((list, row));
                } else if !item.key.is_empty()
                    && (!item.is(Flag::Member) || item.kind == ItemKind::Variant)
                {
                    definitions.entry(item.key).or_insert((list, row));
                }
            }
        }
        Self { lists, definitions, impls }
    }

    pub fn items(&self) -> impl Iterator<Item = &Item<'i>> {
        self.lists.iter().flatten()
    }

    /// The items that a search or a short path may mean. Impls are not among them.
    pub fn in_scope(&self) -> impl Iterator<Item = &Item<'i>> {
        self.items().filter(|item| item.index.is_in_scope && item.kind != ItemKind::Impl)
    }

    pub fn definition(&self, key: &str) -> Option<&Item<'i>> {
        let &(list, row) = self.definitions.get(key)?;
        Some(&self.lists[list][row])
    }

    /// What the module, type or trait with this key holds, apart from impls.
    pub fn held_by<'c>(&'c self, key: &'c str) -> impl Iterator<Item = &'c Item<'i>> {
        self.items().filter(move |item| item.holder == key && item.kind != ItemKind::Impl)
    }

    /// Returns the path that people write, which is the shortest that the item's crate gives it. A prelude
    /// does not count. The project's own items keep the paths that its pages have.
    pub fn usual_path(&self, item: &Item) -> ItemPathBuf {
        let mut path = item.path;
        if item.is(Flag::Member) {
            if let Some(holder) = self.definition(item.holder)
                && path.parent() == Some(holder.path)
            {
                return self.usual_path(holder).join(item.name);
            }
        } else if item.index.origin != Origin::Project {
            let is_own_list = |list: &&Vec<Item>| {
                list.first().is_some_and(|it| std::ptr::eq(it.index, item.index))
            };
            for other in self.lists.iter().filter(is_own_list).flatten() {
                let is_other_path = other.kind == ItemKind::Use
                    && other.target == item.key
                    && other.name == item.name;
                if is_other_path
                    && other.path.depth() < path.depth()
                    && !other.path.contains("prelude")
                {
                    path = other.path;
                }
            }
        }
        path.to_string().into()
    }

    /// The trait impls for the type with this key.
    pub fn impls_for(&self, key: &str) -> impl Iterator<Item = &Item<'i>> + use<'_, 'i> {
        self.impls.get(key).into_iter().flatten().map(|&(list, row)| &self.lists[list][row])
    }

    /// Returns an impl that gives the type the trait. The type's arguments are not looked at.
    pub fn impl_of(&self, ty: &str, definition: &str) -> Option<&Item<'i>> {
        self.impl_within(BLANKET_IMPLS, ty, definition)
    }

    fn impl_within(&self, depth: usize, ty: &str, definition: &str) -> Option<&Item<'i>> {
        if let Some(own) = self.impls_for(ty).find(|block| block.target == definition) {
            return Some(own);
        }
        let depth = depth.checked_sub(1)?;
        let is_met = |bound: &str| {
            is_implicit(bound)
                || self.inherits(ty, bound)
                || self.impl_within(depth, ty, bound).is_some()
        };
        let mut blankets = self.impls_for("").filter(|block| block.target == definition);
        blankets.find(|block| block.list(Column::Bounds).all(is_met))
    }

    /// Whether the trait `own` is `wanted`, or a subtrait of it.
    pub fn inherits(&self, own: &str, wanted: &str) -> bool {
        own == wanted
            || self
                .definition(own)
                .is_some_and(|it| it.list(Column::Bounds).any(|bound| bound == wanted))
    }
}

/// Whether the compiler gives the trait to most types, so that no index lists its impls.
fn is_implicit(definition: &str) -> bool {
    let name = key::name(definition);
    key::is_standard(definition) && (name.ends_with("Sized") || AUTO_TRAITS.contains(&name))
}
