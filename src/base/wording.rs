//! Small pieces of messages.

/// How many names a message suggests at most.
const SUGGESTIONS: usize = 3;

/// Returns the candidates that `name` could be a misspelling of, nearest first.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let name = name.to_lowercase();
    let mut scored = Vec::new();
    for candidate in candidates {
        scored.push((strsim::damerau_levenshtein(&name, &candidate.to_lowercase()), candidate));
    }
    scored.sort_unstable();
    scored.dedup();
    scored.truncate(SUGGESTIONS);
    let Some(&(least, _)) = scored.first() else { return Vec::new() };
    scored.retain(|&(distance, _)| distance <= least + 1);
    scored.into_iter().map(|(_, candidate)| candidate).collect()
}

/// Puts each name in backticks, with commas between them.
pub fn quoted_list(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    names.into_iter().map(|name| format!("`{}`", name.as_ref())).collect::<Vec<_>>().join(", ")
}

/// Writes a number with its noun, as in `1 text` and `2 texts`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
