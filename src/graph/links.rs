//! What a link in an item's docs points to.

use super::{Graph, ItemRef, kind_word};
use crate::base::path::ItemPath;
use crate::prose::bare_path;
use crate::standard;
use rustdoc_types::{Id, ItemKind};

#[derive(Clone, Copy)]
pub struct LinkTarget {
    pub item: ItemRef,
    /// For a member of an item of the standard library, its anchor on that item's page.
    pub anchor: Option<(&'static str, &'static str)>,
}

impl From<ItemRef> for LinkTarget {
    fn from(item: ItemRef) -> Self {
        Self { item, anchor: None }
    }
}

impl LinkTarget {
    /// `page` is the URL of [`LinkTarget::item`].
    pub fn on(self, page: String) -> String {
        match self.anchor {
            Some((word, name)) => format!("{page}#{word}.{name}"),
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
            let name = self.summary(target)?.path.name();
            return Some(self.member_named(holder, name).unwrap_or(holder.into()));
        }
        if target.is_standard() || self.item(target).is_some() || self.summary(target).is_some() {
            return Some(target.into());
        }
        let path = bare_path(link);
        let name = ItemPath::new(&path).name();
        let holder = match (ItemPath::new(&path).parent(), name) {
            (Some(holder), _) => self.holder_named(from, holder.as_str(), name)?,
            (None, "Some" | "None") => ItemRef::standard_at("option::Option")?,
            (None, "Ok" | "Err") => ItemRef::standard_at("result::Result")?,
            (None, _) => return None,
        };
        Some(self.member_named(holder, name).unwrap_or(holder.into()))
    }

    /// What a marker's link that rustdoc never saw names in the item's scope.
    pub fn unseen_link(&self, from: ItemRef, link: &str) -> Option<LinkTarget> {
        let path = bare_path(link);
        self.in_scope(from, &path).map(LinkTarget::from).or_else(|| {
            self.member_named(
                self.in_scope(from, ItemPath::new(&path).parent()?.as_str())?,
                ItemPath::new(&path).name(),
            )
        })
    }

    /// The member, if the holder is known to have it.
    pub(super) fn member_named(&self, holder: ItemRef, name: &str) -> Option<LinkTarget> {
        let holder = self.aliased_type(holder).unwrap_or(holder);
        if let Some(entry) = holder.standard_entry() {
            // Rustdoc shows the methods of a type's traits on its page.
            let of_a_trait = || {
                let mut traits = standard::entries().iter().filter(|it| it.kind == ItemKind::Trait);
                traits.find_map(|it| it.anchor(name)).filter(|_| entry.kind != ItemKind::Trait)
            };
            let anchor = match entry.anchor(name) {
                Some(own) => own.split_once('.'),
                None => Some(of_a_trait()?.trim_start_matches("ty").split_once('.')?),
            };
            return Some(LinkTarget { item: holder, anchor });
        }
        let (inherent, of_traits): (Vec<_>, Vec<_>) = self
            .impls_of_type(holder)
            .iter()
            .partition(|&&block| self.implemented_trait(block).is_none());
        let traits = of_traits.iter().filter_map(|&block| self.implemented_trait(block));
        let holders =
            inherent.into_iter().chain([holder]).chain(of_traits.iter().copied()).chain(traits);
        let mut members =
            holders.filter(|holder| !holder.is_standard()).flat_map(|holder| self.members(holder));
        members.find(|(_, member)| member.name == name).map(|(member, _)| member.into())
    }

    /// The item whose page in rustdoc's HTML a relative `url` names, seen from the page of `from`
    /// in the crate that defines it.
    pub fn html_link(&self, from: ItemRef, url: &str) -> Option<ItemRef> {
        let krate = from.krate;
        let home = |item| self.home_in(krate, item).or_else(|| self.home(item));
        let page = self.holders(from).find(|&holder| home(holder).is_some())?;
        let is_module = self.kind(page) == Some(ItemKind::Module);
        let mut at = if is_module { Some(page) } else { home(page)?.module };
        let is = |item: &ItemRef, word: &str| self.kind(*item).map(kind_word) == Some(word);
        let child = |module: Option<ItemRef>, word: &str, name: &str| match module {
            Some(module) => {
                let named = self.exports(module).iter().filter(|export| export.name == name);
                named.filter_map(|export| export.target()).find(|item| is(item, word))
            }
            None => self.all_roots().find(|&root| self.crate_of(root).name == name),
        };
        for segment in url.split('/') {
            at = match (
                segment,
                segment.strip_suffix(".html").and_then(|file| file.split_once('.')),
            ) {
                ("" | "." | "index.html", _) => at,
                ("..", _) => home(at?)?.module,
                // Authors count folders from wherever rustdoc once put the page.
                (_, Some((word, name))) => child(at, word, name)
                    .or_else(|| self.only_public(krate, name, |item| is(item, word))),
                (name, None) => child(at, "mod", name),
            };
        }
        at.filter(|_| url.ends_with(".html") || url.ends_with('/'))
    }
}
