//! Gives each item on a page its anchor. Those of items are released, so their order is kept.

use super::layout::Page;
use crate::graph::{Graph, ItemRef, kind_word};
use crate::load::Item;
use crate::notes::Notes;
use crate::output::{Names, portable_name};
use crate::rust;
use crate::signature::Context;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use rustdoc_types::ItemKind;

const HEADERS_PER_TASK: usize = 32;

/// Whether an impl, or a member of a trait impl, has something of its own to say.
pub fn is_written_out(notes: &Notes, at: ItemRef, item: &Item) -> bool {
    item.deprecation.is_some()
        || !notes.text(at, item).trim().is_empty()
        || notes.of(at).is_some_and(|notes| !notes.markers.is_empty())
}

/// `display-for-gear`. Where words alone do not tell the header, a hash of it follows.
fn impl_name(graph: &Graph, block: ItemRef, header: &str) -> String {
    let words = header
        .strip_prefix("impl ")
        .filter(|words| words.chars().all(|c| c.is_alphanumeric() || c == ' '));
    if let Some(words) = words {
        return words.replace(' ', "-");
    }
    let named = [graph.implemented_trait(block), graph.implementing_type(block)];
    let names: Vec<_> = named.into_iter().flatten().filter_map(|item| graph.name(item)).collect();
    // FNV-1a, which unlike the standard library's hashes is the same in every release.
    let hash = header
        .bytes()
        .fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    format!("{}-{:06x}", names.join("-for-"), hash >> 8)
}

/// The owner's impls that get an anchor, inherent ones first.
fn placed_impls(context: &Context, owner: ItemRef) -> Vec<ItemRef> {
    let graph = context.graph;
    let trait_name = |block| {
        graph.implemented_trait(block).map(|definition| graph.name(definition).unwrap_or("_"))
    };
    let is_on_trait = graph.kind(owner) == Some(ItemKind::Trait);
    let is_placed = |&block: &ItemRef| {
        graph.item(block).is_some_and(|item| match trait_name(block) {
            Some(_) => is_on_trait || !item.attributes.is_derived || !item.docs.is_empty(),
            None => {
                graph.shown_members(block).next().is_some()
                    || is_written_out(context.notes, block, item)
            }
        })
    };
    let mut impls: Vec<_> = graph.owned_impls(owner).filter(is_placed).collect();
    impls.sort_by_cached_key(|&block| trait_name(block));
    impls
}

impl Page {
    pub(super) fn place_items(&mut self, context: &Context) {
        let graph = context.graph;
        let (krate, subject, mut names) = (self.krate, self.subject, Names::default());
        let (items, mut anchors) = (&self.items, FxHashMap::default());
        // The impls of an alias stand with it on its module's page.
        let aliases =
            items.iter().copied().filter(|&item| graph.kind(item) == Some(ItemKind::TypeAlias));
        let impls: Vec<_> = [subject]
            .into_iter()
            .chain(aliases)
            .flat_map(|owner| placed_impls(context, owner))
            .collect();
        let mut place = |item: ItemRef, word: &str, name: &str| {
            let local = names.claim([word, ".", &portable_name(name).to_lowercase()].concat());
            let anchor = if self.anchor.is_some() { self.anchor_for(&local) } else { local };
            anchors.insert(item, anchor);
        };
        let word = |item: &Item| match item.kind() {
            Some(ItemKind::Function) => "method",
            kind => kind.map_or("item", kind_word),
        };
        for &item in items.iter().filter(|&&item| !graph.has_page(item)) {
            place(item, graph.kind(item).map_or("item", kind_word), graph.name_from(krate, item));
        }
        for (at, member) in graph.shown_members(subject) {
            place(at, word(member), &member.name);
            for (field, item) in graph.shown_members(at) {
                if !context.notes.text(field, item).is_empty()
                    || item.deprecation != member.deprecation
                {
                    place(field, "variant", &format!("{}-{}", member.name, item.name));
                }
            }
        }
        let header = |&block: &ItemRef| {
            let header = rust::one_line(graph, krate, block);
            (block, impl_name(graph, block, &header.text), header)
        };
        let headers: Vec<_> = impls.par_iter().with_min_len(HEADERS_PER_TASK).map(header).collect();
        for &(block, ref name, _) in &headers {
            place(block, "impl", name);
            let is_inherent = graph.implemented_trait(block).is_none();
            for (at, member) in graph.shown_members(block) {
                if is_inherent || is_written_out(context.notes, at, member) {
                    place(at, word(member), &member.name);
                }
            }
        }
        self.headers = headers.into_iter().map(|(block, _, header)| (block, header)).collect();
        (self.anchors, self.impls) = (anchors, impls);
    }
}
