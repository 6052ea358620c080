//! Reads a query, and ties its names to the crates' types and traits.

use super::vocabulary::Vocabulary;
use crate::base::edit::range_within;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::identifier::is_primitive;
use crate::base::limits::{NAME_LENGTH, QUERY_READINGS};
use crate::base::wording::{nearest, quoted_list};
use crate::lookup::compare::shape::Shape;
use crate::model::term::{Head, Name, Term, Var};
use crate::signature::{self, ParseError, Parsed, Signature};
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use std::ops::Range;

/// A query by type, with its names resolved.
#[derive(Clone)]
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
    /// The readings of `ty`, a slice of the query `text`. There are several where a name means several items.
    pub fn parse(text: &str, ty: &'q str, vocabulary: Vocabulary<'q>) -> Result<Vec<Self>> {
        let start = range_within(text, ty).start;
        let mistake = |at: Range<usize>, problem: &str, remedy: &str| {
            mistake(text, start + at.start..start + at.end, problem, remedy)
        };
        let is_known = |name: &str| vocabulary.knows(name);
        let Parsed { mut signature, names, has_folded } =
            signature::parse(ty, &is_known).map_err(|ParseError { message, range }| {
                let remedy = "write a type such as `(a -> b, Option a) -> Option b`, \
                    a name, `name :: type`, or some words";
                mistake(range, &format!("cannot read the query: {message}"), remedy)
            })?;
        // `name(a, b)` declares a function.
        if start > 0 && ty.starts_with('(') && signature.body.head() != Some(Head::Arrow) {
            let is_list = signature.body.head() == Some(Head::Tuple);
            let mut parts =
                if is_list { signature.body.arguments().to_vec() } else { vec![signature.body] };
            parts.push(Term::leaf(Head::Unknown));
            signature.body = Term::App(Head::Arrow, parts);
        }

        let mut with_members = signature.clone();
        let mut meant: Vec<(Name, Vec<Head>)> = Vec::new();
        for (name, range) in names.into_iter().filter(|(name, _)| !is_primitive(name.text)) {
            if meant.iter().any(|(known, _)| *known == name) {
                continue;
            }
            let meanings = vocabulary.meanings(name);
            match vocabulary.member_arguments(name.text) {
                Some(own) if meanings.is_empty() => {
                    read_as_member(&mut signature, name, own);
                    read_as_member(&mut with_members, name, own);
                }
                Some(own) => read_as_member(&mut with_members, name, own),
                None if meanings.is_empty()
                    && vocabulary.meanings(Name::plain(name.text)).is_empty() =>
                {
                    let problem = format!("no type or trait is named `{}`", name.text);
                    return Err(mistake(range, &problem, &suggestion(name.text, vocabulary)));
                }
                None => {}
            }
            meant.push((name, meanings));
        }

        let mut readings = vec![signature, with_members];
        readings.dedup();
        for (name, meanings) in meant {
            if (1..=QUERY_READINGS).contains(&(readings.len() * meanings.len()))
                || meanings.len() == 1
            {
                readings = readings
                    .iter()
                    .flat_map(|it| meanings.iter().map(|&head| with_meaning(it, name, head)))
                    .collect();
                readings.dedup();
            }
        }
        Ok(readings.into_iter().map(|reading| Self::new(reading, has_folded, vocabulary)).collect())
    }

    /// Whether the text is one type that is no variable, and whose names are all known.
    pub fn names_a_type(text: &str, vocabulary: Vocabulary) -> bool {
        let Ok(parsed) = signature::parse(text, &|name| vocabulary.knows(name)) else {
            return false;
        };
        let is_known =
            |(name, _): &(Name, _)| is_primitive(name.text) || vocabulary.knows(name.text);
        parsed.signature.body.without_references().head().is_some()
            && parsed.names.iter().all(is_known)
    }

    /// Makes a query of a signature whose names are resolved. A trait stands for any type that has it.
    /// In a parameter it becomes a constrained variable, unless the forms show types as that trait.
    fn new(signature: Signature<'q>, has_folded: bool, vocabulary: Vocabulary<'q>) -> Self {
        let Signature { variables, mut constraints, body, .. } = signature;
        let mut variables = variables.len();
        let is_result_only = body.head() != Some(Head::Arrow);
        let mut shape =
            Shape::of(&if is_result_only { Term::App(Head::Arrow, vec![body]) } else { body });
        let is_trait =
            |term: &Term| matches!(term.head(), Some(Head::Name(it)) if vocabulary.is_trait(it));
        let is_viewable = |term: &Term| vocabulary.viewed_trait(term).is_some();
        trait_as_type(&mut shape.result, &is_trait);
        for parameter in &mut shape.parameters {
            trait_as_type(parameter, &is_trait);
            trait_as_variable(parameter, &is_viewable, &mut variables, &mut constraints);
        }
        Self { variables, constraints, has_folded, shape, is_result_only, from_aliases: Vec::new() }
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term<'q>> + Clone {
        self.shape.parameters.iter().chain([&self.shape.result])
    }
}

fn with_meaning<'q>(reading: &Signature<'q>, name: Name<'q>, meaning: Head<'q>) -> Signature<'q> {
    let mut reading = reading.clone();
    for term in reading.constraints.iter_mut().chain([&mut reading.body]) {
        term.rewrite(&mut |part| {
            if let Term::App(head, _) = part
                && *head == Head::Name(name)
            {
                *head = meaning;
            }
            true
        });
    }
    reading
}

/// Reads `Item i` as an associated type, which takes so many arguments of its `own`.
fn read_as_member<'q>(signature: &mut Signature<'q>, name: Name<'q>, own: usize) {
    let mut change = |term: &mut Term<'q>| {
        if let Term::App(head, arguments) = term
            && *head == Head::Name(name)
            && !arguments.is_empty()
        {
            // The trait's arguments stood between the type and the associated type's own.
            arguments.drain(1..arguments.len().saturating_sub(own).max(1));
            *head = Head::Member { name: name.text, is_short: true };
        }
        true
    };
    signature.body.rewrite(&mut change);
    // The head of a constraint is a trait, even if an associated type has that name.
    for constraint in &mut signature.constraints {
        if let Term::App(_, arguments) = constraint {
            for argument in arguments {
                argument.rewrite(&mut change);
            }
        }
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

fn suggestion(name: &str, vocabulary: Vocabulary) -> String {
    let known = vocabulary.names();
    match quoted_list(nearest(&name.chars().take(NAME_LENGTH).collect::<String>(), known)) {
        none if none.is_empty() => "write a variable in lowercase".to_owned(),
        nearest => format!("the nearest names are {nearest}; a variable is written in lowercase"),
    }
}

/// Returns an error that points at a place in the query.
fn mistake(query: &str, range: Range<usize>, problem: &str, remedy: &str) -> Error {
    // An ASCII control character is one byte, as a space is, so the range stays true.
    let query = query.replace(|c: char| c.is_ascii_control(), " ");
    let snippet = Snippet::source(&query).annotation(AnnotationKind::Primary.span(range));
    let report = Renderer::plain()
        .render(&[Level::ERROR.no_name().secondary_title(problem).element(snippet)]);
    Error::new(ErrorKind::Argument, report, remedy)
}
