//! A function's type with its variables and bounds, as the passes work on it.

use super::Context;
use super::Gain;
use crate::model::graph::Graph;
use crate::model::notes::MarkerKind;
use crate::model::resolve::{Assumptions, FunctionType, Given, Resolver, Scope};
use crate::model::term::{CrateId, Head, ItemRef, Substitution, Term, Var, Variable};
use rustdoc_types::{ItemEnum, Type};

/// A function's type with its variables and bounds. The name is that of type theory's *type scheme*.
#[derive(Clone)]
pub struct Scheme<'g> {
    /// The crate that defines the function.
    pub krate: CrateId,
    /// `Self` comes first, then the parameters of the impl or trait, then the function's own.
    pub variables: Vec<Variable<'g>>,
    /// They are in the order in which they are printed.
    pub bounds: Vec<Term<'g>>,
    /// How many of the bounds, from the first on, are those of the impl around the function.
    pub impl_bounds: usize,
    /// The arrow from the parameters to the result.
    pub body: Term<'g>,
    /// The impls that are known to apply.
    pub impls: Vec<Given<'g>>,
    pub self_type: Option<Term<'g>>,
    /// The trait that declares the function. Its bound comes first.
    pub declaring_trait: Option<ItemRef>,
    /// What the passes have made plain that the declaration leaves to the reader.
    pub gain: Gain,
}

/// Whether `ty`, written in the item `at`, is `PhantomData`.
pub fn is_phantom(graph: &Graph, at: ItemRef, ty: &Type) -> bool {
    matches!(ty, Type::ResolvedPath(path)
        if graph.standard_path(graph.target(at, path.id)) == Some("marker::PhantomData"))
}

/// What a method takes over from its impl or trait.
struct Surroundings<'g> {
    scope: Scope<'g>,
    bounds: Vec<Term<'g>>,
    impls: Vec<Given<'g>>,
    declaring_trait: Option<ItemRef>,
}

impl<'g> Surroundings<'g> {
    fn of(context: &Context<'g>, function: ItemRef) -> Self {
        let graph = context.graph;
        let scope = Scope::new(graph, function);
        let mut around =
            Self { scope, bounds: Vec::new(), impls: Vec::new(), declaring_trait: None };
        let Some(parent) = graph.parent(function) else { return around };
        let generics = match graph.declaration(parent) {
            Some(ItemEnum::Impl(block)) => {
                around.scope = Scope::of_impl(graph, parent, block);
                if let Some(header) = around.scope.own_trait.clone() {
                    let arguments = Substitution::identity(around.scope.variables.len());
                    around.impls.push(Given { block: parent, header, arguments });
                }
                &block.generics
            }
            Some(ItemEnum::Trait(definition)) => {
                around.scope = Scope::of_trait(graph, parent, &definition.generics);
                around.bounds.extend(around.scope.own_trait.clone());
                around.declaring_trait = Some(parent);
                &definition.generics
            }
            _ => return around,
        };
        around.scope.marks_bare_self =
            context.notes.marker(function, MarkerKind::Signature).is_some();
        around.scope.inline_bounds(generics, &mut around.bounds);
        around.scope.where_clause(generics, &mut around.bounds);
        around
    }
}

impl<'g> Scheme<'g> {
    /// Returns nothing if the item is not a function.
    pub fn lower(context: &Context<'g>, at: ItemRef) -> Option<Self> {
        let graph = context.graph;
        let function = graph.item(at)?.as_function()?;
        let Surroundings { mut scope, mut bounds, impls, declaring_trait } =
            Surroundings::of(context, at);
        let impl_bounds = if declaring_trait.is_some() { 0 } else { bounds.len() };

        scope.declare(&function.generics);
        scope.inline_bounds(&function.generics, &mut bounds);
        let inputs = function.sig.inputs.iter().filter(|(_, ty)| !is_phantom(graph, at, ty));
        let mut parts: Vec<_> = inputs.map(|(_, ty)| scope.argument(ty, &mut bounds)).collect();
        if function.sig.is_c_variadic {
            parts.push(Term::leaf(Head::Primitive("...")));
        }
        scope.where_clause(&function.generics, &mut bounds);
        let output = function.sig.output.as_ref();
        parts.push(if function.header.is_async {
            scope.async_result(output)
        } else {
            scope.result(output)
        });
        Some(Self {
            krate: at.krate,
            variables: scope.variables,
            bounds,
            impl_bounds,
            gain: Gain::Nothing,
            body: Term::App(Head::Arrow, parts),
            impls,
            self_type: scope.self_type,
            declaring_trait,
        })
    }

    /// That of a member which is seen from a type.
    pub fn of_view(function: FunctionType<'g>, member: ItemRef) -> Self {
        let FunctionType { variables, bounds, impl_bounds, body } = function;
        let mut scheme = Self {
            krate: member.krate,
            variables,
            bounds,
            impl_bounds,
            body,
            impls: Vec::new(),
            self_type: None,
            declaring_trait: None,
            gain: Gain::Nothing,
        };
        scheme.solve_bindings();
        scheme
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
        let impl_bounds = self.impl_bounds;
        for (position, bound) in std::mem::take(&mut self.bounds).into_iter().enumerate() {
            if test(position, &bound) {
                self.bounds.push(bound);
            } else if position < impl_bounds {
                self.impl_bounds -= 1;
            }
        }
    }

    /// Puts `new` in the place of the bound at `position`.
    pub fn replace_bound(&mut self, position: usize, new: Vec<Term<'g>>) {
        if position < self.impl_bounds {
            self.impl_bounds = self.impl_bounds + new.len() - 1;
        }
        self.bounds.splice(position..=position, new);
    }

    pub fn substitute(&mut self, substitution: &Substitution<'g>) {
        for term in self.terms_mut() {
            *term = substitution.apply(term);
        }
    }

    /// Puts `new` wherever `old` stands.
    pub fn replace(&mut self, old: &Term<'g>, new: &Term<'g>) {
        for term in self.terms_mut() {
            term.replace(old, new);
        }
    }

    pub fn assumptions(&self) -> Assumptions<'_, 'g> {
        Assumptions { variables: &self.variables, bounds: &self.bounds, impls: &self.impls }
    }

    pub fn reduce(&mut self, resolver: &Resolver<'g>) {
        // The bounds come first, so that the body is reduced under the reduced ones.
        for index in 0..self.bounds.len() {
            if self.bounds[index].any(&mut Term::is_projection) {
                let mut bound = self.bounds[index].clone();
                resolver.reduce(&mut bound, self.assumptions());

                self.bounds[index] = bound;
            }
        }
        if self.body.any(&mut Term::is_projection) {
            let mut body = self.body.clone();
            resolver.reduce(&mut body, self.assumptions());

            self.body = body;
        }
        self.solve_bindings();
    }

    /// A binding whose projection has been reduced says what a variable is: `i8 ~ r`.
    fn solve_bindings(&mut self) {
        while let Some((variable, value)) = self.bounds.iter().find_map(solved_variable) {
            let mut substitution = Substitution::default();
            if !substitution.bind(variable, value) {
                return;
            }
            self.substitute(&substitution);
        }
    }
}

fn solved_variable<'t, 'g>(bound: &'t Term<'g>) -> Option<(Var, &'t Term<'g>)> {
    let (value, &Term::Var(variable)) = bound.as_equality()? else { return None };
    if value.is_projection() || value.contains(variable) {
        return None;
    }
    Some((variable, value))
}
