//! Whether a bound holds: by assumption, by an impl, or by the language's own rules.

use super::fit::Fit;
use super::reduce::{Budgeted, Solver};
use super::scope::Scope;
use super::select::is_variable;
use super::term::{Head, Term};
use super::traits;
use super::unify::Substitution;
use crate::graph::ItemRef;
use crate::load::Implied;
use rustdoc_types::{ItemEnum, ItemKind};

impl<'g> Solver<'_, 'g> {
    pub fn holds(&mut self, bound: &Term<'g>) -> Budgeted<Fit> {
        self.spend(1)?;
        match (bound.head(), bound.arguments()) {
            (Some(Head::Equal), [left, right]) => {
                let left = self.assumed_value(left).unwrap_or(left).clone();
                self.same(&left, right)
            }
            (Some(Head::Callable(wanted)), [subject, arrow]) => {
                let graph = self.resolver.graph;
                let is_enough = |given: &Term<'g>| {
                    matches!(given.head(), Some(Head::Callable(named))
                        if traits::inherits(graph, named.item, wanted.item))
                        && given.arguments() == bound.arguments()
                };
                Ok(match self.call_signature(subject) {
                    Some(known) if subject.head() == Some(Head::Arrow) => {
                        self.same(&known, arrow)?
                    }
                    _ if self.assumed.bounds.iter().any(is_enough) => Fit::Yes,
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
                let mut best = self.fit_without_impl(named.item, subject);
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

    pub(super) fn assumed_value(&self, projection: &Term<'g>) -> Option<&Term<'g>> {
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
        let givens = self
            .assumed
            .impls
            .iter()
            .map(|given| &given.header)
            .filter(|header| is_variable(&header.arguments()[0]));
        for given in self.assumed.bounds.iter().chain(givens).chain(&declared) {
            if given.arguments().first() == Some(subject)
                && let Some(implied) = traits::upcast(self.resolver.graph, given, wanted.item, 0)
                && self.same(&implied, bound)? == Fit::Yes
            {
                return Ok(true);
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
                Scope::of_trait(graph, holder, &graph.item(holder)?.as_trait()?.generics);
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

    /// The answer for a bound that no loaded impl meets: `No` only if all that could are loaded.
    fn fit_without_impl(&self, definition: ItemRef, subject: &Term<'g>) -> Fit {
        let graph = self.resolver.graph;
        let is_trait_loaded = graph.item(definition).is_some();
        match subject.head() {
            None | Some(Head::Projection(_) | Head::Unknown | Head::Impl | Head::Dyn) => Fit::Maybe,
            Some(Head::Type(named)) => match graph.declaration(named.item) {
                Some(ItemEnum::Struct(_) | ItemEnum::Enum(_) | ItemEnum::Union(_))
                    if !is_trait_loaded =>
                {
                    match graph
                        .implied_impls(named.item)
                        .find(|(implemented, _)| *implemented == definition)
                    {
                        Some((_, implied)) if implied.kind == Implied::Auto => Fit::Yes,
                        Some((_, implied)) if implied.kind != Implied::NotAuto => Fit::Maybe,
                        // A trait that is neither loaded nor standard may be a hidden one.
                        None if graph.standard_path(definition).is_none() => Fit::Maybe,
                        _ => Fit::No,
                    }
                }
                Some(ItemEnum::TypeAlias(_)) => Fit::Maybe,
                Some(_) if is_trait_loaded => Fit::No,
                None if graph.kind(named.item) == Some(ItemKind::TypeAlias) => Fit::Maybe,
                None if is_trait_loaded && graph.standard_path(named.item).is_some() => Fit::No,
                _ => Fit::Maybe,
            },
            Some(_) if is_trait_loaded => Fit::No,
            Some(_) => Fit::Maybe,
        }
    }

    pub(super) fn is_sized(&self, ty: &Term<'g>) -> Fit {
        let graph = self.resolver.graph;
        match ty {
            Term::App(Head::Primitive("str") | Head::Slice | Head::Dyn, _) => Fit::No,
            Term::Var(variable)
                if self
                    .assumed
                    .variables
                    .get(variable.0)
                    .is_some_and(|variable| variable.may_be_unsized) =>
            {
                let says_sized =
                    |bound: &Term<'g>| match (bound.head(), graph.standard_trait("Sized")) {
                        (Some(Head::Trait(named)), Some(sized)) => {
                            bound.arguments()[0] == *ty
                                && traits::inherits(graph, named.item, sized)
                        }
                        _ => false,
                    };
                if self.assumed.bounds.iter().any(says_sized) { Fit::Yes } else { Fit::Maybe }
            }
            _ => Fit::Yes,
        }
    }
}
