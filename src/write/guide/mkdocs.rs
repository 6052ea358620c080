//! The few facts that fp-doc needs from a `mkdocs.yml`.

use crate::base::limits::INHERITED_CONFIGURATIONS;
use std::path::{Path, PathBuf};
use yaml_rust2::{Yaml, YamlLoader};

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
        let value = |key: &str| documents.iter().map(|it| &it[key]).find(|it| !it.is_badvalue());
        let docs_dir = match value("docs_dir") {
            None => "docs",
            Some(folder) => folder.as_str().ok_or("`docs_dir` is not a plain path")?,
        };
        let mut plugins = Vec::new();
        for document in &documents {
            push_strings(&document["plugins"], Keys::Included, &mut plugins);
        }
        let nav = value("nav").filter(|nav| !nav.is_null()).map(|nav| {
            let mut paths = Vec::new();
            push_strings(nav, Keys::LeftOut, &mut paths);
            paths
        });
        Ok(Self {
            docs_dir: path.with_file_name(docs_dir),
            nav,
            has_literate_nav: plugins.iter().any(|name| name == "literate-nav"),
        })
    }
}

/// The file's own settings, and then those of each file that it inherits from.
fn with_inherited(path: &Path, text: &str) -> Result<Vec<Yaml>, String> {
    let mut documents = vec![load(text)?];
    let mut path = path.to_owned();
    while documents.len() <= INHERITED_CONFIGURATIONS
        && let Some(parent) = documents.last().and_then(|last| last["INHERIT"].as_str())
    {
        path.set_file_name(parent);
        let text = std::fs::read_to_string(&path)
            .map_err(|error| format!("{}: {error}", path.display()))?;
        documents.push(load(&text)?);
    }
    Ok(documents)
}

fn load(text: &str) -> Result<Yaml, String> {
    let documents = YamlLoader::load_from_str(text.trim_start_matches('\u{feff}'));
    Ok(documents.map_err(|error| error.to_string())?.into_iter().next().unwrap_or(Yaml::Null))
}

#[derive(Clone, Copy, PartialEq)]
enum Keys {
    Included,
    LeftOut,
}

/// Collects the strings at any depth.
fn push_strings(value: &Yaml, keys: Keys, found: &mut Vec<String>) {
    match value {
        Yaml::String(text) => found.push(text.trim_start_matches("./").to_owned()),
        Yaml::Array(elements) => {
            for element in elements {
                push_strings(element, keys, found);
            }
        }
        Yaml::Hash(members) => {
            for (key, member) in members {
                if keys == Keys::Included {
                    push_strings(key, keys, found);
                }
                push_strings(member, keys, found);
            }
        }
        _ => {}
    }
}
