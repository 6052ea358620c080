//! Finds items by a path that a user types.

use super::{Graph, ItemRef};
use crate::base::path::{ItemPath, ItemPathBuf};

impl Graph {
    /// What `path` names from the root of a primary crate, by any of an item's public paths.
    pub fn items_at(&self, path: &ItemPath) -> Vec<ItemRef> {
        let is_meant =
            |root: &ItemRef| ["crate", &self.crate_of(*root).name].contains(&path.first());
        let mut found: Vec<_> = self.roots().filter(is_meant).collect();
        for name in path.segments().skip(1) {
            found = found.into_iter().flat_map(|holder| self.named_in(holder, name)).collect();
            found.sort_unstable();
            found.dedup();
        }
        found
    }

    /// What `holder::name` means: an export of a module, or a member of a type or trait.
    fn named_in(&self, holder: ItemRef, name: &str) -> Vec<ItemRef> {
        let exported = self.exports(holder).iter().filter(|export| export.name == name);
        let mut found: Vec<ItemRef> = exported.filter_map(|export| export.target()).collect();
        let ty = self.aliased_type(holder).unwrap_or(holder);
        for place in [&[ty], self.impls_of_type(ty)].concat() {
            for (at, member) in self.shown_members(place) {
                if member.name == name && self.is_shown(at) {
                    found.push(at);
                }
            }
        }
        found
    }

    /// Every item that the docs show, with each of its documented paths.
    pub fn shown_paths(&self) -> impl Iterator<Item = (ItemPathBuf, ItemRef)> {
        self.loaded_items()
            .filter(|&(at, item)| item.as_impl().is_none() && self.is_shown(at))
            .flat_map(|(at, _)| self.public_paths(at).map(move |path| (path.into(), at)))
    }

    /// The items whose path ends with `path`, or else those whose path has only more in between.
    pub fn items_like(&self, path: &ItemPath) -> Vec<(ItemPathBuf, ItemRef)> {
        let is_like = |known: &ItemPath| known.name() == path.name() && known.includes(path);
        let mut found: Vec<_> = self.shown_paths().filter(|(known, _)| is_like(known)).collect();
        if found.iter().any(|(known, _)| known.ends_with(path)) {
            found.retain(|(known, _)| known.ends_with(path));
        }
        // A member may be named through a re-export or an alias of its type.
        if found.is_empty()
            && let Some(holder) = path.parent()
        {
            for (holder_path, holder) in self.items_like(holder) {
                let members = self.named_in(holder, path.name()).into_iter();
                found.extend(members.map(|member| (holder_path.join(path.name()), member)));
            }
        }
        found.sort();
        found
    }
}
