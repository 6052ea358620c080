//! Which crate, and which item of it, a document means when it mentions another crate's item.
//!
//! Ids belong to one document, so across documents an item is known by its crate, the path of its
//! definition and its kind. A crate is known by its package, never by its name alone where two
//! could be meant.

use super::{CrateId, ItemRef};
use crate::load::{Crate, External, Item, Summary};
use crate::project::{Package, Role};
use crate::standard;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use rustdoc_types::{Id, ItemEnum, ItemKind};
use std::path::Path;

/// Equal origins are the same crate.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Origin<'c> {
    Loaded(CrateId),
    /// Every document means the same crate by this name.
    Named(&'c str),
    Package(&'c Package),
    File(&'c Path),
    /// Only one document's own number tells it from another of its name.
    Numbered(CrateId, u32),
}

/// Leads from each mention to the one `ItemRef` that stands for the item: its definition, its
/// entry in the standard library's table, or else the first mention.
pub fn canonical_items(crates: &[Crate]) -> FxHashMap<ItemRef, ItemRef> {
    let numbered = || (0..).map(CrateId).zip(crates);
    let mut canonical = FxHashMap::default();
    let mut first = FxHashMap::default();
    let files = if crates.len() > 1 { only_files(crates) } else { FxHashMap::default() };
    for (krate, loaded) in numbered() {
        for (id, summary) in by_id(loaded, |summary| summary.crate_id == 0) {
            let Some(listed) = loaded.item(id).or_else(|| procedural_macro(loaded, summary)) else {
                continue;
            };
            let definition = ItemRef { krate, id: listed.id };
            canonical.extend((listed.id != id).then_some((ItemRef { krate, id }, definition)));
            if crates.len() > 1 {
                first
                    .entry((Origin::Loaded(krate), &*summary.path, summary.kind))
                    .or_insert(definition);
            }
        }
    }
    for (krate, loaded) in numbered() {
        let mut origins = FxHashMap::default();
        let in_table = |(&id, summary): (&Id, &Summary)| {
            let name = &loaded.externals.get(&summary.crate_id).filter(|it| it.is_standard())?.name;
            let entry = standard::defined_at(&summary.path, summary.kind?)?;
            crates
                .iter()
                .all(|other| other.name != *name)
                .then_some((ItemRef { krate, id }, ItemRef::standard(entry.id)))
        };
        canonical.par_extend(loaded.paths.par_iter().filter_map(in_table));
        for (id, summary) in by_id(loaded, |summary| crates.len() > 1 && summary.crate_id != 0) {
            let mention = ItemRef { krate, id };
            let Some(external) = loaded.externals.get(&summary.crate_id) else { continue };
            if canonical.contains_key(&mention) {
                continue;
            }
            let origin = *origins.entry(summary.crate_id).or_insert_with(|| {
                match loaded_as(crates, krate, external) {
                    Some(other) => Origin::Loaded(other),
                    None if files[&*external.name].is_some() || external.is_from_toolchain() => {
                        Origin::Named(&external.name)
                    }
                    None => loaded
                        .package_of(external)
                        .map(Origin::Package)
                        .or(external.file.as_deref().map(Origin::File))
                        .unwrap_or(Origin::Numbered(krate, summary.crate_id)),
                }
            });
            let definition = *first.entry((origin, &summary.path, summary.kind)).or_insert(mention);
            if definition.krate != krate {
                canonical.insert(mention, definition);
            }
        }
    }
    canonical
}

/// Rustdoc gives a procedural macro one id in `paths` and in links, and another in `index`.
fn procedural_macro<'c>(krate: &'c Crate, summary: &Summary) -> Option<&'c Item> {
    let ItemEnum::Module(root) = krate.item(krate.root)?.declaration()? else { return None };
    matches!(summary.kind?, ItemKind::Macro | ItemKind::ProcAttribute | ItemKind::ProcDerive)
        .then_some(())?;
    let mut items = root.items.iter().filter_map(|&id| krate.item(id));
    items.find(|item| {
        matches!(item.declaration(), Some(ItemEnum::ProcMacro(_)))
            && item.kind() == summary.kind
            && item.name == summary.path.name()
    })
}

fn by_id(krate: &Crate, is_wanted: impl Fn(&Summary) -> bool) -> Vec<(Id, &Summary)> {
    let wanted = krate.paths.iter().filter(|(_, summary)| is_wanted(summary));
    let mut summaries: Vec<_> = wanted.map(|(&id, summary)| (id, summary)).collect();
    summaries.sort_unstable_by_key(|&(id, _)| id);
    summaries
}

/// For each name, the file that all documents give for it, or `None` if it may mean several crates.
fn only_files(crates: &[Crate]) -> FxHashMap<&str, Option<Option<&Path>>> {
    let mut files = FxHashMap::default();
    for external in crates.iter().flat_map(|krate| krate.externals.values()) {
        let own = Some(external.file.as_deref()).filter(|_| !external.has_namesake);
        files.entry(&*external.name).or_insert(own).take_if(|known| Some(*known) != own);
    }
    files
}

/// The loaded crate that the crate `from` knows as `external`.
pub fn loaded_as(crates: &[Crate], from: CrateId, external: &External) -> Option<CrateId> {
    let mut named = (0..)
        .map(CrateId)
        .zip(crates)
        .filter(|&(id, other)| {
            id != from && other.name == external.name && other.input.role != Role::Binary
        })
        .peekable();
    named.peek().filter(|_| external.is_from_toolchain() || !external.is_in_toolchain_folder())?;
    let package = crates[from.index()].package_of(external);
    let mut fitting =
        named.filter(|(_, other)| match (package, other.input.package(), &other.version) {
            (Some(package), Some(own), _) if crates[from.index()].input.package().is_some() => {
                *package == **own
            }
            (Some(package), _, Some(version)) => package.version == *version,
            _ => !external.has_namesake,
        });
    fitting.next().filter(|_| fitting.next().is_none()).map(|(id, _)| id)
}
