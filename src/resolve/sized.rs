//! Whether a type is `Sized`, which is a silent condition of most impls.

use super::generics::expand_alias;
use super::solver::{Fit, Solver};
use super::term::{Head, Term};
use super::traits;
use crate::graph::{ItemRef, bounds_of};
use crate::load::generics_of;
use rustdoc_types::{GenericBound, ItemEnum, ItemKind, TraitBoundModifier};

const UNSIZED: [&str; 3] = ["path::Path", "ffi::OsStr", "ffi::CStr"];
/// These hold their argument in place. The standard library's other types hold pointers.
const WRAPPERS: [&str; 9] = [
    "cell::Cell",
    "cell::RefCell",
    "cell::UnsafeCell",
    "io::BufReader",
    "io::BufWriter",
    "io::LineWriter",
    "mem::ManuallyDrop",
    "sync::Mutex",
    "sync::RwLock",
];

/// Aliases and wrappers looked through. A cycle of aliases ends here too.
const INDIRECTIONS: usize = 32;

fn is_relaxed(bound: &GenericBound) -> bool {
    matches!(bound, GenericBound::TraitBound { modifier: TraitBoundModifier::Maybe, .. })
}

impl<'g> Solver<'_, 'g> {
    pub(super) fn is_sized(&self, ty: &Term<'g>) -> Fit {
        self.is_sized_within(ty, INDIRECTIONS)
    }

    fn is_sized_within(&self, ty: &Term<'g>, steps: usize) -> Fit {
        let graph = self.resolver.graph;
        let inner = |ty: &Term<'g>| {
            steps.checked_sub(1).map_or(Fit::Maybe, |steps| self.is_sized_within(ty, steps))
        };
        let may_be_unsized = match ty {
            Term::App(Head::Primitive("str") | Head::Slice | Head::Dyn, _) => return Fit::No,
            Term::App(Head::Tuple, parts) => return parts.last().map_or(Fit::Yes, inner),
            Term::App(Head::Type(named), arguments) => {
                return match (graph.kind(named.item), graph.standard_path(named.item)) {
                    (Some(ItemKind::TypeAlias), _) => {
                        expand_alias(graph, ty).as_ref().map_or(Fit::Maybe, inner)
                    }
                    (_, Some(path)) if UNSIZED.contains(&path) => Fit::No,
                    (_, Some(path)) if WRAPPERS.contains(&path) => {
                        arguments.first().map_or(Fit::Maybe, inner)
                    }
                    (Some(ItemKind::Struct), None) if self.is_never_sized(named.item) => Fit::No,
                    (Some(ItemKind::Struct), None) if self.takes_unsized(named.item) => {
                        // It may hold the argument in place or behind a pointer.
                        arguments
                            .iter()
                            .map(inner)
                            .min()
                            .map_or(Fit::Yes, |fit| fit.max(Fit::Maybe))
                    }
                    _ => Fit::Yes,
                };
            }
            Term::App(Head::Projection(associated), _) => {
                associated.definition.is_some_and(|definition| {
                    graph.members(definition).any(|(_, member)| {
                        let Some(ItemEnum::AssocType { bounds, .. }) = member.declaration() else {
                            return false;
                        };
                        member.name == associated.name && bounds.iter().any(is_relaxed)
                    })
                })
            }
            Term::Var(variable) => {
                self.assumed.variables.get(variable.0).is_some_and(|it| it.may_be_unsized)
            }
            Term::App(..) => false,
        };
        let says_sized = |bound: &Term<'g>| match bound.head() {
            Some(Head::Trait(named)) if bound.arguments()[0] == *ty => {
                ItemRef::standard_at("marker::Sized")
                    .is_some_and(|sized| traits::inherits(graph, named.item, sized))
            }
            _ => false,
        };
        if !may_be_unsized || self.assumed.bounds.iter().any(says_sized) {
            Fit::Yes
        } else {
            Fit::Maybe
        }
    }

    /// Its last field may be private, but rustdoc lists `impl<T> From<T> for T` for every sized type.
    fn is_never_sized(&self, ty: ItemRef) -> bool {
        let graph = self.resolver.graph;
        let has = |path| {
            graph
                .implied_impls(ty)
                .any(|(implemented, _)| graph.standard_path(implemented) == Some(path))
        };
        !has("convert::From") && has("borrow::Borrow")
    }

    fn takes_unsized(&self, ty: ItemRef) -> bool {
        let generics = self.resolver.graph.declaration(ty).and_then(generics_of);
        generics.is_none_or(|generics| {
            generics.params.iter().any(|it| bounds_of(generics, &it.name).any(is_relaxed))
        })
    }
}
