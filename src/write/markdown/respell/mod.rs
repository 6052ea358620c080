//! Writes an author's Markdown anew, with only the syntax that every generator reads alike.

mod html;
#[cfg(test)]
mod tests;

use super::flavor::Dialect;
use super::spelling::{TEXT_BREAK, push_entities};
use crate::base::prose::rewrite::{is_absolute, push_destination};
use crate::base::prose::{OPTIONS, slug};
use html::{Html, Position, is_public_url};
use pulldown_cmark::{Alignment, CodeBlockKind, Event, LinkType, Parser, Tag, TagEnd};

/// Something that has been opened, and what closes it.
struct Frame {
    /// The name, if the author opened it with a tag.
    element: Option<String>,
    closing: String,
    /// The length of the indentation outside it.
    indentation: usize,
}

/// How the entries of an open list are written.
enum List {
    Bulleted,
    /// It holds the number of the next entry.
    Numbered(u64),
    /// As HTML, because the generator would count from 1.
    Elements,
}

/// Writes the events of parsed Markdown out again.
pub struct Respeller<'a> {
    dialect: &'a Dialect,
    /// Code that stands for a signature, and its spelling with links.
    signatures: &'a [(&'a str, String)],
    out: String,
    indentation: String,
    frames: Vec<Frame>,
    lists: Vec<List>,
    footnotes: Vec<String>,
    /// Nothing stands in the current quote or entry yet.
    is_at_start: bool,
    is_in_heading: bool,
    html: Html,
}

/// The result of [`respell`].
pub struct Respelled {
    pub text: String,
    /// A script or a style sheet was left out.
    pub has_left_out: bool,
}

/// Writes `markdown` anew for `dialect`. `signatures` pairs code spans with their linked spellings.
pub fn respell(markdown: &str, dialect: &Dialect, signatures: &[(&str, String)]) -> Respelled {
    let mut respeller = Respeller {
        dialect,
        signatures,
        out: String::new(),
        indentation: String::new(),
        frames: Vec::new(),
        lists: Vec::new(),
        footnotes: Vec::new(),
        is_at_start: true,
        is_in_heading: false,
        html: Html::default(),
    };
    let events: Vec<Event> = Parser::new_ext(markdown, OPTIONS).collect();
    let mut rest = &events[..];
    while !rest.is_empty() {
        rest = &rest[respeller.step(rest)..];
    }
    while !respeller.frames.is_empty() {
        respeller.close();
    }
    Respelled { text: respeller.out, has_left_out: respeller.html.has_left_out }
}

fn anchor_in(tag: &str) -> Option<&str> {
    tag.strip_prefix("<a id=\"")?
        .strip_suffix("\">")
        .filter(|id| !id.contains(['"', ' ', '{', '}']))
}

/// The text at the start of `events`, and how many events it takes.
fn leading_text(events: &[Event]) -> (String, usize) {
    let parts = events.iter().map_while(|event| match event {
        Event::Text(part) | Event::Html(part) => Some(&**part),
        _ => None,
    });
    (parts.clone().collect(), parts.count())
}

