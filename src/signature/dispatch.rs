//! Unfolds a bound on a dispatch trait into one scheme for each of the trait's impls.

use super::scheme::Scheme;
use crate::base::limits::{DISPATCH_IMPLS, OVERLOADS};
use crate::graph::ItemRef;
use crate::resolve::{
    Fit, Given, Head, Resolver, Substitution, Term, Var, spell_out, with_defaults,
};
use crate::settings::Settings;

/// The scheme's overloads, or else the scheme itself, with their projections reduced.
pub fn overloads<'g>(
    resolver: &Resolver<'g>,
    settings: &Settings,
    mut scheme: Scheme<'g>,
) -> Vec<Scheme<'g>> {
    let mut overloads = unfold(&Unfolder { resolver, settings }, &scheme);
    overloads.retain_mut(|overload| {
        overload.reduce(resolver);
        overload.is_telling = true;
        overload.bounds.iter().all(|bound| resolver.holds(bound) != Fit::No)
    });
    if overloads.is_empty() {
        scheme.reduce(resolver);
        overloads.push(scheme);
    }
    overloads
}

/// Empty if there is nothing to unfold, or too much.
fn unfold<'g>(unfolder: &Unfolder<'_, 'g>, scheme: &Scheme<'g>) -> Vec<Scheme<'g>> {
    // A method of the dispatch trait itself is not a user of it.
    let start = usize::from(scheme.declaring_trait.is_some());
    let mut overloads = Vec::new();
    if scheme.bounds[start..].iter().any(|bound| unfolder.dispatch_trait(bound).is_some()) {
        let (ancestry, mut steps) =
            (vec![Vec::new(); scheme.bounds.len()], OVERLOADS * DISPATCH_IMPLS);
        let is_complete =
            unfolder.unfold_from(start, scheme.clone(), &ancestry, &mut overloads, &mut steps);
        if !is_complete || overloads.len() > OVERLOADS {
            overloads.clear();
        }
    }
    overloads
}

struct Unfolder<'a, 'g> {
    resolver: &'a Resolver<'g>,
    settings: &'a Settings,
}

