//! Says why a bound holds or fails, by following the impls down to the bound that decides it.

use super::generics::expand_alias;
use super::select::as_far_as_known;
use super::solver::{Budgeted, Solver, Verdict};
use super::traits::asks_sized;
use crate::base::limits::INDIRECTIONS;
use crate::model::index::standard;
use crate::model::term::{Head, ItemRef, Rule, Substitution, Term, Var};

/// One bound on the way down, and what decides it. Each but the last needs the next.
pub struct Reason<'g> {
    pub bound: Term<'g>,
    pub ground: Ground,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Ground {
    Impl(ItemRef),
    /// It is an impl such as `impl !Send for Rc<T>`.
    NegativeImpl(ItemRef),
    /// The compiler decides it by itself, from what the type is or consists of.
    Compiler,
    /// No impl in sight is for the type.
    NoImpl,
}

impl<'g> Solver<'_, 'g> {
    /// Returns the reasons for a bound whose verdict is known. There is at least one.
    pub fn reasons(&self, bound: &Term<'g>, verdict: Verdict) -> Vec<Reason<'g>> {
        let mut reasons: Vec<Reason> = Vec::new();
        let mut next = Some(bound.clone());
        while let Some(bound) = next.take() {
            let bound = self.renewed().for_reading(&bound).unwrap_or(bound);
            let (ground, needed) =
                self.ground_of(&bound, verdict).unwrap_or((Ground::NoImpl, None));
            reasons.push(Reason { bound, ground });
            if reasons.len() < INDIRECTIONS {
                next = needed.filter(|it| reasons.iter().all(|earlier| earlier.bound != *it));
            }
        }
        reasons
    }

    /// Reduces the bound, but keeps the projection that an equality is about.
    fn for_reading(&mut self, bound: &Term<'g>) -> Budgeted<Term<'g>> {
        let Some((Term::App(head, parts), value)) = bound.as_equality() else {
            return self.normalize(bound);
        };
        let parts = parts.iter().map(|part| self.normalize(part)).collect::<Budgeted<_>>()?;
        Ok(Term::App(Head::Equal, vec![Term::App(*head, parts), self.normalize(value)?]))
    }

    /// Returns what decides the bound, and the condition of that which has the same verdict.
    fn ground_of(
        &self,
        bound: &Term<'g>,
        verdict: Verdict,
    ) -> Budgeted<(Ground, Option<Term<'g>>)> {
        let (Some(definition), Some(subject)) = (bound.trait_item(), bound.subject()) else {
            return Ok((Ground::Compiler, None));
        };
        let mut meaning = subject.clone();
        for _ in 0..INDIRECTIONS {
            let Some(expanded) = expand_alias(self.known, &meaning) else { break };
            meaning = self.renewed().normalize(&expanded)?;
        }
        let bound = &bound.replaced(subject, &meaning);
        let mut ways = Vec::new();
        for mut candidate in self.renewed().candidates(bound)? {
            let Some(rule) = self.rules.rule(candidate.block) else { continue };
            let own = self.renewed().applies(&mut candidate, Verdict::No)?;
            if own == verdict && candidate.header == Verdict::Yes {
                let is_blanket = rule.self_type.head().is_none();
                ways.push((
                    is_blanket,
                    self.unless_made_up(Ground::Impl(candidate.block), definition),
                    conditions(rule, &candidate.arguments),
                ));
            }
        }
        ways.extend(
            self.needed_of_parts(definition, bound).map(|it| (false, Ground::Compiler, it)),
        );
        ways.sort_by_key(|(is_blanket, ..)| *is_blanket);
        for (_, ground, conditions) in ways {
            let mut deciding: Vec<_> =
                conditions.into_iter().filter(|it| self.renewed().verdict(it) == verdict).collect();
            // A reader can do nothing about a trait that stable Rust cannot name, such as `FnPtr`.
            deciding.retain(|it| {
                it.trait_item().and_then(standard::entry).is_none_or(|it| it.is_usable())
            });
            if verdict == Verdict::Yes {
                deciding.retain(|it| !asks_sized(it));
                let is_one_way = deciding.len() == 1 && ground != Ground::Compiler;
                return Ok((ground, if is_one_way { deciding.pop() } else { None }));
            }
            if !deciding.is_empty() {
                return Ok((ground, Some(deciding.remove(0))));
            }
        }
        Ok((self.last_ground(definition, bound, verdict), None))
    }

    /// The index of the standard library has what rustdoc has worked out for an auto trait as an impl, which nobody wrote.
    fn unless_made_up(&self, ground: Ground, definition: ItemRef) -> Ground {
        let (Ground::Impl(block) | Ground::NegativeImpl(block)) = ground else { return ground };
        let is_made_up =
            self.is_auto(definition) && standard::entry(block).is_some_and(|it| !it.is_usable());
        if is_made_up { Ground::Compiler } else { ground }
    }

    fn last_ground(&self, definition: ItemRef, bound: &Term<'g>, verdict: Verdict) -> Ground {
        let subject = &bound.arguments()[0];
        let rules_it_out = |block: &ItemRef| {
            self.rules.rule(*block).is_some_and(|rule| rule.is_negative)
                && self.renewed().impl_for(*block, subject, Verdict::Yes).1.header == Verdict::Yes
        };
        if let Some(block) = self.impls_of(definition, subject).into_iter().find(rules_it_out)
            && verdict == Verdict::No
        {
            return self.unless_made_up(Ground::NegativeImpl(block), definition);
        }
        let is_built_in = self.is_auto(definition) || asks_sized(bound);
        if is_built_in || verdict == Verdict::Yes { Ground::Compiler } else { Ground::NoImpl }
    }

    /// The first condition of an impl for `ty` that fails.
    pub fn failing_condition(&self, block: ItemRef, ty: &Term<'g>) -> Option<Term<'g>> {
        let (_, selection) = self.renewed().impl_for(block, ty, Verdict::No);
        if selection.header != Verdict::Yes {
            return None;
        }
        let conditions = conditions(self.rules.rule(block)?, &selection.arguments);
        conditions.into_iter().find(|it| self.renewed().verdict(it) == Verdict::No)
    }
}

/// The impl's conditions for these values, as far as they say all. The silent `Sized` comes last.
fn conditions<'g>(rule: &Rule<'g>, values: &Substitution<'g>) -> Vec<Term<'g>> {
    let mut conditions: Vec<_> =
        rule.bounds.iter().filter_map(|it| as_far_as_known(it, values)).collect();
    for (position, variable) in rule.variables.iter().enumerate() {
        if !variable.may_be_unsized
            && let Some((sized, value)) =
                standard::at("marker::Sized").zip(values.get(Var(position)))
        {
            conditions.push(Term::bound(sized, vec![value.clone()]));
        }
    }
    conditions
}
