//! The fields of structs, unions and variants.

use super::Printer;
use super::items::Setting;
use crate::model::graph::Fields;
use crate::model::term::ItemRef;
use rustdoc_types::{Generics, Id};

/// Rustfmt puts a struct variant with more than this between its braces on several lines.
const VARIANT_WIDTH: usize = 35;

impl Printer<'_> {
    /// Prints a struct or a union.
    pub(super) fn data(&mut self, at: ItemRef, keyword: &str, name: &str, generics: &Generics) {
        self.head(keyword, name, generics);
        match self.graph.declaration(at).and_then(Fields::of) {
            Some(Fields::Named { .. }) => {
                self.where_clause(generics);
                self.open_brace(!generics.where_predicates.is_empty());
                self.named_fields(at);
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
        let shown = self.shown_fields(at);
        self.list(["(", ")"], slots.iter(), |printer, slot| {
            match slot.map(|id| at.with(id)).filter(|field| shown.contains(field)) {
                Some(field) => printer.item(field, Setting::InBody),
                None => printer.push("_"),
            }
        });
    }

    fn shown_fields(&self, at: ItemRef) -> Vec<ItemRef> {
        self.graph.shown_members(at).map(|(field, _)| field).collect()
    }

    fn has_unshown_fields(&self, at: ItemRef) -> bool {
        let Some(Fields::Named { fields, is_partial }) =
            self.graph.declaration(at).and_then(Fields::of)
        else {
            return false;
        };
        is_partial || self.graph.shown_members(at).count() < fields.len()
    }

    /// Prints what follows the opening brace.
    fn named_fields(&mut self, at: ItemRef) {
        let fields = self.shown_fields(at);
        let is_partial = self.has_unshown_fields(at);
        if fields.is_empty() && is_partial {
            return self.push(" /* private fields */ }");
        }
        self.lines(fields.into_iter(), Self::field);
        if is_partial {
            self.remark("/* private fields */");
        }
        self.close_brace();
    }

    fn field(&mut self, at: ItemRef) {
        self.item(at, Setting::InBody);
    }

    pub(super) fn variant_fields(&mut self, at: ItemRef) {
        match self.graph.declaration(at).and_then(Fields::of) {
            Some(Fields::Tuple(slots)) => self.tuple_fields(at, slots),
            Some(Fields::Named { .. }) if !self.try_fields_on_one_line(at) => {
                self.push(" {");
                self.named_fields(at);
            }
            _ => {}
        }
    }

    fn try_fields_on_one_line(&mut self, at: ItemRef) -> bool {
        let fields = self.shown_fields(at);
        if fields.is_empty() || self.has_unshown_fields(at) {
            return false;
        }
        let limit = self.out.len() + VARIANT_WIDTH + " {  }".len();
        self.try_until(limit, |printer| {
            printer.list([" { ", " }"], fields.into_iter(), Self::field)
        })
    }
}
