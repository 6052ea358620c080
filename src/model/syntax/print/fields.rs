//! The fields of structs, unions and variants.

use super::items::Setting;
use super::layout::Printer;
use crate::model::syntax::declaration::{Data, Declaration, Fields};

/// Rustfmt puts a struct variant with more than this between its braces on several lines.
const VARIANT_WIDTH: usize = 35;

impl Printer {
    /// Prints a struct or a union.
    pub(super) fn data(&mut self, keyword: &str, name: &str, Data { generics, fields }: &Data) {
        self.head(keyword, name, generics);
        match fields {
            Fields::Named { shown, has_private } => {
                self.where_clause(generics);
                self.open_brace(!generics.predicates.is_empty());
                self.named_fields(shown, *has_private);
            }
            Fields::Tuple(slots) => {
                self.with_tail(1, |printer| printer.tuple_fields(slots));
                self.finish(generics, ";");
            }
            Fields::Unit => self.finish(generics, ";"),
        }
    }

    fn tuple_fields(&mut self, slots: &[Option<Declaration>]) {
        self.list(["(", ")"], slots.iter(), |printer, slot| match slot {
            Some(field) => printer.field(field),
            None => printer.push("_"),
        });
    }

    /// Prints what follows the opening brace.
    fn named_fields(&mut self, shown: &[Declaration], has_private: bool) {
        if shown.is_empty() && has_private {
            return self.push(" /* private fields */ }");
        }
        self.lines(shown.iter(), Self::field);
        if has_private {
            self.remark("/* private fields */");
        }
        self.close_brace();
    }

    fn field(&mut self, field: &Declaration) {
        self.item(field, Setting::InBody);
    }

    pub(super) fn variant_fields(&mut self, fields: &Fields) {
        match fields {
            Fields::Tuple(slots) => self.tuple_fields(slots),
            Fields::Named { shown, has_private }
                if *has_private || !self.try_fields_on_one_line(shown) =>
            {
                self.push(" {");
                self.named_fields(shown, *has_private);
            }
            _ => {}
        }
    }

    fn try_fields_on_one_line(&mut self, fields: &[Declaration]) -> bool {
        let limit = self.out.len() + VARIANT_WIDTH + " {  }".len();
        !fields.is_empty()
            && self
                .try_until(limit, |printer| printer.list([" { ", " }"], fields.iter(), Self::field))
    }
}
