//! Whether a bound holds: by assumption, by an impl, or by the language's own rules.

use super::closed_world::is_variable;
use super::scope::Scope;
use super::solver::{Budgeted, Fit, Solver};
use super::term::{Head, Term};
use super::traits;
use super::unify::Substitution;
use crate::graph::ItemRef;
use crate::load::Implied;
use rustdoc_types::{Abi, ItemEnum};

impl<'a, 'g> Solver<'a, 'g> {
    pub fn holds(&mut self, bound: &Term<'g>) -> Budgeted<Fit> {
        self.spend(1)?;
        match (bound.head(), bound.arguments()) {
            (Some(Head::Equal), [left, right]) => self.same(left, right),
            (Some(Head::Callable(wanted)), [subject, arrow]) => {
                let graph = self.resolver.graph;
                let mut best = Fit::Maybe;
                let declared = self.declared_bounds(subject);
                for given in self.assumed.bounds.iter().chain(&declared) {
                    if let (Some(Head::Callable(named)), [bounded, known]) =
                        (given.head(), given.arguments())
                        && bounded == subject
                        && traits::inherits(graph, named.item, wanted.item)
                    {
                        best = best.max(self.same(known, arrow)?);
                    }
                }
                Ok(match subject {
                    Term::App(Head::FunctionPointer { header, .. }, known) => {
                        match header.is_unsafe || header.abi != Abi::Rust {
                            true => Fit::No,
                            false => self.same(&known[0], arrow)?,
                        }
                    }
                    _ if best == Fit::Yes => Fit::Yes,
                    _ if matches!(
                        subject.head(),
                        Some(Head::Primitive(_) | Head::Tuple | Head::Array)
                    ) =>
                    {
                        Fit::No
                    }
                    _ => Fit::Maybe,
                })
            }
            (Some(Head::Trait(named)), [subject, ..]) => {
                if traits::standard_name(self.resolver.graph, named.item) == Some("Sized") {
                    return Ok(self.is_sized(subject));
                }
                if self.is_assumed(bound)? {
                    return Ok(Fit::Yes);
                }
                if let Some(value) = self
                    .assumed_value(subject)
                    .filter(|value| !value.any(&mut |part| part == subject))
                {
                    let mut bound = bound.clone();
                    bound.replace(subject, value);
                    return self.deeper(|solver| solver.holds(&bound));
                }
                if let Some(expanded) = super::expand_alias(self.resolver.graph, subject) {
                    let mut bound = bound.clone();
                    bound.replace(subject, &expanded);
                    return self.deeper(|solver| {
                        let bound = solver.normalize(&bound)?;
                        solver.holds(&bound)
                    });
                }
                let mut best = self.fit_without_impl(named.item, bound)?;
                if best == Fit::Yes {
                    return Ok(best);
                }
                for mut candidate in self.candidates(bound, true)? {
                    best = best.max(self.applies(
                        &mut candidate,
                        if best == Fit::No { Fit::Maybe } else { Fit::Yes },
                    )?);
                    if best == Fit::Yes {
                        break;
                    }
                }
                Ok(best)
            }
            _ => Ok(Fit::Maybe),
        }
    }

    pub(super) fn assumed_value(&self, projection: &Term<'g>) -> Option<&'a Term<'g>> {
        if !projection.is_projection() {
            return None;
        }
        self.assumed.bounds.iter().find_map(|bound| match (bound.head()?, bound.arguments()) {
            (Head::Equal, [left, right]) if left == projection => Some(right),
            _ => None,
        })
    }

