//! The items as one guide sees them: from its folder, and in the spelling of its readers.

use super::names::Finder;
use super::packages::Packages;
use super::place::Place;
use super::sites::{Embedders, Linking, Way};
use crate::api::Docs;
use crate::lookup::{self, Catalog, Item, Meant, Ownership};
use crate::model::term::{CrateId, ItemRef};
use crate::write::guide::{Guide, Meaning, OWN_CRATE, Outline};
use crate::write::markdown::{Embedder, Embedding};
use std::path::Path;

/// What the views of all guides have in common.
pub struct Shared<'s, 'c, 'a, 'g> {
    pub docs: &'s Docs,
    pub linking: Linking<'s>,
    pub finder: &'s Finder<'c>,
    pub embedders: Embedders<'a, 'g>,
    pub packages: Packages<'s>,
}

pub struct View<'v, 'c, 'a, 'g> {
    pub shared: &'v Shared<'v, 'c, 'a, 'g>,
    pub guide: &'v Guide,
    pub place: &'v Place,
    pub way: Way,
    /// Whether an earlier run has linked the guide with pages.
    pub has_links_to_pages: bool,
}

impl<'v, 'c, 'a, 'g> View<'v, 'c, 'a, 'g> {
    pub fn new(shared: &'v Shared<'v, 'c, 'a, 'g>, outline: &'v Outline, place: &'v Place) -> Self {
        let (guide, way) = (outline.guide, shared.linking.way(outline.guide, place));
        Self {
            shared,
            guide,
            place,
            way,
            has_links_to_pages: way == Way::Readme && outline.has_links_to_pages(),
        }
    }

    pub(super) fn embedder(&self) -> &'v Embedder<'a, 'g> {
        self.shared.embedders.of(self.way)
    }

    pub(super) fn embedding<'e>(
        &'e self,
        level: usize,
        number: usize,
        lasting_url: &'e (dyn Fn(&str) -> Option<String> + Sync),
    ) -> Embedding<'e> {
        let folder =
            self.guide.path.parent().filter(|it| *it != Path::new("")).unwrap_or(Path::new("."));
        let output = self.shared.linking.output().unwrap_or(folder);
        Embedding { folder, output, level, number, is_mdx: self.guide.is_mdx(), lasting_url }
    }

    /// For one of the project's items, the crate whose pages the path leads to, and the item in the graph.
    pub(super) fn in_graph(&self, meant: &Meant) -> Option<(CrateId, ItemRef)> {
        if meant.item.ownership() != Ownership::Project || !meant.item.is_described() {
            return None;
        }
        let graph = &self.shared.docs.graph;
        let &item = self.shared.finder.names.origins.get(&meant.item.item)?;
        let root =
            graph.roots().find(|&root| graph.crate_of(root).name == meant.named().path.first());
        Some((root.unwrap_or(item).krate, item))
    }

    pub(super) fn meaning(&self, catalog: &'c Catalog<'c>, meant: &Meant<'c>) -> Meaning {
        let named = meant.named();
        let mut path = catalog.usual_path_of(meant).to_rust();
        // A primitive type has no crate in its path.
        if named.ownership() == Ownership::Standard && named.path.first() != "std" {
            path.insert_str(0, "std::primitive::");
        }
        let crate_name = path.split("::").next().unwrap_or_default().trim_start_matches("r#");
        let is_own = self.place.crate_name.as_deref() == Some(crate_name);
        let is_of_project = named.ownership() == Ownership::Project && named.is_described();
        Meaning {
            origin: if is_own { OWN_CRATE } else { crate_name }.to_owned(),
            may_be_own: is_own || (is_of_project && self.place.crate_name.is_none()),
            deprecation_note: [meant.item, named].iter().find_map(|it| self.deprecation_note(it)),
            path,
        }
    }

    fn deprecation_note(&self, item: &Item<'c>) -> Option<String> {
        if !item.is_deprecated {
            return None;
        }
        match self.in_graph(&Meant::plain(*item)) {
            Some((_, own)) => self.meaning_in_graph(own).deprecation_note,
            None => Some(lookup::deprecation_note(item)),
        }
    }

    pub(super) fn meaning_in_graph(&self, item: ItemRef) -> Meaning {
        let graph = &self.shared.docs.graph;
        let deprecation = graph.holders(item).find_map(|it| graph.item(it)?.deprecation.as_ref());
        Meaning {
            path: graph.public_paths(item).next().unwrap_or_default(),
            deprecation_note: deprecation
                .map(|it| it.note.as_deref().unwrap_or_default().trim().to_owned()),
            ..Meaning::default()
        }
    }
}
