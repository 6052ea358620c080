//! The text for one marker in the source: what is true of every item that it ended up on.

use super::source::{Macro, Source, SourceMarker};
use crate::base::file_path::real_path;
use crate::base::prose::push_code;
use crate::model::graph::on_docs_rs;
use crate::model::notes::{Marker, MarkerEntry, MarkerKind};
use crate::model::term::ItemRef;
use crate::sections::{
    Documentation, SIGNATURE_TITLE, Section, SignatureScope, Signatures, unlinked_summary,
};
use crate::signature::Context;
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};

/// A marker's kind, and its line and column.
type Key = (MarkerKind, (usize, usize));

/// Ties the markers in the source to the items that carry their notes.
pub struct Expansions<'a, 'g> {
    context: &'a Context<'g>,
    sources: Vec<&'a Source>,
    /// The items that carry a note from each position. A note does not name its file.
    noted: FxHashMap<Key, Vec<(ItemRef, &'g Marker)>>,
    /// The real path of each file that spans name, and the lines there at which items begin.
    files: FxHashMap<&'g str, (PathBuf, FxHashSet<usize>)>,
}

impl<'a, 'g> Expansions<'a, 'g> {
    pub fn new(context: &'a Context<'g>, workspace_root: &Path, sources: Vec<&'a Source>) -> Self {
        let mut expansions =
            Self { context, sources, noted: FxHashMap::default(), files: FxHashMap::default() };
        for (at, item) in
            context.graph.loaded_items().filter(|(at, _)| context.graph.is_primary(at.krate))
        {
            for marker in context.notes.of(at).iter().flat_map(|notes| &notes.markers) {
                expansions
                    .noted
                    .entry((marker.kind, marker.position))
                    .or_default()
                    .push((at, marker));
            }
            if let Some(span) = &item.span {
                let (_, lines) = expansions.files.entry(&span.file).or_insert_with(|| {
                    (real_path(&workspace_root.join(&span.file)), FxHashSet::default())
                });
                lines.insert(span.begin.0);
            }
        }
        expansions
    }

