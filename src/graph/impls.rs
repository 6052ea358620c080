//! Which impls a trait has, and on whose page each impl is documented.

use super::kinds::type_arguments;
use super::{Graph, ItemRef};
use crate::load::ImpliedImpl;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use rustdoc_types::{Id, Impl, ItemEnum, Type};

/// Aliases and pointers looked through to find an impl's type. A cycle of aliases ends here too.
const INDIRECTIONS: usize = 16;

#[derive(Default)]
pub struct Impls {
    all: Vec<ItemRef>,
    of_trait: FxHashMap<ItemRef, Vec<ItemRef>>,
    of_type: FxHashMap<ItemRef, Vec<ItemRef>>,
    /// The impls in other crates than the type's that have it as an argument of their trait.
    mentioning: FxHashMap<ItemRef, Vec<ItemRef>>,
    /// The impls whose header names their type by this alias.
    on_alias: FxHashMap<ItemRef, Vec<ItemRef>>,
    places: FxHashMap<ItemRef, Place>,
    owned: FxHashMap<ItemRef, Vec<ItemRef>>,
}

/// Where an impl is documented.
#[derive(Clone, Copy)]
struct Place {
    owner: Option<ItemRef>,
    is_shown: bool,
}

impl Impls {
    /// Without their owners, which depend on the homes of items.
    pub fn new(graph: &Graph) -> Self {
        let mut blocks: Vec<_> = graph
            .loaded_items()
            .filter_map(|(at, item)| Some((at, item, item.as_impl()?)))
            .collect();
        blocks.sort_by_key(|(at, item, _)| {
            (at.krate, item.span.as_ref().map(|span| (&span.file, span.begin)))
        });
        let mut impls = Self::default();
        for (at, _, block) in blocks {
            impls.all.push(at);
            if let Some(implemented) = &block.trait_ {
                impls.of_trait.entry(graph.target(at, implemented.id)).or_default().push(at);
            }
            if let Some(ty) = graph.nominal_type(at, &block.for_) {
                impls.of_type.entry(ty).or_default().push(at);
                if let Some(alias) = written_type(graph, at, block).filter(|&written| written != ty)
                {
                    impls.on_alias.entry(alias).or_default().push(at);
                }
            }
            let arguments = block
                .trait_
                .iter()
                .flat_map(type_arguments)
                .filter_map(|it| graph.nominal_type(at, it));
            for ty in arguments.filter(|ty| ty.krate != at.krate && !ty.is_standard()) {
                impls.mentioning.entry(ty).or_default().push(at);
            }
        }
        impls
    }

    pub fn assign_owners(&mut self, graph: &Graph) {
        let aliases = aliases_of_pageless_types(graph);
        let place = |&at: &ItemRef| {
            let block = graph.item(at)?.as_impl()?;
            let owner = owner(graph, at, block).or_else(|| {
                let aliases = aliases.get(&graph.nominal_type(at, &block.for_)?)?;
                let fitting =
                    aliases.iter().filter(|&&alias| !graph.are_apart((at, &block.for_), alias));
                let written = written_type(graph, at, block);
                fitting.map(|&(alias, _)| alias).min_by_key(|&alias| Some(alias) != written)
            });
            let is_shown = graph.is_visible(at, graph.item(at)?)
                && has_nameable_header(graph, at, block, owner);
            Some((at, Place { owner, is_shown }))
        };
        let places: Vec<_> = self.all.par_iter().filter_map(place).collect();
        for &(at, Place { owner, is_shown }) in &places {
            if let Some(owner) = owner.filter(|_| is_shown) {
                self.owned.entry(owner).or_default().push(at);
            }
        }
        self.places = FxHashMap::from_iter(places);
    }
}

/// The type or alias that the header names.
fn written_type(graph: &Graph, at: ItemRef, block: &Impl) -> Option<ItemRef> {
    if let Type::ResolvedPath(path) = &block.for_ { Some(graph.target(at, path.id)) } else { None }
}

