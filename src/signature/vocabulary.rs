//! What the last passes have to know about items, so that they work on a graph and on indexes alike.

use crate::base::path::ItemPath;
use crate::model::graph::Graph;
use crate::model::resolve::Declarations;
use crate::model::term::{CrateId, ItemRef};

/// The names of types and traits.
pub trait Vocabulary: Declarations {
    fn name(&self, item: ItemRef) -> Option<&str>;

    /// The public path, or for want of one the path of the definition.
    fn path(&self, item: ItemRef) -> Option<&ItemPath>;

    /// The segment before the name in the item's shortest public path.
    fn public_qualifier(&self, item: ItemRef) -> Option<&str>;

    fn has_page(&self, item: ItemRef) -> bool;

    /// Whether `krate` defines the item, or shows it as its own.
    fn belongs_to(&self, krate: CrateId, item: ItemRef) -> bool;
}

impl Vocabulary for Graph {
    fn name(&self, item: ItemRef) -> Option<&str> {
        self.name(item)
    }

    fn path(&self, item: ItemRef) -> Option<&ItemPath> {
        self.path(item)
    }

    fn public_qualifier(&self, item: ItemRef) -> Option<&str> {
        self.public_qualifier(item)
    }

    fn has_page(&self, item: ItemRef) -> bool {
        self.home(item).is_some()
    }

    fn belongs_to(&self, krate: CrateId, item: ItemRef) -> bool {
        (item.krate == krate && self.item(item).is_some()) || self.home_in(krate, item).is_some()
    }
}
