//! Turns an item's docs into Markdown that stands on a page among others.
//!
//! The text is edited by splicing the parser's byte ranges, so the rest stays as its author wrote it.

mod code;
mod html;
mod links;
#[cfg(test)]
mod tests;

pub use links::{is_absolute, push_destination, shown_label};

use crate::base::edit::{Edit, range_within, splice};
use crate::prose::{self, OPTIONS};
use pulldown_cmark::{BrokenLink, Event, HeadingLevel, Parser, Tag, TagEnd};
use std::ops::Range;

pub const DEEPEST_HEADING: usize = 6;

/// What the page knows about the links in one item's docs.
pub trait Surroundings {
    /// Where a destination that is not an absolute URL leads. `is_generated` says that it comes
    /// from a marker, whose links rustdoc may not have seen.
    fn url(&self, destination: &str, is_generated: bool) -> Option<String>;

    /// Where an image with a relative path is, if it can be shown.
    fn image(&self, _path: &str) -> Option<String> {
        None
    }

    /// Whether rustdoc took `label` for an intra-doc link.
    fn is_intra_doc(&self, label: &str) -> bool;

    /// The anchor that a heading needs, if some link asks for it.
    fn heading_anchor(&self, slug: &str) -> Option<String>;

    /// Keeps the item's footnotes apart from others on the page.
    fn footnote_prefix(&self) -> String;
}

/// Appends `text` with its top headings at `level`. `generated` are the ranges of its sections.
pub fn rewrite(
    out: &mut String,
    text: &str,
    generated: &[Range<usize>],
    level: usize,
    surroundings: &dyn Surroundings,
) {
    if is_plain(text) {
        out.push_str(text);
    } else {
        let mut rewriter = Rewriter::new(text, generated, level, surroundings);
        rewriter.read(false);
        splice(text, 0..text.len(), rewriter.edits, out);
    }
}

/// The first paragraph, or an opening heading, on one line. A signature section is passed over.
pub fn summary(text: &str, surroundings: &dyn Surroundings) -> String {
    let text = after_signature(text).trim_start_matches('\n');
    // A link may be defined anywhere below.
    let opening =
        text.split("\n\n").next().filter(|opening| !opening.contains('[')).unwrap_or(text);
    let mut spliced = String::new();
    if is_plain(opening) && !opening.contains('\n') && opening.starts_with(char::is_alphabetic) {
        spliced.push_str(opening.trim_end());
    } else {
        let mut rewriter = Rewriter::new(opening, &[], 1, surroundings);
        if let Some(range) = rewriter.read(true) {
            splice(opening, range, rewriter.edits, &mut spliced);
        }
        spliced = spliced
            .lines()
            .map(|line| line.trim_start_matches(['>', ' ', '\t']).trim_end().trim_end_matches('\\'))
            .collect::<Vec<_>>()
            .join(" ");
    }

    spliced
}

/// What follows an opening signature section, unless that is another section.
fn after_signature(text: &str) -> &str {
    let heading =
        text.trim_start().strip_prefix('#').map(|rest| rest.trim_start_matches(['#', ' ']));
    let Some(mut rest) = heading.and_then(|heading| heading.strip_prefix(prose::SIGNATURE_TITLE))
    else {
        return text;
    };
    let is_signature =
        |line: &str| line.is_empty() || (line.starts_with('`') && line.ends_with('`'));
    while !rest.is_empty() {
        let (line, after) = rest.split_once('\n').unwrap_or((rest, ""));
        if !is_signature(line.trim()) {
            break;
        }
        rest = after;
    }
    if rest.trim_start().starts_with('#') { "" } else { rest }
}

/// True if the text can hold no link, heading, code block or HTML, as most short docs do.
fn is_plain(text: &str) -> bool {
    let bytes = text.as_bytes();
    let is_paragraph_line = |line: &str| {
        line.is_empty()
            || (line.starts_with(|c: char| c.is_alphabetic() || c == '`')
                && !line.starts_with("```"))
    };
    memchr::memchr2(b'[', b'<', bytes).is_none() && text.split(['\n', '\r']).all(is_paragraph_line)
}

