//! Prints declarations as Rust, wrapped as rustfmt would wrap them.

mod fields;
mod generics;
mod items;
mod patterns;
mod printer;
mod representation;
#[cfg(test)]
mod tests;
mod types;

use crate::model::graph::{Graph, bounds_of};
use crate::model::term::{CrateId, ItemRef};
use crate::read::load::generics_of;
use items::Setting;
use printer::{INDENT, Naming, Printer, Replacements};
use rustdoc_types::{Function, GenericParamDef, GenericParamDefKind, Impl, ItemEnum, Type};
use std::ops::Range;
pub use types::foreign_abi;

/// The most that an impl's title shows of one type before its arguments become `…`.
const TITLE_PART: usize = 48;

/// Rust, with the places where it names items.
#[derive(Clone)]
pub struct Linked {
    pub text: String,
    pub mentions: Vec<(Range<usize>, ItemRef)>,
}

impl From<Printer<'_>> for Linked {
    fn from(printer: Printer) -> Self {
        Self { text: printer.out, mentions: printer.mentions }
    }
}

impl Linked {
    /// The declaration with `remark` in the place of what stands between its braces, if that is on
    /// lines of its own.
    pub fn abridged(&self, remark: &str) -> Option<Self> {
        let header = &self.text[..self.text.find("{\n")?];
        let mut mentions = self.mentions.clone();
        mentions.retain(|(range, _)| range.end <= header.len());
        Some(Self { text: format!("{header}{{ /* {remark} */ }}"), mentions })
    }
}

fn impl_at(graph: &Graph, at: ItemRef) -> Option<&Impl> {
    graph.item(at)?.as_impl()
}

/// The item's declaration on the pages of `krate`, with its attributes. An impl's is its header.
pub fn declaration(graph: &Graph, krate: CrateId, at: ItemRef) -> Linked {
    let mut printer = Printer::wrapping(graph, krate, at);
    printer.item(at, Setting::Alone);
    printer.into()
}

/// Like [`declaration`], but that of a trait ends before its members.
pub fn declaration_without_members(graph: &Graph, krate: CrateId, at: ItemRef) -> String {
    let mut printer = Printer::wrapping(graph, krate, at);
    printer.omits_members = true;
    printer.item(at, Setting::Alone);
    printer.out
}

/// The impl's header with `members` as its body.
pub fn impl_with_members(graph: &Graph, at: ItemRef, members: &[ItemRef]) -> Linked {
    let mut printer = Printer::wrapping(graph, at.krate, at);
    if let Some(block) = impl_at(graph, at) {
        printer.impl_header(block);
        printer.open_brace(printer.line_start() > 0);
        printer.members(members);
    }
    printer.into()
}

/// An impl's header or a member's declaration, on one line.
pub fn one_line(graph: &Graph, krate: CrateId, at: ItemRef) -> Linked {
    line_by(Printer::flat(graph, krate, at))
}

/// The header that an impl's anchor is made from. It must never change, because links would break.
pub fn header_for_anchor(graph: &Graph, krate: CrateId, at: ItemRef) -> String {
    let mut printer = Printer::flat(graph, krate, at);
    printer.naming = Naming::OfPages;
    line_by(printer).text
}

fn line_by(mut printer: Printer) -> Linked {
    printer.item(printer.at, Setting::InBody);
    printer.out.truncate(printer.out.trim_end_matches([',', ';']).len());
    printer.into()
}

/// A type that the item `at` writes.
pub fn type_in(graph: &Graph, at: ItemRef, ty: &Type) -> Linked {
    let mut printer = Printer::flat(graph, at.krate, at);
    printer.ty(ty);
    printer.into()
}

/// A field or variant of the type that `alias` stands for, with the alias's arguments in place.
pub fn member_through_alias(graph: &Graph, alias: ItemRef, member: ItemRef) -> Linked {
    let mut printer = Printer::flat(graph, member.krate, member);
    printer.replacements =
        Some(Replacements { origin: alias, types: graph.alias_arguments(alias) });
    printer.item(member, Setting::InBody);
    printer.into()
}

/// `impl Trait for Type`, short enough for a heading.
pub fn impl_title(graph: &Graph, at: ItemRef) -> Linked {
    title(graph, at, TITLE_PART)
}

/// Like [`impl_title`], with all arguments however long they are.
pub fn whole_impl_title(graph: &Graph, at: ItemRef) -> Linked {
    title(graph, at, usize::MAX)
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

/// `most` is the length of the trait or the type past which its arguments become `…`.
fn title(graph: &Graph, at: ItemRef, most: usize) -> Linked {
    let mut printer = Printer::flat(graph, at.krate, at);
    printer.push("impl");
    let Some(block) = impl_at(graph, at) else { return printer.into() };
    // Parameters without their bounds would claim too much.
    if block.generics.where_predicates.is_empty() && block.generics.params.iter().all(is_unbounded)
    {
        printer.try_until(TITLE_PART / 2, |printer| printer.parameters(&block.generics.params));
    }
    printer.push(" ");
    if let Some(implemented) = &block.trait_ {
        printer.push_if(block.is_negative, "!");
        abbreviated(&mut printer, most, |printer| printer.path(implemented));
        printer.push(" for ");
    }
    abbreviated(&mut printer, most, |printer| printer.ty(&block.for_));
    printer.into()
}

fn is_unbounded(parameter: &GenericParamDef) -> bool {
    match &parameter.kind {
        GenericParamDefKind::Lifetime { outlives } => outlives.is_empty(),
        GenericParamDefKind::Type { bounds, .. } => bounds.is_empty(),
        GenericParamDefKind::Const { .. } => true,
    }
}

/// Prints one part of a title, without its generic arguments if it is longer than `most` with them.
fn abbreviated<'g>(printer: &mut Printer<'g>, most: usize, print: impl Fn(&mut Printer<'g>)) {
    // With no limit at all, the printer does not refuse a long tuple.
    let limit = printer.out.len().saturating_add(most);
    if !printer.try_until(limit, &print) {
        printer.elides_arguments = true;
        print(printer);
        printer.elides_arguments = false;
    }
}

/// The impl's whole header on one line, with each item under the name that its author wrote.
pub fn impl_as_written(graph: &Graph, at: ItemRef) -> String {
    let mut printer = Printer::flat(graph, at.krate, at);
    printer.naming = Naming::Written;
    if let Some(block) = impl_at(graph, at) {
        printer.impl_header(block);
    }
    printer.out
}

pub fn field_type(graph: &Graph, field: ItemRef) -> Linked {
    match graph.declaration(field) {
        Some(ItemEnum::StructField(ty)) => type_in(graph, field, ty),
        _ => Linked { text: crate::read::load::PLACEHOLDER.to_owned(), mentions: Vec::new() },
    }
}

/// The function's argument at `position`, with `impl Bounds` in the place of the parameter `name`.
pub fn argument_with_impl_trait(
    graph: &Graph,
    at: ItemRef,
    function: &Function,
    position: usize,
    name: &str,
) -> String {
    let (argument, ty) = &function.sig.inputs[position];
    let replacement = Type::ImplTrait(bounds_of(&function.generics, name).cloned().collect());
    let mut printer = Printer::flat(graph, at.krate, at);
    printer.replacements = Some(Replacements { origin: at, types: vec![(name, &replacement)] });
    printer.argument(argument, ty);
    printer.out
}
