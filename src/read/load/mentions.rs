//! Visits the paths that a declaration mentions.

use rustdoc_types::{
    AssocItemConstraintKind, FunctionSignature, GenericArg, GenericArgs, GenericBound,
    GenericParamDefKind, Generics, ItemEnum, Path, Term, Type, WherePredicate,
};

/// Calls `visit` with every path of a type or trait in the declaration, outermost first.
pub fn for_each_path<'a>(declaration: &'a ItemEnum, visit: &mut dyn FnMut(&'a Path)) {
    let mut walker = Walker(visit);
    if let Some(generics) = generics_of(declaration) {
        walker.generics(generics);
    }
    match declaration {
        ItemEnum::Function(function) => walker.signature(&function.sig),
        ItemEnum::Impl(block) => {
            walker.paths(&block.trait_);
            walker.ty(&block.for_);
        }
        ItemEnum::Trait(definition) => walker.bounds(&definition.bounds),
        ItemEnum::TypeAlias(alias) => walker.ty(&alias.type_),
        ItemEnum::Static(definition) => walker.ty(&definition.type_),
        ItemEnum::StructField(type_)
        | ItemEnum::Constant { type_, .. }
        | ItemEnum::AssocConst { type_, .. } => walker.ty(type_),
        ItemEnum::AssocType { bounds, type_, .. } => {
            walker.bounds(bounds);
            walker.types(type_);
        }
        _ => {}
    }
}

pub fn generics_of(declaration: &ItemEnum) -> Option<&Generics> {
    Some(match declaration {
        ItemEnum::Struct(definition) => &definition.generics,
        ItemEnum::Enum(definition) => &definition.generics,
        ItemEnum::Union(definition) => &definition.generics,
        ItemEnum::TypeAlias(definition) => &definition.generics,
        ItemEnum::Trait(definition) => &definition.generics,
        ItemEnum::TraitAlias(definition) => &definition.generics,
        ItemEnum::Function(definition) => &definition.generics,
        ItemEnum::Impl(definition) => &definition.generics,
        ItemEnum::AssocType { generics, .. } => generics,
        _ => return None,
    })
}

struct Walker<'v, 'a>(&'v mut dyn FnMut(&'a Path));

impl<'a> Walker<'_, 'a> {
    fn generics(&mut self, generics: &'a Generics) {
        for parameter in &generics.params {
            if let GenericParamDefKind::Type { bounds, default, .. } = &parameter.kind {
                self.bounds(bounds);
                self.types(default);
            }
        }
        for predicate in &generics.where_predicates {
            if let WherePredicate::BoundPredicate { type_, bounds, .. } = predicate {
                self.ty(type_);
                self.bounds(bounds);
            }
        }
    }

    fn bounds(&mut self, bounds: &'a [GenericBound]) {
        for bound in bounds {
            if let GenericBound::TraitBound { trait_, .. } = bound {
                self.path(trait_);
            }
        }
    }

    fn signature(&mut self, signature: &'a FunctionSignature) {
        self.types(signature.inputs.iter().map(|(_, ty)| ty));
        self.types(&signature.output);
    }

    fn types(&mut self, types: impl IntoIterator<Item = &'a Type>) {
        for ty in types {
            self.ty(ty);
        }
    }

    fn paths(&mut self, paths: impl IntoIterator<Item = &'a Path>) {
        for path in paths {
            self.path(path);
        }
    }

    fn path(&mut self, path: &'a Path) {
        (self.0)(path);
        self.arguments(path.args.as_deref());
    }

    fn arguments(&mut self, arguments: Option<&'a GenericArgs>) {
        match arguments {
            Some(GenericArgs::AngleBracketed { args, constraints }) => {
                for argument in args {
                    if let GenericArg::Type(ty) = argument {
                        self.ty(ty);
                    }
                }
                for constraint in constraints {
                    match &constraint.binding {
                        AssocItemConstraintKind::Equality(Term::Type(ty)) => self.ty(ty),
                        AssocItemConstraintKind::Equality(Term::Constant(_)) => {}
                        AssocItemConstraintKind::Constraint(bounds) => self.bounds(bounds),
                    }
                }
            }
            Some(GenericArgs::Parenthesized { inputs, output }) => {
                self.types(inputs.iter().chain(output))
            }
            Some(GenericArgs::ReturnTypeNotation) | None => {}
        }
    }

    fn ty(&mut self, ty: &'a Type) {
        match ty {
            Type::ResolvedPath(path) => self.path(path),
            Type::DynTrait(object) => self.paths(object.traits.iter().map(|bound| &bound.trait_)),
            Type::ImplTrait(bounds) => self.bounds(bounds),
            Type::FunctionPointer(pointer) => self.signature(&pointer.sig),
            Type::Tuple(elements) => self.types(elements),
            Type::Slice(type_)
            | Type::Array { type_, .. }
            | Type::Pat { type_, .. }
            | Type::RawPointer { type_, .. }
            | Type::BorrowedRef { type_, .. } => self.ty(type_),
            Type::QualifiedPath { args, self_type, trait_, .. } => {
                self.ty(self_type);
                self.paths(trait_);
                self.arguments(args.as_deref());
            }
            Type::Generic(_) | Type::Primitive(_) | Type::Infer => {}
        }
    }
}
