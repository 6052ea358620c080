//! Decides whether a word of a query is a variable or the name of a type.

use super::lexer::Lexeme;
use super::{Parser, members};
use crate::base::identifier::is_primitive;
use crate::base::limits::QUERY_DEPTH;
use crate::base::path::ItemPath;
use crate::model::term::{Head, Name, Term, Var};
use std::borrow::Cow;

impl<'q> Parser<'_, 'q> {
    pub(super) fn word(&mut self, lexeme: Lexeme<'q>) -> Term<'q> {
        let text = lexeme.text;
        if let Some(index) = self.variables.iter().position(|variable| variable == text) {
            return Term::Var(Var(index));
        }
        if let Some((first, names)) = text.split_once("::")
            && names.matches("::").count() < QUERY_DEPTH
            && self.has_associated_types(first)
        {
            return members(self.word(Lexeme { text: first, ..lexeme }), names);
        }
        if !self.has_forall && looks_like_variable(text) && !(self.is_type)(text) {
            self.variables.push(Cow::Borrowed(text));
            return Term::Var(Var(self.variables.len() - 1));
        }
        let path = ItemPath::new(text);
        let qualifier = path.parent().map_or("", ItemPath::as_str);
        let name = Name { qualifier, text: path.name(), item: None };
        self.names.push((name, lexeme.range()));
        Term::leaf(Head::Name(name))
    }

    /// Whether the first segment of a path is a variable, as in `i::Item`, and not a module, as in
    /// `io::Result`.
    fn has_associated_types(&self, first: &str) -> bool {
        if self.variables.iter().any(|variable| variable == first) {
            return true;
        }
        if self.has_forall || is_primitive(first) {
            return false;
        }
        let stands_alone_elsewhere = self.lexemes.iter().any(|other| other.text == first);
        stands_alone_elsewhere || matches!(first, "self" | "Self") || letter_count(first) == 1
    }
}

/// A variable is lowercase, or short like `T`, `Fa`, `K1` and `RHS`.
fn looks_like_variable(word: &str) -> bool {
    if word.contains("::") || is_primitive(word) {
        return false;
    }
    let most_letters = if word.contains(char::is_lowercase) { 2 } else { 3 };
    !word.starts_with(char::is_uppercase) || word == "Self" || letter_count(word) <= most_letters
}

fn letter_count(word: &str) -> usize {
    word.chars().filter(|c| c.is_alphabetic()).count()
}
