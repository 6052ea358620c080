//! Reads a query, and ties its names to the crates' types and traits.

use super::shape::Shape;
use crate::error::{Error, Result};
use crate::graph::{Graph, ItemRef, is_primitive};
use crate::resolve::{Head, Name, Term, Var};
use crate::signature::{self, ParseError, Parsed, Signature};
use crate::text::{nearest, quoted_list};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use rustdoc_types::ItemKind;
use std::ops::Range;

/// Characters of the query shown on each side of a mistake.
const CONTEXT: usize = 60;

/// The names in the signatures, and how each is used.
#[derive(Default)]
pub struct Vocabulary<'g>(FxHashMap<&'g str, Uses>);

#[derive(Default)]
struct Uses {
    /// Something of this name stands as a type. `Table` may be a trait and an associated type.
    is_type: bool,
    items: Vec<ItemRef>,
}

impl Uses {
    fn add(&mut self, is_type: bool, items: impl IntoIterator<Item = ItemRef>) {
        self.is_type |= is_type;
        for item in items {
            if !self.items.contains(&item) {
                self.items.push(item);
            }
        }
    }
}

fn record<'g>(term: &Term<'g>, is_bound: bool, names: &mut FxHashMap<&'g str, Uses>) {
    if let Some(Head::Name(name)) = term.head() {
        names.entry(name.text).or_default().add(!is_bound, name.item);
    }
    let holds_bounds = matches!(term.head(), Some(Head::Impl | Head::Dyn));
    term.arguments().iter().for_each(|argument| record(argument, holds_bounds, names));
}

impl<'g> Vocabulary<'g> {
    /// Whether the term can only mean a trait.
    fn is_trait(&self, graph: &Graph, term: &Term) -> bool {
        let Some(Head::Name(Name { item: Some(item), text, .. })) = term.head() else {
            return false;
        };
        graph.kind(item) == Some(ItemKind::Trait)
            && self.0.get(text).is_none_or(|uses| !uses.is_type)
    }

    pub fn new(signatures: &[Vec<Signature<'g>>]) -> Self {
        let parts = signatures.par_iter().flatten_iter().fold(Self::default, Self::with);
        parts.reduce(Self::default, Self::merged)
    }

    fn with(mut self, signature: &Signature<'g>) -> Self {
        signature.constraints.iter().for_each(|constraint| record(constraint, true, &mut self.0));
        record(&signature.body, false, &mut self.0);
        self
    }

    fn merged(mut self, other: Self) -> Self {
        for (name, uses) in other.0 {
            self.0.entry(name).or_default().add(uses.is_type, uses.items);
        }
        self
    }

    /// The types and traits called `name`: those in signatures, or else any that the crates mention.
    fn items(&self, graph: &Graph, name: &str) -> Option<Vec<ItemRef>> {
        use ItemKind::{Enum, Struct, Trait, TypeAlias, Union};
        if let Some(uses) = self.0.get(name) {
            return Some(uses.items.clone());
        }
        // Dependencies have types such as `F` and `U1`, which a query means as variables.
        let is_meant = |item: ItemRef| {
            name.len() > 2
                || graph.item(item).is_some()
                || (name.len() > 1 && graph.standard_path(item).is_some())
        };
        let named = graph
            .names()
            .get(name)
            .filter(|_| name.starts_with(char::is_uppercase))?
            .iter()
            .copied();
        let items: Vec<_> = named
            .filter(|&item| {
                is_meant(item)
                    && matches!(graph.kind(item), Some(Struct | Enum | Union | TypeAlias | Trait))
            })
            .collect();
        (!items.is_empty()).then_some(items)
    }
}

pub struct Query<'q> {
    pub variables: usize,
    pub constraints: Vec<Term<'q>>,
    pub shape: Shape<'q>,
    /// The query has no arrow, so it asks for any function that returns it.
    pub is_result_only: bool,
}

