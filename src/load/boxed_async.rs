//! Undoes what macros such as `#[async_trait]` make of an `async fn`, so that it reads as written.
//!
//! They add a lifetime of their own name, name every elided lifetime `'life0`, `'life1` and so on,
//! and return `Pin<Box<dyn Future<Output = T> + Send + 'name>>`.

use super::{Crate, Entry};
use rayon::prelude::*;
use rustdoc_types::{
    AssocItemConstraintKind, DynTrait, Function, GenericArg, GenericArgs, GenericBound,
    GenericParamDefKind, ItemEnum, Term, Type, WherePredicate,
};

impl Crate {
    /// `is_macro` knows the names of those macros.
    pub fn unbox_async_functions(&mut self, is_macro: impl Fn(&str) -> bool + Sync) {
        self.index.par_iter_mut().for_each(|(_, entry)| {
            if let Entry::Item(item) = entry
                && let Some(ItemEnum::Function(function)) = &mut item.declaration
                && let Some(attribute) = unbox(function, &is_macro)
            {
                item.attributes.shown.retain(|shown| shown != "#[must_use]");
                item.attributes.shown.push(attribute);
            }
        });
    }
}

fn only_argument(ty: &Type) -> Option<&Type> {
    let Type::ResolvedPath(path) = ty else { return None };
    match path.args.as_deref()? {
        GenericArgs::AngleBracketed { args, .. } => match &args[..] {
            [GenericArg::Type(only)] => Some(only),
            _ => None,
        },
        _ => None,
    }
}

/// Returns the attribute that an impl of the function needs.
fn unbox(function: &mut Function, is_macro: impl Fn(&str) -> bool) -> Option<String> {
    let boxed = only_argument(only_argument(function.sig.output.as_ref()?)?)?;
    let Type::DynTrait(DynTrait { traits, lifetime: Some(own) }) = boxed else { return None };
    let name = own.strip_prefix('\'').filter(|name| is_macro(name))?;
    let GenericArgs::AngleBracketed { constraints, .. } = traits.first()?.trait_.args.as_deref()?
    else {
        return None;
    };
    let AssocItemConstraintKind::Equality(Term::Type(output)) = &constraints.first()?.binding
    else {
        return None;
    };
    let attribute = format!("#[{name}{}]", if traits.len() > 1 { "" } else { "(?Send)" });
    let own = own.clone();
    let is_added = |lifetime: &str| {
        lifetime == own
            || lifetime.strip_prefix("'life").is_some_and(|number| number.parse::<u32>().is_ok())
    };
    (function.sig.output, function.header.is_async) = (Some(output.clone()), true);
    function
        .sig
        .inputs
        .iter_mut()
        .map(|(_, ty)| ty)
        .chain(&mut function.sig.output)
        .for_each(|ty| elide(ty, &is_added));
    let is_own = |bound: &GenericBound| matches!(bound, GenericBound::Outlives(it) if *it == own);
    function.generics.params.retain_mut(|parameter| {
        if let GenericParamDefKind::Type { bounds, .. } = &mut parameter.kind {
            bounds.retain(|bound| !is_own(bound));
        }
        !is_added(&parameter.name)
    });
    function.generics.where_predicates.retain_mut(|predicate| match predicate {
        // A provided method also asks `Self` to be `Send` or `Sync`.
        WherePredicate::BoundPredicate { type_: Type::Generic(subject), bounds, .. }
            if subject == "Self" && bounds.iter().any(is_own) =>
        {
            bounds.retain(|bound| match bound {
                GenericBound::TraitBound { trait_, .. } => {
                    !trait_.path.starts_with("::core::marker::")
                }
                bound => !is_own(bound),
            });
            !bounds.is_empty()
        }
        WherePredicate::BoundPredicate { bounds, .. } => {
            bounds.retain(|bound| !is_own(bound));
            !bounds.is_empty()
        }
        WherePredicate::LifetimePredicate { outlives, .. } => {
            outlives.retain(|lifetime| *lifetime != own);
            !outlives.is_empty()
        }
        WherePredicate::EqPredicate { .. } => true,
    });
    Some(attribute)
}

fn elide(ty: &mut Type, is_added: &impl Fn(&str) -> bool) {
    match ty {
        Type::BorrowedRef { lifetime, type_, .. } => {
            lifetime.take_if(|lifetime| is_added(lifetime));
            elide(type_, is_added);
        }
        Type::Slice(type_) | Type::Array { type_, .. } | Type::RawPointer { type_, .. } => {
            elide(type_, is_added)
        }
        Type::Tuple(elements) => elements.iter_mut().for_each(|element| elide(element, is_added)),
        Type::ResolvedPath(path) => elide_in(path.args.as_deref_mut(), is_added),
        Type::QualifiedPath { args, self_type, .. } => {
            elide(self_type, is_added);
            elide_in(args.as_deref_mut(), is_added);
        }
        Type::DynTrait(object) => {
            object
                .lifetime
                .iter_mut()
                .filter(|it| is_added(it))
                .for_each(|it| *it = "'_".to_owned());
            object
                .traits
                .iter_mut()
                .for_each(|bound| elide_in(bound.trait_.args.as_deref_mut(), is_added));
        }
        Type::ImplTrait(bounds) => {
            bounds.retain(
                |bound| !matches!(bound, GenericBound::Outlives(lifetime) if is_added(lifetime)),
            );
            for bound in bounds {
                if let GenericBound::TraitBound { trait_, .. } = bound {
                    elide_in(trait_.args.as_deref_mut(), is_added);
                }
            }
        }
        _ => {}
    }
}

fn elide_in(arguments: Option<&mut GenericArgs>, is_added: &impl Fn(&str) -> bool) {
    let Some(GenericArgs::AngleBracketed { args, constraints }) = arguments else { return };
    for argument in args {
        match argument {
            GenericArg::Lifetime(lifetime) if is_added(lifetime) => *lifetime = "'_".to_owned(),
            GenericArg::Type(ty) => elide(ty, is_added),
            _ => {}
        }
    }
    for constraint in constraints {
        if let AssocItemConstraintKind::Equality(Term::Type(ty)) = &mut constraint.binding {
            elide(ty, is_added);
        }
    }
}
