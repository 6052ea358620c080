//! Small helpers to read and build tokens.

use proc_macro::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};

pub fn ident(name: &str, span: Span) -> TokenTree {
    TokenTree::Ident(Ident::new(name, span))
}

pub fn punct(symbol: char, span: Span) -> TokenTree {
    let mut punct = Punct::new(symbol, Spacing::Alone);
    punct.set_span(span);
    TokenTree::Punct(punct)
}

/// Returns the two tokens of `::`.
pub fn path_separator(span: Span) -> [TokenTree; 2] {
    let mut first = Punct::new(':', Spacing::Joint);
    first.set_span(span);
    [TokenTree::Punct(first), punct(':', span)]
}

pub fn string(text: &str, span: Span) -> TokenTree {
    let mut literal = Literal::string(text);
    literal.set_span(span);
    TokenTree::Literal(literal)
}

pub fn group(delimiter: Delimiter, content: Vec<TokenTree>, span: Span) -> TokenTree {
    let mut group = Group::new(delimiter, TokenStream::from_iter(content));
    group.set_span(span);
    TokenTree::Group(group)
}

pub fn is_punct(token: Option<&TokenTree>, symbol: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == symbol)
}

pub fn is_word(token: Option<&TokenTree>, word: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident.to_string() == word)
}

pub fn delimited(token: Option<&TokenTree>, delimiter: Delimiter) -> Option<&Group> {
    match token {
        Some(TokenTree::Group(group)) if group.delimiter() == delimiter => Some(group),
        _ => None,
    }
}

/// The tokens of a stream, out of the invisible groups that `macro_rules!` puts around fragments.
pub fn unwrapped(stream: TokenStream) -> Vec<TokenTree> {
    let mut tokens = Vec::new();
    for token in stream {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                tokens.extend(unwrapped(group.stream()));
            }
            token => tokens.push(token),
        }
    }
    tokens
}

/// Whether a `macro_rules!` variable stands among the tokens, so that their value is not yet known.
pub fn has_metavariable(tokens: &[TokenTree]) -> bool {
    tokens.iter().any(|token| match token {
        TokenTree::Group(group) => has_metavariable(&unwrapped(group.stream())),
        token => is_punct(Some(token), '$'),
    })
}
