//! Reads a query, and ties its names to the crates' types and traits.

use super::shape::Shape;
use crate::error::{Error, Result};
use crate::graph::{Graph, ItemRef, is_primitive};
use crate::resolve::{Head, Name, Term, Var};
use crate::signature::{self, ParseError, Parsed, Signature};
use crate::text::{nearest, quoted_list};
use rustc_hash::FxHashMap;
use rustdoc_types::ItemKind;
use std::ops::Range;

/// Characters of the query shown on each side of a mistake.
const CONTEXT: usize = 60;

/// The names in the signatures, and how each is used.
pub struct Vocabulary<'g>(FxHashMap<&'g str, Uses>);

#[derive(Default)]
struct Uses {
    arities: Vec<usize>,
    items: Vec<ItemRef>,
}

impl<'g> Vocabulary<'g> {
    pub fn new(signatures: &[Vec<Signature<'g>>]) -> Self {
        let mut names: FxHashMap<&str, Uses> = FxHashMap::default();
        for term in signatures
            .iter()
            .flatten()
            .flat_map(|signature| signature.constraints.iter().chain([&signature.body]))
        {
            term.visit(&mut |term| {
                if let Term::App(Head::Name(name), arguments) = term {
                    let uses = names.entry(name.text).or_default();
                    uses.arities.extend(
                        Some(arguments.len()).filter(|arity| !uses.arities.contains(arity)),
                    );
                    uses.items.extend(name.item.filter(|item| !uses.items.contains(item)));
                }
            });
        }
        Self(names)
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

        let Signature { variables, mut constraints, mut body } = signature;
        let mut variables = variables.len();
        for term in constraints.iter_mut().chain([&mut body]) {
            term.rewrite(&mut |term| {
                if let Term::App(Head::Name(name), _) = term {
                    identify(name, graph, vocabulary);
                }
                true
            });
        }
        let is_result_only = body.head() != Some(Head::Arrow);
        let mut shape =
            Shape::of(&if is_result_only { Term::App(Head::Arrow, vec![body]) } else { body });
        for parameter in &mut shape.parameters {
            trait_as_variable(parameter, graph, &mut variables, &mut constraints);
        }
        if is_trait(&shape.result, graph) {
            shape.result = Term::App(Head::Impl, vec![shape.result]);
        }
        shape
            .parameters
            .iter_mut()
            .chain([&mut shape.result])
            .for_each(|term| add_missing_arguments(term, vocabulary));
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

/// Signatures keep one module at most, so `std::io::Result` is looked for as `io::Result`.
fn identify(name: &mut Name, graph: &Graph, vocabulary: &Vocabulary) {
    if ["std::", "core::", "alloc::", "crate::"].iter().any(|root| name.qualifier.starts_with(root))
    {
        name.qualifier = crate::text::last_segment(name.qualifier);
    }
    if let Some([only]) = vocabulary.items(graph, name.text).as_deref() {
        name.item = Some(*only);
    }
}

fn is_trait(term: &Term, graph: &Graph) -> bool {
    matches!(term.head(), Some(Head::Name(Name { item: Some(item), .. })) if graph.kind(item) == Some(ItemKind::Trait))
}

/// Signatures show an `impl Trait` argument as a constrained variable. A bare trait is taken for one too.
fn trait_as_variable<'q>(
    parameter: &mut Term<'q>,
    graph: &Graph,
    variables: &mut usize,
    constraints: &mut Vec<Term<'q>>,
) {
    let bounds = match parameter {
        Term::App(Head::Reference { .. }, inner) => {
            return trait_as_variable(&mut inner[0], graph, variables, constraints);
        }
        Term::App(Head::Impl, bounds) => std::mem::take(bounds),
        _ if is_trait(parameter, graph) => vec![parameter.clone()],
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

/// `Result a` means `Result a _`, unless some signature has a `Result` of one argument.
fn add_missing_arguments(term: &mut Term, vocabulary: &Vocabulary) {
    term.rewrite(&mut |term| {
        if let Term::App(Head::Name(name), arguments) = term
            && let Some(&arity) = vocabulary.0.get(name.text).and_then(|uses| {
                uses.arities.iter().filter(|&&arity| arity >= arguments.len()).min()
            })
        {
            arguments.resize(arity, Term::leaf(Head::Unknown));
        }
        true
    });
}
