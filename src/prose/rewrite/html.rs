//! Keeps raw HTML inside its item: a `<T>` stays text, and no tag is left open for the rest of the page.

use super::{Rewriter, is_absolute};
use crate::prose::tags::{self, HtmlTag, is_among};
use std::ops::Range;

/// Their content is not HTML, or is HTML with a vocabulary of its own.
const OPAQUE: &str = "math script style svg";

struct Element {
    name: String,
    start: usize,
    is_inline: bool,
}

#[derive(Default)]
pub struct Tags {
    open: Vec<Element>,
    /// Where a `<` has to become text.
    stray: Vec<usize>,
    /// The tags with a relative `href` or `src`.
    relative: Vec<(HtmlTag, Range<usize>)>,
    /// Where a comment that took the rest of its block has to end.
    open_comments: Vec<usize>,
    /// Closing tags that blocks still need, each with its place.
    missing: Vec<(usize, String)>,
}

impl Tags {
    pub fn read(&mut self, text: &str, range: Range<usize>, is_inline: bool) {
        let html = &text[range.clone()];
        if html.trim_start().starts_with("<!--") && !html.contains("-->") {
            return self.open_comments.push(range.start + html.trim_end().len());
        }
        let mut found = tags::ranges(html).into_iter().peekable();
        let mut read_to = 0;
        for (at, _) in html.match_indices('<') {
            while found.next_if(|tag| tag.start < at).is_some() {}
            if at < read_to {
                continue;
            }
            let may_stay =
                |tag: &Range<usize>| self.tag(&html[tag.clone()], range.start + at, is_inline);
            match found.next_if(|tag| tag.start == at).filter(may_stay) {
                Some(tag) => read_to = tag.end,
                None if self.open.iter().any(|element| is_among(OPAQUE, &element.name)) => {}
                None => self.stray.push(range.start + at),
            }
        }
    }

    /// Whether the tag may stay.
    fn tag(&mut self, source: &str, start: usize, is_inline: bool) -> bool {
        let Some(tag) = HtmlTag::parse(source).filter(HtmlTag::is_known) else {
            return source.starts_with("<!--");
        };
        if tag.is_closing {
            let Some(position) = self.open.iter().rposition(|element| element.name == tag.name)
            else {
                return false;
            };
            for inner in self.open.split_off(position).into_iter().skip(1).rev() {
                self.abandon(inner, start);
            }
        } else if tag.needs_closing() {
            // These end where the next of their kind begins.
            let ends_here = |last: &mut Element| {
                last.name == tag.name && is_among("dd dt li p td th tr", &tag.name)
            };
            self.missing.extend(self.open.pop_if(ends_here).map(|last| (start, last.name)));
            self.open.push(Element { name: tag.name.clone(), start, is_inline });
        }
        if ["href", "src"]
            .iter()
            .any(|name| tag.attribute(name).is_some_and(|url| !is_absolute(url)))
        {
            self.relative.push((tag, start..start + source.len()));
        }
        true
    }

    /// A tag in running text that is never closed was meant as text. A block's is closed at `end`.
    fn abandon(&mut self, element: Element, end: usize) {
        if element.is_inline {
            self.stray.push(element.start)
        } else {
            self.missing.push((end, element.name))
        }
    }

    pub fn end_inline(&mut self) {
        while let Some(element) = self.open.pop_if(|element| element.is_inline) {
            self.stray.push(element.start);
        }
    }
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
            tag.attributes.retain_mut(|(name, value)| {
                let url = match &*name.to_lowercase() {
                    "href" if !is_absolute(value) => self.surroundings.url(value, false),
                    "src" if !is_absolute(value) => self.surroundings.image(value),
                    _ => return true,
                };
                url.map(|url| *value = html_escape::encode_text(&url).into_owned()).is_some()
            });
            self.edit(range, tag.to_string());
        }
    }
}
