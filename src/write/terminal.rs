//! Spells Markdown for a terminal: wrapped, and styled with ANSI escapes.

use crate::base::printable;
use crate::base::prose::OPTIONS;
use anstyle::{AnsiColor, Style};
use pulldown_cmark::{Event, Parser, Tag};
use textwrap::core::display_width;

const HEADING: Style = AnsiColor::Green.on_default().bold();
const CODE: Style = AnsiColor::Cyan.on_default();
const PLAIN: Style = Style::new();

/// Spaces between two columns of a table.
const COLUMN_GAP: usize = 2;

struct TerminalWriter {
    width: usize,
    out: String,
    /// The paragraph that is being collected.
    line: String,
    /// What stands before its first line, and before its other lines.
    indents: (String, String),
    /// The cells of the table that is being collected, row by row.
    rows: Vec<Vec<String>>,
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

/// Lines break only at spaces.
fn wrapping<'o>(width: usize) -> textwrap::Options<'o> {
    textwrap::Options::new(width)
        .break_words(false)
        .word_separator(textwrap::WordSeparator::AsciiSpace)
        .word_splitter(textwrap::WordSplitter::NoHyphenation)
}

/// The width of each column. The widest gives way until all fit, or until none can without breaking a word.
fn column_widths(rows: &[Vec<String>], room: usize) -> Vec<usize> {
    let widest = |column: usize, measure: fn(&str) -> usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| measure(cell)).max().unwrap_or(0)
    };
    let longest_word = |cell: &str| cell.split(' ').map(display_width).max().unwrap_or(0);
    let columns = 0..rows.first().map_or(0, Vec::len);
    let least: Vec<usize> = columns.clone().map(|column| widest(column, longest_word)).collect();
    let mut widths: Vec<usize> =
        columns.clone().map(|column| widest(column, display_width).min(room)).collect();
    while widths.iter().map(|width| width + COLUMN_GAP).sum::<usize>() > room + COLUMN_GAP
        && let Some(column) =
            columns.clone().filter(|&it| widths[it] > least[it]).max_by_key(|&it| widths[it])
    {
        widths[column] -= 1;
    }
    widths
}

/// Returns the style of text in the style `inner` that stands within `outer`.
fn nested(outer: Style, inner: Style) -> Style {
    outer.fg_color(inner.get_fg_color().or(outer.get_fg_color())) | inner.get_effects()
}

impl TerminalWriter {
    fn new(width: usize) -> Self {
        Self {
            width,
            out: String::new(),
            line: String::new(),
            indents: Default::default(),
            rows: Vec::new(),
        }
    }

    /// Adds text to the paragraph. An author's control characters must not reach the terminal.
    fn push(&mut self, text: &str, style: Style) {
        let text = printable::line(&text.replace('\t', "    "));
        self.line += &format!("{style}{text}{style:#}");
    }

    fn end_line(&mut self) {
        if !self.line.is_empty() {
            let (first, rest) = &self.indents;
            let options = wrapping(self.width).initial_indent(first).subsequent_indent(rest);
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

    /// Writes a code block. A terminal would break a long line within a word, so it is broken at a space.
    fn code(&mut self, code: &str) {
        let indent = self.indents.1.clone() + "    ";
        for line in code.replace('\t', "    ").lines() {
            let hanging = " ".repeat(line.len() - line.trim_start().len() + 4);
            let options = wrapping(self.width.saturating_sub(display_width(&indent)))
                .subsequent_indent(&hanging);
            for part in
                textwrap::wrap(line, options.wrap_algorithm(textwrap::WrapAlgorithm::FirstFit))
            {
                self.push(&part, CODE);
                self.out.extend([&indent, &std::mem::take(&mut self.line), "\n"]);
            }
        }
    }

    fn table(&mut self) {
        let (rows, indent) = (std::mem::take(&mut self.rows), self.indents.1.clone());
        let widths = column_widths(&rows, self.width.saturating_sub(display_width(&indent)));
        for row in &rows {
            let cells: Vec<_> = row
                .iter()
                .zip(&widths)
                .map(|(cell, &width)| textwrap::wrap(cell, wrapping(width)))
                .collect();
            for number in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
                let mut line = indent.clone();
                for (cell, width) in cells.iter().zip(&widths) {
                    let part = cell.get(number).map_or("", |it| it);
                    line.extend([
                        part,
                        &" ".repeat((width + COLUMN_GAP).saturating_sub(display_width(part))),
                    ]);
                }
                self.out.extend([line.trim_end(), "\n"]);
            }
        }
        self.end_block();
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
                    Some((Tag::Table(_), ..)) => self.table(),
                    Some((Tag::TableHead | Tag::TableRow, ..)) => {}
                    Some((Tag::TableCell, ..)) => {
                        if let Some(row) = self.rows.last_mut() {
                            row.push(std::mem::take(&mut self.line));
                        }
                    }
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
                Event::InlineHtml(_) if !self.rows.is_empty() => self.push(" ", PLAIN),
                Event::InlineHtml(tag) if tag.to_lowercase().starts_with("<br") => self.end_line(),
                _ => {}
            }
        }
    }

    /// Returns the style of the tag's content.
    fn start(&mut self, tag: &Tag, outer: Option<&mut Tag>) -> Style {
        if matches!(tag, Tag::TableHead | Tag::TableRow) {
            self.rows.push(Vec::new());
        }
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
