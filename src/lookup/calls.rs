//! Which member a name means for a type. The solver decides it, in the order in which rustc tries them.

use super::catalog::{Catalog, Item};
use super::members::{Meant, Obstacle, Receiver, is_inherent};
use crate::model::index::{Place, Standing};
use crate::model::resolve::{
    Access, Declarations, Rules, Standpoint, Verdict, Wording, inherits, with_defaults,
};
use crate::model::term::{Head, ItemRef, Substitution, Term};
use rustdoc_types::ItemKind;

/// A type of which a member is asked by its name.
#[derive(Clone)]
pub struct Caller<'c> {
    pub catalog: &'c Catalog<'c>,
    /// The type or trait that the path names.
    pub holder: Item<'c>,
    pub receiver: Receiver<'c>,
    pub wording: Wording<'c>,
    pub qualifier: Option<Qualifier<'c>>,
}

/// The trait in `<Type as Trait<..>>::name`.
#[derive(Clone)]
pub struct Qualifier<'c> {
    /// Those that its path may mean.
    pub traits: Vec<ItemRef>,
    pub arguments: Vec<Term<'c>>,
}

/// An impl that may be for a type, with the values of its parameters.
struct Fit<'c> {
    block: ItemRef,
    verdict: Verdict,
    arguments: Substitution<'c>,
}

impl<'c> Caller<'c> {
    pub fn new(catalog: &'c Catalog<'c>, holder: Item<'c>, receiver: Receiver<'c>) -> Self {
        let wording = Wording {
            alias: catalog.as_alias(&receiver.given, &receiver.ty),
            ..Wording::default()
        };
        Self { catalog, holder, receiver, wording, qualifier: None }
    }

    pub fn worded(self, wording: Wording<'c>) -> Self {
        Self { wording: Wording { alias: self.wording.alias, ..wording }, ..self }
    }

    /// Returns nothing for a type that could be any.
    pub fn of_type(catalog: &'c Catalog<'c>, ty: Term<'c>, wording: Wording<'c>) -> Option<Self> {
        let receiver = Receiver::new(catalog, ty);
        Some(Self::new(catalog, catalog.holder_of(&receiver.ty)?, receiver).worded(wording))
    }

    /// The same question of a type that this one leads to.
    pub fn through(&self, receiver: Receiver<'c>) -> Self {
        Self { receiver, ..self.clone() }
    }

