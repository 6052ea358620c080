//! What a written path names where an item stands.
//!
//! Private imports are not in the JSON, so a name counts only with evidence: another link or a type
//! in the same file that rustdoc resolved, a module's exports, or being the only item it can be.

use super::{Graph, exports};
use crate::base::path::{ItemPath, is_standard_crate};
use crate::base::prose::bare_path;
use crate::model::index::standard;
use crate::model::term::{CrateId, ItemRef};
use crate::read::load::for_each_path;
use rustdoc_types::ItemKind;

/// The one value among `items`, however often it is repeated.
fn only<T: Ord>(items: impl IntoIterator<Item = T>) -> Option<T> {
    let mut distinct = std::collections::BTreeSet::from_iter(items);
    if distinct.len() == 1 { distinct.pop_first() } else { None }
}

fn can_hold_members(kind: Option<ItemKind>) -> bool {
    use ItemKind::{Enum, Primitive, Struct, Trait, TypeAlias, Union, Variant};
    matches!(kind, Some(Struct | Enum | Union | Trait | TypeAlias | Primitive | Variant))
}

impl Graph {
    /// The mentions in the document of `krate` of items that are defined under this name.
    fn mentions_named(&self, krate: CrateId, name: &str) -> impl Iterator<Item = ItemRef> {
        let ids = self.directories[krate.index()].named(&self.crates[krate.index()], name);
        ids.iter().map(move |&id| ItemRef { krate, id })
    }

    fn targets_named(&self, krate: CrateId, name: &str) -> impl Iterator<Item = ItemRef> {
        self.mentions_named(krate, name).map(|mention| self.target(mention, mention.id))
    }

    /// The one item of this name in the API of `krate` that passes `test`.
    pub(super) fn only_public(
        &self,
        krate: CrateId,
        name: &str,
        test: impl Fn(&ItemRef) -> bool,
    ) -> Option<ItemRef> {
        only(
            self.targets_named(krate, name)
                .filter(|item| self.home_in(krate, *item).is_some() && test(item)),
        )
    }

    /// The type or trait of another crate's member. Recent formats list the member under its path.
    pub(super) fn listed_holder(&self, member: ItemRef) -> Option<ItemRef> {
        use ItemKind::{AssocConst, AssocType, Function, StructField, Variant};
        let summary = self.item_summary(member)?;
        let kind = summary.kind?;
        if summary.crate_id == 0
            || !matches!(kind, Function | AssocConst | AssocType | StructField | Variant)
        {
            return None;
        }
        let path = summary.path.parent()?;
        let mention = self.mentions_named(member.krate, path.name()).find(|&mention| {
            self.item_summary(mention)
                .is_some_and(|it| *it.path == *path && can_hold_members(it.kind))
        })?;
        let holder = self.target(mention, mention.id);
        // The variant's own path makes a better link than an enum of which nothing is known.
        if kind == Variant && !self.has_known_members(holder) {
            return None;
        }
        Some(holder)
    }

    fn has_known_members(&self, item: ItemRef) -> bool {
        item.is_standard() || self.item(item).is_some()
    }

    /// The root of the crate that `extern crate name` means in `from`.
    pub(super) fn extern_crate(&self, from: ItemRef, name: &str) -> Option<ItemRef> {
        let krate = self.crate_of(from);
        // Cargo knows which crate the name means, even if the dependency is renamed.
        let artifact = krate.input.extern_named(name);
        let name = artifact.map_or(name, |artifact| &artifact.crate_name);
        let mut roots = Vec::new();
        for mention in self.mentions_named(from.krate, name) {
            let Some(external) = self.external(mention) else { continue };
            if self.is_crate_root(mention)
                && (artifact.is_none() || krate.artifact_of(external) == artifact)
            {
                roots.push(mention);
            }
        }
        Some(self.target(from, only(roots)?.id))
    }

    /// What `path` is in a link that rustdoc resolved to its `member`. Rustdoc lists every such
    /// holder in `paths`, so it is among the items of its name there.
    pub(super) fn holder_named(&self, from: ItemRef, path: &str, member: &str) -> Option<ItemRef> {
        if path == "Self" || path.starts_with("crate::") {
            return self
                .in_scope(from, path)
                .or_else(|| self.by_elimination(from, ItemPath::new(path).name(), member));
        }
        let linked =
            only(self.linked_as([from], path).filter(|&item| can_hold_members(self.kind(item))));
        linked
            .or_else(|| self.by_elimination(from, path, member))
            .or_else(|| self.in_scope(from, path))
    }

    /// The one item with the name of `path` that can have `member`.
    fn by_elimination(&self, from: ItemRef, path: &str, member: &str) -> Option<ItemRef> {
        let path = ItemPath::new(path);
        let mut primitive =
            standard::named(path.name()).filter(|entry| entry.kind == ItemKind::Primitive);
        if matches!(path.parent().map(ItemPath::as_str), Some("std::primitive" | "core::primitive"))
        {
            return Some(primitive.next()?.item);
        }
        let mut possible: Vec<ItemRef> = self.targets_named(from.krate, path.name()).collect();
        possible.extend(primitive.map(|entry| entry.item));
        possible.retain(|&item| self.may_have_member(item, member));

        let modules: Vec<&str> = path.parent().into_iter().flat_map(ItemPath::segments).collect();
        let in_modules =
            possible.iter().filter(|&&item| modules.iter().all(|it| self.is_below(item, it)));
        if let Some(&item) = only(in_modules) {
            return Some(item);
        }
        // A facade's path has other modules than the definition's. The standard library is no facade.
        if modules.iter().any(|module| is_standard_crate(module)) {
            return None;
        }
        only(possible).filter(|item| !item.is_standard())
    }

