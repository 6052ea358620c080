//! Spells Markdown for a terminal: wrapped, and styled with ANSI escapes.

use crate::base::printable;
use crate::base::prose::OPTIONS;
use anstyle::{AnsiColor, Style};
use pulldown_cmark::{Event, Parser, Tag};

const HEADING: Style = AnsiColor::Green.on_default().bold();
const CODE: Style = AnsiColor::Cyan.on_default();
const PLAIN: Style = Style::new();

struct TerminalWriter {
    width: usize,
    out: String,
    /// The paragraph that is being collected.
    line: String,
    /// What stands before its first line, and before its other lines.
    indents: (String, String),
}

/// Returns the Markdown as styled text, wrapped at `width` columns.
pub fn write(markdown: &str, width: usize) -> String {
    let mut writer = TerminalWriter::new(width);
    writer.markdown(Parser::new_ext(markdown, OPTIONS));
    writer.end_block();
    writer.out.trim_end().to_owned() + "\n"
}

/// Returns one result of a search. Each headline starts with a path, and the details stand below them.
pub fn result(headlines: &[String], details: &[String], width: usize) -> String {
    let mut writer = TerminalWriter::new(width);
    for headline in headlines {
        let (path, rest) = headline.split_at(headline.find(' ').unwrap_or(headline.len()));
        writer.indents = (String::new(), " ".repeat(8));
        writer.push(path, HEADING);
        writer.push(rest, CODE);
        writer.end_line();
    }
    for detail in details {
        writer.indents = (" ".repeat(4), " ".repeat(4));
        writer.push(detail, PLAIN);
        writer.end_line();
    }
    writer.out
}

/// Returns the style of text in the style `inner` that stands within `outer`.
fn nested(outer: Style, inner: Style) -> Style {
    outer.fg_color(inner.get_fg_color().or(outer.get_fg_color())) | inner.get_effects()
}

impl TerminalWriter {
    fn new(width: usize) -> Self {
        Self { width, out: String::new(), line: String::new(), indents: Default::default() }
    }
    /// Adds text to the paragraph. An author's control characters must not reach the terminal.
    fn push(&mut self, text: &str, style: Style) {
        let text = printable::line(&text.replace('\t', "    "));
        self.line += &format!("{style}{text}{style:#}");
    }

    fn end_line(&mut self) {
        if !self.line.is_empty() {
            let (first, rest) = &self.indents;
            let options =
                textwrap::Options::new(self.width).initial_indent(first).subsequent_indent(rest);
            let options =
                options.break_words(false).word_separator(textwrap::WordSeparator::AsciiSpace);
            let options = options.word_splitter(textwrap::WordSplitter::NoHyphenation);
            self.out += &(textwrap::fill(std::mem::take(&mut self.line).trim(), options) + "\n");
            self.indents.0 = self.indents.1.clone();
        }
    }

    fn end_block(&mut self) {
        self.end_line();
        if !self.out.is_empty() && !self.out.ends_with("\n\n") {
            self.out.push('\n');
        }
    }

    fn indent(&mut self, marker: &str) {
        self.end_line();
        self.indents.0 += marker;
        self.indents.1 += &" ".repeat(marker.chars().count());
    }

    fn dedent(&mut self, length: usize) {
        self.end_line();
        self.indents.1.truncate(length);
        self.indents.0 = self.indents.1.clone();
    }

    /// Writes a code block, which is never wrapped.
    fn code(&mut self, code: &str) {
        for line in code.lines() {
            self.push(line, CODE);
            self.out.extend([&self.indents.1, "    ", &std::mem::take(&mut self.line), "\n"]);
        }
    }

    fn markdown<'e>(&mut self, events: impl Iterator<Item = Event<'e>>) {
        // For each open tag: the style inside it, and the length of the indentation outside it.
        let mut open: Vec<(Tag, Style, usize)> = Vec::new();
        for event in events {
            let style = open.last().map_or(PLAIN, |&(_, style, _)| style);
            match event {
                Event::Start(tag) => {
                    let outside = self.indents.1.len();
                    let inner = self.start(&tag, open.last_mut().map(|(outer, ..)| outer));
                    open.push((tag, nested(style, inner), outside));
                }
                Event::End(_) => match open.pop() {
                    Some((Tag::Item | Tag::BlockQuote(_), _, outside)) => self.dedent(outside),
                    Some((Tag::TableHead | Tag::TableRow, ..)) => self.end_line(),
                    Some((Tag::TableCell, ..)) => self.push(" | ", PLAIN),
                    Some((Tag::Link { dest_url, link_type, .. }, ..))
                        if link_type != pulldown_cmark::LinkType::Autolink =>
                    {
                        self.push(&format!(" ({dest_url})"), PLAIN.dimmed());
                    }
                    Some((Tag::List(_), ..)) if !open.is_empty() => {}
                    Some((
                        Tag::Emphasis
                        | Tag::Strong
                        | Tag::Strikethrough
                        | Tag::Link { .. }
                        | Tag::Image { .. },
                        ..,
                    )) => {}
                    _ => self.end_block(),
                },
                Event::Text(code) if matches!(open.last(), Some((Tag::CodeBlock(_), ..))) => {
                    self.code(&code)
                }
                Event::Text(text) => self.push(&text, style),
                Event::Html(html) => self.html(&html),
                Event::Code(code) => self.push(&code, nested(CODE, style)),
                Event::FootnoteReference(label) => self.push(&format!("[{label}]"), style),
                Event::TaskListMarker(is_done) => {
                    self.push(if is_done { "[x] " } else { "[ ] " }, style)
                }
                Event::SoftBreak => self.push(" ", PLAIN),
                Event::HardBreak | Event::Rule => self.end_line(),
                Event::InlineHtml(tag) if tag.to_lowercase().starts_with("<br") => self.end_line(),
                _ => {}
            }
        }
    }

    /// Returns the style of the tag's content.
    fn start(&mut self, tag: &Tag, outer: Option<&mut Tag>) -> Style {
        match (tag, outer) {
            (Tag::Item, Some(Tag::List(Some(next)))) => {
                self.indent(&format!("  {}. ", std::mem::replace(next, *next + 1)))
            }
            (Tag::Item, _) => self.indent("  • "),
            (Tag::BlockQuote(_), _) => self.indent("  │ "),
            (Tag::CodeBlock(_), _) => self.end_block(),
            (Tag::FootnoteDefinition(label), _) => self.push(&format!("[{label}] "), PLAIN),
            (Tag::Heading { .. }, _) => return HEADING,
            (Tag::Strong | Tag::TableHead, _) => return PLAIN.bold(),
            (Tag::Emphasis, _) => return PLAIN.italic(),
            (Tag::Strikethrough, _) => return PLAIN.strikethrough(),
            _ => {}
        }
        PLAIN
    }

    /// Writes the text between the tags.
    fn html(&mut self, html: &str) {
        for (text, _) in crate::base::prose::tags::pieces(html) {
            self.push(&text, PLAIN);
        }
    }
}
