//! Lowers rustdoc's types, bounds and generics.

use super::names::Lowering;
use super::patterns::pattern;
use crate::base::path::ItemPath;
use crate::model::syntax::{
    Argument, Arguments, Bound, FunctionPointer, Generics, Header, Input, Parameter, ParameterKind,
    Path, Predicate, Projection, Signature, TraitBound, TraitModifier, Type,
};
use rustdoc_types as json;
use rustdoc_types::{
    Abi, AssocItemConstraintKind, GenericArg, GenericArgs, GenericBound, GenericParamDefKind,
};

impl<'g> Lowering<'g> {
    pub(super) fn ty(&self, ty: &'g json::Type) -> Type<'g> {
        let boxed = |ty| Box::new(self.ty(ty));
        match ty {
            json::Type::ResolvedPath(path) => Type::Path(self.path(path)),
            json::Type::Primitive(name) if name == "never" => Type::Primitive("!"),
            json::Type::Primitive(name) => Type::Primitive(name),
            json::Type::Generic(name) => Type::Parameter(name),
            json::Type::Infer => Type::Unknown,
            json::Type::Tuple(elements) => Type::Tuple(self.types(elements)),
            json::Type::Slice(element) => Type::Slice(boxed(element)),
            json::Type::Array { type_, len } => {
                Type::Array(Box::new([self.ty(type_), Type::Constant(len)]))
            }
            json::Type::Pat { type_, .. } => self.ty(type_),
            json::Type::BorrowedRef { lifetime, is_mutable, type_ } => Type::Reference {
                lifetime: lifetime.as_deref(),
                is_mutable: *is_mutable,
                target: boxed(type_),
            },
            json::Type::RawPointer { is_mutable, type_ } => {
                Type::Pointer { is_mutable: *is_mutable, target: boxed(type_) }
            }
            json::Type::FunctionPointer(pointer) => {
                Type::Function(Box::new(self.function_pointer(pointer)))
            }
            json::Type::ImplTrait(bounds) => Type::Impl(self.bounds(bounds)),
            json::Type::DynTrait(object) => Type::Dyn(self.object_bounds(object)),
            json::Type::QualifiedPath { name, args, self_type, trait_ } => {
                Type::Projection(Box::new(Projection {
                    subject: self.ty(self_type),
                    implemented: trait_.as_ref().map(|path| self.path(path)),
                    // Rustdoc gives the trait an empty path where the author wrote `T::Name`.
                    is_short: trait_.as_ref().is_none_or(|path| path.path.is_empty()),
                    name,
                    arguments: self.arguments(args.as_deref()),
                }))
            }
        }
    }

    fn types(&self, types: &'g [json::Type]) -> Vec<Type<'g>> {
        types.iter().map(|ty| self.ty(ty)).collect()
    }

    pub(super) fn path(&self, path: &'g json::Path) -> Path<'g> {
        let item = self.graph.target(self.at, path.id);
        let (module, name) = self.name_of(item, ItemPath::new(&path.path));
        Path { item, module, name, arguments: self.arguments(path.args.as_deref()) }
    }

    fn arguments(&self, arguments: Option<&'g GenericArgs>) -> Arguments<'g> {
        match arguments {
            None => Arguments::default(),
            Some(GenericArgs::AngleBracketed { args, constraints }) => {
                let plain = args.iter().map(|argument| self.argument(argument));
                Arguments::Angled(
                    plain.chain(constraints.iter().map(|it| self.constraint(it))).collect(),
                )
            }
            Some(GenericArgs::Parenthesized { inputs, output }) => Arguments::Call {
                inputs: self.types(inputs),
                output: output.as_ref().map(|it| Box::new(self.ty(it))),
            },
            Some(GenericArgs::ReturnTypeNotation) => Arguments::AnyCall,
        }
    }

    fn argument(&self, argument: &'g GenericArg) -> Argument<'g> {
        match argument {
            GenericArg::Lifetime(name) => Argument::Lifetime(name),
            GenericArg::Type(ty) => Argument::Type(self.ty(ty)),
            GenericArg::Const(constant) => Argument::Type(Type::Constant(&constant.expr)),
            GenericArg::Infer => Argument::Type(Type::Unknown),
        }
    }

    fn constraint(&self, constraint: &'g json::AssocItemConstraint) -> Argument<'g> {
        let (name, arguments) = (&constraint.name, self.arguments(constraint.args.as_deref()));
        match &constraint.binding {
            AssocItemConstraintKind::Equality(value) => {
                Argument::Binding { name, arguments, value: self.value(value) }
            }
            AssocItemConstraintKind::Constraint(bounds) => {
                Argument::Bounded { name, arguments, bounds: self.bounds(bounds) }
            }
        }
    }

    fn value(&self, value: &'g json::Term) -> Type<'g> {
        match value {
            json::Term::Type(ty) => self.ty(ty),
            json::Term::Constant(constant) => Type::Constant(&constant.expr),
        }
    }

    fn function_pointer(&self, pointer: &'g json::FunctionPointer) -> FunctionPointer<'g> {
        let mut signature = self.signature(&pointer.header, &pointer.sig);
        for (input, (name, _)) in signature.inputs.iter_mut().zip(&pointer.sig.inputs) {
            if let (Input::Named(_, ty), "" | "_") = (&mut *input, name.as_str()) {
                *input = Input::Unnamed(std::mem::replace(ty, Type::Unknown));
            }
        }
        FunctionPointer { binder: self.parameters(&pointer.generic_params), signature }
    }

    pub(super) fn signature(
        &self,
        header: &'g json::FunctionHeader,
        signature: &'g json::FunctionSignature,
    ) -> Signature<'g> {
        let named = signature.inputs.iter().map(|(name, ty)| self.input(name, ty));
        let json::FunctionHeader { is_const, is_async, is_unsafe, .. } = *header;
        Signature {
            header: Header { is_const, is_async, is_unsafe, abi: foreign_abi(&header.abi) },
            inputs: named.chain(signature.is_c_variadic.then_some(Input::Variadic)).collect(),
            output: signature.output.as_ref().map(|ty| self.ty(ty)),
        }
    }

    pub(super) fn input(&self, name: &'g str, ty: &'g json::Type) -> Input<'g> {
        let is_self = |ty: &json::Type| {
            name == "self" && matches!(ty, json::Type::Generic(name) if name == "Self")
        };
        match ty {
            _ if is_self(ty) => Input::Value,
            json::Type::BorrowedRef { lifetime, is_mutable, type_ } if is_self(type_) => {
                Input::Borrow { lifetime: lifetime.as_deref(), is_mutable: *is_mutable }
            }
            _ => Input::Named(pattern(name, ty), self.ty(ty)),
        }
    }

    pub(super) fn bounds(
        &self,
        bounds: impl IntoIterator<Item = &'g GenericBound>,
    ) -> Vec<Bound<'g>> {
        bounds.into_iter().map(|bound| self.bound(bound)).collect()
    }

    fn bound(&self, bound: &'g GenericBound) -> Bound<'g> {
        match bound {
            GenericBound::TraitBound { trait_, generic_params, modifier } => {
                let modifier = match modifier {
                    json::TraitBoundModifier::None => TraitModifier::None,
                    json::TraitBoundModifier::Maybe => TraitModifier::Maybe,
                    json::TraitBoundModifier::MaybeConst => TraitModifier::MaybeConst,
                };
                Bound::Trait(TraitBound {
                    binder: self.parameters(generic_params),
                    modifier,
                    path: self.path(trait_),
                })
            }
            GenericBound::Outlives(lifetime) => Bound::Outlives(lifetime),
            GenericBound::Use(captures) => Bound::Use(captures.iter().map(captured_name).collect()),
        }
    }

    fn object_bounds(&self, object: &'g json::DynTrait) -> Vec<Bound<'g>> {
        let mut bounds = Vec::new();
        for bound in &object.traits {
            let (binder, path) = (self.parameters(&bound.generic_params), self.path(&bound.trait_));
            bounds.push(Bound::Trait(TraitBound { binder, modifier: TraitModifier::None, path }));
        }
        bounds.extend(object.lifetime.as_deref().map(Bound::Outlives));
        bounds
    }

    pub(super) fn generics(&self, generics: &'g json::Generics) -> Generics<'g> {
        let predicates = generics.where_predicates.iter().map(|it| self.predicate(it)).collect();
        Generics { parameters: self.parameters(&generics.params), predicates }
    }

    fn parameters(&self, parameters: &'g [json::GenericParamDef]) -> Vec<Parameter<'g>> {
        let mut lowered = Vec::new();
        for json::GenericParamDef { name, kind } in parameters {
            let kind = match kind {
                GenericParamDefKind::Lifetime { outlives } => {
                    ParameterKind::Lifetime(names(outlives))
                }
                GenericParamDefKind::Type { is_synthetic: true, .. } => continue,
                GenericParamDefKind::Type { bounds, default, .. } => ParameterKind::Type {
                    bounds: self.bounds(bounds),
                    default: default.as_ref().map(|it| self.ty(it)),
                },
                GenericParamDefKind::Const { type_, default } => {
                    ParameterKind::Const { ty: self.ty(type_), default: default.as_deref() }
                }
            };
            lowered.push(Parameter { name, kind });
        }
        lowered
    }

    fn predicate(&self, predicate: &'g json::WherePredicate) -> Predicate<'g> {
        match predicate {
            json::WherePredicate::BoundPredicate { type_, bounds, generic_params } => {
                Predicate::Bound {
                    binder: self.parameters(generic_params),
                    subject: self.ty(type_),
                    bounds: self.bounds(bounds),
                }
            }
            json::WherePredicate::LifetimePredicate { lifetime, outlives } => {
                Predicate::Lifetime { name: lifetime, outlives: names(outlives) }
            }
            json::WherePredicate::EqPredicate { lhs, rhs } => {
                Predicate::Equal(self.ty(lhs), self.value(rhs))
            }
        }
    }
}

fn names(names: &[String]) -> Vec<&str> {
    names.iter().map(String::as_str).collect()
}

fn captured_name(capture: &json::PreciseCapturingArg) -> &str {
    let (json::PreciseCapturingArg::Lifetime(name) | json::PreciseCapturingArg::Param(name)) =
        capture;
    name
}

/// The name of an ABI and whether it may unwind, unless it is Rust's own.
pub fn foreign_abi(abi: &Abi) -> Option<(&str, bool)> {
    Some(match abi {
        Abi::Rust => return None,
        Abi::C { unwind } => ("C", *unwind),
        Abi::Cdecl { unwind } => ("cdecl", *unwind),
        Abi::Stdcall { unwind } => ("stdcall", *unwind),
        Abi::Fastcall { unwind } => ("fastcall", *unwind),
        Abi::Aapcs { unwind } => ("aapcs", *unwind),
        Abi::Win64 { unwind } => ("win64", *unwind),
        Abi::SysV64 { unwind } => ("sysv64", *unwind),
        Abi::System { unwind } => ("system", *unwind),
        Abi::Other(name) => (name.trim_matches('"'), false),
    })
}
