//! Which member a name means for a type. The solver decides it, in the order in which rustc tries them.

use super::catalog::{Catalog, Item};
use super::members::{Meant, Obstacle, Receiver, is_inherent};
use crate::model::index::{Place, Standing};
use crate::model::resolve::{Access, Declarations, Rules, Verdict, inherits};
use crate::model::term::{Head, ItemRef, Substitution, Term};
use rustdoc_types::ItemKind;

/// A type of which a member is asked by its name.
pub struct Caller<'c> {
    pub catalog: &'c Catalog<'c>,
    /// The type or trait that the path names.
    pub holder: Item<'c>,
    pub receiver: Receiver<'c>,
}

impl<'c> Catalog<'c> {
    /// Returns the members of a type or trait whose arguments are left out. Where their defaults give it no
    /// such member, any other arguments may. `traits` limits them to the members of those.
    pub fn members(
        &'c self,
        holder: Item<'c>,
        name: &str,
        traits: &Option<Vec<ItemRef>>,
    ) -> Vec<Meant<'c>> {
        let mut receivers = self.receivers(holder);
        let head = receivers.first().and_then(|it| it.ty.head());
        if holder.kind != ItemKind::TypeAlias
            && let Some(head @ Head::Type(_)) = head
        {
            receivers.insert(0, Receiver::new(self, Term::leaf(head)));
        }
        let mut found = receivers.into_iter().map(|receiver| {
            Caller { catalog: self, holder, receiver }.members_called(name, traits)
        });
        found.find(|members| !members.is_empty()).unwrap_or_default()
    }
}

