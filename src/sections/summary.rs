//! An item's summary, for lists in which each entry has a link of its own.

use crate::graph::{Graph, ItemRef};
use crate::prose::rewrite::{self, Origin, Surroundings};
use crate::signature::Context;

/// The opening of the item's docs, with each intra-doc link turned into its text.
pub fn unlinked_summary(context: &Context, at: ItemRef) -> String {
    let graph = context.graph;
    let summary =
        |(at, item)| rewrite::summary(context.notes.text(at, item), &Unlinked { graph, item: at });
    graph
        .with_imports(at.krate, at)
        .map(summary)
        .find(|summary| !summary.is_empty())
        .unwrap_or_default()
}

/// Turns intra-doc links into text, so that each entry has one link.
struct Unlinked<'g> {
    graph: &'g Graph,
    item: ItemRef,
}

impl Surroundings for Unlinked<'_> {
    fn url(&self, _: &str, _: Origin) -> Option<String> {
        None
    }

    fn is_intra_doc(&self, label: &str) -> bool {
        self.graph.link_id(self.item, label).is_some()
    }

    fn heading_anchor(&self, _: &str) -> Option<String> {
        None
    }

    fn footnote_prefix(&self) -> String {
        String::new()
    }
}
