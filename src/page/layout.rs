//! Which pages there are, and where each item stands on them.

use crate::graph::{CrateId, Graph, ItemRef, kind_word};
use crate::load::Item;
use crate::notes::Notes;
use crate::output::{Names, portable_name};
use crate::signature::Context;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use rustdoc_types::ItemKind;

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Tree,
    Document,
}

pub struct Page {
    /// Its position in the reading order.
    pub index: usize,
    /// The published crate that it belongs to, which may have inlined the subject.
    pub krate: CrateId,
    pub subject: ItemRef,
    /// Its file in the tree, with forward slashes.
    pub file: String,
    /// How many modules it stands below its crate's root.
    pub depth: usize,
    /// In one document: the page's own anchor.
    pub anchor: Option<String>,
    /// Anchors are lowercase, because GitHub makes them so. They hold a dot, which no heading's
    /// own anchor does.
    pub anchors: FxHashMap<ItemRef, String>,
    /// The impls that are written out here, inherent ones first.
    pub impls: Vec<ItemRef>,
}

pub struct Layout {
    pub form: Form,
    /// In reading order.
    pub pages: Vec<Page>,
    positions: FxHashMap<(CrateId, ItemRef), usize>,
    /// What follows a `#` in any link. Only headings that a link may mean get an anchor.
    pub linked_fragments: FxHashSet<String>,
}

impl Layout {
    pub fn new(context: &Context, form: Form) -> Self {
        let graph = context.graph;
        let mut pages = Vec::new();
        let mut names = Names::default();
        let mut pending: Vec<_> =
            graph.roots().map(|root| (root.krate, root, String::new(), 0)).collect();
        pending.reverse();
        while let Some((krate, subject, folder, depth)) = pending.pop() {
            let name = graph.name_from(krate, subject);
            let file =
                match graph.kind(subject).filter(|&kind| depth > 0 && kind != ItemKind::Module) {
                    Some(kind) => {
                        names.claim(format!("{folder}{}.{}", kind_word(kind), portable_name(name)))
                            + ".md"
                    }
                    None => {
                        let folder = names.claim(format!("{folder}{}", portable_name(name))) + "/";
                        let children = items_at_home(graph, krate, subject)
                            .into_iter()
                            .filter(|&child| graph.has_page(child));
                        pending.extend(
                            children.rev().map(|child| (krate, child, folder.clone(), depth + 1)),
                        );
                        folder + "index.md"
                    }
                };
            let anchor = (form == Form::Document)
                .then(|| file.trim_end_matches(".md").replace('/', ".").to_lowercase());
            pages.push(Page {
                index: pages.len(),
                krate,
                subject,
                file,
                depth,
                anchor,
                anchors: FxHashMap::default(),
                impls: Vec::new(),
            });
        }
        let ((), linked_fragments) = rayon::join(
            || pages.par_iter_mut().for_each(|page| page.place_items(context)),
            || linked_fragments(graph),
        );
        Self {
            form,
            positions: pages
                .iter()
                .enumerate()
                .map(|(position, page)| ((page.krate, page.subject), position))
                .collect(),
            pages,
            linked_fragments,
        }
    }

    /// The page that shows the item, and the anchor nearest to it there.
    pub fn locate(
        &self,
        graph: &Graph,
        from: CrateId,
        item: ItemRef,
    ) -> Option<(&Page, Option<&str>)> {
        let holder = graph.holder_with_home(item)?;
        let home = graph.home_from(from, holder)?;
        let position = self
            .positions
            .get(&(home.krate, holder))
            .or_else(|| self.positions.get(&(home.krate, home.module?)))?;
        let page = &self.pages[*position];
        let anchor = page.anchors.get(&item).or_else(|| page.anchors.get(&graph.parent(item)?));
        Some((page, anchor.map(String::as_str)))
    }
}

