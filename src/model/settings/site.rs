//! The settings that say where a project's docs go, so that a bare `fp-doc build` does its whole docs step.

use crate::base::error::{Error, ErrorKind, Result};
use std::path::PathBuf;

/// Who the Markdown is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flavor {
    /// A tree for people who read the raw text or GitHub's view of it. mdBook builds it too.
    #[default]
    Plain,
    /// The same in one file.
    Document,
    /// A tree with `book.toml`.
    MdBook,
    /// A tree with `.mkdocs/mkdocs.yml`.
    MkDocs,
    /// A tree with `.vitepress/config.mjs` and `sidebar.json`.
    VitePress,
    /// A tree with `docusaurus.config.js`.
    Docusaurus,
}

/// The flavors of a tree, by the names that the flag and the setting give them.
pub const FLAVOR_NAMES: [(&str, Flavor); 5] = [
    ("plain", Flavor::Plain),
    ("mdbook", Flavor::MdBook),
    ("mkdocs", Flavor::MkDocs),
    ("vitepress", Flavor::VitePress),
    ("docusaurus", Flavor::Docusaurus),
];

/// The keys `flavor`, `output` and `guides`. Each path starts from the manifest that has it.
#[derive(Clone, Default, PartialEq)]
pub struct SiteSettings {
    pub flavor: Option<Flavor>,
    pub output: Option<PathBuf>,
    pub guides: Option<Vec<PathBuf>>,
}

impl SiteSettings {
    /// Adds the settings of another crate that goes into the same output.
    pub fn join(&mut self, other: &Self) -> Result<()> {
        agree("flavor", &mut self.flavor, other.flavor.as_ref())?;
        agree("output", &mut self.output, other.output.as_ref())?;
        if let Some(guides) = &other.guides {
            self.guides.get_or_insert_default().extend_from_slice(guides);
        }
        Ok(())
    }
}

fn agree<T: Clone + PartialEq>(key: &str, joint: &mut Option<T>, other: Option<&T>) -> Result<()> {
    let Some(other) = other else { return Ok(()) };
    if joint.get_or_insert_with(|| other.clone()) == other {
        return Ok(());
    }
    Err(Error::new(
        ErrorKind::Settings,
        format!("the selected packages go into one output, and their settings for `{key}` differ"),
        "set it once, under `[workspace.metadata.fp-doc]`, or choose one package with `-p`",
    ))
}
