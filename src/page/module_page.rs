//! The page of a module: its docs, lists of what has pages of its own, and the rest in full.

use super::builder::Builder;
use super::model::Inline;
use crate::base::identifier::{identifier, natural_order};
use crate::base::path::{ItemPath, is_standard_crate};
use crate::graph::{Export, Exported, ItemRef};
use rustdoc_types::{ItemEnum, ItemKind};

/// These kinds have pages of their own, so a module's page only lists them.
const LISTED: [(&str, ItemKind); 5] = [
    ("Modules", ItemKind::Module),
    ("Structs", ItemKind::Struct),
    ("Enums", ItemKind::Enum),
    ("Unions", ItemKind::Union),
    ("Traits", ItemKind::Trait),
];

/// These kinds stand in full on their module's page.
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
        let graph = self.graph;
        self.source_link(self.page.subject);
        self.docs(self.page.subject, 1);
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

    /// Lists the module's names for items whose home is elsewhere.
    pub fn reexports(&mut self) {
        let all = self.graph.exports(self.page.subject);
        let mut exports: Vec<&Export> =
            all.iter().filter(|export| !self.is_at_home(export)).collect();
        if exports.is_empty() {
            return;
        }
        exports.sort_by_cached_key(|export| natural_order(&export.name));
        self.section_heading("Re-exports");
        let entries: Vec<_> =
            exports.into_iter().filter_map(|export| self.reexport(export)).collect();
        self.list(entries);
    }

    fn is_at_home(&self, export: &Export) -> bool {
        let home = export.target().and_then(|item| self.graph.home_in(self.page.krate, item));
        home.is_some_and(|home| {
            home.module == Some(self.page.subject) && home.path.name() == export.name
        })
    }

    fn reexport(&self, export: &Export) -> Option<Vec<Inline<'a>>> {
        if let Some(target) = export.target()
            && self.graph.holder_with_home(target).is_some()
        {
            let name = self.graph.name_from(self.page.krate, target);
            let label = if export.name == name {
                identifier(name).into_owned()
            } else {
                format!("{name} as {}", export.name)
            };
            return Some(self.entry(target, label));
        }
        match export.what {
            Exported::Imported { target, import: Some(import) } => {
                Some(self.import(import, Some(target)))
            }
            Exported::Opaque { import, target } => Some(self.import(import, target)),
            Exported::Defined(_) | Exported::Imported { .. } => None,
        }
    }

    /// A `use` of something that has no entry of its own, spelled without private modules.
    fn import(&self, at: ItemRef, target: Option<ItemRef>) -> Vec<Inline<'a>> {
        let graph = self.graph;
        let link = target.and_then(|target| self.site.target(self.page, target));
        let Some(ItemEnum::Use(import)) = graph.declaration(at) else {
            return vec![Inline::code(graph.name(at).unwrap_or_default()).leading_to(link)];
        };
        let written = ItemPath::new(import.source.trim_start_matches("::"));
        let path = target.and_then(|target| self.better_path(target, written)).unwrap_or(written);
        let name = match &import.name {
            _ if import.is_glob => format!("{path}::*"),
            alias if alias != path.name() => format!("{path} as {alias}"),
            _ => path.to_string(),
        };
        [Inline::code(name).leading_to(link)].into_iter().chain(self.summary(at)).collect()
    }

    /// The item's own path, if it is public or the `written` one does not start from its crate.
    fn better_path(&self, item: ItemRef, written: &ItemPath) -> Option<&'a ItemPath> {
        let known = self.graph.path(item)?;
        let is_same_crate = known.first() == written.first()
            || (is_standard_crate(known.first()) && is_standard_crate(written.first()));
        if self.graph.home(item).is_some() || !is_same_crate { Some(known) } else { None }
    }
}
