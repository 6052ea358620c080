//! The names that a query may use.

use crate::base::path::ItemPath;
use crate::lookup::catalog::{Catalog, Item, Ownership};
use crate::lookup::compare::likeness::is_like_another;
use crate::model::index::{Entry, Selector, Usage};
use crate::model::resolve::{Declarations, supertraits};
use crate::model::term::{Head, ItemRef, Name, Term};
use rustdoc_types::ItemKind;

/// What functional programmers call Rust's types.
const FAMILIAR: [(&str, &str); 15] = [
    ("Maybe", "Option"),
    ("List", "Vec"),
    ("Map", "HashMap"),
    ("Set", "HashSet"),
    ("Text", "String"),
    ("Bool", "bool"),
    ("Boolean", "bool"),
    ("Char", "char"),
    ("Int", "i32"),
    ("Integer", "i64"),
    ("Nat", "usize"),
    ("Word", "usize"),
    ("Float", "f32"),
    ("Double", "f64"),
    ("Unit", "()"),
];

pub fn is_familiar(word: &str) -> bool {
    FAMILIAR.iter().any(|(familiar, _)| *familiar == word)
}

/// The names of the types and traits in a catalog, and of those in its signatures.
#[derive(Clone, Copy)]
pub struct Vocabulary<'c>(pub &'c Catalog<'c>);

impl<'c> Vocabulary<'c> {
    /// How the signatures in scope use a name, each way with whose signatures those are.
    fn usages(self, name: &str) -> Vec<(Ownership, Usage)> {
        let shelves = self.0.shelves.iter().filter(|shelf| shelf.source.is_in_scope);
        shelves
            .flat_map(|it| it.index.usages(name).map(|usage| (it.source.ownership, usage)))
            .collect()
    }

    pub fn knows(self, name: &str) -> bool {
        let is_upper = name.starts_with(char::is_uppercase);
        let is_own = |(ownership, _): &(Ownership, Usage)| *ownership == Ownership::Project;
        self.usages(name).iter().any(is_own)
            || (is_upper
                && (!self.items(name).is_empty() || self.familiar(Name::plain(name)).is_some()))
    }

