//! Whether a bound holds: by assumption, by an impl, or by the language's own rules.

use super::closed_world::is_variable;
use super::generics::{behind_aliases, expand_alias};
use super::scope::{Declarations, implied_by, inherits, supertraits, with_defaults};
use super::solver::{Budgeted, Solver, Verdict};
use super::traits;
use crate::base::path::ItemPath;
use crate::model::index::standard::AUTO_TRAITS;
use crate::model::term::{Head, ItemRef, Substitution, Term};

/// Only the compiler implements these traits, for every type that it finds fit.
const BUILT_IN: [&str; 6] =
    ["Tuple", "Pointee", "Freeze", "Unsize", "DiscriminantKind", "UnsafeUnpin"];

impl<'a, 'g> Solver<'a, 'g> {
    pub fn holds(&mut self, bound: &Term<'g>) -> Budgeted<Verdict> {
        self.spend(1)?;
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

    /// Whether `subject` implements `wanted`, which is one of the `Fn` traits, with this arrow.
    fn is_callable(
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
        let declared = self.declared_bounds(subject);
        for given in self.assumed.bounds.iter().chain(&declared) {
            if let (Some(Head::Callable(named)), Some(known)) =
                (given.head(), given.arrow_for(subject))
                && inherits(self.known, named.item, wanted)
                && self.same(known, arrow)? == Verdict::Yes
            {
                return Ok(Verdict::Yes);
            }
        }
        let is_data =
            matches!(subject.head(), Some(Head::Primitive(_) | Head::Tuple | Head::Array));
        Ok(if is_data { Verdict::No } else { Verdict::Maybe })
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
        let declared = self.declared_bounds(subject);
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

    /// The bounds that the trait of an unresolved projection puts on it.
    pub fn declared_bounds(&self, projection: &Term<'g>) -> Vec<Term<'g>> {
        bounds_in_trait(self.known, projection).unwrap_or_default()
    }

    /// The answer for a bound that no impl in sight meets.
    fn verdict_without_impl(&mut self, definition: ItemRef, bound: &Term<'g>) -> Budgeted<Verdict> {
        let subject = &bound.arguments()[0];
        if is_variable(subject) || subject.head() == Some(Head::Impl) {
            return Ok(Verdict::Maybe);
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
            let Some(Head::Trait(named)) = own.head() else { return Ok(Some(Verdict::Maybe)) };
            let is_known = |item: &ItemRef| self.known.declared(*item).is_known();
            if !supertraits(self.known, named.item).iter().all(is_known) {
                best = best.max(Some(Verdict::Maybe));
            }
            let mut arguments = [std::slice::from_ref(object), own.arguments()].concat();
            arguments.retain(|argument| !matches!(argument.head(), Some(Head::Binding(_))));
            let own = Term::App(Head::Trait(named), arguments);
            for implied in implied_by(self.known, &own, bound.trait_item().unwrap_or(named.item)) {
                best = best.max(Some(self.same(&implied, bound)?));
            }
        }
        Ok(best)
    }

    /// Whether a named type has an auto trait without an impl. Rustdoc lists which it has. An impl for
    /// the type, even a negative one, takes the place of the compiler's own rule.
    fn has_auto_trait(&self, ty: &Term<'g>, item: ItemRef, definition: ItemRef) -> Verdict {
        let listed = self.known.declared(item).auto_traits();
        match listed.iter().find(|(auto, _)| *auto == definition) {
            Some((_, true)) => Verdict::Yes,
            Some((_, false)) => Verdict::No,
            None if self.rules.impls(definition, behind_aliases(self.known, ty)).is_empty() => {
                Verdict::Maybe
            }
            None => Verdict::No,
        }
    }

    /// The compiler implements the auto traits, `Clone`, `Copy` and `FnPtr` for some types itself.
    fn by_language_rules(
        &mut self,
        definition: ItemRef,
        bound: &Term<'g>,
    ) -> Budgeted<Option<Verdict>> {
        let known = self.known;
        let subject @ Term::App(head, parts) = &bound.arguments()[0] else { return Ok(None) };
        let name = known.standard_path(definition).map_or("", |path| ItemPath::new(path).name());
        let is_auto = AUTO_TRAITS.contains(&name);
        let is_structural = is_auto || matches!(name, "Clone" | "Copy");
        Ok(Some(match head {
            Head::FunctionPointer { .. } if is_structural || name == "FnPtr" => Verdict::Yes,
            _ if name == "FnPtr" => Verdict::No,
            Head::Tuple if is_structural => self.holds_for_each(bound, parts)?,
            Head::Slice | Head::Array if is_auto => self.holds_for_each(bound, &parts[..1])?,
            Head::Primitive(_) if is_auto => Verdict::Yes,
            Head::Reference { .. } if name == "Sync" => self.holds_for_each(bound, parts)?,
            Head::Reference { is_mutable: true } if name == "Send" => {
                self.holds_for_each(bound, parts)?
            }
            Head::Pointer { .. } if matches!(name, "Send" | "Sync") => Verdict::No,
            Head::Type(named) if is_auto => self.has_auto_trait(subject, named.item, definition),
            Head::Dyn => return self.is_own_trait(subject, bound),
            _ if is_auto || BUILT_IN.contains(&name) => Verdict::Maybe,
            _ => return Ok(None),
        }))
    }

    /// Whether each of `parts` has the trait of `bound`.
    fn holds_for_each(&mut self, bound: &Term<'g>, parts: &[Term<'g>]) -> Budgeted<Verdict> {
        let mut verdict = Verdict::Yes;
        for part in parts {
            let on_part = Term::App(bound.head().unwrap_or(Head::Unknown), vec![part.clone()]);
            verdict = verdict.min(self.deeper(|solver| solver.holds(&on_part))?);
        }
        Ok(verdict)
    }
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
