//! The syntax of an intra-doc link.

use crate::base::identifier::is_word_char;

/// Splits a link into its path and what follows its `#`.
pub fn split_fragment(link: &str) -> (&str, Option<&str>) {
    for (at, _) in link.match_indices('#') {
        if !opens_raw_identifier(&link[..at]) {
            return (&link[..at], Some(link[at + 1..].trim_end_matches('`')));
        }
    }
    (link, None)
}

/// Whether a `#` after this text would be that of a name such as `r#type`.
fn opens_raw_identifier(text: &str) -> bool {
    text.strip_suffix('r')
        .is_some_and(|before| before.is_empty() || before.ends_with([':', '`', '@']))
}

/// The path in a link, without backticks, disambiguator, generics, fragment, `()` or `!`.
pub fn bare_path(link: &str) -> String {
    let link = split_fragment(link).0.replace("r#", "");
    let link = link.split_once('@').map_or(&*link, |(_disambiguator, path)| path);
    let mut path = String::new();
    let mut open_brackets = 0;
    for character in link.chars() {
        match character {
            '<' => open_brackets += 1,
            '>' => open_brackets -= 1,
            _ if open_brackets == 0 && (is_word_char(character) || character == ':') => {
                path.push(character)
            }
            _ => {}
        }
    }
    // The arguments of `Vec::<T>::new` stood between two separators.
    path.replace("::::", "::").trim_matches(':').to_owned()
}