    /// The name of the type or trait that is `word` in lowercase. Those in scope come first, and
    /// then one that is spelled just so.
    pub fn cased(self, word: &str) -> Option<&'c str> {
        let types =
            self.0.select(Selector::Folded(word)).filter(|it| it.kind != ItemKind::Primitive);
        let known = types
            .min_by_key(|it| (!it.is_in_scope(), it.ownership(), it.name() != word))
            .map(|it| it.name());
        known.or_else(|| Some(FAMILIAR.iter().find(|(it, _)| it.eq_ignore_ascii_case(word))?.0))
    }

    /// How many arguments of its own an associated type of this name takes, if there is one.
    pub fn member_arguments(self, name: &str) -> Option<usize> {
        let own = |(_, usage)| if let Usage::Member(own) = usage { Some(own) } else { None };
        self.usages(name).into_iter().filter_map(own).max()
    }

    /// Whether the name is a trait's, which no signature uses as a type.
    pub fn is_trait(self, name: Name) -> bool {
        name.item.is_some_and(|item| self.0.kind(item) == Some(ItemKind::Trait))
            && self.usages(name.text).iter().all(|(_, usage)| *usage != Usage::Type(name.item))
    }

    /// For `impl Trait` or `dyn Trait`, the trait as which the forms show such a type: that one, or a supertrait.
    pub fn viewed_trait(self, term: &Term) -> Option<ItemRef> {
        let (Head::Impl | Head::Dyn, [bound]) = (term.head()?, term.arguments()) else {
            return None;
        };
        let mut traits = supertraits(self.0, bound.named_item()?);
        // What can be turned into an iterator is shown as one.
        let entry = self.0.entry(traits[0])?;
        traits.extend(
            entry
                .name()
                .strip_prefix("Into")
                .map(|it| self.items(it))
                .unwrap_or_default()
                .into_iter()
                .flatten(),
        );
        traits.into_iter().find(|&item| self.0.select(Selector::Viewing(item)).next().is_some())
    }

    /// The types and traits that a bare name may mean. A signature may also have one that is no known item.
    fn items(self, name: &str) -> Vec<Option<ItemRef>> {
        let mut known = Vec::new();
        for (ownership, usage) in self.usages(name) {
            if let Usage::Type(item) | Usage::Bound(item) = usage {
                known.push((ownership, item));
            }
        }
        let types: Vec<Item> =
            self.0.select(Selector::Named(name)).filter(|it| it.is_type_or_trait()).collect();
        let in_scope = types.iter().filter(|it| it.is_in_scope() && it.is_usable());
        let is_used_by_project =
            known.iter().any(|(ownership, _)| *ownership == Ownership::Project);
        known.extend(
            in_scope
                .filter(|it| !is_used_by_project || it.ownership() != Ownership::Project)
                .map(|it| (it.ownership(), Some(it.item))),
        );
        if known.is_empty() {
            let usable = types.iter().filter(|it| it.is_usable());
            known.extend(usable.map(|it| (it.ownership(), Some(it.item))));
        }
        if known.is_empty() {
            known.extend(types.iter().map(|it| (Ownership::Dependency, Some(it.item))));
        }
        // A name of the prelude means no dependency's item. Nor does `F` or `U1`, which a query means as variables.
        let prelude: Vec<_> = self
            .0
            .in_prelude(name)
            .iter()
            .filter(|it| it.is_type_or_trait())
            .map(|it| Some(it.item))
            .collect();
        let is_variable = name.chars().skip(1).all(|c| c.is_ascii_digit()) && name.len() <= 2;
        known.retain(|(ownership, item)| {
            *ownership == Ownership::Project
                || (!is_variable && (prelude.is_empty() || prelude.contains(item)))
        });
        let mut items: Vec<_> = known.into_iter().map(|(_, item)| item).collect();
        items.sort_unstable();
        items.dedup();
        items
    }

    /// Returns what a name of the query may stand for, apart from an associated type. Types that
    /// are compared only by their name count as one.
    pub fn meanings(self, name: Name<'c>) -> Vec<Head<'c>> {
        let mut items = Vec::new();
        if !name.qualifier.is_empty() {
            let found = self.0.types_at(&ItemPath::new(name.qualifier).join(name.text));
            items.extend(found.iter().filter(|it| it.name() == name.text).map(|it| Some(it.item)));
            // A signature names an item of any crate by the one module before it.
            let module = ItemPath::new(name.qualifier).name();
            let is_in_module =
                |entry: Entry| entry.path.parent().is_some_and(|it| it.name() == module);
            if items.is_empty() || module == name.qualifier {
                let used = self.items(name.text).into_iter();
                items.extend(
                    used.filter(|item| {
                        item.and_then(|it| self.0.entry(it)).is_some_and(is_in_module)
                    }),
                );
            }
            items.sort_unstable();
            items.dedup();
        }
        if items.is_empty() {
            items = self.items(name.text);
            // The qualifier is then compared with those in the signatures.
            if !name.qualifier.is_empty() && items.len() > 1 {
                items.push(None);
            }
        }
        let familiar = self.familiar(name);
        if familiar.is_some() {
            items.retain(|item| !item.is_some_and(ItemRef::is_standard));
        }
        let is_special = |item: &Option<ItemRef>| {
            item.is_some_and(|it| {
                matches!(self.0.kind(it), Some(ItemKind::Trait | ItemKind::TypeAlias))
                    || (it.is_standard() && is_like_another(name.text))
            })
        };
        let (mut special, plain): (Vec<_>, Vec<_>) = items.into_iter().partition(is_special);
        match plain[..] {
            [] => {}
            [only] => special.push(only),
            _ => special.push(None),
        }
        familiar
            .into_iter()
            .chain(special.into_iter().rev().map(|item| Head::Name(Name { item, ..name })))
            .collect()
    }

    /// Rust's type for `Maybe` and its kin, unless the project has a type of that name.
    fn familiar(self, name: Name) -> Option<Head<'c>> {
        let &(_, rust) = FAMILIAR
            .iter()
            .find(|(familiar, _)| *familiar == name.text && name.qualifier.is_empty())?;
        let is_own = |item: Item| {
            item.ownership() == Ownership::Project && item.is_usable() && item.is_type_or_trait()
        };
        let is_used = |&(ownership, usage): &_| {
            ownership == Ownership::Project
                && matches!(usage, Usage::Type(it) if !it.is_some_and(ItemRef::is_standard))
        };
        if self.0.select(Selector::Named(name.text)).any(is_own)
            || self.usages(name.text).iter().any(is_used)
        {
            return None;
        }
        if rust == "()" {
            return Some(Head::Tuple);
        }
        let mut types =
            crate::model::index::standard::named(rust).filter(|it| it.kind != ItemKind::Primitive);
        Some(Head::Name(Name {
            item: types.find(|it| it.is_type()).map(|it| it.item),
            ..Name::plain(rust)
        }))
    }

    /// The names of all types and traits.
    pub fn names(self) -> impl Iterator<Item = &'c str> {
        let items =
            self.0.shelves.iter().flat_map(|it| it.index.rows().filter_map(|row| it.item(row)));
        items.filter(|item| item.is_type_or_trait() && item.is_usable()).map(|item| item.name())
    }
}
