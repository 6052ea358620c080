//! What may stay of an author's HTML where Vue or React compiles the page.

use super::Respeller;
use crate::base::prose::rewrite::is_absolute;
use crate::base::prose::tags::{self, HtmlTag, is_among};
use crate::write::markdown::spelling::{TEXT_BREAK, built_url, push_entities};
use std::borrow::Cow;

/// Elements that HTML has retired, and those that take their place.
const RETIRED: [(&str, &str); 5] =
    [("big", "span"), ("center", "div"), ("font", "span"), ("strike", "s"), ("tt", "code")];

/// Keeps track of the scripts and style sheets that are left out of an author's HTML.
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

    /// Returns the tag as it may stand on the page, if it may. Scripts and style sheets are written
    /// for rustdoc's pages, and fail the build of others.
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

/// Where a tag stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    InMarkdown,
    InHtmlBlock,
}

impl Respeller<'_> {
    /// Writes a block of HTML on one line, so that no generator ends the block early.
    pub(super) fn html_block(&mut self, html: &str) {
        let (start, was_at_start) = (self.out.len(), self.is_at_start);
        self.start_block();
        // After this the block is a paragraph, in which tags can become Markdown.
        let needs_markdown = !self.dialect.has_links_in_html && has_relative_url(html);
        if needs_markdown || !self.dialect.has_markdown_in_html {
            self.out.push_str(TEXT_BREAK);
        }
        let position = if needs_markdown { Position::InMarkdown } else { Position::InHtmlBlock };
        let content = self.out.len();
        let pieces = tags::pieces(html);
        let unpaired = if self.dialect.is_mdx { unpaired_tags(&pieces) } else { Vec::new() };
        for (index, (text, tag)) in pieces.iter().enumerate() {
            if !self.html.is_leaving_out() {
                self.text_in_html(text, content);
            }
            if unpaired.contains(&index) {
                self.tag_by_itself(tag);
            } else {
                self.tag(tag, position);
            }
        }
        self.is_at_start = false;
        if self.out[content..].trim().is_empty() {
            self.out.truncate(start);
            self.is_at_start = was_at_start;
        }
    }

    /// In MDX, an element can reach beyond a paragraph only if each of its tags is a block.
    fn tag_by_itself(&mut self, source: &str) {
        let blank_line = format!("\n{}\n{}", self.indentation.trim_end(), self.indentation);
        if !source.starts_with("</") && !self.out.ends_with(&blank_line) {
            self.out.push_str(&blank_line);
        }
        let open = self.frames.len();
        self.tag(source, Position::InHtmlBlock);
        if let Some(opened) = self.frames.get_mut(open) {
            opened.closing.insert_str(0, &blank_line);
        }
        self.out.push_str(&blank_line);
    }

    /// Writes the text between two tags of a block whose content begins at `content_start`.
    fn text_in_html(&mut self, text: &str, content_start: usize) {
        let line_break = if self.is_inside("pre") { "&#10;" } else { " " };
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                self.out.push_str(line_break);
            }
            let line = if self.out.len() == content_start { line.trim_start() } else { line };
            push_entities(&mut self.out, line);
        }
    }

    /// Writes one of the author's tags.
    pub(super) fn tag(&mut self, source: &str, position: Position) {
        let Some(mut tag) = HtmlTag::parse(source).and_then(|tag| self.html.admit(tag)) else {
            return;
        };
        if tag.is_closing {
            return self.close_element(&tag.name);
        }
        // A generator follows a relative path only in Markdown, so such a tag becomes Markdown.
        let is_inline = position == Position::InMarkdown;
        let relative = |name| tag.attribute(name).filter(|url| is_inline && !is_absolute(url));
        if let Some(url) = relative("href") {
            self.link("[", url, "");
        } else if tag.name == "img"
            && let Some(url) = relative("src")
            && (is_plain_image(&tag) || !self.dialect.has_images_in_html)
        {
            return self.markdown_image(&tag, url);
        } else {
            // React takes no text for a style, and needs the slash in `<br />`.
            if self.dialect.is_mdx {
                tag.attributes.retain(|(name, _)| !name.eq_ignore_ascii_case("style"));
                tag.closes_itself = !tag.needs_closing();
            }
            if let Some(id) = adapt_attributes(&mut tag) {
                self.dialect.push_anchor(&mut self.out, &id);
            }
            let closing =
                if tag.needs_closing() { format!("</{}>", tag.name) } else { String::new() };
            self.open(&tag.to_string(), closing);
        }
        if tag.needs_closing()
            && let Some(frame) = self.frames.last_mut()
        {
            frame.element = Some(tag.name);
        } else {
            self.close();
        }
    }

    /// Writes an `<img>` as Markdown, which has no sizes. A box around it keeps its width.
    fn markdown_image(&mut self, tag: &HtmlTag, url: &str) {
        let width =
            if self.dialect.is_mdx { None } else { tag.attribute("width").and_then(css_length) };
        if let Some(width) = &width {
            let opening = format!("<span style=\"display:inline-block;width:{width}\">");
            self.open(&opening, "</span>".to_owned());
        }
        self.link("![", url, "");
        push_entities(&mut self.out, tag.attribute("alt").unwrap_or_default());
        self.close();
        if width.is_some() {
            self.close();
        }
    }

    /// Closes the element `name` and those inside it, unless it was opened outside the current Markdown.
    fn close_element(&mut self, name: &str) {
        let mut elements = self.frames.iter().rev().map_while(|frame| frame.element.as_ref());
        let Some(inner) = elements.position(|element| element == name) else { return };
        for _ in 0..=inner {
            self.close();
        }
    }
}

