//! Reads a query, and ties its names to the crates' types and traits.

use super::shape::Shape;
use super::vocabulary::Vocabulary;
use crate::base::edit::range_within;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::limits::NAME_LENGTH;
use crate::base::wording::{nearest, quoted_list};
use crate::graph::{Graph, ItemRef, is_primitive};
use crate::resolve::{self, Head, Name, Term, Var};
use crate::signature::{self, ParseError, Parsed, Signature};
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use rustdoc_types::ItemKind;
use std::borrow::Cow;
use std::ops::Range;

/// A query by type, with its names resolved.
pub struct Query<'q> {
    pub variables: usize,
    pub constraints: Vec<Term<'q>>,
    /// `..` stands among the constraints.
    pub has_folded: bool,
    pub shape: Shape<'q>,
    /// The query has no arrow, so it asks for any function that returns it.
    pub is_result_only: bool,
    /// The types that it has only because an alias was expanded.
    pub from_aliases: Vec<Head<'q>>,
}

impl<'q> Query<'q> {
    /// The readings of `ty`, a slice of the query `text`. There are two where a name is both a type
    /// and an associated type in the spelling `Item i`.
    pub fn parse(
        text: &str,
        ty: &'q str,
        graph: &Graph,
        vocabulary: &Vocabulary,
    ) -> Result<Vec<Self>> {
        let is_known = |name: &str| vocabulary.knows(graph, name);
        let start = range_within(text, ty).start;
        let mistake = |at: Range<usize>, problem: &str, remedy: &str| {
            mistake(text, start + at.start..start + at.end, problem, remedy)
        };
        let Parsed { signature, names, has_folded } =
            signature::parse(ty, &is_known).map_err(|ParseError { message, range }| {
                let remedy = "write a type such as `(a -> b, Option a) -> Option b`, \
                    a name, or `name :: type`";
                mistake(range, &format!("cannot read the query: {message}"), remedy)
            })?;
        if let Some((name, range)) =
            names.iter().find(|(name, _)| !is_primitive(name.text) && !is_known(name.text))
        {
            let problem = format!("no type or trait is named `{}`", name.text);
            return Err(mistake(
                range.clone(),
                &problem,
                &suggestion(name.text, graph, vocabulary),
            ));
        }
        let is_both = |(name, _): &(Name, _)| {
            vocabulary.member_arguments(name.text).is_some()
                && !vocabulary.items(graph, name.text).is_empty()
        };
        let readings = if names.iter().any(is_both) { &[false, true][..] } else { &[false] };
        // `name(a, b)` declares a function.
        let is_call =
            start > 0 && ty.starts_with('(') && signature.body.head() != Some(Head::Arrow);
        let read = |&prefers_members: &bool| Self {
            has_folded,
            ..Self::read(signature.clone(), is_call, prefers_members, graph, vocabulary)
        };
        Ok(readings.iter().map(read).collect())
    }

    fn read(
        signature: Signature<'q>,
        is_call: bool,
        prefers_members: bool,
        graph: &Graph,
        vocabulary: &Vocabulary,
    ) -> Self {
        let Signature { variables, mut constraints, mut body, .. } = signature;
        let mut resolve = |term: &mut Term<'q>| {
            resolve_name(term, prefers_members, graph, vocabulary);
            true
        };
        for constraint in &mut constraints {
            // Its own head is a trait, even if an associated type has that name.
            match constraint {
                Term::App(Head::Name(name), arguments) => {
                    name.item = only(vocabulary.items(graph, name.text));
                    for argument in arguments {
                        argument.rewrite(&mut resolve);
                    }
                }
                other => other.rewrite(&mut resolve),
            }
        }
        body.rewrite(&mut resolve);
        if is_call {
            let parameters = if body.head() == Some(Head::Tuple) {
                body.arguments().to_vec()
            } else {
                vec![body]
            };
            body = Term::App(Head::Arrow, [parameters, vec![Term::leaf(Head::Unknown)]].concat());
        }
        let is_trait = |term: &Term| {
            matches!(term.head(), Some(Head::Name(Name { item: Some(item), text, .. }))
                if graph.kind(item) == Some(ItemKind::Trait) && !vocabulary.is_type(text))
        };
        let is_viewable = |term: &Term| viewable_trait(graph, term).is_some();
        Self::new(Signature::new(variables, constraints, body), &is_trait, &is_viewable)
    }

    /// Makes a query of a signature whose names are resolved. A trait stands for any type that has it.
    /// In a parameter it becomes a constrained variable, unless `is_viewable` accepts its `impl Trait`.
    pub fn new(
        signature: Signature<'q>,
        is_trait: &dyn Fn(&Term) -> bool,
        is_viewable: &dyn Fn(&Term) -> bool,
    ) -> Self {
        let Signature { variables, mut constraints, body, .. } = signature;
        let mut variables = variables.len();
        let is_result_only = body.head() != Some(Head::Arrow);
        let mut shape =
            Shape::of(&if is_result_only { Term::App(Head::Arrow, vec![body]) } else { body });
        trait_as_type(&mut shape.result, is_trait);
        for parameter in &mut shape.parameters {
            trait_as_type(parameter, is_trait);
            trait_as_variable(parameter, is_viewable, &mut variables, &mut constraints);
        }
        Self {
            variables,
            constraints,
            has_folded: false,
            shape,
            is_result_only,
            from_aliases: Vec::new(),
        }
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term<'q>> + Clone {
        self.shape.parameters.iter().chain([&self.shape.result])
    }
}

fn only(items: Vec<ItemRef>) -> Option<ItemRef> {
    <[_; 1]>::try_from(items).ok().map(|[only]| only)
}

