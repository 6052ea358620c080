//! Several indexes as one. The solver reads its declarations and rules here.

use crate::base::path::ItemPathBuf;
use crate::model::index::words::Popularity;
use crate::model::index::{
    Description, Entry, Fact, Index, Method, Place, Row, Selector, digest, standard,
};
use crate::model::resolve::{Answers, Assumptions, Declarations, Declared, Rules, Solver, Verdict};
use crate::model::syntax;
use crate::model::term::{ItemRef, Outermost, Rule, Term};
use crate::read::origin::Package;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use rustdoc_types::ItemKind;
use std::borrow::Cow;
use std::collections::BTreeSet;
use std::ops::Deref;
use std::sync::{Arc, Mutex, PoisonError, RwLock};

/// The rows of the members that share a name, each with its shelf, by the type that alone can have them.
/// Those that several types may have, as the members of a trait, are under no type.
pub type Namesakes = FxHashMap<Option<ItemRef>, Vec<(usize, Row)>>;

/// The index of one crate, or of all the crates of the project, with the part that it plays.
pub struct Indexed<'b> {
    pub bytes: Cow<'b, [u8]>,
    pub ownership: Ownership,
    /// What else a path may call the crate, such as the name of its package.
    pub names: Vec<String>,
    /// Whether a short path or a search may mean its items. Otherwise it only gives facts.
    pub is_in_scope: bool,
    /// Only a dependency has one.
    pub package: Option<Package>,
}

impl<'b> Indexed<'b> {
    pub fn project(bytes: impl Into<Cow<'b, [u8]>>) -> Self {
        let names = vec!["crate".to_owned()];
        Self {
            bytes: bytes.into(),
            ownership: Ownership::Project,
            names,
            is_in_scope: true,
            package: None,
        }
    }

    pub fn standard(is_in_scope: bool) -> Self {
        let names = vec!["core".to_owned(), "alloc".to_owned()];
        Self {
            bytes: standard::BYTES.into(),
            ownership: Ownership::Standard,
            names,
            is_in_scope,
            package: None,
        }
    }
}

/// Whose crate an index describes, in the order in which equal results are listed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ownership {
    Project,
    Standard,
    Dependency,
}

/// An open index in a catalog.
pub struct Shelf<'c> {
    /// It tells the shelf from the others.
    pub number: usize,
    pub index: Index<'c>,
    pub source: &'c Indexed<'c>,
}

/// An entry, with the way to the rest of its row.
#[derive(Clone, Copy)]
pub struct Item<'c> {
    entry: Entry<'c>,
    pub shelf: &'c Shelf<'c>,
    pub row: Row,
}

impl<'c> Deref for Item<'c> {
    type Target = Entry<'c>;

    fn deref(&self) -> &Entry<'c> {
        &self.entry
    }
}

impl<'c> Shelf<'c> {
    pub fn item(&'c self, row: Row) -> Option<Item<'c>> {
        Some(Item { entry: self.index.entry(row)?, shelf: self, row })
    }
}

impl<'c> Item<'c> {
    pub fn ownership(&self) -> Ownership {
        self.shelf.source.ownership
    }

    pub fn is_in_scope(&self) -> bool {
        self.shelf.source.is_in_scope
    }

    /// Whether the row stands for more than a mention of an item.
    pub fn is_described(&self) -> bool {
        !matches!(self.place, Place::Elsewhere { .. })
    }

    /// How much examples use the item and its holder, from 0 to 1.
    pub fn popularity(&self) -> f32 {
        let Popularity { own, holder, .. } = self.shelf.index.popularity(self.row);
        (f32::from(own) + f32::from(holder)) / (2.0 * f32::from(u8::MAX))
    }

    pub fn description(&self) -> Description<'c> {
        self.shelf.index.description(self.row)
    }

    pub fn declaration(&self) -> Option<syntax::Declaration<'c>> {
        self.shelf.index.declaration(self.row)
    }

    /// The declaration of an impl, of a member or of another short item. Any other has an empty one.
    pub fn one_line(&self) -> String {
        use ItemKind::{Constant, Function, Impl, Static, TypeAlias};
        if !self.is_member()
            && !matches!(self.kind, Function | Constant | Static | TypeAlias | Impl)
        {
            return String::new();
        }
        self.declaration().map(|it| line_of(&it)).unwrap_or_default()
    }

    /// The header of an impl, short enough for a list.
    pub fn title(&self) -> String {
        self.declaration().map(|it| it.title().text).unwrap_or_default()
    }

    pub fn method(&self) -> Option<&'c Method<'c>> {
        let Fact::Method(method) = self.shelf.index.fact(self.row)? else { return None };
        Some(method)
    }

    pub fn rule(&self) -> Option<&'c Rule<'c>> {
        self.shelf.index.fact(self.row)?.rule()
    }

    pub fn trait_of_impl(&self) -> Option<ItemRef> {
        self.rule()?.header.as_ref()?.trait_item()
    }
}

/// The declaration on one line, without what stands for a body.
pub fn line_of(declaration: &syntax::Declaration) -> String {
    declaration.on_one_line().text.trim_end_matches(" { ... }").to_owned()
}

