//! Reads a guide, and replaces it without harm.

use super::comments;
use super::reading::Syntax;
use super::regions::{self, Regions};
use super::yaml::Yaml;
use crate::base::encoding;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::file_path::{plain_path, way_down};
use crate::base::limits::GUIDE_BYTES;
use crate::base::output::{Replacement, replace_original};
use std::fs;
use std::path::{Path, PathBuf};

const DOCUSAURUS_CONFIGURATIONS: [&str; 4] = [
    "docusaurus.config.js",
    "docusaurus.config.ts",
    "docusaurus.config.mjs",
    "docusaurus.config.cjs",
];

const REMEDY: &str = "check that you may write in its folder, and that the disk has room";

/// A file of the user's, as it was read.
pub struct Guide {
    /// The path as the user has named it, which may be that of a link.
    pub path: PathBuf,
    /// All of its bytes, with any byte order mark.
    pub text: String,
    pub(super) syntax: Syntax,
}

/// Fails if `file` has regions, which an output of one document would replace with all the rest.
pub fn refuse_to_replace(file: &Path) -> Result<()> {
    let bytes = if file.is_file() { fs::read(file).unwrap_or_default() } else { Vec::new() };
    if Regions::of(&String::from_utf8_lossy(&bytes), file, Syntax::Markdown).all.is_empty() {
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

impl Guide {
    /// Returns nothing for a file in another encoding, unless it has regions or the user has named it. If it
    /// may have item links, it adds a warning.
    pub fn read(path: PathBuf, is_named: bool, warnings: &mut Vec<String>) -> Result<Option<Self>> {
        let refusal =
            |cause: &str, remedy| Error::in_file(ErrorKind::Argument, &path, cause, remedy);
        let (Some(syntax), true) = (Syntax::of(&path), path.is_file()) else {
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
        let text = encoding::decode(bytes).unwrap_or(lossy);
        let error =
            refusal("it is not UTF-8, so fp-doc cannot take it for a guide", "save it as UTF-8");
        if is_named || comments::may_be_in(&text) {
            return Err(error);
        }
        if ["[`", "][", "::"].iter().any(|sign| text.contains(sign)) {
            warnings.push(error.to_string());
        }
        Ok(None)
    }

    pub fn is_mdx(&self) -> bool {
        self.syntax == Syntax::Mdx
    }

    /// Whether the file says so itself, by its name or its front matter.
    pub(super) fn is_surely_mdx(&self) -> bool {
        self.stated_format().map_or(Syntax::of(&self.path) == Some(Syntax::Mdx), |it| it == "mdx")
    }

    /// The format that its front matter asks of Docusaurus.
    fn stated_format(&self) -> Option<String> {
        let rest = self.text.trim_start_matches('\u{feff}').strip_prefix("---")?;
        let front_matter = Yaml::parse(rest.split_once("\n---")?.0).ok()?;
        let format = front_matter.get("mdx").unwrap_or(&front_matter).get("format")?.text()?;
        matches!(format, "md" | "mdx").then(|| format.to_owned())
    }

    /// Docusaurus reads each page as MDX, unless the page or the site says otherwise. `pages` is the folder of
    /// an output for Docusaurus, beside which the other pages stand.
    pub fn read_as_docusaurus_would(&mut self, pages: Option<&Path>) {
        if self.syntax == Syntax::Yaml {
            return;
        }
        let path = plain_path(&self.path);
        // What stands beside the site's configuration or a package's manifest is no page.
        let mut folders = path.ancestors().skip(2);
        let configuration = folders.find_map(|folder| {
            DOCUSAURUS_CONFIGURATIONS
                .iter()
                .find_map(|name| fs::read_to_string(folder.join(name)).ok())
        });
        let is_beside_pages = pages
            .is_some_and(|it| way_down(&plain_path(it).with_file_name(""), &path).is_some())
            && !["Cargo.toml", "package.json"]
                .iter()
                .any(|name| path.with_file_name(name).exists());
        let is_page = configuration.is_some() || is_beside_pages;
        let configuration = configuration.unwrap_or_default().replace([' ', '"', '\''], "");
        let goes_by_name = ["format:detect", "format:md,", "format:md}"]
            .iter()
            .any(|it| configuration.contains(it));
        let is_mdx = match self.stated_format() {
            Some(format) => format == "mdx",
            None => self.is_mdx() || (is_page && !goes_by_name),
        };
        self.syntax = if is_mdx { Syntax::Mdx } else { Syntax::Markdown };
    }

    /// Fails if replacing the file would overrule its permissions, or part it from another name.
    pub fn refuse_if_protected(&self) -> Result<()> {
        let file = self.path.metadata().map_err(|error| Error::reading(&self.path, error))?;
        let refusal =
            |cause, remedy| Err(Error::in_file(ErrorKind::Output, &self.path, cause, remedy));
        if file.permissions().readonly() {
            return refusal(
                "it is out of date, and read-only",
                "make it writable, or do not name it as a guide",
            );
        }
        #[cfg(unix)]
        if std::os::unix::fs::MetadataExt::nlink(&file) > 1 {
            let cause = "it is out of date, and its other hard link would keep the old text";
            return refusal(cause, "make that a symbolic link or a copy");
        }
        Ok(())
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
