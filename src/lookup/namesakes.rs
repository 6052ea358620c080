//! Narrows the members of one name to those that a type may have. Thousands of types may each have a `new`.

use super::catalog::{Catalog, Item, Namesakes};
use crate::model::index::{Place, Selector};
use crate::model::resolve::{Declarations, Rules};
use crate::model::term::{Head, ItemRef};
use rustdoc_types::ItemKind;
use std::sync::{Arc, PoisonError};

impl<'c> Catalog<'c> {
    /// Returns the items of this name in their order, without the members of other types than `types`.
    pub(super) fn members_named(
        &'c self,
        name: &str,
        types: Option<Vec<ItemRef>>,
    ) -> Vec<Item<'c>> {
        let Some(types) = types else { return self.select(Selector::Named(name)).collect() };
        let namesakes = self.namesakes_of(name);
        let owners = types.into_iter().map(Some).chain([None]);
        let mut rows: Vec<_> = owners.filter_map(|it| namesakes.get(&it)).flatten().collect();
        rows.sort_unstable();
        rows.dedup();
        rows.into_iter().filter_map(|&(shelf, row)| self.shelves[shelf].item(row)).collect()
    }

    fn namesakes_of(&'c self, name: &str) -> Arc<Namesakes> {
        let known = || self.namesakes.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(namesakes) = known().get(name) {
            return Arc::clone(namesakes);
        }
        let mut namesakes = Namesakes::default();
        for item in self.select(Selector::Named(name)) {
            namesakes
                .entry(self.only_owner(&item))
                .or_default()
                .push((item.shelf.number, item.row));
        }
        Arc::clone(known().entry(name.to_owned()).or_insert(Arc::new(namesakes)))
    }

    fn only_owner(&self, member: &Item) -> Option<ItemRef> {
        let owner = match member.place {
            Place::Holder(holder) => holder,
            Place::Impl { block, .. } => {
                match self.rule(block)?.self_type.without_references().head()? {
                    Head::Type(named) => named.item,
                    _ => return None,
                }
            }
            _ => return None,
        };
        matches!(self.kind(owner)?, ItemKind::Struct | ItemKind::Enum | ItemKind::Union)
            .then_some(owner)
    }
}
