//! The cost of unifying a query with one signature, under the best pairing of their arguments.

use super::query::Query;
use super::shape::{FRICTION, Shape, essence, friction};
use super::{Cost, Index};
use crate::limits::ARGUMENT_PAIRINGS;
use crate::resolve::{Head, Substitution, Term, Var};
use crate::signature::Signature;

const REORDERED: Cost = 1;
/// For a variable of the function that takes a type, and for a query's variable that does. A more
/// general function can be used as it is, so it comes before a more special one.
const GENERAL: Cost = 8;
const SPECIAL: Cost = 14;
/// For each further node of that type: the more a variable swallows, the less the match says.
const SWALLOWED: Cost = 3;
/// For two variables of the function that become one, and for two of the query.
const MERGED_IN_FUNCTION: Cost = 6;
const MERGED_IN_QUERY: Cost = 12;
/// For a function that takes any arguments, or returns any type. One that does both, such as
/// `a -> b`, matches every query and costs four times as much.
const VAGUE: Cost = 10;
/// For each future, `Result` or `Option` around the result that the query leaves out.
const WRAPPED: Cost = 9;

pub fn cost<'g: 'q, 'q>(
    index: &Index<'_, 'g>,
    query: &Query<'q>,
    signature: &Signature<'g>,
) -> Option<Cost> {
    let (wanted, arity) = (query.shape.parameters.len(), Shape::arity(&signature.body));
    let takes_them_as_tuple = match signature.body.arguments() {
        [Term::App(Head::Tuple, elements), _] => elements.len() == wanted && arity == 1,
        _ => false,
    };
    if arity != wanted && !query.is_result_only && !takes_them_as_tuple {
        return None;
    }
    let mut shape = Shape::of(&signature.body.shifted(query.variables));
    let mut base = FRICTION * usize::from(shape.currying != query.shape.currying);
    if query.is_result_only {
        base = FRICTION * std::mem::take(&mut shape.parameters).len();
    } else if arity != wanted {
        shape.parameters = shape.parameters[0].arguments().to_vec();
    }
    let wanted_result = essence(&query.shape.result);
    let substitution = loop {
        let mut substitution = Substitution::default();
        if substitution.unify(&wanted_result, &essence(&shape.result), &mut Vec::new()) {
            break substitution;
        }
        shape.result = wrapped_value(&shape.result)?.clone();
        base += WRAPPED;
    };
    let mut pairing = Pairing {
        index,
        query,
        signature,
        wanted: query.shape.parameters.iter().map(essence).collect(),
        offered: shape.parameters.iter().map(essence).collect(),
        is_taken: vec![false; shape.parameters.len()],
        shape: &shape,
        steps: ARGUMENT_PAIRINGS,
        best: None,
    };
    pairing.extend(0, &substitution, base + friction(&query.shape.result, &shape.result), false);
    pairing.best
}

fn wrapped_value<'a, 't>(result: &'a Term<'t>) -> Option<&'a Term<'t>> {
    match result {
        Term::App(Head::Impl, bounds) => wrapped_value(bounds.first()?),
        Term::App(Head::Name(name), arguments)
            if matches!(name.text, "Future" | "Result" | "Option") =>
        {
            arguments.first()
        }
        _ => None,
    }
}

/// A branch-and-bound search. The function's variables follow the query's.
struct Pairing<'a, 'g, 'q> {
    index: &'a Index<'a, 'g>,
    query: &'a Query<'q>,
    signature: &'a Signature<'g>,
    shape: &'a Shape<'q>,
    wanted: Vec<Term<'q>>,
    offered: Vec<Term<'q>>,
    is_taken: Vec<bool>,
    steps: usize,
    best: Option<Cost>,
}

impl<'g: 'q, 'q> Pairing<'_, 'g, 'q> {
    fn generality(&self, substitution: &Substitution<'q>) -> Cost {
        generality(substitution, self.query.variables, self.signature.variables.len())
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
                let spent = spent + friction(&self.query.shape.parameters[position], parameter);
                let is_reordered = is_reordered || choice != position;
                let bound =
                    spent + self.generality(&extended) + REORDERED * usize::from(is_reordered);
                choices.push((bound, choice, extended, spent, is_reordered));
            }
        }
        choices.sort_by_key(|&(bound, choice, ..)| (bound, choice));
        for (bound, choice, extended, spent, is_reordered) in choices {
            if self.best.is_some_and(|best| best <= bound) {
                break;
            }
            self.is_taken[choice] = true;
            self.extend(position + 1, &extended, spent, is_reordered);
            self.is_taken[choice] = false;
        }
    }

    fn finish(&mut self, substitution: &Substitution<'q>, spent: Cost) {
        let generality = self.generality(substitution);
        let result = essence(&self.shape.result);
        let is_any_result = matches!(result, Term::Var(variable)
            if !self.offered.iter().any(|term| term.contains(variable)));
        let takes_anything =
            !self.offered.is_empty() && self.offered.iter().all(|term| term.head().is_none());
        let vagueness = if generality > 0 {
            usize::from(is_any_result) + usize::from(takes_anything)
        } else {
            0
        };
        let constraints =
            super::constraints::cost(self.index, self.query, self.signature, substitution);
        let total = constraints
            .map(|constraints| spent + generality + constraints + VAGUE * vagueness * vagueness);
        self.best = [self.best, total].into_iter().flatten().min();
    }
}

/// How far the substitution is from a mere renaming of variables.
pub fn generality(substitution: &Substitution, in_query: usize, in_function: usize) -> Cost {
    let mut cost = 0;
    let mut claimed = vec![[false; 2]; in_query + in_function];
    for index in 0..in_query + in_function {
        let is_querys = index < in_query;
        let itself = Term::Var(Var(index));
        cost += match substitution.get(Var(index)).unwrap_or(&itself) {
            Term::Var(Var(root))
                if !std::mem::replace(&mut claimed[*root][usize::from(is_querys)], true) =>
            {
                0
            }
            Term::Var(_) if is_querys => MERGED_IN_QUERY,
            Term::Var(_) => MERGED_IN_FUNCTION,
            ty => SWALLOWED * (ty.size() - 1) + if is_querys { SPECIAL } else { GENERAL },
        };
    }
    cost
}
