//! Says why a type lacks a member that other types have.

use super::calls::Caller;
use super::catalog::Item;
use super::members::{Meant, Receiver, is_inherent};
use crate::model::index::Place;
use crate::model::resolve::{Declarations, Rules, Speller, Verdict, with_defaults};
use crate::model::term::Term;
use rustdoc_types::ItemKind;

/// Why a type lacks a member.
pub struct Lack<'c> {
    pub member: Item<'c>,
    /// It is a clause, such as "`slice::sort` needs `f64: Ord`".
    pub reason: String,
}

/// How much a cause says about the type, from the most to the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Nearness {
    /// An impl is for this type, on a condition.
    OwnImpl,
    /// An impl is for this type with other arguments.
    OtherArguments,
    BlanketImpl,
    NoImpl,
}

struct Cause<'c> {
    nearness: Nearness,
    member: Item<'c>,
    bound: Option<Term<'c>>,
}

/// `found` is what the name means for the type, if only out of its reach.
pub fn why_lacking<'c>(caller: &Caller<'c>, name: &str, found: &[Meant<'c>]) -> Option<Lack<'c>> {
    if let Some(meant) = found.first() {
        return Some(needing(caller, meant.item, meant.failed_bound.as_ref()?));
    }
    let mut causes = Vec::new();
    let members = caller.candidates(name);
    for (position, step) in caller.steps().iter().enumerate() {
        for &member in members.iter().filter(|it| it.is_usable()) {
            let cause = cause_of(caller, step, member);
            causes.extend(cause.filter(|it| position == 0 || it.nearness == Nearness::OwnImpl));
        }
    }
    causes.sort_by(|one, other| other.member.popularity().total_cmp(&one.member.popularity()));
    let Cause { member, bound, .. } =
        causes.into_iter().min_by_key(|it| (it.nearness, !is_inherent(&it.member)))?;
    if let Some(bound) = bound {
        return Some(needing(caller, member, &bound));
    }
    let Place::Impl { block, .. } = member.place else { return None };
    let reason = format!("`{name}` is in `{}`", caller.catalog.described(block)?.one_line());
    Some(Lack { member, reason })
}

fn cause_of<'c>(caller: &Caller<'c>, step: &Receiver<'c>, member: Item<'c>) -> Option<Cause<'c>> {
    let catalog = caller.catalog;
    let (blocks, definition) = match member.place {
        Place::Impl { block, .. } => (vec![block], None),
        Place::Holder(definition) if catalog.kind(definition) == Some(ItemKind::Trait) => {
            (step.solver().impls_of(definition, &step.ty), Some(definition))
        }
        _ => return None,
    };
    // With the trait's arguments given, the bound itself says more than any one impl.
    let blocks = if caller.trait_arguments().is_empty() { blocks } else { Vec::new() };
    for block in blocks {
        let self_type = &catalog.rule(block)?.self_type;
        if let Some(bound) = step.solver().failing_condition(block, &step.ty) {
            let nearness =
                if self_type.head().is_some() { Nearness::OwnImpl } else { Nearness::BlanketImpl };
            return Some(Cause { nearness, member, bound: Some(bound) });
        }
        if is_inherent(&member) && self_type.head() == step.ty.head() {
            return Some(Cause { nearness: Nearness::OtherArguments, member, bound: None });
        }
    }
    let bound = Term::bound(
        definition?,
        [std::slice::from_ref(&step.ty), caller.trait_arguments()].concat(),
    );
    let is_whole =
        catalog.declared(definition?).parameters() == Some(with_defaults(catalog, &bound).len());
    let fails = is_whole && step.solver().verdict(&bound) == Verdict::No;
    fails.then_some(Cause { nearness: Nearness::NoImpl, member, bound: Some(bound) })
}

fn needing<'c>(caller: &Caller<'c>, member: Item<'c>, bound: &Term<'c>) -> Lack<'c> {
    let mut speller = Speller::new(caller.catalog, caller.wording.clone());
    speller.adopt_alias(&caller.wording.alias);
    let mut bounds = Vec::new();
    for reason in caller.receiver.solver().reasons(bound, Verdict::No) {
        let bound = speller.adopt(&reason.bound, "T");
        bounds.push(speller.predicate(&bound).on_one_line().text);
    }
    let holder = member.implemented().and_then(|it| caller.catalog.entry(it)).map(|it| it.name());
    let holder = holder.or(member.path.parent().map(|it| it.name())).unwrap_or_default();
    let mut reason = format!("`{holder}::{}` needs `{}`", member.name(), bounds[0]);
    if let [_, .., last] = &bounds[..] {
        reason += &format!(", and so `{last}`");
    }
    Lack { member, reason }
}
