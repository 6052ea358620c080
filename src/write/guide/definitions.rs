//! The definitions that a guide has from fp-doc, and what its record says about their labels.
//!
//! They are known by that record and not by their place, because mdformat moves all definitions to the end
//! of the file, and a person may put one of their own into the region `links`.

use super::comments::Kind;
use super::fault::Fault;
use super::links::{folded, may_name_an_item};
use super::record::{Entry, checksum};
use super::regions::{Region, Regions};
use crate::base::prose::rewrite::is_absolute;
use crate::base::prose::{OPTIONS, decoded};
use crate::model::graph::{DocsRsUrl, is_item_page, is_page_in_tree};
use crate::read::origin::STANDARD_DOCS;
use pulldown_cmark::Parser;
use rustc_hash::{FxHashMap, FxHashSet};

/// What a record calls the crate of the guide's own package.
pub const OWN_CRATE: &str = "crate";

/// A line such as `[Lexer]: api/lexing/struct.Lexer.md`.
pub struct Definition {
    /// The index of its line.
    pub index: usize,
    pub label: String,
    pub url: String,
}

/// What earlier runs have left in a guide.
#[derive(Default)]
pub struct Definitions {
    pub ours: Vec<Definition>,
    /// The labels that have been links, each under its [`folded`] form.
    recorded: FxHashMap<String, Entry>,
    /// The labels of our definitions, as those spell them.
    spellings: FxHashSet<String>,
}

/// A formatter may spell the same URL with other escapes.
pub fn checksum_of_url(url: &str) -> u32 {
    checksum(&decoded(url))
}

impl Definition {
    fn on(line: &str, index: usize) -> Option<Self> {
        let line = line.trim();
        if !line.starts_with('[') || !line.contains("]:") {
            return None;
        }
        let parser = Parser::new(line);
        let (label, definition) = parser.reference_definitions().iter().next()?;
        let (label, url) = (label.to_owned(), definition.dest.to_string());
        definition.title.is_none().then_some(Self { index, label, url })
    }

    /// The crate that it leads to, if it is such a definition as the last release wrote.
    fn origin(&self) -> Option<&str> {
        let (page, fragment) = self.url.split_once('#').unwrap_or((&self.url, ""));
        if !may_name_an_item(&self.label) {
            return None;
        }
        if page.starts_with(STANDARD_DOCS) {
            return Some("std");
        }
        if let Some(url) = DocsRsUrl::parse(page) {
            return url.place.split_once('/').map(|(krate, _)| krate);
        }
        let is_page = is_page_in_tree(page) || is_item_page(page) || page.ends_with("/index.html");
        // In one document, each anchor has a dot.
        (!is_absolute(page) && (is_page || fragment.contains('.'))).then_some(OWN_CRATE)
    }

    fn entry(&self, origin: &str) -> Entry {
        let checksums = vec![checksum_of_url(&self.url)];
        Entry { origin: origin.to_owned(), name: self.label.clone(), checksums }
    }
}

impl Definitions {
    pub fn of(regions: &Regions) -> Self {
        let mut found = Self::default();
        let Some(reading) = &regions.reading else { return found };
        let mut written = FxHashSet::default();
        for region in regions.all.iter().filter(|region| region.kind == Kind::Links) {
            for entry in region.records.iter().flat_map(|record| &record.entries) {
                written.extend(entry.checksums.first().map(|&url| (folded(&entry.name), url)));
                found.recorded.insert(folded(&entry.name), entry.clone());
            }
            if region.has_earlier_layout() {
                found.take_over(region);
            }
        }
        let others = regions.all.iter().filter(|region| region.kind != Kind::Links);
        let mut is_passed_over: FxHashSet<usize> = others.flat_map(Region::whole).collect();
        is_passed_over.extend(found.ours.iter().map(|it| it.index));
        for (index, line) in reading.lines.iter().enumerate() {
            if let Some(definition) = Definition::on(&line.text, index)
                && written.contains(&(folded(&definition.label), checksum_of_url(&definition.url)))
                && !is_passed_over.contains(&index)
                && !reading.is_literal(index, line.text.len() - 1)
            {
                found.ours.push(definition);
            }
        }
        found.spellings = found.ours.iter().map(|it| it.label.clone()).collect();
        found
    }

    /// Without a record, the URLs tell what the labels have meant.
    fn take_over(&mut self, region: &Region) {
        for (index, line) in &region.content {
            let Some(definition) = Definition::on(line, *index) else { continue };
            let Some(origin) = definition.origin() else { continue };
            self.recorded.insert(folded(&definition.label), definition.entry(origin));
            self.ours.push(definition);
        }
    }

    pub fn recorded(&self, label: &str) -> Option<&Entry> {
        self.recorded.get(&folded(label))
    }

    /// Returns the label as its author wrote it. mdformat puts it in lowercase, both where it is used and
    /// where it is defined.
    pub fn as_first_written<'l>(&'l self, label: &'l str) -> &'l str {
        match self.recorded(label) {
            Some(entry) if label == folded(label) && !self.spellings.contains(&entry.name) => {
                &entry.name
            }
            _ => label,
        }
    }

    /// The lines that a person has put into the region. They may only be definitions.
    pub fn others_in(&self, region: &Region) -> Result<Vec<String>, Fault> {
        let ours: FxHashSet<usize> = self.ours.iter().map(|it| it.index).collect();
        let mut others: Vec<_> = region.content.iter().collect();
        others.retain(|(index, line)| !ours.contains(index) && !line.trim().is_empty());
        let lines: Vec<String> = others.iter().map(|(_, line)| line.clone()).collect();
        let text = lines.join("\n");
        let Some((_, range)) = Parser::new_ext(&text, OPTIONS).into_offset_iter().next() else {
            return Ok(lines);
        };
        let first = text[..range.start].matches('\n').count();
        let way_out = "move it out of the region, which holds only the definitions of links";
        Err(region.foreign_text(&others[first..=first], way_out))
    }
}
