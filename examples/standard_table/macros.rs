//! Gives `std` the macros that have a page only where it re-exports them.
//!
//! The built-in attributes have no public module in `core`, and rustdoc's site has no crate `std_detect`.

use super::stability::Stability;
use rustdoc_types::{Crate, Id, Item, ItemEnum, ItemKind, ItemSummary, MacroKind, ProcMacro};
use std::collections::BTreeMap;

/// Turns each `use` that rustdoc inlines such a macro for into a definition of it.
pub fn define_inlined(std: &mut Crate, stability: &Stability) {
    let mut defined: BTreeMap<Id, Id> = BTreeMap::new();
    for (import, module_path) in items_with_modules(std) {
        if stability.since("std", import.0).is_none() {
            continue;
        }
        let Some((target, name, kind)) = inlined_macro(std, &std.index[&import]) else { continue };
        // One stable `use` brings the unstable `bench` into the prelude together with `test`.
        if stability.is_unstable(std, target) {
            continue;
        }
        let item = std.index.get_mut(&import).unwrap();
        item.inner = match kind {
            ItemKind::Macro => ItemEnum::Macro(format!("macro_rules! {name} {{ ... }}")),
            _ => ItemEnum::ProcMacro(ProcMacro { kind: MacroKind::Attr, helpers: Vec::new() }),
        };
        item.name = Some(name.clone());
        let path = [module_path, vec![name]].concat();
        std.paths.insert(import, ItemSummary { crate_id: 0, path, kind });
        defined.entry(target).or_insert(import);
    }
    for item in std.index.values_mut() {
        if let ItemEnum::Use(import) = &mut item.inner {
            import.id = import.id.map(|target| *defined.get(&target).unwrap_or(&target));
        }
    }
}

/// Each item of a public module with that module's path, the outermost first.
fn items_with_modules(std: &Crate) -> Vec<(Id, Vec<String>)> {
    let mut all = Vec::new();
    for (id, summary) in &std.paths {
        if let Some(Item { inner: ItemEnum::Module(module), .. }) = std.index.get(id) {
            let items = module.items.iter().filter(|it| std.index.contains_key(it));
            all.extend(items.map(|&item| (item, summary.path.clone())));
        }
    }
    all.sort_by_key(|(item, path)| (path.len(), *item));
    all
}

/// The id, the name and the kind of such a macro, if the item is a `use` that inlines one.
fn inlined_macro(std: &Crate, item: &Item) -> Option<(Id, String, ItemKind)> {
    let ItemEnum::Use(import) = &item.inner else { return None };
    let target = std.paths.get(&import.id?)?;
    let lacks_page = match target.kind {
        ItemKind::Macro => target.path[0] == "std_detect",
        kind => kind == ItemKind::ProcAttribute,
    };
    let is_inlined = !format!("{:?}", item.attrs).contains("no_inline");
    (lacks_page && is_inlined).then(|| (import.id.unwrap(), import.name.clone(), target.kind))
}
