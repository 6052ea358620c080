//! The opening of an item's docs, which stands beside its name in lists.

use super::{Rewriter, Surroundings};
use crate::base::edit::splice;
use crate::prose::SIGNATURE_TITLE;
use pulldown_cmark::{Event, Tag, TagEnd};
use std::ops::Range;

/// Returns the first paragraph, heading or list entry on one line. A signature is passed over.
pub fn summary(text: &str, surroundings: &dyn Surroundings) -> String {
    let mut text = after_signature(text).trim_start_matches('\n');
    // The rest of the text matters only because a link may be defined there.
    if let Some((opening, _)) = text.split_once("\n\n")
        && !opening.contains('[')
    {
        text = opening;
    }
    let mut rewriter = Rewriter::new(text, &[], 1, surroundings);
    let Some(range) = rewriter.read_opening() else { return String::new() };
    let mut spliced = String::new();
    splice(text, range, rewriter.into_edits(), &mut spliced);
    spliced.lines().map(without_margins).collect::<Vec<_>>().join(" ")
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
    /// Collects the edits for the first block, and returns the range of its content.
    fn read_opening(&mut self) -> Option<Range<usize>> {
        // An entry of a list without blank lines holds no paragraph, so its extent is tracked here.
        let mut entry: Option<Range<usize>> = None;
        for (event, range) in self.parser().into_offset_iter() {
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
                Event::End(TagEnd::Heading(_)) => return self.open.pop()?.content,
                Event::End(TagEnd::Paragraph) => return Some(range),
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
}
