//! Finds the markers in one source file.

use super::outline;
use crate::model::notes::{Marker, MarkerEntry, MarkerKind};
use crate::model::source::{tokens_of_file, without_preamble};
use crate::sections::Outline;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use std::ops::Range;
use std::path::PathBuf;

/// What one source file holds.
pub struct Source {
    pub path: PathBuf,
    pub markers: Vec<SourceMarker>,
    /// The macros that are called outside any macro's body, each with its line.
    pub calls: Vec<(String, usize)>,
    /// The line at which the file cannot be split into tokens, if it may hold markers.
    pub unreadable_at: Option<usize>,
}

/// A marker as it is written in the source.
pub struct SourceMarker {
    /// It has no entries if a macro's variable stands for one of the texts.
    pub marker: Marker,
    pub has_known_entries: bool,
    /// The whole attribute, or its part of a `cfg_attr`.
    pub range: Range<usize>,
    pub is_conditional: bool,
    /// The least indentation of the item's doc comments, which rustdoc removes from every line.
    pub doc_indent: usize,
    /// Whether other attributes or doc comments stand before it.
    pub follows_attributes: bool,
    /// Whether other attributes or doc comments stand after it.
    pub precedes_attributes: bool,
    pub in_macro: Option<Macro>,
    /// It is named by our path or stands in our `document_module`. Any other may be `fp-macros`' own.
    pub is_surely_ours: bool,
    pub in_function: bool,
    /// Where its item begins.
    pub item_line: Option<usize>,
    /// What the source says of the item, for when rustdoc never saw it.
    pub outline: Outline,
    /// Where the fields begin that have no docs but this marker's.
    pub undocumented_fields: Vec<usize>,
}

/// A `macro_rules!` definition.
#[derive(Clone)]
pub struct Macro {
    pub name: String,
    pub is_exported: bool,
}

/// What stands around the tokens being read.
#[derive(Clone, Default)]
struct Around {
    in_module: bool,
    in_function: bool,
    in_macro: Option<Macro>,
    receiver_text: Option<String>,
}

struct Scanner<'a> {
    source: Source,
    /// The name that the package gives the markers' crate.
    macros: &'a str,
    /// Bytes before the tokens: a byte-order mark or a shebang line.
    offset: usize,
}

impl Source {
    pub fn scan(path: PathBuf, text: &str, macros: &str) -> Self {
        let offset = text.len() - without_preamble(text).len();
        let source = Self { path, markers: Vec::new(), calls: Vec::new(), unreadable_at: None };
        let mut scanner = Scanner { source, macros, offset };
        match tokens_of_file(text) {
            Ok(tokens) => scanner.read(tokens, &Around::default()),
            Err(line) => scanner.source.unreadable_at = text.contains("document_").then_some(line),
        }
        scanner.source
    }

    /// Whether the macro `name` is called on this line.
    pub fn has_call(&self, name: &str, line: usize) -> bool {
        self.calls.iter().any(|(called, at)| called == name && *at == line)
    }
}

pub fn is_punct(token: Option<&TokenTree>, symbol: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == symbol)
}

fn attribute_at(tokens: &[TokenTree], at: usize) -> Option<&Group> {
    match tokens.get(at + 1)? {
        TokenTree::Group(group)
            if is_punct(tokens.get(at), '#') && group.delimiter() == Delimiter::Bracket =>
        {
            Some(group)
        }
        _ => None,
    }
}

