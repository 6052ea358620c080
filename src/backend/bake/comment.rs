//! Writes a section as doc comments in the place of its marker.

use super::source::SourceMarker;
use crate::base::edit::Edit;

/// A marker with no text leaves nothing, not even its line.
pub fn edits<'a>(
    source: &str,
    markers: impl Iterator<Item = (&'a SourceMarker, Option<String>)>,
) -> Vec<Edit> {
    let mut edits: Vec<Edit> = Vec::new();
    for (marker, text) in markers {
        let range = marker.range.clone();
        let line_start = source[..range.start].rfind('\n').map_or(0, |newline| newline + 1);
        let line_end =
            source[range.end..].find('\n').map_or(source.len(), |newline| range.end + newline + 1);
        let (indent, after) = (&source[line_start..range.start], &source[range.end..line_end]);
        let is_alone =
            indent.trim().is_empty() && after.trim().is_empty() && !marker.is_conditional;
        let (has_before, has_after) = marker.neighbours;
        // Rustdoc takes the space after `///` for granted, in attributes too.
        let margin = " ".repeat(marker.doc_indent - 1);
        let with_margin =
            |line: &str| if line.is_empty() { String::new() } else { [&margin, line].concat() };
        edits.push(
            match text.map(|text| text.split('\n').map(with_margin).collect::<Vec<_>>().join("\n"))
            {
                None if is_alone => (line_start..line_end, String::new()),
                // A `cfg_attr` needs something in its place.
                None => (
                    range,
                    if marker.is_conditional { "allow()".to_owned() } else { String::new() },
                ),
                // Rust allows no carriage return in a comment.
                Some(text) if is_alone && !text.contains('\r') => {
                    let is_blank =
                        |line: Option<&str>| line.is_some_and(|line| line.trim() == "///");
                    let follows_section = edits.last().is_some_and(|(earlier, text)| {
                        earlier.end == line_start && is_blank(text.lines().next_back())
                    });
                    let opening = has_before
                        && !follows_section
                        && !is_blank(source[..line_start].lines().next_back());
                    let closing = has_after && !is_blank(source[line_end..].lines().next());
                    let newline = if after.ends_with("\r\n") { "\r\n" } else { "\n" };
                    let lines = opening
                        .then_some("")
                        .into_iter()
                        .chain(text.split('\n'))
                        .chain(closing.then_some(""));
                    (
                        line_start..line_end,
                        lines
                            .flat_map(|line| {
                                [
                                    indent,
                                    if line.is_empty() { "///" } else { "/// " },
                                    line,
                                    newline,
                                ]
                            })
                            .collect(),
                    )
                }
                Some(text) => {
                    let attribute = format!("doc = {:?}", format!("\n{text}\n\n"));
                    (
                        range,
                        if marker.is_conditional { attribute } else { format!("#[{attribute}]") },
                    )
                }
            },
        );
    }
    edits
}
