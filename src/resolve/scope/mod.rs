//! The generic parameters in whose scope rustdoc's types and bounds are lowered to terms.

mod bounds;
mod supertraits;
mod types;

pub use supertraits::{defining_trait, implied_by, instantiate, with_defaults};

use super::term::{Head, Named, Term, Var};
use crate::graph::{Graph, ItemRef};
use rustdoc_types::{GenericParamDefKind, Generics, Impl, Path};

/// A type or const parameter.
#[derive(Clone, Copy)]
pub struct Variable<'g> {
    pub name: &'g str,
    pub origin: Origin,
    pub may_be_unsized: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// It stands in a list of generic parameters.
    Declared,
    /// It is `Self` in a trait.
    TraitSelf,
    /// It is an `impl Trait` argument.
    Anonymous,
}

/// Lowers the types and bounds of one item. It knows which names are variables there.
pub struct Scope<'g> {
    graph: &'g Graph,
    /// An item of the document that the lowered ids belong to.
    at: ItemRef,
    pub variables: Vec<Variable<'g>>,
    pub self_type: Option<Term<'g>>,
    /// The bound that `Self` meets by being in this trait or impl.
    pub own_trait: Option<Term<'g>>,
    /// Whether `Self` becomes [`Head::BareSelf`] where it is not the subject of a bound or projection.
    pub marks_bare_self: bool,
    generics: Vec<&'g Generics>,
    /// The bounds of the `impl Trait` arguments. It is present only while an argument is lowered.
    anonymous_bounds: Option<Vec<Term<'g>>>,
    /// How many searches for the bound behind `T::Name` are under way.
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

    fn named(&self, path: &'g Path) -> Named<'g> {
        Named { item: self.graph.target(self.at, path.id), written: &path.path }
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
