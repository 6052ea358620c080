//! Where rustdoc's site has an item. For the standard library that is also where its docs are read,
//! because its index has none.

use super::catalog::{Catalog, Item, Ownership};
use crate::base::path::ItemPath;
use crate::model::graph::{once_published, page_file};
use crate::model::index::{Entry, Place, Selector, Standing, standard};
use crate::model::term::{Head, ItemRef};
use crate::read::origin::STANDARD_DOCS;
use crate::read::project::{Address, Manual};
use rustdoc_types::ItemKind;

/// fp-doc supports no Rust older than this minor version, so every toolchain has what that has.
pub const OLDEST_RELEASE: u32 = 86;

/// The item's page, and then the one that an older release may have for it. 1.96 has turned the atomic integers from
/// structs into aliases, and has taken `derive` out of the prelude's folder.
fn pages(holder: &Entry) -> Vec<String> {
    let former = match holder.kind {
        ItemKind::TypeAlias => page_file(holder.path, ItemKind::Struct),
        ItemKind::ProcAttribute => {
            page_file(&ItemPath::new("std::prelude::v1").join(holder.name()), holder.kind)
        }
        _ => None,
    };
    page_file(holder.path, holder.kind).into_iter().chain(former).collect()
}

impl<'c> Catalog<'c> {
    pub fn address(&'c self, item: &Item<'c>) -> Address {
        if !item.is_member() {
            return Address { pages: pages(item), ..Address::default() };
        }
        let mut holder = self.holder_by_path(item);
        if let Some(variant) = holder.filter(|it| it.kind == ItemKind::Variant) {
            holder = self.holder_by_path(&variant);
        }
        let description = item.description();
        let mut pages = holder.map(|holder| pages(&holder)).unwrap_or_default();
        let mut code = item.one_line();
        if let Place::Impl { block, .. } = item.place
            && let Some(block) = self.definition(block)
        {
            code = format!("{} {code}", block.one_line());
            // The methods of an alias stand on the page of its type.
            if let Some(Head::Type(named)) = block.rule().and_then(|rule| rule.self_type.head()) {
                pages.extend(self.entry(named.item).and_then(|ty| page_file(ty.path, ty.kind)));
            }
        }
        // A trait's page has the anchor of the trait's own member, which may be a `tymethod`.
        let in_trait =
            holder.filter(|it| it.kind == ItemKind::Trait && item.implemented().is_some());
        let declared = in_trait.and_then(|it| {
            self.select(Selector::Within(it.item)).find(|it| it.name() == item.name())
        });
        let anchor = declared.map_or(description.anchor, |it| it.description().anchor);
        Address { pages, anchor: anchor.to_owned(), code }
    }

    /// Where an item that is not the project's is documented on the web.
    pub fn url(&'c self, item: &Item<'c>) -> Option<String> {
        let url = Some(item.description().url).filter(|url| !url.is_empty());
        match item.ownership() {
            _ if !item.is_described() => url.map(str::to_owned),
            Ownership::Standard => self.address(item).url(STANDARD_DOCS),
            _ => Some(format!("{}/{}", once_published(item.shelf.source.package.as_ref()?)?, url?)),
        }
    }

    /// The same for an item that a declaration or a signature names.
    pub fn url_of_mention(&'c self, key: ItemRef) -> Option<String> {
        if let Some(entry) = standard::entry(key) {
            return Some(format!("{STANDARD_DOCS}/{}", page_file(entry.own_path, entry.kind)?));
        }
        self.select(Selector::Item(key))
            .filter(|it| it.kind != ItemKind::Use)
            .find_map(|it| self.url(&it))
    }

    /// Returns the first paragraph of the docs of any item.
    pub fn summary(&'c self, manual: &Manual, item: &Item<'c>) -> String {
        if item.ownership() == Ownership::Standard && item.kind != ItemKind::Use {
            return manual.summary(&self.address(item));
        }
        item.description().summary.to_owned()
    }
}

/// Returns the minor version of Rust that the item needs and that of the toolchain, if the toolchain is too old.
pub fn too_new(manual: &Manual, item: &Entry) -> Option<(u32, u32)> {
    let Standing::Since(since) = item.standing else { return None };
    if since <= OLDEST_RELEASE {
        return None;
    }
    manual.release().filter(|&release| release < since).map(|release| (since, release))
}
