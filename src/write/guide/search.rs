//! Finds the guides among the files and folders that the user has named.

use super::reading::Syntax;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::file_path::{plain_path, real_path};
use crate::base::output::MANIFEST_FILE;
use rustc_hash::FxHashSet;
use std::path::{Path, PathBuf};
use walkdir::{DirEntry, WalkDir};

/// A folder with one of these files holds an output of fp-doc, build products, or a vendored crate.
const SIGNS_OF_A_MADE_FOLDER: [&str; 3] = [MANIFEST_FILE, "CACHEDIR.TAG", ".cargo-checksum.json"];

/// One search, and what it has found.
pub struct Search {
    /// The repository around the project, or else the project's own folder.
    root: PathBuf,
    /// This file or folder is never searched.
    output: Option<PathBuf>,
    seen: FxHashSet<PathBuf>,
    /// Each file, and whether the user has named it and not only its folder.
    pub files: Vec<(PathBuf, bool)>,
    pub warnings: Vec<String>,
}

impl Search {
    pub fn new(paths: &[PathBuf], project: &Path, output: Option<&Path>) -> Result<Self> {
        let project = real_path(project);
        let root =
            project.ancestors().find(|it| it.join(".git").exists()).unwrap_or(&project).to_owned();
        let output = output.map(real_path);
        let mut search = Self {
            root,
            output,
            seen: FxHashSet::default(),
            files: Vec::new(),
            warnings: Vec::new(),
        };
        for path in paths {
            let is_folder = path.metadata().map_err(|error| Error::reading(path, error))?.is_dir();
            // Whoever spells out a path outside the project means it.
            let is_meant_inside =
                plain_path(path).ancestors().skip(1).any(|it| real_path(it) == search.root);
            if is_meant_inside && search.leaves_project(path) {
                continue;
            }
            if is_folder {
                search.add_files_in(path)?;
            } else {
                search.add(path.clone(), true);
            }
        }
        Ok(search)
    }

    fn add(&mut self, file: PathBuf, is_named: bool) {
        if self.seen.insert(real_path(&file)) {
            self.files.push((file, is_named));
        }
    }

    /// Warns if it does.
    fn leaves_project(&mut self, link: &Path) -> bool {
        let real = real_path(link);
        if real.starts_with(&self.root) {
            return false;
        }
        self.warnings.push(format!(
            "{} is left alone, because a symbolic link leads from it out of the project\n  \
             help: if it is yours to change, name it with `--guide {}`",
            link.display(),
            real.display()
        ));
        true
    }

    fn add_files_in(&mut self, folder: &Path) -> Result<()> {
        let real_folder = real_path(folder);
        if self.output.as_ref() == Some(&real_folder) {
            let cause = "it is the output folder, which is never searched for guides";
            let remedy = "write the pages into a folder of their own below it";
            return Err(Error::in_file(ErrorKind::Argument, folder, cause, remedy));
        }
        let mut walk =
            WalkDir::new(folder).min_depth(1).follow_links(true).sort_by_file_name().into_iter();
        while let Some(entry) = walk.next() {
            let entry = match entry {
                Ok(entry) => entry,
                // A link that leads nowhere or in a circle is no guide.
                Err(error) if error.path().is_some_and(Path::is_symlink) => continue,
                Err(error) => {
                    let path = error.path().unwrap_or(folder).to_owned();
                    return Err(Error::reading(&path, error.into()));
                }
            };
            let may_leave =
                entry.path_is_symlink() && !real_path(entry.path()).starts_with(&real_folder);
            let is_taken =
                self.is_searched(&entry) && !(may_leave && self.leaves_project(entry.path()));
            if is_taken && entry.file_type().is_file() {
                self.add(entry.into_path(), false);
            } else if !is_taken && entry.file_type().is_dir() {
                walk.skip_current_dir();
            }
        }
        Ok(())
    }

    fn is_searched(&self, entry: &DirEntry) -> bool {
        let path = entry.path();
        let is_wanted = if entry.file_type().is_dir() {
            let name = entry.file_name().to_string_lossy();
            let is_made = SIGNS_OF_A_MADE_FOLDER.iter().any(|file| path.join(file).exists());
            !(is_made || name.starts_with('.') || name == "node_modules")
        } else {
            matches!(Syntax::of(path), Some(Syntax::Markdown | Syntax::Mdx))
        };
        // A link may lead into the output from anywhere.
        is_wanted && self.output.as_ref().is_none_or(|output| !is_of_output(entry, output))
    }
}

fn is_of_output(entry: &DirEntry, output: &Path) -> bool {
    let real = real_path(entry.path());
    real == output || (entry.path_is_symlink() && real.starts_with(output))
}
