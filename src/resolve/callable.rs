//! Which types can be called, and how.

use super::solver::{Assumptions, Solver};
use super::term::{Head, Term};
use super::{Resolver, expand_alias};
use crate::graph::Graph;

/// Pointers and aliases looked through. A cycle of them ends here too.
const INDIRECTIONS: usize = 16;

/// `&`, `&mut`, `Box`, `Rc` or `Arc`.
pub fn is_pointer(graph: &Graph, term: &Term) -> bool {
    match term.head() {
        Some(Head::Reference { .. }) => true,
        Some(Head::Type(named)) if !term.arguments().is_empty() => {
            matches!(graph.standard_path(named.item), Some("boxed::Box" | "rc::Rc" | "sync::Arc"))
        }
        _ => false,
    }
}

/// The arrow of `fn(A) -> B`, `impl Fn(A) -> B` or `dyn Fn(A) -> B`.
pub fn arrow_of<'t, 'g>(term: &'t Term<'g>) -> Option<&'t Term<'g>> {
    match term {
        Term::App(Head::Arrow, _) => Some(term),
        Term::App(Head::FunctionPointer { .. }, arrow) => arrow.first(),
        Term::App(Head::Impl | Head::Dyn, bounds) => bounds
            .iter()
            .find(|bound| matches!(bound.head(), Some(Head::Callable(_))))?
            .arguments()
            .first(),
        _ => None,
    }
}

impl<'g> Resolver<'g> {
    /// The arrow of a value that can be called, if only through a pointer or a `Deref` bound.
    pub fn call_signature(&self, ty: &Term<'g>, assumed: Assumptions<'_, 'g>) -> Option<Term<'g>> {
        let solver = self.solver(assumed);
        let target = |ty: &Term<'g>| {
            let declared = solver.declared_bounds(ty);
            let bound = assumed.bounds.iter().chain(&declared).find_map(|bound| {
                match (bound.head()?, bound.arguments()) {
                    (Head::Equal, [Term::App(Head::Projection(target), of), value])
                        if target.name == "Target" && of[0] == *ty =>
                    {
                        Some(value)
                    }
                    (Head::Callable(_), [subject, arrow]) if subject == ty => Some(arrow),
                    _ => None,
                }
            });
            let pointee = ty.arguments().first().filter(|_| is_pointer(self.graph, ty));
            pointee.or(bound).cloned().or_else(|| expand_alias(self.graph, ty))
        };
        std::iter::successors(Some(ty.clone()), target)
            .take(INDIRECTIONS)
            .find_map(|ty| arrow_of(&ty).cloned())
    }
}

impl<'g> Solver<'_, 'g> {
    /// The arrow of a function type, or of the one `Fn` bound on `subject`.
    pub fn call_signature(&self, subject: &Term<'g>) -> Option<Term<'g>> {
        let mut arrows = self.assumed.bounds.iter().filter_map(|bound| {
            match (bound.head()?, bound.arguments()) {
                (Head::Callable(_), [bounded, arrow]) if bounded == subject => Some(arrow),
                _ => None,
            }
        });
        let first = arrow_of(subject).or_else(|| arrows.next())?;
        arrows.all(|other| other == first).then(|| first.clone())
    }
}