impl Scanner<'_> {
    fn read(&mut self, stream: TokenStream, around: &Around) {
        let tokens: Vec<TokenTree> = stream.into_iter().collect();
        // What the attributes just read say about the next braces. `None` keeps us out of them.
        let mut in_body = Some(around.clone());
        let mut is_exported = false;
        let mut at = 0;
        while at < tokens.len() {
            let attributes: Vec<_> = (at..)
                .step_by(2)
                .map_while(|at| Some((tokens.get(at)?.span(), attribute_at(&tokens, at)?)))
                .collect();
            if !attributes.is_empty() {
                let follows_repetition = is_punct(tokens.get(at.wrapping_sub(1)), '*');
                at += 2 * attributes.len();
                is_exported = attributes.iter().any(|(_, content)| {
                    content
                        .stream()
                        .into_iter()
                        .next()
                        .is_some_and(|name| name.to_string() == "macro_export")
                });
                in_body = self.attributes(&attributes, &tokens[at..], follows_repetition, around);
                continue;
            }
            match &tokens[at..] {
                [
                    TokenTree::Ident(keyword),
                    _,
                    TokenTree::Ident(name),
                    TokenTree::Group(rules),
                    ..,
                ] if keyword == "macro_rules" => {
                    let is_exported = std::mem::take(&mut is_exported) || around.in_macro.is_some();
                    self.read(
                        rules.stream(),
                        &Around {
                            in_macro: Some(Macro { name: name.to_string(), is_exported }),
                            receiver_text: None,
                            ..around.clone()
                        },
                    );
                    at += 3;
                }
                [TokenTree::Ident(name), bang, TokenTree::Group(_), ..]
                    if is_punct(Some(bang), '!') && around.in_macro.is_none() =>
                {
                    self.source.calls.push((name.to_string(), name.span().start().line));
                }
                // A `document_module` does not reach into function bodies.
                [TokenTree::Ident(keyword), ..] if keyword == "fn" => {
                    if let Some(body) = &mut in_body {
                        body.in_module = false;
                        body.in_function = true;
                    }
                }
                [TokenTree::Group(group), ..] if group.delimiter() == Delimiter::Brace => {
                    if let Some(inside) = in_body.replace(around.clone()) {
                        self.read(group.stream(), &inside);
                    }
                }
                [TokenTree::Group(group), ..] => self.read(group.stream(), around),
                rest if is_punct(rest.first(), ';') => in_body = Some(around.clone()),
                _ => {}
            }
            at += 1;
        }
    }

    /// Records the markers among the attributes of `item`. Returns what stands around the item's body,
    /// or `None` if another crate's `document_module` owns the markers in it.
    fn attributes(
        &mut self,
        attributes: &[(Span, &Group)],
        item: &[TokenTree],
        follows_others: bool,
        around: &Around,
    ) -> Option<Around> {
        let mut inside = Some(around.clone());
        for (index, (hash, content)) in attributes.iter().enumerate() {
            for Attribute { tokens, first, last, is_conditional } in unconditioned(*hash, content) {
                let (path, arguments) = split_off_path(&tokens);
                let Some(kind) =
                    path.last().and_then(|name| MarkerKind::of_attribute(&name.to_string()))
                else {
                    continue;
                };
                // Another crate's attributes of these names write their own docs.
                let krate = qualifying_crate(path);
                if krate
                    .as_deref()
                    .is_some_and(|krate| ![self.macros, "crate", "self", "super"].contains(&krate))
                {
                    if kind == MarkerKind::Module {
                        inside = None;
                    }
                    continue;
                }
                let is_surely_ours = around.in_module || krate.as_deref() == Some(self.macros);
                if let Some(inside) = &mut inside
                    && is_surely_ours
                    && kind == MarkerKind::Module
                {
                    inside.in_module = true;
                }
                let entries = entries(arguments);
                let outline = outline::of(item, around.receiver_text.as_deref());
                // On an impl or a trait, this marker describes the receiver of each method.
                if let Some(inside) = &mut inside
                    && kind == MarkerKind::Parameters
                    && outline.parameters.is_none()
                {
                    inside.receiver_text =
                        entries.as_ref().and_then(|entries| Some(entries.first()?.text.clone()));
                }
                let undocumented = if kind == MarkerKind::Fields {
                    outline::undocumented_fields(item)
                } else {
                    Vec::new()
                };
                let position = (first.start().line, first.start().column + 1);
                let has_names = kind != MarkerKind::Fields && is_named(arguments);
                self.source.markers.push(SourceMarker {
                    has_known_entries: entries.is_some(),
                    marker: Marker::new(kind, entries.unwrap_or_default(), has_names, position),
                    range: self.offset + first.byte_range().start
                        ..self.offset + last.byte_range().end,
                    is_conditional,
                    doc_indent: doc_indent(attributes),
                    follows_attributes: index > 0 || follows_others,
                    precedes_attributes: index + 1 < attributes.len()
                        || is_punct(item.first(), '$'),
                    in_macro: around.in_macro.clone(),
                    is_surely_ours,
                    in_function: around.in_function,
                    item_line: item.first().map(|token| token.span().start().line),
                    outline,
                    undocumented_fields: undocumented
                        .iter()
                        .map(|start| self.offset + start)
                        .collect(),
                });
            }
        }
        inside
    }
}

