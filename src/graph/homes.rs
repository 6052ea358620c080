//! Chooses the one public path under which each item is documented.

use super::exports::{self, Export, Exported};
use super::{Graph, ItemRef};
use rustc_hash::FxHashMap;
use rustdoc_types::ItemKind;
use std::cmp::Reverse;

pub struct Home {
    /// `None` for a crate's root.
    pub module: Option<ItemRef>,
    pub path: String,
    /// The `use` that puts the item there, unless it is defined there or a glob brings it.
    pub import: Option<ItemRef>,
}

/// Orders the paths of one item; the least wins. As in rustdoc, an item that is public where it is
/// defined stays there. Otherwise it goes to the module nearest its definition, not to a prelude.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    is_nameless: bool,
    is_imported: bool,
    is_no_inline: bool,
    shared_segments: Reverse<usize>,
    segments: usize,
    is_renamed: bool,
    is_from_glob: bool,
    path: String,
    import: Option<ItemRef>,
}

impl Rank {
    fn into_home(self, module: ItemRef) -> Home {
        Home { module: Some(module), path: self.path, import: self.import }
    }
}

type Homes = FxHashMap<ItemRef, Home>;

/// The exports of every public module, and the home of every public item.
pub fn assign(graph: &Graph) -> (FxHashMap<ItemRef, Vec<Export>>, Homes) {
    let mut homes: Homes = graph
        .roots()
        .map(|root| {
            (root, Home { module: None, path: graph.crate_of(root).name.clone(), import: None })
        })
        .collect();
    let mut all_exports = FxHashMap::default();
    let mut best: FxHashMap<ItemRef, (Rank, ItemRef)> = FxHashMap::default();
    let mut waiting_modules = Vec::new();
    let mut to_visit: Vec<ItemRef> = graph.roots().collect();
    while !to_visit.is_empty() {
        while let Some(module) = to_visit.pop() {
            let exports = exports::of_module(graph, module);
            for export in &exports {
                let Some((target, rank)) = rank(graph, module, &homes[&module].path, export) else {
                    continue;
                };
                if homes.contains_key(&target)
                    || best.get(&target).is_some_and(|(known, _)| *known <= rank)
                {
                    continue;
                }
                if graph.kind(target) == Some(ItemKind::Module) {
                    if !rank.is_imported {
                        homes.insert(target, rank.into_home(module));
                        to_visit.push(target);
                        continue;
                    }
                    waiting_modules.push(target);
                }
                best.insert(target, (rank, module));
            }
            all_exports.insert(module, exports);
        }
        // Re-exported modules wait until every module that is public in its own place has been seen.
        for target in waiting_modules.drain(..) {
            if let Some((rank, module)) =
                best.remove(&target).filter(|_| !homes.contains_key(&target))
            {
                homes.insert(target, rank.into_home(module));
                to_visit.push(target);
            }
        }
    }
    homes.extend(best.into_iter().map(|(item, (rank, module))| (item, rank.into_home(module))));
    (all_exports, homes)
}

fn rank(
    graph: &Graph,
    module: ItemRef,
    module_path: &str,
    export: &Export,
) -> Option<(ItemRef, Rank)> {
    let target = export.target().filter(|target| target.krate == module.krate)?;
    let item = graph.item(target).filter(|item| item.kind() != Some(ItemKind::Variant))?;
    let (is_imported, import) = match export.what {
        Exported::Imported { import, .. } => (true, import),
        _ => (false, None),
    };
    let is_nameless = export.name == "_";
    let name = if is_nameless { &item.name } else { &export.name };
    let defined_at =
        graph.summary(target).filter(|_| is_imported).map_or("", |summary| &summary.path);
    let rank = Rank {
        is_nameless,
        is_imported,
        is_no_inline: import
            .and_then(|import| graph.item(import))
            .is_some_and(|import| import.attributes.is_no_inline),
        shared_segments: Reverse(
            module_path.split("::").zip(defined_at.split("::")).take_while(|(a, b)| a == b).count(),
        ),
        segments: module_path.matches(':').count(),
        is_renamed: *name != item.name,
        is_from_glob: import.is_none(),
        path: format!("{module_path}::{name}"),
        import,
    };
    Some((target, rank))
}