/// Keeps what code can use, and only once what two crates show.
pub fn distinct<'c>(items: impl Iterator<Item = Item<'c>>) -> Vec<Item<'c>> {
    let mut seen = rustc_hash::FxHashSet::default();
    items.filter(|item| item.is_usable() && seen.insert((item.item, item.name()))).collect()
}

/// Rows, each with the number of its shelf.
type Places = Arc<[(usize, Row)]>;

/// A trait, and the outermost part of a type. Without that, it stands for the blanket impls.
type TraitForType<'c> = (ItemRef, Option<Outermost<'c>>);

/// The indexes that one look-up has at hand.
pub struct Catalog<'c> {
    /// Those of the project come first.
    pub shelves: Vec<Shelf<'c>>,
    /// The items about which more was asked than these indexes know.
    missing: Mutex<BTreeSet<ItemRef>>,
    memo: Mutex<Answers<'c>>,
    /// The solver asks for the same items and impls again and again, and each would be searched for in every index.
    items: RwLock<FxHashMap<ItemRef, Places>>,
    impls: Mutex<FxHashMap<TraitForType<'c>, Vec<ItemRef>>>,
    /// The members of each name that has been asked for.
    pub(super) namesakes: Mutex<FxHashMap<String, Arc<Namesakes>>>,
}

impl<'c> Catalog<'c> {
    pub fn new(sources: impl IntoIterator<Item = &'c Indexed<'c>>) -> Self {
        let mut sources = Vec::from_iter(sources);
        sources.sort_by_key(|source| (source.ownership, !source.is_in_scope));
        let shelf = |(number, source): (usize, &'c Indexed)| Shelf {
            number,
            index: Index::open(&source.bytes),
            source,
        };
        Self {
            shelves: sources.into_iter().enumerate().map(shelf).collect(),
            missing: Mutex::default(),
            memo: Mutex::default(),
            items: RwLock::default(),
            impls: Mutex::default(),
            namesakes: Mutex::default(),
        }
    }

    /// The shelves and the rows that a selector stands for.
    fn rows(&self, selector: Selector) -> impl Iterator<Item = (&Shelf<'c>, Row)> + use<'_, 'c> {
        let digest = digest(&selector);
        self.shelves.iter().flat_map(move |it| it.index.select(digest).map(move |row| (it, row)))
    }

    /// The same for the rows of one item.
    fn rows_of(&self, key: ItemRef) -> impl Iterator<Item = (&Shelf<'c>, Row)> {
        let known = self.items.read().unwrap_or_else(PoisonError::into_inner).get(&key).cloned();
        let places = known.unwrap_or_else(|| {
            let rows = self.rows(Selector::Item(key));
            let places: Places = rows.map(|(shelf, row)| (shelf.number, row)).collect();
            self.items.write().unwrap_or_else(PoisonError::into_inner).insert(key, places.clone());
            places
        });
        (0..places.len()).map(move |it| (&self.shelves[places[it].0], places[it].1))
    }

    pub fn select(&'c self, selector: Selector) -> impl Iterator<Item = Item<'c>> + use<'c> {
        self.rows(selector).filter_map(|(shelf, row)| shelf.item(row))
    }

    /// Every row of the indexes in scope.
    pub fn rows_in_scope(&'c self) -> impl ParallelIterator<Item = (&'c Shelf<'c>, Row)> {
        let shelves = self.shelves.par_iter().filter(|shelf| shelf.source.is_in_scope);
        shelves.flat_map(|shelf| shelf.index.rows().into_par_iter().map(move |row| (shelf, row)))
    }

    /// The items that a search may find. Impls and re-exports are not among them.
    pub fn searchable(&'c self) -> impl ParallelIterator<Item = Item<'c>> {
        let items = self.rows_in_scope().filter_map(|(shelf, row)| shelf.item(row));
        items
            .filter(|item| item.is_usable() && !matches!(item.kind, ItemKind::Impl | ItemKind::Use))
    }

    /// The entry with this key, even if it is only a mention.
    pub fn entry(&self, key: ItemRef) -> Option<Entry<'c>> {
        if key.is_standard() {
            return standard::entry(key);
        }
        let mut entries = self.rows_of(key).filter_map(|(it, row)| it.index.entry(row));
        entries.find(|entry| entry.kind != ItemKind::Use)
    }

