//! A finding, and the forms it is shown in.

use super::{Check, Finding, Level};

use crate::base::printable;
use crate::model::settings::Settings;
use crate::read::load::Span;
use annotate_snippets::{AnnotationKind, Group, Origin, Renderer, Snippet};
use serde::Serialize;
use std::ops::Range;
use std::path::{Path, PathBuf};

/// What a check found. It serializes as a line of `--message-format json`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The name of the check.
    pub lint: &'static str,
    /// The level after any `deny`.
    pub level: Level,
    /// What is wrong.
    pub message: String,
    /// The file of the item, as rustdoc names it, or the guide.
    pub file: Option<String>,
    /// The line of the fault in the doc comment, or else that of the item, from 1.
    pub line: Option<usize>,
    /// The column in that line, from 1.
    pub column: Option<usize>,
    /// What to do.
    pub help: String,
    /// Code to paste.
    pub fix: Option<String>,
    /// The marker at fault, with its line and column.
    #[serde(skip)]
    marker: Option<(&'static str, (usize, usize))>,
    #[serde(skip)]
    source_path: Option<PathBuf>,
    /// The word at fault, if the place is that of a word in the docs.
    #[serde(skip)]
    word: Option<String>,
    /// The text of the line, if that is known without reading the file.
    #[serde(skip)]
    line_text: Option<String>,
}

impl Diagnostic {
    pub(super) fn new(
        finding: Finding,
        level: Level,
        span: Option<&Span>,
        settings: &Settings,
    ) -> Self {
        Self {
            lint: Check::name(finding.check),
            level,
            message: finding.message,
            file: span.map(|span| span.file.clone()),
            line: span.map(|span| span.begin.0),
            column: span.map(|span| span.begin.1),
            word: finding.word,
            line_text: None,
            help: finding.help,
            fix: finding.fix,
            marker: finding.marker.map(|marker| (marker.kind.attribute(), marker.position)),
            source_path: span.and_then(|span| crate::model::source::find(settings, &span.file)),
        }
    }

    /// A finding at a line and column of a guide.
    pub(crate) fn in_guide(
        lint: &'static str,
        level: Level,
        guide: &Path,
        (line, column): (usize, usize),
        message: String,
        help: String,
    ) -> Self {
        Self {
            lint,
            level,
            message,
            file: Some(guide.to_string_lossy().into_owned()),
            line: Some(line),
            column: Some(column),
            help,
            fix: None,
            marker: None,
            source_path: Some(guide.to_owned()),
            word: None,
            line_text: None,
        }
    }

    /// Adds the text of its line, and the part of that which is at fault.
    pub(crate) fn about(self, line_text: &str, word: Option<String>) -> Self {
        Self { word, line_text: Some(line_text.to_owned()), ..self }
    }

    pub(super) fn moved_to(self, (line, column): (usize, usize)) -> Self {
        Self { line: Some(line), column: Some(column), ..self }
    }

    pub(super) fn order(&self) -> impl Ord {
        (&self.file, self.line, self.column, self.lint, &self.message)
    }

    /// Spells it in the style of rustc, with ANSI colours. It quotes the source if the file is there.
    pub fn to_human(&self) -> String {
        let level = match self.level {
            Level::Warning => annotate_snippets::Level::WARNING,
            Level::Error => annotate_snippets::Level::ERROR,
        };
        let title = level.primary_title(printable::line(&self.message)).id(self.lint);
        let mut group = Group::with_title(title);
        let whole_file = || std::fs::read_to_string(self.source_path.as_ref()?).ok();
        let source = self.line_text.clone().or_else(whole_file).unwrap_or_default();
        let file = self.file.as_deref().map(printable::line);
        if let (Some(file), Some(line), Some(column)) = (&file, self.line, self.column) {
            let first_line = if self.line_text.is_some() { line } else { 1 };
            group = match self.place_in(&source, (line + 1 - first_line, column)) {
                Some(item) => {
                    let snippet = Snippet::source(&source)
                        .line_start(first_line)
                        .path(file)
                        .annotation(AnnotationKind::Primary.span(item));
                    let marker = self
                        .marker_in(&source)
                        .map(|it| AnnotationKind::Context.span(it).label("this marker"));
                    group.element(snippet.annotations(marker))
                }
                None => group.element(Origin::path(file).line(line).char_column(column)),
            };
        }
        let help = annotate_snippets::Level::HELP.message(printable::text(&self.help_with_fix()));
        Renderer::styled().render(&[group.element(help)])
    }

    fn place_in(&self, source: &str, position: (usize, usize)) -> Option<Range<usize>> {
        let rest = rest_of_line(source, position)?;
        match &self.word {
            Some(word) if source[rest.clone()].starts_with(word) => {
                Some(rest.start..rest.start + word.len())
            }
            _ => Some(rest),
        }
    }

    /// A macro's marker stands in another place than its item, and perhaps not in this file at all.
    fn marker_in(&self, source: &str) -> Option<Range<usize>> {
        let (name, position) = self.marker?;
        rest_of_line(source, position).filter(|range| source[range.clone()].contains(name))
    }

    /// Spells it as a workflow command, which GitHub Actions shows beside the code.
    pub fn to_github(&self) -> String {
        let mut place = String::new();
        if let (Some(file), Some(line), Some(column)) = (&self.file, self.line, self.column) {
            let path = self.path_in_repository().unwrap_or_else(|| file.clone());
            let path = escaped_for_github(&path).replace(':', "%3A").replace(',', "%2C");
            place = format!("file={path},line={line},col={column},");
        }
        let text = escaped_for_github(&format!("{}\nhelp: {}", self.message, self.help_with_fix()));
        format!("::{} {place}title={}::{text}", self.level, self.lint)
    }

    /// GitHub looks for the file from the repository's root, and rustdoc names it from the workspace's.
    fn path_in_repository(&self) -> Option<String> {
        let path = self.source_path.as_ref()?.canonicalize().ok()?;
        let checkout =
            std::env::var_os("GITHUB_WORKSPACE").and_then(|it| Path::new(&it).canonicalize().ok());
        let is_root =
            |folder: &&Path| folder.join(".git").exists() || checkout.as_deref() == Some(folder);
        let within = path.strip_prefix(path.ancestors().find(is_root)?).ok()?;
        Some(within.to_str()?.replace(std::path::MAIN_SEPARATOR, "/"))
    }

    fn help_with_fix(&self) -> String {
        self.fix.as_ref().map_or_else(|| self.help.clone(), |fix| format!("{}:\n{fix}", self.help))
    }
}

/// From the position to the end of its line, without the brace that opens a body.
fn rest_of_line(source: &str, (line, column): (usize, usize)) -> Option<Range<usize>> {
    let text = source.split_inclusive('\n').nth(line.checked_sub(1)?)?;
    let (offset, _) = text.char_indices().nth(column.checked_sub(1)?)?;
    let header = text[offset..].split(" {").next()?.trim_end();
    if header.is_empty() {
        return None;
    }
    Some(crate::base::edit::range_within(source, header))
}

fn escaped_for_github(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}
