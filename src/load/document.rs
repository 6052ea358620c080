//! The top level of a rustdoc JSON document.
//!
//! The index is only cut into items here. Parsing those is most of the work, and runs in parallel.

use super::compact::{self, Cut, Table};
use super::item::{self, Failure};
use super::{Crate, Entry, External, FORMAT_VERSIONS, Item, Summary, kind_named};
use crate::base::buffer::Buffer;
use crate::base::edit::range_within;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::limits::JSON_DEPTH;
use crate::project::{Input, is_in_toolchain_folder};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use rustdoc_types::{Id, ItemEnum};
use serde::de::{IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::fmt::{self, Display};
use std::ops::Range;

pub const HOW_TO_GENERATE: &str = "run `fp-doc build`, or make the JSON with \
    `RUSTC_BOOTSTRAP=1 cargo rustdoc --lib -Z unstable-options --output-format json`";

/// Items differ a thousandfold in size, so tasks are kept small for the threads to end together.
const ITEMS_PER_TASK: usize = 64;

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
    #[serde(default)]
    name: String,
    html_root_url: Option<String>,
    path: Option<std::path::PathBuf>,
}

/// The result does not hold the text yet.
pub fn parse(text: &str, input: &Input) -> Result<Crate> {
    let compact = compact::cut(text).and_then(|Cut { items, summaries, rest, places }| {
        let document = top_level(&rest).ok()?;
        let is_at = |(table, place): (&Option<Entries>, usize)| {
            matches!(table.as_ref().map(|entries| &entries.0[..]), Some([(_, value)])
                if range_within(&rest, value).end == place + compact::STAND_IN.len())
        };
        [&document.index, &document.paths].into_iter().zip(places).all(is_at).then_some(())?;
        // An entry that cannot be read may have been cut in the wrong place.
        let krate = assemble(document, items, &summaries, text, input).ok()?;
        (krate.paths.len() == summaries.len()).then_some(krate)
    });
    compact.map_or_else(|| parse_any_layout(text, input), Ok)
}

fn parse_any_layout(text: &str, input: &Input) -> Result<Crate> {
    let document = top_level(text)
        .map_err(|cause| Error::in_file(ErrorKind::Input, input.label(), cause, HOW_TO_GENERATE))?;
    let [items, paths] = [&document.index, &document.paths].map(|table| -> Table {
        let entries = table.iter().flat_map(|entries| &entries.0);
        entries.map(|&(id, value)| (id, range_within(text, value))).collect()
    });
    assemble(document, items, &paths, text, input)
}

