//! Builds an item's augmented docs. The back ends only format them.

pub mod listing;
mod outline;
mod section;
mod summary;

pub use crate::prose::SIGNATURE_TITLE;
pub use outline::{Outline, Receiver};
pub use section::{Section, Signatures};
pub use summary::{Unlinked, unlinked_summary};

use crate::graph::ItemRef;
use crate::notes::{Marker, MarkerKind};
use crate::prose;
use crate::signature::Context;
use std::borrow::Cow;
use std::ops::Range;

/// Which functions get a signature.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SignatureScope {
    /// Every function.
    #[default]
    All,
    /// Those that carry `#[document_signature]`.
    Marked,
    /// The marked ones, and those whose signature says more than their declaration.
    Useful,
}

pub struct Documentation<'g> {
    /// The author's doc comments.
    pub text: &'g str,
    /// In order.
    pub sections: Vec<(&'g Marker, Section<'g>)>,
    /// The signature of a function without the marker. Each back end has its own place for it.
    pub unplaced_signature: Option<Signatures<'g>>,
}

/// Markdown in which the sections stand where their markers stood.
pub struct Augmented<'g> {
    pub text: Cow<'g, str>,
    pub generated: Vec<Range<usize>>,
}

impl<'g> Documentation<'g> {
    pub fn of(context: &Context<'g>, at: ItemRef, scope: SignatureScope) -> Self {
        let item = context.graph.item(at);
        let text = item.map_or("", |item| context.notes.text(at, item));
        let mut wants_signature =
            item.is_some_and(|item| item.as_function().is_some()) && !has_signature_section(text);
        let mut sections: Vec<(&Marker, Section)> = Vec::new();
        if let Some(notes) = context.notes.of(at).filter(|notes| !notes.markers.is_empty()) {
            let outline = Outline::of(context, at);
            for marker in &notes.markers {
                let mut section = match marker.kind {
                    MarkerKind::Signature => std::mem::take(&mut wants_signature)
                        .then(|| Section::Signature(Signatures::of(context, at))),
                    _ => Section::describe(marker, &outline),
                };
                if let (Some(Section::Fields { is_titled, .. }), Some((above, _))) =
                    (&mut section, sections.last())
                {
                    *is_titled = text
                        .get(above.offset..marker.offset)
                        .is_some_and(|between| between.trim().is_empty());
                }
                sections.extend(section.map(|section| (marker, section)));
            }
        }
        let unplaced_signature = (wants_signature && scope != SignatureScope::Marked)
            .then(|| Signatures::of(context, at))
            .filter(|signatures| scope == SignatureScope::All || signatures.is_telling());
        Self { text, sections, unplaced_signature }
    }

    /// Those that a marker places, or else the unplaced ones.
    pub fn signatures(&self) -> Option<&Signatures<'g>> {
        let placed = self.sections.iter().find_map(|(_, section)| match section {
            Section::Signature(signatures) => Some(signatures),
            _ => None,
        });
        placed.or(self.unplaced_signature.as_ref())
    }

    /// Without the unplaced signature.
    pub fn augmented(&self) -> Augmented<'g> {
        if self.sections.is_empty() {
            return Augmented { text: Cow::Borrowed(self.text), generated: Vec::new() };
        }
        let mut text = String::with_capacity(self.text.len() + 512);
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

fn has_signature_section(text: &str) -> bool {
    // As fp-macros writes it, and where no fence can have opened, it needs no parser.
    let is_plain = |(before, _): (&str, &str)| {
        !before.contains("```") && !before.contains("~~~") && !before.contains("<!--")
    };
    text.contains("ignature")
        && (text.split_once("\n### Type Signature\n").is_some_and(is_plain)
            || prose::headings(text)
                .iter()
                .any(|heading| heading.title.trim().eq_ignore_ascii_case(SIGNATURE_TITLE)))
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
