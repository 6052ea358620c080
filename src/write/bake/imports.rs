//! Removes the imports of markers, which nothing uses once the markers are comments.

use super::source::is_punct;
use crate::base::edit::{Edit, splice};
use crate::model::notes::MarkerKind;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::ops::Range;

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(own) if own == word)
}

fn range_of(tokens: &[TokenTree]) -> Range<usize> {
    let ends = tokens.first().zip(tokens.last());
    ends.map_or(0..0, |(first, last)| first.span().byte_range().start..last.span().byte_range().end)
}

/// Returns `text` without its imports of markers. `macros` is the package's name for the markers' crate.
pub fn without_imports(text: &str, macros: &str) -> String {
    let mut ranges = Vec::new();
    let code = text.trim_start_matches('\u{feff}');
    if let Ok(tokens) = code.parse() {
        find(tokens, macros, &mut ranges);
    }
    let with_its_line = |range: Range<usize>| -> Edit {
        let before = code[..range.start].trim_end_matches([' ', '\t']);
        let after = code[range.end..].trim_start_matches([' ', '\t', '\r']);
        let is_alone = (before.is_empty() || before.ends_with('\n')) && after.starts_with('\n');
        (if is_alone { before.len()..code.len() - after.len() + 1 } else { range }, String::new())
    };
    let mut out = text[..text.len() - code.len()].to_owned();
    splice(code, 0..code.len(), ranges.into_iter().map(with_its_line).collect(), &mut out);
    out
}

/// Adds to `ranges` the statements, and the parts of statements, that import only markers.
fn find(stream: TokenStream, macros: &str, ranges: &mut Vec<Range<usize>>) {
    let tokens: Vec<TokenTree> = stream.into_iter().collect();
    for (at, token) in tokens.iter().enumerate() {
        let rest = &tokens[at + 1..];
        let statement =
            || rest.iter().position(|token| is_punct(Some(token), ';')).map(|end| &rest[..end]);
        let is_unneeded = match token {
            TokenTree::Group(group) => {
                find(group.stream(), macros, ranges);
                continue;
            }
            // With `pub`, the markers are part of the crate's API.
            _ if at > 0 && is_word(&tokens[at - 1], "pub") => continue,
            _ if is_word(token, "use") => {
                statement().filter(|tree| prune(tree, None, macros, ranges))
            }
            _ if is_word(token, "extern") => {
                statement().filter(|it| matches!(it, [_, name] if is_word(name, macros)))
            }
            _ => None,
        };
        if let Some(statement) = is_unneeded {
            let mut start = at;
            // A visibility such as `pub(crate)`, and attributes.
            while let [.., first, TokenTree::Group(_)] = &tokens[..start]
                && (is_word(first, "pub") || is_punct(Some(first), '#'))
            {
                start -= 2;
            }
            ranges.push(range_of(&tokens[start..=at + statement.len() + 1]));
        }
    }
}

/// Whether the tree imports only markers. If it imports more, the markers are added to `ranges`.
fn prune(
    tree: &[TokenTree],
    root: Option<&str>,
    macros: &str,
    ranges: &mut Vec<Range<usize>>,
) -> bool {
    let first =
        tree.iter().find(|token| matches!(token, TokenTree::Ident(_))).map(TokenTree::to_string);
    let root = root.or(first.as_deref());
    match tree.last() {
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => {
            let tokens: Vec<TokenTree> = group.stream().into_iter().collect();
            let branches: Vec<_> =
                tokens.split_inclusive(|token| is_punct(Some(token), ',')).collect();
            let mut is_unneeded = |branch: &[TokenTree]| {
                let comma = usize::from(is_punct(branch.last(), ','));
                prune(&branch[..branch.len() - comma], root, macros, ranges)
            };
            let unneeded: Vec<_> = branches.iter().filter(|branch| is_unneeded(branch)).collect();
            if unneeded.len() < branches.len() {
                ranges.extend(unneeded.iter().map(|branch| range_of(branch)));
            }
            !branches.is_empty() && unneeded.len() == branches.len()
        }
        // A marker under another name has not been baked.
        _ if tree.iter().any(|token| is_word(token, "as")) => false,
        Some(last) if matches!(root, Some("crate" | "self" | "super")) => {
            MarkerKind::of_attribute(&last.to_string()).is_some()
        }
        _ => root == Some(macros),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_the_markers_go() {
        for (source, expected) in [
            ("use m::*;\n#[macro_use]\nextern crate m;\nfn f() {}", "fn f() {}"),
            ("mod a {\n    #[cfg(doc)]\n    pub(crate) use ::m::{x, y};\n}", "mod a {\n}"),
            ("use {\n    m::*,\n    std::fmt,\n};", "use {\n    std::fmt,\n};"),
            ("use crate::{document_signature, Gear};", "use crate::{ Gear};"),
            (
                "pub use m::*; use m::x as y; use other::m;",
                "pub use m::*; use m::x as y; use other::m;",
            ),
        ] {
            assert_eq!(super::without_imports(source, "m"), expected);
        }
    }
}
