//! Makes every link inline, because the reference definitions of one page's items would collide.

use super::{LinkOrigin, Open, Rewriter, Surroundings};
use crate::base::edit::splice;
use crate::base::prose::OPTIONS;
use percent_encoding::percent_encode_byte;
use pulldown_cmark::{Event, LinkType, Parser, Tag, TagEnd};
use std::ops::Range;

/// Whether brackets without a definition are a link, if only a broken one, and not text like `v[0]`.
pub fn is_meant_as_link(label: &str, origin: LinkOrigin, surroundings: &dyn Surroundings) -> bool {
    let is_code = label.len() > 2
        && label.starts_with('`')
        && label.ends_with('`')
        && label.matches('`').count() == 2;
    let is_path = label.contains("::") && !label.contains(' ');
    is_code
        || is_path
        || surroundings.is_intra_doc(label)
        || (origin == LinkOrigin::Marker && surroundings.url(label, origin).is_some())
}

/// Whether the destination is a URL with a scheme or a host. The path `a::b` is none.
pub fn is_absolute(destination: &str) -> bool {
    if destination.starts_with("//") {
        return true;
    }
    let Some((scheme, rest)) = destination.split_once(':') else { return false };
    scheme.starts_with(|c: char| c.is_ascii_alphabetic())
        && scheme.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c))
        && !rest.starts_with(':')
}

/// Appends a URL as it can stand in the parentheses of a link.
pub fn push_destination(out: &mut String, url: &str) {
    // MkDocs compares a fragment with the anchors as it is written, so letters stay letters.
    for character in url.chars() {
        if character.is_control() || character.is_whitespace() || "()<>\\|".contains(character) {
            out.extend(character.encode_utf8(&mut [0; 4]).bytes().map(percent_encode_byte));
        } else {
            out.push(character);
        }
    }
}

/// What rustdoc shows of a label that is its own destination: no `fn@` and no `#fragment`.
pub fn shown_label(label: &str) -> String {
    let ticks = &label[..label.len() - label.trim_start_matches('`').len()];
    let path = label.trim_matches('`');
    let path = path.split_once('@').map_or(path, |(_, path)| path);
    format!("{ticks}{}{ticks}", crate::base::prose::split_fragment(path).0)
}

/// Leaves only the text of each inline link whose destination passes `is_dropped`.
pub fn without_links(markdown: &str, is_dropped: impl Fn(&str) -> bool) -> String {
    let mut edits = Vec::new();
    let mut is_in_dropped = false;
    let mut content_end = 0;
    for (event, range) in Parser::new_ext(markdown, OPTIONS).into_offset_iter() {
        match event {
            Event::Start(Tag::Link { link_type: LinkType::Inline, dest_url, .. }) => {
                is_in_dropped = is_dropped(&dest_url);
                content_end = range.start + 1;
            }
            Event::End(TagEnd::Link) if std::mem::take(&mut is_in_dropped) => {
                edits.push((range.start..range.start + 1, String::new()));
                edits.push((content_end..range.end, String::new()));
            }
            _ => content_end = range.end,
        }
    }
    let mut text = String::new();
    splice(markdown, 0..markdown.len(), edits, &mut text);
    text
}

impl Rewriter<'_> {
    /// Rewrites a link or an image. One that leads nowhere leaves only its text.
    pub(super) fn link(&mut self, mut range: Range<usize>, link: &Open) {
        let (Tag::Link { link_type, dest_url, title, .. }
        | Tag::Image { link_type, dest_url, title, .. }) = &link.tag
        else {
            return;
        };
        let is_external = is_absolute(dest_url) && !self.surroundings.is_intra_doc(dest_url);
        if matches!(link_type, LinkType::Autolink | LinkType::Email) {
            return;
        }
        let external = if is_external { self.surroundings.absolute_url(dest_url) } else { None };
        match link_type {
            LinkType::Inline if external.as_deref() == Some(dest_url) => return,
            // The parser leaves the `[]` out of the range.
            LinkType::Collapsed | LinkType::CollapsedUnknown
                if self.text[range.end..].starts_with("[]") =>
            {
                range.end += "[]".len();
            }
            _ => {}
        }
        let Some(label) = self.label_of(link, &range) else { return };
        let url = if is_external {
            external
        } else if matches!(link.tag, Tag::Image { .. }) {
            self.surroundings.image(dest_url)
        } else {
            self.surroundings.url(dest_url, self.origin_at(range.start))
        };

        let label_text = &self.text[label.clone()];
        if matches!(link_type, LinkType::ShortcutUnknown | LinkType::CollapsedUnknown)
            && label_text.contains(['@', '#'])
            && self.surroundings.is_intra_doc(dest_url)
        {
            self.edit(label.clone(), shown_label(label_text));
        }
        if let Some(url) = url {
            self.edit(label.end..range.end, inline_ending(&url, title));
            return;
        }
        self.edit(range.start..label.start, "");
        self.edit(label.end..range.end, "");
        // Brackets without a definition are text in rustdoc too, unless it has resolved them.
        let is_undefined = matches!(
            link_type,
            LinkType::ShortcutUnknown | LinkType::CollapsedUnknown | LinkType::ReferenceUnknown
        );
        if matches!(link.tag, Tag::Link { .. })
            && !is_external
            && (!is_undefined || self.surroundings.is_intra_doc(dest_url))
        {
            self.surroundings.note_lost_link(dest_url);
        }
    }

    /// The range between the brackets of the link that stands at `range`.
    fn label_of(&self, link: &Open, range: &Range<usize>) -> Option<Range<usize>> {
        let opening = if matches!(link.tag, Tag::Image { .. }) { "![" } else { "[" };
        let start = range.start + opening.len();
        let after_content = link.content.as_ref().map_or(start, |content| content.end);
        let end = after_content + self.text.get(after_content..range.end)?.find(']')?;
        Some(start..end)
    }
}

/// What follows the label of an inline link: `](url "title")`.
fn inline_ending(url: &str, title: &str) -> String {
    let mut ending = "](".to_owned();
    push_destination(&mut ending, url);
    if !title.is_empty() {
        let escaped = title.replace('\\', "\\\\").replace('"', "\\\"").replace('|', "\\|");
        ending += &format!(" \"{}\"", escaped.replace('\n', " "));
    }
    ending + ")"
}
