//! The docs of one item by themselves, as `show` prints them below the declaration.

use super::builder::Builder;
use super::layout::Page;
use super::model::Block;
use super::site::Site;
use crate::graph::ItemRef;
use rustdoc_types::ItemKind;

/// Returns the blocks for one item's docs, and the page that they are seen from.
pub fn excerpt<'a>(site: &'a Site<'a, '_>, item: ItemRef) -> Option<(&'a Page, Vec<Block<'a>>)> {
    let graph = site.context.graph;
    // The methods of primitive types stand on no page.
    let page = match site.layout.locate(graph, item.krate, item) {
        Some((page, _)) => page,
        None => site.layout.pages.first()?,
    };
    let mut builder = Builder::new(site, page);
    if let Some(block) = graph.parent(item)
        && graph.kind(block) == Some(ItemKind::Impl)
        && let Some(conditions) = builder.conditions(block)
    {
        builder.paragraph(vec![conditions]);
    }

    builder.docs(item, 1);
    Some((page, builder.blocks))
}
