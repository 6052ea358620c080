//! Parses one entry of the index.

use super::{Entry, FORMAT_VERSIONS, Item, Span, attributes, implied, repair};
use crate::base::limits::JSON_DEPTH;
use rustc_hash::FxHashMap;
use rustdoc_types::{Deprecation, Id, ItemEnum, Visibility};
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::value::RawValue;
use std::ops::Range;

/// Before this version, columns counted from 0.
const ONE_BASED_COLUMNS: u32 = 45;

pub enum Failure {
    TooDeep,
    Invalid(serde_json::Error),
}

#[derive(Deserialize)]
struct Envelope<'a, Inner> {
    id: Id,
    crate_id: u32,
    name: Option<String>,
    span: Option<Span>,
    visibility: Visibility,
    docs: Option<String>,
    #[serde(default)]
    links: FxHashMap<String, Id>,
    #[serde(borrow, default)]
    attrs: Vec<&'a RawValue>,
    deprecation: Option<Box<Deprecation>>,
    inner: Inner,
}

pub fn parse(id: Id, document: &str, range: Range<usize>, version: u32) -> Result<Entry, Failure> {
    let raw = document.get(range.clone()).unwrap_or_default();
    // Whichever parser goes first, an implied impl comes out the same, and so does a refusal.
    if let Some(implied) = implied::is_likely(raw).then(|| implied::parse(raw)).flatten() {
        return Ok(Entry::Implied(implied));
    }
    let mut item = match super::from_json(raw) {
        Some(envelope) => finish(envelope, Some),
        None => match implied::parse(raw) {
            Some(implied) => return Ok(Entry::Implied(implied)),
            None => parse_with_care(raw, version)?,
        },
    };
    if let Some(ItemEnum::Impl(block)) = &mut item.declaration {
        if let Some(implied) = implied::of(block) {
            return Ok(Entry::Implied(implied));
        }
        // Nothing reads them, and each iterator has seventy.
        block.provided_trait_methods = Vec::new();
    }
    item.id = id;
    item.range = range;
    if let Some(span) = &mut item.span {
        if span.file.contains('\\') {
            span.file = span.file.replace('\\', "/");
        }
        if version < ONE_BASED_COLUMNS {
            span.begin.1 = span.begin.1.saturating_add(1);
            span.end.1 = span.end.1.saturating_add(1);
        }
    }
    Ok(Entry::Item(item))
}

/// For an item that nests past serde_json's own limit, or is written in another version's way.
fn parse_with_care(raw: &str, version: u32) -> Result<Box<Item>, Failure> {
    if nests_too_deep(raw) {
        return Err(Failure::TooDeep);
    }
    let whole = |json: &str| unbounded(json).map(|envelope| finish(envelope, Some));
    whole(raw)
        .or_else(|_| {
            let mut value = unbounded(raw)?;
            repair::upgrade(&mut value);
            if version <= *FORMAT_VERSIONS.end() {
                return whole(&value.to_string());
            }
            repair::replace_unknown_constructs(&mut value);
            let repaired = value.to_string();
            whole(&repaired).or_else(|_| {
                unbounded(&repaired).map(|envelope| finish(envelope, |IgnoredAny| None))
            })
        })
        .map_err(Failure::Invalid)
}

fn unbounded<'a, T: Deserialize<'a>>(json: &'a str) -> serde_json::Result<T> {
    let mut deserializer = serde_json::Deserializer::from_str(json);
    deserializer.disable_recursion_limit();
    let value = T::deserialize(&mut deserializer)?;
    deserializer.end().map(|()| value)
}

fn nests_too_deep(json: &str) -> bool {
    let (mut depth, mut in_string) = (0_usize, false);
    let mut bytes = json.bytes();
    while let Some(byte) = bytes.next() {
        match byte {
            b'\\' => drop(bytes.next()),
            b'"' => in_string = !in_string,
            b'{' | b'[' if !in_string && depth == JSON_DEPTH => return true,
            b'{' | b'[' if !in_string => depth += 1,
            b'}' | b']' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    false
}

fn finish<Inner>(
    envelope: Envelope<Inner>,
    declaration: impl FnOnce(Inner) -> Option<ItemEnum>,
) -> Box<Item> {
    Box::new(Item {
        id: envelope.id,
        is_local: envelope.crate_id == 0,
        name: envelope.name.unwrap_or_default(),
        span: envelope.span,
        visibility: envelope.visibility,
        docs: envelope.docs.unwrap_or_default(),
        links: envelope.links,
        attributes: attributes::parse(&envelope.attrs),
        deprecation: envelope.deprecation,
        declaration: declaration(envelope.inner),
        range: 0..0,
    })
}
