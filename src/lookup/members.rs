//! Which members a type has. The solver decides it, in the order in which rustc tries them.

use super::catalog::{Catalog, Item, distinct};
use crate::base::identifier::primitive;
use crate::base::limits::INDIRECTIONS;
use crate::base::path::ItemPathBuf;
use crate::model::index::{Place, Selector, Standing, standard};
use crate::model::resolve::{
    Assumptions, Declarations, Rules, Solver, Verdict, expand_alias, expand_all, inherits,
    with_defaults,
};
use crate::model::term::{Head, Instance, ItemRef, Outermost, Substitution, Term, Var};
use rustdoc_types::ItemKind;

/// The variables that fp-doc makes up are numbered from here, past any that a path can have.
const FIRST_VARIABLE: usize = 1_000;

/// An item that a path means, and how the path leads to it.
#[derive(Clone)]
pub struct Meant<'c> {
    pub item: Item<'c>,
    /// The type or trait that a member was asked of.
    pub holder: Option<Item<'c>>,
    /// The targets of the `Deref` impls between the holder and the item, as Rust spells them.
    pub derefs: Vec<&'c str>,
    /// The impl that gives the holder the member.
    pub block: Option<Item<'c>>,
    /// Whether that impl applies only to some of the types that the path may mean.
    pub is_conditional: bool,
    pub obstacle: Option<Obstacle>,
}

/// Why code cannot use an item, although the compiler finds it.
#[derive(Clone, Copy, PartialEq)]
pub enum Obstacle {
    Unstable,
    /// It takes `&mut self`, and the way to it gives only a shared reference.
    Immutable,
    /// It takes `self`, and the way to it gives only a reference.
    Borrowed,
    /// The method's own bounds fail for the type.
    Bounds,
}

impl<'c> Meant<'c> {
    pub fn plain(item: Item<'c>) -> Self {
        let obstacle = (item.standing == Standing::Unstable).then_some(Obstacle::Unstable);
        Self {
            item,
            holder: None,
            derefs: Vec::new(),
            block: None,
            is_conditional: false,
            obstacle,
        }
    }

    /// Returns the type or trait that a member was asked of, or else the item itself.
    pub fn named(&self) -> Item<'c> {
        self.holder.unwrap_or(self.item)
    }

    /// Returns a path that means only this item, or only it and its namesakes in other impls.
    pub fn full_path(&self) -> String {
        self.holder.map_or(self.item.path.to_rust(), |it| it.path.join(self.item.name()).to_rust())
    }

    /// Whether the path is wrong for it, and not only some calls.
    pub fn is_out_of_reach(&self) -> bool {
        self.obstacle.is_some_and(|obstacle| obstacle != Obstacle::Bounds)
    }

    pub fn is_by_blanket_impl(&self) -> bool {
        self.block.and_then(|it| it.rule()).is_some_and(|rule| rule.self_type.head().is_none())
    }

    fn is_sure(&self) -> bool {
        !self.is_conditional || is_inherent(&self.item)
    }
}

/// What may be done with a value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Access {
    Shared,
    Mutable,
    Owned,
}

/// A type whose methods a value has: its own, or one that it can be dereferenced to.
#[derive(Clone)]
pub struct Receiver<'c> {
    catalog: &'c Catalog<'c>,
    holder: Item<'c>,
    pub ty: Term<'c>,
    /// If the holder is a trait, the type is a variable with this bound.
    assumed: Vec<Term<'c>>,
    /// The targets on the way here, as Rust spells them.
    pub derefs: Vec<&'c str>,
    pub access: Access,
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
            receivers.insert(0, Receiver::new(self, holder, Term::leaf(head)));
        }
        let mut found = receivers.iter().map(|it| it.members_called(name, traits));
        found.find(|members| !members.is_empty()).unwrap_or_default()
    }

    /// The path that people write for the item, below the type that it was asked of.
    pub fn usual_path_of(&'c self, meant: &Meant<'c>) -> ItemPathBuf {
        let path = self.usual_path(&meant.named());
        if meant.holder.is_some() { path.join(meant.item.name()) } else { path }
    }

    /// The types that an item stands for, with a variable for each argument.
    pub fn receivers(&'c self, holder: Item<'c>) -> Vec<Receiver<'c>> {
        let variable = |number| Term::Var(Var(FIRST_VARIABLE + number));
        let any = || vec![variable(0)];
        let parameters = || {
            (0..self.declared(holder.item).parameters().unwrap_or(0))
                .map(variable)
                .collect::<Vec<_>>()
        };
        let types = match (holder.kind, holder.name()) {
            (ItemKind::Trait, _) => {
                let bound = Term::bound(holder.item, parameters());
                let object = Term::bound(holder.item, parameters().into_iter().skip(1).collect());
                let any =
                    Receiver { assumed: vec![bound], ..Receiver::new(self, holder, variable(0)) };
                return vec![any, Receiver::new(self, holder, Term::App(Head::Dyn, vec![object]))];
            }
            (ItemKind::Primitive, "slice") => vec![Term::App(Head::Slice, any())],
            (ItemKind::Primitive, "array") => {
                vec![Term::App(Head::Array, vec![variable(0), variable(1)])]
            }
            (ItemKind::Primitive, "pointer") => [false, true]
                .map(|is_mutable| Term::App(Head::Pointer { is_mutable }, any()))
                .into(),
            (ItemKind::Primitive, "reference") => vec![variable(0).reference(false)],
            (ItemKind::Primitive, "tuple") => vec![Term::App(Head::Tuple, any())],
            (ItemKind::Primitive, "unit") => vec![Term::leaf(Head::Tuple)],
            (ItemKind::Primitive, name) => {
                vec![Term::leaf(Head::Primitive(primitive(name).unwrap_or("!")))]
            }
            _ if holder.is_type() => vec![Term::named_type(holder.item, parameters())],
            _ => vec![Term::leaf(Head::Unknown)],
        };
        types.into_iter().map(|ty| Receiver::new(self, holder, ty)).collect()
    }
}

