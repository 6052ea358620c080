//! Finds the impl that applies to a bound.

use super::generics::behind_aliases;
use super::scope::with_defaults;
use super::solver::{Budgeted, Solver, Verdict};
use super::traits;
use crate::model::term::{Associated, Head, ItemRef, Rule, Substitution, Term, Var};

/// An impl that may apply, with the values that its header gives to its parameters.
pub struct Selection<'g> {
    pub block: ItemRef,
    pub arguments: Substitution<'g>,
    /// How well the impl's header fits.
    pub header: Verdict,
}

impl<'g> Solver<'_, 'g> {
    /// The impl that defines a projection, if only one can.
    ///
    /// Impls do not overlap, so one that is known to apply is the one. The crate compiled, so the
    /// projection's bound holds; if every impl is in sight and only one can apply, it is that one.
    pub fn select_for_projection(
        &mut self,
        projection: &Term<'g>,
    ) -> Budgeted<Option<Selection<'g>>> {
        // Without the trait's arguments, no impl can be told from the others for the same type.
        let Some(Head::Projection(Associated { trait_arguments: Some(_), .. })) = projection.head()
        else {
            return Ok(None);
        };
        let Some(bound) = traits::bound_of(projection) else { return Ok(None) };
        let candidates = self.candidates(&bound)?;
        if candidates.iter().all(|candidate| candidate.header != Verdict::Yes) {
            return Ok(None);
        }
        let is_closed = self.are_all_impls_in_sight(&bound);
        let needed = if is_closed { Verdict::Maybe } else { Verdict::Yes };
        let mut certain = Vec::new();
        let mut possible = Vec::new();
        for mut candidate in candidates {
            match self.applies(&mut candidate, needed)? {
                Verdict::Yes => certain.push(candidate),
                Verdict::Maybe => possible.push(candidate),
                Verdict::No => {}
            }
        }
        let mut best = if certain.is_empty() && is_closed { possible } else { certain };
        // Two that seem to apply differ in what terms do not keep, such as lifetimes.
        if best.len() != 1 {
            return Ok(None);
        }
        Ok(best.pop().filter(|only| only.header == Verdict::Yes))
    }

    /// The impls of a trait that could be for `ty`, by its outermost part alone.
    pub fn impls_of(&self, definition: ItemRef, ty: &Term<'g>) -> Vec<ItemRef> {
        let own = behind_aliases(self.known, ty).map(|it| self.rules.impls(definition, Some(it)));
        [own.unwrap_or_default(), self.rules.impls(definition, None)].concat()
    }

    /// Whether `block` is an impl for `ty`, whatever the arguments of its trait, and with which values of its
    /// parameters. The verdict is refined only as far as is `needed`.
    pub fn impl_for(
        &mut self,
        block: ItemRef,
        ty: &Term<'g>,
        needed: Verdict,
    ) -> (Verdict, Selection<'g>) {
        self.impl_with(block, ty, &[], needed)
    }

    /// The same, where the trait has to have these first `arguments`.
    pub fn impl_with(
        &mut self,
        block: ItemRef,
        ty: &Term<'g>,
        arguments: &[Term<'g>],
        needed: Verdict,
    ) -> (Verdict, Selection<'g>) {
        let mut selection =
            Selection { block, arguments: Substitution::default(), header: Verdict::No };
        if let Some(rule) = self.rules.rule(block) {
            let mut patterns = vec![rule.self_type.clone()];
            if let Some(header) = &rule.header
                && !arguments.is_empty()
            {
                patterns.extend(
                    with_defaults(self.known, header).into_iter().skip(1).take(arguments.len()),
                );
            }
            let given = Term::App(Head::Tuple, [std::slice::from_ref(ty), arguments].concat());
            let header = self.match_pattern(
                &Term::App(Head::Tuple, patterns),
                &given,
                &mut selection.arguments,
            );
            selection.header = header.unwrap_or(Verdict::Maybe);
        }
        if selection.header == Verdict::No {
            return (Verdict::No, selection);
        }
        (self.applies(&mut selection, needed).unwrap_or(Verdict::Maybe), selection)
    }

    /// The impls whose header is not known to differ from `bound`.
    pub fn candidates(&mut self, bound: &Term<'g>) -> Budgeted<Vec<Selection<'g>>> {
        let mut candidates = Vec::new();
        let Some(definition) = bound.trait_item() else { return Ok(candidates) };
        for block in self.impls_of(definition, &bound.arguments()[0]) {
            let Some(Rule { header: Some(pattern), is_negative: false, .. }) =
                self.rules.rule(block)
            else {
                continue;
            };
            let mut arguments = Substitution::default();
            let header = self.match_pattern(pattern, bound, &mut arguments)?;
            if header != Verdict::No {
                candidates.push(Selection { block, arguments, header });
            }
        }
        Ok(candidates)
    }

    /// Whether the candidate's header fits and its conditions hold. Once the answer is known to be
    /// less than `needed`, it is not refined: blanket impls can lead to ever larger questions.
    pub fn applies(&mut self, candidate: &mut Selection<'g>, needed: Verdict) -> Budgeted<Verdict> {
        let (Some(rule), Verdict::Yes) = (self.rules.rule(candidate.block), candidate.header)
        else {
            return Ok(Verdict::Maybe);
        };
        let arguments = &mut candidate.arguments;
        let mut verdict = Verdict::Yes;
        for (index, variable) in rule.variables.iter().enumerate() {
            if !variable.may_be_unsized
                && let Some(argument) = arguments.get(Var(index))
            {
                verdict = verdict.min(self.is_sized(argument));
            }
        }
        // The simple conditions come first, because they often settle the question.
        let (simple, others): (Vec<_>, Vec<_>) = rule
            .bounds
            .iter()
            .partition(|bound| arguments.covers(bound) && !bound.any(&mut Term::is_projection));
        for bound in simple {
            verdict = self.with_condition(verdict, needed, bound, arguments)?;
        }
        if verdict >= needed {
            self.infer_from_bindings(rule, arguments)?;
        }
        for bound in others {
            verdict = self.with_condition(verdict, needed, bound, arguments)?;
        }
        Ok(verdict)
    }

    /// The verdict so far, once one more condition of the impl is taken into account.
    fn with_condition(
        &mut self,
        verdict: Verdict,
        needed: Verdict,
        bound: &Term<'g>,
        arguments: &Substitution<'g>,
    ) -> Budgeted<Verdict> {
        if verdict < needed {
            return Ok(verdict.min(Verdict::Maybe));
        }
        if !arguments.covers(bound) {
            let Some(part) = as_far_as_known(bound, arguments) else {
                return Ok(verdict.min(Verdict::Maybe));
            };
            return Ok(verdict.min(Verdict::Maybe).min(self.deeper(|solver| solver.holds(&part))?));
        }
        self.spend(arguments.size_of(bound))?;
        self.deeper(|solver| {
            let bound = solver.normalize(&arguments.apply(bound))?;
            Ok(verdict.min(solver.holds(&bound)?))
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
                && self.match_pattern(pattern, &value, &mut extended)? == Verdict::Yes
            {
                *arguments = extended;
            }
        }
        Ok(())
    }
}

/// A condition for these values. One that still has open parameters says something only if it asks for a call, which a
/// type that cannot be called fails for any parameters and result.
pub(super) fn as_far_as_known<'g>(bound: &Term<'g>, values: &Substitution<'g>) -> Option<Term<'g>> {
    if values.covers(bound) {
        return Some(values.apply(bound));
    }
    let Term::App(head @ Head::Callable(_), parts) = bound else { return None };
    let [subject, Term::App(Head::Arrow, arrow)] = &parts[..] else { return None };
    let any_arrow = Term::App(Head::Arrow, vec![Term::leaf(Head::Unknown); arrow.len()]);
    values.covers(subject).then(|| Term::App(*head, vec![values.apply(subject), any_arrow]))
}
