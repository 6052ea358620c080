//! Keys, which name an item in the same way in every index.
//!
//! A key is made of the crate, its version and the path of the definition, as in
//! `regex__1_11_0__regex__string::Regex`. It has the shape of a qualified name, so that it can stand
//! in a stored signature. The standard library has no version, and a primitive type only its name.

use crate::base::path::{ItemPath, is_standard_crate};
use crate::graph::{Graph, ItemRef};
use crate::resolve::Name;
use rustdoc_types::{ItemEnum, ItemKind, Type};

pub const DEREF_MUT: &str = "std____ops::DerefMut";
pub const STRING: &str = "std____string::String";
pub const VEC: &str = "std____vec::Vec";
pub const PATH_BUF: &str = "std____path::PathBuf";

/// The module whose names need no import.
pub const PRELUDE: &str = "std____prelude::v1";

/// Returns how the keys of a crate's items begin.
pub fn prefix(crate_name: &str, version: &str) -> String {
    if is_standard_crate(crate_name) {
        return "std__".to_owned();
    }
    format!("{crate_name}__{}", version.replace(|c: char| !c.is_ascii_alphanumeric(), "_"))
}

/// Whether `key` is that of an item of the crate with this [`prefix`].
pub fn has_prefix(key: &str, prefix: &str) -> bool {
    key.strip_prefix(prefix).is_some_and(|rest| rest.starts_with("__") || rest.starts_with("::"))
}

pub fn is_standard(key: &str) -> bool {
    has_prefix(key, "std__")
}

/// Returns the name of the item that `key` stands for.
pub fn name(key: &str) -> &str {
    ItemPath::new(key).name().trim_end_matches(['!', '(', ')', '#'])
}

/// Returns the key as a name in a term.
pub fn as_name(key: &str) -> Name<'_> {
    let path = ItemPath::new(key);
    Name { qualifier: path.parent().map_or("", ItemPath::as_str), text: path.name(), item: None }
}

/// Returns the key that a name in a stored term is.
pub fn of_name(name: &Name) -> String {
    if name.qualifier.is_empty() {
        name.text.to_owned()
    } else {
        [name.qualifier, name.text].join("::")
    }
}

/// Returns the key of an item that the graph defines or mentions.
pub fn of(graph: &Graph, item: ItemRef) -> String {
    if let Some(ItemEnum::Primitive(primitive)) = graph.declaration(item) {
        return primitive.name.clone();
    }
    let path = match item.standard_entry() {
        Some(entry) => Some(entry.path),
        None => graph.item_summary(item).map(|summary| &*summary.path).or_else(|| graph.path(item)),
    };
    let Some(path) = path else { return unnamed(graph, item) };
    let kind = graph.kind(item);
    if kind == Some(ItemKind::Primitive) {
        return path.name().to_owned();
    }
    let mut key = prefix(path.first(), version(graph, item));
    for module in path.segments().skip(1).take(path.depth().saturating_sub(1)) {
        key.extend(["__", module]);
    }
    // Items of one module can have the same name in different namespaces.
    let namespace = match kind {
        Some(ItemKind::Macro | ItemKind::ProcAttribute | ItemKind::ProcDerive) => "!",
        Some(ItemKind::Function | ItemKind::Constant | ItemKind::Static) => "()",
        _ if path.depth() == 0 => "#",
        _ => "",
    };
    [&key, "::", path.name(), namespace].concat()
}

/// Returns the key of an item that has no path, such as a method. Its id stands in for the path.
pub fn unnamed(graph: &Graph, item: ItemRef) -> String {
    let Some(krate) = graph.crates().get(item.krate.index()) else { return "_".to_owned() };
    let prefix = prefix(&krate.name, krate.version.as_deref().unwrap_or_default());
    format!("{prefix}::item{}", item.id.0)
}

fn version(graph: &Graph, item: ItemRef) -> &str {
    if item.is_standard() {
        return "";
    }
    let krate = graph.crate_of(item);
    match graph.external(item) {
        Some(external) => krate.package_of(external).map_or("", |package| &package.version),
        None => krate.version.as_deref().unwrap_or_default(),
    }
}

/// Returns the key of the type whose methods a value of type `ty` has. It is empty for a parameter.
pub fn of_type(graph: &Graph, from: ItemRef, ty: &Type) -> String {
    if let Some(item) = graph.nominal_type(from, ty) {
        return of(graph, item);
    }
    match ty {
        Type::BorrowedRef { type_, .. } => return of_type(graph, from, type_),
        Type::Primitive(name) => name,
        Type::Slice(_) => "slice",
        Type::Array { .. } => "array",
        Type::RawPointer { .. } => "pointer",
        Type::Tuple(elements) if elements.is_empty() => "unit",
        Type::Tuple(_) => "tuple",
        Type::FunctionPointer(_) => "fn",
        Type::Generic(_) => "",
        _ => "_",
    }
    .to_owned()
}
