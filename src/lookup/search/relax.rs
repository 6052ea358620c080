//! A second reading of a query: with aliases expanded, and like types taken for one.

use super::query::Query;
use super::vocabulary::Vocabulary;
use crate::lookup::catalog::Catalog;
use crate::lookup::compare::likeness::take_like_types_for_one;
use crate::lookup::compare::shape::Shape;
use crate::model::index::FunctionType;
use crate::model::resolve::{Declarations, expand_all};
use crate::model::term::{Head, ItemRef, Name, Named, Substitution, Term};

/// Returns the relaxed query, and the traits that it asks of its parameters and of its result.
pub fn query<'c>(catalog: &'c Catalog<'c>, query: &Query<'c>) -> (Query<'c>, [Vec<ItemRef>; 2]) {
    let [mut of_parameters, mut of_result] = [Vec::new(), Vec::new()];
    let shape = Shape {
        parameters: query
            .shape
            .parameters
            .iter()
            .map(|it| relaxed(catalog, it, &mut of_parameters))
            .collect(),
        result: relaxed(catalog, &query.shape.result, &mut of_result),
        currying: query.shape.currying.clone(),
    };
    let from_aliases = brought_by_aliases(query, &shape);
    let constraints =
        query.constraints.iter().map(|it| relaxed(catalog, it, &mut Vec::new())).collect();
    (Query { shape, from_aliases, constraints, ..*query }, [of_parameters, of_result])
}

/// The type of a function as a relaxed query has to see it.
pub fn function<'c>(catalog: &'c Catalog<'c>, ty: &FunctionType<'c>) -> FunctionType<'c> {
    FunctionType { body: relaxed(catalog, &ty.body, &mut Vec::new()), ..ty.clone() }
}

/// Each `impl Trait` gets the trait as which forms show such a type, and that is added to `traits`.
fn relaxed<'c>(catalog: &'c Catalog<'c>, term: &Term<'c>, traits: &mut Vec<ItemRef>) -> Term<'c> {
    let mut term = term.clone();
    expand_all(&mut term, |term| expand_in_query(catalog, term));
    take_like_types_for_one(catalog, &mut term);
    term.rewrite(&mut |part| {
        if let Some(viewed) = Vocabulary(catalog).viewed_trait(part)
            && let Term::App(_, bounds) = part
            && let Term::App(head, _) = &mut bounds[0]
        {
            *head = name_of(catalog, viewed);
            traits.push(viewed);
        }
        true
    });
    term
}

fn name_of<'c>(catalog: &Catalog<'c>, item: ItemRef) -> Head<'c> {
    let text = catalog.entry(item).map_or("", |entry| entry.name());
    Head::Name(Name { item: Some(item), ..Name::plain(text) })
}

/// Returns the fixed arguments that `expanded` has and the user did not write.
fn brought_by_aliases<'q>(written: &Query<'q>, expanded: &Shape<'q>) -> Vec<Head<'q>> {
    let is_fixed =
        |term: &&Term| term.named_item().is_some() || matches!(term.head(), Some(Head::Const(_)));
    let mut heads = Vec::new();
    for term in expanded.parameters.iter().chain([&expanded.result]) {
        term.visit(&mut |part| {
            if part.named_item().is_some_and(|item| !item.is_standard()) {
                heads.extend(part.arguments().iter().filter(is_fixed).filter_map(Term::head));
            }
        });
    }
    heads.retain(|&head| {
        !written.terms().any(|term| term.any(&mut |part| part.head() == Some(head)))
    });
    heads
}

fn expand_in_query<'c>(catalog: &'c Catalog<'c>, term: &Term<'c>) -> Option<Term<'c>> {
    let declared = catalog.declared(term.named_item()?);
    let general = in_notation(catalog, &declared.aliased()?);
    let unknown = std::iter::repeat_n(Term::leaf(Head::Unknown), declared.parameters()?);
    Some(Substitution::from_iter(term.arguments().iter().cloned().chain(unknown)).apply(&general))
}

/// The type in the notation, with anything for what is not resolved.
pub fn in_notation<'c>(catalog: &Catalog<'c>, term: &Term<'c>) -> Term<'c> {
    let head = match term.head() {
        None => return term.clone(),
        Some(Head::Projection(_)) => return Term::leaf(Head::Unknown),
        Some(Head::Type(Named { item, .. }) | Head::Trait(Named { item, .. })) => {
            name_of(catalog, item)
        }
        Some(Head::Primitive(text)) => Head::Name(Name::plain(text)),
        Some(head) => head,
    };
    let mut arguments: Vec<_> =
        term.arguments().iter().map(|it| in_notation(catalog, it)).collect();
    // `Send` and its kin follow the one trait that matters.
    arguments.truncate(if head == Head::Dyn { 1 } else { usize::MAX });
    Term::App(head, arguments)
}