/// One attribute, without its `#[]`.
struct Attribute {
    tokens: Vec<TokenTree>,
    /// The first and the last token of what a comment would replace.
    first: Span,
    last: Span,
    /// It stands in a `cfg_attr`.
    is_conditional: bool,
}

/// Returns the attributes in a `cfg_attr`, if `content` is one, and then the attribute itself.
fn unconditioned(hash: Span, content: &Group) -> Vec<Attribute> {
    let tokens: Vec<TokenTree> = content.stream().into_iter().collect();
    let mut attributes = Vec::new();
    if let [TokenTree::Ident(name), TokenTree::Group(list)] = &tokens[..]
        && name == "cfg_attr"
    {
        let list: Vec<TokenTree> = list.stream().into_iter().collect();
        for part in list.split(|token| is_punct(Some(token), ',')).skip(1) {
            let (Some(first), Some(last)) = (part.first(), part.last()) else { continue };
            attributes.push(Attribute {
                tokens: part.to_vec(),
                first: first.span(),
                last: last.span(),
                is_conditional: true,
            });
        }
    }
    attributes.push(Attribute { tokens, first: hash, last: content.span(), is_conditional: false });
    attributes
}

/// Splits an attribute into its path and its arguments.
fn split_off_path(tokens: &[TokenTree]) -> (&[TokenTree], &[TokenTree]) {
    let is_in_path =
        |token: &&TokenTree| matches!(token, TokenTree::Ident(_)) || is_punct(Some(token), ':');
    tokens.split_at(tokens.iter().take_while(is_in_path).count())
}

/// Returns the first name of a path that is more than one name.
fn qualifying_crate(path: &[TokenTree]) -> Option<String> {
    if path.len() == 1 {
        return None;
    }
    path.iter().find(|token| matches!(token, TokenTree::Ident(_))).map(TokenTree::to_string)
}

fn doc_indent(attributes: &[(Span, &Group)]) -> usize {
    let docs =
        attributes.iter().filter_map(|(_, content)| match &Vec::from_iter(content.stream())[..] {
            [TokenTree::Ident(name), _, value] if name == "doc" => text(value),
            _ => None,
        });
    let least = |text: String| {
        text.lines()
            .filter(|line| !line.trim().is_empty())
            .map(|line| line.len() - line.trim_start().len())
            .min()
    };
    docs.filter_map(least).min().unwrap_or(0).max(1)
}

fn text(literal: &TokenTree) -> Option<String> {
    syn::parse2::<syn::LitStr>(literal.clone().into()).ok().map(|literal| literal.value())
}

/// Whether a marker's arguments have the form `name: "text"`.
fn is_named(arguments: &[TokenTree]) -> bool {
    let [TokenTree::Group(list)] = arguments else { return false };
    list.stream().into_iter().take(3).any(|token| is_punct(Some(&token), ':'))
}

/// The texts in a marker's arguments, if they are all written out.
fn entries(arguments: &[TokenTree]) -> Option<Vec<MarkerEntry>> {
    let list: Vec<TokenTree> = match arguments {
        [TokenTree::Group(list)] => list.stream().into_iter().collect(),
        _ => arguments.iter().skip(1).cloned().collect(),
    };
    let entry = |tokens: &[TokenTree]| match tokens {
        [TokenTree::Group(pair)] => match &Vec::from_iter(pair.stream())[..] {
            [name, _, value] | [name, _, value, _] => {
                Some(MarkerEntry { name: Some(text(name)?), text: text(value)? })
            }
            _ => None,
        },
        [TokenTree::Ident(name), _, value] => {
            Some(MarkerEntry { name: Some(name.to_string()), text: text(value)? })
        }
        [TokenTree::Punct(_), TokenTree::Ident(lifetime), colon, value]
            if is_punct(tokens.first(), '\'') && is_punct(Some(colon), ':') =>
        {
            Some(MarkerEntry { name: Some(format!("'{lifetime}")), text: text(value)? })
        }
        [value] => Some(MarkerEntry { name: None, text: text(value)? }),
        _ => None,
    };
    list.split(|token| is_punct(Some(token), ','))
        .filter(|tokens| !tokens.is_empty())
        .map(entry)
        .collect()
}
