//! A second look at a query that little matches as it is written: with aliases expanded, and like
//! types taken for one.

use super::query::{Query, viewable_trait};
use super::shape::Shape;
use crate::graph::{Graph, ItemRef};
use crate::resolve::{Head, Name, Named, Substitution, Term, Var, expand_alias, expand_all};
use crate::signature::Context;

/// Wrappers that say how a value is held, and not what it is.
pub const POINTERS: [&str; 5] = ["Box", "Rc", "Arc", "Pin", "Cow"];

/// The traits that a query wants its arguments and its result to have.
#[derive(Default)]
pub struct Views {
    pub parameters: Vec<ItemRef>,
    pub result: Vec<ItemRef>,
}

/// Returns the query as the second look sees it, and the traits that it asks for.
pub fn query<'g: 'q, 'q>(context: &Context<'g>, query: &Query<'q>) -> (Query<'q>, Views) {
    let graph = context.graph;
    let shape = Shape {
        parameters: query.shape.parameters.iter().map(|term| relaxed(graph, term)).collect(),
        result: relaxed(graph, &query.shape.result),
        currying: query.shape.currying.clone(),
    };
    let views = Views {
        parameters: traits_in(graph, &shape.parameters),
        result: traits_in(graph, std::slice::from_ref(&shape.result)),
    };
    let from_aliases = brought_by_aliases(query, &shape);
    let constraints = query.constraints.iter().map(|term| relaxed(graph, term)).collect();
    (Query { shape, from_aliases, constraints, ..*query }, views)
}

fn relaxed<'g: 'q, 'q>(graph: &'g Graph, term: &Term<'q>) -> Term<'q> {
    let mut term = term.clone();
    expand_all(&mut term, |term| expand_in_query(graph, term));
    take_like_types_for_one(&mut term, &|name| standard_name(graph, name));
    term
}

fn traits_in(graph: &Graph, terms: &[Term]) -> Vec<ItemRef> {
    let mut traits = Vec::new();
    for term in terms {
        term.visit(&mut |part| traits.extend(viewable_trait(graph, part)));
    }
    traits
}

/// Returns the fixed arguments that `expanded` has and the user did not write.
fn brought_by_aliases<'q>(written: &Query<'q>, expanded: &Shape<'q>) -> Vec<Head<'q>> {
    let mut heads = Vec::new();
    for term in expanded.parameters.iter().chain([&expanded.result]) {
        term.visit(&mut |part| {
            if part.named_item().is_some_and(|item| !item.is_standard()) {
                heads.extend(
                    part.arguments().iter().filter(|it| is_fixed(it)).filter_map(Term::head),
                );
            }
        });
    }
    heads.retain(|&head| {
        !written.terms().any(|term| term.any(&mut |part| part.head() == Some(head)))
    });
    heads
}

fn is_fixed(term: &Term) -> bool {
    term.named_item().is_some() || matches!(term.head(), Some(Head::Const(_)))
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

/// Drops the pointers from `term`, and gives one name to types that users take for each other, such
/// as `&[T]` and `Vec<T>`, or all the integers.
pub fn take_like_types_for_one<'t>(
    term: &mut Term<'t>,
    standard_name: &dyn Fn(&Name<'t>) -> Option<&'t str>,
) {
    term.rewrite(&mut |term| {
        let standard = |term: &Term<'t>| match term.head()? {
            Head::Name(name) => standard_name(&name),
            _ => None,
        };
        while standard(term).is_some_and(|path| POINTERS.contains(&path))
            && !term.arguments().is_empty()
        {
            *term = term.arguments()[0].clone();
        }
        let path = standard(term);
        let Term::App(head, arguments) = term else { return true };
        let like = match (*head, path) {
            (Head::Slice | Head::Array, _) => "Vec",
            (_, Some("Path")) => "PathBuf",
            (_, Some("OsStr" | "OsString")) => "String",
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

/// Returns the name, if it is that of an item of the standard library.
pub fn standard_name<'t>(graph: &Graph, name: &Name<'t>) -> Option<&'t str> {
    graph.standard_path(name.item?).map(|_| name.text)
}
