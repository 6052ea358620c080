//! Puts the constraints of the notation to the solver.

use crate::base::identifier::primitive;
use crate::lookup::catalog::Catalog;
use crate::model::index::{Selector, standard};
use crate::model::resolve::{Declarations, Verdict};
use crate::model::term::{Head, ItemRef, Name, Term};
use rustdoc_types::ItemKind;

/// A constraint whose subject has become a type.
pub struct Bound<'q> {
    pub definition: ItemRef,
    pub subject: Term<'q>,
    pub arguments: Vec<Term<'q>>,
    /// The subject is used as a type constructor, as the `f` in `Functor f => f a` is.
    pub is_on_constructor: bool,
}

pub fn holds<'c>(catalog: &'c Catalog<'c>, bound: &Bound<'c>) -> Verdict {
    let mut best = Verdict::No;
    for subject in subjects(catalog, bound) {
        let mut arguments = vec![subject];
        arguments.extend(bound.arguments.iter().map(|it| to_type(catalog, it)));
        best = best.max(catalog.holds(&Term::bound(bound.definition, arguments)));
        if best == Verdict::Yes {
            break;
        }
    }
    best
}

/// Returns the types that the subject of `bound` may stand for.
fn subjects<'c>(catalog: &'c Catalog<'c>, bound: &Bound<'c>) -> Vec<Term<'c>> {
    let ty = to_type(catalog, &bound.subject);
    // Matching overlooks references, so the variable may stand for one.
    let mut subjects = vec![ty.clone(), ty.clone().reference(false), ty.clone().reference(true)];
    if bound.is_on_constructor
        && let Some(item) = bound.subject.named_item()
    {
        let brands = catalog.select(Selector::BrandsOf(item)).filter_map(|block| block.rule());
        subjects.extend(brands.map(|rule| rule.self_type.clone()));
    }
    // A relaxed query has one name for a type and for its borrowed form.
    let borrowed = match bound.subject.head() {
        Some(Head::Name(Name { text: "String", .. })) => Some(Term::leaf(Head::Primitive("str"))),
        Some(Head::Name(Name { text: "Vec", item: None, .. })) => {
            Some(Term::App(Head::Slice, ty.arguments().to_vec()))
        }
        _ => None,
    };
    subjects.extend(
        borrowed
            .filter(|it| it.head() != Some(Head::Slice) || it.subject().is_some())
            .map(|it| it.reference(false)),
    );
    subjects
}

/// Turns a term of the notation back into a type. Whatever the notation blurs becomes unknown.
pub fn to_type<'c>(catalog: &Catalog, term: &Term<'c>) -> Term<'c> {
    let arguments = || term.arguments().iter().map(|it| to_type(catalog, it)).collect();
    let item = match term.head() {
        Some(Head::Name(Name { item: Some(item), .. })) => {
            Some(item).filter(|&it| catalog.kind(it) != Some(ItemKind::Trait))
        }
        Some(Head::Name(Name { text: "Vec", .. })) => standard::at("vec::Vec"),
        Some(Head::Name(Name { text: "String", .. })) => standard::at("string::String"),
        Some(Head::Name(Name { text: "PathBuf", .. })) => standard::at("path::PathBuf"),
        Some(Head::Name(name)) => {
            return Term::leaf(primitive(name.text).map_or(Head::Unknown, Head::Primitive));
        }
        Some(head @ (Head::Tuple | Head::Slice | Head::Array)) => {
            return Term::App(head, arguments());
        }
        _ => None,
    };
    item.map_or(Term::leaf(Head::Unknown), |item| Term::named_type(item, arguments()))
}
