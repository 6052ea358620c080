//! Types and paths.

use super::patterns::pattern;
use super::{Naming, Printer};
use crate::base::identifier::identifier;
use crate::base::path::ItemPath;
use crate::model::term::ItemRef;
use rustdoc_types::{
    Abi, AssocItemConstraint, AssocItemConstraintKind, FunctionHeader, FunctionPointer,
    FunctionSignature, GenericArg, GenericArgs, ItemKind, Path, Term, Type,
};

/// Rustfmt puts a tuple with more than this between its parentheses on several lines.
const TUPLE_WIDTH: usize = 60;

/// One element between the angle brackets of a path.
enum Argument<'a> {
    Plain(&'a GenericArg),
    Constraint(&'a AssocItemConstraint),
}

/// One element between the parentheses of a function.
#[derive(Clone, Copy)]
pub enum Input<'a> {
    Named(&'a str, &'a Type),
    /// It is the `...` of a C function.
    Variadic,
}

impl<'a> Input<'a> {
    pub fn all(signature: &'a FunctionSignature) -> impl Iterator<Item = Self> + Clone {
        let named = signature.inputs.iter().map(|(name, ty)| Self::Named(name, ty));
        named.chain(signature.is_c_variadic.then_some(Self::Variadic))
    }
}

impl<'g> Printer<'g> {
    pub(super) fn ty(&mut self, ty: &Type) {
        if self.has_failed() {
            return;
        }
        if let Some(replacement) = self.replacements.as_ref().and_then(|all| all.of(ty)) {
            return self.replacement(replacement);
        }
        match ty {
            Type::ResolvedPath(path) => self.path(path),
            Type::Primitive(name) if name == "never" => self.push("!"),
            Type::Primitive(name) => self.push(name),
            Type::Generic(name) => self.name(name),
            Type::Infer => self.push("_"),
            Type::Tuple(elements) => self.tuple(elements),
            Type::Slice(element) => {
                self.push("[");
                self.ty(element);
                self.push("]");
            }
            Type::Array { type_, len } => {
                self.push("[");
                self.ty(type_);
                self.out.extend(["; ", len, "]"]);
            }
            Type::Pat { type_, .. } => self.ty(type_),
            Type::BorrowedRef { lifetime, is_mutable, type_ } => {
                self.reference(lifetime.as_deref(), *is_mutable);
                self.operand(type_);
            }
            Type::RawPointer { is_mutable, type_ } => {
                self.push(if *is_mutable { "*mut " } else { "*const " });
                self.operand(type_);
            }
            Type::FunctionPointer(pointer) => self.function_pointer(pointer),
            Type::ImplTrait(bounds) => {
                self.push("impl ");
                self.bounds(bounds, 0);
            }
            Type::DynTrait(object) => {
                self.push("dyn ");
                let terms = object.traits.len() + object.lifetime.iter().len();
                self.joined(object.traits.iter().enumerate(), " + ", |printer, (index, bound)| {
                    printer.term(&bound.trait_, index + 1 == terms, |printer| {
                        printer.binder(&bound.generic_params);
                        printer.path(&bound.trait_);
                    });
                });
                if let Some(lifetime) = &object.lifetime {
                    self.out.extend([" + ", lifetime]);
                }
            }
            Type::QualifiedPath { name, args, self_type, trait_ } => {
                // Rustdoc gives the trait an empty path where the author wrote `T::Name`.
                // It spells `FnOnce<(A,)>` as `FnOnce(A)`, which cannot stand here.
                let is_sugar = |path: &Path| {
                    self.naming != Naming::OfPages
                        && matches!(path.args.as_deref(), Some(GenericArgs::Parenthesized { .. }))
                };
                let implemented =
                    trait_.as_ref().filter(|path| !path.path.is_empty() && !is_sugar(path));
                self.qualifier(self_type, implemented);
                self.push("::");
                self.name(name);
                self.arguments(args.as_deref());
            }
        }
    }

