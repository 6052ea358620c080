//! Finds the items that a typed path means.

use super::catalog::{Catalog, Item, Origin};
use crate::base::limits::{INDIRECTIONS, NAME_LENGTH, PATH_SEGMENTS};
use crate::base::path::{ItemPath, ItemPathBuf};
use crate::index::{Column, Flag, key};
use rustdoc_types::ItemKind;

/// An item that a path means, and how the path leads to it.
#[derive(Clone)]
pub struct Meant<'c, 'i> {
    pub item: &'c Item<'i>,
    /// The item that the path's other segments name, if there are any.
    pub holder: Option<&'c Item<'i>>,
    /// The targets of the `Deref` impls between the holder and the item, as Rust spells them.
    pub derefs: Vec<&'i str>,
    /// The impl that gives the holder the trait whose member the item is.
    pub block: Option<&'c Item<'i>>,
}

impl<'c, 'i> Meant<'c, 'i> {
    pub fn plain(item: &'c Item<'i>) -> Self {
        Self { item, holder: None, derefs: Vec::new(), block: None }
    }

    /// Returns the type or trait that a member was asked of, or else the item itself.
    pub fn named(&self) -> &'c Item<'i> {
        match self.holder {
            Some(holder) if self.item.is(Flag::Member) => holder,
            _ => self.item,
        }
    }

    /// Returns a path that means only this item, or only it and its namesakes in other impls.
    pub fn full_path(&self) -> String {
        match self.holder {
            Some(holder) if self.item.is(Flag::Member) => {
                holder.path.join(self.item.name).to_rust()
            }
            _ => self.item.path.to_rust(),
        }
    }
}

/// One look-up in a catalog.
pub struct Finder<'c, 'i> {
    pub catalog: &'c Catalog<'i>,
    /// The keys of the items that were needed, and that no index at hand defines.
    pub missing: Vec<&'i str>,
}

/// Returns the path without generic arguments, `()`, `!` or `r#`, and with `_` for a package's `-`.
pub fn typed_path(text: &str) -> ItemPathBuf {
    let mut text: String = text.trim().chars().take(NAME_LENGTH).collect();
    // These types have no name in code, so they get the one that rustdoc gives them.
    if let Some((ty, rest)) = text.trim_start_matches(['<', '&']).split_once(']')
        && ty.starts_with('[')
    {
        text = format!(
            "{}{}",
            if ty.contains(';') { "array" } else { "slice" },
            rest.trim_start_matches('>')
        );
    }
    let path = crate::prose::bare_path(&text.replace('-', "_").replace('.', "::"));
    Vec::from_iter(ItemPath::new(&path).segments().take(PATH_SEGMENTS)).join("::").into()
}

impl<'c, 'i> Finder<'c, 'i> {
    pub fn new(catalog: &'c Catalog<'i>) -> Self {
        Self { catalog, missing: Vec::new() }
    }

    /// Returns what the path means. It is first read as code would read it, and then more loosely.
    pub fn find(&mut self, path: &ItemPath) -> Vec<Meant<'c, 'i>> {
        if path.name().is_empty() {
            return Vec::new();
        }
        let mut found = self.walk(self.roots_named(path.first()), path);
        if found.is_empty() {
            let starts = self.first_segments(path);
            found = self.walk(starts, path);
        }
        if found.is_empty() {
            found = self.loosely(path);
        }
        let mut unique: Vec<Meant> = Vec::new();
        for meant in found {
            if unique.iter().all(|known| known.item.key != meant.item.key) {
                unique.push(meant);
            }
        }
        unique
    }

    pub fn names_a_type(&mut self, path: &ItemPath) -> bool {
        self.find(path)
            .iter()
            .any(|meant| meant.item.is_type() || meant.item.kind == ItemKind::Trait)
    }

    /// Returns the roots of the crates that code can call `name`.
    pub fn roots_named(&self, name: &str) -> Vec<&'c Item<'i>> {
        let is_named =
            |root: &&Item| root.name == name || root.index.names.iter().any(|other| other == name);
        let roots =
            self.catalog.items().filter(|it| it.kind == ItemKind::Module && it.holder.is_empty());
        let mut roots: Vec<_> = roots.filter(is_named).collect();
        // A name that the project has given to a dependency hides the crates that have it by birth.
        if roots.iter().any(|root| root.index.is_in_scope) {
            roots.retain(|root| root.index.is_in_scope);
        }
        roots
    }

    /// Returns the item that `name` means in code that does not import it.
    pub fn in_prelude(&mut self, name: &str) -> Vec<&'c Item<'i>> {
        let mut found = Vec::from_iter(self.catalog.definition(name));
        found.extend(self.in_module(key::PRELUDE, name, INDIRECTIONS));
        let is_macro = |item: &&Item| {
            item.index.origin == Origin::Standard
                && item.kind == ItemKind::Macro
                && item.name == name
        };
        found.extend(self.catalog.items().filter(is_macro).filter(|item| item.path.depth() == 1));
        found
    }

