//! The declared fields of a struct or variant. Rustdoc leaves private ones out of its JSON.

use crate::attribute::{Attribute, Role};
use crate::item::{Item, Shape};
use crate::marker::{Entry, Kind};
use crate::tokens::{delimited, group, ident, is_punct, is_word, punct, string, unwrapped};
use proc_macro::{Delimiter, Group, Span, TokenTree};

/// Gives empty docs to the fields that a marker among the `attributes` describes, so that the lint
/// `missing_docs` passes over them. An `allow` would be an error in a crate that forbids the lint.
/// `tokens` are those of the item.
pub fn mark_as_documented(item: &Item, attributes: &[Attribute], tokens: &mut [TokenTree]) {
    let describes_fields = |attribute: &Attribute| matches!(&attribute.role, Role::Marker(marker) if marker.kind == Kind::Fields && !marker.entries.is_empty());
    if !matches!(item.shape, Shape::Data | Shape::Other) || !attributes.iter().any(describes_fields)
    {
        return;
    }
    let is_variant = item.shape == Shape::Other;
    let place = if is_variant { 1 } else { tokens.len().saturating_sub(1) };
    let Some(body) = delimited(tokens.get(place), Delimiter::Brace) else { return };
    let declared: Vec<TokenTree> = body.stream().into_iter().collect();
    if declared.iter().any(|token| is_punct(Some(token), '$')) {
        return;
    }
    let span = Span::call_site();
    let mut marked = Vec::new();
    for field in split_fields(&declared) {
        let words = unwrapped(field.iter().cloned().collect());
        if (is_variant || words.iter().any(|it| is_word(Some(it), "pub")))
            && !words.iter().any(is_doc)
        {
            let docs = vec![ident("doc", span), punct('=', span), string("", span)];
            marked.extend([punct('#', span), group(Delimiter::Bracket, docs, span)]);
        }
        marked.extend_from_slice(field);
        marked.push(punct(',', span));
    }
    if !is_punct(declared.last(), ',') {
        marked.pop();
    }
    tokens[place] = group(Delimiter::Brace, marked, body.span());
}

fn is_doc(token: &TokenTree) -> bool {
    let Some(attribute) = delimited(Some(token), Delimiter::Bracket) else { return false };
    let content = unwrapped(attribute.stream());
    is_word(content.first(), "doc") && is_punct(content.get(1), '=')
}

/// The names of the fields in `body`, with positions for a tuple's, unless a macro will fill it in.
pub fn declared(body: &Group) -> Option<Vec<Entry>> {
    let tokens: Vec<TokenTree> = body.stream().into_iter().collect();
    if tokens.iter().any(|token| is_punct(Some(token), '$')) {
        return None;
    }
    let names = split_fields(&tokens).into_iter().enumerate().map(|(position, field)| {
        let text = match body.delimiter() {
            Delimiter::Parenthesis => position.to_string(),
            _ => {
                let field = unwrapped(field.iter().cloned().collect());
                let colon = field.iter().position(|token| is_punct(Some(token), ':'))?;
                field.get(colon.checked_sub(1)?)?.to_string()
            }
        };
        Some(Entry { name: None, text })
    });
    names.collect()
}

/// Splits at the commas that stand outside angle brackets. The `>` of `->` closes none.
fn split_fields(tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    let mut angles = 0_usize;
    let mut after_minus = false;
    let fields = tokens.split(|token| {
        let symbol = if let TokenTree::Punct(punct) = token { punct.as_char() } else { ' ' };
        match symbol {
            '<' => angles += 1,
            '>' if !after_minus => angles = angles.saturating_sub(1),
            _ => {}
        }
        after_minus = symbol == '-';
        symbol == ',' && angles == 0
    });
    fields.filter(|field| !field.is_empty()).collect()
}
