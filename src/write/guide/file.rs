//! Finds the guides, reads them, and replaces one without harm.

use super::regions::{self, Syntax};
use crate::base::encoding;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::file_path::real_path;
use crate::base::limits::GUIDE_BYTES;
use crate::base::output::{MANIFEST_FILE, Replacement, replace_original};
use rustc_hash::FxHashSet;
use std::fs;
use std::path::{Path, PathBuf};
use walkdir::{DirEntry, WalkDir};

/// A folder with one of these files holds an output of fp-doc, or build products.
const SIGNS_OF_A_MADE_FOLDER: [&str; 2] = [MANIFEST_FILE, "CACHEDIR.TAG"];

const REMEDY: &str = "check that you may write in its folder, and that the disk has room";

/// A file of the user's, as it was read.
pub struct Guide {
    /// The path as the user has named it, which may be that of a link.
    pub path: PathBuf,
    /// All of its bytes, with any byte order mark.
    pub text: String,
    pub(super) syntax: Syntax,
}

/// Reads the files that `paths` name, and the Markdown files in the folders. The file or folder
/// `output` is never searched.
pub fn read_all(paths: &[PathBuf], output: Option<&Path>) -> Result<Vec<Guide>> {
    let output = output.map(real_path);
    let mut seen = FxHashSet::default();
    let mut guides = Vec::new();
    for path in paths {
        let is_folder = path.metadata().map_err(|error| Error::reading(path, error))?.is_dir();
        let files = if is_folder { files_in(path, output.as_deref())? } else { vec![path.clone()] };
        for file in files {
            if seen.insert(real_path(&file)) {
                guides.extend(Guide::read(file)?);
            }
        }
    }
    Ok(guides)
}

/// Fails if `file` has regions, which an output of one document would replace with all the rest.
pub fn refuse_to_replace(file: &Path) -> Result<()> {
    let bytes = if file.is_file() { fs::read(file).unwrap_or_default() } else { Vec::new() };
    if !regions::may_be_in(&bytes)
        || regions::find(&String::from_utf8_lossy(&bytes), Syntax::Markdown).0.is_empty()
    {
        return Ok(());
    }
    let cause = "it has regions, and `-o` would replace the whole file";
    let remedy = format!("to fill its regions, name it with `--guide {}`", file.display());
    Err(Error::in_file(ErrorKind::Argument, file, cause, remedy))
}

/// A document must not pass for a guide, as it would if a crate's docs included one.
pub fn as_document(markdown: String) -> String {
    regions::defused(markdown, Syntax::Markdown)
}

fn files_in(folder: &Path, output: Option<&Path>) -> Result<Vec<PathBuf>> {
    if output == Some(&real_path(folder)) {
        let cause = "it is the output folder, which is never searched for guides";
        let remedy = "write the pages into a folder of their own below it";
        return Err(Error::in_file(ErrorKind::Argument, folder, cause, remedy));
    }
    let walk = WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter();
    let mut files = Vec::new();
    for entry in walk.filter_entry(|entry| is_searched(entry, output)) {
        match entry {
            Ok(entry) if entry.file_type().is_file() => files.push(entry.into_path()),
            Ok(_) => {}
            // A link that leads nowhere or in a circle is no guide.
            Err(error) if error.path().is_some_and(Path::is_symlink) => {}
            Err(error) => {
                let path = error.path().unwrap_or(folder).to_owned();
                return Err(Error::reading(&path, error.into()));
            }
        }
    }
    Ok(files)
}

fn is_searched(entry: &DirEntry, output: Option<&Path>) -> bool {
    let path = entry.path();
    let is_wanted = if entry.file_type().is_dir() {
        let name = entry.file_name().to_string_lossy();
        let is_made = SIGNS_OF_A_MADE_FOLDER.iter().any(|file| path.join(file).exists());
        entry.depth() == 0 || !(is_made || name.starts_with('.') || name == "node_modules")
    } else {
        matches!(Syntax::of(path), Some(Syntax::Markdown | Syntax::Mdx))
    };
    // A link may lead into the output from anywhere.
    is_wanted && output.is_none_or(|output| !is_of_output(entry, output))
}

fn is_of_output(entry: &DirEntry, output: &Path) -> bool {
    let real = real_path(entry.path());
    real == output || (entry.path_is_symlink() && entry.depth() > 0 && real.starts_with(output))
}

impl Guide {
    /// Returns nothing for a file in another encoding that has nothing for fp-doc to do.
    fn read(path: PathBuf) -> Result<Option<Self>> {
        let refusal =
            |cause: &str, remedy| Error::in_file(ErrorKind::Argument, &path, cause, remedy);
        let Some(syntax) = Syntax::of(&path).filter(|_| path.is_file()) else {
            let remedy = "name a `.md`, `.mdx` or `.yml` file, or a folder";
            return Err(refusal("it is no file of Markdown or YAML", remedy));
        };
        if path.metadata().is_ok_and(|file| file.len() > GUIDE_BYTES) {
            let cause = format!("a guide may have at most {} MiB", GUIDE_BYTES >> 20);
            return Err(refusal(&cause, "split it, or name the other guides one by one"));
        }
        let bytes = fs::read(&path).map_err(|error| Error::reading(&path, error))?;
        if !bytes.contains(&0)
            && let Ok(text) = str::from_utf8(&bytes)
        {
            return Ok(Some(Self { text: text.to_owned(), path, syntax }));
        }
        let lossy = String::from_utf8_lossy(&bytes).into_owned();
        if encoding::decode(bytes).unwrap_or(lossy).contains("fp-doc") {
            return Err(refusal(
                "it is not UTF-8, so fp-doc cannot write its regions",
                "save it as UTF-8",
            ));
        }
        Ok(None)
    }

    pub fn is_mdx(&self) -> bool {
        self.syntax == Syntax::Mdx
    }

    /// Replaces the whole file with `text`, unless somebody has changed it since it was read.
    pub fn replace(&self, text: &str) -> Result<()> {
        let replacement = replace_original(&self.path, self.text.as_bytes(), text.as_bytes())
            .map_err(|error| Error::writing(&self.path, error).with_remedy(REMEDY))?;
        if replacement == Replacement::Overtaken {
            let cause = "it has changed while fp-doc was running, so it is left as it is";
            let remedy = "run the command again";
            return Err(Error::in_file(ErrorKind::Output, &self.path, cause, remedy));
        }
        Ok(())
    }
}
