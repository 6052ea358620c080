//! Replaces projections by their definitions, within a budget.

use super::Resolver;
use super::scope::{Declarations, inherits, type_parameters};
use super::select::Selection;
use super::solver::{Answer, Assumptions, Budgeted, Exhausted, Given, Solver, Verdict};
use crate::base::limits::TERM_SIZE;
use crate::model::term::{Head, Instance, ItemRef, Substitution, Term};

impl<'g> Resolver<'g> {
    /// Reduces every projection in `term` that can be reduced with certainty.
    pub fn reduce(&self, term: &mut Term<'g>, assumed: Assumptions<'_, 'g>) {
        self.solver(assumed).reduce(term);
    }

    /// Whether a bound holds for types in which nothing is assumed of the variables.
    pub fn holds(&self, bound: &Term<'g>) -> Verdict {
        self.solver(Assumptions::default()).verdict(bound)
    }

    /// Whether the bound is assumed, or the type has an impl of its own that is not known to fail.
    pub fn may_implement(&self, bound: &Term<'g>, assumed: Assumptions<'_, 'g>) -> bool {
        self.solver(assumed).may_implement(bound).unwrap_or(false)
    }

    /// The values of the parameters of `block`, if it is an impl for the type of the impl `own`.
    pub fn impl_for_type(&self, block: ItemRef, own: ItemRef) -> Option<Substitution<'g>> {
        let rule = self.rule(block)?;
        let own = self.rule(own)?;
        let mut solver =
            self.solver(Assumptions { variables: &own.variables, bounds: &own.bounds, impls: &[] });
        // A blanket impl fits every type, so its conditions must be known to hold.
        let needed = if rule.self_type.head().is_none() { Verdict::Yes } else { Verdict::Maybe };
        let (verdict, selection) = solver.impl_for(block, &own.self_type, needed);
        (verdict >= needed && selection.header == Verdict::Yes).then_some(selection.arguments)
    }
}

impl<'g> Solver<'_, 'g> {
    /// Whether a bound holds, on the view that an impl which is out of sight only for being hidden does not exist.
    pub fn verdict(mut self, bound: &Term<'g>) -> Verdict {
        self.overlooks_hidden_impls = true;
        self.normalize(bound).and_then(|bound| self.holds(&bound)).unwrap_or(Verdict::Maybe)
    }

    /// Reduces each projection in `term` with a budget of its own.
    pub fn reduce(&self, term: &mut Term<'g>) {
        term.rewrite(&mut |term| {
            if term.is_projection()
                && let Ok(reduced) = self.renewed().normalize(term)
            {
                *term = reduced;
                return false;
            }
            // If a projection has run out of budget, those inside it each get their own.
            true
        });
    }

    /// Returns the term with each projection replaced that can be.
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
        if !term.is_projection() {
            return Ok(term);
        }
        let answer = self.remembered(&term, |solver| {
            Ok(Answer::Value(match solver.selected_value(&term)? {
                Some(value) => solver.normalize_value(&value)?,
                None => term.clone(),
            }))
        })?;
        Ok(if let Answer::Value(value) = answer { value } else { term })
    }

    fn normalize_value(&mut self, value: &Term<'g>) -> Budgeted<Term<'g>> {
        let value = self.deeper(|solver| solver.normalize(value))?;
        if value.size() > TERM_SIZE { Err(Exhausted) } else { Ok(value) }
    }

    /// The value of a projection in an impl that is known to apply.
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

    /// The value of a projection by the language's rules, or in the one impl that applies.
    fn selected_value(&mut self, projection: &Term<'g>) -> Budgeted<Option<Term<'g>>> {
        let known = self.known;
        let Term::App(Head::Projection(associated), arguments) = projection else {
            return Ok(None);
        };
        let Some(definition) = associated.definition else { return Ok(None) };
        let subject = &arguments[0];
        if associated.name == "Output" && known.standard_path(definition) == Some("ops::FnOnce") {
            return Ok(self
                .call_signature(subject)
                .and_then(|arrow| arrow.arguments().last().cloned()));
        }
        if let Some(value) = value_in_trait_object(known, subject, definition, associated.name) {
            return Ok(Some(value.clone()));
        }
        match self.select_for_projection(projection)? {
            Some(Selection { block, arguments, .. }) => {
                self.value_in(block, &arguments, projection)
            }
            None => Ok(None),
        }
    }

    fn may_implement(&mut self, bound: &Term<'g>) -> Budgeted<bool> {
        for mut candidate in self.candidates(bound)? {
            let rule = self.rules.rule(candidate.block);
            let is_blanket = rule.is_none_or(|rule| rule.self_type.head().is_none());
            if !is_blanket
                && candidate.header == Verdict::Yes
                && self.applies(&mut candidate, Verdict::Maybe)? != Verdict::No
            {
                return Ok(true);
            }
        }
        self.is_assumed(bound)
    }

    /// The value of a projection in the impl `block`, whose parameters have these `arguments`.
    fn value_in(
        &mut self,
        block: ItemRef,
        arguments: &Substitution<'g>,
        projection: &Term<'g>,
    ) -> Budgeted<Option<Term<'g>>> {
        let Term::App(Head::Projection(associated), all) = projection else { return Ok(None) };
        let Some(rule) = self.rules.rule(block) else { return Ok(None) };
        let Some(definition) = rule.definition(associated.name) else { return Ok(None) };
        match rule.instantiate(definition, arguments, &all[associated.own_start()..]) {
            Instance::Value(value) => Ok(Some(value)),
            Instance::Undetermined => Ok(None),
            Instance::TooLarge => Err(Exhausted),
        }
    }
}

/// The `u8` of `dyn Iterator<Item = u8>`. With parameters on the trait, it might be another's.
fn value_in_trait_object<'t, 'g>(
    known: &dyn Declarations,
    ty: &'t Term<'g>,
    definition: ItemRef,
    name: &str,
) -> Option<&'t Term<'g>> {
    let Term::App(Head::Dyn | Head::Impl, bounds) = ty else { return None };
    if type_parameters(known, definition) != Some(0) {
        return None;
    }
    let relevant = bounds
        .iter()
        .filter(|bound| bound.trait_item().is_some_and(|it| inherits(known, it, definition)));
    let mut parts = relevant.flat_map(Term::arguments);
    parts
        .find(|part| matches!(part.head(), Some(Head::Binding(own)) if own == name))?
        .arguments()
        .first()
}
