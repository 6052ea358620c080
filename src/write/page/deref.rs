//! The methods that a type has through `Deref`. Each takes a line, and links to its own docs.

use super::builder::Builder;
use super::model::Inline::{self, Words};
use super::model::Target;
use crate::model::resolve::{Access, Dereference, Receiver};
use crate::model::rust;
use crate::model::term::ItemRef;
use rustdoc_types::{ItemEnum, ItemKind, Type};

impl Builder<'_, '_> {
    /// Adds a section for the subject's `Deref` target, then for the target of that, and so on.
    pub fn deref_methods(&mut self) {
        let graph = self.graph;
        let receivers =
            Receiver::all_for(&self.site.context.resolver, self.page.subject, ItemKind::Struct, "");
        for (step, methods) in receivers.iter().flat_map(Receiver::through_deref) {
            // The standard library's own steps, and the methods that they lead to, are on its pages.
            let Some(&Dereference::Target(at)) = step.derefs.last() else { return };
            let Some(ItemEnum::AssocType { type_: Some(target), .. }) = graph.declaration(at)
            else {
                return;
            };
            if matches!(target, Type::Generic(_))
                || !graph.parent(at).is_some_and(|it| graph.is_impl_shown(it))
            {
                return;
            }
            self.deref_section(at, target, step.access);
            self.member_list(methods);
        }
    }

    /// `at` is the associated type `Target`.
    fn deref_section(&mut self, at: ItemRef, target: &Type, access: Access) {
        let graph = self.graph;
        let name = rust::type_of(graph, at);
        self.heading(
            1,
            vec![Words("Methods from "), Inline::code(format!("Deref<Target = {}>", name.text))],
        );
        let holder = match graph.primitive_url(target) {
            Some(url) => Inline::code(name.text).leading_to(Some(Target::External(url))),
            None => Inline::Rust(self.tokens(name)),
        };
        let mut line =
            vec![Words("The methods of "), holder, Words(" that take "), Inline::code("&self")];
        if access != Access::Shared {
            line.extend([Words(" or "), Inline::code("&mut self")]);
        }
        line.push(Words(" can be called on this type."));
        self.paragraph(line);
    }
}
