//! Lowers rustdoc's types to terms.

use super::Scope;
use crate::base::limits::SHORTHAND_NESTING;
use crate::model::resolve::traits;
use crate::model::resolve::traits::trait_paths;
use crate::model::term::{Associated, Constant, Head, Origin, Term};
use crate::read::load::PLACEHOLDER;
use rustdoc_types::{
    FunctionPointer, GenericArg, GenericArgs, GenericBound, GenericParamDefKind, Path, Type,
};

impl<'g> Scope<'g> {
    /// Lowers a parameter's type. Each `impl Trait` in it becomes a variable with its `bounds`.
    pub fn argument(&mut self, ty: &'g Type, bounds: &mut Vec<Term<'g>>) -> Term<'g> {
        self.anonymous_bounds = Some(std::mem::take(bounds));
        let term = self.ty(ty);
        *bounds = self.anonymous_bounds.take().unwrap_or_default();
        term
    }

    pub fn ty(&mut self, ty: &'g Type) -> Term<'g> {
        match ty {
            Type::ResolvedPath(path) => {
                Term::App(Head::Type(self.named(path)), self.arguments(path.args.as_deref(), None))
            }
            Type::Generic(name) => self.generic(name),
            Type::Primitive(name) if name == "never" => Term::leaf(Head::Primitive("!")),
            Type::Primitive(name) if name != PLACEHOLDER => Term::leaf(Head::Primitive(name)),
            Type::Primitive(_) | Type::Infer => Term::leaf(Head::Unknown),
            Type::Tuple(elements) => {
                Term::App(Head::Tuple, elements.iter().map(|element| self.ty(element)).collect())
            }
            Type::Slice(element) => Term::App(Head::Slice, vec![self.ty(element)]),
            Type::Array { type_, len } => {
                Term::App(Head::Array, vec![self.ty(type_), self.constant(len)])
            }
            Type::Pat { type_, .. } => self.ty(type_),
            Type::BorrowedRef { is_mutable, type_, .. } => {
                Term::App(Head::Reference { is_mutable: *is_mutable }, vec![self.ty(type_)])
            }
            Type::RawPointer { is_mutable, type_ } => {
                Term::App(Head::Pointer { is_mutable: *is_mutable }, vec![self.ty(type_)])
            }
            Type::FunctionPointer(pointer) => self.function_pointer(pointer),
            Type::DynTrait(object) => Term::App(
                Head::Dyn,
                object.traits.iter().map(|bound| self.opaque_bound(&bound.trait_)).collect(),
            ),
            Type::ImplTrait(bounds) => self.impl_trait(bounds),
            Type::QualifiedPath { name, args, self_type, trait_ } => {
                self.projection(self_type, trait_.as_ref(), name, args.as_deref())
            }
        }
    }

    /// Lowers the result of a function, which is `()` if none is written.
    pub fn result(&mut self, output: Option<&'g Type>) -> Term<'g> {
        output.map_or(Term::leaf(Head::Tuple), |output| self.ty(output))
    }

    /// Lowers the result of an `async` function, which is a future of what is written.
    pub fn async_result(&mut self, output: Option<&'g Type>) -> Term<'g> {
        traits::future_of(self.result(output))
    }

    fn function_pointer(&mut self, pointer: &'g FunctionPointer) -> Term<'g> {
        let inputs = &pointer.sig.inputs;
        let has_elided_lifetime =
            inputs.iter().any(|(_, ty)| matches!(ty, Type::BorrowedRef { lifetime: None, .. }));
        let is_higher_ranked = has_elided_lifetime || !pointer.generic_params.is_empty();
        let mut parts: Vec<_> = inputs.iter().map(|(_, ty)| self.ty(ty)).collect();
        if pointer.sig.is_c_variadic {
            parts.push(Term::leaf(Head::Primitive("...")));
        }
        parts.push(self.result(pointer.sig.output.as_ref()));
        let is_unsafe = pointer.header.is_unsafe;
        let abi = crate::model::rust::foreign_abi(&pointer.header.abi);
        let head = Head::FunctionPointer { is_unsafe, abi, is_higher_ranked };
        Term::App(head, vec![Term::App(Head::Arrow, parts)])
    }

    fn generic(&mut self, name: &'g str) -> Term<'g> {
        if name == "Self" && self.marks_bare_self {
            return Term::leaf(Head::BareSelf);
        }
        let known = if name == "Self" { self.self_type.clone() } else { self.variable(name) };
        if let Some(known) = known {
            return known;
        }
        // Items that rustdoc rebuilt from metadata mention `impl Trait` arguments by name.
        let mut parameters = self.generics.iter().flat_map(|generics| &generics.params);
        match parameters.find(|parameter| parameter.name == name).map(|parameter| &parameter.kind) {
            Some(GenericParamDefKind::Type { bounds, .. }) if self.nesting < SHORTHAND_NESTING => {
                self.nested(|scope| scope.impl_trait(bounds))
            }
            _ => Term::leaf(Head::Unknown),
        }
    }

    pub fn constant(&mut self, expression: &'g str) -> Term<'g> {
        match expression.trim_matches(['{', '}', ' ']) {
            "_" => Term::leaf(Head::Unknown),
            inner => self.variable(inner).unwrap_or(Term::leaf(Head::Const(Constant {
                text: expression,
                scope: Some(self.at),
            }))),
        }
    }

    /// Lowers the types and constants between angle brackets. A `subject` goes before them.
    pub(super) fn arguments(
        &mut self,
        arguments: Option<&'g GenericArgs>,
        subject: Option<Term<'g>>,
    ) -> Vec<Term<'g>> {
        let listed = match arguments {
            Some(GenericArgs::AngleBracketed { args, .. }) => &args[..],
            _ => &[],
        };
        let mut terms = Vec::from_iter(subject);
        terms.extend(listed.iter().filter_map(|argument| match argument {
            GenericArg::Lifetime(_) => None,
            GenericArg::Type(ty) => Some(self.ty(ty)),
            GenericArg::Const(constant) => Some(self.constant(&constant.expr)),
            GenericArg::Infer => Some(Term::leaf(Head::Unknown)),
        }));
        terms
    }

    /// In an argument, `impl Trait` becomes a new variable. Anywhere else it is a type of its own.
    fn impl_trait(&mut self, bounds: &'g [GenericBound]) -> Term<'g> {
        let Some(position) = self.anonymous_bounds.as_ref().map(Vec::len) else {
            return Term::App(
                Head::Impl,
                trait_paths(bounds).map(|path| self.opaque_bound(path)).collect(),
            );
        };
        let variable = self.add_variable("", Origin::Anonymous);
        let mut lowered = Vec::new();
        self.bounds(&variable, bounds, &mut lowered);
        // These go before the bounds of any `impl Trait` that is nested in them.
        self.anonymous_bounds.get_or_insert_default().splice(position..position, lowered);
        variable
    }

    pub(super) fn value(&mut self, value: &'g rustdoc_types::Term) -> Term<'g> {
        match value {
            rustdoc_types::Term::Type(ty) => self.ty(ty),
            rustdoc_types::Term::Constant(constant) => self.constant(&constant.expr),
        }
    }

    fn projection(
        &mut self,
        self_type: &'g Type,
        path: Option<&'g Path>,
        name: &'g str,
        own: Option<&'g GenericArgs>,
    ) -> Term<'g> {
        let subject = self.literally(|scope| scope.ty(self_type));
        // For `T::Name` rustdoc names the trait, but not its arguments.
        let bound = self.literally(|scope| match path {
            Some(path) if path.path.is_empty() => {
                scope.bound_in_scope(self_type, &subject, scope.named(path).item)
            }
            Some(path) => Some(scope.trait_bound(subject.clone(), path)),
            None => None,
        });
        if let Some(bound) = bound {
            return self.project(bound, name, own);
        }
        let definition = path.map(|path| self.named(path).item);
        let takes_none =
            definition.is_some_and(|it| super::type_parameters(self.graph, it) == Some(0));
        let trait_arguments = if takes_none { Some(0) } else { None };
        let associated = Associated { definition, written: "", name, trait_arguments };
        Term::App(Head::Projection(associated), self.arguments(own, Some(subject)))
    }

    pub(super) fn project(
        &mut self,
        bound: Term<'g>,
        name: &'g str,
        own: Option<&'g GenericArgs>,
    ) -> Term<'g> {
        traits::project(bound, name, self.arguments(own, None))
    }
}
