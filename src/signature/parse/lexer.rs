//! Cuts a signature or query into tokens.

use super::ParseError;
use std::ops::Range;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// A name or path, with any primes.
    Word,
    Literal,
    Symbol,
    End,
}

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

fn is_word_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Lifetimes are dropped. The last lexeme is [`Kind::End`].
pub fn lex(text: &str) -> Result<Vec<Lexeme<'_>>, ParseError> {
    let mut lexemes = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let start = text.len() - rest.len();
        let word_end = |from: usize| {
            from + rest[from..].find(|c| !is_word_char(c)).unwrap_or(rest.len() - from)
        };
        let (kind, length) =
            if let Some(symbol) = SYMBOLS.iter().find(|symbol| rest.starts_with(**symbol)) {
                (Some(Kind::Symbol), symbol.len())
            } else if opens_bindings(rest) {
                (Some(Kind::Symbol), 1)
            } else if first.is_ascii_digit()
                || (first == '-' && rest[1..].starts_with(|c: char| c.is_ascii_digit()))
            {
                (Some(Kind::Literal), word_end(1))
            } else if is_word_char(first) {
                let mut end = word_end(0);
                while rest[end..]
                    .strip_prefix("::")
                    .is_some_and(|after| after.starts_with(is_word_char))
                {
                    end = word_end(end + 2);
                }
                (Some(Kind::Word), rest.len() - rest[end..].trim_start_matches('\'').len())
            } else if let Some(length) = quoted_length(rest) {
                (Some(Kind::Literal), length)
            } else if first == '\'' && word_end(1) > 1 {
                (None, word_end(1))
            } else {
                return Err(ParseError {
                    message: format!("unexpected `{}`", first.escape_debug()),
                    range: start..start + first.len_utf8(),
                });
            };
        lexemes.extend(kind.map(|kind| Lexeme { kind, text: &rest[..length], start }));
        rest = rest[length..].trim_start();
    }
    lexemes.push(Lexeme { kind: Kind::End, text: "", start: text.trim_end().len() });
    Ok(lexemes)
}

/// The length of a character literal or a const block at the start of `text`.
fn quoted_length(text: &str) -> Option<usize> {
    if let Some(rest) = text.strip_prefix('\'') {
        let length = if rest.starts_with('\\') {
            rest.get(2..)?.find('\'')? + 2
        } else {
            rest.chars().next()?.len_utf8()
        };
        return rest[length..].starts_with('\'').then_some(length + 2);
    }
    let mut depth = 0;
    let closes = |byte| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth == 0
    };
    text.starts_with('{').then(|| text.bytes().position(closes))?.map(|end| end + 1)
}
