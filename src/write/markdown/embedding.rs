//! The view from a region of a guide, which stands outside the output and among the user's own text.

use crate::base::file_path::{plain_path, relative_path};
use crate::base::prose::rewrite::{LinkOrigin, Surroundings};
use std::path::Path;

/// The place in a guide that blocks are written for.
#[derive(Clone, Copy)]
pub struct Embedding<'e> {
    /// The guide's own folder.
    pub folder: &'e Path,
    /// The folder or the one file that has the pages.
    pub output: &'e Path,
    /// The Markdown level of the top headings.
    pub level: usize,
    /// It tells the region from the others of its guide.
    pub number: usize,
    /// Whether the guide may be read as MDX.
    pub is_mdx: bool,
    /// Returns the URL that the guide may keep in the place of an absolute one.
    pub lasting_url: &'e (dyn Fn(&str) -> Option<String> + Sync),
}

impl Embedding<'_> {
    /// The URL by which the guide reaches a file.
    pub(super) fn url_of_file(&self, file: &Path) -> String {
        let way = relative_path(&plain_path(self.folder), &plain_path(file));
        way.replace('%', "%25").replace('#', "%23").replace('?', "%3F")
    }

    /// The same for a URL that starts from the output folder.
    pub(super) fn url_in_output(&self, url: &str) -> String {
        let (climbs, rest) = url.split_at(url.len() - url.trim_start_matches("../").len());
        match &*self.url_of_file(&self.output.join(climbs)) {
            "" => rest.to_owned(),
            folder => format!("{folder}/{rest}"),
        }
    }
}

/// A text from an index has been rewritten once, so all its links are absolute.
impl Surroundings for Embedding<'_> {
    fn url(&self, _: &str, _: LinkOrigin) -> Option<String> {
        None
    }

    fn absolute_url(&self, url: &str) -> Option<String> {
        (self.lasting_url)(url)
    }

    fn is_intra_doc(&self, _: &str) -> bool {
        false
    }

    fn heading_anchor(&self, _: &str) -> Option<String> {
        None
    }

    fn footnote_prefix(&self) -> String {
        format!("fp-doc-{}-", self.number)
    }

    fn keeps_anchors(&self) -> bool {
        false
    }

    fn has_doctests(&self) -> bool {
        false
    }
}
