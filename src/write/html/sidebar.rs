//! Lists the added headings of a page's own item in the sidebar, as rustdoc lists an author's.

use crate::base::edit::Edit;

const SIDEBAR: &str = "<div class=\"sidebar-elems\">";
const CONTENTS: &str = "<section id=\"rustdoc-toc\">";
const SECTIONS: &str = "<ul class=\"block top-toc\">";

/// The prefix of the ids of the headings that are added to the docs of a page's own item.
pub const OWN_SECTION: &str = "section";

/// An added heading.
struct Heading<'h> {
    /// Where it stands in the page.
    position: usize,
    id: &'h str,
    title: &'h str,
}

impl Heading<'_> {
    fn entry(&self) -> String {
        let Self { id, title, .. } = self;
        format!("<li><a href=\"#{id}\" title=\"{title}\">{title}</a></li>")
    }
}

/// Returns the edits for a page that has its sections already. An unknown sidebar gets none.
pub fn edits(html: &str) -> Vec<Edit> {
    let headings = added_headings(html);
    if headings.is_empty() {
        return Vec::new();
    }
    if let Some(start) = end_of(html, SECTIONS, 0) {
        let entries = listed_entries(html, start);
        let insert = |heading: &Heading| {
            let next = entries.iter().find(|(_, target)| *target > heading.position);
            next.map(|&(at, _)| (at..at, heading.entry()))
        };
        return headings.iter().filter_map(insert).collect();
    }
    let entries: String = headings.iter().map(Heading::entry).collect();
    let list = format!("<h3><a href=\"#\">Sections</a></h3>{SECTIONS}{entries}</ul>");
    if let Some(start) = end_of(html, CONTENTS, 0) {
        // The item's name stays first.
        let has_name = html[start..].starts_with("<h2");
        let at = if has_name { end_of(html, "</h2>", start).unwrap_or(start) } else { start };
        return vec![(at..at, list)];
    }
    let start = end_of(html, SIDEBAR, 0);
    Vec::from_iter(start.map(|at| (at..at, format!("{CONTENTS}{list}</section>"))))
}

fn end_of(html: &str, markup: &str, from: usize) -> Option<usize> {
    Some(from + html[from..].find(markup)? + markup.len())
}

fn added_headings(html: &str) -> Vec<Heading<'_>> {
    let opening = format!("<a class=\"doc-anchor\" href=\"#{OWN_SECTION}.");
    let heading = |(position, _)| {
        let (_, rest) = html[position..].split_once('#')?;
        let (id, rest) = rest.split_once("\">§</a>")?;
        Some(Heading { position, id, title: rest.split('<').next()? })
    };
    html.match_indices(&opening).filter_map(heading).collect()
}

/// For each top entry of the list whose content begins at `start`, where the entry and its heading
/// stand. The list's end follows as an entry whose heading is past all others.
fn listed_entries(html: &str, start: usize) -> Vec<(usize, usize)> {
    let mut entries = Vec::new();
    let mut depth = 0;
    for (offset, _) in html[start..].match_indices('<') {
        let (at, rest) = (start + offset, &html[start + offset..]);
        if rest.starts_with("<ul") {
            depth += 1;
        } else if rest.starts_with("</ul") && depth > 0 {
            depth -= 1;
        } else if rest.starts_with("</ul") {
            entries.push((at, usize::MAX));
            break;
        } else if depth == 0
            && let Some(link) = rest.strip_prefix("<li><a href=\"#")
            && let Some(target) =
                link.split('"').next().and_then(|id| html.find(&format!(" id=\"{id}\"")))
        {
            entries.push((at, target));
        }
    }
    entries
}
