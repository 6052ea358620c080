//! The public paths of items. A primary crate documents each item of its API under one path, and
//! an item that several of them export has one in each.

use super::kinds::without_references;
use super::{Export, Graph, Home};
use crate::base::path::{ItemPath, is_standard_crate};
use crate::model::index::standard;
use crate::model::term::{CrateId, ItemRef};
use crate::read::load::{Item, Requirement};
use rustdoc_types::{ItemKind, Type};

impl Graph {
    /// The item's homes in primary crates, that of its own crate first.
    pub fn homes(&self, item: ItemRef) -> impl Iterator<Item = &Home> {
        self.homes.get(&item).into_iter().flatten().filter(|home| self.is_primary(home.krate))
    }

    /// The item's first home in a primary crate.
    pub fn home(&self, item: ItemRef) -> Option<&Home> {
        self.homes.get(&item)?.first().filter(|home| self.is_primary(home.krate))
    }

    /// The item's home in `krate`, which may be a dependency.
    pub fn home_in(&self, krate: CrateId, item: ItemRef) -> Option<&Home> {
        self.homes.get(&item)?.iter().find(|home| home.krate == krate)
    }

    /// Where a reader of the pages of `krate` finds the item.
    pub fn home_from(&self, krate: CrateId, item: ItemRef) -> Option<&Home> {
        let homes = self.homes.get(&item)?;
        let own = homes.iter().find(|home| home.krate == krate && self.is_primary(krate));
        own.or_else(|| homes.first().filter(|home| self.is_primary(home.krate)))
    }

    /// Whether some crate lets its users name the item.
    pub fn is_nameable(&self, item: ItemRef) -> bool {
        self.homes.contains_key(&item) || self.item(item).is_none()
    }

    /// The name that users know the item by.
    pub fn name(&self, item: ItemRef) -> Option<&str> {
        self.path(item).map(ItemPath::name).or_else(|| Some(&self.item(item)?.name))
    }

    /// The item's name on the pages of `krate`.
    pub fn name_from(&self, krate: CrateId, item: ItemRef) -> &str {
        let public = self.home_from(krate, item).map(|home| home.path.name());
        public.or_else(|| self.name(item)).unwrap_or_default()
    }

    /// The public path, or for want of one the path of the definition.
    pub fn path(&self, item: ItemRef) -> Option<&ItemPath> {
        if item.is_standard() {
            return Some(standard::entry(item)?.own_path);
        }
        let public = self.homes.get(&item).and_then(|homes| homes.first());
        public.map(|home| &*home.path).or_else(|| Some(&self.item_summary(item)?.path))
    }

    /// The segment before the name in the shortest public path of an item that is loaded or standard.
    pub fn public_qualifier(&self, item: ItemRef) -> Option<&str> {
        if item.is_standard() {
            return Some(self.path(item)?.parent()?.name());
        }
        let home = self.homes.get(&item)?.first()?;
        Some(self.home_in(home.krate, home.outermost_module?)?.path.name())
    }

    /// The path of an item of the standard library, without the crate: `marker::PhantomData`.
    pub fn standard_path(&self, item: ItemRef) -> Option<&str> {
        let path = standard::entry(item)
            .map(|entry| entry.own_path)
            .or_else(|| Some(&self.item_summary(item)?.path))?;
        if !is_standard_crate(path.first()) {
            return None;
        }
        // The standard library is loaded only while its index is made.
        let public = self.home_in(item.krate, item).map_or(path, |home| &home.path);
        Some(public.split_first()?.1.as_str())
    }

    /// The items whose text and conditions are the item's on the pages of `krate`: each `use` that
    /// brings it there, and last the item itself.
    pub fn with_imports(
        &self,
        krate: CrateId,
        item: ItemRef,
    ) -> impl DoubleEndedIterator<Item = (ItemRef, &Item)> {
        let imports = self.home_from(krate, item).map_or(&[][..], |home| &home.imports);
        imports.iter().copied().chain([item]).filter_map(|at| Some((at, self.item(at)?)))
    }

    /// What the item needs on the pages of `krate`, each with the crate whose features are meant.
    pub fn conditions(
        &self,
        krate: CrateId,
        item: ItemRef,
    ) -> impl Iterator<Item = (CrateId, &Requirement)> {
        // Some of the item's platforms may get it by another `use`.
        let absent = self.absent_on(item);
        let ways = self.with_imports(krate, item).rev();
        ways.filter(move |(_, it)| it.attributes.absent_on.without(absent).is_empty()).flat_map(
            |(at, item)| item.attributes.conditions.iter().map(move |needed| (at.krate, needed)),
        )
    }