impl<'g> Unfolder<'_, 'g> {
    fn dispatch_trait(&self, bound: &Term<'g>) -> Option<ItemRef> {
        let Head::Trait(named) = bound.head()? else { return None };
        let graph = self.resolver.graph;
        let is_dispatch = self.settings.is_dispatch_trait(&graph.item(named.item)?.name)
            && (1..=DISPATCH_IMPLS).contains(&self.impls(named.item).count());
        is_dispatch.then_some(named.item)
    }

    /// A hidden impl is no overload that users are meant to know.
    fn impls(&self, definition: ItemRef) -> impl Iterator<Item = ItemRef> {
        let graph = self.resolver.graph;
        let is_visible = move |&block: &ItemRef| {
            graph.item(block).is_some_and(|item| graph.is_visible(block, item))
        };
        graph.impls_of_trait(definition).iter().copied().filter(is_visible)
    }

    /// `ancestry` holds, for each bound, the traits whose unfolding brought it in. A trait is not
    /// unfolded inside itself. Returns false if the steps ran out.
    fn unfold_from(
        &self,
        start: usize,
        scheme: Scheme<'g>,
        ancestry: &[Vec<ItemRef>],
        out: &mut Vec<Scheme<'g>>,
        steps: &mut usize,
    ) -> bool {
        let next = (start..scheme.bounds.len()).find_map(|index| {
            let definition = self.dispatch_trait(&scheme.bounds[index])?;
            (!ancestry[index].contains(&definition)).then_some((index, definition))
        });
        let Some((index, definition)) = next else {
            out.push(scheme);
            return true;
        };
        self.impls(definition).all(|block| {
            let Some(left) = steps.checked_sub(1) else { return false };
            *steps = left;
            let Some(overload) = self.choose(&scheme, index, block) else { return true };
            let taken_over = overload.bounds.len() + 1 - scheme.bounds.len();
            let mut ancestry = ancestry.to_vec();
            let inherited = [&ancestry[index][..], &[definition]].concat();
            ancestry.splice(index..=index, vec![inherited; taken_over]);
            self.unfold_from(index, overload, &ancestry, out, steps)
        })
    }

    /// The scheme if the bound at `index` is met by `block`, with the impl's bounds in its place.
    fn choose(&self, scheme: &Scheme<'g>, index: usize, block: ItemRef) -> Option<Scheme<'g>> {
        let graph = self.resolver.graph;
        let rule = self.resolver.rule(block).filter(|rule| !rule.is_negative)?;
        // The impl's variables come later, so that unification keeps the function's names.
        let offset = scheme.variables.len();
        let header = rule.header.as_ref()?.shifted(offset);
        let mut scheme = scheme.clone();
        scheme.variables.extend(&rule.variables);
        let bound = scheme.bounds[index].clone();
        let (mut substitution, mut undecided) = self.unify_headers(&scheme, &bound, &header)?;

        let is_of_impl = index < scheme.impl_bounds;
        scheme
            .replace_bound(index, rule.bounds.iter().map(|bound| bound.shifted(offset)).collect());
        let arguments =
            (offset..scheme.variables.len()).map(|index| Term::Var(Var(index))).collect();
        scheme.impls.push(Given { block, header: bound, arguments });
        let (mut hidden, mut equalities) = (Vec::new(), Vec::new());
        while let Some((left, right)) = undecided.pop() {
            let written = if left.is_projection() { [left, right] } else { [right, left] };
            let [mut left, mut right] = written.each_ref().map(|side| substitution.apply(side));
            self.resolver.reduce(&mut left, scheme.assumptions());
            self.resolver.reduce(&mut right, scheme.assumptions());
            let is_hidden = super::constraints::is_machinery(graph, self.settings, &written[0]);
            hidden.extend(is_hidden.then_some(written));
            let mut attempt = substitution.clone();
            if left.head() == right.head()
                && attempt.unify_all(left.arguments(), right.arguments(), &mut undecided)
            {
                substitution = attempt;
            } else if left.is_projection() || right.is_projection() {
                let sides =
                    if left.is_projection() { vec![left, right] } else { vec![right, left] };
                equalities.push(Term::App(Head::Equal, sides));
            } else if !substitution.unify(&left, &right, &mut undecided) {
                return None;
            }
        }
        let after_bounds = index + rule.bounds.len();
        scheme.impl_bounds += if is_of_impl { equalities.len() } else { 0 };
        scheme.bounds.splice(after_bounds..after_bounds, equalities);
        scheme.substitute(&substitution);
        // No constraint will say what these projections are, so they are shown as what they are here.
        for [projection, value] in
            hidden.into_iter().map(|sides| sides.map(|side| substitution.apply(&side)))
        {
            scheme.terms_mut().for_each(|term| term.replace(&projection, &value));
        }
        Some(scheme)
    }

    /// As written if that works, so that aliases keep their names.
    fn unify_headers(
        &self,
        scheme: &Scheme<'g>,
        bound: &Term<'g>,
        header: &Term<'g>,
    ) -> Option<(Substitution<'g>, Pairs<'g>)> {
        let graph = self.resolver.graph;
        [false, true].into_iter().find_map(|sees_through| {
            let [bound, header] = [bound, header].map(|term| {
                let mut arguments = with_defaults(graph, term);
                for argument in arguments.iter_mut().filter(|_| sees_through) {
                    spell_out(graph, argument);
                    self.resolver.reduce(argument, scheme.assumptions());
                }
                arguments
            });
            let (mut substitution, mut undecided) = (Substitution::default(), Vec::new());
            substitution
                .unify_all(&bound, &header, &mut undecided)
                .then_some((substitution, undecided))
        })
    }
}

type Pairs<'g> = Vec<(Term<'g>, Term<'g>)>;
