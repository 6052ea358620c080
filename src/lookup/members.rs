//! The members that types have in a catalog, and how a path leads to one.

use super::catalog::{Catalog, Item, distinct};
use crate::base::path::ItemPathBuf;
use crate::model::index::{Place, Selector, Standing};
use crate::model::resolve::{
    self, Access, Assumptions, Declarations, Dereference, Rules, Solver, Standpoint, Surface,
};
use crate::model::term::{Head, ItemRef, Outermost, Rule, Term};
use rustdoc_types::ItemKind;

pub type Receiver<'c> = resolve::Receiver<'c, &'c Catalog<'c>>;

/// An item that a path means, and how the path leads to it.
#[derive(Clone)]
pub struct Meant<'c> {
    pub item: Item<'c>,
    /// The type or trait that a member was asked of.
    pub holder: Option<Item<'c>>,
    /// The steps from the holder to the type that has the item.
    pub derefs: Vec<Dereference>,
    /// The impl that gives the holder the member.
    pub block: Option<Item<'c>>,
    /// Whether that impl applies only to some of the types that the path may mean.
    pub is_conditional: bool,
    pub obstacle: Option<Obstacle>,
    /// The bound of the method that fails for the type.
    pub failed_bound: Option<Term<'c>>,
    /// How the type that was asked about has the member. For a type or a trait, it has that with the arguments that were given.
    pub standpoint: Option<Standpoint<'c>>,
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
            failed_bound: None,
            standpoint: None,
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

    /// What tells it from all else that a path may mean. A provided method is one for each impl.
    pub fn identity(&self) -> [Option<ItemRef>; 3] {
        [Some(self.item), self.holder, self.block].map(|it| it.map(|it| it.item))
    }

    pub fn is_out_of_reach(&self) -> bool {
        self.obstacle.is_some()
    }

    pub fn is_by_blanket_impl(&self) -> bool {
        self.block.and_then(|it| it.rule()).is_some_and(|rule| rule.self_type.head().is_none())
    }

    pub fn is_sure(&self) -> bool {
        !self.is_conditional || is_inherent(&self.item)
    }
}

pub fn is_inherent(member: &Item) -> bool {
    matches!(member.place, Place::Impl { implemented: None, .. })
}

impl<'c> Catalog<'c> {
    /// The path that people write for the item, below the type that it was asked of.
    pub fn usual_path_of(&'c self, meant: &Meant<'c>) -> ItemPathBuf {
        let path = self.usual_path(&meant.named());
        if meant.holder.is_some() { path.join(meant.item.name()) } else { path }
    }

    /// The types that an item stands for, with a variable for each argument.
    pub fn receivers(&'c self, holder: Item<'c>) -> Vec<Receiver<'c>> {
        Receiver::all_for(self, holder.item, holder.kind, holder.name())
    }

    /// If `typed` is an alias, returns it with the type that it stands for.
    pub fn as_alias(&self, typed: &Term<'c>, meaning: &Term<'c>) -> Option<(Term<'c>, Term<'c>)> {
        let Head::Type(named) = typed.head()? else { return None };
        (self.kind(named.item)? == ItemKind::TypeAlias).then(|| (typed.clone(), meaning.clone()))
    }

    /// The type that a step leads to, as its impl spells it.
    pub fn target_of(&'c self, step: Dereference) -> String {
        let Dereference::Target(target) = step else { return "[T]".to_owned() };
        let declaration = self.select(Selector::Item(target)).find_map(|it| it.declaration());
        declaration
            .and_then(|it| Some(it.own_type()?.on_one_line().text))
            .unwrap_or_else(|| "_".to_owned())
    }
}

impl<'c> Surface<'c> for &'c Catalog<'c> {
    type Item = Item<'c>;

    fn known(self) -> &'c dyn Declarations {
        self
    }

    fn solver<'a>(&'a self, assumed: Assumptions<'a, 'c>) -> Solver<'a, 'c> {
        Catalog::solver(self, assumed)
    }

    fn rule_of(&self, block: ItemRef) -> Option<&Rule<'c>> {
        Rules::rule(*self, block)
    }

    fn key(item: Item<'c>) -> ItemRef {
        item.item
    }

    fn impls_near(self, ty: &Term<'c>) -> Vec<Item<'c>> {
        Outermost::of(ty)
            .map(|it| distinct(self.select(Selector::ImplsFor(it))))
            .unwrap_or_default()
    }

    fn members_of(self, holder: ItemRef) -> Vec<Item<'c>> {
        distinct(self.select(Selector::Within(holder)))
    }

    fn borrow_of(self, member: Item<'c>) -> Option<Access> {
        match member.method()?.receiver.as_deref()? {
            [Head::Reference { is_mutable }] => {
                Some(if *is_mutable { Access::Mutable } else { Access::Shared })
            }
            _ => None,
        }
    }
}
