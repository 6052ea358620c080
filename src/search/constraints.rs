//! Compares the constraints of a query and a function whose types have matched.

use super::cost::{Cost, DOUBTFUL, EXTRA_CONSTRAINT, OVERLOOKED, UNUSED_CONSTRAINT, generality};
use super::query::Query;
use super::shape::{overlooked_cost, skeleton};
use crate::graph::{Graph, ItemRef, primitive};
use crate::resolve::{self, Head, Name, Named, Substitution, Term, Verdict};
use crate::signature::{Context, Signature};
use rustc_hash::FxHashMap;
use rustdoc_types::ItemKind;
use std::sync::OnceLock;

/// What constraints are judged by.
pub struct Facts<'a, 'g> {
    pub context: &'a Context<'g>,
    brands: OnceLock<Brands<'g>>,
}

impl<'a, 'g> Facts<'a, 'g> {
    pub fn new(context: &'a Context<'g>) -> Self {
        Self { context, brands: OnceLock::new() }
    }
}

/// Returns the cost of the differences between the constraints, or `None` if one is known not to hold.
pub fn cost<'g: 'q, 'q>(
    facts: &Facts<'_, 'g>,
    query: &Query<'q>,
    signature: &Signature<'g>,
    substitution: &Substitution<'q>,
) -> Option<Cost> {
    let mut cost = OVERLOOKED * usize::from(query.has_folded && signature.folded == 0);
    if query.constraints.is_empty() && signature.constraints.is_empty() {
        return Some(cost);
    }
    let generality = |substitution: &Substitution| {
        generality(substitution, query.variables, signature.variables.len(), &query.from_aliases)
    };
    let before = generality(substitution);
    let mut substitution = substitution.clone();
    let mut offered: Vec<Term<'q>> = signature
        .constraints
        .iter()
        .map(|constraint| constraint.shifted(query.variables))
        .collect();
    // The `..` of a query stands for the constraints that the function's signature folds.
    let mut foreseen = if query.has_folded { signature.folded } else { 0 };
    let mut unmatched = Vec::new();
    for wanted in &query.constraints {
        let matched = offered.iter().enumerate().find_map(|(position, constraint)| {
            let mut extended = may_agree(wanted, constraint).then(|| substitution.clone())?;
            (extended.unify(&skeleton(wanted), &skeleton(constraint), &mut Vec::new())
                && generality(&extended) <= before)
                .then_some((position, extended))
        });
        match matched {
            Some((position, extended)) => {
                substitution = extended;
                foreseen -= usize::from(position < foreseen);
                cost += overlooked_cost(wanted, &offered.remove(position));
            }
            None => unmatched.push(wanted),
        }
    }

    let body = signature.body.shifted(query.variables);
    let judge = Judge { facts, query, substitution: &substitution, body: &body };
    for wanted in unmatched {
        let subject = |constraint: &Term<'q>| {
            constraint.arguments().first().map(|subject| substitution.apply(&skeleton(subject)))
        };
        let is_implied = offered.iter().any(|constraint| {
            implies(facts.context, constraint, wanted) && subject(constraint) == subject(wanted)
        });
        cost += match judge.holds(wanted, Side::Query) {
            _ if is_implied => OVERLOOKED,
            Some(Verdict::No) => return None,
            Some(Verdict::Yes) => OVERLOOKED,
            Some(Verdict::Maybe) | None => UNUSED_CONSTRAINT,
        };
    }
    let (mut extra, mut doubts) = (0_usize, 0);
    for (position, constraint) in offered.iter().enumerate() {
        match judge.holds(constraint, Side::Function) {
            // As its author wrote it, it can be met, if only by an impl that the JSON lacks.
            Some(Verdict::No) if judge.is_narrowed(constraint) => return None,
            _ if position < foreseen => {}
            Some(Verdict::No | Verdict::Maybe) => doubts += DOUBTFUL,
            Some(Verdict::Yes) | None => extra += 1,
        }
    }
    // Numeric code has many, which a user need not think of. After two, each counts for less.
    Some(cost + doubts + EXTRA_CONSTRAINT * extra.min(2) + extra.saturating_sub(2))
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

/// Whose constraint is being judged.
#[derive(Clone, Copy)]
enum Side {
    Query,
    Function,
}

/// Decides whether constraints hold for the types that the match gave to their variables.
struct Judge<'a, 'g, 'q> {
    facts: &'a Facts<'a, 'g>,
    query: &'a Query<'q>,
    substitution: &'a Substitution<'q>,
    /// The type of the function.
    body: &'a Term<'q>,
}

impl<'g: 'q, 'q> Judge<'_, 'g, 'q> {
    /// Whether the query gives a type to one of the constraint's variables.
    fn is_narrowed(&self, constraint: &Term<'q>) -> bool {
        constraint.any(&mut |part| {
            part.head().is_none() && self.substitution.apply(part).head().is_some()
        })
    }

    /// Returns `None` if the constraint is still on a variable, or does not name a trait.
    fn holds(&self, constraint: &Term<'q>, side: Side) -> Option<Verdict> {
        let Term::App(Head::Name(Name { item: Some(definition), .. }), arguments) = constraint
        else {
            return None;
        };
        let graph = self.facts.context.graph;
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

        let is_constructor = match side {
            Side::Query => self.query.terms().any(is_applied),
            Side::Function => is_applied(self.body),
        };
        let mut subjects = vec![to_type(graph, &subject)];
        if is_constructor && let Some(item) = subject.named_item() {
            let brands = self.facts.brands.get_or_init(|| Brands::new(self.facts.context));
            subjects.extend(brands.0.get(&item).into_iter().flatten().cloned());
        }
        if matches!(subject.head(), Some(Head::Name(Name { text: "String", .. }))) {
            subjects.push(Term::App(
                Head::Reference { is_mutable: false },
                vec![Term::leaf(Head::Primitive("str"))],
            ));
        }
        // Matching overlooks references, so the variable may stand for one.
        subjects.extend([false, true].map(|is_mutable| {
            Term::App(Head::Reference { is_mutable }, vec![to_type(graph, &subject)])
        }));
        let mut best = Verdict::No;
        for subject in subjects {
            best = best.max(self.facts.context.resolver.holds(&bound(subject)));
            if best == Verdict::Yes {
                break;
            }
        }
        Some(best)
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
