//! The few facts that fp-doc needs from a `mkdocs.yml`.

use super::yaml::Yaml;
use crate::base::limits::INHERITED_CONFIGURATIONS;
use std::path::{Path, PathBuf};

const LITERATE_NAV: &str = "literate-nav";

/// The configuration of a MkDocs site.
pub struct MkDocs {
    /// The folder of the pages, which the paths in `nav` start from.
    pub docs_dir: PathBuf,
    /// Every path in `nav`. Without that key, MkDocs lists all pages by itself.
    pub nav: Option<Vec<String>>,
    /// Whether the site has the plugin that reads a `SUMMARY.md` in any folder.
    pub has_literate_nav: bool,
}

impl MkDocs {
    /// Reads `text`, which is the content of the file at `path`. The error is a cause for a message.
    pub fn parse(path: &Path, text: &str) -> Result<Self, String> {
        let documents = with_inherited(path, text)?;
        let value = |key: &str| documents.iter().find_map(|it| it.get(key));
        let docs_dir = match value("docs_dir") {
            None | Some(Yaml::Null) => "docs",
            Some(folder) => folder.text().ok_or("`docs_dir` is not a plain path")?,
        };
        let mut plugins = documents.iter().filter_map(|it| it.get("plugins"));
        Ok(Self {
            docs_dir: path.with_file_name(docs_dir),
            nav: value("nav").filter(|nav| **nav != Yaml::Null).map(paths_in),
            has_literate_nav: plugins.any(names_literate_nav),
        })
    }
}

pub fn paths_in(nav: &Yaml) -> Vec<String> {
    nav.leaves().into_iter().map(|(_, path)| path.trim_start_matches("./").to_owned()).collect()
}

/// A plugin stands by itself, or as the key of its options.
fn names_literate_nav(plugins: &Yaml) -> bool {
    if let Yaml::List(entries) = plugins {
        return entries.iter().any(names_literate_nav);
    }
    plugins.text() == Some(LITERATE_NAV) || plugins.get(LITERATE_NAV).is_some()
}

/// The file's own settings, and then those of each file that it inherits from.
fn with_inherited(path: &Path, text: &str) -> Result<Vec<Yaml>, String> {
    let mut documents = vec![Yaml::parse(text)?];
    let mut path = path.to_owned();
    while documents.len() <= INHERITED_CONFIGURATIONS
        && let Some(parent) = documents.last().and_then(|last| last.get("INHERIT")?.text())
    {
        path.set_file_name(parent);
        let text = std::fs::read_to_string(&path)
            .map_err(|error| format!("{}: {error}", path.display()))?;
        documents.push(Yaml::parse(&text)?);
    }
    Ok(documents)
}
