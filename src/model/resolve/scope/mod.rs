//! The generic parameters in whose scope rustdoc's types and bounds are lowered to terms.

mod bounds;
mod declared;
mod supertraits;
mod types;

pub use declared::{Declarations, Declared};
pub use supertraits::{
    declares, defining_trait, implied_by, inherits, instantiate, supertraits, type_parameters,
    with_defaults, with_subject,
};

use crate::model::graph::Graph;
use crate::model::term::{Definition, Head, ItemRef, Named, Origin, Rule, Term, Var, Variable};
use rustdoc_types::{GenericParamDefKind, Generics, Impl, ItemEnum, Path};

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

impl<'g> Rule<'g> {
    pub fn lower(graph: &'g Graph, at: ItemRef, block: &'g Impl) -> Self {
        let mut scope = Scope::of_impl(graph, at, block);
        let mut bounds = Vec::new();
        scope.inline_bounds(&block.generics, &mut bounds);
        scope.where_clause(&block.generics, &mut bounds);
        let definitions = graph.members(at).filter_map(|(item, member)| {
            let ItemEnum::AssocType { generics, type_: Some(value), .. } = member.declaration()?
            else {
                return None;
            };
            let (value, parameters) = scope.within(generics, |scope| scope.ty(value));
            Some(Definition { item, name: &member.name, parameters, value })
        });
        Self {
            definitions: definitions.collect(),
            self_type: scope.self_type.unwrap_or(Term::leaf(Head::Unknown)),
            header: scope.own_trait,
            variables: scope.variables,
            bounds,
            is_negative: block.is_negative,
        }
    }
}
