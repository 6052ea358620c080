//! Makes the [declarations](crate::model::syntax) of a graph's items, and prints them in the usual ways.

mod items;
mod names;
mod patterns;
mod representation;
#[cfg(test)]
mod tests;
mod types;

use crate::model::graph::{Graph, bounds_of};
use crate::model::syntax::{Declaration, Form, Linked, Type, Visitor};
use crate::model::term::{CrateId, ItemRef};
use crate::read::load::{PLACEHOLDER, generics_of};
use names::{Lowering, Naming};
use rustdoc_types::{Function, GenericParamDefKind};
pub use types::foreign_abi;

/// The item's declaration with the names that the pages of `krate` use. That of a trait or an impl is its header.
pub fn declaration(graph: &Graph, krate: CrateId, at: ItemRef) -> Option<Declaration<'_>> {
    Lowering::new(graph, krate, at).item(at)
}

/// The same, but a trait has its members.
pub fn whole_declaration(graph: &Graph, krate: CrateId, at: ItemRef) -> Option<Declaration<'_>> {
    let lowering = Lowering::new(graph, krate, at);
    let header = lowering.item(at)?;
    Some(if matches!(header.form, Form::Trait(_)) {
        header.with_members(lowering.shown_members(at))
    } else {
        header
    })
}

/// The impl's header with `members` as its body.
pub fn impl_with_members(graph: &Graph, at: ItemRef, members: &[ItemRef]) -> Linked {
    let lowering = Lowering::new(graph, at.krate, at);
    let block =
        lowering.item(at).map(|it| it.with_members(lowering.items(members.iter().copied())));
    block.map(|it| it.wrapped()).unwrap_or_default()
}

/// An impl's header or a member's declaration, on one line.
pub fn one_line(graph: &Graph, krate: CrateId, at: ItemRef) -> Linked {
    declaration(graph, krate, at).map(|it| it.on_one_line()).unwrap_or_default()
}

/// The header that an impl's anchor is made from.
pub fn header_for_anchor(graph: &Graph, krate: CrateId, at: ItemRef) -> String {
    let lowering = Lowering { naming: Naming::OfPages, ..Lowering::new(graph, krate, at) };
    lowering.item(at).map(|it| it.for_anchor()).unwrap_or_default()
}

/// The impl's whole header on one line, with each item under the name that its author wrote.
pub fn impl_as_written(graph: &Graph, at: ItemRef) -> String {
    let lowering = Lowering { naming: Naming::Written, ..Lowering::new(graph, at.krate, at) };
    lowering.item(at).map(|it| it.on_one_line().text).unwrap_or_default()
}

/// `impl Trait for Type`, short enough for a heading.
pub fn impl_title(graph: &Graph, at: ItemRef) -> Linked {
    declaration(graph, at.krate, at).map(|it| it.title()).unwrap_or_default()
}

/// Like [`impl_title`], with all arguments however long they are.
pub fn whole_impl_title(graph: &Graph, at: ItemRef) -> Linked {
    declaration(graph, at.krate, at).map(|it| it.whole_title()).unwrap_or_default()
}

/// The type of a field, or the one that an alias stands for.
pub fn type_of(graph: &Graph, at: ItemRef) -> Linked {
    let ty = declaration(graph, at.krate, at).and_then(|it| Some(it.own_type()?.on_one_line()));
    ty.unwrap_or_else(|| Linked { text: PLACEHOLDER.to_owned(), mentions: Vec::new() })
}

/// A field or variant of the type that `alias` stands for, with the alias's arguments in place.
pub fn member_through_alias(graph: &Graph, alias: ItemRef, member: ItemRef) -> Linked {
    let Some(mut declaration) = declaration(graph, member.krate, member) else {
        return Linked::default();
    };
    let of_alias = Lowering::new(graph, member.krate, alias);
    let arguments: Vec<_> = graph
        .alias_arguments(alias)
        .into_iter()
        .map(|(name, ty)| (name, of_alias.ty(ty)))
        .collect();
    arguments.as_slice().declaration(&mut declaration);
    declaration.on_one_line()
}

/// The title of an inherent impl whose type is `alias` with these type and const `arguments`.
pub fn impl_title_by_alias(
    graph: &Graph,
    krate: CrateId,
    alias: ItemRef,
    arguments: &[&str],
) -> Linked {
    let mut text = format!("impl {}", graph.name_from(krate, alias));
    let mentions = vec![("impl ".len()..text.len(), alias)];
    let parameters =
        graph.declaration(alias).and_then(generics_of).map_or(&[][..], |it| &it.params);
    let lifetimes =
        parameters.iter().filter(|it| matches!(it.kind, GenericParamDefKind::Lifetime { .. }));
    let all: Vec<&str> = lifetimes.map(|_| "'_").chain(arguments.iter().copied()).collect();
    if !all.is_empty() {
        text += &format!("<{}>", all.join(", "));
    }
    Linked { text, mentions }
}

/// The function's argument at `position`, with `impl Bounds` in the place of the parameter `name`.
pub fn argument_with_impl_trait(
    graph: &Graph,
    at: ItemRef,
    function: &Function,
    position: usize,
    name: &str,
) -> String {
    let lowering = Lowering::new(graph, at.krate, at);
    let mut signature = lowering.signature(&function.header, &function.sig);
    let bounds = lowering.bounds(bounds_of(&function.generics, name));
    [(name, Type::Impl(bounds))].as_slice().signature(&mut signature);
    signature.inputs[position].on_one_line().text
}
