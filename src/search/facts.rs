//! Judges constraints by the impls in the loaded crates.

use super::constraints::{Bound, Facts};
use crate::graph::{Graph, ItemRef, primitive};
use crate::resolve::{self, Head, Name, Named, Term, Verdict};
use crate::signature::Context;
use rustc_hash::FxHashMap;
use rustdoc_types::ItemKind;
use std::sync::OnceLock;

pub struct GraphFacts<'a, 'g> {
    context: &'a Context<'g>,
    brands: OnceLock<Brands<'g>>,
}

impl<'a, 'g> GraphFacts<'a, 'g> {
    pub fn new(context: &'a Context<'g>) -> Self {
        Self { context, brands: OnceLock::new() }
    }

    /// Returns the types that the subject of `bound` may stand for.
    fn subjects(&self, bound: &Bound) -> Vec<Term<'g>> {
        let ty = to_type(self.context.graph, &bound.subject);
        let mut subjects = vec![ty.clone()];
        if bound.is_on_constructor
            && let Some(item) = bound.subject.named_item()
        {
            let brands = self.brands.get_or_init(|| Brands::new(self.context));
            subjects.extend(brands.0.get(&item).into_iter().flatten().cloned());
        }
        if matches!(bound.subject.head(), Some(Head::Name(Name { text: "String", .. }))) {
            let text = Term::leaf(Head::Primitive("str"));
            subjects.push(Term::App(Head::Reference { is_mutable: false }, vec![text]));
        }
        // Matching overlooks references, so the variable may stand for one.
        for is_mutable in [false, true] {
            subjects.push(Term::App(Head::Reference { is_mutable }, vec![ty.clone()]));
        }
        subjects
    }
}

impl Facts for GraphFacts<'_, '_> {
    fn inherits(&self, own: &Name, wanted: &Name) -> bool {
        let (Some(own), Some(wanted)) = (own.item, wanted.item) else { return false };
        resolve::inherits(self.context.graph, own, wanted)
    }

    fn holds(&self, bound: &Bound) -> Option<Verdict> {
        let head = Head::Trait(Named { item: bound.name.item?, written: "" });
        let mut best = Verdict::No;
        for subject in self.subjects(bound) {
            let mut arguments = vec![subject];
            arguments.extend(bound.arguments.iter().map(|it| to_type(self.context.graph, it)));
            best = best.max(self.context.resolver.holds(&Term::App(head, arguments)));
            if best == Verdict::Yes {
                break;
            }
        }
        Some(best)
    }
}

/// For each type constructor, the types whose constructor type it is: `OptionBrand` for `Option`.
struct Brands<'g>(FxHashMap<ItemRef, Vec<Term<'g>>>);

impl<'g> Brands<'g> {
    fn new(context: &Context<'g>) -> Self {
        let graph = context.graph;
        let mut brands: FxHashMap<ItemRef, Vec<Term>> = FxHashMap::default();
        for (at, item) in graph
            .loaded_items()
            .filter(|(at, item)| context.settings(*at).constructor_types.contains(&item.name))
        {
            let Some(rule) = graph.parent(at).and_then(|block| context.resolver.rule(block)) else {
                continue;
            };
            let value = rule.definition(&item.name).map(|definition| definition.value.clone());
            for value in
                std::iter::successors(value, |alias| resolve::expand_alias(graph, alias)).take(4)
            {
                if let Some(Head::Type(named)) = value.head() {
                    brands.entry(named.item).or_default().push(rule.self_type.clone());
                }
            }
        }
        Self(brands)
    }
}

/// Turns a term of the notation back into a type. Whatever the notation blurs becomes unknown.
fn to_type(graph: &Graph, term: &Term) -> Term<'static> {
    let head = match term.head() {
        Some(Head::Name(Name { item: Some(item), .. }))
            if graph.kind(item) != Some(ItemKind::Trait) =>
        {
            Some(Head::Type(Named { item, written: "" }))
        }
        Some(Head::Name(name)) => primitive(name.text).map(Head::Primitive),
        Some(Head::Tuple) => Some(Head::Tuple),
        Some(Head::Slice) => Some(Head::Slice),
        Some(Head::Array) => Some(Head::Array),
        _ => None,
    };
    head.map_or(Term::leaf(Head::Unknown), |head| {
        Term::App(head, term.arguments().iter().map(|argument| to_type(graph, argument)).collect())
    })
}
