//! Finds one document's items by their name or their source file.

use crate::load::{Crate, Item};
use rustc_hash::FxBuildHasher;
use rustdoc_types::Id;
use std::hash::BuildHasher;
use std::sync::OnceLock;

#[derive(Default)]
pub struct Directory {
    by_name: OnceLock<Table>,
    by_file: OnceLock<Table>,
}

/// Ids in the order of the hashes of their keys. Other threads wait while it is made, and this is
/// made far sooner than a map with a list for each key.
struct Table(Vec<(u64, Id)>);

impl Table {
    fn new<'k>(entries: impl Iterator<Item = (&'k str, Id)>) -> Self {
        let mut hashed: Vec<_> =
            entries.map(|(key, id)| (FxBuildHasher.hash_one(key), id)).collect();
        hashed.sort_unstable();
        Self(hashed)
    }

    /// Those with the key, and any whose key has the same hash.
    fn candidates(&self, key: &str) -> impl Iterator<Item = Id> + use<'_> {
        let hash = FxBuildHasher.hash_one(key);
        let first = self.0.partition_point(|&(other, _)| other < hash);
        self.0[first..].iter().map_while(move |&(other, id)| (other == hash).then_some(id))
    }
}

fn file_of(item: &Item) -> Option<&str> {
    Some(&item.span.as_ref().filter(|_| item.is_local)?.file)
}

impl Directory {
    /// The items that the document mentions and that are defined under this name.
    pub fn named(&self, krate: &Crate, name: &str) -> impl Iterator<Item = Id> {
        let entries = krate.paths.iter().map(|(&id, summary)| (summary.path.name(), id));
        let candidates = self.by_name.get_or_init(|| Table::new(entries)).candidates(name);
        candidates.filter(move |id| krate.paths[id].path.name() == name)
    }

    pub fn in_file(&self, krate: &Crate, file: &str) -> impl Iterator<Item = Id> {
        let entries = krate.items().filter_map(|item| Some((file_of(item)?, item.id)));
        let candidates = self.by_file.get_or_init(|| Table::new(entries)).candidates(file);
        candidates.filter(move |&id| krate.item(id).and_then(file_of) == Some(file))
    }
}
