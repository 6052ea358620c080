//! Finds the types that fit a bound such as `AsRef<Path>`, and so answers what may be passed for it.

use super::catalog::{Catalog, Item, Ownership, distinct};
use crate::model::index::Selector;
use crate::model::resolve::{
    Assumptions, Declarations, Speller, Verdict, Wording, asks_sized, is_unstable, spell_out,
    with_defaults, with_subject,
};
use crate::model::term::{Head, Substitution, Term, Var};
use rustdoc_types::ItemKind;

/// The type that is sought. The variables of the question come before it, and those of impls after it.
const SOUGHT: usize = 600;

/// An impl for any type is followed to the types that meet its condition so many times.
const BLANKETS: usize = 2;

/// What the most used type of a dependency counts beside that of the standard library.
const DEPENDENCY_WEIGHT: f32 = 0.6;

/// A type that fits.
pub struct Fitting<'c> {
    /// The type as Rust.
    pub ty: String,
    /// The bounds that its parameters have to meet, as Rust.
    pub conditions: Vec<String>,
    /// The item that the type starts with, unless it is a parameter.
    pub holder: Option<Item<'c>>,
    popularity: f32,
}

/// What is known of the sought type so far.
#[derive(Clone)]
struct Search<'c> {
    values: Substitution<'c>,
    conditions: Vec<Term<'c>>,
    /// The names of the variables from [`SOUGHT`] on.
    names: Vec<&'c str>,
}

