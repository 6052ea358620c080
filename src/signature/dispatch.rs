//! Unfolds a bound on a dispatch trait into one scheme for each of the trait's impls.
//!
//! Rust has no overloading, so a library that wants it writes one function with a bound such as
//! `F: MapDispatch<A, B>`, and an impl of that trait for each form of call. The bound tells a reader
//! nothing. Each impl gives one *overload*: the signature that the function has if that impl applies.

use super::Gain;
use super::constraints::is_machinery;
use super::scheme::Scheme;
use crate::base::limits::{DISPATCH_IMPLS, OVERLOADS};
use crate::model::graph::{Fields, Graph};
use crate::model::resolve::{Given, Resolver, Verdict, spell_out, with_defaults};
use crate::model::settings::{DispatchName, Settings};
use crate::model::term::{Head, ItemRef, Substitution, Term, Var};
use rustdoc_types::ItemEnum;

/// The scheme's overloads, or else the scheme itself, with their projections reduced.
pub fn overloads<'g>(
    resolver: &Resolver<'g>,
    settings: &Settings,
    mut scheme: Scheme<'g>,
) -> Vec<Scheme<'g>> {
    let unfolder =
        Unfolder { resolver, settings, overloads: Vec::new(), steps: OVERLOADS * DISPATCH_IMPLS };
    let mut overloads = unfolder.unfold(&scheme);
    for overload in &mut overloads {
        overload.reduce(resolver);
        overload.add_gain(Gain::Resolution);
    }
    overloads.retain(|overload| overload.bounds.iter().all(|it| resolver.holds(it) != Verdict::No));
    if overloads.is_empty() {
        if scheme.resolves_a_written_type(resolver) {
            scheme.add_gain(Gain::Resolution);
        }
        scheme.reduce(resolver);
        overloads.push(scheme);
    }
    overloads
}

struct Unfolder<'a, 'g> {
    resolver: &'a Resolver<'g>,
    settings: &'a Settings,
    overloads: Vec<Scheme<'g>>,
    /// How many more impls may be tried.
    steps: usize,
}

/// The unfolding has taken more steps than it may.
struct TooMany;

/// What it takes for a bound to equal an impl's header.
#[derive(Default)]
struct Unified<'g> {
    substitution: Substitution<'g>,
    /// Pairs with a projection, which unification cannot decide.
    undecided: Vec<(Term<'g>, Term<'g>)>,
    /// The undecided pairs that stay, as bounds.
    equalities: Vec<Term<'g>>,
    /// Projections of ignored traits, each with its value. No constraint will show them.
    machinery: Vec<(Term<'g>, Term<'g>)>,
}