    /// Returns the items in scope that have the name that the path starts with.
    fn first_segments(&mut self, path: &ItemPath) -> Vec<&'c Item<'i>> {
        let mut starts = Vec::new();
        for item in self.catalog.in_scope().filter(|item| item.name == path.first()) {
            // Code never names a member by itself, but the project is small enough to allow for it.
            if !item.is(Flag::Member) || item.index.origin == Origin::Project {
                starts.extend(self.followed(item));
            }
        }
        starts
    }

    /// Follows the segments of `path` after its first, which means each of `starts`.
    fn walk(&mut self, starts: Vec<&'c Item<'i>>, path: &ItemPath) -> Vec<Meant<'c, 'i>> {
        let mut found: Vec<_> = starts.into_iter().map(Meant::plain).collect();
        for name in path.segments().skip(1) {
            found = self.step(&found, name);
        }
        found
    }

    /// Returns what `name` means within each of the holders.
    pub fn step(&mut self, holders: &[Meant<'c, 'i>], name: &str) -> Vec<Meant<'c, 'i>> {
        let mut found = Vec::new();
        let mut seen = Vec::new();
        for &Meant { item: holder, .. } in holders {
            if seen.contains(&holder.key) {
                continue;
            }
            seen.push(holder.key);
            let members = match holder.kind {
                ItemKind::Module => self
                    .in_module(holder.key, name, INDIRECTIONS)
                    .into_iter()
                    .map(Meant::plain)
                    .collect(),
                _ => self.members(holder, &|member| member.name == name),
            };
            found
                .extend(members.into_iter().map(|member| Meant { holder: Some(holder), ..member }));
        }
        found
    }

    fn in_module(&mut self, module: &'i str, name: &str, globs: usize) -> Vec<&'c Item<'i>> {
        let mut found = Vec::new();
        for item in self.catalog.held_by(module).filter(|item| item.name == name) {
            found.extend(self.followed(item));
        }
        if !found.is_empty() || globs == 0 {
            return found;
        }
        for glob in self.catalog.held_by(module).filter(|item| item.name == "*") {
            if self.definition(glob.target).is_some() {
                // Halving ends a cycle of globs soon, however many each module has.
                found.extend(self.in_module(glob.target, name, globs / 2));
            }
        }
        found
    }

    /// Returns the item that a re-export stands for, or else the item itself.
    fn followed(&mut self, item: &'c Item<'i>) -> Option<&'c Item<'i>> {
        match item.kind {
            ItemKind::Use | ItemKind::ExternCrate => self.definition(item.target),
            _ => Some(item),
        }
    }

    /// Returns the item with this key, or notes that it is missing.
    pub fn definition(&mut self, key: &'i str) -> Option<&'c Item<'i>> {
        let found = self.catalog.definition(key);
        if found.is_none() {
            self.missing.push(key);
        }
        found
    }

    /// Allows for a `#[doc(alias)]`, for a member by itself, and for segments that are left out.
    fn loosely(&mut self, path: &ItemPath) -> Vec<Meant<'c, 'i>> {
        let name = path.name();
        let has_alias = |item: &Item| item.list(Column::Aliases).any(|alias| alias == name);
        let holders = path.parent().map(|parent| self.find(parent)).unwrap_or_default();
        let mut found = self.step(&holders, name);
        if found.is_empty() {
            found = self.below(path, &|item| item.name == name);
        }
        if found.is_empty() {
            for holder in holders.iter().filter(|it| it.item.kind != ItemKind::Module) {
                let members = self.members(holder.item, &has_alias).into_iter();
                found.extend(members.map(|member| Meant { holder: Some(holder.item), ..member }));
            }
        }
        if found.is_empty() {
            found = self.below(path, &has_alias);
        }
        found
    }

    /// Returns the wanted items whose path has all the segments of `path` but the last, in order.
    fn below(&mut self, path: &ItemPath, is_wanted: &dyn Fn(&Item) -> bool) -> Vec<Meant<'c, 'i>> {
        let parent = path.parent().unwrap_or(ItemPath::new(""));
        let roots = self.roots_named(parent.first());
        let within_crate = parent.split_first().map_or(ItemPath::new(""), |(_, rest)| rest);
        let is_below = |item: &Item| {
            let own = item.path.parent().unwrap_or(ItemPath::new(""));
            if roots.is_empty() {
                return item.index.is_in_scope && own.includes(parent);
            }
            roots
                .iter()
                .any(|root| std::ptr::eq(root.index, item.index) && root.name == item.path.first())
                && own.includes(within_crate)
        };
        let mut candidates: Vec<_> =
            self.catalog.items().filter(|it| is_wanted(it) && is_below(it)).collect();
        if candidates.iter().any(|item| !item.implements_a_member()) {
            candidates.retain(|item| !item.implements_a_member());
        }
        candidates.into_iter().filter_map(|item| self.followed(item)).map(Meant::plain).collect()
    }
}
