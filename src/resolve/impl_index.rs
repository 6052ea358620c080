//! Narrows a trait's impls to those that could be for a type, without lowering any.

use super::term::{Head, Term};
use crate::base::limits::INDIRECTIONS;
use crate::graph::{Graph, ItemRef};
use crate::standard::{Entry, Subject};
use rustc_hash::FxHashMap;
use rustdoc_types::{ItemEnum, ItemKind, Type};

/// The outermost form of a type. Types of different forms are different.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Form<'g> {
    Named(ItemRef),
    Primitive(&'g str),
    Tuple(usize),
    Reference,
    Other,
}

/// Returns nothing where any form is possible. It looks through so many `aliases` at most.
fn form_of_type<'g>(
    graph: &'g Graph,
    at: ItemRef,
    ty: &'g Type,
    aliases: usize,
) -> Option<Form<'g>> {
    Some(match ty {
        Type::ResolvedPath(path) => return form_of_item(graph, graph.target(at, path.id), aliases),
        Type::Primitive(name) if name == "never" => Form::Primitive("!"),
        Type::Primitive(name) => Form::Primitive(name),
        Type::Tuple(elements) => Form::Tuple(elements.len()),
        Type::BorrowedRef { .. } => Form::Reference,
        Type::Generic(_) | Type::QualifiedPath { .. } | Type::Infer | Type::Pat { .. } => {
            return None;
        }
        _ => Form::Other,
    })
}

fn form_of_item(graph: &Graph, item: ItemRef, aliases: usize) -> Option<Form<'_>> {
    match graph.declaration(item) {
        Some(ItemEnum::TypeAlias(alias)) => {
            form_of_type(graph, item, &alias.type_, aliases.checked_sub(1)?)
        }
        // It is an alias in a crate that is not loaded.
        _ if graph.kind(item) == Some(ItemKind::TypeAlias) => None,
        _ => Some(Form::Named(item)),
    }
}

fn form_of_term<'g>(graph: &'g Graph, ty: &Term<'g>) -> Option<Form<'g>> {
    Some(match ty.head()? {
        Head::Type(named) => return form_of_item(graph, named.item, INDIRECTIONS),
        Head::Primitive(name) => Form::Primitive(name),
        Head::Tuple => Form::Tuple(ty.arguments().len()),
        Head::Reference { .. } => Form::Reference,
        Head::Projection(_) | Head::Unknown => return None,
        _ => Form::Other,
    })
}

fn form_of_impl(graph: &Graph, at: ItemRef) -> Option<Form<'_>> {
    form_of_type(graph, at, &graph.definition(at)?.as_impl()?.for_, INDIRECTIONS)
}

/// Impls by the form of their type. Those that could be for any type stand under `None`.
pub struct ImplIndex<'g>(FxHashMap<Option<Form<'g>>, Vec<ItemRef>>);

impl<'g> ImplIndex<'g> {
    pub fn new(graph: &'g Graph, blocks: impl IntoIterator<Item = ItemRef>) -> Self {
        Self::of_forms(blocks.into_iter().map(|at| (form_of_impl(graph, at), at)))
    }

    /// The standard library's impls of one of its traits, most of which stay unparsed.
    pub fn of_standard(graph: &'g Graph, definition: &Entry) -> Self {
        Self::of_forms(definition.impls().iter().map(|implementation| {
            let at = ItemRef::standard(implementation.id);
            let form = match implementation.subject() {
                Some(Subject::Named(ty)) if ty.kind != ItemKind::TypeAlias => {
                    Some(Form::Named(ItemRef::standard(ty.id)))
                }
                Some(Subject::Primitive(name)) => Some(Form::Primitive(name)),
                Some(Subject::Reference) => Some(Form::Reference),
                _ => form_of_impl(graph, at),
            };
            (form, at)
        }))
    }

    fn of_forms(blocks: impl Iterator<Item = (Option<Form<'g>>, ItemRef)>) -> Self {
        let mut by_form: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (form, at) in blocks {
            by_form.entry(form).or_default().push(at);
        }
        Self(by_form)
    }

    /// The impls that `ty` could be an instance of. For a variable those are the blanket impls.
    pub fn impls_for(
        &self,
        graph: &'g Graph,
        ty: &Term<'g>,
    ) -> impl Iterator<Item = ItemRef> + use<'_> {
        let own = form_of_term(graph, ty).and_then(|form| self.0.get(&Some(form)));
        [own, self.0.get(&None)].into_iter().flatten().flatten().copied()
    }
}
