//! Changes a text in places and leaves the rest as it is.

/// A range of some text, and what takes its place.
pub type Edit = (std::ops::Range<usize>, String);

/// Where `part`, a slice of `whole`, stands in it.
pub fn range_within(whole: &str, part: &str) -> std::ops::Range<usize> {
    let start = part.as_ptr().addr() - whole.as_ptr().addr();
    start..start + part.len()
}

/// Appends `text[within]` with the edits made. Insertions at one place keep their order, and an
/// edit that overlaps an earlier one is dropped.
pub fn splice(text: &str, within: std::ops::Range<usize>, mut edits: Vec<Edit>, out: &mut String) {
    edits.sort_by_key(|(range, _)| (range.start, range.end));
    out.reserve(within.len());
    let mut copied = within.start;
    for (range, replacement) in &edits {
        if range.start >= copied && range.end <= within.end {
            out.extend([&text[copied..range.start], replacement]);
            copied = range.end;
        }
    }
    out.push_str(&text[copied..within.end]);
}

/// Returns the whole of `text` with the edits made.
pub fn spliced(text: &str, edits: Vec<Edit>) -> String {
    let mut out = String::new();
    splice(text, 0..text.len(), edits, &mut out);
    out
}
