//! Chooses how an unresolved associated type is written, so that it can mean only one thing.

use super::constraints::{is_ignored_trait, is_same_bound};
use super::scheme::Scheme;
use super::vocabulary::Vocabulary;
use crate::model::resolve;
use crate::model::settings::Settings;
use crate::model::term::{Associated, Head, Term};

/// The ways to write a projection, from the shortest to the most exact.
#[derive(Clone, Copy, PartialEq)]
pub enum Spelling {
    /// `f a`
    Application,
    /// `i::Item`
    Short,
    /// `<a as Add b>::Output`
    Qualified,
}

/// A term that is a projection, taken apart.
#[derive(Clone, Copy)]
struct Projection<'t, 'g> {
    whole: &'t Term<'g>,
    associated: Associated<'g>,
    subject: &'t Term<'g>,
    /// How many arguments the associated type itself has.
    own_arguments: usize,
}

struct Chooser<'a, 'g> {
    vocabulary: &'g dyn Vocabulary,
    settings: &'a Settings,
    in_scope: &'a [Term<'g>],
    /// Every projection in the signature.
    projections: Vec<Projection<'a, 'g>>,
}

/// Returns each projection in the scheme with its form. `in_scope` are all bounds, shown or not.
pub fn choose_forms<'g>(
    vocabulary: &'g dyn Vocabulary,
    settings: &Settings,
    scheme: &Scheme<'g>,
    in_scope: &[Term<'g>],
) -> Vec<(Term<'g>, Spelling)> {
    let mut projections: Vec<Projection> = Vec::new();
    for term in scheme.terms() {
        term.visit(&mut |part| {
            if let Some(projection) = Projection::of(part)
                && projections.iter().all(|known| known.whole != part)
            {
                projections.push(projection);
            }
        });
    }
    let chooser = Chooser { vocabulary, settings, in_scope, projections };
    chooser.projections.iter().map(|&it| (it.whole.clone(), chooser.form(it))).collect()
}

impl<'t, 'g> Projection<'t, 'g> {
    fn of(whole: &'t Term<'g>) -> Option<Self> {
        let Term::App(Head::Projection(associated), arguments) = whole else { return None };
        let own_arguments = arguments.len() - associated.own_start();
        Some(Self { whole, associated: *associated, subject: &arguments[0], own_arguments })
    }

    /// Whether the author wrote `T::Name`, of which the trait's arguments are not known.
    fn is_vague(self) -> bool {
        self.associated.trait_arguments.is_none()
    }
}

impl<'g> Chooser<'_, 'g> {
    fn form(&self, projection: Projection<'_, 'g>) -> Spelling {
        if self.can_be_application(projection) {
            Spelling::Application
        } else if self.can_be_short(projection) {
            Spelling::Short
        } else {
            Spelling::Qualified
        }
    }

    fn can_be_application(&self, own: Projection<'_, 'g>) -> bool {
        let is_one_word = own.subject.arguments().is_empty()
            && matches!(own.subject.head(), None | Some(Head::Type(_) | Head::Primitive(_)));
        if own.own_arguments == 0 || !self.is_constructor(own) || !is_one_word {
            return false;
        }
        // A kind's constructor is the one that plain application means, unless two kinds compete.
        !self.rivals(own).any(|rival| {
            self.is_constructor(rival)
                && rival.own_arguments == own.own_arguments
                && (self.is_of_a_kind(rival) || !self.is_of_a_kind(own))
        })
    }

    fn can_be_short(&self, own: Projection<'_, 'g>) -> bool {
        let is_subject_short = match Projection::of(own.subject) {
            Some(inner) => inner.own_arguments == 0 && self.form(inner) == Spelling::Short,
            None => matches!(own.subject, Term::Var(_)),
        };
        is_subject_short
            && self.rivals(own).all(|rival| rival.associated.name != own.associated.name)
            && self.is_only_offer(own)
    }

    fn is_constructor(&self, projection: Projection) -> bool {
        self.settings.constructor_types.contains(projection.associated.name)
    }

    fn is_of_a_kind(&self, projection: Projection) -> bool {
        let definition = projection.associated.named_trait();
        definition.is_some_and(|named| is_ignored_trait(self.vocabulary, self.settings, named))
    }

    /// The signature's other associated types of the same subject.
    fn rivals(&self, own: Projection<'_, 'g>) -> impl Iterator<Item = Projection<'_, 'g>> {
        self.projections.iter().copied().filter(move |&other| {
            other.subject == own.subject
                && (other.associated.name != own.associated.name
                    || !self.rest_on_one_bound(own, other))
        })
    }

    /// Arguments that are not known are taken to be the same.
    fn rest_on_one_bound(&self, one: Projection<'_, 'g>, other: Projection<'_, 'g>) -> bool {
        match (resolve::bound_of(one.whole), resolve::bound_of(other.whole)) {
            (Some(a), Some(b)) if one.is_vague() || other.is_vague() => a.head() == b.head(),
            (Some(a), Some(b)) => is_same_bound(self.vocabulary, &a, &b),
            (a, b) => a == b,
        }
    }

    /// Whether the bounds on the subject offer the name through the projection's trait alone.
    fn is_only_offer(&self, projection: Projection<'_, 'g>) -> bool {
        let vocabulary = self.vocabulary;
        let Projection { associated, subject, .. } = projection;
        let Some(own_bound) = resolve::bound_of(projection.whole) else { return false };
        // The compiler takes the short form from an author only if it is clear.
        if projection.is_vague() {
            return true;
        }
        // A trait that is not loaded may have the projection's trait above it.
        let mut is_offered = Projection::of(subject).is_some_and(|inner| {
            inner.associated.definition.is_none_or(|it| !vocabulary.declared(it).is_known())
        });
        let declared = resolve::declared_bounds(vocabulary, subject);
        for bound in
            self.in_scope.iter().chain(&declared).filter(|it| it.subject() == Some(subject))
        {
            let Some(Head::Trait(named) | Head::Callable(named)) = bound.head() else { continue };
            for holder in resolve::supertraits(vocabulary, named.item) {
                if Some(holder) == associated.definition {
                    let implied = resolve::implied_by(vocabulary, bound, holder);
                    if !implied.iter().all(|it| is_same_bound(vocabulary, it, &own_bound)) {
                        return false;
                    }
                    is_offered = true;
                } else if resolve::declares(vocabulary, holder, associated.name) {
                    return false;
                } else if !vocabulary.declared(holder).is_known() {
                    is_offered = true;
                }
            }
        }
        is_offered
    }
}
