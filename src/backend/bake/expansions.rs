//! The text for one marker in the source: what is true of every item that it ended up on.

use super::paths::real_path;
use super::source::{Macro, Source, SourceMarker};
use crate::graph::ItemRef;
use crate::notes::{Entry, Marker, MarkerKind};
use crate::prose::push_code;
use crate::sections::{
    Documentation, SIGNATURE_TITLE, Section, SignatureScope, Signatures, unlinked_summary,
};
use crate::signature::Context;
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};

type Key = (MarkerKind, (usize, usize));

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
            context.graph.loaded_items().filter(|(at, _)| context.graph.is_published(at.krate))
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
        let mut inherited = self
            .items(source, written)
            .into_iter()
            .map(|item| self.inherited_text(item, &written.marker));
        Some(
            match inherited
                .next()
                .flatten()
                .filter(|first| inherited.all(|other| other.as_ref() == Some(first)))
            {
                Some(text) => format!("{text}\n\n{section}"),
                None => section,
            },
        )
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
                Some(format!("See [`{name}::{member}`]({}).", graph.published_url(definition)?))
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
                    push_code(&mut text, &crate::rust::impl_title(graph, block).text);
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
            } else if !written.has_known_entries && marker.kind <= MarkerKind::Fields {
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
        Some(common.to_markdown())
            .filter(|_| matches!(common, Section::Examples) || !common.body().is_empty())
    }

    /// The items that a macro makes stand where it was called, which may be in any file.
    fn items(&self, source: &Source, written: &SourceMarker) -> Vec<ItemRef> {
        let key = |written: &SourceMarker| (written.marker.kind, written.marker.position);
        let is_from_here = |item: ItemRef, noted: &Marker| {
            let span = self.context.graph.item(item)?.span.as_ref()?;
            let (file, _) = self.files.get(&*span.file)?;
            let Some(own) = &written.in_macro else { return Some(*file == source.path) };
            // Markers in other files can have the same position: one on the item, or one in the
            // macro called there.
            let its_source = self.sources.iter().find(|other| other.path == *file)?;
            let is_called = |name: &str| {
                its_source.calls.iter().any(|call| (&*call.0, call.1) == (name, span.begin.0))
            };
            let is_rival = |rival: &SourceMarker, place: &Source| match &rival.in_macro {
                Some(definition) => definition.name != own.name && is_called(&definition.name),
                None => place.path == *file,
            };
            let has_rival = self.sources.iter().any(|place| {
                place
                    .markers
                    .iter()
                    .any(|rival| key(rival) == key(written) && is_rival(rival, place))
            });
            Some(
                !has_rival
                    && (!written.has_known_entries || noted.entries == written.marker.entries),
            )
        };
        let noted = self.noted.get(&key(written)).into_iter().flatten();
        noted
            .filter(|(item, noted)| is_from_here(*item, noted) == Some(true))
            .map(|&(item, _)| item)
            .collect()
    }

    /// Other crates can call an exported macro, and a call that made no item stands under a `cfg`.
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
fn keep_common(common: &mut Vec<Entry>, other: &[Entry]) -> bool {
    let before = common.len().max(other.len());
    common.retain_mut(|entry| {
        let mut twins = other.iter().filter(|twin| twin.text == entry.text).peekable();
        let is_shared = twins.peek().is_some();
        entry.name.take_if(|name| !twins.any(|twin| twin.name.as_ref() == Some(name)));
        is_shared
    });
    common.len() < before
}
