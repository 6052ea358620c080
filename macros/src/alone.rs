//! A marker that the compiler expands itself, because no `document_module` took it first.

use crate::attribute::{self, Attribute, Role, Take};
use crate::fields;
use crate::item::{Item, Shape, Syntax};
use crate::marker::{Kind, Marker};
use crate::placement::Placement;
use crate::tokens::{delimited, unwrapped};
use crate::walk::{Context, Walker};
use proc_macro::{Delimiter, Span, TokenStream, TokenTree};

/// Returns the item `input` with a note for the marker of this kind and these arguments.
pub fn expand(kind: Kind, arguments: TokenStream, input: TokenStream) -> TokenStream {
    let mut walker = Walker::default();
    let mut tokens = Vec::from_iter(input);
    while let [only] = &tokens[..]
        && let Some(fragment) = delimited(Some(only), Delimiter::None)
    {
        tokens = Vec::from_iter(fragment.stream());
    }
    let take = if kind == Kind::Module { Take::All } else { Take::KeyValue };
    let mut attributes = attribute::read(&tokens, 0, take, &mut walker.errors);
    let item_start = attributes.last().map_or(0, |last| last.end);
    // The compiler hands over exactly one item, so all the tokens are its own, even where our
    // reading of them stops earlier.
    let body = Item::read(&tokens[item_start..], Syntax::Items);
    let item = Item { tokens: &tokens[item_start..], ..body };

    match Marker::parse(kind, &unwrapped(arguments), Span::call_site()) {
        Ok(marker) => {
            let index = original_index(&tokens, &attributes, &item);
            attributes.insert(index, Attribute { start: 0, end: 0, role: Role::Marker(marker) });
        }
        Err(error) => walker.errors.push(error),
    }
    let mut out = Vec::new();
    if kind == Kind::Module {
        walker.item(
            &tokens,
            attributes,
            &body,
            Context { validates: false, syntax: Syntax::Items },
            &mut out,
        );
        out.extend_from_slice(&item.tokens[body.tokens.len()..]);
    } else {
        // Rust runs no attribute macro on a variant or field, so their type's marker takes theirs.
        let inside =
            if item.shape == Shape::Data { walker.inside(&item, Context::FOREIGN) } else { None };
        Placement { item: &item, is_validated: false, member_links: Vec::new() }.emit(
            &tokens,
            &attributes,
            &mut out,
        );
        let mut own = inside.unwrap_or_else(|| item.tokens.to_vec());
        fields::mark_as_documented(&item, &attributes, &mut own);
        out.extend(own);
    }
    out.extend(walker.errors.into_iter().flat_map(|error| error.into_tokens()));
    TokenStream::from_iter(out)
}

/// Where the marker stood among the attributes. The compiler does not say, so source positions do.
///
/// Only attributes between the marker and the item count as later ones: a `macro_rules!` can bring
/// in others from anywhere in the file.
fn original_index(tokens: &[TokenTree], attributes: &[Attribute], item: &Item) -> usize {
    let position = |span: Span| (span.line(), span.column());
    let marker = position(Span::call_site());
    let item_start =
        item.tokens.iter().map(|token| position(token.span())).filter(|&at| at > marker).min();
    let is_later = |attribute: &Attribute| {
        let at = position(tokens[attribute.start].span());
        at > marker && item_start.is_none_or(|item_start| at < item_start)
    };
    attributes.iter().position(is_later).unwrap_or(attributes.len())
}