    fn may_have_member(&self, item: ItemRef, member: &str) -> bool {
        if self.has_known_members(item) {
            return self.member_named(item, member).is_some();
        }
        if !can_hold_members(self.kind(item)) {
            return false;
        }
        // The table has every stable item of the standard library, though a type may be an alias now.
        !self.is_from_toolchain(item)
            || self
                .path(item)
                .is_some_and(|path| standard::defined_at(path, ItemKind::TypeAlias).is_some())
    }

    fn is_below(&self, item: ItemRef, module: &str) -> bool {
        self.path(item).is_some_and(|path| path.contains(module))
            || (is_standard_crate(module) && item.is_standard())
    }

    /// What rustdoc resolved `path` to in the docs of `items`.
    fn linked_as(
        &self,
        items: impl IntoIterator<Item = ItemRef>,
        path: &str,
    ) -> impl Iterator<Item = ItemRef> {
        let name = ItemPath::new(path).name();
        let mut targets = Vec::new();
        for at in items {
            for (text, &id) in self.item(at).into_iter().flat_map(|item| &item.links) {
                if text.contains(name) && bare_path(text) == path {
                    targets.push(self.target(at, id));
                }
            }
        }
        targets.into_iter()
    }

    /// The item that `path` is known to name where `from` stands.
    pub(super) fn in_scope(&self, from: ItemRef, path: &str) -> Option<ItemRef> {
        let mut segments = ItemPath::new(path).segments();
        let start = match segments.next()? {
            "Self" => self.meaning_of_self(from)?,
            "self" => self.module_around(from)?,
            "crate" => from.with(self.crate_of(from).root),
            krate if is_standard_crate(krate) => {
                let (_krate, within) = ItemPath::new(path).split_first()?;
                return standard::at(within.as_str());
            }
            first => {
                if let Some(whole) = self.as_written_nearby(from, path) {
                    return Some(whole);
                }
                let exported =
                    self.module_around(from).and_then(|module| self.exported_as(module, first));
                exported.or_else(|| {
                    self.only_public(from.krate, first, |item| item.krate == from.krate)
                })?
            }
        };
        segments.try_fold(start, |module, name| self.exported_as(module, name))
    }

    fn meaning_of_self(&self, from: ItemRef) -> Option<ItemRef> {
        match self.holders(from).find(|&holder| self.kind(holder) == Some(ItemKind::Impl)) {
            Some(block) => self.implementing_type(block),
            None => self.holders(from).last(),
        }
    }

    /// What the module exports as `name`. A type, trait or module wins over a function or macro.
    fn exported_as(&self, module: ItemRef, name: &str) -> Option<ItemRef> {
        // The graph keeps the exports only of the modules that have a home.
        let exports = match self.exports.get(&module) {
            Some(known) => known,
            None => &exports::of_module(self, module),
        };
        let named = exports.iter().filter(|export| export.name == name);
        named.filter_map(|export| export.target()).min_by_key(|&item| {
            !can_hold_members(self.kind(item)) && self.kind(item) != Some(ItemKind::Module)
        })
    }

    fn in_same_file(&self, item: ItemRef) -> impl Iterator<Item = ItemRef> {
        let ids = match self.item(item).and_then(|item| item.span.as_ref()) {
            Some(span) => {
                self.directories[item.krate.index()].in_file(self.crate_of(item), &span.file)
            }
            None => &[],
        };
        ids.iter().map(move |&id| item.with(id))
    }

    /// The innermost module whose source holds the item.
    fn module_around(&self, item: ItemRef) -> Option<ItemRef> {
        let position = self.item(item)?.span.as_ref()?.begin;
        let mut innermost = None;
        for at in self.in_same_file(item).filter(|&at| self.kind(at) == Some(ItemKind::Module)) {
            let span = self.item(at)?.span.as_ref()?;
            if (span.begin..=span.end).contains(&position) {
                innermost = innermost.max(Some((span.begin, at)));
            }
        }
        innermost.map(|(_, module)| module)
    }

    /// The one item that the links and declarations in the item's file mean by `path`.
    fn as_written_nearby(&self, from: ItemRef, path: &str) -> Option<ItemRef> {
        let mut found: Vec<ItemRef> = self.linked_as(self.in_same_file(from), path).collect();
        found.retain(|&item| can_hold_members(self.kind(item)));
        for at in self.in_same_file(from) {
            let Some(declaration) = self.declaration(at) else { continue };
            for_each_path(declaration, &mut |mentioned| {
                if mentioned.path == path || is_import_of(&mentioned.path, path) {
                    found.push(self.target(at, mentioned.id));
                }
            });
        }
        only(found)
    }
}

/// Rustdoc spells an imported `name` with the path of its import, which starts at a crate.
fn is_import_of(written: &str, name: &str) -> bool {
    let written = ItemPath::new(written);
    written.name() == name && (written.first() == "crate" || written.depth() > 1)
}