fn assemble(
    document: Document,
    mut raw_items: Table,
    summaries: &Table,
    text: &str,
    input: &Input,
) -> Result<Crate> {
    let file = input.label();
    let (Some(version), Some(root), Some(_)) =
        (document.format_version, document.root, document.index)
    else {
        let cause = "it is JSON, but not rustdoc's: it lacks `format_version`, `root` or `index`";
        return Err(Error::in_file(ErrorKind::Input, file, cause, HOW_TO_GENERATE));
    };
    let (oldest, newest) = FORMAT_VERSIONS.into_inner();
    if version < oldest {
        return Err(Error::in_file(
            ErrorKind::Input,
            file,
            format_args!(
                "its format version is {version}, and fp-doc reads versions {oldest} to {newest}"
            ),
            "generate it again with Rust 1.86 or later",
        ));
    }
    let damaged = |what: &dyn Display| match version > newest {
        true => Error::in_file(
            ErrorKind::Input,
            file,
            format_args!(
                "its format version {version} differs too much from {oldest} to {newest}: {what}"
            ),
            "update fp-doc, or generate the JSON with an older toolchain",
        ),
        false => Error::in_file(
            ErrorKind::Input,
            file,
            format_args!("it is damaged: {what}"),
            HOW_TO_GENERATE,
        ),
    };
    let refusal = |(Id(id), failure)| match failure {
        Failure::Invalid(error) => damaged(&format_args!("item {id}: {error}")),
        Failure::TooDeep => Error::in_file(
            ErrorKind::Input,
            file,
            format_args!("item {id} nests deeper than the limit of {JSON_DEPTH} levels"),
            "name the inner parts of its type with public aliases",
        ),
    };
    let root: Id = serde_json::from_str(root.get()).map_err(|_| damaged(&"`root` is not an id"))?;

    let parse = |&(id, ref range): &(Id, Range<usize>)| {
        item::parse(id, text, range.clone(), version)
            .map(|entry| (id, entry))
            .map_err(|failure| (id, failure))
    };
    let parse_items = || -> Vec<_> {
        raw_items.sort_unstable_by_key(|&(id, _)| id);
        raw_items.par_iter().with_max_len(ITEMS_PER_TASK).map(parse).collect()
    };
    let parse_paths = || {
        let mut paths = FxHashMap::with_capacity_and_hasher(summaries.len(), Default::default());
        paths.extend(summaries.iter().filter_map(|entry| summary(text, entry)));
        paths
    };
    let (parsed, paths) = rayon::join(parse_items, parse_paths);
    if let Some([(Id(id), _), _]) = raw_items.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(damaged(&format_args!("its index has two items with the id {id}")));
    }
    let index: Vec<(Id, Entry)> =
        parsed.into_iter().collect::<std::result::Result<_, _>>().map_err(refusal)?;
    let mut positions = vec![None; 4 * index.len() + paths.len()];
    for (position, (Id(id), _)) in (0..).zip(raw_items) {
        positions.get_mut(id as usize).into_iter().for_each(|slot| *slot = Some(position));
    }
    let root_item = index.iter().find(|(id, _)| *id == root).and_then(|(_, entry)| entry.as_item());
    let name = crate_name(root_item, paths.get(&root), input);
    let holds_hidden_items = index
        .par_iter()
        .filter_map(|(_, entry)| entry.as_item())
        .any(|item| item.is_local && item.attributes.is_hidden);
    Ok(Crate {
        name,
        version: document.crate_version,
        root,
        format_version: version,
        includes_private: document.includes_private,
        holds_hidden_items,
        externals: externals(document.external_crates),
        index,
        positions,
        paths,
        input: input.clone(),
        json: Buffer::Heap(Vec::new()),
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
        .or_else(|| summary.map(|summary| summary.path.to_string()))
        .or_else(|| Some(input.path.as_ref()?.file_stem()?.to_string_lossy().into_owned()))
        .unwrap_or_else(|| "crate".to_owned())
}

fn externals(listed: FxHashMap<u32, ExternalCrate>) -> FxHashMap<u32, External> {
    let mut counts: FxHashMap<String, usize> = FxHashMap::default();
    let own = listed.values().filter(|krate| !is_in_toolchain_folder(krate.path.as_deref()));
    own.for_each(|krate| *counts.entry(krate.name.clone()).or_default() += 1);
    let external = |ExternalCrate { name, html_root_url, path }| External {
        has_namesake: counts.get(&name).is_some_and(|&count| count > 1),
        name,
        documentation_root: html_root_url,
        file: path.filter(|path| !path.as_os_str().is_empty()),
        package: std::sync::OnceLock::new(),
    };
    listed.into_iter().map(|(id, krate)| (id, external(krate))).collect()
}

/// An entry that cannot be read only costs the links to its item.
fn summary(text: &str, (id, range): &(Id, Range<usize>)) -> Option<(Id, Summary)> {
    #[derive(Deserialize)]
    struct Wire<'a> {
        crate_id: u32,
        #[serde(borrow)]
        path: Vec<Text<'a>>,
        kind: Text<'a>,
    }
    let Wire { crate_id, path: segments, kind } = super::from_json(text.get(range.clone())?)?;
    let mut path = String::with_capacity(segments.iter().map(|segment| segment.0.len() + 2).sum());
    for (index, Text(segment)) in segments.iter().enumerate() {
        path.extend([if index > 0 { "::" } else { "" }, segment]);
    }
    Some((*id, Summary { crate_id, path: path.into(), kind: kind_named(&kind.0) }))
}

/// A string that is borrowed unless it has escapes.
#[derive(Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

/// The members of an object, unparsed and in order.
struct Entries<'a>(Vec<(Id, &'a str)>);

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
        while let Some((Text(key), value)) = map.next_entry::<_, &RawValue>()? {
            // Only versions that are refused have keys that are not numbers.
            self.0.extend(key.parse().ok().map(|id| (Id(id), value.get())));
        }
        Ok(self)
    }
}
