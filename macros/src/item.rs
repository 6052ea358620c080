//! Just enough of Rust's grammar to find an item's kind, body and end.

use crate::tokens::{delimited, is_punct, is_word, unwrapped};
use proc_macro::{Delimiter, Group, TokenTree};

/// What the tokens that are being read may hold.
#[derive(Clone, Copy, PartialEq)]
pub enum Syntax {
    /// They are a list of items.
    Items,
    /// They are a macro's input or a list of fields, where the next attribute ends an item too.
    Loose,
}

/// The kinds of item that the walk treats differently.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Function,
    /// An impl or a trait.
    Members,
    /// A module, `const _` or `extern` block.
    Items,
    /// A struct, enum or union.
    Data,
    MacroRules,
    /// `$( ... )` in a macro's body, or a fragment that a macro passed on.
    Fragment,
    /// An item that ends at a semicolon and holds no others.
    Leaf,
    /// A macro call, a field, a variant, or a macro's own syntax.
    Other,
}

/// One item among the tokens.
pub struct Item<'a> {
    pub shape: Shape,
    /// The item's tokens, after its attributes. Never empty unless nothing was left to read.
    pub tokens: &'a [TokenTree],
    pub is_public: bool,
}

impl<'a> Item<'a> {
    /// Reads the item at the start of `tokens`.
    pub fn read(tokens: &'a [TokenTree], syntax: Syntax) -> Self {
        let (shape, keyword) = classify(tokens);
        let mut end = keyword;
        while let Some(token) = tokens.get(end) {
            let is_last = match token {
                TokenTree::Punct(punct) => match punct.as_char() {
                    '#' if syntax == Syntax::Loose && end > 0 => break,
                    symbol => symbol == ';',
                },
                TokenTree::Group(_) if shape == Shape::Fragment => true,
                TokenTree::Group(group) => {
                    shape != Shape::Leaf && is_body(group, tokens, end, shape)
                }
                _ => false,
            };
            end += 1;
            if is_last {
                break;
            }
        }
        Self { shape, tokens: &tokens[..end], is_public: is_word(tokens.first(), "pub") }
    }

    pub fn has_braces(&self) -> bool {
        delimited(self.tokens.last(), Delimiter::Brace).is_some()
    }

    /// The group with the fields of a struct or variant.
    pub fn fields(&self) -> Option<&'a Group> {
        if self.shape == Shape::Other {
            return match self.tokens {
                [TokenTree::Ident(_), TokenTree::Group(fields), ..] => Some(fields),
                _ => None,
            };
        }
        let keyword = self.tokens.iter().position(|token| is_word(Some(token), "struct"))?;
        delimited(self.tokens.last(), Delimiter::Brace).or_else(|| {
            let header =
                self.tokens[keyword..].split(|token| is_word(Some(token), "where")).next()?;
            header.iter().rev().find_map(|token| delimited(Some(token), Delimiter::Parenthesis))
        })
    }
}

/// The item's shape, and where its keyword stands.
fn classify(tokens: &[TokenTree]) -> (Shape, usize) {
    let mut at = 0;
    let mut is_extern = false;
    while let Some(token) = tokens.get(at) {
        let next = tokens.get(at + 1);
        let shape = match token {
            TokenTree::Ident(word) => match word.to_string().as_str() {
                "fn" => Some(Shape::Function),
                "impl" | "trait" => Some(Shape::Members),
                "mod" => Some(Shape::Items),
                "struct" | "enum" => Some(Shape::Data),
                "union" if matches!(next, Some(TokenTree::Ident(_))) => Some(Shape::Data),
                "macro_rules" => Some(Shape::MacroRules),
                "const" if is_word(next, "_") => Some(Shape::Items),
                "const" if is_punct(tokens.get(at + 2), ':') => Some(Shape::Leaf),
                "use" | "type" | "static" => Some(Shape::Leaf),
                "pub" => {
                    at += usize::from(delimited(next, Delimiter::Parenthesis).is_some());
                    None
                }
                "extern" => {
                    is_extern = true;
                    None
                }
                "const" | "unsafe" | "safe" | "async" | "default" | "auto" => None,
                _ => break,
            },
            TokenTree::Literal(_) if is_extern => None,
            TokenTree::Group(_) if is_extern => Some(Shape::Items),
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                (!is_visibility(group)).then_some(Shape::Fragment)
            }
            TokenTree::Punct(punct) if punct.as_char() == '$' => match next {
                Some(TokenTree::Group(_)) if at == 0 => Some(Shape::Fragment),
                // This is a variable in front of the keyword, such as `$vis`.
                Some(TokenTree::Ident(_)) => {
                    at += 1;
                    None
                }
                _ => break,
            },
            _ => break,
        };
        match shape {
            Some(shape) => return (shape, at),
            None => at += 1,
        }
    }
    (Shape::Other, 0)
}

fn is_visibility(fragment: &Group) -> bool {
    let tokens = unwrapped(fragment.stream());
    tokens.is_empty() || (tokens.len() <= 2 && is_word(tokens.first(), "pub"))
}

/// Tells an item's body from a const argument (`Foo<{ N }>`) or a type macro in its header.
fn is_body(group: &Group, tokens: &[TokenTree], at: usize, shape: Shape) -> bool {
    let is_braced = match group.delimiter() {
        Delimiter::Brace => true,
        Delimiter::None => delimited(unwrapped(group.stream()).first(), Delimiter::Brace).is_some(),
        _ => false,
    };
    if !is_braced || shape == Shape::Other {
        return is_braced;
    }
    let next = tokens.get(at + 1);
    let is_macro_argument = at >= 2
        && is_punct(tokens.get(at - 1), '!')
        && matches!(tokens[at - 2], TokenTree::Ident(_));
    !(is_punct(next, ',') || is_punct(next, '>') || is_macro_argument)
}
