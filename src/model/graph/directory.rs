//! Finds one document's items by their name or their source file.

use crate::read::load::Crate;
use rustc_hash::FxHashMap;
use rustdoc_types::Id;
use std::sync::OnceLock;

/// Each table is made when it is first needed.
#[derive(Default)]
pub struct Directory {
    by_name: OnceLock<Table>,
    by_file: OnceLock<Table>,
}

/// The ids that have each key, in their order.
struct Table(FxHashMap<String, Vec<Id>>);

impl Table {
    fn new<'k>(entries: impl Iterator<Item = (&'k str, Id)>) -> Self {
        let mut borrowed: FxHashMap<&str, Vec<Id>> = FxHashMap::default();
        for (key, id) in entries {
            borrowed.entry(key).or_default().push(id);
        }
        let mut table = FxHashMap::default();
        for (key, mut ids) in borrowed {
            ids.sort_unstable();
            table.insert(key.to_owned(), ids);
        }
        Self(table)
    }

    fn get(&self, key: &str) -> &[Id] {
        self.0.get(key).map_or(&[], Vec::as_slice)
    }
}

impl Directory {
    /// The items that the document mentions and that are defined under this name.
    pub fn named(&self, krate: &Crate, name: &str) -> &[Id] {
        let entries = krate.paths.iter().map(|(&id, summary)| (summary.path.name(), id));
        self.by_name.get_or_init(|| Table::new(entries)).get(name)
    }

    /// The crate's own items that stand in this source file.
    pub fn in_file(&self, krate: &Crate, file: &str) -> &[Id] {
        let local = krate.items().filter(|item| item.is_local);
        let entries = local.filter_map(|item| Some((&*item.span.as_ref()?.file, item.id)));
        self.by_file.get_or_init(|| Table::new(entries)).get(file)
    }
}
