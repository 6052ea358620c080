//! The opening of an item's docs, which stands beside its name in lists.

use super::{Rewriter, Surroundings};
use crate::base::edit::splice;
use crate::base::prose::SIGNATURE_TITLE;
use pulldown_cmark::{Event, Tag, TagEnd};
use std::ops::Range;

/// Returns the first paragraph, heading or list entry on one line. A signature is passed over, and
/// so are badges and other images that no words come before.
pub fn summary(text: &str, surroundings: &dyn Surroundings) -> String {
    opening(after_signature(text), Wanted::AnyBlock, surroundings)
}

/// Like [`summary`], but passes over the headings too.
pub fn first_paragraph(text: &str, surroundings: &dyn Surroundings) -> String {
    opening(text, Wanted::Prose, surroundings)
}

#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    AnyBlock,
    Prose,
}

fn opening(text: &str, wanted: Wanted, surroundings: &dyn Surroundings) -> String {
    let mut text = text.trim_start_matches('\n');
    // After plain words, the rest of the text matters only because a link may be defined there.
    if let Some((opening, _)) = text.split_once("\n\n")
        && opening.starts_with(char::is_alphabetic)
        && !opening.contains(['[', '='])
    {
        text = opening;
    }
    let mut rewriter = Rewriter::new(text, &[], 1, surroundings);
    let Some(range) = rewriter.read_opening(wanted) else { return String::new() };
    let mut spliced = String::new();
    splice(text, range, rewriter.into_edits(), &mut spliced);
    spliced.trim_start().lines().map(without_margins).collect::<Vec<_>>().join(" ")
}

/// Tracks where the words of a block begin, after any images and the links around them.
#[derive(Default)]
struct Badges {
    has_words: bool,
    /// How many images and how many other inline elements are open.
    images: usize,
    others: usize,
    /// The end of the last element that had an image and no words before it.
    end: Option<usize>,
    is_after_image: bool,
}

impl Badges {
    fn read(&mut self, event: &Event, range: &Range<usize>) {
        if self.has_words {
            return;
        }
        match event {
            Event::Start(Tag::Image { .. }) => self.images += 1,
            Event::End(TagEnd::Image) => {
                self.images -= 1;
                self.is_after_image = true;
            }
            Event::Start(Tag::Link { .. } | Tag::Emphasis | Tag::Strong) => self.others += 1,
            Event::End(TagEnd::Link | TagEnd::Emphasis | TagEnd::Strong) => self.others -= 1,
            Event::Code(_) if self.images == 0 => self.has_words = true,
            Event::Text(text) if self.images == 0 => {
                self.has_words = text.contains(char::is_alphanumeric)
            }
            Event::InlineHtml(tag) if tag.starts_with("<img") => self.is_after_image = true,
            _ => {}
        }
        let is_between = matches!(event, Event::End(TagEnd::Link | TagEnd::Image));
        if is_between && self.is_after_image && self.images + self.others == 0 {
            self.end = Some(range.end);
        }
    }

    fn is_all(&self) -> bool {
        !self.has_words && self.is_after_image
    }

    /// The part of the block's `content` that follows the badges.
    fn after(&self, content: Range<usize>) -> Range<usize> {
        self.end.map_or(content.start, |end| end.clamp(content.start, content.end))..content.end
    }
}

/// Removes the marks of a quote before the line, and a hard line break after it.
fn without_margins(line: &str) -> &str {
    line.trim_start_matches(['>', ' ', '\t']).trim_end().trim_end_matches('\\')
}

/// What follows an opening signature section, unless that is another section.
fn after_signature(text: &str) -> &str {
    let heading =
        text.trim_start().strip_prefix('#').map(|rest| rest.trim_start_matches(['#', ' ']));
    let Some(mut rest) = heading.and_then(|heading| heading.strip_prefix(SIGNATURE_TITLE)) else {
        return text;
    };
    while !rest.is_empty() {
        let (line, after) = rest.split_once('\n').unwrap_or((rest, ""));
        let line = line.trim();
        let is_code = line.starts_with('`') && line.ends_with('`');
        if !line.is_empty() && !is_code {
            break;
        }
        rest = after;
    }
    if rest.trim_start().starts_with('#') { "" } else { rest }
}

impl Rewriter<'_> {
    /// Collects the edits for the first block that is wanted, and returns the range of its content.
    fn read_opening(&mut self, wanted: Wanted) -> Option<Range<usize>> {
        // An entry of a list without blank lines holds no paragraph, so its extent is tracked here.
        let mut entry: Option<Range<usize>> = None;
        let mut badges = Badges::default();
        for (event, range) in self.parser().into_offset_iter() {
            badges.read(&event, &range);
            if let Some(content) = &mut entry {
                if matches!(
                    event,
                    Event::Start(Tag::List(_) | Tag::CodeBlock(_)) | Event::End(TagEnd::Item)
                ) {
                    return entry.filter(|content| !content.is_empty());
                }
                *content = content.start.min(range.start)..range.end;
            }
            match event {
                Event::Start(Tag::Item) => entry = Some(range.end..range.start),
                Event::End(TagEnd::Heading(_)) if wanted == Wanted::Prose || badges.is_all() => {
                    self.forget_block(&mut badges);
                }
                Event::End(TagEnd::Paragraph) if badges.is_all() => self.forget_block(&mut badges),
                Event::End(TagEnd::Heading(_)) => {
                    return Some(badges.after(self.open.pop()?.content?));
                }
                Event::End(TagEnd::Paragraph) => return Some(badges.after(range)),
                Event::Start(Tag::CodeBlock(_) | Tag::Table(_)) => return None,
                Event::Start(Tag::HtmlBlock) => {}
                // The note itself does not come along.
                Event::FootnoteReference(_) => {
                    self.extend_open_tags(&event, &range);
                    self.edit(range, "");
                }
                event => self.step(event, range),
            }
        }
        None
    }

    fn forget_block(&mut self, badges: &mut Badges) {
        *badges = Badges::default();
        self.open.clear();
        self.edits.clear();
        self.tags = Default::default();
    }
}
