//! Follows a `use` back through the other `use` items that hand its item on.
//!
//! In `mod inner { pub use dep::X; } pub use inner::X;`, the text and the `cfg` of both belong to `X`.
//! Rustdoc's JSON leads from each straight to `X`, and leaves out the private module `inner`. So the
//! *relay* before a `use` is told from the path that the `use` writes.

use super::Graph;
use crate::base::limits::INDIRECTIONS;
use crate::base::path::ItemPath;
use crate::model::term::ItemRef;
use crate::read::load::Item;
use rustc_hash::FxHashMap;
use rustdoc_types::{ItemEnum, Use};
use std::path::Path;

/// The `use` items of each item that has any with text or conditions.
#[derive(Default)]
pub struct Relays(FxHashMap<ItemRef, Vec<Relay>>);

struct Relay {
    import: ItemRef,
    /// It is absent if the JSON lacks the module.
    module: Option<ItemRef>,
}

fn single_import(item: &Item) -> Option<&Use> {
    match item.declaration()? {
        ItemEnum::Use(import) if !import.is_glob => Some(import),
        _ => None,
    }
}

/// Whether a `use` has anything to add to the docs of its item.
pub fn adds_to_docs(import: &Item) -> bool {
    !import.docs.is_empty() || !import.attributes.conditions.is_empty()
}

impl Relays {
    pub fn new(graph: &Graph) -> Self {
        let mut modules = FxHashMap::default();
        let mut by_target: FxHashMap<ItemRef, Vec<ItemRef>> = FxHashMap::default();
        for (at, item) in graph.loaded_items() {
            if let Some(ItemEnum::Module(module)) = item.declaration() {
                modules.extend(module.items.iter().map(|&id| (at.with(id), at)));
            } else if let Some(id) = single_import(item).and_then(|import| import.id) {
                by_target.entry(graph.target(at, id)).or_default().push(at);
            }
        }
        let mut relays = FxHashMap::default();
        for (target, imports) in by_target {
            if imports.iter().filter_map(|&import| graph.item(import)).any(adds_to_docs) {
                let relay = |import| Relay { import, module: modules.get(&import).copied() };
                relays.insert(target, imports.into_iter().map(relay).collect());
            }
        }
        Self(relays)
    }

    /// Returns `import` and then each `use` that it takes `target` from, as far as they are certain.
    pub fn chain(&self, graph: &Graph, import: ItemRef, target: ItemRef) -> Vec<ItemRef> {
        let mut chain = vec![import];
        while chain.len() < INDIRECTIONS
            && let Some(relay) = self.before(graph, &chain, target)
        {
            chain.push(relay);
        }
        chain
    }

    /// The `use` that the last of `chain` takes `target` from.
    fn before(&self, graph: &Graph, chain: &[ItemRef], target: ItemRef) -> Option<ItemRef> {
        let relays = self.0.get(&target)?;
        let last = *chain.last()?;
        let written = ItemPath::new(&single_import(graph.item(last)?)?.source);
        let module = written.parent().map_or("self", ItemPath::name);
        let has_name = |relay: &&Relay| {
            let import = graph.item(relay.import).and_then(single_import);
            import.is_some_and(|it| it.name == written.name()) && !chain.contains(&relay.import)
        };
        let (in_known, in_unknown): (Vec<&Relay>, Vec<&Relay>) =
            relays.iter().filter(has_name).partition(|relay| relay.module.is_some());

        let is_meant = |relay: &&&Relay| {
            relay.module.is_some_and(|candidate| is_called(graph, last, module, candidate))
        };
        match in_known.iter().filter(is_meant).collect::<Vec<_>>()[..] {
            [only] => return Some(only.import),
            [] if !is_definition(graph, written, target) => {}
            _ => return None,
        }

        // A path that starts at another crate leads to none of this crate's private modules.
        let is_foreign = graph.extern_crate(last, written.segments().next()?).is_some();
        let mut possible: Vec<ItemRef> = in_unknown.iter().map(|relay| relay.import).collect();
        possible.retain(|import| (import.krate != last.krate) == is_foreign);
        if possible.len() > 1 {
            possible.retain(|&import| is_in_file_of(graph, import, module));
        }
        if let [only] = possible[..] { Some(only) } else { None }
    }
}

/// Whether `name` can mean `module` in the `use` at `from`.
fn is_called(graph: &Graph, from: ItemRef, name: &str, module: ItemRef) -> bool {
    let root = module.with(graph.crate_of(module).root);
    match name {
        "crate" => module == root && module.krate == from.krate,
        _ if module == root => graph.extern_crate(from, name) == Some(root),
        _ => graph.item(module).is_some_and(|item| item.name == name),
    }
}

/// Whether the written path ends as the path of the item's definition does.
fn is_definition(graph: &Graph, written: &ItemPath, target: ItemRef) -> bool {
    let Some(summary) = graph.item_summary(target) else { return false };
    summary.path.segments().rev().take(2).eq(written.segments().rev().take(2))
}

/// Whether the item stands in `NAME.rs` or `NAME/mod.rs`.
fn is_in_file_of(graph: &Graph, item: ItemRef, module: &str) -> bool {
    let Some(span) = graph.item(item).and_then(|item| item.span.as_ref()) else { return false };
    let file = Path::new(&span.file);
    file.ends_with(format!("{module}.rs")) || file.ends_with(format!("{module}/mod.rs"))
}
