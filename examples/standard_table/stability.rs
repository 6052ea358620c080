//! Which items are stable, and since when.

use super::json::STAND_IN;
use rustdoc_types::{
    Attribute, Crate, Enum, GenericArg, GenericArgs, Id, Item, ItemEnum, ItemKind, Path,
    StabilityLevel, Struct, StructKind, Type, Union, Variant, VariantKind,
};
use std::collections::{HashMap, HashSet};

pub fn attribute<'i>(item: &'i Item, opening: &str) -> Option<&'i str> {
    item.attrs.iter().find_map(|attribute| match attribute {
        Attribute::Other(text) => text.strip_prefix(opening),
        _ => None,
    })
}

pub fn name_of(krate: &Crate) -> &str {
    krate.index[&krate.root].name.as_ref().unwrap()
}

/// The minor version of Rust that the item's own attribute names.
fn stated_version(item: &Item) -> Option<u32> {
    if let Some(stability) = &item.stability {
        let StabilityLevel::Stable { since } = &stability.level else { return None };
        return since.as_ref()?.split('.').nth(1)?.parse().ok();
    }
    let level = attribute(item, "#[attr = Stability {stability: Stability {level: Stable")?;
    level.split_once("minor: ")?.1.split(',').next()?.parse().ok()
}

fn is_marked(item: &Item) -> bool {
    item.stability.is_some() || attribute(item, "#[attr = Stability").is_some()
}

/// The fields or the variants of an item.
fn parts_of(item: &Item) -> Vec<Id> {
    match &item.inner {
        ItemEnum::Enum(Enum { variants: parts, .. })
        | ItemEnum::Union(Union { fields: parts, .. })
        | ItemEnum::Struct(Struct { kind: StructKind::Plain { fields: parts, .. }, .. })
        | ItemEnum::Variant(Variant { kind: VariantKind::Struct { fields: parts, .. }, .. }) => {
            parts.clone()
        }
        ItemEnum::Struct(Struct { kind: StructKind::Tuple(slots), .. })
        | ItemEnum::Variant(Variant { kind: VariantKind::Tuple(slots), .. }) => {
            slots.iter().flatten().copied().collect()
        }
        _ => Vec::new(),
    }
}

#[derive(Default)]
pub struct Stability {
    /// For the name of a crate and an id, the version since which the item is stable, or none.
    versions: HashMap<(String, u32), Option<u32>>,
    /// The unstable items, as other crates know them.
    unstable: HashSet<(Vec<String>, ItemKind)>,
    /// The unstable types that stable aliases stand for, as `Atomic` is for `AtomicBool`.
    aliased: HashSet<Vec<String>>,
}

impl Stability {
    pub fn of(crates: &[Crate]) -> Self {
        let mut stability = Self::default();
        for krate in crates {
            stability.add_items(krate);
            for item in krate.index.values().filter(|it| !matches!(it.inner, ItemEnum::Variant(_)))
            {
                stability.add_parts(krate, item);
            }
        }
        for krate in crates {
            stability.add_impls(krate);
        }
        stability
    }

    pub fn since(&self, krate: &str, id: u32) -> Option<u32> {
        self.versions.get(&(krate.to_owned(), id)).copied().unwrap_or(Some(0))
    }

    pub fn is_unstable(&self, krate: &Crate, id: Id) -> bool {
        krate.paths.get(&id).is_some_and(|it| self.unstable.contains(&(it.path.clone(), it.kind)))
    }

    pub fn is_aliased(&self, krate: &Crate, id: Id) -> bool {
        krate.paths.get(&id).is_some_and(|it| self.aliased.contains(&it.path))
    }

    /// Whatever is stable says so, apart from the parts of a type and the members of a trait impl.
    fn add_items(&mut self, krate: &Crate) {
        for item in krate.index.values().filter(|item| item.crate_id == 0) {
            let is_part = matches!(
                item.inner,
                ItemEnum::StructField(_) | ItemEnum::Variant(_) | ItemEnum::Primitive(_)
            );
            if is_part && !is_marked(item) {
                continue;
            }
            let version = stated_version(item);
            self.versions.insert((name_of(krate).to_owned(), item.id.0), version);
            if version.is_none() {
                self.unstable
                    .extend(krate.paths.get(&item.id).map(|it| (it.path.clone(), it.kind)));
            }
        }
        for item in krate.index.values().filter(|item| stated_version(item).is_some()) {
            if let ItemEnum::TypeAlias(alias) = &item.inner
                && let Type::ResolvedPath(path) = &alias.type_
                && self.is_unstable(krate, path.id)
            {
                self.aliased.insert(krate.paths[&path.id].path.clone());
            }
        }
    }

    /// A field or a variant is no more stable than what holds it, and no older.
    fn add_parts(&mut self, krate: &Crate, holder: &Item) {
        let name = name_of(krate);
        for id in parts_of(holder) {
            let versions = self.since(name, holder.id.0).zip(self.since(name, id.0));
            self.versions
                .insert((name.to_owned(), id.0), versions.map(|(outer, own)| outer.max(own)));
            if let Some(part) = krate.index.get(&id) {
                self.add_parts(krate, part);
            }
        }
    }

    /// An impl can be used exactly if its header can, whatever its own attribute says.
    fn add_impls(&mut self, krate: &Crate) {
        let name = name_of(krate);
        for item in krate.index.values() {
            let ItemEnum::Impl(block) = &item.inner else { continue };
            let is_unstable = self.has_unstable_part(krate, &block.for_)
                || block.trait_.as_ref().is_some_and(|it| self.names_unstable(krate, it));
            let version = if is_unstable { None } else { Some(stated_version(item).unwrap_or(0)) };
            self.versions.insert((name.to_owned(), item.id.0), version);
            if is_unstable || block.trait_.is_some() {
                self.versions
                    .extend(block.items.iter().map(|id| ((name.to_owned(), id.0), version)));
            }
        }
    }

    fn names_unstable(&self, krate: &Crate, path: &Path) -> bool {
        let is_unstable = |it: &GenericArg| matches!(it, GenericArg::Type(ty) if self.has_unstable_part(krate, ty));
        let has_one = matches!(path.args.as_deref(), Some(GenericArgs::AngleBracketed { args, .. }) if args.iter().any(is_unstable));
        let is_nameable = self.is_aliased(krate, path.id) || path.path.ends_with(STAND_IN);
        has_one || (self.is_unstable(krate, path.id) && !is_nameable)
    }

    fn has_unstable_part(&self, krate: &Crate, ty: &Type) -> bool {
        match ty {
            Type::ResolvedPath(path) => self.names_unstable(krate, path),
            Type::Primitive(name) => matches!(&**name, "f16" | "f128" | "never"),
            Type::BorrowedRef { type_, .. } | Type::Slice(type_) => {
                self.has_unstable_part(krate, type_)
            }
            _ => false,
        }
    }
}
