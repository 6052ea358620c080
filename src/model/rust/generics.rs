//! Generic parameters, bounds and `where` clauses.

use super::{INDENT, Printer};
use rustdoc_types::{
    GenericBound, GenericParamDef, GenericParamDefKind, Generics, PreciseCapturingArg,
    TraitBoundModifier, WherePredicate,
};

impl Printer<'_> {
    pub(super) fn parameters(&mut self, parameters: &[GenericParamDef]) {
        let declared = parameters.iter().filter(|parameter| {
            !matches!(parameter.kind, GenericParamDefKind::Type { is_synthetic: true, .. })
        });
        if declared.clone().next().is_some() {
            self.list(["<", ">"], declared, Self::parameter);
        }
    }

    fn parameter(&mut self, parameter: &GenericParamDef) {
        match &parameter.kind {
            GenericParamDefKind::Lifetime { outlives } => self.lifetime(&parameter.name, outlives),
            GenericParamDefKind::Type { bounds, default, .. } => {
                self.name(&parameter.name);
                self.colon_bounds(bounds);
                if let Some(default) = default {
                    self.push(" = ");
                    self.ty(default);
                }
            }
            GenericParamDefKind::Const { type_, default } => {
                self.out.extend(["const ", &parameter.name, ": "]);
                self.ty(type_);
                if let Some(default) = default {
                    self.out.extend([" = ", default]);
                }
            }
        }
    }

    fn lifetime(&mut self, name: &str, outlives: &[String]) {
        self.out.extend([name, if outlives.is_empty() { "" } else { ": " }]);
        self.joined(outlives, " + ", |printer, name| printer.push(name));
    }

    /// Prints `for<'a> `, if there are such parameters.
    pub(super) fn binder(&mut self, parameters: &[GenericParamDef]) {
        if !parameters.is_empty() {
            self.push("for");
            self.parameters(parameters);
            self.push(" ");
        }
    }

    pub(super) fn colon_bounds(&mut self, bounds: &[GenericBound]) {
        if bounds.is_empty() {
            return;
        }
        self.push(":");
        let flat = |printer: &mut Self| printer.joined(terms(bounds), " + ", Self::bound_in_sum);
        let is_flat = self.after_space_or_break(flat);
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

    pub(super) fn bounds(&mut self, bounds: &[GenericBound], indent: usize) {
        self.sum(terms(bounds), indent, Self::bound_in_sum);
    }

    fn bound_in_sum(&mut self, (bound, is_last): (&GenericBound, bool)) {
        match bound {
            GenericBound::TraitBound { trait_, .. } => {
                self.term(trait_, is_last, |printer| printer.bound(bound))
            }
            _ => self.bound(bound),
        }
    }

    fn bound(&mut self, bound: &GenericBound) {
        match bound {
            GenericBound::TraitBound { trait_, generic_params, modifier } => {
                self.binder(generic_params);
                self.push(match modifier {
                    TraitBoundModifier::None => "",
                    TraitBoundModifier::Maybe => "?",
                    TraitBoundModifier::MaybeConst => "[const] ",
                });
                self.path(trait_);
            }
            GenericBound::Outlives(lifetime) => self.push(lifetime),
            GenericBound::Use(captures) => {
                self.list(["use<", ">"], captures.iter(), |printer, capture| {
                    let (PreciseCapturingArg::Lifetime(name) | PreciseCapturingArg::Param(name)) =
                        capture;
                    printer.push(name);
                })
            }
        }
    }

    /// Prints the `where` clause, if there is one. It ends with a comma.
    pub(super) fn where_clause(&mut self, generics: &Generics) {
        if generics.where_predicates.is_empty() {
            return;
        }
        // After a lone closing bracket, `where` stays on its line.
        if self.wraps && self.out[self.line_start()..].trim_start() == ")" {
            self.push(" ");
        } else {
            self.newline();
        }
        self.push("where");
        self.lines(generics.where_predicates.iter(), |printer, predicate| match predicate {
            WherePredicate::BoundPredicate { type_, bounds, generic_params } => {
                printer.binder(generic_params);
                printer.ty(type_);
                printer.push_if(bounds.is_empty(), ":");
                printer.colon_bounds(bounds);
            }
            WherePredicate::LifetimePredicate { lifetime, outlives } => {
                printer.lifetime(lifetime, outlives)
            }
            WherePredicate::EqPredicate { lhs, rhs } => {
                printer.ty(lhs);
                printer.equals(rhs);
            }
        });
    }
}

/// Each bound, with whether it is the last.
fn terms(bounds: &[GenericBound]) -> impl Iterator<Item = (&GenericBound, bool)> + Clone {
    bounds.iter().enumerate().map(|(index, bound)| (bound, index + 1 == bounds.len()))
}
