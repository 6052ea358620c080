//! Cuts a document into its entries without parsing it, so that threads can share the parsing.
//!
//! The cuts are guesses from rustdoc's own layout, and nothing rests on them: every byte is either
//! compared here or parsed later. If a piece is not one whole JSON value, the guess
//! was wrong, and the general path takes over.

use memchr::memmem::Finder;
use rayon::prelude::*;
use rustdoc_types::Id;
use serde::de::IgnoredAny;
use std::ops::Range;

/// What one task searches for seams.
const BYTES_PER_TASK: usize = 256 << 10;

/// What stands in [`Cut::rest`] for the entries of each table.
pub const STAND_IN: &str = r#""0":0"#;

/// The entries of a table, each with the place of its value.
pub type Table = Vec<(Id, Range<usize>)>;

pub struct Cut {
    pub items: Table,
    pub summaries: Table,
    /// The document without its entries.
    pub rest: String,
    /// Where the two stand-ins are in `rest`. They have to turn out as the top level's tables.
    pub places: [usize; 2],
}

pub fn cut(text: &str) -> Option<Cut> {
    const INDEX: &str = r#""index":{"#;
    const PATHS: &str = r#"},"paths":{"#;
    let before = &text[..text.get(..text.len().min(1024))?.find(INDEX)? + INDEX.len()];
    let (items, end) = entries(text, before.len(), r#"":{"id":"#)?;
    text[end..].starts_with(PATHS).then_some(())?;
    let (summaries, end) = entries(text, end + PATHS.len(), r#"":{"crate_id":"#)?;
    Some(Cut {
        items,
        summaries,
        rest: [before, STAND_IN, PATHS, STAND_IN, &text[end..]].concat(),
        places: [before.len(), before.len() + STAND_IN.len() + PATHS.len()],
    })
}

/// The `"id":value` pairs from `offset` on, and where they end. `seam` stands in each, from the end
/// of the key on.
fn entries(document: &str, offset: usize, seam: &str) -> Option<(Table, usize)> {
    let text = &document[offset..];
    let finder = Finder::new(seam);
    let keys_from = |start: usize| {
        let end = text.len().min(start + BYTES_PER_TASK + seam.len() - 1);
        let seams = finder.find_iter(&text.as_bytes()[start..end]);
        seams.map(|at| Key::before(text, start + at)).collect()
    };
    let keys: Option<Vec<Vec<Key>>> =
        (0..text.len()).into_par_iter().step_by(BYTES_PER_TASK).map(keys_from).collect();
    let (count, keys) =
        (keys.iter().flatten().map(Vec::len).sum(), keys.as_ref()?.iter().flatten());
    let last =
        keys.clone().next().filter(|first| first.start == 0).and(keys.clone().next_back())?;
    let mut values = serde_json::Deserializer::from_str(&text[last.value as usize..]).into_iter();
    let IgnoredAny = values.next()?.ok()?;
    let end = last.value as usize + values.byte_offset();
    let ends = keys.clone().skip(1).map(|next| next.start as usize).chain([end]);
    let mut entries = Vec::with_capacity(count);
    entries.extend(
        keys.zip(ends).map(|(key, end)| (key.id, offset + key.value as usize..offset + end)),
    );
    Some((entries, offset + end))
}

/// `,"12":` with its places in the text. The first has no comma.
struct Key {
    id: Id,
    start: u32,
    value: u32,
}

impl Key {
    /// The key whose digits stand before `end`.
    fn before(text: &str, end: usize) -> Option<Self> {
        let before = text[..end].trim_end_matches(|c: char| c.is_ascii_digit());
        let start = if before == "\"" {
            0
        } else {
            before.strip_suffix(",\"").filter(|it| !it.is_empty())?.len()
        };
        Some(Self {
            id: Id(text[before.len()..end].parse().ok()?),
            start: start.try_into().ok()?,
            value: (end + "\":".len()).try_into().ok()?,
        })
    }
}