    /// Every name under which a module makes the item public. It looks through all of them.
    pub fn exported_names(&self, item: ItemRef) -> impl Iterator<Item = &str> {
        let exports = self.exports.values().flatten();
        exports.filter(move |export| export.target() == Some(item)).map(|export| &*export.name)
    }

    /// What a module with a home makes public.
    pub fn exports(&self, module: ItemRef) -> &[Export] {
        self.exports.get(&module).map_or(&[], Vec::as_slice)
    }

    /// Whether the item is a module, type or trait of a primary crate. Those have a page each.
    pub fn has_page(&self, item: ItemRef) -> bool {
        use ItemKind::{Enum, Module, Struct, Trait, Union};
        let Some(home) = self.home(item) else { return false };
        let is_root = home.module.is_none();
        is_root
            || matches!(
                self.item(item).and_then(Item::kind),
                Some(Module | Struct | Enum | Union | Trait)
            )
    }

    /// The item, and then what holds it: a field's variant and enum, or a method's impl and type.
    pub fn holders(&self, item: ItemRef) -> impl Iterator<Item = ItemRef> {
        std::iter::successors(Some(item), |&item| {
            self.impl_owner(item).or_else(|| self.parent(item))
        })
        .take(3)
    }

    /// The item itself if it has a home, or else the type or trait on whose page it is shown.
    pub fn holder_with_home(&self, item: ItemRef) -> Option<ItemRef> {
        self.holders(item).find(|&holder| self.home(holder).is_some())
    }

    /// Whether the docs show the item, at a home of its own or on its holder's page.
    pub fn is_shown(&self, item: ItemRef) -> bool {
        for at in self.holders(item) {
            if self.home(at).is_some() {
                return true;
            }
            let Some(inner) = self.item(at) else { return false };
            let is_shown = if inner.as_impl().is_some() {
                self.is_impl_shown(at)
            } else {
                self.is_visible(at, inner)
            };
            if !is_shown {
                return false;
            }
        }
        false
    }

    /// The public paths of an item, or of a member under the type or trait whose page shows it.
    pub fn public_paths(&self, item: ItemRef) -> impl Iterator<Item = String> {
        let holder = self.holder_with_home(item);
        let mut below = String::new();
        for at in self.holders(item).take_while(|&inner| Some(inner) != holder) {
            if let Some(member) = self.item(at).filter(|it| it.as_impl().is_none()) {
                below = format!("::{}{below}", member.name);
            }
        }
        let homes = holder.into_iter().flat_map(|holder| self.homes(holder));
        homes.map(move |home| format!("{}{below}", home.path))
    }

    /// The functions that the docs show, each with each path that code calls it by, in their order. One that the
    /// platforms declare in several ways is there for each.
    pub fn functions(&self) -> Vec<(String, ItemRef)> {
        let shown = self
            .loaded_items()
            .filter(|&(at, item)| item.as_function().is_some() && self.is_shown(at));
        let mut functions = Vec::new();
        for (at, item) in shown {
            let paths = match self.parent(at).and_then(|block| self.called_through(block)) {
                Some(holder) => vec![format!("{holder}::{}", item.name)],
                None => self.public_paths(at).collect(),
            };
            for version in [at].into_iter().chain(self.other_declarations(at)) {
                functions.extend(paths.iter().map(|path| (path.clone(), version)));
            }
        }
        functions.sort_unstable();
        functions
    }

    /// `impl From<Blob> for Vec<u8>` stands on the page of `Blob`, but code calls its method as `Vec::from`. Returns
    /// the path of such a type or trait, if the impl stands with a type that it is not for.
    fn called_through(&self, block: ItemRef) -> Option<&ItemPath> {
        use ItemKind::{Enum, Struct, TypeAlias, Union};
        let holder = self.impl_owner(block)?;
        if !matches!(self.kind(holder)?, Struct | Enum | Union) {
            return None;
        }
        let own_type = without_references(&self.item(block)?.as_impl()?.for_);
        if let Type::Primitive(name) = own_type {
            return Some(ItemPath::new(name));
        }
        let owner = match self.nominal_type(block, own_type) {
            Some(ty) if ty == holder || self.kind(ty) == Some(TypeAlias) => return None,
            Some(ty) => ty,
            None => self.implemented_trait(block)?,
        };
        standard::entry(owner).map(|it| it.path).or_else(|| self.path(owner))
    }
}
