//! Whether a bound holds: by assumption, by an impl, or by the language's own rules.

use super::closed_world::is_variable;
use super::generics::{behind_aliases, expand_alias};
use super::scope::{
    Declarations, implied_by, instantiate, supertraits, with_defaults, with_subject,
};
use super::solver::{Answer, Budgeted, Solver, Verdict};
use super::traits;
use crate::base::path::ItemPath;
use crate::model::index::standard::AUTO_TRAITS;
use crate::model::term::{Head, ItemRef, Substitution, Term};
use rustdoc_types::ItemKind;

/// Only the compiler implements these traits, for every type that it finds fit.
const BUILT_IN: [&str; 6] =
    ["Tuple", "Pointee", "Freeze", "Unsize", "DiscriminantKind", "UnsafeUnpin"];

impl<'a, 'g> Solver<'a, 'g> {
    pub fn holds(&mut self, bound: &Term<'g>) -> Budgeted<Verdict> {
        self.spend(1)?;
        let answer = self.remembered(bound, |solver| solver.decide(bound).map(Answer::Verdict))?;
        Ok(if let Answer::Verdict(verdict) = answer { verdict } else { Verdict::Maybe })
    }

    fn decide(&mut self, bound: &Term<'g>) -> Budgeted<Verdict> {
        match (bound.head(), bound.arguments()) {
            (Some(Head::Equal), [left, right]) => self.same(left, right),
            (Some(Head::Callable(named)), [subject, arrow]) => {
                self.is_callable(subject, named.item, arrow)
            }
            (Some(Head::Trait(named)), [subject, ..]) => {
                self.implements(subject, named.item, bound)
            }
            _ => Ok(Verdict::Maybe),
        }
    }

    /// Whether `bound` holds, which asks the trait `definition` of `subject`.
    fn implements(
        &mut self,
        subject: &Term<'g>,
        definition: ItemRef,
        bound: &Term<'g>,
    ) -> Budgeted<Verdict> {
        let known = self.known;
        if known.standard_path(definition) == Some("marker::Sized") {
            return Ok(self.is_sized(subject));
        }
        if self.is_assumed(bound)? {
            return Ok(Verdict::Yes);
        }
        if let Some(value) = self.usable_value(subject) {
            return self.deeper(|solver| solver.holds(&bound.replaced(subject, value)));
        }
        if let Some(expanded) = expand_alias(known, subject) {
            return self.deeper(|solver| {
                let bound = solver.normalize(&bound.replaced(subject, &expanded))?;
                solver.holds(&bound)
            });
        }
        let mut best = self.verdict_without_impl(definition, bound)?;
        if best == Verdict::Yes {
            return Ok(best);
        }
        for mut candidate in self.candidates(bound)? {
            // Only an answer that is better than the best so far is worth working out.
            let needed = if best == Verdict::No { Verdict::Maybe } else { Verdict::Yes };
            best = best.max(self.applies(&mut candidate, needed)?);
            if best == Verdict::Yes {
                break;
            }
        }
        Ok(best)
    }

    /// The type that the signature's bounds say a projection is.
    pub(super) fn assumed_value(&self, projection: &Term<'g>) -> Option<&'a Term<'g>> {
        if !projection.is_projection() {
            return None;
        }
        let mut equalities = self.assumed.bounds.iter().filter_map(Term::as_equality);
        let (_, value) = equalities.find(|(left, _)| *left == projection)?;
        Some(value)
    }

    /// The assumed value, unless it contains the projection, so that putting it in would never end.
    pub(super) fn usable_value(&self, projection: &Term<'g>) -> Option<&'a Term<'g>> {
        self.assumed_value(projection).filter(|value| !value.any(&mut |part| part == projection))
    }

