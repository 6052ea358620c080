//! Finds the links in the author's own text. An item link is a label in brackets that the author has not defined.

use super::fault::{Fault, Spot};
use super::reading::{Reading, options_for};
use crate::base::identifier::is_word_char;
use crate::base::prose::rewrite::is_absolute;
use crate::base::prose::split_fragment;
use pulldown_cmark::{BrokenLink, Event, LinkType, Parser, Tag, TagEnd};
use rustc_hash::FxHashSet;
use std::ops::Range;

/// One link, or something that looks like one.
#[derive(Clone)]
pub struct Link {
    /// The label of an item link, or else the URL.
    pub target: String,
    pub spot: Spot,
    /// The whole link, as it is written.
    source: String,
    /// Whether it is sure to be meant for an item. Any other may be plain text, such as `[x]`.
    pub is_marked: bool,
}

/// What the author's own text holds.
#[derive(Default)]
pub struct Prose {
    pub item_links: Vec<Link>,
    /// The links and the definitions whose URL the author has written.
    pub written_links: Vec<Link>,
    /// Code in escaped brackets. A formatter makes that of an item link that has no definition.
    pub escaped_links: Vec<Link>,
    /// The labels that the author has defined, each as [`folded`] gives it.
    pub defined: FxHashSet<String>,
    /// The links to items that are written in a form which cannot work.
    pub faults: Vec<Fault>,
    /// The place of each heading, and its level.
    pub headings: Vec<(Spot, usize)>,
    pub has_html_comment: bool,
}

impl Link {
    pub fn fault(&self, message: impl Into<String>, help: impl Into<String>) -> Fault {
        Fault { source: Some(self.source.clone()), ..self.spot.fault(message, help) }
    }
}

/// Markdown takes two labels for one if they differ only in case and white space.
pub fn folded(label: &str) -> String {
    Vec::from_iter(label.split_whitespace()).join(" ").to_lowercase()
}

/// Collects the [`Prose`] of one reading.
struct Reader<'r> {
    reading: &'r Reading,
    prose: Prose,
}

impl Prose {
    /// Reads a guide from which fp-doc's own text has been taken out.
    pub fn of(reading: &Reading) -> Self {
        let text = &reading.text;
        let as_link = |link: BrokenLink<'_>| {
            may_name_an_item(&link.reference).then(|| ("".into(), "".into()))
        };
        let parser = Parser::new_with_broken_link_callback(text, options_for(text), Some(as_link));
        let mut reader = Reader { reading, prose: Self::default() };
        for (label, definition) in parser.reference_definitions().iter() {
            reader.prose.defined.insert(folded(label));
            reader.written_link(&definition.dest, definition.span.clone());
        }
        let mut is_in_link = false;
        for (event, range) in parser.into_offset_iter() {
            match event {
                Event::Start(Tag::Heading { level, .. }) => {
                    reader.prose.headings.push((reading.spot(range.start), level as usize));
                }
                Event::Start(Tag::Link { link_type, dest_url, id, .. }) => {
                    is_in_link = true;
                    reader.link(link_type, &dest_url, &id, range);
                }
                Event::End(TagEnd::Link) => is_in_link = false,
                Event::Code(code) if !is_in_link => reader.code(&code, range),
                Event::Start(Tag::HtmlBlock) => reader.html_block(range),
                _ => {}
            }
        }
        for block in reading
            .runaway_blocks()
            .filter(|block| code_in_brackets(&text[block.clone()]).is_some())
        {
            let message =
                "this code block has no closing fence, so the links below it are taken for code";
            reader.prose.faults.push(
                reading.spot(block.start).fault(message, "close the block where its code ends"),
            );
        }
        reader.prose
    }
}

