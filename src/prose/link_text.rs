//! The syntax of an intra-doc link.

/// A link's path, and what follows its `#`. The `#` of a raw identifier belongs to the path.
pub fn split_fragment(link: &str) -> (&str, Option<&str>) {
    let is_raw = |at: usize| {
        link[..at]
            .strip_suffix('r')
            .is_some_and(|before| before.is_empty() || before.ends_with([':', '`', '@']))
    };
    match link.match_indices('#').find(|&(at, _)| !is_raw(at)) {
        Some((at, _)) => (&link[..at], Some(link[at + 1..].trim_end_matches('`'))),
        None => (link, None),
    }
}

/// The path in a link, without backticks, disambiguator, generics, fragment, `()` or `!`.
pub fn bare_path(link: &str) -> String {
    let link = split_fragment(link).0.replace("r#", "");
    let link = link.split_once('@').map_or(&*link, |(_, path)| path);
    let mut depth = 0;
    let outside_generics = |c: &char| {
        depth += i32::from(*c == '<') - i32::from(*c == '>');
        depth == 0 && (c.is_alphanumeric() || matches!(c, '_' | ':'))
    };
    let path = link.chars().filter(outside_generics).collect::<String>().replace("::::", "::");
    path.trim_matches(':').to_owned()
}
