//! The error for a path that means nothing, with the nearest paths that do.

use super::calls::Caller;
use super::catalog::{Catalog, Item, Ownership};
use super::follow::{Break, follow};
use super::lacking::{Lack, why_lacking};
use super::members::{Meant, Obstacle};
use super::typed::TypedPath;
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::{CHAIN_STEPS, NAME_LENGTH, PATH_SEGMENTS, QUERY_BYTES};
use crate::base::path::{ItemPath, is_standard_crate};
use crate::base::wording::quoted_list;
use crate::model::graph::kind_noun;
use crate::model::index::{Selector, Standing, standard};
use crate::model::resolve::supertraits;
use crate::read::project::Manual;
use rustdoc_types::ItemKind;
use std::collections::BTreeSet;

/// How a remedy begins that names paths.
pub const NEAREST: &str = "the nearest are";

const SUGGESTIONS: usize = 4;

/// Names that are tried for one segment, nearest first.
const TRIED_NAMES: usize = 60;

pub fn not_found<'c>(catalog: &'c Catalog<'c>, manual: &Manual, typed: &'c TypedPath) -> Error {
    let text = &typed.text;
    if typed.is_too_long {
        let remedy = format!(
            "a path may have {PATH_SEGMENTS} names of {NAME_LENGTH} bytes each, {CHAIN_STEPS} calls, and {QUERY_BYTES} bytes in all"
        );
        return Error::new(
            ErrorKind::NotFound,
            format_args!("the path `{text}` is too long"),
            remedy,
        );
    }
    match typed.chain.as_ref().map(|chain| follow(catalog, chain)) {
        Some(Err(Break::Start(start))) => return not_found(catalog, manual, start),
        Some(Err(Break::Step { step, cause })) => {
            let problem = format!("the step `{}` of `{text}` cannot be typed: {cause}", step.text);
            return Error::new(
                ErrorKind::NotFound,
                problem,
                "ask for a member of the type itself, as in `Vec<u8>::len`",
            );
        }
        Some(Err(Break::Ambiguous { step, paths })) => {
            let problem = format!(
                "the step `{}` of `{text}` may mean several items, whose results differ: {}",
                step.text,
                quoted_list(&paths)
            );
            let remedy =
                "start the chain with the full path of one, or with `<Type as Trait>::name`";
            return Error::new(ErrorKind::NotFound, problem, remedy);
        }
        _ => {}
    }
    let found = catalog.find_typed(typed);
    if let Some(meant) = found.iter().find(|it| !it.is_out_of_reach()) {
        let remedy =
            format!("there is only the {} `{}`", kind_noun(meant.item.kind), meant.full_path());
        return Error::new(
            ErrorKind::NotFound,
            format_args!("no item has the path `{text}`"),
            remedy,
        );
    }
    let lack = lack_of(catalog, typed, &found);
    if let Some(meant) = found.first() {
        return out_of_reach(text, meant, lack);
    }
    if let Some(Lack { member, reason }) = lack {
        let remedy =
            format!("`fp-doc show {}` has its docs", catalog.usual_path(&member).to_rust());
        return Error::new(
            ErrorKind::NotFound,
            format_args!("no item has the path `{text}`: {reason}"),
            remedy,
        );
    }
    let mut paths: Vec<String> = Vec::new();
    for meant in near(catalog, &typed.path).iter().filter(|it| !it.is_out_of_reach()) {
        let path = catalog.usual_path_of(meant).to_rust();
        if !paths.contains(&path) && paths.len() < SUGGESTIONS {
            paths.push(path);
        }
    }
    let mut remedy = if paths.is_empty() {
        "look for it with `fp-doc search`; the path of an indirect dependency's item starts with its crate".to_owned()
    } else {
        format!("{NEAREST} {}", quoted_list(paths))
    };
    let holders = typed.path.parent().map(|parent| catalog.find(parent)).unwrap_or_default();
    let is_standard = is_standard_crate(typed.path.first())
        || holders.iter().any(|it| it.item.ownership() == Ownership::Standard);
    if is_standard && let Some(release) = manual.release().filter(|&it| it > standard::RELEASE) {
        remedy += &format!(
            "; this fp-doc knows the standard library of Rust 1.{}, so see `rustup doc --std` for what 1.{release} has added",
            standard::RELEASE
        );
    }
    Error::new(ErrorKind::NotFound, format_args!("no item has the path `{text}`"), remedy)
}

/// Why the type before the path's last name lacks that member, or cannot call those that were `found`.
fn lack_of<'c>(
    catalog: &'c Catalog<'c>,
    typed: &'c TypedPath,
    found: &[Meant<'c>],
) -> Option<Lack<'c>> {
    let mut callers: Vec<_> =
        catalog.callers(typed).into_iter().flatten().map(|(caller, _)| caller).collect();
    if callers.is_empty() {
        for holder in catalog.types_at(typed.path.parent()?).into_iter().filter(|it| it.is_type()) {
            callers.extend(
                catalog.receivers(holder).into_iter().map(|it| Caller::new(catalog, holder, it)),
            );
        }
    }
    callers.iter().find_map(|caller| why_lacking(caller, typed.path.name(), found))
}

