//! Chooses how an unresolved associated type is written, so that it can mean only one thing.

use crate::graph::ItemRef;
use crate::resolve::{self, Associated, Head, Resolver, Term, with_defaults};
use crate::settings::Settings;

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// `f a`
    Application,
    /// `i::Item`
    Short,
    /// `<a as Add b>::Output`
    Qualified,
}

pub struct Forms<'a, 'g> {
    pub resolver: &'a Resolver<'g>,
    pub settings: &'a Settings,
    /// Every bound on the function, shown or not.
    pub in_scope: &'a [Term<'g>],
    /// Every projection in the signature.
    pub projections: Vec<Term<'g>>,
}

fn parts<'t, 'g>(projection: &'t Term<'g>) -> Option<(Associated<'g>, &'t [Term<'g>])> {
    let Term::App(Head::Projection(associated), arguments) = projection else { return None };
    Some((*associated, arguments))
}

impl<'g> Forms<'_, 'g> {
    pub fn of(&self, projection: &Term<'g>) -> Form {
        let Some((associated, arguments)) = parts(projection) else { return Form::Qualified };
        let subject = &arguments[0];
        let is_constructor = arguments.len() > associated.own_start()
            && self.settings.constructor_types.contains(associated.name);
        let takes_short_form = match parts(subject) {
            Some((inner, its)) => its.len() == inner.own_start() && self.of(subject) == Form::Short,
            None => subject.head().is_none(),
        };
        let is_bare = subject.arguments().is_empty()
            && matches!(subject.head(), None | Some(Head::Type(_) | Head::Primitive(_)));
        if is_constructor && is_bare && !self.has_rival(projection, true) {
            Form::Application
        } else if takes_short_form
            && !self.has_rival(projection, false)
            && self.is_only_offer(projection)
        {
            Form::Short
        } else {
            Form::Qualified
        }
    }

    /// Whether another projection in the signature would look the same without its trait.
    fn has_rival(&self, projection: &Term<'g>, as_application: bool) -> bool {
        let graph = self.resolver.graph;
        // A kind's constructor is the one that plain application means, unless two kinds compete.
        let is_kind = |associated: Associated| {
            associated
                .definition
                .and_then(|it| graph.name(it))
                .is_some_and(|name| self.settings.ignores_trait(name))
        };
        let Some((own, arguments)) = parts(projection) else { return false };
        self.projections.iter().any(|rival| {
            let Some((other, others)) =
                parts(rival).filter(|(_, others)| others[0] == arguments[0])
            else {
                return false;
            };
            let looks_alike = match as_application {
                true => {
                    self.settings.constructor_types.contains(other.name)
                        && others.len() - other.own_start() == arguments.len() - own.own_start()
                        && (is_kind(other) || !is_kind(own))
                }
                false => other.name == own.name,
            };
            looks_alike && (other.name != own.name || !self.rest_on_one_bound(projection, rival))
        })
    }

    /// Arguments that are not known are taken to be the same, as the author wrote `T::Name`.
    fn rest_on_one_bound(&self, one: &Term<'g>, other: &Term<'g>) -> bool {
        let is_vague =
            |term| parts(term).is_some_and(|(associated, _)| associated.trait_arguments.is_none());
        match (resolve::bound_of(one), resolve::bound_of(other)) {
            (Some(a), Some(b)) if is_vague(one) || is_vague(other) => a.head() == b.head(),
            (Some(a), Some(b)) => self.is_same_bound(&a, &b),
            (a, b) => a == b,
        }
    }

    fn is_same_bound(&self, a: &Term<'g>, b: &Term<'g>) -> bool {
        let graph = self.resolver.graph;
        a == b || (a.head() == b.head() && with_defaults(graph, a) == with_defaults(graph, b))
    }

    /// Whether the bounds on the subject offer the name through the projection's trait alone.
    fn is_only_offer(&self, projection: &Term<'g>) -> bool {
        let graph = self.resolver.graph;
        let (Some((associated, arguments)), Some(own)) =
            (parts(projection), resolve::bound_of(projection))
        else {
            return false;
        };
        // The author wrote the short form, which the compiler takes only if it is clear.
        if associated.trait_arguments.is_none() {
            return true;
        }
        let declared = self.resolver.declared_bounds(&arguments[0]);
        let bounds = self
            .in_scope
            .iter()
            .chain(&declared)
            .filter(|bound| bound.arguments().first() == Some(&arguments[0]));
        let offers = |holder: &ItemRef| {
            Some(*holder) == associated.definition
                || resolve::declares(graph, *holder, associated.name)
        };
        // A trait that is not loaded may have the projection's trait above it.
        let mut is_offered = parts(&arguments[0])
            .is_some_and(|(it, _)| it.definition.is_none_or(|it| graph.definition(it).is_none()));
        for bound in bounds {
            let Some(Head::Trait(named) | Head::Callable(named)) = bound.head() else { continue };
            is_offered |=
                resolve::supertraits(graph, named.item).any(|it| graph.definition(it).is_none());
            for holder in resolve::supertraits(graph, named.item).filter(offers) {
                let implied = resolve::implied_by(graph, bound, holder);
                if Some(holder) != associated.definition
                    || !implied.iter().all(|it| self.is_same_bound(it, &own))
                {
                    return false;
                }
                is_offered = true;
            }
        }
        is_offered
    }
}