impl Respeller<'_> {
    /// Writes the first of `events`, and returns how many of them that took care of.
    fn step(&mut self, events: &[Event]) -> usize {
        use Event::{End, InlineHtml, Start};
        match events {
            [
                Start(Tag::Paragraph),
                InlineHtml(tag),
                InlineHtml(_),
                End(_),
                Start(Tag::Heading { level, .. }),
                ..,
            ] if self.dialect.has_heading_ids && anchor_in(tag).is_some() => {
                self.heading(*level as usize, anchor_in(tag));
                5
            }
            [Start(Tag::CodeBlock(kind)), rest @ ..] => {
                let (code, count) = leading_text(rest);
                let language =
                    if let CodeBlockKind::Fenced(language) = kind { language } else { "" };
                let mut block = String::new();
                if self.indentation.is_empty() {
                    self.dialect.push_code_block(&mut block, language, &code);
                } else {
                    self.dialect.push_nested_code_block(&mut block, language, &code);
                }
                self.start_block();
                self.push_lines(&block);
                count + 2
            }
            [Start(Tag::HtmlBlock), rest @ ..] => {
                let (html, count) = leading_text(rest);
                self.html_block(&html);
                count + 2
            }
            // Python-Markdown would make one list of the two.
            [End(TagEnd::List(is_ordered)), Start(Tag::List(_)), ..] => {
                self.end(TagEnd::List(*is_ordered));
                self.start_block();
                self.push_lines(TEXT_BREAK);
                1
            }
            [Event::Text(_), ..] => {
                let (text, count) = leading_text(events);
                self.text(&text);
                count
            }
            [event, ..] => {
                self.event(event);
                1
            }
            [] => 0,
        }
    }

    fn event(&mut self, event: &Event) {
        match event {
            Event::Start(tag) => return self.start(tag),
            Event::End(tag) => return self.end(*tag),
            _ if self.html.is_leaving_out() && !matches!(event, Event::InlineHtml(_)) => return,
            Event::Code(code) => match self.signatures.iter().find(|(text, _)| *text == &**code) {
                Some((_, linked)) => self.out.push_str(linked),
                None => self.dialect.push_code(&mut self.out, code),
            },
            Event::InlineHtml(source) => self.tag(source, Position::InMarkdown),
            Event::FootnoteReference(label) if self.dialect.has_footnotes => {
                self.out.extend(["[^", &slug(label), "]"])
            }
            Event::FootnoteReference(label) => {
                let number = self.footnote_number(label);
                self.out += &format!("<sup>[{number}](#note-{})</sup>", slug(label));
            }
            Event::SoftBreak => self.out.push(' '),
            Event::HardBreak => self.out.push_str("<br />"),
            Event::Rule => {
                self.start_block();
                self.out.push_str("***");
            }
            Event::TaskListMarker(is_done) => {
                self.out.push_str(if *is_done { "☑ " } else { "☐ " })
            }
            _ => {}
        }
        self.is_at_start = false;
    }

    fn text(&mut self, text: &str) {
        if self.html.is_leaving_out() {
            return;
        }
        // At the start of a line these would open a list, a rule or a script.
        let digits = text.len() - text.trim_start_matches(|c: char| c.is_ascii_digit()).len();
        let marks = if digits > 0 { &['.', ')'][..] } else { &['-', '+', '=', ' '] };
        let mut rest = text;
        let is_script =
            self.dialect.is_mdx && (text.starts_with("import") || text.starts_with("export"));
        if std::mem::take(&mut self.is_at_start) && (is_script || text[digits..].starts_with(marks))
        {
            self.out += &format!("{}&#{};", &text[..digits], text.as_bytes()[digits]);
            rest = &text[digits + 1..];
        }
        if self.is_inside("code") {
            self.dialect.push_verbatim(&mut self.out, rest);
        } else {
            push_entities(&mut self.out, rest);
        }
    }

    /// Whether the author has opened an element of this name, and not yet closed it.
    fn is_inside(&self, element: &str) -> bool {
        self.frames.iter().any(|frame| frame.element.as_deref() == Some(element))
    }

    fn footnote_number(&mut self, label: &str) -> usize {
        if let Some(index) = self.footnotes.iter().position(|known| known == label) {
            return index + 1;
        }
        self.footnotes.push(label.to_owned());
        self.footnotes.len()
    }

    fn newline(&mut self) {
        self.out.truncate(self.out.trim_end_matches(' ').len());
        self.out.extend(["\n", &self.indentation]);
    }

    fn push_lines(&mut self, text: &str) {
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                self.newline();
            }
            self.out.push_str(line);
        }
        self.is_at_start = false;
    }

    fn start_block(&mut self) {
        if !self.is_at_start {
            self.newline();
            self.newline();
        }
        self.is_at_start = true;
    }

    fn open(&mut self, opening: &str, closing: impl Into<String>) {
        self.out.push_str(opening);
        self.frames.push(Frame {
            element: None,
            closing: closing.into(),
            indentation: self.indentation.len(),
        });
    }

    /// Opens an element whose tags stand in paragraphs of their own, so that Markdown is read between them.
    fn open_around_blocks(&mut self, opening: &str, closing: &str) {
        self.start_block();
        let blank_line = format!("\n{}\n{}", self.indentation.trim_end(), self.indentation);
        self.open(&[TEXT_BREAK, opening].concat(), [&blank_line, TEXT_BREAK, closing].concat());
        self.is_at_start = false;
        self.start_block();
    }

    /// Closes the innermost frame. Returns whether that was one of the author's elements.
    fn close(&mut self) -> bool {
        let Some(frame) = self.frames.pop() else { return false };
        self.out.push_str(&frame.closing);
        self.indentation.truncate(frame.indentation);
        frame.element.is_some()
    }

    fn heading(&mut self, level: usize, anchor: Option<&str>) {
        self.start_block();
        self.is_in_heading = true;
        self.open(
            &("#".repeat(level) + " "),
            anchor.map(|id| format!(" {{#{id}}}")).unwrap_or_default(),
        );
    }

    fn start(&mut self, tag: &Tag) {
        match tag {
            Tag::Heading { level, .. } => self.heading(*level as usize, None),
            Tag::BlockQuote(_) => {
                self.start_block();
                self.open("> ", "");
                self.indentation.push_str("> ");
            }
            Tag::List(Some(first)) if *first != 1 && !self.dialect.has_list_starts => {
                self.lists.push(List::Elements);
                self.open_around_blocks(&format!("<ol start=\"{first}\">"), "</ol>");
            }
            Tag::List(first) => {
                self.start_block();
                self.lists.push(first.map_or(List::Bulleted, List::Numbered));
                self.open("", "");
            }
            Tag::Item if matches!(self.lists.last(), Some(List::Elements)) => {
                self.open_around_blocks("<li>", "</li>");
            }
            Tag::Item => {
                // Python-Markdown takes an entry after an indented block for more of that block.
                let follows_blocks = self
                    .frames
                    .last_mut()
                    .is_some_and(|list| !std::mem::take(&mut list.closing).is_empty());
                if follows_blocks {
                    self.start_block();
                } else if !self.is_at_start {
                    self.newline();
                }
                let marker = match self.lists.last_mut() {
                    Some(List::Numbered(next)) => {
                        format!("{}. ", std::mem::replace(next, *next + 1))
                    }
                    _ => "- ".to_owned(),
                };
                self.open(&marker, "");
                self.indentation += &" ".repeat(marker.len().max(4));
                self.is_at_start = true;
            }
            Tag::FootnoteDefinition(label) => {
                self.start_block();
                if self.dialect.has_footnotes {
                    self.open(&format!("[^{}]: ", slug(label)), "");
                    self.indentation.push_str("    ");
                } else {
                    let number = self.footnote_number(label);
                    self.open(
                        &format!("<a id=\"note-{}\"></a><sup>{number}</sup> ", slug(label)),
                        "",
                    );
                }
            }
            Tag::Table(columns) => {
                self.start_block();
                let rule = columns.iter().map(|alignment| match alignment {
                    Alignment::None => "---|",
                    Alignment::Left => ":--|",
                    Alignment::Center => ":-:|",
                    Alignment::Right => "--:|",
                });
                // The head is closed first, and takes this with it.
                self.open("", format!("\n{}|{}", self.indentation, rule.collect::<String>()));
            }
            Tag::TableHead => {
                let rule = self.frames.last_mut().map(|table| std::mem::take(&mut table.closing));
                self.open("|", rule.unwrap_or_default());
            }
            Tag::TableRow => {
                self.newline();
                self.open("|", "");
            }
            Tag::TableCell => self.open(" ", " |"),
            Tag::Emphasis => self.open("<em>", "</em>"),
            Tag::Strong => self.open("<strong>", "</strong>"),
            Tag::Strikethrough => self.open("<del>", "</del>"),
            Tag::Link { link_type: LinkType::Email, dest_url, .. } => {
                self.link("[", &format!("mailto:{dest_url}"), "")
            }
            Tag::Link { dest_url, title, .. } => self.link("[", dest_url, title),
            Tag::Image { dest_url, title, .. } => self.link("![", dest_url, title),
            _ => {
                self.start_block();
                self.open("", "");
            }
        }
    }

    fn end(&mut self, tag: TagEnd) {
        // An element must not outlast the Markdown that it was opened in.
        while self.close() {}
        match tag {
            TagEnd::List(_) => {
                self.lists.pop();
                self.out.truncate(self.out.trim_end_matches('\n').len());
            }
            TagEnd::Item => {
                let last_line = self.out.rsplit('\n').next().unwrap_or_default();
                let has_blocks = last_line
                    .strip_prefix(&*self.indentation)
                    .is_some_and(|line| line.starts_with(' '));
                // The next entry reads this as the sign that it follows a block.
                if has_blocks && let Some(list) = self.frames.last_mut() {
                    list.closing.push('\n');
                }
            }
            TagEnd::Heading(_) => self.is_in_heading = false,
            _ => {}
        }
        self.is_at_start = false;
    }

    fn link(&mut self, opening: &str, url: &str, title: &str) {
        let mut destination = String::new();
        push_destination(&mut destination, url);
        let destination = destination.replace('{', "%7B").replace('"', "%22");
        if self.is_in_heading && !self.dialect.has_links_in_headings && opening == "[" {
            return self.open("", "");
        }
        // Generators refuse a link to this machine or to no host, but leave HTML alone.
        if is_absolute(url) && !is_public_url(url) && opening == "[" {
            return self.open(&format!("<a href=\"{destination}\">"), "</a>");
        }
        let mut closing = format!("]({destination}");
        if !title.is_empty() {
            closing.push_str(" \"");
            push_entities(&mut closing, &title.replace('"', "'"));
            closing = closing.replace(TEXT_BREAK, "") + "\"";
        }
        if self.out.ends_with('!') {
            self.out.replace_range(self.out.len() - 1.., "&#33;");
        }
        self.open(opening, closing + ")");
    }
}