    /// The item with this key, if an index at hand describes it.
    pub fn described(&'c self, key: ItemRef) -> Option<Item<'c>> {
        self.select(Selector::Item(key)).find(|it| it.kind != ItemKind::Use && it.is_described())
    }

    /// Like [`Self::described`], but if no index describes the item, that is noted.
    pub fn definition(&'c self, key: ItemRef) -> Option<Item<'c>> {
        let found = self.described(key);
        if found.is_none() {
            self.note_missing(key);
        }
        found
    }

    /// Notes the item's crate as missing, unless its impls are at hand.
    pub fn want_impls_beside(&self, item: ItemRef) {
        if !item.is_standard() {
            self.knows_impls_beside(item, true);
        }
    }

    fn note_missing(&self, key: ItemRef) {
        self.missing.lock().unwrap_or_else(PoisonError::into_inner).insert(key);
    }

    /// Returns the name and the version of each crate whose index was wanted since the last call.
    pub fn take_missing(&'c self) -> BTreeSet<(String, String)> {
        let keys =
            std::mem::take(&mut *self.missing.lock().unwrap_or_else(PoisonError::into_inner));
        let mut crates = BTreeSet::new();
        for item in keys.into_iter().flat_map(|key| self.select(Selector::Item(key))) {
            if let Place::Elsewhere { version } = item.place {
                crates.insert((item.path.first().to_owned(), version.to_owned()));
            }
        }
        crates
    }

    fn facts(&self, key: ItemRef) -> impl Iterator<Item = &Fact<'c>> {
        self.rows_of(key).filter_map(|(shelf, row)| shelf.index.fact(row))
    }

    /// An index has the hidden impls too, unless its JSON was made without them.
    pub fn solver<'a>(&'c self, assumed: Assumptions<'a, 'c>) -> Solver<'a, 'c>
    where
        'c: 'a,
    {
        let mut solver = Solver::new(self, self, assumed);
        solver.overlooks_hidden_impls = true;
        solver
    }

    pub fn holds(&'c self, bound: &Term<'c>) -> Verdict {
        self.solver(Assumptions::default()).verdict(bound)
    }

    /// The type, trait or other item that a member's path has before its name.
    pub fn holder_by_path(&'c self, member: &Item<'c>) -> Option<Item<'c>> {
        let path = member.path.parent()?;
        let mut named = self.select(Selector::Named(path.name()));
        named.find(|it| it.path == path && (it.is_type_or_trait() || it.kind == ItemKind::Variant))
    }

    /// Returns the path that people write, which is the shortest that the item's crate gives it. A prelude
    /// does not count. The project's own items keep the paths that its pages have.
    pub fn usual_path(&'c self, item: &Item<'c>) -> ItemPathBuf {
        if item.is_member()
            && let Some(holder) = self.holder_by_path(item)
        {
            return self.usual_path(&holder).join(item.name());
        }
        let mut path = item.path;
        for other in self.select(Selector::Item(item.item)) {
            let is_other_path =
                other.shelf.number == item.shelf.number && other.name() == item.name();
            let is_better = other.path.depth() < path.depth() && !other.path.contains("prelude");
            if is_other_path
                && is_better
                && other.is_usable()
                && item.ownership() != Ownership::Project
            {
                path = other.path;
            }
        }
        path.to_string().into()
    }
}

impl Declarations for Catalog<'_> {
    fn kind(&self, item: ItemRef) -> Option<ItemKind> {
        Some(self.entry(item)?.kind)
    }

    fn standard_path(&self, item: ItemRef) -> Option<&str> {
        Some(standard::entry(item)?.own_path.split_first()?.1.as_str())
    }

    fn declared(&self, item: ItemRef) -> Declared<'_> {
        let standard = if item.is_standard() { standard::declaration(item) } else { None };
        let Some(declaration) = standard.or_else(|| self.facts(item).find_map(Fact::declaration))
        else {
            self.note_missing(item);
            return Declared::Unknown;
        };
        Declared::Stored(declaration)
    }

    fn has_omitted_impl(&self, ty: ItemRef, definition: ItemRef) -> bool {
        if ty.is_standard() {
            return false;
        }
        let mut names =
            self.facts(ty).filter_map(Fact::declaration).flat_map(|it| &it.omitted_traits);
        names.any(|name| self.entry(definition).is_some_and(|it| it.name() == *name))
    }

    fn knows_impls_beside(&self, item: ItemRef, _overlooks_hidden: bool) -> bool {
        let mut declarations = self.facts(item).filter_map(Fact::declaration);
        let knows = item.is_standard() || declarations.any(|it| it.has_all_impls);
        if !knows {
            self.note_missing(item);
        }
        knows
    }
}

impl<'c> Rules<'c> for Catalog<'c> {
    fn memo(&self) -> Option<&Mutex<Answers<'c>>> {
        Some(&self.memo)
    }

    fn rule(&self, block: ItemRef) -> Option<&Rule<'c>> {
        if block.is_standard() {
            standard::rule(block)
        } else {
            self.facts(block).find_map(Fact::rule)
        }
    }

    fn impls(&self, definition: ItemRef, ty: Option<Outermost<'c>>) -> Vec<ItemRef> {
        self.want_impls_beside(definition);
        if let Some(Outermost::Named(item)) = ty {
            self.want_impls_beside(item);
        }
        let known = || self.impls.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(blocks) = known().get(&(definition, ty)) {
            return blocks.clone();
        }
        let rows = self.rows(Selector::Rules(definition, ty));
        let mut blocks: Vec<_> =
            rows.filter_map(|(it, row)| Some(it.index.entry(row)?.item)).collect();
        // Two indexes may have the same impl.
        blocks.sort_unstable();
        blocks.dedup();
        known().insert((definition, ty), blocks.clone());
        blocks
    }
}
