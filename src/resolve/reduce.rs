//! Replaces projections by their definitions, within a budget.

use super::rule::Instance;
use super::select::Selection;
use super::solver::{Assumptions, Budgeted, Exhausted, Fit, Given, Solver};
use super::term::{Head, Term};
use super::unify::Substitution;
use super::{Resolver, traits};
use crate::base::limits::TERM_SIZE;
use crate::graph::ItemRef;

impl<'g> Resolver<'g> {
    /// Reduces every projection in `term` that can be reduced with certainty.
    pub fn reduce(&self, term: &mut Term<'g>, assumed: Assumptions<'_, 'g>) {
        term.rewrite(&mut |term| {
            if !term.is_projection() {
                return true;
            }
            // If this one runs out of budget, those inside it get their own.
            self.solver(assumed).normalize(term).map(|reduced| *term = reduced).is_err()
        });
    }

    /// Whether a bound holds for types in which nothing is assumed of the variables.
    pub fn holds(&self, bound: &Term<'g>) -> Fit {
        let mut solver =
            Solver { overlooks_hidden_impls: true, ..self.solver(Assumptions::default()) };
        solver.normalize(bound).and_then(|bound| solver.holds(&bound)).unwrap_or(Fit::Maybe)
    }

    /// Whether the bound is assumed, or the type has an impl of its own that is not known to fail.
    pub fn may_implement(&self, bound: &Term<'g>, assumed: Assumptions<'_, 'g>) -> bool {
        let mut solver = self.solver(assumed);
        let mut ask = || -> Budgeted<bool> {
            for mut candidate in solver.candidates(bound, true)? {
                let is_own =
                    self.rule(candidate.block).is_some_and(|rule| rule.self_type.head().is_some());
                if is_own
                    && candidate.header == Fit::Yes
                    && solver.applies(&mut candidate, Fit::Maybe)? != Fit::No
                {
                    return Ok(true);
                }
            }
            solver.is_assumed(bound)
        };
        ask().unwrap_or(false)
    }

    /// The bounds that the trait of an unresolved projection puts on it.
    pub fn declared_bounds(&self, projection: &Term<'g>) -> Vec<Term<'g>> {
        self.solver(Assumptions::default()).declared_bounds(projection)
    }

    /// The values of the parameters of `block`, if it is an impl for the type of the impl `own`.
    pub fn impl_for_type(&self, block: ItemRef, own: ItemRef) -> Option<Substitution<'g>> {
        let (rule, own) = (self.rule(block)?, self.rule(own)?);
        let mut solver =
            self.solver(Assumptions { variables: &own.variables, bounds: &own.bounds, impls: &[] });
        let mut selection =
            Selection { block, arguments: Substitution::default(), header: Fit::Yes };
        let fits =
            solver.fit_pattern(&rule.self_type, &own.self_type, &mut selection.arguments).ok()?
                == Fit::Yes;
        let needed = if rule.self_type.head().is_none() { Fit::Yes } else { Fit::Maybe };
        (fits && solver.applies(&mut selection, needed).ok()? >= needed)
            .then_some(selection.arguments)
    }
}

