//! A function as a relaxed query sees it: with aliases expanded, conversions made, and each type in
//! the place of the trait that the query asks for.

use crate::base::limits::INDIRECTIONS;
use crate::base::path::ItemPath;
use crate::lookup::compare::cost::{Cost, ONE_IMPLEMENTOR};
use crate::lookup::compare::likeness::{POINTERS, take_like_types_for_one};
use crate::model::graph::Graph;
use crate::model::resolve::{self, Declarations, expand_alias, expand_all};
use crate::model::term::{Head, ItemRef, Origin, Substitution, Term, Var, Variable};
use crate::signature::{Context, Scheme, Signature};

/// An argument with one of these bounds is as good as one of the bound's type.
fn is_conversion(name: &str) -> bool {
    name.starts_with("Into") || ["AsRef", "AsMut", "Borrow", "TryInto"].contains(&name)
}

/// Returns the function's overloads, with their aliases expanded and reduced once more.
pub fn overloads<'a, 'g>(context: &'a Context<'g>, at: ItemRef) -> Vec<Viewer<'a, 'g>> {
    let mut viewers = Vec::new();
    for mut scheme in context.reduced(at) {
        for term in scheme.terms_mut() {
            expand_all(term, |term| expand_alias(context.graph, term));
        }
        scheme.reduce(&context.resolver);
        viewers.push(Viewer { context, at, scheme, cost: 0, seen: Vec::new() });
    }
    viewers
}

/// One overload of a function while its types are being replaced by the traits that the query wants.
#[derive(Clone)]
pub struct Viewer<'a, 'g> {
    context: &'a Context<'g>,
    at: ItemRef,
    pub scheme: Scheme<'g>,
    cost: Cost,
    /// The variables and projections that were seen as a trait, so their bounds have served.
    seen: Vec<Term<'g>>,
}

