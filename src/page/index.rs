//! Lists of a page's members: the index that opens a long page, and a line for each.

use super::builder::Builder;
use super::layout::Form;
use super::model::Inline::{self, Words};
use super::model::joined;
use crate::base::identifier::{identifier, natural_order};
use crate::graph::ItemRef;
use crate::rust;
use rustdoc_types::ItemKind;

/// From this many members on, a page opens with an index.
const LONG_PAGE: usize = 10;

impl<'a> Builder<'a, '_> {
    /// The subject's own items, fields, variants and methods, by kind.
    pub fn member_groups(&self) -> Vec<(&'static str, Vec<ItemRef>)> {
        let (graph, page) = (self.graph, self.page);
        let is_inherent = |block: &ItemRef| {
            graph.implemented_trait(*block).is_none()
                && graph.impl_owner(*block) == Some(page.subject)
        };
        let holders =
            [page.subject].into_iter().chain(page.impls.iter().copied().filter(is_inherent));
        let members = holders.flat_map(|holder| graph.shown_members(holder)).map(|(at, _)| at);
        let mut groups: Vec<(&str, Vec<ItemRef>)> = Vec::new();
        for item in page.items.iter().copied().chain(members) {
            let title = match graph.kind(item) {
                Some(ItemKind::Module) => "Modules",
                Some(ItemKind::Struct | ItemKind::Enum | ItemKind::Union) => "Types",
                Some(ItemKind::Trait | ItemKind::TraitAlias) => "Traits",
                Some(ItemKind::Macro | ItemKind::ProcAttribute | ItemKind::ProcDerive) => "Macros",
                Some(ItemKind::TypeAlias) => "Type Aliases",
                Some(ItemKind::Constant | ItemKind::Static | ItemKind::AssocConst) => "Constants",
                Some(ItemKind::StructField) => "Fields",
                Some(ItemKind::Variant) => "Variants",
                Some(ItemKind::AssocType) => "Associated Types",
                Some(ItemKind::Function) if graph.parent(item).is_some() => "Methods",
                Some(ItemKind::Function) => "Functions",
                _ => "Other Items",
            };
            match groups.iter_mut().find(|(known, _)| *known == title) {
                Some((_, items)) => items.push(item),
                None => groups.push((title, vec![item])),
            }
        }
        groups
    }

    fn name_of(&self, item: ItemRef) -> Inline<'a> {
        self.link_to(item, Inline::Code(identifier(self.graph.name_from(self.page.krate, item))))
    }

    pub fn member_index(&mut self) {
        if self.page.anchors.len() < LONG_PAGE || self.site.layout.form == Form::Excerpt {
            return;
        }
        let mut groups = self.member_groups();
        groups
            .iter_mut()
            .for_each(|(_, items)| items.retain(|item| self.page.anchors.contains_key(item)));
        groups.retain(|(_, items)| !items.is_empty());
        if groups.iter().map(|(_, items)| items.len()).sum::<usize>() < LONG_PAGE {
            return;
        }
        let line = |(title, mut items): (&'static str, Vec<ItemRef>)| {
            let name = |&item: &ItemRef| self.graph.name_from(self.page.krate, item);
            items.sort_by_cached_key(|item| natural_order(name(item)));
            items.dedup_by_key(|item| name(item));
            let label = [Inline::Strong(vec![Words(title), Words(":")]), Words(" ")];
            label
                .into_iter()
                .chain(joined(items.into_iter().map(|item| self.name_of(item)), ", "))
                .collect::<Vec<_>>()
        };
        self.list(groups.into_iter().map(line).collect::<Vec<_>>());
    }

    /// The name, the signature or type, and the summary.
    pub fn member_line(&self, at: ItemRef) -> Vec<Inline<'a>> {
        let mut line = vec![Inline::Strong(vec![self.name_of(at)])];
        if self.graph.kind(at) == Some(ItemKind::StructField) {
            line.extend([Words(" "), Inline::code(rust::field_type(self.graph, at).text)]);
        }
        line.extend(self.signatures_in_line(&self.documentation(at)));
        line.extend(self.summary(at));
        line
    }
}
