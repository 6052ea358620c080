//! Turns an item's markers into *sections*, such as its signature and its list of parameters, and
//! puts them among the author's text. The back ends only format them.

pub mod listing;
mod outline;
mod places;
mod section;
mod summary;

pub use crate::base::prose::SIGNATURE_TITLE;
pub use crate::model::settings::SignatureScope;
pub use outline::{Outline, Receiver};
pub use places::{NAMELESS, is_nameable, places};
pub use section::{Section, Signatures};
pub use summary::{crate_summary, unlinked_summary};

use crate::base::identifier::unraw;
use crate::base::prose;
use crate::model::graph::Graph;
use crate::model::notes::{Marker, MarkerKind};
use crate::model::term::ItemRef;
use crate::signature::Context;
use rustc_hash::FxHashSet;
use rustdoc_types::ItemKind;
use std::borrow::Cow;
use std::ops::Range;

/// All that the docs say about one item: the author's text, and the sections.
pub struct Documentation<'g> {
    /// The author's doc comments.
    pub text: &'g str,
    /// Each section with the marker that it stands for, in source order.
    pub sections: Vec<(&'g Marker, Section<'g>)>,
    /// The signature of a function without the marker. Each back end has its own place for it.
    pub unplaced_signature: Option<Signatures<'g>>,
}

/// Markdown in which the sections stand where their markers stood.
pub struct Augmented<'g> {
    pub text: Cow<'g, str>,
    /// The ranges of the sections in `text`.
    pub generated: Vec<Range<usize>>,
}

impl<'g> Documentation<'g> {
    pub fn of(context: &Context<'g>, at: ItemRef, scope: SignatureScope) -> Self {
        let item = context.graph.item(at);
        let text = item.map_or("", |item| context.notes.text(at, item));
        let mut documentation = Self { text, sections: Vec::new(), unplaced_signature: None };
        let is_function = item.is_some_and(|item| item.as_function().is_some());
        let mut needs_signature = is_function && !has_signature_section(text);

        if let Some(notes) = context.notes.of(at) {
            let outline = Outline::of(context, at);
            for marker in &notes.markers {
                if marker.kind != MarkerKind::Signature {
                    documentation.add_described(marker, &outline);
                } else if needs_signature {
                    documentation
                        .sections
                        .push((marker, Section::Signature(Signatures::of(context, at))));
                    needs_signature = false;
                }
            }
        }
        let scope = match scope {
            SignatureScope::Configured => context.settings(at).signatures,
            given => given,
        };
        if needs_signature && scope == SignatureScope::All {
            documentation.unplaced_signature = Some(Signatures::of(context, at));
        } else if needs_signature && scope != SignatureScope::Marked {
            let signatures = Signatures::Derived(context.promising_signatures(at));
            documentation.unplaced_signature =
                signatures.are_useful(context.graph, at).then_some(signatures);
        }
        documentation
    }

    fn add_described(&mut self, marker: &'g Marker, outline: &Outline) {
        let Some(mut section) = Section::describe(marker, outline) else { return };
        if let Section::Fields { title, .. } = &mut section
            && let Some((above, _)) = self.sections.last()
        {
            let between = self.text.get(above.offset..marker.offset);
            *title = between.is_some_and(|text| text.trim().is_empty()).then_some("Fields");
        }
        self.sections.push((marker, section));
    }

    /// For a back end in which each field of a struct has an entry, with its [`text_of_field`]. Only
    /// the other fields stay in the struct's list.
    pub fn without_shown_fields(mut self, graph: &Graph, at: ItemRef) -> Self {
        if self.sections.is_empty() || graph.kind(at) != Some(ItemKind::Struct) {
            return self;
        }
        let shown: FxHashSet<&str> =
            graph.shown_members(at).map(|(_, field)| &*field.name).collect();
        self.sections.retain_mut(|(_, section)| {
            let Section::Fields { entries, title } = section else { return true };
            let before = entries.len();
            entries
                .retain(|entry| !entry.name.as_ref().is_some_and(|it| shown.contains(unraw(it))));
            if entries.len() < before {
                *title = Some("Private Fields");
            }
            !entries.is_empty()
        });
        self
    }

