//! Writes an output to its folder or file, or under `--check` only compares, and says what came of it.

use super::{Outcome, browser, terminal};
use crate::base::console::Console;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::printable;
use crate::base::wording::counted;
use crate::{Changes, Mode, Rendered};
use std::path::PathBuf;

/// Where an output goes.
pub struct Destination {
    /// `-` stands for standard output.
    pub path: PathBuf,
    pub mode: Mode,
    pub console: Console,
}

/// What has come of writing an output.
pub struct Written {
    pub outcome: Outcome,
    /// Where a reader would begin.
    pub first_page: PathBuf,
}

/// An output that is one text.
#[derive(Clone, Copy)]
pub enum Document<'a> {
    Markdown(&'a str),
    Json(&'a str),
}

/// The mode that `--check` asks for.
pub fn mode(is_check: bool) -> Mode {
    if is_check { Mode::Check } else { Mode::Write }
}

impl Destination {
    /// Whether the path means one file, and no folder. A new path does if it has such an ending.
    pub fn is_one_file(&self, endings: &[&str]) -> bool {
        let ending = self.path.extension().unwrap_or_default();
        let has_ending = endings.iter().any(|known| ending.eq_ignore_ascii_case(known));
        self.is_stdout() || self.is_device() || (has_ending && !self.path.is_dir())
    }

    fn is_stdout(&self) -> bool {
        self.path.as_os_str() == "-"
    }

    fn is_device(&self) -> bool {
        self.path.metadata().is_ok_and(|existing| !existing.is_file() && !existing.is_dir())
    }

    pub fn write_document(&self, document: Document) -> Result<Written> {
        let outcome = if self.is_stdout() { self.print(document)? } else { self.save(document)? };
        Ok(Written { outcome, first_page: self.path.clone() })
    }

    fn save(&self, document: Document) -> Result<Outcome> {
        // A device may be a terminal.
        let text = match document {
            Document::Markdown(text) if self.is_device() => &printable::text(text),
            Document::Json(text) if self.is_device() => &printable::json(text),
            Document::Markdown(text) | Document::Json(text) => text,
        };
        Ok(self.report(&crate::sync_file(&self.path, text.as_bytes(), self.mode)?, 1))
    }

    fn print(&self, document: Document) -> Result<Outcome> {
        if self.mode == Mode::Check {
            let problem = "`--check` has nothing to compare with on standard output";
            return Err(Error::new(
                ErrorKind::Argument,
                problem,
                "name a file or folder with `-o`",
            ));
        }
        match document {
            Document::Markdown(text) => terminal::print_text(text)?,
            Document::Json(text) => terminal::print_json(text)?,
        }
        Ok(Outcome::Done)
    }

    /// Prints the output's warnings, and writes its files.
    pub fn write_folder(&self, output: &Rendered) -> Result<Written> {
        self.console.warnings(&output.warnings);
        if self.is_stdout() {
            let problem = "this output is many files, and cannot go to standard output";
            return Err(Error::new(ErrorKind::Argument, problem, "name a folder with `-o`"));
        }
        let changes = output.files.sync(&self.path, self.mode)?;
        let outcome = self.report(&changes, output.files.iter().count());
        Ok(Written { outcome, first_page: browser::first_page(&self.path, &output.files) })
    }

    fn report(&self, changes: &Changes, file_count: usize) -> Outcome {
        let path = self.path.display();
        let total = counted(file_count, "file");
        if changes.outdated.is_empty() && changes.obsolete.is_empty() {
            self.console.status("Fresh", format!("{path} ({total})"));
            return Outcome::Done;
        }
        if self.mode == Mode::Check {
            self.report_stale_files(changes);
            return Outcome::Findings;
        }
        let mut counts = format!("{} of {total}", changes.outdated.len());
        if !changes.obsolete.is_empty() {
            counts += &format!(", {} removed", changes.obsolete.len());
        }
        self.console.status("Wrote", format!("{path} ({counts})"));
        Outcome::Done
    }

    fn report_stale_files(&self, changes: &Changes) {
        for file in &changes.outdated {
            self.console.note(format!("stale: {}", file.display()));
        }
        for file in &changes.obsolete {
            self.console.note(format!("stale: {} (no longer needed)", file.display()));
        }
        self.console.error(format!(
            "{} is not up to date\n  help: run the same command without `--check`",
            self.path.display()
        ));
    }
}
