//! Makes the lexemes of the notation from the tokens of a signature or a query.

use super::ParseError;
use crate::base::lexer::{self, Token};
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

/// The signs and the brackets that the notation has.
const SYMBOLS: [&str; 22] = [
    "->", "=>", "...", "..", "::", "(", ")", "[", "]", "<", ">", "}", ",", ";", ".", "&", "*", "+",
    "~", "=", "!", ":",
];

/// Joins the tokens of the text into lexemes, and drops its lifetimes. The last lexeme is [`Kind::End`].
pub fn lex(text: &str) -> Result<Vec<Lexeme<'_>>, ParseError> {
    let tokens = lexer::tokens(text);
    let mut lexemes = Vec::new();
    let mut rest = &tokens[..];
    while let [first, others @ ..] = rest {
        if matches!(first.kind, lexer::Kind::Space | lexer::Kind::Lifetime) {
            rest = others;
            continue;
        }
        let Some((kind, count)) = first_lexeme(rest) else {
            let sign = first.text.chars().next().unwrap_or_default();
            let message = format!("unexpected `{}`", sign.escape_debug());
            return Err(ParseError { message, range: first.start..first.start + sign.len_utf8() });
        };
        lexemes.push(Lexeme {
            kind,
            text: &text[first.start..rest[count - 1].end()],
            start: first.start,
        });
        rest = &rest[count..];
    }
    lexemes.push(Lexeme { kind: Kind::End, text: "", start: text.trim_end().len() });
    Ok(lexemes)
}

/// The kind of the first lexeme, and how many tokens it takes.
fn first_lexeme(tokens: &[Token]) -> Option<(Kind, usize)> {
    let is_number = |token: &Token| token.text.starts_with(|c: char| c.is_ascii_digit());
    match tokens {
        [first, ..] if SYMBOLS.contains(&first.text) || opens_bindings(tokens) => {
            Some((Kind::Symbol, 1))
        }
        [sign, digits, ..] if sign.text == "-" && is_number(digits) => Some((Kind::Literal, 2)),
        [first, ..] if is_number(first) || first.kind == lexer::Kind::Character => {
            Some((Kind::Literal, 1))
        }
        [first, ..] if first.kind == lexer::Kind::Word => Some((Kind::Word, path_length(tokens))),
        // It is a const block, such as `{ N + 1 }`.
        _ => Some((Kind::Literal, lexer::closing(tokens)? + 1)),
    }
}

/// Whether the tokens open `{Name = …`, which is no const block.
fn opens_bindings(tokens: &[Token]) -> bool {
    let solid = tokens.iter().filter(|token| token.kind != lexer::Kind::Space);
    match solid.map(|token| token.text).take(4).collect::<Vec<_>>()[..] {
        ["{", _, "=", "="] => false,
        ["{", _, "=", ..] => true,
        _ => false,
    }
}

/// The tokens in a name or a path, with its primes.
fn path_length(tokens: &[Token]) -> usize {
    let mut length = 1;
    while let [separator, name, ..] = &tokens[length..]
        && separator.text == "::"
        && name.kind == lexer::Kind::Word
    {
        length += 2;
    }
    length + tokens[length..].iter().take_while(|token| token.text == "'").count()
}