struct Rewriter<'a> {
    text: &'a str,
    generated: &'a [Range<usize>],
    level: usize,
    surroundings: &'a dyn Surroundings,
    edits: Vec<Edit>,
    /// The author's levels of the headings that the current one stands under.
    outline: Vec<HeadingLevel>,
    slugs: Vec<String>,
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
            slugs: Vec::new(),
        }
    }

    fn is_generated(&self, at: usize) -> bool {
        self.generated.iter().any(|range| range.contains(&at))
    }

    fn edit(&mut self, range: Range<usize>, replacement: impl Into<String>) {
        self.edits.push((range, replacement.into()));
    }

    /// Collects the edits. For a summary it stops after the first block, and returns its content.
    fn read(&mut self, for_summary: bool) -> Option<Range<usize>> {
        let Self { text, generated, surroundings, .. } = *self;
        let as_link = |link: BrokenLink<'a>| {
            let is_generated = generated.iter().any(|range| range.contains(&link.span.start));
            links::is_meant_as_link(&link.reference, is_generated, surroundings)
                .then(|| (link.reference, "".into()))
        };
        let parser = Parser::new_with_broken_link_callback(text, OPTIONS, Some(as_link));
        let mut definitions: Vec<_> = parser
            .reference_definitions()
            .iter()
            .map(|(_, definition)| definition.span.clone())
            .collect();
        let mut read_to = 0;
        let mut open: Vec<Open> = Vec::new();
        let mut tags = html::Tags::default();
        let mut summary = None;
        // The entry of a list without blank lines is no paragraph.
        let mut entry: Option<Range<usize>> = None;
        for (event, range) in parser.into_offset_iter() {
            if range.start > read_to {
                self.remove_definitions(read_to..range.start, &mut definitions);
            }
            read_to = read_to.max(range.end);
            let closed = match event {
                Event::End(
                    TagEnd::Heading(_) | TagEnd::Link | TagEnd::Image | TagEnd::CodeBlock,
                ) => open.pop(),
                _ => None,
            };
            for outer in &mut open {
                outer.content.get_or_insert(range.clone()).end = range.end;
                if let Event::Text(part) | Event::Code(part) = &event {
                    outer.text.push_str(part);
                }
            }
            if let Some(entry) = &mut entry
                && !matches!(
                    event,
                    Event::Start(Tag::List(_) | Tag::CodeBlock(_)) | Event::End(TagEnd::Item)
                )
            {
                *entry = entry.start.min(range.start)..range.end;
            }
            match (event, closed) {
                (Event::Start(Tag::List(_) | Tag::CodeBlock(_)) | Event::End(TagEnd::Item), _)
                    if entry.is_some() =>
                {
                    summary = entry.filter(|entry| !entry.is_empty());
                    break;
                }
                (Event::Start(Tag::Item), _) if for_summary => entry = Some(range.end..range.start),
                (Event::End(TagEnd::Heading(_)), Some(heading)) if for_summary => {
                    summary = heading.content;
                    break;
                }
                (Event::End(TagEnd::Paragraph), _) if for_summary => {
                    summary = Some(range);
                    break;
                }
                (Event::Start(Tag::CodeBlock(_) | Tag::Table(_)), _) if for_summary => break,
                (_, Some(closed)) => match &closed.tag {
                    Tag::Heading { level, .. } => self.heading(range, *level, &closed),
                    Tag::CodeBlock(kind) => self.code_block(range, kind, &closed.text),
                    _ => self.link(range, &closed),
                },
                (
                    Event::Start(
                        tag @ (Tag::Heading { .. }
                        | Tag::Link { .. }
                        | Tag::Image { .. }
                        | Tag::CodeBlock(_)),
                    ),
                    _,
                ) => {
                    open.push(Open { tag, content: None, text: String::new() });
                }
                (Event::Start(Tag::HtmlBlock), _) if !for_summary => tags.read(text, range, false),
                (Event::InlineHtml(_), _) => tags.read(text, range, true),
                (Event::End(TagEnd::Paragraph | TagEnd::Item | TagEnd::TableCell), _) => {
                    tags.end_inline()
                }
                (Event::FootnoteReference(_), _) if for_summary => self.edit(range, ""),
                (Event::FootnoteReference(_) | Event::Start(Tag::FootnoteDefinition(_)), _) => {
                    let label = range.start + text[range].find("[^").map_or(0, |at| at + 2);
                    self.edit(label..label, surroundings.footnote_prefix());
                }
                (Event::SoftBreak | Event::HardBreak, _)
                    if matches!(open.first(), Some(Open { tag: Tag::Heading { .. }, .. })) =>
                {
                    self.edit(range, " ")
                }
                _ => {}
            }
        }
        if !for_summary {
            self.remove_definitions(read_to..text.len(), &mut definitions);
            definitions.into_iter().for_each(|nested| self.edit(nested, ""));
        }
        self.html(tags);
        summary
    }

    /// Only reference definitions stand between blocks. The parser does not list those that repeat
    /// a label.
    fn remove_definitions(&mut self, gap: Range<usize>, listed: &mut Vec<Range<usize>>) {
        let definitions = self.text[gap.clone()].trim();
        if !definitions.is_empty() {
            listed.retain(|definition| !gap.contains(&definition.start));
            // With the blank lines after them, but not the indentation of what follows.
            let definitions = range_within(self.text, definitions);
            let end = self.text[definitions.end..gap.end]
                .rfind('\n')
                .map_or(definitions.end, |last| definitions.end + last + 1);
            self.edit(
                self.text[..definitions.start].trim_end_matches(' ').len().max(gap.start)..end,
                "",
            );
        }
    }

    /// Levels follow the nesting, so none is skipped. A generated section is always at the top.
    fn heading(&mut self, range: Range<usize>, level: HeadingLevel, heading: &Open) {
        let opens_section = self.generated.iter().any(|section| section.start == range.start);
        self.outline.retain(|&outer| outer < level && !opens_section);
        let mut opening = "#".repeat((self.level + self.outline.len()).min(DEEPEST_HEADING)) + " ";
        self.outline.push(level);
        let slug = prose::slug(&heading.text);
        if let Some(anchor) =
            self.surroundings.heading_anchor(&slug).filter(|_| !self.slugs.contains(&slug))
        {
            // Sites wrap a heading in a link, so the anchor stands above it where it can.
            let anchor = format!("<a id=\"{anchor}\"></a>");
            opening = match self.text[..range.start].trim_end_matches(' ').chars().next_back() {
                None | Some('\n') => format!("\n{anchor}\n\n{opening}"),
                _ => opening + &anchor,
            };
            self.slugs.push(slug);
        }
        let end = range.start + self.text[range.clone()].trim_end().len();
        let content = heading.content.clone().unwrap_or(end..end);
        // The parser leaves the backslash of an opening escape out of the content.
        let start =
            content.start - usize::from(self.text[range.start..content.start].ends_with('\\'));
        self.edit(range.start..start, opening);
        self.edit(content.end.min(end)..end, "");
    }
}