    /// Whether the signature's bounds, or those that an associated type declares, imply `bound`.
    pub(super) fn is_assumed(&mut self, bound: &Term<'g>) -> Budgeted<bool> {
        let (Some(wanted), Some(subject)) = (bound.trait_item(), bound.subject()) else {
            return Ok(false);
        };
        let declared = declared_bounds(self.known, subject);
        let headers = self.assumed.impls.iter().map(|given| &given.header);
        for given in self.assumed.bounds.iter().chain(headers).chain(&declared) {
            if given.subject() != Some(subject) {
                continue;
            }
            for implied in implied_by(self.known, given, wanted) {
                if self.same(&implied, bound)? == Verdict::Yes {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// The answer for a bound that no impl in sight meets.
    fn verdict_without_impl(&mut self, definition: ItemRef, bound: &Term<'g>) -> Budgeted<Verdict> {
        let subject = &bound.arguments()[0];
        if is_variable(subject) {
            return Ok(Verdict::Maybe);
        }
        // An alias of traits has no impls. That of the pointers without metadata is met by each sized type.
        if self.known.kind(definition) == Some(ItemKind::TraitAlias) {
            let is_thin = self.known.standard_path(definition) == Some("ptr::Thin");
            return Ok(if is_thin {
                self.is_sized(subject).max(Verdict::Maybe)
            } else {
                Verdict::Maybe
            });
        }
        // An `impl Trait` has its traits as a trait object does, and nothing is known of any others.
        if let Term::App(Head::Impl, traits) = subject {
            let object = Term::App(Head::Dyn, traits.clone());
            let own = self.is_own_trait(&object, &bound.replaced(subject, &object))?;
            return Ok(own.unwrap_or(Verdict::Maybe).max(Verdict::Maybe));
        }
        if let Some(verdict) = self.by_language_rules(definition, bound)? {
            return Ok(verdict);
        }
        Ok(if self.are_all_impls_in_sight(bound) { Verdict::No } else { Verdict::Maybe })
    }

    /// Whether a trait object has the trait of `bound` as one of its own traits, or above one.
    /// Returns nothing if it has not, so that the impls decide.
    fn is_own_trait(&mut self, object: &Term<'g>, bound: &Term<'g>) -> Budgeted<Option<Verdict>> {
        let mut best = None;
        for own in object.arguments() {
            let Some(Head::Trait(named) | Head::Callable(named)) = own.head() else {
                return Ok(Some(Verdict::Maybe));
            };
            let is_known = |item: &ItemRef| self.known.declared(*item).is_known();
            if !supertraits(self.known, named.item).iter().all(is_known) {
                best = best.max(Some(Verdict::Maybe));
            }
            let own = with_subject(self.known, object, own).swap_remove(0);
            for implied in implied_by(self.known, &own, bound.trait_item().unwrap_or(named.item)) {
                // The subject is the same, although it may have unknown parts.
                let unit = Term::leaf(Head::Tuple);
                best = best.max(Some(
                    self.same(&implied.replaced(object, &unit), &bound.replaced(object, &unit))?,
                ));
            }
        }
        Ok(best)
    }

    pub(super) fn is_auto(&self, definition: ItemRef) -> bool {
        self.known
            .standard_path(definition)
            .is_some_and(|path| AUTO_TRAITS.contains(&ItemPath::new(path).name()))
    }

    /// If the compiler gives a type the trait because of its parts, the bounds that those have to meet. For a
    /// named type, rustdoc has worked them out.
    pub(super) fn needed_of_parts(
        &self,
        definition: ItemRef,
        bound: &Term<'g>,
    ) -> Option<Vec<Term<'g>>> {
        let subject @ Term::App(head, parts) = &bound.arguments()[0] else { return None };
        let name = ItemPath::new(self.known.standard_path(definition)?).name();
        let is_auto = AUTO_TRAITS.contains(&name);
        let is_structural = is_auto || matches!(name, "Clone" | "Copy");
        let parts = match head {
            Head::FunctionPointer { .. } if is_structural => &[],
            Head::Tuple if is_structural => &parts[..],
            Head::Slice | Head::Array if is_auto => &parts[..1],
            Head::Primitive(_) if is_auto => &[],
            Head::Reference { .. } | Head::Pointer { .. }
                if is_auto && !self.has_own_impl(definition, subject) =>
            {
                &parts[..]
            }
            Head::Type(named) if is_auto && !self.has_own_impl(definition, subject) => {
                let conditions =
                    self.known.declared(named.item).auto_trait(definition)?.conditions?;
                let values = with_defaults(self.known, subject);
                return conditions.iter().map(|it| instantiate(it, values.clone())).collect();
            }
            _ => return None,
        };
        Some(
            parts
                .iter()
                .map(|part| Term::App(bound.head().unwrap_or(Head::Unknown), vec![part.clone()]))
                .collect(),
        )
    }

    /// An impl of an auto trait for a type, even a negative one, takes the place of the compiler's own rule.
    fn has_own_impl(&self, definition: ItemRef, ty: &Term<'g>) -> bool {
        let blocks = self.rules.impls(definition, behind_aliases(self.known, ty));
        let is_named = matches!(ty.head(), Some(Head::Type(_)));
        blocks
            .into_iter()
            .filter_map(|it| self.rules.rule(it))
            .any(|it| is_named || it.self_type.head() == ty.head())
    }

    /// The compiler implements the auto traits, `Clone`, `Copy` and `FnPtr` for some types itself.
    fn by_language_rules(
        &mut self,
        definition: ItemRef,
        bound: &Term<'g>,
    ) -> Budgeted<Option<Verdict>> {
        if let Some(conditions) = self.needed_of_parts(definition, bound) {
            return self.all_hold(&conditions).map(Some);
        }
        let known = self.known;
        let subject @ Term::App(head, _) = &bound.arguments()[0] else { return Ok(None) };
        let name = known.standard_path(definition).map_or("", |path| ItemPath::new(path).name());
        let is_auto = AUTO_TRAITS.contains(&name);
        let never_has = |item| {
            known.declared(item).auto_trait(definition).is_some_and(|it| it.conditions.is_none())
        };
        Ok(Some(match head {
            Head::FunctionPointer { .. } if name == "FnPtr" => Verdict::Yes,
            _ if name == "FnPtr" => Verdict::No,
            Head::Dyn => return self.is_own_trait(subject, bound),
            Head::Type(named) if is_auto && never_has(named.item) => Verdict::No,
            _ if is_auto && self.has_own_impl(definition, subject) => Verdict::No,
            _ if is_auto || BUILT_IN.contains(&name) => Verdict::Maybe,
            _ => return Ok(None),
        }))
    }

    fn all_hold(&mut self, bounds: &[Term<'g>]) -> Budgeted<Verdict> {
        let mut verdict = Verdict::Yes;
        for bound in bounds {
            verdict = verdict.min(self.deeper(|solver| {
                let bound = solver.normalize(bound)?;
                solver.holds(&bound)
            })?);
            if verdict == Verdict::No {
                break;
            }
        }
        Ok(verdict)
    }
}

/// The bounds that the trait of an unresolved projection puts on it.
pub fn declared_bounds<'g>(known: &'g dyn Declarations, projection: &Term<'g>) -> Vec<Term<'g>> {
    bounds_in_trait(known, projection).unwrap_or_default()
}

/// The bounds of `type Name: Bounds;` in its trait, with the projection's arguments put in.
fn bounds_in_trait<'g>(
    known: &'g dyn Declarations,
    projection: &Term<'g>,
) -> Option<Vec<Term<'g>>> {
    let Head::Projection(associated) = projection.head()? else { return None };
    let holder = known.declared(associated.definition?);
    let declared = holder.associated_type(associated.name)?;

    let mut values = with_defaults(known, &traits::bound_of(projection)?);
    values.extend_from_slice(&projection.arguments()[associated.own_start()..]);
    if values.len() != holder.parameters()? + declared.parameters.len() {
        return None;
    }
    values.push(projection.clone());
    let arguments = Substitution::from_iter(values);
    Some(declared.bounds.iter().map(|bound| arguments.apply(bound)).collect())
}
