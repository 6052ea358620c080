//! Where the links in one item's docs lead, seen from one page.

use super::layout::Page;
use super::model::Target;
use super::site::Site;
use crate::graph::{ItemRef, LinkTarget};
use crate::prose;

impl Site<'_, '_> {
    /// The item's place among these pages, or else in its crate's published docs.
    pub fn target(&self, from: &Page, item: ItemRef) -> Option<Target<'_>> {
        let locate = || self.layout.locate(self.context.graph, from.krate, item);
        match (!item.is_standard()).then(locate).flatten() {
            Some((page, anchor)) => {
                Some(Target::Page { index: page.index, anchor: anchor.map(Into::into) })
            }
            None => self.context.graph.published_url(item).map(Target::External),
        }
    }

    /// The anchor that a heading in the docs of `item` needs, if some link asks for it.
    pub fn heading_anchor(
        &self,
        from: &Page,
        item: ItemRef,
        slug: &str,
    ) -> Option<(&Page, String)> {
        self.layout.linked_fragments.get(slug)?;
        let (page, anchor) = self.layout.locate(self.context.graph, from.krate, item)?;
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
    fn fragment_target(&self, from: &Page, item: ItemRef, fragment: &str) -> Option<Target<'_>> {
        let graph = self.context.graph;
        let Some((page, _)) = self.layout.locate(graph, from.krate, item) else {
            let url = graph.published_url(item)?;
            return Some(Target::External(format!("{}#{fragment}", url.split('#').next()?)));
        };
        let text = graph.item(item).map_or("", |it| &*it.docs);
        if ["id", "name"].iter().any(|key| text.contains(&format!(" {key}=\"{fragment}\""))) {
            return Some(Target::Page {
                index: page.index,
                anchor: Some(fragment.to_owned().into()),
            });
        }
        let fragment = fragment.to_lowercase();
        let member = page.anchor_for(&fragment.replace("tymethod.", "method."));
        if fragment.contains('.') && page.anchors.values().any(|anchor| *anchor == member) {
            return Some(Target::Page { index: page.index, anchor: Some(member.into()) });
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
        Some(Target::Page { index: page.index, anchor: Some(anchor.into()) })
    }

    /// Where a destination in the docs of `item` leads, if it is no absolute URL. `is_generated`
    /// says that it comes from a marker, whose links rustdoc may not have seen.
    pub fn resolve(
        &self,
        from: &Page,
        item: ItemRef,
        destination: &str,
        is_generated: bool,
    ) -> Option<Target<'_>> {
        let graph = self.context.graph;
        let (path, fragment) = prose::split_fragment(destination);
        if path.is_empty() {
            let holder = graph.holder_with_home(item)?;
            return self
                .fragment_target(from, item, fragment?)
                .or_else(|| self.target(from, holder).filter(|_| holder != from.subject));
        }
        let link = graph
            .link(item, destination)
            .or_else(|| graph.html_link(item, path).map(LinkTarget::from))
            .or_else(|| is_generated.then(|| graph.unseen_link(item, destination))?)?;
        fragment.and_then(|fragment| self.fragment_target(from, link.item, fragment)).or_else(
            || {
                Some(match self.target(from, link.item)? {
                    Target::External(url) => Target::External(link.on(url)),
                    on_a_page => on_a_page,
                })
            },
        )
    }
}
