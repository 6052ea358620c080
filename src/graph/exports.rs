//! The names that one module makes public, through globs and renames, in any loaded crate.

use super::{Graph, ItemRef};
use crate::load::Item;
use rustc_hash::FxHashSet;
use rustdoc_types::{ItemEnum, ItemKind};

pub struct Export {
    pub name: String,
    pub what: Exported,
    /// The globs on the way that have text or conditions of their own, outermost first.
    pub globs: Vec<ItemRef>,
}

pub enum Exported {
    /// An item that stands in the module itself.
    Defined(ItemRef),
    /// An item from elsewhere. `import` is the `use` that names it, unless a glob brought it.
    Imported { target: ItemRef, import: Option<ItemRef> },
    /// A `use` that is not followed: a glob of an enum or of a module that is not loaded or not to
    /// be inlined, or a path that rustdoc did not resolve.
    Opaque { import: ItemRef, target: Option<ItemRef> },
}

impl Export {
    pub fn target(&self) -> Option<ItemRef> {
        match self.what {
            Exported::Defined(target) | Exported::Imported { target, .. } => Some(target),
            Exported::Opaque { .. } => None,
        }
    }

    /// The `use` that names the item.
    pub fn import(&self) -> Option<ItemRef> {
        match self.what {
            Exported::Defined(_) => None,
            Exported::Imported { import, .. } => import,
            Exported::Opaque { import, .. } => Some(import),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Namespace {
    Type,
    Value,
    Macro,
}

fn namespace(kind: Option<ItemKind>) -> Namespace {
    match kind {
        Some(ItemKind::Function | ItemKind::Constant | ItemKind::Static) => Namespace::Value,
        Some(ItemKind::Macro | ItemKind::ProcAttribute | ItemKind::ProcDerive) => Namespace::Macro,
        _ => Namespace::Type,
    }
}

/// Breadth first through the globs, so a nearer name shadows a farther one and cycles end.
pub fn of_module(graph: &Graph, module: ItemRef) -> Vec<Export> {
    let mut exports = Vec::new();
    let mut taken = FxHashSet::default();
    let mut modules = vec![(module, Vec::new())];
    let mut seen = FxHashSet::from_iter([module]);
    let mut next = 0;
    while let Some((current, globs)) = modules.get(next).cloned() {
        next += 1;
        for (at, item) in children(graph, current) {
            let mut is_visible = graph.is_visible(at, item);
            let (name, what) = match item.declaration() {
                Some(ItemEnum::Impl(_)) => continue,
                Some(ItemEnum::Module(inner)) if inner.is_stripped => continue,
                Some(ItemEnum::Use(import)) => match import.id.map(|id| graph.target(at, id)) {
                    Some(target) if import.is_glob && is_followed(graph, at, item, target) => {
                        if is_visible && seen.insert(target) {
                            let has_to_say =
                                !item.docs.is_empty() || !item.attributes.conditions.is_empty();
                            modules.push((
                                target,
                                globs.iter().copied().chain(has_to_say.then_some(at)).collect(),
                            ));
                        }
                        continue;
                    }
                    Some(target) if !import.is_glob => {
                        is_visible &= item.attributes.is_inline || !graph.is_concealed(target);
                        (&import.name, Exported::Imported { target, import: Some(at) })
                    }
                    target => (&import.name, Exported::Opaque { import: at, target }),
                },
                Some(ItemEnum::ExternCrate { name, rename }) if item.attributes.is_inline => {
                    // Rustdoc fills the two names in the other way round than it documents.
                    let original = rename.iter().find(|other| **other != item.name).unwrap_or(name);
                    let root = graph.extern_crate(at, original);
                    let inlined = |target| Exported::Imported { target, import: Some(at) };
                    (&item.name, root.map_or(Exported::Defined(at), inlined))
                }
                _ if item.name.is_empty() || item.name == "_" => continue,
                _ if current == module => (&item.name, Exported::Defined(at)),
                _ => (&item.name, Exported::Imported { target: at, import: None }),
            };
            let export = Export { name: name.clone(), what, globs: globs.clone() };
            let is_shadowed = export.target().is_some_and(|target| {
                name != "_" && !taken.insert((name, namespace(graph.kind(target))))
            });
            if is_visible && !is_shadowed {
                exports.push(export);
            }
        }
    }
    exports
}

fn is_followed(graph: &Graph, at: ItemRef, glob: &Item, target: ItemRef) -> bool {
    let stays_a_line =
        glob.attributes.is_no_inline && target.krate != at.krate && graph.is_published(at.krate);
    graph.item(target).and_then(Item::kind) == Some(ItemKind::Module) && !stays_a_line
}

fn children(graph: &Graph, module: ItemRef) -> impl Iterator<Item = (ItemRef, &Item)> {
    let ids = match graph.declaration(module) {
        Some(ItemEnum::Module(definition)) => &definition.items[..],
        _ => &[],
    };
    ids.iter().filter_map(move |&id| Some((module.with(id), graph.item(module.with(id))?)))
}
