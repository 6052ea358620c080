//! A guide as its generator reads it.
//!
//! MkDocs and MDX have containers whose content is Markdown, and which CommonMark takes for code or
//! for HTML. A [`Reading`] has these opened, so that one parser serves all generators. Each of its lines
//! remembers where it came from.

use super::fault::Spot;
use crate::base::limits::NESTED_CONTAINERS;
use crate::base::prose::OPTIONS;
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

/// In MkDocs, what is indented below a line that starts with one of these is text, and not code.
const CONTAINERS: [&str; 6] = ["!!! ", "??? ", "???+ ", "=== ", "===! ", "===+ "];

/// The columns by which a container's content or a code block is indented.
const INDENTATION: usize = 4;

/// The language of a guide.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Syntax {
    Markdown,
    Mdx,
    Yaml,
}

/// One line, without its end.
#[derive(Clone)]
pub struct Line {
    pub text: String,
    pub file: Arc<Path>,
    /// Its number in that file, from 1.
    pub number: usize,
    /// By how many characters its text stands further right in that file.
    pub shift: isize,
}

pub struct Reading {
    pub lines: Vec<Line>,
    /// The lines, each ended by a line feed.
    pub text: String,
    /// Where each line starts in the text.
    starts: Vec<usize>,
    /// The parts in which nothing is markup, in order.
    literals: Vec<(Range<usize>, Literal)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Literal {
    Fenced,
    Indented,
    /// It is a code span, front matter or a block scalar of YAML.
    Other,
}

impl Syntax {
    pub fn of(path: &Path) -> Option<Self> {
        match &*path.extension()?.to_str()?.to_lowercase() {
            "md" | "markdown" => Some(Self::Markdown),
            "mdx" => Some(Self::Mdx),
            "yml" | "yaml" => Some(Self::Yaml),
            _ => None,
        }
    }
}

impl Line {
    pub fn all_of(text: &str, file: &Path) -> Vec<Self> {
        let file: Arc<Path> = file.into();
        let mut lines = Vec::new();
        for (number, text) in (1..).zip(text.trim_start_matches('\u{feff}').lines()) {
            lines.push(Self { text: text.to_owned(), file: Arc::clone(&file), number, shift: 0 });
        }
        lines
    }

    /// The place of a byte of its text.
    pub fn spot(&self, at: usize) -> Spot {
        let before = self.text.get(..at).unwrap_or(&self.text).chars().count();
        let column = before.saturating_add_signed(self.shift) + 1;
        Spot { file: Arc::clone(&self.file), line: self.number, column }
    }

    /// The byte of its text that has this place.
    pub fn offset_of(&self, spot: &Spot) -> usize {
        let before = (spot.column - 1).saturating_add_signed(-self.shift);
        self.text.char_indices().nth(before).map_or(0, |(at, _)| at)
    }

    /// The place of its first character that is no white space.
    pub fn start(&self) -> Spot {
        self.spot(self.text.len() - self.text.trim_start().len())
    }

    pub fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }

    /// The columns that its white space takes.
    fn depth(&self) -> usize {
        let white = self.text.chars().take_while(|it| matches!(it, ' ' | '\t'));
        white.map(|it| if it == '\t' { INDENTATION } else { 1 }).sum()
    }

    fn unindent(&mut self) {
        let spaces = self.text.bytes().take(INDENTATION).take_while(|&it| it == b' ').count();
        let has_tab = spaces < INDENTATION && self.text[spaces..].starts_with('\t');
        self.shift += self.text.drain(..spaces + usize::from(has_tab)).count() as isize;
    }
}

impl Reading {
    pub fn new(lines: Vec<Line>, syntax: Syntax) -> Self {
        let mut reading = Self::joined(lines, syntax);
        for _ in 0..NESTED_CONTAINERS {
            if syntax == Syntax::Yaml || !reading.open_containers(syntax) {
                break;
            }
            reading = Self::joined(reading.lines, syntax);
        }
        reading
    }

    fn joined(lines: Vec<Line>, syntax: Syntax) -> Self {
        let mut text = String::new();
        let mut starts = Vec::new();
        for line in &lines {
            starts.push(text.len());
            text.extend([&line.text, "\n"]);
        }
        let literals = if syntax == Syntax::Yaml { block_scalars(&text) } else { code_in(&text) };
        Self { lines, text, starts, literals }
    }

