//! The HTML tags in docs. pulldown-cmark finds them, and lol_html reads their attributes.

use lol_html::{HtmlRewriter, Settings, element};
use pulldown_cmark::{Event, Parser};
use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

const PAIRED: &str = "a abbr address article aside audio b bdi bdo big blockquote caption center cite code colgroup \
    data dd del details dfn div dl dt em figcaption figure font footer h1 h2 h3 h4 h5 h6 header i iframe ins kbd li \
    mark math meter nav ol p picture pre progress q rp rt ruby s samp script section small span strike strong style \
    sub summary sup svg table tbody td tfoot th thead time tr tt u ul var video";
const VOID: &str = "br col hr img input link source track wbr";

pub fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

/// Where the tags and comments stand in a block of HTML.
pub fn ranges(html: &str) -> Vec<Range<usize>> {
    // As one line of a paragraph, in which nothing else is markup.
    let line = "x".to_owned() + &html.replace(['\n', '\r', '`', '\\', '['], " ");
    let tags = Parser::new(&line)
        .into_offset_iter()
        .filter(|(event, _)| matches!(event, Event::InlineHtml(_)));
    tags.map(|(_, range)| range.start - 1..range.end - 1).collect()
}

/// Each tag with the text before it, whose entities are decoded. The last has an empty tag.
pub fn pieces(html: &str) -> impl Iterator<Item = (Cow<'_, str>, &str)> {
    let mut copied = 0;
    ranges(html).into_iter().chain(std::iter::once(html.len()..html.len())).map(move |tag| {
        let text = &html[std::mem::replace(&mut copied, tag.end)..tag.start];
        (html_escape::decode_html_entities(text), &html[tag])
    })
}

/// Whether `<...>` is HTML, and not the arguments of a type.
pub fn is_known_tag(source: &str) -> bool {
    source.starts_with("<!--") || HtmlTag::parse(source).is_some_and(|tag| tag.is_known())
}

pub struct HtmlTag {
    /// In lowercase.
    pub name: String,
    pub is_closing: bool,
    pub closes_itself: bool,
    /// The values keep their entities.
    pub attributes: Vec<(String, String)>,
}

impl HtmlTag {
    /// `None` for a comment or a declaration.
    pub fn parse(source: &str) -> Option<Self> {
        Self::without_attributes(source).or_else(|| Self::with_attributes(source))
    }

    /// Most tags are such, and setting up lol_html takes longer than all else about them.
    fn without_attributes(source: &str) -> Option<Self> {
        let content = source.strip_prefix('<')?.strip_suffix('>')?;
        let name = content.strip_prefix('/').unwrap_or(content);
        let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric());
        is_name.then(|| Self {
            name: name.to_ascii_lowercase(),
            is_closing: name != content,
            closes_itself: false,
            attributes: Vec::new(),
        })
    }

    fn with_attributes(source: &str) -> Option<Self> {
        let opening = source.strip_prefix("</").map(|rest| format!("<{rest}"));
        let mut found = None;
        let read = element!("*", |element| {
            let attributes =
                element.attributes().iter().map(|it| (it.name_preserve_case(), it.value()));
            found = Some(Self {
                name: element.tag_name(),
                is_closing: opening.is_some(),
                closes_itself: element.is_self_closing(),
                attributes: attributes.collect(),
            });
            Ok(())
        });
        let mut reader =
            HtmlRewriter::new(Settings::new().append_element_content_handler(read), |_: &[u8]| {});
        reader.write(opening.as_deref().unwrap_or(source).as_bytes()).ok()?;
        drop(reader);
        found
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
