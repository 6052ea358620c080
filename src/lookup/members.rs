//! The members that a type or a trait has: its own, and those through `Deref` and through traits.

use super::catalog::Item;
use super::find::{Finder, Meant};
use crate::base::limits::INDIRECTIONS;
use crate::index::{Column, Flag, key, read_term};
use crate::resolve::{Head, Substitution, Term};
use rustdoc_types::ItemKind;

/// A type whose methods a value has: its own, or the target of a `Deref`.
#[derive(Clone)]
pub struct Receiver<'i> {
    pub key: &'i str,
    /// The targets on the way here, as Rust spells them.
    pub derefs: Vec<&'i str>,
    /// The type with its arguments, if an alias has fixed some of them.
    pattern: Option<&'i str>,
    /// Whether each step on the way here has `DerefMut` too.
    is_mutable: bool,
}

impl Receiver<'_> {
    /// Whether a value of the first type has this member or impl of the receiver.
    pub fn has(&self, member: &Item) -> bool {
        if !self.derefs.is_empty() {
            return member.is(Flag::Borrows)
                || (self.is_mutable && member.is(Flag::BorrowsMutably));
        }
        self.pattern.is_none_or(|pattern| may_be_equal(pattern, member.get(Column::Pattern)))
    }
}

/// Whether some values of their variables make two stored types the same.
fn may_be_equal(one: &str, other: &str) -> bool {
    let (Some(one), Some(other)) = (read_term(one), read_term(other)) else { return true };
    let mut other = other.body.shifted(one.variables.len());
    while let Term::App(Head::Reference { .. }, inner) = &mut other {
        other = inner.swap_remove(0);
    }
    Substitution::default().unify(&one.body, &other, &mut Vec::new())
}

impl<'c, 'i> Finder<'c, 'i> {
    /// Returns the type, and then each target of `Deref` that it leads to.
    pub fn receivers(&mut self, ty: &Item<'i>) -> Vec<Receiver<'i>> {
        let mut receiver =
            Receiver { key: ty.key, derefs: Vec::new(), pattern: None, is_mutable: true };
        if ty.kind == ItemKind::TypeAlias {
            receiver.key = ty.target;
            receiver.pattern = Some(ty.get(Column::Pattern));
        }
        let mut receivers: Vec<Receiver> = Vec::new();
        while !receiver.key.is_empty()
            && receivers.len() < INDIRECTIONS
            && receivers.iter().all(|it| it.key != receiver.key)
        {
            self.definition(receiver.key);
            receivers.push(receiver.clone());
            let Some((target, spelled)) = self.deref_target(receiver.key) else { break };
            receiver.is_mutable &= self.catalog.impl_of(receiver.key, key::DEREF_MUT).is_some();
            receiver.key = target;
            receiver.derefs.push(spelled);
        }
        receivers
    }

    fn deref_target(&self, ty: &str) -> Option<(&'i str, &'i str)> {
        // An array becomes a slice by a rule of the language, which works as `Deref` does.
        if ty == "array" {
            return Some(("slice", "[T]"));
        }
        self.catalog.impls_for(ty).find_map(|block| {
            let mut target = block.list(Column::Deref);
            target.next().zip(target.next())
        })
    }

    /// Returns the wanted members of `holder`. As in Rust, an inherent member hides those of traits,
    /// and those behind a `Deref`.
    pub fn members(
        &mut self,
        holder: &'c Item<'i>,
        is_wanted: &dyn Fn(&Item) -> bool,
    ) -> Vec<Meant<'c, 'i>> {
        let wanted: Vec<&Item> =
            self.catalog.items().filter(|it| it.is(Flag::Member) && is_wanted(it)).collect();
        let mut found = Vec::new();
        for receiver in self.receivers(holder) {
            let meant = |item| Meant { derefs: receiver.derefs.clone(), ..Meant::plain(item) };
            let held =
                wanted.iter().copied().filter(|it| it.holder == receiver.key && receiver.has(it));
            let (of_traits, inherent): (Vec<_>, Vec<_>) =
                held.partition(|it| it.implements_a_member());
            if !inherent.is_empty() {
                found.extend(inherent.into_iter().map(meant));
                break;
            }
            if found.is_empty() {
                found.extend(of_traits.into_iter().map(meant));
                self.add_declared_by_traits(&mut found, &receiver, &wanted);
            }
        }
        if found.is_empty() {
            self.ask_for_traits(holder);
        }
        found
    }

    /// Adds those of the `wanted` members that the receiver has from a trait whose impl does not
    /// write them out: provided methods, and the methods of blanket impls and of supertraits.
    fn add_declared_by_traits(
        &self,
        found: &mut Vec<Meant<'c, 'i>>,
        receiver: &Receiver<'i>,
        wanted: &[&'c Item<'i>],
    ) {
        let catalog = self.catalog;
        for &member in wanted {
            let is_declared =
                catalog.definition(member.holder).is_some_and(|it| it.kind == ItemKind::Trait);
            let is_written_out = found
                .iter()
                .any(|it| it.item.target == member.holder && it.item.name == member.name);
            if !is_declared
                || member.implements_a_member()
                || is_written_out
                || !receiver.has(member)
            {
                continue;
            }
            let block = catalog.impl_of(receiver.key, member.holder);
            if block.is_some() || catalog.inherits(receiver.key, member.holder) {
                found.push(Meant {
                    item: member,
                    holder: None,
                    derefs: receiver.derefs.clone(),
                    block,
                });
            }
        }
    }

    /// Notes the traits of `holder` that no index at hand defines. One of them may have the member.
    fn ask_for_traits(&mut self, holder: &Item<'i>) {
        let implemented = self.catalog.impls_for(holder.key).map(|block| block.target);
        for definition in implemented.chain(holder.list(Column::Bounds)) {
            self.definition(definition);
        }
    }
}