impl<'g> Viewer<'_, 'g> {
    /// Whether any of the function's types can be seen as the trait.
    pub fn shows(&self, wanted: ItemRef) -> bool {
        let is_type = |term: &Term| {
            !matches!(term.head(), Some(Head::Arrow | Head::Trait(_) | Head::Reference { .. }))
        };
        let mut terms = self.scheme.terms().filter(|term| term.trait_item().is_none());
        terms
            .any(|term| term.any(&mut |part| is_type(part) && self.seen_as(part, wanted).is_some()))
    }

    /// Returns the signature with the given traits in its parameters and its result, and what it costs to see it so.
    pub fn finish(
        mut self,
        of_parameters: Option<ItemRef>,
        of_result: Option<ItemRef>,
    ) -> (Signature<'g>, Cost) {
        let mut parts = self.scheme.body.arguments().to_vec();
        let mut arrows: Vec<_> = self.scheme.bounds.iter().cloned().enumerate().collect();
        arrows.retain(|(_, bound)| matches!(bound.head(), Some(Head::Callable(_))));
        if let Some((result, parameters)) = parts.split_last_mut() {
            for parameter in parameters {
                self.view(parameter, of_parameters, ONE_IMPLEMENTOR, 3);
            }
            self.view(result, of_result, 0, 3);
        }
        for (position, mut bound) in arrows {
            if let Term::App(_, arguments) = &mut bound {
                self.view(&mut arguments[1], of_parameters, ONE_IMPLEMENTOR, 2);
            }
            self.scheme.bounds[position] = bound;
        }
        self.scheme.body = Term::App(Head::Arrow, parts);
        self.convert_arguments();
        self.free_projections();
        let mut signature = self.context.in_notation(self.at, self.scheme);
        for term in signature.constraints.iter_mut().chain([&mut signature.body]) {
            take_like_types_for_one(self.context.graph, term);
        }
        (signature, self.cost)
    }

    /// Puts `impl Trait` in the place of each type that has the trait `wanted`.
    fn view(
        &mut self,
        term: &mut Term<'g>,
        wanted: Option<ItemRef>,
        for_a_type: Cost,
        levels: usize,
    ) {
        let (Some(definition), 1..) = (wanted, levels) else { return };
        let is_wrapper = match term.head() {
            Some(Head::Reference { .. }) => true,
            Some(Head::Type(it)) => self
                .context
                .graph
                .standard_path(it.item)
                .is_some_and(|path| POINTERS.contains(&ItemPath::new(path).name())),
            _ => false,
        };
        let inside = levels - usize::from(!is_wrapper);
        if !is_wrapper && let Some(seen) = self.seen_as(term, definition) {
            match term.head() {
                Some(Head::Type(_) | Head::Primitive(_) | Head::Slice | Head::Tuple) => {
                    self.cost += for_a_type
                }
                _ => self.seen.push(term.clone()),
            }
            *term = seen;
        }
        if let Term::App(head, arguments) = term
            && !matches!(head, Head::Projection(_))
        {
            let is_trait = matches!(head, Head::Impl | Head::Dyn);
            for argument in arguments {
                match argument {
                    Term::App(Head::Trait(_), bindings) if is_trait => {
                        for binding in bindings {
                            if let Term::App(Head::Binding(_), value) = binding {
                                self.view(&mut value[0], wanted, for_a_type, inside);
                            }
                        }
                    }
                    _ => self.view(argument, wanted, for_a_type, inside),
                }
            }
        }
    }

    /// `impl Trait<Item = ..>`, if the type has the trait, or can be turned into one that has.
    fn seen_as(&self, ty: &Term<'g>, wanted: ItemRef) -> Option<Term<'g>> {
        let (graph, resolver) = (self.context.graph, &self.context.resolver);
        let bound_by = |item| Term::bound(item, vec![ty.clone()]);
        let is_into =
            |item| graph.name(item).and_then(|it| it.strip_prefix("Into")) == graph.name(wanted);
        let leads_there = |bound: &&Term| {
            bound.trait_item().is_some_and(|it| resolve::inherits(graph, it, wanted) || is_into(it))
        };
        let name = element_name(graph, wanted);
        let element = match ty.head() {
            Some(Head::Impl | Head::Dyn) => {
                let bindings = ty.arguments().iter().find(leads_there)?.arguments();
                let binding = bindings.iter().find(|it| it.head() == name.map(Head::Binding));
                binding.map_or(Term::leaf(Head::Unknown), |binding| binding.arguments()[0].clone())
            }
            head => {
                let bound = match head {
                    None | Some(Head::Projection(_)) => {
                        let declared = crate::model::resolve::declared_bounds(resolver.graph, ty);
                        let mut bounds = self
                            .scheme
                            .bounds
                            .iter()
                            .chain(&declared)
                            .filter(|it| it.arguments().first() == Some(ty));
                        match bounds.find(leads_there)?.head()? {
                            Head::Trait(it) if is_into(it.item) => bound_by(it.item),
                            _ => bound_by(wanted),
                        }
                    }
                    _ => Some(bound_by(wanted))
                        .filter(|bound| resolver.may_implement(bound, self.scheme.assumptions()))?,
                };
                let project = |name| {
                    resolve::project(
                        resolve::defining_trait(graph, &bound, name, 0),
                        name,
                        Vec::new(),
                    )
                };
                let mut element = name.map_or(Term::leaf(Head::Unknown), project);
                resolver.reduce(&mut element, self.scheme.assumptions());
                element
            }
        };
        let binding =
            Vec::from_iter(name.map(|name| Term::App(Head::Binding(name), vec![element])));
        Some(Term::App(Head::Impl, vec![Term::bound(wanted, binding)]))
    }

    /// An argument `impl Into<T>` becomes a `T`.
    fn convert_arguments(&mut self) {
        let graph = self.context.graph;
        let converted = |bound: &Term<'g>| match (bound.head()?, bound.arguments()) {
            (Head::Trait(named), [Term::Var(variable), target])
                if is_conversion(graph.name(named.item)?) && !target.contains(*variable) =>
            {
                Some((*variable, target.clone()))
            }
            _ => None,
        };
        let mut substitution = Substitution::default();
        for (variable, target) in self.scheme.bounds.iter().filter_map(converted) {
            if substitution.get(variable).is_none() && substitution.bind(variable, &target) {
                self.seen.push(Term::Var(variable));
            }
        }
        self.scheme.body = substitution.apply(&self.scheme.body);
    }

    /// An associated type becomes what a binding says it is, or else a variable of its own.
    fn free_projections(&mut self) {
        let (context, scheme) = (self.context, &mut self.scheme);
        let constructors = &context.settings(self.at).constructor_types;
        let is_free =
            |term: &Term| member_name(term).is_some_and(|name| !constructors.contains(name));
        let bounds = scheme.bounds.clone();
        scheme.retain_bounds(|_, bound| {
            bound.head() != Some(Head::Equal) && !self.seen.contains(&bound.arguments()[0])
        });
        let mut invented: Vec<Term> = Vec::new();
        let first = scheme.variables.len();
        let mut steps = INDIRECTIONS;
        for term in scheme.terms_mut() {
            term.rewrite(&mut |term| {
                while is_free(term) {
                    let declared =
                        crate::model::resolve::declared_bounds(context.graph, &term.arguments()[0]);
                    let binding = bounds.iter().chain(&declared).find(|it| {
                        it.head() == Some(Head::Equal) && is_same_member(&it.arguments()[0], term)
                    });
                    if steps > 0
                        && let Some(binding) = binding
                    {
                        steps -= 1;
                        *term = binding.arguments()[1].clone();
                    } else {
                        *term = Term::Var(Var(first + position_among(&mut invented, term)));
                    }
                }
                true
            });
        }
        let variable = Variable { name: "", origin: Origin::Anonymous, may_be_unsized: false };
        scheme.variables.extend(invented.iter().map(|_| variable));
        // `I::Item == char` still limits what `I` can be, unless `I` has left the signature.
        scheme
            .bounds
            .extend(bounds.into_iter().filter(|bound| limits_a_variable(bound, &self.seen)));
    }
}

