//! The forms of a function, which a search by type compares with its query.
//!
//! A search in a loaded crate derives the forms that its query needs. An index has to hold them
//! beforehand, so it has those that most queries need.

use super::terms;
use crate::graph::ItemRef;
use crate::resolve::{Head, Term};
use crate::search::cost::{Cost, RELAXED};
use crate::search::relax::{Views, standard_name, take_like_types_for_one};
use crate::search::shape::{Shape, wrapped_value};
use crate::search::view;
use crate::signature::{Context, Signature};

/// The traits as which a form may show a type. People ask for "an iterator", and not for `Filter`.
const VIEWED_TRAITS: [&str; 2] = ["Iterator", "Stream"];

/// The head of a type that could be any.
const ANY: &str = "_";

/// Which reading of a query a form is for.
#[derive(Clone, Copy, PartialEq)]
pub enum View {
    /// Only the aliases are expanded.
    Exact,
    /// Conversions are made, and like types are taken for one.
    Relaxed,
}

/// One way to see a function's type.
pub struct Form<'i> {
    pub view: View,
    /// What it costs to see the function so.
    pub cost: Cost,
    /// The heads of the parameters, and of the result and what it wraps, with spaces between them.
    parameters: &'i str,
    results: &'i str,
    /// The signature, for [`read_term`](super::read_term).
    pub signature: &'i str,
}

/// The outermost names in a function type. They rule most functions out before any is parsed.
pub struct Heads<'t> {
    parameters: Vec<&'t str>,
    results: Vec<&'t str>,
}

impl<'t> Heads<'t> {
    pub fn of(shape: &Shape<'t>) -> Self {
        let results = std::iter::successors(Some(&shape.result), |result| wrapped_value(result));
        Self {
            parameters: shape.parameters.iter().map(head_of).collect(),
            results: results.map(head_of).collect(),
        }
    }
}

fn head_of<'t>(term: &Term<'t>) -> &'t str {
    match term {
        Term::App(Head::Reference { .. }, inner) => head_of(&inner[0]),
        Term::App(Head::Name(name), _) => name.text,
        Term::App(Head::Slice | Head::Array, _) => "[]",
        Term::App(Head::Tuple, _) => "()",
        Term::App(Head::Arrow, _) => "->",
        Term::App(Head::Impl | Head::Dyn, _) => "impl",
        _ => ANY,
    }
}

impl<'i> Form<'i> {
    pub fn parse(text: &'i str) -> Option<Self> {
        let mut parts = text.splitn(5, '|');
        Some(Self {
            view: if parts.next()? == "exact" { View::Exact } else { View::Relaxed },
            cost: parts.next()?.parse().ok()?,
            parameters: parts.next()?,
            results: parts.next()?,
            signature: parts.next()?,
        })
    }

    pub fn arity(&self) -> usize {
        self.parameters.split_ascii_whitespace().count()
    }

    /// Whether a parameter has the type that the query wants as its result.
    pub fn takes_result_of(&self, wanted: &Heads) -> bool {
        self.parameters.split(' ').any(|head| head == wanted.results[0])
    }

    /// Whether the result, or what it wraps, is a type of this name.
    pub fn returns(&self, name: &str) -> bool {
        self.results.split(' ').any(|head| head == name)
    }

    /// Returns false if the form cannot match a query with these heads.
    pub fn may_match(&self, wanted: &Heads) -> bool {
        let is_among = |head: &&str, offered: &str| {
            offered.split_ascii_whitespace().any(|own| own == *head || own == ANY || *head == ANY)
        };
        // A query that wraps a variable is not compared without its wrapper.
        let mut results =
            wanted.results.iter().enumerate().filter(|&(depth, head)| depth == 0 || *head != ANY);
        wanted.parameters.iter().all(|head| is_among(head, self.parameters))
            && results.any(|(_, head)| is_among(head, self.results))
    }
}

/// Returns the traits that the forms of the loaded functions are seen with.
pub fn viewed_traits(context: &Context) -> Views {
    let graph = context.graph;
    let mut traits: Vec<ItemRef> = graph.implemented_traits().collect();
    traits.extend(ItemRef::standard_at("iter::Iterator"));
    traits.retain(|&item| graph.name(item).is_some_and(is_viewed_trait));
    traits.sort_unstable();
    traits.dedup();
    Views { parameters: traits.clone(), result: traits }
}

/// Returns the forms of a function, each as [`Form::parse`] reads it.
pub fn of(context: &Context, function: ItemRef, views: &Views) -> Vec<String> {
    let mut forms = Vec::new();
    for scheme in view::without_aliases(context, function) {
        let mut signature = context.in_notation(function, scheme);
        forms.push(written(context, "exact", 0, &signature));
        // Here an argument `impl AsRef<Path>` is not converted, and so still takes a `&str`.
        take_like_types_for_one(&mut signature.body, &|name| standard_name(context.graph, name));
        forms.push(written(context, "relaxed", RELAXED, &signature));
    }
    for views in [&Views::default(), views] {
        for (signature, cost) in view::function(context, function, views) {
            let form = written(context, "relaxed", RELAXED + cost, &signature);
            if !forms.contains(&form) {
                forms.push(form);
            }
        }
    }
    forms
}

fn written(context: &Context, view: &str, cost: Cost, signature: &Signature) -> String {
    let Signature { variables, constraints, body, .. } = signature;
    let Heads { parameters, results } = Heads::of(&Shape::of(body));
    let text = terms::written(context.graph, variables.len(), constraints, body);
    format!("{view}|{cost}|{}|{}|{text}", parameters.join(" "), results.join(" "))
}

/// Whether the forms may show a type as `impl` of the trait with this name.
pub fn is_viewed_trait(name: &str) -> bool {
    VIEWED_TRAITS.contains(&name)
}
