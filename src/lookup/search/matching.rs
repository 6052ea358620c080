//! The cost of unifying a query with one signature, under the best pairing of their arguments.

use super::constraints;
use super::query::Query;
use crate::base::limits::ARGUMENT_PAIRINGS;
use crate::lookup::catalog::Catalog;
use crate::lookup::compare::cost::{
    Cost, Match, OMITTED, OMITTED_RECEIVER, OVERLOOKED, REORDERED, TOO_SPECIAL, UNWRAPPED, VAGUE,
    WRAPPED, generality,
};
use crate::lookup::compare::shape::{Shape, overlooked_cost, skeleton, wrapped_value};
use crate::model::index::FunctionType;
use crate::model::term::{Head, Substitution, Term, Var};

/// Arguments that a query may leave out.
pub const OMISSIONS: usize = 2;

/// Whether the signature has a number of arguments that could match.
fn has_fitting_arity(query: &Query, signature: &FunctionType) -> bool {
    let wanted = query.shape.parameters.len();
    query.is_result_only
        || (wanted..=wanted + OMISSIONS).contains(&Shape::arity(&signature.body))
        || takes_them_as_tuple(query, signature)
}

fn takes_them_as_tuple(query: &Query, signature: &FunctionType) -> bool {
    let wanted = query.shape.parameters.len();
    matches!(signature.body.arguments(), [Term::App(Head::Tuple, elements), _]
        if elements.len() == wanted && wanted != 1 && Shape::arity(&signature.body) == 1)
}

/// Returns how well `signature` answers the query, if it does.
pub fn cost<'q>(
    catalog: &'q Catalog<'q>,
    query: &Query<'q>,
    signature: &FunctionType<'q>,
    has_receiver: bool,
) -> Option<Match> {
    if !has_fitting_arity(query, signature) {
        return None;
    }
    let mut shape = Shape::of(&signature.body.shifted(query.variables));
    let mut base = OVERLOOKED * usize::from(shape.currying != query.shape.currying);
    if query.is_result_only {
        base = OVERLOOKED * std::mem::take(&mut shape.parameters).len();
    } else if takes_them_as_tuple(query, signature) {
        shape.parameters = shape.parameters[0].arguments().to_vec();
    }
    let leaves_arguments_out = shape.parameters.len() > query.shape.parameters.len();
    let with_result = |matched: ResultMatch<'q>| {
        let mut pairing = Pairing {
            catalog,
            query,
            signature,
            has_receiver,
            wanted: query.shape.parameters.iter().map(skeleton).collect(),
            offered: shape.parameters.iter().map(skeleton).collect(),
            result: matched.result,
            is_taken: vec![false; shape.parameters.len()],
            shape: &shape,
            steps: ARGUMENT_PAIRINGS,
            best: None,
        };
        pairing.extend(0, &matched.substitution, base + matched.cost, false);
        let best = pairing.best?;
        Some(Match { is_near: leaves_arguments_out || matched.is_near || best.is_near, ..best })
    };
    match_results(&query.shape.result, &shape.result).into_iter().filter_map(with_result).min()
}

/// How the result of a function matched that of the query.
struct ResultMatch<'q> {
    substitution: Substitution<'q>,
    /// The part of the function's result that matched.
    result: Term<'q>,
    cost: Cost,
    is_near: bool,
}

/// Either side may have a future, a `Result` or an `Option` that the other lacks. A variable matches
/// the result with and without them, and only the arguments can tell which is right.
fn match_results<'q>(wanted: &Term<'q>, offered: &Term<'q>) -> Vec<ResultMatch<'q>> {
    let layers = std::iter::successors(Some(offered), |result| wrapped_value(result)).enumerate();
    let mut found: Vec<_> = layers
        .filter_map(|(removed, inner)| unify_results(wanted, inner, WRAPPED * removed))
        .collect();
    if found.is_empty()
        && let Some(inner) = wrapped_value(wanted).filter(|inner| inner.head().is_some())
    {
        found.extend(
            unify_results(inner, offered, UNWRAPPED).map(|it| ResultMatch { is_near: true, ..it }),
        );
    }
    found
}

fn unify_results<'q>(
    wanted: &Term<'q>,
    offered: &Term<'q>,
    spent: Cost,
) -> Option<ResultMatch<'q>> {
    let mut substitution = Substitution::default();
    let result = skeleton(offered);
    if !substitution.unify(&skeleton(wanted), &result, &mut Vec::new()) {
        return None;
    }
    Some(ResultMatch {
        substitution,
        result,
        cost: spent + overlooked_cost(wanted, offered),
        is_near: false,
    })
}

