//! Finds the regions of a guide. A region is the text between two comment lines:
//!
//! ```text
//! <!-- fp-doc nav -->
//! <!-- fp-doc end -->
//! ```
//!
//! `docs/formats.md` specifies the comments.

use crate::base::edit::spliced;
use crate::base::prose::OPTIONS;
use crate::base::wording::{nearest, quoted_list};
use crate::write::page::Part;
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};
use std::ops::Range;
use std::path::Path;

/// The word that makes a comment fp-doc's.
const MARK: &str = "fp-doc";

const END: &str = "end";

/// The words that open a region.
const KINDS: [(&str, Kind); 6] = [
    ("nav", Kind::Nav),
    ("links", Kind::Links),
    ("item", Kind::Embedded(Part::Item)),
    ("declaration", Kind::Embedded(Part::Declaration)),
    ("docs", Kind::Embedded(Part::Docs)),
    ("members", Kind::Embedded(Part::Members)),
];

/// What a region holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// The entries of the pages, for the site's navigation.
    Nav,
    /// The definitions of the guide's item links.
    Links,
    /// A part of the docs of the item whose path follows the word.
    Embedded(Part),
}

/// The language of a guide.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Syntax {
    Markdown,
    Mdx,
    Yaml,
}

/// The text between two comments, and how it is to be laid out.
pub struct Region<'t> {
    pub kind: Kind,
    /// From the line after the first comment to the line of the second.
    pub content: Range<usize>,
    /// The same with the two comments.
    pub whole: Range<usize>,
    /// What follows the word.
    pub path: String,
    opening: Comment<'t>,
}

/// Why a region cannot be filled, or a link cannot work.
#[derive(Clone, Debug)]
pub struct Fault {
    /// The line and the column, from 1.
    pub position: (usize, usize),
    /// What stands there and is at fault, unless that is the rest of the line.
    pub source: Option<String>,
    pub message: String,
    pub help: String,
}

/// One comment that starts with [`MARK`].
#[derive(Clone)]
struct Comment<'t> {
    /// Its whole line, with the line's end.
    line: Range<usize>,
    position: (usize, usize),
    /// What stands before it on its line.
    before: &'t str,
    line_end: &'t str,
    delimiters: Delimiters,
    words: Vec<&'t str>,
    stands_alone: bool,
}

/// What opens a comment, and what closes it.
type Delimiters = (&'static str, &'static str);

impl Syntax {
    pub fn of(path: &Path) -> Option<Self> {
        match &*path.extension()?.to_str()?.to_lowercase() {
            "md" | "markdown" => Some(Self::Markdown),
            "mdx" => Some(Self::Mdx),
            "yml" | "yaml" => Some(Self::Yaml),
            _ => None,
        }
    }

    /// Docusaurus reads a `.md` file as MDX, so Markdown has both kinds of comment.
    fn delimiters(self) -> &'static [Delimiters] {
        match self {
            Self::Markdown | Self::Mdx => &[("<!--", "-->"), ("{/*", "*/}")],
            Self::Yaml => &[("#", "")],
        }
    }
}

impl Region<'_> {
    pub fn fault(&self, message: impl Into<String>, help: impl Into<String>) -> Fault {
        self.opening.fault(message, help)
    }

    /// The line of its first comment, from 1.
    pub fn line(&self) -> usize {
        self.opening.position.0
    }

    /// Joins the lines with the indentation and the line end of the opening comment.
    pub fn laid_out(&self, lines: &[String]) -> String {
        let mut text = String::new();
        for line in lines {
            let indentation = if line.is_empty() { "" } else { self.opening.before };
            text.extend([indentation, line, self.opening.line_end]);
        }
        text
    }
}

