//! Compares the constraints of a query and a function whose types have matched.

use super::matching::generality;
use super::query::Query;
use super::shape::{FRICTION, essence, friction};
use super::{Cost, Index};
use crate::graph::{Graph, ItemRef, primitive};
use crate::resolve::{self, Fit, Head, Name, Named, Substitution, Term};
use crate::signature::{Context, Signature};
use rustc_hash::FxHashMap;
use rustdoc_types::ItemKind;

/// For a constraint of the query that the function lacks, and for one that only the function has.
const UNUSED: Cost = 12;
const EXTRA: Cost = 2;
/// For a constraint on a type of which it is not known to hold.
const DOUBTFUL: Cost = 4;

/// `None` if a constraint is known not to hold.
pub fn cost<'g: 'q, 'q>(
    index: &Index<'_, 'g>,
    query: &Query<'q>,
    signature: &Signature<'g>,
    substitution: &Substitution<'q>,
) -> Option<Cost> {
    if query.constraints.is_empty() && signature.constraints.is_empty() {
        return Some(0);
    }
    let generality = |substitution: &Substitution| {
        generality(substitution, query.variables, signature.variables.len())
    };
    let before = generality(substitution);
    let mut substitution = substitution.clone();
    let mut offered: Vec<Term<'q>> = signature
        .constraints
        .iter()
        .map(|constraint| constraint.shifted(query.variables))
        .collect();
    let mut unmatched = Vec::new();
    let mut cost = 0;
    for wanted in &query.constraints {
        let matched = offered.iter().enumerate().find_map(|(position, constraint)| {
            let mut extended = may_agree(wanted, constraint).then(|| substitution.clone())?;
            (extended.unify(&essence(wanted), &essence(constraint), &mut Vec::new())
                && generality(&extended) <= before)
                .then_some((position, extended))
        });
        match matched {
            Some((position, extended)) => {
                substitution = extended;
                cost += friction(wanted, &offered.remove(position));
            }
            None => unmatched.push(wanted),
        }
    }

    let body = signature.body.shifted(query.variables);
    let judge = Judge { index, query, substitution: &substitution, body: &body };
    for wanted in unmatched {
        let subject = |constraint: &Term<'q>| {
            constraint.arguments().first().map(|subject| substitution.apply(&essence(subject)))
        };
        let is_implied = offered.iter().any(|constraint| {
            implies(index.context, constraint, wanted) && subject(constraint) == subject(wanted)
        });
        cost += match judge.holds(wanted, true) {
            _ if is_implied => FRICTION,
            Some(Fit::No) => return None,
            Some(Fit::Yes) => FRICTION,
            Some(Fit::Maybe) | None => UNUSED,
        };
    }
    for constraint in &offered {
        cost += match judge.holds(constraint, false) {
            Some(Fit::No) => return None,
            Some(Fit::Maybe) => DOUBTFUL,
            Some(Fit::Yes) | None => EXTRA,
        };
    }
    Some(cost)
}

fn may_agree(a: &Term, b: &Term) -> bool {
    match (a.head(), b.head()) {
        (Some(Head::Name(a)), Some(Head::Name(b))) => a.text == b.text,
        (a, b) => a == b,
    }
}

/// Whether the trait of `constraint` is that of `wanted`, or a subtrait of it.
fn implies(context: &Context, constraint: &Term, wanted: &Term) -> bool {
    let (Some(Head::Name(own)), Some(Head::Name(wanted))) = (constraint.head(), wanted.head())
    else {
        return false;
    };
    own.text == wanted.text
        || own
            .item
            .zip(wanted.item)
            .is_some_and(|(own, wanted)| resolve::inherits(context.graph, own, wanted))
}

/// For each type constructor, the types whose constructor type it is: `OptionBrand` for `Option`.
pub struct Brands<'g>(FxHashMap<ItemRef, Vec<Term<'g>>>);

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

struct Judge<'a, 'g, 'q> {
    index: &'a Index<'a, 'g>,
    query: &'a Query<'q>,
    substitution: &'a Substitution<'q>,
    /// The function's.
    body: &'a Term<'q>,
}

impl<'g: 'q, 'q> Judge<'_, 'g, 'q> {
    /// `None` if the constraint is on a variable still, or is no trait's.
    fn holds(&self, constraint: &Term<'q>, is_querys: bool) -> Option<Fit> {
        let Term::App(Head::Name(Name { item: Some(definition), .. }), arguments) = constraint
        else {
            return None;
        };
        let graph = self.index.context.graph;
        let (written, others) = arguments.split_first()?;
        let subject = self.substitution.apply(written);
        subject.head()?;
        let bound = |subject: Term<'g>| {
            let others = others.iter().map(|other| to_type(graph, &self.substitution.apply(other)));
            Term::App(
                Head::Trait(Named { item: *definition, written: "" }),
                [subject].into_iter().chain(others).collect(),
            )
        };
        let is_applied = |term: &Term<'q>| {
            term.any(
                &mut |term| matches!(term, Term::App(Head::Apply, parts) if parts[0] == *written),
            )
        };
        let mut query_terms = self.query.shape.parameters.iter().chain([&self.query.shape.result]);
        let is_constructor =
            if is_querys { query_terms.clone().any(is_applied) } else { is_applied(self.body) };
        let mut subjects = vec![to_type(graph, &subject)];
        if let Some(Head::Name(Name { item: Some(item), .. })) =
            subject.head().filter(|_| is_constructor)
        {
            let brands = self.index.brands.get_or_init(|| Brands::new(self.index.context));
            subjects.extend(brands.0.get(&item).into_iter().flatten().cloned());
        }
        // Matching overlooks references, so the variable may stand for the one in the query.
        let is_borrowed = |term: &Term<'q>| {
            matches!(term, Term::App(Head::Reference { .. }, inner)
            if may_agree(&inner[0], &subject))
        };
        if query_terms.any(|term| term.any(&mut |term| is_borrowed(term))) {
            subjects.extend([false, true].map(|is_mutable| {
                Term::App(Head::Reference { is_mutable }, vec![to_type(graph, &subject)])
            }));
        }
        subjects.into_iter().map(|subject| self.index.context.resolver.holds(&bound(subject))).max()
    }
}

/// From the notation back to a type. Whatever the notation blurs becomes unknown.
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
