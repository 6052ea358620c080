//! A signature without the differences that lose no match: currying and references.

use super::Cost;
use crate::resolve::{Head, Term};

/// The cost of one such difference. It exceeds that of another order of arguments.
pub const FRICTION: Cost = 2;

pub struct Shape<'t> {
    /// Those of returned functions too.
    pub parameters: Vec<Term<'t>>,
    pub result: Term<'t>,
    /// How many parameters each arrow takes.
    pub currying: Vec<usize>,
}

impl<'t> Shape<'t> {
    pub fn of(mut body: &Term<'t>) -> Self {
        let (mut parameters, mut currying) = (Vec::new(), Vec::new());
        while let Some((result, taken)) = arrow(body) {
            parameters.extend_from_slice(taken);
            currying.push(taken.len());
            body = result;
        }
        Self { parameters, result: body.clone(), currying }
    }

    pub fn arity(body: &Term) -> usize {
        arrow(body).map_or(0, |(result, taken)| taken.len() + Self::arity(result))
    }
}

fn arrow<'a, 't>(term: &'a Term<'t>) -> Option<(&'a Term<'t>, &'a [Term<'t>])> {
    term.arguments().split_last().filter(|_| term.head() == Some(Head::Arrow))
}

/// The term without references, and with every arrow uncurried.
pub fn essence<'t>(term: &Term<'t>) -> Term<'t> {
    match term {
        Term::Var(_) => term.clone(),
        Term::App(Head::Reference { .. }, inner) => essence(&inner[0]),
        Term::App(head, arguments) => {
            let mut arguments: Vec<_> = arguments.iter().map(essence).collect();
            if let Some(Term::App(_, more)) = arguments
                .pop_if(|result| *head == Head::Arrow && result.head() == Some(Head::Arrow))
            {
                arguments.extend(more);
            }
            Term::App(*head, arguments)
        }
    }
}

/// What [`essence`] and unification overlook between two terms that match.
pub fn friction(a: &Term, b: &Term) -> Cost {
    let inside = |a: &[Term], b: &[Term]| {
        a.iter().rev().zip(b.iter().rev()).map(|(a, b)| friction(a, b)).sum::<Cost>()
    };
    match (a.head(), b.head()) {
        (Some(Head::Unknown), _) | (_, Some(Head::Unknown)) => 0,
        (Some(Head::Reference { is_mutable: x }), Some(Head::Reference { is_mutable: y })) => {
            FRICTION * usize::from(x != y) + inside(a.arguments(), b.arguments())
        }
        (Some(Head::Reference { .. }), _) => FRICTION + friction(&a.arguments()[0], b),
        (_, Some(Head::Reference { .. })) => FRICTION + friction(a, &b.arguments()[0]),
        (Some(Head::Arrow), Some(Head::Arrow)) if a.arguments().len() != b.arguments().len() => {
            FRICTION
        }
        (Some(Head::Name(x)), Some(Head::Name(y))) => {
            let differences = usize::from(x.qualifier != y.qualifier)
                + usize::from(a.arguments().len() != b.arguments().len());
            FRICTION * differences
                + a.arguments().iter().zip(b.arguments()).map(|(a, b)| friction(a, b)).sum::<Cost>()
        }
        _ => inside(a.arguments(), b.arguments()),
    }
}