impl<'c> Receiver<'c> {
    /// An argument that `ty` leaves out gets its default, or else becomes a variable.
    pub fn new(catalog: &'c Catalog<'c>, holder: Item<'c>, mut ty: Term<'c>) -> Self {
        let mut variables = (2 * FIRST_VARIABLE..).map(|number| Term::Var(Var(number)));
        ty.rewrite(&mut |part| {
            let Some(head @ Head::Type(named)) = part.head() else { return true };
            let declared = catalog.declared(named.item);
            let mut arguments = part.arguments().to_vec();
            for position in arguments.len()..declared.parameters().unwrap_or(0) {
                if declared.default(position).is_none() {
                    arguments.extend(variables.next());
                }
            }
            *part = Term::App(head, arguments);
            true
        });
        expand_all(&mut ty, |part| expand_alias(catalog, part));
        if let Some(head @ Head::Type(_)) = ty.head() {
            ty = Term::App(head, with_defaults(catalog, &ty));
        }
        let ty = catalog.solver(Assumptions::default()).normalize(&ty).unwrap_or(ty);
        Self { catalog, holder, ty, assumed: Vec::new(), derefs: Vec::new(), access: Access::Owned }
    }

    fn solver(&self) -> Solver<'_, 'c> {
        self.catalog.solver(Assumptions { bounds: &self.assumed, ..Assumptions::default() })
    }

    /// Whether `ty` has a trait of the standard library, such as `marker::Copy`.
    pub fn has(&self, ty: &Term<'c>, path: &str) -> Verdict {
        let Some(definition) = standard::at(path) else { return Verdict::Maybe };
        self.solver().verdict(&Term::bound(definition, vec![ty.clone()]))
    }

    /// Whether the impl may be for `ty`, and for which values of its parameters. Of a trait nothing is
    /// known but its bound, so an impl must be sure to apply.
    pub fn fit(&self, block: ItemRef, ty: &Term<'c>) -> Option<(Verdict, Substitution<'c>)> {
        let needed = if self.assumed.is_empty() { Verdict::Maybe } else { Verdict::Yes };
        let (verdict, selection) = self.solver().impl_for(block, ty, needed);
        let is_positive = !self.catalog.rule(block)?.is_negative;
        (is_positive && verdict >= needed).then_some((verdict, selection.arguments))
    }

