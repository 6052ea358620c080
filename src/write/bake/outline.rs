//! The names of an item's parameters and fields, read from its source.

use crate::sections::{Outline, Receiver};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{FnArg, GenericParam, Generics, Pat, Signature, Type};

/// Reads the outline of the item that `tokens` start with. Names that a macro will fill in stay unknown.
pub fn of(tokens: &[TokenTree], receiver_text: Option<&str>) -> Outline {
    let ends_header = |token: &TokenTree| match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        TokenTree::Punct(punct) => matches!(punct.as_char(), ';' | '#'),
        _ => false,
    };
    let (header, rest) =
        tokens.split_at(tokens.iter().position(ends_header).unwrap_or(tokens.len()));
    let keyword = header.iter().enumerate().find_map(|(at, token)| match token {
        TokenTree::Ident(word) => ["fn", "impl", "trait", "struct", "enum", "union", "type"]
            .into_iter()
            .find(|keyword| word == keyword)
            .map(|keyword| (at, keyword)),
        _ => None,
    });
    let mut outline = Outline::default();
    if let Some((at, keyword)) = keyword {
        let generics =
            header.get(at + if keyword == "impl" { 1 } else { 2 }..).and_then(leading::<Generics>);
        outline.generics =
            generics.iter().flat_map(|generics| &generics.params).map(parameter_name).collect();
        if keyword == "fn" {
            // Without the return type, which macros fill in more often than the parameters.
            let is_arrow = |pair: &[TokenTree]| {
                matches!(pair, [TokenTree::Group(_), TokenTree::Punct(dash)]
                if dash.as_char() == '-')
            };
            let before_result = header.windows(2).rposition(is_arrow).map(|end| &header[at..=end]);
            let signature = leading::<Signature>(&header[at..]).or_else(|| leading(before_result?));
            describe_parameters(&mut outline, signature.as_ref(), receiver_text);
        }
    }
    if outline.parameters.is_none()
        && let Some(fields) = rest.get(..1).and_then(leading::<syn::FieldsNamed>)
    {
        let names = fields.named.iter().filter_map(|field| field.ident.as_ref());
        outline.fields = Some(names.map(ToString::to_string).collect());
    }
    outline
}

/// Where the public fields without docs begin, in the struct or variant that `tokens` start with.
pub fn undocumented_fields(tokens: &[TokenTree]) -> Vec<usize> {
    let is_variant =
        matches!(tokens, [TokenTree::Ident(name), TokenTree::Group(_), ..] if name != "pub");
    let fields = if is_variant {
        leading::<syn::Variant>(tokens).map(|it| it.fields)
    } else {
        leading::<syn::ItemStruct>(tokens).map(|it| it.fields)
    };
    let is_doc = |attribute: &syn::Attribute| {
        attribute.meta.require_name_value().is_ok_and(|it| it.path.is_ident("doc"))
    };
    let mut starts = Vec::new();
    for field in fields.iter().flatten().filter(|field| !field.attrs.iter().any(is_doc)) {
        match (&field.vis, &field.ident) {
            (syn::Visibility::Public(keyword), Some(_)) => {
                starts.push(keyword.span.byte_range().start)
            }
            (_, Some(name)) if is_variant => starts.push(name.span().byte_range().start),
            _ => {}
        }
    }
    starts
}

/// Parses the start of `tokens`, whatever follows.
fn leading<T: Parse>(tokens: &[TokenTree]) -> Option<T> {
    let parse = |input: ParseStream| Ok((input.parse::<T>()?, input.parse::<TokenStream>()?));
    parse.parse2(tokens.iter().cloned().collect()).ok().map(|(parsed, _)| parsed)
}

fn parameter_name(parameter: &GenericParam) -> String {
    match parameter {
        GenericParam::Lifetime(parameter) => parameter.lifetime.to_string(),
        GenericParam::Type(parameter) => parameter.ident.to_string(),
        GenericParam::Const(parameter) => parameter.ident.to_string(),
    }
}

fn describe_parameters(
    outline: &mut Outline,
    signature: Option<&Signature>,
    receiver_text: Option<&str>,
) {
    let is_phantom = |ty: &Type| {
        matches!(ty, Type::Path(ty)
        if ty.path.segments.last().is_some_and(|last| last.ident == "PhantomData"))
    };
    let mut names = Vec::new();
    for input in signature.iter().flat_map(|signature| &signature.inputs) {
        match input {
            FnArg::Receiver(receiver) => {
                let label = match &receiver.kind {
                    syn::ReceiverKind::Reference(_, _, Some(_)) => "&mut self",
                    syn::ReceiverKind::Reference(..) => "&self",
                    _ => "self",
                };
                outline.receiver = Some(Receiver { label, text: receiver_text.map(str::to_owned) });
            }
            FnArg::Typed(parameter) if is_phantom(&parameter.ty) => {}
            FnArg::Typed(parameter) => names.push(match &*parameter.pat {
                Pat::Ident(binding) => binding.ident.to_string(),
                pattern => syn::spanned::Spanned::span(pattern)
                    .source_text()
                    .unwrap_or_else(|| "_".to_owned()),
            }),
        }
    }
    outline.parameters = Some(names);
}
