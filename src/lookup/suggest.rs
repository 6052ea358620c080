//! The error for a path that means nothing, with the nearest paths that do.

use super::find::{Finder, Meant};
use crate::base::error::{Error, ErrorKind};
use crate::base::path::{ItemPath, ItemPathBuf};
use crate::base::wording::{nearest, quoted_list};

use rustdoc_types::ItemKind;

const SUGGESTIONS: usize = 4;

/// `typed` is what the user wrote, and `path` what it was read as.
pub fn not_found(finder: &mut Finder, typed: &str, path: &ItemPath) -> Error {
    let mut paths: Vec<String> = Vec::new();
    for meant in near(finder, path) {
        let path = meant.full_path();
        if !paths.contains(&path) && paths.len() < SUGGESTIONS {
            paths.push(path);
        }
    }
    let remedy = if paths.is_empty() {
        "look for it with `fp-doc search`; the path of an indirect dependency's item starts with its crate".to_owned()
    } else {
        format!("the nearest are {}", quoted_list(paths))
    };
    Error::new(ErrorKind::NotFound, format_args!("no item has the path `{}`", typed.trim()), remedy)
}

/// Corrects the path from its start, one segment at a time, so that it stays in the right crate.
fn near<'c, 'i>(finder: &mut Finder<'c, 'i>, path: &ItemPath) -> Vec<Meant<'c, 'i>> {
    let Some(parent) = path.parent() else {
        let names =
            finder.catalog.in_scope().filter(|it| !it.implements_a_member()).map(|it| it.name);
        return similar(path.name(), names)
            .into_iter()
            .flat_map(|name| finder.find(ItemPath::new(name)))
            .collect();
    };
    let mut holders = finder.find(parent);
    let is_parent_right = !holders.is_empty();
    if !is_parent_right {
        holders = near(finder, parent);
        holders.truncate(SUGGESTIONS);
        let found = finder.step(&holders, path.name());
        if !found.is_empty() {
            return found;
        }
    }
    let names = names_within(finder, &holders);
    let mut found = Vec::new();
    for name in similar(path.name(), names.iter().copied()) {
        found.extend(finder.step(&holders, name));
    }
    // The name may be right, and stand in another module of the crate.
    if let Some(holder) = holders.iter().find(|it| it.item.kind == ItemKind::Module) {
        found.extend(finder.find(&ItemPathBuf::from(format!(
            "{}::{}",
            holder.item.path.first(),
            path.name()
        ))));
    }
    if found.is_empty() && is_parent_right { holders } else { found }
}

/// Returns the names of all that may follow the holders in a path.
fn names_within<'i>(finder: &mut Finder<'_, 'i>, holders: &[Meant<'_, 'i>]) -> Vec<&'i str> {
    let catalog = finder.catalog;
    let mut keys = Vec::new();
    for holder in holders {
        for receiver in finder.receivers(holder.item) {
            keys.push(receiver.key);
            keys.extend(catalog.impls_for(receiver.key).map(|block| block.target));
            let blankets = catalog.impls_for("").map(|block| block.target);
            keys.extend(
                blankets.filter(|it| {
                    holder.item.is_type() && catalog.impl_of(receiver.key, it).is_some()
                }),
            );
        }
    }
    keys.sort_unstable();
    catalog
        .items()
        .filter(|item| keys.binary_search(&item.holder).is_ok())
        .map(|item| item.name)
        .collect()
}

/// Returns the nearest of the names, unless even they are no more alike than any two words.
fn similar<'n>(typed: &str, names: impl Iterator<Item = &'n str>) -> Vec<&'n str> {
    let allowed = typed.len().div_ceil(3);
    let lowercase = typed.to_lowercase();
    let mut names: Vec<&str> =
        names.filter(|name| name.len().abs_diff(typed.len()) <= allowed).collect();
    names.sort_unstable();
    names.dedup();
    let mut names = nearest(typed, names);
    names.retain(|name| strsim::damerau_levenshtein(&lowercase, &name.to_lowercase()) <= allowed);
    names
}
