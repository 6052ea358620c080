//! An index as text, in which a person can read how two differ.

use super::records::{Fact, Standing};
use super::storage::{Index, Row, digest};
use crate::model::syntax::Declaration;
use std::fmt::Write;

/// Returns some lines for each row, in the order of their texts. The records that only the solver and the search
/// read are there as digests, beside the item that they belong to.
pub fn as_text(index: &Index) -> String {
    let mut rows: Vec<String> = index.rows().filter_map(|row| row_as_text(index, row)).collect();
    rows.sort_unstable();
    rows.concat()
}

fn row_as_text(index: &Index, row: Row) -> Option<String> {
    let (entry, description) = (index.entry(row)?, index.description(row));
    let declaration = index.declaration(row);
    let standing = match entry.standing {
        Standing::Since(minor) => format!("since 1.{minor}"),
        Standing::Unstable => "unstable".to_owned(),
        Standing::Unlisted => "unlisted".to_owned(),
    };
    let mut text = format!("{} ({:?}, {standing})\n", entry.path, entry.kind);
    let code = declaration.as_ref().map(Declaration::wrapped).unwrap_or_default().text;
    let texts = [
        &code,
        description.original,
        description.conditions,
        description.deprecation,
        description.text,
    ];
    for line in texts.into_iter().chain(description.signatures.iter().copied()).flat_map(str::lines)
    {
        writeln!(text, "    {line}").ok()?;
    }
    let fact: Option<&Fact> = index.fact(row);
    let digests = [
        ("entry", digest(&(&entry, &declaration, &description.mentions, description.anchor))),
        ("fact", digest(&fact)),
        ("forms", digest(&index.forms(row))),
        ("popularity", digest(&index.popularity(row))),
    ];
    let digests = digests.map(|(name, digest)| format!("{name} {:08x}", digest as u32));
    Some(text + "    " + &digests.join(", ") + "\n")
}
