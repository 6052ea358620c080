//! The region `links`, which defines the labels of a guide's item links.

use super::links::ItemLink;
use super::regions::Fault;
use super::{Api, Guide, Name, Usage};
use crate::base::prose::rewrite::push_destination;
use crate::model::settings::Flavor;
use std::collections::BTreeMap;

/// Returns a line for each label that names an item, and adds the faults of the others.
pub fn lines(links: &[ItemLink], api: &dyn Api, faults: &mut Vec<Fault>) -> Vec<String> {
    // Markdown takes two labels for one if they differ only in case.
    let mut by_label: BTreeMap<String, Vec<(&ItemLink, String)>> = BTreeMap::new();
    for link in links {
        match api.url(link.name()) {
            Ok(url) => by_label.entry(link.label.to_lowercase()).or_default().push((link, url)),
            Err(miss) if link.is_marked() => faults.push(link.fault(miss.message, miss.help)),
            Err(_) => {}
        }
    }
    let mut lines = Vec::new();
    for uses in by_label.values() {
        let (first, url) = &uses[0];
        if let Some((other, _)) = uses.iter().find(|(_, other)| other != url) {
            let message = format!(
                "Markdown takes `{}` for `{}`, because they differ only in case",
                other.path(),
                first.path()
            );
            let help = format!(
                "give one of them another label, as in ``[`{}`][{}]``",
                other.path(),
                api.other_label(other.name())
            );
            faults.push(other.fault(message, help));
            continue;
        }
        if api.flavor() == Flavor::MkDocs && first.label.contains('`') {
            let help = format!("write ``[`{0}`][{0}]``", first.path());
            faults
                .extend(uses.iter().map(|(link, _)| {
                    link.fault("MkDocs finds no label that has backticks", &help)
                }));
        }
        let mut line = format!("[{}]: ", first.label);
        push_destination(&mut line, url);
        lines.push(line);
    }
    lines
}

impl ItemLink {
    pub(super) fn name(&self) -> Name<'_> {
        Name { path: self.path(), usage: if self.is_marked() { Usage::Link } else { Usage::Word } }
    }
}

impl Guide {
    /// The text of a new region at the end of the guide.
    pub(super) fn new_links_region(&self, lines: &[String], flavor: Flavor) -> String {
        let text = &self.text;
        // Docusaurus reads every page as MDX, unless the page or the site says otherwise.
        let is_mdx =
            flavor == Flavor::Docusaurus && !text.contains("<!--") && !text.contains("format: md");
        let (opener, closer) =
            if self.is_mdx() || is_mdx { ("{/*", "*/}") } else { ("<!--", "-->") };
        let last_line_end = if text.ends_with('\n') { "" } else { "\n" };
        let lines = lines.join("\n");
        let region = format!(
            "{last_line_end}\n{opener} fp-doc links {closer}\n\n{lines}\n\n{opener} fp-doc end {closer}\n"
        );
        if text.contains("\r\n") { region.replace('\n', "\r\n") } else { region }
    }
}
