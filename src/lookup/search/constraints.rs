//! Compares the constraints of a query and a function whose types have matched.

use super::facts::{self, Bound};
use super::query::Query;
use crate::lookup::catalog::Catalog;
use crate::lookup::compare::cost::{
    DOUBTFUL, Match, OVERLOOKED, UNLIKELY, UNUSED_CONSTRAINT, generality, of_constraints,
};
use crate::lookup::compare::shape::{overlooked_cost, skeleton};
use crate::model::index::FunctionType;
use crate::model::resolve::{Declarations, Verdict, inherits};
use crate::model::term::{Head, Substitution, Term};

/// Returns the cost of the differences between the constraints, or `None` if one is known not to hold.
pub fn cost<'q>(
    catalog: &'q Catalog<'q>,
    query: &Query<'q>,
    signature: &FunctionType<'q>,
    substitution: &Substitution<'q>,
) -> Option<Match> {
    let mut cost = OVERLOOKED * usize::from(query.has_folded && signature.folded == 0);
    if query.constraints.is_empty() && signature.constraints.is_empty() {
        return Some(Match { cost, is_near: false });
    }
    let generality = |substitution: &Substitution| {
        generality(substitution, query.variables, signature.variables, &query.from_aliases)
    };
    let before = generality(substitution);
    let mut substitution = substitution.clone();
    let mut offered: Vec<Term<'q>> = signature
        .constraints
        .iter()
        .map(|constraint| constraint.shifted(query.variables))
        .collect();
    // The `..` of a query stands for the constraints that the function's signature folds.
    let mut foreseen = if query.has_folded { signature.folded } else { 0 };
    let mut unmatched = Vec::new();
    for wanted in &query.constraints {
        let matched = offered.iter().enumerate().find_map(|(position, constraint)| {
            let mut extended = may_agree(wanted, constraint).then(|| substitution.clone())?;
            (extended.unify(&skeleton(wanted), &skeleton(constraint), &mut Vec::new())
                && generality(&extended) <= before)
                .then_some((position, extended))
        });
        match matched {
            Some((position, extended)) => {
                substitution = extended;
                foreseen -= usize::from(position < foreseen);
                cost += overlooked_cost(wanted, &offered.remove(position));
            }
            None => unmatched.push(wanted),
        }
    }

    let body = signature.body.shifted(query.variables);
    let judge = Judge { catalog, query, substitution: &substitution, body: &body };
    for wanted in unmatched {
        let subject = |constraint: &Term<'q>| {
            constraint.arguments().first().map(|subject| substitution.apply(&skeleton(subject)))
        };
        // A function may ask for a subtrait of the query's trait, or for only a supertrait.
        let is_implied = offered.iter().any(|constraint| {
            (implies(catalog, constraint, wanted) || implies(catalog, wanted, constraint))
                && subject(constraint) == subject(wanted)
        });
        cost += match judge.holds(wanted, Side::Query) {
            _ if is_implied => OVERLOOKED,
            Some(Verdict::No) => return None,
            Some(Verdict::Yes) => OVERLOOKED,
            Some(Verdict::Maybe) | None => UNUSED_CONSTRAINT,
        };
    }
    if offered.iter().any(|constraint| judge.refutes_equality(constraint, &offered)) {
        return None;
    }
    let (mut extra, mut doubts, mut is_near) = (0_usize, 0, false);
    for (position, constraint) in offered.iter().enumerate() {
        match judge.holds(constraint, Side::Function) {
            // As its author wrote it, it can be met, if only by an impl that the JSON lacks.
            Some(Verdict::No) if judge.is_narrowed(constraint) => return None,
            _ if position < foreseen => {}
            Some(Verdict::Maybe)
                if judge.is_narrowed(constraint) && judge.is_definite(constraint) =>
            {
                (doubts, is_near) = (doubts + UNLIKELY, true);
            }
            Some(Verdict::No | Verdict::Maybe) => doubts += DOUBTFUL,
            Some(Verdict::Yes) | None => extra += 1,
        }
    }
    cost += doubts + of_constraints(extra);
    Some(Match { cost, is_near })
}

fn may_agree(a: &Term, b: &Term) -> bool {
    match (a.head(), b.head()) {
        (Some(Head::Name(a)), Some(Head::Name(b))) => a.text == b.text,
        (a, b) => a == b,
    }
}

/// Whether the trait of `constraint` is that of `wanted`, or a subtrait of it.
fn implies(catalog: &Catalog, constraint: &Term, wanted: &Term) -> bool {
    let (Some(Head::Name(own)), Some(Head::Name(wanted))) = (constraint.head(), wanted.head())
    else {
        return false;
    };
    own.text == wanted.text
        || own.item.zip(wanted.item).is_some_and(|(own, wanted)| inherits(catalog, own, wanted))
}

/// Whose constraint is being judged.
#[derive(Clone, Copy)]
enum Side {
    Query,
    Function,
}

/// Decides whether constraints hold for the types that the match gave to their variables.
struct Judge<'a, 'q> {
    catalog: &'q Catalog<'q>,
    query: &'a Query<'q>,
    substitution: &'a Substitution<'q>,
    /// The type of the function.
    body: &'a Term<'q>,
}

impl<'q> Judge<'_, 'q> {
    /// Whether the query gives a type to one of the constraint's variables.
    fn is_narrowed(&self, constraint: &Term<'q>) -> bool {
        constraint.any(&mut |part| {
            part.head().is_none() && self.substitution.apply(part).head().is_some()
        })
    }

    /// Whether a constraint such as `i::Item ~ char` fails for the type that `i` has become. One of the
    /// `bounds` on `i` has the trait that declares the associated type.
    fn refutes_equality(&self, constraint: &Term<'q>, bounds: &[Term<'q>]) -> bool {
        let Some((Term::App(Head::Member { name, is_short: true }, parts), value)) =
            constraint.as_equality()
        else {
            return false;
        };
        let [variable] = &parts[..] else { return false };
        let [subject, wanted] = [variable, value].map(|it| self.substitution.apply(&skeleton(it)));
        let on_variable = bounds.iter().filter(|bound| bound.arguments() == &parts[..]);
        let mut traits = on_variable.filter_map(Term::named_item);
        subject.head().is_some()
            && traits.any(|definition| {
                self.catalog.declared(definition).associated_names().contains(name)
                    && facts::differs(self.catalog, definition, &subject, name, &wanted)
            })
    }

    /// Whether all the constraint's types are known. A doubt then means that no impl in sight meets it.
    fn is_definite(&self, constraint: &Term<'q>) -> bool {
        constraint.arguments().iter().all(|argument| {
            !facts::types_for(self.catalog, &self.substitution.apply(argument))
                .iter()
                .any(Term::has_unknown_part)
        })
    }

    /// Returns `None` if the constraint is still on a variable, or does not name a trait.
    fn holds(&self, constraint: &Term<'q>, side: Side) -> Option<Verdict> {
        let Term::App(Head::Name(name), arguments) = constraint else { return None };
        let (written, others) = arguments.split_first()?;
        let subject = self.substitution.apply(written);
        subject.head()?;
        let is_applied = |term: &Term<'q>| {
            term.any(
                &mut |term| matches!(term, Term::App(Head::Apply, parts) if parts[0] == *written),
            )
        };
        let is_on_constructor = match side {
            Side::Query => self.query.terms().any(is_applied),
            Side::Function => is_applied(self.body),
        };
        let arguments = others.iter().map(|other| self.substitution.apply(other)).collect();
        Some(facts::holds(
            self.catalog,
            &Bound { definition: name.item?, subject, arguments, is_on_constructor },
        ))
    }
}
