//! What a written path names where an item stands.
//!
//! Private imports are not in the JSON, so a name counts only with evidence: another link or a type
//! in the same file that rustdoc resolved, a module's exports, or being the only item it can be.

use super::{CrateId, Graph, ItemRef, exports};
use crate::base::path::{ItemPath, is_standard_crate};
use crate::load::for_each_path;
use crate::prose::bare_path;
use crate::standard;
use rustc_hash::FxHashMap;
use rustdoc_types::{ItemEnum, ItemKind};

fn only<T: Ord>(items: impl IntoIterator<Item = T>) -> Option<T> {
    let mut items = std::collections::BTreeSet::from_iter(items);
    items.pop_first().filter(|_| items.is_empty())
}

fn can_hold_members(kind: Option<ItemKind>) -> bool {
    use ItemKind::{Enum, Primitive, Struct, Trait, TypeAlias, Union, Variant};
    matches!(kind, Some(Struct | Enum | Union | Trait | TypeAlias | Primitive | Variant))
}

impl Graph {
    /// The mentions in the document of `krate` of items that are defined under this name.
    fn mentions_named(&self, krate: CrateId, name: &str) -> impl Iterator<Item = ItemRef> {
        let (directory, document) = (&self.directories[krate.index()], &self.crates[krate.index()]);
        directory.named(document, name).map(move |id| ItemRef { krate, id })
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

    /// Recent formats list another crate's member under the path of its holder.
    pub(super) fn listed_holder(&self, member: ItemRef) -> Option<ItemRef> {
        use ItemKind::{AssocConst, AssocType, Function, StructField, Variant};
        let summary = self.summary(member).filter(|summary| {
            summary.crate_id != 0
                && matches!(
                    summary.kind,
                    Some(Function | AssocConst | AssocType | StructField | Variant)
                )
        })?;
        let path = summary.path.parent()?;
        let is_it = |holder: &ItemRef| {
            self.summary(*holder)
                .is_some_and(|holder| *holder.path == *path && can_hold_members(holder.kind))
        };
        let holder = self.mentions_named(member.krate, path.name()).filter(is_it).min()?;
        let is_known = |holder: &ItemRef| holder.is_standard() || self.item(*holder).is_some();
        Some(self.target(holder, holder.id))
            .filter(|holder| summary.kind != Some(Variant) || is_known(holder))
    }

    /// The root of the crate that `extern crate name` means in `from`.
    pub(super) fn extern_crate(&self, from: ItemRef, name: &str) -> Option<ItemRef> {
        let krate = self.crate_of(from);
        let artifact = krate.input.extern_named(name);
        let is_it = |root: &ItemRef| {
            self.is_crate_root(*root)
                && self
                    .external(*root)
                    .is_some_and(|it| artifact.is_none() || krate.artifact_of(it) == artifact)
        };
        let name = artifact.map_or(name, |artifact| &artifact.crate_name);
        only(self.mentions_named(from.krate, name).filter(is_it))
            .map(|root| self.target(from, root.id))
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

    fn by_elimination(&self, from: ItemRef, path: &str, member: &str) -> Option<ItemRef> {
        let name = ItemPath::new(path).name();
        let primitive = standard::named(name).filter(|entry| entry.kind == ItemKind::Primitive);
        let is_alias_now = |item| {
            self.path(item)
                .is_some_and(|path| standard::defined_at(path, ItemKind::TypeAlias).is_some())
        };
        // The table has every stable item, so any other of the standard library cannot be meant.
        let is_possible = |item: &ItemRef| match item.is_standard() || self.item(*item).is_some() {
            true => self.member_named(*item, member).is_some(),
            false => {
                can_hold_members(self.kind(*item))
                    && (!self.is_from_toolchain(*item) || is_alias_now(*item))
            }
        };
        let possible: Vec<ItemRef> = self
            .targets_named(from.krate, name)
            .chain(primitive.map(|entry| ItemRef::standard(entry.id)))
            .filter(is_possible)
            .collect();
        let modules =
            || ItemPath::new(path).parent().into_iter().flat_map(|modules| modules.segments());
        let is_in_modules = |item: &ItemRef| {
            let has = |module| self.path(*item).is_some_and(|path| path.contains(module));
            modules().all(|module| has(module) || (is_standard_crate(module) && item.is_standard()))
        };
        only(possible.iter().copied().filter(is_in_modules)).or_else(|| {
            // A facade's path has other modules than the definition's.
            only(possible).filter(|item| !item.is_standard() && !modules().any(is_standard_crate))
        })
    }

    /// What rustdoc resolved `path` to in the docs of `items`.
    fn linked_as(
        &self,
        items: impl IntoIterator<Item = ItemRef>,
        path: &str,
    ) -> impl Iterator<Item = ItemRef> {
        items.into_iter().flat_map(move |at| {
            let links = self.item(at).into_iter().flat_map(|item| &item.links);
            links
                .filter(move |(text, _)| {
                    text.contains(ItemPath::new(path).name()) && bare_path(text) == path
                })
                .map(move |(_, &id)| self.target(at, id))
        })
    }

    /// The item that `path` is known to name where `from` stands.
    pub(super) fn in_scope(&self, from: ItemRef, path: &str) -> Option<ItemRef> {
        let mut segments = ItemPath::new(path).segments();
        let start = match segments.next()? {
            "Self" => {
                let holder = self
                    .holders(from)
                    .find(|&it| self.item(it).is_some_and(|it| it.as_impl().is_some()));
                match holder {
                    Some(block) => self.implementing_type(block)?,
                    None => self.holders(from).last()?,
                }
            }
            "crate" => from.with(self.crate_of(from).root),
            krate if is_standard_crate(krate) => {
                return ItemRef::standard_at(ItemPath::new(path).split_first()?.1.as_str());
            }
            first => {
                let module = self.module_around(from);
                match (first, module) {
                    ("self", _) => module?,
                    _ => match self.as_written_nearby(from, path) {
                        Some(whole) => return Some(whole),
                        None => module.and_then(|module| self.exported_as(module, first)).or_else(
                            || self.only_public(from.krate, first, |item| item.krate == from.krate),
                        )?,
                    },
                }
            }
        };
        segments.try_fold(start, |module, name| self.exported_as(module, name))
    }

    /// A type, trait or module wins over a function or macro of its name.
    fn exported_as(&self, module: ItemRef, name: &str) -> Option<ItemRef> {
        let best = |exports: &[super::Export]| {
            let named = exports
                .iter()
                .filter(|export| export.name == name)
                .filter_map(|export| export.target());
            named.min_by_key(|&item| {
                !can_hold_members(self.kind(item)) && self.kind(item) != Some(ItemKind::Module)
            })
        };
        self.exports
            .get(&module)
            .map_or_else(|| best(&exports::of_module(self, module)), |known| best(known))
    }

    fn in_same_file(&self, item: ItemRef) -> impl Iterator<Item = ItemRef> {
        let span = self.item(item).and_then(|item| item.span.as_ref());
        let ids = span.into_iter().flat_map(move |span| {
            self.directories[item.krate.index()].in_file(self.crate_of(item), &span.file)
        });
        ids.map(move |id| item.with(id))
    }

    /// The innermost module whose source holds the item.
    fn module_around(&self, item: ItemRef) -> Option<ItemRef> {
        let own = self.item(item)?.span.as_ref()?;
        let around = self.in_same_file(item).filter_map(|at| {
            let module = self.item(at).filter(|it| it.kind() == Some(ItemKind::Module))?;
            let span = module
                .span
                .as_ref()
                .filter(|span| span.begin <= own.begin && own.begin <= span.end)?;
            Some((span.begin, at))
        });
        around.max().map(|(_, module)| module)
    }

    /// The one item that the links and declarations in the item's file mean by `path`.
    fn as_written_nearby(&self, from: ItemRef, path: &str) -> Option<ItemRef> {
        let is_type = |item: &ItemRef| can_hold_members(self.kind(*item));
        let mut found: Vec<ItemRef> =
            self.linked_as(self.in_same_file(from), path).filter(is_type).collect();
        for at in self.in_same_file(from) {
            let Some(declaration) =
                self.declaration(at).filter(|it| !matches!(it, ItemEnum::Module(_)))
            else {
                continue;
            };
            for_each_path(declaration, &mut |mentioned| {
                // Rustdoc spells an imported name with the path of its import, which starts at a crate.
                let is_import = |written: &str| {
                    written.starts_with("crate::") || written.matches("::").count() > 1
                };
                if mentioned.path == path
                    || (ItemPath::new(&mentioned.path).name() == path && is_import(&mentioned.path))
                {
                    found.push(self.target(at, mentioned.id));
                }
            });
        }
        only(found)
    }

    /// The items that the crates define or mention, by name.
    pub fn names(&self) -> &FxHashMap<String, Vec<ItemRef>> {
        self.names.get_or_init(|| {
            let mut names: FxHashMap<String, Vec<ItemRef>> = FxHashMap::default();
            for root in self.all_roots() {
                for item in self.crate_of(root).paths.keys().map(|&id| self.target(root, id)) {
                    self.name(item)
                        .into_iter()
                        .for_each(|name| names.entry(name.to_owned()).or_default().push(item));
                }
            }
            for items in names.values_mut() {
                items.sort_unstable();
                items.dedup();
            }
            names
        })
    }
}
