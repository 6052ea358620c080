//! The tree's tables of contents: `SUMMARY.md` for mdBook, and `llms.txt`.

use super::Site;
use super::rewrite::{self, Surroundings, push_destination};
use crate::graph::{Graph, ItemRef};
use crate::prose::push_escaped;
use crate::signature::Context;

pub fn summary(site: &Site) -> String {
    let mut out = "# Summary\n\n".to_owned();
    for page in &site.layout.pages {
        out.extend(std::iter::repeat_n("  ", page.depth));
        push_entry(&mut out, site.context.graph.name_from(page.krate, page.subject), &page.file);
        out.push('\n');
    }
    out
}

/// In the format of <https://llmstxt.org>: a title, a summary, and a list of links for each crate.
pub fn llms_txt(site: &Site) -> String {
    let graph = site.context.graph;
    let summary = |item| unlinked_summary(site.context, item);
    let mut out = "# ".to_owned();
    push_escaped(
        &mut out,
        &graph.roots().map(|root| &*graph.crate_of(root).name).collect::<Vec<_>>().join(", "),
    );
    let only_summary = graph
        .roots()
        .next()
        .filter(|_| graph.roots().count() == 1)
        .map(summary)
        .filter(|summary| !summary.is_empty());
    out.extend(["\n\n> ", only_summary.as_deref().unwrap_or("Rust API reference."), "\n"]);
    for page in &site.layout.pages {
        let path = graph.home_from(page.krate, page.subject).map_or("", |home| &home.path);
        if page.depth == 0 {
            out.push_str("\n## ");
            push_escaped(&mut out, path);
            out.push_str("\n\n");
        }
        push_entry(&mut out, path, &page.file);
        let summary = summary(page.subject);
        out.extend([if summary.is_empty() { "" } else { ": " }, &summary, "\n"]);
    }
    out
}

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

fn push_entry(out: &mut String, title: &str, file: &str) {
    out.push_str("- [");
    push_escaped(out, title);
    out.push_str("](");
    push_destination(out, file);
    out.push(')');
}

/// Turns intra-doc links into text, so that each entry has one link.
struct Unlinked<'g> {
    graph: &'g Graph,
    item: ItemRef,
}

impl Surroundings for Unlinked<'_> {
    fn url(&self, _: &str, _: bool) -> Option<String> {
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