impl<'g> Unfolder<'_, 'g> {
    /// Returns no overloads if there is nothing to unfold, or too much.
    fn unfold(mut self, scheme: &Scheme<'g>) -> Vec<Scheme<'g>> {
        // A method of the dispatch trait itself is not a user of it.
        let start = if scheme.declaring_trait.is_some() { 1 } else { 0 };
        if scheme.bounds[start..].iter().all(|bound| self.dispatch_trait(bound).is_none()) {
            return Vec::new();
        }
        let ancestry = vec![Vec::new(); scheme.bounds.len()];
        match self.unfold_from(start, scheme.clone(), &ancestry) {
            Ok(()) if self.overloads.len() <= OVERLOADS => self.overloads,
            _ => Vec::new(),
        }
    }

    fn dispatch_trait(&self, bound: &Term<'g>) -> Option<ItemRef> {
        let definition = bound.trait_item()?;
        let name = self.settings.dispatch_name(&self.resolver.graph.item(definition)?.name)?;
        let impls = self.impls(definition);
        if !(1..=DISPATCH_IMPLS).contains(&impls.len()) {
            return None;
        }
        if name == DispatchName::Conventional && !impls.iter().all(|&it| self.has_marker(it)) {
            return None;
        }
        Some(definition)
    }

    /// Whether the impl gives its trait's last type parameter a type without fields. Such a
    /// *marker type* is what tells the overloads apart.
    fn has_marker(&self, block: ItemRef) -> bool {
        let graph = self.resolver.graph;
        let Some(header) = self.resolver.rule(block).and_then(|rule| rule.header.as_ref()) else {
            return false;
        };
        // The first argument is the implementing type.
        let arguments = with_defaults(graph, header);
        let mut types =
            arguments[1..].iter().filter(|it| !matches!(it.head(), Some(Head::Const(_))));
        let Some(mut last) = types.next_back().cloned() else { return false };
        spell_out(graph, &mut last);
        matches!(last.head(), Some(Head::Type(named)) if has_no_fields(graph, named.item))
    }

    /// A hidden impl is no overload that users are meant to know.
    fn impls(&self, definition: ItemRef) -> Vec<ItemRef> {
        let graph = self.resolver.graph;
        let mut impls = graph.impls_of_trait(definition).to_vec();
        impls.retain(|&block| graph.item(block).is_some_and(|item| graph.is_visible(block, item)));
        impls
    }

    /// Unfolds the bounds from position `start` on. `ancestry` holds, for each bound, the traits
    /// whose unfolding brought it in, because a trait is not unfolded inside itself.
    fn unfold_from(
        &mut self,
        start: usize,
        scheme: Scheme<'g>,
        ancestry: &[Vec<ItemRef>],
    ) -> Result<(), TooMany> {
        let next = (start..scheme.bounds.len()).find_map(|position| {
            let definition = self.dispatch_trait(&scheme.bounds[position])?;
            if ancestry[position].contains(&definition) {
                None
            } else {
                Some((position, definition))
            }
        });
        let Some((position, definition)) = next else {
            self.overloads.push(scheme);
            return Ok(());
        };
        for block in self.impls(definition) {
            self.steps = self.steps.checked_sub(1).ok_or(TooMany)?;
            let Some(overload) = self.choose(&scheme, position, block) else { continue };
            let new_bounds = overload.bounds.len() + 1 - scheme.bounds.len();
            let inherited = [&ancestry[position][..], &[definition]].concat();
            let mut ancestry = ancestry.to_vec();
            ancestry.splice(position..=position, vec![inherited; new_bounds]);
            self.unfold_from(position, overload, &ancestry)?;
        }
        Ok(())
    }

    /// The scheme if the bound at `position` is met by `block`, with the impl's bounds in its place.
    fn choose(&self, scheme: &Scheme<'g>, position: usize, block: ItemRef) -> Option<Scheme<'g>> {
        let rule = self.resolver.rule(block).filter(|rule| !rule.is_negative)?;
        // The impl's variables come later, so that unification keeps the function's names.
        let offset = scheme.variables.len();
        let header = rule.header.as_ref()?.shifted(offset);
        let mut scheme = scheme.clone();
        scheme.variables.extend(&rule.variables);
        let bound = scheme.bounds[position].clone();
        let mut unified = self.unify_headers(&scheme, &bound, &header)?;

        let is_of_impl = position < scheme.impl_bounds;
        scheme.replace_bound(position, rule.bounds.iter().map(|it| it.shifted(offset)).collect());
        let arguments =
            (offset..scheme.variables.len()).map(|index| Term::Var(Var(index))).collect();
        scheme.impls.push(Given { block, header: bound, arguments });
        while let Some(pair) = unified.undecided.pop() {
            if !self.decide(pair, &scheme, &mut unified) {
                return None;
            }
        }

        let Unified { substitution, equalities, machinery, .. } = unified;
        if is_of_impl {
            scheme.impl_bounds += equalities.len();
        }
        let after_bounds = position + rule.bounds.len();
        scheme.bounds.splice(after_bounds..after_bounds, equalities);
        scheme.substitute(&substitution);
        for (projection, value) in machinery {
            scheme.replace(&substitution.apply(&projection), &substitution.apply(&value));
        }
        Some(scheme)
    }

    /// Looks at an undecided pair again, with its projections reduced. Returns false if its sides
    /// cannot be equal.
    fn decide(
        &self,
        (one, other): (Term<'g>, Term<'g>),
        scheme: &Scheme<'g>,
        unified: &mut Unified<'g>,
    ) -> bool {
        let (projection, value) = projection_first(one, other);
        let mut left = unified.substitution.apply(&projection);
        let mut right = unified.substitution.apply(&value);
        self.resolver.reduce(&mut left, scheme.assumptions());
        self.resolver.reduce(&mut right, scheme.assumptions());
        if is_machinery(self.resolver.graph, self.settings, &projection) {
            unified.machinery.push((projection, value));
        }

        let mut attempt = unified.substitution.clone();
        if left.head() == right.head()
            && attempt.unify_all(left.arguments(), right.arguments(), &mut unified.undecided)
        {
            unified.substitution = attempt;
            return true;
        }
        if left.is_projection() || right.is_projection() {
            let (projection, value) = projection_first(left, right);
            unified.equalities.push(Term::App(Head::Equal, vec![projection, value]));
            return true;
        }
        unified.substitution.unify(&left, &right, &mut unified.undecided)
    }

    /// The two are unified as they are written if that works, so that aliases keep their names.
    fn unify_headers(
        &self,
        scheme: &Scheme<'g>,
        bound: &Term<'g>,
        header: &Term<'g>,
    ) -> Option<Unified<'g>> {
        let graph = self.resolver.graph;
        let mut wanted = with_defaults(graph, bound);
        let mut offered = with_defaults(graph, header);
        if let Some(unified) = unify(&wanted, &offered) {
            return Some(unified);
        }
        for argument in wanted.iter_mut().chain(&mut offered) {
            spell_out(graph, argument);
            self.resolver.reduce(argument, scheme.assumptions());
        }
        unify(&wanted, &offered)
    }
}

fn has_no_fields(graph: &Graph, ty: ItemRef) -> bool {
    let Some(declaration) = graph.item(ty).and_then(|item| item.declaration()) else {
        return false;
    };
    if let ItemEnum::Enum(definition) = declaration {
        return definition.variants.is_empty() && !definition.has_stripped_variants;
    }
    matches!(
        Fields::of(declaration),
        Some(Fields::Unit | Fields::Tuple([]) | Fields::Named { fields: [], is_partial: false })
    )
}

fn unify<'g>(left: &[Term<'g>], right: &[Term<'g>]) -> Option<Unified<'g>> {
    let mut unified = Unified::default();
    if unified.substitution.unify_all(left, right, &mut unified.undecided) {
        Some(unified)
    } else {
        None
    }
}

fn projection_first<'g>(one: Term<'g>, other: Term<'g>) -> (Term<'g>, Term<'g>) {
    if one.is_projection() { (one, other) } else { (other, one) }
}
