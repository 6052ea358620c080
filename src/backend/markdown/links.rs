//! Spells the targets of links as URLs, seen from one page.

use crate::graph::ItemRef;
use crate::output::relative_url;
use crate::page::{Form, Page, Site, Target};
use crate::prose::rewrite::Surroundings;

#[derive(Clone, Copy)]
pub struct Links<'a, 'g> {
    pub site: &'a Site<'a, 'g>,
    pub page: &'a Page,
    /// The item whose docs are being written.
    pub item: ItemRef,
}

impl Links<'_, '_> {
    pub fn url_of(&self, target: &Target) -> String {
        let (to, anchor) = match target {
            Target::External(url) => return url.clone(),
            Target::Page { index, anchor } => (&self.site.layout.pages[*index], anchor.as_deref()),
        };
        let mut url = String::new();
        if self.site.layout.form == Form::Tree && (anchor.is_none() || self.page.index != to.index)
        {
            url = relative_url(&self.page.file, &to.file);
        }
        url.extend(anchor.or(to.anchor.as_deref()).into_iter().flat_map(|anchor| ["#", anchor]));
        url
    }
}

impl Surroundings for Links<'_, '_> {
    fn url(&self, destination: &str, is_generated: bool) -> Option<String> {
        Some(self.url_of(&self.site.resolve(self.page, self.item, destination, is_generated)?))
    }

    fn is_intra_doc(&self, label: &str) -> bool {
        self.site.context.graph.link_id(self.item, label).is_some()
    }

    fn heading_anchor(&self, slug: &str) -> Option<String> {
        self.site.heading_anchor(self.page, self.item, slug).map(|(_, anchor)| anchor)
    }

    fn footnote_prefix(&self) -> String {
        let anchor = self.page.anchors.get(&self.item).or(self.page.anchor.as_ref());
        anchor.map_or_else(String::new, |anchor| format!("{}-", anchor.replace('.', "-")))
    }
}
