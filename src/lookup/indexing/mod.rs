//! Writes the index of the primary crates in a graph.

mod describe;
mod facts;
mod forms;
mod keys;
mod popularity;
mod rows;
mod view;
mod wording;

use crate::model::graph::Graph;
use crate::model::index::{self, NewRow, Standing, Usage};
use crate::model::term::{ItemRef, Term};
use crate::sections::SignatureScope;
use crate::signature::Context;
use crate::write::markdown::Excerpts;
use crate::write::page::{Arrangement, Reference, Site};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use rustdoc_types::ItemKind;

/// What an index is made for. One that is not stored leaves out what its look-ups do not read.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// It only says what a path means.
    Finding,
    Showing,
    SearchingTypes,
    Searching,
    Any,
    /// It says what a path means, and has the declarations too.
    Resolving,
}

/// What all parts of one index share.
pub struct Indexing<'a, 'g> {
    pub context: &'a Context<'g>,
    pub purpose: Purpose,
    /// Which texts show a signature.
    pub scope: SignatureScope,
    /// Says of a shown item whether code can use it.
    pub standing: &'a (dyn Fn(&Graph, ItemRef) -> Standing + Sync),
    /// Returns the docs whose words lead to an item.
    pub docs: &'a (dyn Fn(&Context<'g>, ItemRef) -> &'g str + Sync),
}

/// Collects the rows for a part of the graph. The other files of this module add methods to it.
struct Rows<'a, 'g> {
    indexing: &'a Indexing<'a, 'g>,
    graph: &'g Graph,
    /// They are absent if no text is shown from this index.
    excerpts: Option<&'a Excerpts<'a, 'g>>,
    /// The traits as which a form may show a type.
    viewed: &'a [ItemRef],
    omitted_traits: &'a FxHashMap<ItemRef, Vec<String>>,
    rows: Vec<NewRow>,
    usages: Vec<(String, Usage)>,
    /// The items whose keys stand in the rows.
    mentioned: Vec<ItemRef>,
    origins: Vec<(ItemRef, ItemRef)>,
    wordings: Vec<wording::Wording>,
}

impl<'a, 'g> Indexing<'a, 'g> {
    /// For crates whose items are all stable, and have their docs.
    pub fn new(context: &'a Context<'g>, purpose: Purpose, scope: SignatureScope) -> Self {
        Self { context, purpose, scope, standing: &|_, _| Standing::Since(0), docs: &own_docs }
    }

    /// Returns the index, and each key in it with the item of the graph that it stands for.
    pub fn write(&self) -> (Vec<u8>, Vec<(ItemRef, ItemRef)>) {
        let graph = self.context.graph;
        let site = matches!(self.purpose, Purpose::Showing | Purpose::Any).then(|| {
            Site::for_excerpts(self.context, Arrangement::Excerpt, self.scope, Reference::DocsRs)
        });
        let excerpts = site.as_ref().map(Excerpts::new);
        let (excerpts, viewed) = (excerpts.as_ref(), &forms::viewed_traits(graph));
        let omitted_traits =
            &site.as_ref().map(|site| facts::omitted_traits(site.context)).unwrap_or_default();
        let empty = || Rows {
            indexing: self,
            graph,
            excerpts,
            viewed,
            omitted_traits,
            rows: Vec::new(),
            usages: Vec::new(),
            mentioned: Vec::new(),
            origins: Vec::new(),
            wordings: Vec::new(),
        };
        let mut items: Vec<ItemRef> = graph.loaded_items().map(|(at, _)| at).collect();
        items.retain(|&at| graph.parent(at).is_none() && graph.kind(at) != Some(ItemKind::Impl));
        items.extend(graph.impls());
        let parts = items.par_iter().map(|&at| {
            let mut part = empty();
            part.add(at);
            part
        });
        let mut all = empty();
        for mut part in parts.collect::<Vec<_>>() {
            for mut wording in part.wordings {
                wording.row += all.rows.len();
                all.wordings.push(wording);
            }
            all.rows.append(&mut part.rows);
            all.usages.append(&mut part.usages);
            all.origins.append(&mut part.origins);
            all.mentioned.append(&mut part.mentioned);
        }
        all.add_mentioned();
        all.usages.sort_unstable();
        all.usages.dedup();
        let (words, ()) = rayon::join(
            || wording::by_stem(&all.wordings),
            || wording::add_popularity(&all.wordings, &mut all.rows),
        );
        (index::write(&all.rows, &all.usages, &words), all.origins)
    }
}

fn own_docs<'g>(context: &Context<'g>, at: ItemRef) -> &'g str {
    context.graph.item(at).map_or("", |item| context.notes.text(at, item))
}

impl Rows<'_, '_> {
    /// Returns the key of an item, which will have a row.
    fn key(&mut self, item: ItemRef) -> ItemRef {
        if self.mentioned.last() != Some(&item) {
            self.mentioned.push(item);
        }
        keys::key(self.graph, item)
    }

    fn give_keys<'t, 'g: 't>(&mut self, terms: impl IntoIterator<Item = &'t mut Term<'g>>) {
        for term in terms {
            term.map_items(&mut |item| self.key(item));
        }
    }

    /// Gives a row to each item that other rows name, and that has none yet.
    fn add_mentioned(&mut self) {
        let mut done = FxHashSet::default();
        while let Some(item) = self.mentioned.pop() {
            if !item.is_standard() && self.graph.home(item).is_none() && done.insert(item) {
                self.add_unlisted(item);
            }
        }
    }
}
