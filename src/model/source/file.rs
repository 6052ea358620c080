//! Source files that are read once, however many items stand in them.

use super::{find, read};
use crate::model::settings::Settings;
use crate::model::term::CrateId;
use crate::read::load::Span;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, PoisonError};

/// A file's text, and where each of its lines starts.
pub struct SourceFile {
    text: String,
    line_starts: Vec<usize>,
}

impl SourceFile {
    pub fn new(text: String) -> Self {
        let further = text.match_indices('\n').map(|(newline, _)| newline + 1);
        Self { line_starts: std::iter::once(0).chain(further).collect(), text }
    }

    /// The lines before the one with this number, which counts from 1. The nearest comes first.
    pub fn lines_above(&self, number: usize) -> Option<impl Iterator<Item = &str>> {
        Some(self.text[..self.offset_of((number, 1))?].lines().rev())
    }

    pub fn covered(&self, span: &Span) -> Option<&str> {
        self.text.get(self.offset_of(span.begin)?..self.offset_of(span.end)?)
    }

    /// Lines and columns count from 1, and a column may lie just past its line's last character.
    fn offset_of(&self, (line, column): (usize, usize)) -> Option<usize> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        let end = self.line_starts.get(line).copied().unwrap_or(self.text.len());
        let before = self.text[start..end].chars().take(column.checked_sub(1)?);
        Some(start + before.map(char::len_utf8).sum::<usize>())
    }
}

/// A crate, and a file as its spans name it.
type FileName<'g> = (CrateId, &'g str);

/// The files that have been asked for.
#[derive(Default)]
pub struct Sources<'g>(Mutex<FxHashMap<FileName<'g>, Option<Arc<SourceFile>>>>);

impl<'g> Sources<'g> {
    pub fn get(
        &self,
        krate: CrateId,
        settings: &Settings,
        name: &'g str,
    ) -> Option<Arc<SourceFile>> {
        let load = || Some(Arc::new(SourceFile::new(read(&find(settings, name)?)?)));
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        known.entry((krate, name)).or_insert_with(load).clone()
    }
}
