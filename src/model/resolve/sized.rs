//! Whether a type is `Sized`, which is a silent condition of most impls.

use super::generics::expand_alias;
use super::scope::inherits;
use super::solver::{Solver, Verdict};
use crate::base::limits::INDIRECTIONS;
use crate::model::index::standard;
use crate::model::term::{Associated, Head, ItemRef, Size, Term};
use rustdoc_types::ItemKind;

/// These types of the standard library are never sized.
const UNSIZED: [&str; 3] = ["path::Path", "ffi::os_str::OsStr", "ffi::c_str::CStr"];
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

impl<'g> Solver<'_, 'g> {
    pub(super) fn is_sized(&self, ty: &Term<'g>) -> Verdict {
        self.is_sized_within(ty, INDIRECTIONS)
    }

    /// It looks through so many aliases and wrappers at most.
    fn is_sized_within(&self, ty: &Term<'g>, steps: usize) -> Verdict {
        let Some(steps) = steps.checked_sub(1) else { return Verdict::Maybe };
        let may_be_unsized = match ty {
            Term::App(Head::Primitive("str") | Head::Slice | Head::Dyn, _) => return Verdict::No,
            Term::App(Head::Tuple, parts) => {
                return parts.last().map_or(Verdict::Yes, |last| self.is_sized_within(last, steps));
            }
            Term::App(Head::Type(named), _) => {
                return self.is_named_type_sized(named.item, ty, steps);
            }
            Term::App(Head::Projection(associated), _) => self.is_declared_unsized(associated),
            Term::App(..) => false,
            Term::Var(variable) => {
                self.assumed.variables.get(variable.0).is_some_and(|it| it.may_be_unsized)
            }
        };
        if may_be_unsized && !self.is_assumed_sized(ty) { Verdict::Maybe } else { Verdict::Yes }
    }

    fn is_named_type_sized(&self, item: ItemRef, ty: &Term<'g>, steps: usize) -> Verdict {
        let known = self.known;
        let mut arguments = ty.arguments().iter().map(|it| self.is_sized_within(it, steps));
        match (known.kind(item), known.standard_path(item)) {
            (Some(ItemKind::TypeAlias), _) => expand_alias(known, ty)
                .map_or(Verdict::Maybe, |it| self.is_sized_within(&it, steps)),
            (_, Some(path)) if UNSIZED.contains(&path) => Verdict::No,
            (_, Some(path)) if WRAPPERS.contains(&path) => {
                arguments.next().unwrap_or(Verdict::Maybe)
            }
            (Some(ItemKind::Struct), None) => match known.declared(item).size() {
                Size::Always => Verdict::Yes,
                Size::Never => Verdict::No,
                Size::ByArguments => {
                    arguments.min().map_or(Verdict::Yes, |it| it.max(Verdict::Maybe))
                }
            },
            _ => Verdict::Yes,
        }
    }

    /// Whether the trait declares the associated type with `?Sized`.
    fn is_declared_unsized(&self, associated: &Associated) -> bool {
        let Some(definition) = associated.definition else { return false };
        let declared = self.known.declared(definition).associated_type(associated.name);
        declared.is_some_and(|it| it.may_be_unsized)
    }

    fn is_assumed_sized(&self, ty: &Term<'g>) -> bool {
        let Some(sized) = standard::at("marker::Sized") else { return false };
        let own_bounds = self.assumed.bounds.iter().filter(|bound| bound.subject() == Some(ty));
        own_bounds.filter_map(Term::trait_item).any(|it| inherits(self.known, it, sized))
    }
}
