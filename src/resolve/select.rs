//! Finds the impl that applies to a bound.

use super::rule::Rule;
use super::solver::{Budgeted, Fit, Solver};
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
    /// Impls do not overlap, so one that is known to apply is the one. The crate compiled, so the
    /// bound holds; if every impl is in sight and only one can apply, it is that one.
    pub fn select_for_projection(
        &mut self,
        bound: &Term<'g>,
        are_arguments_known: bool,
    ) -> Budgeted<Option<Selection<'g>>> {
        let candidates = self.candidates(bound, are_arguments_known)?;
        if candidates.iter().all(|candidate| candidate.header != Fit::Yes) {
            return Ok(None);
        }
        let is_closed = are_arguments_known && self.are_all_impls_in_sight(bound);
        let mut possible = Vec::new();
        for mut candidate in candidates {
            let fit =
                self.applies(&mut candidate, if is_closed { Fit::Maybe } else { Fit::Yes })?;
            if fit != Fit::No {
                possible.push((fit, candidate));
            }
        }
        // Two that seem to apply differ in what terms do not keep, such as lifetimes.
        let certain = possible.iter().filter(|(fit, _)| *fit == Fit::Yes).count();
        if certain > 0 {
            possible.retain(|(fit, _)| *fit == Fit::Yes);
        }
        let is_sure = are_arguments_known && possible.len() == 1 && (certain == 1 || is_closed);
        Ok(possible.pop().map(|(_, only)| only).filter(|only| is_sure && only.header == Fit::Yes))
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
}
