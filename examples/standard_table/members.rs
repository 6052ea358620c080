//! Which members an item has.

use super::{Entry, attribute, since};
use rustdoc_types::{Crate, Id, Impl, Item, ItemEnum, StructKind, Type};
use std::collections::BTreeSet;

/// The anchors of an item's members in rustdoc's pages.
pub fn members(crates: &[Crate], Entry { krate, item, .. }: &Entry) -> BTreeSet<String> {
    let anchors = |krate: &Crate, ids: &[Id]| -> Vec<String> {
        let anchor = |member: &Item| {
            let word = match &member.inner {
                _ if attribute(member, "#[doc(hidden").is_some() => return None,
                ItemEnum::Function(function) if function.has_body => "method",
                ItemEnum::Function(_) => "tymethod",
                ItemEnum::AssocType { .. } => "associatedtype",
                ItemEnum::AssocConst { .. } => "associatedconstant",
                ItemEnum::Variant(_) => "variant",
                _ => "structfield",
            };
            let is_unstable = since(member).is_none()
                && (member.stability.is_some()
                    || attribute(member, "#[attr = Stability").is_some());
            (!is_unstable || word == "tymethod")
                .then(|| format!("{word}.{}", member.name.as_deref().unwrap()))
        };
        ids.iter().filter_map(|id| anchor(krate.index.get(id)?)).collect()
    };
    let inherent = |krate: &Crate, block: &Item| match &block.inner {
        _ if attribute(block, "#[doc(hidden").is_some() => Vec::new(),
        ItemEnum::Impl(block) if block.trait_.is_none() => anchors(krate, &block.items),
        _ => Vec::new(),
    };
    let (own, impls): (&[Id], &[Id]) = match &item.inner {
        ItemEnum::Trait(definition) => (&definition.items, &[]),
        ItemEnum::Enum(definition) => (&definition.variants, &definition.impls),
        ItemEnum::Union(definition) => (&[], &definition.impls),
        ItemEnum::Struct(definition) => match &definition.kind {
            StructKind::Plain { fields, .. } => (fields, &definition.impls),
            _ => (&[], &definition.impls),
        },
        // Each of the three crates adds methods to the primitive types.
        ItemEnum::Primitive(primitive) => {
            let is_for_it = |block: &&Item| match &block.inner {
                ItemEnum::Impl(Impl { for_, .. }) => match for_ {
                    Type::Primitive(name) => *name == primitive.name,
                    Type::Slice(_) => primitive.name == "slice",
                    Type::Array { .. } => primitive.name == "array",
                    Type::RawPointer { .. } => primitive.name == "pointer",
                    _ => false,
                },
                _ => false,
            };
            let of_crate = |krate: &Crate| -> Vec<String> {
                let blocks = krate.index.values().filter(is_for_it);
                blocks.flat_map(|block| inherent(krate, block)).collect()
            };
            return crates.iter().flat_map(of_crate).collect();
        }
        _ => (&[], &[]),
    };
    let blocks = impls.iter().filter_map(|id| krate.index.get(id));
    anchors(krate, own).into_iter().chain(blocks.flat_map(|block| inherent(krate, block))).collect()
}
