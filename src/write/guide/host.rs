//! The book or the MkDocs site that an output lands in, and whether its navigation reaches the pages.

use super::comments::Kind;
use super::mkdocs::MkDocs;
use super::nav::prefix_in;
use super::reading::Syntax;
use super::regions::Regions;
use super::summary::linked_files;
use crate::base::file_path::{from_here, plain_path};
use crate::model::settings::{Flavor, Manifest};
use rustc_hash::FxHashSet;
use std::fs;
use std::path::{Path, PathBuf};

const SUMMARY: &str = "SUMMARY.md";

/// A site of the user's, around an output.
pub struct Host {
    pub flavor: Flavor,
    /// The file that has the navigation.
    navigation: PathBuf,
    /// Every path in it. It is absent if the generator lists all pages by itself.
    listed: Option<Vec<String>>,
    /// The way from where those paths start to the output.
    prefix: String,
    has_literate_nav: bool,
}

impl Host {
    /// Looks for a site above `folder`. A configuration that cannot be read is the generator's to report.
    pub fn around(folder: &Path) -> Option<Self> {
        let folder = plain_path(folder);
        // Our own `book.toml` and `SUMMARY.md` may stand in the folder itself.
        let mut above = folder.ancestors().skip(1);
        above.find_map(|root| Self::mkdocs(root, &folder).or_else(|| Self::book(root, &folder)))
    }

    fn mkdocs(root: &Path, folder: &Path) -> Option<Self> {
        let mut files = ["mkdocs.yml", "mkdocs.yaml"].into_iter().map(|name| root.join(name));
        let mut navigation = files.find(|file| file.is_file())?;
        let site = MkDocs::parse(&navigation, &fs::read_to_string(&navigation).ok()?).ok()?;
        let mut listed = site.nav;
        if site.has_literate_nav
            && let Ok(summary) = fs::read_to_string(site.docs_dir.join(SUMMARY))
        {
            navigation = site.docs_dir.join(SUMMARY);
            // The plugin also takes a pattern that is no link.
            listed = if summary.contains("*.md") { None } else { Some(linked_files(&summary)) };
        }
        let prefix = prefix_in(&site.docs_dir, folder)?;
        Some(Self {
            flavor: Flavor::MkDocs,
            navigation,
            listed,
            prefix,
            has_literate_nav: site.has_literate_nav,
        })
    }

    fn book(root: &Path, folder: &Path) -> Option<Self> {
        let configuration = Manifest::read(&root.join("book.toml")).ok()?;
        let source =
            configuration.get(&["book", "src"]).and_then(|it| it.as_str()).unwrap_or("src");
        let prefix = prefix_in(&root.join(source), folder)?;
        let navigation = root.join(source).join(SUMMARY);
        let listed = Some(linked_files(&fs::read_to_string(&navigation).ok()?));
        Some(Self { flavor: Flavor::MdBook, navigation, listed, prefix, has_literate_nav: false })
    }

    /// Whether the site would take a `SUMMARY.md` among the pages for a page.
    pub fn would_show_a_summary(&self) -> bool {
        self.flavor == Flavor::MkDocs && !self.has_literate_nav
    }

    /// Says what to add, if the navigation lacks any of `pages`, which are the files of a tree.
    pub fn advice_for_tree(&self, pages: &[&str], flavor: Flavor) -> Option<String> {
        let lacking = self.lacking(pages)?;
        let file = from_here(&self.navigation);
        let (syntax, comments) = match Syntax::of(&file) {
            Some(Syntax::Yaml) => (Syntax::Yaml, "`# fp-doc nav` and `# fp-doc end` to its `nav`"),
            _ => (Syntax::Markdown, "`<!-- fp-doc nav -->` and `<!-- fp-doc end -->` to it"),
        };
        let text = fs::read_to_string(&file).unwrap_or_default();
        let regions = Regions::of(&text, &file, syntax).all;
        let mut advice = format!("{} does not list {lacking}; ", file.display());
        if regions.iter().all(|region| region.kind != Kind::Nav) {
            advice += &format!("add the lines {comments}, and ");
        }
        let name = if self.flavor == Flavor::MkDocs { "mkdocs" } else { "mdbook" };
        let flag = if flavor == self.flavor { String::new() } else { format!("--flavor {name} ") };
        Some(format!("{advice}run with `{flag}--guide {}`", file.display()))
    }

    /// The same for one document in the folder.
    pub fn advice_for_document(&self, name: &str) -> Option<String> {
        self.lacking(&[name])?;
        let file = from_here(&self.navigation);
        Some(format!("{} does not list the API; add `{}{name}` to it", file.display(), self.prefix))
    }

    /// Names the pages that the navigation lacks, if there are any.
    fn lacking(&self, pages: &[&str]) -> Option<String> {
        let listed = self.listed.as_ref()?;
        // With a plugin, MkDocs takes a folder or a pattern for all the pages in it.
        let covers_all = |entry: &String| {
            let folder = entry.split('*').next().unwrap_or(entry);
            let is_general = entry.ends_with('/') || entry.contains('*');
            entry.starts_with("...") || (is_general && self.prefix.starts_with(folder))
        };
        if self.flavor == Flavor::MkDocs && listed.iter().any(covers_all) {
            return None;
        }
        let listed: FxHashSet<&str> =
            listed.iter().filter_map(|it| it.strip_prefix(&self.prefix)).collect();
        match pages.iter().filter(|page| !listed.contains(*page)).count() {
            0 => None,
            count if count == pages.len() => Some("the API".to_owned()),
            count => Some(format!("{count} of the API's {} pages", pages.len())),
        }
    }
}
