//! The tree's tables of contents: `SUMMARY.md` for mdBook, and `llms.txt`.

use crate::page::Site;
use crate::prose::push_escaped;
use crate::prose::rewrite::push_destination;
use crate::sections::unlinked_summary;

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
        let path = graph.home_from(page.krate, page.subject).map_or("", |home| home.path.as_str());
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

fn push_entry(out: &mut String, title: &str, file: &str) {
    out.push_str("- [");
    push_escaped(out, title);
    out.push_str("](");
    push_destination(out, file);
    out.push(')');
}
