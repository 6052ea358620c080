//! The docs of one item by themselves, as `show` prints them below the declaration.

use super::builder::Builder;
use super::layout::Page;
use super::model::Block;
use super::site::Site;
use crate::model::term::ItemRef;

/// Returns the page that one item's docs are seen from, the blocks for its conditions, and those for its docs.
pub fn excerpt<'a>(
    site: &'a Site<'a, '_>,
    item: ItemRef,
) -> Option<(&'a Page, [Vec<Block<'a>>; 2])> {
    let graph = site.context.graph;
    // The methods of primitive types stand on no page.
    let page = match site.layout.locate(graph, item.krate, item) {
        Some((page, _)) => page,
        None => site.layout.pages.first()?,
    };
    let mut builder = Builder::new(site, page);
    let conditions = builder.all_conditions(item).map(|line| Block::Paragraph(vec![line].into()));
    builder.docs(item, 1);
    Some((page, [Vec::from_iter(conditions), builder.blocks]))
}
