//! Prints declarations as Rust, wrapped as rustfmt would wrap them.

mod fields;
mod generics;
mod items;
mod representation;
mod types;

use crate::graph::{CrateId, Graph, ItemRef, bounds_of};
use rustdoc_types::{Function, GenericParamDef, GenericParamDefKind, ItemEnum, Type};
use std::ops::Range;

const WIDTH: usize = 100;
const INDENT: usize = 4;
/// Past this indentation breaking lines makes them no shorter, and rustfmt gives up too.
const DEEPEST_INDENT: usize = 60;
/// The most that an impl's title shows of one type before its arguments become `…`.
const TITLE_PART: usize = 48;

/// Rust on one line, with the places where it names items.
#[derive(Clone)]
pub struct Linked {
    pub text: String,
    pub mentions: Vec<(Range<usize>, ItemRef)>,
}

/// The item's declaration on the pages of `krate`, with its attributes. An impl's is its header.
pub fn declaration(graph: &Graph, krate: CrateId, at: ItemRef) -> String {
    let mut printer = Printer { krate, ..Printer::wrapping(graph, at) };
    printer.item(at, items::Ending::Open);
    printer.out
}

/// The impl's header with `members` as its body.
pub fn impl_with_members(graph: &Graph, at: ItemRef, members: &[ItemRef]) -> String {
    let mut printer = Printer::wrapping(graph, at);
    if let Some(block) = graph.item(at).and_then(|item| item.as_impl()) {
        printer.impl_header(block);
        printer.members(members, printer.line_start() > 0);
    }
    printer.out
}

/// The same, but a trait's ends before its members.
pub fn declaration_without_members(graph: &Graph, krate: CrateId, at: ItemRef) -> String {
    let mut printer = Printer { krate, omits_members: true, ..Printer::wrapping(graph, at) };
    printer.item(at, items::Ending::Open);
    printer.out
}

/// An impl's header or a member's declaration, on one line.
pub fn one_line(graph: &Graph, krate: CrateId, at: ItemRef) -> Linked {
    let mut printer = Printer { krate, ..Printer::linking(graph, at) };
    printer.item(at, items::Ending::Member);
    printer.out.truncate(printer.out.trim_end_matches([',', ';']).len());
    printer.into_linked()
}

pub fn type_in(graph: &Graph, at: ItemRef, ty: &Type) -> Linked {
    let mut printer = Printer::linking(graph, at);
    printer.ty(ty);
    printer.into_linked()
}

/// A field or variant of the type that `alias` stands for, with the alias's arguments in place.
pub fn member_through_alias(graph: &Graph, alias: ItemRef, member: ItemRef) -> Linked {
    let arguments = Some((alias, graph.alias_arguments(alias)));
    let mut printer = Printer { arguments, ..Printer::linking(graph, member) };
    printer.item(member, items::Ending::Member);
    printer.into_linked()
}

/// `impl Trait for Type`, short enough for a heading.
pub fn impl_title(graph: &Graph, at: ItemRef) -> Linked {
    let mut printer = Printer::linking(graph, at);
    printer.push("impl");
    if let Some(block) = graph.item(at).and_then(|item| item.as_impl()) {
        // Parameters without their bounds would claim too much.
        let is_bare = |parameter: &GenericParamDef| match &parameter.kind {
            GenericParamDefKind::Lifetime { outlives } => outlives.is_empty(),
            GenericParamDefKind::Type { bounds, .. } => bounds.is_empty(),
            GenericParamDefKind::Const { .. } => true,
        };
        if block.generics.where_predicates.is_empty() && block.generics.params.iter().all(is_bare) {
            printer.try_until(TITLE_PART / 2, |printer| printer.parameters(&block.generics.params));
        }
        printer.push(" ");
        if let Some(implemented) = &block.trait_ {
            printer.push(if block.is_negative { "!" } else { "" });
            printer.abbreviated(|printer| printer.path(implemented));
            printer.push(" for ");
        }
        printer.abbreviated(|printer| printer.ty(&block.for_));
    }
    printer.into_linked()
}

/// The impl's whole header on one line, with each item under the name its author wrote.
pub fn impl_as_written(graph: &Graph, at: ItemRef) -> String {
    let mut printer = Printer { uses_written_names: true, ..Printer::flat(graph, at) };
    if let Some(block) = graph.item(at).and_then(|item| item.as_impl()) {
        printer.impl_header(block);
    }
    printer.out
}

pub fn field_type(graph: &Graph, field: ItemRef) -> Linked {
    let mut printer = Printer::linking(graph, field);
    match graph.declaration(field) {
        Some(ItemEnum::StructField(ty)) => printer.ty(ty),
        _ => printer.push(crate::load::PLACEHOLDER),
    }
    printer.into_linked()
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
    let mut printer = Printer { replaced: Some((name, &replacement)), ..Printer::flat(graph, at) };
    printer.argument(argument, ty);
    printer.out
}

