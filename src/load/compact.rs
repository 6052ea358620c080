//! Cuts a document into its entries without parsing it, so that threads can share the parsing.
//!
//! The cuts are guesses from rustdoc's own layout, and nothing rests on them: every byte is either
//! compared here or parsed later. If a piece is not one whole JSON value, the guess
//! was wrong, and the general path takes over.

use memchr::memmem::Finder;
use rayon::prelude::*;
use rustdoc_types::Id;

/// What one task searches for seams.
const BYTES_PER_TASK: usize = 256 << 10;

/// What stands in [`Cut::rest`] for the entries of each table.
pub const STAND_IN: &str = r#""0":0"#;

pub struct Cut<'a> {
    pub items: Vec<(Id, &'a str)>,
    pub summaries: Vec<(Id, &'a str)>,
    /// The document without its entries.
    pub rest: String,
    /// Where the two stand-ins are in `rest`. They have to turn out as the top level's tables.
    pub places: [usize; 2],
}

pub fn cut(text: &str) -> Option<Cut<'_>> {
    const INDEX: &str = r#""index":{"#;
    const PATHS: &str = r#"},"paths":{"#;
    let (before, index) =
        text.split_at(text.get(..text.len().min(1024))?.find(INDEX)? + INDEX.len());
    let (items, between) = entries(index, r#"":{"id":"#)?;
    let (summaries, after) = entries(between.strip_prefix(PATHS)?, r#"":{"crate_id":"#)?;
    Some(Cut {
        items,
        summaries,
        rest: [before, STAND_IN, PATHS, STAND_IN, after].concat(),
        places: [before.len(), before.len() + STAND_IN.len() + PATHS.len()],
    })
}

/// The `"id":value` pairs at the start of `text`, and what follows them. `seam` stands in each,
/// from the end of the key on.
fn entries<'a>(text: &'a str, seam: &str) -> Option<(Vec<(Id, &'a str)>, &'a str)> {
    let finder = Finder::new(seam);
    // Each key's id, the text before its digits, and where its value starts.
    let key_at = |end: usize| {
        let before = text[..end].trim_end_matches(|c: char| c.is_ascii_digit());
        Some((Id(text[before.len()..end].parse().ok()?), before, end + "\":".len()))
    };
    let keys_from = |start: usize| {
        let end = text.len().min(start + BYTES_PER_TASK + seam.len() - 1);
        finder.find_iter(&text.as_bytes()[start..end]).map(|at| key_at(start + at)).collect()
    };
    let keys: Option<Vec<Vec<_>>> =
        (0..text.len()).into_par_iter().step_by(BYTES_PER_TASK).map(keys_from).collect();
    let keys = keys?.concat();
    keys.first().filter(|(_, before, _)| *before == "\"")?;
    let mut entries = Vec::with_capacity(keys.len());
    for (&(id, _, from), (_, before_next, _)) in keys.iter().zip(&keys[1..]) {
        entries.push((id, before_next.get(from..)?.strip_suffix(",\"")?));
    }
    let &(id, _, from) = keys.last()?;
    let mut values =
        serde_json::Deserializer::from_str(&text[from..]).into_iter::<serde::de::IgnoredAny>();
    values.next()?.ok()?;
    let (last, after) = text[from..].split_at(values.byte_offset());
    entries.push((id, last));
    Some((entries, after))
}
