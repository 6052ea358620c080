//! Reads a query by type, and ties its names to the types and traits in the indexes.

use crate::base::edit::range_within;
use crate::base::error::Result;
use crate::base::limits::QUERY_READINGS;
use crate::base::path::ItemPath;
use crate::base::wording::{nearest, quoted_list};
use crate::graph::is_primitive;
use crate::index::{Column, View, is_viewed_trait, key, read_term};
use crate::lookup::catalog::{Catalog, Item, Origin};
use crate::lookup::find::Finder;
use crate::resolve::{Head, Name, Substitution, Term};
use crate::search::query::{Query, mistake};
use crate::search::relax::take_like_types_for_one;

use crate::search::vocabulary::FAMILIAR;
use crate::signature::{self, ParseError, Parsed, Signature};
use rustdoc_types::ItemKind;

/// Returns a signature for each choice among the types that the names of `ty` may mean. `ty` is a
/// slice of the query `text`.
pub fn read<'q>(catalog: &Catalog<'q>, text: &str, ty: &'q str) -> Result<Vec<Signature<'q>>> {
    let start = range_within(text, ty).start;
    // Dependencies have types such as `F` and `U1`, which a query means as variables.
    let is_type = |name: &str| {
        types(catalog)
            .any(|it| it.name == name && (name.len() > 2 || it.index.origin != Origin::Dependency))
    };
    let Parsed { signature, names, .. } =
        signature::parse(ty, &is_type).map_err(|ParseError { message, range }| {
            let remedy =
                "write a type such as `(a -> b, Option a) -> Option b`, a name, or some words";
            mistake(
                text,
                start + range.start..start + range.end,
                &format!("cannot read the query: {message}"),
                remedy,
            )
        })?;
    let mut readings = vec![signature];
    let mut done = Vec::new();
    for (name, range) in names {
        if is_primitive(name.text) || done.contains(&name) {
            continue;
        }
        done.push(name);
        let meanings = meanings(catalog, &name);
        if meanings.is_empty() {
            let near = quoted_list(nearest(name.text, types(catalog).map(|it| it.name)));
            let remedy =
                format!("the nearest names are {near}; a variable is written in lowercase");
            let problem = format!("no type or trait is named `{}`", name.text);
            return Err(mistake(text, start + range.start..start + range.end, &problem, &remedy));
        }
        if readings.len() * meanings.len() <= QUERY_READINGS {
            let choices = readings
                .iter()
                .flat_map(|reading| meanings.iter().map(|item| with_meaning(reading, name, item)));
            readings = choices.collect();
        }
    }
    Ok(readings)
}

fn types<'c, 'i>(catalog: &'c Catalog<'i>) -> impl Iterator<Item = &'c Item<'i>> {
    catalog.items().filter(|item| is_type_or_trait(item))
}

fn is_type_or_trait(item: &Item) -> bool {
    item.is_type() || item.kind == ItemKind::Trait
}

/// A name in the prelude means that item, and the project's own if it has one. Any other name may
/// mean each type that has it.
fn meanings<'c, 'i>(catalog: &'c Catalog<'i>, name: &Name) -> Vec<&'c Item<'i>> {
    let mut finder = Finder::new(catalog);
    let path = key::of_name(name);
    let mut found: Vec<&Item> =
        finder.find(ItemPath::new(&path)).iter().map(|meant| meant.item).collect();
    found.retain(|item| is_type_or_trait(item));
    if found.is_empty() {
        found.extend(types(catalog).filter(|item| item.name == name.text));
    }
    let mut usual = finder.in_prelude(&path);
    if let Some((_, rust)) = FAMILIAR.iter().find(|(familiar, _)| *familiar == path) {
        usual.extend(
            types(catalog).filter(|it| it.name == *rust && it.index.origin == Origin::Standard),
        );
        usual.extend(found.iter().filter(|item| item.index.origin == Origin::Dependency));
    }
    usual.retain(|item| is_type_or_trait(item));
    if !usual.is_empty() {
        found.retain(|item| item.index.origin == Origin::Project);
        found.extend(usual);
    }
    found
}

/// Puts the key of `item` in the place of `name`, or for an alias the type that it stands for.
fn with_meaning<'q>(reading: &Signature<'q>, name: Name<'q>, item: &Item<'q>) -> Signature<'q> {
    let aliased =
        if item.kind == ItemKind::TypeAlias { read_term(item.get(Column::Pattern)) } else { None };
    let mut reading = reading.clone();
    for term in reading.constraints.iter_mut().chain([&mut reading.body]) {
        term.rewrite(&mut |term| {
            if term.head() != Some(Head::Name(name)) {
                return true;
            }
            let arguments = term.arguments().to_vec();
            *term = match &aliased {
                Some(aliased) => {
                    let unknown =
                        std::iter::repeat_n(Term::leaf(Head::Unknown), aliased.variables.len());
                    Substitution::from_iter(arguments.into_iter().chain(unknown))
                        .apply(&aliased.body)
                }
                None => Term::App(Head::Name(key::as_name(item.key)), arguments),
            };
            true
        });
    }
    reading
}

/// Returns the reading as a query for the forms of one view.
pub fn query<'q>(catalog: &Catalog, reading: &Signature<'q>, view: View) -> Query<'q> {
    let is_trait = |term: &Term| match term.head() {
        Some(Head::Name(name)) => {
            catalog.definition(&key::of_name(&name)).is_some_and(|it| it.kind == ItemKind::Trait)
        }
        _ => false,
    };
    // The forms show an argument as `impl Trait` only for the traits that have elements.
    let is_viewable = |term: &Term| match term.arguments() {
        [Term::App(Head::Name(name), _)] => is_viewed_trait(name.text),
        _ => false,
    };
    let mut query = Query::new(reading.clone(), &is_trait, &is_viewable);
    if view == View::Relaxed {
        let Query { shape, constraints, .. } = &mut query;
        for term in shape.parameters.iter_mut().chain([&mut shape.result]).chain(constraints) {
            take_like_types_for_one(term, &|name| {
                key::is_standard(&key::of_name(name)).then_some(name.text)
            });
        }
    }
    query
}
