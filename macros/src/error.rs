//! Mistakes in a marker's own syntax.

use crate::tokens::{group, ident, punct, string};
use proc_macro::{Delimiter, Span, TokenTree};

pub struct Error {
    span: Span,
    message: String,
}

impl Error {
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self { span, message: message.into() }
    }

    /// A `compile_error!` call, in braces so that it stands wherever an item can.
    pub fn into_tokens(self) -> [TokenTree; 3] {
        let Self { span, message } = self;
        [
            ident("compile_error", span),
            punct('!', span),
            group(Delimiter::Brace, vec![string(&message, span)], span),
        ]
    }
}