impl Reader<'_> {
    fn at(&self, target: &str, range: Range<usize>, is_marked: bool) -> Link {
        let source = self.reading.text[range.clone()].to_owned();
        Link { target: target.to_owned(), spot: self.reading.spot(range.start), source, is_marked }
    }

    fn link(&mut self, link_type: LinkType, url: &str, label: &str, range: Range<usize>) {
        let is_marked = label.starts_with('`') || label.contains("::");
        let is_marked = match link_type {
            LinkType::Inline | LinkType::Autolink => return self.written_link(url, range),
            LinkType::ShortcutUnknown => is_marked,
            // After a name, the brackets are indexes, as in `grid[row][column]`.
            LinkType::CollapsedUnknown | LinkType::ReferenceUnknown => {
                let before = &self.reading.text[..range.start];
                is_marked
                    || !before.ends_with(|it: char| it.is_ascii_alphanumeric() || "])".contains(it))
            }
            _ => return,
        };
        self.prose.item_links.push(self.at(label, range, is_marked));
    }

    fn written_link(&mut self, url: &str, range: Range<usize>) {
        let link = self.at(url, range, false);
        let is_marked = url.starts_with('`') || url.contains("::");
        if !is_marked || is_absolute(url) || !may_name_an_item(url) {
            return self.prose.written_links.push(link);
        }
        let path = url.trim_matches('`');
        self.prose.faults.push(link.fault(
            format!("`{path}` stands in the place of a URL, where a site takes it for a file"),
            format!("make it the label of the link, as in `[text][{path}]`"),
        ));
    }

    /// Looks at the brackets around a code span that is no link.
    fn code(&mut self, code: &str, range: Range<usize>) {
        let (before, after) = (&self.reading.text[..range.start], &self.reading.text[range.end..]);
        if before.ends_with("\\[") && after.starts_with("\\]") {
            let link = self.at(&format!("`{code}`"), range.start - 2..range.end + 2, true);
            self.prose.escaped_links.push(link);
        } else if before.ends_with('[')
            && !before.ends_with("\\[")
            && after.starts_with(']')
            && code.contains(['[', ']'])
        {
            let path = match code.rsplit_once(']') {
                Some((ty, rest)) if ty.contains(';') => {
                    format!("array{}", rest.trim_start_matches('>'))
                }
                Some((_, rest)) if !code.contains("![") => {
                    format!("slice{}", rest.trim_start_matches('>'))
                }
                _ => code.replace(['[', ']'], ""),
            };
            let link = self.at(code, range.start - 1..range.end + 1, true);
            self.prose.faults.push(link.fault(
                "Markdown allows no brackets within a label",
                format!("give the link another label, as in ``[`{code}`][{path}]``"),
            ));
        }
    }

    fn html_block(&mut self, range: Range<usize>) {
        let html = &self.reading.text[range.clone()];
        let opening = html.trim_start().get(..4).unwrap_or(html).to_lowercase();
        self.prose.has_html_comment |= opening == "<!--";
        if ["<!--", "<pre", "<scr", "<sty"].contains(&&*opening) {
            return;
        }
        for level in 1..=6 {
            if html.to_lowercase().contains(&format!("</h{level}>")) {
                self.prose.headings.push((self.reading.spot(range.start), level));
            }
        }
        if let Some(link) = code_in_brackets(html) {
            let link = self.at("", range.start + link.start..range.start + link.end, true);
            self.prose.faults.push(link.fault(
                "this link stands in a block of HTML, where no Markdown is read",
                "put a blank line between it and the tag above",
            ));
        }
    }
}

/// The first text such as ``[`Lexer`]`` that has no URL after it, and stands in no doc comment.
fn code_in_brackets(text: &str) -> Option<Range<usize>> {
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        if let Some((before, rest)) = line.split_once("[`")
            && let Some((_, after)) = rest.split_once("`]")
            && !after.starts_with('(')
            && !before.trim_start().starts_with("//")
        {
            return Some(start + before.len()..start + line.len() - after.len());
        }
        start += line.len();
    }
    None
}

/// Whether the label is one code span, or a path such as `Lexer`, `fn@lex`, `vec!` or `Vec<T>#guarantees`.
pub fn may_name_an_item(label: &str) -> bool {
    if label.len() > 2 && label.starts_with('`') && label.ends_with('`') {
        return label.matches('`').count() == 2;
    }
    let (path, fragment) = split_fragment(label);
    let outside_arguments = match (path.find('<'), path.rfind('>')) {
        (Some(start), Some(end)) if start < end => [&path[..start], &path[end..]].concat(),
        _ => path.to_owned(),
    };
    let is_in_path = |character: char| is_word_char(character) || ":@!()<>#".contains(character);
    path.trim_start_matches([':', '&', '<']).starts_with(|it: char| it.is_alphabetic() || it == '_')
        && outside_arguments.trim_start_matches('&').chars().all(is_in_path)
        && !fragment.is_some_and(|it| it.contains(' '))
}
