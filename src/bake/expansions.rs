//! The text for one marker in the source: what is true of every item that it ended up on.

use super::real_path;
use super::source::{Macro, Source, SourceMarker};
use crate::graph::ItemRef;
use crate::notes::{Entry, Marker, MarkerKind};
use crate::sections::{Documentation, Section, SignatureScope};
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
        for (at, item) in context.graph.local_items() {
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

    /// The Markdown that takes the marker's place, if any.
    pub fn text_for(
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
            if is_derived_signature {
                warn(
                    "no signature: rustdoc did not see this function. If a feature is off, bake with `--all-features`",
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
            warn("no signature: this macro may have expansions that rustdoc did not see");
            return None;
        }
        let mut has_lost_text = false;
        for other in sections {
            match (&mut common, other) {
                (Section::TypeParameters(common), Section::TypeParameters(other))
                | (Section::Parameters(common), Section::Parameters(other))
                | (Section::Fields(common), Section::Fields(other)) => {
                    has_lost_text |= keep_common(common, &other)
                }
                (common, other) if common.body() == other.body() => {}
                _ => {
                    warn(&format!(
                        "no {}: it differs between the {} expansions of this marker",
                        if is_derived_signature { "signature" } else { "text" },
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

    fn file_of(&self, item: ItemRef) -> Option<&Path> {
        Some(&self.files.get(&*self.context.graph.item(item)?.span.as_ref()?.file)?.0)
    }

    /// The items that a macro makes stand where it was called, which may be in any file.
    fn items(&self, source: &Source, written: &SourceMarker) -> Vec<ItemRef> {
        let key = (written.marker.kind, written.marker.position);
        let is_own_marker = |other: &SourceMarker| {
            other.in_macro.is_none() && (other.marker.kind, other.marker.position) == key
        };
        let is_from_here = |item: ItemRef, noted: &Marker| {
            let file = self.file_of(item);
            if written.in_macro.is_none() {
                return file == Some(&source.path);
            }
            let its_source = self.sources.iter().find(|other| file == Some(&other.path));
            its_source.is_some_and(|other| !other.markers.iter().any(is_own_marker))
                && (!written.has_known_entries || noted.entries == written.marker.entries)
        };
        self.noted
            .get(&key)
            .into_iter()
            .flatten()
            .filter(|(item, noted)| is_from_here(*item, noted))
            .map(|&(item, _)| item)
            .collect()
    }

    /// Other crates can call an exported macro, and a call that made no item stands under a `cfg`.
    fn may_expand_unseen(&self, definition: &Macro) -> bool {
        let made_items = |source: &Source, line| {
            self.files.values().any(|(path, lines)| *path == source.path && lines.contains(line))
        };
        definition.is_exported
            || self.sources.iter().any(|source| {
                source
                    .calls
                    .iter()
                    .any(|(name, line)| *name == definition.name && !made_items(source, line))
            })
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