/// Whether the bound gives a type of a fixed shape to an associated type of a variable that is not `gone`.
fn limits_a_variable<'g>(bound: &Term<'g>, gone: &[Term<'g>]) -> bool {
    let Some((projection, value)) = bound.as_equality() else { return false };
    projection.subject().is_some_and(|it| it.head().is_none() && !gone.contains(it))
        && value.head().is_some()
        && !value.any(&mut |part| part.is_projection())
}

/// Returns where `projection` stands among `known`, to which it is added if it is new.
fn position_among<'g>(known: &mut Vec<Term<'g>>, projection: &Term<'g>) -> usize {
    if let Some(position) = known.iter().position(|other| is_same_member(other, projection)) {
        return position;
    }
    known.push(projection.clone());
    known.len() - 1
}

fn member_name<'g>(projection: &Term<'g>) -> Option<&'g str> {
    if let Head::Projection(associated) = projection.head()? { Some(associated.name) } else { None }
}

/// The trait is passed over, because for one that is not loaded it may be a subtrait.
fn is_same_member(a: &Term, b: &Term) -> bool {
    a.is_projection() && member_name(a) == member_name(b) && a.arguments()[0] == b.arguments()[0]
}

/// The associated types of a trait. One that is not loaded shows them in its impls.
pub fn own_types(graph: &Graph, definition: ItemRef) -> Vec<&str> {
    let is_known = graph.declared(definition).is_known();
    let example = if is_known { None } else { graph.impls_of_trait(definition).first() };
    graph.declared(*example.unwrap_or(&definition)).associated_names()
}

/// The associated type that `a` stands for in `Trait a`: its first.
fn element_name(graph: &Graph, definition: ItemRef) -> Option<&str> {
    let holders = resolve::supertraits(graph, definition).into_iter();
    let names: Vec<&str> = holders.flat_map(|holder| own_types(graph, holder)).collect();
    ["Item", "Output", "Ok"]
        .into_iter()
        .find(|name| names.contains(name))
        .or(names.first().copied())
}