/// A branch-and-bound search for the cheapest way to pair the query's arguments with the function's.
/// The function's variables are numbered after the query's.
struct Pairing<'a, 'q> {
    catalog: &'q Catalog<'q>,
    has_receiver: bool,
    query: &'a Query<'q>,
    signature: &'a FunctionType<'q>,
    shape: &'a Shape<'q>,
    wanted: Vec<Term<'q>>,
    offered: Vec<Term<'q>>,
    result: Term<'q>,
    is_taken: Vec<bool>,
    steps: usize,
    best: Option<Match>,
}

impl<'q> Pairing<'_, 'q> {
    fn generality(&self, substitution: &Substitution<'q>) -> Cost {
        generality(
            substitution,
            self.query.variables,
            self.signature.variables,
            &self.query.from_aliases,
        )
    }

    /// Pairs the query's arguments from `position` on.
    fn extend(
        &mut self,
        position: usize,
        substitution: &Substitution<'q>,
        spent: Cost,
        is_reordered: bool,
    ) {
        if position == self.wanted.len() {
            return self.finish(substitution, spent + REORDERED * usize::from(is_reordered));
        }
        let mut choices = Vec::new();
        let free: Vec<usize> =
            (0..self.offered.len()).filter(|&choice| !self.is_taken[choice]).collect();
        for (count, &choice) in free.iter().enumerate() {
            let parameter = &self.shape.parameters[choice];
            if self.steps == 0
                || free[..count].iter().any(|&earlier| self.shape.parameters[earlier] == *parameter)
            {
                continue;
            }
            self.steps -= 1;
            let mut extended = substitution.clone();
            if extended.unify(&self.wanted[position], &self.offered[choice], &mut Vec::new()) {
                let spent =
                    spent + overlooked_cost(&self.query.shape.parameters[position], parameter);
                let is_reordered = is_reordered || self.is_taken[choice..].contains(&true);
                let bound =
                    spent + self.generality(&extended) + REORDERED * usize::from(is_reordered);
                choices.push((bound, choice, extended, spent, is_reordered));
            }
        }
        choices.sort_by_key(|&(bound, choice, ..)| (bound, choice));
        for (bound, choice, extended, spent, is_reordered) in choices {
            if self.best.is_some_and(|best| best.cost <= bound) {
                break;
            }
            self.is_taken[choice] = true;
            self.extend(position + 1, &extended, spent, is_reordered);
            self.is_taken[choice] = false;
        }
    }

    fn finish(&mut self, substitution: &Substitution<'q>, spent: Cost) {
        let generality = self.generality(substitution);
        let paired = || {
            self.offered
                .iter()
                .zip(&self.is_taken)
                .filter_map(|(term, &is_taken)| is_taken.then_some(term))
        };
        let is_any_result = match self.result {
            Term::Var(variable) => !paired().any(|term| term.contains(variable)),
            Term::App(..) => false,
        };
        let takes_anything =
            paired().next().is_some() && paired().all(|term| term.head().is_none());
        let vagueness = if generality > 0 {
            usize::from(is_any_result) + usize::from(takes_anything)
        } else {
            0
        };
        let omitted = (0..self.offered.len()).filter(|&position| !self.is_taken[position]);
        let omitted: Cost = omitted
            .map(
                |position| {
                    if position == 0 && self.has_receiver { OMITTED_RECEIVER } else { OMITTED }
                },
            )
            .sum();
        // A function such as `(a, b) -> c` would be a near miss for every query.
        if vagueness == 2 && omitted > 0 {
            return;
        }
        let constraints = constraints::cost(self.catalog, self.query, self.signature, substitution);
        // A function for one type cannot be used where the query asks for any.
        let is_taken = |&variable: &Var| self.wanted.iter().any(|it| it.contains(variable));
        let variables = (0..self.query.variables).map(Var).filter(is_taken);
        let mut heads = variables.filter_map(|variable| substitution.get(variable)?.head());
        let is_near =
            heads.any(|it| matches!(it, Head::Name(_) | Head::Tuple | Head::Slice | Head::Array));
        let spent = spent + TOO_SPECIAL * usize::from(is_near);
        let total = constraints.map(|constraints| Match {
            cost: spent + generality + omitted + constraints.cost + VAGUE * vagueness * vagueness,
            is_near: is_near || constraints.is_near,
        });
        self.best = [self.best, total].into_iter().flatten().min();
    }
}
