//! Writes the index for `show` and `search`. fp-doc makes it as it makes any other, from JSON that has
//! lost its prose and its unstable items.

use super::{Table, attribute, key, since};
use fp_doc::Input;
use rustdoc_types::{Attribute, Crate, Id, Item, ItemEnum, Type};
use std::collections::BTreeSet;

/// An impl's methods repeat those of its trait, except that these say what can be made of what.
const CONVERSIONS: [&str; 4] = ["From", "TryFrom", "FromStr", "FromIterator"];

/// These modules have thousands of functions for single processors.
const LEFT_OUT: [&str; 2] = ["core_arch", "stdarch"];

const COMPRESSION_LEVEL: i32 = 19;

pub fn write(crates: &[Crate; 3], table: &Table) {
    let unstable: BTreeSet<_> = crates.iter().flat_map(unstable_paths).collect();
    let folder = tempfile::tempdir().unwrap();
    let [core, alloc, std] = crates.each_ref().map(|krate| {
        let file =
            folder.path().join(format!("{}.json", krate.index[&krate.root].name.as_ref().unwrap()));
        let json = serde_json::to_string(&reduced(krate, table, &unstable)).unwrap();
        // Stable Rust has no `[const]` bounds.
        std::fs::write(
            &file,
            json.replace("\"modifier\":\"maybe_const\"", "\"modifier\":\"none\""),
        )
        .unwrap();
        Input::path(file)
    });
    let index = fp_doc::cli::standard_index(std, &[core, alloc]).unwrap();
    let packed = zstd::bulk::compress(index.as_bytes(), COMPRESSION_LEVEL).unwrap();
    std::fs::write(
        concat!(env!("CARGO_MANIFEST_DIR"), "/src/lookup/standard/index.tsv.zst"),
        packed,
    )
    .unwrap();
}

/// Returns the crate's unstable items. One without an attribute of its own is as stable as its parent.
fn unstable_ids(krate: &Crate) -> BTreeSet<Id> {
    let is_marked =
        |item: &&Item| item.stability.is_some() || attribute(item, "#[attr = Stability").is_some();
    let mut pending: Vec<&Item> =
        krate.index.values().filter(is_marked).filter(|it| since(it).is_none()).collect();
    let mut unstable = BTreeSet::new();
    while let Some(item) = pending.pop() {
        let children: &[Id] = match &item.inner {
            // A trait impl can be used whatever its attribute says.
            ItemEnum::Impl(block) if block.trait_.is_some() => continue,
            ItemEnum::Impl(block) => &block.items,
            ItemEnum::Module(module) => &module.items,
            _ => &[],
        };
        if unstable.insert(item.id) {
            pending.extend(
                children.iter().filter_map(|id| krate.index.get(id)).filter(|it| !is_marked(it)),
            );
        }
    }
    unstable
}

fn unstable_paths(krate: &Crate) -> impl Iterator<Item = super::Key> {
    let own = unstable_ids(krate).into_iter().filter(|id| krate.index[id].crate_id == 0);
    own.filter_map(|id| key(krate, id))
}

fn reduced(original: &Crate, table: &Table, unstable: &BTreeSet<super::Key>) -> Crate {
    let mut unstable_here = unstable_ids(original);
    // Such a type stays for its methods, as `Atomic` does for `AtomicBool`, but no module exports it.
    let aliased = behind_stable_aliases(original, &unstable_here);
    unstable_here.retain(|id| !aliased.contains(id));
    let is_gone = |id: Id| {
        !aliased.contains(&id) && key(original, id).is_some_and(|key| unstable.contains(&key))
    };
    let mut krate = original.clone();
    for item in original.index.values() {
        if item.crate_id != 0 || is_left_out(item, &unstable_here, &is_gone) {
            krate.index.remove(&item.id);
        }
        if let ItemEnum::Impl(block) = &item.inner
            && block
                .trait_
                .as_ref()
                .is_some_and(|it| !CONVERSIONS.contains(&super::name_of(&it.path)))
        {
            let is_method = |id: &&Id| {
                original.index.get(id).is_some_and(|it| matches!(it.inner, ItemEnum::Function(_)))
            };

            for method in block.items.iter().filter(is_method) {
                krate.index.remove(method);
            }
        }
    }
    for item in krate.index.values_mut() {
        strip(item);
        if let ItemEnum::Module(module) = &mut item.inner {
            module.items.retain(|id| !aliased.contains(id));
        }
    }
    // Other crates know these items by the paths in the table.
    for (id, summary) in &mut krate.paths {
        if let Some(entry) = key(original, *id).and_then(|key| table.public.get(&key)) {
            summary.path = entry.public_path.split("::").map(str::to_owned).collect();
        }
    }
    krate
}

/// Returns the unstable types that stable aliases stand for.
fn behind_stable_aliases(krate: &Crate, unstable: &BTreeSet<Id>) -> BTreeSet<Id> {
    let mut types = BTreeSet::new();
    for item in krate.index.values().filter(|item| since(item).is_some()) {
        if let ItemEnum::TypeAlias(alias) = &item.inner
            && let Type::ResolvedPath(path) = &alias.type_
            && unstable.contains(&path.id)
        {
            types.insert(path.id);
        }
    }
    types
}

fn is_left_out(item: &Item, unstable: &BTreeSet<Id>, is_gone: &dyn Fn(Id) -> bool) -> bool {
    if item
        .span
        .as_ref()
        .is_some_and(|span| span.filename.iter().any(|part| LEFT_OUT.iter().any(|it| part == *it)))
    {
        return true;
    }
    match &item.inner {
        // Stable items are re-exported from private modules, which count as unstable.
        ItemEnum::Module(module) => !module.is_stripped && unstable.contains(&item.id),
        // The compiler goes by the item's stability, and not by that of a `use` that names it.
        ItemEnum::Use(import) if !import.is_glob => import.id.is_some_and(is_gone),
        ItemEnum::Impl(block) => {
            let is_for_unstable = match &block.for_ {
                Type::ResolvedPath(path) => is_gone(path.id),
                Type::Primitive(name) => matches!(&**name, "f16" | "f128" | "never"),
                _ => false,
            };
            is_for_unstable
                || block.is_synthetic
                || block.blanket_impl.is_some()
                || block.trait_.as_ref().is_some_and(|it| is_gone(it.id))
        }
        _ => unstable.contains(&item.id),
    }
}

/// Takes away all that somebody wrote as prose, and what only the compiler's own build cares about.
fn strip(item: &mut Item) {
    let is_recent = |minor: &u32| *minor > 0;
    item.docs =
        since(item).filter(is_recent).map(|minor| format!("*Stable since Rust 1.{minor}.*"));
    let constness = attribute(item, "#[attr = RustcConstStability");
    let is_const_on_stable = constness.is_some_and(|it| it.contains("level: Stable"));
    if let ItemEnum::Function(function) = &mut item.inner {
        function.header.is_const &= is_const_on_stable;
    }
    item.links.clear();
    item.span = None;
    if let Some(deprecation) = &mut item.deprecation {
        deprecation.note = None;
    }
    item.attrs.retain_mut(|attribute| match attribute {
        Attribute::Other(text) => text.starts_with("#[doc("),
        Attribute::MustUse { reason } => {
            *reason = None;
            true
        }
        _ => true,
    });
}
