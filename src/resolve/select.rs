//! Finds the impl that applies to a bound, and whether a bound holds.

use super::fit::Fit;
use super::generics::expand_alias;
use super::reduce::{Budgeted, Solver};
use super::rule::Rule;
use super::scope::Scope;
use super::term::{Head, Term, Var};
use super::traits;
use super::unify::Substitution;
use crate::graph::ItemRef;
use crate::load::Implied;
use rustdoc_types::{ItemEnum, ItemKind};

pub struct Selection<'g> {
    pub block: ItemRef,
    pub arguments: Substitution<'g>,
    /// How well the impl's header fits.
    pub header: Fit,
}

impl<'g> Solver<'_, 'g> {
    /// The impl that defines a projection on `bound`, if only one can.
    ///
    /// The crate compiled, so the bound holds. For a type, the only impl that fits is therefore the
    /// one, even if its conditions involve crates that are not loaded. A variable may yet become a
    /// type with an impl of its own, so there the conditions have to be known to hold.
    pub fn select_for_projection(
        &mut self,
        bound: &Term<'g>,
        are_arguments_known: bool,
    ) -> Budgeted<Option<Selection<'g>>> {
        let mut candidates = self.candidates(bound, are_arguments_known)?;
        if candidates.iter().all(|candidate| candidate.header != Fit::Yes) {
            return Ok(None);
        }
        // The compiler refuses overlap, so an impl for anything at all never reaches a type with its own.
        let header_of = |candidate: &Selection| {
            self.resolver
                .rule(candidate.block)
                .and_then(|rule| rule.header.as_ref())
                .map_or(&[][..], Term::arguments)
        };
        let is_for_anything = |candidate: &Selection| {
            let header = header_of(candidate);
            header
                .iter()
                .enumerate()
                .all(|(index, term)| term.head().is_none() && !header[..index].contains(term))
        };
        if are_arguments_known
            && candidates
                .iter()
                .any(|candidate| candidate.header == Fit::Yes && !is_for_anything(candidate))
        {
            candidates.retain(|candidate| !is_for_anything(candidate));
        }
        let is_open = is_variable(&bound.arguments()[0])
            || (candidates.iter().any(|candidate| self.is_blanket_over_variable(candidate, bound))
                && self.is_assumed(bound)?);
        if let [only] = &mut candidates[..]
            && !is_open
            && let Some(rule) =
                self.resolver.rule(only.block).filter(|rule| rule.self_type.head().is_some())
        {
            self.infer_from_bindings(rule, &mut only.arguments)?;
            return Ok(candidates.pop());
        }
        let (mut certain, mut possible) = (Vec::new(), Vec::new());
        for mut candidate in candidates {
            match self.applies(&mut candidate, if is_open { Fit::Yes } else { Fit::Maybe })? {
                Fit::Yes if are_arguments_known => certain.push(candidate),
                Fit::No => {}
                _ => possible.push(candidate),
            }
        }
        Ok(match (certain.len(), possible.len()) {
            (1, _) => certain.pop(),
            (0, 1) if !is_open => possible.pop().filter(|only| only.header == Fit::Yes),
            _ => None,
        })
    }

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
                    matches!(given.head(), Some(Head::Callable(named)) if traits::inherits(graph, named.item, wanted.item))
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

    /// The impls whose header is not known to differ from `bound`.
    pub fn candidates(
        &mut self,
        bound: &Term<'g>,
        are_arguments_known: bool,
    ) -> Budgeted<Vec<Selection<'g>>> {
        let Some(Head::Trait(named)) = bound.head() else { return Ok(Vec::new()) };
        let subject = &bound.arguments()[0];
        let mut candidates = Vec::new();
        let resolver = self.resolver;
        for block in resolver.impls_of_trait_for(named.item, subject) {
            let Some(rule) = self.resolver.rule(block).filter(|rule| !rule.is_negative) else {
                continue;
            };
            let mut arguments = Substitution::default();
            let header = match &rule.header {
                Some(header) if are_arguments_known => {
                    self.fit_pattern(header, bound, &mut arguments)?
                }
                _ => self.fit_pattern(&rule.self_type, subject, &mut arguments)?,
            };
            if header != Fit::No {
                candidates.push(Selection { block, arguments, header });
            }
        }
        Ok(candidates)
    }

    /// Whether the candidate's header fits and its conditions hold. Once the answer is known to be
    /// less than `needed`, it is not refined: blanket impls can lead to ever larger questions.
    pub fn applies(&mut self, candidate: &mut Selection<'g>, needed: Fit) -> Budgeted<Fit> {
        let Some(rule) =
            self.resolver.rule(candidate.block).filter(|_| candidate.header == Fit::Yes)
        else {
            return Ok(Fit::Maybe);
        };
        let arguments = &mut candidate.arguments;
        let must_be_sized =
            rule.variables.iter().enumerate().filter(|(_, variable)| !variable.may_be_unsized);
        let sizes = must_be_sized
            .filter_map(|(index, _)| arguments.get(Var(index)))
            .map(|argument| self.is_sized(argument));
        let mut fit = sizes.min().unwrap_or(Fit::Yes);
        let is_simple =
            |bound: &&Term<'g>| arguments.covers(bound) && !bound.any(&mut Term::is_projection);
        let (simple, others): (Vec<_>, Vec<_>) = rule.bounds.iter().partition(is_simple);
        for bound in simple {
            fit = self.with_condition(fit, needed, bound, arguments)?;
        }
        if fit >= needed {
            self.infer_from_bindings(rule, arguments)?;
        }
        others
            .into_iter()
            .try_fold(fit, |fit, bound| self.with_condition(fit, needed, bound, arguments))
    }

    fn with_condition(
        &mut self,
        fit: Fit,
        needed: Fit,
        bound: &Term<'g>,
        arguments: &Substitution<'g>,
    ) -> Budgeted<Fit> {
        if fit < needed || !arguments.covers(bound) {
            return Ok(fit.min(Fit::Maybe));
        }
        self.spend(arguments.size_of(bound))?;
        self.deeper(|solver| {
            let bound = solver.normalize(&arguments.apply(bound))?;
            Ok(fit.min(solver.holds(&bound)?))
        })
    }

    /// Finds the parameters that only a binding determines, such as `A` in `I: Iterator<Item = A>`.
    fn infer_from_bindings(
        &mut self,
        rule: &Rule<'g>,
        arguments: &mut Substitution<'g>,
    ) -> Budgeted<()> {
        let mut open: Vec<&Term<'g>> = rule
            .bounds
            .iter()
            .filter(|bound| matches!(bound.head(), Some(Head::Equal | Head::Callable(_))))
            .collect();
        while let Some(position) =
            open.iter().position(|bound| arguments.covers(&bound.arguments()[0]))
        {
            let bound = open.swap_remove(position);
            let [subject, pattern] = bound.arguments() else { continue };
            if arguments.covers(pattern) {
                continue;
            }
            let subject = self.deeper(|solver| solver.normalize(&arguments.apply(subject)))?;
            let value = match bound.head() {
                Some(Head::Equal) => Some(self.assumed_value(&subject).unwrap_or(&subject).clone()),
                _ => self.call_signature(&subject),
            };
            let mut extended = arguments.clone();
            if let Some(value) = value
                && self.fit_pattern(pattern, &value, &mut extended)? == Fit::Yes
            {
                *arguments = extended;
            }
        }
        Ok(())
    }

    fn assumed_value(&self, projection: &Term<'g>) -> Option<&Term<'g>> {
        self.assumed.bounds.iter().find_map(|bound| match (bound.head()?, bound.arguments()) {
            (Head::Equal, [left, right]) if left == projection => Some(right),
            _ => None,
        })
    }

    /// Whether the signature's bounds, or those an associated type declares, imply `bound`.
    fn is_assumed(&mut self, bound: &Term<'g>) -> Budgeted<bool> {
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

    fn is_sized(&self, ty: &Term<'g>) -> Fit {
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

    /// Whether the impl puts a condition on a variable that is an argument of `bound`, as
    /// `impl<T: Ord> Pick<T>` and `impl<T: Ord> Pick for &T` do. Another crate can then write an
    /// impl for a type of its own that fails the condition.
    fn is_blanket_over_variable(&self, candidate: &Selection<'g>, bound: &Term<'g>) -> bool {
        let graph = self.resolver.graph;
        // The pointers that the orphan rule looks through.
        let is_fundamental = |ty: &&Term<'g>| match ty.head() {
            Some(Head::Type(named)) => {
                matches!(graph.standard_path(named.item), Some("boxed::Box" | "pin::Pin"))
            }
            head => matches!(head, Some(Head::Reference { .. })),
        };
        let arguments = bound.arguments().iter().flat_map(|argument| {
            std::iter::successors(Some(argument), |ty| {
                Some(*ty).filter(is_fundamental)?.arguments().first()
            })
        });
        let mut variables = arguments.filter(|ty| {
            is_variable(ty) || expand_alias(graph, ty).as_ref().is_some_and(is_variable)
        });
        let conditions = self.resolver.rule(candidate.block).map_or(&[][..], |rule| &rule.bounds);
        variables.any(|variable| {
            conditions.iter().any(|condition| matches!(condition.arguments()[0], Term::Var(subject) if candidate.arguments.get(subject) == Some(variable)))
        })
    }
}

fn is_variable(ty: &Term) -> bool {
    matches!(ty.head(), None | Some(Head::Projection(_) | Head::Unknown))
}
