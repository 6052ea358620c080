//! What a type promises about its layout and its values.

use crate::model::graph::{Fields, Graph};
use crate::model::term::ItemRef;
use rustdoc_types::{ItemEnum, Type, VariantKind};

/// It is false for a `repr` whose type keeps to itself the fields that the `repr` is about.
pub fn is_promised(graph: &Graph, at: ItemRef, attribute: &str) -> bool {
    if !attribute.starts_with("#[repr") || is_wholly_shown(graph, at) {
        return true;
    }
    attribute == "#[repr(transparent)]"
        && graph.shown_members(at).any(|(field, _)| holds_data(graph, field))
}

fn holds_data(graph: &Graph, field: ItemRef) -> bool {
    let Some(ItemEnum::StructField(Type::ResolvedPath(path))) = graph.declaration(field) else {
        return true;
    };
    graph.standard_path(graph.target(field, path.id)) != Some("marker::PhantomData")
}

fn is_wholly_shown(graph: &Graph, at: ItemRef) -> bool {
    let shown = || graph.shown_members(at);
    match graph.declaration(at) {
        Some(ItemEnum::Enum(definition)) => {
            !definition.has_stripped_variants
                && shown().count() == definition.variants.len()
                && shown().all(|(variant, _)| is_wholly_shown(graph, variant))
        }
        declaration => match declaration.and_then(Fields::of) {
            Some(Fields::Named { fields, is_partial }) => {
                !is_partial && shown().count() == fields.len()
            }
            Some(Fields::Tuple(slots)) => shown().count() == slots.len(),
            Some(Fields::Unit) | None => true,
        },
    }
}

/// The value of a variant that states none, if the values of its enum matter and can be counted.
pub fn implicit_discriminant(graph: &Graph, at: ItemRef) -> Option<i128> {
    let holder = graph.parent(at)?;
    let ItemEnum::Enum(definition) = graph.declaration(holder)? else { return None };
    let attributes = &graph.item(holder)?.attributes.shown;
    let mut matters = attributes.iter().any(|attribute| {
        ["#[repr(C", "#[repr(i", "#[repr(u"].iter().any(|repr| attribute.starts_with(repr))
    });
    let mut next = Some(0_i128);
    let mut found = None;
    for (member, item) in graph.members(holder) {
        let ItemEnum::Variant(variant) = item.declaration()? else { return None };
        if variant.kind != VariantKind::Plain {
            return None;
        }
        matters |= variant.discriminant.is_some();
        let value = variant.discriminant.as_ref().map_or(next, |stated| stated.value.parse().ok());
        if member == at {
            found = value;
        }
        next = value.and_then(|value| value.checked_add(1));
    }
    if matters && !definition.has_stripped_variants { found } else { None }
}
