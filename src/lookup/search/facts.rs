//! Puts the constraints of the notation to the solver.

use crate::base::identifier::primitive;
use crate::base::limits::QUERY_READINGS;
use crate::lookup::catalog::Catalog;
use crate::model::index::{Selector, standard};
use crate::model::resolve::{Assumptions, Declarations, Verdict, project};
use crate::model::term::{Head, ItemRef, Name, Outermost, Term};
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
    let types = types_for(catalog, &bound.subject);
    for subject in types.into_iter().flat_map(|ty| subjects(catalog, bound, ty)) {
        let mut arguments = vec![subject.clone()];
        arguments.extend(bound.arguments.iter().map(|it| to_type(catalog, it)));
        let is_open = arguments[1..].iter().any(|it| it.head() == Some(Head::Unknown));
        if is_open && !has_any_impl(catalog, bound.definition, &subject) {
            continue;
        }
        best = best.max(catalog.holds(&Term::bound(bound.definition, arguments)));
        if best == Verdict::Yes {
            break;
        }
    }
    best
}

/// Whether an impl in sight may give `subject` the trait, with any arguments. The solver leaves a bound with open parts
/// undecided, since a crate could add an impl for its own type.
pub fn has_any_impl<'c>(catalog: &'c Catalog<'c>, definition: ItemRef, subject: &Term<'c>) -> bool {
    let Some(outermost) = Outermost::of(subject) else { return true };
    let blocks = [Some(outermost), None]
        .into_iter()
        .flat_map(|it| catalog.select(Selector::Rules(definition, it)));
    let mut solver = catalog.solver(Assumptions::default());
    blocks.into_iter().any(|it| solver.impl_for(it.item, subject, Verdict::Maybe).0 != Verdict::No)
}

/// Whether the associated type `name`, which the trait gives `subject`, is sure to be another type than `wanted`.
pub fn differs<'c>(
    catalog: &'c Catalog<'c>,
    definition: ItemRef,
    subject: &Term<'c>,
    name: &'c str,
    wanted: &Term<'c>,
) -> bool {
    let wanted = to_type(catalog, wanted);
    let is_other = |ty: &Term<'c>| {
        let projection = project(Term::bound(definition, vec![ty.clone()]), name, Vec::new());
        let value = catalog.solver(Assumptions::default()).normalize(&projection);
        value.is_ok_and(|it| are_distinct(catalog, it.without_references(), &wanted))
    };
    // Matching overlooks references, and a name may stand for several types, of which only some have the trait.
    let mut types: Vec<_> =
        types_for(catalog, subject).iter().flat_map(Term::with_references).collect();
    types.retain(|ty| catalog.holds(&Term::bound(definition, vec![ty.clone()])) != Verdict::No);
    types.iter().all(is_other)
}

/// It compares only the outermost parts, and an alias may be any type.
fn are_distinct(catalog: &Catalog, one: &Term, other: &Term) -> bool {
    let is_definite = |ty: &Term| match ty.head() {
        Some(Head::Type(named)) => catalog.kind(named.item) != Some(ItemKind::TypeAlias),
        head => matches!(head, Some(Head::Primitive(_) | Head::Tuple)),
    };
    is_definite(one) && is_definite(other) && Outermost::of(one) != Outermost::of(other)
}

/// Returns the types that the subject of `bound` may stand for, if its name means `ty`.
fn subjects<'c>(catalog: &'c Catalog<'c>, bound: &Bound<'c>, ty: Term<'c>) -> Vec<Term<'c>> {
    // Matching overlooks references, so the variable may stand for one.
    let mut subjects = Vec::from(ty.with_references());
    if bound.is_on_constructor
        && let Some(item) = bound.subject.named_item()
    {
        let brands = catalog.select(Selector::BrandsOf(item)).filter_map(|block| block.rule());
        subjects.extend(brands.map(|rule| rule.self_type.clone()));
    }
    // A relaxed query has one name for a type and for its borrowed form.
    if matches!(
        bound.subject.head(),
        Some(Head::Name(Name { text: "String", .. } | Name { item: None, .. }))
    ) {
        subjects.extend(borrowed_form(&ty).map(|it| it.reference(false)));
    }
    subjects
}

/// Returns `str` for a `String`, and `[T]` for a `Vec<T>`.
pub fn borrowed_form<'c>(ty: &Term<'c>) -> Option<Term<'c>> {
    let Head::Type(named) = ty.head()? else { return None };
    match standard::entry(named.item)?.name() {
        "String" => Some(Term::leaf(Head::Primitive("str"))),
        "Vec" => Some(Term::App(Head::Slice, vec![ty.subject()?.clone()])),
        _ => None,
    }
}

/// Like [`to_type`], but a name that several types in scope have, such as `File`, gives each of them.
pub fn types_for<'c>(catalog: &'c Catalog<'c>, term: &Term<'c>) -> Vec<Term<'c>> {
    types_with(catalog, term, &|_| None)
}

/// The same, where `known` may give the type of any part.
fn types_with<'c>(
    catalog: &'c Catalog<'c>,
    term: &Term<'c>,
    known: &dyn Fn(&Term<'c>) -> Option<Term<'c>>,
) -> Vec<Term<'c>> {
    let ty = to_type_with(catalog, term, known);
    let Some(Head::Name(Name { item: None, text, .. })) = term.head() else { return vec![ty] };
    let mut namesakes: Vec<_> = catalog.select(Selector::Named(text)).collect();
    namesakes.retain(|it| it.is_type() && it.is_usable() && it.is_in_scope());
    if ty.head() != Some(Head::Unknown) || !(1..=QUERY_READINGS).contains(&namesakes.len()) {
        return vec![ty];
    }
    let arguments: Vec<_> =
        term.arguments().iter().map(|it| to_type_with(catalog, it, known)).collect();
    namesakes.iter().map(|it| Term::named_type(it.item, arguments.clone())).collect()
}

/// What a type of the query stands for. Its variables stay, and a name that several types have gives each of them.
pub fn types_in_query<'c>(catalog: &'c Catalog<'c>, written: &Term<'c>) -> Vec<Term<'c>> {
    match written.head() {
        Some(Head::Reference { is_mutable }) => {
            let targets = types_in_query(catalog, &written.arguments()[0]);
            targets.into_iter().map(|it| it.reference(is_mutable)).collect()
        }
        _ => types_with(catalog, written, &as_variable),
    }
}

pub fn as_variable<'c>(term: &Term<'c>) -> Option<Term<'c>> {
    term.head().is_none().then(|| term.clone())
}

/// Turns a term of the notation back into a type. Whatever the notation blurs becomes unknown.
pub fn to_type<'c>(catalog: &Catalog, term: &Term<'c>) -> Term<'c> {
    to_type_with(catalog, term, &|_| None)
}

/// The same, where `known` may give the type of any part.
pub fn to_type_with<'c>(
    catalog: &Catalog,
    term: &Term<'c>,
    known: &dyn Fn(&Term<'c>) -> Option<Term<'c>>,
) -> Term<'c> {
    if let Some(ty) = known(term) {
        return ty;
    }
    let arguments = || term.arguments().iter().map(|it| to_type_with(catalog, it, known)).collect();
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
        Some(
            head @ (Head::Tuple
            | Head::Slice
            | Head::Array
            | Head::Const(_)
            | Head::Reference { .. }),
        ) => {
            return Term::App(head, arguments());
        }
        _ => None,
    };
    item.map_or(Term::leaf(Head::Unknown), |item| Term::named_type(item, arguments()))
}
