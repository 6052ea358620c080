//! The prose of the standard library, read from the pages in the toolchain's component `rust-docs`.

use super::html::{self, Section};
use crate::graph::kind_word;
use crate::index::{self, Column, Flag};
use crate::lookup::catalog::{Catalog, Item, Origin};
use crate::project::{Toolchain, UserCache};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use rustdoc_types::ItemKind;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

const ONLINE: &str = "https://doc.rust-lang.org/stable";

/// The toolchain's pages. Each is read when it is first needed.
#[derive(Default)]
pub struct Manual {
    toolchain: OnceLock<Toolchain>,
    pages: Mutex<FxHashMap<String, Arc<Vec<Section>>>>,
}

/// Where rustdoc's site has an item.
struct Address {
    page: String,
    anchor: String,
}

impl Manual {
    /// Spares the manual from asking for the toolchain itself.
    pub fn use_toolchain(&self, toolchain: &Toolchain) {
        self.toolchain.get_or_init(|| toolchain.clone());
    }

    pub fn toolchain(&self) -> &Toolchain {
        self.toolchain.get_or_init(Toolchain::ask)
    }

    fn folder(&self) -> Option<PathBuf> {
        let folder = self.toolchain().sysroot.as_ref()?.join("share/doc/rust/html");
        if folder.join("std").is_dir() { Some(folder) } else { None }
    }

    pub fn is_installed(&self) -> bool {
        self.folder().is_some()
    }

    /// Returns the docs of an item of the standard library, or else says where to get them.
    pub fn docs(&self, catalog: &Catalog, item: &Item) -> String {
        let Some(Address { page, anchor }) = address(catalog, item) else { return String::new() };
        let url = format!("{ONLINE}/{page}{}{anchor}", if anchor.is_empty() { "" } else { "#" });
        match self.html(catalog, item) {
            Some(docs) => html::markdown(&docs),
            None if self.is_installed() => {
                format!("Your toolchain's docs do not have this item. Its text is at <{url}>.")
            }
            None => format!(
                "The text is at <{url}>. To read it here, run `rustup component add rust-docs`."
            ),
        }
    }

    /// Returns the first paragraph of the docs of any item.
    pub fn summary(&self, catalog: &Catalog, item: &Item) -> String {
        if item.index.origin != Origin::Standard {
            return item.get(Column::Summary).to_owned();
        }
        let docs = self.html(catalog, item).unwrap_or_default();
        first_paragraph(&html::markdown(docs.split("</p>").next().unwrap_or_default()))
    }

    /// Returns a line for each of `items`, with its summary, a tab and its introduction. That takes
    /// every page, so it is kept in the user's cache.
    pub fn openings(&self, catalog: &Catalog, items: &[&Item]) -> String {
        let Some(folder) = self.folder() else { return String::new() };
        let cache = UserCache::for_files("standard-summaries", &[folder.join("std/index.html")]);
        if let Some(text) = cache.read() {
            return text;
        }
        let line = |item: &&Item| {
            let docs = html::markdown(&self.html(catalog, item).unwrap_or_default());
            format!(
                "{}\t{}\n",
                first_paragraph(&docs),
                index::introduction(&docs).replace('\t', " ")
            )
        };
        let text: String = items.par_iter().map(line).collect();
        cache.write(&text);
        text
    }

    fn html(&self, catalog: &Catalog, item: &Item) -> Option<String> {
        let Address { page, anchor } = address(catalog, item)?;
        let mut sections = self.sections(&page);
        if sections.is_empty() {
            // A release may turn a struct into an alias, as 1.96 did with the atomic integers.
            sections = self.sections(&page.replace("/type.", "/struct."));
        }
        // Several impls can have a method of one name. Their headers tell them apart.
        let code = [item.get(Column::Header), " ", item.get(Column::OneLine)].concat();
        let fitting = sections.iter().filter(|section| section.anchor == anchor);
        let nearest = fitting.min_by_key(|section| section.distance_from(&code))?;
        Some(nearest.docs.clone())
    }

    fn sections(&self, page: &str) -> Arc<Vec<Section>> {
        if let Some(known) = self.pages.lock().unwrap_or_else(PoisonError::into_inner).get(page) {
            return Arc::clone(known);
        }
        let sections =
            Arc::new(self.read(page).map(|text| html::sections(&text)).unwrap_or_default());
        self.pages
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .insert(page.to_owned(), Arc::clone(&sections));
        sections
    }

    fn read(&self, page: &str) -> Option<String> {
        let file = self.folder()?.join(page);
        let text = std::fs::read_to_string(&file).ok()?;
        match html::redirect(&text) {
            Some(url) => std::fs::read_to_string(file.parent()?.join(url)).ok(),
            None => Some(text),
        }
    }
}

fn first_paragraph(markdown: &str) -> String {
    let line = markdown.lines().next().unwrap_or_default();
    line.trim_start_matches(['#', ' ']).trim_end_matches(" Read more").replace('\t', " ")
}

fn address(catalog: &Catalog, item: &Item) -> Option<Address> {
    if !item.is(Flag::Member) {
        return Some(Address { page: page_of(item)?, anchor: String::new() });
    }
    // An unstable type has no entry, and its members stand under the stable alias.
    let under_alias = || {
        catalog
            .items()
            .find(|it| it.kind == ItemKind::TypeAlias && Some(it.path) == item.path.parent())
    };
    let holder = catalog
        .definition(item.holder)
        .or_else(under_alias)
        .or_else(|| catalog.definition(item.target))?;
    let word = match item.kind {
        ItemKind::Function if item.is(Flag::Required) && holder.kind == ItemKind::Trait => {
            "tymethod"
        }
        ItemKind::Function => "method",
        kind => kind_word(kind),
    };
    Some(Address { page: page_of(holder)?, anchor: format!("{word}.{}", item.name) })
}

fn page_of(item: &Item) -> Option<String> {
    Some(match item.kind {
        ItemKind::Primitive => format!("std/primitive.{}.html", item.name),
        ItemKind::Module => format!("{}/index.html", item.path.to_folders()),
        ItemKind::Use | ItemKind::Variant => return None,
        kind => {
            format!("{}/{}.{}.html", item.path.parent()?.to_folders(), kind_word(kind), item.name)
        }
    })
}
