//! Undoes what macros such as `#[async_trait]` make of an `async fn`, so that it reads as written.
//!
//! They add a lifetime of their own name, name every elided lifetime `'life0`, `'life1` and so on,
//! and return `Pin<Box<dyn Future<Output = T> + Send + 'name>>`.

use super::{Crate, DocumentEntry, Item};
use rayon::prelude::*;
use rustdoc_types::{
    AssocItemConstraintKind, DynTrait, Function, GenericArg, GenericArgs, GenericBound,
    GenericParamDefKind, Generics, ItemEnum, Term, Type, WherePredicate,
};

/// What such a macro has added to one function.
struct Boxing {
    /// The lifetime that is named after the macro, with its apostrophe.
    lifetime: String,
    is_send: bool,
    /// The result that the author wrote.
    output: Type,
}

impl Crate {
    /// `is_macro` knows the names of those macros.
    pub fn unbox_async_functions(&mut self, is_macro: impl Fn(&str) -> bool + Sync) {
        self.index.par_iter_mut().for_each(|(_, entry)| {
            if let DocumentEntry::Item(item) = entry {
                unbox(item, &is_macro);
            }
        });
    }
}

fn unbox(item: &mut Item, is_macro: impl Fn(&str) -> bool) {
    let Some(ItemEnum::Function(function)) = &mut item.declaration else { return };
    let Some(boxing) = Boxing::of(function, is_macro) else { return };
    function.header.is_async = true;
    function.sig.output = Some(boxing.output.clone());
    for ty in function.sig.inputs.iter_mut().map(|(_, ty)| ty).chain(&mut function.sig.output) {
        boxing.elide(ty);
    }
    boxing.remove_from(&mut function.generics);

    // An impl of the function needs the same macro, so the declaration shows it.
    let option = if boxing.is_send { "" } else { "(?Send)" };
    item.attributes.shown.retain(|shown| shown != "#[must_use]");
    item.attributes.shown.push(format!("#[{}{option}]", &boxing.lifetime[1..]));
}

fn only_argument(ty: &Type) -> Option<&Type> {
    let Type::ResolvedPath(path) = ty else { return None };
    let GenericArgs::AngleBracketed { args, .. } = path.args.as_deref()? else { return None };
    if let [GenericArg::Type(only)] = &args[..] { Some(only) } else { None }
}

impl Boxing {
    fn of(function: &Function, is_macro: impl Fn(&str) -> bool) -> Option<Self> {
        let pinned = only_argument(function.sig.output.as_ref()?)?;
        let Type::DynTrait(DynTrait { traits, lifetime: Some(lifetime) }) = only_argument(pinned)?
        else {
            return None;
        };
        if !is_macro(lifetime.strip_prefix('\'')?) {
            return None;
        }
        let future = &traits.first()?.trait_;
        let GenericArgs::AngleBracketed { constraints, .. } = future.args.as_deref()? else {
            return None;
        };
        let AssocItemConstraintKind::Equality(Term::Type(output)) = &constraints.first()?.binding
        else {
            return None;
        };
        Some(Self { lifetime: lifetime.clone(), is_send: traits.len() > 1, output: output.clone() })
    }

    fn has_added(&self, lifetime: &str) -> bool {
        let number = lifetime.strip_prefix("'life");
        lifetime == self.lifetime || number.is_some_and(|number| number.parse::<u32>().is_ok())
    }

    fn is_own_bound(&self, bound: &GenericBound) -> bool {
        matches!(bound, GenericBound::Outlives(lifetime) if *lifetime == self.lifetime)
    }

    fn remove_from(&self, generics: &mut Generics) {
        generics.params.retain(|parameter| !self.has_added(&parameter.name));
        for parameter in &mut generics.params {
            if let GenericParamDefKind::Type { bounds, .. } = &mut parameter.kind {
                bounds.retain(|bound| !self.is_own_bound(bound));
            }
        }
        generics.where_predicates.retain_mut(|predicate| self.remove_from_predicate(predicate));
    }

    /// Returns whether anything is left of the predicate.
    fn remove_from_predicate(&self, predicate: &mut WherePredicate) -> bool {
        match predicate {
            WherePredicate::BoundPredicate { type_, bounds, .. } => {
                // A provided method also asks `Self` to be `Send` or `Sync`.
                let is_on_self = matches!(type_, Type::Generic(name) if name == "Self");
                if is_on_self && bounds.iter().any(|bound| self.is_own_bound(bound)) {
                    bounds.retain(|bound| !is_marker_bound(bound));
                }
                bounds.retain(|bound| !self.is_own_bound(bound));
                !bounds.is_empty()
            }
            WherePredicate::LifetimePredicate { outlives, .. } => {
                outlives.retain(|lifetime| *lifetime != self.lifetime);
                !outlives.is_empty()
            }
            WherePredicate::EqPredicate { .. } => true,
        }
    }

    /// Takes the added lifetimes out of a type.
    fn elide(&self, ty: &mut Type) {
        match ty {
            Type::BorrowedRef { lifetime, type_, .. } => {
                lifetime.take_if(|lifetime| self.has_added(lifetime));
                self.elide(type_);
            }
            Type::Slice(type_) | Type::Array { type_, .. } | Type::RawPointer { type_, .. } => {
                self.elide(type_)
            }
            Type::Tuple(elements) => {
                for element in elements {
                    self.elide(element);
                }
            }
            Type::ResolvedPath(path) => self.elide_in(path.args.as_deref_mut()),
            Type::QualifiedPath { args, self_type, .. } => {
                self.elide(self_type);
                self.elide_in(args.as_deref_mut());
            }
            Type::DynTrait(object) => {
                if let Some(lifetime) = &mut object.lifetime {
                    self.make_anonymous(lifetime);
                }
                for bound in &mut object.traits {
                    self.elide_in(bound.trait_.args.as_deref_mut());
                }
            }
            Type::ImplTrait(bounds) => {
                bounds.retain(
                    |bound| !matches!(bound, GenericBound::Outlives(it) if self.has_added(it)),
                );
                for bound in bounds {
                    if let GenericBound::TraitBound { trait_, .. } = bound {
                        self.elide_in(trait_.args.as_deref_mut());
                    }
                }
            }
            _ => {}
        }
    }

    fn elide_in(&self, arguments: Option<&mut GenericArgs>) {
        let Some(GenericArgs::AngleBracketed { args, constraints }) = arguments else { return };
        for argument in args {
            match argument {
                GenericArg::Lifetime(lifetime) => self.make_anonymous(lifetime),
                GenericArg::Type(ty) => self.elide(ty),
                _ => {}
            }
        }
        for constraint in constraints {
            if let AssocItemConstraintKind::Equality(Term::Type(ty)) = &mut constraint.binding {
                self.elide(ty);
            }
        }
    }

    fn make_anonymous(&self, lifetime: &mut String) {
        if self.has_added(lifetime) {
            "'_".clone_into(lifetime);
        }
    }
}

fn is_marker_bound(bound: &GenericBound) -> bool {
    matches!(bound, GenericBound::TraitBound { trait_, .. } if trait_.path.starts_with("::core::marker::"))
}
