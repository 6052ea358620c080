//! What an impl in a source file says of itself.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use rustc_hash::FxHashSet;
use syn::spanned::Spanned;

/// One impl, as its author wrote it.
pub struct Omitted {
    pub trait_name: Option<String>,
    pub header: String,
    /// The names of its public members, unless it is the impl of a trait.
    pub members: Vec<String>,
    /// Its `cfg` attribute, which may be one that the build does not meet.
    pub condition: Option<String>,
}

/// The name of the impl's type behind any pointer, and whether it is that of a trait object.
pub fn subject_of(ty: &syn::Type) -> Option<(String, bool)> {
    match ty {
        syn::Type::Reference(reference) => subject_of(&reference.elem),
        syn::Type::Paren(inner) => subject_of(&inner.elem),
        syn::Type::TraitObject(object) => {
            let syn::TypeParamBound::Trait(bound) = object.bounds.first()? else { return None };
            Some((bound.path.segments.last()?.ident.to_string(), true))
        }
        syn::Type::Path(path) => {
            let last = path.path.segments.last()?;
            if last.ident == "Box"
                && let syn::PathArguments::AngleBracketed(arguments) = &last.arguments
                && let Some(syn::GenericArgument::Type(inner)) = arguments.args.first()
            {
                return subject_of(inner);
            }
            Some((last.ident.to_string(), false))
        }
        _ => None,
    }
}

/// Empties all braces but those of modules, and of impls that start on none of the `known_lines`. What
/// is left is still Rust, and takes a fraction of the time to parse.
pub(super) fn without_bodies(tokens: TokenStream, known_lines: &FxHashSet<usize>) -> TokenStream {
    let mut kept = Vec::new();
    // It is known from the item's first keyword that says anything.
    let mut is_wanted = None;
    let mut tokens = tokens.into_iter().peekable();
    while let Some(mut token) = tokens.next() {
        let is_argument = matches!(tokens.peek(), Some(TokenTree::Punct(next)) if matches!(next.as_char(), ',' | '>'));
        match &mut token {
            TokenTree::Ident(word) if is_wanted.is_none() && word == "impl" => {
                is_wanted = Some(!known_lines.contains(&word.span().start().line));
            }
            TokenTree::Ident(word) if is_wanted.is_none() && (word == "mod" || word == "fn") => {
                is_wanted = Some(word == "mod")
            }
            TokenTree::Punct(end) if end.as_char() == ';' => is_wanted = None,
            TokenTree::Group(body) if body.delimiter() == Delimiter::Brace && !is_argument => {
                let content = match is_wanted.take() {
                    Some(true) => without_bodies(body.stream(), known_lines),
                    _ => TokenStream::new(),
                };
                let span = body.span();
                *body = Group::new(Delimiter::Brace, content);
                body.set_span(span);
            }
            _ => {}
        }
        kept.push(token);
    }
    TokenStream::from_iter(kept)
}

impl Omitted {
    /// Returns nothing for an inherent impl without public members.
    pub(super) fn of(block: &syn::ItemImpl) -> Option<Self> {
        let members: Vec<String> = block.items.iter().filter_map(public_name).collect();
        if members.is_empty() && block.trait_.is_none() {
            return None;
        }
        let end = block.generics.where_clause.as_ref().map_or(block.self_ty.span(), Spanned::span);
        let header = block.impl_token.span.join(end)?.source_text()?;
        let trait_name = block
            .trait_
            .as_ref()
            .and_then(|(path, _)| path.segments.last())
            .map(|it| it.ident.to_string());
        Some(Self {
            trait_name,
            header: one_line(header.trim_end_matches(',')),
            members,
            condition: conditions(&block.attrs).find(|it| !it.contains("not(doc)")),
        })
    }
}

fn public_name(member: &syn::ImplItem) -> Option<String> {
    let (visibility, attributes, name) = match member {
        syn::ImplItem::Fn(method) => (&method.vis, &method.attrs, &method.sig.ident),
        syn::ImplItem::Const(constant) => (&constant.vis, &constant.attrs, &constant.ident),
        _ => return None,
    };
    let is_shown = matches!(visibility, syn::Visibility::Public(_)) && !is_hidden(attributes);
    is_shown.then(|| name.to_string())
}

pub fn text_of(node: &impl Spanned) -> String {
    one_line(&node.span().source_text().unwrap_or_default())
}

fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

pub fn conditions(attributes: &[syn::Attribute]) -> impl Iterator<Item = String> {
    attributes.iter().filter(|it| it.path().is_ident("cfg")).map(text_of)
}

pub fn is_for_tests(attributes: &[syn::Attribute]) -> bool {
    conditions(attributes).any(|it| it.contains("cfg(test)") || it.contains("all(test,"))
}

pub fn is_hidden(attributes: &[syn::Attribute]) -> bool {
    let options = attributes.iter().filter_map(|attribute| attribute.meta.require_list().ok());
    options.filter(|list| list.path.is_ident("doc")).any(|it| it.tokens.to_string() == "hidden")
}
