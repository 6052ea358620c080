//! What a type alias stands for, and which impls apply to a type with given arguments.

use super::kinds::type_arguments;
use super::{Graph, ItemRef};
use crate::load::generics_of;
use rustdoc_types::{GenericParamDefKind, ItemEnum, Type};

impl Graph {
    /// The type that an alias stands for.
    pub fn aliased_type(&self, alias: ItemRef) -> Option<ItemRef> {
        let ItemEnum::TypeAlias(definition) = self.declaration(alias)? else { return None };
        matches!(definition.type_, Type::ResolvedPath(_))
            .then(|| self.nominal_type(alias, &definition.type_))?
    }

    /// The right side of an alias, if it names its type with no other alias between them.
    pub fn direct_alias(&self, alias: ItemRef) -> Option<(ItemRef, &Type)> {
        let ItemEnum::TypeAlias(definition) = self.declaration(alias)? else { return None };
        let Type::ResolvedPath(path) = &definition.type_ else { return None };
        self.aliased_type(alias)
            .filter(|&ty| ty == self.target(alias, path.id))
            .zip(Some(&definition.type_))
    }

    /// The type parameters of the aliased type, each with the value that the alias gives it.
    pub fn alias_arguments(&self, alias: ItemRef) -> Vec<(&str, &Type)> {
        let Some((ty, Type::ResolvedPath(path))) = self.direct_alias(alias) else {
            return Vec::new();
        };
        let parameters =
            self.declaration(ty).and_then(generics_of).into_iter().flat_map(|it| &it.params);
        let mut given = type_arguments(path);
        let with_value = parameters.filter_map(|parameter| match &parameter.kind {
            // The ids in a default belong to the type's document.
            GenericParamDefKind::Type { default, .. } => Some((
                &*parameter.name,
                given.next().or(default.as_ref().filter(|_| ty.krate == alias.krate))?,
            )),
            _ => None,
        });
        with_value.collect()
    }

    /// The impls for the type that `from` writes as `ty`, but none that is for other arguments.
    pub fn impls_for<'g>(&'g self, from: ItemRef, ty: &'g Type) -> impl Iterator<Item = ItemRef> {
        let all = self.nominal_type(from, ty).map_or(&[][..], |ty| self.impls_of_type(ty));
        all.iter().copied().filter(move |&at| {
            let block = self.item(at).and_then(|item| item.as_impl());
            block.is_some_and(|block| !self.are_apart((at, &block.for_), (from, ty)))
        })
    }

    /// Whether no values of their parameters make the two the same type.
    pub(super) fn are_apart(
        &self,
        (here, a): (ItemRef, &Type),
        (there, b): (ItemRef, &Type),
    ) -> bool {
        let is_open = |from, ty: &Type| match ty {
            Type::ResolvedPath(path) => {
                self.kind(self.target(from, path.id)) == Some(rustdoc_types::ItemKind::TypeAlias)
            }
            other => matches!(other, Type::Generic(_) | Type::QualifiedPath { .. } | Type::Infer),
        };
        match (a, b) {
            _ if is_open(here, a) || is_open(there, b) => false,
            (Type::ResolvedPath(a), Type::ResolvedPath(b)) => {
                self.target(here, a.id) != self.target(there, b.id)
                    || type_arguments(a)
                        .zip(type_arguments(b))
                        .any(|(a, b)| self.are_apart((here, a), (there, b)))
            }
            (Type::Primitive(a), Type::Primitive(b)) => a != b,
            _ => std::mem::discriminant(a) != std::mem::discriminant(b),
        }
    }
}
