//! A second look at a query that little matches as it is written: with aliases expanded, and like
//! types taken for one.

use super::query::{Query, viewable_trait};
use super::shape::Shape;
use crate::graph::{Graph, ItemRef};
use crate::resolve::{Head, Name, Named, Substitution, Term, Var, expand_alias};
use crate::signature::Context;

/// Levels of aliases, bindings and associated types that are followed. A cycle ends here too.
pub const STEPS: usize = 32;

/// Wrappers that say how a value is held, and not what it is.
pub const POINTERS: [&str; 5] = ["boxed::Box", "rc::Rc", "sync::Arc", "pin::Pin", "borrow::Cow"];

/// The traits that a query wants its arguments and its result to have.
pub struct Views {
    pub parameters: Vec<ItemRef>,
    pub result: Vec<ItemRef>,
}

pub fn query<'g: 'q, 'q>(context: &Context<'g>, query: &Query<'q>) -> (Query<'q>, Views) {
    let graph = context.graph;
    let relax = |term: &Term<'q>| {
        let (mut term, mut steps) = (term.clone(), STEPS);
        term.rewrite(&mut |term| {
            while let Some(expanded) = expand_in_query(graph, term).filter(|_| steps > 0) {
                (*term, steps) = (expanded, steps - 1);
            }
            true
        });
        take_like_types_for_one(graph, &mut term);
        term
    };
    let shape = Shape {
        parameters: query.shape.parameters.iter().map(relax).collect(),
        result: relax(&query.shape.result),
        currying: query.shape.currying.clone(),
    };
    let traits_in = |terms: &[Term]| {
        let mut traits = Vec::new();
        terms
            .iter()
            .for_each(|term| term.visit(&mut |part| traits.extend(viewable_trait(graph, part))));
        traits
    };
    let views = Views {
        parameters: traits_in(&shape.parameters),
        result: traits_in(std::slice::from_ref(&shape.result)),
    };
    let mut implied = Vec::new();
    for term in shape.parameters.iter().chain([&shape.result]) {
        let is_written = |head: &Head| {
            query.terms().any(|term| term.any(&mut |part| part.head().as_ref() == Some(head)))
        };
        term.visit(&mut |part| {
            let is_expansion = part.named_item().is_some_and(|item| !item.is_standard());
            let is_fixed =
                |it: &&Term| it.named_item().is_some() || matches!(it.head(), Some(Head::Const(_)));
            let fixed = part.arguments().iter().filter(|it| is_expansion && is_fixed(it));
            implied.extend(fixed.filter_map(Term::head).filter(|head| !is_written(head)));
        });
    }
    (
        Query {
            shape,
            implied,
            constraints: query.constraints.iter().map(relax).collect(),
            ..*query
        },
        views,
    )
}

fn expand_in_query<'g: 'q, 'q>(graph: &'g Graph, term: &Term<'q>) -> Option<Term<'q>> {
    let item = term.named_item()?;
    let parameters = &crate::load::generics_of(graph.declaration(item)?)?.params;
    let variables = (0..parameters.len()).map(|index| Term::Var(Var(index))).collect();
    let general =
        expand_alias(graph, &Term::App(Head::Type(Named { item, written: "" }), variables))?;
    let unknown = std::iter::repeat_n(Term::leaf(Head::Unknown), parameters.len());
    Some(
        Substitution::from_iter(term.arguments().iter().cloned().chain(unknown))
            .apply(&named(graph, &general)),
    )
}

/// The type in the notation, with anything for what is not resolved.
fn named<'g>(graph: &'g Graph, term: &Term<'g>) -> Term<'g> {
    let head = match term.head() {
        None => return term.clone(),
        Some(Head::Projection(_)) => return Term::leaf(Head::Unknown),
        Some(Head::Type(Named { item, .. }) | Head::Trait(Named { item, .. })) => {
            Head::Name(Name {
                item: Some(item),
                ..Name::plain(graph.name(item).unwrap_or_default())
            })
        }
        Some(Head::Primitive(text)) => Head::Name(Name::plain(text)),
        Some(head) => head,
    };
    let mut arguments: Vec<_> =
        term.arguments().iter().map(|argument| named(graph, argument)).collect();
    // `Send` and its kin follow the one trait that matters.
    arguments.truncate(if head == Head::Dyn { 1 } else { usize::MAX });
    Term::App(head, arguments)
}

pub fn take_like_types_for_one(graph: &Graph, term: &mut Term) {
    term.rewrite(&mut |term| {
        let standard = |term: &Term| graph.standard_path(term.named_item()?);
        while standard(term).is_some_and(|path| POINTERS.contains(&path))
            && !term.arguments().is_empty()
        {
            *term = term.arguments()[0].clone();
        }
        let path = standard(term);
        let Term::App(head, arguments) = term else { return true };
        let like = match (*head, path) {
            (Head::Slice | Head::Array, _) => "Vec",
            (_, Some("path::Path")) => "PathBuf",
            (_, Some("ffi::OsStr" | "ffi::OsString")) => "String",
            (Head::Name(Name { text, item: None, .. }), _) if crate::graph::is_primitive(text) => {
                match text.as_bytes()[0] {
                    b'i' | b'u' if text != "u8" => "i32",
                    b'f' => "f64",
                    b's' => "String",
                    _ => return true,
                }
            }
            _ => return true,
        };
        arguments.truncate(1);
        *head = Head::Name(Name::plain(like));
        true
    });
}
