//! The answer of `show` as lines of JSON.

use super::{Detail, Reply};
use crate::base::prose::rewrite::without_links;
use crate::lookup::catalog::{Catalog, Item, Ownership};
use crate::lookup::listing::listing;
use crate::lookup::members::Meant;
use crate::model::graph::is_page_of_rustdoc;
use crate::model::resolve::Wording;
use crate::model::term::Term;
use crate::read::project::Manual;
use crate::sections::listing::Function;
use rustdoc_types::ItemKind;
use serde::Serialize;

/// An item, with the fields that a search gives it and more.
#[derive(Serialize)]
struct Described {
    #[serde(flatten)]
    listing: Function,
    declaration: String,
    /// The declaration of a member as it is for the type that the path names.
    #[serde(skip_serializing_if = "Option::is_none")]
    resolved: Option<String>,
    /// Where it is documented on the web, unless it is the project's.
    url: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    docs: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    members: Vec<Described>,
    /// The types that have a trait, with the arguments that the path gives it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    implementors: Vec<Implementor>,
}

#[derive(Serialize)]
struct Implementor {
    #[serde(rename = "type")]
    ty: String,
    conditions: Vec<String>,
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
    for meant in items {
        let mut described = reply.described(meant, detail != Detail::Short);
        for mut member in catalog.own_members(meant) {
            member.item = catalog.followed(member.item).unwrap_or(member.item);
            described.members.push(reply.described(&member, detail == Detail::Full));
        }
        if meant.item.kind == ItemKind::Trait
            && (detail != Detail::Short || meant.standpoint.is_some())
        {
            let asked = meant.standpoint.clone().map(|it| (it.ty, it.wording));
            let (wanted, wording) =
                asked.unwrap_or((Term::bound(meant.item.item, Vec::new()), Wording::default()));
            let fitting = catalog.fitting_types(&wanted, &wording).into_iter();
            described.implementors =
                fitting.map(|it| Implementor { ty: it.ty, conditions: it.conditions }).collect();
        }
        // It fails only for a map whose keys are no strings.
        lines.extend([&serde_json::to_string(&described).unwrap_or_default(), "\n"]);
    }
    lines
}

impl<'c> Reply<'c> {
    fn described(&self, meant: &Meant<'c>, has_docs: bool) -> Described {
        let (item, view) = (&meant.item, meant.view_from_type(self.catalog));
        let signatures = meant.signatures(self.catalog, view.as_ref());
        Described {
            listing: Function { signatures, ..listing(self.catalog, self.manual, item) },
            resolved: view.map(|it| it.declaration().wrapped().text),
            implementors: Vec::new(),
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
