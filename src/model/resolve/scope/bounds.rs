//! Lowers rustdoc's bounds to terms.

use super::{Scope, supertraits};
use crate::base::limits::SHORTHAND_NESTING;
use crate::model::graph::{bounds_of, is_relaxed};
use crate::model::resolve::traits::trait_paths;
use crate::model::term::{Head, ItemRef, Term};
use rustdoc_types::{
    AssocItemConstraint, AssocItemConstraintKind, GenericArgs, GenericBound, GenericParamDefKind,
    Generics, Path, Type, WherePredicate,
};

impl<'g> Scope<'g> {
    /// The arrow of `Fn(A) -> B` and its kin.
    fn call_signature(&mut self, path: &'g Path) -> Option<Term<'g>> {
        let target = self.named(path).item;
        let GenericArgs::Parenthesized { inputs, output } = path.args.as_deref()? else {
            return None;
        };
        let is_async = self.graph.name(target).unwrap_or(&path.path).starts_with("Async");
        let mut parts: Vec<_> = inputs.iter().map(|input| self.ty(input)).collect();
        parts.push(if is_async {
            self.async_result(output.as_ref())
        } else {
            self.result(output.as_ref())
        });
        Some(Term::App(Head::Arrow, parts))
    }

    /// Lowers a bound of an `impl` or `dyn` type, which has no subject.
    pub(super) fn opaque_bound(&mut self, path: &'g Path) -> Term<'g> {
        if let Some(arrow) = self.call_signature(path) {
            return Term::App(Head::Callable(self.named(path)), vec![arrow]);
        }
        let mut arguments = self.arguments(path.args.as_deref(), None);
        let mut bindings: Vec<_> = constraints(path).iter().collect();
        bindings.sort_by_key(|constraint| &constraint.name);
        for constraint in bindings {
            // One for a generic associated type holds only for its arguments, which are not kept.
            if let AssocItemConstraintKind::Equality(value) = &constraint.binding
                && self.arguments(constraint.args.as_deref(), None).is_empty()
            {
                arguments.push(Term::App(Head::Binding(&constraint.name), vec![self.value(value)]));
            }
        }
        Term::App(Head::Trait(self.named(path)), arguments)
    }

    /// Lowers `subject: Trait<arguments>`, without the bindings of associated types.
    pub fn trait_bound(&mut self, subject: Term<'g>, path: &'g Path) -> Term<'g> {
        Term::App(
            Head::Trait(self.named(path)),
            self.arguments(path.args.as_deref(), Some(subject)),
        )
    }

    /// Adds a term to `out` for each trait among `bounds`, and for each of its bindings.
    pub fn bounds(
        &mut self,
        subject: &Term<'g>,
        bounds: &'g [GenericBound],
        out: &mut Vec<Term<'g>>,
    ) {
        if let Term::Var(variable) = subject {
            self.variables[variable.0].may_be_unsized |= bounds.iter().any(is_relaxed);
        }
        for path in trait_paths(bounds) {
            if let Some(arrow) = self.call_signature(path) {
                out.push(Term::App(Head::Callable(self.named(path)), vec![subject.clone(), arrow]));
                continue;
            }
            let bound = self.trait_bound(subject.clone(), path);
            out.push(bound.clone());
            for constraint in constraints(path) {
                self.constraint(&bound, constraint, out);
            }
        }
    }

    /// Lowers the `Item = u8` or `Item: Copy` that stands in `bound`.
    fn constraint(
        &mut self,
        bound: &Term<'g>,
        constraint: &'g AssocItemConstraint,
        out: &mut Vec<Term<'g>>,
    ) {
        let holder = supertraits::defining_trait(self.graph, bound, &constraint.name, self.nesting);
        let projection = self.project(holder, &constraint.name, constraint.args.as_deref());
        match &constraint.binding {
            AssocItemConstraintKind::Equality(value) => {
                out.push(Term::App(Head::Equal, vec![projection, self.value(value)]));
            }
            AssocItemConstraintKind::Constraint(bounds) => self.bounds(&projection, bounds, out),
        }
    }

    /// The bounds written beside the parameters.
    pub fn inline_bounds(&mut self, generics: &'g Generics, out: &mut Vec<Term<'g>>) {
        for parameter in &generics.params {
            if let GenericParamDefKind::Type { bounds, is_synthetic: false, .. } = &parameter.kind
                && let Some(subject) = self.variable(&parameter.name)
            {
                self.bounds(&subject, bounds, out);
            }
        }
    }

    pub fn where_clause(&mut self, generics: &'g Generics, out: &mut Vec<Term<'g>>) {
        for predicate in &generics.where_predicates {
            match predicate {
                WherePredicate::BoundPredicate { type_, bounds, .. } => {
                    let subject = self.literally(|scope| scope.ty(type_));
                    self.bounds(&subject, bounds, out);
                }
                WherePredicate::EqPredicate { lhs, rhs } => {
                    out.push(Term::App(Head::Equal, vec![self.ty(lhs), self.value(rhs)]))
                }
                WherePredicate::LifetimePredicate { .. } => {}
            }
        }
    }

    /// The bound by `wanted` that the scope puts on `subject`, directly or through a subtrait.
    pub(super) fn bound_in_scope(
        &mut self,
        written: &Type,
        subject: &Term<'g>,
        wanted: ItemRef,
    ) -> Option<Term<'g>> {
        let Type::Generic(name) = written else { return None };
        if self.nesting >= SHORTHAND_NESTING {
            return None;
        }
        if name == "Self"
            && let Some(own) = &self.own_trait
            && let Some(bound) =
                supertraits::upcasts(self.graph, own, wanted, self.nesting + 1).next()
        {
            return Some(bound);
        }
        let bounds = self.generics.iter().flat_map(|generics| bounds_of(generics, name));
        let path = trait_paths(bounds)
            .find(|path| supertraits::inherits(self.graph, self.named(path).item, wanted))?;
        let bound = self.nested(|scope| scope.trait_bound(subject.clone(), path));
        supertraits::upcasts(self.graph, &bound, wanted, self.nesting + 1).next()
    }
}

fn constraints(path: &Path) -> &[AssocItemConstraint] {
    match path.args.as_deref() {
        Some(GenericArgs::AngleBracketed { constraints, .. }) => constraints,
        _ => &[],
    }
}
