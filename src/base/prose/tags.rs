//! The HTML tags in docs. pulldown-cmark finds them, and lol_html reads their attributes.

use lol_html::{HtmlRewriter, Settings, doc_text, element, end_tag};
use pulldown_cmark::{Event, Parser};
use std::borrow::Cow;
use std::cell::RefCell;
use std::fmt;
use std::ops::Range;
use std::rc::Rc;

/// The elements that authors use and that have a closing tag.
const PAIRED: &str = "a abbr address article aside audio b bdi bdo big blockquote caption center cite code colgroup \
    data dd del details dfn div dl dt em figcaption figure font footer h1 h2 h3 h4 h5 h6 header i iframe ins kbd li \
    mark math meter nav ol p picture pre progress q rp rt ruby s samp script section small span strike strong style \
    sub summary sup svg table tbody td tfoot th thead time tr tt u ul var video";
/// The elements that have no closing tag.
const VOID: &str = "br col hr img input link source track wbr";

/// Whether `name` is one of the `names`, which are separated by spaces.
pub fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

/// Where the tags and comments stand in a block of HTML.
pub fn ranges(html: &str) -> Vec<Range<usize>> {
    // The parser finds single tags only in a paragraph, so the block is made into one.
    let line = "x".to_owned() + &html.replace(['\n', '\r', '`', '\\', '['], " ");
    let tags = Parser::new(&line)
        .into_offset_iter()
        .filter(|(event, _)| matches!(event, Event::InlineHtml(_)));
    let mut ranges: Vec<_> = tags.map(|(_, range)| range.start - 1..range.end - 1).collect();
    for (start, _) in html.match_indices('<') {
        let position = ranges.partition_point(|range| range.end <= start);
        if ranges.get(position).is_none_or(|next| next.start > start)
            && let Some(length) = sloppy_tag_length(&html[start..])
        {
            ranges.insert(position, start..start + length);
        }
    }
    ranges
}

/// The length of the tag that `html` opens with, if browsers read one there although Markdown does
/// not. They need no space before the last attribute of `<details name='a'open>`.
fn sloppy_tag_length(html: &str) -> Option<usize> {
    let end = 1 + html[1..].find(['<', '>'])?;
    let tag = html[..=end].strip_suffix('>')?;
    let is_quoted = |quote| tag.matches(quote).count() % 2 == 0;
    let is_tag =
        tag.contains('=') && is_quoted('"') && is_quoted('\'') && is_known_tag(&html[..=end]);
    if is_tag { Some(end + 1) } else { None }
}

/// Cuts HTML into its tags, each with the decoded text before it. The last tag is empty.
pub fn pieces(html: &str) -> Vec<(Cow<'_, str>, &str)> {
    let mut pieces = Vec::new();
    let mut copied = 0;
    for tag in ranges(html) {
        pieces.push((
            html_escape::decode_html_entities(&html[copied..tag.start]),
            &html[tag.clone()],
        ));
        copied = tag.end;
    }
    pieces.push((html_escape::decode_html_entities(&html[copied..]), ""));
    pieces
}

/// Whether `<...>` is HTML, and not the arguments of a type.
pub fn is_known_tag(source: &str) -> bool {
    source.starts_with("<!--") || HtmlTag::parse(source).is_some_and(|tag| tag.is_known())
}

/// A part of an HTML document.
pub enum Token {
    /// Its entities are decoded.
    Text(String),
    Tag(HtmlTag),
}

/// Cuts an HTML document into its parts. A closing tag that closes nothing is left out.
pub fn tokens(html: &str) -> Vec<Token> {
    let found = Rc::new(RefCell::new(Vec::new()));
    let mut text = String::new();
    let read_tag = element!("*", |element| {
        let attributes =
            element.attributes().iter().map(|it| (it.name_preserve_case(), it.value()));
        let (name, closes_itself) = (element.tag_name(), element.is_self_closing());
        let tag =
            HtmlTag { name, is_closing: false, closes_itself, attributes: attributes.collect() };
        found.borrow_mut().push(Token::Tag(tag));
        let found = Rc::clone(&found);
        // This fails for an element that has no closing tag.
        let _ = element.on_end_tag(end_tag!(move |end| {
            let closing = HtmlTag { name: end.name(), is_closing: true, ..HtmlTag::default() };
            found.borrow_mut().push(Token::Tag(closing));
            Ok(())
        }));
        Ok(())
    });
    let read_text = doc_text!(|chunk| {
        text.push_str(chunk.as_str());
        if chunk.last_in_text_node() {
            found.borrow_mut().push(Token::Text(html_escape::decode_html_entities(&text).into()));
            text.clear();
        }
        Ok(())
    });
    let settings = Settings::new().append_element_content_handler(read_tag);
    let mut reader =
        HtmlRewriter::new(settings.append_document_content_handler(read_text), |_: &[u8]| {});
    let _ = reader.write(html.as_bytes()).and_then(|()| reader.end());
    found.take()
}

/// One opening or closing tag.
#[derive(Default)]
pub struct HtmlTag {
    /// The name is in lowercase.
    pub name: String,
    pub is_closing: bool,
    pub closes_itself: bool,
    /// The values keep their entities.
    pub attributes: Vec<(String, String)>,
}

impl HtmlTag {
    /// Reads one tag. A comment or a declaration is none.
    pub fn parse(source: &str) -> Option<Self> {
        // lol_html reports only opening tags, so a closing one is read as if it opened.
        let opening = source.strip_prefix("</").map(|rest| format!("<{rest}"));
        let first = tokens(opening.as_deref().unwrap_or(source)).into_iter().next();
        let Some(Token::Tag(tag)) = first else { return None };
        Some(Self { is_closing: opening.is_some(), ..tag })
    }

    pub fn is_known(&self) -> bool {
        is_among(PAIRED, &self.name) || is_among(VOID, &self.name)
    }

    pub fn needs_closing(&self) -> bool {
        !self.is_closing && !self.closes_itself && !is_among(VOID, &self.name)
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes
            .iter()
            .find(|(own, _)| own.eq_ignore_ascii_case(name))
            .map(|(_, value)| &**value)
    }
}

impl fmt::Display for HtmlTag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}{}", if self.is_closing { "/" } else { "" }, self.name)?;
        for (name, value) in &self.attributes {
            write!(f, " {name}=\"{}\"", value.replace('"', "&quot;").replace(['\n', '\r'], " "))?;
        }
        f.write_str(if self.closes_itself { " />" } else { ">" })
    }
}
