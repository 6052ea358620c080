//! Writes a section as doc comments in the place of its marker.

use super::source::SourceMarker;
use crate::base::edit::Edit;
use std::ops::Range;

/// The lines of the source on which a marker stands.
struct Lines<'a> {
    /// From the start of the first to the start of the one after the last.
    range: Range<usize>,
    /// What stands on them before the marker.
    before: &'a str,
    /// What stands on them after the marker, with the line break.
    after: &'a str,
}

/// Replaces each marker with its Markdown. One that has none leaves nothing, not even its line.
pub fn edits(source: &str, markers: Vec<(&SourceMarker, Option<String>)>) -> Vec<Edit> {
    let mut edits: Vec<Edit> = Vec::new();
    for (marker, markdown) in markers {
        let lines = Lines::around(source, &marker.range);
        let is_alone = lines.hold_nothing_else() && !marker.is_conditional;
        let edit = match markdown.map(|text| with_margin(&text, marker.doc_indent)) {
            None if is_alone => (lines.range, String::new()),
            // A `cfg_attr` needs something in its place.
            None if marker.is_conditional => (marker.range.clone(), "allow()".to_owned()),
            None => (marker.range.clone(), String::new()),
            // Rust allows no carriage return in a comment.
            Some(text) if is_alone && !text.contains('\r') => {
                let comment = as_comment(&text, source, marker, &lines, edits.last());
                (lines.range, comment)
            }
            Some(text) => (marker.range.clone(), as_attribute(&text, marker)),
        };
        edits.push(edit);
    }
    edits
}

/// Keeps the lint `missing_docs` from the fields that the marker describes, as the marker itself does.
pub fn empty_docs(marker: &SourceMarker) -> impl Iterator<Item = Edit> {
    marker.undocumented_fields.iter().map(|&start| (start..start, "#[doc = \"\"] ".to_owned()))
}

impl<'a> Lines<'a> {
    fn around(source: &'a str, marker: &Range<usize>) -> Self {
        let start = source[..marker.start].rfind('\n').map_or(0, |newline| newline + 1);
        let end = source[marker.end..]
            .find('\n')
            .map_or(source.len(), |newline| marker.end + newline + 1);
        Self {
            range: start..end,
            before: &source[start..marker.start],
            after: &source[marker.end..end],
        }
    }

    fn hold_nothing_else(&self) -> bool {
        self.before.trim().is_empty() && self.after.trim().is_empty()
    }
}

/// Indents the text like the item's other docs. Rustdoc takes one space for granted.
fn with_margin(text: &str, doc_indent: usize) -> String {
    let margin = " ".repeat(doc_indent - 1);
    let mut lines = Vec::new();
    for line in text.split('\n') {
        lines.push(if line.is_empty() { String::new() } else { format!("{margin}{line}") });
    }
    lines.join("\n")
}

/// Spells the text with `///`, parted by a blank comment from the docs around it.
fn as_comment(
    text: &str,
    source: &str,
    marker: &SourceMarker,
    lines: &Lines,
    previous: Option<&Edit>,
) -> String {
    let above = match previous {
        Some((range, comment)) if range.end == lines.range.start => comment,
        _ => &source[..lines.range.start],
    };
    let below = &source[lines.range.end..];
    let mut content = Vec::new();
    if marker.follows_attributes && !is_blank_comment(above.lines().next_back()) {
        content.push("");
    }
    content.extend(text.split('\n'));
    if marker.precedes_attributes && !is_blank_comment(below.lines().next()) {
        content.push("");
    }

    let newline = if lines.after.ends_with("\r\n") { "\r\n" } else { "\n" };
    let mut comment = String::new();
    for line in content {
        let opening = if line.is_empty() { "///" } else { "/// " };
        comment.extend([lines.before, opening, line, newline]);
    }
    comment
}

fn is_blank_comment(line: Option<&str>) -> bool {
    line.is_some_and(|line| line.trim() == "///")
}

fn as_attribute(text: &str, marker: &SourceMarker) -> String {
    let attribute = format!("doc = {:?}", format!("\n{text}\n\n"));
    if marker.is_conditional { attribute } else { format!("#[{attribute}]") }
}
