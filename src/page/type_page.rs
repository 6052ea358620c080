//! The pages of types and traits.

use super::builder::Builder;
use super::model::Inline::{self, Words};
use crate::base::identifier::identifier;
use crate::graph::{Fields, ItemRef};
use crate::rust;
use rustdoc_types::{ItemEnum, ItemKind};

impl Builder<'_, '_> {
    pub fn type_page(&mut self) {
        let subject = self.page.subject;
        self.declaration(subject);
        self.docs(subject, 1);
        let members: Vec<_> = self.graph.shown_members(subject).map(|(member, _)| member).collect();
        match self.graph.kind(subject) {
            Some(ItemKind::Enum) => self.section("Variants", &members, Self::variant),
            _ => self.section("Fields", &members, |builder, field| builder.field(field, 2)),
        }
        self.impls_of_type();
    }

    fn variant(&mut self, at: ItemRef) {
        let graph = self.graph;
        self.item_heading(at, 2);
        if !matches!(graph.declaration(at).and_then(Fields::of), Some(Fields::Unit)) {
            self.declaration(at);
        }
        self.docs(at, 3);
        for (field, _) in graph
            .shown_members(at)
            .filter(|(field, _)| self.page.anchors.contains_key(field))
            .collect::<Vec<_>>()
        {
            self.field(field, 3);
        }
    }

    fn field(&mut self, at: ItemRef, level: usize) {
        let name = identifier(self.graph.item(at).map_or("", |field| &field.name));
        let ty = Inline::Rust(self.tokens(rust::field_type(self.graph, at)));
        self.paragraph(
            self.anchored(at, vec![Inline::Strong(vec![Inline::Code(name)]), Words(": "), ty]),
        );
        self.docs(at, level);
    }

    pub fn trait_page(&mut self) {
        let (graph, subject) = (self.graph, self.page.subject);
        self.declaration(subject);
        if graph
            .item(subject)
            .and_then(|item| item.as_trait())
            .is_some_and(|it| !it.is_dyn_compatible)
        {
            self.paragraph(vec![Inline::Emphasis(vec![Words(
                "This trait is not dyn compatible.",
            )])]);
        }
        self.docs(subject, 1);
        let group = |member: Option<&ItemEnum>| match member {
            Some(ItemEnum::AssocType { .. }) => "Associated Types",
            Some(ItemEnum::AssocConst { .. }) => "Associated Constants",
            Some(ItemEnum::Function(method)) if method.has_body => "Provided Methods",
            Some(ItemEnum::Function(_)) => "Required Methods",
            _ => "Other Items",
        };
        for title in [
            "Associated Types",
            "Associated Constants",
            "Required Methods",
            "Provided Methods",
            "Other Items",
        ] {
            let members = graph
                .shown_members(subject)
                .filter(|(_, member)| group(member.declaration()) == title);
            self.section(
                title,
                &members.map(|(member, _)| member).collect::<Vec<_>>(),
                |builder, member| builder.item(member, 2),
            );
        }
        self.impls_of_trait();
    }
}