/// The error for an item that the compiler finds by this path, and then refuses.
fn out_of_reach(typed: &str, meant: &Meant, lack: Option<Lack>) -> Error {
    let unstable_holder = meant.holder.filter(|it| it.standing == Standing::Unstable);
    let own = unstable_holder.unwrap_or(meant.item).path.to_rust();
    let see = format!("`fp-doc show {own}` has its docs");
    let (problem, remedy) = match meant.obstacle {
        Some(Obstacle::Bounds) => (lack.map_or("its bounds fail".to_owned(), |it| it.reason), see),
        Some(Obstacle::Immutable) => (
            format!("`{own}` takes `&mut self`, and the type has no `DerefMut` that leads there"),
            see,
        ),
        Some(Obstacle::Borrowed) => {
            (format!("`{own}` takes `self`, which cannot be moved out of a reference"), see)
        }
        _ => (
            format!("`{own}` is unstable in Rust 1.{}", standard::RELEASE),
            "only a nightly toolchain allows it".to_owned(),
        ),
    };
    Error::new(ErrorKind::NotFound, format_args!("code cannot use `{typed}`: {problem}"), remedy)
}

/// Corrects the path from its start, one segment at a time, so that it stays in the right crate.
fn near<'c>(catalog: &'c Catalog<'c>, path: &ItemPath) -> Vec<Meant<'c>> {
    let Some(parent) = path.parent() else {
        let find = |name: &str| catalog.find(ItemPath::new(name));
        return by_similar_name(path.name(), all_names(catalog), find);
    };
    let mut holders = catalog.find(parent);
    let is_parent_right = !holders.is_empty();
    if !is_parent_right {
        holders = near(catalog, parent);
        holders.truncate(SUGGESTIONS);
        let found = catalog.step(&holders, path.name());
        if !found.is_empty() {
            return found;
        }
    }
    let names = holders.iter().flat_map(|it| names_within(catalog, it.item)).collect();
    let mut found = by_similar_name(path.name(), names, |name| catalog.step(&holders, name));
    // The name may be right, and stand in another module of the crate.
    if let Some(module) = holders.iter().find(|it| it.item.kind == ItemKind::Module) {
        found.extend(catalog.find(&ItemPath::new(module.item.path.first()).join(path.name())));
    }
    if found.is_empty() && is_parent_right { holders } else { found }
}

fn all_names<'c>(catalog: &'c Catalog<'c>) -> Vec<&'c str> {
    let rows = catalog.shelves.iter().flat_map(|it| it.index.rows().filter_map(|row| it.item(row)));
    // A glob import and a tuple's field have names that nobody misspells.
    rows.map(|item| item.name())
        .filter(|name| name.starts_with(|c: char| c.is_alphabetic() || c == '_'))
        .collect()
}

/// The names that may follow the holder in a path.
fn names_within<'c>(catalog: &'c Catalog<'c>, holder: Item<'c>) -> Vec<&'c str> {
    if !holder.is_type_or_trait() {
        return all_names(catalog);
    }
    let steps = catalog.receivers(holder).into_iter().flat_map(|it| it.steps());
    let blocks = steps.flat_map(|it| it.impls()).chain(catalog.select(Selector::Blankets));
    let mut holders = BTreeSet::from_iter(supertraits(catalog, holder.item));
    holders.extend(blocks.flat_map(|it| [it.item].into_iter().chain(it.trait_of_impl())));
    holders
        .into_iter()
        .flat_map(|it| catalog.select(Selector::Within(it)))
        .map(|it| it.name())
        .collect()
}

/// Returns what `find` makes of the nearest other names, unless even they are no more alike than any two words.
fn by_similar_name<'c>(
    typed: &str,
    mut names: Vec<&str>,
    find: impl Fn(&str) -> Vec<Meant<'c>>,
) -> Vec<Meant<'c>> {
    let (allowed, lowercase) = (typed.len().div_ceil(3), typed.to_lowercase());
    names.retain(|name| *name != typed && name.len().abs_diff(typed.len()) <= allowed);
    names.sort_unstable();
    names.dedup();
    let distance = |name: &str| strsim::osa_distance(&lowercase, &name.to_lowercase());
    let mut scored: Vec<_> =
        names.into_iter().map(|name| (distance(name), name)).filter(|it| it.0 <= allowed).collect();
    scored.sort_unstable();
    let mut found = Vec::new();
    let mut least = allowed;
    for (distance, name) in scored.into_iter().take(TRIED_NAMES) {
        if distance > least + 1 || found.len() >= SUGGESTIONS {
            break;
        }
        found.extend(find(name));
        if !found.is_empty() {
            least = least.min(distance);
        }
    }
    found
}

/// The first name in a path that means nothing.
pub struct Gap<'c> {
    pub name: &'c str,
    /// What the path before it means. The first name has none.
    pub holder: Option<Item<'c>>,
}

pub fn gap<'c>(catalog: &'c Catalog<'c>, typed: &'c TypedPath) -> Gap<'c> {
    let mut path = &*typed.path;
    while let Some(parent) = path.parent() {
        if let Some(holder) = catalog.find(parent).first() {
            return Gap { name: path.name(), holder: Some(holder.item) };
        }
        path = parent;
    }
    Gap { name: path.name(), holder: None }
}
