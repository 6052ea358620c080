//! Keeps raw HTML inside its item: a `<T>` stays text, and no tag stays open for the rest of the page.

use super::{LinkOrigin, Rewriter, is_absolute};
use crate::base::prose::tags::{self, HtmlTag, is_among};
use std::ops::Range;

/// The content of these elements is not HTML, or is HTML with a vocabulary of its own.
const OPAQUE: &str = "math script style svg";

/// These elements end where the next of their kind begins.
const SELF_ENDING: &str = "dd dt li p td th tr";

/// Where HTML stands in Markdown.
#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    /// It is in running text.
    Inline,
    /// It is a block of its own.
    Block,
}

/// An element that has been opened.
struct Element {
    name: String,
    start: usize,
    position: Position,
}

/// What has been found out about the HTML in one text.
#[derive(Default)]
pub struct Tags {
    open: Vec<Element>,
    /// The places where a `<` has to become text.
    stray: Vec<usize>,
    /// The tags with a relative `href` or `src`, with a `srcset`, or with an anchor.
    relative: Vec<(HtmlTag, Range<usize>)>,
    /// The places where a comment that took the rest of its block has to end.
    open_comments: Vec<usize>,
    /// The closing tags that blocks still need, each with its place.
    missing: Vec<(usize, String)>,
}

impl Tags {
    pub fn read(&mut self, text: &str, range: Range<usize>, position: Position) {
        let html = &text[range.clone()];
        if html.trim_start().starts_with("<!--") && !html.contains("-->") {
            self.open_comments.push(range.start + html.trim_end().len());
            return;
        }
        let found = tags::ranges(html);
        let mut read_to = 0;
        for (at, _) in html.match_indices('<') {
            if at < read_to {
                continue;
            }
            if let Ok(index) = found.binary_search_by_key(&at, |tag| tag.start)
                && self.accept(&html[found[index].clone()], range.start + at, position)
            {
                read_to = found[index].end;
            } else if !self.open.iter().any(|element| is_among(OPAQUE, &element.name)) {
                self.stray.push(range.start + at);
            }
        }
    }

    /// Takes note of a tag, and returns whether it may stay one.
    fn accept(&mut self, source: &str, start: usize, position: Position) -> bool {
        let Some(tag) = HtmlTag::parse(source).filter(HtmlTag::is_known) else {
            return source.starts_with("<!--");
        };
        if tag.is_closing {
            let Some(index) = self.open.iter().rposition(|element| element.name == tag.name) else {
                return false;
            };
            for inner in self.open.split_off(index).into_iter().skip(1).rev() {
                self.abandon(inner, start);
            }
        } else if tag.needs_closing() {
            if is_among(SELF_ENDING, &tag.name)
                && let Some(sibling) = self.open.pop_if(|last| last.name == tag.name)
            {
                self.missing.push((start, sibling.name));
            }
            self.open.push(Element { name: tag.name.clone(), start, position });
        }
        let mut urls = ["href", "src"].into_iter().filter_map(|name| tag.attribute(name));
        if urls.any(|url| !is_absolute(url))
            || tag.attributes.iter().any(|(name, _)| name == "srcset" || is_anchor(&tag.name, name))
        {
            self.relative.push((tag, start..start + source.len()));
        }
        true
    }

    /// A tag in running text that is never closed was meant as text. A block's is closed at `end`.
    fn abandon(&mut self, element: Element, end: usize) {
        match element.position {
            Position::Inline => self.stray.push(element.start),
            Position::Block => self.missing.push((end, element.name)),
        }
    }

    /// Call it at the end of running text, which no element in it may outlast.
    pub fn end_inline(&mut self) {
        while let Some(element) = self.open.pop_if(|element| element.position == Position::Inline) {
            self.stray.push(element.start);
        }
    }
}

/// Whether the attribute makes the element a place that links can lead to.
fn is_anchor(element: &str, attribute: &str) -> bool {
    attribute == "id" || (element, attribute) == ("a", "name")
}

impl Rewriter<'_> {
    pub(super) fn html(&mut self, mut tags: Tags) {
        let end = self.text.len();
        while let Some(element) = tags.open.pop() {
            tags.abandon(element, end);
        }
        for at in tags.open_comments {
            self.edit(at..at, "\n-->");
        }
        for at in tags.stray {
            self.edit(at..at + 1, "&lt;");
        }
        for (at, name) in tags.missing {
            self.edit(at..at, format!("{}</{name}>", if at == end { "\n\n" } else { "" }));
        }
        for (mut tag, range) in tags.relative {
            let written = tag.attributes.clone();
            tag.attributes.retain_mut(|(name, value)| self.resolve_url(name, value));
            if !self.surroundings.keeps_anchors() {
                tag.attributes.retain(|(name, _)| !is_anchor(&tag.name, name));
            }
            if tag.attributes != written {
                self.edit(range, tag.to_string());
            }
        }
    }

    /// Resolves the attribute if it is a relative URL. Returns false if it leads nowhere.
    fn resolve_url(&self, name: &str, value: &mut String) -> bool {
        let resolved = match &*name.to_lowercase() {
            "href" if !is_absolute(value) => self.surroundings.url(value, LinkOrigin::Author),
            "src" if !is_absolute(value) => self.surroundings.image(value),
            "srcset" if !value.contains("data:") => self.resolve_sources(value),
            _ => return true,
        };
        let Some(url) = resolved else {
            if name.eq_ignore_ascii_case("href") {
                self.surroundings.note_lost_link(value);
            }
            return false;
        };
        *value = html_escape::encode_text(&url).into_owned();
        true
    }

    /// Resolves each image in a list such as `small.png 1x, large.png 2x`, and drops those that lead
    /// nowhere. Returns nothing if none is left.
    fn resolve_sources(&self, list: &str) -> Option<String> {
        let mut resolved = Vec::new();
        for candidate in html_escape::decode_html_entities(list).split(',').map(str::trim) {
            let (url, size) = candidate.split_at(candidate.find(' ').unwrap_or(candidate.len()));
            if is_absolute(url) {
                resolved.push(candidate.to_owned());
            } else if let Some(url) = self.surroundings.image(url) {
                resolved.push(url + size);
            }
        }
        if resolved.is_empty() { None } else { Some(resolved.join(", ")) }
    }
}
