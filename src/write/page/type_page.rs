//! The pages of types and traits.

use super::builder::Builder;
use super::model::Inline::{self, Words};
use super::model::{Block, Prose};
use crate::base::identifier::identifier;
use crate::base::wording::counted;
use crate::model::graph::Fields;
use crate::model::rust::{self, Linked};
use crate::model::term::ItemRef;
use crate::sections::text_of_field;
use rustdoc_types::{ItemEnum, ItemKind};

/// A declaration with more lines than this would push the docs off the first screen.
const OPENING_LINES: usize = 12;

impl Builder<'_, '_> {
    /// Adds the subject's declaration. Returns the whole of it, if that was too long to stand here.
    /// `noun` is the word for its members.
    pub fn opening_declaration(&mut self, noun: &str) -> Option<Linked> {
        let subject = self.page.subject;
        let whole = rust::declaration(self.graph, self.page.krate, subject);
        let members = counted(self.graph.shown_members(subject).count(), noun);
        let is_long = whole.text.lines().count() > OPENING_LINES;
        let abridged = whole.abridged(&format!("{members}, listed below")).filter(|_| is_long);
        let is_abridged = abridged.is_some();
        self.code_block(abridged.unwrap_or_else(|| whole.clone()));
        self.source_link(subject);
        is_abridged.then_some(whole)
    }

    pub fn type_page(&mut self) {
        let subject = self.page.subject;
        let is_enum = self.graph.kind(subject) == Some(ItemKind::Enum);
        let long_index = self.opening_index();
        let long_declaration = self.opening_declaration(if is_enum { "variant" } else { "field" });
        self.docs(subject, 1);
        self.list(long_index);

        let members: Vec<_> = self.graph.shown_members(subject).map(|(member, _)| member).collect();
        if !members.is_empty() {
            self.section_heading(if is_enum { "Variants" } else { "Fields" });
        }
        // It tells what the entries do not, such as the discriminants and whether any field is private.
        if let Some(declaration) = long_declaration {
            self.code_block(declaration);
        }
        if is_enum {
            self.each(&members, Self::variant);
        } else {
            self.each(&members, |builder, field| builder.field(field, 2));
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
        if let Some((item, text)) =
            text_of_field(self.site.context, at).filter(|_| !self.is_excerpt)
        {
            let generated = std::iter::once(0..text.len()).collect();
            self.blocks.push(Block::Prose(Prose {
                item,
                text: text.into(),
                generated,
                signatures: Vec::new(),
                level,
            }));
        }
        self.docs(at, level);
    }

    pub fn trait_page(&mut self) {
        let graph = self.graph;
        let subject = self.page.subject;
        let long_index = self.opening_index();
        self.opening_declaration("item");
        let definition = graph.item(subject).and_then(|item| item.as_trait());
        if definition.is_some_and(|it| !it.is_dyn_compatible) {
            let remark = Words("This trait is not dyn compatible.");
            self.paragraph(vec![Inline::Emphasis(vec![remark])]);
        }
        self.docs(subject, 1);
        self.list(long_index);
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
