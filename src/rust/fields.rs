//! The fields of structs, unions and variants.

use super::Printer;
use super::items::Ending;
use crate::graph::{Fields, ItemRef};
use rustdoc_types::{Generics, Id};

/// Rustfmt puts a struct variant with more than this between its braces on several lines.
const VARIANT_WIDTH: usize = 35;

impl Printer<'_> {
    pub(super) fn data(&mut self, at: ItemRef, keyword: &str, name: &str, generics: &Generics) {
        self.head(keyword, name, generics);
        match self.graph.declaration(at).and_then(Fields::of) {
            Some(Fields::Named { .. }) => {
                self.where_clause(generics);
                self.named_fields(at, !generics.where_predicates.is_empty());
            }
            Some(Fields::Tuple(slots)) => {
                self.with_tail(1, |printer| printer.tuple_fields(at, slots));
                self.finish(generics, ";");
            }
            Some(Fields::Unit) | None => self.finish(generics, ";"),
        }
    }

    /// A private field keeps its place as `_`, because positions are the fields' names.
    fn tuple_fields(&mut self, at: ItemRef, slots: &[Option<Id>]) {
        let (shown, _) = self.shown_fields(at);
        self.list(["(", ")"], slots.iter(), |printer, slot| {
            match slot.map(|id| at.with(id)).filter(|field| shown.contains(field)) {
                Some(field) => printer.item(field, Ending::Member),
                None => printer.push("_"),
            }
        });
    }

    fn shown_fields(&self, at: ItemRef) -> (Vec<ItemRef>, bool) {
        let shown: Vec<_> = self.graph.shown_members(at).map(|(field, _)| field).collect();
        let is_partial = match self.graph.declaration(at).and_then(Fields::of) {
            Some(Fields::Named { fields, is_partial }) => is_partial || shown.len() < fields.len(),
            _ => false,
        };
        (shown, is_partial)
    }

    fn named_fields(&mut self, at: ItemRef, brace_on_own_line: bool) {
        let (fields, is_partial) = self.shown_fields(at);
        if fields.is_empty() && is_partial {
            if brace_on_own_line {
                self.newline()
            } else {
                self.push(" ")
            }
            return self.push("{ /* private fields */ }");
        }
        self.braces(brace_on_own_line, fields.is_empty(), |printer| {
            printer.lines(fields.iter(), |printer, &field| printer.item(field, Ending::Member));
            printer.remark(is_partial, "/* private fields */");
        });
    }

    pub(super) fn variant_fields(&mut self, at: ItemRef) {
        match self.graph.declaration(at).and_then(Fields::of) {
            Some(Fields::Tuple(slots)) => self.tuple_fields(at, slots),
            Some(Fields::Named { .. }) => {
                let (fields, is_partial) = self.shown_fields(at);
                let flat = |printer: &mut Self| {
                    printer.list([" { ", " }"], fields.iter(), |printer, &field| {
                        printer.item(field, Ending::Member)
                    })
                };
                if is_partial
                    || fields.is_empty()
                    || !self.try_until(self.out.len() + VARIANT_WIDTH + " {  }".len(), flat)
                {
                    self.named_fields(at, false);
                }
            }
            Some(Fields::Unit) | None => {}
        }
    }
}
