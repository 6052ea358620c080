//! Keeps raw HTML inside its item: a `<T>` stays text, and no tag is left open for the rest of the page.

use super::{Rewriter, is_absolute};
use std::ops::Range;

const PAIRED: &str = "a abbr audio b big blockquote caption center cite code colgroup dd del details dfn div dl dt em \
    figcaption figure font h1 h2 h3 h4 h5 h6 i iframe ins kbd li mark math ol p picture pre q s samp script section \
    small span strike strong style sub summary sup svg table tbody td tfoot th thead tr tt u ul var video";
const VOID: &str = "br col hr img input link source track wbr";
/// Their content is not HTML, or is HTML with a vocabulary of its own.
const OPAQUE: &str = "math script style svg";

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

fn name_of(tag: &str) -> &str {
    tag.trim_start_matches(['<', '/'])
        .split(|c: char| c.is_whitespace() || matches!(c, '/' | '>'))
        .next()
        .unwrap_or("")
}

/// Whether `<...>` is HTML, and not the arguments of a type.
pub fn is_known_tag(tag: &str) -> bool {
    tag.starts_with("<!--") || is_among(PAIRED, name_of(tag)) || is_among(VOID, name_of(tag))
}

struct Element<'a> {
    name: &'a str,
    start: usize,
    is_inline: bool,
}

#[derive(Default)]
pub struct Tags<'a> {
    open: Vec<Element<'a>>,
    /// Where a `<` has to become text.
    stray: Vec<usize>,
    /// The values of `href` and `src`, each with the whole attribute.
    urls: Vec<(&'a str, Range<usize>)>,
    /// Where a comment that took the rest of its block has to end.
    open_comments: Vec<usize>,
    /// Closing tags that blocks still need, each with its place.
    missing: Vec<(usize, &'a str)>,
}

impl<'a> Tags<'a> {
    pub fn read(&mut self, text: &'a str, range: Range<usize>, is_inline: bool) {
        let mut at = range.start;
        while let Some(offset) = text[at..range.end].find('<') {
            let start = at + offset;
            let rest = &text[start..range.end];
            let length = if rest.starts_with("<!--") {
                rest.find("-->").map(|end| end + 3)
            } else {
                self.tag(rest, start, is_inline)
            };
            if length.is_none()
                && rest.starts_with("<!--")
                && text[range.start..start].trim().is_empty()
            {
                return self.open_comments.push(range.start + text[range].trim_end().len());
            }
            let is_foreign = self.open.iter().any(|element| is_among(OPAQUE, element.name));
            if length.is_none() && !is_foreign {
                self.stray.push(start);
            }
            at = start + length.unwrap_or(1);
        }
    }

    /// The length of the tag at the start of `rest`, if it is one that may stay.
    fn tag(&mut self, rest: &'a str, start: usize, is_inline: bool) -> Option<usize> {
        let mut quote = None;
        let ends = |byte| {
            quote = match (quote, byte) {
                (None, b'"' | b'\'') => Some(byte),
                (Some(open), _) if open == byte => None,
                _ => quote,
            };
            byte == b'>' && quote.is_none()
        };
        let tag = &rest[..=rest.bytes().position(ends)?];
        let name = name_of(tag);
        if tag.starts_with("</") {
            let position = self.open.iter().rposition(|element| element.name == name)?;
            for inner in self.open.split_off(position).into_iter().skip(1).rev() {
                self.abandon(&inner, start);
            }
        } else if is_among(PAIRED, name) && !tag.ends_with("/>") {
            // These end where the next of their kind begins.
            if is_among("dd dt li p td th tr", name)
                && self.open.last().is_some_and(|last| last.name == name)
            {
                self.open.pop();
                self.missing.push((start, name));
            }
            self.open.push(Element { name, start, is_inline });
        } else if !is_known_tag(tag) {
            return None;
        }
        for attribute in [" href=\"", " src=\""] {
            if let Some((before, after)) = tag.split_once(attribute)
                && let Some((url, _)) = after.split_once('"')
            {
                let from = start + before.len();
                self.urls.push((url, from..from + attribute.len() + url.len() + 1));
            }
        }
        Some(tag.len())
    }

    /// A tag in running text that is never closed was meant as text. A block's is closed at `end`.
    fn abandon(&mut self, element: &Element<'a>, end: usize) {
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
            tags.abandon(&element, end);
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
        for (url, attribute) in tags.urls.into_iter().filter(|(url, _)| !is_absolute(url)) {
            let is_link = self.text[attribute.clone()].starts_with(" href");
            let url = self.surroundings.url(url, false).filter(|_| is_link);
            self.edit(
                attribute,
                url.map_or_else(String::new, |url| {
                    format!(" href=\"{}\"", html_escape::encode_double_quoted_attribute(&url))
                }),
            );
        }
    }
}
