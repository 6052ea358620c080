//! Narrows the loaded impls to those that could be for a type, without lowering any.

use super::generics::behind_aliases;
use crate::model::graph::Graph;
use crate::model::term::{ItemRef, Outermost, Term};
use rustc_hash::FxHashMap;
use rustdoc_types::Type;

/// Returns nothing where the impl could be for any type.
fn outermost(graph: &Graph, block: ItemRef) -> Option<Outermost<'_>> {
    Some(match &graph.item(block)?.as_impl()?.for_ {
        Type::ResolvedPath(path) => {
            let ty = Term::named_type(graph.target(block, path.id), Vec::new());
            return behind_aliases(graph, &ty);
        }
        Type::Primitive(name) if name == "never" => Outermost::Primitive("!"),
        Type::Primitive(name) => Outermost::Primitive(name),
        Type::Tuple(elements) => Outermost::Tuple(elements.len()),
        Type::BorrowedRef { .. } => Outermost::Reference,
        Type::Generic(_) | Type::QualifiedPath { .. } | Type::Infer | Type::Pat { .. } => {
            return None;
        }
        _ => Outermost::Other,
    })
}

/// Impls by the outermost part of their type. Those that could be for any type stand under `None`.
pub struct ImplIndex<'g>(FxHashMap<Option<Outermost<'g>>, Vec<ItemRef>>);

impl<'g> ImplIndex<'g> {
    pub fn new(graph: &'g Graph, blocks: impl IntoIterator<Item = ItemRef>) -> Self {
        let mut sorted: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for block in blocks {
            sorted.entry(outermost(graph, block)).or_default().push(block);
        }
        Self(sorted)
    }

    pub fn get(&self, ty: Option<Outermost<'g>>) -> &[ItemRef] {
        self.0.get(&ty).map_or(&[], Vec::as_slice)
    }
}
