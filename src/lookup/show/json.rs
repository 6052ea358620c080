//! The answer of `show` as lines of JSON.

use super::{Detail, Reply};
use crate::base::prose::rewrite::without_links;
use crate::lookup::catalog::{Catalog, Item, Ownership};
use crate::lookup::listing::listing;
use crate::lookup::members::Meant;
use crate::model::graph::is_page_of_rustdoc;
use crate::read::project::Manual;
use crate::sections::listing::Function;
use serde::Serialize;

/// An item, with the fields that a search gives it and more.
#[derive(Serialize)]
struct Described {
    #[serde(flatten)]
    listing: Function,
    declaration: String,
    /// Where it is documented on the web, unless it is the project's.
    url: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    docs: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    members: Vec<Described>,
}

/// Returns a line for each of the items.
pub fn json_lines<'c>(
    catalog: &'c Catalog<'c>,
    manual: &'c Manual,
    items: &[Meant<'c>],
    detail: Detail,
) -> String {
    let reply = Reply::new(catalog, manual, detail);
    let mut lines = String::new();
    for Meant { item, .. } in items {
        let members =
            catalog.own_members(item).into_iter().map(|it| catalog.followed(it).unwrap_or(it));
        let members = members.map(|it| reply.described(&it, detail == Detail::Full)).collect();
        let described = Described { members, ..reply.described(item, detail != Detail::Short) };
        // It fails only for a map whose keys are no strings.
        lines.extend([&serde_json::to_string(&described).unwrap_or_default(), "\n"]);
    }
    lines
}

impl<'c> Reply<'c> {
    fn described(&self, item: &Item<'c>, has_docs: bool) -> Described {
        Described {
            listing: listing(self.catalog, self.manual, item),
            declaration: item.declaration().map(|it| it.wrapped().text).unwrap_or_default(),
            url: self.catalog.url(item),
            docs: if has_docs { Some(self.docs_of(item)) } else { None },
            members: Vec::new(),
        }
    }

    fn docs_of(&self, item: &Item<'c>) -> String {
        let description = item.description();
        let mut parts = vec![description.deprecation.to_owned(), description.text.to_owned()];
        if item.ownership() == Ownership::Standard {
            parts.extend(self.manual.docs(&self.catalog.address(item)));
        }
        parts.retain(|part| !part.is_empty());
        without_links(parts.join("\n\n").trim(), is_page_of_rustdoc)
    }
}
