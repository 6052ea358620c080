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

/// Each operator or keyword may nest what follows it, up to the end of its statement or argument.
fn is_shallow(tokens: TokenStream, outer_depth: usize) -> bool {
    let mut depth = outer_depth;
    // A comma between angle brackets or bars does not end what they have opened.
    let mut depth_after_comma = outer_depth;
    let mut follows_block = false;
    for token in tokens {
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
