//! Splits text. Start with [`Lexer::bump`], a [`Vec`] or the [usage](#usage).
//!
//! # Usage
//!
//! ```
//! # let hidden = 1;
//! let shown = hidden;
//! ```
//!
//! <!-- fp-doc end -->
//!
//! A <b id="own">note</b>[^1].
//!
//! [^1]: At the foot.

/// A lexer, which gives [`Token::Word`] and [moves](Self::bump).
///
/// # Limits
///
/// It has none.
pub struct Lexer {
    /// Where it stands.
    pub at: usize,
}

impl Lexer {
    /// Moves on.
    ///
    /// # Panics
    ///
    /// At the end.
    pub fn bump(&mut self, step: impl Fn(u8) -> u8) -> Option<Token> {
        Some(Token::Word(step(0).to_string()))
    }
}

/// What a lexer gives.
pub enum Token {
    /// A word.
    Word(String),
    /// A quoted text.
    String,
}

/// Has text.
pub trait Source {
    /// Reads it.
    fn read(&self);
    /// Skips it.
    fn skip(&self) {}
}

impl Source for Lexer {
    fn read(&self) {}
}

/// Lexes all.
pub fn lex() {}

/// The parts of lexing.
pub mod lex {
    pub use crate::Token as Piece;
}

/// The lexer's helpers.
pub mod lexer {
    pub use crate::hidden::Span;
}

pub use lexer::*;

mod hidden {
    /// A range of text.
    pub struct Span;
}

impl<T: Source> Source for &T {
    fn read(&self) {}
}
