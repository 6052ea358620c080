//! The items of all loaded crates as one graph. No other module knows re-exports or public paths.

mod exports;
mod homes;
mod impls;
mod kinds;
mod links;

pub use exports::{Export, Exported};
pub use homes::Home;
pub use kinds::{Fields, bounds_of, generics_of, is_primitive, kind_noun, kind_word, primitive};
pub use links::{LinkTarget, split_fragment};

use crate::load::{Crate, Features, Item, Summary};
use crate::text::last_segment;
use rustc_hash::FxHashMap;
use rustdoc_types::{Id, ItemEnum, ItemKind, Visibility};
use std::sync::OnceLock;

/// An item of a loaded crate, or one that a loaded crate mentions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ItemRef {
    krate: u32,
    pub id: Id,
}

impl ItemRef {
    pub fn crate_index(self) -> usize {
        self.krate as usize
    }

    /// The item with `id` in the same document. For a mention, use [`Graph::target`].
    pub fn with(self, id: Id) -> Self {
        Self { id, ..self }
    }
}

pub struct Graph {
    crates: Vec<Crate>,
    shows_private: bool,
    /// Leads from one crate's mention of an item to the one `ItemRef` that stands for it.
    canonical: FxHashMap<ItemRef, ItemRef>,
    /// From a field, variant or associated item to what holds it.
    parents: FxHashMap<ItemRef, ItemRef>,
    exports: FxHashMap<ItemRef, Vec<Export>>,
    homes: FxHashMap<ItemRef, Home>,
    impls: impls::Impls,
    /// Types, traits and the like by their last segment, for links that rustdoc did not resolve.
    names: OnceLock<FxHashMap<String, Vec<ItemRef>>>,
}

impl Graph {
    pub fn new(crates: Vec<Crate>, shows_private: bool) -> Self {
        let mut graph = Self {
            canonical: canonical_items(&crates),
            crates,
            shows_private,
            parents: FxHashMap::default(),
            exports: FxHashMap::default(),
            homes: FxHashMap::default(),
            impls: impls::Impls::default(),
            names: OnceLock::new(),
        };
        let parents = || {
            graph
                .local_items()
                .flat_map(|(parent, _)| {
                    graph.members(parent).map(move |(member, _)| (member, parent))
                })
                .collect()
        };
        (graph.parents, (graph.exports, graph.homes)) =
            rayon::join(parents, || homes::assign(&graph));
        graph.impls = impls::Impls::new(&graph);
        graph
    }

    pub fn crates(&self) -> &[Crate] {
        &self.crates
    }

    pub fn crate_of(&self, item: ItemRef) -> &Crate {
        &self.crates[item.crate_index()]
    }

    pub fn roots(&self) -> impl Iterator<Item = ItemRef> {
        (0..).zip(&self.crates).map(|(krate, loaded)| ItemRef { krate, id: loaded.root })
    }

    /// The items that the loaded crates define, shown or not.
    pub fn local_items(&self) -> impl Iterator<Item = (ItemRef, &Item)> {
        self.roots().flat_map(|root| {
            self.crate_of(root)
                .items
                .iter()
                .filter(|item| item.is_local)
                .map(move |item| (root.with(item.id), item))
        })
    }

    /// The item, if a loaded crate defines it.
    pub fn item(&self, item: ItemRef) -> Option<&Item> {
        self.crate_of(item).item(item.id).filter(|item| item.is_local)
    }

    pub fn declaration(&self, item: ItemRef) -> Option<&ItemEnum> {
        self.item(item)?.declaration()
    }

    /// What `id` means where `from` mentions it.
    pub fn target(&self, from: ItemRef, id: Id) -> ItemRef {
        let mention = from.with(id);
        self.canonical.get(&mention).copied().unwrap_or(mention)
    }

    pub fn summary(&self, item: ItemRef) -> Option<&Summary> {
        self.crate_of(item).paths.get(&item.id)
    }

    pub fn kind(&self, item: ItemRef) -> Option<ItemKind> {
        self.item(item).and_then(Item::kind).or_else(|| self.summary(item)?.kind)
    }

    /// The name that users know the item by.
    pub fn name(&self, item: ItemRef) -> Option<&str> {
        self.path(item).map(last_segment).or_else(|| Some(&self.item(item)?.name))
    }

    /// The public path, or for want of one the path of the definition.
    pub fn path(&self, item: ItemRef) -> Option<&str> {
        self.home(item).map(|home| &*home.path).or_else(|| Some(&self.summary(item)?.path))
    }

    /// The path of an item of the standard library, without the crate: `marker::PhantomData`.
    pub fn standard_path(&self, item: ItemRef) -> Option<&str> {
        let path = &self.summary(item)?.path;
        ["core::", "alloc::", "std::"].iter().find_map(|krate| path.strip_prefix(krate))
    }

    pub fn home(&self, item: ItemRef) -> Option<&Home> {
        self.homes.get(&item)
    }

