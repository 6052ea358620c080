//! Text helpers that several stages share.

/// The candidates that `name` could be a misspelling of, nearest first.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let name = name.to_lowercase();
    let mut scored: Vec<(usize, &str)> = candidates
        .into_iter()
        .map(|candidate| (strsim::damerau_levenshtein(&name, &candidate.to_lowercase()), candidate))
        .collect();
    scored.sort_unstable();
    scored.dedup();
    let Some(&(least, _)) = scored.first() else { return Vec::new() };
    scored
        .into_iter()
        .take(3)
        .take_while(|&(distance, _)| distance <= least + 1)
        .map(|(_, name)| name)
        .collect()
}

/// `` `a`, `b`, `c` ``
pub fn quoted_list(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    names.into_iter().map(|name| format!("`{}`", name.as_ref())).collect::<Vec<_>>().join(", ")
}

/// `1 text`, `2 texts`
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn last_segment(path: &str) -> &str {
    path.bytes().rposition(|byte| byte == b':').map_or(path, |colon| &path[colon + 1..])
}

/// `a::b` for `a::b::c`.
pub fn parent_path(path: &str) -> Option<&str> {
    path.strip_suffix(last_segment(path))?.strip_suffix("::")
}

/// Decodes a file as editors and shells save it: UTF-8 or UTF-16, with or without a byte-order mark.
///
/// The error is the cause, for a message.
pub fn decode(mut bytes: Vec<u8>) -> Result<String, String> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, rest) = bytes.as_chunks::<2>();
        if !rest.is_empty() {
            return Err("it is UTF-16, and cut short".to_owned());
        }
        char::decode_utf16(pairs.iter().copied().map(unit))
            .collect::<Result<String, _>>()
            .map_err(|_| "it is not valid UTF-16".to_owned())
    };
    match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err("it is UTF-32".to_owned()),
        [0xFF, 0xFE, ..] => return utf16(&bytes[2..], u16::from_le_bytes),
        [0xFE, 0xFF, ..] => return utf16(&bytes[2..], u16::from_be_bytes),
        [1..=0x7F, 0, _, 0, ..] => return utf16(&bytes, u16::from_le_bytes),
        [0, 1..=0x7F, 0, ..] => return utf16(&bytes, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, ..] => drop(bytes.drain(..3)),
        _ => {}
    }
    String::from_utf8(bytes).map_err(|error| match error.utf8_error() {
        error if error.error_len().is_none() => "it is cut short".to_owned(),
        error => format!("it is not UTF-8 or UTF-16 text (see byte {})", error.valid_up_to()),
    })
}

/// The name as it is written in Rust: `r#type` for `type`.
pub fn identifier(name: &str) -> std::borrow::Cow<'_, str> {
    #[rustfmt::skip]
    let is_keyword = matches!(
        name,
        "abstract" | "as" | "async" | "await" | "become" | "box" | "break" | "const" | "continue" | "do" | "dyn"
            | "else" | "enum" | "extern" | "false" | "final" | "fn" | "for" | "gen" | "if" | "impl" | "in" | "let"
            | "loop" | "macro" | "match" | "mod" | "move" | "mut" | "override" | "priv" | "pub" | "ref" | "return"
            | "static" | "struct" | "trait" | "true" | "try" | "type" | "typeof" | "unsafe" | "unsized" | "use"
            | "virtual" | "where" | "while" | "yield"
    );
    if is_keyword { format!("r#{name}").into() } else { name.into() }
}

/// The path as it is written in Rust: `a::r#type` for `a::type`.
pub fn rust_path(path: &str) -> String {
    path.split(':').map(identifier).collect::<Vec<_>>().join(":")
}

/// Whether two spellings name one field, as `r#type` and `type` do.
pub fn is_same_identifier(a: &str, b: &str) -> bool {
    a.trim_start_matches("r#") == b.trim_start_matches("r#")
}

/// A sort key that ignores case and puts `U2` before `U10`.
pub fn natural_order(name: &str) -> (Vec<u8>, &str) {
    let mut key = Vec::with_capacity(name.len() + 2);
    for run in name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        if run[0].is_ascii_digit() {
            key.extend([b'0', u8::try_from(run.len()).unwrap_or(u8::MAX)]);
        }
        key.extend(run.iter().map(u8::to_ascii_lowercase));
    }
    (key, name)
}

/// Where `part`, a slice of `whole`, stands in it.
pub fn range_within(whole: &str, part: &str) -> std::ops::Range<usize> {
    let start = part.as_ptr().addr() - whole.as_ptr().addr();
    start..start + part.len()
}

/// A range of some text, and what takes its place.
pub type Edit = (std::ops::Range<usize>, String);

/// Appends `text[within]` with the edits made. Insertions at one place keep their order, and an
/// edit that overlaps an earlier one is dropped.
pub fn splice(text: &str, within: std::ops::Range<usize>, mut edits: Vec<Edit>, out: &mut String) {
    edits.sort_by_key(|(range, _)| (range.start, range.end));
    let mut copied = within.start;
    for (range, replacement) in &edits {
        if range.start >= copied && range.end <= within.end {
            out.extend([&text[copied..range.start], replacement]);
            copied = range.end;
        }
    }
    out.push_str(&text[copied..within.end]);
}

/// The compiler renames a pattern among an `async fn`'s parameters to `__arg0` and so on.
pub fn parameter_name(name: &str) -> std::borrow::Cow<'_, str> {
    let is_generated =
        name.strip_prefix("__arg").is_some_and(|number| number.parse::<usize>().is_ok());
    identifier(if name.is_empty() || is_generated { "_" } else { name })
}
