//! Finds the impl that applies to a bound.

use super::fit::Fit;
use super::generics::expand_alias;
use super::reduce::{Budgeted, Solver};
use super::rule::Rule;
use super::term::{Head, Term, Var};
use super::unify::Substitution;
use crate::graph::ItemRef;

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
        // The compiler refuses overlap, so an impl for anything at all never reaches a type with
        // its own.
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
            conditions.iter().any(|condition| match condition.arguments()[0] {
                Term::Var(subject) => candidate.arguments.get(subject) == Some(variable),
                _ => false,
            })
        })
    }
}

pub fn is_variable(ty: &Term) -> bool {
    matches!(ty.head(), None | Some(Head::Projection(_) | Head::Unknown))
}
