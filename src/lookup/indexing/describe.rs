//! What an index keeps of an item for printing it.

use super::Rows;
use crate::base::path::is_standard_crate;
use crate::model::index::{Description, NewRow};
use crate::model::rust;
use crate::model::syntax::{Linked, Path, Visitor};
use crate::model::term::{CrateId, ItemRef};
use crate::sections::Signatures;
use rustdoc_types::ItemKind;

impl<'g> Visitor<'g> for Rows<'_, 'g> {
    fn change_path(&mut self, path: &mut Path<'g>) {
        path.item = self.key(path.item);
    }
}

impl Rows<'_, '_> {
    pub(super) fn declare(&mut self, krate: CrateId, at: ItemRef, row: &mut NewRow) {
        if let Some(mut declaration) = rust::declaration(self.graph, krate, at) {
            self.declaration(&mut declaration);
            row.declare(&declaration);
        }
    }

    /// Fills in the item's declaration, its docs and its place in the source.
    pub(super) fn describe(&mut self, at: ItemRef, summary: &str, row: &mut NewRow) {
        let (graph, context) = (self.graph, self.indexing.context);
        let Some((item, kind)) = graph.item(at).zip(graph.kind(at)) else { return };
        let home = graph.holder_with_home(at).and_then(|holder| graph.home(holder));
        let krate = home.map_or(at.krate, |home| home.krate);
        if self.excerpts.is_some() && !matches!(kind, ItemKind::Module | ItemKind::Primitive) {
            self.declare(krate, at, row);
        }
        let signatures = item.as_function().map(|_| Signatures::of(context, at));
        let lines = signatures.as_ref().map(Signatures::linked).unwrap_or_default();
        let is_online = self.excerpts.is_some_and(|it| {
            !is_standard_crate(&graph.crate_of(at).name)
                && it.site().absence_from_docs_rs(krate, at).is_none()
        });
        let url = if is_online { graph.place_in_site(krate, at) } else { None };
        let version =
            if graph.is_crate_root(at) { graph.crate_of(at).version.as_deref() } else { None };
        let excerpt = self.excerpts.map(|it| it.of(at)).unwrap_or_default();
        let description = Description {
            original: "",
            url: &url.unwrap_or_default(),
            version: version.unwrap_or_default(),
            signatures: lines.iter().map(|line| &*line.text).collect(),
            mentions: lines.iter().map(|line| self.keyed_mentions(line)).collect(),
            signature_place: excerpt.signature_place,
            are_signatures_useful: signatures.is_some_and(|it| it.are_useful(graph, at)),
            summary,
            id: at.id.0,
            source: item.span.as_ref().map(|span| (&*span.file, span.begin.0, span.end.0)),
            anchor: &graph.html_anchor(at).unwrap_or_default(),
            conditions: &excerpt.conditions,
            aliases: excerpt.aliases,
            source_url: &excerpt.source_url,
            deprecation: &excerpt.deprecation,
            linked_summary: if excerpt.summary == summary { "" } else { &excerpt.summary },
            text: &excerpt.text,
        };
        row.describe(&description);
    }

    fn keyed_mentions(&mut self, line: &Linked) -> Vec<(std::ops::Range<usize>, ItemRef)> {
        line.mentions.iter().map(|(range, item)| (range.clone(), self.key(*item))).collect()
    }
}
