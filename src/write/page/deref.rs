//! The methods that a type has through `Deref`. Each takes a line, and links to its own docs.

use super::builder::Builder;
use super::model::Inline::{self, Words};
use super::model::Target;
use crate::model::rust;
use crate::model::term::ItemRef;
use crate::read::load::Item;
use rustdoc_types::Type;

/// What a chain of `Deref` impls gives access to.
#[derive(Clone, Copy, PartialEq)]
enum Access {
    Shared,
    /// Every step has `DerefMut` too.
    Mutable,
}

/// Whether the item is a method that takes `&self`, or `&mut self` where that is allowed.
fn borrows_self(member: &Item, access: Access) -> bool {
    let first = member.as_function().and_then(|function| function.sig.inputs.first());
    let Some((name, Type::BorrowedRef { is_mutable, .. })) = first else { return false };
    name == "self" && (access == Access::Mutable || !is_mutable)
}

impl<'a> Builder<'a, '_> {
    /// Adds a section for the subject's `Deref` target, then for the target of that, and so on.
    pub fn deref_methods(&mut self) {
        let graph = self.graph;
        let mut ty = self.page.subject;
        let mut seen = vec![ty];
        let mut access = Access::Mutable;
        loop {
            let impls = graph.impls_of_type(ty);
            let mut shown = impls.iter().filter(|&&block| graph.is_impl_shown(block));
            let Some((at, target)) = shown.find_map(|&it| graph.deref_target_type(it)) else {
                return;
            };
            let mut traits = impls.iter().filter_map(|&block| graph.implemented_trait(block));
            if !traits.any(|it| graph.standard_path(it) == Some("ops::DerefMut")) {
                access = Access::Shared;
            }
            let next = graph.nominal_type(at, target);
            if next.is_some_and(|next| seen.contains(&next)) || matches!(target, Type::Generic(_)) {
                return;
            }
            self.deref_section(at, target, access);
            let Some(next) = next else { return };
            seen.push(next);
            ty = next;
        }
    }

    /// `at` is the associated type `Target`.
    fn deref_section(&mut self, at: ItemRef, target: &Type, access: Access) {
        let graph = self.graph;
        let name = rust::type_in(graph, at, target);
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
        if access == Access::Mutable {
            line.extend([Words(" or "), Inline::code("&mut self")]);
        }
        line.push(Words(" can be called on this type."));
        self.paragraph(line);

        let shown = graph.impls_for(at, target).filter(|&block| graph.is_impl_shown(block));
        let inherent = shown.filter(|&block| graph.implemented_trait(block).is_none());
        let members = inherent.flat_map(|block| graph.shown_members(block));
        let callable = members.filter(|(_, member)| borrows_self(member, access));
        self.member_list(callable.map(|(method, _)| method));
    }
}
