//! The markers and the syntax of their arguments.

use crate::error::Error;
use crate::literal::string_value;
use crate::tokens::{delimited, is_punct, is_word, unwrapped};
use proc_macro::{Delimiter, Span, TokenTree};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Module,
    Signature,
    TypeParameters,
    Parameters,
    Returns,
    Examples,
    Fields,
    Default,
    Use,
    AllowNamedGenerics,
}

impl Kind {
    pub fn named(attribute: &str) -> Option<Self> {
        Some(match attribute {
            "document_module" => Self::Module,
            "document_signature" => Self::Signature,
            "document_type_parameters" => Self::TypeParameters,
            "document_parameters" => Self::Parameters,
            "document_returns" => Self::Returns,
            "document_examples" => Self::Examples,
            "document_fields" => Self::Fields,
            "document_default" => Self::Default,
            "document_use" => Self::Use,
            "allow_named_generics" => Self::AllowNamedGenerics,
            _ => return None,
        })
    }

    /// The marker's name in a note.
    pub fn word(self) -> &'static str {
        match self {
            Self::Module => "module",
            Self::Signature => "signature",
            Self::TypeParameters => "type-parameters",
            Self::Parameters => "parameters",
            Self::Returns => "returns",
            Self::Examples => "examples",
            Self::Fields => "fields",
            Self::Default => "default",
            Self::Use => "use",
            Self::AllowNamedGenerics => "allow-named-generics",
        }
    }
}

pub struct Entry {
    pub name: Option<String>,
    pub text: String,
}

pub struct Marker {
    pub kind: Kind,
    pub entries: Vec<Entry>,
    /// Whether the names choose the (type) parameters that the texts describe, and do not rename them.
    pub is_named: bool,
    pub span: Span,
}

impl Marker {
    pub fn parse(kind: Kind, arguments: &[TokenTree], span: Span) -> Result<Self, Error> {
        let is_named =
            matches!(kind, Kind::TypeParameters | Kind::Parameters) && starts_with_name(arguments);
        let entries = match kind {
            _ if is_named => list(arguments, named_text)?,
            Kind::Module => mode(arguments)?,
            Kind::Signature if arguments.is_empty() => Vec::new(),
            Kind::Signature | Kind::Returns | Kind::Use => only_text(arguments, span)?,
            Kind::TypeParameters | Kind::Parameters => list(arguments, text_or_pair)?,
            Kind::Fields if starts_with_name(arguments) => list(arguments, named_text)?,
            Kind::Fields => list(arguments, text)?,
            Kind::Examples if arguments.is_empty() => Vec::new(),
            Kind::Examples => skip_call_check(arguments)?,
            Kind::Default | Kind::AllowNamedGenerics => match arguments.first() {
                Some(token) => {
                    return Err(Error::new(token.span(), "this marker takes no arguments"));
                }
                None => Vec::new(),
            },
        };
        Ok(Self { kind, entries, is_named, span })
    }
}

/// Reads one entry from the start of a slice that is not empty, and says how many tokens it took.
type EntryParser = fn(&[TokenTree]) -> Result<(Entry, usize), Error>;

fn list(mut tokens: &[TokenTree], parse: EntryParser) -> Result<Vec<Entry>, Error> {
    let mut entries = Vec::new();
    while !tokens.is_empty() {
        let (entry, length) = parse(tokens)?;
        entries.push(entry);
        match tokens.get(length) {
            None => break,
            comma if is_punct(comma, ',') => tokens = &tokens[length + 1..],
            Some(other) => return Err(Error::new(other.span(), "expected `,`")),
        }
    }
    Ok(entries)
}

fn text(tokens: &[TokenTree]) -> Result<(Entry, usize), Error> {
    let value = match &tokens[0] {
        TokenTree::Literal(literal) => string_value(&literal.to_string()),
        _ => None,
    };
    match value {
        Some(text) => Ok((Entry { name: None, text }, 1)),
        None => Err(Error::new(tokens[0].span(), "expected a string literal")),
    }
}

