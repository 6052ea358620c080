//! Types and paths.

use super::Printer;
use crate::base::identifier::parameter_name;
use crate::base::path::ItemPath;
use rustdoc_types::{
    Abi, AssocItemConstraint, AssocItemConstraintKind, FunctionHeader, FunctionPointer, GenericArg,
    GenericArgs, Path, Term, Type,
};

/// Rustfmt puts a tuple with more than this between its parentheses on several lines.
const TUPLE_WIDTH: usize = 60;

enum Argument<'a> {
    Plain(&'a GenericArg),
    Constraint(&'a AssocItemConstraint),
}

impl Printer<'_> {
    pub(super) fn ty(&mut self, ty: &Type) {
        if self.out.len() > self.limit {
            return;
        }
        if let Type::Generic(name) = ty
            && let Some((origin, values)) = &self.arguments
            && let Some(&(_, value)) = values.iter().find(|(parameter, _)| parameter == name)
        {
            let outer = (std::mem::replace(&mut self.at, *origin), self.arguments.take());
            self.ty(value);
            (self.at, self.arguments) = outer;
            return;
        }
        match self.resolved(ty) {
            Type::ResolvedPath(path) => self.path(path),
            Type::Primitive(name) if name == "never" => self.push("!"),
            Type::Generic(name) | Type::Primitive(name) => self.push(name),
            Type::Infer => self.push("_"),
            Type::Tuple(elements) if self.elides_arguments && elements.len() > 2 => {
                self.push("(");
                self.joined([&elements[0], &elements[elements.len() - 1]], ", …, ", Self::ty);
                self.push(")");
            }
            Type::Tuple(elements) => {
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
                self.sum(bounds.iter(), 0, Self::bound);
            }
            Type::DynTrait(object) => {
                self.push("dyn ");
                self.joined(&object.traits, " + ", |printer, bound| {
                    printer.binder(&bound.generic_params);
                    printer.path(&bound.trait_);
                });
                self.out.extend(object.lifetime.iter().flat_map(|lifetime| [" + ", lifetime]));
            }
            Type::QualifiedPath { name, args, self_type, trait_ } => {
                match (trait_.as_ref().filter(|path| !path.path.is_empty()), &**self_type) {
                    (None, Type::Generic(_) | Type::ResolvedPath(_)) => self.ty(self_type),
                    (implemented, _) => {
                        self.push("<");
                        self.ty(self_type);
                        if let Some(implemented) = implemented {
                            self.push(" as ");
                            self.path(implemented);
                        }
                        self.push(">");
                    }
                }
                self.out.extend(["::", name]);
                self.arguments(args.as_deref());
            }
        }
    }

    fn resolved<'t>(&self, ty: &'t Type) -> &'t Type
    where
        Self: 't,
    {
        match (ty, self.replaced) {
            (Type::Generic(name), Some((replaced, replacement))) if name == replaced => replacement,
            _ => ty,
        }
    }

    pub(super) fn reference(&mut self, lifetime: Option<&str>, is_mutable: bool) {
        self.push("&");
        self.out.extend(lifetime.into_iter().flat_map(|lifetime| [lifetime, " "]));
        self.push(if is_mutable { "mut " } else { "" });
    }

    /// A type where a `+` in it would be ambiguous.
    fn operand(&mut self, ty: &Type) {
        let is_sum = match self.resolved(ty) {
            Type::ImplTrait(bounds) => bounds.len() > 1,
            Type::DynTrait(object) => {
                object.traits.len() + usize::from(object.lifetime.is_some()) > 1
            }
            _ => false,
        };
        self.push(if is_sum { "(" } else { "" });
        self.ty(ty);
        self.push(if is_sum { ")" } else { "" });
    }

    /// A documented item goes by its public name. Another crate's keeps one module, as in
    /// `fmt::Formatter`. A longer path is mostly rustdoc's spelling of an imported name.
    pub(super) fn path(&mut self, path: &Path) {
        let graph = self.graph;
        let target = graph.target(self.at, path.id);
        let written = &*path.path;
        let module = ItemPath::new(written).parent();
        let (prefix, name) = match (graph.home_from(self.krate, target), module) {
            _ if self.uses_written_names => (None, ItemPath::new(written).name()),
            (Some(home), module) => {
                let is_public = |module: &&ItemPath| {
                    home.path.parent().is_some_and(|public| public.name() == module.as_str())
                };
                (module.filter(is_public).map(ItemPath::as_str), home.path.name())
            }
            (None, None) => (None, written),
            (None, Some(module)) => {
                let is_internal = |segment: &str| {
                    matches!(segment, "" | "crate" | "self" | "super" | "$crate")
                        || segment.starts_with('_')
                };
                let (name, nearest) = (ItemPath::new(written).name(), module.name());
                let is_kept = match graph.item(target).is_some()
                    || is_internal(module.first())
                    || is_internal(nearest)
                {
                    true => name == "Result" && matches!(nearest, "fmt" | "io"),
                    false => module == nearest || matches!(name, "Result" | "Error"),
                };
                (is_kept.then_some(nearest), name)
            }
        };
        self.out.extend(prefix.into_iter().flat_map(|prefix| [prefix, "::"]));
        let start = self.out.len();
        self.push(name);
        if let Some(mentions) = &mut self.mentions {
            mentions.push((start..self.out.len(), target));
        }
        self.arguments(path.args.as_deref());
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
                self.push(&constraint.name);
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

    /// `(inputs) -> output`. The inputs are broken first if the whole does not fit.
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
        let inputs =
            pointer.sig.inputs.iter().map(Some).chain(pointer.sig.is_c_variadic.then_some(None));
        let print_input = |printer: &mut Self, input: Option<&(String, Type)>| match input {
            Some((name, ty)) if name == "_" || name.is_empty() => printer.ty(ty),
            Some((name, ty)) => printer.argument(name, ty),
            None => printer.push("..."),
        };
        self.call(inputs, pointer.sig.output.as_ref(), print_input, Self::operand);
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
                self.out.extend([&*parameter_name(name), ": "]);
                self.ty(ty);
            }
        }
    }

    pub(super) fn qualifiers(&mut self, header: &FunctionHeader) {
        for (is_set, keyword) in [
            (header.is_const, "const "),
            (header.is_async, "async "),
            (header.is_unsafe, "unsafe "),
        ] {
            self.push(if is_set { keyword } else { "" });
        }
        let (name, unwind) = match &header.abi {
            Abi::Rust => return,
            Abi::C { unwind } => ("C", *unwind),
            Abi::Cdecl { unwind } => ("cdecl", *unwind),
            Abi::Stdcall { unwind } => ("stdcall", *unwind),
            Abi::Fastcall { unwind } => ("fastcall", *unwind),
            Abi::Aapcs { unwind } => ("aapcs", *unwind),
            Abi::Win64 { unwind } => ("win64", *unwind),
            Abi::SysV64 { unwind } => ("sysv64", *unwind),
            Abi::System { unwind } => ("system", *unwind),
            Abi::Other(name) => (name.trim_matches('"'), false),
        };
        self.out.extend(["extern \"", name, if unwind { "-unwind" } else { "" }, "\" "]);
    }
}

fn is_lone_tuple(arguments: &[GenericArg]) -> bool {
    matches!(arguments, [GenericArg::Type(Type::Tuple(elements))] if elements.len() > 1)
}
