//! Turns what rustdoc keeps of a parameter's pattern into one that rustc takes.

use crate::base::identifier::{identifier, is_word_char, parameter_name, words};
use crate::base::path::ItemPath;
use rustdoc_types::Type;
use std::borrow::Cow;

pub fn pattern<'a>(name: &'a str, ty: &Type) -> Cow<'a, str> {
    if name.chars().all(|c| is_word_char(c) && !c.is_uppercase()) {
        return parameter_name(name);
    }
    if names_a_type(name, ty) || lacks_elements(name, ty) {
        return "_".into();
    }
    let mut valid = String::new();
    let mut rest = name;
    while !rest.is_empty() {
        let is_remainder = rest.starts_with("..");
        let start = if is_remainder { &rest[2..] } else { rest };
        let after = start.trim_start_matches(is_word_char);
        let word = identifier(&start[..start.len() - after.len()]);
        match (is_remainder, &*word) {
            (true, "" | "_") => valid.push_str(".."),
            (true, word) => valid.extend([word, " @ .."]),
            (false, word) => valid.push_str(word),
        }
        let mut characters = after.chars();
        valid.extend(characters.next());
        rest = characters.as_str();
    }
    valid.into()
}

/// Of `Wrap(n)` rustdoc keeps only `Wrap`. A lone word with a capital may also be a plain name.
fn names_a_type(pattern: &str, ty: &Type) -> bool {
    let is_capitalised = |word: &str| word.starts_with(char::is_uppercase);
    if !pattern.chars().all(is_word_char) {
        return pattern.contains([':', '|']) || words(pattern).any(is_capitalised);
    }
    match ty {
        Type::ResolvedPath(path) => {
            pattern == "Self" || pattern == ItemPath::new(&path.path).name()
        }
        Type::Generic(name) => name == "Self" && is_capitalised(pattern),
        Type::BorrowedRef { type_, .. } => names_a_type(pattern, type_),
        _ => false,
    }
}

/// Whether a tuple's pattern has fewer elements than its type. Rustdoc drops the `..` in it, and the
/// comma of `(a,)`.
fn lacks_elements(pattern: &str, ty: &Type) -> bool {
    match ty {
        Type::Tuple(elements) => {
            pattern.starts_with('(') && pattern.split(',').count() < elements.len().max(2)
        }
        Type::BorrowedRef { type_, .. } => lacks_elements(pattern, type_),
        _ => false,
    }
}