impl<'c> Catalog<'c> {
    /// The impls of a trait in its own crate and in those in scope. Any others depend on what happens to be indexed.
    pub fn impls_in_scope(&'c self, definition: &Item<'c>) -> Vec<Item<'c>> {
        let impls = self.select(Selector::ImplsOf(definition.item));
        distinct(impls.filter(|it| it.is_in_scope() || it.shelf.number == definition.shelf.number))
    }

    /// Returns the types that have a trait with these arguments and bindings, the most used first.
    pub fn fitting_types(&'c self, wanted: &Term<'c>, wording: &Wording<'c>) -> Vec<Fitting<'c>> {
        let mut conditions = with_subject(self, &Term::Var(Var(SOUGHT)), wanted);
        if conditions.is_empty() {
            return Vec::new();
        }
        let bound = conditions.remove(0);
        let search = Search { values: Substitution::default(), conditions, names: vec!["T"] };
        let mut found = Vec::new();
        self.gather_fitting(&bound, &search, BLANKETS, &mut |search| {
            found.extend(self.fitting(search, wording));
        });
        found.sort_by(|one, other| {
            let order = |it: &Fitting| (!it.conditions.is_empty(), it.ty.len(), it.ty.clone());
            other.popularity.total_cmp(&one.popularity).then_with(|| order(one).cmp(&order(other)))
        });
        found.dedup_by(|one, other| {
            (&one.ty, &one.conditions, one.holder.map(|it| it.item))
                == (&other.ty, &other.conditions, other.holder.map(|it| it.item))
        });
        found
    }

    fn gather_fitting(
        &'c self,
        bound: &Term<'c>,
        search: &Search<'c>,
        blankets: usize,
        take: &mut dyn FnMut(Search<'c>),
    ) {
        let Some(definition) = bound.trait_item().and_then(|it| self.definition(it)) else {
            return;
        };
        for block in self.impls_in_scope(&definition) {
            let Some(mut next) = self.through(block, bound, search) else { continue };
            let sought = next.values.apply(&Term::Var(Var(SOUGHT)));
            let is_about_it =
                |it: &Term| it.trait_item().is_some() && it.any(&mut |part| *part == sought);
            let own: Vec<_> = (0..next.conditions.len())
                .filter(|&it| is_about_it(&next.conditions[it]))
                .collect();
            // `Into<String>` is for any `T` with `String: From<T>`, and the impls of that name the types.
            if let (None, &[only], 1..) = (sought.head(), &own[..], blankets) {
                let condition = next.conditions.remove(only);
                self.gather_fitting(&condition, &next, blankets - 1, take);
            } else {
                take(next);
            }
        }
    }

    /// What is known if the impl gives the bound. Returns nothing if it cannot.
    fn through(
        &'c self,
        block: Item<'c>,
        bound: &Term<'c>,
        search: &Search<'c>,
    ) -> Option<Search<'c>> {
        let rule = block.rule().filter(|rule| !rule.is_negative)?;
        let (mut next, shift) = (search.clone(), SOUGHT + search.names.len());
        let [own, wanted] =
            [&rule.header.as_ref()?.shifted(shift), bound].map(|it| self.spelled_out(it));
        let mut undecided = Vec::new();
        if !own
            .iter()
            .zip(&wanted)
            .all(|(own, wanted)| next.values.unify(wanted, own, &mut undecided))
        {
            return None;
        }
        next.names.extend(rule.variables.iter().map(|it| it.name));
        next.conditions.extend(rule.bounds.iter().map(|it| it.shifted(shift)));
        next.conditions.extend(
            undecided.into_iter().map(|(left, right)| Term::App(Head::Equal, vec![left, right])),
        );
        next.conditions = next.conditions.iter().map(|it| next.values.apply(it)).collect();
        next.conditions.retain(|it| !asks_sized(it));
        Some(next)
    }

    /// The arguments of a bound, without aliases and with all defaults.
    fn spelled_out(&'c self, bound: &Term<'c>) -> Vec<Term<'c>> {
        let mut arguments = with_defaults(self, bound);
        for argument in &mut arguments {
            spell_out(self, argument);
        }
        arguments
    }

    /// Stable Rust cannot give a `Vec` another allocator than its default.
    fn put_in_unstable_defaults(&'c self, search: &mut Search<'c>) {
        search.values.apply(&Term::Var(Var(SOUGHT))).visit(&mut |part| {
            let Some(Head::Type(named)) = part.head() else { return };
            for (position, argument) in part.arguments().iter().enumerate() {
                if named.item.is_standard()
                    && let Some(default) = self.declared(named.item).default(position)
                    && is_unstable(default.clone())
                {
                    search.values.unify(argument, &default, &mut Vec::new());
                }
            }
        });
    }

    /// Reduces the projection of each condition such as `Item = u8`, and learns from it. Fails if the two types differ.
    fn solve_bindings(&'c self, search: &mut Search<'c>) -> Option<()> {
        let mut assumed: Vec<_> =
            search.conditions.iter().map(|it| search.values.apply(it)).collect();
        assumed.retain(|it| it.as_equality().is_none());
        for condition in &mut search.conditions {
            let Term::App(Head::Equal, sides) = condition else { continue };
            for side in sides.iter_mut() {
                let mut solver =
                    self.solver(Assumptions { bounds: &assumed, ..Assumptions::default() });
                *side = solver.normalize(&search.values.apply(side)).ok()?;
                spell_out(self, side);
            }
            if !search.values.unify(&sides[1], &sides[0], &mut Vec::new()) {
                return None;
            }
        }
        Some(())
    }

    /// Returns nothing if a condition fails.
    fn fitting(&'c self, mut search: Search<'c>, wording: &Wording<'c>) -> Option<Fitting<'c>> {
        self.put_in_unstable_defaults(&mut search);
        self.solve_bindings(&mut search)?;
        let mut names = wording.names.clone();
        names.resize(SOUGHT, "T");
        names.extend(search.names);
        let mut speller = Speller::new(self, Wording { names, ..Wording::default() });
        let ty = speller.adopt(&search.values.apply(&Term::Var(Var(SOUGHT))), "T");
        let mut conditions = Vec::new();
        for condition in search.conditions.iter().map(|it| search.values.apply(it)) {
            match self.holds(&condition) {
                Verdict::No => return None,
                Verdict::Yes => {}
                Verdict::Maybe => {
                    let condition = speller.adopt(&condition, "T");
                    conditions.push(speller.predicate(&condition).on_one_line().text);
                }
            }
        }
        let holder = self.holder_of(&ty);
        let popularity = holder.map_or(0.0, |it| use_of(&it));
        Some(Fitting { ty: speller.ty(&ty).on_one_line().text, conditions, holder, popularity })
    }
}

/// How much a type is used. An index compares only its own items, and examples seldom name a primitive type.
fn use_of(ty: &Item) -> f32 {
    match ty.ownership() {
        _ if ty.kind == ItemKind::Primitive => 1.0,
        Ownership::Dependency => DEPENDENCY_WEIGHT * ty.popularity(),
        _ => ty.popularity(),
    }
}
