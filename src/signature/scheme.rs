//! A function's type with its variables and bounds, as the passes work on it.

use super::Context;
use crate::graph::{Graph, ItemRef};
use crate::notes::MarkerKind;
use crate::resolve::{
    Assumptions, Given, Head, Resolver, Scope, Substitution, Term, Var, Variable,
};
use rustdoc_types::{ItemEnum, Type};

#[derive(Clone)]
pub struct Scheme<'g> {
    /// `Self`, the outer scope's parameters, the function's, then the invented ones.
    pub variables: Vec<Variable<'g>>,
    /// In the order they are printed.
    pub bounds: Vec<Term<'g>>,
    /// How many of the bounds, from the first on, are those of the impl around the function.
    pub impl_bounds: usize,
    /// An arrow.
    pub body: Term<'g>,
    pub impls: Vec<Given<'g>>,
    pub self_type: Option<Term<'g>>,
    /// The trait that declares the function. Its bound comes first.
    pub declaring_trait: Option<ItemRef>,
    /// A pass has made something plain that the declaration leaves to the reader.
    pub is_telling: bool,
}

/// Whether `ty`, written in the item `at`, is `PhantomData`.
pub fn is_phantom(graph: &Graph, at: ItemRef, ty: &Type) -> bool {
    matches!(ty, Type::ResolvedPath(path)
        if graph.standard_path(graph.target(at, path.id)) == Some("marker::PhantomData"))
}

impl<'g> Scheme<'g> {
    pub fn lower(context: &Context<'g>, at: ItemRef) -> Option<Self> {
        let graph = context.graph;
        let function = graph.item(at)?.as_function()?;
        let (mut bounds, mut impls, mut declaring_trait) = (Vec::new(), Vec::new(), None);
        let (mut scope, outer) = match graph
            .parent(at)
            .and_then(|parent| Some((parent, graph.declaration(parent)?)))
        {
            Some((block, ItemEnum::Impl(declaration))) => {
                let mut scope = Scope::of_impl(graph, block, declaration);
                scope.marks_bare_self = context.notes.marker(at, MarkerKind::Signature).is_some();
                let arguments = (0..scope.variables.len()).map(|index| Term::Var(Var(index)));
                impls.extend(scope.own_trait.clone().map(|header| Given {
                    block,
                    header,
                    arguments: arguments.collect(),
                }));
                (scope, Some(&declaration.generics))
            }
            Some((definition, ItemEnum::Trait(declaration))) => {
                let mut scope = Scope::of_trait(graph, definition, &declaration.generics);
                scope.marks_bare_self = context.notes.marker(at, MarkerKind::Signature).is_some();
                bounds.extend(scope.own_trait.clone());
                declaring_trait = Some(definition);
                (scope, Some(&declaration.generics))
            }
            _ => (Scope::new(graph, at), None),
        };
        if let Some(outer) = outer {
            scope.inline_bounds(outer, &mut bounds);
            scope.where_clause(outer, &mut bounds);
        }
        let impl_bounds = if declaring_trait.is_some() { 0 } else { bounds.len() };
        scope.declare(&function.generics);
        scope.inline_bounds(&function.generics, &mut bounds);
        let inputs = function.sig.inputs.iter().filter(|(_, ty)| !is_phantom(graph, at, ty));
        let mut parts: Vec<_> = inputs.map(|(_, ty)| scope.argument(ty, &mut bounds)).collect();
        if function.sig.is_c_variadic {
            parts.push(Term::leaf(Head::Primitive("...")));
        }
        scope.where_clause(&function.generics, &mut bounds);
        parts.push(scope.result(function.sig.output.as_ref(), function.header.is_async));
        let body = Term::App(Head::Arrow, parts);
        Some(Self {
            variables: scope.variables,
            bounds,
            impl_bounds,
            is_telling: false,
            body,
            impls,
            self_type: scope.self_type,
            declaring_trait,
        })
    }

    /// The terms that get printed.
    pub fn terms(&self) -> impl Iterator<Item = &Term<'g>> {
        self.bounds.iter().chain([&self.body])
    }

    /// Every term over the scheme's variables.
    pub fn terms_mut(&mut self) -> impl Iterator<Item = &mut Term<'g>> {
        let given = self
            .impls
            .iter_mut()
            .flat_map(|given| given.arguments.values_mut().chain([&mut given.header]));
        self.bounds.iter_mut().chain([&mut self.body]).chain(given)
    }

    /// Keeps the bounds that pass `test`, which is given their position too.
    pub fn retain_bounds(&mut self, mut test: impl FnMut(usize, &Term<'g>) -> bool) {
        let (mut position, of_impl) = (0, self.impl_bounds);
        self.bounds.retain(|bound| {
            let is_kept = test(position, bound);
            self.impl_bounds -= usize::from(!is_kept && position < of_impl);
            position += 1;
            is_kept
        });
    }

    /// Puts `new` in the place of the bound at `position`.
    pub fn replace_bound(&mut self, position: usize, new: Vec<Term<'g>>) {
        if position < self.impl_bounds {
            self.impl_bounds = self.impl_bounds + new.len() - 1;
        }
        self.bounds.splice(position..=position, new);
    }

    pub fn substitute(&mut self, substitution: &Substitution<'g>) {
        self.terms_mut().for_each(|term| *term = substitution.apply(term));
    }

    pub fn assumptions(&self) -> Assumptions<'_, 'g> {
        Assumptions { variables: &self.variables, bounds: &self.bounds, impls: &self.impls }
    }

    pub fn reduce(&mut self, resolver: &Resolver<'g>) {
        // Bounds first, so that the body is reduced under the reduced ones.
        for index in 0..self.bounds.len() {
            if self.bounds[index].any(&mut Term::is_projection) {
                let mut bound = self.bounds[index].clone();
                resolver.reduce(&mut bound, self.assumptions());
                self.is_telling |= bound != self.bounds[index];
                self.bounds[index] = bound;
            }
        }
        if self.body.any(&mut Term::is_projection) {
            let mut body = self.body.clone();
            resolver.reduce(&mut body, self.assumptions());
            self.is_telling |= body != self.body;
            self.body = body;
        }
        self.solve_bindings();
    }

    /// A binding whose projection has been reduced says what a variable is: `i8 ~ r`.
    fn solve_bindings(&mut self) {
        let solved = |bound: &Term<'g>| match (bound.head()?, bound.arguments()) {
            (Head::Equal, [value, Term::Var(variable)])
                if !value.is_projection() && !value.contains(*variable) =>
            {
                Some((*variable, value.clone()))
            }
            _ => None,
        };
        while let Some((variable, value)) = self.bounds.iter().find_map(solved) {
            let mut substitution = Substitution::default();
            if !substitution.bind(variable, &value) {
                return;
            }
            self.substitute(&substitution);
        }
    }
}
