//! The page of a module: its docs, lists of what has pages of its own, and the rest in full.

use super::builder::Builder;
use super::model::Inline;
use crate::base::identifier::{identifier, natural_order};
use crate::base::path::{ItemPath, is_standard_crate};
use crate::graph::{Export, Exported, ItemRef};
use rustdoc_types::{ItemEnum, ItemKind};

const LISTED: [(&str, ItemKind); 5] = [
    ("Modules", ItemKind::Module),
    ("Structs", ItemKind::Struct),
    ("Enums", ItemKind::Enum),
    ("Unions", ItemKind::Union),
    ("Traits", ItemKind::Trait),
];

const WRITTEN_OUT: [(&str, ItemKind); 9] = [
    ("Macros", ItemKind::Macro),
    ("Attribute Macros", ItemKind::ProcAttribute),
    ("Derive Macros", ItemKind::ProcDerive),
    ("Functions", ItemKind::Function),
    ("Type Aliases", ItemKind::TypeAlias),
    ("Trait Aliases", ItemKind::TraitAlias),
    ("Constants", ItemKind::Constant),
    ("Statics", ItemKind::Static),
    ("Extern Crates", ItemKind::ExternCrate),
];

/// From this many functions on, a list of their summaries comes first.
const INDEXED_FUNCTIONS: usize = 4;

impl<'a> Builder<'a, '_> {
    pub fn module(&mut self) {
        let (graph, module) = (self.graph, self.page.subject);
        self.source_link(module);
        self.docs(module, 1);
        let mut remaining = self.page.items.clone();
        let mut take = |kind| {
            remaining.extract_if(.., |item| graph.kind(*item) == Some(kind)).collect::<Vec<_>>()
        };
        for (title, kind) in LISTED {
            let items = take(kind);
            if !items.is_empty() {
                self.section_heading(title);
                self.index(&items);
            }
        }
        self.reexports();
        for (title, kind) in WRITTEN_OUT {
            let items = take(kind);
            if !items.is_empty() {
                self.section_heading(title);
                if kind == ItemKind::Function && items.len() >= INDEXED_FUNCTIONS {
                    self.index(&items);
                }
                self.each(&items, |builder, item| builder.item(item, 2));
            }
        }
        self.section("Other Items", &remaining, |builder, item| builder.item(item, 2));
    }

    fn index(&mut self, items: &[ItemRef]) {
        let entry = |&item: &ItemRef| {
            self.entry(item, identifier(self.graph.name_from(self.page.krate, item)).into_owned())
        };
        self.list(items.iter().map(entry).collect::<Vec<_>>());
    }

    fn entry(&self, item: ItemRef, name: String) -> Vec<Inline<'a>> {
        [self.link_to(item, Inline::code(name))].into_iter().chain(self.summary(item)).collect()
    }

    /// The names that lead to an item whose home is elsewhere.
    pub fn reexports(&mut self) {
        let (graph, module) = (self.graph, self.page.subject);
        let krate = self.page.krate;
        let is_at_home = |export: &Export| {
            export.target().is_some_and(|item| {
                graph.home_in(krate, item).is_some_and(|home| home.module == Some(module))
                    && graph.name_from(krate, item) == export.name
            })
        };
        let mut exports: Vec<&Export> =
            graph.exports(module).iter().filter(|export| !is_at_home(export)).collect();
        if exports.is_empty() {
            return;
        }
        exports.sort_by_cached_key(|export| natural_order(&export.name));
        self.section_heading("Re-exports");
        let entry = |export: &Export| {
            Some(match export.what {
                Exported::Defined(target) | Exported::Imported { target, .. }
                    if graph.holder_with_home(target).is_some() =>
                {
                    let name = graph.name_from(krate, target);
                    match &*export.name {
                        same if same == name => self.entry(target, identifier(name).into_owned()),
                        alias => self.entry(target, format!("{name} as {alias}")),
                    }
                }
                Exported::Imported { target, import: Some(import) } => {
                    self.import(import, Some(target))
                }
                Exported::Opaque { import, target } => self.import(import, target),
                Exported::Defined(_) | Exported::Imported { .. } => return None,
            })
        };
        self.list(exports.into_iter().filter_map(entry).collect::<Vec<_>>());
    }

    /// A `use` of something that has no entry of its own, spelled without private modules.
    fn import(&self, at: ItemRef, target: Option<ItemRef>) -> Vec<Inline<'a>> {
        let graph = self.graph;
        let link = target.and_then(|target| self.site.target(self.page, target));
        let Some(ItemEnum::Use(import)) = graph.declaration(at) else {
            return vec![Inline::code(graph.name(at).unwrap_or_default()).leading_to(link)];
        };
        let written = ItemPath::new(import.source.trim_start_matches("::"));
        let is_standard = |path: &ItemPath| is_standard_crate(path.first());
        let is_better = |known: &&ItemPath| {
            target.and_then(|target| graph.home(target)).is_some()
                || (known.first() != written.first()
                    && !(is_standard(known) && is_standard(written)))
        };
        let path =
            target.and_then(|target| graph.path(target)).filter(is_better).unwrap_or(written);
        let name = match &import.name {
            _ if import.is_glob => format!("{path}::*"),
            alias if alias != path.name() => format!("{path} as {alias}"),
            _ => path.to_string(),
        };
        [Inline::code(name).leading_to(link)].into_iter().chain(self.summary(at)).collect()
    }
}