impl<'c> Caller<'c> {
    /// Returns what `Type::name` or `value.name()` means. `traits` limits it to the members of those.
    pub fn members_called(&self, name: &str, traits: &Option<Vec<ItemRef>>) -> Vec<Meant<'c>> {
        let is_wanted = |member: &Item| match (traits, member.place) {
            (Some(traits), Place::Holder(it) | Place::Impl { implemented: Some(it), .. }) => {
                traits.contains(&it)
            }
            (Some(_), _) => false,
            (None, _) => member.is_member(),
        };
        let named =
            self.catalog.members_named(name, self.named_types()).into_iter().filter(is_wanted);
        let (stable, unstable): (Vec<_>, Vec<_>) = named.partition(|member| member.is_usable());
        // As for rustc, an unstable member counts only if there is no other.
        let mut found = self.choose(&stable);
        if found.is_empty() {
            found = self.choose(&unstable);
        }
        if self.holder.standing == Standing::Unstable {
            for meant in &mut found {
                meant.obstacle = Some(Obstacle::Unstable);
            }
        }
        found
    }

    /// Every type with a name that it consists of or leads to. Returns nothing if it is no such type itself.
    fn named_types(&self) -> Option<Vec<ItemRef>> {
        if !matches!(self.receiver.ty.head(), Some(Head::Type(_))) {
            return None;
        }
        let mut types = vec![self.holder.item];
        for step in self.receiver.steps() {
            step.ty.any(&mut |part| {
                if let Some(Head::Type(named)) = part.head() {
                    types.push(named.item);
                }
                false
            });
        }
        Some(types)
    }

    fn choose(&self, candidates: &[Item<'c>]) -> Vec<Meant<'c>> {
        let own = match self.receiver.ty.head() {
            Some(Head::Type(named)) => named.item,
            _ => self.holder.item,
        };
        let parts = candidates.iter().filter(|it| it.place == Place::Holder(own));
        let mut found: Vec<_> =
            parts.map(|&part| Meant { holder: Some(self.holder), ..Meant::plain(part) }).collect();
        if self.holder.kind == ItemKind::Trait && !found.is_empty() {
            return found;
        }
        // Each of these rounds hides those after it, unless it is not sure and a later one is.
        let by_path = self.offers(candidates, &|_| Some(self.receiver.ty.clone()));
        let mut rounds = vec![by_path.iter().filter(|it| is_inherent(&it.item)).cloned().collect()];
        for receiver in self.receiver.steps() {
            let step = Self { receiver, ..*self };
            rounds.extend(
                [None, Some(false), Some(true)].map(|borrow| step.calls(candidates, borrow)),
            );
        }
        rounds.push(by_path);
        rounds.retain(|round: &Vec<Meant>| !round.is_empty());
        // Whoever calls `borrow_mut` on an `Rc<RefCell<T>>` has not imported `BorrowMut`.
        if rounds.iter().flatten().any(|it| is_inherent(&it.item) && !it.is_out_of_reach()) {
            rounds.retain(|round| !round.iter().all(|it| self.is_blanket_to_import(it)));
        }
        let sure = rounds.iter().position(|round| round.iter().any(Meant::is_sure));
        found.extend(rounds.into_iter().nth(sure.unwrap_or(0)).unwrap_or_default());
        found
    }

    /// Whether the member comes from a blanket impl of a trait that the prelude lacks.
    fn is_blanket_to_import(&self, meant: &Meant<'c>) -> bool {
        if !meant.is_by_blanket_impl() {
            return false;
        }
        let Some(definition) = meant.block.and_then(|it| self.catalog.entry(it.trait_of_impl()?))
        else {
            return false;
        };
        self.catalog.in_prelude(definition.name()).iter().all(|it| it.item != definition.item)
    }

    /// The methods whose `self` can be this type as it is, or a shared or a mutable borrow of it.
    fn calls(&self, candidates: &[Item<'c>], borrow: Option<bool>) -> Vec<Meant<'c>> {
        let value = borrow.map_or(self.receiver.ty.clone(), |is_mutable| {
            self.receiver.ty.clone().reference(is_mutable)
        });
        let mut found = self.offers(candidates, &|member| {
            let mut ty = &value;
            for wrapper in member.method()?.receiver.as_ref()? {
                if ty.head() != Some(*wrapper) {
                    return None;
                }
                ty = ty.subject()?;
            }
            Some(ty.clone())
        });
        if found.iter().any(|it| is_inherent(&it.item)) {
            found.retain(|it| is_inherent(&it.item));
        }
        for meant in &mut found {
            meant.obstacle = self.obstacle_to(borrow).or(meant.obstacle);
        }
        found
    }

    fn obstacle_to(&self, borrow: Option<bool>) -> Option<Obstacle> {
        let is_reference = matches!(self.receiver.ty.head(), Some(Head::Reference { .. }));
        let needs_mutable =
            borrow.unwrap_or(self.receiver.ty.head() == Some(Head::Reference { is_mutable: true }));
        if needs_mutable && self.receiver.access == Access::Shared {
            return Some(Obstacle::Immutable);
        }
        let is_stuck = self.receiver.access != Access::Owned
            && self.receiver.has(&self.receiver.ty, "marker::Copy") == Verdict::No;
        (borrow.is_none() && !is_reference && is_stuck).then_some(Obstacle::Borrowed)
    }

    /// The candidates that the type has which `self_type` gives for each.
    fn offers(
        &self,
        candidates: &[Item<'c>],
        self_type: &dyn Fn(&Item<'c>) -> Option<Term<'c>>,
    ) -> Vec<Meant<'c>> {
        let mut found = Vec::new();
        for member in candidates {
            let Some(ty) = self_type(member) else { continue };
            match member.place {
                Place::Impl { block, .. } => {
                    let fit = self.fit(block, &ty);
                    found.extend(
                        fit.map(|(verdict, it)| self.offer(*member, Some(block), verdict, &it)),
                    );
                }
                Place::Holder(definition)
                    if self.catalog.kind(definition) == Some(ItemKind::Trait) =>
                {
                    found.extend(self.offers_of_trait(*member, definition, ty, candidates));
                }
                _ => {}
            }
        }
        found
    }

    /// A variable may be any type, but that does not give it the members of every type.
    fn fit(&self, block: ItemRef, ty: &Term<'c>) -> Option<(Verdict, Substitution<'c>)> {
        let is_own = match ty.head() {
            None => self.catalog.rule(block)?.self_type.head().is_none(),
            head => head != Some(Head::Unknown),
        };
        if is_own { self.receiver.fit(block, ty) } else { None }
    }

    /// The ways in which `ty` has a member that a trait declares, and that its impl does not write out.
    fn offers_of_trait(
        &self,
        member: Item<'c>,
        definition: ItemRef,
        ty: Term<'c>,
        candidates: &[Item<'c>],
    ) -> Vec<Meant<'c>> {
        let arguments = Substitution::from_iter([ty.clone()]);
        let mut found = Vec::new();
        for block in self.receiver.solver().impls_of(definition, &ty) {
            let Some((verdict, _)) = self.fit(block, &ty) else { continue };
            if self.catalog.entry(block).is_some_and(|it| it.standing == Standing::Unstable) {
                continue;
            }
            let place = Place::Impl { block, implemented: Some(definition) };
            if candidates.iter().all(|other| other.place != place) {
                found.push(self.offer(member, Some(block), verdict, &arguments));
            }
        }
        if found.is_empty() && self.has_without_impl(definition, &ty) {
            found.push(self.offer(member, None, Verdict::Yes, &arguments));
        }
        found
    }

    /// A trait object has its own traits, a variable those of its bound, and a tuple `Clone`.
    fn has_without_impl(&self, definition: ItemRef, ty: &Term<'c>) -> bool {
        let bounds = match ty.head() {
            None => &self.receiver.assumed[..],
            Some(Head::Dyn) => ty.arguments(),
            // The question also has the catalog note the crates whose impls it lacks.
            head => {
                let verdict =
                    self.receiver.solver().verdict(&Term::bound(definition, vec![ty.clone()]));
                return head == Some(Head::Tuple) && verdict == Verdict::Yes;
            }
        };
        bounds
            .iter()
            .filter_map(Term::trait_item)
            .any(|own| inherits(self.catalog, own, definition))
    }

    /// `arguments` are the values of the parameters of the member's impl or trait.
    fn offer(
        &self,
        member: Item<'c>,
        block: Option<ItemRef>,
        verdict: Verdict,
        arguments: &Substitution<'c>,
    ) -> Meant<'c> {
        let fails = |bound: &Term<'c>| {
            arguments.covers(bound)
                && self.receiver.solver().verdict(&arguments.apply(bound)) == Verdict::No
        };
        let is_ruled_out = member.method().is_some_and(|method| method.bounds.iter().any(fails));
        let plain = Meant::plain(member);
        Meant {
            holder: Some(self.holder),
            derefs: self.receiver.derefs.clone(),
            block: block.and_then(|block| self.catalog.definition(block)),
            is_conditional: verdict == Verdict::Maybe,
            obstacle: plain.obstacle.or(is_ruled_out.then_some(Obstacle::Bounds)),
            ..plain
        }
    }
}