    pub fn has_additions(&self) -> bool {
        self.unplaced_signature.is_some() || !self.sections.is_empty()
    }

    /// The signatures that a marker places, or else the unplaced ones.
    pub fn signatures(&self) -> Option<&Signatures<'g>> {
        let placed = self.sections.iter().find_map(|(_, section)| match section {
            Section::Signature(signatures) => Some(signatures),
            _ => None,
        });
        placed.or(self.unplaced_signature.as_ref())
    }

    /// The text with the sections in it, but without the unplaced signature.
    pub fn augmented(&self) -> Augmented<'g> {
        if self.sections.is_empty() {
            return Augmented { text: Cow::Borrowed(self.text), generated: Vec::new() };
        }
        let mut text = String::new();
        let mut generated = Vec::new();
        let mut copied = 0;
        for (marker, section) in &self.sections {
            push_block(&mut text, &self.text[copied..marker.offset.max(copied)]);
            copied = marker.offset.max(copied);
            let markdown = section.to_markdown();
            push_block(&mut text, &markdown);
            generated.push(text.len().saturating_sub(markdown.len())..text.len());
        }
        push_block(&mut text, &self.text[copied..]);
        Augmented { text: Cow::Owned(text), generated }
    }

    /// One text with everything. The unplaced signature goes before the first heading below the
    /// opening text, where a marker would stand.
    pub fn into_markdown(mut self) -> String {
        let unplaced = self.unplaced_signature.take();
        let whole = self.augmented().text;
        let Some(signatures) = unplaced else { return whole.into_owned() };
        let line_start =
            |heading: &prose::Heading| whole[..heading.start].trim_end_matches(' ').len();
        let first = prose::headings(&whole)
            .first()
            .map(line_start)
            .filter(|&start| whole[..start].ends_with('\n'));
        let (before, after) = whole.split_at(first.unwrap_or(whole.len()));
        let mut text = before.to_owned();
        if let Some(fence) = prose::code_blocks(before).pop().and_then(|block| block.missing_fence)
        {
            text.extend(["\n", &fence]);
        }
        push_block(&mut text, &Section::Signature(signatures).to_markdown());
        push_block(&mut text, after);
        text
    }
}

/// The struct that holds the field, and the text that its marker has for the field.
pub fn text_of_field<'g>(context: &Context<'g>, field: ItemRef) -> Option<(ItemRef, &'g str)> {
    let graph = context.graph;
    let holder = graph.parent(field)?;
    let marker = context.notes.marker(holder, MarkerKind::Fields)?;
    if graph.kind(holder) != Some(ItemKind::Struct) {
        return None;
    }
    let name = &graph.item(field)?.name;
    let entry = match name.parse::<usize>() {
        Ok(position) => marker.entries.get(position),
        Err(_) => marker.entry_named(name),
    };
    Some((holder, &entry?.text))
}

/// Appends `block` after one blank line.
fn push_block(text: &mut String, block: &str) {
    if block.trim().is_empty() {
        return;
    }
    text.truncate(text.trim_end_matches(['\n', '\r']).len());
    if !text.is_empty() {
        text.push_str("\n\n");
    }
    text.push_str(block.trim_start_matches(['\n', '\r']));
}

/// Whether the author, or `fp-macros`, has written a signature into the docs already.
fn has_signature_section(text: &str) -> bool {
    // Most docs lack the word, and need not be parsed.
    if !text.contains("ignature") {
        return false;
    }
    prose::headings(text)
        .iter()
        .any(|heading| heading.title.trim().eq_ignore_ascii_case(SIGNATURE_TITLE))
}

#[cfg(test)]
mod tests {
    use super::has_signature_section;

    #[test]
    fn a_signature_section_is_known_by_its_title_whatever_markup_that_has() {
        assert!(has_signature_section("Text.\n\n# <a id=\"type\"></a>Type Signature\n"));
        assert!(has_signature_section("# [Type](types.html) signature\n"));
        assert!(!has_signature_section("Checks a signature.\n\n# Errors\n"));
    }
}
