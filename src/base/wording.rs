//! Small pieces of messages.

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
