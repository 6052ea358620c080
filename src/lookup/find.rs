//! Finds the items that a typed path means.

use super::calls::{Caller, Qualifier};
use super::catalog::{Catalog, Item, Ownership};
use super::follow::follow;
use super::members::{Meant, Receiver};
use super::reading::Reader;
use super::typed::TypedPath;
use crate::base::identifier::{is_word_char, primitive};
use crate::base::limits::INDIRECTIONS;
use crate::base::path::{ItemPath, ItemPathBuf, is_standard_crate};
use crate::base::prose::bare_path;
use crate::model::index::{Place, Selector, standard};
use crate::model::resolve::{Declarations, Standpoint};
use crate::model::term::{Head, ItemRef, Name, Term};
use rustdoc_types::ItemKind;

/// The module whose names need no import.
const PRELUDE: &str = "std::prelude::v1";

impl<'c> Catalog<'c> {
    /// Returns what the path means, for the type and the trait that it spells out.
    pub fn find_typed(&'c self, typed: &'c TypedPath) -> Vec<Meant<'c>> {
        if typed.bound.is_some() {
            return Vec::new();
        }
        if let Some(chain) = &typed.chain {
            return follow(self, chain).unwrap_or_default();
        }
        let Some(callers) = self.callers(typed) else {
            let found = self.find_of_kind(&typed.path, &|kind| typed.allows(kind));
            return found
                .into_iter()
                .filter_map(|meant| self.with_arguments(meant, typed))
                .collect();
        };
        let mut found = Vec::new();
        for (caller, has_arguments) in callers {
            found.extend(if has_arguments {
                caller.members_called(typed.path.name())
            } else {
                self.members(caller.holder, typed.path.name(), &caller.qualifier)
            });
        }
        distinct(found)
    }

    /// The types that the path spells out before its last name, each with whether it is given its arguments.
    /// Returns nothing if it has only names there.
    pub fn callers(&'c self, typed: &'c TypedPath) -> Option<Vec<(Caller<'c>, bool)>> {
        let mut reader = Reader::new(self);
        let (ty, parent) = (reader.parse(typed.ty.as_deref()?).ok()?, typed.path.parent()?);
        let qualifier = typed.qualifier.as_deref().map(|text| self.qualifier(text, &mut reader));
        let mut callers = Vec::new();
        if matches!(
            ty.without_references().head(),
            Some(Head::Member { .. } | Head::Name(Name { text: "fn", .. }))
        ) {
            let ty = reader.ty(&ty);
            callers.extend(Caller::of_type(self, ty, reader.wording()).map(|it| (it, true)));
        } else {
            let is_object = ty.any(&mut |part| part.head() == Some(Head::Dyn));
            for holder in self.holders_for(&ty, parent) {
                reader.next = Some(holder);
                let receiver = Receiver::new(self, reader.ty(&ty));
                let is_bare = ty.arguments().is_empty() && holder.kind != ItemKind::Primitive;
                let has_arguments = !is_bare && (holder.kind != ItemKind::Trait || is_object);
                callers.push((
                    Caller::new(self, holder, receiver).worded(reader.wording()),
                    has_arguments,
                ));
            }
        }
        for (caller, _) in &mut callers {
            caller.qualifier.clone_from(&qualifier);
        }
        Some(callers)
    }

    /// The items at `path` that the typed type may start with.
    fn holders_for(&'c self, ty: &Term<'c>, path: &ItemPath) -> Vec<Item<'c>> {
        let mut holders = self.types_at(path);
        if !holders.iter().any(|it| self.takes_arguments_of(it, ty)) {
            holders = self.in_prelude(path.as_str());
        }
        holders.retain(|it| it.is_type_or_trait() && self.takes_arguments_of(it, ty));
        holders.retain(|it| ty.head() != Some(Head::Dyn) || it.kind == ItemKind::Trait);
        holders
    }

    /// An alias `Result<T>` is not what `Result<u8, String>` means.
    fn takes_arguments_of(&self, item: &Item, ty: &Term) -> bool {
        let listed =
            ty.arguments().iter().filter(|it| !matches!(it.head(), Some(Head::Binding(_))));
        let given = if matches!(ty.head(), Some(Head::Name(_))) { listed.count() } else { 0 };
        self.declared(item.item).parameters().is_none_or(|own| own >= given)
    }

    fn qualifier(&'c self, text: &'c str, reader: &mut Reader<'c>) -> Qualifier<'c> {
        let path = ItemPathBuf::from(bare_path(text));
        let mut named: Vec<_> = self.types_at(&path).iter().map(|it| it.item).collect();
        if named.is_empty() {
            named.extend(self.select(Selector::Named(path.name())).map(|mention| mention.item));
        }
        let parsed = reader.parse(text).ok();
        let arguments = parsed
            .iter()
            .flat_map(Term::arguments)
            .filter(|it| !matches!(it.head(), Some(Head::Binding(_) | Head::Arrow)));
        Qualifier { traits: named, arguments: arguments.map(|it| reader.ty(it)).collect() }
    }

    /// Gives a type or a trait the arguments that the path ends with. Returns nothing if it does not take them.
    fn with_arguments(&'c self, mut meant: Meant<'c>, typed: &'c TypedPath) -> Option<Meant<'c>> {
        let mut reader = Reader::new(self);
        let parsed = typed.whole.as_deref().and_then(|text| reader.parse(text).ok());
        let Some(parsed) = parsed.as_ref().map(Term::without_references) else {
            return Some(meant);
        };
        let parsed = if parsed.head() == Some(Head::Dyn) { parsed.subject()? } else { parsed };
        if !meant.item.is_type_or_trait() || parsed.arguments().is_empty() {
            return Some(meant);
        }
        if !self.takes_arguments_of(&meant.item, parsed) {
            return None;
        }
        reader.next = Some(meant.item);
        let ty = if meant.item.kind == ItemKind::Trait {
            reader.bound(parsed)
        } else {
            reader.ty(parsed)
        };
        meant.standpoint = Some(Standpoint { ty, block: None, wording: reader.wording() });
        Some(meant)
    }

    /// Returns what the path means. It is first read as code would read it, and then more loosely.
    pub fn find(&'c self, path: &ItemPath) -> Vec<Meant<'c>> {
        self.find_of_kind(path, &|_| true)
    }

    /// A reading that has an item of a wanted kind wins over those before it, as the macro does for `anyhow!`.
    fn find_of_kind(
        &'c self,
        path: &ItemPath,
        is_wanted: &dyn Fn(ItemKind) -> bool,
    ) -> Vec<Meant<'c>> {
        if path.name().is_empty() {
            return Vec::new();
        }
        // Neither an operator nor a number by itself is the name of an item.
        if !path.as_str().contains(|c: char| is_word_char(c) && !c.is_ascii_digit()) {
            return self.below(path, Selector::Alias(path.name()));
        }
        let readings: [&dyn Fn() -> Vec<Meant<'c>>; 4] = [
            &|| self.walk(self.roots_named(path.first()), path),
            &|| self.walk(self.first_segments(path), path),
            &|| self.by_definition(path),
            &|| self.loosely(path),
        ];
        let mut of_other_kinds = Vec::new();
        for read in readings {
            let found = distinct(read());
            if found.iter().any(|it| is_wanted(it.item.kind)) {
                return found;
            }
            if of_other_kinds.is_empty() {
                of_other_kinds = found;
            }
        }
        of_other_kinds
    }

    /// The types and traits that the path may mean.
    pub fn types_at(&'c self, path: &ItemPath) -> Vec<Item<'c>> {
        let mut found: Vec<_> = self.find(path).iter().map(|meant| meant.item).collect();
        // A type may be made of those of the prelude, even where the standard library is not in scope.
        if found.is_empty() {
            found = self.in_prelude(path.as_str());
        }
        found.retain(|item| item.is_type_or_trait());
        found
    }

    /// The names in the typed types that no index at hand has.
    pub fn unknown_names_in(&'c self, typed: &'c TypedPath) -> Vec<&'c str> {
        let mut names = Vec::new();
        for parsed in
            typed.types().into_iter().filter_map(|text| Reader::new(self).parse(text).ok())
        {
            parsed.visit(&mut |part| {
                if let Some(Head::Name(name)) = part.head()
                    && name.text != "fn"
                    && primitive(name.text).is_none()
                    && [false, true]
                        .into_iter()
                        .all(|is_trait| self.likeliest(name, is_trait).is_empty())
                {
                    names.push(name.text);
                }
            });
        }
        names
    }

    /// Returns the roots of the crates that code can call `name`.
    pub fn roots_named(&'c self, name: &str) -> Vec<Item<'c>> {
        let is_named = |root: &Item| {
            root.name() == name || root.shelf.source.names.iter().any(|it| it == name)
        };
        let mut roots: Vec<_> = self.select(Selector::Roots).filter(is_named).collect();
        // A name that the project has given to a dependency hides the crates that have it by birth.
        if roots.iter().any(Item::is_in_scope) {
            roots.retain(Item::is_in_scope);
        }
        roots
    }

    /// Returns the items that `name` means in code that does not import it: a primitive type, a macro, or one of the prelude.
    pub fn in_prelude(&'c self, name: &str) -> Vec<Item<'c>> {
        let is_everywhere = |item: &Item| {
            item.kind == ItemKind::Primitive
                || item.path.parent().is_some_and(|module| module == PRELUDE)
                || (item.kind == ItemKind::Macro && item.path.depth() == 1)
        };
        let standard =
            self.select(Selector::Named(name)).filter(|it| it.ownership() == Ownership::Standard);
        standard.filter(is_everywhere).filter_map(|item| self.followed(item)).collect()
    }

    /// Returns the items in scope that have the name that the path starts with.
    fn first_segments(&'c self, path: &ItemPath) -> Vec<Item<'c>> {
        let named = self
            .select(Selector::Named(path.first()))
            .filter(|it| it.is_in_scope() && it.is_described());
        // Code never names a member by itself, but the project is small enough to allow for it.
        let starts =
            named.filter(|item| !item.is_member() || item.ownership() == Ownership::Project);
        starts.filter_map(|item| self.followed(item)).collect()
    }

    /// Follows the segments of `path` after its first, which means each of `starts`.
    fn walk(&'c self, starts: Vec<Item<'c>>, path: &ItemPath) -> Vec<Meant<'c>> {
        let mut found: Vec<_> = starts.into_iter().map(Meant::plain).collect();
        for name in path.segments().skip(1) {
            found = self.step(&distinct(found), name);
        }
        found
    }

    /// Returns what `name` means within each of the holders.
    pub fn step(&'c self, holders: &[Meant<'c>], name: &str) -> Vec<Meant<'c>> {
        let mut found = Vec::new();
        for &Meant { item: holder, .. } in holders {
            if holder.kind == ItemKind::Module {
                found.extend(
                    self.in_module(holder.item, name, INDIRECTIONS).into_iter().map(Meant::plain),
                );
            } else if !holder.is_described() {
                found.push(Meant::plain(holder));
            } else {
                found.extend(self.members(holder, name, &None));
            }
        }
        found
    }

    fn in_module(&'c self, module: ItemRef, name: &str, globs: usize) -> Vec<Item<'c>> {
        let named = |name| {
            self.select(Selector::Named(name)).filter(|it| it.place == Place::Module(module))
        };
        let mut found: Vec<_> = named(name).filter_map(|item| self.followed(item)).collect();
        if !found.is_empty() || globs == 0 {
            return found;
        }
        for glob in named("*").filter(|glob| self.definition(glob.item).is_some()) {
            // Halving ends a cycle of globs soon, however many each module has.
            found.extend(self.in_module(glob.item, name, globs / 2));
        }
        found
    }

    /// Returns the item that a re-export stands for, or else the item itself. For want of an index,
    /// that may be a mere mention.
    pub fn followed(&'c self, item: Item<'c>) -> Option<Item<'c>> {
        if item.kind != ItemKind::Use {
            return Some(item);
        }
        let mention = || self.select(Selector::Item(item.item)).find(|it| !it.is_described());
        self.definition(item.item).or_else(mention)
    }

    /// Follows a path through the private modules that define an item, as the compiler prints it.
    fn by_definition(&'c self, path: &ItemPath) -> Vec<Meant<'c>> {
        for definition in
            [Some(path), path.parent()].into_iter().flatten().filter(|it| it.depth() > 1)
        {
            let mut items: Vec<_> = self.select(Selector::DefinedAt(definition.as_str())).collect();
            // Another release may keep it in other modules, and the compiler writes `std` for `core`.
            let kinds = [ItemKind::Struct, ItemKind::Enum, ItemKind::Trait, ItemKind::Function];
            if items.is_empty() && is_standard_crate(definition.first()) {
                let keys =
                    kinds.into_iter().filter_map(|kind| standard::defined_at(definition, kind));
                items.extend(keys.filter_map(|key| self.definition(key)));
            }
            let holders: Vec<_> = items.into_iter().map(Meant::plain).collect();
            if !holders.is_empty() {
                return if definition == path { holders } else { self.step(&holders, path.name()) };
            }
        }
        Vec::new()
    }

    /// Allows for a member by itself, for segments that are left out, and for a `#[doc(alias)]`.
    fn loosely(&'c self, path: &ItemPath) -> Vec<Meant<'c>> {
        let holders = path.parent().map(|parent| self.find(parent)).unwrap_or_default();
        let mut found = self.step(&holders, path.name());
        // What a type lacks must not be found under a type of the same name.
        let is_member = holders.iter().any(|holder| holder.item.is_type_or_trait());
        if found.is_empty() && !is_member {
            found = self.below(path, Selector::Named(path.name()));
        }
        if found.is_empty() && is_member {
            for aliased in self.select(Selector::Alias(&path.name().to_lowercase())) {
                let members = self.step(&holders, aliased.name()).into_iter();
                found.extend(members.filter(|member| member.item.item == aliased.item));
            }
        } else if found.is_empty() {
            found = self.below(path, Selector::Alias(&path.name().to_lowercase()));
        }
        found
    }

    /// Returns the selected items whose path has all the segments of `path` but the last, in order.
    fn below(&'c self, path: &ItemPath, selector: Selector) -> Vec<Meant<'c>> {
        let parent = path.parent().unwrap_or(ItemPath::new(""));
        let roots = self.roots_named(parent.first());
        let within_crate = parent.split_first().map_or(ItemPath::new(""), |(_, rest)| rest);
        let is_below = |item: &Item| {
            let own = item.path.parent().unwrap_or(ItemPath::new(""));
            if roots.is_empty() {
                return item.is_in_scope() && own.includes(parent);
            }
            let is_its_root = |root: &Item| {
                root.shelf.number == item.shelf.number && root.name() == item.path.first()
            };
            roots.iter().any(is_its_root) && own.includes(within_crate)
        };
        let mut candidates: Vec<_> =
            self.select(selector).filter(|it| it.is_usable() && is_below(it)).collect();
        if candidates.iter().any(|item| item.implemented().is_none()) {
            candidates.retain(|item| item.implemented().is_none());
        }
        candidates.into_iter().filter_map(|item| self.followed(item)).map(Meant::plain).collect()
    }
}

fn distinct(mut found: Vec<Meant>) -> Vec<Meant> {
    let mut seen = rustc_hash::FxHashSet::default();
    found.retain(|meant| seen.insert(meant.identity()));
    found
}
