//! One item by itself, as `show` prints it.

use super::builder::Builder;
use super::layout::Page;
use super::model::Inline::{self, Words};
use super::model::{Block, Line};
use super::site::Site;
use crate::base::path::ItemPathBuf;
use crate::graph::{ItemRef, kind_noun};
use crate::rust;
use rustdoc_types::ItemKind;

/// How much is shown of the members of a type, trait or module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// A line for each.
    #[default]
    Brief,
    /// All that the item's page has.
    Full,
}

/// The blocks for one item. There are none if the docs only name it.
pub fn excerpt<'a>(
    site: &'a Site<'a, '_>,
    item: ItemRef,
    detail: Detail,
) -> Option<Vec<Block<'a>>> {
    let graph = site.context.graph;
    let (page, _) = site.layout.locate(graph, item.krate, item)?;
    let mut builder = Builder::new(site, page);
    match detail {
        _ if item != page.subject => builder.lone_item(item),
        Detail::Full => builder.whole_page(),
        Detail::Brief => builder.overview(),
    }
    Some(builder.blocks)
}

/// A line for each of several items that a path may mean.
pub fn list_of_paths<'a>(site: &Site, items: &[(ItemPathBuf, ItemRef)]) -> Vec<Block<'a>> {
    let line = |(path, item): &(ItemPathBuf, ItemRef)| {
        let noun = site.context.graph.kind(*item).map_or("item", kind_noun);
        let summary = Inline::Summary { lead: ": ", item: *item };
        Line::from(vec![
            Inline::code(path.to_rust()),
            Words(" ("),
            Words(noun),
            Words(")"),
            summary,
        ])
    };
    vec![Block::List(items.iter().map(line).collect())]
}

impl Builder<'_, '_> {
    /// Adds the docs of a page's subject, with one line for each of its members.
    fn overview(&mut self) {
        let graph = self.graph;
        let Page { krate, subject, .. } = *self.page;
        self.title();
        if graph.kind(subject) != Some(ItemKind::Module) {
            self.blocks
                .push(Block::Declaration(rust::declaration_without_members(graph, krate, subject)));
        }
        self.docs(subject, 1);
        for (title, members) in self.member_groups() {
            self.section_heading(title);
            self.member_list(members);
        }
        self.reexports();
        self.deref_methods();
        let (title, impls) = match graph.kind(subject) {
            Some(ItemKind::Trait) => ("Implementors", graph.impls_of_trait(subject)),
            _ => ("Trait Implementations", graph.impls_of_type(subject)),
        };
        let is_listed = |block: &ItemRef| {
            graph.implemented_trait(*block).is_some() && graph.is_impl_shown(*block)
        };
        let impls: Vec<_> = impls.iter().copied().filter(is_listed).collect();
        if !impls.is_empty() {
            self.section_heading(title);
            self.impl_list(impls);
        }
    }

    /// Adds an item that has no page of its own, such as a function.
    fn lone_item(&mut self, at: ItemRef) {
        let graph = self.graph;
        let path = ItemPathBuf::from(graph.public_paths(at).next().unwrap_or_default());
        self.heading(0, vec![Inline::code(path.to_rust())]);
        if let Some(block) =
            graph.parent(at).filter(|&block| graph.kind(block) == Some(ItemKind::Impl))
        {
            let header = Inline::code(rust::one_line(graph, self.page.krate, block).text);
            let mut line = vec![Words("In "), header];
            if let Some(conditions) = self.conditions(block) {
                line.extend([Words(" "), conditions]);
            }
            self.paragraph(line);
        }
        self.declaration(at);
        self.docs(at, 1);
        self.through_alias(at, 1);
        self.member_list(graph.shown_members(at).map(|(field, _)| field));
    }
}