    /// The crate features that the item needs, and the `use` that gives it its home.
    pub fn features(&self, item: ItemRef) -> impl Iterator<Item = &Features> {
        [Some(item), self.home(item).and_then(|home| home.import)]
            .into_iter()
            .filter_map(|item| self.item(item?))
            .flat_map(|item| &item.attributes.features)
    }

    /// What a module with a home makes public.
    pub fn exports(&self, module: ItemRef) -> &[Export] {
        self.exports.get(&module).map_or(&[], Vec::as_slice)
    }

    pub fn parent(&self, member: ItemRef) -> Option<ItemRef> {
        self.parents.get(&member).copied()
    }

    /// The fields, variants or associated items of `holder`, shown or not.
    pub fn members(&self, holder: ItemRef) -> impl Iterator<Item = (ItemRef, &Item)> {
        let (listed, slots): (&[Id], &[Option<Id>]) = match self.declaration(holder) {
            Some(ItemEnum::Impl(block)) => (&block.items, &[]),
            Some(ItemEnum::Trait(definition)) => (&definition.items, &[]),
            Some(ItemEnum::Enum(definition)) => (&definition.variants, &[]),
            declaration => match declaration.and_then(Fields::of) {
                Some(Fields::Named { fields, .. }) => (fields, &[]),
                Some(Fields::Tuple(slots)) => (&[], slots),
                _ => (&[], &[]),
            },
        };
        let ids = listed.iter().chain(slots.iter().flatten());
        // Whatever the ids say, each holder has only its own kind of member, so none can hold itself.
        let holder_kind = self.item(holder).and_then(Item::kind);
        let belongs = move |member: &&Item| match (holder_kind, member.kind()) {
            (_, None) => true,
            (Some(ItemKind::Enum), Some(kind)) => kind == ItemKind::Variant,
            (Some(ItemKind::Impl | ItemKind::Trait), Some(kind)) => {
                matches!(kind, ItemKind::Function | ItemKind::AssocConst | ItemKind::AssocType)
            }
            (_, Some(kind)) => kind == ItemKind::StructField,
        };
        ids.filter_map(move |&id| {
            Some((holder.with(id), self.item(holder.with(id)).filter(belongs)?))
        })
    }

    /// The members that the docs show.
    pub fn shown_members(&self, holder: ItemRef) -> impl Iterator<Item = (ItemRef, &Item)> {
        self.members(holder).filter(|&(member, item)| self.is_visible(member, item))
    }

    /// Whether the item's own visibility lets the docs show it.
    pub fn is_visible(&self, at: ItemRef, item: &Item) -> bool {
        let is_public = matches!(item.visibility, Visibility::Public | Visibility::Default);
        (is_public && !item.attributes.is_hidden)
            || self.shows_private
            || self.crate_of(at).input.is_binary
    }

    /// The functions that have a public path, each with it, in the order of the paths.
    pub fn functions(&self) -> Vec<(String, ItemRef)> {
        let path = |(at, item): (ItemRef, &Item)| {
            item.as_function().filter(|_| self.is_visible(at, item))?;
            Some((self.public_path(at)?, at))
        };
        let mut functions: Vec<_> = self.local_items().filter_map(path).collect();
        functions.sort_unstable();
        functions
    }

    /// The item itself if it has a home, or else the type or trait on whose page it is shown.
    pub fn holder_with_home(&self, item: ItemRef) -> Option<ItemRef> {
        // At most a field, its variant and their enum, or a method, its impl and their type.
        let holders = std::iter::successors(Some(item), |&item| {
            self.impl_owner(item).or_else(|| self.parent(item))
        });
        holders.take(3).find(|&holder| self.home(holder).is_some())
    }

    /// The public path of an item, or of a member under the type or trait whose page shows it.
    pub fn public_path(&self, item: ItemRef) -> Option<String> {
        if let Some(home) = self.home(item) {
            return Some(home.path.clone());
        }
        let parent = self.parent(item)?;
        let holder = self.home(self.impl_owner(parent).unwrap_or(parent))?;
        Some(format!("{}::{}", holder.path, self.item(item)?.name))
    }
}

/// Ids belong to one document, so across documents an item is known by its path and kind. The
/// crate that defines it speaks for it, or else the first that mentions it.
fn canonical_items(crates: &[Crate]) -> FxHashMap<ItemRef, ItemRef> {
    let mut canonical = FxHashMap::default();
    if crates.len() == 1 {
        return canonical;
    }
    let mut summaries: Vec<(bool, ItemRef, &Summary)> = Vec::new();
    for (krate, loaded) in (0..).zip(crates) {
        summaries.extend(
            loaded
                .paths
                .iter()
                .map(|(&id, summary)| (summary.crate_id != 0, ItemRef { krate, id }, summary)),
        );
    }
    summaries.sort_unstable_by_key(|&(is_mention, item, _)| (is_mention, item));
    let mut first = FxHashMap::default();
    for (is_mention, item, summary) in summaries {
        let speaker = *first.entry((&summary.path, summary.kind)).or_insert(item);
        if is_mention && speaker.krate != item.krate {
            canonical.insert(item, speaker);
        }
    }
    canonical
}
