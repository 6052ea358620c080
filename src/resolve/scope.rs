//! Lowers rustdoc's types and bounds to terms, in the scope of some generic parameters.

use super::term::{Associated, Head, Name, Named, Term, Var};
use super::traits;
use crate::graph::{Graph, ItemRef, bounds_of};
use crate::load::PLACEHOLDER;
use rustdoc_types::{
    AssocItemConstraint, AssocItemConstraintKind, GenericArg, GenericArgs, GenericBound,
    GenericParamDefKind, Generics, Impl, Path, TraitBoundModifier, Type, WherePredicate,
};

/// How deep the search for the bound behind `T::Name` may nest. Only a cycle gets there.
const SHORTHAND_NESTING: u8 = 6;

#[derive(Clone, Copy)]
pub struct Variable<'g> {
    pub name: &'g str,
    pub origin: Origin,
    pub may_be_unsized: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Declared,
    /// `Self` in a trait.
    TraitSelf,
    /// An `impl Trait` argument.
    Anonymous,
}

pub struct Scope<'g> {
    graph: &'g Graph,
    /// An item of the document that the lowered ids belong to.
    at: ItemRef,
    pub variables: Vec<Variable<'g>>,
    pub self_type: Option<Term<'g>>,
    /// The bound that `Self` meets by being in this trait or impl.
    pub own_trait: Option<Term<'g>>,
    /// Lower `Self` to [`Head::BareSelf`] where it is not the subject of a bound or projection.
    pub marks_bare_self: bool,
    generics: Vec<&'g Generics>,
    /// While arguments are lowered: the bounds of their `impl Trait` types.
    anonymous_bounds: Option<Vec<Term<'g>>>,
    pub(super) nesting: u8,
}

impl<'g> Scope<'g> {
    pub fn new(graph: &'g Graph, at: ItemRef) -> Self {
        Self {
            graph,
            at,
            variables: Vec::new(),
            self_type: None,
            own_trait: None,
            marks_bare_self: false,
            generics: Vec::new(),
            anonymous_bounds: None,
            nesting: 0,
        }
    }

    /// The impl's parameters are the first variables.
    pub fn of_impl(graph: &'g Graph, at: ItemRef, block: &'g Impl) -> Self {
        let mut scope = Self::new(graph, at);
        scope.declare(&block.generics);
        let self_type = scope.ty(&block.for_);
        scope.self_type = Some(self_type.clone());
        scope.own_trait = block.trait_.as_ref().map(|path| scope.trait_bound(self_type, path));
        scope
    }

    /// `Self` is the first variable, and the trait's parameters follow.
    pub fn of_trait(graph: &'g Graph, at: ItemRef, generics: &'g Generics) -> Self {
        let mut scope = Self::new(graph, at);
        scope.self_type = Some(scope.add_variable("Self", Origin::TraitSelf));
        scope.declare(generics);
        let arguments = (0..scope.variables.len()).map(|index| Term::Var(Var(index))).collect();
        let written = graph.item(at).map_or("", |item| &item.name);
        scope.own_trait = Some(Term::App(Head::Trait(Named { item: at, written }), arguments));
        scope
    }

    pub fn declare(&mut self, generics: &'g Generics) {
        self.generics.push(generics);
        for parameter in &generics.params {
            if let GenericParamDefKind::Type { is_synthetic: false, .. }
            | GenericParamDefKind::Const { .. } = parameter.kind
            {
                self.add_variable(&parameter.name, Origin::Declared);
            }
        }
    }

    /// Lowers with `generics` declared for the while, and returns their variables too.
    pub fn within<T>(
        &mut self,
        generics: &'g Generics,
        lower: impl FnOnce(&mut Self) -> T,
    ) -> (T, Vec<Variable<'g>>) {
        let outer = self.variables.len();
        self.declare(generics);
        let lowered = lower(self);
        self.generics.pop();
        (lowered, self.variables.split_off(outer))
    }

    pub fn add_variable(&mut self, name: &'g str, origin: Origin) -> Term<'g> {
        self.variables.push(Variable { name, origin, may_be_unsized: origin == Origin::TraitSelf });
        Term::Var(Var(self.variables.len() - 1))
    }

    fn variable(&self, name: &str) -> Option<Term<'g>> {
        self.variables
            .iter()
            .rposition(|variable| variable.name == name)
            .map(|index| Term::Var(Var(index)))
    }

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
            Type::FunctionPointer(pointer) => self.arrow(
                pointer.sig.inputs.iter().map(|(_, ty)| ty),
                pointer.sig.output.as_ref(),
                false,
            ),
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

