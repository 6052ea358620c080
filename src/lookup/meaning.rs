//! Chooses among the items that a path may mean.

use super::catalog::{Catalog, Ownership};
use super::members::Meant;
use super::standard_docs::OLDEST_RELEASE;
use super::typed::TypedPath;
use crate::model::index::Standing;
use rustdoc_types::ItemKind;

/// What a path means.
pub struct Meaning<'c> {
    /// There is at least one.
    pub chosen: Vec<Meant<'c>>,
    /// The items that the path could mean too, if these were not there.
    pub others: Vec<Meant<'c>>,
    /// The path means this in code too, so an item of a further crate could only be among the others.
    pub is_settled: bool,
}

pub fn meaning<'c>(catalog: &'c Catalog<'c>, typed: &'c TypedPath) -> Option<Meaning<'c>> {
    let mut found = catalog.find_typed(typed);
    found.retain(|meant| !meant.is_out_of_reach());
    if typed.chain.is_some() {
        return (!found.is_empty()).then_some(Meaning {
            chosen: found,
            others: Vec::new(),
            is_settled: true,
        });
    }
    // People write `()` and `!` loosely, so those only choose among the items that there are.
    let fits = |meant: &Meant| typed.allows(meant.item.kind);
    if typed.text.contains('@') || found.iter().any(fits) {
        found.retain(fits);
    }
    if found.iter().any(|meant| meant.item.is_described()) {
        found.retain(|meant| meant.item.is_described());
    }
    let first = found.first()?;
    // The crates that the solver has missed on its way cannot change an answer that is sure.
    if !first.is_conditional && first.item.is_described() && first.holder.is_some() {
        catalog.take_missing();
    }
    // Code means the project's own item by a short path, or else the one in the prelude.
    let prelude = catalog.in_prelude(typed.path.first());
    // A bare `String` is a type, even if one of the project's variants or fields has that name.
    let own_items =
        found.iter().map(|it| &it.item).filter(|it| it.ownership() == Ownership::Project);
    let has_type =
        typed.path.depth() == 0 && own_items.chain(&prelude).any(|it| it.is_type_or_trait());
    let is_own = |meant: &Meant| {
        meant.named().ownership() == Ownership::Project && !(has_type && meant.item.is_member())
    };
    let is_in_prelude = |meant: &Meant| prelude.iter().any(|it| it.item == meant.named().item);
    let (mut chosen, mut others): (Vec<_>, Vec<_>) = found.into_iter().partition(is_own);
    if chosen.is_empty() {
        (chosen, others) = others.into_iter().partition(is_in_prelude);
    }
    let is_settled = !chosen.is_empty() || !catalog.roots_named(typed.path.first()).is_empty();
    if chosen.is_empty() {
        chosen = take_main_items(catalog, &mut others);
        // A blanket impl gives its methods to many types of one name, and says little about which is meant.
        chosen.sort_by_key(Meant::is_by_blanket_impl);
    }
    // The prelude has the derive `Debug`, but whoever asks for that wants to see the trait too.
    let paths: Vec<String> = chosen.iter().map(Meant::full_path).collect();
    chosen.extend(others.extract_if(.., |other| paths.contains(&other.full_path())));
    chosen.sort_by_key(|meant| meant.item.kind == ItemKind::ProcDerive);
    Some(Meaning { chosen, others, is_settled })
}

/// Takes the items that a path most likely means. If all are one dependency's, those are the ones at
/// its root, as `regex::Regex` is beside `regex::bytes::Regex`. Otherwise it takes all.
fn take_main_items<'c>(catalog: &'c Catalog<'c>, items: &mut Vec<Meant<'c>>) -> Vec<Meant<'c>> {
    let is_at_root = |meant: &Meant<'c>| catalog.usual_path(&meant.named()).depth() == 1;
    let first = items[0].named();
    let is_one_crate = items.iter().all(|meant| meant.named().shelf.number == first.shelf.number);
    if is_one_crate && first.ownership() == Ownership::Dependency && items.iter().any(is_at_root) {
        return items.extract_if(.., |meant| is_at_root(meant)).collect();
    }
    // `std::range::Range` has not yet taken the place of `std::ops::Range` in code.
    let is_settled =
        |meant: &Meant| matches!(meant.named().standing, Standing::Since(..=OLDEST_RELEASE));
    if is_one_crate
        && items.iter().all(|it| it.standpoint.is_some())
        && items.iter().any(is_settled)
    {
        return items.extract_if(.., |meant| is_settled(meant)).collect();
    }
    std::mem::take(items)
}
