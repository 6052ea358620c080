//! Which types can be called, and how.

use super::scope::{Declarations, inherits, supertraits};
use super::solver::{Assumptions, Budgeted, Solver, Verdict};
use super::{Resolver, declared_bounds, expand_alias};
use crate::base::limits::INDIRECTIONS;
use crate::model::index::standard;
use crate::model::term::{Head, ItemRef, Outermost, Term};
use rustdoc_types::ItemKind;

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

    /// Whether `subject` implements `wanted`, which is one of the `Fn` traits, with this arrow.
    pub(super) fn is_callable(
        &mut self,
        subject: &Term<'g>,
        wanted: ItemRef,
        arrow: &Term<'g>,
    ) -> Budgeted<Verdict> {
        if let Term::App(Head::FunctionPointer { is_unsafe, abi, .. }, own) = subject {
            if *is_unsafe || abi.is_some() {
                return Ok(Verdict::No);
            }
            return self.same(&own[0], arrow);
        }
        let declared = declared_bounds(self.known, subject);
        for given in self.assumed.bounds.iter().chain(&declared) {
            if let (Some(Head::Callable(named)), Some(known)) =
                (given.head(), given.arrow_for(subject))
                && inherits(self.known, named.item, wanted)
                && self.same(known, arrow)? == Verdict::Yes
            {
                return Ok(Verdict::Yes);
            }
        }
        self.is_callable_by_kind(subject, wanted, arrow)
    }

    /// Only closures, functions and the pointers to them can be called, and a type with an impl that needs nightly.
    fn is_callable_by_kind(
        &mut self,
        subject: &Term<'g>,
        wanted: ItemRef,
        arrow: &Term<'g>,
    ) -> Budgeted<Verdict> {
        let known = self.known;
        let is_shared_call = known.standard_path(wanted) == Some("ops::Fn");
        let is_plain_call = is_shared_call
            || matches!(known.standard_path(wanted), Some("ops::FnMut" | "ops::FnOnce"));
        let (through, inner) = match (subject.head(), subject.arguments()) {
            (
                Some(
                    Head::Primitive(_)
                    | Head::Tuple
                    | Head::Array
                    | Head::Slice
                    | Head::Pointer { .. },
                ),
                _,
            ) => {
                return Ok(Verdict::No);
            }
            (Some(Head::Reference { is_mutable: true }), _) if is_shared_call => {
                return Ok(Verdict::No);
            }
            (Some(Head::Reference { is_mutable }), [inner]) if is_plain_call => {
                (standard::at(if is_mutable { "ops::FnMut" } else { "ops::Fn" }), inner)
            }
            (Some(Head::Type(named)), [inner, ..])
                if known.standard_path(named.item) == Some("boxed::Box") =>
            {
                (Some(wanted), inner)
            }
            (Some(Head::Type(named)), _) => {
                if let Some(expanded) = expand_alias(known, subject) {
                    return self.deeper(|solver| solver.is_callable(&expanded, wanted, arrow));
                }
                let has_none = known.kind(named.item) != Some(ItemKind::TypeAlias)
                    && known.knows_impls_beside(named.item, self.overlooks_hidden_impls)
                    && self.rules.impls(wanted, Outermost::of(subject)).is_empty();
                return Ok(if has_none { Verdict::No } else { Verdict::Maybe });
            }
            (Some(Head::Dyn), traits) if is_plain_call => {
                return self.is_callable_object(traits, wanted, arrow);
            }
            _ => return Ok(Verdict::Maybe),
        };
        let Some(through) = through else { return Ok(Verdict::Maybe) };
        self.deeper(|solver| solver.is_callable(inner, through, arrow))
    }

    fn is_callable_object(
        &mut self,
        traits: &[Term<'g>],
        wanted: ItemRef,
        arrow: &Term<'g>,
    ) -> Budgeted<Verdict> {
        let mut best = Verdict::No;
        for own in traits {
            let Some(Head::Trait(named) | Head::Callable(named)) = own.head() else {
                return Ok(Verdict::Maybe);
            };
            let above = supertraits(self.known, named.item);
            best = best.max(match (own.head(), own.arguments()) {
                (Some(Head::Callable(_)), [given]) if above.contains(&wanted) => {
                    self.same(given, arrow)?
                }
                _ if above
                    .iter()
                    .any(|it| *it == wanted || !self.known.declared(*it).is_known()) =>
                {
                    Verdict::Maybe
                }
                _ => Verdict::No,
            });
        }
        Ok(best)
    }

    /// What a call of a `ty` really calls: its pointee, its `Deref` target, the arrow of its `Fn`
    /// bound, or what it is an alias of.
    fn called_in_place_of(&self, ty: &Term<'g>) -> Option<Term<'g>> {
        let known = self.known;
        if is_pointer(known, ty) {
            return ty.arguments().first().cloned();
        }
        let declared = declared_bounds(known, ty);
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
