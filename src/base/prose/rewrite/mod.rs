//! Turns an item's docs into Markdown that stands on a page among others.
//!
//! The text is edited by splicing the parser's byte ranges, so the rest stays as its author wrote it.

mod code;
mod html;
mod links;
mod summary;
#[cfg(test)]
mod tests;

pub use links::{is_absolute, push_destination, shown_label, without_links};

pub use summary::{first_paragraph, summary};

use crate::base::edit::{Edit, range_within, splice};
use crate::base::prose::guide_comment::is_guide_comment;
use crate::base::prose::{self, OPTIONS};
use html::Position;
use pulldown_cmark::{BrokenLink, BrokenLinkCallback, Event, HeadingLevel, Parser, Tag, TagEnd};
use std::ops::Range;

pub const DEEPEST_HEADING: usize = 6;

/// Who wrote a part of an item's docs.
#[derive(Clone, Copy, PartialEq)]
pub enum LinkOrigin {
    /// It is a doc comment, whose links rustdoc has resolved.
    Author,
    /// It is a marker's section, whose links rustdoc may not have seen.
    Marker,
}

/// What the page knows about the links in one item's docs.
pub trait Surroundings {
    /// Where a destination that is not an absolute URL leads.
    fn url(&self, destination: &str, origin: LinkOrigin) -> Option<String>;

    /// Returns the URL that is to stand in the place of an absolute one, or nothing if that would lead nowhere.
    fn absolute_url(&self, url: &str) -> Option<String> {
        Some(url.to_owned())
    }

    /// Where an image with a relative path is, if it can be shown.
    fn image(&self, _path: &str) -> Option<String> {
        None
    }

    /// Takes note of a link that rustdoc has, and that is shown as text here.
    fn note_lost_link(&self, _destination: &str) {}

    /// Whether rustdoc took `label` for an intra-doc link.
    fn is_intra_doc(&self, label: &str) -> bool;

    /// The anchor that a heading needs, if some link asks for it.
    fn heading_anchor(&self, slug: &str) -> Option<String>;

    /// Keeps the item's footnotes apart from others on the page.
    fn footnote_prefix(&self) -> String;

    /// Whether the anchors that the author has set in HTML stay. A text that may stand twice on a page has none.
    fn keeps_anchors(&self) -> bool {
        true
    }

    /// Whether the examples still have their hidden lines.
    fn has_doctests(&self) -> bool {
        true
    }
}

/// Appends `text` with its top headings at `level`. `generated` are the ranges of its sections.
pub fn rewrite(
    out: &mut String,
    text: &str,
    generated: &[Range<usize>],
    level: usize,
    surroundings: &dyn Surroundings,
) {
    let mut rewriter = Rewriter::new(text, generated, level, surroundings);
    rewriter.read_all();
    splice(text, 0..text.len(), rewriter.into_edits(), out);
}

/// Reads one text, and collects the edits that it needs.
struct Rewriter<'a> {
    text: &'a str,
    generated: &'a [Range<usize>],
    level: usize,
    surroundings: &'a dyn Surroundings,
    edits: Vec<Edit>,
    /// The author's levels of the headings that the current one stands under.
    outline: Vec<HeadingLevel>,
    slugs: prose::Slugs,
    open: Vec<Open<'a>>,
    tags: html::Tags,
}

/// A heading, link or code block whose end has not come yet.
struct Open<'a> {
    tag: Tag<'a>,
    /// From the start of the first thing inside to the end of the last.
    content: Option<Range<usize>>,
    text: String,
}

impl<'a> Rewriter<'a> {
    fn new(
        text: &'a str,
        generated: &'a [Range<usize>],
        level: usize,
        surroundings: &'a dyn Surroundings,
    ) -> Self {
        Self {
            text,
            generated,
            level,
            surroundings,
            edits: Vec::new(),
            outline: Vec::new(),
            slugs: prose::Slugs::default(),
            open: Vec::new(),
            tags: html::Tags::default(),
        }
    }

    fn origin_at(&self, at: usize) -> LinkOrigin {
        origin_at(self.generated, at)
    }

    fn edit(&mut self, range: Range<usize>, replacement: impl Into<String>) {
        self.edits.push((range, replacement.into()));
    }

