//! A bare word searches names.

use super::Cost;
use crate::text::last_segment;

/// Longer words are types or mistakes, and comparing their spelling would be slow.
const LONGEST_NAME: usize = 256;

/// A word, or a path such as `Option::map`.
pub fn is_name(query: &str) -> bool {
    let is_word =
        |word: &str| !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || c == '_');
    query.len() <= LONGEST_NAME && query.trim() != "_" && query.trim().split("::").all(is_word)
}

pub fn cost(query: &str, path: &str) -> Option<Cost> {
    let is_exact =
        path.strip_suffix(query).is_some_and(|before| before.is_empty() || before.ends_with(':'));
    let (query, path) = (query.to_lowercase(), path.to_lowercase());
    let (wanted, name) = (last_segment(&query), last_segment(&path));
    let has_segment = |segment: &str| path.split("::").any(|known| known == segment);
    if !query.rsplit("::").skip(1).all(has_segment) {
        return None;
    }
    let is_misspelt = || {
        wanted.len() > 3
            && name.len().abs_diff(wanted.len()) <= 2
            && strsim::damerau_levenshtein(wanted, name) <= wanted.len().div_ceil(6)
    };
    let tiers: [&dyn Fn() -> bool; 7] = [
        &|| is_exact,
        &|| name == wanted,
        &|| name.split('_').any(|word| word == wanted),
        &|| name.starts_with(wanted),
        &|| has_segment(wanted),
        &|| name.contains(wanted),
        &is_misspelt,
    ];
    // Within a tier, the name with the least besides.
    tiers
        .iter()
        .position(|applies| applies())
        .map(|tier| tier * LONGEST_NAME + name.len().min(LONGEST_NAME - 1))
}