/// The positions of the tags whose partners stand in other blocks.
fn unpaired_tags(pieces: &[(Cow<str>, &str)]) -> Vec<usize> {
    let (mut open, mut unpaired) = (Vec::new(), Vec::new());
    for (index, (_, source)) in pieces.iter().enumerate() {
        match HtmlTag::parse(source) {
            Some(tag) if tag.needs_closing() => open.push(index),
            Some(tag) if tag.is_closing && open.pop().is_none() => unpaired.push(index),
            _ => {}
        }
    }
    [open, unpaired].concat()
}

fn has_relative_url(html: &str) -> bool {
    let mut tags = tags::pieces(html).into_iter().filter_map(|(_, tag)| HtmlTag::parse(tag));
    tags.any(|tag| {
        ["href", "src"].iter().filter_map(|it| tag.attribute(it)).any(|it| !is_absolute(it))
    })
}

/// Whether Markdown can say all that the `<img>` says.
fn is_plain_image(tag: &HtmlTag) -> bool {
    tag.attributes.iter().all(|(name, _)| is_among("src alt", &name.to_lowercase()))
}

/// Turns the value of a `width` attribute, such as `16` or `50%`, into a length of CSS.
fn css_length(width: &str) -> Option<String> {
    let number: u32 = width.trim_end_matches('%').trim_end_matches("px").parse().ok()?;
    Some(format!("{number}{}", if width.ends_with('%') { "%" } else { "px" }))
}

/// Removes the attributes that Vue or React would run as code. Returns the anchor that an `<a>` sets,
/// which is taken out of it.
fn adapt_attributes(tag: &mut HtmlTag) -> Option<String> {
    let mut anchor = None;
    let mut seen = Vec::new();
    if tag.name == "a"
        && let Some(id) = tag.attribute("id").or(tag.attribute("name"))
    {
        anchor = Some(id.replace('"', "&quot;"));
        seen.extend(["id".to_owned(), "name".to_owned()]);
    }
    tag.attributes.retain_mut(|(name, value)| {
        let lowercase = name.to_lowercase();
        let is_code = name.starts_with([':', '@', '#', '.'])
            || name.starts_with("v-")
            || lowercase.starts_with("on");
        if lowercase == "href" && !is_absolute(value) {
            *value = built_url(value);
        }
        *value = value.replace('{', "&#123;").replace('|', "&#124;");
        let is_kept = !is_code && !seen.contains(&lowercase);
        seen.push(lowercase);
        is_kept
    });
    anchor
}

/// Whether the URL names no host, or one with a dot, which `localhost` lacks.
pub fn is_public_url(url: &str) -> bool {
    let host = url
        .split_once("//")
        .map(|(_, rest)| rest.split(['/', ':', '?', '#']).next().unwrap_or(rest));
    host.is_none_or(|host| host.contains('.'))
}
