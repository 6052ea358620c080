//! What a type alias has from the type that it stands for.

use super::builder::Builder;
use super::model::Inline::{self, Words};
use crate::graph::ItemRef;
use crate::rust;
use rustdoc_types::ItemKind;

impl Builder<'_, '_> {
    /// Adds the fields or variants and the impls of an alias. Any other item gets nothing.
    pub fn through_alias(&mut self, alias: ItemRef, level: usize) {
        let graph = self.graph;
        let Some(ty) = graph.aliased_type(alias).filter(|&ty| graph.item(ty).is_some()) else {
            return;
        };
        if graph.direct_alias(alias).is_some() {
            self.aliased_members(alias, ty);
        }
        if graph.is_nameable(ty)
            && let Some(target) = self.site.target(self.page, ty)
        {
            let name = Inline::code(graph.name_from(self.page.krate, ty)).leading_to(Some(target));
            self.paragraph(vec![Words("The aliased type is "), name, Words(".")]);
        }

        let mut written_here = self.page.impls.clone();
        written_here.retain(|&block| graph.impl_owner(block) == Some(alias));
        // The page of a type lists all of its impls, so only those for this alias are repeated.
        let mut linked = match graph.direct_alias(alias) {
            Some((_, written)) if !graph.is_nameable(ty) => {
                graph.impls_for(alias, written).collect()
            }
            _ => graph.impls_on_alias(alias).to_vec(),
        };
        linked.retain(|block| graph.is_shown(*block) && !written_here.contains(block));
        self.impl_list(linked);
        self.impls(&written_here, level);
    }

    fn aliased_members(&mut self, alias: ItemRef, ty: ItemRef) {
        let mut entries = Vec::new();
        for (member, _) in self.graph.shown_members(ty) {
            let mut line =
                vec![Inline::code(rust::member_through_alias(self.graph, alias, member).text)];
            line.extend(self.summary(member));
            entries.push(line);
        }
        if !entries.is_empty() {
            let is_enum = self.graph.kind(ty) == Some(ItemKind::Enum);
            self.paragraph(vec![Inline::Strong(vec![Words(if is_enum {
                "Variants:"
            } else {
                "Fields:"
            })])]);
            self.list(entries);
        }
    }
}