    /// Prints a name, as a raw identifier if it is a keyword. What anchors are made from never changes.
    pub(super) fn name(&mut self, name: &str) {
        if self.naming == Naming::OfPages {
            return self.push(name);
        }
        self.push(&identifier(name));
    }

    /// Prints a term of a sum. It needs parentheses if its result would take the next `+` for its own.
    pub(super) fn term(&mut self, bound: &Path, is_last: bool, print: impl FnOnce(&mut Self)) {
        let is_ambiguous = !is_last
            && self.naming != Naming::OfPages
            && matches!(bound.args.as_deref(), Some(GenericArgs::Parenthesized { output: Some(output), .. }) if ends_in_bound(output));
        self.push_if(is_ambiguous, "(");
        print(self);
        self.push_if(is_ambiguous, ")");
    }

    /// Prints a type from `replacements`. It has its own document, and parameters of its own.
    fn replacement(&mut self, ty: &Type) {
        let Some(replacements) = self.replacements.take() else { return };
        let outer = std::mem::replace(&mut self.at, replacements.origin);
        self.ty(ty);
        self.at = outer;
        self.replacements = Some(replacements);
    }

    fn tuple(&mut self, elements: &[Type]) {
        if let [first, _, .., last] = elements
            && self.elides_arguments
        {
            self.push("(");
            self.joined([first, last], ", …, ", Self::ty);
            return self.push(")");
        }
        let is_flat = self.on_one_line(|printer| {
            printer.push("(");
            let start = printer.out.len();
            printer.joined(elements, ", ", Self::ty);
            if elements.len() > 1 && printer.out.len() - start > TUPLE_WIDTH {
                printer.fail_try();
            }
            printer.push(if elements.len() == 1 { ",)" } else { ")" });
        });
        if !is_flat {
            self.vertical(["(", ")"], elements.iter(), Self::ty);
        }
    }

    /// Prints what stands before an associated type: `T`, `<[T]>` or `<T as Trait>`.
    fn qualifier(&mut self, ty: &Type, implemented: Option<&Path>) {
        if implemented.is_none() && matches!(ty, Type::Generic(_) | Type::ResolvedPath(_)) {
            return self.ty(ty);
        }
        self.push("<");
        self.ty(ty);
        if let Some(implemented) = implemented {
            self.push(" as ");
            self.path(implemented);
        }
        self.push(">");
    }

    fn reference(&mut self, lifetime: Option<&str>, is_mutable: bool) {
        self.push("&");
        if let Some(lifetime) = lifetime {
            self.out.extend([lifetime, " "]);
        }
        self.push_if(is_mutable, "mut ");
    }

    /// Prints a type in a place where a `+` in it needs parentheses.
    fn operand(&mut self, ty: &Type) {
        let is_sum = match self.replacements.as_ref().and_then(|all| all.of(ty)).unwrap_or(ty) {
            Type::ImplTrait(bounds) => bounds.len() > 1,
            Type::DynTrait(object) => object.traits.len() + object.lifetime.iter().len() > 1,
            _ => false,
        };
        self.push_if(is_sum, "(");
        self.ty(ty);
        self.push_if(is_sum, ")");
    }

    /// An item with a page goes by its public name, and any other by the name that was written.
    pub(super) fn path(&mut self, path: &Path) {
        let target = self.graph.target(self.at, path.id);
        let written = ItemPath::new(&path.path);
        let mut name = written.name();
        if self.naming != Naming::Written {
            let module = self
                .shown_module(target, written)
                .or_else(|| self.module_of_error(target, written));
            if let Some(module) = module.or_else(|| self.modules_of_namesake(target)) {
                self.name(module);
                self.push("::");
            }
            if let Some(home) = self.graph.home_from(self.krate, target) {
                name = home.path.name();
            } else if self.naming == Naming::Public && written.depth() == 0 {
                // A bare name may be one that a private `use` has made up.
                name = self.graph.name(target).unwrap_or(name);
            }
        }
        let start = self.out.len();
        self.name(name);
        self.mentions.push((start..self.out.len(), target));
        self.arguments(path.args.as_deref());
    }

