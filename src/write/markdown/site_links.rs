//! Links from the docs to the rest of the site that the pages stand in, such as `../../guide.md`.

use super::links::Links;
use crate::base::output::{joined_url, relative_url};
use crate::base::prose::decoded;
use crate::base::prose::guide_comment::includes_guide;
use crate::base::prose::rewrite::{Surroundings, is_absolute};
use crate::model::graph::{DocsRsUrl, is_item_page, is_page_in_tree};
use crate::write::page::{Arrangement, Reference};

impl Links<'_, '_> {
    /// Returns the URL as it has to stand on this page, if fp-doc has written it into a guide that the docs
    /// include. There it leads to docs.rs, or to the pages from the guide's own folder.
    pub(super) fn url_from_included_guide(&self, url: &str) -> Option<String> {
        let site = self.output.site;
        let graph = site.context.graph;
        let (path, fragment) = url.split_once('#').unwrap_or((url, ""));
        let is_to_a_page = path.ends_with(".html") || is_page_in_tree(path);
        if !is_to_a_page || !includes_guide(&graph.item(self.item)?.docs) {
            return None;
        }
        if let Some(online) = DocsRsUrl::parse(path) {
            let version = graph.crate_of(site.root_at(&online)?).version.as_deref()?;
            return if online.has_part_of(version) {
                self.url_of_place(online.place, fragment)
            } else {
                None
            };
        }
        if is_absolute(url) {
            return None;
        }
        let mut ends = path.match_indices('/').map(|(at, _)| &path[at + 1..]).chain([path]);
        if path.ends_with(".html") {
            return ends.find_map(|place| self.url_of_place(place, fragment));
        }
        let page = ends.find_map(|file| self.output.page_at(file))?;
        let item = page.item_with_anchor(&page.anchor_for(fragment)).unwrap_or(page.subject);
        self.url_of(&site.target(page, item)?)
    }

    /// The URL for a file and an anchor of rustdoc's site.
    fn url_of_place(&self, file: &str, fragment: &str) -> Option<String> {
        let site = self.output.site;
        let (_, item) = site.places().item_at(file)?;
        let exact = if fragment.is_empty() {
            None
        } else {
            site.fragment_target(self.page, item, fragment)
        };
        self.url_of(&exact.or_else(|| site.target(self.page, item))?)
    }

    /// Returns the URL as it has to stand on this page, unless it is sure to lead nowhere. It is no
    /// link to an item, and its author has written it as seen from the item's own page.
    pub(super) fn site_url(&self, destination: &str) -> Option<String> {
        let site = self.output.site;
        let graph = site.context.graph;
        let (path, rest) =
            destination.split_at(destination.find(['?', '#']).unwrap_or(destination.len()));
        let is_path_of_item = path.contains("::") || self.is_intra_doc(destination);
        // The author of a published package knew nothing of this site.
        let is_foreign = graph.crate_of(self.item).input.package().is_some_and(|it| !it.is_local());
        if path.is_empty()
            || is_path_of_item
            || is_foreign
            || site.layout.form == Arrangement::Excerpt
        {
            return None;
        }
        // No site of the user's stands around docs.rs. A README reaches the files beside it.
        if let Some(guide) = self.embedding
            && site.reference != Reference::Pages
        {
            let is_beside = !path.starts_with('/') && guide.folder.join(&*decoded(path)).exists();
            return is_beside.then(|| destination.to_owned());
        }
        if path.starts_with('/') {
            return Some(destination.to_owned());
        }
        if is_item_page(path) {
            return None;
        }
        if site.layout.form == Arrangement::Document {
            let from_guide =
                self.embedding.map(|guide| guide.url_in_output(&format!("../{destination}")));
            return path.contains(['/', '.']).then(|| from_guide.unwrap_or(destination.to_owned()));
        }

        let files = &self.output.files;
        let own_page = site.layout.locate(graph, self.page.krate, self.item);
        let from_root =
            joined_url(&files[own_page.map_or(self.page, |(page, _)| page).index], path);
        if !from_root.starts_with("../") && !self.is_in_output_folder(&decoded(&from_root)) {
            return None;
        }
        Some(match self.embedding {
            Some(guide) => guide.url_in_output(&from_root) + rest,
            None => relative_url(&files[self.page.index], &from_root) + rest,
        })
    }

    /// Whether the file is one of the pages, or one that the user keeps beside them.
    fn is_in_output_folder(&self, file: &str) -> bool {
        let source = file.strip_suffix(".html").map(|stem| format!("{stem}.md"));
        let is_there = |file: &str| {
            self.output.files.iter().any(|page| page == file)
                || self.output.folder.is_some_and(|folder| folder.join(file).is_file())
        };
        is_there(file) || source.is_some_and(|source| is_there(&source))
    }
}
