//! The JSON back end: the input document with new `docs`.
//!
//! Values are spliced into the original text, so everything else stays byte for byte, fields that
//! we do not know included.

use crate::base::edit::{Edit, range_within, splice};
use crate::graph::ItemRef;
use crate::load::{Item, NOTE_OPENING};
use crate::sections::{Documentation, SignatureScope};
use crate::signature::Context;
use rayon::prelude::*;
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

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

/// The document of the crate whose root is `root`.
pub fn augmented(context: &Context, root: ItemRef, scope: SignatureScope) -> String {
    let krate = context.graph.crate_of(root);
    let document = krate.text();
    let local = krate.par_items().filter(|item| item.is_local);
    let edits: Vec<Edit> = local
        .filter_map(|item| edits(context, document, root.with(item.id), item, scope))
        .flatten_iter()
        .collect();
    let mut out = String::with_capacity(
        document.len() + edits.iter().map(|(_, text)| text.len()).sum::<usize>(),
    );
    splice(document, 0..document.len(), edits, &mut out);
    out
}

fn edits(
    context: &Context,
    document: &str,
    at: ItemRef,
    item: &Item,
    scope: SignatureScope,
) -> Option<Vec<Edit>> {
    let documentation = Documentation::of(context, at, scope);
    if documentation.unplaced_signature.is_none() && context.notes.of(at).is_none() {
        return None;
    }
    let range_of = |value: &RawValue| range_within(document, value.get());
    let raw: RawItem = serde_json::from_str(&document[item.range.clone()]).ok()?;
    let mut edits = Vec::new();
    let docs = documentation.into_markdown();
    if docs != item.docs {
        let value = serde_json::to_string(&Some(docs).filter(|docs| !docs.is_empty())).ok()?;
        let opening = item.range.start + 1;
        edits.push(raw.docs.map_or_else(
            || (opening..opening, format!("\"docs\":{value},")),
            |old| (range_of(old), value.clone()),
        ));
    }
    if let Some(attributes) = raw.attrs.filter(|_| !item.attributes.notes.is_empty()) {
        let mut kept: Vec<&RawValue> = serde_json::from_str(attributes.get()).ok()?;
        // Without the `<`, which a JSON writer may have escaped.
        kept.retain(|attribute| !attribute.get().contains(&NOTE_OPENING[1..]));
        edits.push((range_of(attributes), serde_json::to_string(&kept).ok()?));
    }
    Some(edits)
}
