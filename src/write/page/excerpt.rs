//! One item's part of a page by itself, as `show` prints it and as a guide embeds it.

use super::builder::Builder;
use super::layout::Page;
use super::model::Block;
use super::model::Inline::{self, Words};
use super::site::Site;
use crate::base::identifier::{identifier, natural_order};
use crate::model::rust;
use crate::model::term::{CrateId, ItemRef};
use rustdoc_types::ItemKind;

/// The heading of the members in [`Part::Item`].
pub const MEMBERS_TITLE: &str = "Members";

/// What a guide can embed of an item.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    /// It is a heading, and all the other parts.
    Item,
    Declaration,
    Docs,
    Members,
}

/// A builder on the page that shows the item in `krate`. The methods of primitive types stand on none.
fn builder_for<'a, 'g>(
    site: &'a Site<'a, 'g>,
    krate: CrateId,
    item: ItemRef,
) -> Option<Builder<'a, 'g>> {
    let located = site.layout.locate(site.context.graph, krate, item);
    let page = located.map(|(page, _)| page).or(site.layout.pages.first())?;
    Some(Builder { is_excerpt: true, ..Builder::new(site, page) })
}

/// Returns the page that one item's docs are seen from, and the blocks for its conditions, for its
/// signature and for its text.
pub fn excerpt<'a>(
    site: &'a Site<'a, '_>,
    item: ItemRef,
) -> Option<(&'a Page, [Vec<Block<'a>>; 3])> {
    let mut builder = builder_for(site, item.krate, item)?;
    let conditions = builder.all_conditions(item).map(|line| Block::Paragraph(vec![line].into()));
    let documentation = builder.documentation(item);
    if let Some(signatures) = &documentation.unplaced_signature {
        builder.signature_block(signatures);
    }
    let signature = std::mem::take(&mut builder.blocks);
    builder.text(item, &documentation, 1);
    Some((builder.page, [Vec::from_iter(conditions), signature, builder.blocks]))
}

/// Returns the item's page in `krate`, and the blocks of one part. Their top headings are at level 0.
pub fn embedded<'a>(
    site: &'a Site<'a, '_>,
    krate: CrateId,
    item: ItemRef,
    part: Part,
) -> Option<(&'a Page, Vec<Block<'a>>)> {
    let mut builder = builder_for(site, krate, item)?;
    let (graph, page) = (builder.graph, builder.page);
    let is_module = graph.kind(item) == Some(ItemKind::Module);
    match part {
        Part::Item if page.subject == item => {
            builder.title_heading();
            if graph.kind(item) == Some(ItemKind::Trait) {
                builder.opening_declaration("item");
            } else if !is_module {
                builder.declaration(item);
            }
            builder.docs(item, 1);
            let members = builder.member_lines(item);
            if !members.is_empty() {
                builder.heading(1, vec![Words(MEMBERS_TITLE)]);
            }
            builder.list(members);
        }
        Part::Item => builder.item(item, 0),
        Part::Declaration if is_module => {}
        Part::Declaration => {
            builder.code_block(rust::declaration(graph, page.krate, item));
            if let Some(signatures) = builder.documentation(item).signatures() {
                builder.signature_block(signatures);
            }
        }
        Part::Docs => builder.text(item, &builder.documentation(item), 0),
        Part::Members => builder.list(builder.member_lines(item)),
    }
    Some((page, builder.blocks))
}

impl<'a> Builder<'a, '_> {
    /// Returns a line for each name in a module, or for each own member of a type or trait.
    fn member_lines(&self, holder: ItemRef) -> Vec<Vec<Inline<'a>>> {
        let graph = self.graph;
        let exports = graph.exports(holder).iter().filter(|export| export.name != "_");
        let mut members: Vec<_> =
            exports.filter_map(|it| Some((&*it.name, it.target()?))).collect();
        members.sort_by_cached_key(|(name, _)| natural_order(name));
        let impls = graph.impls_of_type(holder).iter().chain(graph.impls_on_alias(holder)).copied();
        let inherent =
            impls.filter(|&it| graph.implemented_trait(it).is_none() && graph.is_shown(it));
        for place in [holder].into_iter().chain(inherent) {
            members.extend(graph.shown_members(place).map(|(at, member)| (&*member.name, at)));
        }
        members.into_iter().map(|(name, at)| self.entry(at, identifier(name).into())).collect()
    }
}