    /// The types whose members count. A path with a trait means only the type itself.
    pub fn steps(&self) -> Vec<Receiver<'c>> {
        if self.qualifier.is_some() { vec![self.receiver.clone()] } else { self.receiver.steps() }
    }

    pub fn trait_arguments(&self) -> &[Term<'c>] {
        self.qualifier.as_ref().map_or(&[], |it| &it.arguments)
    }

    /// The members of this name that the type could have.
    pub fn candidates(&self, name: &str) -> Vec<Item<'c>> {
        let is_wanted = |member: &Item| match (&self.qualifier, member.place) {
            (Some(qualifier), Place::Holder(it) | Place::Impl { implemented: Some(it), .. }) => {
                qualifier.traits.contains(&it)
            }
            (Some(_), _) => false,
            (None, _) => member.is_member(),
        };
        self.catalog.members_named(name, self.named_types()).into_iter().filter(is_wanted).collect()
    }

    /// Returns a member for a list, unless the type lacks it. `block` is the impl that gives it, if any does.
    pub fn listed(&self, member: Item<'c>, block: Option<ItemRef>) -> Option<Meant<'c>> {
        let Some(block) = block else { return Some(self.part(member)) };
        let types = self.receiver.ty.with_references();
        let meant = types
            .into_iter()
            .find_map(|ty| Some(self.offer(member, Some(self.fit(block, &ty)?), ty)))?;
        meant.failed_bound.is_none().then_some(meant)
    }

    /// The same for members that are the type's own, or stand in impls.
    pub fn all_listed(&self, members: impl IntoIterator<Item = Item<'c>>) -> Vec<Meant<'c>> {
        let block_of = |member: &Item| {
            if let Place::Impl { block, .. } = member.place { Some(block) } else { None }
        };
        members.into_iter().filter_map(|member| self.listed(member, block_of(&member))).collect()
    }

    /// Returns what `Type::name` or `value.name()` means.
    pub fn members_called(&self, name: &str) -> Vec<Meant<'c>> {
        let named = self.candidates(name).into_iter();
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
            if let Some(Head::Type(named)) = step.ty.head() {
                self.catalog.want_impls_beside(named.item);
            }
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
        let mut found = self.parts(candidates);
        if self.holder.kind == ItemKind::Trait && !found.is_empty() {
            return found;
        }
        // Each of these rounds hides those after it, unless it is not sure and a later one is.
        let by_path = self.offers(candidates, &|_| Some(self.receiver.ty.clone()));
        if self.qualifier.is_some() {
            return self.with_default_arguments(by_path);
        }
        let mut rounds = vec![by_path.iter().filter(|it| is_inherent(&it.item)).cloned().collect()];
        let steps: Vec<_> = self.receiver.steps().into_iter().map(|it| self.through(it)).collect();
        for step in &steps {
            rounds.extend(
                [None, Some(false), Some(true)].map(|borrow| step.calls(candidates, borrow)),
            );
        }
        rounds.push(by_path);
        rounds.retain(|round: &Vec<Meant>| !round.is_empty());
        // Whoever calls `borrow_mut` on an `Rc<RefCell<T>>` has not imported `BorrowMut`.
        if rounds
            .iter()
            .flatten()
            .any(|it| is_inherent(&it.item) && it.obstacle.is_none_or(|it| it == Obstacle::Bounds))
        {
            rounds.retain(|round| !round.iter().all(|it| self.is_blanket_to_import(it)));
        }
        let sure = rounds.iter().position(|round| round.iter().any(Meant::is_sure));
        found.extend(rounds.into_iter().nth(sure.unwrap_or(0)).unwrap_or_default());
        let is_field = |meant: &Meant| meant.item.kind == ItemKind::StructField;
        for step in &steps[1..] {
            if !found.iter().any(is_field) {
                found.extend(step.parts(candidates).into_iter().filter(is_field));
            }
        }
        found
    }

    /// The candidates that the type or trait declares itself, such as its fields.
    fn parts(&self, candidates: &[Item<'c>]) -> Vec<Meant<'c>> {
        let own = match self.receiver.ty.without_references().head() {
            Some(Head::Type(named)) => named.item,
            _ => self.holder.item,
        };
        candidates
            .iter()
            .filter(|it| it.place == Place::Holder(own))
            .map(|&it| self.part(it))
            .collect()
    }

    fn part(&self, member: Item<'c>) -> Meant<'c> {
        self.offer(member, None, self.receiver.ty.without_references().clone())
    }

    /// As in code, `<Duration as Add>` means `Add<Duration>`. If there is no such impl, any other will do.
    fn with_default_arguments(&self, mut found: Vec<Meant<'c>>) -> Vec<Meant<'c>> {
        let (ty, given) = (&self.receiver.ty, self.trait_arguments());
        let has_defaults = |meant: &Meant<'c>| {
            let Some((block, definition)) =
                meant.block.and_then(|it| Some((it.item, it.trait_of_impl()?)))
            else {
                return true;
            };
            let all = with_defaults(
                self.catalog,
                &Term::bound(definition, [std::slice::from_ref(ty), given].concat()),
            );
            self.receiver.fit_with(block, ty, &all[1..]).is_some()
        };
        if found.iter().any(has_defaults) {
            found.retain(has_defaults);
        }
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
                    found
                        .extend(self.fit(block, &ty).map(|fit| self.offer(*member, Some(fit), ty)));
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
    fn fit(&self, block: ItemRef, ty: &Term<'c>) -> Option<Fit<'c>> {
        let is_own = match ty.head() {
            None => self.catalog.rule(block)?.self_type.head().is_none(),
            head => head != Some(Head::Unknown),
        };
        if !is_own {
            return None;
        }
        let (verdict, arguments) = self.receiver.fit_with(block, ty, self.trait_arguments())?;
        Some(Fit { block, verdict, arguments })
    }

    /// The ways in which `ty` has a member that a trait declares, and that its impl does not write out.
    fn offers_of_trait(
        &self,
        member: Item<'c>,
        definition: ItemRef,
        ty: Term<'c>,
        candidates: &[Item<'c>],
    ) -> Vec<Meant<'c>> {
        let (mut found, mut has_impl) = (Vec::new(), false);
        for block in self.receiver.solver().impls_of(definition, &ty) {
            let Some(fit) = self.fit(block, &ty) else { continue };
            if self.catalog.entry(block).is_some_and(|it| it.standing == Standing::Unstable) {
                continue;
            }
            has_impl = true;
            let place = Place::Impl { block, implemented: Some(definition) };
            if candidates.iter().all(|other| other.place != place) {
                found.push(self.offer(member, Some(fit), ty.clone()));
            }
        }
        if !has_impl && self.has_without_impl(definition, &ty) {
            found.push(self.offer(member, None, ty));
        }
        found
    }

    /// A trait object has its own traits, a variable those of its bound, and a tuple `Clone`.
    fn has_without_impl(&self, definition: ItemRef, ty: &Term<'c>) -> bool {
        let bounds = match ty.head() {
            None => &self.receiver.assumed[..],
            Some(Head::Dyn | Head::Impl) => ty.arguments(),
            // The question also has the catalog note the crates whose impls it lacks.
            head => {
                let verdict =
                    self.receiver.solver().verdict(&Term::bound(definition, vec![ty.clone()]));
                return matches!(head, Some(Head::Tuple | Head::FunctionPointer { .. }))
                    && verdict == Verdict::Yes;
            }
        };
        bounds
            .iter()
            .filter_map(Term::trait_item)
            .any(|own| inherits(self.catalog, own, definition))
    }

    /// The member as `ty` has it, by an impl or without one.
    fn offer(&self, member: Item<'c>, fit: Option<Fit<'c>>, ty: Term<'c>) -> Meant<'c> {
        let failed_bound = self.failed_bound(&member, fit.as_ref(), &ty);
        let plain = Meant::plain(member);
        Meant {
            holder: Some(self.holder),
            derefs: self.receiver.derefs.clone(),
            block: fit.as_ref().and_then(|fit| self.catalog.definition(fit.block)),
            is_conditional: fit.as_ref().is_some_and(|fit| fit.verdict == Verdict::Maybe),
            obstacle: plain.obstacle.or(failed_bound.as_ref().map(|_| Obstacle::Bounds)),
            failed_bound,
            standpoint: Some(Standpoint {
                ty,
                block: fit.map(|fit| (fit.block, fit.arguments)),
                wording: self.wording.clone(),
            }),
            ..plain
        }
    }

    /// The first of the method's own bounds that fails for the type.
    fn failed_bound(
        &self,
        member: &Item<'c>,
        fit: Option<&Fit<'c>>,
        ty: &Term<'c>,
    ) -> Option<Term<'c>> {
        let bounds = &member.method()?.bounds;
        if bounds.is_empty() {
            return None;
        }
        let arguments = match (member.place, fit) {
            (Place::Impl { .. }, Some(fit)) => fit.arguments.clone(),
            _ => {
                let header = fit.and_then(|fit| {
                    let header = self.catalog.rule(fit.block)?.header.as_ref()?;
                    fit.arguments.covers(header).then(|| fit.arguments.apply(header))
                });
                Substitution::from_iter(
                    header.map_or(vec![ty.clone()], |it| with_defaults(self.catalog, &it)),
                )
            }
        };
        let mut known =
            bounds.iter().filter(|it| arguments.covers(it)).map(|it| arguments.apply(it));
        known.find(|bound| self.receiver.solver().verdict(bound) == Verdict::No)
    }
}
