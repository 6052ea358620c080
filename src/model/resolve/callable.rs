//! Which types can be called, and how.

use super::scope::Declarations;
use super::solver::{Assumptions, Solver};
use super::{Resolver, expand_alias};
use crate::base::limits::INDIRECTIONS;
use crate::model::term::{Head, Term};

/// Whether the type is a reference, a `Box`, an `Rc` or an `Arc`.
pub fn is_pointer(known: &dyn Declarations, term: &Term) -> bool {
    match term.head() {
        Some(Head::Reference { .. }) => true,
        Some(Head::Type(named)) if !term.arguments().is_empty() => {
            matches!(known.standard_path(named.item), Some("boxed::Box" | "rc::Rc" | "sync::Arc"))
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
        let mut ty = ty.clone();
        for _ in 0..INDIRECTIONS {
            if let Some(arrow) = arrow_of(&ty) {
                return Some(arrow.clone());
            }
            ty = solver.called_in_place_of(&ty)?;
        }
        None
    }
}

impl<'g> Solver<'_, 'g> {
    /// The arrow of a function type, or of the one `Fn` bound on `subject`.
    pub fn call_signature(&self, subject: &Term<'g>) -> Option<Term<'g>> {
        let mut arrows = self.assumed.bounds.iter().filter_map(|bound| bound.arrow_for(subject));
        let first = arrow_of(subject).or_else(|| arrows.next())?;
        if arrows.all(|other| other == first) { Some(first.clone()) } else { None }
    }

    /// What a call of a `ty` really calls: its pointee, its `Deref` target, the arrow of its `Fn`
    /// bound, or what it is an alias of.
    fn called_in_place_of(&self, ty: &Term<'g>) -> Option<Term<'g>> {
        let known = self.known;
        if is_pointer(known, ty) {
            return ty.arguments().first().cloned();
        }
        let declared = self.declared_bounds(ty);
        let mut bounds = self.assumed.bounds.iter().chain(&declared);
        let from_bound = bounds.find_map(|bound| deref_target(bound, ty).or(bound.arrow_for(ty)));
        from_bound.cloned().or_else(|| expand_alias(known, ty))
    }
}

/// The value of `ty::Target`, if the bound gives it.
fn deref_target<'t, 'g>(bound: &'t Term<'g>, ty: &Term<'g>) -> Option<&'t Term<'g>> {
    let (Term::App(Head::Projection(associated), arguments), value) = bound.as_equality()? else {
        return None;
    };
    if associated.name == "Target" && arguments[0] == *ty { Some(value) } else { None }
}
