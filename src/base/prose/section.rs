//! Cuts the text under one heading out of an item's docs.

use super::{OPTIONS, Slugs};
use pulldown_cmark::{Event, HeadingLevel, Parser, Tag};
use std::ops::Range;

/// A heading, with all that stands under it.
pub struct Section {
    /// The fragment that rustdoc gives the heading.
    pub slug: String,
    pub range: Range<usize>,
}

impl Section {
    pub fn all_in(text: &str) -> Vec<Self> {
        let mut levels: Vec<HeadingLevel> = Vec::new();
        for event in Parser::new_ext(text, OPTIONS) {
            if let Event::Start(Tag::Heading { level, .. }) = event {
                levels.push(level);
            }
        }
        let headings = super::headings(text);
        let mut slugs = Slugs::default();
        let mut sections = Vec::new();
        for (at, heading) in headings.iter().enumerate() {
            let next = (at + 1..headings.len()).find(|&other| levels[other] <= levels[at]);
            let end = next.map_or(text.len(), |next| headings[next].start);
            sections.push(Self { slug: slugs.next(&heading.title), range: heading.start..end });
        }
        sections
    }

    /// Returns its part of `text`, and then the definitions of links and footnotes that it needs from the rest.
    pub fn cut_from(&self, text: &str) -> String {
        let own = &text[self.range.clone()];
        let parser = Parser::new_ext(text, OPTIONS);
        let mut needed: Vec<_> =
            parser.reference_definitions().iter().map(|(_, it)| it.span.clone()).collect();
        for (event, range) in parser.into_offset_iter() {
            if let Event::Start(Tag::FootnoteDefinition(label)) = event
                && own.contains(&format!("[^{label}]"))
            {
                needed.push(range);
            }
        }
        needed.retain(|range| !self.range.contains(&range.start));
        needed.sort_by_key(|range| range.start);
        let mut parts = vec![own.trim_end()];
        parts.extend(needed.into_iter().map(|range| text[range].trim_end()));
        parts.join("\n\n")
    }
}
