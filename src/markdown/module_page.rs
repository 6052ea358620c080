//! The page of a module: its docs, lists of what has pages of its own, and the rest in full.

use super::layout::residents;
use super::writer::Writer;
use crate::graph::{Export, Exported, ItemRef};
use crate::prose::push_code;
use crate::text::{identifier, natural_order};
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

impl Writer<'_, '_> {
    pub fn module(&mut self) {
        let (graph, module) = (self.graph, self.page.subject);
        self.docs(module, 1);
        let mut residents = residents(graph, self.page.krate, module);
        let mut take = |kind| {
            residents.extract_if(.., |item| graph.kind(*item) == Some(kind)).collect::<Vec<_>>()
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
                self.each(&items, |writer, item| writer.item(item, 2));
            }
        }
        self.section("Other Items", &residents, |writer, item| writer.item(item, 2));
    }

    fn index(&mut self, items: &[ItemRef]) {
        for &item in items {
            self.entry(item, self.graph.name_from(self.page.krate, item));
        }
        self.end_block();
    }

    fn entry(&mut self, item: ItemRef, name: &str) {
        self.push("- ");
        self.link_to(item, &identifier(name));
        self.summary(item);
        self.push("\n");
    }

    /// The names that lead to an item whose home is elsewhere.
    fn reexports(&mut self) {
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
        for export in exports {
            match export.what {
                Exported::Defined(target) | Exported::Imported { target, .. }
                    if graph.holder_with_home(target).is_some() =>
                {
                    let name = graph.name_from(krate, target);
                    match &*export.name {
                        same if same == name => self.entry(target, name),
                        alias => self.entry(target, &format!("{name} as {alias}")),
                    }
                }
                Exported::Imported { target, import: Some(import) } => {
                    self.import(import, Some(target))
                }
                Exported::Opaque { import, target } => self.import(import, target),
                Exported::Defined(_) | Exported::Imported { .. } => {}
            }
        }
        self.end_block();
    }

    /// A `use` of something that has no entry of its own, spelled without private modules.
    fn import(&mut self, at: ItemRef, target: Option<ItemRef>) {
        let graph = self.graph;
        let Some(ItemEnum::Use(import)) = graph.declaration(at) else {
            self.push("- ");
            self.link(target.and_then(|target| self.site.url(self.page, target)), |out| {
                push_code(out, graph.name(at).unwrap_or_default())
            });
            return self.push("\n");
        };
        let written = import.source.trim_start_matches("::");
        let krate = |path: &str| {
            path.split("::").next().map(|krate| {
                if matches!(krate, "core" | "alloc") { "std".to_owned() } else { krate.to_owned() }
            })
        };
        let mut path = match target.and_then(|target| graph.path(target)) {
            Some(known)
                if target.and_then(|target| graph.home(target)).is_some()
                    || krate(known) != krate(written) =>
            {
                known.to_owned()
            }
            _ => written.to_owned(),
        };
        if import.is_glob {
            path.push_str("::*");
        } else if crate::text::last_segment(&path) != import.name {
            path.extend([" as ", &import.name]);
        }
        self.push("- ");
        self.link(target.and_then(|target| self.site.url(self.page, target)), |out| {
            push_code(out, &path)
        });
        self.summary(at);
        self.push("\n");
    }
}
