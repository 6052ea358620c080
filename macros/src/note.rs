//! The text of a note. `docs/formats.md` specifies it.
//!
//! Notes are stored in users' rustdoc JSON, so any change here needs a new version number and a
//! reader for both in `fp-doc`.

use crate::marker::Entry;

/// The version follows it.
pub const OPENING: &str = "<!-- fp-doc:";

pub fn encode(header: &str, entries: &[Entry]) -> String {
    with_version('1', header, entries)
}

/// Only these notes have version 2, so that a reader of version 1 refuses no more than it must.
pub fn encode_named(header: &str, entries: &[Entry]) -> String {
    with_version('2', &format!("{header} named"), entries)
}

fn with_version(version: char, header: &str, entries: &[Entry]) -> String {
    let mut note = String::with_capacity(256);
    note.push_str(OPENING);
    note.push(version);
    note.push(' ');
    note.push_str(header);
    for entry in entries {
        note.push('|');
        if let Some(name) = &entry.name {
            push_escaped(&mut note, name);
            note.push('=');
        }
        push_escaped(&mut note, &entry.text);
    }
    note.push_str(" -->");
    note
}

/// Percent-encodes whatever could end the comment, split a field, or be respelled by rustdoc when
/// it prints an attribute.
fn push_escaped(note: &mut String, text: &str) {
    // An index loop, because iterator adapters are slow in the unoptimised builds users make.
    let bytes = text.as_bytes();
    let (mut plain_from, mut at, end) = (0, 0, bytes.len());
    while at < end {
        let byte = bytes[at];
        if matches!(byte, ..b' ' | 0x7f.. | b'%' | b'|' | b'=' | b'<' | b'>' | b'"' | b'\'' | b'\\')
        {
            if plain_from < at {
                note.push_str(&text[plain_from..at]);
            }
            note.push_str(&format!("%{byte:02X}"));
            plain_from = at + 1;
        }
        at += 1;
    }
    if plain_from < end {
        note.push_str(&text[plain_from..]);
    }
}

/// Link reference definitions that make rustdoc resolve `destinations` in the item's scope.
///
/// The labels are unique to the marker at `position`, so they cannot capture an author's link. The
/// comments around them keep neighbouring lines from running into the definitions.
pub fn link_definitions(destinations: &[String], position: &str) -> Vec<String> {
    let fence = encode("links", &[]);
    let mut lines = vec![fence.clone()];
    for (number, destination) in destinations.iter().enumerate() {
        let destination = destination.replace('<', "\\<").replace('>', "\\>");
        lines.push(format!("[fp-doc:{position}:{number}]: <{destination}>"));
    }
    lines.push(fence);
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_cannot_end_the_comment_or_split_a_field() {
        let entry = Entry { name: Some("a=b".into()), text: "--> é|\n100%".into() };
        assert_eq!(
            encode("parameters 3:5", &[entry]),
            "<!-- fp-doc:1 parameters 3:5|a%3Db=--%3E %C3%A9%7C%0A100%25 -->"
        );
    }
}
