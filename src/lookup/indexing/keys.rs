//! Gives the items of a graph the keys by which every index knows them.

use crate::base::path::is_standard_crate;
use crate::model::graph::Graph;
use crate::model::index::digest;
use crate::model::term::ItemRef;
use crate::read::origin::Role;
use rustdoc_types::{ItemEnum, ItemKind};

/// Returns the key of a type, trait or other item that stands in a module. It is made of the
/// crate's version and the path of the definition.
pub fn key(graph: &Graph, item: ItemRef) -> ItemRef {
    if item.is_standard() {
        return item;
    }
    if let Some(ItemEnum::Primitive(primitive)) = graph.declaration(item) {
        return ItemRef::key(digest(&primitive.name), true);
    }
    let krate = graph.crate_of(item);
    let is_in_binary = graph.external(item).is_none() && krate.input.role == Role::Binary;
    let path = graph.item_summary(item).map(|summary| &*summary.path).or_else(|| graph.path(item));
    let Some(path) = path else {
        return ItemRef::key(digest(&(&krate.name, &krate.version, is_in_binary, item.id)), false);
    };
    // Items of one module can have the same name in different namespaces.
    let namespace = match graph.kind(item) {
        Some(ItemKind::Macro | ItemKind::ProcAttribute | ItemKind::ProcDerive) => "macro",
        Some(ItemKind::Function | ItemKind::Constant | ItemKind::Static) => "value",
        Some(ItemKind::ExternCrate) => "crate",
        _ => "type",
    };
    let identity = (version(graph, item), is_in_binary, path, namespace);
    ItemRef::key(digest(&identity), is_standard_crate(path.first()))
}

/// Returns the key of something that `holder` has, and that `identity` tells from all else in there.
pub fn key_within(holder: ItemRef, identity: &impl serde::Serialize) -> ItemRef {
    ItemRef::key(digest(&(holder, identity)), holder.is_standard())
}

/// The version of the crate that defines an item. It is empty if it is not known, and for the standard library.
pub fn version(graph: &Graph, item: ItemRef) -> &str {
    if item.is_standard() || graph.path(item).is_some_and(|path| is_standard_crate(path.first())) {
        return "";
    }
    let krate = graph.crate_of(item);
    match graph.external(item) {
        Some(external) => krate.package_of(external).map_or("", |package| &package.version),
        None => krate.version.as_deref().unwrap_or_default(),
    }
}