    /// The result of a function, which an `async` one wraps in a future.
    pub fn result(&mut self, output: Option<&'g Type>, is_async: bool) -> Term<'g> {
        let result = output.map_or(Term::leaf(Head::Tuple), |output| self.ty(output));
        if is_async {
            Term::App(Head::Impl, vec![Term::App(Head::Name(Name::plain("Future")), vec![result])])
        } else {
            result
        }
    }

    fn generic(&mut self, name: &'g str) -> Term<'g> {
        if name == "Self" && self.marks_bare_self {
            return Term::leaf(Head::BareSelf);
        }
        if let Some(known) =
            if name == "Self" { self.self_type.clone() } else { self.variable(name) }
        {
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
            inner => self.variable(inner).unwrap_or(Term::leaf(Head::Const(expression))),
        }
    }

    fn named(&self, path: &'g Path) -> Named<'g> {
        Named { item: self.graph.target(self.at, path.id), written: &path.path }
    }

    fn arguments(
        &mut self,
        arguments: Option<&'g GenericArgs>,
        subject: Option<Term<'g>>,
    ) -> Vec<Term<'g>> {
        let listed = match arguments {
            Some(GenericArgs::AngleBracketed { args, .. }) => &args[..],
            _ => &[],
        };
        let mut terms = Vec::with_capacity(listed.len() + usize::from(subject.is_some()));
        terms.extend(subject);
        terms.extend(listed.iter().filter_map(|argument| match argument {
            GenericArg::Lifetime(_) => None,
            GenericArg::Type(ty) => Some(self.ty(ty)),
            GenericArg::Const(constant) => Some(self.constant(&constant.expr)),
            GenericArg::Infer => Some(Term::leaf(Head::Unknown)),
        }));
        terms
    }

    fn arrow(
        &mut self,
        inputs: impl Iterator<Item = &'g Type>,
        output: Option<&'g Type>,
        is_async: bool,
    ) -> Term<'g> {
        let mut parts: Vec<_> = inputs.map(|input| self.ty(input)).collect();
        parts.push(self.result(output, is_async));
        Term::App(Head::Arrow, parts)
    }

    /// The arrow of `Fn(A) -> B` and its kin.
    fn call_signature(&mut self, path: &'g Path) -> Option<Term<'g>> {
        let GenericArgs::Parenthesized { inputs, output } = path.args.as_deref()? else {
            return None;
        };
        let is_async =
            self.graph.name(self.named(path).item).unwrap_or(&path.path).starts_with("Async");
        Some(self.arrow(inputs.iter(), output.as_ref(), is_async))
    }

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
        // Ahead of the bounds of any `impl Trait` nested in these.
        self.anonymous_bounds.get_or_insert_default().splice(position..position, lowered);
        variable
    }

    fn opaque_bound(&mut self, path: &'g Path) -> Term<'g> {
        if let Some(arrow) = self.call_signature(path) {
            return Term::App(Head::Callable(self.named(path)), vec![arrow]);
        }
        let mut arguments = self.arguments(path.args.as_deref(), None);
        for constraint in constraints(path) {
            if let AssocItemConstraintKind::Equality(value) = &constraint.binding {
                arguments.push(self.value(value));
            }
        }
        Term::App(Head::Trait(self.named(path)), arguments)
    }

    fn value(&mut self, value: &'g rustdoc_types::Term) -> Term<'g> {
        match value {
            rustdoc_types::Term::Type(ty) => self.ty(ty),
            rustdoc_types::Term::Constant(constant) => self.constant(&constant.expr),
        }
    }

    /// `subject: Trait<arguments>`, without the bindings.
    pub fn trait_bound(&mut self, subject: Term<'g>, path: &'g Path) -> Term<'g> {
        Term::App(
            Head::Trait(self.named(path)),
            self.arguments(path.args.as_deref(), Some(subject)),
        )
    }

    pub fn bounds(
        &mut self,
        subject: &Term<'g>,
        bounds: &'g [GenericBound],
        out: &mut Vec<Term<'g>>,
    ) {
        let is_relaxed = |bound: &GenericBound| {
            matches!(bound, GenericBound::TraitBound { modifier: TraitBoundModifier::Maybe, .. })
        };
        if let Term::Var(variable) = subject {
            self.variables[variable.0].may_be_unsized |= bounds.iter().any(is_relaxed);
        }
        for path in trait_paths(bounds) {
            if let Some(arrow) = self.call_signature(path) {
                out.push(Term::App(Head::Callable(self.named(path)), vec![subject.clone(), arrow]));
                continue;
            }
            let position = out.len();
            out.push(self.trait_bound(subject.clone(), path));
            for constraint in constraints(path) {
                let holder = traits::defining_trait(
                    self.graph,
                    &out[position],
                    &constraint.name,
                    self.nesting,
                );
                let projection = self.project(holder, &constraint.name, constraint.args.as_deref());
                match &constraint.binding {
                    AssocItemConstraintKind::Equality(value) => {
                        out.push(Term::App(Head::Equal, vec![projection, self.value(value)]))
                    }
                    AssocItemConstraintKind::Constraint(bounds) => {
                        self.bounds(&projection, bounds, out)
                    }
                }
            }
        }
    }

    /// The bounds written beside the parameters.
    pub fn inline_bounds(&mut self, generics: &'g Generics, out: &mut Vec<Term<'g>>) {
        for parameter in &generics.params {
            if let GenericParamDefKind::Type { bounds, is_synthetic: false, .. } = &parameter.kind
                && let Some(subject) = self.variable(&parameter.name)
            {
                self.bounds(&subject, bounds, out);
            }
        }
    }

    pub fn where_clause(&mut self, generics: &'g Generics, out: &mut Vec<Term<'g>>) {
        for predicate in &generics.where_predicates {
            match predicate {
                WherePredicate::BoundPredicate { type_, bounds, .. } => {
                    let subject = self.literally(|scope| scope.ty(type_));
                    self.bounds(&subject, bounds, out);
                }
                WherePredicate::EqPredicate { lhs, rhs } => {
                    out.push(Term::App(Head::Equal, vec![self.ty(lhs), self.value(rhs)]))
                }
                WherePredicate::LifetimePredicate { .. } => {}
            }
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
        bound.map(|bound| self.project(bound, name, own)).unwrap_or_else(|| {
            let associated = Associated {
                definition: path.map(|path| self.named(path).item),
                name,
                trait_arguments: None,
            };
            Term::App(Head::Projection(associated), self.arguments(own, Some(subject)))
        })
    }

    fn project(
        &mut self,
        bound: Term<'g>,
        name: &'g str,
        own: Option<&'g GenericArgs>,
    ) -> Term<'g> {
        traits::project(bound, name, self.arguments(own, None))
    }

    /// The bound by `wanted` that the scope puts on `subject`, directly or through a subtrait.
    fn bound_in_scope(
        &mut self,
        written: &Type,
        subject: &Term<'g>,
        wanted: ItemRef,
    ) -> Option<Term<'g>> {
        let Type::Generic(name) = written else { return None };
        if self.nesting >= SHORTHAND_NESTING {
            return None;
        }
        let own = self.own_trait.as_ref().filter(|_| name == "Self");
        if let Some(bound) =
            own.and_then(|own| traits::upcast(self.graph, own, wanted, self.nesting + 1))
        {
            return Some(bound);
        }
        let mut paths =
            trait_paths(self.generics.iter().flat_map(|generics| bounds_of(generics, name)));
        let path =
            paths.find(|path| traits::inherits(self.graph, self.named(path).item, wanted))?;
        drop(paths);
        let bound = self.nested(|scope| scope.trait_bound(subject.clone(), path));
        traits::upcast(self.graph, &bound, wanted, self.nesting + 1)
    }

    fn nested<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        self.nesting += 1;
        let lowered = lower(self);
        self.nesting -= 1;
        lowered
    }

    /// Lowers with `Self` as the implementing type.
    fn literally<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let marks_bare_self = std::mem::take(&mut self.marks_bare_self);
        let lowered = lower(self);
        self.marks_bare_self = marks_bare_self;
        lowered
    }
}

/// The traits among `bounds`, without `?Sized`.
pub fn trait_paths<'g>(
    bounds: impl IntoIterator<Item = &'g GenericBound>,
) -> impl Iterator<Item = &'g Path> {
    bounds.into_iter().filter_map(|bound| match bound {
        GenericBound::TraitBound { trait_, modifier, .. }
            if *modifier != TraitBoundModifier::Maybe =>
        {
            Some(trait_)
        }
        _ => None,
    })
}

fn constraints(path: &Path) -> &[AssocItemConstraint] {
    match path.args.as_deref() {
        Some(GenericArgs::AngleBracketed { constraints, .. }) => constraints,
        _ => &[],
    }
}
