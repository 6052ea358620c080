//! Searching by name: a bare word, or a name before a type.

use super::cost::Cost;
use crate::base::path::ItemPath;
use crate::graph::is_primitive;

/// Longer words are types or mistakes, and comparing their spelling would be slow.
const LONGEST_NAME: usize = 256;

/// A word, or a path such as `Option::map`.
pub fn is_name(query: &str) -> bool {
    let is_word =
        |word: &str| !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || c == '_');
    query.len() <= LONGEST_NAME && query.trim() != "_" && query.trim().split("::").all(is_word)
}

/// What a name beside a type adds for each of the tiers in [`tier`].
const BESIDE_A_TYPE: [Cost; 7] = [0, 0, 6, 7, 12, 14, 14];

/// Within a tier, the name with the least besides comes first.
pub fn cost(query: &str, path: &str) -> Option<Cost> {
    Some(tier(query, path)? * LONGEST_NAME + ItemPath::new(path).name().len().min(LONGEST_NAME - 1))
}

pub fn cost_beside_a_type(query: &str, path: &str) -> Option<Cost> {
    Some(BESIDE_A_TYPE[tier(query, path)?])
}

/// The name that opens a query, and where its type begins. People write `parse :: &str -> T`,
/// `parse: &str -> T`, `parse &str -> T`, `parse(&str) -> T` and `pub fn parse<T>(s: &str) -> T`.
pub fn split_off_name(query: &str, is_function: impl Fn(&str) -> bool) -> Option<(&str, &str)> {
    let mut rest = query.trim_start();
    let mut is_declaration = false;
    while let Some((word @ ("pub" | "const" | "async" | "unsafe" | "fn"), after)) =
        rest.split_once(' ')
    {
        (rest, is_declaration) = (after.trim_start(), word == "fn");
    }
    let end =
        rest.find(|c: char| !c.is_alphanumeric() && c != '_' && c != ':').unwrap_or(rest.len());
    let name = Some(rest[..end].trim_end_matches(':')).filter(|name| is_name(name))?;
    let after = &rest[name.len()..];
    let own = ItemPath::new(name).name();
    let is_like_a_name = own.starts_with(char::is_lowercase)
        && !["fn", "forall", "impl", "dyn"].contains(&own)
        && !is_primitive(own);
    let ty = match after.trim_start() {
        ty if ty.starts_with("::") && (is_like_a_name || after.starts_with(' ')) => &ty[2..],
        _ if !is_like_a_name => return None,
        ty if ty.starts_with([':', ',']) && own.len() > 2 && !ty.contains("=>") => &ty[1..],
        ty if is_declaration => &ty[ty.find('(')?..],
        _ if after.starts_with('(') && own.len() > 2 => after,
        // `brand a -> brand b` has a variable in front.
        ty if own.len() > 2 && is_function(own) && !ty.starts_with("->") && !ty.contains(own) => ty,
        _ => return None,
    };
    Some((name, ty)).filter(|_| !ty.trim().is_empty())
}

fn tier(query: &str, path: &str) -> Option<usize> {
    let is_exact =
        path.strip_suffix(query).is_some_and(|before| before.is_empty() || before.ends_with(':'));
    let (query, path) = (query.to_lowercase(), path.to_lowercase());
    let (wanted, name) = (ItemPath::new(&query).name(), ItemPath::new(&path).name());
    let has_segment = |segment: &str| ItemPath::new(&path).contains(segment);
    if !ItemPath::new(&query).segments().rev().skip(1).all(has_segment) {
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
    tiers.iter().position(|applies| applies())
}
