//! Writes `src/standard/*.tsv` and `src/lookup/standard/index.tsv.zst` from the source of the
//! standard library.
//!
//!     cargo run --release --example standard_table
//!
//! It needs the component `rust-src`. The variables `STANDARD_RUSTC` and `STANDARD_RUSTDOC` name
//! another toolchain. `src/standard/mod.rs` describes the tables, and `parse.rs` their syntax.

mod index;
mod json;
mod members;
mod syntax;

use members::members;
use rustdoc_types::{Attribute, Crate, Id, Item, ItemEnum, StabilityLevel};
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use syntax::Writer;

/// Modules that differ between platforms, or are huge and hardly ever in a signature.
const LEFT_OUT: [&str; 5] = ["arch", "simd", "intrinsics", "prelude", "os"];
const PORTABLE: [&str; 3] = ["std::os::fd", "std::os::raw", "std::os::unix"];

/// The path of the definition, and the kind.
type Key = (String, String);

struct Entry<'c> {
    krate: &'c Crate,
    item: &'c Item,
    public_path: String,
}

fn main() {
    let crates = ["core", "alloc", "std"].map(json::document);
    let mut table = Table::default();
    for krate in &crates {
        table.collect_public(krate);
    }
    table.kept = table
        .public
        .iter()
        .filter(|(_, entry)| since(entry.item).is_some())
        .map(|(key, _)| key.clone())
        .collect();
    // Unstable items come in where a stable one's bounds or defaults name them.
    let (items, impls) = loop {
        let lines = (table.items(&crates), table.impls(&crates));
        let wanted = table.wanted.take();
        if wanted.is_subset(&table.kept) {
            break lines;
        }
        table.kept.extend(wanted);
    };
    for (name, lines) in [("items", items), ("impls", impls)] {
        let path = format!("{}/src/standard/{name}.tsv", env!("CARGO_MANIFEST_DIR"));
        std::fs::write(path, lines.into_iter().collect::<String>()).unwrap();
    }
    index::write(&crates, &table);
}

fn attribute<'i>(item: &'i Item, opening: &str) -> Option<&'i str> {
    item.attrs.iter().find_map(|attribute| match attribute {
        Attribute::Other(text) => text.strip_prefix(opening),
        _ => None,
    })
}

/// The minor version of Rust that made the item stable.
fn since(item: &Item) -> Option<u32> {
    if let Some(stability) = &item.stability {
        let StabilityLevel::Stable { since } = &stability.level else { return None };
        return since.as_ref()?.split('.').nth(1)?.parse().ok();
    }
    let level = attribute(item, "#[attr = Stability {stability: Stability {level: Stable")?;
    level.split_once("minor: ")?.1.split(',').next()?.parse().ok()
}

fn key(krate: &Crate, id: Id) -> Option<Key> {
    krate.paths.get(&id).map(|summary| {
        (
            summary.path.join("::"),
            serde_json::to_value(summary.kind).unwrap().as_str().unwrap().to_owned(),
        )
    })
}

fn name_of(path: &str) -> &str {
    path.rsplit("::").next().unwrap()
}

#[derive(Default)]
struct Table<'c> {
    public: BTreeMap<Key, Entry<'c>>,
    kept: BTreeSet<Key>,
    wanted: RefCell<BTreeSet<Key>>,
}

impl<'c> Table<'c> {
    /// Breadth first, so each item gets its shortest path, unless it is defined in a stable module.
    fn collect_public(&mut self, krate: &'c Crate) {
        let root = &krate.index[&krate.root];
        let mut modules = VecDeque::from([(root, root.name.clone().unwrap())]);
        let mut seen = BTreeSet::new();
        while let Some((module, path)) = modules.pop_front() {
            let ItemEnum::Module(content) = &module.inner else { continue };
            let is_left_out = path.split("::").nth(1).is_some_and(|top| LEFT_OUT.contains(&top))
                && path != "std::os"
                && !PORTABLE.iter().any(|portable| path.starts_with(portable));
            if is_left_out || !seen.insert((module.id, path.matches(':').count().min(8))) {
                continue;
            }
            for child in content.items.iter().filter_map(|id| krate.index.get(id)) {
                let (name, item) = match &child.inner {
                    ItemEnum::Use(import) => {
                        let Some(target) = import.id.and_then(|id| krate.index.get(&id)) else {
                            continue;
                        };
                        if import.is_glob {
                            modules.push_front((target, path.clone()));
                            continue;
                        }
                        (&import.name, target)
                    }
                    ItemEnum::Module(inner) if inner.is_stripped => continue,
                    _ => (child.name.as_ref().unwrap_or(&path), child),
                };
                if item.crate_id != 0
                    || item.name.as_ref() != Some(name)
                    || attribute(child, "#[doc(hidden").is_some()
                    || attribute(child, "#[doc(no_inline").is_some()
                {
                    continue;
                }
                let public_path = format!("{path}::{name}");
                match (&item.inner, key(krate, item.id)) {
                    (ItemEnum::Module(_), _) => modules.push_back((item, public_path)),
                    (ItemEnum::Primitive(_), _) if !path.starts_with("std") => {}
                    (ItemEnum::Function(_), _) if since(module).is_none() => {}
                    (_, Some((_, kind))) if kind == "proc_attribute" => {}
                    (ItemEnum::Variant(_), _) | (_, None) => {}
                    (_, Some(key)) => {
                        let is_at_definition = key.0 == public_path && since(module).is_some();
                        let entry = Entry { krate, item, public_path };
                        if is_at_definition || !self.public.contains_key(&key) {
                            self.public.insert(key, entry);
                        }
                    }
                }
            }
        }
    }

    fn entries(&self) -> impl Iterator<Item = (&Key, &Entry<'c>)> {
        self.kept.iter().map(|key| (key, &self.public[key]))
    }

    fn writer<'t>(&'t self) -> impl Fn(&'t Crate) -> Writer<'t, 'c> {
        let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
        for ((path, kind), _) in self.entries() {
            let is_type = ["struct", "enum", "union", "trait", "type_alias"].contains(&&**kind);
            *counts.entry(name_of(path)).or_default() += usize::from(is_type);
        }
        let counts = std::rc::Rc::new(counts);
        move |krate| Writer { table: self, krate, counts: counts.clone() }
    }

    fn items(&self, crates: &'c [Crate]) -> BTreeSet<String> {
        let writer = self.writer();
        let line = |((path, kind), entry): (&Key, &Entry<'c>)| {
            let Entry { krate, item, public_path } = entry;

            let definition = if path == public_path { "" } else { path };
            let since = since(item).map_or_else(String::new, |minor| minor.to_string());
            let declaration = writer(krate).declaration(item);
            let members = members(crates, entry).into_iter().collect::<Vec<_>>().join(" ");
            let fields =
                [name_of(path), kind, public_path, definition, &since, &declaration, &members];
            fields.join("\t").trim_end().to_owned() + "\n"
        };
        self.entries().map(line).collect()
    }

    fn impls(&self, crates: &'c [Crate]) -> BTreeSet<String> {
        let writer = self.writer();
        let line = |krate: &'c Crate, item: &Item| match &item.inner {
            ItemEnum::Impl(block) if item.crate_id == 0 && block.blanket_impl.is_none() => {
                writer(krate).impl_line(item, block)
            }
            _ => None,
        };
        crates
            .iter()
            .flat_map(|krate| krate.index.values().filter_map(|item| line(krate, item)))
            .collect()
    }
}
