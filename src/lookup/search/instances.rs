//! A function's type as it is for the arguments of a query.
//!
//! Matching cannot tell what an associated type stands for. The solver can, once the arguments are put in: for a
//! `Vec<u8>` and a `usize`, the `Option (&i::Output)` of `get` is an `Option (&u8)`.

use super::facts;
use super::fit::{self, Value};
use super::query::Query;
use super::relax::in_notation;
use crate::base::limits::ARGUMENT_WAYS;
use crate::lookup::catalog::Catalog;
use crate::lookup::compare::cost::{Cost, VAGUE, of_constraints, of_general};
use crate::lookup::compare::shape::Shape;
use crate::model::index::FunctionType;
use crate::model::resolve::{Assumptions, Solver, Verdict, declares, defining_trait, project};
use crate::model::term::{Head, ItemRef, Origin, Substitution, Term, Variable};

/// The function's type for one way to give it the arguments.
pub struct Instance<'c> {
    pub ty: FunctionType<'c>,
    /// What the variables and the constraints cost that it no longer has.
    pub cost: Cost,
}

pub fn has_associated_type(term: &Term) -> bool {
    term.any(&mut |part| matches!(part.head(), Some(Head::Member { .. })))
}

/// Whether the query's arguments are types that the solver can be asked about.
pub fn can_be_tried(query: &Query) -> bool {
    let is_blurred = |part: &Term| {
        matches!(part.head(), Some(Head::Impl | Head::Dyn | Head::Apply | Head::Member { .. }))
    };
    !query.is_result_only
        && query.constraints.is_empty()
        && !query.terms().any(|term| term.any(&mut |part| is_blurred(part)))
}

/// Returns an instance for each way in which no constraint fails, or nothing if the function cannot be tried.
pub fn of<'c>(
    catalog: &'c Catalog<'c>,
    query: &Query<'c>,
    function: &FunctionType<'c>,
) -> Option<Vec<Instance<'c>>> {
    let shape = Shape::of(&function.body);
    if shape.parameters.len() != query.shape.parameters.len() {
        return None;
    }
    let values = fit::values(&query.shape, &shape)?;
    if values.is_empty() {
        return None;
    }
    let mut cost: Cost = values.iter().map(|it| of_general(it.ty)).sum();
    if shape.parameters.iter().all(|it| it.without_references().head().is_none()) {
        cost += VAGUE;
    }
    let variable = Variable { name: "", origin: Origin::Declared, may_be_unsized: false };
    let variables = vec![variable; query.variables];
    let instance =
        |values| Trial { catalog, function, variables: &variables, values }.instance(cost);
    Some(ways(catalog, &values)?.into_iter().filter_map(instance).collect())
}

/// The types that the function's variables may stand for. Returns nothing if they are unknown, or too many.
fn ways<'c>(catalog: &'c Catalog<'c>, values: &[Value<'_, 'c>]) -> Option<Vec<Substitution<'c>>> {
    let mut ways = vec![Substitution::default()];
    for value in values {
        let mut choices = facts::types_in_query(catalog, value.ty);
        if choices.iter().any(is_open) {
            return None;
        }
        if value.is_whole {
            choices = choices.into_iter().flat_map(as_argument).collect();
        }
        if ways.len() * choices.len() > ARGUMENT_WAYS {
            return None;
        }
        for way in std::mem::take(&mut ways) {
            for choice in &choices {
                let mut extended = way.clone();
                extended.set(value.variable, choice.clone());
                ways.push(extended);
            }
        }
    }
    Some(ways)
}

/// A caller can give a value as it is, or borrowed.
fn as_argument(ty: Term<'_>) -> Vec<Term<'_>> {
    let mut choices = Vec::from(ty.with_references());
    if let Some(borrowed) = facts::borrowed_form(&ty) {
        choices.extend([borrowed.clone().reference(false), borrowed]);
    }
    choices
}

fn is_open(ty: &Term) -> bool {
    ty.has_unknown_part() || ty.any(&mut Term::is_projection)
}

/// One way to give a function its arguments.
struct Trial<'a, 'c> {
    catalog: &'c Catalog<'c>,
    function: &'a FunctionType<'c>,
    /// Those of the query, which the values may have.
    variables: &'a [Variable<'c>],
    values: Substitution<'c>,
}