fn has_nameable_header(graph: &Graph, at: ItemRef, block: &Impl, owner: Option<ItemRef>) -> bool {
    let types = block.trait_.iter().flat_map(type_arguments).chain([&block.for_]);
    let mut mentioned = types
        .filter_map(|ty| graph.nominal_type(at, ty))
        .chain(block.trait_.iter().map(|path| graph.target(at, path.id)));
    let aliased = || graph.aliased_type(owner?);
    mentioned.all(|item| graph.is_nameable(item) || aliased() == Some(item))
}

/// The public aliases that are the only way to name a type of their own crate, by that type.
fn aliases_of_pageless_types(graph: &Graph) -> FxHashMap<ItemRef, Vec<(ItemRef, &Type)>> {
    let mut aliases: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for (alias, _) in graph.loaded_items() {
        if let Some((ty, written)) = graph.direct_alias(alias)
            && graph.home(alias).is_some()
            && ty.krate == alias.krate
            && !graph.is_nameable(ty)
        {
            aliases.entry(ty).or_default().push((alias, written));
        }
    }
    aliases.values_mut().for_each(|aliases| aliases.sort_by_key(|&(alias, _)| graph.path(alias)));
    aliases
}

/// The impl's type if it has a page, or else its trait, or else a type that its header mentions.
/// A published crate keeps its impls on pages of its own items.
fn owner(graph: &Graph, at: ItemRef, block: &Impl) -> Option<ItemRef> {
    let implemented = block.trait_.as_ref();
    let in_type = if let Type::ResolvedPath(path) = &block.for_ { Some(path) } else { None };
    let named = || {
        // The methods of `impl Map<String, Value>` are no methods of `Value`.
        let in_type = in_type.filter(|_| implemented.is_some());
        let arguments = implemented.into_iter().chain(in_type).flat_map(type_arguments);
        (graph.nominal_type(at, &block.for_).into_iter())
            .chain(implemented.map(|path| graph.target(at, path.id)))
            .chain(arguments.filter_map(|argument| graph.nominal_type(at, argument)))
            .filter(|&item| graph.has_page(item))
    };
    named()
        .find(|item| item.krate == at.krate && graph.is_published(at.krate))
        .or_else(|| named().next())
}

impl Graph {
    /// Every impl that an author or a macro wrote, in source order.
    pub fn impls(&self) -> impl Iterator<Item = ItemRef> {
        self.impls.all.iter().copied()
    }

    pub fn implemented_traits(&self) -> impl Iterator<Item = ItemRef> {
        self.impls.of_trait.keys().copied()
    }

    /// Every impl of the trait in the loaded crates, in source order.
    pub fn impls_of_trait(&self, definition: ItemRef) -> &[ItemRef] {
        self.impls.of_trait.get(&definition).map_or(&[], Vec::as_slice)
    }

    /// Every impl for the type or for a reference to it in the loaded crates, in source order.
    pub fn impls_of_type(&self, ty: ItemRef) -> &[ItemRef] {
        self.impls.of_type.get(&ty).map_or(&[], Vec::as_slice)
    }

    pub fn impls_on_alias(&self, alias: ItemRef) -> &[ItemRef] {
        self.impls.on_alias.get(&alias).map_or(&[], Vec::as_slice)
    }

    pub fn implementing_type(&self, block: ItemRef) -> Option<ItemRef> {
        self.nominal_type(block, &self.definition(block)?.as_impl()?.for_)
    }

    /// The associated type `Target`, if the block is an impl of `Deref`.
    pub fn deref_target_type(&self, block: ItemRef) -> Option<(ItemRef, &Type)> {
        (self.standard_path(self.implemented_trait(block)?)? == "ops::Deref").then_some(())?;
        self.members(block).find_map(|(at, member)| match member.declaration()? {
            ItemEnum::AssocType { type_: Some(target), .. } => Some((at, target)),
            _ => None,
        })
    }

    pub fn deref_target(&self, block: ItemRef) -> Option<ItemRef> {
        self.nominal_type(block, self.deref_target_type(block)?.1)
    }