    /// Whether the signature's bounds, or those an associated type declares, imply `bound`.
    pub(super) fn is_assumed(&mut self, bound: &Term<'g>) -> Budgeted<bool> {
        let (Some(Head::Trait(wanted)), [subject, ..]) = (bound.head(), bound.arguments()) else {
            return Ok(false);
        };
        let declared = self.declared_bounds(subject);
        let givens = self.assumed.impls.iter().map(|given| &given.header);
        for given in self.assumed.bounds.iter().chain(givens).chain(&declared) {
            if given.arguments().first() != Some(subject) {
                continue;
            }
            for implied in super::scope::implied_by(self.resolver.graph, given, wanted.item) {
                if self.same(&implied, bound)? == Fit::Yes {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// The bounds that the trait of an unresolved projection puts on it.
    pub fn declared_bounds(&self, projection: &Term<'g>) -> Vec<Term<'g>> {
        let graph = self.resolver.graph;
        let declared = || {
            let Head::Projection(associated) = projection.head()? else { return None };
            let holder = associated.definition?;
            let (_, member) =
                graph.members(holder).find(|(_, member)| member.name == associated.name)?;
            let ItemEnum::AssocType { generics, bounds, .. } = member.declaration()? else {
                return None;
            };
            let mut scope =
                Scope::of_trait(graph, holder, &graph.definition(holder)?.as_trait()?.generics);
            scope.declare(generics);
            let mut arguments = super::with_defaults(graph, &traits::bound_of(projection)?);
            arguments.extend_from_slice(&projection.arguments()[associated.own_start()..]);
            arguments.push(projection.clone());
            let subject = scope.add_variable("", super::Origin::Anonymous);
            let mut lowered = Vec::new();
            scope.bounds(&subject, bounds, &mut lowered);
            let arguments = Substitution::from_iter(
                Some(arguments).filter(|arguments| arguments.len() == scope.variables.len())?,
            );
            Some(lowered.iter().map(|bound| arguments.apply(bound)).collect())
        };
        declared().unwrap_or_default()
    }

    /// The answer for a bound that no impl in sight meets.
    fn fit_without_impl(&mut self, definition: ItemRef, bound: &Term<'g>) -> Budgeted<Fit> {
        let graph = self.resolver.graph;
        let subject = &bound.arguments()[0];
        let name = traits::standard_name(graph, definition).unwrap_or_default();
        let is_auto = matches!(name, "Send" | "Sync" | "Unpin" | "UnwindSafe" | "RefUnwindSafe");
        let is_copied = matches!(name, "Clone" | "Copy");
        let of_parts = |solver: &mut Self, parts: &[Term<'g>]| {
            parts.iter().try_fold(Fit::Yes, |fit, part| {
                let bound = Term::App(bound.head().unwrap_or(Head::Unknown), vec![part.clone()]);
                Ok(fit.min(solver.deeper(|solver| solver.holds(&bound))?))
            })
        };
        Ok(match subject {
            _ if is_variable(subject) => Fit::Maybe,
            Term::App(Head::Impl | Head::Dyn, _) => Fit::Maybe,
            Term::App(Head::FunctionPointer { .. }, _)
                if is_auto || is_copied || name == "FnPtr" =>
            {
                Fit::Yes
            }
            _ if name == "FnPtr" => Fit::No,
            Term::App(Head::Tuple, parts) if is_auto || is_copied => of_parts(self, parts)?,
            Term::App(Head::Slice | Head::Array, parts) if is_auto => of_parts(self, &parts[..1])?,
            Term::App(Head::Primitive(_), _) if is_auto => Fit::Yes,
            Term::App(Head::Reference { .. }, parts) if name == "Sync" => of_parts(self, parts)?,
            Term::App(Head::Reference { is_mutable: true }, parts) if name == "Send" => {
                of_parts(self, parts)?
            }
            Term::App(Head::Type(named), _) if is_auto => {
                let mut implied = graph.implied_impls(named.item);
                match implied
                    .find(|(implemented, _)| *implemented == definition)
                    .map(|(_, it)| it.kind)
                {
                    Some(Implied::Auto) => Fit::Yes,
                    Some(Implied::NotAuto) => Fit::No,
                    _ => Fit::Maybe,
                }
            }
            _ if definition.standard_entry().is_some_and(|entry| entry.is_built_in()) => Fit::Maybe,
            _ if self.are_all_impls_in_sight(bound) => Fit::No,
            _ => Fit::Maybe,
        })
    }
}
