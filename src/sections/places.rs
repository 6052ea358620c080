//! Matches the texts of a marker in the named form with the parameters that they describe.

use crate::base::identifier::{is_same_identifier, is_word_char, unraw};
use crate::model::notes::MarkerEntry;

/// The name of a text for a parameter that has none.
pub const NAMELESS: &str = "_";

/// Whether a marker can call the parameter by its name, which it cannot for `_` or a pattern.
pub fn is_nameable(name: &str) -> bool {
    name != NAMELESS && unraw(name).trim_start_matches('\'').chars().all(is_word_char)
}

/// For each entry, the position of the parameter that it describes, if there is one. Each `_` takes
/// the next parameter without a name. Past the last they go on with those of a returned function.
pub fn places(entries: &[MarkerEntry], names: &[String]) -> Vec<Option<usize>> {
    let is_named = |name: &str| entries.iter().any(|it| it.name.as_deref() == Some(name));
    // Of the pattern `Point { x, y }` rustdoc keeps only `Point`.
    let is_free = |name: &String| {
        !is_nameable(name) || (name.starts_with(char::is_uppercase) && !is_named(name))
    };
    let mut nameless = (0..).filter(|&place| names.get(place).is_none_or(is_free));
    let place_of = |entry: &MarkerEntry| match entry.name.as_deref()? {
        NAMELESS => nameless.next(),
        given => names.iter().position(|name| is_same_identifier(name, given)),
    };
    entries.iter().map(place_of).collect()
}