/// The items whose home is the module: types and traits, then modules, each by name.
pub fn items_at_home(graph: &Graph, krate: CrateId, module: ItemRef) -> Vec<ItemRef> {
    let lives_here = |item: &ItemRef| {
        graph.home_in(krate, *item).is_some_and(|home| home.module == Some(module))
    };
    let mut items: Vec<_> = graph
        .exports(module)
        .iter()
        .filter_map(|export| export.target())
        .filter(lives_here)
        .collect();
    items.sort_by_cached_key(|&item| {
        (
            graph.kind(item) == Some(ItemKind::Module),
            crate::base::identifier::natural_order(graph.name_from(krate, item)),
            item,
        )
    });
    items.dedup();
    items
}

/// A member of a trait impl that has nothing of its own to say only gets a line.
pub fn is_written_out(notes: &Notes, at: ItemRef, member: &Item) -> bool {
    member.deprecation.is_some()
        || !notes.text(at, member).trim().is_empty()
        || notes.of(at).is_some_and(|notes| !notes.markers.is_empty())
}

impl Page {
    pub fn anchor_for(&self, local: &str) -> String {
        self.anchor.as_ref().map_or_else(|| local.to_owned(), |page| [page, ".", local].concat())
    }

    fn place_items(&mut self, context: &Context) {
        let graph = context.graph;
        let mut names = Names::default();
        let mut anchors = FxHashMap::default();
        let mut place = |item: ItemRef, word: &str, name: &str| {
            let local = names.claim([word, ".", &portable_name(name).to_lowercase()].concat());
            anchors
                .insert(item, if self.anchor.is_some() { self.anchor_for(&local) } else { local });
        };
        let word = |item: &Item| match item.kind() {
            Some(ItemKind::Function) => "method",
            kind => kind.map_or("item", kind_word),
        };
        for item in items_at_home(graph, self.krate, self.subject)
            .into_iter()
            .filter(|&item| !graph.has_page(item))
        {
            place(
                item,
                graph.kind(item).map_or("item", kind_word),
                graph.name_from(self.krate, item),
            );
        }
        for (at, member) in graph.shown_members(self.subject) {
            place(at, word(member), &member.name);
            for (field, item) in graph.shown_members(at).filter(|&(field, item)| {
                !context.notes.text(field, item).is_empty()
                    || item.deprecation != member.deprecation
            }) {
                place(field, "variant", &format!("{}-{}", member.name, item.name));
            }
        }

        let trait_name = |block| {
            graph.implemented_trait(block).map(|definition| graph.name(definition).unwrap_or("_"))
        };
        let is_derived = |block| {
            graph.item(block).is_some_and(|item| item.attributes.is_derived && item.docs.is_empty())
        };
        let is_empty = |block| {
            graph.shown_members(block).next().is_none()
                && graph.item(block).is_none_or(|item| !is_written_out(context.notes, block, item))
        };
        let is_on_trait = graph.kind(self.subject) == Some(ItemKind::Trait);
        let is_left_out = |block| {
            if trait_name(block).is_some() {
                is_derived(block) && !is_on_trait
            } else {
                is_empty(block)
            }
        };
        let mut impls: Vec<_> =
            graph.owned_impls(self.subject).filter(|&block| !is_left_out(block)).collect();
        impls.sort_by_cached_key(|&block| trait_name(block));
        for &block in &impls {
            let implemented = trait_name(block);
            place(block, "impl", implemented.unwrap_or("self"));
            for (at, member) in graph.shown_members(block) {
                if implemented.is_none() || is_written_out(context.notes, at, member) {
                    place(at, word(member), &member.name);
                }
            }
        }
        (self.anchors, self.impls) = (anchors, impls);
    }
}

fn linked_fragments(graph: &Graph) -> FxHashSet<String> {
    let mut fragments = FxHashSet::default();
    for (_, item) in graph.loaded_items() {
        for at in memchr::memchr_iter(b'#', item.docs.as_bytes()) {
            let fragment = item.docs[at + 1..]
                .split(|c: char| !c.is_alphanumeric() && !matches!(c, '-' | '_'))
                .next()
                .unwrap_or("");
            if !fragment.is_empty() {
                fragments.insert(fragment.to_lowercase());
            }
        }
    }
    fragments
}
