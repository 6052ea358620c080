//! Chooses the one public path under which a crate documents each item, its own or inlined.
//!
//! A module is entered once, under its chosen path, so the work follows the number of items and
//! not the number of paths to them.

use super::exports::{self, Export, Exported};
use super::{CrateId, Graph, ItemRef};
use crate::base::path::{ItemPath, ItemPathBuf};
use rustc_hash::FxHashMap;
use rustdoc_types::{ItemEnum, ItemKind};
use std::cmp::Reverse;

pub struct Home {
    /// The crate whose path this is.
    pub krate: CrateId,
    /// `None` for a crate's root.
    pub module: Option<ItemRef>,
    pub path: ItemPathBuf,
    /// The `use` items that put the item there and may add to its docs, outermost first.
    pub imports: Vec<ItemRef>,
}

/// Orders the paths of one item; the least wins. As in rustdoc, an item that is public where it is
/// defined stays there. Otherwise it goes to the module nearest its definition, not to a prelude.
/// Another crate's item goes to the root if it can, because that is the path that users write.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    is_nameless: bool,
    is_own_and_imported: bool,
    is_no_inline: bool,
    is_foreign_and_below_root: bool,
    shared_segments: Reverse<usize>,
    segments: usize,
    is_renamed: bool,
    is_from_glob: bool,
    path: ItemPathBuf,
    imports: Vec<ItemRef>,
}

/// The public face of one crate.
#[derive(Default)]
pub struct Surface {
    pub exports: FxHashMap<ItemRef, Vec<Export>>,
    pub homes: FxHashMap<ItemRef, Home>,
    /// What would be inlined if it were loaded.
    pub missing: Vec<ItemRef>,
}

pub fn assign(graph: &Graph, root: ItemRef) -> Surface {
    let krate = root.krate;
    let home =
        |Rank { path, imports, .. }, module| Home { krate, module: Some(module), path, imports };
    let Surface { exports: mut all_exports, mut homes, mut missing } = Surface::default();
    let name = graph.crate_of(root).name.clone();
    homes.insert(root, Home { krate, module: None, path: name.into(), imports: Vec::new() });
    let mut best: FxHashMap<ItemRef, (Rank, ItemRef)> = FxHashMap::default();
    let mut waiting_modules = Vec::new();
    let mut to_visit = vec![root];
    while !to_visit.is_empty() {
        while let Some(module) = to_visit.pop() {
            let exports = exports::of_module(graph, module);
            for export in &exports {
                let Some(target) = to_document(graph, krate, export) else { continue };
                let Some(rank) = rank(graph, &homes[&module], export, target) else {
                    missing.extend(graph.item(target).is_none().then_some(target));
                    continue;
                };
                if homes.contains_key(&target)
                    || best.get(&target).is_some_and(|(known, _)| *known <= rank)
                {
                    continue;
                }
                if graph.kind(target) == Some(ItemKind::Module) {
                    if matches!(export.what, Exported::Defined(_)) && target.krate == krate {
                        homes.insert(target, home(rank, module));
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
                homes.insert(target, home(rank, module));
                to_visit.push(target);
            }
        }
    }
    homes.extend(best.into_iter().map(|(item, (rank, module))| (item, home(rank, module))));
    Surface { exports: all_exports, homes, missing }
}

/// The item that the export makes `krate` document, by rustdoc's rules. For a glob that could not
/// be followed it is the module.
fn to_document(graph: &Graph, krate: CrateId, export: &Export) -> Option<ItemRef> {
    let target = match export.what {
        Exported::Opaque { target, .. } => target.filter(|&module| graph.item(module).is_none())?,
        _ => export.target()?,
    };
    let kind = graph.kind(target);
    let is_of_an_enum = matches!(
        (&export.what, kind),
        (_, Some(ItemKind::Variant)) | (Exported::Opaque { .. }, Some(ItemKind::Enum))
    );
    if is_of_an_enum || graph.is_from_toolchain(target) {
        return None;
    }
    if target.krate == krate && graph.item(target).is_some() {
        return Some(target);
    }
    // Rustdoc sees only the outcome of another crate's `use`, and none of its attributes.
    let own_import = export
        .import()
        .filter(|import| import.krate == krate)
        .and_then(|import| graph.item(import));
    let stays_a_line = export.name == "_"
        || own_import.is_some_and(|import| {
            let is_glob =
                matches!(import.declaration(), Some(ItemEnum::Use(import)) if import.is_glob);
            import.attributes.is_no_inline
                || (graph.is_crate_root(target) && !is_glob && !import.attributes.is_inline)
        });
    (graph.is_published(krate) && !stays_a_line).then_some(target)
}

/// `None` if the item is not loaded.
fn rank(graph: &Graph, module: &Home, export: &Export, target: ItemRef) -> Option<Rank> {
    let item = graph.item(target)?;
    let is_own = target.krate == module.krate;
    let is_imported = !matches!(export.what, Exported::Defined(_));
    let import = export.import();
    let is_nameless = export.name == "_";
    let name = if is_nameless { &item.name } else { &export.name };
    let defined_at = graph
        .summary(target)
        .filter(|_| is_imported || !is_own)
        .map_or(ItemPath::new(""), |summary| &summary.path);
    let (here, there) = (module.path.segments(), defined_at.segments());
    Some(Rank {
        is_nameless,
        is_own_and_imported: is_own && is_imported,
        is_no_inline: import
            .and_then(|import| graph.item(import))
            .is_some_and(|import| import.attributes.is_no_inline),
        is_foreign_and_below_root: !is_own && module.module.is_some(),
        shared_segments: Reverse(match is_own {
            true => here.zip(there).take_while(|(a, b)| a == b).count(),
            false => {
                // The module `sink` is near the crate `futures_sink`.
                let words = || there.clone().chain(defined_at.first().split('_').skip(1));
                here.skip(1).filter(|segment| words().any(|other| other == *segment)).count()
            }
        }),
        segments: module.path.depth(),
        is_renamed: *name != item.name,
        is_from_glob: import.is_none(),
        path: module.path.join(name),
        imports: export.globs.iter().copied().chain(import).collect(),
    })
}
