//! Narrows the inherent impls of one type to those that could be for an alias of it.
//!
//! A *landmark* is a named type, a primitive or a number within a type. An impl that is for an alias
//! has all the alias's landmarks, so only the impls with the rarest of them need to be compared.

use crate::model::graph::Graph;
use crate::model::term::{Head, ItemRef, Term, Value};
use rustc_hash::FxHashMap;
use rustdoc_types::ItemKind;

#[derive(PartialEq, Eq, Hash)]
enum Landmark<'g> {
    Type(ItemRef),
    Primitive(&'g str),
    Number(Value),
}

/// Returns nothing if a part of the type could yet turn out to be any other.
fn landmarks<'g>(graph: &Graph, ty: &Term<'g>) -> Option<Vec<Landmark<'g>>> {
    let mut found = Vec::new();
    let is_open = ty.any(&mut |part| {
        match part.head() {
            Some(Head::Type(named)) if graph.kind(named.item) == Some(ItemKind::TypeAlias) => {
                return true;
            }
            Some(Head::Projection(_) | Head::Unknown) => return true,
            Some(Head::Type(named)) => found.push(Landmark::Type(named.item)),
            Some(Head::Primitive(name)) => found.push(Landmark::Primitive(name)),
            Some(Head::Const(constant)) => found.extend(constant.value().map(Landmark::Number)),
            _ => {}
        }
        false
    });
    (!is_open).then_some(found)
}

/// The inherent impls of one type. The other fields hold positions in `blocks`.
#[derive(Default)]
pub struct ImplsByLandmark<'g> {
    blocks: Vec<ItemRef>,
    with_landmark: FxHashMap<Landmark<'g>, Vec<usize>>,
    open: Vec<usize>,
}

impl<'g> ImplsByLandmark<'g> {
    /// `ty` is the impl's type, with its aliases expanded and its default arguments written out.
    pub fn add(&mut self, graph: &Graph, block: ItemRef, ty: &Term<'g>) {
        let position = self.blocks.len();
        self.blocks.push(block);
        let Some(own) = landmarks(graph, ty) else { return self.open.push(position) };
        for landmark in own {
            self.with_landmark.entry(landmark).or_default().push(position);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    /// The impls whose type could be an instance of `pattern`, in source order.
    pub fn candidates(&self, graph: &Graph, pattern: &Term<'g>) -> Vec<ItemRef> {
        let having = |landmark| self.with_landmark.get(&landmark).map_or(&[][..], Vec::as_slice);
        let lists = landmarks(graph, pattern).into_iter().flatten().map(having);
        let Some(rarest) = lists.min_by_key(|it| it.len()) else { return self.blocks.clone() };
        let mut positions = [rarest, &self.open].concat();
        positions.sort_unstable();
        positions.dedup();
        positions.into_iter().map(|position| self.blocks[position]).collect()
    }
}
