//! Cuts what a user has typed into tokens: a path, pasted code, a link's label, or a query.
//!
//! It takes any text and drops none of it. Each token knows how many brackets stand around it, so that no reader
//! has to count them. Source files are Rust, and go through `model::source::tokens` instead.

use super::identifier::is_word_char;
use std::ops::Range;

/// A sign stands before any other that it starts with.
const LONG_SIGNS: [&str; 5] = ["->", "=>", "...", "..", "::"];

const BRACKETS: [(&str, &str); 4] = [("(", ")"), ("[", "]"), ("{", "}"), ("<", ">")];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// It is a name or a number.
    Word,
    Lifetime,
    Character,
    /// It is a string, with its quotes.
    Quoted,
    Space,
    Opening,
    /// It closes a bracket. One that closes none is a sign.
    Closing,
    Sign,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'t> {
    pub kind: Kind,
    pub text: &'t str,
    pub start: usize,
    /// The number of brackets around it. A bracket does not count itself.
    pub depth: usize,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    /// Whether it has this text, and stands in no brackets.
    pub fn is_outer(&self, text: &str) -> bool {
        self.depth == 0 && self.text == text
    }
}

pub fn tokens(text: &str) -> Vec<Token<'_>> {
    let mut tokens: Vec<Token> = Vec::new();
    // What would close each bracket that is open.
    let mut open: Vec<&str> = Vec::new();
    let mut start = 0;
    while start < text.len() {
        let is_after_word = text[..start].ends_with(|it| is_word_char(it) || it == '\'');
        let (mut kind, length) = first_token(&text[start..], is_after_word);
        let own = &text[start..start + length];
        let mut depth = open.len();
        if let Some((_, closing)) = BRACKETS.iter().find(|(opening, _)| *opening == own) {
            kind = Kind::Opening;
            open.push(closing);
        } else if let Some(at) = open.iter().rposition(|it| *it != ">" || own == ">")
            && open[at] == own
        {
            // Any `<` that is still open here was a comparison.
            (kind, depth) = (Kind::Closing, at);
            open.truncate(at);
        }
        tokens.push(Token { kind, text: own, start, depth });
        start += length;
    }
    tokens
}

/// The same without the white space.
pub fn solid_tokens(text: &str) -> Vec<Token<'_>> {
    let mut tokens = tokens(text);
    tokens.retain(|token| token.kind != Kind::Space);
    tokens
}

/// The position of the token that closes the first one.
pub fn closing(tokens: &[Token]) -> Option<usize> {
    let depth = tokens.first().filter(|first| first.kind == Kind::Opening)?.depth;
    let end = 1 + tokens[1..].iter().position(|token| token.depth <= depth)?;
    (tokens[end].depth == depth).then_some(end)
}

/// The place of the last token that has this text and stands in no brackets.
pub fn last_outer(text: &str, wanted: &str) -> Option<Range<usize>> {
    tokens(text).iter().rfind(|token| token.is_outer(wanted)).map(|token| token.start..token.end())
}

/// The kind and the length of the token that `text` starts with. After a word, a `'` is a prime.
fn first_token(text: &str, is_after_word: bool) -> (Kind, usize) {
    let run = |text: &str, test: fn(char) -> bool| text.len() - text.trim_start_matches(test).len();
    let first = text.chars().next().unwrap_or_default();
    if is_word_char(first) {
        return (Kind::Word, run(text, is_word_char));
    }
    if first.is_whitespace() {
        return (Kind::Space, run(text, char::is_whitespace));
    }
    if first == '"'
        && let Some(length) = quoted_length(text, '"')
    {
        return (Kind::Quoted, length);
    }
    if first == '\'' && !is_after_word {
        let is_one = |&length: &usize| {
            text[1..].starts_with('\\') || text[..length].chars().count() == "'x'".len()
        };
        if let Some(length) = quoted_length(text, '\'').filter(is_one) {
            return (Kind::Character, length);
        }
        if text[1..].starts_with(is_word_char) {
            return (Kind::Lifetime, 1 + run(&text[1..], is_word_char));
        }
    }
    let sign = LONG_SIGNS.iter().find(|sign| text.starts_with(**sign));
    (Kind::Sign, sign.map_or(first.len_utf8(), |sign| sign.len()))
}

/// The length of the text up to the quote that closes its first one.
fn quoted_length(text: &str, quote: char) -> Option<usize> {
    let mut characters = text.char_indices().skip(1);
    while let Some((at, character)) = characters.next() {
        if character == quote {
            return Some(at + 1);
        }
        if character == '\\' {
            characters.next();
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    #[test]
    fn only_real_brackets_count() {
        for (text, outer) in [
            ("Box<dyn Fn(u8) -> u8>::leak", "Box<>::leak"),
            ("f(a < b, \")\", '(').g", "f().g"),
            ("&'a [T; { N > 1 }] -> a' > b", "&'a[]->a'>b"),
        ] {
            let tokens = solid_tokens(text).into_iter().filter(|token| token.depth == 0);
            assert_eq!(tokens.map(|token| token.text).collect::<String>(), outer);
        }
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn no_text_is_dropped(text in r#"[-a(\[{<>}\])'"\\:.é ]{0,16}"#) {
            prop_assert_eq!(tokens(&text).iter().map(|token| token.text).collect::<String>(), text);
        }
    }
}