    /// The one module that stays before the name, as in `fmt::Formatter`. A longer path is mostly
    /// rustdoc's spelling of an imported name, which the author wrote without any module.
    fn shown_module<'p>(&self, target: ItemRef, written: &'p ItemPath) -> Option<&'p str> {
        let modules = written.parent()?;
        let nearest = modules.name();
        let is_shown = if let Some(home) = self.graph.home_from(self.krate, target) {
            home.path.parent().is_some_and(|public| public.name() == modules.as_str())
        } else if self.graph.item(target).is_some()
            || is_internal(modules.first())
            || is_internal(nearest)
        {
            written.name() == "Result" && matches!(nearest, "fmt" | "io")
        } else {
            modules == nearest || matches!(written.name(), "Result" | "Error")
        };
        if is_shown { Some(nearest) } else { None }
    }

    /// The module of another crate's type `Error`. Rustdoc spells the header of many an impl without
    /// modules, and `From<Error>` could then be from any of them. The trait gets its module only where
    /// the author has renamed it, to tell it from a type.
    fn module_of_error(&self, target: ItemRef, written: &ItemPath) -> Option<&'g str> {
        let graph = self.graph;
        if self.naming != Naming::Public
            || graph.name(target)? != "Error"
            || (graph.kind(target)? == ItemKind::Trait && written.name() == "Error")
            || graph.home_in(self.krate, target).is_some()
        {
            return None;
        }
        graph.public_qualifier(target).or(Some(graph.path(target)?.first()))
    }

    /// The modules of another crate's type that has the name of the impl's own, as the argument of
    /// `TcpStream::from_std` has.
    fn modules_of_namesake(&self, target: ItemRef) -> Option<&'g str> {
        let graph = self.graph;
        if self.naming != Naming::Public || graph.home_in(self.krate, target).is_some() {
            return None;
        }
        let own = graph.implementing_type(graph.parent(self.at).unwrap_or(self.at))?;
        let path =
            graph.path(target).filter(|it| own != target && graph.name(own) == Some(it.name()))?;
        let is_foreign = target.krate != own.krate || graph.external(target).is_some();
        if !is_foreign || graph.kind(target)? == ItemKind::Trait {
            return None;
        }
        Some(path.parent()?.as_str())
    }

    fn arguments(&mut self, arguments: Option<&GenericArgs>) {
        match arguments {
            None => {}
            Some(GenericArgs::AngleBracketed { args, constraints })
                if args.is_empty() && constraints.is_empty() => {}
            Some(GenericArgs::AngleBracketed { .. }) if self.elides_arguments => self.push("<…>"),
            // A lone tuple breaks inside the brackets, and they stay where they are.
            Some(GenericArgs::AngleBracketed { args, constraints })
                if constraints.is_empty() && is_lone_tuple(args) =>
            {
                self.push("<");
                self.with_tail(self.tail + 1, |printer| {
                    printer.generic_argument(Argument::Plain(&args[0]))
                });
                self.push(">");
            }
            Some(GenericArgs::AngleBracketed { args, constraints }) => {
                self.list(
                    ["<", ">"],
                    args.iter()
                        .map(Argument::Plain)
                        .chain(constraints.iter().map(Argument::Constraint)),
                    Self::generic_argument,
                );
            }
            Some(GenericArgs::Parenthesized { inputs, output }) => {
                self.call(inputs.iter(), output.as_ref(), Self::ty, Self::operand);
            }
            Some(GenericArgs::ReturnTypeNotation) => self.push("(..)"),
        }
    }

    fn generic_argument(&mut self, argument: Argument) {
        match argument {
            Argument::Plain(GenericArg::Lifetime(name)) => self.push(name),
            Argument::Plain(GenericArg::Type(ty)) => self.ty(ty),
            Argument::Plain(GenericArg::Const(constant)) => self.push(&constant.expr),
            Argument::Plain(GenericArg::Infer) => self.push("_"),
            Argument::Constraint(constraint) => {
                self.name(&constraint.name);
                self.arguments(constraint.args.as_deref());
                match &constraint.binding {
                    AssocItemConstraintKind::Equality(value) => self.equals(value),
                    AssocItemConstraintKind::Constraint(bounds) => self.colon_bounds(bounds),
                }
            }
        }
    }

    pub(super) fn equals(&mut self, value: &Term) {
        self.push(" = ");
        match value {
            Term::Type(ty) => self.ty(ty),
            Term::Constant(constant) => self.push(&constant.expr),
        }
    }

    /// Prints `(inputs) -> output`. If the whole does not fit, the inputs are broken first.
    pub(super) fn call<T>(
        &mut self,
        inputs: impl Iterator<Item = T> + Clone,
        output: Option<&Type>,
        print_input: impl Fn(&mut Self, T),
        print_output: impl Fn(&mut Self, &Type),
    ) {
        let is_flat = self.on_one_line(|printer| {
            printer.list(["(", ")"], inputs.clone(), &print_input);
            printer.returns(output, &print_output);
        });
        if !is_flat {
            self.vertical(["(", ")"], inputs, print_input);
            self.returns(output, print_output);
        }
    }

    pub(super) fn returns(&mut self, output: Option<&Type>, print: impl Fn(&mut Self, &Type)) {
        if let Some(output) =
            output.filter(|output| !matches!(output, Type::Tuple(elements) if elements.is_empty()))
        {
            self.push(" -> ");
            print(self, output);
        }
    }

    fn function_pointer(&mut self, pointer: &FunctionPointer) {
        self.binder(&pointer.generic_params);
        self.qualifiers(&pointer.header);
        self.push("fn");
        let output = pointer.sig.output.as_ref();
        self.call(Input::all(&pointer.sig), output, Self::pointer_input, Self::operand);
    }

    /// The parameters of a function pointer need no names.
    fn pointer_input(&mut self, input: Input) {
        match input {
            Input::Named("" | "_", ty) => self.ty(ty),
            other => self.input(other),
        }
    }

    pub(super) fn input(&mut self, input: Input) {
        match input {
            Input::Named(name, ty) => self.argument(name, ty),
            Input::Variadic => self.push("..."),
        }
    }

    pub(super) fn argument(&mut self, name: &str, ty: &Type) {
        let is_self =
            |ty: &Type| name == "self" && matches!(ty, Type::Generic(name) if name == "Self");
        match ty {
            _ if is_self(ty) => self.push("self"),
            Type::BorrowedRef { lifetime, is_mutable, type_ } if is_self(type_) => {
                self.reference(lifetime.as_deref(), *is_mutable);
                self.push("self");
            }
            _ => {
                self.out.extend([&*pattern(name, ty), ": "]);
                self.ty(ty);
            }
        }
    }

    pub(super) fn qualifiers(&mut self, header: &FunctionHeader) {
        self.push_if(header.is_const, "const ");
        self.push_if(header.is_async, "async ");
        self.push_if(header.is_unsafe, "unsafe ");
        let Some((name, unwind)) = foreign_abi(&header.abi) else { return };
        self.out.extend(["extern \"", name, if unwind { "-unwind" } else { "" }, "\" "]);
    }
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

/// Whether the type ends in `dyn` or `impl` with one bound. With several it is printed in parentheses.
fn ends_in_bound(ty: &Type) -> bool {
    match ty {
        Type::ImplTrait(bounds) => bounds.len() == 1,
        Type::DynTrait(object) => object.traits.len() == 1 && object.lifetime.is_none(),
        Type::BorrowedRef { type_, .. } | Type::RawPointer { type_, .. } => ends_in_bound(type_),
        Type::FunctionPointer(pointer) => pointer.sig.output.as_ref().is_some_and(ends_in_bound),
        _ => false,
    }
}

fn is_lone_tuple(arguments: &[GenericArg]) -> bool {
    matches!(arguments, [GenericArg::Type(Type::Tuple(elements))] if elements.len() > 1)
}

/// Whether a segment of a path means nothing outside its own crate.
fn is_internal(segment: &str) -> bool {
    matches!(segment, "" | "crate" | "self" | "super" | "$crate") || segment.starts_with('_')
}