    /// The impls that may be for the type, or for a reference to it.
    pub fn impls(&self) -> Vec<Item<'c>> {
        let Some(outermost) = Outermost::of(&self.ty) else { return Vec::new() };
        let types =
            [self.ty.clone(), self.ty.clone().reference(false), self.ty.clone().reference(true)];
        let mut blocks = distinct(self.catalog.select(Selector::ImplsFor(outermost)));
        blocks.retain(|block| types.iter().any(|ty| self.fit(block.item, ty).is_some()));
        blocks
    }

    /// This type, and then each that it can be dereferenced to, as far as that is known.
    pub fn steps(&self) -> Vec<Self> {
        let mut steps = vec![self.clone()];
        while steps.len() < INDIRECTIONS
            && let Some(next) = steps.last().and_then(Self::dereferenced)
            && steps.iter().all(|earlier| earlier.ty != next.ty)
        {
            steps.push(next);
        }
        steps
    }

    fn dereferenced(&self) -> Option<Self> {
        let (target, spelled, access) = match &self.ty {
            Term::App(Head::Reference { is_mutable }, inner) => {
                (inner[0].clone(), None, if *is_mutable { Access::Mutable } else { Access::Shared })
            }
            // An array becomes a slice by a rule of the language, which works as `Deref` does.
            Term::App(Head::Array, parts) => {
                (Term::App(Head::Slice, parts[..1].to_vec()), Some("[T]"), Access::Mutable)
            }
            Term::App(Head::Type(_), _) => self.deref_target()?,
            _ => return None,
        };
        let mut next = Self::new(self.catalog, self.holder, target);
        if matches!(next.ty.head(), None | Some(Head::Projection(_) | Head::Unknown)) {
            return None;
        }
        next.derefs = self.derefs.iter().copied().chain(spelled).collect();
        next.access = self.access.min(access);
        Some(next)
    }

    fn deref_target(&self) -> Option<(Term<'c>, Option<&'c str>, Access)> {
        let catalog = self.catalog;
        let impls = self.solver().impls_of(standard::at("ops::Deref")?, &self.ty);
        let (block, arguments) =
            impls.into_iter().find_map(|it| Some((it, self.fit(it, &self.ty)?.1)))?;
        let rule = catalog.rule(block)?;
        let definition = rule.definition("Target")?;
        let Instance::Value(target) = rule.instantiate(definition, &arguments, &[]) else {
            return None;
        };
        let written = catalog
            .select(Selector::Item(definition.item))
            .next()
            .map(|it| it.description().one_line);
        let spelled = written
            .and_then(|line| line.split_once(" = "))
            .map_or("_", |(_, ty)| ty.trim_end_matches(';'));
        let access = match self.ty.head()? {
            Head::Type(named) if catalog.standard_path(named.item) == Some("boxed::Box") => {
                Access::Owned
            }
            _ if self.has(&self.ty, "ops::DerefMut") == Verdict::No => Access::Shared,
            _ => Access::Mutable,
        };
        Some((target, Some(spelled), access))
    }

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
        if !matches!(self.ty.head(), Some(Head::Type(_))) {
            return None;
        }
        let mut types = vec![self.holder.item];
        for step in self.steps() {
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
        let own = match self.ty.head() {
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
        let by_path = self.offers(candidates, &|_| Some(self.ty.clone()));
        let mut rounds = vec![by_path.iter().filter(|it| is_inherent(&it.item)).cloned().collect()];
        for step in self.steps() {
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
        let block = meant.block.filter(|_| meant.is_by_blanket_impl());
        let Some(definition) = block.and_then(|it| self.catalog.entry(it.trait_of_impl()?)) else {
            return false;
        };
        self.catalog.in_prelude(definition.name()).iter().all(|it| it.item != definition.item)
    }

    /// The methods whose `self` can be this type as it is, or a shared or a mutable borrow of it.
    fn calls(&self, candidates: &[Item<'c>], borrow: Option<bool>) -> Vec<Meant<'c>> {
        let value =
            borrow.map_or(self.ty.clone(), |is_mutable| self.ty.clone().reference(is_mutable));
        let mut found = self.offers(candidates, &|member| {
            let mut ty = &value;
            for wrapper in member.method()?.receiver.as_ref()? {
                ty = ty.subject().filter(|_| ty.head() == Some(*wrapper))?;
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
        let is_reference = matches!(self.ty.head(), Some(Head::Reference { .. }));
        let needs_mutable =
            borrow.unwrap_or(self.ty.head() == Some(Head::Reference { is_mutable: true }));
        if needs_mutable && self.access == Access::Shared {
            return Some(Obstacle::Immutable);
        }
        let is_stuck =
            self.access != Access::Owned && self.has(&self.ty, "marker::Copy") == Verdict::No;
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
                    let fit = self.fit(block, &ty).filter(|_| self.is_own_impl(block, &ty));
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
    fn is_own_impl(&self, block: ItemRef, ty: &Term<'c>) -> bool {
        match ty.head() {
            None => self.catalog.rule(block).is_some_and(|rule| rule.self_type.head().is_none()),
            head => head != Some(Head::Unknown),
        }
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
        for block in self.solver().impls_of(definition, &ty) {
            let fit = self.fit(block, &ty).filter(|_| self.is_own_impl(block, &ty));
            let Some((verdict, _)) = fit else { continue };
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
            None => &self.assumed[..],
            Some(Head::Dyn) => ty.arguments(),
            // The question also has the catalog note the crates whose impls it lacks.
            head => {
                let verdict = self.solver().verdict(&Term::bound(definition, vec![ty.clone()]));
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
            arguments.covers(bound) && self.solver().verdict(&arguments.apply(bound)) == Verdict::No
        };
        let is_ruled_out = member.method().is_some_and(|method| method.bounds.iter().any(fails));
        let plain = Meant::plain(member);
        Meant {
            holder: Some(self.holder),
            derefs: self.derefs.clone(),
            block: block.and_then(|block| self.catalog.definition(block)),
            is_conditional: verdict == Verdict::Maybe,
            obstacle: plain.obstacle.or(is_ruled_out.then_some(Obstacle::Bounds)),
            ..plain
        }
    }
}

fn is_inherent(member: &Item) -> bool {
    matches!(member.place, Place::Impl { implemented: None, .. })
}