/// Returns the regions in their order, and what is wrong with any other comment of fp-doc's.
pub fn find(text: &str, syntax: Syntax) -> (Vec<Region<'_>>, Vec<Fault>) {
    let mut regions = Vec::new();
    let mut faults = Vec::new();
    let mut open: Option<Comment> = None;
    for comment in comments(text, syntax) {
        if !comment.stands_alone {
            faults.push(
                comment.fault("this comment does not stand alone", "give it a line of its own"),
            );
        } else if comment.words.first() != Some(&END) {
            faults.extend(open.replace(comment).map(|unclosed| unclosed.fault_without_end()));
        } else if let Some(opening) = open.take() {
            match opening.kind() {
                Ok(kind) => {
                    let content = opening.line.end..comment.line.start;
                    let whole = opening.line.start..comment.line.end;
                    let path = opening.words[1..].join(" ").replace('`', "");
                    regions.push(Region { kind, content, whole, path, opening });
                }
                Err(fault) => faults.push(fault),
            }
        } else {
            let help = "remove it, or open a region above it";
            faults.push(comment.fault("this comment ends no region", help));
        }
    }
    faults.extend(open.map(|unclosed| unclosed.fault_without_end()));
    (regions, faults)
}

/// Returns `markdown` without any comment that could open or end a region. A reader sees no change.
pub fn defused(markdown: String, syntax: Syntax) -> String {
    let mut edits = Vec::new();
    for Comment { line, .. } in comments(&markdown, syntax) {
        let marks = markdown[line.clone()].match_indices(MARK).map(|(at, _)| line.start + at);
        let is_opened = |&at: &usize| {
            syntax
                .delimiters()
                .iter()
                .any(|(opener, _)| markdown[..at].trim_end().ends_with(opener))
        };
        edits.extend(
            marks.filter(is_opened).map(|at| (at..at + MARK.len(), "fp&#45;doc".to_owned())),
        );
    }
    if edits.is_empty() { markdown } else { spliced(&markdown, edits) }
}

/// A quick test, which nearly every text without regions fails.
pub fn may_be_in(text: &[u8]) -> bool {
    memchr::memmem::find(text, MARK.as_bytes()).is_some()
}

/// The comments of fp-doc's that do not stand in code.
fn comments(text: &str, syntax: Syntax) -> Vec<Comment<'_>> {
    if !may_be_in(text.as_bytes()) {
        return Vec::new();
    }
    let body = text.trim_start_matches('\u{feff}');
    let code = if syntax == Syntax::Yaml { block_scalars(body) } else { code_ranges(body, syntax) };
    let is_code = |at: usize| {
        let next = code.partition_point(|range| range.end <= at);
        code.get(next).is_some_and(|range| range.contains(&at))
    };
    let mut comments = Vec::new();
    let mut start = 0;
    for (number, line) in (1..).zip(body.split_inclusive('\n')) {
        let in_text = start + text.len() - body.len();
        let mut marks = line.match_indices(MARK).filter(|(at, _)| !is_code(start + at));
        let comment = marks.find_map(|(at, _)| Comment::around(line, at, in_text, number, syntax));
        // Within a line of prose, only the words of a region make a comment ours.
        comments.extend(comment.filter(|it| it.stands_alone || it.has_known_word()));
        start += line.len();
    }
    comments
}

/// The code blocks, the code spans and the front matter, in order. MDX has no indented code.
fn code_ranges(markdown: &str, syntax: Syntax) -> Vec<Range<usize>> {
    let options = OPTIONS | Options::ENABLE_YAML_STYLE_METADATA_BLOCKS;
    let mut ranges = Vec::new();
    for (event, range) in Parser::new_ext(markdown, options).into_offset_iter() {
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Indented)) if syntax == Syntax::Mdx => {}
            // The parser also takes a text between two rules further down for front matter.
            Event::Start(Tag::MetadataBlock(_)) if range.start > 0 => {}
            Event::Start(Tag::CodeBlock(_) | Tag::MetadataBlock(_)) | Event::Code(_) => {
                ranges.push(range);
            }
            _ => {}
        }
    }
    ranges
}

