//! Shortcuts for a document that is still byte for byte as rustdoc wrote it.
//!
//! They search the text where a parser would read it all. That is sound because a quote inside a
//! JSON string is always escaped, so no pattern here can occur in one. Each gives `None` for any
//! other layout, and the general path takes over.

use super::{Implied, ImpliedImpl, Summary};
use memchr::memmem::Finder;
use rustc_hash::{FxBuildHasher, FxHashMap};
use rustdoc_types::Id;
use std::sync::LazyLock;

/// A document, taken apart.
pub struct Cut<'a> {
    /// Parsing each one to its end proves that the cuts were right.
    pub items: Vec<(Id, &'a str)>,
    pub summaries: FxHashMap<Id, Summary>,
    /// The document with an empty `index` and `paths`.
    pub rest: String,
}

pub fn cut(text: &str) -> Option<Cut<'_>> {
    const INDEX: &str = r#""index":{"#;
    const PATHS: &str = r#"},"paths":{"#;
    let (before, index) =
        text.split_at(text.get(..text.len().min(1024))?.find(INDEX)? + INDEX.len());
    let (index, paths) = index.split_at(memchr::memmem::rfind(index.as_bytes(), PATHS.as_bytes())?);
    let (items, summaries) =
        rayon::join(|| entries(index, r#"":{"id":"#), || summaries(&paths[PATHS.len()..]));
    let ((items, between), (summaries, after)) = (items?, summaries?);
    between.is_empty().then(|| Cut { items, summaries, rest: [before, PATHS, after].concat() })
}

/// The entries of `paths` at the start of `text`, and what follows them.
fn summaries(text: &str) -> Option<(FxHashMap<Id, Summary>, &str)> {
    let (raw, after) = entries(text, r#"":{"crate_id":"#)?;
    let mut summaries = FxHashMap::with_capacity_and_hasher(raw.len(), FxBuildHasher);
    for (id, raw) in raw {
        summaries.insert(id, summary(raw)?);
    }
    Some((summaries, after))
}

/// The `"id":value` pairs at the start of `text`, and what follows them. `seam` stands in each,
/// from the end of the key on.
fn entries<'a>(text: &'a str, seam: &str) -> Option<(Vec<(Id, &'a str)>, &'a str)> {
    let mut entries = Vec::new();
    let mut open: Option<(Id, usize)> = None;
    for key_end in memchr::memmem::find_iter(text.as_bytes(), seam) {
        let before_key = text[..key_end].trim_end_matches(|c: char| c.is_ascii_digit());
        let id = Id(text[before_key.len()..key_end].parse().ok()?);
        match open.replace((id, key_end + "\":".len())) {
            Some((previous, from)) => {
                entries.push((previous, before_key.get(from..)?.strip_suffix(",\"")?))
            }
            None if before_key == "\"" => {}
            None => return None,
        }
    }
    let (id, from) = open?;
    let mut values =
        serde_json::Deserializer::from_str(&text[from..]).into_iter::<serde::de::IgnoredAny>();
    values.next()?.ok()?;
    let (last, after) = text[from..].split_at(values.byte_offset());
    entries.push((id, last));
    Some((entries, after))
}

/// Reads `{"crate_id":1,"path":["a","b"],"kind":"struct"}`. A document has thousands.
fn summary(raw: &str) -> Option<Summary> {
    let mut parts = raw.strip_prefix(r#"{"crate_id":"#)?.strip_suffix("\"}")?.split('"');
    let crate_id = parts.next()?.strip_suffix(',')?.parse().ok()?;
    let mut path = String::with_capacity(
        raw.len() - r#"{"crate_id":0,"path":[],"kind":""}"#.len().min(raw.len()),
    );
    let mut separator = parts
        .next()
        .filter(|&key| key == "path")
        .and(parts.next().filter(|&opening| opening == ":["))?;
    while separator != "]," {
        path.extend([if separator == "," { "::" } else { "" }, parts.next()?]);
        separator = parts.next().filter(|&next| next == "," || next == "],")?;
    }
    match [parts.next(), parts.next(), parts.next(), parts.next()] {
        [Some("kind"), Some(":"), Some(kind), None] if !path.contains('\\') => {
            Some(Summary::new(crate_id, path, kind))
        }
        _ => None,
    }
}

/// Much of a document is auto-trait impls and copies of blanket impls, of which only the trait matters.
pub fn implied_impl(item: &str) -> Option<ImpliedImpl> {
    static TRAIT: LazyLock<Finder> =
        LazyLock::new(|| Finder::new(r#","provided_trait_methods":["#));
    let kind = if item.ends_with(r#""is_negative":true,"is_synthetic":true,"blanket_impl":null}}}"#)
    {
        Implied::NotAuto
    } else if item.ends_with(r#""is_negative":false,"is_synthetic":true,"blanket_impl":null}}}"#) {
        Implied::Auto
    } else {
        let before_name = item.strip_suffix("\"}}}}")?.trim_end_matches(char::is_alphanumeric);
        before_name.ends_with(r#""blanket_impl":{"generic":""#).then_some(Implied::Blanket)?
    };
    let (generics, rest) = item.split_at(TRAIT.find(item.as_bytes())?);
    let path = rest[rest.find(']')?..].strip_prefix(r#"],"trait":{"path":""#)?;
    let id = path[path.find('"')?..].strip_prefix(r#"","id":"#)?;
    let has_bounds = kind == Implied::Auto && !generics.ends_with(r#""where_predicates":[]}"#);
    Some(ImpliedImpl {
        trait_id: Id(id[..id.find(',')?].parse().ok()?),
        kind: if has_bounds { Implied::AutoWithBounds } else { kind },
    })
}
