//! What a link in an item's docs points to.

use super::{Graph, Home, kind_word};
use crate::base::path::ItemPath;
use crate::base::prose::bare_path;
use crate::model::index::standard;
use crate::model::term::{CrateId, ItemRef};
use rustdoc_types::{Id, ItemKind};

/// What a link leads to.
#[derive(Clone, Copy)]
pub struct LinkTarget {
    pub item: ItemRef,
    /// For a member of an item of the standard library, its anchor on that item's page.
    pub anchor: Option<&'static str>,
}

impl From<ItemRef> for LinkTarget {
    fn from(item: ItemRef) -> Self {
        Self { item, anchor: None }
    }
}

impl LinkTarget {
    /// Adds the anchor to `page`, which is the URL of [`LinkTarget::item`].
    pub fn on(self, page: String) -> String {
        match self.anchor {
            Some(anchor) => format!("{page}#{anchor}"),
            None => page,
        }
    }
}

impl Graph {
    /// The id that rustdoc resolved `link` to in the docs of `from`. A marker's link may have been
    /// left with the enclosing impl, and a receiver's text is written there.
    pub fn link_id(&self, from: ItemRef, link: &str) -> Option<Id> {
        [Some(from), self.parent(from)]
            .into_iter()
            .flatten()
            .find_map(|at| self.item(at)?.links.get(link))
            .copied()
    }

    /// Rustdoc's JSON does not describe the members of other crates' items. A link to one leads to
    /// the member as far as its holder can be told for certain.
    pub fn link(&self, from: ItemRef, link: &str) -> Option<LinkTarget> {
        let target = self.target(from, self.link_id(from, link)?);
        if let Some(holder) = self.listed_holder(target) {
            let name = self.item_summary(target)?.path.name();
            return Some(self.member_named(holder, name).unwrap_or(holder.into()));
        }
        if target.is_standard()
            || self.item(target).is_some()
            || self.item_summary(target).is_some()
        {
            return Some(target.into());
        }
        let path = bare_path(link);
        let name = ItemPath::new(&path).name();
        let holder = match (ItemPath::new(&path).parent(), name) {
            (Some(holder), _) => self.holder_named(from, holder.as_str(), name)?,
            (None, "Some" | "None") => standard::at("option::Option")?,
            (None, "Ok" | "Err") => standard::at("result::Result")?,
            (None, _) => return None,
        };
        Some(self.member_named(holder, name).unwrap_or(holder.into()))
    }

    /// What a marker's link that rustdoc never saw names in the item's scope.
    pub fn unseen_link(&self, from: ItemRef, link: &str) -> Option<LinkTarget> {
        let path = bare_path(link);
        if let Some(item) = self.in_scope(from, &path) {
            return Some(item.into());
        }
        let path = ItemPath::new(&path);
        self.member_named(self.in_scope(from, path.parent()?.as_str())?, path.name())
    }

    /// The member, if the holder is known to have it.
    pub(super) fn member_named(&self, holder: ItemRef, name: &str) -> Option<LinkTarget> {
        if let Some(anchor) = standard::own_anchor(holder, name) {
            return Some(LinkTarget { item: holder, anchor: Some(anchor) });
        }
        let holder = self.aliased_type(holder).unwrap_or(holder);
        if holder.is_standard() {
            return Some(LinkTarget {
                item: holder,
                anchor: Some(standard::anchor(holder, name)?),
            });
        }
        // The order is that of Rust's own look-up, in which an inherent method wins.
        let impls = self.impls_of_type(holder).iter().copied();
        let (of_traits, inherent): (Vec<_>, Vec<_>) =
            impls.partition(|&it| self.implemented_trait(it).is_some());
        let traits: Vec<_> =
            of_traits.iter().filter_map(|&block| self.implemented_trait(block)).collect();
        let mut places = [inherent, vec![holder], of_traits, traits].concat();
        places.retain(|place| !place.is_standard());
        let mut members = places.into_iter().flat_map(|place| self.members(place));
        let (member, _) = members.find(|(_, member)| member.name == name)?;
        Some(member.into())
    }

    /// The item whose page in rustdoc's HTML a relative `url` names, seen from the page of `from`
    /// in the crate that defines it.
    pub fn html_link(&self, from: ItemRef, url: &str) -> Option<ItemRef> {
        if !url.ends_with(".html") && !url.ends_with('/') {
            return None;
        }
        let krate = from.krate;
        let page = self.holders(from).find(|&holder| self.nearest_home(krate, holder).is_some())?;
        // The walk is at a module's folder, or with `None` at the root of the site.
        let mut at = Some(page);
        if self.kind(page) != Some(ItemKind::Module) {
            at = self.nearest_home(krate, page)?.module;
        }
        for segment in url.split('/') {
            let file = segment.strip_suffix(".html").and_then(|file| file.split_once('.'));
            at = match (segment, file) {
                ("" | "." | "index.html", _) => at,
                ("..", _) => self.nearest_home(krate, at?)?.module,
                // Authors count folders from wherever rustdoc once put the page, so it may be elsewhere.
                (_, Some((word, name))) => self
                    .in_folder(at, word, name)
                    .or_else(|| self.only_public(krate, name, |&item| self.has_word(item, word))),
                (name, None) => self.in_folder(at, "mod", name),
            };
        }
        at
    }

    fn nearest_home(&self, krate: CrateId, item: ItemRef) -> Option<&Home> {
        self.home_in(krate, item).or_else(|| self.home(item))
    }

    /// The item of this name whose kind rustdoc calls `word`, in a module's folder or at the root.
    fn in_folder(&self, module: Option<ItemRef>, word: &str, name: &str) -> Option<ItemRef> {
        let Some(module) = module else {
            return self.all_roots().find(|&root| self.crate_of(root).name == name);
        };
        let named = self.exports(module).iter().filter(|export| export.name == name);
        named.filter_map(|export| export.target()).find(|&item| self.has_word(item, word))
    }

    fn has_word(&self, item: ItemRef, word: &str) -> bool {
        self.kind(item).map(kind_word) == Some(word)
    }
}
