//! Gives each label of a guide's item links its URL, and finds those that have gone stale.

use super::definitions::{Definitions, checksum_of_url};
use super::fault::Faults;
use super::items::{Api, Name, Target, Usage};
use super::links::{Link, Prose, folded};
use super::record::{Entry, Record, Source};
use crate::base::prose::decoded;
use crate::base::prose::rewrite::push_destination;
use crate::model::settings::Flavor;
use std::collections::{BTreeMap, BTreeSet};

/// The definitions that a guide needs, and their record.
pub struct Labels {
    /// Each label with its URL.
    defined: Vec<(String, String)>,
    pub record: Record,
}

/// The links that Markdown takes for uses of one label.
struct Uses<'u> {
    links: Vec<&'u Link>,
    earlier: &'u Definitions,
}

impl Definitions {
    /// The ways to read a link, of which the first counts that names an item.
    pub fn names_of<'l>(&'l self, link: &'l Link) -> Vec<Name<'l>> {
        let path = self.as_first_written(&link.target).trim_matches('`');
        let mut names = Vec::new();
        if !link.is_marked {
            names.push(Name::new(path, Usage::Word));
        }
        // What has once been a link is no plain text.
        if link.is_marked || self.recorded(&link.target).is_some() {
            names.push(Name::new(path, Usage::Link));
        }
        names
    }
}

impl Labels {
    pub fn new(prose: &Prose, earlier: &Definitions, api: &dyn Api, faults: &mut Faults) -> Self {
        let mut by_label: BTreeMap<String, Vec<&Link>> = BTreeMap::new();
        for link in &prose.item_links {
            by_label.entry(folded(&link.target)).or_default().push(link);
        }
        let was_meant =
            |link: &&Link| link.target.contains("::") || earlier.recorded(&link.target).is_some();
        for link in prose.escaped_links.iter().filter(was_meant) {
            by_label.entry(folded(&link.target)).or_default();
            let help = "remove the backslashes, which a formatter adds while a link is dead";
            faults
                .links
                .push(link.fault("this is no link, because its brackets are escaped", help));
        }
        let mut defined = Vec::new();
        let mut entries = Vec::new();
        for (label, links) in by_label {
            let uses = Uses { links, earlier };
            let Some((link, target)) = uses.target(api, faults) else {
                // The label stays in the record, so that it is a finding until somebody mends it.
                let dead = |entry: &Entry| Entry { checksums: Vec::new(), ..entry.clone() };
                entries.extend(earlier.recorded(&label).map(dead));
                continue;
            };
            let mut url = String::new();
            push_destination(&mut url, &target.url);
            entries.push(Entry {
                origin: target.meaning.origin,
                name: earlier.as_first_written(&link.target).to_owned(),
                checksums: vec![checksum_of_url(&url)],
            });
            defined.push((link.target.clone(), url));
        }
        entries.sort();
        Self { defined, record: Record { source: Source::Links, entries } }
    }

    pub fn lines(&self) -> Vec<String> {
        self.defined.iter().map(|(label, url)| format!("[{label}]: {url}")).collect()
    }

    /// Whether the guide has just these definitions, wherever they stand and however they are spelled.
    pub fn are_defined_by(&self, earlier: &Definitions) -> bool {
        let plain = |label: &str, url: &str| (folded(label), decoded(url).into_owned());
        let wanted: BTreeSet<_> =
            self.defined.iter().map(|(label, url)| plain(label, url)).collect();
        wanted == earlier.ours.iter().map(|it| plain(&it.label, &it.url)).collect()
    }
}

impl<'u> Uses<'u> {
    /// Returns the one item that the label means, and the use whose spelling its definition is to have.
    fn target(&self, api: &dyn Api, faults: &mut Faults) -> Option<(&'u Link, Target)> {
        let mut found = Vec::new();
        for &link in &self.links {
            found.extend(
                self.target_of(link, api, faults).map(|(name, target)| (link, name, target)),
            );
        }
        let (_, first_name, first) = found.first()?;
        if let Some((link, name, _)) = found.iter().find(|(.., other)| other.url != first.url) {
            let (path, other_path) = (name.path, first_name.path);
            faults.links.push(link.fault(
                format!(
                    "Markdown takes `{path}` for `{other_path}`, because they differ only in case"
                ),
                format!(
                    "give one of them another label, as in ``[`{path}`][{}]``",
                    api.other_label(*name)
                ),
            ));
            return None;
        }
        for (link, name, target) in &found {
            if api.flavor() == Flavor::MkDocs && link.target.contains('`') {
                let help = format!("write ``[`{0}`][{0}]``", link.target.trim_matches('`'));
                faults.links.push(link.fault("MkDocs finds no label that has backticks", help));
            }
            if let Some(miss) = target.meaning.deprecation(name.path) {
                faults.deprecations.push(link.fault(miss.message, miss.help));
            }
        }
        // A definition in lowercase keeps telling that a formatter has changed the label.
        let is_respelled = |link: &Link| self.earlier.as_first_written(&link.target) != link.target;
        let chosen = found.iter().position(|(link, ..)| is_respelled(link)).unwrap_or(0);
        let (link, _, target) = found.swap_remove(chosen);
        Some((link, target))
    }

    fn target_of(
        &self,
        link: &'u Link,
        api: &dyn Api,
        faults: &mut Faults,
    ) -> Option<(Name<'u>, Target)> {
        let mut names = self.earlier.names_of(link).into_iter();
        let (name, found) = names.find_map(|name| Some((name, api.target(name).transpose()?)))?;
        let miss = match (found, self.earlier.recorded(&link.target)) {
            (Err(miss), _) => miss,
            (Ok(target), None) => return Some((name, target)),
            (Ok(target), Some(entry)) => {
                let has_same_url = entry.checksums == [checksum_of_url(&target.url)];
                match target.meaning.drift(&entry.origin, name.path) {
                    Some(drift) if !has_same_url => drift,
                    _ => return Some((name, target)),
                }
            }
        };
        faults.links.push(link.fault(miss.message, miss.help));
        None
    }
}
