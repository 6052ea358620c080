//! The top level of a rustdoc JSON document.
//!
//! The index is only cut into items here. Parsing those is most of the work, and runs in parallel.

use super::item::{self, Failure};
use super::{Crate, FORMAT_VERSIONS, Input, Item, Summary};
use crate::error::{Error, Result};
use crate::limits::JSON_DEPTH;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use rustdoc_types::{Id, ItemEnum, ItemKind};
use serde::de::{IgnoredAny, IntoDeserializer, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::fmt::{self, Display};

pub const HOW_TO_GENERATE: &str = "run `fp-doc build`, or make the JSON with \
    `RUSTC_BOOTSTRAP=1 cargo rustdoc --lib -Z unstable-options --output-format json`";

/// Everything stays raw until the version is known to be one we can read.
#[derive(Deserialize)]
struct Document<'a> {
    format_version: Option<u32>,
    #[serde(borrow)]
    root: Option<&'a RawValue>,
    crate_version: Option<String>,
    #[serde(default)]
    includes_private: bool,
    index: Option<Entries<'a>>,
    paths: Option<Entries<'a>>,
    #[serde(default)]
    external_crates: FxHashMap<u32, ExternalCrate>,
}

#[derive(Deserialize)]
struct ExternalCrate {
    html_root_url: Option<String>,
}

pub fn parse(text: String, input: &Input) -> Result<Crate> {
    let file = input.label().display();
    let document =
        top_level(&text).map_err(|cause| Error::in_file(&file, cause, HOW_TO_GENERATE))?;
    let (Some(version), Some(root), Some(index)) =
        (document.format_version, document.root, document.index)
    else {
        let cause = "it is JSON, but not rustdoc's: it lacks `format_version`, `root` or `index`";
        return Err(Error::in_file(&file, cause, HOW_TO_GENERATE));
    };
    let (oldest, newest) = FORMAT_VERSIONS.into_inner();
    if version < oldest {
        return Err(Error::in_file(
            &file,
            format_args!(
                "its format version is {version}, and fp-doc reads versions {oldest} to {newest}"
            ),
            "generate it again with Rust 1.86 or later",
        ));
    }
    let damaged = |what: &dyn Display| match version > newest {
        true => Error::in_file(
            &file,
            format_args!(
                "its format version {version} differs too much from {oldest} to {newest}: {what}"
            ),
            "update fp-doc, or generate the JSON with an older toolchain",
        ),
        false => Error::in_file(&file, format_args!("it is damaged: {what}"), HOW_TO_GENERATE),
    };
    let root: Id = serde_json::from_str(root.get()).map_err(|_| damaged(&"`root` is not an id"))?;

    let parsed: Vec<_> =
        index.0.par_iter().map(|raw| item::parse(raw.1.get(), &text, version)).collect();
    let mut items = Vec::with_capacity(parsed.len());
    for (result, (key, _)) in parsed.into_iter().zip(&index.0) {
        items.push(result.map_err(|failure| match failure {
            Failure::Invalid(error) => damaged(&format_args!("item {key}: {error}")),
            Failure::TooDeep => Error::in_file(
                &file,
                format_args!("item {key} nests deeper than the limit of {JSON_DEPTH} levels"),
                "name the inner parts of its type with public aliases",
            ),
        })?);
    }
    items.sort_by_cached_key(|item| item.id);
    items.dedup_by_key(|item| item.id);
    let positions: FxHashMap<Id, usize> =
        items.iter().enumerate().map(|(at, item)| (item.id, at)).collect();
    let paths = document.paths.map_or_else(FxHashMap::default, |paths| summaries(&paths));
    let name = crate_name(positions.get(&root).map(|&at| &items[at]), paths.get(&root), input);
    let roots = document
        .external_crates
        .into_iter()
        .filter_map(|(id, krate)| Some((id, krate.html_root_url?)));
    Ok(Crate {
        name,
        version: document.crate_version,
        root,
        format_version: version,
        includes_private: document.includes_private,
        documentation_roots: roots.collect(),
        items,
        positions,
        paths,
        input: input.clone(),
        text,
    })
}

/// The error is the cause, for a message.
fn top_level(text: &str) -> std::result::Result<Document<'_>, String> {
    match text.trim_start().bytes().next() {
        None => return Err("it is empty".to_owned()),
        Some(b'<') => return Err("it is an HTML or XML page, not JSON".to_owned()),
        Some(b'{') => {}
        Some(_) if serde_json::from_str::<IgnoredAny>(text).is_ok() => {
            return Err("it is JSON, but not rustdoc's, which is one object".to_owned());
        }
        Some(_) => return Err("it is not JSON".to_owned()),
    }
    serde_json::from_str(text).map_err(|error| match error.classify() {
        serde_json::error::Category::Eof => format!("it is cut short, after {} bytes", text.len()),
        serde_json::error::Category::Data => format!("it is JSON, but not rustdoc's: {error}"),
        _ => format!("it is not valid JSON: {error}"),
    })
}

fn crate_name(root: Option<&Item>, summary: Option<&Summary>, input: &Input) -> String {
    let module = root.filter(|root| {
        matches!(root.declaration(), Some(ItemEnum::Module(_))) && !root.name.is_empty()
    });
    module
        .map(|root| root.name.clone())
        .or_else(|| summary.map(|summary| summary.path.clone()))
        .or_else(|| Some(input.path.as_ref()?.file_stem()?.to_string_lossy().into_owned()))
        .unwrap_or_else(|| "crate".to_owned())
}

/// An entry that cannot be read only costs the links to its item.
fn summaries(entries: &Entries) -> FxHashMap<Id, Summary> {
    #[derive(Deserialize)]
    struct Wire<'a> {
        crate_id: u32,
        #[serde(borrow)]
        path: Vec<Text<'a>>,
        kind: Text<'a>,
    }
    let summary = |(key, raw): &(Cow<str>, &RawValue)| {
        let wire: Wire = serde_json::from_str(raw.get()).ok()?;
        let kind: std::result::Result<_, serde::de::value::Error> =
            ItemKind::deserialize(wire.kind.0.into_deserializer());
        let path = wire.path.iter().map(|segment| &*segment.0).collect::<Vec<_>>().join("::");
        Some((Id(key.parse().ok()?), Summary { crate_id: wire.crate_id, path, kind: kind.ok() }))
    };
    entries.0.par_iter().filter_map(summary).collect()
}

/// A string that is borrowed unless it has escapes.
#[derive(Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

/// The members of an object, unparsed and in order.
struct Entries<'a>(Vec<(Cow<'a, str>, &'a RawValue)>);

impl<'de: 'a, 'a> Deserialize<'de> for Entries<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        deserializer.deserialize_map(Entries(Vec::new()))
    }
}

impl<'de: 'a, 'a> Visitor<'de> for Entries<'a> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object of ids")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> std::result::Result<Self, A::Error> {
        while let Some((Text(key), value)) = map.next_entry()? {
            self.0.push((key, value));
        }
        Ok(self)
    }
}