impl<'g> Solver<'_, 'g> {
    pub fn spend(&mut self, work: usize) -> Budgeted<()> {
        self.work = self.work.checked_sub(work).ok_or(Exhausted)?;
        Ok(())
    }

    pub fn deeper<T>(&mut self, step: impl FnOnce(&mut Self) -> Budgeted<T>) -> Budgeted<T> {
        self.depth = self.depth.checked_sub(1).ok_or(Exhausted)?;
        let result = step(self);
        self.depth += 1;
        result
    }

    /// Goes into the arguments of a term.
    pub fn inside<T>(&mut self, step: impl FnOnce(&mut Self) -> Budgeted<T>) -> Budgeted<T> {
        self.nesting = self.nesting.checked_sub(1).ok_or(Exhausted)?;
        let result = step(self);
        self.nesting += 1;
        result
    }

    pub fn normalize(&mut self, term: &Term<'g>) -> Budgeted<Term<'g>> {
        self.spend(1)?;
        let Term::App(head, arguments) = term else { return Ok(term.clone()) };
        // Before the arguments are reduced, because a given impl's header is as its author wrote it.
        if let Some(value) = self.given_value(term)? {
            return self.normalize_value(&value);
        }
        let arguments = self.inside(|solver| {
            arguments.iter().map(|argument| solver.normalize(argument)).collect()
        })?;
        let term = Term::App(*head, arguments);
        match self.selected_value(&term)? {
            Some(value) => self.normalize_value(&value),
            None => Ok(term),
        }
    }

    fn normalize_value(&mut self, value: &Term<'g>) -> Budgeted<Term<'g>> {
        let value = self.deeper(|solver| solver.normalize(value))?;
        if value.size() > TERM_SIZE { Err(Exhausted) } else { Ok(value) }
    }

    fn given_value(&mut self, projection: &Term<'g>) -> Budgeted<Option<Term<'g>>> {
        let Term::App(Head::Projection(associated), arguments) = projection else {
            return Ok(None);
        };
        let is_its_impl = |given: &&Given<'g>| {
            matches!(given.header.head(), Some(Head::Trait(named))
                if Some(named.item) == associated.definition)
                && given.header.arguments() == &arguments[..associated.own_start()]
        };
        match self.assumed.impls.iter().find(is_its_impl) {
            Some(given) => self.value_in(given.block, &given.arguments, projection),
            None => Ok(None),
        }
    }

    fn selected_value(&mut self, projection: &Term<'g>) -> Budgeted<Option<Term<'g>>> {
        let Term::App(Head::Projection(associated), arguments) = projection else {
            return Ok(None);
        };
        let Some(definition) = associated.definition else { return Ok(None) };
        if associated.name == "Output"
            && traits::standard_name(self.resolver.graph, definition) == Some("FnOnce")
        {
            return Ok(self
                .call_signature(&arguments[0])
                .and_then(|arrow| arrow.arguments().last().cloned()));
        }
        if let Term::App(Head::Dyn, bounds) = &arguments[0] {
            let graph = self.resolver.graph;
            let is_its = |bound: &&Term| {
                bound.trait_item().is_some_and(|it| traits::inherits(graph, it, definition))
            };
            let mut parts = bounds.iter().filter(is_its).flat_map(Term::arguments);
            if let Some(binding) =
                parts.find(|part| part.head() == Some(Head::Binding(associated.name)))
                && traits::type_parameters(graph, definition) == Some(0)
            {
                return Ok(binding.arguments().first().cloned());
            }
        }
        if !definition.is_standard() && self.resolver.graph.impls_of_trait(definition).is_empty() {
            return Ok(None);
        }
        let Some(bound) = traits::bound_of(projection) else { return Ok(None) };
        match self.select_for_projection(&bound, associated.trait_arguments.is_some())? {
            Some(Selection { block, arguments, .. }) => {
                self.value_in(block, &arguments, projection)
            }
            None => Ok(None),
        }
    }

    fn value_in(
        &mut self,
        block: ItemRef,
        arguments: &Substitution<'g>,
        projection: &Term<'g>,
    ) -> Budgeted<Option<Term<'g>>> {
        let Term::App(Head::Projection(associated), all) = projection else { return Ok(None) };
        let Some(rule) = self.resolver.rule(block) else { return Ok(None) };
        let Some(definition) = rule.definition(associated.name) else { return Ok(None) };
        match rule.instantiate(definition, arguments, &all[associated.own_start()..]) {
            Instance::Value(value) => Ok(Some(value)),
            Instance::Undetermined => Ok(None),
            Instance::TooLarge => Err(Exhausted),
        }
    }
}