    /// Opens the outermost containers, and returns whether there were any.
    fn open_containers(&mut self, syntax: Syntax) -> bool {
        let mut has_opened = false;
        let mut content_depth = None;
        for index in 0..self.lines.len() {
            let indentation =
                self.lines[index].text.len() - self.lines[index].text.trim_start().len();
            let literal = self.literal_at(self.starts[index] + indentation);
            let line = &mut self.lines[index];
            if line.is_blank() {
                continue;
            }
            let is_content = content_depth.is_some_and(|depth| line.depth() >= depth);
            // MDX has no indented code.
            if is_content || (syntax == Syntax::Mdx && literal == Some(Literal::Indented)) {
                line.unindent();
                has_opened = true;
                continue;
            }
            content_depth = None;
            if literal.is_some() {
                continue;
            }
            let text = line.text.trim();
            if CONTAINERS.iter().any(|opening| text.starts_with(opening)) {
                content_depth = Some(line.depth() + INDENTATION);
            } else if !is_tag_around_markdown(text, syntax) {
                continue;
            } else if text.ends_with('>') && text.matches('<').count() == 1 {
                line.text.clear();
                has_opened = true;
                continue;
            }
            // The rest of the line may have links, and is now ordinary text.
            line.text.replace_range(indentation..=indentation, ".");
            has_opened = true;
        }
        has_opened
    }

    fn literal_at(&self, at: usize) -> Option<Literal> {
        let next = self.literals.partition_point(|(range, _)| range.end <= at);
        let (range, literal) = self.literals.get(next)?;
        range.contains(&at).then_some(*literal)
    }

    /// Whether a byte of the line with this index is code, or other text that is taken as it is.
    pub fn is_literal(&self, index: usize, at: usize) -> bool {
        self.literal_at(self.starts[index] + at).is_some()
    }

    /// The index of the line that has this byte of the text.
    pub fn index_at(&self, at: usize) -> usize {
        self.starts.partition_point(|&start| start <= at) - 1
    }

    pub fn spot(&self, at: usize) -> Spot {
        let index = self.index_at(at);
        self.lines[index].spot(at - self.starts[index])
    }

    /// The code blocks that have lost their closing fence, and so have swallowed the text below them.
    pub fn runaway_blocks(&self) -> impl Iterator<Item = Range<usize>> {
        let fenced = self.literals.iter().filter(|(_, literal)| *literal == Literal::Fenced);
        fenced.map(|(range, _)| range.clone()).filter(|range| is_runaway(&self.text[range.clone()]))
    }
}

/// The parser would also take a text between two rules further down for front matter.
pub fn options_for(markdown: &str) -> Options {
    if markdown.starts_with("---") {
        return OPTIONS | Options::ENABLE_YAML_STYLE_METADATA_BLOCKS;
    }
    OPTIONS
}

/// Whether the line starts with a tag whose content the generator reads as Markdown.
fn is_tag_around_markdown(line: &str, syntax: Syntax) -> bool {
    let Some(tag) = line.strip_prefix('<').and_then(|rest| rest.split('>').next()) else {
        return false;
    };
    if syntax == Syntax::Mdx {
        let is_heading = tag.starts_with('h') && tag[1..].starts_with(|c: char| c.is_ascii_digit());
        return tag.trim_start_matches('/').starts_with(char::is_alphabetic) && !is_heading;
    }
    let is_the_attribute = |word: &str| word.split('=').next() == Some("markdown");
    !tag.starts_with('!') && tag.split_whitespace().skip(1).any(is_the_attribute)
}

/// Such a block runs to the end of its container, or over the opening fence of the next block.
fn is_runaway(block: &str) -> bool {
    let mut lines = block.lines().map(|line| line.trim_start_matches(['>', ' ', '\t']).trim_end());
    let first = lines.next().unwrap_or_default();
    let fence = &first[..first.len() - first.trim_start_matches(['`', '~']).len()];
    let mut fences = lines.filter(|line| line.starts_with(fence));
    fences.next().is_none_or(|line| !line.trim_start_matches(['`', '~']).is_empty())
}

fn code_in(markdown: &str) -> Vec<(Range<usize>, Literal)> {
    let mut literals = Vec::new();
    for (event, range) in Parser::new_ext(markdown, options_for(markdown)).into_offset_iter() {
        let literal = match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Indented)) => Literal::Indented,
            Event::Start(Tag::CodeBlock(_)) => Literal::Fenced,
            Event::Start(Tag::MetadataBlock(_)) if range.start == 0 => Literal::Other,
            Event::Code(_) => Literal::Other,
            _ => continue,
        };
        literals.push((range, literal));
    }
    literals
}

/// The lines that are indented below one that ends in `|` or `>`, where a `#` opens no comment.
fn block_scalars(yaml: &str) -> Vec<(Range<usize>, Literal)> {
    let mut literals = Vec::new();
    let mut header_depth = None;
    let mut start = 0;
    for line in yaml.split_inclusive('\n') {
        let depth = line.len() - line.trim_start().len();
        if header_depth.is_some_and(|outer| depth > outer || line.trim().is_empty()) {
            literals.push((start..start + line.len(), Literal::Other));
        } else {
            let code = line.split(" #").next().unwrap_or(line).trim();
            let last = code.trim_end_matches(|c: char| c.is_ascii_digit() || "+-".contains(c));
            let is_header =
                !code.starts_with('#') && (last.ends_with(" |") || last.ends_with(" >"));
            header_depth = is_header.then_some(depth);
        }
        start += line.len();
    }
    literals
}
