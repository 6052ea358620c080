//! The declared fields of a struct or variant. Rustdoc leaves private ones out of its JSON.

use crate::marker::Entry;
use crate::tokens::{is_punct, unwrapped};
use proc_macro::{Delimiter, Group, TokenTree};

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
