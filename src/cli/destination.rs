//! Writes an output to its folder or file, or under `--check` only compares, and says what came of it.

use super::{Outcome, browser, difference, terminal};
use crate::base::console::Console;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::printable;
use crate::base::wording::counted;
use crate::{Changes, Files, Mode, Project};
use rustc_hash::FxHashSet;
use std::path::{Path, PathBuf};

/// A path with one of these means one document of Markdown.
pub const DOCUMENT_ENDINGS: [&str; 2] = ["md", "markdown"];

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

/// All that goes to one destination.
pub enum Content {
    Folder(Files),
    Markdown(String),
    Json(String),
}

/// The mode that `--check` asks for.
pub fn mode(is_check: bool) -> Mode {
    if is_check { Mode::Check } else { Mode::Write }
}

pub fn is_stdout(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Whether the path means one file, and no folder. A new path does if it has such an ending.
pub fn is_one_file(path: &Path, endings: &[&str]) -> bool {
    let ending = path.extension().unwrap_or_default();
    let has_ending = endings.iter().any(|known| ending.eq_ignore_ascii_case(known));
    is_stream(path) || (has_ending && !path.is_dir())
}

/// Whether what is written there cannot be opened again.
pub fn is_stream(path: &Path) -> bool {
    is_stdout(path) || is_device(path)
}

fn is_device(path: &Path) -> bool {
    path.metadata().is_ok_and(|existing| !existing.is_file() && !existing.is_dir())
}

/// Cargo's target folder. There is no project if the JSON was given.
pub fn target_dir(project: Option<&Project>) -> &Path {
    project.map_or(Path::new("target"), Project::target_dir)
}

impl Destination {
    pub fn write(&self, content: &Content) -> Result<Written> {
        let outcome = match content {
            Content::Folder(files) => return self.write_folder(files),
            _ if is_stdout(&self.path) && self.mode == Mode::Check => {
                let problem = "`--check` has nothing to compare with on standard output";
                return Err(Error::new(
                    ErrorKind::Argument,
                    problem,
                    "name a file or folder with `-o`",
                ));
            }
            Content::Markdown(text) if is_stdout(&self.path) => {
                terminal::print_text(text).map(|()| Outcome::Done)
            }
            Content::Json(text) if is_stdout(&self.path) => {
                terminal::print_json(text).map(|()| Outcome::Done)
            }
            // A device may be a terminal.
            Content::Markdown(text) if is_device(&self.path) => self.save(&printable::text(text)),
            Content::Json(text) if is_device(&self.path) => self.save(&printable::json(text)),
            Content::Markdown(text) | Content::Json(text) => self.save(text),
        };
        Ok(Written { outcome: outcome?, first_page: self.path.clone() })
    }

    fn save(&self, text: &str) -> Result<Outcome> {
        let changes = crate::sync_file(&self.path, text.as_bytes(), self.mode)?;
        if self.mode == Mode::Check && !changes.outdated.is_empty() && !is_device(&self.path) {
            difference::print(&[(self.path.clone(), text.as_bytes())])?;
        }
        Ok(self.report(&changes, 1))
    }

    fn write_folder(&self, files: &Files) -> Result<Written> {
        if is_stdout(&self.path) {
            let problem = "this output is many files, and cannot go to standard output";
            return Err(Error::new(ErrorKind::Argument, problem, "name a folder with `-o`"));
        }
        let changes = files.sync(&self.path, self.mode)?;
        if self.mode == Mode::Check {
            let outdated: FxHashSet<&PathBuf> = changes.outdated.iter().collect();
            let wanted = files.iter().map(|(name, content)| (self.path.join(name), content));
            let mut different: Vec<_> =
                wanted.filter(|(path, _)| outdated.contains(path)).collect();
            // A change to a page says more than a new page or an index does.
            different.sort_by_key(|(path, _)| (!path.exists(), path.parent() == Some(&self.path)));
            difference::print(&different)?;
        }
        let outcome = self.report(&changes, files.iter().count());
        Ok(Written { outcome, first_page: browser::first_page(&self.path, files) })
    }

    fn report(&self, changes: &Changes, file_count: usize) -> Outcome {
        let path = self.path.display();
        let total = counted(file_count, "file");
        for file in &changes.kept {
            self.console.status("Keeping", format!("{}, which is yours", file.display()));
        }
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