    /// A parser that also takes brackets without a definition for a link, where they are meant as one.
    fn parser(&self) -> Parser<'a, impl BrokenLinkCallback<'a> + use<'a>> {
        let Self { text, generated, surroundings, .. } = *self;
        let as_link = move |link: BrokenLink<'a>| {
            let origin = origin_at(generated, link.span.start);
            if !links::is_meant_as_link(&link.reference, origin, surroundings) {
                return None;
            }
            Some((link.reference, "".into()))
        };
        Parser::new_with_broken_link_callback(text, OPTIONS, Some(as_link))
    }

    /// Collects the edits for the whole text.
    fn read_all(&mut self) {
        let parser = self.parser();
        let listed = parser.reference_definitions().iter();
        let mut definitions: Vec<_> =
            listed.map(|(_, definition)| definition.span.clone()).collect();
        let mut read_to = 0;
        for (event, range) in parser.into_offset_iter() {
            if range.start > read_to {
                self.remove_definitions(read_to..range.start, &mut definitions);
            }
            read_to = read_to.max(range.end);
            self.step(event, range);
        }
        self.remove_definitions(read_to..self.text.len(), &mut definitions);
        // The remaining ones stand inside a list or a quote.
        for nested in definitions {
            self.edit(nested, "");
        }
    }

    fn step(&mut self, event: Event<'a>, range: Range<usize>) {
        if let Event::End(TagEnd::Heading(_) | TagEnd::Link | TagEnd::Image | TagEnd::CodeBlock) =
            event
            && let Some(closed) = self.open.pop()
        {
            self.extend_open_tags(&event, &range);
            match &closed.tag {
                Tag::Heading { level, .. } => self.heading(range, *level, &closed),
                Tag::CodeBlock(_) if !self.surroundings.has_doctests() => {}
                Tag::CodeBlock(kind) => self.code_block(range, kind, &closed.text),
                _ => self.link(range, &closed),
            }
            return;
        }
        self.extend_open_tags(&event, &range);
        match event {
            Event::Start(
                tag @ (Tag::Heading { .. }
                | Tag::Link { .. }
                | Tag::Image { .. }
                | Tag::CodeBlock(_)),
            ) => {
                self.open.push(Open { tag, content: None, text: String::new() });
            }
            Event::Start(Tag::HtmlBlock) if is_guide_comment(&self.text[range.clone()]) => {
                let has_gap = self.text[..range.start].ends_with("\n\n")
                    || self.text[range.end..].starts_with('\n');
                self.edit(range, if has_gap { "" } else { "\n" });
            }
            Event::Start(Tag::HtmlBlock) => self.tags.read(self.text, range, Position::Block),
            Event::InlineHtml(_) => self.tags.read(self.text, range, Position::Inline),
            Event::End(TagEnd::Paragraph | TagEnd::Item | TagEnd::TableCell) => {
                self.tags.end_inline()
            }
            Event::FootnoteReference(_) | Event::Start(Tag::FootnoteDefinition(_)) => {
                let label =
                    range.start + self.text[range].find("[^").map_or(0, |at| at + "[^".len());
                self.edit(label..label, self.surroundings.footnote_prefix());
            }
            Event::SoftBreak | Event::HardBreak if self.is_in_heading() => self.edit(range, " "),
            _ => {}
        }
    }

    /// Adds the event to the content of everything that is open around it.
    fn extend_open_tags(&mut self, event: &Event, range: &Range<usize>) {
        for outer in &mut self.open {
            outer.content.get_or_insert(range.clone()).end = range.end;
            if let Event::Text(part) | Event::Code(part) = event {
                outer.text.push_str(part);
            }
        }
    }

    fn is_in_heading(&self) -> bool {
        matches!(self.open.first(), Some(Open { tag: Tag::Heading { .. }, .. }))
    }

    fn into_edits(mut self) -> Vec<Edit> {
        let tags = std::mem::take(&mut self.tags);
        self.html(tags);
        self.edits
    }

    /// Removes the reference definitions in a gap between blocks, where nothing else can stand.
    /// `listed` are those that the parser knows, which leaves out any that repeat a label.
    fn remove_definitions(&mut self, gap: Range<usize>, listed: &mut Vec<Range<usize>>) {
        let definitions = self.text[gap.clone()].trim();
        if definitions.is_empty() {
            return;
        }
        listed.retain(|definition| !gap.contains(&definition.start));
        // The blank lines after them go too, but the indentation of what follows stays.
        let definitions = range_within(self.text, definitions);
        let start = self.text[..definitions.start].trim_end_matches(' ').len().max(gap.start);
        let blank_lines =
            self.text[definitions.end..gap.end].rfind('\n').map_or(0, |last| last + 1);
        self.edit(start..definitions.end + blank_lines, "");
    }

    /// Levels follow the nesting, so none is skipped. A generated section is always at the top.
    fn heading(&mut self, range: Range<usize>, level: HeadingLevel, heading: &Open) {
        let opens_section = self.generated.iter().any(|section| section.start == range.start);
        self.outline.retain(|&outer| outer < level && !opens_section);
        let mut opening = "#".repeat((self.level + self.outline.len()).min(DEEPEST_HEADING)) + " ";
        self.outline.push(level);
        if self.origin_at(range.start) == LinkOrigin::Author
            && let Some(anchor) = self.surroundings.heading_anchor(&self.slugs.next(&heading.text))
        {
            // Sites wrap a heading in a link, so the anchor stands above it where it can.
            let anchor = format!("<a id=\"{anchor}\"></a>");
            opening = match self.text[..range.start].trim_end_matches(' ').chars().next_back() {
                None | Some('\n') => format!("\n{anchor}\n\n{opening}"),
                _ => opening + &anchor,
            };
        }
        let end = range.start + self.text[range.clone()].trim_end().len();
        let content = heading.content.clone().unwrap_or(end..end);
        // The parser leaves the backslash of an opening escape out of the content.
        let is_escaped = self.text[range.start..content.start].ends_with('\\');
        let start = if is_escaped { content.start - 1 } else { content.start };
        self.edit(range.start..start, opening);
        self.edit(content.end.min(end)..end, "");
    }
}

fn origin_at(generated: &[Range<usize>], at: usize) -> LinkOrigin {
    if generated.iter().any(|range| range.contains(&at)) {
        LinkOrigin::Marker
    } else {
        LinkOrigin::Author
    }
}