    pub fn implemented_trait(&self, block: ItemRef) -> Option<ItemRef> {
        Some(self.target(block, self.definition(block)?.as_impl()?.trait_.as_ref()?.id))
    }

    /// The item of a loaded trait that this member of an impl implements.
    pub fn trait_member(&self, member: ItemRef) -> Option<ItemRef> {
        let item = self.item(member)?;
        let definition =
            self.implemented_trait(self.parent(member)?).filter(|it| !it.is_standard())?;
        let mut declared = self.members(definition);
        declared
            .find(|(_, other)| other.name == item.name && other.kind() == item.kind())
            .map(|(at, _)| at)
    }

    pub(super) fn implementations_of_hidden_members(&self) -> FxHashSet<ItemRef> {
        let mut found = FxHashSet::default();
        for (&definition, blocks) in
            self.impls.of_trait.iter().filter(|(definition, _)| !definition.is_standard())
        {
            for (_, hidden) in self.members(definition).filter(|&(at, _)| self.is_concealed(at)) {
                let members = blocks.iter().flat_map(|&block| self.members(block));
                found.extend(
                    members
                        .filter(|(_, it)| it.name == hidden.name && it.kind() == hidden.kind())
                        .map(|(at, _)| at),
                );
            }
        }
        found
    }

    /// The type or trait on whose page the impl is documented.
    pub fn impl_owner(&self, block: ItemRef) -> Option<ItemRef> {
        self.impls.places.get(&block)?.owner
    }

    /// The impls documented on this type's or trait's page, in source order.
    pub fn owned_impls(&self, owner: ItemRef) -> impl Iterator<Item = ItemRef> {
        self.impls.owned.get(&owner).into_iter().flatten().copied()
    }

    /// The impls that rustdoc lists for a type: those for it, and those whose trait mentions it.
    pub fn listed_impls(&self, ty: ItemRef) -> impl Iterator<Item = ItemRef> {
        let ids: &[Id] = match self.declaration(ty) {
            Some(ItemEnum::Struct(definition)) => &definition.impls,
            Some(ItemEnum::Enum(definition)) => &definition.impls,
            Some(ItemEnum::Union(definition)) => &definition.impls,
            _ => &[],
        };
        let in_other_crates =
            self.impls_of_type(ty).iter().filter(move |block| block.krate != ty.krate);
        ids.iter().map(move |&id| ty.with(id)).chain(
            in_other_crates.chain(self.impls.mentioning.get(&ty).into_iter().flatten()).copied(),
        )
    }

    /// The auto-trait and blanket impls of a type, each with its trait.
    pub fn implied_impls(&self, ty: ItemRef) -> impl Iterator<Item = (ItemRef, &ImpliedImpl)> {
        self.listed_impls(ty).filter_map(|block| {
            let implied = self.crate_of(block).implied_impl(block.id)?;
            Some((self.target(block, implied.trait_id), implied))
        })
    }

    /// False for an impl whose header needs an item that users cannot name, such as a sealing trait.
    pub fn is_impl_shown(&self, at: ItemRef) -> bool {
        self.impls.places.get(&at).is_some_and(|place| place.is_shown)
    }

    /// The type, or the trait of a trait object, behind any references and aliases.
    pub fn nominal_type<'g>(&'g self, mut from: ItemRef, mut ty: &'g Type) -> Option<ItemRef> {
        for _ in 0..INDIRECTIONS {
            match ty {
                Type::BorrowedRef { type_, .. } => ty = type_,
                Type::DynTrait(object) => {
                    return Some(self.target(from, object.traits.first()?.trait_.id));
                }
                Type::ResolvedPath(path) => {
                    from = self.target(from, path.id);
                    match self.declaration(from) {
                        Some(ItemEnum::TypeAlias(alias)) => ty = &alias.type_,
                        _ => return Some(from),
                    }
                }
                _ => break,
            }
        }
        None
    }
}