fn resolve_name(term: &mut Term, prefers_members: bool, graph: &Graph, vocabulary: &Vocabulary) {
    let Term::App(Head::Name(name), arguments) = term else { return };
    let items = vocabulary.items(graph, name.text);
    let is_no_type = items.is_empty() && !vocabulary.is_type(name.text);
    if let Some(own) = vocabulary.member_arguments(name.text)
        && !arguments.is_empty()
        && (prefers_members || is_no_type)
    {
        // The trait's arguments stood between the type and the associated type's own.
        arguments.drain(1..arguments.len().saturating_sub(own).max(1));
        *term =
            Term::App(Head::Member { name: name.text, is_short: true }, std::mem::take(arguments));
        return;
    }
    match vocabulary.in_rust(graph, name.text) {
        Some("()") => *term = Term::leaf(Head::Tuple),
        Some(text) => {
            *name = Name { item: only(vocabulary.items(graph, text)), ..Name::plain(text) }
        }
        None => name.item = only(items),
    }
}

/// A bare trait stands for any type that implements it.
fn trait_as_type(term: &mut Term, is_trait: &dyn Fn(&Term) -> bool) {
    if is_trait(term) {
        *term = Term::App(Head::Impl, vec![term.clone()]);
    }
    match term {
        Term::App(Head::Impl | Head::Dyn, bounds) => {
            for bound in bounds {
                if let Term::App(_, arguments) = bound {
                    for argument in arguments {
                        trait_as_type(argument, is_trait);
                    }
                }
            }
        }
        Term::App(Head::Member { .. }, _) | Term::Var(_) => {}
        Term::App(_, arguments) => {
            for argument in arguments {
                trait_as_type(argument, is_trait);
            }
        }
    }
}

/// The trait of `impl Trait` or `dyn Trait`, if it is one that a type can be seen as.
pub fn viewable_trait(graph: &Graph, term: &Term) -> Option<ItemRef> {
    match (term.head()?, term.arguments()) {
        (Head::Impl | Head::Dyn, [Term::App(Head::Name(Name { item: Some(item), .. }), _)]) => {
            resolve::type_parameters(graph, *item).is_none_or(|count| count == 0).then_some(*item)
        }
        _ => None,
    }
}

/// Signatures show an `impl Into<T>` argument as a constrained variable.
fn trait_as_variable<'q>(
    parameter: &mut Term<'q>,
    is_viewable: &dyn Fn(&Term) -> bool,
    variables: &mut usize,
    constraints: &mut Vec<Term<'q>>,
) {
    let stays = is_viewable(parameter);
    let bounds = match parameter {
        Term::App(Head::Reference { .. }, inner) => {
            return trait_as_variable(&mut inner[0], is_viewable, variables, constraints);
        }
        Term::App(Head::Impl, bounds) if !stays => std::mem::take(bounds),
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

fn suggestion(name: &str, graph: &Graph, vocabulary: &Vocabulary) -> String {
    let is_type =
        |&item: &ItemRef| graph.has_page(item) && graph.kind(item) != Some(ItemKind::Module);
    let in_crates = graph.names().iter().filter(|(_, items)| items.iter().any(is_type));
    let known = vocabulary.names().chain(in_crates.map(|(name, _)| name.as_str()));
    match quoted_list(nearest(&name.chars().take(NAME_LENGTH).collect::<String>(), known)) {
        none if none.is_empty() => "write a variable in lowercase".to_owned(),
        nearest => format!("the nearest names are {nearest}; a variable is written in lowercase"),
    }
}

/// Returns an error that points at a place in the query.
pub fn mistake(query: &str, range: Range<usize>, problem: &str, remedy: &str) -> Error {
    // An ASCII control character is one byte, as a space is, so the range stays true.
    let query = query.replace(|c: char| c.is_ascii_control(), " ");
    let snippet = Snippet::source(&query).annotation(AnnotationKind::Primary.span(range));
    let report = Renderer::plain()
        .render(&[Level::ERROR.no_name().secondary_title(problem).element(snippet)]);
    Error::new(ErrorKind::Argument, report, remedy)
}

/// Turns rustdoc's spellings into the notation: `-> T` asks for a result, and `A, B -> C` lists the
/// arguments without parentheses.
pub fn with_parentheses(query: &str) -> Cow<'_, str> {
    if let Some(result) = query.trim_start().strip_prefix("->") {
        return format!("({})", result.trim()).into();
    }
    let start = query.find("=>").map_or(0, |at| at + "=>".len());
    let mut depth = 0;
    let mut has_comma = false;
    for (at, character) in query.char_indices().filter(|&(at, _)| at >= start) {
        match character {
            '-' if depth == 0 && has_comma && query[at..].starts_with("->") => {
                return format!(
                    "{}({}) {}",
                    &query[..start],
                    query[start..at].trim(),
                    &query[at..]
                )
                .into();
            }
            '-' if depth == 0 && query[at..].starts_with("->") => break,
            // `name :: A, B -> C` has its list behind the name.
            ':' if depth == 0
                && query[at..].starts_with(":: ")
                && query.matches(":: ").count() == 1 =>
            {
                let (name, ty) = query.split_at(at + ":: ".len());
                return format!("{name}{}", with_parentheses(ty)).into();
            }
            '(' | '[' | '<' | '{' => depth += 1,
            '>' if query[..at].ends_with('-') => {}
            ')' | ']' | '>' | '}' => depth -= 1,
            ',' if depth == 0 => has_comma = !is_function_name(&query[start..at]) || has_comma,
            _ => {}
        }
    }
    query.into()
}

/// Whether the text before a comma is the name in a query such as `parse, &str -> T`.
fn is_function_name(text: &str) -> bool {
    let text = text.trim();
    text.len() > 2 && text.chars().all(|c| c.is_lowercase() || c == '_') && !is_primitive(text)
}
