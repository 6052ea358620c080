//! Which item a place in rustdoc's site of the primary crates stands for.

use super::{Graph, page_file};
use crate::base::path::{ItemPath, ItemPathBuf};
use crate::base::prose::tags::is_among;
use crate::model::term::{CrateId, ItemRef};
use rustc_hash::{FxHashMap, FxHashSet};
use rustdoc_types::{ItemKind, Visibility};

/// The words before the name of a member in an anchor.
const MEMBER_WORDS: &str = "associatedconstant associatedtype method structfield tymethod variant";

#[derive(Default)]
pub struct Places {
    /// The crate and the item of each file, such as `mill/parts/struct.Cog.html`.
    pages: FxHashMap<String, (CrateId, ItemRef)>,
    /// What each crate lets its users name.
    nameable: FxHashSet<(CrateId, ItemRef)>,
}

/// The path from a page's item to the member that an anchor names, as `bump` is for `method.bump`.
pub fn member_in_fragment(fragment: &str) -> Option<String> {
    let (word, name) = fragment.split_once('.')?;
    // The members of further impls have a number, as in `method.from-1`.
    let name = name.split('-').next()?.replace(".field.", "::");
    (is_among(MEMBER_WORDS, word) && !name.contains('.')).then_some(name)
}

impl Places {
    pub fn new(graph: &Graph) -> Self {
        let mut places = Self::default();
        for root in graph.roots() {
            let path = ItemPathBuf::from(graph.crate_of(root).name.clone());
            places.add(graph, root.krate, root, &path);
            places.add_nameable(graph, root);
        }
        for (at, _) in graph.loaded_items() {
            for home in graph.homes(at) {
                places.add(graph, home.krate, at, &home.path);
                // Rustdoc leaves a redirect at the path of the definition.
                if let Some(definition) = graph.item_summary(at)
                    && at.krate == home.krate
                {
                    places.add(graph, home.krate, at, &definition.path);
                }
                for export in graph.exports(at) {
                    let Some(target) = export.target() else { continue };
                    places.add(graph, home.krate, target, &home.path.join(&export.name));
                }
            }
        }
        places
    }

    fn add(&mut self, graph: &Graph, krate: CrateId, item: ItemRef, path: &ItemPath) {
        if let Some(file) = graph.kind(item).and_then(|kind| page_file(path, kind)) {
            self.pages.insert(file, (krate, item));
        }
    }

    fn add_nameable(&mut self, graph: &Graph, root: ItemRef) {
        let mut pending = vec![root];
        while let Some(item) = pending.pop() {
            if !self.nameable.insert((root.krate, item)) {
                continue;
            }
            for export in graph.exports(item).iter().filter(|export| export.name != "_") {
                if export.import().into_iter().chain(export.target()).all(|it| graph.is_public(it))
                {
                    pending.extend(export.target());
                }
            }
        }
    }

    /// The crate and the item whose page `file` is. A folder stands for its `index.html`.
    pub fn item_at(&self, file: &str) -> Option<(CrateId, ItemRef)> {
        if file.ends_with(".html") {
            return self.pages.get(file).copied();
        }
        self.pages.get(&format!("{}/index.html", file.trim_end_matches('/'))).copied()
    }

    /// Whether a site of `krate` without private items has the item, on a page of its own or of its holder.
    pub fn is_public(&self, graph: &Graph, krate: CrateId, item: ItemRef) -> bool {
        for at in graph.holders(item) {
            if graph.home_in(krate, at).is_some() && graph.kind(at) != Some(ItemKind::Variant) {
                return self.nameable.contains(&(krate, at));
            }
            if !graph.is_public(at) {
                return false;
            }
        }
        true
    }
}

impl Graph {
    /// Whether the docs would show the item without being asked for private ones.
    fn is_public(&self, at: ItemRef) -> bool {
        let Some(item) = self.item(at) else { return true };
        let is_public = matches!(item.visibility, Visibility::Public | Visibility::Default);
        !self.shows_private_items_of(at) || (is_public && !item.attributes.is_hidden)
    }

    /// The member of a loaded crate that an anchor on the holder's page names.
    pub fn member_at(&self, holder: ItemRef, fragment: &str) -> Option<ItemRef> {
        let mut member = holder;
        for name in member_in_fragment(fragment)?.split("::") {
            member = self.member_named(member, name).filter(|it| it.anchor.is_none())?.item;
        }
        Some(member)
    }
}