struct Printer<'g> {
    graph: &'g Graph,
    /// An item of the document that the printed ids belong to.
    at: ItemRef,
    /// The crate whose names for items are used.
    krate: CrateId,
    out: String,
    indent: usize,
    /// Whether lines may be broken.
    wraps: bool,
    /// While a part is tried on one line: the length of `out` past which the try has failed.
    limit: usize,
    /// Columns to keep free for what follows the part being printed.
    tail: usize,
    mentions: Option<Vec<(Range<usize>, ItemRef)>>,
    /// Print `<…>` for generic arguments.
    elides_arguments: bool,
    uses_written_names: bool,
    omits_members: bool,
    replaced: Option<(&'g str, &'g Type)>,
    /// The values of type parameters, and an item of the document that they are from.
    arguments: Option<(ItemRef, Vec<(&'g str, &'g Type)>)>,
}

impl<'g> Printer<'g> {
    fn flat(graph: &'g Graph, at: ItemRef) -> Self {
        Self {
            graph,
            at,
            krate: at.krate,
            out: String::with_capacity(256),
            indent: 0,
            wraps: false,
            limit: usize::MAX,
            tail: 0,
            mentions: None,
            elides_arguments: false,
            uses_written_names: false,
            omits_members: false,
            replaced: None,
            arguments: None,
        }
    }

    fn wrapping(graph: &'g Graph, at: ItemRef) -> Self {
        Self { wraps: true, ..Self::flat(graph, at) }
    }

    fn linking(graph: &'g Graph, at: ItemRef) -> Self {
        Self { mentions: Some(Vec::new()), ..Self::flat(graph, at) }
    }

    fn into_linked(mut self) -> Linked {
        self.out.shrink_to_fit();
        Linked { text: self.out, mentions: self.mentions.unwrap_or_default() }
    }

    fn push(&mut self, text: &str) {
        self.out.push_str(text);
    }

    /// A space where lines are not broken.
    fn newline(&mut self) {
        if self.wraps {
            self.out.push('\n');
            self.out.extend(std::iter::repeat_n(' ', self.indent));
        } else {
            self.out.push(' ');
        }
    }

    fn indented(&mut self, print: impl FnOnce(&mut Self)) {
        self.indent += INDENT;
        print(self);
        self.indent -= INDENT;
    }

    fn with_tail(&mut self, tail: usize, print: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.tail, tail);
        print(self);
        self.tail = outer;
    }

    fn line_start(&self) -> usize {
        memchr::memrchr(b'\n', self.out.as_bytes()).map_or(0, |newline| newline + 1)
    }

    /// Prints without breaks if that ends by `limit`, and otherwise prints nothing.
    fn try_until(&mut self, limit: usize, print: impl FnOnce(&mut Self)) -> bool {
        let start = self.out.len();
        let outer = (std::mem::take(&mut self.wraps), std::mem::replace(&mut self.limit, limit));
        print(self);
        let fits = self.out.len() <= self.limit;
        (self.wraps, self.limit) = outer;
        if !fits {
            self.out.truncate(start);
            self.mentions
                .iter_mut()
                .for_each(|mentions| mentions.retain(|(range, _)| range.end <= start));
        }
        fits
    }

    /// Makes the current try fail, if there is one.
    fn fail_try(&mut self) {
        if self.limit != usize::MAX {
            self.limit = 0;
        }
    }

    /// Prints on the current line if it fits there or may not be broken, and says whether it did.
    fn on_one_line(&mut self, print: impl FnOnce(&mut Self)) -> bool {
        if !self.wraps {
            print(self);
            return true;
        }
        let limit = if self.indent > DEEPEST_INDENT {
            usize::MAX
        } else {
            self.line_start() + WIDTH.saturating_sub(self.tail)
        };
        self.try_until(limit, print)
    }

    fn abbreviated(&mut self, print: impl Fn(&mut Self)) {
        if !self.try_until(self.out.len() + TITLE_PART, &print) {
            self.elides_arguments = true;
            print(self);
            self.elides_arguments = false;
        }
    }

    fn joined<T>(
        &mut self,
        elements: impl IntoIterator<Item = T>,
        separator: &str,
        print: impl Fn(&mut Self, T),
    ) {
        for (index, element) in elements.into_iter().enumerate() {
            if self.out.len() > self.limit {
                break;
            }
            self.push(if index > 0 { separator } else { "" });
            print(self, element);
        }
    }

    /// On one line, or else an element to a line.
    fn list<T>(
        &mut self,
        [open, close]: [&str; 2],
        elements: impl Iterator<Item = T> + Clone,
        print: impl Fn(&mut Self, T),
    ) {
        let is_flat = self.on_one_line(|printer| {
            printer.push(open);
            printer.joined(elements.clone(), ", ", &print);
            printer.push(close);
        });
        if !is_flat {
            self.vertical([open, close], elements, print);
        }
    }

    fn vertical<T>(
        &mut self,
        [open, close]: [&str; 2],
        elements: impl Iterator<Item = T>,
        print: impl Fn(&mut Self, T),
    ) {
        self.push(open);
        let start = self.out.len();
        self.lines(elements, print);
        if self.out.len() > start {
            self.newline();
        }
        self.push(close);
    }

    /// Each element on an indented line of its own, with a comma.
    fn lines<T>(&mut self, elements: impl Iterator<Item = T>, print: impl Fn(&mut Self, T)) {
        self.indented(|printer| {
            for element in elements {
                printer.newline();
                printer.with_tail(1, |printer| print(printer, element));
                printer.push(",");
            }
        });
    }
}
