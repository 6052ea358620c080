//! Decides where an item's notes go, so that plain `cargo doc` looks as it would without markers.
//!
//! - A marker below the first text becomes a comment in the docs, where it stood.
//! - One above the first text would take the summary's place. Its comment goes last, flagged `top`.
//! - On an item with no text, any docs would hide the text that a trait method inherits and would
//!   show empty impls. There the note travels as the `reason` of a lint attribute.

use crate::attribute::{Attribute, Role};
use crate::item::{Item, Shape};
use crate::marker::{Kind, Marker};
use crate::tokens::{group, ident, path_separator, punct, string};
use crate::{fields, links, note};
use proc_macro::{Delimiter, Span, TokenTree};

/// An item whose markers are about to become notes.
pub struct Placement<'a> {
    pub item: &'a Item<'a>,
    /// The author wrote the item inside a validating `document_module`.
    pub is_validated: bool,
    /// Link definitions of members that have no docs to hold them.
    pub member_links: Vec<String>,
}

impl Placement<'_> {
    /// Appends `attributes` to `out` with notes for their markers. Returns the link definitions
    /// that the enclosing impl has to hold.
    pub fn emit(
        self,
        source: &[TokenTree],
        attributes: &[Attribute],
        out: &mut Vec<TokenTree>,
    ) -> Vec<String> {
        let first_text = attributes.iter().position(|attribute| attribute.role.may_show_text());
        let indent = first_text.map_or_else(String::new, |first| indentation(&attributes[first..]));
        let mut last = self.member_links;
        let mut unplaced_links = Vec::new();
        let mut announce_validation = self.is_validated;
        for (index, attribute) in attributes.iter().enumerate() {
            let marker = match &attribute.role {
                Role::Marker(marker) => marker,
                Role::Replaced(tokens) => {
                    out.extend_from_slice(tokens);
                    continue;
                }
                Role::Doc(_) | Role::Other => {
                    out.extend_from_slice(&source[attribute.start..attribute.end]);
                    continue;
                }
            };
            let is_top = first_text.is_some_and(|first| index < first);
            let position = format!("{}:{}", marker.span.line(), marker.span.column());
            let top = if is_top { " top" } else { "" };
            let validated = if announce_validation { " validated" } else { "" };
            let header = format!("{} {position}{top}{validated}", marker.kind.word());
            let mut notes = notes(marker, &header, self.item);
            announce_validation = false;
            let mut links = link_definitions(marker, &position, attributes);
            if first_text.is_none() {
                for note in &notes {
                    push_reason(note, marker.span, out);
                }
                let may_inherit_docs = !self.item.is_public
                    && self.item.shape == Shape::Function
                    && self.item.has_braces();
                if may_inherit_docs {
                    unplaced_links.append(&mut links);
                } else {
                    last.append(&mut links);
                }
            } else if is_top {
                last.extend(links.into_iter().chain(notes));
            } else {
                links.append(&mut notes);
                push_doc(&links, &indent, marker.span, out);
            }
        }
        if announce_validation {
            push_reason(&note::encode("validated", &[]), Span::call_site(), out);
        }
        if !last.is_empty() {
            push_doc(&last, &indent, Span::call_site(), out);
        }
        unplaced_links
    }
}

/// Returns the marker's own note, and one with the declared fields if it describes fields.
fn notes(marker: &Marker, header: &str, item: &Item) -> Vec<String> {
    let encode = if marker.is_named { note::encode_named } else { note::encode };
    let mut notes = vec![encode(header, &marker.entries)];
    if marker.kind == Kind::Fields
        && let Some(names) = item.fields().and_then(fields::declared)
    {
        notes.push(note::encode("declared-fields", &names));
    }
    notes
}

fn link_definitions(marker: &Marker, position: &str, attributes: &[Attribute]) -> Vec<String> {
    let defines = |label: &str| {
        let definition = format!("[{}]:", label.to_lowercase());
        let mut docs = attributes.iter().filter_map(|attribute| attribute.role.doc_text());
        docs.any(|text| text.to_lowercase().contains(&definition))
    };
    let mut destinations = Vec::new();
    for entry in &marker.entries {
        if marker.kind != Kind::Signature && entry.text.as_bytes().contains(&b'[') {
            destinations.extend(links::destinations(&entry.text, &defines));
        }
    }
    if destinations.is_empty() {
        destinations
    } else {
        note::link_definitions(&destinations, position)
    }
}

/// The least indentation of the docs. Rustdoc removes that much from every line, so a note with
/// less would shift the author's text, and one with much more would become a code block.
fn indentation(attributes: &[Attribute]) -> String {
    let mut least = usize::MAX;
    for text in attributes.iter().filter_map(|attribute| attribute.role.doc_text()) {
        for line in text.lines().filter(|line| !line.trim().is_empty()) {
            least = least.min(line.len() - line.trim_start().len());
        }
        if least <= 1 {
            break;
        }
    }
    " ".repeat(if least == usize::MAX { 1 } else { least })
}

/// Appends `#[cfg_attr(doc, doc = "...")]`.
fn push_doc(lines: &[String], indent: &str, span: Span, out: &mut Vec<TokenTree>) {
    let mut text = String::new();
    for line in lines {
        if !text.is_empty() {
            text.push('\n');
        }
        text.push_str(indent);
        text.push_str(line);
    }
    push_for_rustdoc([ident("doc", span), punct('=', span), string(&text, span)], span, out);
}

/// `#[cfg_attr(doc, deny(..., reason = "..."))]`, with a lint that only a crate root can fire. An
/// `allow` would be an error in a crate that forbids the lint.
fn push_reason(note: &str, span: Span, out: &mut Vec<TokenTree>) {
    let [colon, second_colon] = path_separator(span);
    let arguments = vec![
        ident("rustdoc", span),
        colon,
        second_colon,
        ident("missing_crate_level_docs", span),
        punct(',', span),
        ident("reason", span),
        punct('=', span),
        string(note, span),
    ];
    push_for_rustdoc(
        [ident("deny", span), group(Delimiter::Parenthesis, arguments, span)],
        span,
        out,
    );
}

fn push_for_rustdoc<const N: usize>(
    attribute: [TokenTree; N],
    span: Span,
    out: &mut Vec<TokenTree>,
) {
    let mut arguments = vec![ident("doc", span), punct(',', span)];
    arguments.extend(attribute);
    let content = vec![ident("cfg_attr", span), group(Delimiter::Parenthesis, arguments, span)];
    out.push(punct('#', span));
    out.push(group(Delimiter::Bracket, content, span));
}
