//! Turns text into tokens that are safe to parse. All Rust source that fp-doc reads passes through here.

use crate::base::limits::SYNTAX_DEPTH;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// A pair of brackets takes about as much of the parser's stack as this many operators.
const GROUP_DEPTH: usize = 4;

/// Returns nothing if the text is not made of Rust's tokens, or could overflow the parser's stack.
pub fn tokens_of(text: &str) -> Option<TokenStream> {
    tokens_of_file(text).ok()
}

/// The same for a whole file, which may open with a byte order mark and a `#!` line. The error is
/// the line at which it cannot be read.
pub fn tokens_of_file(text: &str) -> Result<TokenStream, usize> {
    let tokens = without_preamble(text).parse::<TokenStream>();
    let tokens = tokens.map_err(|error| error.span().start().line)?;
    check_depth(tokens.clone(), 0)?;
    Ok(tokens)
}

/// All tokens but the brackets, as text and in their order. A literal keeps its quotes.
pub fn leaves(tokens: TokenStream) -> Vec<String> {
    let mut found = Vec::new();
    for token in tokens {
        match token {
            TokenTree::Group(group) => found.extend(leaves(group.stream())),
            leaf => found.push(leaf.to_string()),
        }
    }
    found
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
fn check_depth(tokens: TokenStream, outer_depth: usize) -> Result<(), usize> {
    let mut depth = outer_depth;
    // A comma between angle brackets or bars does not end what they have opened.
    let mut depth_after_comma = outer_depth;
    let mut follows_block = false;
    let mut is_in_attribute = false;
    for token in tokens {
        if depth > SYNTAX_DEPTH {
            return Err(token.span().start().line);
        }
        // Attributes nest nothing, and each line of a doc comment is one.
        match &token {
            TokenTree::Punct(mark) if mark.as_char() == '#' => {
                is_in_attribute = true;
                continue;
            }
            TokenTree::Punct(mark) if is_in_attribute && mark.as_char() == '!' => continue,
            TokenTree::Group(group) if is_in_attribute => {
                check_depth(group.stream(), depth + GROUP_DEPTH)?;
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
        follows_block = false;
        if let TokenTree::Group(group) = token {
            follows_block = group.delimiter() == Delimiter::Brace;
            check_depth(group.stream(), depth + GROUP_DEPTH)?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_file_is_shallow_and_a_nested_one_is_not() {
        let docs = "//! A line.\n".repeat(SYNTAX_DEPTH);
        let items = "/// A line.\n#[inline]\nfn turn() {}\n".repeat(SYNTAX_DEPTH);
        assert!(tokens_of_file(&format!("\u{feff}#!/bin/run 'it\n{docs}{items}")).is_ok());
        for (open, close) in [("(", ")"), ("#[", "]"), ("- #[a] ", "")] {
            let nested = open.repeat(2 * SYNTAX_DEPTH) + &close.repeat(2 * SYNTAX_DEPTH);
            assert!(tokens_of(&nested).is_none(), "{open}");
        }
    }
}
