//! The general functions that turn one type into another by way of a trait. Their signatures match
//! almost any query, so they count only where the solver finds the impl.

use super::facts::types_in_query;
use super::query::Query;
use super::{Hit, Relation};
use crate::lookup::catalog::{Catalog, Item};
use crate::lookup::compare::cost::{BY_TRAIT, Match, NO_CONVERSION};
use crate::model::index::{Selector, standard};
use crate::model::resolve::{Assumptions, Rules, Verdict, project};
use crate::model::term::{Head, Name, Outermost, Term};

/// The impls of these traits are conversions, whatever their methods are called.
const TRAITS: [&str; 5] =
    ["convert::From", "convert::TryFrom", "convert::AsRef", "str::FromStr", "iter::FromIterator"];

pub fn is_conversion(item: &Item) -> bool {
    let path =
        item.implemented().and_then(standard::entry).and_then(|it| it.own_path.split_first());
    path.is_some_and(|(_, path)| TRAITS.contains(&path.as_str()))
}

/// Whether the function has a name that the API guidelines give to conversions.
pub fn is_named_as_conversion(item: &Item) -> bool {
    let name = item.name();
    let verb = name.strip_prefix("try_").unwrap_or(name).split('_').next().unwrap_or_default();
    ["as", "to", "into", "from", "parse", "collect", "new", "ok"].contains(&verb)
}

/// Lowers the functions that only have the type of a conversion.
pub(super) fn preferred_among(mut hits: Vec<Hit>) -> Vec<Hit> {
    for hit in hits.iter_mut().filter(|hit| !is_named_as_conversion(&hit.item)) {
        hit.quality.cost += NO_CONVERSION;
    }
    hits
}

pub(super) fn hits<'c>(catalog: &'c Catalog<'c>, query: &Query<'c>) -> Vec<Hit<'c>> {
    let [source] = &query.shape.parameters[..] else { return Vec::new() };
    let [sources, targets] =
        [source, query.shape.result.without_references()].map(|it| types_in_query(catalog, it));
    let mut paths = Vec::new();
    for source in &sources {
        paths.extend(
            targets.iter().flat_map(|it| functions(catalog, query, source.clone(), it.clone())),
        );
    }
    let find = |(path, name)| {
        catalog.select(Selector::Named(name)).find(|it| it.path == path && it.is_in_scope())
    };
    let quality = Match { cost: BY_TRAIT, is_near: false };
    let hit = |item| Hit::new(item, Relation::Typed, quality);
    paths.into_iter().filter_map(find).map(hit).collect()
}

/// Returns the path and the name of each function that makes a `target` of a `source`.
fn functions<'c>(
    catalog: &'c Catalog<'c>,
    query: &Query<'c>,
    given: Term<'c>,
    target: Term<'c>,
) -> Vec<(&'static str, &'static str)> {
    let source = given.without_references().clone();
    let is_any = |ty: &&Term| matches!(ty.head(), None | Some(Head::Unknown));
    if source == target || [&source, &target].iter().any(is_any) {
        return Vec::new();
    }
    let bound = |path, arguments: &[&Term<'c>]| {
        Some(Term::bound(standard::at(path)?, arguments.iter().copied().cloned().collect()))
    };
    let holds = |bound: Option<Term<'c>>| bound.is_some_and(|it| catalog.holds(&it) != Verdict::No);
    let is_text = |ty: &Term| match ty.head() {
        Some(Head::Type(named)) => Some(named.item) == standard::at("string::String"),
        head => head == Some(Head::Primitive("str")),
    };

    let has_impl = |ty: &Term<'c>, path| {
        let impls = standard::at(path).map(|it| catalog.impls(it, Outermost::of(ty)));
        impls.is_some_and(|impls| !impls.is_empty())
    };

    let mut paths = Vec::new();
    if is_text(&source)
        && !is_text(&target)
        && has_impl(&target, "str::FromStr")
        && holds(bound("str::FromStr", &[&target]))
    {
        paths.push(("str::parse", "parse"));
    }
    let is_string = is_text(&target) && target.head() != Some(Head::Primitive("str"));
    if is_string && holds(bound("fmt::Display", &[&source])) {
        paths.push(("std::string::ToString::to_string", "to_string"));
    }
    // An `Option` or a `Result` can be iterated over and collected into, but nobody means that.
    if has_impl(&source, "iter::IntoIterator")
        && has_impl(&target, "iter::FromIterator")
        && !query
            .terms()
            .any(|it| matches!(it.head(), Some(Head::Name(Name { text: "Option" | "Result", .. }))))
        && can_collect(catalog, given, target)
    {
        paths.push(("std::iter::Iterator::collect", "collect"));
    }
    paths
}

/// Whether a `target` can be made of the elements that `source` gives.
fn can_collect<'c>(catalog: &'c Catalog<'c>, source: Term<'c>, target: Term<'c>) -> bool {
    let (Some(element), Some(definition)) =
        (element_of(catalog, source), standard::at("iter::FromIterator"))
    else {
        return false;
    };
    let is_open = element.any(&mut Term::is_projection) || target.arguments().is_empty();
    let bound = Term::bound(definition, vec![target, element]);
    if catalog.holds(&bound) == Verdict::No {
        return false;
    }
    if is_open || bound.has_unknown_part() {
        return true;
    }
    // The solver cannot rule out that a variable is some other type, but in a query it is not.
    let impls = catalog.solver(Assumptions::default()).candidates(&bound);
    impls.is_ok_and(|all| all.iter().any(|it| it.header == Verdict::Yes))
}

/// What a loop over the type gives, if there can be one. The elements of a reference are references.
fn element_of<'c>(catalog: &'c Catalog<'c>, mut ty: Term<'c>) -> Option<Term<'c>> {
    if ty.head() == Some(Head::Slice) {
        ty = ty.reference(false);
    }
    let iterable = Term::bound(standard::at("iter::IntoIterator")?, vec![ty]);
    if catalog.holds(&iterable) == Verdict::No {
        return None;
    }
    catalog.solver(Assumptions::default()).normalize(&project(iterable, "Item", Vec::new())).ok()
}
