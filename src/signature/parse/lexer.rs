//! Cuts a signature or query into tokens.

use super::ParseError;
use crate::base::identifier::is_word_char;
use std::ops::Range;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// A name or path, with any primes.
    Word,
    Literal,
    Symbol,
    End,
}

/// One token, with its place in the text.
#[derive(Clone, Copy)]
pub struct Lexeme<'q> {
    pub kind: Kind,
    pub text: &'q str,
    pub start: usize,
}

impl Lexeme<'_> {
    pub fn range(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }
}

/// A symbol stands before any other that it starts with.
const SYMBOLS: [&str; 22] = [
    "->", "=>", "...", "..", "::", "(", ")", "[", "]", "<", ">", "}", ",", ";", ".", "&", "*", "+",
    "~", "=", "!", ":",
];

/// Whether `text` opens `{Name = …`, which is no const block.
fn opens_bindings(text: &str) -> bool {
    let after_name = text
        .strip_prefix('{')
        .map(|rest| rest.trim_start().trim_start_matches(is_word_char).trim_start());
    after_name.is_some_and(|rest| rest.starts_with('=') && !rest.starts_with("=="))
}

/// Cuts the text into lexemes, and drops its lifetimes. The last lexeme is [`Kind::End`].
pub fn lex(text: &str) -> Result<Vec<Lexeme<'_>>, ParseError> {
    let mut lexemes = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let start = text.len() - rest.len();
        if let Some((kind, length)) = first_lexeme(rest) {
            lexemes.push(Lexeme { kind, text: &rest[..length], start });
            rest = &rest[length..];
        } else if let Some(lifetime) =
            rest.strip_prefix('\'').filter(|it| it.starts_with(is_word_char))
        {
            rest = lifetime.trim_start_matches(is_word_char);
        } else {
            let message = format!("unexpected `{}`", first.escape_debug());
            return Err(ParseError { message, range: start..start + first.len_utf8() });
        }
        rest = rest.trim_start();
    }
    lexemes.push(Lexeme { kind: Kind::End, text: "", start: text.trim_end().len() });
    Ok(lexemes)
}

/// The kind and the length of the lexeme that `text` starts with.
fn first_lexeme(text: &str) -> Option<(Kind, usize)> {
    if let Some(symbol) = SYMBOLS.iter().find(|symbol| text.starts_with(**symbol)) {
        return Some((Kind::Symbol, symbol.len()));
    }
    if opens_bindings(text) {
        return Some((Kind::Symbol, "{".len()));
    }
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    if unsigned.starts_with(|c: char| c.is_ascii_digit()) {
        return Some((Kind::Literal, text.len() - unsigned.trim_start_matches(is_word_char).len()));
    }
    if text.starts_with(is_word_char) {
        return Some((Kind::Word, path_length(text)));
    }
    Some((Kind::Literal, char_literal_length(text).or_else(|| block_length(text))?))
}

fn path_length(text: &str) -> usize {
    let mut rest = text.trim_start_matches(is_word_char);
    while let Some(segment) = rest.strip_prefix("::").filter(|it| it.starts_with(is_word_char)) {
        rest = segment.trim_start_matches(is_word_char);
    }
    text.len() - rest.trim_start_matches('\'').len()
}

/// The length of a character literal or a const block at the start of `text`.
fn char_literal_length(text: &str) -> Option<usize> {
    let rest = text.strip_prefix('\'')?;
    let content = if rest.starts_with('\\') {
        2 + rest.get(2..)?.find('\'')?
    } else {
        rest.chars().next()?.len_utf8()
    };
    if rest[content..].starts_with('\'') { Some(content + "''".len()) } else { None }
}

/// The length of a const block such as `{ N + 1 }`.
fn block_length(text: &str) -> Option<usize> {
    if !text.starts_with('{') {
        return None;
    }
    let mut depth = 0;
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'{' => depth += 1,
            b'}' if depth == 1 => return Some(at + 1),
            b'}' => depth -= 1,
            _ => {}
        }
    }
    None
}
