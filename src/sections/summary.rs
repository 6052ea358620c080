//! An item's summary, for lists in which each entry has a link of its own.

use crate::base::prose::push_escaped;
use crate::base::prose::rewrite::{self, LinkOrigin, Surroundings};
use crate::model::graph::Graph;
use crate::model::term::ItemRef;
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

/// The first paragraph of prose in a crate's docs, or else its package's description, or else
/// whatever the docs open with.
pub fn crate_summary(context: &Context, root: ItemRef) -> String {
    let graph = context.graph;
    let text = graph.item(root).map_or("", |item| context.notes.text(root, item));
    let prose = rewrite::first_paragraph(text, &Unlinked { graph, item: root });
    if !prose.is_empty() {
        return prose;
    }
    let publication = context.settings(root).publication.as_ref();
    let Some(description) = publication.and_then(|it| it.description.as_ref()) else {
        return unlinked_summary(context, root);
    };
    let mut escaped = String::new();
    push_escaped(&mut escaped, &description.split_whitespace().collect::<Vec<_>>().join(" "));
    escaped
}

/// Turns intra-doc links into text, so that each entry has one link.
struct Unlinked<'g> {
    graph: &'g Graph,
    item: ItemRef,
}

impl Surroundings for Unlinked<'_> {
    fn url(&self, _: &str, _: LinkOrigin) -> Option<String> {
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
