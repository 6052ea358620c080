//! Turns what rustdoc keeps of a parameter's pattern into one that rustc takes.

use crate::base::identifier::{identifier, is_word_char, parameter_name, words};
use crate::base::path::ItemPath;
use rustdoc_types::Type;
use std::borrow::Cow;

pub fn pattern<'a>(name: &'a str, ty: &Type) -> Cow<'a, str> {
    if name.chars().all(|c| is_word_char(c) && !c.is_uppercase()) {
        return parameter_name(name);
    }
    // Of `Wrap(n)` only `Wrap` is left, and of `(a, ..)` only `(a)`.
    let is_type = |word: &str| {
        word.starts_with(char::is_uppercase)
            && (word.contains(char::is_lowercase) || Some(word) == name_of(ty))
    };
    let has_lost_elements = name.starts_with('(') && !name.contains(',');
    if words(name).any(is_type) || name.contains([':', '|']) {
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
    if has_lost_elements || lacks_elements(name, ty) {
        return "_".into();
    }
    valid.into()
}

fn name_of(ty: &Type) -> Option<&str> {
    match ty {
        Type::ResolvedPath(path) => Some(ItemPath::new(&path.path).name()),
        Type::BorrowedRef { type_, .. } => name_of(type_),
        _ => None,
    }
}

/// Whether a tuple's pattern has fewer elements than its type. Rustdoc drops the `..` in it.
fn lacks_elements(pattern: &str, ty: &Type) -> bool {
    match ty {
        Type::Tuple(elements) => {
            pattern.starts_with('(') && pattern.split(',').count() < elements.len()
        }
        Type::BorrowedRef { type_, .. } => lacks_elements(pattern, type_),
        _ => false,
    }
}
