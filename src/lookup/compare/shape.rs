//! A signature without the differences that lose no match: currying and references.

use super::cost::{Cost, OVERLOOKED};
use crate::model::term::{Head, Term};

/// The parameters and the result of a function type.
#[derive(Clone)]
pub struct Shape<'t> {
    /// The parameters of the functions that it returns follow its own.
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
    match term {
        Term::App(Head::Arrow, parts) => parts.split_last(),
        _ => None,
    }
}

/// The term as it is unified: without references, `unsafe`, the names of bindings and the traits of associated
/// types, and with every arrow uncurried.
pub fn skeleton<'t>(term: &Term<'t>) -> Term<'t> {
    match term {
        Term::Var(_) => term.clone(),
        Term::App(Head::Reference { .. } | Head::Unsafe | Head::Binding(_), inner) => {
            skeleton(&inner[0])
        }
        Term::App(Head::Dyn, bounds) => {
            Term::App(Head::Impl, bounds.iter().map(skeleton).collect())
        }
        Term::App(Head::Member { name, is_short: false }, parts) => {
            let kept = parts[..1].iter().chain(&parts[2..]);
            Term::App(Head::Member { name, is_short: true }, kept.map(skeleton).collect())
        }
        Term::App(head, arguments) => {
            let mut arguments: Vec<_> = arguments.iter().map(skeleton).collect();
            if let Some(Term::App(_, more)) = arguments
                .pop_if(|result| *head == Head::Arrow && result.head() == Some(Head::Arrow))
            {
                arguments.extend(more);
            }
            Term::App(*head, arguments)
        }
    }
}

/// What [`skeleton`] and unification overlook between two terms that match.
pub fn overlooked_cost(a: &Term, b: &Term) -> Cost {
    let inside = |a: &[Term], b: &[Term]| {
        a.iter().rev().zip(b.iter().rev()).map(|(a, b)| overlooked_cost(a, b)).sum::<Cost>()
    };
    match (a.head(), b.head()) {
        (Some(Head::Unknown), _) | (_, Some(Head::Unknown)) => 0,
        (Some(Head::Reference { is_mutable: x }), Some(Head::Reference { is_mutable: y })) => {
            OVERLOOKED * usize::from(x != y) + inside(a.arguments(), b.arguments())
        }
        (Some(Head::Unsafe), Some(Head::Unsafe)) => inside(a.arguments(), b.arguments()),
        (Some(Head::Reference { .. } | Head::Unsafe), _) => {
            OVERLOOKED + overlooked_cost(&a.arguments()[0], b)
        }
        (_, Some(Head::Reference { .. } | Head::Unsafe)) => {
            OVERLOOKED + overlooked_cost(a, &b.arguments()[0])
        }
        (Some(Head::Dyn), Some(Head::Impl)) | (Some(Head::Impl), Some(Head::Dyn)) => {
            OVERLOOKED + inside(a.arguments(), b.arguments())
        }
        (Some(x @ Head::Member { .. }), Some(y @ Head::Member { .. })) if x != y => OVERLOOKED,
        (Some(Head::Arrow), Some(Head::Arrow)) if a.arguments().len() != b.arguments().len() => {
            OVERLOOKED
        }
        (Some(Head::Name(x)), Some(Head::Name(y))) => {
            let differences = usize::from((x.qualifier, x.text) != (y.qualifier, y.text))
                + usize::from(a.arguments().len() != b.arguments().len());
            OVERLOOKED * differences
                + a.arguments()
                    .iter()
                    .zip(b.arguments())
                    .map(|(a, b)| overlooked_cost(a, b))
                    .sum::<Cost>()
        }
        _ => inside(a.arguments(), b.arguments()),
    }
}

/// Returns the value in a future, a `Result` or an `Option`.
pub fn wrapped_value<'a, 't>(result: &'a Term<'t>) -> Option<&'a Term<'t>> {
    match result {
        Term::App(Head::Impl | Head::Dyn, bounds) => wrapped_value(bounds.first()?),
        Term::App(Head::Name(name), arguments)
            if matches!(name.text, "Future" | "Result" | "Option") =>
        {
            arguments.first()
        }
        _ => None,
    }
}
