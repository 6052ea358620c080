//! Where the links in one item's docs lead, seen from one page.

use super::Site;
use super::layout::Page;
use super::rewrite::Surroundings;
use crate::graph::{ItemRef, LinkTarget};
use crate::prose;

impl Site<'_, '_> {
    /// The item's place among these pages, or else in its crate's published docs.
    pub fn url(&self, from: &Page, item: ItemRef) -> Option<String> {
        match self.layout.locate(self.context.graph, from.krate, item) {
            Some((page, anchor)) => Some(self.layout.url(from, page, anchor)),
            None => self.context.graph.published_url(item),
        }
    }

    fn heading_anchor(&self, from: &Page, item: ItemRef, slug: &str) -> Option<(&Page, String)> {
        let (page, anchor) = self
            .layout
            .locate(self.context.graph, from.krate, item)
            .filter(|_| self.layout.linked_fragments.contains(slug))?;
        let is_written_out = page.subject == item || page.anchors.contains_key(&item);
        is_written_out.then(|| {
            (
                page,
                anchor.map_or_else(
                    || page.anchor_for(&format!("section.{slug}")),
                    |anchor| format!("{anchor}.{slug}"),
                ),
            )
        })
    }

    /// A fragment as rustdoc's HTML has it: a member such as `method.len`, or a heading in the
    /// docs of `item`, of its page or of an impl there.
    fn fragment_url(&self, from: &Page, item: ItemRef, fragment: &str) -> Option<String> {
        let graph = self.context.graph;
        let Some((page, _)) = self.layout.locate(graph, from.krate, item) else {
            return Some(format!("{}#{fragment}", graph.published_url(item)?.split('#').next()?));
        };
        let fragment = fragment.to_lowercase();
        let member = page.anchor_for(&fragment.replace("tymethod.", "method."));
        if fragment.contains('.') && page.anchors.values().any(|anchor| *anchor == member) {
            return Some(self.layout.url(from, page, Some(&member)));
        }
        let has_heading = |&holder: &ItemRef| {
            let text = graph
                .item(holder)
                .map_or("", |documented| self.context.notes.text(holder, documented));
            let slugs = || {
                prose::headings(text).iter().map(|heading| prose::slug(&heading.title)).collect()
            };
            !text.is_empty()
                && self.slugs.lock().is_ok_and(|mut known| {
                    known.entry(holder).or_insert_with(slugs).contains(&fragment)
                })
        };
        let holder =
            [item, page.subject].into_iter().chain(page.impls.iter().copied()).find(has_heading)?;
        let (page, anchor) = self.heading_anchor(from, holder, &fragment)?;
        Some(self.layout.url(from, page, Some(&anchor)))
    }
}

pub struct Links<'a, 'g> {
    pub site: &'a Site<'a, 'g>,
    pub page: &'a Page,
    /// The item whose docs these are.
    pub item: ItemRef,
}

impl Surroundings for Links<'_, '_> {
    fn url(&self, destination: &str, is_generated: bool) -> Option<String> {
        let Self { site, page, item } = *self;
        let graph = site.context.graph;
        let (path, fragment) = crate::graph::split_fragment(destination);
        if path.is_empty() {
            let holder = graph.holder_with_home(item)?;
            return site
                .fragment_url(page, item, fragment?)
                .or_else(|| site.url(page, holder).filter(|_| holder != page.subject));
        }
        let target = graph
            .link(item, destination)
            .or_else(|| graph.html_link(item, path).map(LinkTarget::from))
            .or_else(|| graph.unseen_link(item, destination).filter(|_| is_generated))?;
        fragment
            .and_then(|fragment| site.fragment_url(page, target.item, fragment))
            .or_else(|| Some(target.on(site.url(page, target.item)?)))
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