fn text_or_pair(tokens: &[TokenTree]) -> Result<(Entry, usize), Error> {
    if starts_with_name(tokens) {
        return Err(Error::new(tokens[0].span(), "give every text a name, or none"));
    }
    let Some(pair) = delimited(tokens.first(), Delimiter::Parenthesis) else {
        return text(tokens);
    };
    match <[Entry; 2]>::try_from(list(&unwrapped(pair.stream()), text)?) {
        Ok([name, entry]) => Ok((Entry { name: Some(name.text), text: entry.text }, 1)),
        Err(_) => Err(Error::new(pair.span(), "expected a pair: `(\"name\", \"text\")`")),
    }
}

fn starts_with_name(tokens: &[TokenTree]) -> bool {
    is_punct(tokens.get(1), ':') || is_punct(tokens.first(), '\'')
}

/// Reads `name: "text"`. The apostrophe of a lifetime is a token of its own.
fn named_text(tokens: &[TokenTree]) -> Result<(Entry, usize), Error> {
    let apostrophe = if is_punct(tokens.first(), '\'') { "'" } else { "" };
    match &tokens[apostrophe.len()..] {
        [TokenTree::Ident(name), colon, value @ ..]
            if is_punct(Some(colon), ':') && !value.is_empty() =>
        {
            let (entry, _) = text(value)?;
            Ok((
                Entry { name: Some(format!("{apostrophe}{name}")), text: entry.text },
                apostrophe.len() + 3,
            ))
        }
        _ => Err(Error::new(tokens[0].span(), "expected `name: \"text\"`")),
    }
}

fn only_text(tokens: &[TokenTree], marker: Span) -> Result<Vec<Entry>, Error> {
    let entries = list(tokens, text)?;
    match entries.len() {
        0 => Err(Error::new(marker, "this marker needs a string literal")),
        1 => Ok(entries),
        _ => Err(Error::new(tokens[2].span(), "this marker takes one string literal")),
    }
}

fn mode(tokens: &[TokenTree]) -> Result<Vec<Entry>, Error> {
    let known = is_word(tokens.first(), "no_validation");
    match tokens.get(usize::from(known)) {
        Some(token) => Err(Error::new(token.span(), "expected `no_validation` or nothing")),
        None if known => Ok(vec![Entry { name: None, text: "no_validation".to_owned() }]),
        None => Ok(Vec::new()),
    }
}

/// Reads `skip_call_check` and `reason = "text"`, in either order. The reason is for those who read
/// the source, so the note does not carry it.
fn skip_call_check(tokens: &[TokenTree]) -> Result<Vec<Entry>, Error> {
    let mut options = list(tokens, example_option)?;
    let count = options.len();
    options.retain(|option| option.name.is_none());
    if count != 2 || options.len() != 1 {
        let message = "expected both `skip_call_check` and `reason = \"text\"`, once each";
        return Err(Error::new(tokens[0].span(), message));
    }
    Ok(options)
}

fn example_option(tokens: &[TokenTree]) -> Result<(Entry, usize), Error> {
    if is_word(tokens.first(), "skip_call_check") {
        return Ok((Entry { name: None, text: "skip_call_check".to_owned() }, 1));
    }
    if !is_word(tokens.first(), "reason") || !is_punct(tokens.get(1), '=') || tokens.len() < 3 {
        let message = "expected `skip_call_check, reason = \"text\"` or nothing";
        return Err(Error::new(tokens[0].span(), message));
    }
    let (reason, _) = text(&tokens[2..])?;
    if reason.text.trim().is_empty() {
        return Err(Error::new(tokens[2].span(), "say why the examples cannot call the function"));
    }
    Ok((Entry { name: Some("reason".to_owned()), text: reason.text }, 3))
}
