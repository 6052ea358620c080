//! Reads the attributes in front of an item.

use crate::error::Error;
use crate::literal::string_value;
use crate::marker::{Kind, Marker};
use crate::note;
use crate::tokens::{
    delimited, group, has_metavariable, ident, is_punct, is_word, path_separator, unwrapped,
};
use proc_macro::{Delimiter, Group, Literal, TokenTree};

pub struct Attribute {
    /// Where its tokens stand in the list it was read from.
    pub start: usize,
    pub end: usize,
    pub role: Role,
}

pub enum Role {
    /// A doc comment, with its literal unless a macro or a `cfg` decides the text.
    Doc(Option<Literal>),
    Marker(Marker),
    /// An attribute that gives way to these tokens.
    Replaced(Vec<TokenTree>),
    Other,
}

impl Role {
    /// The text of a doc comment that the author wrote out. Earlier markers' notes count as blank.
    pub fn doc_text(&self) -> Option<String> {
        let Role::Doc(Some(literal)) = self else { return None };
        let text = string_value(&literal.to_string())?;
        Some(if text.trim_start().starts_with(note::OPENING) { String::new() } else { text })
    }

    pub fn may_show_text(&self) -> bool {
        matches!(self, Role::Doc(_)) && self.doc_text().is_none_or(|text| !text.trim().is_empty())
    }
}

/// Which markers to take; the rest are left for the compiler to expand.
#[derive(Clone, Copy, PartialEq)]
pub enum Take {
    All,
    /// Only `#[document_use = "..."]`, a form that the compiler cannot expand. Taking others
    /// would leave their imports unused.
    KeyValue,
}

/// The outer attributes from `tokens[at]` on.
pub fn read(
    tokens: &[TokenTree],
    mut at: usize,
    take: Take,
    errors: &mut Vec<Error>,
) -> Vec<Attribute> {
    let mut attributes = Vec::new();
    loop {
        let start = at;
        let role = match &tokens[at..] {
            [TokenTree::Punct(hash), TokenTree::Group(content), ..] if hash.as_char() == '#' => {
                at += 2;
                role(&tokens[start], content, take).unwrap_or_else(|error| {
                    errors.push(error);
                    Role::Replaced(Vec::new())
                })
            }
            rest if is_attribute_repetition(rest) => {
                at += 3;
                Role::Doc(None)
            }
            _ => return attributes,
        };
        attributes.push(Attribute { start, end: at, role });
    }
}

/// `$(#[$attribute])*` in a macro's body.
fn is_attribute_repetition(tokens: &[TokenTree]) -> bool {
    is_punct(tokens.first(), '$')
        && ['*', '+', '?'].iter().any(|&operator| is_punct(tokens.get(2), operator))
        && delimited(tokens.get(1), Delimiter::Parenthesis).is_some_and(|repeated| {
            let repeated = unwrapped(repeated.stream());
            repeated.len() == 2 && is_punct(repeated.first(), '#')
        })
}

fn role(hash: &TokenTree, content: &Group, take: Take) -> Result<Role, Error> {
    // Most attributes are doc comments, so they are told apart before anything is collected.
    let mut tokens = content.stream().into_iter();
    if let Some(TokenTree::Ident(name)) = tokens.next()
        && name.to_string() == "doc"
    {
        return Ok(match (tokens.next(), tokens.next()) {
            (_, Some(TokenTree::Literal(text))) => Role::Doc(Some(text)),
            (_, Some(_)) => Role::Doc(None),
            _ => Role::Other,
        });
    }
    let tokens = unwrapped(content.stream());
    let path_length = tokens
        .iter()
        .take_while(|token| matches!(token, TokenTree::Ident(_)) || is_punct(Some(token), ':'))
        .count();
    let (path, rest) = tokens.split_at(path_length);
    let Some(name) = path.last().map(TokenTree::to_string) else {
        // `#[$attribute]`
        return Ok(Role::Doc(None));
    };
    let rewritten = |tokens| {
        Role::Replaced(vec![hash.clone(), group(Delimiter::Bracket, tokens, content.span())])
    };
    let Some(kind) = Kind::named(&name) else {
        return Ok(match rest {
            [TokenTree::Group(list)] if name == "cfg_attr" => match conditional(list, take) {
                Conditional::Markers(list) => rewritten(vec![path[0].clone(), list]),
                Conditional::Plain(role) => role,
            },
            _ => Role::Other,
        });
    };
    let is_key_value = kind == Kind::Use && is_punct(rest.first(), '=');
    let arguments = match rest {
        _ if is_key_value => rest[1..].to_vec(),
        _ if take == Take::KeyValue => return Ok(Role::Other),
        [] => Vec::new(),
        [TokenTree::Group(arguments)] => unwrapped(arguments.stream()),
        [other, ..] => return Err(Error::new(other.span(), format!("expected `{name}(...)`"))),
    };
    match Marker::parse(kind, &arguments, hash.span()) {
        Ok(marker) => Ok(Role::Marker(marker)),
        // The texts are known only once the `macro_rules!` is called. The marker runs on its own then.
        Err(_) if has_metavariable(&arguments) => {
            let mut call = qualified(&path[path.len() - 1]);
            call.push(group(Delimiter::Parenthesis, arguments, content.span()));
            Ok(rewritten(call))
        }
        Err(error) => Err(error),
    }
}

enum Conditional {
    /// The list of a `cfg_attr`, with its markers named so that they need no import.
    Markers(TokenTree),
    Plain(Role),
}

fn conditional(list: &Group, take: Take) -> Conditional {
    let tokens = unwrapped(list.stream());
    let mut role = Role::Other;
    let mut rewritten = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let starts_attribute = at > 0 && is_punct(tokens.get(at - 1), ',');
        if starts_attribute && take == Take::All && Kind::named(&token.to_string()).is_some() {
            rewritten.extend(qualified(token));
            continue;
        }
        if starts_attribute && is_word(Some(token), "doc") && is_punct(tokens.get(at + 1), '=') {
            role = match tokens.get(at + 2) {
                Some(TokenTree::Literal(text)) => Role::Doc(Some(text.clone())),
                _ => Role::Doc(None),
            };
        }
        rewritten.push(token.clone());
    }
    if rewritten.len() == tokens.len() {
        Conditional::Plain(role)
    } else {
        Conditional::Markers(group(Delimiter::Parenthesis, rewritten, list.span()))
    }
}

/// `::fp_doc_macros::name`
fn qualified(name: &TokenTree) -> Vec<TokenTree> {
    let separator = path_separator(name.span());
    let package = [ident("fp_doc_macros", name.span())];
    [&separator[..], &package, &separator, std::slice::from_ref(name)].concat()
}
