//! What may stay of an author's HTML where Vue or React compiles the page.

use super::Respeller;
use crate::backend::markdown::flavor::Dialect;
use crate::backend::markdown::spelling::{TEXT_BREAK, push_entities};
use crate::prose::rewrite::is_absolute;
use crate::prose::tags::{self, HtmlTag, is_among};

/// Elements that HTML has retired, and those that take their place.
const RETIRED: [(&str, &str); 5] =
    [("big", "span"), ("center", "div"), ("font", "span"), ("strike", "s"), ("tt", "code")];

#[derive(Default)]
pub struct Html {
    /// The script or style sheet that is being passed over.
    left_out: Option<String>,
    pub has_left_out: bool,
}

impl Html {
    pub fn is_leaving_out(&self) -> bool {
        self.left_out.is_some()
    }

    /// Scripts and style sheets are written for rustdoc's pages, and fail the build of others.
    fn admit(&mut self, mut tag: HtmlTag) -> Option<HtmlTag> {
        if self.is_leaving_out() {
            self.left_out.take_if(|name| tag.is_closing && *name == tag.name);
            return None;
        }
        if is_among("link script style", &tag.name) {
            self.has_left_out = true;
            self.left_out = tag.needs_closing().then_some(tag.name);
            return None;
        }
        if let Some((_, successor)) = RETIRED.iter().find(|(retired, _)| *retired == tag.name) {
            tag.name = (*successor).to_owned();
        }
        Some(tag)
    }
}

impl Respeller<'_> {
    /// On one line, so that no generator ends the block early.
    pub(super) fn html_block(&mut self, html: &str) {
        let (start, was_at_start) = (self.out.len(), self.is_at_start);
        self.start_block();
        if !self.dialect.has_markdown_in_html {
            self.out.push_str(TEXT_BREAK);
        }
        let content = self.out.len();
        for (text, tag) in tags::pieces(html) {
            let is_preformatted =
                self.frames.iter().any(|frame| frame.element.as_deref() == Some("pre"));
            for (index, line) in
                text.split('\n').enumerate().filter(|_| !self.html.is_leaving_out())
            {
                self.out.push_str(if index == 0 {
                    ""
                } else if is_preformatted {
                    "&#10;"
                } else {
                    " "
                });
                let line = if self.out.len() == content { line.trim_start() } else { line };
                push_entities(&mut self.out, line);
            }
            self.tag(tag, false);
        }
        self.is_at_start = false;
        if self.out[content..].trim().is_empty() {
            self.out.truncate(start);
            self.is_at_start = was_at_start;
        }
    }

    pub(super) fn tag(&mut self, source: &str, is_inline: bool) {
        let Some(mut tag) = HtmlTag::parse(source).and_then(|tag| self.html.admit(tag)) else {
            return;
        };
        if tag.is_closing {
            let elements = self.frames.iter().rev().map_while(|frame| frame.element.as_ref());
            for _ in 0..elements
                .into_iter()
                .position(|name| *name == tag.name)
                .map_or(0, |inner| inner + 1)
            {
                self.close();
            }
            return;
        }
        // Only in Markdown does a generator follow a relative path.
        let relative = |name| tag.attribute(name).filter(|url| is_inline && !is_absolute(url));
        if let Some(url) = relative("href") {
            self.link("[", url, "");
        } else if let Some(url) = relative("src").filter(|_| tag.name == "img") {
            self.link("![", url, "");
            push_entities(&mut self.out, tag.attribute("alt").unwrap_or_default());
            self.close();
            return;
        } else {
            if let Some(id) = adapt_attributes(&mut tag, self.dialect) {
                self.dialect.push_anchor(&mut self.out, &id);
            }
            self.open(
                &tag.to_string(),
                if tag.needs_closing() { format!("</{}>", tag.name) } else { String::new() },
            );
        }
        match self.frames.last_mut().filter(|_| tag.needs_closing()) {
            Some(frame) => frame.element = Some(tag.name),
            None => drop(self.close()),
        }
    }
}

/// Returns the anchor that an `<a>` sets, which is taken out of it.
fn adapt_attributes(tag: &mut HtmlTag, dialect: &Dialect) -> Option<String> {
    let anchor = tag
        .attribute("id")
        .or(tag.attribute("name"))
        .filter(|_| tag.name == "a")
        .map(|id| id.replace('"', "&quot;"));
    let mut seen =
        if anchor.is_some() { vec!["id".to_owned(), "name".to_owned()] } else { Vec::new() };
    tag.attributes.retain_mut(|(name, value)| {
        let lowercase = name.to_lowercase();
        let is_code = name.starts_with([':', '@', '#', '.'])
            || name.starts_with("v-")
            || lowercase.starts_with("on");
        if lowercase == "href" && !is_absolute(value) {
            *value = value.replacen(".md", dialect.page_ending, 1);
        }
        *value = value.replace('{', "&#123;").replace('|', "&#124;");
        let is_kept = !is_code && !seen.contains(&lowercase);
        seen.push(lowercase);
        is_kept
    });
    anchor
}

pub fn is_public_url(url: &str) -> bool {
    let host = url
        .split_once("//")
        .map(|(_, rest)| rest.split(['/', ':', '?', '#']).next().unwrap_or(rest));
    host.is_none_or(|host| host.contains('.'))
}
