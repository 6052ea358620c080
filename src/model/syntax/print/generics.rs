//! Generic parameters, bounds and `where` clauses.

use super::layout::{INDENT, Printer};
use crate::model::syntax::types::{
    Bound, Generics, Parameter, ParameterKind, Predicate, TraitBound, TraitModifier,
};

impl Printer {
    pub(super) fn parameters(&mut self, parameters: &[Parameter]) {
        if !parameters.is_empty() {
            self.list(["<", ">"], parameters.iter(), Self::parameter);
        }
    }

    fn parameter(&mut self, Parameter { name, kind }: &Parameter) {
        match kind {
            ParameterKind::Lifetime(outlives) => self.lifetime(name, outlives),
            ParameterKind::Type { bounds, default } => {
                self.name(name);
                self.colon_bounds(bounds);
                if let Some(default) = default {
                    self.equals(default);
                }
            }
            ParameterKind::Const { ty, default } => {
                self.out.extend(["const ", name, ": "]);
                self.ty(ty);
                if let Some(default) = default {
                    self.out.extend([" = ", default]);
                }
            }
        }
    }

    fn lifetime(&mut self, name: &str, outlives: &[&str]) {
        self.out.extend([name, if outlives.is_empty() { "" } else { ": " }]);
        self.joined(outlives, " + ", |printer, name| printer.push(name));
    }

    /// Prints `for<'a> `, if there are such parameters.
    pub(super) fn binder(&mut self, parameters: &[Parameter]) {
        if !parameters.is_empty() {
            self.push("for");
            self.parameters(parameters);
            self.push(" ");
        }
    }

    pub(super) fn colon_bounds(&mut self, bounds: &[Bound]) {
        if bounds.is_empty() {
            return;
        }
        self.push(":");
        let is_flat = self.after_space_or_break(|printer| printer.unbroken_bounds(bounds));
        if !is_flat {
            self.push(" ");
            self.bounds(bounds, INDENT);
        }
    }

    /// Prints in one piece on this line or the next, as rustfmt places the right side of `=` or
    /// `:`. Prints nothing if it fits on neither.
    pub(super) fn after_space_or_break(&mut self, print: impl Fn(&mut Self)) -> bool {
        let fits_here = self.on_one_line(|printer| {
            printer.push(" ");
            print(printer);
        });
        if fits_here {
            return true;
        }
        let start = self.out.len();
        self.indented(Self::newline);
        let fits = self.on_one_line(print);
        if !fits {
            self.out.truncate(start);
        }
        fits
    }

    /// Prints `A + B` on one line, or else each on a line of its own, indented by `indent`.
    pub(super) fn sum<T>(
        &mut self,
        terms: impl Iterator<Item = T> + Clone,
        indent: usize,
        print: impl Fn(&mut Self, T),
    ) {
        if self.on_one_line(|printer| printer.joined(terms.clone(), " + ", &print)) {
            return;
        }
        let outer = self.indent;
        if terms.clone().count() > 1 {
            self.indent += indent;
        }
        for (index, term) in terms.enumerate() {
            if index > 0 {
                self.newline();
                self.push("+ ");
            }
            print(self, term);
        }
        self.indent = outer;
    }

    pub(super) fn bounds(&mut self, bounds: &[Bound], indent: usize) {
        self.sum(terms(bounds), indent, Self::bound_in_sum);
    }

    /// Rustfmt never breaks the line between the bounds after `dyn`.
    pub(super) fn unbroken_bounds(&mut self, bounds: &[Bound]) {
        self.joined(terms(bounds), " + ", Self::bound_in_sum);
    }

    fn bound_in_sum(&mut self, (bound, is_last): (&Bound, bool)) {
        match bound {
            Bound::Trait(bound) => {
                self.term(&bound.path, is_last, |printer| printer.trait_bound(bound))
            }
            Bound::Outlives(lifetime) => self.push(lifetime),
            Bound::Use(captures) => self.list(["use<", ">"], captures.iter().copied(), Self::push),
        }
    }

    fn trait_bound(&mut self, TraitBound { binder, modifier, path }: &TraitBound) {
        self.binder(binder);
        self.push(match modifier {
            TraitModifier::None => "",
            TraitModifier::Maybe => "?",
            TraitModifier::MaybeConst => "[const] ",
        });
        self.path(path);
    }

    /// Prints the `where` clause, if there is one. It ends with a comma.
    pub(super) fn where_clause(&mut self, generics: &Generics) {
        if generics.predicates.is_empty() {
            return;
        }
        // After a lone closing bracket, `where` stays on its line.
        if self.wraps && self.out[self.line_start()..].trim_start() == ")" {
            self.push(" ");
        } else {
            self.newline();
        }
        self.push("where");
        self.lines(generics.predicates.iter(), Self::predicate);
    }

    pub(super) fn predicate(&mut self, predicate: &Predicate) {
        match predicate {
            Predicate::Bound { binder, subject, bounds } => {
                self.binder(binder);
                self.ty(subject);
                self.push_if(bounds.is_empty(), ":");
                self.colon_bounds(bounds);
            }
            Predicate::Lifetime { name, outlives } => self.lifetime(name, outlives),
            Predicate::Equal(left, right) => {
                self.ty(left);
                self.equals(right);
            }
        }
    }
}

/// Each bound, with whether it is the last.
fn terms<'b, 'd>(bounds: &'b [Bound<'d>]) -> impl Iterator<Item = (&'b Bound<'d>, bool)> + Clone {
    bounds.iter().enumerate().map(|(index, bound)| (bound, index + 1 == bounds.len()))
}
