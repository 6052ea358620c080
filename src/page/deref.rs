//! The methods that a type has through `Deref`. Each takes a line, and links to its own docs.

use super::builder::Builder;
use super::model::Inline::{self, Words};
use super::model::Target;
use crate::graph::ItemRef;
use crate::load::Item;
use crate::rust;
use rustdoc_types::Type;

/// Whether the item is a method that takes `&self`, or `&mut self` where that is allowed.
fn borrows_self(member: &Item, allows_mutable: bool) -> bool {
    match member.as_function().and_then(|function| function.sig.inputs.first()) {
        Some((name, Type::BorrowedRef { is_mutable, .. })) => {
            name == "self" && (allows_mutable || !is_mutable)
        }
        _ => false,
    }
}

impl<'a> Builder<'a, '_> {
    pub fn deref_methods(&mut self) {
        let graph = self.graph;
        let (mut seen, mut is_mutable) = (vec![self.page.subject], true);
        while let Some(impls) = seen.last().map(|&ty| graph.impls_of_type(ty))
            && let Some((at, target)) =
                impls.iter().find_map(|&block| graph.deref_target_type(block))
        {
            let implements =
                |block: &ItemRef| graph.standard_path(graph.implemented_trait(*block)?);
            is_mutable &= impls.iter().any(|block| implements(block) == Some("ops::DerefMut"));
            let nominal = graph.nominal_type(at, target);
            if nominal.is_some_and(|ty| seen.contains(&ty)) || matches!(target, Type::Generic(_)) {
                return;
            }
            let name = rust::type_in(graph, at, target);
            let title = Inline::code(format!("Deref<Target = {}>", name.text));
            self.heading(1, vec![Words("Methods from "), title]);
            let holder = match graph.primitive_url(target) {
                Some(url) => Inline::code(name.text).leading_to(Some(Target::External(url))),
                None => Inline::Rust(self.tokens(name)),
            };
            let mut line =
                vec![Words("The methods of "), holder, Words(" that take "), Inline::code("&self")];
            line.extend(
                is_mutable
                    .then(|| [Words(" or "), Inline::code("&mut self")])
                    .into_iter()
                    .flatten(),
            );
            line.push(Words(" can be called on this type."));
            self.paragraph(line);
            let inherent = graph
                .impls_for(at, target)
                .filter(|&block| graph.implemented_trait(block).is_none());
            let members = inherent.flat_map(|block| graph.shown_members(block));
            let callable = members.filter(|(_, member)| borrows_self(member, is_mutable));
            self.list(callable.map(|(method, _)| self.member_line(method)).collect::<Vec<_>>());
            match nominal {
                Some(ty) => seen.push(ty),
                None => return,
            }
        }
    }
}
