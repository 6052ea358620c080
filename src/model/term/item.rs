//! How an item is known, in a graph and in an index.

use rustdoc_types::Id;
use serde::{Deserialize, Serialize};

/// Numbers of crates from here on are halves of keys.
const KEYED: u32 = 0b10 << 30;
/// Those from here on are of the standard library.
const STANDARD: u32 = 0b11 << 30;

/// A loaded crate, by its position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CrateId(pub u32);

impl CrateId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An item, in one of two forms.
///
/// A graph knows an item by a loaded crate and an id in that crate's JSON. Those mean nothing to another
/// run, so an index knows it by its *key*, which is a digest of where it is defined. The items of the
/// standard library come from an index, and have their keys in a graph too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(from = "[u8; 8]", into = "[u8; 8]")]
pub struct ItemRef {
    pub krate: CrateId,
    pub id: Id,
}

impl ItemRef {
    pub fn key(digest: u64, is_standard: bool) -> Self {
        let range = if is_standard { STANDARD } else { KEYED };
        Self { krate: CrateId(range | (digest >> 34) as u32), id: Id(digest as u32) }
    }

    /// Whether it is the key of an item of the standard library.
    pub fn is_standard(self) -> bool {
        self.krate.0 >= STANDARD
    }

    /// The item with `id` in the same document. For a mention, ask the graph for its target.
    pub fn with(self, id: Id) -> Self {
        Self { id, ..self }
    }
}

impl From<[u8; 8]> for ItemRef {
    fn from(bytes: [u8; 8]) -> Self {
        let number = u64::from_be_bytes(bytes);
        Self { krate: CrateId((number >> 32) as u32), id: Id(number as u32) }
    }
}

impl From<ItemRef> for [u8; 8] {
    fn from(item: ItemRef) -> Self {
        (u64::from(item.krate.0) << 32 | u64::from(item.id.0)).to_be_bytes()
    }
}
