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
        for (field, _) in graph.shown_members(at) {
            if self.page.anchors.contains_key(&field) {
                self.field(field, 3);
            }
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
        let graph = self.graph;
        let subject = self.page.subject;
        self.declaration(subject);
        let definition = graph.item(subject).and_then(|item| item.as_trait());
        if definition.is_some_and(|it| !it.is_dyn_compatible) {
            let remark = Words("This trait is not dyn compatible.");
            self.paragraph(vec![Inline::Emphasis(vec![remark])]);
        }
        self.docs(subject, 1);
        for title in TRAIT_SECTIONS {
            let members = graph
                .shown_members(subject)
                .filter(|(_, it)| section_of(it.declaration()) == title);
            let members: Vec<_> = members.map(|(member, _)| member).collect();
            self.section(title, &members, |builder, member| builder.item(member, 2));
        }
        self.impls_of_trait();
    }
}

const TRAIT_SECTIONS: [&str; 5] = [
    "Associated Types",
    "Associated Constants",
    "Required Methods",
    "Provided Methods",
    "Other Items",
];

/// The one of [`TRAIT_SECTIONS`] that a trait's member stands in.
fn section_of(member: Option<&ItemEnum>) -> &'static str {
    match member {
        Some(ItemEnum::AssocType { .. }) => "Associated Types",
        Some(ItemEnum::AssocConst { .. }) => "Associated Constants",
        Some(ItemEnum::Function(method)) if method.has_body => "Provided Methods",
        Some(ItemEnum::Function(_)) => "Required Methods",
        _ => "Other Items",
    }
}
