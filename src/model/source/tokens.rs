//! Turns text into tokens that are safe to parse.

use crate::base::limits::SYNTAX_DEPTH;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// A pair of brackets takes about as much of the parser's stack as this many operators.
const GROUP_DEPTH: usize = 4;

/// Returns nothing if the text is not made of Rust's tokens, or could overflow the parser's stack.
pub fn tokens_of(text: &str) -> Option<TokenStream> {
    let tokens: TokenStream = text.parse().ok()?;
    is_shallow(tokens.clone(), 0).then_some(tokens)
}

/// The same for a whole file, which may open with a byte order mark and a `#!` line.
pub fn tokens_of_file(text: &str) -> Option<TokenStream> {
    tokens_of(without_preamble(text))
}

/// The text from where its tokens begin. The lines keep their numbers.
pub fn without_preamble(text: &str) -> &str {
    let code = text.trim_start_matches('\u{feff}');
    match code.strip_prefix("#!") {
        Some(rest) if !rest.trim_start().starts_with('[') => {
            &code[code.find('\n').unwrap_or(code.len())..]
        }
        _ => code,
    }
}

/// Each operator or keyword may nest what follows it, up to the end of its statement or argument.
fn is_shallow(tokens: TokenStream, outer_depth: usize) -> bool {
    let mut depth = outer_depth;
    // A comma between angle brackets or bars does not end what they have opened.
    let mut depth_after_comma = outer_depth;
    let mut follows_block = false;
    let mut is_in_attribute = false;
    for token in tokens {
        // Attributes nest nothing, and each line of a doc comment is one.
        match &token {
            TokenTree::Punct(mark) if mark.as_char() == '#' => {
                is_in_attribute = true;
                continue;
            }
            TokenTree::Punct(mark) if is_in_attribute && mark.as_char() == '!' => continue,
            TokenTree::Group(group) if is_in_attribute => {
                if depth > SYNTAX_DEPTH || !is_shallow(group.stream(), depth + GROUP_DEPTH) {
                    return false;
                }
                is_in_attribute = false;
                continue;
            }
            _ => is_in_attribute = false,
        }
        match &token {
            TokenTree::Punct(mark) if mark.as_char() == ';' => {
                depth = outer_depth;
                depth_after_comma = outer_depth;
            }
            TokenTree::Punct(mark) if mark.as_char() == ',' => depth = depth_after_comma,
            TokenTree::Punct(mark) if matches!(mark.as_char(), '<' | '|') => {
                depth += 1;
                depth_after_comma = depth;
            }
            TokenTree::Ident(word) if follows_block && word != "else" && word != "as" => {
                depth = outer_depth + 1;
            }
            _ => depth += 1,
        }
        if depth > SYNTAX_DEPTH {
            return false;
        }
        follows_block = false;
        if let TokenTree::Group(group) = token {
            follows_block = group.delimiter() == Delimiter::Brace;
            if !is_shallow(group.stream(), depth + GROUP_DEPTH) {
                return false;
            }
        }
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_file_is_shallow_and_a_nested_one_is_not() {
        let docs = "//! A line.\n".repeat(SYNTAX_DEPTH);
        let items = "/// A line.\n#[inline]\nfn turn() {}\n".repeat(SYNTAX_DEPTH);
        assert!(tokens_of_file(&format!("\u{feff}#!/bin/run 'it\n{docs}{items}")).is_some());
        for (open, close) in [("(", ")"), ("#[", "]"), ("- #[a] ", "")] {
            let nested = open.repeat(2 * SYNTAX_DEPTH) + &close.repeat(2 * SYNTAX_DEPTH);
            assert!(tokens_of(&nested).is_none(), "{open}");
        }
    }
}
