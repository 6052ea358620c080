//! The JSON back end: the input document with new `docs`.
//!
//! Values are spliced into the original text, so everything else stays byte for byte, fields that
//! we do not know included.

use crate::base::edit::{Edit, range_within, spliced};
use crate::model::notes::MarkerKind;
use crate::model::term::ItemRef;
use crate::read::load::{Item, NOTE_OPENING};
use crate::sections::{Documentation, SignatureScope};
use crate::signature::Context;
use rayon::prelude::*;
use rustdoc_types::ItemKind;
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

/// The two fields of an item that may change, as slices of the document.
#[derive(Deserialize)]
struct RawItem<'a> {
    #[serde(borrow, default, deserialize_with = "even_if_null")]
    docs: Option<&'a RawValue>,
    #[serde(borrow)]
    attrs: Option<&'a RawValue>,
}

fn even_if_null<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Option<&'de RawValue>, D::Error> {
    <&RawValue>::deserialize(deserializer).map(Some)
}

/// Returns the JSON of the crate whose root is `root`, with the sections in its items' docs.
pub fn augmented(context: &Context, root: ItemRef, scope: SignatureScope) -> String {
    let krate = context.graph.crate_of(root);
    let document = krate.text();
    let local = krate.par_items().filter(|item| item.is_local);
    let edits: Vec<Edit> = local
        .filter_map(|item| edits(context, document, root.with(item.id), item, scope))
        .flatten_iter()
        .collect();
    spliced(document, edits)
}

/// Returns the edits that give one item its new docs and take its notes away.
fn edits(
    context: &Context,
    document: &str,
    at: ItemRef,
    item: &Item,
    scope: SignatureScope,
) -> Option<Vec<Edit>> {
    let documentation = Documentation::of(context, at, scope);
    // A marker gives empty docs to each field that it describes and that has none.
    let has_marker = |holder| context.notes.marker(holder, MarkerKind::Fields).is_some();
    let has_empty_docs = item.docs.is_empty()
        && item.kind() == Some(ItemKind::StructField)
        && context.graph.parent(at).is_some_and(has_marker);
    if documentation.unplaced_signature.is_none()
        && context.notes.of(at).is_none()
        && !has_empty_docs
    {
        return None;
    }
    let range_of = |value: &RawValue| range_within(document, value.get());
    let raw: RawItem = serde_json::from_str(&document[item.range.clone()]).ok()?;
    let mut edits = Vec::new();
    let docs = documentation.into_markdown();
    if docs != item.docs || has_empty_docs {
        let value =
            if docs.is_empty() { "null".to_owned() } else { serde_json::to_string(&docs).ok()? };
        let opening = item.range.start + 1;
        edits.push(match raw.docs {
            Some(old) => (range_of(old), value),
            None => (opening..opening, format!("\"docs\":{value},")),
        });
    }
    if let Some(attributes) = raw.attrs
        && item.attributes.has_marker_traces
    {
        let mut kept: Vec<&RawValue> = serde_json::from_str(attributes.get()).ok()?;
        // The `<` of the opening is not compared, because a JSON writer may have escaped it.
        kept.retain(|attribute| !attribute.get().contains(&NOTE_OPENING[1..]));
        edits.push((range_of(attributes), serde_json::to_string(&kept).ok()?));
    }
    Some(edits)
}
