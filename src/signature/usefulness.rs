//! Decides whether a signature is worth showing below the function's declaration.

use super::scheme::Scheme;
use super::{Gain, Signature};
use crate::model::resolve::Resolver;
use crate::model::term::{Head, Term};

/// The most constraints that a signature may have and still be shown for its arrows alone.
const READABLE_CONSTRAINTS: usize = 2;

impl Signature<'_> {
    /// Whether it is worth a line below a declaration that is so many characters long. An arrow
    /// alone is worth it only if it makes a quarter less to read, and few constraints stand before it,
    /// none of which has an arrow too.
    pub fn is_useful(&self, declaration_width: impl FnOnce() -> usize) -> bool {
        match self.gain {
            Gain::Nothing => false,
            Gain::Arrow => {
                let without_forall = Signature { quantified: 0, ..self.clone() };
                self.constraints.len() <= READABLE_CONSTRAINTS
                    && !self.constraints.iter().any(has_arrow)
                    && self.folded == 0
                    && 4 * without_forall.width() <= 3 * declaration_width()
            }
            Gain::Resolution => true,
        }
    }
}

impl<'g> Scheme<'g> {
    pub fn add_gain(&mut self, gain: Gain) {
        self.gain = self.gain.max(gain);
    }

    /// The passes after the reduction gain only from arrows, projections and mapped brands.
    pub(super) fn may_gain(&self) -> bool {
        let is_promising = |part: &Term| part.is_projection() || part.head() == Some(Head::Arrow);
        self.gain != Gain::Nothing
            || self.terms().any(|term| term.any(&mut |part| is_promising(part)))
    }

    /// Whether the function's own declaration has a projection that can be reduced. One within `Self`
    /// does not count, and neither does a `Self::Output` whose definition stands in the same impl.
    pub(super) fn resolves_a_written_type(&self, resolver: &Resolver<'g>) -> bool {
        let own_bounds = self.bounds[self.impl_bounds..].iter();
        let mut written =
            own_bounds.filter(|bound| self.concerns_caller(bound)).chain([&self.body]);
        written.any(|term| self.resolves_within(term, resolver))
    }

    /// A bound with a closure or with `Self` says what to pass. The others are seldom read.
    fn concerns_caller(&self, bound: &Term<'g>) -> bool {
        has_arrow(bound) || bound.any(&mut |part| Some(part) == self.self_type.as_ref())
    }

    fn resolves_within(&self, term: &Term<'g>, resolver: &Resolver<'g>) -> bool {
        if Some(term) == self.self_type.as_ref() || self.is_defined_beside(term) {
            return false;
        }
        if !term.is_projection() {
            return term.arguments().iter().any(|part| self.resolves_within(part, resolver));
        }
        let mut reduced = term.clone();
        resolver.reduce(&mut reduced, self.assumptions());
        reduced != *term
    }

    /// Whether `term` is an associated type, without arguments, of the impl around the function.
    fn is_defined_beside(&self, term: &Term<'g>) -> bool {
        let Term::App(Head::Projection(associated), arguments) = term else { return false };
        let own_trait = self.impls.first().and_then(|given| given.header.trait_item());
        own_trait.is_some()
            && associated.definition == own_trait
            && term.subject() == self.self_type.as_ref()
            && arguments.len() == associated.own_start()
    }
}

fn has_arrow(term: &Term) -> bool {
    term.any(&mut |part| part.head() == Some(Head::Arrow))
}
