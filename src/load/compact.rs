//! Cuts a document into its entries without parsing it, so that threads can share the parsing.
//!
//! The cuts are guesses from rustdoc's own layout, and nothing rests on them: every byte is either
//! compared here or parsed by `serde_json` later. If a piece is not one whole JSON value, the guess
//! was wrong, and the general path takes over.

use rustdoc_types::Id;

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
    let (index, paths) = index.split_at(memchr::memmem::rfind(index.as_bytes(), PATHS.as_bytes())?);
    let (items, summaries) = rayon::join(
        || entries(index, r#"":{"id":"#),
        || entries(&paths[PATHS.len()..], r#"":{"crate_id":"#),
    );
    let ((items, between), (summaries, after)) = (items?, summaries?);
    between.is_empty().then(|| Cut {
        items,
        summaries,
        rest: [before, STAND_IN, PATHS, STAND_IN, after].concat(),
        places: [before.len(), before.len() + STAND_IN.len() + PATHS.len()],
    })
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
