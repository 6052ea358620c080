//! Whether a bound holds: by assumption, by an impl, or by the language's own rules.

use super::closed_world::is_variable;
use super::scope::{Origin, Scope, implied_by, with_defaults};
use super::solver::{Budgeted, Solver, Verdict};
use super::term::{Head, Term};
use super::unify::Substitution;
use super::{expand_alias, traits};
use crate::graph::{Graph, ItemRef};
use crate::load::SyntheticKind;
use crate::standard::AUTO_TRAITS;
use rustdoc_types::{Abi, ItemEnum};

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
        if let Term::App(Head::FunctionPointer { header, .. }, own) = subject {
            if header.is_unsafe || header.abi != Abi::Rust {
                return Ok(Verdict::No);
            }
            return self.same(&own[0], arrow);
        }
        let declared = self.declared_bounds(subject);
        for given in self.assumed.bounds.iter().chain(&declared) {
            if let (Some(Head::Callable(named)), Some(known)) =
                (given.head(), given.arrow_for(subject))
                && traits::inherits(self.resolver.graph, named.item, wanted)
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
        let graph = self.resolver.graph;
        if traits::standard_name(graph, definition) == Some("Sized") {
            return Ok(self.is_sized(subject));
        }
        if self.is_assumed(bound)? {
            return Ok(Verdict::Yes);
        }
        if let Some(value) = self.usable_value(subject) {
            return self.deeper(|solver| solver.holds(&bound.replaced(subject, value)));
        }
        if let Some(expanded) = expand_alias(graph, subject) {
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
            for implied in implied_by(self.resolver.graph, given, wanted) {
                if self.same(&implied, bound)? == Verdict::Yes {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// The bounds that the trait of an unresolved projection puts on it.
    pub fn declared_bounds(&self, projection: &Term<'g>) -> Vec<Term<'g>> {
        bounds_in_trait(self.resolver.graph, projection).unwrap_or_default()
    }

    /// The answer for a bound that no impl in sight meets.
    fn verdict_without_impl(&mut self, definition: ItemRef, bound: &Term<'g>) -> Budgeted<Verdict> {
        let subject = &bound.arguments()[0];
        if is_variable(subject) || matches!(subject.head(), Some(Head::Impl | Head::Dyn)) {
            return Ok(Verdict::Maybe);
        }
        if let Some(verdict) = self.by_language_rules(definition, bound)? {
            return Ok(verdict);
        }
        let is_built_in = definition.standard_entry().is_some_and(|entry| entry.is_built_in());
        Ok(if !is_built_in && self.are_all_impls_in_sight(bound) {
            Verdict::No
        } else {
            Verdict::Maybe
        })
    }

    /// The compiler implements the auto traits, `Clone`, `Copy` and `FnPtr` for some types itself.
    fn by_language_rules(
        &mut self,
        definition: ItemRef,
        bound: &Term<'g>,
    ) -> Budgeted<Option<Verdict>> {
        let graph = self.resolver.graph;
        let Term::App(head, parts) = &bound.arguments()[0] else { return Ok(None) };
        let name = traits::standard_name(graph, definition).unwrap_or_default();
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
            Head::Type(named) if is_auto => has_auto_trait(graph, named.item, definition),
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

/// Rustdoc lists for each type which auto traits it has.
fn has_auto_trait(graph: &Graph, ty: ItemRef, definition: ItemRef) -> Verdict {
    let listed = graph.synthetic_impls(ty).find(|(implemented, _)| *implemented == definition);
    match listed.map(|(_, synthetic)| synthetic.kind) {
        Some(SyntheticKind::Auto) => Verdict::Yes,
        Some(SyntheticKind::NotAuto) => Verdict::No,
        _ => Verdict::Maybe,
    }
}

/// Lowers the bounds of `type Name: Bounds;` in its trait, and puts in the projection's arguments.
fn bounds_in_trait<'g>(graph: &'g Graph, projection: &Term<'g>) -> Option<Vec<Term<'g>>> {
    let Head::Projection(associated) = projection.head()? else { return None };
    let holder = associated.definition?;
    let (_, member) = graph.members(holder).find(|(_, member)| member.name == associated.name)?;
    let ItemEnum::AssocType { generics, bounds, .. } = member.declaration()? else { return None };

    let mut scope = Scope::of_trait(graph, holder, &graph.definition(holder)?.as_trait()?.generics);
    scope.declare(generics);
    let subject = scope.add_variable("", Origin::Anonymous);
    let mut lowered = Vec::new();
    scope.bounds(&subject, bounds, &mut lowered);

    // The values follow the order of the scope's variables.
    let mut values = with_defaults(graph, &traits::bound_of(projection)?);
    values.extend_from_slice(&projection.arguments()[associated.own_start()..]);
    values.push(projection.clone());
    if values.len() != scope.variables.len() {
        return None;
    }
    let arguments = Substitution::from_iter(values);
    Some(lowered.iter().map(|bound| arguments.apply(bound)).collect())
}