    /// The file's markers, without those that another crate's attributes of the same names took.
    /// Those leave no note on an item that rustdoc saw.
    pub fn own_markers<'s>(&self, source: &'s Source) -> impl Iterator<Item = &'s SourceMarker> {
        let has_no_note = |written: &SourceMarker| {
            !written.is_surely_ours && self.items(source, written).is_empty()
        };
        let is_taken = |written: &SourceMarker| {
            written.marker.kind != MarkerKind::Module
                && has_no_note(written)
                && written.item_line.is_some_and(|line| self.has_item_at(source, line))
        };
        let has_others = source.markers.iter().any(is_taken);
        source.markers.iter().filter(move |written| !(has_others && has_no_note(written)))
    }

    fn has_item_at(&self, source: &Source, line: usize) -> bool {
        self.files.values().any(|(path, lines)| *path == source.path && lines.contains(&line))
    }

    /// The Markdown that takes the marker's place, if any.
    pub fn text_for(
        &self,
        source: &Source,
        written: &SourceMarker,
        warn: &mut dyn FnMut(&str),
    ) -> Option<String> {
        let section = self.section_for(source, written, warn)?;
        let items = self.items(source, written);
        let mut inherited = items.iter().map(|&item| self.inherited_text(item, &written.marker));
        if let Some(Some(text)) = inherited.next()
            && inherited.all(|other| other.as_ref() == Some(&text))
        {
            return Some(format!("{text}\n\n{section}"));
        }
        Some(section)
    }

    /// Rustdoc shows the trait's summary for a method only as long as the method has no docs at all.
    /// It goes before the first section. Where the trait's text is not at hand, a link does.
    fn inherited_text(&self, at: ItemRef, marker: &Marker) -> Option<String> {
        let graph = self.context.graph;
        let definition = graph.implemented_trait(graph.parent(at)?)?;
        let documentation = Documentation::of(self.context, at, SignatureScope::Marked);
        if !documentation.text.trim().is_empty()
            || documentation.sections.first()?.0.position != marker.position
        {
            return None;
        }
        match graph.trait_member(at) {
            Some(declared) => {
                Some(unlinked_summary(self.context, declared)).filter(|it| !it.is_empty())
            }
            None => {
                let (name, member) = (graph.name(definition)?, &graph.item(at)?.name);
                Some(format!(
                    "See [`{name}::{member}`]({}).",
                    graph.online_url(definition, on_docs_rs)?
                ))
            }
        }
    }

    /// One doc comment serves every expansion of a macro, so each signature says whose it is.
    fn signatures_by_item(&self, items: &[ItemRef]) -> String {
        let graph = self.context.graph;
        let mut text = format!("### {SIGNATURE_TITLE}\n");
        for &item in items {
            let block = graph
                .parent(item)
                .filter(|&block| graph.item(block).is_some_and(|it| it.as_impl().is_some()));
            let name = graph.item(item).map_or("", |it| &it.name);
            for signature in Signatures::of(self.context, item).lines() {
                text.push_str("\n* ");
                push_code(&mut text, name);
                if let Some(block) = block {
                    text.push_str(" in ");
                    push_code(&mut text, &crate::model::rust::impl_title(graph, block).text);
                }
                text.push_str(": ");
                push_code(&mut text, &signature);
            }
        }
        text
    }

    fn section_for(
        &self,
        source: &Source,
        written: &SourceMarker,
        warn: &mut dyn FnMut(&str),
    ) -> Option<String> {
        let marker = &written.marker;
        let items = self.items(source, written);
        let is_derived_signature =
            marker.kind == MarkerKind::Signature && marker.entries.is_empty();
        if items.is_empty() {
            if is_derived_signature && !written.in_function {
                warn(
                    "no signature: rustdoc did not see this function. If a feature is off, name it in `[package.metadata.docs.rs]`",
                );
            } else if !written.has_known_entries && shows_entries(marker.kind) {
                warn("no text: a macro fills this marker in, and rustdoc saw no expansion of it");
            }
            return Section::describe(marker, &written.outline)
                .map(|section| section.to_markdown());
        }
        let section_of = |&item: &ItemRef| {
            let sections = Documentation::of(self.context, item, SignatureScope::Marked).sections;
            sections
                .into_iter()
                .find(|(noted, _)| noted.kind == marker.kind && noted.position == marker.position)
                .map(|(_, section)| section)
        };
        let mut sections = items.iter().filter_map(section_of);
        let mut common = sections.next()?;
        if is_derived_signature
            && written
                .in_macro
                .as_ref()
                .is_some_and(|definition| self.may_expand_unseen(definition))
        {
            return Some(self.signatures_by_item(&items));
        }
        let mut has_lost_text = false;
        for other in sections {
            match (&mut common, other) {
                (Section::TypeParameters(common), Section::TypeParameters(other))
                | (Section::Parameters(common), Section::Parameters(other))
                | (
                    Section::Fields { entries: common, .. },
                    Section::Fields { entries: other, .. },
                ) => has_lost_text |= keep_common(common, &other),
                (common, other) if common.body() == other.body() => {}
                _ if is_derived_signature => return Some(self.signatures_by_item(&items)),
                _ => {
                    warn(&format!(
                        "no text: it differs between the {} expansions of this marker",
                        items.len()
                    ));
                    return None;
                }
            }
        }
        if has_lost_text {
            warn("some entries are left out: they differ between the expansions of this marker");
        }
        if common.body().is_empty() && !matches!(common, Section::Examples) {
            return None;
        }
        Some(common.to_markdown())
    }

    /// Returns the items that the marker `written` in `source` ended up on.
    fn items(&self, source: &Source, written: &SourceMarker) -> Vec<ItemRef> {
        let Some(noted) = self.noted.get(&key(written)) else { return Vec::new() };
        let own =
            noted.iter().filter(|(item, noted)| self.is_note_of(source, written, *item, noted));
        own.map(|&(item, _)| item).collect()
    }

    /// Whether `written` left the note `noted` on `item`. The two have the same position, but a
    /// marker in another file can have that too.
    fn is_note_of(
        &self,
        source: &Source,
        written: &SourceMarker,
        item: ItemRef,
        noted: &Marker,
    ) -> bool {
        let Some(span) = self.context.graph.item(item).and_then(|item| item.span.as_ref()) else {
            return false;
        };
        let Some((file, _)) = self.files.get(&*span.file) else { return false };
        let Some(own_macro) = &written.in_macro else { return *file == source.path };
        if written.has_known_entries && noted.entries != written.marker.entries {
            return false;
        }
        // The items that a macro makes stand where it was called, which may be in any file. The note
        // may instead be from a marker on the item itself, or from another macro that is called there.
        let Some(caller) = self.sources.iter().find(|other| other.path == *file) else {
            return false;
        };
        for place in &self.sources {
            for rival in place.markers.iter().filter(|rival| key(rival) == key(written)) {
                let could_have_left_it = match &rival.in_macro {
                    Some(other) => {
                        other.name != own_macro.name && caller.has_call(&other.name, span.begin.0)
                    }
                    None => place.path == *file,
                };
                if could_have_left_it {
                    return false;
                }
            }
        }
        true
    }

    /// Whether the macro may have expansions that rustdoc did not see. Other crates can call an
    /// exported macro, and a call that made no item stands under a `cfg`.
    fn may_expand_unseen(&self, definition: &Macro) -> bool {
        let has_unseen_call = |source: &&Source| {
            source
                .calls
                .iter()
                .any(|(name, line)| *name == definition.name && !self.has_item_at(source, *line))
        };
        definition.is_exported || self.sources.iter().any(has_unseen_call)
    }
}

/// Keeps the texts that `other` has too, each with its name if that agrees. Says whether any was lost.
fn keep_common(common: &mut Vec<MarkerEntry>, other: &[MarkerEntry]) -> bool {
    let before = common.len().max(other.len());
    common.retain_mut(|entry| {
        let mut twins = other.iter().filter(|twin| twin.text == entry.text).peekable();
        let is_shared = twins.peek().is_some();
        entry.name.take_if(|name| !twins.any(|twin| twin.name.as_ref() == Some(name)));
        is_shared
    });
    common.len() < before
}

fn key(written: &SourceMarker) -> Key {
    (written.marker.kind, written.marker.position)
}

/// Whether the marker's arguments are text for its section.
fn shows_entries(kind: MarkerKind) -> bool {
    kind <= MarkerKind::Returns || kind == MarkerKind::Fields
}
