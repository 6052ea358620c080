//! Where items are documented outside the pages that fp-doc writes.

use super::{Graph, ItemRef, kind_word};
use crate::base::path::ItemPath;
use crate::project::Package;
use rustdoc_types::{ItemKind, Type};

/// Not the toolchain's own version, so that every toolchain gives the same docs.
const STANDARD_DOCS: &str = "https://doc.rust-lang.org/stable";

fn on_docs_rs(package: &Package) -> Option<String> {
    package
        .is_from_crates_io
        .then(|| format!("https://docs.rs/{}/{}", package.name, package.version))
}

/// The page of an item in the site that rustdoc wrote to `root`.
fn page_url(root: &str, path: &ItemPath, kind: ItemKind) -> Option<String> {
    let (module, file) = match kind {
        ItemKind::Module => (path, ["index", "", ""]),
        _ => (path.parent()?, [kind_word(kind), ".", path.name()]),
    };
    let mut url = String::with_capacity(root.len() + path.as_str().len() + 16);
    for folder in [root].into_iter().chain(module.segments()) {
        url.extend([folder, "/"]);
    }
    url.extend(file);
    Some(url + ".html")
}

impl Graph {
    /// The anchor of a member on its holder's page in rustdoc's site.
    pub fn html_anchor(&self, member: ItemRef) -> Option<String> {
        let item = self.item(member).filter(|item| item.as_impl().is_none())?;
        let holder = self.item(self.parent(member)?)?;
        Some(match item.as_function() {
            Some(function) if function.has_body => format!("method.{}", item.name),
            Some(_) => format!("tymethod.{}", item.name),
            None if holder.kind() == Some(ItemKind::Variant) => {
                format!("variant.{}.field.{}", holder.name, item.name)
            }
            None => format!("{}.{}", kind_word(item.kind()?), item.name),
        })
    }

    /// The page of a primitive type, a slice or an array.
    pub fn primitive_url(&self, ty: &Type) -> Option<String> {
        let name = match ty {
            Type::Primitive(name) => name,
            Type::Slice(_) => "slice",
            Type::Array { .. } => "array",
            _ => return None,
        };
        Some(format!("{STANDARD_DOCS}/std/primitive.{name}.html"))
    }

    /// Where the crate that defines the item documents it, if that is known.
    pub fn published_url(&self, item: ItemRef) -> Option<String> {
        if item.is_standard() {
            let entry = item.standard_entry()?;
            return page_url(STANDARD_DOCS, entry.path, entry.kind);
        }
        if self.item(item).is_some() {
            let package =
                self.crate_of(item).input.package().filter(|_| !self.is_published(item.krate))?;
            let on_type = self.parent(item).and_then(|block| self.implementing_type(block));
            let (holder, home) = self
                .holders(item)
                .take(1)
                .chain(on_type)
                .chain(self.holders(item))
                .find_map(|holder| Some((holder, self.home_in(item.krate, holder)?)))?;
            let page = page_url(&on_docs_rs(package)?, &home.path, self.kind(holder)?)?;
            return Some(match self.html_anchor(item).filter(|_| holder != item) {
                Some(anchor) => format!("{page}#{anchor}"),
                None => page,
            });
        }
        // Rustdoc leaves a redirect at the path of every definition, so private modules do no harm.
        let (summary, external) = (self.summary(item)?, self.external(item)?);
        let root = match external.is_from_toolchain() {
            true => STANDARD_DOCS.to_owned(),
            false => {
                self.crate_of(item).package_of(external).and_then(on_docs_rs).or_else(|| {
                    let stated = external
                        .documentation_root
                        .as_ref()
                        .filter(|root| root.starts_with("http"))?;
                    Some(stated.trim_end_matches('/').to_owned())
                })?
            }
        };
        Some(match summary.kind? {
            ItemKind::Variant => {
                let page = page_url(&root, summary.path.parent()?, ItemKind::Enum)?;
                format!("{page}#variant.{}", summary.path.name())
            }
            ItemKind::AssocConst | ItemKind::AssocType | ItemKind::StructField => return None,
            kind => page_url(&root, &summary.path, kind)?,
        })
    }
}
