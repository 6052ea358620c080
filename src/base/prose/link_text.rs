//! The syntax of an intra-doc link.

use crate::base::lexer::{self, Kind};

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
    let outer = lexer::tokens(link).into_iter().filter(|token| token.depth == 0);
    let path: String = outer
        .filter(|it| it.kind == Kind::Word || it.text.starts_with(':'))
        .map(|it| it.text)
        .collect();
    // The arguments of `Vec::<T>::new` stood between two separators.
    path.replace("::::", "::").trim_matches(':').to_owned()
}
