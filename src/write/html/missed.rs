//! Warns of the items whose sections found no place in rustdoc's pages.

use crate::base::wording::counted;
use crate::model::graph::Graph;
use crate::model::rust;
use crate::model::term::ItemRef;
use crate::sections::{Documentation, SignatureScope};
use crate::signature::Context;
use rustc_hash::FxHashSet;

/// Items that the warning names.
const EXAMPLES: usize = 4;

/// Returns the warning about the items that should have got sections and are not among `done`.
pub fn warning(
    context: &Context,
    scope: SignatureScope,
    done: &FxHashSet<ItemRef>,
) -> Option<String> {
    let graph = context.graph;
    let mut missed = Vec::new();
    for (at, _) in graph.loaded_items() {
        if done.contains(&at) || !graph.is_shown(at) || !is_on_a_page(graph, at) {
            continue;
        }
        if Documentation::of(context, at, scope).has_additions() {
            missed.extend(description(graph, at));
        }
    }
    if missed.is_empty() {
        return None;
    }
    missed.sort();
    let count = missed.len();
    if count > EXAMPLES + 1 {
        missed.truncate(EXAMPLES);
        missed.push(format!("and {} more", count - EXAMPLES));
    }
    Some(format!(
        "rustdoc's pages are not as expected, so the sections of {} are missing:\n  {}",
        counted(count, "item"),
        missed.join("\n  ")
    ))
}

fn is_on_a_page(graph: &Graph, at: ItemRef) -> bool {
    !is_denied_a_page(graph, at) && graph.holders(at).all(|holder| is_listed(graph, holder))
}

/// Rustdoc gives no page to the items of a hidden crate, or to a private item whose re-export says
/// `#[doc(no_inline)]`.
fn is_denied_a_page(graph: &Graph, at: ItemRef) -> bool {
    let Some(home) = graph.holder_with_home(at).and_then(|holder| graph.home(holder)) else {
        return false;
    };
    if graph.roots().any(|root| root.krate == home.krate && graph.is_hidden_crate(root)) {
        return true;
    }
    let mut imports = home.imports.iter().filter(|import| import.krate == home.krate);
    imports.any(|&import| graph.item(import).is_some_and(|it| it.attributes.is_no_inline))
}

/// Whether rustdoc lists `holder` on its owner's page. That is in doubt only for an impl.
fn is_listed(graph: &Graph, holder: ItemRef) -> bool {
    let Some(owner) = graph.impl_owner(holder) else { return true };
    // A script adds most impls to an alias's page, or the page lacks them.
    if graph.aliased_type(owner).is_some() {
        return false;
    }
    // Of another crate's impls, rustdoc shows only those that it finds by their type or their trait.
    graph.is_primary(holder.krate)
        || graph.implementing_type(holder) == Some(owner)
        || graph.implemented_trait(holder) == Some(owner)
}

/// Returns the item's path, and the title of its impl if it is in one.
fn description(graph: &Graph, at: ItemRef) -> Option<String> {
    let holder = graph.path(graph.holder_with_home(at)?)?;
    let path = graph.public_paths(at).next().unwrap_or_else(|| holder.to_string());
    let is_impl = |item: &ItemRef| graph.item(*item).is_some_and(|item| item.as_impl().is_some());
    match [Some(at), graph.parent(at)].into_iter().flatten().find(is_impl) {
        Some(block) => Some(format!("{path} ({})", rust::impl_title(graph, block).text)),
        None => Some(path),
    }
}