impl<'q> Query<'q> {
    pub fn parse(text: &'q str, graph: &Graph, vocabulary: &Vocabulary) -> Result<Self> {
        let is_known = |name: &str| vocabulary.items(graph, name).is_some();
        let Parsed { signature, names } =
            signature::parse(text, &is_known).map_err(|ParseError { message, range }| {
                mistake(
                    text,
                    range,
                    &format!("cannot read the query: {message}"),
                    "write a type such as `(a -> b, Option a) -> Option b`, or one name",
                )
            })?;
        let is_builtin = |name: &str| is_primitive(name) || name == "Future";
        if let Some((name, range)) =
            names.into_iter().find(|(name, _)| !is_builtin(name.text) && !is_known(name.text))
        {
            let in_crates = graph.names().iter().filter(|(_, items)| {
                items
                    .iter()
                    .any(|&item| graph.has_page(item) && graph.kind(item) != Some(ItemKind::Module))
            });
            let known =
                vocabulary.0.keys().copied().chain(in_crates.map(|(name, _)| name.as_str()));
            let nearest =
                quoted_list(nearest(&name.text.chars().take(CONTEXT).collect::<String>(), known));
            let remedy = if nearest.is_empty() {
                "write a variable in lowercase".to_owned()
            } else {
                format!("the nearest names are {nearest}; a variable is written in lowercase")
            };
            return Err(mistake(
                text,
                range,
                &format!("no type or trait is named `{}`", name.text),
                &remedy,
            ));
        }

        let Signature { variables, mut constraints, mut body, .. } = signature;
        let mut variables = variables.len();
        for term in constraints.iter_mut().chain([&mut body]) {
            term.rewrite(&mut |term| {
                if let Term::App(Head::Name(name), _) = term {
                    name.item = vocabulary
                        .items(graph, name.text)
                        .filter(|items| items.len() == 1)
                        .map(|items| items[0]);
                }
                true
            });
        }
        let is_result_only = body.head() != Some(Head::Arrow);
        let mut shape =
            Shape::of(&if is_result_only { Term::App(Head::Arrow, vec![body]) } else { body });
        let is_trait = |term: &Term| vocabulary.is_trait(graph, term);
        for parameter in &mut shape.parameters {
            trait_as_variable(parameter, &is_trait, &mut variables, &mut constraints);
        }
        if is_trait(&shape.result) {
            shape.result = Term::App(Head::Impl, vec![shape.result]);
        }
        Ok(Self { variables, constraints, shape, is_result_only })
    }
}

fn mistake(query: &str, range: Range<usize>, problem: &str, remedy: &str) -> Error {
    let flat = |text: &str, skip| {
        text.chars()
            .skip(skip)
            .take(CONTEXT)
            .map(|c| if c.is_control() { ' ' } else { c })
            .collect::<String>()
    };
    let before =
        flat(&query[..range.start], query[..range.start].chars().count().saturating_sub(CONTEXT));
    let (indent, carets) = (
        " ".repeat(before.chars().count()),
        "^".repeat(query[range.clone()].chars().count().clamp(1, CONTEXT)),
    );
    Error::new(
        format_args!(
            "{problem}\n  | {before}{}\n  | {indent}{carets}",
            flat(&query[range.start..], 0).trim_end()
        ),
        remedy,
    )
}

/// Signatures show an `impl Trait` argument as a constrained variable. A bare trait is taken for
/// one too.
fn trait_as_variable<'q>(
    parameter: &mut Term<'q>,
    is_trait: &dyn Fn(&Term) -> bool,
    variables: &mut usize,
    constraints: &mut Vec<Term<'q>>,
) {
    let bounds = match parameter {
        Term::App(Head::Reference { .. }, inner) => {
            return trait_as_variable(&mut inner[0], is_trait, variables, constraints);
        }
        Term::App(Head::Impl, bounds) => std::mem::take(bounds),
        _ if is_trait(parameter) => vec![parameter.clone()],
        _ => return,
    };
    *parameter = Term::Var(Var(*variables));
    *variables += 1;
    constraints.extend(bounds.into_iter().filter_map(|bound| {
        Some(Term::App(
            bound.head()?,
            [std::slice::from_ref(parameter), bound.arguments()].concat(),
        ))
    }));
}
