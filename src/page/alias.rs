//! What a type alias has from the type that it stands for.

use super::builder::Builder;
use super::model::Inline::{self, Words};
use crate::graph::ItemRef;
use crate::rust;
use rustdoc_types::ItemKind;

impl Builder<'_, '_> {
    /// The fields or variants, and the impls. Nothing for any other kind of item.
    pub fn through_alias(&mut self, alias: ItemRef, level: usize) {
        let graph = self.graph;
        let Some(ty) = graph.aliased_type(alias).filter(|&ty| graph.item(ty).is_some()) else {
            return;
        };
        let entry = |(member, _)| {
            let declaration = Inline::code(rust::member_through_alias(graph, alias, member).text);
            [declaration].into_iter().chain(self.summary(member)).collect::<Vec<_>>()
        };
        let members = graph.shown_members(ty).filter(|_| graph.direct_alias(alias).is_some());
        let entries: Vec<_> = members.map(entry).collect();
        if !entries.is_empty() {
            let title =
                if graph.kind(ty) == Some(ItemKind::Enum) { "Variants:" } else { "Fields:" };
            self.paragraph(vec![Inline::Strong(vec![Words(title)])]);
            self.list(entries);
        }
        if let Some(target) = self.site.target(self.page, ty).filter(|_| graph.is_nameable(ty)) {
            let name = Inline::code(graph.name_from(self.page.krate, ty)).leading_to(Some(target));
            self.paragraph(vec![Words("The aliased type is "), name, Words(".")]);
        }
        let is_own = |block: &ItemRef| graph.impl_owner(*block) == Some(alias);
        // The page of a type lists all of its impls, so only those for this alias are repeated.
        let elsewhere = match graph.direct_alias(alias).filter(|_| !graph.is_nameable(ty)) {
            Some((_, written)) => graph.impls_for(alias, written).collect(),
            None => graph.impls_on_alias(alias).to_vec(),
        };
        let is_listed = |block: &ItemRef| {
            graph.is_shown(*block) && (!is_own(block) || !self.page.anchors.contains_key(block))
        };
        self.impl_list(elsewhere.into_iter().filter(is_listed).collect());
        self.impls(&self.page.impls.iter().copied().filter(is_own).collect::<Vec<_>>(), level);
    }
}