/// The lines that are indented below one that ends in `|` or `>`, where a `#` opens no comment.
fn block_scalars(yaml: &str) -> Vec<Range<usize>> {
    let mut ranges = Vec::new();
    let mut header_depth = None;
    let mut start = 0;
    for line in yaml.split_inclusive('\n') {
        let depth = line.len() - line.trim_start().len();
        if header_depth.is_some_and(|outer| depth > outer || line.trim().is_empty()) {
            ranges.push(start..start + line.len());
        } else {
            let code = line.split(" #").next().unwrap_or(line).trim();
            let last = code.trim_end_matches(|c: char| c.is_ascii_digit() || "+-".contains(c));
            let is_header =
                !code.starts_with('#') && (last.ends_with(" |") || last.ends_with(" >"));
            header_depth = is_header.then_some(depth);
        }
        start += line.len();
    }
    ranges
}

impl<'t> Comment<'t> {
    /// The comment that has the mark at `at` in the line. That line has `start` and `number` in its text.
    fn around(
        line: &'t str,
        at: usize,
        start: usize,
        number: usize,
        syntax: Syntax,
    ) -> Option<Self> {
        let opened = |&(opener, closer): &Delimiters| {
            Some((line[..at].trim_end().strip_suffix(opener)?, (opener, closer)))
        };
        let (before, (opener, closer)) = syntax.delimiters().iter().find_map(opened)?;
        // Behind a backslash it is text, as in a label that fp-doc has written.
        if before.ends_with('\\') {
            return None;
        }
        let rest = &line[at + MARK.len()..];
        let closed = if closer.is_empty() { Some((rest, "")) } else { rest.split_once(closer) };
        let inside = closed.map_or(rest, |(inside, _)| inside);
        if !inside.is_empty() && !inside.starts_with(char::is_whitespace) {
            return None;
        }
        Some(Self {
            line: start..start + line.len(),
            position: (number, before.chars().count() + 1),
            before,
            line_end: if line.ends_with("\r\n") { "\r\n" } else { "\n" },
            delimiters: (opener, closer),
            words: inside.split_whitespace().collect(),
            stands_alone: before.trim().is_empty()
                && closed.is_some_and(|(_, after)| after.trim().is_empty()),
        })
    }

    fn has_known_word(&self) -> bool {
        self.words
            .first()
            .is_some_and(|word| *word == END || KINDS.iter().any(|(it, _)| it == word))
    }

    fn kind(&self) -> Result<Kind, Fault> {
        let word = self.words.first().copied().unwrap_or_default();
        let Some(&(_, kind)) = KINDS.iter().find(|(known, _)| *known == word) else {
            let words = KINDS.map(|(known, _)| known);
            let help = format!(
                "did you mean `{}`? The regions are {}",
                words
                    .iter()
                    .find(|known| word.starts_with(**known))
                    .unwrap_or(&nearest(word, words)[0]),
                quoted_list(words)
            );
            return Err(self.fault(format!("there is no region `{word}`"), help));
        };
        match (kind, self.words.len() > 1) {
            (Kind::Nav | Kind::Links, true) => {
                Err(self
                    .fault(format!("`{word}` takes nothing after it"), "remove the other words"))
            }
            (Kind::Embedded(_), false) => {
                let help = format!("write its path after the word, as in `{word} Lexer::bump`");
                Err(self.fault("this region names no item", help))
            }
            _ => Ok(kind),
        }
    }

    /// A comment with an unknown word is more likely misspelt, or prose, than unclosed.
    fn fault_without_end(&self) -> Fault {
        if let Err(fault) = self.kind() {
            return fault;
        }
        let (opener, closer) = self.delimiters;
        let end = format!("{opener} {MARK} {END} {closer}");
        self.fault("this region has no end", format!("add the line `{}` below it", end.trim_end()))
    }

    fn fault(&self, message: impl Into<String>, help: impl Into<String>) -> Fault {
        Fault { position: self.position, source: None, message: message.into(), help: help.into() }
    }
}