impl<'c> Trial<'_, 'c> {
    fn solver(&self) -> Solver<'_, 'c> {
        self.catalog.solver(Assumptions { variables: self.variables, ..Assumptions::default() })
    }

    /// Gives values to the variables that only a constraint such as `i::Item ~ t` determines.
    fn infer(&mut self) {
        for (projection, pattern) in self.function.constraints.iter().filter_map(Term::as_equality)
        {
            let Some(value) = self.value(projection) else { continue };
            let pattern = facts::to_type_with(self.catalog, pattern, &facts::as_variable);
            let mut values = self.values.clone();
            if let Ok(Verdict::Yes) = self.solver().match_pattern(&pattern, &value, &mut values) {
                self.values = values;
            }
        }
    }

    fn instance(mut self, cost: Cost) -> Option<Instance<'c>> {
        self.infer();
        let mut open = Vec::new();
        for constraint in &self.function.constraints {
            match self.verdict(constraint) {
                Verdict::No => return None,
                Verdict::Maybe => open.push(constraint),
                Verdict::Yes => {}
            }
        }
        let cost = cost + of_constraints(self.function.constraints.len() - open.len());
        let ty = FunctionType {
            variables: self.function.variables + self.variables.len(),
            constraints: open.into_iter().map(|it| self.resolved(it)).collect(),
            folded: 0,
            body: self.resolved(&self.function.body),
        };
        Some(Instance { ty, cost })
    }

    /// A constraint that no impl in sight meets counts as failing, unless that depends on what the query leaves open.
    fn verdict(&self, constraint: &Term<'c>) -> Verdict {
        let Some(bound) = self.bound(constraint) else { return Verdict::Maybe };
        let verdict =
            if bound.has_unknown_part() { Verdict::Maybe } else { self.solver().verdict(&bound) };
        if verdict != Verdict::Maybe {
            return verdict;
        }
        let is_definite = !is_open(&bound) && !bound.any(&mut |part| part.head().is_none());
        // The compiler implements some traits of the standard library itself.
        let lacks_impl = |(definition, subject): (ItemRef, _)| {
            !definition.is_standard() && !facts::has_any_impl(self.catalog, definition, subject)
        };
        if is_definite || bound.trait_item().zip(bound.subject()).is_some_and(lacks_impl) {
            return Verdict::No;
        }
        Verdict::Maybe
    }

    /// The term with the values of its variables and associated types, as far as they are known.
    fn resolved(&self, term: &Term<'c>) -> Term<'c> {
        let mut resolved = term.clone();
        resolved.rewrite(&mut |part| {
            if !matches!(part.head(), None | Some(Head::Member { .. })) {
                return true;
            }
            let Some(value) = self.value(part) else { return true };
            *part = in_notation(self.catalog, &value).shifted(self.function.variables);
            false
        });
        resolved
    }

    fn value(&self, term: &Term<'c>) -> Option<Term<'c>> {
        self.solver().normalize(&self.ty(term)).ok().filter(|it| !is_open(it))
    }

    fn ty(&self, term: &Term<'c>) -> Term<'c> {
        facts::to_type_with(self.catalog, term, &|part| match part {
            Term::Var(variable) => self.values.get(*variable).cloned(),
            Term::App(Head::Member { name, is_short }, parts) => {
                self.projection(name, *is_short, parts)
            }
            Term::App(..) => None,
        })
    }

    fn bound(&self, constraint: &Term<'c>) -> Option<Term<'c>> {
        let arguments = constraint.arguments().iter().map(|it| self.ty(it)).collect();
        match constraint.head()? {
            Head::Equal => Some(Term::App(Head::Equal, arguments)),
            _ => Some(Term::bound(constraint.named_item()?, arguments)),
        }
    }

    /// The short form, as in `i::Item`, leaves it to the constraints on `i` to say which trait is meant.
    fn projection(&self, name: &'c str, is_short: bool, parts: &[Term<'c>]) -> Option<Term<'c>> {
        let (of_bound, own) = parts.split_at_checked(Head::arguments_before_own(is_short))?;
        let constraints = match of_bound {
            [subject, Term::App(head, others)] => {
                vec![Term::App(*head, [std::slice::from_ref(subject), others].concat())]
            }
            _ => {
                // One that has an associated type among its arguments could lead back here.
                let is_about_it = |it: &&Term<'c>| {
                    it.subject() == of_bound.first()
                        && !it.arguments()[1..].iter().any(has_associated_type)
                };
                self.function.constraints.iter().filter(is_about_it).cloned().collect()
            }
        };
        let bounds = constraints.iter().filter_map(|it| self.bound(it));
        let bound = bounds
            .map(|it| defining_trait(self.catalog, &it, name, 0))
            .find(|it| it.trait_item().is_some_and(|it| declares(self.catalog, it, name)))?;
        Some(project(bound, name, own.iter().map(|it| self.ty(it)).collect()))
    }
}
