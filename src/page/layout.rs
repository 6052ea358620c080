//! Which pages there are, and where each item stands on them.

use crate::graph::{CrateId, Graph, ItemRef, kind_word};
use crate::output::{Names, portable_name};
use crate::rust::Linked;
use crate::signature::Context;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use rustdoc_types::ItemKind;

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Tree,
    Document,
    /// One item by itself. It has no pages to link to.
    Excerpt,
}

pub struct Page {
    /// Its position in the reading order.
    pub index: usize,
    /// The published crate that it belongs to, which may have inlined the subject.
    pub krate: CrateId,
    pub subject: ItemRef,
    /// Its file in the tree, with forward slashes.
    pub file: String,
    /// For a module, the items whose home it is.
    pub items: Vec<ItemRef>,
    /// How many modules it stands below its crate's root.
    pub depth: usize,
    /// In one document: the page's own anchor.
    pub anchor: Option<String>,
    /// Anchors are lowercase, because GitHub makes them so. They hold a dot, which no heading's
    /// own anchor does.
    pub anchors: FxHashMap<ItemRef, String>,
    /// The impls that have an anchor here, inherent ones first.
    pub impls: Vec<ItemRef>,
    /// Their headers on one line, which their anchors are made from.
    pub(super) headers: FxHashMap<ItemRef, Linked>,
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
            let items = items_at_home(graph, krate, subject);
            let file =
                match graph.kind(subject).filter(|&kind| depth > 0 && kind != ItemKind::Module) {
                    Some(kind) => {
                        names.claim(format!("{folder}{}.{}", kind_word(kind), portable_name(name)))
                            + ".md"
                    }
                    None => {
                        let folder = names.claim(format!("{folder}{}", portable_name(name))) + "/";
                        let children = items.iter().copied().filter(|&child| graph.has_page(child));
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
                items,
                depth,
                anchor,
                anchors: FxHashMap::default(),
                impls: Vec::new(),
                headers: FxHashMap::default(),
            });
        }
        let ((), linked_fragments) = rayon::join(
            || pages.par_iter_mut().with_max_len(1).for_each(|page| page.place_items(context)),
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
        // The subject of a page has no anchor on it.
        if let Some(&position) = self.positions.get(&(from, item)) {
            return Some((&self.pages[position], None));
        }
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
fn items_at_home(graph: &Graph, krate: CrateId, module: ItemRef) -> Vec<ItemRef> {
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

impl Page {
    pub fn anchor_for(&self, local: &str) -> String {
        self.anchor.as_ref().map_or_else(|| local.to_owned(), |page| [page, ".", local].concat())
    }
}

fn linked_fragments(graph: &Graph) -> FxHashSet<String> {
    let is_in_fragment = |c: char| c.is_alphanumeric() || matches!(c, '-' | '_');
    let mut written = FxHashSet::default();
    for (_, item) in graph.loaded_items() {
        let rests = memchr::memchr_iter(b'#', item.docs.as_bytes()).map(|at| &item.docs[at + 1..]);
        let fragments = rests.filter_map(|rest| rest.split(|c| !is_in_fragment(c)).next());
        written.extend(fragments.filter(|fragment| !fragment.is_empty()));
    }
    written.into_iter().map(str::to_lowercase).collect()
}
